"""``check``: every check of each pier, as it stands or with the one design given."""

from collections.abc import Sequence
from typing import Literal

from pierfit.studies.api import opened
from pierfit.studies.jobs.check import CheckJob
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.piers import BATCH_S
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.model.language import language
from pierfit.studies.model.study import PathLike, StudyLike
from pierfit.studies.reports.terminal.progress import progress_bar
from pierfit.studies.reports.writing import refuse_too_many, report_path, write_report
from pierfit.studies.store.answers import CheckStore
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results


@opened
def check(
    study: StudyLike,
    output: PathLike | None = None,
    *,
    piers: Sequence[str] = (),
    lang: Literal["en", "ja"] | None = None,
    overwrite: bool = False,
    workers: int | None = None,
    address: str | None = None,
    progress: bool = False,
) -> Store:
    """Check each pier with the one design that the study gives for each method, or else as it stands.

    The root has ``ok`` and ``reason`` by ``pier``. Each method (``existing``, for a pier as it stands) is a group with
    ``ok``, ``utilization``, ``governing``, every value, and ``check_ratio`` and the like by ``pier`` and ``check``.
    ``piers`` names the only piers to check. ``output`` is an .html or .docx file for their calculations, in ``lang``.
    The other arguments are those of `optimize`.
    """
    lang = lang or language()
    job = CheckJob(study, piers, explained=output is not None)
    path = None if output is None else report_path(output, lang, overwrite)
    if path and not piers:
        refuse_too_many(path, job.study.path, len(job.study.piers))
    with progress_bar(progress and job.seconds > BATCH_S) as bar:
        store = execute(job, CheckStore(job.study.piers), RunOptions(workers, address, progress=bar))
    if path:
        write_report(path, Results(store), lang)
    return store
