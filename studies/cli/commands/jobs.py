"""Commands that run a study."""

from pathlib import Path
from typing import Annotated, Any

import typer

from pierfit import studies
from pierfit.studies.api import printing, unopened
from pierfit.studies.cli.shared import Input, Json, Language, Overwrite, command, option, output_option

OutputStore = Annotated[
    str, output_option("OUT.zarr", "The store to write or resume: a folder, a .zarr.zip, or a URL.")
]
Workers = Annotated[
    int | None, option("N", "Start a private Ray with N workers; 0 runs in this process. Default: by the work.")
]
Address = Annotated[
    str | None, option("ray://HOST:PORT", "Drive this Ray cluster. On one of its nodes: HOST:PORT, or auto.")
]
Reuse = Annotated[str | None, option("OLD.zarr", "Copy the piers that are unchanged from this store.")]
Search = Annotated[
    str | None, option("exact|optuna", "Default: exact, unless a variable is continuous or a space too dear.")
]
Trials = Annotated[
    int | None, option("N", "Optuna's trials for each pier and method (300). Raise it to go on with a study.")
]
Seed = Annotated[int | None, option("S", "Seed of the trials and of uncertain inputs' samples (0).")]


def _run(workers: int | None, address: str | None, overwrite: bool) -> dict[str, Any]:
    return {"workers": workers, "address": address, "overwrite": overwrite, "progress": True}


@command(
    "pierfit check piers.csv",
    "pierfit check ledger.xlsx --inputs",
    "pierfit check as-built.toml --json",
    "pierfit check as-built.toml --pier 5P -o 5P.html --lang ja",
)
def check(
    study: Input,
    json: Json = False,
    inputs: Annotated[
        bool, typer.Option("--inputs", help="Show how each column and value was understood, and stop.")
    ] = False,
    output: Annotated[Path | None, output_option("FILE.html", "Also write the calculation sheets.")] = None,
    pier: Annotated[list[str] | None, option("ID", "Only this pier. May be repeated.")] = None,
    lang: Annotated[Language, typer.Option(help="The language in which the sheets open.")] = "en",
    overwrite: Overwrite = False,
    workers: Workers = None,
    address: Address = None,
) -> None:
    """Check each pier, as it stands or with the one design given."""
    if inputs:
        if output:
            raise typer.BadParameter("--inputs checks nothing, and so writes no sheets; leave out -o")
        printing.print_inputs(study, pier or (), json)
        return
    run = _run(workers, address, overwrite)
    printing.print_store(unopened(studies.check)(study, output, piers=pier or (), lang=lang, **run), json)
    if output:
        typer.echo(f"Wrote {output}", err=json)


@command(
    "pierfit optimize piers.csv -o results.zarr",
    "pierfit optimize study.toml -o results.zarr --workers 4 --json",
    "pierfit optimize study.toml -o results.zarr --search optuna --trials 1000 --seed 1",
)
def optimize(
    study: Input,
    output: OutputStore,
    json: Json = False,
    search: Search = None,
    trials: Trials = None,
    seed: Seed = None,
    workers: Workers = None,
    address: Address = None,
    overwrite: Overwrite = False,
    reuse: Reuse = None,
) -> None:
    """Find the cheapest passing design of each pier, over all its methods."""
    run = _run(workers, address, overwrite)
    options: dict[str, Any] = {"search": search, "trials": trials, "seed": seed, "reuse": reuse}
    printing.print_store(unopened(studies.optimize)(study, output, **options, **run), json)


@command("pierfit sweep sweep-side-members.toml -o sweep.zarr", "pierfit export sweep.zarr -o sweep.csv")
def sweep(
    study: Input,
    output: OutputStore,
    workers: Workers = None,
    address: Address = None,
    overwrite: Overwrite = False,
    reuse: Reuse = None,
    max_designs: Annotated[float, typer.Option(metavar="N", min=1, max=1e18, help="Refuse a larger sweep.")] = 1e9,
    batch_designs: Annotated[int, option("N", "Designs in a batch, which sets the memory.")] = 2**20,
) -> None:
    """Evaluate every combination of a study's variables."""
    run = _run(workers, address, overwrite) | {"max_designs": int(max_designs), "batch_designs": batch_designs}
    printing.print_store(unopened(studies.sweep)(study, output, reuse=reuse, **run))


@command(
    "pierfit spectra spectra.toml -o spectra.zarr",
    'pierfit spectra "kobe.txt unit=gal step_s=0.01" -o kobe.zarr',
    "pierfit report spectra.zarr -o spectra.html",
)
def spectra(
    study: Annotated[str, typer.Argument(metavar="INPUT", help="A study file with [spectra], or one record alone.")],
    output: OutputStore,
    workers: Workers = None,
    address: Address = None,
    overwrite: Overwrite = False,
) -> None:
    """Compute required-yield-coefficient and elastic spectra of records."""
    printing.print_store(unopened(studies.spectra)(study, output, **_run(workers, address, overwrite)))
