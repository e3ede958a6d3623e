from pathlib import Path
from typing import Annotated

import typer

from pierfit.studies.cli.shared import app, examples


@app.command(epilog=examples("pierfit init my-study", "pierfit optimize my-study/study.toml -o results.zarr"))
def init(folder: Annotated[Path, typer.Argument(help="Where to put the files.")] = Path()) -> None:
    """Write a commented study and an inventory to start from."""
    from pierfit.studies import starter

    for path in starter.init(folder):
        print(f"Wrote {path}")
    print(f"Next: pierfit optimize {folder / 'study.toml'} -o results.zarr")
