from typing import Annotated

import typer

from pierfit.studies.cli import shared
from pierfit.studies.cli.shared import app, examples, print_json

Search = Annotated[
    str | None,
    typer.Option(metavar="exact|optuna", help="Default: exact, unless a variable is continuous or a space too dear."),
]
Trials = Annotated[
    int | None,
    typer.Option(metavar="N", help="Optuna's trials for each pier and method (300). Raise it to go on with a study."),
]
Seed = Annotated[int | None, typer.Option(metavar="S", help="Seed of the trials and of uncertain inputs' samples (0).")]


@app.command(
    epilog=examples(
        "pierfit optimize piers.csv -o results.zarr",
        "pierfit optimize study.toml -o results.zarr --workers 4 --json",
        "pierfit optimize study.toml -o results.zarr --search optuna --trials 1000 --seed 1",
    )
)
def optimize(
    study: shared.Input,
    output: shared.OutputStore,
    json: shared.Json = False,
    search: Search = None,
    trials: Trials = None,
    seed: Seed = None,
    workers: shared.Workers = None,
    address: shared.Address = None,
    overwrite: shared.Overwrite = False,
    reuse: shared.Reuse = None,
) -> None:
    """Find the cheapest passing design of each pier, over all its methods."""
    from pierfit.studies.jobs.execute import execute
    from pierfit.studies.jobs.optimize import search_job
    from pierfit.studies.jobs.workers import RunOptions
    from pierfit.studies.model.answers import as_json
    from pierfit.studies.reports.terminal import print_answers
    from pierfit.studies.store.reading import open_store, records

    job = search_job(study, search=search, trials=trials, seed=seed)
    execute(job, output, RunOptions(workers, address, overwrite, reuse, progress=True))
    answers = records(open_store(output), "answer")
    if json:
        print_json(map(as_json, answers))
    else:
        print_answers(answers)
