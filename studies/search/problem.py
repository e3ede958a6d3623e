"""One method on one pier under a study's goals: its space, and what makes a design acceptable and good."""

import hashlib
import json
import math
from collections.abc import Sequence
from typing import Any, NamedTuple, NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.core.checks import TOLERANCE, Check, fits, judge
from pierfit.kernels.core.coverage import SUBJECTS
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method
from pierfit.kernels.numerics.arrays import Array, Bools, Floats
from pierfit.studies.model import spaces
from pierfit.studies.model.open_items import openness_of
from pierfit.studies.model.outcomes import finite
from pierfit.studies.model.study import MARGIN, Given, Interval, Settings
from pierfit.studies.search import exact
from pierfit.studies.search.bounds import bounded_checks, narrowed

#: The longest that an exact search of one space may take, by the method's own estimate, before Optuna takes over.
EXACT_S = 60.0
#: A continuous variable moves by the power of ten that gives it so many steps or more: 1 mm in a range of 3 m.
_FINE_STEPS = 1000
#: Stands for an infinite ratio in a constraint.
_HOPELESS = 100.0


class Scores(NamedTuple):
    """Arrays that broadcast over a batch. Checks and utilization take in the bounds."""

    acceptable: Bools
    utilization: Floats
    governing: NDArray[np.int16]
    preference: Array
    #: By the goals' objectives, cost first. NaN where the design has no such value.
    objectives: dict[str, Array]
    checks: Sequence[Check]


class Point(TypedDict):
    """One evaluated design, as plain data. None stands for a number that is not finite."""

    design: dict[str, Any]
    #: It passes every check, and keeps the study's margin and bounds.
    ok: bool
    #: It keeps every limit of fit, room or scope.
    fits: bool
    utilization: float | None
    governing: str | None
    objectives: dict[str, float | None]
    preference: float | None
    #: By check, how far its ratio is above what is allowed. A check that is met is left out.
    violations: dict[str, float]
    #: On a front only: it has no open item; and the subjects of those that it has.
    firm: NotRequired[bool]
    open_about: NotRequired[str]


def merit(point: Point) -> tuple[float, ...]:
    """The lesser is the better: it fits, it passes or misses by less, then it is cheaper, then preferred."""
    miss = 0.0 if point["ok"] else point["utilization"]
    keys = (float(not point["fits"]), miss, point["objectives"]["cost_yen"], point["preference"])
    return tuple(math.inf if key is None else float(f"{key:.12g}") for key in keys)


class Problem:
    def __init__(self, method: Method[Any], pier: Pier, settings: Settings, form: Given | None = None) -> None:
        """``form`` is one of the method's `other_forms`."""
        self.method, self.pier, self.settings, self.goals = method, pier, settings, settings.goals
        given = {**spaces.given_for(method, settings), **(form or {})}
        axes, fine = dict(spaces.axes_of(method, pier, given)), {}
        self.continuous = [name for name, choice in given.items() if isinstance(choice, Interval) and name in axes]
        for name in self.continuous:
            low, high = axes[name]
            stock = spaces.axes_of(method, pier, {n: c for n, c in given.items() if n != name}).get(name, axes[name])
            axes[name] = np.union1d(stock[(low <= stock) & (stock <= high)], axes[name])
            fine[name] = np.union1d(_fine_steps(low, high), axes[name])
        axes |= {name: np.array(values) for name, values in method.spans(pier, axes).items() if name not in axes}
        #: The space that can be searched exactly. A continuous variable has its ends and its catalogue between them.
        self.axes = narrowed(axes, self.goals.bounds)
        #: The whole space.
        self.fine = narrowed(axes | fine, self.goals.bounds)
        self.bounds = {name: bound for name, bound in self.goals.bounds.items() if name not in axes}
        self._last: tuple[Design, Evaluation] | None = None

    def evaluated(self, design: Design) -> Evaluation:
        """The last one is kept, since a search confirms its best design just before that is written out."""
        if self._last is None or self._last[0] != design:
            self._last = design, self.method.evaluate(self.pier, spaces.one_design(design))
        return self._last[1]

    @property
    def search_seconds(self) -> float:
        return self.method.search_seconds(self.pier, self.axes)

    def enumeration_seconds(self, axes: Axes) -> float:
        return self.method.seconds(self.pier, spaces.size_of(axes))

    def best(self, axes: Axes, within_s: float = math.inf) -> tuple[Design, bool]:
        """The exact search, and whether it settled the matter. It did not, if bounds ask too long an enumeration."""
        search = self.method, self.pier, axes, self.settings.prices, self.goals.max_utilization
        if self.bounds and type(self.method).search is Method.search:
            return exact.best_within(*search, self.bounds), True
        design = exact.best_design(*search, self.evaluated)
        if not self.bounds:
            return design, True
        [point] = self.points([design])
        # If the best design without the bounds keeps them, or fails even without them, they change nothing.
        of_bounds = {f"{end}_{name}" for name in self.bounds for end in ("min", "max")}
        if point["ok"] or not point["violations"].keys() <= of_bounds:
            return design, True
        if self.enumeration_seconds(axes) > within_s:
            return design, False
        return exact.best_within(*search, self.bounds), True

    def scores(self, designs: Designs) -> Scores:
        found = self.method.evaluate(self.pier, designs)
        cost_yen = self.settings.prices.cost_yen(found.quantities)
        checks = bounded_checks(found, cost_yen, self.bounds)
        ok, utilization, governing = judge(checks)
        values = {**designs, **found.all_values(), "cost_yen": cost_yen, "utilization": utilization}
        wanted = self.goals.objectives
        objectives = {o.name: 1 - utilization if o.name == MARGIN else values.get(o.name, np.nan) for o in wanted}
        acceptable = ok & (utilization <= self.goals.max_utilization * (1 + TOLERANCE))
        return Scores(acceptable, utilization, governing, found.preference, objectives, checks)

    def points(self, designs: Sequence[Design]) -> list[Point]:
        """Evaluates a list of designs as one batch."""
        if not designs:
            return []
        scores, count = self.scores(spaces.listed(designs)), len(designs)
        violations: list[dict[str, float]] = [{} for _ in designs]
        for check in scores.checks:
            ratio, most = np.broadcast_to(check.ratio, count), 1.0 if check.rule.limit else self.goals.max_utilization
            broken = ~(check.holds(ratio) & (ratio <= most * (1 + TOLERANCE))) & np.asarray(check.applies, dtype=bool)
            for i in np.flatnonzero(broken):
                violations[i][check.name] = float(np.clip(ratio[i] - most, TOLERANCE, _HOPELESS))
        arrays = scores.acceptable, scores.utilization, scores.governing, scores.preference, fits(scores.checks)
        ok, utilization, governing, preference, fit = (np.broadcast_to(array, count).tolist() for array in arrays)
        objectives = {name: np.broadcast_to(array, count).tolist() for name, array in scores.objectives.items()}
        return [
            Point(
                design=dict(design),
                ok=ok[i],
                fits=fit[i],
                utilization=finite(utilization[i]),
                governing=scores.checks[governing[i]].name if governing[i] >= 0 else None,
                objectives={name: finite(column[i]) for name, column in objectives.items()},
                preference=finite(preference[i]),
                violations=violations[i],
            )
            for i, design in enumerate(designs)
        ]

    def with_firmness(self, points: Sequence[Point]) -> tuple[Point, ...]:
        if not points:
            return ()
        found = self.method.evaluate(self.pier, designs := spaces.listed([point["design"] for point in points]))
        is_open = {about: np.zeros(len(points), bool) for about in SUBJECTS}
        for item in openness_of(self.method, self.pier, designs, found, judge(found.checks)).items:
            is_open[item.about] |= item.when
        subjects = (", ".join(about for about in is_open if is_open[about][i]) for i in range(len(points)))
        return tuple(point | {"firm": not own, "open_about": own} for point, own in zip(points, subjects, strict=True))


def _fine_steps(low: float, high: float) -> Floats:
    digits = -math.floor(math.log10((high - low) / _FINE_STEPS))
    steps = np.round(np.arange(math.ceil(low * 10.0**digits), math.floor(high * 10.0**digits) + 1) / 10.0**digits, 12)
    return steps[(low <= steps) & (steps <= high)]


def neighbour(position: Sequence[int], sizes: Sequence[int], rng: np.random.Generator, moves: int) -> tuple[int, ...]:
    """A place in a grid that differs in so many variables. Most steps are short, and on a long axis a few are long."""
    moved, free = list(position), [i for i, size in enumerate(sizes) if size > 1]
    for i in rng.permutation(free)[:moves]:
        step = int(max(sizes[i] / 3, 2.5) ** rng.random() ** 2) * (1 if rng.random() < 0.5 else -1)
        moved[i] = min(max(moved[i] + step if 0 <= moved[i] + step < sizes[i] else moved[i] - step, 0), sizes[i] - 1)
    return tuple(moved)


def position_of(design: Design, axes: Axes) -> tuple[int, ...]:
    return tuple(int(np.flatnonzero(axis == design[name])[0]) for name, axis in axes.items())


def design_at(position: Sequence[int], axes: Axes) -> dict[str, Any]:
    return {name: axis[i].item() for (name, axis), i in zip(axes.items(), position, strict=True)}


def stream(seed: int, *names: str | int) -> np.random.Generator:
    """It depends on the study's seed and on names alone, never on workers, batches or a pier's row."""
    return np.random.default_rng(int.from_bytes(hashlib.sha256(json.dumps([seed, *names]).encode()).digest()))
