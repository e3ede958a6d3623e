import logging

import openpyxl
import pytest

from pierfit import studies
from pierfit.studies.api.printing import print_store
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.bridges import bridges_in
from pierfit.studies.model.overheads import Overheads
from pierfit.studies.store.places import store_at
from tests.support import case, write_study

P5 = case("side-5p-existing")["pier"][0]
RATES = {"common_temporary_rate": 0.1, "site_management_rate": 0.3, "general_management_rate": 0.2, "tax_rate": 0.1}
OVERHEADS = Overheads(**RATES, setup_yen_per_bridge=2e6)


def test_each_rate_is_taken_on_its_own_base():
    # By hand, in millions: 100, 10, 3 × 2; 116, 34.8; 150.8, 30.16; 180.96, 18.096.
    millions = [100, 10, 6, 116, 34.8, 150.8, 30.16, 180.96, 18.096, 199.056]
    assert [line.amount_yen / 1e6 for line in OVERHEADS.lines(1e8, 3)] == pytest.approx(millions)


def read(tmp_path, overheads):
    return read_study(write_study(tmp_path / "study.toml", {"pier": [P5], "overheads": overheads}))


def test_japanese_words_and_percent_signs_are_read(tmp_path):
    words = {"共通仮設費": 0.1, "現場管理費率": "３０％", "一般管理費等率(%)": 20, "tax": "10 %", "準備費": "2,000千円"}
    study = read(tmp_path, words)
    assert (study.settings.overheads, study.warnings) == (OVERHEADS, [])


@pytest.mark.parametrize(
    ("overheads", "words"),
    [
        ({"tax_rate": 10}, "15 % is 0.15"),
        ({"共通仮設費": 1}, "15 % is 0.15"),
        ({"tax_rate": "10"}, "15 % is 0.15"),
        ({"tax_rate": -0.1}, "from 0"),
        ({"tax_rate": True}, "from 0"),
        ({"tax_rate": 0.1, "消費税": 0.08}, "given twice"),
        ({"setup_yen_per_bridge": "3 m"}, "yen, 0 or more"),
        ({"site_managment_rate": 0.3}, "nearest known one is site_management_rate"),
        ({"現場経費": 0.3}, "nearest known one is 現場管理費"),
    ],
)
def test_a_slip_is_refused(tmp_path, overheads, words):
    with pytest.raises(studies.InputError, match=words):
        read(tmp_path, overheads)


def test_a_rate_left_out_and_a_set_up_in_thousands_are_warned_of(tmp_path):
    warnings = " ".join(read(tmp_path, {"tax_rate": 0.1, "setup_yen_per_bridge": 1500}).warnings)
    assert "leaves out common_temporary_rate" in warnings
    assert "千円" in warnings


def test_a_sheet_of_settings_gives_them(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(list(P5))
    book.active.append(list(P5.values()))
    sheet = book.create_sheet("設定")
    rows = [("共通仮設費率（％）", 0.1), ("現場管理費率(%)", 30), ("一般管理費", "20%"), ("overheads.tax_rate", 0.1)]
    for row in [*rows, ("overheads.setup_yen_per_bridge", "2,000,000")]:
        sheet.append(row)
    sheet["B1"].number_format = sheet["B4"].number_format = "0%"
    book.save(tmp_path / "book.xlsx")
    assert read_study(tmp_path / "book.xlsx").settings.overheads == OVERHEADS
    study = write_study(tmp_path / "s.toml", {"inventory": "book.xlsx", "overheads": {"general_management_rate": 0}})
    assert vars(read_study(study).settings.overheads) == vars(OVERHEADS) | {"general_management_rate": 0}


def test_a_bridge_is_known_by_its_name_and_by_its_route_where_that_tells_two_apart():
    rows = [["1", "", "新橋", "R1"], ["2", "", "新橋", "R2"], ["", "A", "", "R1"], ["", "A", "", ""], ["7", "", "", ""]]
    assert bridges_in(["橋梁番号", "Bridge", "橋梁名", "路線名"], rows) == ["R1 新橋", "R2 新橋", "A", "A", "7"]
    rows = [["1", "無名橋"], ["2", "無名橋"], ["3", "第１橋"], ["3", "第1 橋"]]
    assert bridges_in(["橋梁番号", "橋梁名"], rows) == ["1 無名橋", "2 無名橋", "第１橋", "第１橋"]
    assert bridges_in(["構造物番号", "橋梁名"], rows[:2]) == ["無名橋"] * 2  # that may be a pier's number


def test_the_contract_total_is_the_same_in_every_output_and_new_rates_need_no_new_search(tmp_path, capsys, caplog):
    rows = "id,橋梁名,cutoff1_height_mm,cutoff2_height_mm\nP1,A,,\nP2,A,,\nsound,B,7000,9000\nalone,,,\n"
    (tmp_path / "piers.csv").write_text(rows, encoding="utf-8")
    defaults = {name: value for name, value in P5.items() if name != "id"} | {"checked_elsewhere": "base, shear"}
    study = {"inventory": "piers.csv", "defaults": defaults, "methods": {"rc_jacket": {}}}
    plain = studies.optimize(write_study(tmp_path / "plain.toml", study), tmp_path / "plain.zarr", workers=0)
    assert "直接工事費" in plain.attrs["cost_basis"]
    assert "直接工事費" in plain["cost_yen"].long_name
    assert "estimate" not in plain.attrs

    path, store = write_study(tmp_path / "s.toml", study | {"overheads": vars(OVERHEADS)}), tmp_path / "s.zarr"
    with caplog.at_level(logging.INFO, "pierfit"):
        tree = studies.optimize(path, store, workers=0, reuse=tmp_path / "plain.zarr")
    assert "4 of 4 piers are unchanged" in caplog.text
    assert (tree["status"] == "retrofit").values.tolist() == [True, True, False, True]
    total_yen = (float(plain["cost_yen"].sum()) * 1.1 + 2 * 2e6) * 1.3 * 1.2 * 1.1
    assert tree.attrs["estimate"]["contract_total_yen"] == pytest.approx(total_yen)
    print_store(store_at(store))
    assert f"Contract total (請負工事費) {total_yen:,.0f} yen" in capsys.readouterr().out
    book = openpyxl.load_workbook(studies.export(store, tmp_path / "s.xlsx", table="all", lang="ja"))
    assert list(book["概算工事費"].values)[-1] == ("請負工事費", "計", pytest.approx(total_yen))
    assert sum(row[3] for row in list(book["橋梁別の概算工事費"].values)[1:]) == pytest.approx(total_yen)
