"""The designs of a sweep as a block of the page."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pierfit.studies.reports.page.packing import rounded
from pierfit.studies.reports.page.reduction import SweptGroup, sample_of
from pierfit.studies.store.groups import VERDICT
from pierfit.studies.store.sweeps import RATIO, Sweep

#: How many further numbers a design may carry, on average over the room that its pier has.
_MORE_A_DESIGN = 5


def spaces_of(sweep: Sweep, rows: Sequence[int], most: int) -> Iterator[dict[str, Any]]:
    """For each of those piers, at most ``most`` designs of each method, by method."""
    readers = {name: SweptGroup(group) for name, group in sweep.groups.items()}
    axes = {name: [reader.arrays[dim][:] for dim in reader.dims] for name, reader in readers.items()}
    for row in rows:
        found = {name: _space(sweep, readers[name], axes[name], row, most) for name in sweep.piers[row].methods}
        yield {name: space | sweep.about(name) for name, space in sorted(found.items()) if space}


def _space(sweep: Sweep, reader: SweptGroup, axes: Sequence[Any], pier: int, most: int) -> dict[str, Any] | None:
    if not (sample := sample_of(reader, pier, most)):
        return None
    keep = sweep.wanted
    more = [name for name in reader.arrays if name not in VERDICT and (name in keep or name.endswith(RATIO))]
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
