from pathlib import Path
from typing import Annotated, Literal

import typer

from pierfit.studies.cli.shared import Overwrite, Store, app, examples


@app.command(
    epilog=examples(
        "pierfit report results.zarr -o report.html", "pierfit report results.zarr -o 5P.html --pier 5P --lang ja"
    )
)
def report(
    store: Store,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.html", help="The page to write.")],
    pier: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Only this pier, as a calculation sheet. May be repeated.")
    ] = None,
    lang: Annotated[Literal["en", "ja"], typer.Option(help="The language in which the page opens.")] = "en",
    overwrite: Overwrite = False,
) -> None:
    """Write a store as one HTML file to explore, print and mail."""
    from pierfit import studies

    print(f"Wrote {studies.report(store, output, piers=pier or (), lang=lang, overwrite=overwrite)}")
