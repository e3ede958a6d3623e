"""What the exact searches share, and one for spaces whose costs are known at once and whose checks are dear."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, UNFIT, Verdict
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


def _by_rising(cost_yen: Floats, index: Ints) -> Iterator[Ints]:
    """In growing pieces. The answer is mostly among the first, so the rest is sorted only when it is asked for."""
    first = min(7 * _FIRST_VISIT, len(index))
    parts = np.split(index[np.argpartition(cost_yen[index], first - 1)], [first]) if first else []
    for part, count in zip(parts, (_FIRST_VISIT, 8 * _FIRST_VISIT), strict=False):
        yield from growing(part[np.argsort(cost_yen[part])], count)


def cheapest(
    cost_yen: Floats,
    stages: Sequence[Callable[[Ints], Verdict]],
    most_utilization: float,
    limits: Verdict | None = None,
) -> tuple[int, float]:
    """The index of the cheapest design that passes, or else of the cheapest nearest miss; of equals, the first.

    With it comes its `checks.miss_of`. ``limits`` judges those of fit for every design, and a stage judges some of the
    other checks for the designs at the indices given. A design goes on only while it can still be the answer.
    """
    cost_yen = np.nan_to_num(cost_yen, nan=np.inf)
    most, count = most_utilization * (1 + TOLERANCE), len(cost_yen)
    fits = np.ones(count, dtype=bool) if limits is None else limits.ok
    ok, worst = fits.copy(), np.zeros(count) if limits is None else limits.utilization.copy()
    reached, least_yen, least_miss = np.zeros(count, dtype=np.int8), np.inf, np.inf

    def finish(visit: Ints, may_win: Callable[[Ints], Bools]) -> Ints:
        for n, stage in enumerate(stages):
            visit = visit[may_win(visit)]
            if len(due := visit[reached[visit] == n]):
                verdict = stage(due)
                ok[due] &= verdict.ok
                worst[due], reached[due] = np.maximum(worst[due], verdict.utilization), n + 1
        return visit[may_win(visit)]

    def may_pass(i: Ints) -> Bools:
        return ok[i] & (worst[i] <= most) & (cost_yen[i] <= least_yen * (1 + SAME))

    def miss(i: Ints) -> Floats:
        return np.where(fits[i], worst[i], UNFIT * worst[i])

    def may_be_nearest(i: Ints) -> Bools:
        as_near = (miss(i) <= least_miss * (1 + SAME)) & (cost_yen[i] <= least_yen * (1 + SAME))
        return as_near | (miss(i) < least_miss * (1 - SAME))

    found = list[Ints]()
    for visit in _by_rising(cost_yen, np.flatnonzero(fits)):
        if cost_yen[visit[0]] > least_yen * (1 + SAME):
            break
        found.append(finish(visit, may_pass))
        least_yen = cost_yen[found[-1]].min(initial=least_yen)
    if least_yen < np.inf:
        return int((best := np.concatenate(found))[may_pass(best)].min()), 0.0
    best = np.arange(0)
    for visit in growing(np.lexsort((cost_yen, miss(np.arange(count))))):
        best = np.concatenate([best, finish(visit, may_be_nearest)])
        least_miss = miss(best).min()
        best = best[miss(best) <= least_miss * (1 + SAME)]
        least_yen = cost_yen[best].min()
    return int(best[may_be_nearest(best)].min()), float(least_miss)
