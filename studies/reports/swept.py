"""A sweep's store as reports see it: the totals of each pier, and its designs as a block of the page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pierfit.studies.reports.packing import rounded
from pierfit.studies.reports.reduction import SweptGroup, sample_of
from pierfit.studies.reports.results import PENDING, Results
from pierfit.studies.store.arrays import code_of
from pierfit.studies.store.tables import VERDICT

_RATIO = "_utilization"
#: How many further numbers a design may carry, on average over the room that its pier has.
_MORE_A_DESIGN = 5


@dataclass
class Tally:
    designs: int = 0
    passing: int = 0
    least_yen: float | None = None


@dataclass
class SweptPier:
    methods: dict[str, Tally] = field(default_factory=dict)
    warnings: dict[str, str] = field(default_factory=dict)
    error: str | None = None


class Sweep:
    """Read from the batches' notes, which a half-finished store has too."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self.groups = {name: group for name, group in sorted(results.root.groups()) if "ok" in group}
        #: The values that the study asked to keep.
        self.kept: list[str] = results.attrs["settings"].get("sweep", {}).get("keep") or []
        self.piers = [SweptPier() for _ in results.ids]
        #: The name of the check that each number in ``governing`` stands for.
        self.checks: dict[int, str] = {}
        for note in results.notes:
            self.checks |= {code_of(name): name for names in note["names"] for name in names["checks"]}
            for found in note["piers"]:
                pier = self.piers[found["index"]]
                pier.warnings, pier.error = pier.warnings | found["warnings"], pier.error or found["error"]
                tally = pier.methods.setdefault(note["method"], Tally())
                tally.designs, tally.passing = tally.designs + found["designs"], tally.passing + found["passing"]
                tally.least_yen = min((y for y in (tally.least_yen, found["least_yen"]) if y is not None), default=None)

    def cheapest(self, pier: SweptPier) -> tuple[str | None, float | None]:
        """A method that is not ranked counts only where the pier has no other."""
        rivals = [name for name in pier.methods if self.groups[name].attrs.get("ranked", True)] or list(pier.methods)
        costs = [(yen, name) for name in rivals if (yen := pier.methods[name].least_yen) is not None]
        return min(costs)[::-1] if costs else (None, None)

    def status(self, pier: SweptPier) -> str:
        if pier.error:
            return "error"
        if self.cheapest(pier)[0]:
            return "feasible"
        if not self._results.attrs.get("complete"):
            return PENDING
        return "no_feasible_design" if pier.methods else "not_served"

    def spaces(self, indices: Sequence[int], most: int) -> Iterator[dict[str, Any]]:
        """For each of those piers, at most ``most`` designs of each method, by method."""
        readers = {name: SweptGroup(group) for name, group in self.groups.items()}
        axes = {name: [reader.arrays[dim][:] for dim in reader.dims] for name, reader in readers.items()}
        for index in indices:
            found = {name: self._space(readers[name], axes[name], index, most) for name in self.piers[index].methods}
            yield {name: space | self.about(name) for name, space in sorted(found.items()) if space}

    def about(self, method: str) -> dict[str, Any]:
        attrs = self.groups[method].attrs
        return {"fixed": attrs.get("fixed", {}), "titles": attrs.get("check_titles", {})}

    def _space(self, reader: SweptGroup, axes: Sequence[Any], pier: int, most: int) -> dict[str, Any] | None:
        if not (sample := sample_of(reader, pier, most)):
            return None
        keep = self.kept
        more = [name for name in reader.arrays if name not in VERDICT and (name in keep or name.endswith(_RATIO))]
        if len(more) * len(sample.flat) > _MORE_A_DESIGN * most:
            more = [name for name in more if name in keep][:_MORE_A_DESIGN]
        found = reader.gather([*VERDICT, *more], pier, sample.flat)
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
            "cost": [rounded(yen) for yen in found["cost_yen"].round().tolist()],
            "utilization": [rounded(ratio) for ratio in found["utilization"].tolist()],
            "checks": [self.checks.get(code) for code in codes.tolist()],
            "governing": governing.tolist(),
            "more": {
                name: [rounded(value, 5) for value in found[name].tolist()]
                for name in more
                if not np.isnan(found[name]).all()
            },
            "best": int(np.searchsorted(flat, sample.best)),
            **{name: getattr(sample, name) for name in ("designs", "passing", "exact_maps", "planes")},
        }
