"""``status``: how far the studies on a cluster have come."""

from pierfit.studies.remote.watching import JobStatus, api_at, is_study, status_of, study_details


def status(job: str | None = None, *, address: str | None = None) -> list[JobStatus]:
    """How far one submitted study has come, or each of those on the cluster, oldest first.

    Each is a dict with ``job``, ``state`` (pending, running, succeeded, failed or cancelled), ``done``, ``total``,
    ``unit``, ``rate_per_s``, ``left_s``, ``reason``, ``reason_ja``, ``kind``, ``source``, ``output`` and
    ``submitted``.
    """
    api = api_at(address)
    found = filter(is_study, api.jobs()) if job is None else [study_details(api, job)]
    return [status_of(api, details) for details in sorted(found, key=lambda details: details["start_time"])]
