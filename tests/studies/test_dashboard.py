"""The journal as the real optuna-dashboard serves it, on this machine's loopback address."""

import contextlib
import http.client
import json

from pierfit import studies
from tests.cluster.support import free_port, started, wait_until
from tests.studies.running import optimize
from tests.support import CASES

PROGRAM = "from optuna_dashboard._cli import main; main()"


def ask(port, path, body=None):
    with (
        contextlib.suppress(ConnectionError),
        contextlib.closing(http.client.HTTPConnection("127.0.0.1", port)) as link,
    ):
        link.request("PUT" if body else "GET", path, body and json.dumps(body), {"Content-Type": "application/json"})
        return json.loads(link.getresponse().read() or "true")


def test_the_dashboards_best_trials_pass_and_its_notes_do_no_damage(tmp_path):
    study = CASES / "side-5p-optimum.toml"
    trials = optimize(study, store := tmp_path / "out.zarr", search="optuna", trials=30)["trials/side_member"].load()
    ok, cost_yen = trials["ok"].values[0] == 1, trials["cost_yen"].values[0]
    assert cost_yen[~ok].min() < cost_yen[ok].min()
    port, journal = free_port(), store / "optuna-journal.log"
    before = journal.stat().st_size
    with started("-c", PROGRAM, journal, "--host", "127.0.0.1", "--port", port, "--server", "wsgiref", "-q") as server:
        [listed] = wait_until(lambda: ask(port, "/api/studies"), server)["study_summaries"]
        shown = ask(port, f"/api/studies/{listed['study_id']}")
        ask(port, f"/api/studies/{listed['study_id']}/note", {"version": 1, "body": "looked at"})
    best = [trial["number"] for trial in shown["best_trials"]]
    assert ok[best].all()
    assert cost_yen[best].min() == cost_yen[ok].min()
    assert [max(trial["constraints"]) <= 0 for trial in shown["trials"]] == ok.tolist()
    assert [trial["values"][0] for trial in shown["trials"]] == cost_yen.tolist()
    assert journal.stat().st_size > before
    studies.export(store, tmp_path / "out.zarr.zip")
