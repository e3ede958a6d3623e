"""A job's particulars reach the store, and change no result."""

import datetime

import openpyxl
import pytest

from pierfit import studies
from pierfit.studies.inputs.study import read_study
from pierfit.studies.jobs.optimize import SearchBatch
from tests.support import case

STUDY = {"pier": case("side-5p-optimum")["pier"], "methods": {"side_member": {}}}


def test_they_are_read_under_either_name():
    job = {"業務名": " 補強設計業務 ", "client": "○○県", "業務番号": 12, "年月": datetime.date(2026, 3, 1)}
    expected = {"title": "補強設計業務", "client": "○○県", "number": "12", "date": "2026-03-01"}
    assert read_study(STUDY | {"job": job}).settings.particulars == expected


@pytest.mark.parametrize(
    ("job", "why"),
    [
        ({"clinet": "a"}, "nearest known one is client"),
        ({"client": "a", "発注者": "b"}, "given twice"),
        ({"client": ["a"]}, "should be a text"),
        ({"client": "a" * 201}, "up to 200"),
    ],
)
def test_a_slip_is_refused(job, why):
    with pytest.raises(studies.InputError, match=why):
        read_study(STUDY | {"job": job})


@pytest.mark.parametrize("name", ["out.zarr", "out.zarr.zip"])
def test_other_particulars_are_recorded_with_nothing_computed_again(tmp_path, monkeypatch, name):
    first = studies.optimize(STUDY, tmp_path / name, workers=0)
    digest, cost_yen = first.attrs["inputs_digest"], first["cost_yen"].item()
    monkeypatch.setattr(SearchBatch, "solve", lambda *_: pytest.fail("computed again"))
    again = studies.optimize(STUDY | {"job": {"発注者": "A"}}, tmp_path / name, workers=0)
    reused = studies.optimize(STUDY | {"job": {"発注者": "B"}}, tmp_path / "new.zarr", reuse=tmp_path / name, workers=0)
    for tree, client in ((again, "A"), (reused, "B")):
        assert tree.attrs["particulars"] == {"client": client}
        assert (tree.attrs["inputs_digest"], tree["cost_yen"].item()) == (digest, cost_yen)


def test_a_workbook_gives_them_on_its_sheet_of_settings(tmp_path):
    book, [pier] = openpyxl.Workbook(), STUDY["pier"]
    for row in (list(pier), list(pier.values())):
        book.active.append(row)
    for row in (["業務名", "A, B"], ["job.client", "007"]):
        (book["設定"] if "設定" in book else book.create_sheet("設定")).append(row)
    book.save(tmp_path / "ledger.xlsx")
    assert read_study(tmp_path / "ledger.xlsx").settings.particulars == {"title": "A, B", "client": "007"}
