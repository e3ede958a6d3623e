"""Everything in a ledger is used or named, and every pier has a name of its own."""

import pytest

from pierfit.studies.inputs.doubts import hint
from pierfit.studies.inputs.study import read_study
from tests.studies.inputs.ledgers import COLUMN, WALL, grid, refusal, save
from tests.support import pierfit, write_study


@pytest.fixture
def read(tmp_path):
    return lambda rows, name="a.csv", **options: read_study(save(tmp_path / name, rows, **options))


@pytest.mark.parametrize(
    ("heading", "text", "about", "key"),
    [
        ("地盤区分", "Ⅲ種", "ground", "ground_type"),
        ("区分", "Ⅰ種", "ground", "ground_type"),
        ("ゾーン", "A1", "demand", "region"),
        ("柱断面", "小判形", "shape", "shape"),
        ("鉄筋減少点(m)", 3.5, "cutoffs", "cutoff1_bars"),
        ("変化点の高さ", 3500, "cutoffs", "cutoff1_height_mm"),
        ("上側配筋", "12-D32", "cutoffs", "cutoff1_bars"),
        ("備考", "段落しあり", "cutoffs", "cutoff1_bars"),
        ("設計周期", 0.9, "demand", "period_s"),
        ("T(s)", 0.9, "demand", "period_s"),
        ("柱上部鉄筋", "12-D32", "cutoffs", "cutoff1_bars"),
        ("bar termination (m)", 3.5, "cutoffs", "cutoff1_bars"),
        ("H1", 3.5, "cutoffs", "cutoff1_height_mm"),
        ("備考", "H=3.5mで鉄筋半減", "cutoffs", "cutoff1_bars"),
        ("備考", "主鉄筋は丸鋼", "materials", "checked_elsewhere"),
        ("配筋", "2段", "base", "checked_elsewhere"),
        ("Soil profile", "Type III", "ground", "ground_type"),
        ("形", "円", "shape", "shape"),
        ("交角(度)", 45, "shape", "skew_deg"),
    ],
)
def test_an_unread_column_that_looks_structural_is_an_open_item_of_its_pier(read, heading, text, about, key):
    first, second = read(grid(COLUMN | {heading: text}, COLUMN | {"id": "P2", heading: "なし"})).piers
    [item] = first.doubts
    assert (item.about, key in item.keys, heading in item.text.en, second.doubts) == (about, True, True, ())


def test_no_open_item_where_the_key_is_given_or_the_column_is_not_the_piers(read, tmp_path):
    others = {"標高(m)": 3.5, "フーチング主鉄筋": "D25@250", "上部工形式": "中空床版", "点検周期": 5, "架設年": "H14"}
    others |= {"地域名": "北部", "地盤区分": "Ⅰ種", "ground_type": 1, "全高(m)": 10}
    assert read(grid(COLUMN | others)).piers[0].doubts == ()
    save(tmp_path / "a.csv", grid(COLUMN | {"区分": "Ⅰ種"}))
    study = write_study(tmp_path / "a.toml", {"inventory": "a.csv", "columns": {"区分": ""}})
    assert read_study(study).piers[0].doubts == ()


def open_keys(study):
    return [sorted({item.keys[0] for item in pier.doubts}) for pier in study.piers]


TWO = grid(COLUMN, COLUMN | {"id": "P2"})


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["設計条件:Ⅲ種地盤、A1地域"], *TWO], [["ground_type", "region"]] * 2),
        ([["Ⅲ種地盤の橋脚"], ["全て段落しあり"], *TWO], [["cutoff1_bars", "ground_type"]] * 2),
        ([*TWO, [], ["※地盤種別はⅢ種"]], [["ground_type"]] * 2),
        ([*TWO, [], ["地域区分:A1"]], [["region"]] * 2),
        ([*TWO, ["注)P2は基部から3.5mで段落し"]], [[], ["cutoff1_bars"]]),
        ([*TWO, ["注)P2以外は段落しあり"]], [["cutoff1_bars"]] * 2),
        ([*TWO, ["注)寸法は竣工図による"]], [[], []]),
        ([[*TWO[0], "", "地盤種別", "Ⅲ種"], *TWO[1:]], [["ground_type"]] * 2),
        ({"表紙": [["本橋はⅢ種地盤にある"]], "橋脚": TWO}, [["ground_type"]] * 2),
        ({"橋脚": TWO, "段落し": [["橋脚番号", "位置"], ["P1", 3.5]]}, [["cutoff1_bars"]] * 2),
    ],
)
def test_titles_notes_and_other_sheets_that_look_structural_are_open_items(read, rows, expected):
    assert open_keys(read(rows, "a.xlsx")) == expected


@pytest.mark.parametrize(
    "title",
    [
        ["※地盤種別はⅢ種とする"],
        ["地盤種別(Ⅲ種)"],
        ["地盤種別", "：", "Ⅲ種"],
        ["(1)地盤種別", "Ⅲ種"],
        ["地盤種別＝Ⅲ種／地域区分＝A1"],
    ],
)
@pytest.mark.parametrize("turned", [False, True])
def test_a_condition_holds_for_every_pier_however_it_is_put(read, title, turned):
    piers = read([["橋脚諸元表"], title, [], *(map(list, zip(*TWO, strict=True)) if turned else TWO)]).piers
    assert [(pier.ground_type, pier.doubts) for pier in piers] == [(3, ())] * 2


def test_a_turned_table_may_have_its_names_beside_a_corner(read):
    rows = [["項目", "P1", "P2"], *list(map(list, zip(*TWO, strict=True)))[1:]]
    assert read(rows, "a.xlsx").piers == read(TWO).piers


@pytest.mark.parametrize(
    "rows",
    [
        [TWO[0], ["北高架橋"], TWO[1], ["川橋"], TWO[1]],
        [TWO[0], ["【北高架橋】"], TWO[1], [], ["橋梁名：川橋"], TWO[1]],
        [["北高架橋 橋脚一覧"], *TWO[:2], [], ["川橋"], *TWO[:2]],
    ],
)
def test_a_title_names_the_bridge_of_the_piers_below_it(read, rows):
    assert [pier.id for pier in read(rows).piers] == ["北高架橋 P1", "川橋 P1"]


def test_hints_do_not_mislead(read):
    assert hint("pile_bent", "地層1 標高", "3", set()) is None
    [warning] = read(grid(COLUMN | {"地盤区分": "Ⅰ種", "橋台形式": "逆T式"})).warnings
    assert warning.endswith('"地盤区分" is no key and was not used. Is it ground_type?')
    assert (
        "layer1_effective_weight_kn_m3 is another weight" in hint("pile_bent", "地層1湿潤単位体積重量", "18", set()).en
    )


def test_unused_columns_and_conditions_are_named_on_the_terminal_and_an_open_item_shows(tmp_path):
    path = save(tmp_path / "a.csv", [["作成者", "山田"], *grid(COLUMN | {"路線": "R1", "区分": "Ⅲ種"})])
    shown = pierfit("check", path, "--json")
    assert "Not used, only carried along: 作成者, 区分." in shown.stderr
    assert "was not read, and ground_type is blank" in shown.stdout


@pytest.mark.parametrize(
    "above",
    [
        [["地盤種別", "Ⅰ種"], ["地域区分", "A1"], []],
        [["地盤種別", "Ⅰ種", "地域区分", "A1"]],
        [["台帳"], ["地盤種別：Ⅰ種　地域区分：A1"]],
        [["地盤種別", "地域区分"], ["Ⅰ種", "A1"], []],
        [["", "ground type = 1"], ["", "region:", "", "A1"]],
    ],
)
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_conditions_above_the_header_hold_where_a_pier_has_none(read, above, suffix):
    rows = grid(COLUMN, COLUMN | {"id": "P2", "region": "C"})
    found = read([*above, *rows], f"a.{suffix}").piers
    assert [(pier.ground_type, pier.region, pier.doubts) for pier in found] == [(1, "A1", ()), (1, "C", ())]


def test_a_condition_that_is_not_understood_or_may_be_another_tables_is_open(read, tmp_path):
    assert read([["川橋（Ⅲ種地盤）"], *grid(COLUMN)]).piers[0].doubts[0].keys == ("ground_type",)
    one, two, three = (grid(COLUMN | {"id": name}) for name in ("P1", "P2", "P3"))
    found = read([["地盤種別", "Ⅰ種"], *one, [], *two, [], ["橋梁名", "南橋"], *three]).piers
    assert [(pier.is_blank("ground_type"), len(pier.doubts)) for pier in found] == [(False, 0), (False, 0), (True, 1)]
    assert "put it above the header" in refusal(save(tmp_path / "a.csv", [*one, ["地盤種別", "Ⅲ種"]]))


def test_a_second_header_begins_another_table(read):
    second = grid({"芯かぶり(cm)": 12} | COLUMN | {"id": "P2", "bar_depth_mm": None, "ground_type": 3})
    found = read([*grid(WALL), [], ["単柱式橋脚の一覧"], *second]).piers
    assert [(pier.id, pier.bar_depth_mm) for pier in found] == [("P1", 100), ("P2", 120)]


def test_a_transposed_table_is_read_and_its_faults_name_columns(read, tmp_path):
    rows = grid(WALL, COLUMN | {"id": "P2"})
    assert read(list(zip(*rows, strict=True))).piers == read(rows).piers
    spoilt = zip(*grid(WALL, WALL | {"id": "P2", "width_mm": 9}), strict=True)
    assert 'a.csv, column C, pier "P2": width_mm = 9' in refusal(save(tmp_path / "a.csv", list(spoilt)))


def test_a_pier_that_takes_two_rows(read, tmp_path):
    headings, row = grid(WALL)
    merges = [(1, n, 2, n) for n, heading in enumerate(headings) if heading != "base_bars"]
    second = ["28-D29" if heading == "base_bars" else "" for heading in headings]
    for name in ("a.xlsx", "a.csv"):
        path = save(tmp_path / name, [headings, row, second], merges)
        assert 'row 3: continues the pier of the row above, under "base_bars"' in refusal(path)
    assert len(read([headings, row, [""]], "a.xlsx", merges=merges).piers) == 1


def test_the_bridge_is_part_of_a_name_that_is_not_unique(read, tmp_path):
    def piers(*bridges):
        return grid(*({"橋梁名": b} | WALL | {"id": n} for b, n in zip(bridges, ("P1", "P2", "P1"), strict=True)))

    north, south = grid(WALL, WALL | {"id": "P2"}), grid(WALL)
    for study in (
        read(piers("北", "北", "南")),
        read(piers("北", "", "南")),
        read({"北": north, "南": south}, "a.xlsx"),
        read([["橋梁名", "北"], *north, ["橋梁名：南"], *south]),
    ):
        assert [pier.id for pier in study.piers] == ["北 P1", "P2", "南 P1"]
        assert [list(cells.values()) for cells in study.carried] == [["北"], ["北"], ["南"]]
    assert "row 2 has it too" in refusal(save(tmp_path / "a.csv", piers("北", "南", "北")))
    save(tmp_path / "a.csv", piers("北", "", "南"))
    joined = write_study(tmp_path / "a.toml", {"inventory": "a.csv", "columns": {"橋梁名": "id", "id": "id"}})
    assert [pier.id for pier in read_study(joined).piers] == ["北 P1", "北 P2", "南 P1"]


def test_other_structures_are_listed_as_not_covered(read):
    others = [{"id": "A1", "type": "逆T式橋台"}, WALL | {"id": "R1", "type": "ラーメン"}, {"id": "A2"}]
    study = read(grid(WALL, *others))
    assert [pier.id for pier in study.piers] == ["P1"]
    assert study.warnings == ["a.csv: not covered, and not checked: A1 (逆T式橋台), R1 (ラーメン), A2 (橋台)."]


@pytest.mark.parametrize("name", ["", " ", "\u3000"])
def test_an_empty_id_is_refused(tmp_path, name):
    assert "a name that is not empty" in refusal(write_study(tmp_path / "a.toml", {"pier": [WALL | {"id": name}]}))


def test_control_characters_never_reach_the_terminal(read, tmp_path):
    steering = {"id": "P1\x1b[2J\x07\x9b", "note\x1b": "\x1b]0;x"}
    study = read(grid(WALL | steering))
    assert (study.piers[0].id, study.carried) == ("P1 [2J", [{"note ": " ]0;x"}])
    shown = pierfit("check", save(tmp_path / "a.csv", grid(WALL | steering | {"width_mm": "\x1b[1m"})), "--inputs")
    assert not set(shown.stdout + shown.stderr) & set("\x1b\x07\x9b")


def test_other_sheets_are_never_silent_and_refuse_nothing(read):
    form = list(zip(*grid(COLUMN), strict=True))
    study = read({"設計条件": [["地盤種別", "Ⅲ種"]], "橋脚": grid(COLUMN), "調書": form}, "a.xlsx")
    [pier] = study.piers
    assert [item.keys for item in pier.doubts] == [("ground_type",)]
    assert "its headings run down a column" in study.warnings[-1]
