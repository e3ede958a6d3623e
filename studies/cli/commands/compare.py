"""The command that compares two stores."""

from pathlib import Path
from typing import Annotated

import typer

from pierfit.studies.api import printing
from pierfit.studies.cli.shared import Json, Language, Overwrite, command, output_option


@command("pierfit compare last-year.zarr results.zarr", "pierfit compare old.zarr new.zarr -o changes.xlsx --lang ja")
def compare(
    old: Annotated[str, typer.Argument(metavar="OLD", help="A store that optimize wrote, in any version.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="Another.")],
    output: Annotated[Path | None, output_option("FILE", "Also write a workbook (.xlsx) or a page (.html).")] = None,
    lang: Annotated[Language, typer.Option(help="The language of that file.")] = "en",
    overwrite: Overwrite = False,
    json: Json = False,
) -> None:
    """Say which piers changed in status, method, design or cost, and what changed with them."""
    printing.print_comparison(old, new, output, lang=lang, overwrite=overwrite, as_json=json)
