"""The steps of a calculation, as a method declares them and as they are worked out for one design.

A checker must be able to follow every step with a calculator; docs/adding-a-method.md says what that asks of each.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, TypeVar

from pierfit.kernels.core.calculator import sides_of, work, work_down
from pierfit.kernels.core.rules import DesignTable, RuleBook, Source
from pierfit.kernels.core.text import Text

T = TypeVar("T")


class Column(NamedTuple):
    """Of a `Tally`. Its ``name`` carries its unit, and later columns refer to it as ``{symbol=row.NAME}``.

    A running column refers to the row before as ``{symbol=above.NAME}``. It has ``cells``; the first is its start.
    """

    name: str
    title: Text
    symbol: str
    #: What gives each cell. Without it the ``cells`` come from a kernel.
    formula: str = ""
    cells: Sequence[float] = ()
    #: A name for its sum, which the step itself and later ones may use.
    total: str = ""
    #: Cells that steps read off: the row of each, and a name for it.
    read: Sequence[tuple[int, str]] = ()


class Tally(NamedTuple):
    """The table behind a sum or a solution: a row for each layer of bars, slice of concrete, node or soil layer."""

    title: Text
    labels: Sequence[Text | str]
    columns: Sequence[Column]


class Working(NamedTuple):
    """How a value came about, where a formula alone does not say it."""

    formula: str = ""
    #: The condition that selected this formula.
    because: str = ""
    #: For a value that was iterated for, and so has no formula: the equations that it satisfies, parted by ``;``.
    balance: str = ""
    #: What was solved, or what the branch means.
    words: Text | None = None
    tables: Sequence[Tally] = ()
    #: Printed in place of a number that is only a code, such as a failure mode.
    result: Text | None = None
    #: Of an `Aside` that has no formula.
    value: float | None = None


#: A function is asked for each design. It gives None where the step does not apply.
Formula: TypeAlias = str | Working | Callable[["Numbers"], str | Working | None]


class Aside(NamedTuple):
    """A step whose value no evaluation keeps, such as a table's factor. It is worked out from its formula.

    It is left out where a number of that formula is lacking, or the value that it ``serves``.
    """

    formula: Formula
    serves: str = ""


class Step(NamedTuple):
    """One line of a calculation: how the value ``name`` came about. A design that lacks the value lacks the step.

    The ``formula`` is shown twice, with its symbols and with the numbers put in: ``"{Lr=reach_mm} / {d=depth_mm}"``.
    The result that is printed is the kernel's, whatever the formula gives.
    """

    name: str
    title: Text
    symbol: str
    formula: Formula | Aside
    source: Source
    #: Made in turn in each of its formulas, as each old text and its new one.
    swaps: tuple[tuple[str, str], ...] = ()

    def replacing(self, old: str, new: str) -> "Step":
        return self._replace(swaps=(*self.swaps, (old, new)))


#: A step as a row of a table: name, English title, Japanese title, symbol, formula, source.
StepRow = tuple[str, str, str, str, Formula | Aside, Source]


def steps_at(prefix: str, place: Text | None, rows: Iterable[StepRow]) -> Iterator[Step]:
    """The steps of one place, such as a cut-off or a direction. ``@`` in a formula stands for its ``prefix``."""
    swaps = (("@", prefix),)
    for name, en, ja, symbol, formula, source in rows:
        title = Text(f"{place.en}: {en}", f"{place.ja}: {ja}") if place else Text(en, ja)
        yield Step(prefix + name, title, symbol, formula, source, swaps)


class Numbers:
    """All that is known of one design so far, by the names that the step in hand uses: ``numbers["@axial_kn"]``."""

    def __init__(self, inputs: Mapping[str, Any], design: Mapping[str, Any], values: Mapping[str, float]) -> None:
        self.design, self._kept = design, dict[Hashable, Any]()
        self.known: dict[str, Any] = dict(values) | {f"pier.{name}": value for name, value in inputs.items()}
        self.known |= {f"design.{name}": value for name, value in design.items()}
        self.swaps: tuple[tuple[str, str], ...] = ()

    def named(self, text: str) -> str:
        for old, new in self.swaps:
            text = text.replace(old, new)
        return text

    def __contains__(self, name: str) -> bool:
        return self.named(name) in self.known

    def __getitem__(self, name: str) -> Any:
        return self.known[self.named(name)]

    def work(self, formula: str) -> float:
        return work(self.named(formula), self.known)

    def holds(self, condition: str) -> bool:
        return self.work(condition) == 1

    def once(self, key: Hashable, compute: Callable[[], T]) -> T:
        """For an analysis that several steps show."""
        if key not in self._kept:
            self._kept[key] = compute()
        return self._kept[key]  # type: ignore[no-any-return]


def cases(*branches: Working) -> Formula:
    """The first branch whose condition holds. One with none is taken where the design has its formula's numbers."""

    def taken(numbers: Numbers) -> Working:
        for branch in branches:
            try:
                if numbers.holds(branch.because) if branch.because else numbers.work(branch.formula) is not None:
                    return branch
            except KeyError:
                continue
        return branches[-1]

    return taken


def interpolated(points: Mapping[float, float], x: str, power_below: float | None = None) -> Formula:
    """The stretch of a table in which ``x`` lies. The table holds its ends, but for a ``power_below`` its first."""

    def stretch(numbers: Numbers) -> Working:
        at, (first, *_, last) = numbers.work(x), points
        if at in points:
            return Working(f"{points[at]:.9g}", f"{x} = {at:.9g}")
        if at > last:
            return Working(f"{points[last]:.9g}", f"{x} > {last:.9g}")
        if not at > first:
            power = "1/3" if power_below == 1 / 3 else f"{power_below or 0:.9g}"
            fall = f" × ({x} / {first:.9g})" + f"^({power})" * (power != "1") if power_below else ""
            return Working(f"{points[first]:.9g}{fall}", f"{x} < {first:.9g}")
        x0, x1 = max(one for one in points if one < at), min(one for one in points if one > at)
        y0, y1, a, b = (f"{one:.9g}" for one in (points[x0], points[x1], x0, x1))
        return Working(f"{y0} + ({y1} − {y0}) × ({x} − {a}) / ({b} − {a})", f"{a} < {x} < {b}")

    return stretch


def looked_up(book: RuleBook, table: DesignTable, x: str) -> Formula:
    """What `RuleBook.read` gives."""
    return interpolated(book[table], x, book[table.below] if table.below else None)


class WorkedStep(NamedTuple):
    """A step of one design. Its ``working`` has no ``@``, and every cell of its tables."""

    name: str
    title: Text
    symbol: str
    working: Working
    source: Source
    #: The two sides of each equation of its balance.
    sides: Sequence[Sequence[float]] = ()


def worked_out(steps: Iterable[Step], numbers: Numbers) -> list[WorkedStep]:
    """``numbers`` is given the value of each `Aside` and total."""
    found, known = [], numbers.known
    for step in steps:
        formula, numbers.swaps = step.formula, step.swaps
        if isinstance(formula, Aside):
            if formula.serves and formula.serves not in numbers:
                continue
        elif step.name not in known:
            continue
        try:
            worked = _worked(step, formula.formula if isinstance(formula, Aside) else formula, numbers)
        except KeyError:  # a design that was not solved through
            worked = WorkedStep(step.name, step.title, step.symbol, Working(), step.source)
        if worked and step.name in known:
            found.append(worked)
    return found


def _worked(step: Step, formula: Formula, numbers: Numbers) -> WorkedStep | None:
    if (given := formula(numbers) if callable(formula) else formula) is None:
        return None
    known, named = numbers.known, numbers.named
    if isinstance(given, str):
        working = Working(named(given))
    else:
        if given.value is not None and math.isfinite(given.value):
            known.setdefault(step.name, float(given.value))
        tables = [_filled(table, numbers) for table in given.tables]
        working = Working(
            named(given.formula), named(given.because), named(given.balance), given.words, tables, given.result
        )
    if step.name not in known and working.formula and math.isfinite(value := work(working.formula, known)):
        known[step.name] = value
    sides = [[work(side, known) for side in equation] for equation in sides_of(working.balance)]
    return WorkedStep(step.name, step.title, step.symbol, working, step.source, sides)


def _filled(table: Tally, numbers: Numbers) -> Tally:
    before, rows, columns = dict[str, list[float]](), len(table.labels), []
    for column in table.columns:
        formula, total = numbers.named(column.formula), numbers.named(column.total)
        cells = list(map(float, column.cells))
        if rows and not cells:
            cells = work_down(formula, numbers.known, before, rows)
        if len(cells) != rows:
            raise ValueError(f"{column.name} has {len(cells)} cells in {rows} rows")
        before[f"row.{column.name}"] = cells
        if total:
            numbers.known[total] = sum(cells)
        read = [(row, numbers.named(name)) for row, name in column.read]
        numbers.known.update({name: cells[row] for row, name in read})
        columns.append(column._replace(formula=formula, cells=cells, total=total, read=read))
    return table._replace(columns=columns)
