from pierfit.studies.cli import shared
from pierfit.studies.cli.shared import app, examples, print_json


@app.command(
    epilog=examples(
        "pierfit optimize piers.csv -o results.zarr", "pierfit optimize study.toml -o results.zarr --workers 4 --json"
    )
)
def optimize(
    study: shared.Input,
    output: shared.OutputStore,
    json: shared.Json = False,
    workers: shared.Workers = None,
    address: shared.Address = None,
    overwrite: shared.Overwrite = False,
    reuse: shared.Reuse = None,
) -> None:
    """Find the cheapest passing design of each pier, over all its methods."""
    from pierfit.studies.optimizing import search_job
    from pierfit.studies.reports.terminal import print_answers
    from pierfit.studies.running.execute import execute
    from pierfit.studies.running.workers import RunOptions
    from pierfit.studies.search.answers import as_json
    from pierfit.studies.store.reading import open_store, records

    execute(search_job(study), output, RunOptions(workers, address, overwrite, reuse, progress=True))
    answers = records(open_store(output), "answer")
    if json:
        print_json(map(as_json, answers))
    else:
        print_answers(answers)
