"""Cuts a pier's block out of an earlier sweep, whose grid and chunks may differ since other piers changed."""

import functools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.methods import registry
from pierfit.studies.jobs.resume import NOTES
from pierfit.studies.jobs.reuse import Earlier
from pierfit.studies.jobs.sweep.batch import VERDICT_KINDS, PierBlock, SweepBatch
from pierfit.studies.jobs.sweep.grids import PIER_KEY, variants
from pierfit.studies.model import spaces
from pierfit.studies.store.arrays import missing
from pierfit.studies.store.reading import records


@dataclass
class _Swept:
    """What the notes say of one pier and method."""

    blocks: int = 0
    names: list[dict[str, Any]] = field(default_factory=list)
    warnings: dict[str, str] = field(default_factory=dict)

    def all_of(self, kind: str) -> set[str]:
        return {name for names in self.names for name in names[kind]}


class EarlierSweep:
    def __init__(self, store: Earlier, keep: Sequence[str] | None) -> None:
        self.store, self._swept = store, dict[tuple[str, int], _Swept]()
        self._slab = functools.lru_cache(maxsize=512)(self._read_slab)
        self._axis = functools.cache(self._read_axis)
        self._batch = -1
        if store.root.attrs.get("kept") != ("all" if keep is None else list(keep)):
            return  # the edit took the sweep across the size up to which it keeps every value
        for note in filter(None, records(store.root, NOTES)):
            for pier in (pier for pier in note["piers"] if not pier["error"]):
                swept = self._swept.setdefault((note["method"], pier["index"]), _Swept())
                swept.blocks += 1
                swept.warnings |= pier["warnings"]
                if note["names"][pier["names"]] not in swept.names:
                    swept.names.append(note["names"][pier["names"]])

    def _read_axis(self, path: str) -> dict[Any, int]:
        array: Any = self.store.array(path)
        return {value: place for place, value in enumerate(array[:].tolist())}

    def _read_slab(self, path: str, start: int, places: tuple[tuple[int, ...], ...]) -> Any:
        array: Any = self.store.array(path)
        spans = [slice(min(own), max(own) + 1) for own in places]
        slab = array[(slice(start, start + array.chunks[0]), *spans)]
        for axis, own in enumerate(places, 1):
            if len(own) != slab.shape[axis] or list(own) != sorted(own):
                slab = slab.take(np.array(own) - min(own), axis)
        return slab

    def block(self, batch: SweepBatch, pier: Pier) -> PierBlock | None:
        grid, row = batch.grid, self.store.rows.get(pier.id, -1)
        if (swept := self._swept.get((grid.method, row))) is None:
            return None
        ok: Any = self.store.array(f"{grid.method}/ok")
        whole = math.prod(-(-n // chunk) for n, chunk in zip(ok.shape[1:], ok.chunks[1:], strict=True))
        if swept.blocks != whole or tuple(ok.metadata.dimension_names) != grid.dims:
            return None
        if batch.number != self._batch:
            self._batch = batch.number
            self._slab.cache_clear()

        axes = {**{PIER_KEY + key: values for key, values in grid.pier_keys.items()}, **grid.variables}
        here, there = [], []
        for (name, values), part in zip(axes.items(), batch.region[1:], strict=True):
            places = self._axis(f"{grid.method}/{name}")
            here.append([i for i, value in enumerate(values[part]) if value in places])
            there.append(tuple(places[value] for value in values[part] if value in places))
            if len(here[-1]) < len(values[part]) and not _has_own_values(batch, pier, name):
                return None
        if not all(here):
            return PierBlock()
        block = PierBlock(
            checks={name: title for names in swept.names for name, title in names["checks"].items()},
            placeholder_prices=swept.all_of("placeholder_prices"),
            warnings=swept.warnings,
        )
        within = row % ok.chunks[0]
        for name in sorted(swept.all_of("arrays")):
            path = f"{grid.method}/{name}"
            block.arrays[name] = missing(VERDICT_KINDS.get(name, "number"), batch.shape[1:])
            block.arrays[name][np.ix_(*here)] = self._slab(path, row - within, tuple(there))[within]
            block.titles[name] = str(self.store.array(path).attrs["long_name"])
        return block


def _has_own_values(batch: SweepBatch, pier: Pier, variable: str) -> bool:
    """If so, the earlier grid had them all. A pier without the variable fills whatever values other piers bring."""
    method = registry.methods_for(pier.type_name)[batch.grid.method]
    given = spaces.given_for(method, batch.settings)
    return all(variable in spaces.axes_of(method, one, given) for one in variants(pier, batch.grid.pier_keys))
