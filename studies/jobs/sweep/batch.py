"""One chunk of a sweep, evaluated."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pierfit.kernels.core.checks import Verdict, judge
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Evaluation, open_grid
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import variant
from pierfit.studies.model import spaces
from pierfit.studies.model.open_items import as_items, openness_of
from pierfit.studies.model.outcomes import reason_for
from pierfit.studies.model.statuses import swept_flags
from pierfit.studies.model.study import Settings
from pierfit.studies.store.arrays import code_of
from pierfit.studies.store.groups import titles_of
from pierfit.studies.store.notes import Output
from pierfit.studies.store.sweeps import RATIO, Grid, PierBlock, encode_blocks, merged


@dataclass(frozen=True)
class SweepBatch:
    number: int
    grid: Grid
    region: tuple[slice, ...]
    #: The piers of the region that the method serves, and their rows in the store.
    pieces: Sequence[Pier]
    rows: Sequence[int]
    settings: Settings
    #: The values to store besides the verdict; None for all.
    keep: Sequence[str] | None

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(part.stop - part.start for part in self.region)

    @property
    def size(self) -> int:
        return len(self.pieces) * math.prod(self.shape[1:])

    def solve(self, piece: Pier) -> PierBlock:
        block, keys = PierBlock(), self.grid.pier_keys
        values = [list(enumerate(axis[part])) for axis, part in zip(keys.values(), self.region[1:], strict=False)]
        for combination in itertools.product(*values):
            try:
                changed = variant(piece, {name: value for name, (_, value) in zip(keys, combination, strict=True)})
                self._evaluate(changed, tuple(i for i, _ in combination), block)
            except Exception as error:
                block.error = block.error or reason_for(error)
        return block

    def lost(self, piece: Pier, reason: Text) -> PierBlock:
        return PierBlock(error=reason)

    def _evaluate(self, pier: Pier, outer: tuple[int, ...], block: PierBlock) -> None:
        method = registry.methods_for(pier.type_name)[self.grid.method]
        own = spaces.axes_of(method, pier, spaces.given_for(method, settings := spaces.as_chosen(self.settings, pier)))
        lacks = spaces.lacking(method, settings, own, [*self.grid.variables, *self.grid.attrs["fixed"]])
        # Of the grid's values, this pier may take only some: default catalogues are scaled to the pier. Where it
        # lacks the variable, its designs lie at the first value alone.
        axes, places = {}, []
        for (name, values), part in zip(self.grid.variables.items(), self.region[1 + len(outer) :], strict=True):
            axis = np.array(values[part])
            places.append(np.flatnonzero(np.isin(axis, own.get(name, values[:1]))))
            axes[name] = axis[places[-1]]
        if not (spaces.size_of(axes) and spaces.size_of(own)):
            return
        designs = {name: array for name, array in open_grid(axes).items() if name in own}
        fixed = {name: axis.reshape(()) for name, axis in own.items() if name not in axes}
        found = method.evaluate(pier, fixed | designs)
        verdict = judge(found.checks)
        whole = spaces.size_of(axes) == math.prod(self.shape[1 + len(outer) :])
        arrays = self._arrays(found, verdict)
        arrays["ok"] = arrays["firm"] = swept_flags(found, verdict.ok)
        if (openness := openness_of(method, pier, fixed | designs, found, verdict)).items:
            arrays["firm"] = verdict.ok & ~openness.is_open
            items = [item for item in openness.items if np.any(verdict.ok & item.when)]
            block.open_items = merged(block.open_items, as_items(items))
        for name, array in arrays.items():
            block.array(name, self.shape[1:])[(*outer, ...)][... if whole else np.ix_(*places)] = array
        block.titles |= titles_of(method, pier) if self.keep != [] else {}
        block.warnings |= dict([method.notice] if method.notice else [])
        block.warnings |= dict(spaces.lack_warnings(method, lacks))
        block.lacks.update(lacks)
        block.checks |= {check.name: check.rule.title for check in found.checks}
        block.warnings |= dict(notice.text for notice in found.notices if np.any(notice.when))
        for line in found.quantities:
            kinds = [None] if line.by is None else np.unique(line.by).tolist()
            if line.price and any(self.settings.prices.is_placeholder(line.price, kind) for kind in kinds):
                block.placeholder_prices.add(line.price.name)

    def _arrays(self, found: Evaluation, verdict: Verdict) -> dict[str, Any]:
        codes = np.array([*(code_of(check.name) for check in found.checks), -1], dtype=np.int32)
        arrays = {
            "cost_yen": self.settings.prices.cost_yen(found.quantities),
            "utilization": verdict.utilization,
            "governing": codes[verdict.governing],
        }
        if self.keep == []:
            return arrays
        values = found.all_values()
        values |= {c.name + RATIO: np.where(c.applies, c.ratio, np.nan) for c in found.checks}
        return arrays | {name: value for name, value in values.items() if self.keep is None or name in self.keep}

    def pack(self, results: Sequence[PierBlock]) -> Output:
        return encode_blocks(self.grid, self.region, dict(zip(self.rows, results, strict=True)))
