from pathlib import Path
from typing import Annotated

import typer

from pierfit.studies.cli.shared import Overwrite, app, examples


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
    from pierfit import studies

    path = studies.synth(output, piers=piers, pier_type=pier_type, seed=seed, overwrite=overwrite)
    print(f"Wrote {piers:,} synthetic piers to {path}")
