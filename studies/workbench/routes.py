"""The routes behind the page. They are the page's own, and no interface for other programs."""

import io
import urllib.parse
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request, Response
from fastapi.concurrency import run_in_threadpool

from pierfit import studies
from pierfit.studies.api.live import answers, results, runs
from pierfit.studies.api.live.changes import Change
from pierfit.studies.api.live.folder import StaleError
from pierfit.studies.api.live.forms import Forms
from pierfit.studies.api.live.ledger import ledger_of
from pierfit.studies.api.live.stores import particulars_for, store_named, stores_in
from pierfit.studies.api.live.trials import trial_of
from pierfit.studies.api.live.troubles import Language, trouble_of
from pierfit.studies.workbench import requests
from pierfit.studies.workbench.session import Session

api = APIRouter(prefix="/api")


async def _session(request: Request) -> Session:
    return request.app.state.session  # type: ignore[no-any-return]


async def _language(request: Request) -> Language:
    return "ja" if request.headers.get("accept-language", "").startswith("ja") else "en"


Bench = Annotated[Session, Depends(_session)]
Lang = Annotated[Language, Depends(_language)]


def reply(value: Any, status: int = 200) -> Response:
    return Response(
        value if isinstance(value, bytes) else results.as_json(value), status, media_type="application/json"
    )


@api.get("/words")
def words() -> Response:
    return reply(results.words())


@api.get("/state")
def state(bench: Bench) -> Response:
    return reply(bench.state())


# The folder and its study. Whatever changes them gives the new state.


@api.post("/files")
async def files(bench: Bench, name: str, request: Request) -> Response:
    return reply({"name": await run_in_threadpool(bench.folder.add, name, await request.body())})


@api.post("/use")
def use(bench: Bench, asked: requests.Using) -> Response:
    bench.folder.use(asked.revision, asked.name)
    return state(bench)


@api.post("/start")
def start(bench: Bench, lang: Lang, asked: requests.Starting) -> Response:
    bench.folder.start_from(asked.kind, lang)
    return state(bench)


@api.post("/reread")
def reread(bench: Bench) -> Response:
    bench.folder.current(afresh=True)
    return state(bench)


@api.post("/changes")
def changes(bench: Bench, asked: requests.Saving) -> Response:
    bench.folder.save(asked.revision, asked.read())
    return state(bench)


@api.post("/undo")
def undo(bench: Bench, asked: requests.Writing) -> Response:
    bench.folder.undo(asked.revision)
    return state(bench)


@api.get("/ledger")
def ledger(bench: Bench) -> Response:
    return reply(ledger_of(bench.folder.opened()).outline())


@api.post("/rows")
def rows(bench: Bench, asked: requests.Rows) -> Response:
    return reply(ledger_of(bench.folder.opened()).rows(asked.table, asked.only, asked.search, asked.page, asked.rows))


@api.post("/cell")
def cell(bench: Bench, asked: requests.Cell) -> Response:
    return reply(ledger_of(bench.folder.opened()).cell(asked.name, asked.key))


@api.get("/forms")
def forms(bench: Bench) -> Response:
    return reply(Forms(bench.folder.opened()).fields())


@api.get("/rules")
def rules(bench: Bench) -> Response:
    return reply(list(Forms(bench.folder.opened()).rules()))


# One pier.


@api.get("/piers")
def piers(bench: Bench) -> Response:
    opened = bench.folder.opened()
    return reply(
        [(one.id, one.type_name, bridge) for one, bridge in zip(opened.sound().piers, opened.bridges, strict=True)]
    )


@api.post("/frame")
def frame(bench: Bench, asked: requests.Trying) -> Response:
    return reply(answers.frame_of(bench.folder.opened(), asked.pier))


@api.post("/try")
def what_if(bench: Bench, asked: requests.Trying) -> Response:
    trial = trial_of(opened := bench.folder.opened(), asked.pier, asked.read())
    return reply(bench.solver.call(answers.answered, trial, opened.reading.entries.get("prices", {})))


@api.post("/space")
def space(bench: Bench, asked: requests.Trying) -> Response:
    trial = trial_of(bench.folder.opened(), asked.pier, asked.read())
    return reply(bench.solver.call(answers.space_round, trial, asked.x, asked.y))


@api.post("/share")
def share(bench: Bench, asked: requests.Trying) -> Response:
    """What the pier's section would do on the others of its bridge. Nothing is saved."""
    opened, own = bench.folder.opened(), asked.read()
    trials, troubles = [trial_of(opened, asked.pier, own)], []
    section, common = answers.section_of(trials[0]), [one for one in own if one.path[0] not in ("edits", "design")]
    for pier in opened.neighbours(asked.pier):
        try:
            trials.append(trial_of(opened, pier.id, [*common, Change(["design", pier.id], section)]))
        except studies.InputError as error:
            troubles += opened.shown(trouble_of(error).texts)
    found = bench.solver.call(answers.shared, trials, opened.sound().settings.designs)
    adopted = [{"path": ["design", row["id"]], "value": section} for row, needs in found[1:] if needs]
    listed = {"rows": [row for row, _ in found], "adopts": [needs for _, needs in found]}
    return reply(listed | {"changes": adopted, "troubles": troubles})


@api.post("/stop")
def stop(bench: Bench) -> Response:
    bench.solver.stop()
    return reply({})


# Runs, and their results.


@api.post("/runs")
def run(bench: Bench, lang: Lang, asked: requests.Running) -> Response:
    folder = bench.folder
    if asked.job:
        bench.start(lambda: runs.order_of_job(folder.path, lang, asked.address or "", str(asked.job)))
    else:
        opened = folder.opened(asked.revision)
        bench.start(lambda: runs.order_for(opened, stores_in(folder.path), lang, asked.workers, asked.address))
    return state(bench)


@api.post("/cancel")
def cancel(bench: Bench, asked: requests.OnCluster) -> Response:
    if asked.job:
        studies.cancel(asked.job, address=asked.address)
    elif bench.run:
        bench.run.cancel()
    return state(bench)


@api.post("/jobs")
def jobs(asked: requests.OnCluster) -> Response:
    return reply(studies.status(address=asked.address))


@api.post("/results")
def stored(bench: Bench, asked: requests.OfStore) -> Response:
    shelf, job = bench.shelf(asked.store), particulars_for(bench.folder.current(), asked.store)
    if asked.bridge:
        return reply(shelf.bridge(asked.bridge, job))
    return reply(shelf.head if asked.index is None else shelf.pier(asked.index, job))


@api.post("/compare")
def compare(bench: Bench, asked: requests.Comparing) -> Response:
    old, new = (store_named(bench.folder.path, name)[0] for name in (asked.old, asked.new))
    return reply(bench.clerk.call(results.comparison_of, old, new))


@api.post("/plan")
def plan(bench: Bench, asked: requests.Planning) -> Response:
    store, stamp = store_named(bench.folder.path, asked.store)
    if asked.keep and asked.stamp != stamp:
        raise StaleError
    chapter = bench.clerk.call(results.plan_of, store, asked.budget, asked.options(), asked.keep)
    return state(bench) if asked.keep else reply(chapter)


@api.post("/download")
def download(bench: Bench, lang: Lang, asked: requests.Download) -> Response:
    if asked.kind == "edits":
        opened = bench.folder.opened()
        ledger_of(opened).write_edits(file := io.BytesIO(), lang)
        content, name = file.getvalue(), f"{opened.path.stem}-edits.xlsx"
    else:
        store = store_named(bench.folder.path, asked.store)[0]
        job = particulars_for(bench.folder.current(), asked.store)
        content = bench.clerk.call(results.file_of, store, asked.kind, lang, asked.piers, asked.bridges, job)
        name = "-".join([store.name.partition(".")[0], *asked.piers[:1], *asked.bridges[:1]]) + f".{asked.kind}"
    headers = {"X-Name": urllib.parse.quote(name, safe=""), "Content-Disposition": "attachment"}
    return Response(content, media_type="application/octet-stream", headers=headers)
