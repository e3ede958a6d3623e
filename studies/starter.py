"""``init``: a commented study and an inventory to start from."""

from importlib import resources
from pathlib import Path

from pierfit.studies.faults import Fault, InputError, refuse
from pierfit.studies.inputs.study import PathLike


def init(folder: PathLike = ".") -> list[Path]:
    """Copy the example files into ``folder`` and return their paths. No file is ever replaced."""
    examples = resources.files("pierfit.studies.examples").iterdir()
    contents = {
        Path(folder, file.name): file.read_bytes() for file in examples if file.name.endswith((".toml", ".csv"))
    }
    if taken := [path for path in contents if path.exists()]:
        raise InputError(Fault(str(path), "already exists; give init another folder") for path in sorted(taken))
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
        for path, content in contents.items():
            path.write_bytes(content)
    except OSError as error:
        raise refuse(folder, f"cannot be written: {error.strerror}") from error
    return sorted(contents)
