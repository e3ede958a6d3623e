"""Commands that write inputs to start from."""

import re
from pathlib import Path
from typing import Annotated

import typer

from pierfit import studies
from pierfit.studies.cli.shared import (
    Language,
    Overwrite,
    app,
    examples,
)


@app.command(epilog=examples("pierfit init my-study", "pierfit optimize my-study/study.toml -o results.zarr"))
def init(
    folder: Annotated[Path, typer.Argument(help="Where to put the files.")] = Path(),
    lang: Annotated[Language, typer.Option(help="The language of the Excel template.")] = "en",
) -> None:
    """Write a commented study, an inventory and an Excel template to start from."""
    for path in studies.init(folder, lang=lang):
        print(f"Wrote {path}")
    study = str(folder / "study.toml")
    quoted = f'"{study}"' if re.search(r"[\s()&;']", study) else study  # as cmd, PowerShell and sh all take it
    print(f"Next: pierfit optimize {quoted} -o results.zarr")


@app.command(
    epilog=examples(
        "pierfit synth --piers 500 -o trial.csv", "pierfit synth --piers 50 --type wall_pier --seed 7 -o walls.csv"
    )
)
def synth(
    piers: Annotated[int, typer.Option(metavar="N", help="How many piers.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.csv", help="The inventory to write.")],
    pier_type: Annotated[str | None, typer.Option("--type", metavar="T", help="One pier type. Default: a mix.")] = None,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same piers.")] = 0,
    overwrite: Overwrite = False,
) -> None:
    """Make up an inventory, labelled as synthetic, for trials."""
    path = studies.synth(output, piers=piers, pier_type=pier_type, seed=seed, overwrite=overwrite)
    print(f"Wrote {piers:,} synthetic piers to {path}")
