"""On a real Ray of three nodes. Each result must equal, to the byte, that of one process."""

import json
import os
import random
import secrets
import shutil
import subprocess
import sys
import types

import fsspec
import pytest
import xarray as xr

from pierfit import studies
from pierfit.cluster.errors import RunError
from pierfit.cluster.jobs_api import JobsApi
from pierfit.studies.api import submit as submitting
from tests.cluster.support import (
    SPACE,
    batches_in,
    bucket,
    contents,
    small_study,
    started,
    wait_until,
    walls,
)
from tests.reports.conftest import browser  # noqa: F401
from tests.support import pierfit, write_study
from tests.workbench.conftest import tab  # noqa: F401
from tests.workbench.serving import workbench

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Ray supports several nodes on Linux alone")
TOKEN = secrets.token_hex(32)


@pytest.fixture(scope="module")
def s3():
    with bucket():
        yield


@pytest.fixture(scope="module")
def cluster(tmp_path_factory, s3):
    from pierfit.kernels.numerics.compiled import cache_folder

    head = tmp_path_factory.mktemp("head")
    own = {"PIERFIT_RESULTS_DIR": str(head / "results"), "PIERFIT_CACHE_DIR": str(cache_folder())}
    with pytest.MonkeyPatch.context() as patch, (head / "log").open("w") as log:
        patch.setenv("RAY_AUTH_TOKEN", TOKEN)
        with started("-m", "tests.cluster.nodes", env=own, cwd=head, stdin=subprocess.PIPE, stderr=log) as process:

            def order(line):
                print(line, file=process.stdin, flush=True)
                return json.loads(process.stdout.readline())

            addresses = json.loads(process.stdout.readline() or pytest.fail((head / "log").read_text()))
            yield types.SimpleNamespace(**addresses, order=order, results=head / "results")
            process.communicate(timeout=120)


@pytest.fixture(scope="module")
def short(tmp_path_factory):
    """A study, with what one process makes of it."""
    folder = tmp_path_factory.mktemp("short")
    study = small_study(folder / "study.toml", walls(12))
    studies.optimize(study, folder / "one.zarr", workers=0)
    return types.SimpleNamespace(study=study, store=folder / "one.zarr")


@pytest.fixture(scope="module")
def long(tmp_path_factory):
    """A sweep of so many batches that it can be caught midway."""
    folder = tmp_path_factory.mktemp("long")
    study = small_study(folder / "study.toml", walls(12))
    studies.sweep(study, folder / "one.zarr", workers=0, batch_designs=2)
    return types.SimpleNamespace(study=study, store=folder / "one.zarr", batches=batches_in(folder / "one.zarr"))


def test_the_workbench_submits_a_study_lists_its_job_and_fetches_it(cluster, short, tab, tmp_path):  # noqa: F811
    shutil.copy(short.study, tmp_path)
    with workbench(tmp_path) as bench:
        page = tab(bench, "#/runs")
        page.select_option("[name=where]", "cluster")
        page.fill("[name=address]", cluster.jobs)
        page.click("[name=run]")
        page.wait_for_selector('[data-state]:not([data-state="running"])')
        assert bench.state["run"]["state"] == "finished", bench.state["run"]
        page.click("[name=jobs]")
        job = f'[data-table="jobs"] tr[data-key="{bench.state["run"]["job"]}"]'
        assert page.text_content(f'{job} [data-column="state"]') == "Finished"
        page.click(f"{job} button")
        page.wait_for_selector('tr[data-key="run-002.zarr"]:has-text("Finished")')
        wait_until(lambda: bench.state["run"]["state"] == "finished")
        assert TOKEN not in page.content() + json.dumps(bench.state)
        page.close()
    assert contents(tmp_path / "run-001.zarr") == contents(tmp_path / "run-002.zarr") == contents(short.store)


def test_submit_to_fetch_with_no_disk_in_common(cluster, tmp_path):
    laptop = tmp_path / "私の PC"
    for folder in ("台帳", "studies"):
        (laptop / folder).mkdir(parents=True)
    inventory = studies.synth(laptop / "台帳" / "piers 1.csv", piers=12, pier_type="wall_pier")
    study = write_study(laptop / "studies" / "a.toml", {"inventory": str(inventory), "methods": {"side_member": SPACE}})
    studies.optimize(study, tmp_path / "one.zarr", workers=0)

    sent = pierfit("submit", study, "--address", cluster.jobs)
    assert sent.returncode == 0, sent.stderr
    shutil.rmtree(laptop)
    job, where = sent.stdout.strip(), {"env": {"RAY_API_SERVER_ADDRESS": cluster.jobs}}
    log = pierfit("logs", job, "--follow", **where).stdout
    assert "12 of 12 piers done" in log
    [status] = json.loads(pierfit("status", job, "--json", **where).stdout)
    assert (status["state"], status["done"], status["total"], status["source"]) == ("succeeded", 12, 12, "a.toml")
    assert status["rate_per_s"] > 0
    assert job in pierfit("status", **where).stdout

    fetched = pierfit("fetch", job, "-o", tmp_path / "fetched.zarr", **where)
    assert fetched.returncode == 0, fetched.stderr
    assert contents(tmp_path / "fetched.zarr") == contents(tmp_path / "one.zarr")
    with pytest.raises(studies.InputError, match="--overwrite"):
        studies.fetch(job, tmp_path / "fetched.zarr", address=cluster.jobs)
    assert not list(cluster.results.glob(".fetch*"))
    told = [log, sent.stderr, json.dumps(JobsApi(cluster.jobs).jobs()), str(contents(tmp_path / "fetched.zarr"))]
    assert not any(TOKEN in text for text in told)


def test_a_cancelled_job_keeps_its_batches_and_can_be_finished(cluster, long, tmp_path, monkeypatch):
    monkeypatch.setattr(submitting, "_await_start", lambda *_: None)
    job = studies.submit(long.study, "long.zarr", address=cluster.jobs, kind="sweep", batch_designs=2)
    wait_until(lambda: batches_in(cluster.results / "long.zarr") >= 2)
    os.mkfifo(cluster.results / f"long.zarr/batch_note/c.{long.batches - 1}.partial")  # the job cannot get past this
    with pytest.raises(RunError, match="still running"):
        studies.fetch(job, tmp_path / "part.zarr", address=cluster.jobs)
    assert studies.cancel(job, address=cluster.jobs)["state"] == "cancelled"
    assert not studies.fetch(job, tmp_path / "part.zarr", address=cluster.jobs).attrs["complete"]
    assert 2 <= batches_in(tmp_path / "part.zarr") < long.batches
    studies.sweep(long.study, tmp_path / "part.zarr", workers=0, batch_designs=2)
    assert contents(tmp_path / "part.zarr") == contents(long.store)


def test_a_store_on_s3_has_each_chunk_written_once(cluster, short, tmp_path, monkeypatch):
    from moto.s3.responses import S3Response

    puts, put_object = [], S3Response.put_object

    def watched(self):
        puts.append(self.path)
        return put_object(self)

    monkeypatch.setattr(S3Response, "put_object", watched)
    job = studies.submit(short.study, "s3://bucket/short.zarr", address=cluster.jobs, kind="sweep", batch_designs=40)
    alone = studies.sweep(short.study, tmp_path / "one.zarr", workers=0, batch_designs=40)
    studies.fetch(job, tmp_path / "fetched.zarr", address=cluster.jobs, wait=True)
    assert contents("s3://bucket/short.zarr") == contents(tmp_path / "fetched.zarr") == contents(tmp_path / "one.zarr")
    chunks = [path for path in puts if "/c." in path]
    assert len(set(chunks)) == len(chunks) > 0
    xr.testing.assert_identical(studies.open_results("s3://bucket/short.zarr"), alone)

    fsspec.filesystem("s3").pipe_file(
        "bucket/short.zarr/status/c.0", bytes(len(contents(tmp_path / "one.zarr")["status/c.0"]))
    )
    with pytest.raises(studies.InputError, match=r"is damaged: status/c\.0"):
        studies.fetch(job, tmp_path / "fetched.zarr", address=cluster.jobs, overwrite=True)
    assert contents(tmp_path / "fetched.zarr") == contents(tmp_path / "one.zarr")


def test_a_driver_killed_at_seeded_moments_loses_nothing(cluster, long, tmp_path):
    store, chance = tmp_path / "killed.zarr", random.Random(5)
    command = ["sweep", long.study, "-o", store, "--batch-designs", 2, "--address", cluster.gcs]
    for files in [chance.randrange(2, 12), *sorted(chance.sample(range(60, 3 * long.batches), 2))]:  # 6 to a batch
        with started("-m", "pierfit.studies", *command) as driver:
            wait_until(lambda files=files: sum(1 for _ in store.rglob("*.*")) >= files, driver)
            driver.kill()
    kept = {path: path.stat().st_mtime_ns for path in store.glob("batch_note/c.*[0-9]")}
    assert 0 < len(kept) < long.batches
    last = pierfit(*command[:-1], cluster.client)
    assert last.returncode == 0, last.stderr
    assert kept == {path: path.stat().st_mtime_ns for path in kept}
    assert contents(store) == contents(long.store)


def test_a_node_is_killed_midway_and_another_joins(cluster, short, tmp_path):
    store = tmp_path / "out.zarr"
    with started("-m", "tests.cluster.drivers", "meddle", short.study, store, cluster.gcs, "hold", tmp_path) as driver:
        busy = wait_until(lambda: next(tmp_path.glob("node-*"), None), driver)
        with pytest.raises(studies.InputError, match="being written by another run"):
            studies.optimize(short.study, store, workers=0, overwrite=True)
        cluster.order(f"kill {busy.name.removeprefix('node-')}")
        wait_until((tmp_path / f"node-{cluster.order('add')}").exists, driver)
        (tmp_path / "go").touch()
        _, said = driver.communicate(timeout=300)
    assert driver.returncode == 0, said
    assert "Trying a task again" in said
    assert contents(store) == contents(short.store)


def test_a_pier_that_kills_its_worker_gets_the_status_error(cluster, short, tmp_path):
    store, killer = tmp_path / "out.zarr", "wall_pier-4"
    with started("-m", "tests.cluster.drivers", "meddle", short.study, store, cluster.gcs, "die_on", killer) as driver:
        _, said = driver.communicate(timeout=500)
    assert driver.returncode == 0, said
    got, sound = (studies.open_results(one).to_dataset().drop_dims("batch") for one in (store, short.store))
    assert got["status"].sel(pier=killer) == "error"
    assert "its worker died" in got["reason"].sel(pier=killer).item()
    xr.testing.assert_equal(got.drop_sel(pier=killer), sound.drop_sel(pier=killer))


@pytest.mark.parametrize(("token", "words"), [("wrong-token", "refused the token"), ("", "needs a token")])
def test_a_wrong_or_missing_token_is_said_plainly(cluster, short, tmp_path, token, words):
    user = {"env": {"RAY_AUTH_TOKEN": token, "HOME": str(tmp_path)}}
    for command in (
        ["status", "--address", cluster.jobs],
        ["optimize", short.study, "-o", tmp_path / "out.zarr", "--address", cluster.gcs],
        ["sweep", short.study, "-o", tmp_path / "out.zarr", "--address", cluster.client],
    ):
        run = pierfit(*command, **user)
        assert (run.returncode, run.stdout) == (1, "")
        assert words in run.stderr
        assert "RAY_AUTH_TOKEN" in run.stderr
        assert not any(secret in run.stderr for secret in ("Traceback", "wrong-token", TOKEN))
    assert not (tmp_path / "out.zarr").exists()


def test_another_version_on_the_cluster_is_refused(cluster, short, monkeypatch):
    monkeypatch.setattr(submitting, "version", lambda: "0.0.1")
    with pytest.raises(RunError, match=r"The cluster has pierfit \d.*and you have 0\.0\.1"):
        studies.submit(short.study, "other.zarr", address=cluster.jobs)
    assert not (cluster.results / "other.zarr").exists()


def test_an_unknown_job_is_bad_input(cluster):
    with pytest.raises(studies.InputError, match="is not a study on"):
        studies.cancel("pierfit-0", address=cluster.jobs)
