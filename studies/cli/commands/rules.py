"""The command that lists the rules."""

from pathlib import Path
from typing import Annotated

import typer

from pierfit import studies
from pierfit.studies.api import printing
from pierfit.studies.cli.shared import Json, Language, Overwrite, command, output_option


@command("pierfit rules", "pierfit rules results.zarr -o rules.xlsx --lang ja")
def rules(
    store: Annotated[
        str | None, typer.Argument(metavar="[STORE]", help="Rank them by the piers and yen that rest on each here.")
    ] = None,
    output: Annotated[Path | None, output_option("FILE.xlsx", "Write a workbook to fill in.")] = None,
    lang: Annotated[Language, typer.Option(help="The language of meanings and clauses.")] = "en",
    overwrite: Overwrite = False,
    json: Json = False,
) -> None:
    """List every rule and constant, for an office to confirm or change.

    A study takes the workbook as rules = "FILE.xlsx", or tables headed [rules."ID"].
    """
    found = studies.rules(store, output, lang=lang, overwrite=overwrite)
    if output and not json:
        print(f'Wrote {output}. Fill in its yellow cells, and name it in the study: rules = "{output.name}"')
    else:
        printing.print_rules(found, lang, json)
