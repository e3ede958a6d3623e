"""The cheapest design whose chance of failing its checks is below a target.

Designs race over one set of samples, and drop out once they have failed too many. Having been picked on those, the
winner would flatter itself, so it must then pass on samples that played no part in choosing it.
"""

import contextlib
import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.method import Design, Designs, UnsolvableError, open_grid
from pierfit.kernels.core.search import growing
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import Chance
from pierfit.studies.model.uncertainty import CONFIRMATIONS
from pierfit.studies.search import exact
from pierfit.studies.search.problem import EXACT_S, Point, Problem, design_at, neighbour, position_of, stream
from pierfit.studies.search.uncertainty.assessing import chance_of, upper_end
from pierfit.studies.search.uncertainty.samples import Scatter

#: A space that is evaluated within this time, and has no more designs than this, is raced whole.
_WHOLE_S, _WHOLE_DESIGNS = 2.0, 2**17
#: Shares of the allowed utilization, at which the cheapest designs of a larger space enter the race.
_MARGINS = (1.0, 0.95, 0.9, 0.85, 0.8, 0.7, 0.6, 0.5)
_HARD_SAMPLES = 4
_DERIVING_SAMPLES, _DERIVED_VALUES = 64, 16
_MOST_ROUNDS, _IDLE_ROUNDS = 24, 2
#: After a failed confirmation, the race allows at most this share of the failures that it did.
_TIGHTER = 0.85


class Confirmed(NamedTuple):
    design: Design
    chance: Chance
    holds: bool


class _Entry(NamedTuple):
    """A design that has raced. The lesser is the better."""

    #: The samples that were left when it dropped out, the fatal one included. 0 if it finished.
    short_by: int
    cost_yen: float
    failures: int
    place: tuple[int, ...]


def allowed_failures(scatter: Scatter, tries: int = CONFIRMATIONS) -> int:
    """The most samples that may fail, for a chance below the target to be confirmed in one of so many tries."""
    samples, risk = scatter.uncertainty.samples, (1 - scatter.uncertainty.confidence) / tries
    ends = upper_end(np.arange(samples), samples, risk)
    return int(np.count_nonzero(ends <= scatter.settings.goals.max_failure_probability)) - 1


def confirm(scatter: Scatter, design: Design, attempt: int = 0) -> Confirmed:
    chance = chance_of(scatter, design, f"confirmation {attempt}")
    return Confirmed(design, chance, chance["failures"] <= allowed_failures(scatter))


def confirmed_points(scatter: Scatter, points: Sequence[Point]) -> list[Point]:
    """Those that pass on fresh samples. Each is one more try, and so must pass by more."""
    if not points:
        return []
    designs, failures = spaces.listed([point["design"] for point in points]), np.zeros(len(points), dtype=np.int64)
    for change in scatter.changes(scatter.shares(scatter.uncertainty.samples, "front")):
        failures += np.logical_not(scatter.judged(change, designs).verdict.ok)
    allowed = allowed_failures(scatter, max(len(points), CONFIRMATIONS))
    return [point for point, count in zip(points, failures, strict=True) if count <= allowed]


def reliable_design(problem: Problem, scatter: Scatter, cheapest: Design, others: Sequence[Design]) -> Confirmed:
    """``cheapest`` is the best design without the target, and ``others`` are worth trying too."""
    race = _Race(problem, scatter, cheapest)
    field, best = race.field([cheapest, *others]), None
    for attempt in range(CONFIRMATIONS):
        if (winner := race.run(field)) is None:
            break
        confirmed = confirm(scatter, design_at(winner.place, problem.fine), attempt)
        if best is None or confirmed.chance["failures"] < best.chance["failures"]:
            best = confirmed
        if confirmed.holds or winner.short_by:
            break
        race.rejected.add(winner.place)
        race.allowed = max(min(winner.failures - 1, int(_TIGHTER * race.allowed)), 0)
    return best or confirm(scatter, cheapest)


def with_derived_variables(problem: Problem, scatter: Scatter) -> Problem:
    """Gives each variable that would be derived from the pier an axis, of the values that samples of it call for.

    Otherwise a design would grow to suit every sample, which no structure does.
    """
    method, pier, settings = problem.method, problem.pier, problem.settings
    if not (derived := {name: value for name, value in method.derived.items() if name not in problem.axes}):
        return problem
    shares = (share * problem.goals.max_utilization for share in _MARGINS[::2])
    designs = spaces.listed([exact.best_design(method, pier, problem.axes, settings.prices, most) for most in shares])
    found = [method.evaluate(pier, designs).values]
    for change in scatter.changes(scatter.shares(_DERIVING_SAMPLES, "derived")):
        with contextlib.suppress(UnsolvableError):
            found.append(method.evaluate(scatter.sample(change), designs).values)
    given = dict(spaces.given_for(method, settings))
    for name, value in derived.items():
        drawn, every = np.unique(found[0][value]), np.unique(np.concatenate([np.ravel(one[value]) for one in found]))
        every = np.union1d(drawn, every[::-1][:: math.ceil(len(every) / _DERIVED_VALUES)])
        if np.isfinite(every).any():
            given[name] = every[np.isfinite(every)].tolist()
    return Problem(method, pier, dataclasses.replace(settings, methods={method.name: {pier.type_name: given}}))


def race_seconds(problem: Problem) -> float:
    assert problem.goals.uncertainty
    return 8 * problem.goals.uncertainty.samples * problem.method.seconds(problem.pier, 8)


class _Race:
    def __init__(self, problem: Problem, scatter: Scatter, cheapest: Design) -> None:
        self.problem, self.scatter = problem, scatter
        self.allowed = allowed_failures(scatter)
        self.changes = scatter.changes(scatter.shares(scatter.uncertainty.samples, "search"))
        self.rejected: set[tuple[int, ...]] = set()
        self.rng = stream(problem.goals.seed, problem.pier.id, problem.method.name, "race")
        one = spaces.one_design(cheapest)
        utilization = np.array([float(scatter.judged(change, one).verdict.utilization) for change in self.changes])
        #: The samples that designs fail on come first, so that a weak design is soon out.
        self.hardness = np.argsort(np.argsort(utilization, kind="stable")) / len(utilization)
        small = spaces.size_of(problem.axes) <= _WHOLE_DESIGNS
        self.whole = small and problem.enumeration_seconds(problem.axes) <= _WHOLE_S
        #: As many designs as take about twice the time of one.
        seconds = [problem.method.seconds(problem.pier, count) for count in (1, 1001)]
        self.width = int(np.clip(1000 * seconds[0] / max(seconds[1] - seconds[0], 1e-9), 32, 1024))

    def _designs(self, places: Ints) -> Designs:
        return {name: axis[column] for (name, axis), column in zip(self.problem.fine.items(), places.T, strict=True)}

    def _acceptable(self, places: Ints) -> tuple[Ints, Floats]:
        """Those that the pier as drawn accepts, by rising cost, and their costs."""
        scores = self.problem.scores(self._designs(places))
        ok, cost_yen, preference = (
            np.broadcast_to(array, len(places))
            for array in (scores.acceptable, scores.objectives["cost_yen"], scores.preference)
        )
        rows = np.flatnonzero(ok)[np.lexsort([preference[ok], cost_yen[ok]])]
        return places[rows], cost_yen[rows]

    def field(self, designs: Sequence[Design]) -> tuple[Ints, Floats]:
        problem = self.problem
        known = [*designs, *(() if self.whole else self._cautious_designs())]
        places = np.array([position_of(design, problem.fine) for design in known])
        if self.whole:
            shape = tuple(map(len, problem.axes.values()))
            coarse = np.nonzero(np.broadcast_to(problem.scores(open_grid(problem.axes)).acceptable, shape))
            onto = [np.flatnonzero(np.isin(problem.fine[name], axis)) for name, axis in problem.axes.items()]
            places = np.vstack([places, np.transpose([fine[i] for fine, i in zip(onto, coarse, strict=True)])])
        return self._acceptable(np.unique(places, axis=0))

    def _cautious_designs(self) -> Iterator[Design]:
        """The cheapest with more and more margin, on the pier as drawn and on some of its hard samples."""
        problem, order = self.problem, np.argsort(-self.hardness, kind="stable")
        if problem.search_seconds * len(_MARGINS) * (1 + _HARD_SAMPLES) > EXACT_S:
            return
        hard = order[np.linspace(0, self.allowed, _HARD_SAMPLES).astype(int)]
        for sample in (None, *hard):
            with contextlib.suppress(UnsolvableError):
                pier = problem.pier if sample is None else self.scatter.sample(self.changes[sample])
                for most in (share * problem.goals.max_utilization for share in _MARGINS):
                    yield exact.best_design(problem.method, pier, problem.axes, problem.settings.prices, most)

    def _heat(self, places: Ints, cost_yen: Floats, samples: int) -> list[_Entry]:
        """Race over so many of the hardest samples. The best come first."""
        failures, short_by = np.zeros((2, len(places)), dtype=np.int64)
        alive = np.flatnonzero([tuple(place) not in self.rejected for place in places.tolist()])
        entered, designs = alive, self._designs(places[alive])
        for done, sample in enumerate(np.argsort(-self.hardness, kind="stable")[:samples]):
            if not len(alive):
                break
            verdict = self.scatter.judged(self.changes[sample], designs).verdict
            failed = np.broadcast_to(np.logical_not(verdict.ok), len(alive))
            failures[alive] += failed
            self.hardness[sample] += failed.mean()
            if (out := failures[alive] > self.allowed).any():
                short_by[alive[out]] = len(self.changes) - done
                alive = alive[~out]
                designs = self._designs(places[alive])
        entered = entered[np.argsort(short_by[entered], kind="stable")]
        return [_Entry(int(short_by[i]), cost_yen[i], int(failures[i]), tuple(places[i].tolist())) for i in entered]

    def _cheapest(self, places: Ints, cost_yen: Floats) -> _Entry | None:
        """The first to finish on all samples, or else the one that lasts longest."""
        leaders: list[_Entry] = []
        for rows in growing(np.arange(len(places)), self.width):
            leaders += self._heat(places[rows], cost_yen[rows], len(self.changes))[:1]
            if leaders and not leaders[-1].short_by:
                break
        return min(leaders, default=None)

    def run(self, field: tuple[Ints, Floats]) -> _Entry | None:
        best = self._cheapest(*field)
        if best is None or (self.whole and not self.problem.continuous):
            return best
        # Move on to better neighbours, judged on the hard samples alone; then race those that led on all samples.
        sizes, samples = [len(axis) for axis in self.problem.fine.values()], 4 * self.allowed + 32
        leader, led, idle = best, [best.place], 0
        for _ in range(_MOST_ROUNDS):
            near = [neighbour(leader.place, sizes, self.rng, 1 + n % 4) for n in range(2 * self.width)]
            places, cost_yen = self._acceptable(np.unique(near, axis=0))
            worth = (cost_yen < leader.cost_yen) | bool(leader.short_by)
            entries = self._heat(places[worth], cost_yen[worth], len(self.changes) if leader.short_by else samples)
            if entries and (entries[0].short_by, entries[0].cost_yen) < (leader.short_by, leader.cost_yen):
                leader, idle = entries[0], 0
                led += [entry.place for entry in entries[:8] if entry.short_by == leader.short_by]
            elif (idle := idle + 1) == _IDLE_ROUNDS:
                break
        return best if leader == best else self._cheapest(*self._acceptable(np.unique(led, axis=0)))
