"""What submit does before and without a cluster. tests/cluster has the rest."""

import io
import json
import math
import shutil
import socket
import zipfile

import pytest

from pierfit import studies
from pierfit.cluster.errors import RunError
from pierfit.cluster.jobs_api import JobsApi
from pierfit.cluster.tokens import find_token
from pierfit.studies.api import submit as submitting
from pierfit.studies.inputs.study import read_study
from pierfit.studies.remote.shipping import make_job, received
from pierfit.studies.remote.watching import failure
from pierfit.studies.reports.terminal.progress import Reading, last_reading
from tests.cluster.support import SPACE, small_study, walls
from tests.support import pierfit, write_study

ADDRESS = "http://127.0.0.1:8265"


@pytest.fixture
def sent(monkeypatch):
    """The packages that would have gone to a cluster."""
    packages = []
    monkeypatch.setenv("RAY_AUTH_TOKEN", "a-secret")
    monkeypatch.setattr(JobsApi, "submit", lambda *call: packages.append(zipfile.ZipFile(io.BytesIO(call[3]))))
    monkeypatch.setattr(submitting, "_await_start", lambda *_: None)
    return packages


@pytest.mark.parametrize("how", ["beside", "above", "absolute", "alone"])
def test_the_study_goes_with_the_files_it_names_and_nothing_else(tmp_path, sent, how):
    laptop = tmp_path / "private-folder"
    for folder in ("studies", "台帳"):
        (laptop / folder).mkdir(parents=True)
        (laptop / folder / "salaries.csv").write_text("not for the cluster")
    inventory = laptop / ("studies" if how == "beside" else "台帳") / "橋 1.csv"
    study = studies.synth(inventory, piers=3, pier_type="wall_pier")
    if name := {"beside": inventory.name, "above": f"../台帳/{inventory.name}", "absolute": str(inventory)}.get(how):
        study = write_study(laptop / "studies" / "a.toml", {"inventory": name, "methods": {"side_member": SPACE}})
    piers = read_study(study).piers
    studies.submit(study, address=ADDRESS)
    shutil.rmtree(laptop)

    [package] = sent
    assert {name.rpartition("/")[2] for name in package.namelist()} == {"request.json", study.name, inventory.name}
    assert b"a-secret" not in package.read("request.json")
    package.extractall(tmp_path / "head")
    with received(tmp_path / "head", json.loads(package.read("request.json"))) as source:
        assert read_study(source).piers == piers


def test_the_same_study_goes_to_the_same_store(tmp_path, sent):
    for piers, options in ((2, {}), (2, {"overwrite": True}), (3, {}), (2, {"kind": "sweep"})):
        studies.submit(small_study(tmp_path / "study.toml", walls(piers)), address=ADDRESS, **options)
    first, again, *others = (json.loads(package.read("request.json"))["output"] for package in sent)
    assert first == again
    assert len({first, *others}) == 3


@pytest.mark.parametrize(
    ("changes", "options", "words"),
    [
        ({"width_mm": 9}, {}, "width_mm = 9"),
        ({}, {"batch_designs": 5}, 'unknown option of optimize "batch_designs"'),
        ({}, {"kind": "sweep", "max_designs": 5}, "the limit is 5"),
        ({}, {"kind": "guess"}, "optimize or sweep or spectra"),
        ({}, {"output": r"C:\results\out.zarr"}, "no place on the cluster"),
        ({}, {"address": "127.0.0.1:6379"}, "such as http://"),
        ({}, {"address": "http://me:password@127.0.0.1:8265"}, "^(?!.*password).*such as http://"),
    ],
)
def test_nothing_is_sent_of_bad_input(tmp_path, sent, changes, options, words):
    with pytest.raises(studies.InputError, match=words):
        studies.submit(small_study(tmp_path / "a.toml", [walls(1)[0] | changes]), **{"address": ADDRESS} | options)
    assert sent == []


def test_an_address_that_leads_to_no_cluster_is_said_plainly(tmp_path):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{reserved.getsockname()[1]}"
        run = pierfit("status", "--address", f"http://{address}", env={"RAY_AUTH_TOKEN": "a-secret"})
        assert (run.returncode, run.stderr.count("\n")) == (1, 1)
        assert "No Ray Jobs API answers" in run.stderr
        study = small_study(tmp_path / "study.toml", walls(1))
        studies.sweep(study, tmp_path / "old.zarr", workers=0)
        with pytest.raises(RunError, match="No cluster answers"):
            studies.optimize(study, tmp_path / "old.zarr", address=address, overwrite=True)
        assert studies.open_results(tmp_path / "old.zarr").attrs["complete"]
        with pytest.raises(studies.InputError, match="is for pierfit submit"):
            studies.optimize(study, tmp_path / "out.zarr", address=f"http://{address}")


def test_the_token_is_found_where_ray_keeps_it(tmp_path, monkeypatch):
    for name in ("RAY_AUTH_TOKEN", "RAY_AUTH_TOKEN_PATH", "RAY_AUTH_MODE"):
        monkeypatch.delenv(name, raising=False)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    assert find_token() is None
    (tmp_path / ".ray").mkdir()
    (tmp_path / ".ray" / "auth_token").write_text("at-home\n")
    assert find_token() == "at-home"
    monkeypatch.setenv("RAY_AUTH_TOKEN_PATH", str(tmp_path / "token"))
    with pytest.raises(RunError, match="cannot be read"):
        find_token()
    (tmp_path / "token").write_text("from-notepad\r\n", encoding="utf-8-sig")
    assert find_token() == "from-notepad"
    monkeypatch.setenv("RAY_AUTH_TOKEN", "two\nlines")
    with pytest.raises(RunError, match=r"^(?!.*two).*not one line"):
        find_token()


def test_progress_is_read_back_from_a_log():
    readings = [Reading(0, 5470, "piers"), Reading(1200, 5470, "piers", 1.5, 3725.0)]
    assert last_reading("Running entrypoint\n") is None
    assert last_reading(f"a\n{readings[0]}\n") == readings[0]
    assert last_reading(f"{readings[0]}\r\n{readings[1]}\r\nTrying a task again\r\n") == readings[1]


@pytest.mark.parametrize(
    ("status", "log", "kind", "words"),
    [
        (2, "a\nFailed: out.zarr: is being written by another run\n", studies.InputError, "out.zarr: is being"),
        (1, "python: Error (ModuleNotFoundError: No module named 'pierfit')", RunError, "has no pierfit"),
        (137, "Killed", RunError, "exit code 137\nKilled"),
    ],
)
def test_a_jobs_failure_becomes_the_error_it_would_be_here(status, log, kind, words):
    error = failure({"driver_exit_code": status, "message": f"exit code {status}, last available logs: ..."}, log)
    assert isinstance(error, kind)
    assert words in str(error)


def test_records_go_with_the_study_that_names_them(tmp_path, sent):
    (laptop := tmp_path / "laptop" / "waves").mkdir(parents=True)
    (laptop / "a.txt").write_text("".join(f"{100 * math.sin(n / 5):.3f}\n" for n in range(400)))
    wanted = {"records": ["waves/a.txt unit=gal step_s=0.01"], "ground": "G3", "period_s": [0.5], "ductility": [4]}
    study = write_study(laptop.parent / "spectra.toml", {"spectra": wanted})
    digest = make_job("spectra", study, None, {}).layout().attrs["inputs_digest"]
    studies.submit(study, address=ADDRESS, kind="spectra")
    shutil.rmtree(laptop.parent)
    sent[0].extractall(tmp_path / "head")
    with received(tmp_path / "head", json.loads(sent[0].read("request.json"))) as source:
        assert make_job("spectra", source, None, {}).layout().attrs["inputs_digest"] == digest
