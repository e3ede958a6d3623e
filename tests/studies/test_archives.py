"""Results as one zip file, on this machine and on S3, and what else S3 needs."""

import shutil
import zipfile
from pathlib import Path

import fsspec
import pytest
import xarray as xr
import zarr

from pierfit import studies
from pierfit.cluster.errors import RunError
from tests.cluster.support import bucket, contents, small_study, walls
from tests.studies.running import half_done, optimize, sweep

PIERS = walls(4)


@pytest.fixture
def study(tmp_path):
    return small_study(tmp_path / "study.toml", PIERS)


@pytest.fixture(scope="module")
def s3():
    with bucket():
        yield


@pytest.mark.filterwarnings("error")
def test_a_zip_file_is_written_resumed_planned_and_opened_by_plain_xarray(tmp_path, study, solved):
    half_done(optimize, study, path := tmp_path / "結果.zarr.zip")
    with pytest.raises(studies.InputError, match=r"is not written yet.*zip\.partial"):
        studies.open_results(path)
    assert not studies.open_results(f"{path}.partial").attrs["complete"]
    with pytest.raises(studies.InputError, match="unfinished results of other inputs"):
        sweep(study, path)
    solved.clear()
    held = optimize(study, path)
    optimize(study, folder := tmp_path / "out.zarr", reuse=path)
    assert solved == ["wall_pier-2", "wall_pier-3"]
    for store in (path, folder):
        studies.plan(store, 1e7, years=3)
        studies.plan(store, 1e8)
    assert sorted(one.name for one in tmp_path.iterdir()) == ["out.zarr", "study.toml", path.name]
    assert contents(path) == contents(folder)
    with zarr.storage.ZipStore(path) as packed:
        tree = xr.open_datatree(packed, engine="zarr")
        assert tree["plan/year"].size == 1
        xr.testing.assert_identical(tree.to_dataset(), xr.open_datatree(folder, engine="zarr").to_dataset())
        assert held["existing/check_ratio"].equals(tree["existing/check_ratio"])
    for write, name in ((studies.report, "html"), (studies.export, "csv")):
        assert write(path, tmp_path / f"a.{name}").read_bytes() == write(folder, tmp_path / f"b.{name}").read_bytes()


def test_export_packs_and_unpacks_a_store_without_the_users_files(tmp_path, study):
    half_done(sweep, study, folder := tmp_path / "out.zarr")
    (folder / "notes.txt").write_text("mine")
    with zipfile.ZipFile(path := studies.export(folder, tmp_path / "out.zarr.zip")) as archive:
        assert "notes.txt" not in archive.namelist()
    with pytest.raises(studies.InputError, match="--overwrite"):
        studies.export(folder, path)
    sweep(study, path)
    sweep(study, folder)
    assert contents(studies.export(path, tmp_path / "back.zarr")) == contents(folder)


def test_a_store_that_a_file_manager_packed_is_read_and_not_rewritten_without_its_other_files(tmp_path, study):
    whole = sweep(study, folder := tmp_path / "out.zarr")
    (folder / "notes.txt").write_text("mine")
    path = Path(shutil.make_archive(str(folder), "zip", tmp_path, folder.name))
    xr.testing.assert_identical(studies.open_results(path), whole)
    before = path.read_bytes()
    with pytest.raises(studies.InputError, match=r"also holds notes\.txt"):
        sweep(study, path, overwrite=True)
    assert path.read_bytes() == before


def test_a_store_of_0_1_0_is_packed_whole_and_gains_checksums(tmp_path):
    with zipfile.ZipFile(Path(__file__).parents[1] / "stores" / "format-1-sweep.zip") as archive:
        archive.extractall(tmp_path)
    old = xr.open_datatree(tmp_path / "store.zarr", engine="zarr")
    new = studies.open_results(studies.export(tmp_path / "store.zarr", tmp_path / "store.zarr.zip"))
    assert new.attrs.pop("checksums") == "crc32"
    xr.testing.assert_identical(new, old)


def test_on_s3_an_overwrite_touches_no_store_whose_name_matches_as_a_pattern(s3, tmp_path, study):
    other = small_study(tmp_path / "other.toml", PIERS[:1])
    for name in ("run1", "run[1]"):
        sweep(study, f"s3://bucket/{name}.zarr")
    fsspec.filesystem("s3").pipe_file("bucket/run[1].zarr/notes.txt", b"mine")
    sweep(other, "s3://bucket/run[1].zarr", overwrite=True)
    for name, source in (("run1", study), ("run[1]", other)):
        sweep(source, tmp_path / f"{name}.zarr")
        assert contents(f"s3://bucket/{name}.zarr") == contents(tmp_path / f"{name}.zarr")
    names = fsspec.filesystem("s3", use_listings_cache=False).find("bucket/run[1].zarr")
    assert [name for name in names if name.endswith(".txt") or ".partial" in name] == ["bucket/run[1].zarr/notes.txt"]


def test_a_zip_file_on_s3(s3, tmp_path):
    study = small_study(tmp_path / "study.toml", PIERS[:1])
    xr.testing.assert_identical(sweep(study, "s3://bucket/zip/out.zarr.zip"), sweep(study, tmp_path / "out.zarr"))
    assert fsspec.filesystem("s3", use_listings_cache=False).find("bucket/zip") == ["bucket/zip/out.zarr.zip"]


def test_access_denied_on_s3_is_called_that(s3, tmp_path, study, monkeypatch):
    from moto.s3.exceptions import AccessDeniedByLock
    from moto.s3.responses import S3Response

    def deny(*_):
        raise AccessDeniedByLock

    sweep(small_study(tmp_path / "one.toml", PIERS[:1]), url := "s3://bucket/denied.zarr")
    for name in ("_key_response", "_bucket_response"):
        monkeypatch.setattr(S3Response, name, deny)
    for command in (studies.open_results, lambda url: sweep(study, url), lambda url: studies.plan(url, 1e7)):
        with pytest.raises(RunError, match=r"Access to s3://bucket/denied\.zarr is denied"):
            command(url)
