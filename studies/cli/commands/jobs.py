import enum
import logging
from typing import Annotated

import typer

from pierfit.studies.cli import shared
from pierfit.studies.cli.shared import app, examples, print_json

Job = Annotated[str, typer.Argument(metavar="JOB", help="The name that submit printed.")]
Url = Annotated[
    str | None,
    typer.Option(metavar="URL", help="The cluster's Jobs API, as http://head:8265. Default: RAY_API_SERVER_ADDRESS."),
]


class Kind(enum.Enum):
    optimize = "optimize"
    sweep = "sweep"
    spectra = "spectra"


@app.command(
    epilog=examples(
        "pierfit submit study.toml --address http://head:8265",
        "pierfit submit study.toml --kind sweep -o s3://bucket/sweep.zarr --address http://head:8265",
    )
)
def submit(
    study: shared.Input,
    address: Url = None,
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="OUT.zarr", help="A URL, or a path on the head node. Default: there."),
    ] = None,
    kind: Annotated[Kind, typer.Option(help="The command to run there.")] = Kind.optimize,
    overwrite: shared.Overwrite = False,
    reuse: Annotated[
        str | None, typer.Option(metavar="JOB", help="Copy the piers that are unchanged from this job, or its store.")
    ] = None,
    search: Annotated[str | None, typer.Option(metavar="NAME", help="As for optimize.")] = None,
    trials: Annotated[int | None, typer.Option(metavar="N", help="As for optimize.")] = None,
    seed: Annotated[int | None, typer.Option(metavar="S", help="As for optimize.")] = None,
    max_designs: Annotated[float | None, typer.Option(metavar="N", min=1, max=1e18, help="As for sweep.")] = None,
    batch_designs: Annotated[int | None, typer.Option(metavar="N", help="As for sweep.")] = None,
) -> None:
    """Start a study on a Ray cluster, and print the job's name."""
    from pierfit import studies

    job = studies.submit(
        study,
        output,
        address=address,
        kind=kind.value,
        overwrite=overwrite,
        reuse=reuse,
        search=search,
        trials=trials,
        seed=seed,
        max_designs=None if max_designs is None else int(max_designs),
        batch_designs=batch_designs,
    )
    print(job, flush=True)
    logging.getLogger("pierfit").info("It runs without this machine now. Next: pierfit status, and pierfit fetch.")


@app.command(epilog=examples("pierfit status --address http://head:8265", "pierfit status pierfit-3fa85f64 --json"))
def status(
    job: Annotated[str | None, typer.Argument(metavar="[JOB]", help="One job. Default: all.")] = None,
    address: Url = None,
    json: shared.Json = False,
) -> None:
    """Show how far the studies on a cluster have come."""
    from pierfit import studies
    from pierfit.studies.remote.listing import print_statuses

    (print_json if json else print_statuses)(studies.status(job, address=address))


@app.command(epilog=examples("pierfit logs pierfit-3fa85f64 --follow --address http://head:8265"))
def logs(
    job: Job,
    address: Url = None,
    follow: Annotated[bool, typer.Option("--follow", "-f", help="Go on until the job ends.")] = False,
) -> None:
    """Print a job's log."""
    from pierfit import studies

    for line in studies.logs(job, address=address, follow=follow):
        print(line, flush=True)


@app.command(epilog=examples("pierfit cancel pierfit-3fa85f64 --address http://head:8265"))
def cancel(job: Job, address: Url = None) -> None:
    """Stop a job. Submitting its study again carries on."""
    from pierfit import studies
    from pierfit.studies.remote.listing import print_statuses

    print_statuses([studies.cancel(job, address=address)])


@app.command(epilog=examples("pierfit fetch pierfit-3fa85f64 -o results.zarr --address http://head:8265"))
def fetch(
    job: Job,
    output: Annotated[str, typer.Option("--output", "-o", metavar="OUT.zarr", help="Where to put the copy.")],
    address: Url = None,
    wait: Annotated[bool, typer.Option("--wait", help="Wait for the job to end.")] = False,
    overwrite: shared.Overwrite = False,
) -> None:
    """Copy a job's results from the cluster."""
    from pierfit.studies.api.fetch import copy_store

    copy_store(job, output, address, wait, overwrite)
    print(f"Wrote {output}")
