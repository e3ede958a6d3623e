"""``init``: a commented study and an inventory to start from."""

from importlib import resources
from pathlib import Path
from typing import Literal

from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.template import template
from pierfit.studies.model.faults import Fault, InputError, refuse, wrong_value
from pierfit.studies.model.study import PathLike


def init(folder: PathLike = ".", *, lang: Literal["en", "ja"] = "en") -> list[Path]:
    """Write the example files and an Excel template into ``folder``, and return their paths. No file is replaced.

    ``lang`` is the language of the template.
    """
    if lang not in ("en", "ja"):
        raise InputError([wrong_value("init", "lang", lang, "en or ja")])
    package = resources.files("pierfit.studies.inputs.examples")
    examples = package.iterdir()
    contents = {
        Path(folder, file.name): file.read_bytes() for file in examples if file.name.endswith((".toml", ".csv"))
    }
    with resources.as_file(package / "piers.csv") as inventory:
        contents[Path(folder, "template.xlsx")] = template(read_study(inventory), lang)
    if taken := [path for path in contents if path.exists()]:
        raise InputError(Fault(str(path), "already exists; give init another folder") for path in sorted(taken))
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
        for path, content in contents.items():
            path.write_bytes(content)
    except OSError as error:
        raise refuse(folder, f"cannot be written: {error.strerror}") from error
    return sorted(contents)
