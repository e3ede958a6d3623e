"""A table of layers, from the top down: of one boring, or of several piers by name."""

import functools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

from pierfit.kernels.components.ground.keys import SoilLayer
from pierfit.kernels.core.keys import Model, key, keys_of
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.borings.log import Log, Stratum
from pierfit.studies.inputs.tables import words
from pierfit.studies.inputs.tables.cells import split_number
from pierfit.studies.inputs.tables.header import Header, with_header
from pierfit.studies.inputs.tables.opening import TableOptions, headed, sheets_in
from pierfit.studies.inputs.tables.reader import TableReader
from pierfit.studies.inputs.tables.sheet import Sheet, text_of
from pierfit.studies.inputs.tables.vocabulary import Glossary, Vocabulary
from pierfit.studies.inputs.values import read_value
from pierfit.studies.model.faults import Fault, InputError, refuse, wrong_value

#: By bridge and pier, either of which is empty if the file does not name it.
Logs: TypeAlias = dict[tuple[str, str], Log]

_KIND = "layer"
#: The heading of a column that says whose layers a row has.
_OWNER = re.compile(
    r"(橋脚|下部工|ボーリング|柱状図|調査孔?|孔|地点|pier|boring|borehole|hole|bh)(番号?|名称?|no|id|name)?|id"
)
_ROUNDING_M = 0.011


class _Listed(Model):
    soil: str = key("name or class of the soil", "土質")
    top_m: float = key("depth of its top", "上端深度", within=(0, 1000))
    bottom_m: float = key("depth of its bottom", "下端深度", within=(0.001, 1000))
    groundwater_depth_m: float = key("depth of the water table", "地下水位", within=(-50, 1000))


@functools.cache
def _glossary() -> Glossary:
    return Glossary({_KIND: Vocabulary(keys_of(SoilLayer) | keys_of(_Listed), {})}, "soil")


def _has_layers(header: Header | None) -> bool:
    return bool(header and {"soil", "n_value"} <= header.keys and header.keys & {"bottom_m", "thickness_m"})


def _owner_columns(header: Header) -> list[int]:
    return [c.number for c in header.columns if not c.meanings and _OWNER.fullmatch(words.fold(c.heading))]


def lists_layers(sheet: Sheet) -> bool:
    """Whether a sheet of an inventory's workbook has layers by pier."""
    header = with_header(sheet, _glossary())[1]
    return bool(header and _has_layers(header) and _owner_columns(header))


def read_listing(path: Path) -> Logs:
    faults, warnings, logs = list[Fault](), list[Text](), Logs()
    sheets = headed(sheets_in(path, largest.BORING_BYTES, TableOptions(), warnings), _glossary())
    found = [(sheet, header) for sheet, header in sheets if header and _has_layers(header)]
    if not found or (len(found) > 1 and not all(_owner_columns(header) for _, header in found)):
        expected = Text(
            "soil (土質), n_value (N値), and bottom_m (下端深度) or thickness_m (層厚)",
            "「土質」、「N値」と、「下端深度」または「層厚」",
        )
        raise refuse(
            path,
            Text(
                "expected exchange XML, or one table of layers with the headings {}",
                "ボーリング交換用データ（XML）、または{}を見出しとする地層の表（一つ）とすること。",
            ).format(expected),
        )
    for sheet, header in found:
        table = TableReader(sheet, header, _glossary(), None, faults)
        table.refuse_odd_headings()
        _read_table(table, logs, sheet.name if len(found) > 1 else "")
        warnings += table.warnings()
    if faults or not logs:
        raise (
            InputError(faults)
            if faults
            else refuse(path, Text("has no layers under its headings", "見出しの下に地層がない。"))
        )
    for log in logs.values():
        _borrow_n(log, path)
    next(iter(logs.values())).warnings.extend(warnings)
    return logs


def _layer_rows(table: TableReader) -> Iterator[tuple[int, dict[int, Any]]]:
    above: dict[int, Any] = {}
    for number, filled in table.filled_rows():
        texts = [text for cell in filled.values() if (text := text_of(cell))]
        has_figures = any(split_number(text)[0] and len(text) < 12 for text in texts)
        if not texts or words.TOTAL.fullmatch(words.fold(texts[0])) or (words.NOTE.match(texts[0]) and not has_figures):
            continue
        if len(texts) == 1 and not texts[0][0].isdigit() and not filled.keys() & table.fields(_KIND).keys() - {0}:
            table.note(
                Text("a row with no layer's data was taken for a note", "地層のデータがない行は、注記とみなした"),
                number,
            )
            continue
        table.fill_dittos(filled, above, table.sheet.at(number))
        yield number, (above := filled)


def _read_table(table: TableReader, logs: Logs, bridge: str) -> None:
    """An empty cell in a column of names is the one above it."""
    rows, faults, columns = list(_layer_rows(table)), table.faults, table.header.columns
    owners = [n for n in _owner_columns(table.header) if not _numbers_layers(table, n, rows)]
    owners.sort(key=lambda n: not re.search("(?i)橋脚|下部工|pier|^id", columns[n].heading))
    naming = [next((c.number for c in columns if owners and words.is_bridge(c.heading)), -1), next(iter(owners), -1)]
    stated = table.stated(_KIND)
    used, name = [one for one, _ in stated.values()], (bridge, "")
    left = {one.label: one.text for one in table.conditions if one.label and one not in used}
    n_column = next(n for n, field in table.fields(_KIND).items() if field.meaning.name == "n_value")
    for number, filled in rows:
        place, last, cells = table.sheet.at(number), name, filled.copy()
        name = (text_of(cells.pop(naming[0], "")) or last[0], text_of(cells.pop(naming[1], "")) or last[1])
        if name != last and name in logs:
            faults.append(
                Fault(
                    place,
                    Text(
                        "lists layers of {} a second time; is it on another bridge (橋梁名)?",
                        "「{}」の地層が再び現れている。別の橋梁のものであれば、「橋梁名」の列で区別すること。",
                    ).format(name[1]),
                )
            )
        log = logs.setdefault(name, Log([]))
        if n_column in cells:
            cells[n_column] = _blows(cells[n_column])
        raw, unread, _ = table.values(_KIND, cells, number, place)
        raw = {key: value for key, (_, value) in stated.items()} | raw
        needed = ("soil",) if filled.get(n_column) in words.DASHES else ("soil", "n_value")
        models = {key: _Listed if key in keys_of(_Listed) else SoilLayer for key in (*raw, *needed)}
        given = {key: read_value(model, key, raw.get(key), place, faults) for key, model in models.items()}
        log.water_m.extend([given.pop("groundwater_depth_m")] if "groundwater_depth_m" in given else [])
        if faults:
            continue
        if any((one.bottom_m, one.name) == (given.get("bottom_m"), given["soil"]) for one in log.strata):
            table.note(Text("a layer repeats one above it, and was dropped", "上の地層と重複する地層は除いた"), number)
            continue
        top_m = log.strata[-1].bottom_m if log.strata else 0.0
        log.strata.extend(one._replace(unread=left | unread) for one in _stratum(given, top_m, place, faults))


def _blows(cell: Any) -> Any:
    """As logs write a test that was stopped (50以上, >50, 50/20) or whose sampler sank under its own weight."""
    text = words.fold(text_of(cell))
    if re.fullmatch(r"[>≧≥]50|50(以上|超|<|\+|/[0-9]{1,2}(cm)?)", text):
        return 50.0
    return 0.0 if re.fullmatch(r"0?\(?(モンケン|ハンマー?|ロッド)?自沈\)?", text) else cell


def _numbers_layers(table: TableReader, column: int, rows: list[tuple[int, dict[int, Any]]]) -> bool:
    """Whether a column headed "id" only counts the rows."""
    numbers = [re.sub(r"(?i)^(l|layer)\W?", "", text_of(filled.get(column, ""))) for _, filled in rows]
    return words.fold(table.labels[column]) == "id" and numbers == [str(n + 1) for n in range(len(rows))]


def _borrow_n(log: Log, path: Path) -> None:
    """A layer with a dash for its N takes the lesser of the readings above and below it."""
    read = [stratum.given.get("n_value") for stratum in log.strata]
    for n, stratum in enumerate(log.strata):
        if read[n] is None:
            sides = ([one for one in side if one is not None][:1] for side in (reversed(read[:n]), read[n:]))
            if not (nearby := [one for side in sides for one in side]):
                raise refuse(
                    path,
                    Text("has no N value for {}, nor for any other layer", "「{}」にも他の地層にも N値がない。").format(
                        stratum.name
                    ),
                )
            stratum.given["n_value"] = min(nearby)
            log.warnings.append(
                Text(
                    "{} down to {:g} m takes the least N nearby, {:g}.",
                    "深さ {1:g} m までの「{0}」には、付近の最小の N値 {2:g} を用いた。",
                ).format(stratum.name, stratum.bottom_m, min(nearby))
            )


def _stratum(given: dict[str, Any], top_m: float, place: str, faults: list[Fault]) -> list[Stratum]:
    thickness_m, stated_top_m = given.pop("thickness_m", None), given.pop("top_m", top_m)
    bottom_m = given.pop("bottom_m", None) or round(top_m + (thickness_m or 0), 6)
    if abs(stated_top_m - top_m) > _ROUNDING_M:
        faults.append(
            wrong_value(
                place,
                "top_m",
                stated_top_m,
                Text("{:g}, where the layer above ends", "上の地層の下端と同じ {:g} m").format(top_m),
            )
        )
    elif bottom_m <= top_m:
        faults.append(
            Fault(
                place,
                Text(
                    "expected thickness_m, or a bottom_m below {:g}",
                    "層厚（`thickness_m`）、または {:g} m より深い下端深度（`bottom_m`）を入力すること。",
                ).format(top_m),
                "bottom_m",
            )
        )
    elif thickness_m and abs(top_m + thickness_m - bottom_m) > _ROUNDING_M:
        faults.append(
            wrong_value(
                place,
                "thickness_m",
                thickness_m,
                Text("{:g}, as its depths give", "深度の差と同じ {:g} m").format(bottom_m - top_m),
            )
        )
    else:
        return [Stratum(top_m, bottom_m, given.pop("soil"), given)]
    return []
