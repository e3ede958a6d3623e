from pathlib import Path
from typing import Annotated, Literal

import typer

from pierfit.studies.cli.shared import Address, Input, Json, Overwrite, Workers, app, examples, print_json


@app.command(
    epilog=examples(
        "pierfit check piers.csv",
        "pierfit check ledger.xlsx --inputs",
        "pierfit check as-built.toml --json",
        "pierfit check as-built.toml --pier 5P -o 5P.html --lang ja",
    )
)
def check(
    study: Input,
    json: Json = False,
    inputs: Annotated[
        bool, typer.Option("--inputs", help="Show how each column and value was understood, and stop.")
    ] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.html", help="Also write the calculation sheets.")
    ] = None,
    pier: Annotated[list[str] | None, typer.Option(metavar="ID", help="Only this pier. May be repeated.")] = None,
    lang: Annotated[Literal["en", "ja"], typer.Option(help="The language in which the sheets open.")] = "en",
    overwrite: Overwrite = False,
    workers: Workers = None,
    address: Address = None,
) -> None:
    """Check each pier, as it stands or with the one design given."""
    if inputs:
        from pierfit.studies.reports.inputs_summary import show_inputs

        if output:
            raise typer.BadParameter("--inputs checks nothing, and so writes no sheets; leave out -o")
        show_inputs(study, json, pier or ())
        return
    from pierfit.studies.api.check import check_study, narrowed
    from pierfit.studies.inputs.study import read_study
    from pierfit.studies.jobs.workers import RunOptions
    from pierfit.studies.reports.terminal import print_checks

    options = RunOptions(workers, address, overwrite, progress=True)
    by_pier = check_study(narrowed(read_study(study), pier or ()), options, output, lang)
    (print_json if json else print_checks)([outcome for outcomes in by_pier for outcome in outcomes])
    if output:
        typer.echo(f"Wrote {output}", err=json)
