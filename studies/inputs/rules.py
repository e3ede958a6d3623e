"""Reads a study's rule book: from a sheet of its inventory, then from a file, then from its own tables.

Each of those may change what the one before gave. A value that is changed so is no longer confirmed.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from pierfit.kernels.core.rules import AS_DECLARED, CONSTANTS, Constant, Review, RuleBook, Source, figures_in
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.rule_sheets import Entry, entries_in, sheets_of, take_sheets
from pierfit.studies.inputs.rule_values import ValueReader
from pierfit.studies.inputs.tables.sheet import Sheet
from pierfit.studies.inputs.tables.words import BLANK, NONE, UNKNOWN, fold
from pierfit.studies.inputs.text import named_file
from pierfit.studies.inputs.values import Entries, is_number
from pierfit.studies.model.faults import Fault, InputError, listed, printable, unknown_key, wrong_value
from pierfit.studies.model.mentions import COMMAS, as_code, mentions
from pierfit.studies.model.places import placed
from pierfit.studies.model.rules import FIELDS, declared, part_name, rule_of

_LONGEST_TEXT = 500
_CELL_ERROR = re.compile(r"#(ERROR|N/A|[A-Z/0]+[!?])")
#: In the place of a name, these say that nobody has confirmed it.
_NOBODY = NONE | UNKNOWN | {"no", "false", "nobody", "not yet", "tbd", "todo", "pending", "ng", "0", "×", "✕"}
_NOBODY |= {"未", "未定", "保留", "否", "要確認", "確認中"}


def read_book(top: Entries, folder: Path, sheets: list[Sheet], warnings: list[Text]) -> tuple[RuleBook, list[Path]]:
    """The book, and the file that it names. A sheet of rules is taken out of the inventory's ``sheets``."""
    detailing = top.get(
        "detailing",
        lambda value: value in ("enforce", "warn"),
        Text('"enforce" or "warn"', "必須とする（`enforce`）か、注意にとどめる（`warn`）のいずれか"),
        "enforce",
    )
    raw, files, draft = top.raw.get("rules", {}), list[Path](), _Draft(top.faults, warnings)
    if not isinstance(raw, str | Path | Mapping):
        top.wrong(
            "rules",
            Text(
                'the name of a workbook, or tables that are each headed [rules."ID"]',
                'ブックのファイル名、または `[rules."ID"]` を見出しとする表',
            ),
        )
    tables = dict(raw) if isinstance(raw, Mapping) else {"file": raw} if isinstance(raw, str | Path) else {}
    try:
        draft.add(entry for sheet in take_sheets(sheets) for entry in entries_in(sheet, top.faults, warnings))
        if isinstance(name := tables.pop("file", None), str | Path):
            files.append(named_file(folder, str(name)))
            draft.add(one for sheet in sheets_of(files[0], warnings) for one in entries_in(sheet, top.faults, warnings))
        elif name is not None:
            top.faults.append(
                wrong_value(f"{top.file}, [rules]", "file", name, Text("the name of a workbook", "ブックのファイル名"))
            )
    except InputError as error:
        top.faults.extend(error.faults)
    draft.add(_tables(tables, top.file, top.faults))
    book = draft.book(enforces_detailing=detailing != "warn")
    warnings += _remarks(book)
    return AS_DECLARED if book == AS_DECLARED else book, files


def book_in(settings: Mapping[str, Any]) -> RuleBook:
    """That of a store, as far as this version still has its rules."""
    draft = _Draft([], [])
    draft.add(Entry("", name, said) for name, said in settings.get("rules", {}).items())
    return draft.book(enforces_detailing=settings.get("detailing") != "warn")


def _tables(tables: Mapping[str, Any], file: str, faults: list[Fault], within: str = "") -> Iterator[Entry]:
    """An id with no quotes round it is a table within a table."""
    for step, table in tables.items():
        name = f"{within}{step}"
        place = f'{file}, [rules."{name}"]'
        if not isinstance(table, Mapping):
            expected = Text(
                'a table, headed [rules."ID"], with any of {}', '`[rules."ID"]` を見出しとし、{}のいずれかを持つ表'
            ).format(mentions(FIELDS))
            faults.append(wrong_value(f"{file}, [rules]", name, table, expected))
            continue
        inner = {k: v for k, v in table.items() if k not in FIELDS and isinstance(v, Mapping)}
        if not any(one.startswith(f"{name}.") for one in declared()):
            inner = {}
        yield from _tables(inner, file, faults, f"{name}.")
        if (said := {k: v for k, v in table.items() if k not in inner}) or not inner:
            known = Entries(said, place, faults).known(FIELDS)
            yield Entry(place, name, {field: said[field] for field in known if said[field] is not None})


class _Draft:
    def __init__(self, faults: list[Fault], warnings: list[Text]) -> None:
        self._faults, self._warnings = faults, warnings
        self._values: dict[str, Any] = {}
        self._reviews: dict[str, Review] = {}

    def book(self, *, enforces_detailing: bool) -> RuleBook:
        given = {name: value for name, value in self._values.items() if value != CONSTANTS[name].value}
        reviews = {name: review for name, review in self._reviews.items() if any(review)}
        return RuleBook(given, reviews=reviews, enforces_detailing=enforces_detailing)

    def add(self, entries: Iterable[Entry]) -> None:
        """All that one file, or the study itself, says."""
        by_id: dict[str, list[Entry]] = {}
        for entry in entries:
            if entry.id in declared():
                by_id.setdefault(entry.id, []).append(entry)
            elif not _is_untouched(entry):  # else it is only a row from another version
                self._faults.append(
                    unknown_key(entry.place, entry.id, declared(), Text("rule or constant", "規定・定数"))
                )
        for name, own in by_id.items():
            one, old = declared()[name], self._reviews.get(name, Review())
            if isinstance(one, Constant):
                old = Review() if self._changes(one, own) else old
            else:
                self._faults += [_no_value(entry, one) for entry in own if "value" in entry.said]
            clause, by = (self._text(one, own, field) for field in Review._fields)
            self._reviews[name] = Review(clause or old.clause, by or old.confirmed_by)

    def _changes(self, constant: Constant[Any], entries: list[Entry]) -> bool:
        """Takes the figures that they give, and tells whether the value is now another."""
        value = before = self._values.get(constant.id, constant.value)
        confirmed, given = any("confirmed_by" in entry.said for entry in entries), dict[tuple[str, ...], Any]()
        whole = any("value" in one.said and not one.part and not _is_untouched(one) for one in entries)
        for entry in (entry for entry in entries if "value" in entry.said):
            reader, raw = ValueReader(constant, entry.place, self._faults), entry.said["value"]
            # A figure that is still as the workbook showed it is no choice of the office's, until it is confirmed.
            if _is_same(raw, entry.shown) and (whole or not confirmed):
                continue
            if not _is_same(given.setdefault(entry.part, raw), raw):
                self._faults.append(
                    Fault(
                        entry.place,
                        Text(
                            "value is given twice, and differs",
                            "採用値（`value`）が2回入力されており、値が異なる。どちらか一方にすること。",
                        ),
                        "value",
                    )
                )
            for step in reversed(entry.part):
                raw = {step: raw}
            value = reader.merged(value, raw)
        self._check_shown(constant, entries)
        ValueReader(constant, entries[0].place, self._faults).check_order(value)
        self._values[constant.id] = value
        return bool(value != before)

    def _check_shown(self, constant: Constant[Any], entries: list[Entry]) -> None:
        figures = {part_name(path): figure for path, figure in figures_in(constant.value)}
        for entry in entries:
            if is_number(entry.shown) and not _is_same(
                own := figures.get(part_name(entry.part), entry.shown), entry.shown
            ):
                problem = Text(
                    "declared_value is {:g}, but pierfit declares {:g}",
                    "既定値（`declared_value`）の欄が {:g} であるが、pierfit の既定値は {:g} である",
                ).format(entry.shown, own)
                self._warnings.append(
                    Text(
                        "{}: {}. The office's figure belongs under value.",
                        "{}：{}。変更する値は採用値（`value`）に入力すること。",
                    ).format(placed(entry.place), problem)
                )

    def _text(self, one: Source | Constant[Any], entries: list[Entry], field: str) -> str:
        """A constant whose parts have rows of their own is confirmed in its own row, or in all of theirs."""
        texts: dict[tuple[str, ...], list[str]] = {}
        for entry in (entry for entry in entries if field in entry.said):
            text = " ".join(printable(raw).split()) if isinstance(raw := entry.said[field], str) else None
            if text is None or len(text) > _LONGEST_TEXT or _CELL_ERROR.match(text):
                what = (
                    Text("the name of whoever confirmed it", "確認者の氏名")
                    if field == "confirmed_by"
                    else Text("where the rule is found", "規定の出典")
                )
                self._faults.append(
                    wrong_value(
                        entry.place,
                        field,
                        raw,
                        Text("{}, as a text of {} letters at most", "{}（{} 文字以内の文字列）").format(
                            what, _LONGEST_TEXT
                        ),
                    )
                )
            elif field == "confirmed_by" and (text.lower() in _NOBODY or fold(text) in _NOBODY):
                self._warnings.append(
                    Text(
                        '{}: confirmed_by = "{}" is no name, and confirms nothing.',
                        "{}：確認者（`confirmed_by`）の「{}」は氏名ではないため、確認済みとしない。",
                    ).format(placed(entry.place), text)
                )
            elif text not in BLANK and text not in rule_of(one).clause:
                texts.setdefault(entry.part, []).append(text)
        if field == "confirmed_by" and texts and () not in texts:
            parts = {part_name(path) for path, _ in figures_in(one.value)} if isinstance(one, Constant) else {""}
            if not parts <= set(map(part_name, texts)):
                self._warnings.append(
                    Text(
                        "{} is confirmed only in part, and so not at all: use its own row.",
                        "`{}` は一部しか確認されていないため、確認済みとしない。"
                        "その定数自体の行に確認者を入力すること。",
                    ).format(one.id)
                )
                return ""
        return ("; " if field == "clause" else ", ").join(dict.fromkeys(t for own in texts.values() for t in own))


def _is_same(a: Any, b: Any) -> bool:
    return math.isclose(a, b, rel_tol=1e-13) if is_number(a) and is_number(b) else bool(a == b)


def _is_untouched(entry: Entry) -> bool:
    return list(entry.said) == ["value"] and _is_same(entry.said["value"], entry.shown)


def _no_value(entry: Entry, rule: Source) -> Fault:
    own = [name for name, constant in CONSTANTS.items() if constant.source.id == rule.id]
    instead = (
        Text("; give it to one of its constants: {}", "値は次の定数のいずれかに入力すること：{}。").format(
            COMMAS.join(map(as_code, own))
        )
        if own
        else Text(
            ", and takes only clause and confirmed_by",
            "入力できるのは出典（`clause`）と確認者（`confirmed_by`）だけである。",
        )
    )
    return Fault(
        entry.place,
        Text("{} is a rule, which has no value{}", "`{}` は規定であり、値を持たない。{}").format(rule.id, instead),
    )


def _remarks(book: RuleBook) -> Iterator[Text]:
    """Whatever the book clears, or leaves to review, that its author may not expect."""
    if loose := [name for name in book.given if not book.review(name).confirmed_by]:
        yield Text(
            "Changed with no confirmed_by of their own, and so counted as assumed: {}.",
            "次の定数は、確認者の入力なしに変更されたため、仮定値として扱う：{}。",
        ).format(listed(loose, 20, as_code))
    confirmed = (CONSTANTS[name] for name, review in book.reviews.items() if review.confirmed_by and name in CONSTANTS)
    rules = {one.source.id: one.source for one in confirmed if one.source.needs_review}
    rules = {name: rule for name, rule in rules.items() if not book.review(name).confirmed_by}
    if whole := [name for name, rule in rules.items() if not book.cite(rule).needs_review]:
        yield Text(
            "Confirming all the constants of these rules confirms each rule as a whole: {}.",
            "次の規定は、すべての定数が確認されたため、規定全体を確認済みとする：{}。",
        ).format(listed(whole, 20, as_code))
    if left := [name for name in rules if name not in whole]:
        advice = Text(
            "Confirm each rule itself, or all its constants", "規定そのものか、そのすべての定数を確認すること"
        )
        yield Text(
            "Only a part of these rules is confirmed, so results still rest on them: {}. {}.",
            "次の規定は一部しか確認されておらず、結果はなお未確認の規定に基づく：{}。{}。",
        ).format(listed(left, 20, as_code), advice)
