"""A store keeps the Japanese that was made with its words. Only that of pierfit 0.1.0 is matched from the English."""

import csv
import zipfile
from pathlib import Path

import pytest

from pierfit import studies
from pierfit.kernels.methods import registry
from pierfit.studies.reports import labels
from pierfit.studies.reports.old_stores import from_old_store
from pierfit.studies.store.places import store_at
from pierfit.studies.store.results import Results
from tests.support import case, make_pier


def column(store, tmp_path, table, heading):
    path = studies.export(store, tmp_path / f"{table}.csv", table=table, lang="ja")
    return [row[heading] for row in csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())]


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        ("side-member thesis eq. 6.10 to 6.14", "側面剛体論文 式6.10～6.14"),
        ("{he=pier.depth_mm} − depth of the first layer", "{he=pier.depth_mm} − 芯かぶり"),
        (
            "its best design reaches 1.081 in base_shear, against 1",
            "最良案でも base_shear の照査比が 1.081（上限 1）となる",
        ),
        ("side-member thesis eq. 6.10, but with some change", "side-member thesis eq. 6.10, but with some change"),
    ],
)
def test_a_text_of_an_old_store_is_translated_whole_or_not_at_all(english, japanese):
    assert from_old_store(english) == (english, japanese)


def test_an_old_store_is_exported_in_japanese(tmp_path):
    with zipfile.ZipFile(Path(__file__).parents[1] / "stores" / "format-1-optimize.zip") as archive:
        archive.extractall(tmp_path)
    assert any("側面剛体論文" in clause for clause in column(tmp_path / "store.zarr", tmp_path, "checks", "出典"))


def test_a_new_store_has_its_own_japanese(optimized, tmp_path, monkeypatch):
    monkeypatch.setattr(labels, "from_old_store", lambda english: pytest.fail(f"matched from the English: {english}"))
    studies.report(optimized, tmp_path / "report.html", lang="ja")
    assert not any(map(str.isascii, column(optimized, tmp_path, "checks", "出典")))
    [reason] = filter(None, column(optimized, tmp_path, "designs", "理由"))
    assert reason.startswith("成立する案はない。最も近い案は次のとおりである。側面剛体補強工法: 最良案でも「")


def test_a_stored_step_has_the_japanese_of_the_kernels(optimized):
    pier, method = make_pier(case("side-5p-optimum")["pier"][0]), registry.methods_for("wall_pier")["side_member"]
    record, made = next(Results(store_at(optimized)).piers()), {step.name: step for step in method.steps(pier)}
    steps = record.details()["side_member"]["steps"]
    assert steps
    assert [(step.title, labels.both(step.clause, record.japanese)) for step in steps] == [
        (made[step.name].title, made[step.name].source.clause) for step in steps
    ]
