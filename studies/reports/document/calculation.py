"""An outcome's steps in order, with their numbers: each check by the step that it judges, and the take-off apart."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import unit_of
from pierfit.studies.model.faults import printable
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.reports.document import wording
from pierfit.studies.reports.document.blocks import Cite, Form, Steps
from pierfit.studies.reports.document.forms import GENERAL, Printed, check_form, cited_above, printed, sign_of
from pierfit.studies.reports.document.formulas import figure, in_full, numbers_of
from pierfit.studies.store.details import StoredStep
from pierfit.studies.store.results import PierRecord

_HEADINGS = (wording.ITEM, Text("Working", "計算"), wording.CLAUSE)
#: A figure with fewer characters is too common to tell which step a check judges.
_TELLING = 5
#: How the name of a quantity ends that may be no line of the bill, being nil or a sum of several.
_QUANTITIES = ("_m2", "_m3", "_t", "_count", "_length_m", "drilling_m")
_PASSED_DOWN = ("foundation_long_", "foundation_trans_")


class Worked(NamedTuple):
    """An outcome's steps, and every number of theirs as it is printed."""

    steps: Sequence[Printed]
    numbers: dict[str, str]


class Calculation(NamedTuple):
    checking: Steps
    takeoff: Steps
    #: Whether steps are left out as being those of the first outcome.
    omits: bool


def worked(pier: PierRecord, outcome: Outcome, detail: Mapping[str, Any], *, tallies: bool = True) -> Worked:
    steps, texts, cites = list[Printed](), dict[str, str](), dict[tuple[str, ...], Cite]()
    stored: Sequence[StoredStep] = detail.get("steps", ())
    known = numbers_of(pier.inputs, outcome, detail) if stored else {}
    for step in stored:
        if known.get(step.name) is None:
            continue
        if (cite := cites.get(rule := step[4:7])) is None:
            cite = cites[rule] = wording.cite(step._asdict(), pier.japanese)
        step = step if tallies or not step.tables else step._replace(tables=())
        steps.append(one := printed(step, cite, old=pier.japanese is None))
        for name in one.symbols:
            if name not in texts:
                if (value := known.get(name)) is None:
                    texts[name] = one.symbols[name]
                else:
                    texts[name] = printable(in_full(value)) if "." in name else figure(value)
        if one.sides:
            texts.update(zip(one.sides, (_cell(side) for sides in step.sides for side in sides), strict=True))
        for name, table in zip(one.tallies, step.tables, strict=True) if one.tallies else ():
            rows = zip(*(column.cells for column in table.columns), strict=True)
            texts[name] = " ".join([_cell(cell) for row in rows for cell in row])
    return Worked(steps, texts)


def _cell(value: float | None) -> str:
    return "–" if value is None else figure(value)


@functools.lru_cache(maxsize=2**14)
def _alike(step: str, check: str, unit: str) -> int:
    """How many words their names share; -1 if their units differ, or the foundation only repeats the pier's figure."""
    if unit_of(step) != unit or (step.startswith(_PASSED_DOWN) and not check.startswith("foundation_")):
        return -1
    return len(set(step.split("_")) & set(check.split("_")))


def _judgements(
    outcome: Outcome, own: Worked, by_figure: Mapping[str, list[int]], japanese: Mapping[str, str] | None
) -> dict[int, list[Form]]:
    """By the later of the steps that give a check's two sides. Its row prints both, and so is true wherever it is."""
    found: dict[int, list[Form]] = {}
    for check in outcome["checks"]:
        names, places = [], []
        for side, value in (("demand", check["demand"]), ("capacity", check["capacity"])):
            text = _cell(value)
            same = [(_alike(own.steps[n].name, check["name"], check["unit"]), n) for n in by_figure.get(text, ())]
            alike, at = max(same, default=(-1, -1))
            if alike >= (len(text) < _TELLING):
                names.append(own.steps[at].name)
                places.append(at)
            else:
                names.append(f"{check['name']}:{side}")
                own.numbers[names[-1]] = text
        if places:
            title, cite, at_least = wording.check_title(check), wording.cite(check, japanese), "at_least" in check
            form = check_form(title, tuple(names), check["unit"], sign_of(check), at_least, check["ok"], cite)
            found.setdefault(max(places), []).append(form)
    return found


def _billed(outcome: Outcome, own: Worked, by_figure: Mapping[str, list[int]]) -> set[int]:
    """The steps that give the lines of the bill: by their names, or else by their figures."""
    places, found = {step.name: n for n, step in enumerate(own.steps)} if outcome["bill"] else {}, set[int]()
    for line in outcome["bill"]:
        if line["name"] in places:
            found.add(places[line["name"]])
        elif line["price"]:
            same = by_figure.get(_cell(line["amount"]), ())
            found.update(
                n for _, n in sorted((_alike(own.steps[n].name, line["name"], line["unit"]), n) for n in same)[-1:]
            )
    return found


def _is_quantity(name: str) -> bool:
    """A spring of the ground, in kN/m³, is no volume."""
    return name.endswith(_QUANTITIES) and "/" not in unit_of(name)


def _only_for(billed: set[int], steps: Sequence[Printed], judged: Mapping[int, Any]) -> set[int]:
    """Those steps, and the ones behind them, on which no check depends."""
    found, for_bill, for_checks = set[int](), set[str](), set[str]()
    for n in reversed(range(len(steps)) if billed else ()):
        gives = steps[n].gives
        measures = n in billed or _is_quantity(steps[n].name) or not for_bill.isdisjoint(gives)
        if measures and n not in judged and for_checks.isdisjoint(gives):
            found.add(n)
        (for_bill if n in found else for_checks).update(steps[n].symbols)
    return found


def _rows(steps: Sequence[tuple[Printed, Sequence[Form]]]) -> Iterator[Form]:
    place, clause = GENERAL, None
    for step, checks in steps:
        if step.place is not place:
            yield (place := step.place)
            clause = None
        for form in (*step.forms, *checks):
            yield cited_above(form) if form.cite and form.cite.clause == clause else form
            clause = form.cite and form.cite.clause


def calculation_of(pier: PierRecord, outcome: Outcome, own: Worked, first: Worked | None) -> Calculation:
    """A step is left out if the ``first`` outcome has it with the same form and all the same numbers."""
    by_figure: dict[str, list[int]] = {}
    for n, step in enumerate(own.steps):
        by_figure.setdefault(own.numbers[step.name], []).append(n)
    judged, billed = _judgements(outcome, own, by_figure, pier.japanese), _billed(outcome, own, by_figure)
    moved, above = _only_for(billed, own.steps, judged), set(first.steps if first else ())
    differing = {name for name, text in own.numbers.items() if first.numbers.get(name) != text} if first else set()

    def is_above(step: Printed) -> bool:
        return step in above and all(differing.isdisjoint(names) for names in (step.symbols, step.sides, step.tallies))

    staying = [(step, judged.get(n, ())) for n, step in enumerate(own.steps) if n not in moved]
    fresh = [(step, checks) for step, checks in staying if checks or not is_above(step)]
    takeoff = [(own.steps[n], ()) for n in sorted(moved | billed)]
    checking, quantities = (Steps(_HEADINGS, list(_rows(steps)), own.numbers) for steps in (fresh, takeoff))
    return Calculation(checking, quantities, len(fresh) < len(staying))
