"""Commands that write inputs to start from."""

import re
from pathlib import Path
from typing import Annotated

import typer

from pierfit import studies
from pierfit.studies.cli.shared import Language, Overwrite, command, option, output_option


@command("pierfit init my-study", "pierfit optimize my-study/study.toml -o results.zarr")
def init(
    folder: Annotated[Path, typer.Argument(help="Where to put the files.")] = Path(),
    lang: Annotated[Language, typer.Option(help="The language of the Excel template.")] = "en",
) -> None:
    """Write a commented study, an inventory and an Excel template to start from."""
    for path in (written := studies.init(folder, lang=lang)):
        print(f"Wrote {path}")
    study = str(written[0].with_name("study.toml"))
    quoted = f'"{study}"' if re.search(r"[\s()&;']", study) else study  # as cmd, PowerShell and sh all take it
    print(f"Next: pierfit optimize {quoted} -o results.zarr")


@command("pierfit synth --piers 500 -o trial.csv", "pierfit synth --piers 50 --type wall_pier --seed 7 -o walls.csv")
def synth(
    piers: Annotated[int, option("N", "How many piers.")],
    output: Annotated[Path, output_option("FILE.csv", "The inventory to write.")],
    pier_type: Annotated[str | None, option("T", "One pier type. Default: a mix.", "--type")] = None,
    seed: Annotated[int, option("S", "The same seed gives the same piers.")] = 0,
    overwrite: Overwrite = False,
) -> None:
    """Make up an inventory, labelled as synthetic, for trials."""
    path = studies.synth(output, piers=piers, pier_type=pier_type, seed=seed, overwrite=overwrite)
    print(f"Wrote {piers:,} synthetic piers to {path}")
