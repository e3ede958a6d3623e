"""``synth``: a made-up inventory, for trying the product and for benchmarks."""

from pathlib import Path

from pierfit.studies.inputs.starters import is_synthetic_csv, synthetic_csv
from pierfit.studies.model.study import PathLike
from pierfit.studies.reports.files import free_path, replacing


def _is_synthetic(path: Path) -> bool:
    with path.open("rb") as file:
        return is_synthetic_csv(file)


def synth(
    output: PathLike, *, piers: int, pier_type: str | None = None, seed: int = 0, overwrite: bool = False
) -> Path:
    """Write a CSV inventory of synthetic piers, of one type or a mix. The same seed gives the same piers."""
    with replacing(path := free_path(output, (".csv",), "en", overwrite, _is_synthetic)) as partial:
        partial.write_bytes(synthetic_csv(piers, pier_type, seed))
    return path
