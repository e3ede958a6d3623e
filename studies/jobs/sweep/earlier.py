"""Cuts a pier's block out of an earlier sweep, whose grid and chunks may differ since other piers changed."""

import functools
from typing import Any

import numpy as np

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import variants
from pierfit.studies.jobs.reuse import Earlier
from pierfit.studies.jobs.sweep.batch import SweepBatch
from pierfit.studies.model import spaces
from pierfit.studies.model.blocks import block_count
from pierfit.studies.store.sweeps import PierBlock, Sweep


class EarlierSweep:
    def __init__(self, earlier: Earlier) -> None:
        self._rows, self._sweep, self._array = earlier.rows, Sweep(earlier.results), earlier.results.array
        self._slab = functools.lru_cache(maxsize=512)(self._read_slab)
        self._axis = functools.cache(self._read_axis)
        self._batch = -1

    def _read_axis(self, path: str) -> dict[Any, int]:
        return {value: place for place, value in enumerate(self._array(path)[:].tolist())}

    def _read_slab(self, path: str, start: int, places: tuple[tuple[int, ...], ...]) -> Any:
        array, spans = self._array(path), [slice(min(own), max(own) + 1) for own in places]
        slab = array[(slice(start, start + array.chunks[0]), *spans)]
        for axis, own in enumerate(places, 1):
            if len(own) != slab.shape[axis] or list(own) != sorted(own):
                slab = slab.take(np.array(own) - min(own), axis)
        return slab

    def block(self, batch: SweepBatch, pier: Pier) -> PierBlock | None:
        grid, row = batch.grid, self._rows.get(pier.id, -1)
        swept = self._sweep.piers[row].methods.get(grid.method) if pier.id in self._rows else None
        # An edit may have taken the sweep across the size up to which it keeps every value.
        if not swept or self._sweep.kept != batch.keep:
            return None
        ok = self._array(f"{grid.method}/ok")
        same_axes = list(ok.metadata.dimension_names[1:]) == list(grid.axes)
        if not same_axes or swept.blocks != block_count(ok.shape[1:], ok.chunks[1:]):
            return None
        if batch.number != self._batch:
            self._batch = batch.number
            self._slab.cache_clear()

        here, there = [], []
        for (name, values), part in zip(grid.axes.items(), batch.region[1:], strict=True):
            places = self._axis(f"{grid.method}/{name}")
            here.append([i for i, value in enumerate(values[part]) if value in places])
            there.append(tuple(places[value] for value in values[part] if value in places))
            if name in swept.lacks or (len(here[-1]) < len(values[part]) and not _has_own_values(batch, pier, name)):
                return None
        if not all(here):
            return PierBlock()
        (block, names), within = swept.empty_block(), row % ok.chunks[0]
        for name in names:
            path = f"{grid.method}/{name}"
            block.array(name, batch.shape[1:])[np.ix_(*here)] = self._slab(path, row - within, tuple(there))[within]
            block.titles[name] = str(self._array(path).attrs["long_name"])
        return block


def _has_own_values(batch: SweepBatch, pier: Pier, variable: str) -> bool:
    """If so, the earlier grid had them all. A pier without the variable lies at the first value that others bring."""
    method = registry.methods_for(pier.type_name)[batch.grid.method]
    given = spaces.given_for(method, spaces.as_chosen(batch.settings, pier))
    return all(variable in spaces.axes_of(method, one, given) for one in variants(pier, batch.grid.pier_keys))
