"""``cancel``: stop a job on a cluster."""

from pierfit.cluster.jobs_api import ENDED
from pierfit.studies.remote.watching import JobStatus, api_at, status_of, stop, study_details


def cancel(job: str, *, address: str | None = None) -> JobStatus:
    """Stop a study, and give its status then. Its finished batches are kept, and submitting it again carries on."""
    api = api_at(address)
    if study_details(api, job)["status"] not in ENDED:
        stop(api, job)
    return status_of(api, api.job(job))
