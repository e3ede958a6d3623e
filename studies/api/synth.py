"""``synth``: a made-up inventory, for trying the product and for benchmarks."""

import csv
from pathlib import Path

import numpy as np

from pierfit.kernels.methods import registry
from pierfit.studies.model.faults import InputError, refuse, unknown_key
from pierfit.studies.model.study import PathLike

_PIERS_A_BRIDGE = 6
_BRIDGES_A_ROUTE = 40


def synth(
    output: PathLike, *, piers: int, pier_type: str | None = None, seed: int = 0, overwrite: bool = False
) -> Path:
    """Write a CSV inventory of synthetic piers, of one type or a mix. The same seed gives the same piers."""
    path, kinds = Path(output), registry.pier_types()
    if pier_type is not None and pier_type not in kinds:
        raise InputError([unknown_key("--type", pier_type, kinds, "pier type")])
    if piers < 1 or seed < 0:
        raise refuse("synth", f"expected 1 pier or more and a seed of 0 or more, not {piers} and {seed}")
    if path.suffix.lower() != ".csv":
        raise refuse(path, "expected a name that ends in .csv")
    if path.exists() and not overwrite:
        raise refuse(path, "already exists; choose another name, or add --overwrite")
    rng, shares = np.random.default_rng(seed), np.array([kind.share for kind in kinds.values()])
    rows = []
    for n in range(piers):
        name = pier_type or str(rng.choice(list(kinds), p=shares / shares.sum()))
        bridge = n // _PIERS_A_BRIDGE
        labels = {
            "route": f"synthetic route {bridge // _BRIDGES_A_ROUTE + 1}",
            "bridge": f"synthetic bridge {bridge + 1}",
        }
        rows.append({"id": f"synthetic-{n + 1:05d}", "type": name, **labels, **kinds[name].synthetic(rng)})
    try:
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
            writer.writeheader()
            writer.writerows(rows)
    except (FileNotFoundError, PermissionError) as error:
        raise refuse(path, f"cannot be written: {error.strerror}") from error
    return path
