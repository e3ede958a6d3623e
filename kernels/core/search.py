"""What the exact searches share, and one for spaces whose costs are known at once and whose checks are dear."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, Verdict
from pierfit.kernels.numerics.arrays import Array, Bools, Floats, Ints

#: Costs or utilizations that differ by less than this share are equal.
SAME = 1e-12
_FIRST_VISIT = 256


class Candidate(NamedTuple):
    """The lesser of two is the better: it passes or misses by less, then it is cheaper, preferred, or earlier."""

    #: As `checks.miss_of` gives it.
    miss: float
    cost_yen: float
    preference: float
    position: tuple[int, ...]

    def beats(self, other: "Candidate | None") -> bool:
        if other is None:
            return True
        for mine, theirs in zip(self[:3], other[:3], strict=True):
            if not math.isclose(mine, theirs, rel_tol=SAME):
                return mine < theirs
        return self.position < other.position


def best_of(miss: Array, cost_yen: Array, preference: Array, shape: tuple[int, ...]) -> Candidate:
    """The best of a batch of that shape, with its position in the batch."""
    left, least = np.ones(shape, dtype=bool), []
    for key in (miss, cost_yen, preference):
        key = np.where(np.isnan(key), np.inf, key)
        least.append(float(np.min(np.broadcast_to(key, shape), where=left, initial=np.inf)))
        left &= key <= least[-1] + SAME * abs(least[-1])
    return Candidate(least[0], least[1], least[2], tuple(map(int, np.unravel_index(left.argmax(), shape))))


def growing(order: Ints, count: int = _FIRST_VISIT, most: int = 2**16) -> Iterator[Ints]:
    """An order in pieces that double, so that neither the calls nor the needless work add up to much."""
    start = 0
    while start < len(order):
        yield order[start : start + count]
        start, count = start + count, min(2 * count, most)


def cheapest(cost_yen: Floats, stages: Sequence[Callable[[Ints], Verdict]], most_utilization: float) -> int:
    """The index of the cheapest design that passes, or else of the cheapest nearest miss; of equals, the first.

    A stage judges some of the checks for the designs at the indices given. A design goes on to the next stage only
    while it can still be the answer.
    """
    most = most_utilization * (1 + TOLERANCE)
    ok, worst = np.ones(len(cost_yen), dtype=bool), np.zeros(len(cost_yen))
    reached = np.zeros(len(cost_yen), dtype=np.int64)

    def finish(visit: Ints, may_win: Callable[[Ints], Bools]) -> Ints:
        for n, stage in enumerate(stages):
            visit = visit[may_win(visit)]
            if len(due := visit[reached[visit] == n]):
                verdict = stage(due)
                ok[due] &= verdict.ok
                worst[due], reached[due] = np.maximum(worst[due], verdict.utilization), n + 1
        return visit[may_win(visit)]

    least_yen = least_miss = np.inf
    for visit in growing(np.argsort(cost_yen)):
        if cost_yen[visit[0]] > least_yen * (1 + SAME):
            break
        passing = finish(visit, lambda i: ok[i] & (worst[i] <= most) & (cost_yen[i] <= least_yen * (1 + SAME)))  # noqa: B023
        least_yen = cost_yen[passing].min(initial=least_yen)
    best = ok & (worst <= most) & (reached == len(stages))
    if not best.any():
        for visit in growing(np.argsort(worst)):
            least_miss = worst[finish(visit, lambda i: worst[i] <= least_miss * (1 + SAME))].min(initial=least_miss)  # noqa: B023
        best = worst <= least_miss * (1 + SAME)
    return int(np.argmax(best & (cost_yen <= cost_yen[best].min() * (1 + SAME))))
