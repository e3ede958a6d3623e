"""The designs of a sweep that a page embeds, read from the store one chunk at a time.

A pier's designs are all kept if they fit. Otherwise these are, in this order and as far as they fit: the optimum; the
best design of each cell of the map of every two variables, which makes those maps exact; each plane of two variables
through the optimum; and an even lattice through it.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pierfit.studies.model.blocks import blocks
from pierfit.studies.reports.page.packing import rounded, with_titles
from pierfit.studies.store.sweeps import RATIO, SWEPT, Sweep, Tally

Flat = NDArray[np.int64]
_FAILS, _ABSENT = np.uint64(1 << 63), np.uint64(2**64 - 1)
#: How many further numbers a design may carry, on average over the room that its pier has.
_MORE_A_DESIGN = 5


class Sample(NamedTuple):
    """``flat`` indexes the pier's grid, in rising order. ``best`` is the cheapest pass, or else the nearest miss."""

    flat: Flat
    best: int
    designs: int
    passing: int
    exact_maps: bool
    planes: bool


class SweptGroup:
    """One method's group. It remembers the last chunk of each array, which the next pier often shares."""

    def __init__(self, group: Any) -> None:
        self.arrays: dict[str, Any] = dict(group.arrays())
        ok = self.arrays["ok"]
        self.dims: tuple[str, ...] = ok.metadata.dimension_names[1:]
        self.shape: tuple[int, ...] = ok.shape[1:]
        self._piers, *self._chunk = ok.chunks
        self.regions = list(blocks(self.shape, self._chunk))
        self._last: dict[str, tuple[Any, Any]] = {}

    def read(self, name: str, pier: int, region: tuple[slice, ...]) -> NDArray[Any]:
        first = pier - pier % self._piers
        where = (slice(first, first + self._piers), *region)
        if name not in self._last or self._last[name][0] != where:
            self._last[name] = where, self.arrays[name][where]
        return np.asarray(self._last[name][1][pier - first])

    def gather(self, names: Sequence[str], pier: int, flat: Flat) -> dict[str, NDArray[Any]]:
        """The arrays' values at those places. Only the chunks that hold one are read."""
        if not self.shape:
            return {name: self.read(name, pier, ()).reshape(1)[flat] for name in names}
        found = {name: np.empty(len(flat), self.arrays[name].dtype) for name in names}
        corner, within = np.divmod(np.array(np.unravel_index(flat, self.shape)), np.array(self._chunk)[:, None])
        numbers = np.ravel_multi_index(tuple(corner), tuple(-(-np.array(self.shape) // self._chunk)))
        order = np.argsort(numbers, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1):
            region = self.regions[numbers[rows[0]]]
            for name in names:
                found[name][rows] = self.read(name, pier, region)[tuple(within[:, rows])]
        return found


def _merits(ok: NDArray[Any], cost_yen: NDArray[Any], utilization: NDArray[Any]) -> NDArray[np.uint64]:
    """Integers that sort passes by cost, then failures by utilization: positive floats sort as their bits do."""
    bits = np.abs(np.where(ok == 1, cost_yen, utilization)).view(np.uint64)
    return np.where(ok == 1, bits, np.where(ok == 0, bits | _FAILS, _ABSENT))


def _pair_minima(array: NDArray[Any]) -> Iterator[tuple[tuple[int, int], NDArray[Any]]]:
    """For every two axes, the least over all others. Sharing partial minima costs a few passes, not one a pair."""
    for i in range(count := array.ndim):
        rest = array
        for j in range(i + 1, count):
            yield (i, j), rest.reshape(*rest.shape[:2], -1).min(axis=2)
            rest = rest.min(axis=1)
        array = array.min(axis=0)


class _Maps:
    """The best design so far in each cell of each map."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self._shape = shape
        pairs = list(itertools.combinations(range(len(shape)), 2))
        self._merit = {(i, j): np.full((shape[i], shape[j]), _ABSENT) for i, j in pairs}
        self._flat = {pair: np.full(merit.shape, -1) for pair, merit in self._merit.items()}

    def add(self, merits: NDArray[np.uint64], region: tuple[slice, ...]) -> None:
        # A design's place in the chunk takes the lowest bits of its merit, so that a minimum tells whose it is.
        mask = np.uint64((1 << merits.size.bit_length()) - 1)
        tagged = (merits & ~mask) | np.arange(merits.size, dtype=np.uint64).reshape(merits.shape)
        for (i, j), least in _pair_minima(tagged):
            places = (least & mask).astype(np.int64)
            merit, cells = merits.ravel()[places], (region[i], region[j])
            if (better := merit < self._merit[i, j][cells]).any():
                self._merit[i, j][cells][better] = merit[better]
                self._flat[i, j][cells][better] = _in_grid(places[better], region, self._shape)

    def winners(self) -> Flat:
        flat = np.concatenate([np.empty(0, np.int64), *(cells.ravel() for cells in self._flat.values())])
        return np.unique(flat[flat >= 0])


def _in_grid(places: Flat, region: tuple[slice, ...], shape: tuple[int, ...]) -> Flat:
    if not shape:
        return places
    within = np.unravel_index(places, [part.stop - part.start for part in region])
    return np.asarray(np.ravel_multi_index([i + part.start for i, part in zip(within, region, strict=True)], shape))


def _product(axes: Sequence[Any], shape: tuple[int, ...]) -> Flat:
    return np.ravel(np.ravel_multi_index(np.ix_(*axes), shape))


def _lattice(used: Sequence[Flat], best: Sequence[int], room: int) -> list[Flat]:
    """Every n-th value of each axis, counted from the optimum's. The longest axis is thinned until the lattice fits."""
    strides, axes = [1] * len(used), list(used)
    while math.prod(map(len, axes)) > max(room, 1):
        i = max(range(len(axes)), key=lambda i: len(axes[i]))
        strides[i] += 1 + strides[i] // 8
        axes[i] = used[i][int(np.searchsorted(used[i], best[i])) % strides[i] :: strides[i]]
    return axes


def sample_of(group: SweptGroup, pier: int, most: int) -> Sample | None:
    """At most ``most`` designs of a pier; None if it has none yet. Some of the places may turn out to be empty."""
    shape, size = group.shape, math.prod(group.shape)
    maps = _Maps(shape) if size > most else None
    used = [np.zeros(n, bool) for n in shape]
    every, designs, passing, best, least = [], 0, 0, -1, _ABSENT
    for region in group.regions:
        ok = group.read("ok", pier, region)
        if not (present := ok >= 0).any():
            continue
        designs, passing = designs + int(present.sum()), passing + int((ok == 1).sum())
        merits = _merits(ok, group.read("cost_yen", pier, region), group.read("utilization", pier, region))
        if merits.min() < least:
            least, best = merits.min(), int(_in_grid(np.array([merits.argmin()]), region, shape)[0])
        if designs <= most:
            every.append(_in_grid(np.flatnonzero(present), region, shape))
        if maps:
            maps.add(merits, region)
            for i, part in enumerate(region):
                used[i][part] |= present.reshape(len(present), -1).any(axis=1)
                present = np.asarray(present.any(axis=0))
    if not designs:
        return None
    if designs <= most or not maps:
        return Sample(np.sort(np.concatenate(every)), best, designs, passing, True, True)

    axes, centre = [np.flatnonzero(mask) for mask in used], [int(i) for i in np.unravel_index(best, shape)]
    flat, kept = np.array([best]), []
    planes = [
        _product([axes[k] if k in pair else [centre[k]] for k in range(len(shape))], shape)
        for pair in itertools.combinations(range(len(shape)), 2)
    ]
    for more in (maps.winners(), np.concatenate([flat, *planes])):
        joined = np.union1d(flat, more)
        kept.append(len(shape) > 1 and len(joined) <= most)
        flat = joined if kept[-1] else flat
    flat = np.union1d(flat, _product(_lattice(axes, centre, most - len(flat) + 1), shape))
    return Sample(flat, best, designs, passing, *kept)


def spaces_of(sweep: Sweep, rows: Sequence[int], most: int) -> Iterator[dict[str, Any]]:
    """For each of those piers, at most ``most`` designs of each method, by method."""
    readers = {name: SweptGroup(group) for name, group in sweep.groups.items()}
    axes = {name: [reader.arrays[dim][:] for dim in reader.dims] for name, reader in readers.items()}
    for row in rows:
        found = {name: _space(sweep, readers[name], axes[name], row, most) for name in sweep.piers[row].methods}
        tallies = sweep.piers[row].methods
        yield {
            name: space | sweep.about(name) | _tallied(tallies[name]) for name, space in sorted(found.items()) if space
        }


def _tallied(tally: Tally) -> dict[str, Any]:
    firm = {
        "firm_designs": tally.firm,
        "least_firm_yen": tally.least_firm_yen,
        "open_items": list(map(with_titles, tally.open_items)),
    }
    return firm | {"lacks": sorted(tally.lacks)}


def _space(sweep: Sweep, reader: SweptGroup, axes: Sequence[Any], pier: int, most: int) -> dict[str, Any] | None:
    if not (sample := sample_of(reader, pier, most)):
        return None
    keep = sweep.wanted
    more = [name for name in reader.arrays if name not in SWEPT and (name in keep or name.endswith(RATIO))]
    if len(more) * len(sample.flat) > _MORE_A_DESIGN * most:
        more = [name for name in more if name in keep][:_MORE_A_DESIGN]
    found = reader.gather([*(name for name in SWEPT if name in reader.arrays), *more], pier, sample.flat)
    present = found["ok"] >= 0
    flat, found = sample.flat[present], {name: column[present] for name, column in found.items()}
    variables = []
    for name, axis, places in zip(reader.dims, axes, np.unravel_index(flat, reader.shape or (1,)), strict=False):
        own, at = np.unique(places, return_inverse=True)
        variables.append({"name": name, "values": axis[own].tolist(), "at": at.tolist()})
    codes, governing = np.unique(found["governing"], return_inverse=True)
    return {
        "variables": variables,
        "ok": found["ok"].tolist(),
        "firm": found["firm"].tolist() if "firm" in found else None,
        "cost": [rounded(yen) for yen in found["cost_yen"].round().tolist()],
        "utilization": [rounded(ratio) for ratio in found["utilization"].tolist()],
        "checks": [sweep.governing.get(code) for code in codes.tolist()],
        "governing": governing.tolist(),
        "more": {
            name: [rounded(value, 5) for value in found[name].tolist()]
            for name in more
            if not np.isnan(found[name]).all()
        },
        "best": int(np.searchsorted(flat, sample.best)),
        **{name: getattr(sample, name) for name in ("designs", "passing", "exact_maps", "planes")},
    }
