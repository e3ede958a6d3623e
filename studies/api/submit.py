"""``submit``: check a study here, and start it on a cluster."""

from typing import Any, Literal

from pierfit.studies.model.study import PathLike
from pierfit.studies.remote.submitting import submit_study


def submit(
    study: PathLike,
    output: PathLike | None = None,
    *,
    address: str | None = None,
    kind: Literal["optimize", "sweep", "spectra"] = "optimize",
    overwrite: bool = False,
    reuse: PathLike | None = None,
    **options: Any,
) -> str:
    """Start a study on a Ray cluster, and give the job's name once it runs. This process may then end.

    Args:
        study: a study file, or an inventory alone. It is checked here, and sent with the files that it names.
        output: a URL such as ``s3://bucket/out.zarr``, or a path on the head node. The default is a folder on the
            head node that is named by the study's contents, so that submitting the same study again resumes it.
        address: the cluster's Jobs API, such as ``http://head:8265``; by default ``RAY_API_SERVER_ADDRESS``.
        reuse: an earlier job, or its store as the cluster names it.
        options: those of `optimize` or `sweep` that shape the work, such as ``trials`` or ``batch_designs``.

    Raises:
        InputError: with every fault of the input. Nothing has been sent then, unless the cluster refused the store.
        RuntimeError: if the cluster cannot be reached, refuses the token, or has another version of pierfit.
    """
    return submit_study(kind, study, output, address, overwrite, reuse, options)
