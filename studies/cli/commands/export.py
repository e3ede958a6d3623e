from pathlib import Path
from typing import Annotated, Literal

import typer

from pierfit.studies.cli.shared import Overwrite, Store, app, examples


@app.command(
    epilog=examples(
        "pierfit export results.zarr -o results.xlsx --lang ja", "pierfit export results.zarr -o bill.csv --table bill"
    )
)
def export(
    store: Store,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="A name in .xlsx, .csv or .nc.")],
    table: Annotated[
        str | None, typer.Option(metavar="NAME", help="Only this table: summary, designs, checks, bill ...")
    ] = None,
    lang: Annotated[Literal["en", "ja"], typer.Option(help="The language of the headings.")] = "en",
    overwrite: Overwrite = False,
) -> None:
    """Write a store as an Excel workbook, a CSV file or NetCDF."""
    from pierfit import studies

    print(f"Wrote {studies.export(store, output, table=table, lang=lang, overwrite=overwrite)}")
