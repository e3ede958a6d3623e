"""Reads the particulars that ``report --job`` gives."""

from collections.abc import Mapping
from typing import Any

from pierfit.studies.inputs.particulars import read_particulars
from pierfit.studies.inputs.study import read_toml
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.study import PathLike


def read_job(source: PathLike | Mapping[str, Any]) -> dict[str, str]:
    """A file has them alone, or under ``[job]``, and so may be the study itself."""
    raw, place = (source, "job") if isinstance(source, Mapping) else (read_toml(path := user_path(source)), str(path))
    top = Entries(raw, place, [])
    given = read_particulars(top.table("job") if "job" in raw else top)
    if top.faults:
        raise InputError(top.faults)
    return given
