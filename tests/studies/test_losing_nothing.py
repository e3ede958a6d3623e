"""No command removes or replaces what pierfit did not write, and old results stay until the new ones are whole."""

import contextlib
import errno
import itertools
import os
import pickle
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xarray as xr

from pierfit import studies
from pierfit.cluster.errors import RunError
from pierfit.studies.store import disk
from tests.cluster.support import SPACE, contents, small_study, walls
from tests.studies.running import Killed, at_file, failing, half_done, optimize, sweep
from tests.support import CASES, pierfit, write_study

PIERS = walls(4)
STORES = Path(__file__).parents[1] / "stores"


@pytest.fixture
def study(tmp_path):
    return small_study(tmp_path / "study.toml", PIERS)


@pytest.fixture
def dearer(tmp_path):
    return small_study(tmp_path / "dearer.toml", PIERS, prices={"formwork_yen_per_m2": 99_999})


@pytest.fixture(scope="module")
def optimized(tmp_path_factory):
    folder = tmp_path_factory.mktemp("optimized")
    studies.synth(folder / "piers.csv", piers=1, pier_type="wall_pier")
    study = write_study(folder / "study.toml", {"inventory": "piers.csv", "methods": {"side_member": SPACE}})
    optimize(study, folder / "out.zarr")
    return folder / "out.zarr"


def costs(store):
    return studies.open_results(store)["side_member/cost_yen"].values.tolist()


def test_a_users_files_in_a_store_outlast_resuming_overwriting_and_planning(tmp_path, study):
    (store := tmp_path / "folder").mkdir()
    half_done(optimize, study, store)
    sweep(study, store / "nested.zarr")
    own = {
        "notes.txt": b"mine",
        "empty.txt": b"",
        "draft.partial": b"a",
        "plan/meeting.txt": b"b",
        "status/c.txt": b"c",
    }
    for name, content in own.items():
        (store / name).parent.mkdir(exist_ok=True)
        (store / name).write_bytes(content)
    (store / "photos").mkdir()
    own |= {
        f"nested.zarr/{name}": (store / "nested.zarr" / name).read_bytes() for name in contents(store / "nested.zarr")
    }
    own["study.toml"] = Path(shutil.copy(study, store)).read_bytes()
    optimize(study, store)
    for budget_yen in (1e7, 1e8):
        studies.plan(store, budget_yen)
    sweep(store / "study.toml", store, overwrite=True)
    assert {name: (store / name).read_bytes() for name in own} == own
    assert (store / "photos").is_dir()
    left = {name: content for name, content in contents(store).items() if name not in own}
    assert left == contents(store / "nested.zarr")


@pytest.mark.filterwarnings("ignore")
def test_an_array_that_a_user_added_with_xarray_is_not_removed(tmp_path, study, dearer):
    sweep(study, store := tmp_path / "out.zarr")
    (mine := xr.Dataset({"survey": ("point", [1.0, 2.0])})).to_zarr(store, group="side_member/mine", mode="a")
    sweep(dearer, store, overwrite=True)
    xr.testing.assert_equal(xr.open_zarr(store / "side_member/mine", consolidated=False, chunks=None), mine)


def test_a_store_of_0_1_0_is_overwritten_whole(tmp_path, study):
    with zipfile.ZipFile(STORES / "format-1-optimize.zip") as archive:
        archive.extractall(tmp_path / "old")
    held = studies.open_results(store := tmp_path / "old" / "store.zarr")
    sweep(study, store, overwrite=True)
    sweep(study, tmp_path / "fresh.zarr")
    assert contents(store) == contents(tmp_path / "fresh.zarr")
    with pytest.raises(studies.InputError, match="written again"):
        held["status"].load()


@pytest.mark.parametrize("name", ["out.zarr", "out.zarr.zip"])
@pytest.mark.parametrize(("step", "stride"), [("replace", 5), ("unlink", 7)])
def test_an_overwrite_that_stops_anywhere_leaves_the_old_results_or_the_new(tmp_path, name, step, stride):
    old, new = (small_study(tmp_path / f"{n}.toml", PIERS[n : n + 1]) for n in (0, 1))
    (first := tmp_path / "first").mkdir()
    right = [
        sweep(one, place)["side_member/cost_yen"].values.tolist()
        for one, place in ((old, first / name), (new, tmp_path / name))
    ]
    seen = []
    for number in itertools.count(0, stride):
        store = shutil.copytree(first, tmp_path / str(number)) / name
        with failing(at_file(number), step=step), contextlib.suppress(Killed):
            sweep(new, store, overwrite=True)
            break
        seen.append(right.index(costs(store)))
        sweep(new, store, overwrite=True)
        assert contents(store) == contents(tmp_path / name)
        assert not list(store.parent.rglob("*.partial"))
    assert seen == sorted(seen)
    assert seen[0 if step == "replace" else -1] == (step != "replace")


def test_an_overwrite_that_fills_the_disk_leaves_the_old_results_for_plain_xarray(tmp_path, study, dearer):
    before = sweep(study, store := tmp_path / "out.zarr").load()
    full = OSError(errno.ENOSPC, "No space left on device")
    with failing(at_file(30), full, "write_bytes"), pytest.raises(RunError, match="the disk is full"):
        sweep(dearer, store, overwrite=True)
    xr.testing.assert_identical(xr.open_datatree(store, engine="zarr"), before)


def test_the_new_results_are_on_disk_before_any_of_the_old_go(tmp_path, study, dearer, monkeypatch):
    sweep(study, store := tmp_path / "out.zarr")
    flushed, fsync, old = set(), os.fsync, costs(store)

    def watched(descriptor):
        if (store / "side_member/cost_yen/c.0.0.0.0.0").stat().st_ino == first:
            flushed.add(os.fstat(descriptor).st_ino)
        fsync(descriptor)

    first = (store / "side_member/cost_yen/c.0.0.0.0.0").stat().st_ino
    monkeypatch.setattr(os, "fsync", watched)
    sweep(dearer, store, overwrite=True)
    assert costs(store) != old
    assert {(store / name).stat().st_ino for name in contents(store)} <= flushed


@pytest.mark.parametrize("name", ["out.zarr", "out.zarr.zip"])
def test_a_result_in_a_notebook_keeps_its_values_or_raises(tmp_path, study, dearer, name):
    held, loaded = sweep(study, store := tmp_path / name), studies.open_results(store).load()
    sweep(study, store, overwrite=True)
    assert held["side_member/ok"].equals(loaded["side_member/ok"])
    assert pickle.loads(pickle.dumps(held))["side_member/utilization"].equals(loaded["side_member/utilization"])
    after = sweep(dearer, store, overwrite=True)
    assert (after["side_member/cost_yen"] - loaded["side_member/cost_yen"]).min() > 0
    with pytest.raises(studies.InputError, match="was written again"):
        after["side_member/cost_yen"] - held["side_member/cost_yen"]


def test_an_unfinished_result_stays_as_it_was_when_it_was_opened(tmp_path, study):
    half_done(sweep, study, store := tmp_path / "out.zarr")
    held, loaded = studies.open_results(store), studies.open_results(store).load()
    sweep(study, store)
    xr.testing.assert_identical(held, loaded)


def test_overwrite_replaces_a_commands_own_output_and_nothing_else(optimized, tmp_path):
    commands = {
        "a.csv": lambda path: studies.export(optimized, path, overwrite=True),
        "a.xlsx": lambda path: studies.export(optimized, path, overwrite=True),
        "a.nc": lambda path: studies.export(optimized, path, overwrite=True),
        "a.zarr.zip": lambda path: studies.export(optimized, path, overwrite=True),
        "a.html": lambda path: studies.report(optimized, path, overwrite=True),
        "b.html": lambda path: studies.check(CASES / "side-5p-existing.toml", path, overwrite=True, workers=0),
        "b.csv": lambda path: studies.synth(path, piers=2, overwrite=True),
    }
    for name, command in commands.items():
        for _ in range(2):
            command(tmp_path / name)
        (tmp_path / name).write_text(mine := "id,type,route,bridge,\nP1,wall_pier\n", encoding="utf-8-sig")
        with pytest.raises(studies.InputError, match="choose another name"):
            command(tmp_path / name)
        assert (tmp_path / name).read_text(encoding="utf-8-sig") == mine
    for options in ({}, {"table": "bill", "lang": "ja"}, {"table": "summary"}):
        studies.export(optimized, tmp_path / "piers.csv", overwrite=True, **options)


def test_an_input_is_not_replaced_even_if_pierfit_first_wrote_it(optimized, tmp_path):
    store = shutil.copytree(optimized, tmp_path / "out.zarr")
    studies.init(tmp_path / "start")
    book = openpyxl.load_workbook(annotated := studies.export(store, tmp_path / "annotated.xlsx"))
    book.active["Z1"] = "ask the site office"
    book.save(annotated)
    studies.plan(store, 1e8, columns=(columns := studies.export(store, tmp_path / "columns.csv", lang="ja")))
    for path in (optimized.parent / "piers.csv", tmp_path / "start" / "template.xlsx", annotated, columns):
        before = path.read_bytes()
        with pytest.raises(studies.InputError, match="--overwrite does not replace it"):
            studies.export(store, path, overwrite=True)
        assert path.read_bytes() == before
    with (ledger := studies.synth(tmp_path / "ledger.csv", piers=2)).open("a") as file:
        file.write("P1,wall_pier\n")
    with pytest.raises(studies.InputError, match="--overwrite does not replace it"):
        studies.synth(ledger, piers=2, overwrite=True)


def test_files_that_another_program_holds_for_a_moment_are_waited_for(tmp_path, study, dearer, monkeypatch):
    monkeypatch.setattr(disk, "PAUSES_S", (0.0,))
    refused = set()

    def once(step):
        def when(path):
            if path.name == ".pierfit-lock" or tmp_path not in path.parents:
                return False
            refused.symmetric_difference_update([(step, path)])
            return (step, path) in refused

        return failing(when, PermissionError(errno.EACCES, "in use by another process"), step)

    with once("replace"), once("unlink"), once("rmdir"):
        for store in (tmp_path / "out.zarr", tmp_path / "out.zarr.zip"):
            sweep(study, store)
            sweep(dearer, store, overwrite=True)
        studies.export(store, tmp_path / "out.csv")
    assert sorted(path.name for path in tmp_path.glob("*out*")) == ["out.csv", "out.zarr", "out.zarr.zip"]
    assert contents(tmp_path / "out.zarr") == contents(store)
    assert not list(tmp_path.rglob("*.partial"))


def test_a_tilde_is_the_home_folder_in_every_path(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(home := tmp_path / "home"))
    (here := tmp_path / "here").mkdir()
    monkeypatch.chdir(here)
    studies.init("~/start")
    studies.synth("~/piers.csv", piers=1, pier_type="column_pier")
    (home / "study.toml").write_text('inventory = "~/piers.csv"\n[methods.rc_jacket]')
    (home / "own.csv").write_text("id,worth\nsynthetic-00001,2\n")
    (home / "a.txt").write_text("0\n100\n-100\n0\n" * 9)
    optimize("~/study.toml", "~/a.zarr")
    optimize("~/study.toml", "~/b.zarr.zip", reuse="~/a.zarr")
    studies.plan("~/b.zarr.zip", 1e8, columns="~/own.csv", importance="worth")
    studies.export("~/b.zarr.zip", "~/b.csv")
    studies.report("~/b.zarr.zip", "~/b.html")
    studies.check("~/piers.csv", "~/c.html", workers=0)
    assert pierfit("export", "~/b.zarr.zip", "-o", "~/c.zarr", cwd=here).returncode == 0
    assert "plan" in studies.open_results("~/c.zarr")
    assert list(here.iterdir()) == []
    assert studies.synth("~$piers.csv", piers=1).absolute().parent == here
