"""One chunk of a sweep, evaluated."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Evaluation, open_grid
from pierfit.kernels.methods import registry
from pierfit.studies.jobs.job import Output
from pierfit.studies.jobs.sweep.grids import Grid, variant
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import reason_for
from pierfit.studies.model.study import Settings
from pierfit.studies.store.arrays import Kind, code_of, missing
from pierfit.studies.store.tables import VERDICT, titles_of

VERDICT_KINDS: dict[str, Kind] = {"ok": "flag", "cost_yen": "number", "utilization": "number", "governing": "code"}


@dataclass
class PierBlock:
    """One pier's part of the chunk: its arrays by name, and what there is to say of it."""

    arrays: dict[str, Any] = field(default_factory=dict)
    titles: dict[str, str] = field(default_factory=dict)
    #: The title of each check, in English and Japanese.
    checks: dict[str, Sequence[str]] = field(default_factory=dict)
    placeholder_prices: set[str] = field(default_factory=set)
    warnings: dict[str, str] = field(default_factory=dict)
    error: str | None = None

    def names(self) -> dict[str, Any]:
        checks = {name: list(self.checks[name]) for name in sorted(self.checks)}
        return {"arrays": sorted(self.arrays), "checks": checks, "placeholder_prices": sorted(self.placeholder_prices)}

    def summary(self) -> dict[str, Any]:
        ok = self.arrays.get("ok", np.empty(0))
        passing_yen = self.arrays.get("cost_yen", np.empty(0))[ok == 1]
        return {
            "designs": int(np.count_nonzero(ok >= 0)),
            "passing": len(passing_yen),
            "least_yen": float(passing_yen.min()) if len(passing_yen) else None,
            "error": self.error,
            "warnings": self.warnings,
        }


@dataclass(frozen=True)
class SweepBatch:
    number: int
    grid: Grid
    region: tuple[slice, ...]
    #: The piers of the region that the method serves, each with its index.
    pieces: Sequence[tuple[int, Pier]]
    settings: Settings
    #: The values to store besides the verdict; None for all.
    keep: Sequence[str] | None

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(part.stop - part.start for part in self.region)

    @property
    def size(self) -> int:
        return len(self.pieces) * math.prod(self.shape[1:])

    def solve(self, piece: tuple[int, Pier]) -> PierBlock:
        block, keys = PierBlock(), self.grid.pier_keys
        values = [list(enumerate(axis[part])) for axis, part in zip(keys.values(), self.region[1:], strict=False)]
        for combination in itertools.product(*values):
            try:
                changed = variant(piece[1], {name: value for name, (_, value) in zip(keys, combination, strict=True)})
                self._evaluate(changed, tuple(i for i, _ in combination), block)
            except Exception as error:
                block.error = block.error or reason_for(error)
        return block

    def lost(self, piece: tuple[int, Pier], reason: str) -> PierBlock:
        return PierBlock(error=reason)

    def _evaluate(self, pier: Pier, outer: tuple[int, ...], block: PierBlock) -> None:
        method = registry.methods_for(pier.type_name)[self.grid.method]
        own = spaces.axes_of(method, pier, spaces.given_for(method, self.settings))
        # Of the grid's values, this pier may take only some: default catalogues are scaled to the pier.
        axes, places = {}, []
        for (name, values), part in zip(self.grid.variables.items(), self.region[1 + len(outer) :], strict=True):
            axis = np.array(values[part])
            places.append(np.flatnonzero(np.isin(axis, own[name])) if name in own else np.arange(len(axis)))
            axes[name] = axis[places[-1]]
        if not (spaces.size_of(axes) and spaces.size_of(own)):
            return
        designs = {name: array for name, array in open_grid(axes).items() if name in own}
        found = method.evaluate(
            pier, {name: axis.reshape(()) for name, axis in own.items() if name not in axes} | designs
        )
        whole = spaces.size_of(axes) == math.prod(self.shape[1 + len(outer) :])
        arrays = self._arrays(found)
        if found.inconclusive and np.any(arrays["ok"]):  # passing these checks shows nothing, so it is no verdict
            arrays["ok"] = np.where(arrays["ok"], -1, 0)
            block.error = block.error or found.inconclusive
        for name, array in arrays.items():
            if name not in block.arrays:
                block.arrays[name] = missing(VERDICT_KINDS.get(name, "number"), self.shape[1:])
            block.arrays[name][(*outer, ...)][... if whole else np.ix_(*places)] = array
        block.titles |= titles_of(method, pier) if self.keep != [] else {}
        block.warnings |= dict([method.notice] if method.notice else [])
        block.checks |= {check.name: check.rule.title for check in found.checks}
        block.warnings |= dict(notice.text for notice in found.notices if np.any(notice.when))
        for line in found.quantities:
            kinds = [None] if line.by is None else np.unique(line.by).tolist()
            if line.price and any(self.settings.prices.is_placeholder(line.price, kind) for kind in kinds):
                block.placeholder_prices.add(line.price.name)

    def _arrays(self, found: Evaluation) -> dict[str, Any]:
        verdict = judge(found.checks)
        codes = np.array([*(code_of(check.name) for check in found.checks), -1], dtype=np.int32)
        arrays = {
            "ok": verdict.ok,
            "cost_yen": self.settings.prices.cost_yen(found.quantities),
            "utilization": verdict.utilization,
            "governing": codes[verdict.governing],
        }
        if self.keep == []:
            return arrays
        values = found.all_values()
        values |= {f"{c.name}_utilization": np.where(c.applies, c.ratio, np.nan) for c in found.checks}
        return arrays | {name: value for name, value in values.items() if self.keep is None or name in self.keep}

    def pack(self, results: Sequence[PierBlock]) -> Output:
        blocks = {index: block for (index, _), block in zip(self.pieces, results, strict=True)}
        titles = {name: title for block in results for name, title in block.titles.items()} | VERDICT
        output = Output()
        for name in dict.fromkeys(name for block in results for name in block.arrays):
            kind = VERDICT_KINDS.get(name, "number")
            if self.shape[0] == 1:
                data = results[0].arrays[name][None]
            else:
                data = missing(kind, self.shape)
                for index, block in blocks.items():
                    if name in block.arrays:
                        data[index - self.region[0].start] = block.arrays[name]
            output.files |= self.grid.array(name, kind, titles.get(name)).encode(data, self.region)
        # Piers that have the same names, as most do, share one list of them.
        names, piers = [], []
        for index, block in blocks.items():
            if (own := block.names()) not in names:
                names.append(own)
            piers.append({"index": index, "names": names.index(own), **block.summary()})
        output.note = {
            "method": self.grid.method,
            "placeholder_prices": sorted({name for own in names for name in own["placeholder_prices"]}),
            "names": names,
            "piers": piers,
        }
        return output
