"""Stores whose files were removed, emptied, cut short or filled with zeros, as by a partial copy or a power cut."""

import csv
import json
import random
import re
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest

from pierfit import studies
from pierfit.studies.jobs.spectra.job import SpectraBatch
from pierfit.studies.store.contents import DamageError
from pierfit.studies.store.opening import verify
from pierfit.studies.store.places import store_at
from tests.cluster.support import contents, small_study, walls
from tests.studies.running import half_done, optimize, sweep
from tests.support import pierfit_here, write_study

HARMS = {
    "remove": lambda path, _: path.unlink(),
    "empty": lambda path, _: path.write_bytes(b""),
    "truncate": lambda path, at: path.write_bytes(path.read_bytes()[:at]),
    "zero": lambda path, _: path.write_bytes(bytes(path.stat().st_size)),
    "zero the end": lambda path, at: path.write_bytes(path.read_bytes()[:at].ljust(path.stat().st_size, b"\0")),
}
#: Each sort of file, of which the store of each kind has most.
SORTS = (r"zarr\.json", "checksums-", "batch_note/c", r".*/zarr\.json", r"\w+/c\.", r"\w+/\w+/c\.")
OLD = sorted((Path(__file__).parents[1] / "stores").glob("format-1-*.zip"))


def spectra(study, store, **options):
    return studies.spectra(study, store, workers=0, **options)


RUNS = {"optimize": optimize, "sweep": sweep, "spectra": spectra}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """By kind, a folder with a study, its finished store and an unfinished one."""
    folders = {}

    def make(kind):
        if kind not in folders:
            folder = folders[kind] = tmp_path_factory.mktemp(kind)
            if kind == "spectra":
                (folder / "a.txt").write_text("\n".join(f"{300 * np.sin(n / 5):.3f}" for n in range(100)))
                axes = {"period_s": [0.5, 1], "ductility": [2], "yield_coefficient": [0.3], "hinge_height_ratio": [0]}
                records = [f"a.txt unit=gal step_s={step_s}" for step_s in (0.01, 0.02, 0.03, 0.04)]
                study = write_study(folder / "study.toml", {"spectra": {"records": records, **axes}})
            else:
                study = small_study(folder / "study.toml", walls(4), sweep={"keep": ["concrete_m3"]})
            RUNS[kind](study, folder / "finished.zarr")
            half_done(RUNS[kind], study, folder / "unfinished.zarr")
        return folders[kind]

    return make


def harm(path, how, chance):
    """Gives whether that changed it."""
    before = path.read_bytes()
    HARMS[how](path, chance.randrange(len(before)))
    return not path.exists() or path.read_bytes() != before


def readers(kind, complete, folder):
    """What each command shows of a store, in a form that can be compared."""

    def tree(store):
        nodes = studies.open_results(store).subtree
        return {(node.path, name): repr(one.values.tolist()) for node in nodes for name, one in node.variables.items()}

    def export(store):
        return studies.export(store, folder / "table.csv", overwrite=True).read_bytes()

    def report(store):
        return studies.report(store, folder / "report.html", overwrite=True).read_bytes()

    def pack(store):
        return studies.export(store, folder / "packed.zarr.zip", overwrite=True).read_bytes()

    def plan(store):
        return repr(studies.plan(store, 1e8, save=False).to_dict())

    return [export, report, pack, *[plan] * (kind == "optimize" and complete), tree]


def attempt(read, store):
    try:
        return read(store)
    except DamageError as error:
        return error


@pytest.mark.parametrize("state", ["finished", "unfinished"])
@pytest.mark.parametrize("kind", RUNS)
def test_every_reader_is_right_or_names_the_damage_and_a_rerun_mends_it(made, tmp_path, kind, state):
    folder, chance, store = made(kind), random.Random(f"{kind} {state}"), tmp_path / "out.zarr"
    sound, whole = folder / f"{state}.zarr", contents(folder / "finished.zarr")
    expected = {read: read(sound) for read in readers(kind, state == "finished", tmp_path)}
    names, refusals = sorted(contents(sound)), 0
    for number, sort in enumerate(SORTS * (1 if kind == "optimize" else 2)):
        shutil.rmtree(store, ignore_errors=True)
        shutil.copytree(sound, store)
        # A note that is gone from an unfinished store is a batch that is not in, and the figures say so.
        hows = [how for how in HARMS if (how, sort, state) != ("remove", "batch_note/c", "unfinished")]
        among = [name for name in names if re.match(sort, name)] or names
        hit = {chance.choice(among)} | {chance.choice(among if number % 2 else names[-5:])}
        hit = [name for name in sorted(hit) if harm(store / name, chance.choice(hows), chance)]
        for read, right in expected.items():
            if isinstance(shown := attempt(read, store), DamageError):
                refusals += 1
                assert any(name in str(shown) for name in hit), (read, hit)
            else:
                assert shown == right, (read, hit)
        RUNS[kind](folder / "study.toml", store)
        assert contents(store) == whole, hit
        assert not list(store.rglob("*.partial"))
    assert refusals >= len(SORTS)


@pytest.fixture
def copied(made, tmp_path):
    return lambda kind, state="finished": (
        made(kind) / "study.toml",
        shutil.copytree(made(kind) / f"{state}.zarr", tmp_path / "out.zarr"),
    )


@pytest.mark.parametrize(
    ("kind", "name", "piers"),
    [
        ("optimize", "cost_yen/c.2", [2]),
        ("optimize", "existing/utilization/c.0", []),
        ("optimize", "zarr.json", []),
        ("sweep", "batch_note/c.1", [1]),
        ("sweep", "side_member/concrete_m3/zarr.json", []),
    ],
)
def test_only_the_damaged_batches_are_computed_again(copied, solved, caplog, kind, name, piers):
    study, store = copied(kind)
    HARMS["zero"](store / name, 0)
    solved.clear()
    RUNS[kind](study, store)
    assert solved == [f"wall_pier-{n}" for n in piers]
    assert name == "zarr.json" or f"{name} is not as it was written" in caplog.text


def test_spectra_are_mended_by_their_batch_too(copied, monkeypatch):
    study, store = copied("spectra")
    (store / "required/yield_coefficient/c.2.0.0.0").unlink()
    numbers, pack = [], SpectraBatch.pack
    monkeypatch.setattr(SpectraBatch, "pack", lambda self, results: numbers.append(self.number) or pack(self, results))
    spectra(study, store)
    assert numbers == [2]


def test_an_unfinished_store_that_lost_a_note_lacks_that_batch(copied):
    _, store = copied("sweep", "unfinished")
    (store / "batch_note/c.0").unlink()
    assert studies.open_results(store)["side_member/ok"].notnull().any(axis=(1, 2, 3, 4)).values.tolist() == [
        0,
        1,
        0,
        0,
    ]


@pytest.mark.parametrize("overwrite", [False, True])
def test_a_store_that_is_all_zeros_is_overwritten_and_only_then(copied, made, overwrite):
    study, store = copied("sweep")
    for path in filter(Path.is_file, store.rglob("*")):
        HARMS["zero"](path, 0)
    if overwrite:
        sweep(study, store, overwrite=True)
        assert contents(store) == contents(made("sweep") / "finished.zarr")
    else:
        with pytest.raises(studies.InputError, match=r"zarr.json is damaged.*--overwrite"):
            sweep(study, store)


def test_files_of_another_run_that_a_sync_mixed_in_are_found(copied, made, tmp_path):
    study, store = copied("sweep", "unfinished")
    sweep(
        small_study(tmp_path / "b.toml", walls(4), prices={"formwork_yen_per_m2": 9999}), other := tmp_path / "b.zarr"
    )
    for name in ("batch_note/c.3", "side_member/cost_yen/c.3.0.0.0.0", "side_member/ok/c.3.0.0.0.0"):
        shutil.copy(other / name, store / name)
    with pytest.raises(DamageError, match=r"batch_note/c\.3 is not as it was written"):
        studies.open_results(store)
    sweep(study, store)
    assert contents(store) == contents(made("sweep") / "finished.zarr")


def test_a_plan_outlasts_a_repair_unless_it_is_damaged_itself(copied, caplog):
    study, store = copied("optimize")
    bare = contents(store)
    studies.plan(store, 1e8)
    planned = contents(store)
    (store / "answer/c.1").unlink()
    optimize(study, store)
    assert contents(store) == planned
    HARMS["zero"](store / "plan/decision/c.0", 0)
    optimize(study, store)
    assert contents(store) == bare
    assert "Run pierfit plan again" in caplog.text


def test_the_command_names_the_files_and_writes_nothing(copied, tmp_path):
    _, store = copied("optimize")
    for name in ("cost_yen/c.0", "answer/c.0"):
        (store / name).unlink()
    ran = pierfit_here("plan", store, "--budget", "1e8")
    assert (ran.returncode, ran.stdout) == (2, "")
    assert "is damaged: answer/c.0 is missing, cost_yen/c.0 is missing" in ran.stderr


@pytest.mark.parametrize("how", [how for how in HARMS if how != "remove"])
def test_a_damaged_zip_file_is_named_and_mended(made, tmp_path, how):
    folder, chance, path = made("sweep"), random.Random(how), tmp_path / "out.zarr.zip"
    whole = studies.export(folder / "finished.zarr", path).read_bytes()
    for _ in range(3):
        harm(path, how, chance)
        with pytest.raises(DamageError):
            studies.open_results(path).load()
        sweep(folder / "study.toml", path)
        assert path.read_bytes() == whole
        assert list(tmp_path.iterdir()) == [path]


def test_a_zip_file_with_a_hole_keeps_its_other_batches(made, tmp_path, solved):
    whole = studies.export(made("sweep") / "finished.zarr", path := tmp_path / "out.zarr.zip").read_bytes()
    with zipfile.ZipFile(path) as archive:
        start = archive.getinfo("side_member/cost_yen/c.2.0.0.0.0").header_offset
    path.write_bytes(whole[:start] + bytes(80) + whole[start + 80 :])
    solved.clear()
    sweep(made("sweep") / "study.toml", path)
    assert (solved, path.read_bytes()) == (["wall_pier-2"], whole)


@pytest.mark.parametrize("archive", OLD, ids=lambda path: path.stem)
def test_a_store_of_0_1_0_is_checked_as_far_as_its_notes_allow(archive, tmp_path):
    with zipfile.ZipFile(archive) as packed:
        packed.extractall(tmp_path)
    store, chance = tmp_path / "store.zarr", random.Random(archive.stem)
    noted = [name for note in studies.open_results(store)["batch_note"].values for name in json.loads(note)["chunks"]]
    chunks = sorted(name for name in contents(store) if "/c." in name)
    labels = [name for name in chunks if re.match("(pier|record|inputs|batch_note|existing/ok)/", name)]
    cases = [(name, "remove") for name in [*chance.sample(noted, 2), *labels[-3:]]]
    cases += [(name, how) for how in ("empty", "truncate", "zero") for name in chance.sample(chunks, 3)]
    for name, how in cases:
        before = (store / name).read_bytes()
        harm(store / name, how, chance)
        with pytest.raises(DamageError, match=re.escape(name)):
            verify(store_at(store))
        (store / name).write_bytes(before)
    with studies.export(store, tmp_path / "sound.csv").open(encoding="utf-8-sig") as file:
        assert len(list(csv.reader(file))) > 1
    (store / noted[0]).unlink()
    with pytest.raises(DamageError, match=re.escape(noted[0])):
        studies.export(store, tmp_path / "damaged.csv")
