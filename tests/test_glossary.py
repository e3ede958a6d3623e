"""The detector of English in Japanese, and the titles that keep raw names out of it."""

import pytest

from pierfit.studies.model.titles import title_of, titled, unit_text, value_title
from tests.japanese import foreign_in
from tests.support import case, checked, make_pier


@pytest.mark.parametrize(
    "text",
    [
        "最良案でも base_shear の照査比が 1.08 となる",
        "土質は sand である",
        "rc_jacket: 成立案なし",
        "3 of 5 基",
        "Wrote 結果.zarr",
        "判定 TRUE",
        "d50_mm が空欄",
        "タイプII",
        "II種地盤",
        "21 MPa",
        "24 N/mm2",
        "直角方向のせん断",
        "1,000 yen",
        "undefined 円",
        "NaN 円",
    ],
)
def test_the_detector_finds(text):
    assert foreign_in(text)


@pytest.mark.parametrize(
    "text",
    [
        "khc = cs cz khc0 = 0.85、σck = 21 N/mm²、Mu = 1,200 kN·m、min(Vyd, Pmax)、σsy、f'ck",
        "Ⅱ種地盤、タイプⅡ、平成24年道示、橋軸直角方向幅、SSP工法、SD345、D32×56",
        "帯鉄筋間隔（`tie_spacing_mm`）を [prices] か --overwrite で。pierfit は my-study/study.toml を読む",
    ],
)
def test_the_detector_allows(text):
    assert foreign_in(text) == []


def test_the_users_own_text_is_allowed_only_where_it_is_named():
    assert foreign_in("North bridge の sand", own=["North bridge"]) == ["sand"]


def test_a_raw_name_has_a_title():
    outcome = checked(make_pier(case("side-5p-existing")["pier"][0]))
    assert title_of("rc_jacket").ja == "RC巻立て工法"
    assert title_of("layer2_n_value").ja == "地層2のN値"
    assert title_of("width_mm", method="side_member").ja == "補強部材の幅"
    assert "段落し1" in title_of("cutoff1_damage_mode", outcomes=[outcome]).ja
    assert titled("tie_spacing_mm") == ("tie_spacing_mm", "帯鉄筋間隔（`tie_spacing_mm`）")
    assert value_title("layer1_soil", "sand") == ("sand", "砂質土")
    assert value_title("ground_type", 2) == ("2", "Ⅱ種")
    assert title_of("no_such_name") == ("no_such_name", "`no_such_name`")
    assert [unit_text(unit).ja for unit in ("MPa", "kN m", "m3", "yen", "1")] == ["N/mm²", "kN·m", "m³", "円", ""]
