"""Excel and OpenDocument workbooks."""

import contextlib
import functools
import io
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.tables.ods import survey_ods
from pierfit.studies.inputs.tables.sheet import COMPOUND, Merge, Sheet, letters
from pierfit.studies.inputs.tables.shown import Survey
from pierfit.studies.inputs.tables.xls import survey_xls
from pierfit.studies.inputs.tables.xlsx import survey_xlsx
from pierfit.studies.model.faults import InputError, listed, refuse, some_of, unknown_key
from pierfit.studies.model.places import placed

_READ_ANYWAY = Text(
    "and they were read all the same. Delete those that are no longer meant.",
    "そのまま読み込んだ。不要なものは削除すること。",
)


@contextlib.contextmanager
def _damage_refused(path: Path) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        cause = Text(
            "is damaged, has a password, or is no xlsx, xls or ods workbook ({})",
            "破損しているか、パスワードが設定されているか、Excel などのブックではない（詳細：「{}」）。",
        ).format(str(error)[:100])
        raise refuse(
            path,
            Text(
                "{}; open it in Excel and save it as xlsx", "{}Excel で開き、「Excel ブック」として保存し直すこと。"
            ).format(cause),
        ) from error


def read_sheets(content: bytes, path: Path, wanted: Sequence[str], warnings: list[Text]) -> Iterator[Sheet]:
    """The sheets that are ``wanted``, or else all that are not hidden."""
    with _damage_refused(path):
        kind, surveys = _survey(content, path)
        if kind == "ods":  # calamine loads all its sheets at once
            for name, survey in surveys.items():
                _refuse_oversize(survey, f'{path}, sheet "{name}"')
        in_order = survey_xls(content) if kind == "xls" else []
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    if len(in_order) == len(book.sheet_names):
        surveys = dict(zip(book.sheet_names, in_order, strict=True))
    if absent := [name for name in wanted if name not in book.sheet_names]:
        raise InputError(unknown_key(str(path), name, book.sheet_names, Text("sheet", "シート")) for name in absent)
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or (wanted and about.name not in wanted):
            continue
        if about.visible != SheetVisibleEnum.Visible and not wanted:
            warnings.append(
                Text(
                    '{}: the sheet "{}" is hidden, and was not read.',
                    "{}：シート「{}」は非表示であるため、読み込んでいない。",
                ).format(path.name, about.name)
            )
            continue
        place, survey = f'{path}, sheet "{about.name}"', surveys.get(about.name, Survey())
        _refuse_oversize(survey, place)
        with _damage_refused(path):
            sheet = book.get_sheet_by_name(about.name)
            merges = [Merge(*first, *last) for first, last in sheet.merged_cell_ranges or ()] or survey.merges
        if survey.struck:
            cells = [
                Text("row {}", "{}行目").format(r + 1) if len(c) > 1 else f"{letters(c[0])}{r + 1}"
                for r, c in survey.struck.items()
            ]
            warnings.append(
                Text(
                    '{}, sheet "{}": struck text was not read ({}).',
                    "{}、シート「{}」：取消し線のある文字は読み込んでいない（{}）。",
                ).format(path.name, about.name, listed(cells))
            )
        if survey.maybe_struck:
            where = placed(f'{path.name}, sheet "{about.name}"')
            ranges = some_of(list(dict.fromkeys(survey.maybe_struck)))
            warnings.append(
                Text(
                    "{}: a conditional format may strike cells of {}, {}",
                    "{}：{} のセルには条件付き書式で取消し線が付く可能性があるが、{}",
                ).format(where, ranges, _READ_ANYWAY)
            )
        if sheet.start is not None:
            rows = functools.partial(_rows, sheet, survey, merges, path)
            yield Sheet(place, f"{kind} workbook", rows, about.name, merges=merges)


def _survey(content: bytes, path: Path) -> tuple[str, dict[str, Survey]]:
    if content.startswith(COMPOUND):
        return "xls", {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > largest.UNPACKED_WORKBOOK_BYTES:
            most = largest.UNPACKED_WORKBOOK_BYTES // largest.MEGABYTE
            raise refuse(
                path,
                Text(
                    "unpacks to more than {:,} MB, the limit; save its piers as CSV",
                    "展開後の大きさが上限の {:,} MB を超える。橋脚の表を CSV で保存すること。",
                ).format(most),
            )
        return ("ods", survey_ods(archive)) if "content.xml" in archive.namelist() else ("xlsx", survey_xlsx(archive))


def _refuse_oversize(survey: Survey, place: str) -> None:
    if survey.rows > largest.ROWS or survey.columns > largest.COLUMNS:
        problem = Text("the limits are {:,} rows and {:,} columns", "上限の {:,} 行、{:,} 列を超えている").format(
            largest.ROWS, largest.COLUMNS
        )
    elif survey.rows * survey.columns > max(largest.SPARSE_CELLS, largest.CELLS_PER_FILLED * survey.filled):
        problem = Text("nearly all of that is empty", "そのほとんどが空である")
    else:
        return
    column = Text(" and column {}", "、{}列").format(letters(survey.columns - 1)) if survey.columns > 26 else ""
    raise refuse(
        place,
        Text(
            "has cells as far as row {:,}{}, and {}; delete any stray cells far from the table",
            "セルが{:,}行目{}まであり、{}。表から離れた不要なセルを削除すること。",
        ).format(survey.rows, column, problem),
    )


def _rows(sheet: CalamineSheet, survey: Survey, merges: Sequence[Merge], path: Path) -> Iterator[list[Any]]:
    """A cell that is merged downward stands in each of its rows. A row that is mostly struck through is empty."""
    starting: dict[int, list[Merge]] = {}
    for merge in merges:
        if merge.bottom > merge.top:
            starting.setdefault(merge.top, []).append(merge)
    running: list[tuple[Merge, Any]] = []
    margin = [""] * (sheet.start or (0, 0))[1]
    with _damage_refused(path):
        found = sheet.iter_rows()
    for number, row in enumerate(found):
        cells: list[Any] = margin + row if margin else row
        for column, how in survey.shown.get(number, {}).items():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = how(cells[column])
        if number in survey.struck and sum(cells[n] == "" for n in survey.struck[number]) > 2 * sum(map(bool, cells)):
            cells = []
        if running or number in starting:
            running = [(merge, value) for merge, value in running if merge.bottom >= number]
            running += [(m, cells[m.left]) for m in starting.get(number, ()) if m.left < len(cells)]
            for merge, value in running:
                cells[merge.left : merge.left + 1] = [value] if cells else []
        yield cells
