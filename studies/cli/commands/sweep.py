from typing import Annotated

import typer

from pierfit.studies.cli import shared
from pierfit.studies.cli.shared import app, examples


@app.command(
    epilog=examples("pierfit sweep sweep-side-members.toml -o sweep.zarr", "pierfit export sweep.zarr -o sweep.csv")
)
def sweep(
    study: shared.Input,
    output: shared.OutputStore,
    workers: shared.Workers = None,
    address: shared.Address = None,
    overwrite: shared.Overwrite = False,
    reuse: shared.Reuse = None,
    max_designs: Annotated[float, typer.Option(metavar="N", min=1, max=1e18, help="Refuse a larger sweep.")] = 1e9,
    batch_designs: Annotated[int, typer.Option(metavar="N", help="Designs in a batch, which sets the memory.")] = 2**20,
) -> None:
    """Evaluate every combination of a study's variables."""
    from pierfit.studies.jobs.execute import execute
    from pierfit.studies.jobs.sweep.job import sweep_job
    from pierfit.studies.jobs.workers import RunOptions
    from pierfit.studies.reports.sweep_summary import print_sweep

    job = sweep_job(study, output, int(max_designs), batch_designs)
    execute(job, output, RunOptions(workers, address, overwrite, reuse, progress=True))
    print_sweep(output)
