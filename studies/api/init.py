"""``init``: a commented study and an inventory to start from."""

from pathlib import Path
from typing import Literal

from pierfit.studies.inputs.starters import write_examples
from pierfit.studies.model.language import language
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.study import PathLike


def init(folder: PathLike = ".", *, lang: Literal["en", "ja"] | None = None) -> list[Path]:
    """Write the example files and an Excel template into ``folder``, and return their paths. No file is replaced.

    ``lang`` is the language of the template.
    """
    lang = lang or language()
    return write_examples(user_path(folder), lang)
