"""The rows that a stored step is printed as, without their numbers. Each is made once, however many piers have it."""

import dataclasses
import functools
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.calculator import PLACEHOLDER, SLOT, sides_of
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.titles import unit_text
from pierfit.studies.reports.document import wording
from pierfit.studies.reports.document.blocks import BOLD, CLOSE, NOTHING, OPEN, PLAIN, Cite, Form, Line
from pierfit.studies.reports.document.formulas import in_full, operand, with_symbols
from pierfit.studies.reports.document.wording import BLANK, heading, scripted
from pierfit.studies.reports.old_stores import from_old_store
from pierfit.studies.store.details import StoredStep

#: The words for the two sides of a check, by whether more is better: the side that must not be the greater first.
SIDES = {
    False: (Text("Demand", "作用値"), Text("Capacity", "制限値")),
    True: (Text("Required", "必要値"), Text("Calculated", "計算値")),
}
_NAMED = re.compile(f"{OPEN}([^{CLOSE}]*){CLOSE}")
_IF, _BALANCE, _CHECK = Text("where", "条件"), Text("balance", "釣合い"), Text("check", "照査")
_SIDES = Text("left side {}, right side {}", "左辺 {}、右辺 {}")
_BALANCED = Text("Its balance", "釣合いの確認")
_TOTAL = Text("Total", "合計")
_GENERAL = Text("General", "共通")
_IN_TALLY = ("row.", "above.")
_FROM_ABOVE = Text(" (from the second row; {}: the row above)", "（2行目から。{} は前の行の値）")
_MOST_KEPT = 2**14


@dataclasses.dataclass(frozen=True, eq=False, slots=True)
class Printed:
    """A step's forms, and what arranging them needs to know."""

    name: str
    place: Form
    forms: tuple[Form, ...]
    cite: Cite
    #: The symbol of each number that a formula names, and of its own result.
    symbols: Mapping[str, str]
    #: Those of them that are keys or variables.
    keys: Mapping[str, str]
    #: Its own name and those of its totals; and the names of its balance's sides and of its tallies' cells.
    gives: tuple[str, ...]
    sides: tuple[str, ...]
    tallies: tuple[str, ...]


def slot(name: str) -> str:
    return f"{OPEN}{name}{CLOSE}"


def _symbols(formula: str) -> str:
    return scripted(with_symbols(formula))


def _numbers(formula: str) -> str:
    """With a slot for each number. A tally's own columns keep their symbols."""
    put: list[str] = []

    def blank(found: re.Match[str]) -> str:
        symbol, name, _, known = found.groups()
        put.append(
            operand(in_full(float(known))) if known else scripted(symbol) if name.startswith(_IN_TALLY) else slot(name)
        )
        return BLANK

    first, *rest = scripted(SLOT.sub(blank, formula)).split(BLANK)
    return first + "".join(number + piece for number, piece in zip(put, rest, strict=True))


def _both_ways(formula: str) -> Text:
    symbols, numbers = _symbols(formula), _numbers(formula)
    return as_is(symbols if symbols == numbers else f"{symbols} → {numbers}")


def _amount(name: str, unit: Text) -> Text:
    return Text("{} {}", "{} {}").format(slot(name), unit) if unit.en else as_is(slot(name))


def _working(step: StoredStep, formula: Text) -> Iterator[Line]:
    if step.words:
        yield Line("words", NOTHING, heading(Text(*map(with_symbols, step.words))))
    if step.because:
        yield Line("condition", _IF, _both_ways(step.because))
    lines: list[tuple[Any, Text]] = []
    if step.result:  # its formula gives only a code
        lines.append(("result", Text(*(f"{BOLD}{words}{PLAIN}" for words in heading(step.result)))))
    else:
        symbols, numbers = Text(*map(_symbols, formula)), Text(*map(_numbers, formula))
        says_nothing = symbols.en in ("", scripted(step.symbol)) or re.fullmatch(r"\d{1,6}(\.\d{1,4})?", formula.en)
        lines += [] if says_nothing else [("formula", symbols)]
        lines += [("numbers", numbers)] * bool(numbers != symbols and SLOT.sub("", formula.en))
        unit = wording.unit(step.name)
        lines.append(("result", Text(*(f"{BOLD}{slot(step.name)}{PLAIN} {one}".strip() for one in unit))))
    for n, (look, text) in enumerate(lines):
        sign = "= " if n or step.symbol else ""
        yield Line(look, as_is(scripted(step.symbol) * (n == 0)), Text(sign + text.en, sign + text.ja))


def _balance(step: StoredStep) -> Iterator[Line]:
    for n, sides in enumerate(sides_of(step.balance)):
        yield Line("balance", _BALANCE, _both_ways(" = ".join(sides)))
        yield Line("sides", NOTHING, _SIDES.format(*(slot(f"{step.name} {2 * n + side}") for side in (0, 1))))


def _form(kind: Any, name: str, title: Text, lines: Sequence[Line], cite: Cite | None, **tally: Any) -> Form:
    texts = [*(line.text for line in lines), *tally.get("totals", ())]
    names = [name] * bool(tally) + [one for text in texts for words in text for one in _NAMED.findall(words)]
    return Form(kind, name, title, tuple(lines), cite, tuple(dict.fromkeys(names)), **tally)


def _tally(name: str, title: Text, labels: Sequence[Text | str], columns: Sequence[Sequence[Any]]) -> Form:
    headings, lines, totals = [NOTHING], [], [_TOTAL]
    for own, what, symbol, formula, total, _ in columns:
        unit, lead = wording.unit(own), as_is(scripted(symbol)) if symbol else heading(what)
        parts = heading(what), as_is(scripted(symbol)), Text("({})", "({})").format(unit) if unit.en else NOTHING
        headings.append(as_is("\n").join(part for part in parts if part.en))
        if formula:
            above = ", ".join(
                dict.fromkeys(scripted(s) for s, name in PLACEHOLDER.findall(formula) if name.startswith("above."))
            )
            remark = _FROM_ABOVE.format(above) if above else ""
            lines.append(Line("column", lead, Text("= {}{}", "= {}{}").format(_both_ways(formula), remark)))
        totals.append(as_is(slot(total) if total else ""))
    last = tuple(totals) if any(total.en for total in totals[1:]) else ()
    rows = tuple(heading(as_is(label)) for label in labels)
    return _form("tally", name, heading(title), lines, None, headings=tuple(headings), labels=rows, totals=last)


@functools.lru_cache(maxsize=_MOST_KEPT)
def _place(title: Text) -> Form:
    return Form("place", "", heading(title))


GENERAL = _place(_GENERAL)


@functools.lru_cache(maxsize=_MOST_KEPT)
def _printed(fields: tuple[Any, ...], tables: tuple[Any, ...], cite: Cite, old: bool) -> Printed:
    step = StoredStep(*fields)
    place, title = GENERAL, step.title
    if all(": " in words for words in title):
        (place_en, en), (place_ja, ja) = (words.split(": ", 1) for words in title)
        place, title = _place(Text(place_en, place_ja)), Text(en, ja)
    tallies = [_tally(f"{step.name}/{n}", *table) for n, table in enumerate(tables)]
    working, balance = list(_working(step, (from_old_store if old else as_is)(step.formula))), list(_balance(step))
    if tallies and not step.formula:  # they are of the value that was iterated for, and its balance is of them
        last = [_form("step", f"{step.name}/", _BALANCED, balance, cite)] if balance else []
        forms = [_form("step", step.name, heading(title), working, cite), *tallies, *last]
    else:
        forms = [*tallies, _form("step", step.name, heading(title), working + balance, cite)]
    columns = [column for table in tables for column in table[2]]
    formulas = " ".join([step.formula, step.because, step.balance, *(column[3] for column in columns)])
    gives = (step.name, *filter(None, (name for column in columns for name in column[4:5] + column[5])))
    symbols = {name: symbol for symbol, name in PLACEHOLDER.findall(formulas) if not name.startswith(_IN_TALLY)}
    keys = {name: symbol for name, symbol in symbols.items() if "." in name}
    sides = tuple(f"{step.name} {n}" for n in range(2 * len(sides_of(step.balance))))
    symbols = dict.fromkeys(gives, "–") | symbols
    return Printed(step.name, place, tuple(forms), cite, symbols, keys, gives, sides, tuple(t.name for t in tallies))


def printed(step: StoredStep, cite: Cite, *, old: bool) -> Printed:
    """``old`` is whether its formula may have English words."""
    tables: Any = (
        tuple(
            (
                table.title,
                tuple(table.labels),
                tuple((*column[:4], column.total, tuple(name for _, name in column.read)) for column in table.columns),
            )
            for table in step.tables
        )
        if step.tables
        else ()
    )
    return _printed(step[: StoredStep._fields.index("tables")], tables, cite, old)


@functools.lru_cache(maxsize=_MOST_KEPT)
def cited_above(form: Form) -> Form:
    return dataclasses.replace(form, cite=form.cite and form.cite._replace(clause=wording.AS_ABOVE))


def sign_of(check: Mapping[str, Any]) -> str:
    """Between its two sides, as they are printed."""
    if (
        check["demand"] is None
        or check["capacity"] is None
        or (not check["ok"] and check["demand"] < check["capacity"])
    ):
        return "/"
    signs = "≥<" if check.get("at_least") else "≤>"
    return signs[0] if check["ok"] else "=" if check["demand"] == check["capacity"] else signs[1]


@functools.lru_cache(maxsize=_MOST_KEPT)
def check_form(title: Text, names: tuple[str, str], unit: str, sign: str, at_least: bool, ok: bool, cite: Cite) -> Form:
    """``names`` are those of the numbers of its demand and its capacity."""
    sides = [
        Text("{} {}", "{} {}").format(Text(words.en.lower(), words.ja), _amount(name, unit_text(unit)))
        for words, name in zip(SIDES[at_least], names, strict=True)
    ]
    first, second = reversed(sides) if at_least else sides
    text = Text("{} {} {} … {}", "{} {} {} … {}").format(first, sign, second, wording.OK if ok else wording.NG)
    return _form("check" if ok else "bad", "", title, [Line("check", _CHECK, text)], cite)
