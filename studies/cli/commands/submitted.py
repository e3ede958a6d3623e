"""Commands for a study on a cluster."""

import logging
from typing import Annotated, Literal

import typer

from pierfit import studies
from pierfit.studies.api import printing, unopened
from pierfit.studies.cli.shared import Input, Json, Overwrite, command, option, output_option

JobName = Annotated[str, typer.Argument(metavar="JOB", help="The name that submit printed.")]
Url = Annotated[
    str | None, option("URL", "The cluster's Jobs API, as http://head:8265. Default: RAY_API_SERVER_ADDRESS.")
]


@command(
    "pierfit submit study.toml --address http://head:8265",
    "pierfit submit study.toml --kind sweep -o s3://bucket/sweep.zarr --address http://head:8265",
)
def submit(
    study: Input,
    address: Url = None,
    output: Annotated[
        str | None, output_option("OUT.zarr", "A URL, or a path on the head node. Default: there.")
    ] = None,
    kind: Annotated[
        Literal["optimize", "sweep", "spectra"], typer.Option(help="The command to run there.")
    ] = "optimize",
    overwrite: Overwrite = False,
    reuse: Annotated[
        str | None, option("JOB", "Copy the piers that are unchanged from this job, or its store.")
    ] = None,
    search: Annotated[str | None, option("NAME", "As for optimize.")] = None,
    trials: Annotated[int | None, option("N", "As for optimize.")] = None,
    seed: Annotated[int | None, option("S", "As for optimize.")] = None,
    max_designs: Annotated[float | None, typer.Option(metavar="N", min=1, max=1e18, help="As for sweep.")] = None,
    batch_designs: Annotated[int | None, option("N", "As for sweep.")] = None,
) -> None:
    """Start a study on a Ray cluster, and print the job's name."""
    options = {"search": search, "trials": trials, "seed": seed, "batch_designs": batch_designs}
    options["max_designs"] = None if max_designs is None else int(max_designs)
    job = studies.submit(study, output, address=address, kind=kind, overwrite=overwrite, reuse=reuse, **options)
    print(job, flush=True)
    logging.getLogger("pierfit").info("It runs without this machine now. Next: pierfit status, and pierfit fetch.")


@command("pierfit status --address http://head:8265", "pierfit status pierfit-3fa85f64 --json")
def status(
    job: Annotated[str | None, typer.Argument(metavar="[JOB]", help="One job. Default: all.")] = None,
    address: Url = None,
    json: Json = False,
) -> None:
    """Show how far the studies on a cluster have come."""
    printing.print_jobs(studies.status(job, address=address), json)


@command("pierfit logs pierfit-3fa85f64 --follow --address http://head:8265")
def logs(
    job: JobName,
    address: Url = None,
    follow: Annotated[bool, typer.Option("--follow", "-f", help="Go on until the job ends.")] = False,
) -> None:
    """Print a job's log."""
    for line in studies.logs(job, address=address, follow=follow):
        print(line, flush=True)


@command("pierfit cancel pierfit-3fa85f64 --address http://head:8265")
def cancel(job: JobName, address: Url = None) -> None:
    """Stop a job. Submitting its study again carries on."""
    printing.print_jobs([studies.cancel(job, address=address)])


@command("pierfit fetch pierfit-3fa85f64 -o results.zarr --address http://head:8265")
def fetch(
    job: JobName,
    output: Annotated[str, output_option("OUT.zarr", "Where to put the copy.")],
    address: Url = None,
    wait: Annotated[bool, typer.Option("--wait", help="Wait for the job to end.")] = False,
    overwrite: Overwrite = False,
) -> None:
    """Copy a job's results from the cluster."""
    unopened(studies.fetch)(job, output, address=address, wait=wait, overwrite=overwrite)
    print(f"Wrote {output}")
