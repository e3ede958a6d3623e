import re
from pathlib import Path
from typing import Annotated, Literal

import typer

from pierfit.studies.cli.shared import app, examples


@app.command(epilog=examples("pierfit init my-study", "pierfit optimize my-study/study.toml -o results.zarr"))
def init(
    folder: Annotated[Path, typer.Argument(help="Where to put the files.")] = Path(),
    lang: Annotated[Literal["en", "ja"], typer.Option(help="The language of the Excel template.")] = "en",
) -> None:
    """Write a commented study, an inventory and an Excel template to start from."""
    from pierfit import studies

    for path in studies.init(folder, lang=lang):
        print(f"Wrote {path}")
    study = str(folder / "study.toml")
    quoted = f'"{study}"' if re.search(r"[\s()&;']", study) else study  # as cmd, PowerShell and sh all take it
    print(f"Next: pierfit optimize {quoted} -o results.zarr")
