"""How batches are split and who writes them, with a stand-in for Ray. tests/cluster has the same on a real one."""

import contextlib
import pickle

import pytest

from pierfit import studies
from pierfit.cluster.errors import RunError, Words
from pierfit.cluster.runners import InProcess, Lost
from pierfit.studies.jobs import dispatch, execute
from pierfit.studies.store import places
from tests.cluster.support import DESIGNS, contents, small_study, walls


class Workers(InProcess):
    parallel = True

    def __init__(self, dies=lambda task: False):
        self.dies, self.done = dies, []

    def attempt(self, function, tasks, more):
        def run(task):
            self.done.append(
                (
                    task,
                    Lost(Words("it died", "停止した"))
                    if self.dies(task)
                    else function(pickle.loads(pickle.dumps(task))),
                )
            )
            return self.done[-1][1]

        return super().attempt(run, tasks, more)


@pytest.fixture
def sweep(tmp_path, monkeypatch):
    """Sweeps in batches of four piers."""

    def run(store, runner, piers=8):
        monkeypatch.setattr(execute, "open_runner", lambda *_: contextlib.nullcontext(runner))
        return studies.sweep(small_study(tmp_path / "study.toml", walls(piers)), store, batch_designs=4 * DESIGNS)

    return run


def test_a_slow_batch_is_shared_out(sweep, tmp_path, monkeypatch):
    sweep(tmp_path / "one.zarr", InProcess())
    monkeypatch.setattr(dispatch, "LONGEST_TASK_S", -1)
    sweep(tmp_path / "shared.zarr", workers := Workers())
    assert [len(progress.solved) for _, progress in workers.done] == [1, 1, 1, 1, 0] * 2
    assert contents(tmp_path / "shared.zarr") == contents(tmp_path / "one.zarr")


def test_a_batch_that_kills_its_worker_is_narrowed_to_its_pier(sweep, tmp_path):
    sound = sweep(tmp_path / "one.zarr", InProcess())
    got = sweep(tmp_path / "out.zarr", Workers(lambda task: task.batch.number == 1 and 2 in task.todo))
    assert got["status"].values.tolist() == [*["swept"] * 6, "error", "swept"]
    assert "it died" in got["reason"].values[6]
    assert got["side_member/ok"][6].isnull().all()
    assert got["side_member/cost_yen"].drop_isel(pier=6).equals(sound["side_member/cost_yen"].drop_isel(pier=6))


def test_a_batch_too_large_for_any_worker_to_pack_is_packed_by_the_driver(sweep, tmp_path):
    sweep(tmp_path / "one.zarr", InProcess())
    sweep(tmp_path / "out.zarr", Workers(lambda task: task.sink))
    assert contents(tmp_path / "out.zarr") == contents(tmp_path / "one.zarr")


def test_a_broken_cluster_stops_the_run_and_condemns_no_pier(sweep, tmp_path):
    with pytest.raises(RunError, match="No task can be run"):
        sweep(tmp_path / "out.zarr", Workers(lambda task: True), piers=40)
    assert set(sweep(tmp_path / "out.zarr", Workers(), piers=40)["status"].values) == {"swept"}


def test_workers_write_a_shared_store_themselves(sweep, tmp_path):
    sweep(tmp_path / "one.zarr", InProcess())
    url = f"local://{(tmp_path / 'out.zarr').as_posix()}"
    sweep(url, workers := Workers())
    assert [progress.files for _, progress in workers.done] == [{}, {}]
    assert contents(url) == contents(tmp_path / "one.zarr")


def test_workers_that_write_elsewhere_are_found_out(sweep, tmp_path, monkeypatch):
    monkeypatch.setattr(dispatch, "store_at", lambda _: places.store_at(str(tmp_path / "their own disk")))
    with pytest.raises(RunError, match="2 batches that workers wrote are not in"):
        sweep(f"local://{(tmp_path / 'out.zarr').as_posix()}", Workers())
