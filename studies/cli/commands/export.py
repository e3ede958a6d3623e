from pathlib import Path
from typing import Annotated

import typer

from pierfit.studies.cli.shared import Overwrite, Store, app, examples


@app.command(epilog=examples("pierfit export results.zarr -o results.csv"))
def export(
    store: Store,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The table to write.")],
    overwrite: Overwrite = False,
) -> None:
    """Write a store as a table."""
    from pierfit.studies.reports import exporting

    print(f"Wrote {exporting.export(store, output, overwrite=overwrite)}")
