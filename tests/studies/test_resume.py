"""A store under kills, full disks, second runs and edits. One process is enough to show all of this."""

import contextlib
import errno
import itertools
import shutil
import uuid

import fsspec
import pytest
import xarray as xr

from pierfit import studies
from pierfit.cluster.errors import RunError
from pierfit.studies.jobs import execute
from pierfit.studies.store import locks
from pierfit.studies.store.names import LOCK
from pierfit.studies.store.places import store_at
from tests.cluster.support import DESIGNS, SPACE, batches_in, contents, small_study, wait_until, walls
from tests.studies.running import Killed, at_file, at_third_note, failing, half_done, optimize, sweep

PIERS = walls(4)


@pytest.fixture
def study(tmp_path):
    return small_study(tmp_path / "study.toml", PIERS)


@pytest.mark.parametrize(("run", "stride"), [(sweep, 1), (optimize, 83)])
def test_a_kill_at_any_file_ends_equal_to_an_unbroken_run(tmp_path, solved, run, stride):
    study = small_study(tmp_path / "study.toml", PIERS[:2])
    run(study, tmp_path / "whole.zarr")
    for number in itertools.count(0, stride):
        store = tmp_path / f"{number}.zarr"
        with failing(at_file(number)), contextlib.suppress(Killed):
            run(study, store)
            break
        left, solved[:] = 2 - batches_in(store), []
        run(study, store)
        assert len(solved) == left
        assert contents(store) == contents(tmp_path / "whole.zarr")
        assert not list(store.rglob("*.partial"))
    assert number > 30


def test_a_kill_while_overwriting_never_mixes_two_studies(tmp_path, study, solved):
    other = small_study(tmp_path / "other.toml", PIERS[:1])
    sweep(other, store := tmp_path / "out.zarr")
    before = contents(store)
    half_done(sweep, study, store, overwrite=True)
    assert contents(store) == before
    solved.clear()
    sweep(study, store, overwrite=True)
    assert solved == ["wall_pier-2", "wall_pier-3"]
    sweep(study, tmp_path / "whole.zarr")
    assert contents(store) == contents(tmp_path / "whole.zarr")


@pytest.mark.filterwarnings("error")
def test_an_unfinished_store_reads_as_missing(tmp_path, study):
    half_done(sweep, study, tmp_path / "out.zarr")
    tree = xr.open_datatree(tmp_path / "out.zarr", engine="zarr")
    assert not tree.attrs["complete"]
    assert tree["side_member/ok"][0].notnull().all()
    assert tree["side_member/cost_yen"][3].isnull().all()


def test_files_that_a_power_cut_emptied_are_made_again(tmp_path, study, solved):
    sweep(study, tmp_path / "whole.zarr")
    half_done(sweep, study, store := tmp_path / "out.zarr")
    for name in ("side_member/cost_yen/c.0.0.0.0.0", "batch_note/c.1", "inputs/c.0", "side_member/ok/zarr.json"):
        assert (store / name).stat().st_size
        (store / name).write_bytes(b"")
    sweep(study, store)
    assert contents(store) == contents(tmp_path / "whole.zarr")


def test_a_full_disk_leaves_a_store_that_resumes(tmp_path, study, solved, monkeypatch):
    sweep(study, tmp_path / "whole.zarr")
    full = OSError(errno.ENOSPC, "No space left on device")
    with failing(at_third_note, full, "write_bytes"), pytest.raises(RunError, match="the disk is full"):
        sweep(study, store := tmp_path / "out.zarr")
    solved.clear()
    usage = shutil.disk_usage(tmp_path)._replace(free=100)  # too little for a new store, but this one is half there
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    sweep(study, store)
    assert solved == ["wall_pier-2", "wall_pier-3"]
    assert contents(store) == contents(tmp_path / "whole.zarr")


def test_only_the_same_study_is_resumed(tmp_path, study, monkeypatch):
    half_done(sweep, study, store := tmp_path / "out.zarr")
    before = contents(store)
    for other in (
        small_study(tmp_path / "a.toml", [*PIERS[:3], PIERS[3] | {"region": "C", "region_factor": 0.71}]),
        small_study(tmp_path / "b.toml", PIERS, prices={"formwork_yen_per_m2": 9999}),
        small_study(tmp_path / "c.toml", PIERS, SPACE | {"rows": 4}),
    ):
        with pytest.raises(studies.InputError, match=r"of other inputs.*--overwrite"):
            sweep(other, store)
    with pytest.raises(studies.InputError, match="of other inputs"):
        optimize(study, store)
    with pytest.raises(studies.InputError, match="other batches"):
        sweep(study, store, batch_designs=DESIGNS // 2)
    monkeypatch.setattr(execute, "code_digest", lambda: "another")
    with pytest.raises(studies.InputError, match="another version"):
        sweep(study, store)
    assert contents(store) == before


def test_a_finished_store_is_left_alone_unless_overwritten(tmp_path, study, solved):
    for options, count in (({}, 4), ({}, 4), ({"overwrite": True}, 8)):
        assert sweep(study, tmp_path / "out.zarr", **options).attrs["complete"]
        assert len(solved) == count


def test_what_is_not_a_store_is_never_overwritten(tmp_path, study):
    for place in (tmp_path, study):
        with pytest.raises(studies.InputError, match="is not a pierfit store"):
            sweep(study, place, overwrite=True)
    assert list(tmp_path.iterdir()) == [study]


@pytest.fixture
def url(monkeypatch):
    monkeypatch.setattr(locks, "RENEW_S", 0.02)
    yield (location := f"memory://{uuid.uuid4().hex}/out.zarr")
    fsspec.filesystem("memory").rm(location, recursive=True)


def test_a_second_run_is_refused(tmp_path, study, url):
    for store in (str(tmp_path / "out.zarr"), url):
        with store_at(store).locked(), pytest.raises(studies.InputError, match="being written by another run"):
            sweep(study, store, overwrite=True)
        assert sweep(study, store).attrs["complete"]
    assert contents(url) == contents(tmp_path / "out.zarr")


def test_the_lease_of_a_dead_run_expires(study, url, monkeypatch):
    monkeypatch.setattr(locks, "EXPIRE_S", 0.1)
    fsspec.filesystem("memory").pipe_file(f"{url}/{LOCK}", b"left by a kill")
    assert sweep(study, url).attrs["complete"]


def test_a_run_that_lost_its_lease_writes_no_more(url):
    def write():
        fsspec.filesystem("memory").pipe_file(f"{url}/{LOCK}", b"another run's")
        store.put({"a": b""})

    with (store := store_at(url)).locked(), pytest.raises(RunError, match="Another run took"):
        wait_until(write, most_s=60)


def results(tree):
    return xr.DataTree.from_dict(
        {node.path: node.to_dataset().drop_dims("batch", errors="ignore") for node in tree.subtree}
    )


@pytest.mark.parametrize("run", [optimize, sweep])
def test_reuse_computes_only_the_piers_that_changed(tmp_path, solved, run):
    # With no depths given each pier has its own, so the edits change the grid of the sweep as well.
    space = {name: values for name, values in SPACE.items() if name != "depth_mm"}
    piers, options = walls(7), {"batch_designs": 60} if run is sweep else {}
    path, keep = tmp_path / "study.toml", {"keep": ["concrete_m3"]}
    run(small_study(path, piers[:6], space, sweep=keep), tmp_path / "old.zarr", **options)
    small_study(path, [piers[6], piers[0], piers[2] | {"region_factor": 0.71}, *piers[3:6]], space, sweep=keep)
    solved.clear()
    new = run(path, tmp_path / "new.zarr", reuse=tmp_path / "old.zarr", **options)
    assert set(solved) == {"wall_pier-6", "wall_pier-2"}
    xr.testing.assert_identical(results(new), results(run(path, tmp_path / "fresh.zarr", **options)))


@pytest.mark.parametrize("run", [optimize, sweep])
def test_reuse_takes_what_an_unfinished_store_has(tmp_path, study, solved, run):
    half_done(run, study, tmp_path / "old.zarr")
    solved.clear()
    run(study, tmp_path / "new.zarr", reuse=tmp_path / "old.zarr")
    assert set(solved) <= {"wall_pier-2", "wall_pier-3"}
    run(study, tmp_path / "fresh.zarr")
    assert contents(tmp_path / "new.zarr") == contents(tmp_path / "fresh.zarr")


def test_reuse_takes_nothing_that_may_differ(tmp_path, study, solved, caplog):
    sweep(study, old := tmp_path / "old.zarr")
    sweep(small_study(tmp_path / "a.toml", PIERS, prices={"formwork_yen_per_m2": 9999}), tmp_path / "a.zarr", reuse=old)
    assert "the study has other prices" in caplog.text
    (old / "side_member/ok/c.1.0.0.0.0").unlink()
    sweep(study, tmp_path / "b.zarr", reuse=old)
    assert "side_member/ok/c.1.0.0.0.0 is missing" in caplog.text
    assert len(solved) == 3 * len(PIERS)
    for run, store, earlier, words in (
        (sweep, old, old, "both the output and"),
        (sweep, tmp_path / "c.zarr", tmp_path / "absent.zarr", "is not a result store"),
        (optimize, tmp_path / "c.zarr", old, "holds the results of sweep"),
    ):
        with pytest.raises(studies.InputError, match=words):
            run(study, store, reuse=earlier, overwrite=True)
    assert not (tmp_path / "c.zarr").exists()
