"""``logs``: a job's log."""

from collections.abc import Iterator

from pierfit.cluster.jobs_api import ENDED
from pierfit.studies.remote.watching import RECORDED, api_at, study_details, watch


def logs(job: str, *, address: str | None = None, follow: bool = False) -> Iterator[str]:
    """The lines that a study has logged. With ``follow``, also those to come, until it ends."""
    api, given = api_at(address), 0
    study_details(api, job)
    for details, log in watch(api, job):
        last = not follow or details["status"] in ENDED
        lines = (log if last else log[: log.rfind("\n") + 1]).splitlines()
        yield from (line for line in lines[given:] if not line.startswith(RECORDED))
        given = max(given, len(lines))
        if last:
            return
