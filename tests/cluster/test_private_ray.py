"""The Ray that ``--workers`` starts."""

import contextlib
import json
import os
import signal
import sys
import tempfile
import types
from pathlib import Path

import psutil
import pytest

from pierfit import studies
from pierfit.cluster import private
from pierfit.cluster.resources import usable_workers
from pierfit.studies.jobs import workers as choosing
from tests.cluster.support import alive, batches_in, contents, small_study, started, wait_until, walls
from tests.support import write_study


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    """What one process makes of a study, in a folder whose name has a space and Japanese."""
    folder = tmp_path_factory.mktemp("橋 脚")
    study = small_study(folder / "study.toml", walls(8))
    checked = studies.check(write_study(folder / "check.toml", {"pier": walls(8)}), workers=0)
    studies.optimize(study, folder / "optimize.zarr", workers=0)
    studies.sweep(study, folder / "sweep.zarr", workers=0, batch_designs=40)
    return types.SimpleNamespace(folder=folder, study=study, check=checked["existing"].to_dataset().to_dict())


@pytest.mark.parametrize("workers", [1, 2])
def test_workers_change_no_result_and_leave_no_trace(alone, tmp_path, workers):
    arguments = "-m", "tests.cluster.drivers", "on_private_ray", alone.study, tmp_path, workers
    (temporary := tmp_path / ("as long as that of macOS" * 2 if workers == 1 else "橋")).mkdir()
    callers = {"RAY_USAGE_STATS_ENABLED": "as the caller had it", "TMPDIR": str(temporary)}
    with started(*arguments, cwd=alone.folder, env=callers) as driver:
        out, said = driver.communicate(timeout=500)
    assert driver.returncode == 0, said
    seen = json.loads(out)
    for store in ("optimize.zarr", "sweep.zarr"):
        assert contents(tmp_path / store) == contents(alone.folder / store)
    assert json.dumps(seen["check"]) == json.dumps(alone.check)
    assert (seen["nested"], seen["error"]) == ([3, 2, 1], ["in an engineer's words", "技術者の言葉で"])

    wanted = {
        "RAY_USAGE_STATS_ENABLED": "0",
        "RAY_USAGE_STATS_REPORT_URL": "disabled:",
        "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",
        "RAY_AUTH_MODE": "token",
        "RAY_ENABLE_UV_RUN_RUNTIME_ENV": "0",
        "OMP_NUM_THREADS": "1",
    }
    assert {name: seen["environment"].get(name) for name in wanted} == wanted
    assert seen["home"].strip() == "{}"
    assert {host.removeprefix("::ffff:") for host in seen["hosts"]} <= {"127.0.0.1", "::1"}
    assert seen["restored"]
    assert not Path(seen["environment"]["HOME"]).exists()
    assert seen["processes"]
    wait_until(lambda: not alive(seen["processes"]), most_s=60)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal to a process group")
def test_ctrl_c_stops_the_run_and_leaves_no_process(tmp_path):
    study, store = small_study(tmp_path / "study.toml", walls(200)), tmp_path / "out.zarr"
    command = "-m", "pierfit.studies", "sweep", study, "-o", store, "--workers", 1, "--batch-designs", 2
    # A shell's background job inherits "ignore" for this signal, which a command at a terminal does not.
    at_a_terminal = {"start_new_session": True, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with started(*command, **at_a_terminal) as driver:
        wait_until(lambda: batches_in(store), driver)
        family = [process.pid for process in driver.children(recursive=True)]
        os.killpg(driver.pid, signal.SIGINT)
        _, said = driver.communicate(timeout=120)
    assert driver.returncode != 0
    assert "the same command carries on" in said
    assert "Traceback" not in said
    assert not studies.open_results(store).attrs["complete"]
    wait_until(lambda: not alive(family), most_s=60)


def test_a_study_runs_where_ray_cannot_start(alone, tmp_path, monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "ray", None)
    before = dict(os.environ)
    studies.optimize(alone.study, tmp_path / "out.zarr", workers=2)
    assert "not installed" in caplog.text
    assert "Running in this process instead" in caplog.text
    assert contents(tmp_path / "out.zarr") == contents(alone.folder / "optimize.zarr")
    assert before == dict(os.environ)


@pytest.mark.parametrize(
    ("asked", "seconds", "started_with"), [(None, 1, []), (None, 100, [4]), (3, 1, [3]), (64, 1, [4]), (0, 100, [])]
)
def test_how_many_workers_are_started(monkeypatch, asked, seconds, started_with):
    starts = []
    monkeypatch.setattr(choosing, "usable_workers", lambda: 4)
    monkeypatch.setattr(choosing, "private_ray", lambda count, _: contextlib.nullcontext(starts.append(count)))
    with choosing.open_runner(choosing.RunOptions(asked), seconds):
        assert starts == started_with


@pytest.mark.parametrize(
    ("groups", "files", "workers"),
    [
        (None, {}, 12),
        ("0::/pod/box", {"pod/box/cpu.max": "max 100000", "pod/box/memory.max": "max"}, 12),
        ("0::/pod/box", {"pod/box/cpu.max": "800000 100000", "pod/cpu.max": "250000 100000"}, 3),
        ("0::/", {"cpu.max": "10000 100000"}, 1),
        ("0::/", {"memory.max": str(2 * 2**30)}, 2),
        ("3:cpu,cpuacct:/docker/1", {"cpu,cpuacct/cpu.cfs_quota_us": "200", "cpu,cpuacct/cpu.cfs_period_us": "100"}, 2),
        ("3:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100"}, 12),
    ],
)
def test_affinity_and_container_limits_bound_the_workers(tmp_path, monkeypatch, groups, files, workers):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(12)), raising=False)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: types.SimpleNamespace(available=2**40))
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | ({"proc/self/cgroup": groups} if groups else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert usable_workers(tmp_path) == workers


@pytest.mark.parametrize(("free_gib", "workers"), [(64, 16), (3, 5), (0.5, 1)])
def test_the_memory_that_is_free_bounds_the_workers(tmp_path, monkeypatch, free_gib, workers):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(16)), raising=False)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: types.SimpleNamespace(available=int(free_gib * 2**30)))
    assert usable_workers(tmp_path) == workers


@pytest.mark.skipif(sys.platform == "win32", reason="Ray has no sockets there")
@pytest.mark.parametrize(("prefix", "kept"), [("", True), ("x" * 15, True), ("x" * 16, False), ("橋", False)])
def test_rays_home_is_in_the_users_temporary_folder_unless_that_is_too_long_or_not_ascii(monkeypatch, prefix, kept):
    with tempfile.TemporaryDirectory(prefix=prefix, dir="/tmp") as own:
        monkeypatch.setattr(tempfile, "tempdir", own)
        with private.private_home() as home:
            assert str(Path(home["HOME"]).parent) == (own if kept else "/tmp")
            longest = f"{home['HOME']}/session_2026-12-31_23-59-59_999999_4194304/sockets/plasma_store"
            assert len(longest.encode()) <= 103  # macOS's limit


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """A Ray, not yet imported, that has none of the private parts of today's. ``init`` runs the code given."""

    def install(init="pass"):
        (tmp_path / "ray.py").write_text(f"def is_initialized(): pass\ndef shutdown(): pass\ndef init(**_): {init}\n")
        monkeypatch.syspath_prepend(tmp_path)

    for name in [name for name in sys.modules if name.partition(".")[0] == "ray"]:
        monkeypatch.delitem(sys.modules, name)
    yield install
    sys.modules.pop("ray", None)


def runs_in_parallel():
    with choosing.open_runner(choosing.RunOptions(1), 0) as runner:
        return runner.parallel


def test_a_ray_whose_private_parts_are_renamed_stops_no_run(stand_in, monkeypatch, caplog):
    stand_in()
    for name in ("ray._raylet", "ray._private.ray_constants"):
        monkeypatch.setitem(sys.modules, name, types.ModuleType(name))
    assert runs_in_parallel()
    assert not runs_in_parallel(), "once it is imported, nothing shows that it would keep to this machine"
    assert "imported earlier" in caplog.text


def test_on_windows_a_python_under_a_japanese_path_is_named_and_ray_is_not_tried(stand_in, monkeypatch, caplog):
    stand_in("raise SystemExit")
    paths = {"executable": r"C:\Users\山田\.venv\Scripts\python.exe", "base_prefix": r"C:\Python313"}
    monkeypatch.setattr(private, "sys", types.SimpleNamespace(platform="win32", modules=sys.modules, **paths))
    assert not runs_in_parallel()
    assert f"not ASCII, as is {paths['executable']}" in caplog.text


def test_a_failed_start_points_to_a_folder_that_is_not_ascii(stand_in, alone, monkeypatch, caplog):
    stand_in("raise TimeoutError('The node timed out')")
    monkeypatch.chdir(alone.folder)
    assert not runs_in_parallel()
    assert f"The node timed out; a path that is not ASCII can cause this, such as {Path.cwd()}" in caplog.text
