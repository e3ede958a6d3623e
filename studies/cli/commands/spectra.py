from typing import Annotated

import typer

from pierfit.studies.cli import shared
from pierfit.studies.cli.shared import app, examples


@app.command(
    epilog=examples(
        "pierfit spectra spectra.toml -o spectra.zarr",
        'pierfit spectra "kobe.txt unit=gal step_s=0.01" -o kobe.zarr',
        "pierfit report spectra.zarr -o spectra.html",
    )
)
def spectra(
    study: Annotated[str, typer.Argument(metavar="INPUT", help="A study file with [spectra], or one record alone.")],
    output: shared.OutputStore,
    workers: shared.Workers = None,
    address: shared.Address = None,
    overwrite: shared.Overwrite = False,
) -> None:
    """Compute required-yield-coefficient and elastic spectra of records."""
    from pierfit.studies.jobs.execute import execute
    from pierfit.studies.jobs.spectra.job import spectra_job
    from pierfit.studies.jobs.workers import RunOptions
    from pierfit.studies.reports.spectra_summary import print_spectra

    options = RunOptions(workers, address, overwrite, progress=True)
    execute(spectra_job(study), output, options)
    print_spectra(output)
