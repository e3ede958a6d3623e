"""What a ledger may hold, and the ambiguous files that must be refused with their cause."""

import datetime
import json
import zipfile

import pytest

from pierfit.kernels.core.units import split_unit, unit_of
from pierfit.kernels.methods import registry
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.headings import type_named, vocabularies
from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.tables.cells import CellReader
from pierfit.studies.inputs.template import columns_of
from tests.studies.inputs.ledgers import WALL, grid, refusal, save, text
from tests.support import pierfit_here, synthetic_row, write_study


@pytest.fixture
def one(tmp_path):
    """A wall pier in a file, with some columns changed."""
    return lambda changes, name="a.csv", **options: save(tmp_path / name, grid(WALL | changes), **options)


@pytest.mark.parametrize("type_name", registry.pier_types())
def test_every_key_has_a_japanese_heading_that_reads_back_as_itself_alone(type_name):
    vocabulary, kind = vocabularies()[type_name], registry.pier_types()[type_name]
    for column in columns_of(type_name):
        assert not column.ja.isascii(), column.name
        unit = f"（{unit_of(column.name)}）" if split_unit(column.name)[1] else ""
        for heading in (column.name, column.ja, column.ja + unit):
            assert vocabulary.meaning(heading).name == column.name, heading
        for word, value in column.key.ja_values.items():
            assert CellReader(column.key).read(word) == value
    assert {type_named(word) for word in (type_name, *kind.title, *kind.ja_names)} == {type_name}


def test_all_types_in_one_table_with_japanese_headings(tmp_path):
    rows = [synthetic_row(name, seed) for name in registry.pier_types() for seed in range(3)]
    japanese = []
    for row in rows:
        vocabulary = vocabularies()[row["type"]]
        parts = {f"{p}{n}_": f"{group.title.ja}{n} " for p, group in vocabulary.parts.items() for n in range(1, 30)}
        part = {name: next((ja for en, ja in parts.items() if name.startswith(en)), "") for name in row}
        meant = {name: vocabulary.meaning(name).key.title.ja for name in row}
        japanese.append(
            {f"{part[name]}{meant[name]}({unit_of(name)})".removesuffix("(1)"): v for name, v in row.items()}
        )
    expected = read_study(write_study(tmp_path / "study.toml", {"pier": rows})).piers
    assert read_study(save(tmp_path / "a.csv", grid(*japanese))).piers == expected


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "xls", "ods"])
def test_ids_and_other_columns_are_kept_as_typed(tmp_path, suffix):
    ids = ["007", "7", "第二橋梁P12", "Ｐ１", "1E5", "1.50", "#3", "なし", "合計", 12]
    rows = grid(*(WALL | {"id": name, "路線名": "４３７号 ｵｵﾊｼ", "緯度": 34.123456} for name in ids))
    study = read_study(save(tmp_path / f"a.{suffix}", rows))
    assert [pier.id for pier in study.piers] == list(map(str, ids))
    assert study.carried[0] == {"路線名": "４３７号 ｵｵﾊｼ", "緯度": "34.123456"}


@pytest.mark.parametrize(
    ("changes", "key", "value"),
    [
        ({"width_mm": None, "幅（ｍ）": "2.35"}, "width_mm", 2350),
        ({"width_mm": None, "幅 B(cm)": 235}, "width_mm", 2350),
        ({"width_mm": None, "幅\n㎜": 2350}, "width_mm", 2350),
        ({"width_mm": "2.35m"}, "width_mm", 2350),
        ({"width_mm": "2 350"}, "width_mm", 2350),
        ({"base_axial_kn": None, "基部軸力(tf)": 100}, "base_axial_kn", 980.665),
        ({"concrete_mpa": None, "設計基準強度(kgf/cm²)": 200}, "concrete_mpa", 19.6133),
        ({"側面支障移転費(千円)": "12,500"}, "side_relocation_yen", 12_500_000),
        ({"帯鉄筋": "D16@150"}, "tie_spacing_mm", 150),
        ({"帯鉄筋": "φ9 ctc 300", "帯鉄筋本数": "4本"}, "tie", "R9"),
        ({"base_bars": None, "主鉄筋径": "D32", "主鉄筋本数": "71+37"}, "base_bars", "71-D32, 37-D32"),
        ({"base_bars": "56-D32\n28-D32"}, "base_bars", "56-D32, 28-D32"),
        ({"base_bars": "D32 56本"}, "base_bars", "56-D32"),
        ({"base_bars": "56-D32×2段"}, "base_bars", "56-D32, 56-D32"),
        ({"base_bars": "56-D32（1段目）、28-D32（2段目）"}, "base_bars", "56-D32, 28-D32"),
        ({"base_bars": "56-D32, 28-D32", "段数": "2段"}, "base_bars", "56-D32, 28-D32"),
        ({"帯鉄筋": "D16-150"}, "tie_spacing_mm", 150),
        ({"concrete_mpa": "σck=24"}, "concrete_mpa", 24),
        ({"concrete_mpa": "f'ck = 24 N/mm2"}, "concrete_mpa", 24),
        ({"region": "ｂ１地域"}, "region", "B1"),
        ({"type": "RC壁式橋脚"}, "type_name", "wall_pier"),
        ({"橋脚高さ(m)": 13}, "stem_height_mm", 9900),
    ],
)
def test_a_value_as_a_ledger_gives_it(one, changes, key, value):
    assert getattr(read_study(one({"base_bars": "20-D29"} | changes)).piers[0], key) == value


@pytest.mark.parametrize(("typed", "number"), [("Ⅱ種", 2), ("III", 3), ("１種地盤", 1), ("第3種", 3)])
def test_ground_types(tmp_path, typed, number):
    row = synthetic_row("i_pier", 0) | {"ground_type": typed}
    assert read_study(save(tmp_path / "a.csv", grid(row))).piers[0].ground_type == number
    assert (
        read_study(write_study(tmp_path / "a.toml", {"pier": [row | {"type": "I型"}]})).piers[0].ground_type == number
    )


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"width_mm": 9}, "width_mm = 9; expected a number from 100 to 60,000 mm (long side, be); is it in another"),
        ({"concrete_mpa": 210}, 'pier "P1": concrete_mpa = 210; expected a number from 9 to 100 MPa'),
        ({"width_mm": None, "幅(m)": 9000}, '[read from "9000" under "幅(m)"]'),
        ({"width_mm": None, "幅(kN)": 9000}, 'is in "kN"; expected a unit of length'),
        ({"土被り(尺)": 30}, 'is in "尺"; expected a unit of length'),
        ({"width_mm": None, "width_mm (m)": 9}, "is given two units"),
        ({"幅(m)": 8}, "width_mm is given twice"),
        ({"width_mm": "9000kN"}, 'width_mm = "9000kN"'),
        ({"width_mm": "90,00,0"}, 'width_mm = "90,00,0"'),
        ({"width_mm": "8000～9000"}, "expected a number"),
        ({"buried_depth_mm": "〃"}, "the cell above is empty"),
        ({"base_bars": "D32"}, "bars as a count and a size"),
        ({"base_bars": "56-D32(2段)"}, "2段 does not tell whether 56 is one layer or all"),
        ({"base_bars": None, "主鉄筋径": "D32", "主鉄筋本数": 56, "段数": 2}, "a number of layers (段数) of 2"),
        ({"base_bars": None, "主鉄筋径": "D32"}, "a size and a count"),
        ({"type": "壁色"}, 'type = "壁色"; expected one of'),
        ({"type": "ラーメン"}, "has no piers that pierfit covers, only P1 (ラーメン)"),
        ({"id": None}, "has no column id"),
        ({"id": ""}, "id is missing"),
        ({"concrete_mpa": "21,5"}, None),
        ({"concrete_mpa": "21,5", "base_axial_kn": "8,171"}, "it may be 8171 or 8.171"),
    ],
)
def test_an_ambiguous_cell_is_named(one, changes, cause):
    if cause is None:
        assert read_study(one(changes)).piers[0].concrete_mpa == 21.5
    else:
        assert cause in refusal(one(changes))


def test_with_semicolons_a_comma_before_three_digits_needs_other_evidence(one, tmp_path):
    assert "decimal" in refusal(one({"base_axial_kn": "8,171"}, delimiter=";"))
    for mark, value in ((".", 8171), (",", 8.171)):
        study = write_study(tmp_path / "a.toml", {"inventory": {"file": "a.csv", "decimal": mark}})
        assert read_study(study).piers[0].base_axial_kn == value
    assert (
        read_study(one({"base_axial_kn": "8,171", "width_mm": "9,000"}, delimiter=";")).piers[0].base_axial_kn == 8171
    )


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"cutof1_height_mm": 2000}, "Is it cutoff1_height_mm?"),
        ({"土被厚(m)": 2}, "Is it buried_depth_mm?"),
        ({"wall_tie": "D16"}, 'the column "wall_tie" was not used, since wall_pier has no such key (row 2)'),
        ({"side_bars": "不明"}, '"不明" under "side_bars" was read as empty'),
        ({"base_axial_kn": None, "基部軸力": 830}, '"基部軸力" in kN'),
        ({"bar_depth_mm": None, "かぶり(mm)": 100}, "not the clear cover"),
    ],
)
def test_what_might_be_a_slip_is_warned_of(one, changes, warning):
    [found] = read_study(one(changes)).warnings
    assert warning in found


def test_a_ledgers_usual_columns_are_carried_without_a_warning(one):
    others = [
        "橋梁名",
        "路線名",
        "架設年（西暦）",
        "橋長（m）",
        "幅員（m）",
        "健全度Ⅱ",
        "基礎形式",
        "備考",
        "route",
        "lat",
        "year",
    ]
    study = read_study(one(dict.fromkeys(others, "1")))
    assert (list(study.carried[0]), study.warnings) == (others, [])


def test_repeated_ids_are_named_and_a_study_can_join_columns_to_tell_them_apart(tmp_path):
    piers = [{"橋梁名": name, "W": 9} | WALL | {"width_mm": None, "幅": 12} for name in ("大橋", "小橋")]
    assert 'row 3: id = "P1"; expected a name of its own' in refusal(save(tmp_path / "a.csv", grid(WALL, WALL)))
    save(tmp_path / "a.csv", grid(*piers))
    columns = {"橋梁名": "id", "id": "id", "W": "width [m]", "幅": ""}
    study = read_study(write_study(tmp_path / "a.toml", {"inventory": "a.csv", "columns": columns}))
    assert [(pier.id, pier.width_mm) for pier in study.piers] == [("大橋 P1", 9000), ("小橋 P1", 9000)]
    assert study.carried[0] == {"橋梁名": "大橋", "id": "P1", "幅": "12"}
    wrong = {"inventory": "a.csv", "columns": columns | {"H": "stem_height_mm", "x": "widht_mm"}}
    message = refusal(write_study(tmp_path / "a.toml", wrong))
    assert 'has no column "H"' in message
    assert "the nearest known one is width_mm" in message


def test_an_id_column_with_no_heading(tmp_path):
    rows = grid(WALL | {"id": "83-01-000003"})
    rows[0][0] = ""
    assert read_study(save(tmp_path / "a.csv", rows)).piers[0].id == "83-01-000003"


def test_units_from_a_title_or_a_group_and_the_width_of_another_part(tmp_path):
    headings, row = grid(WALL | {"width_mm": None, "depth_mm": None})
    blank = [""] * len(headings)
    rows = [[*blank, "断面(m)", "", "フーチング", ""], [*headings, "幅", "厚さ", "幅", "厚さ"], [*row, 9, 1.5, 12, 2]]
    study = read_study(save(tmp_path / "a.csv", rows))
    assert (study.piers[0].width_mm, study.piers[0].depth_mm) == (9000, 1500)
    assert study.carried == [{"フーチング 幅": "12", "フーチング 厚さ": "2"}]
    rows = [["橋脚一覧（単位：cm）"], [*headings, "幅", "厚さ"], [*row, 900, 150]]
    assert read_study(save(tmp_path / "a.csv", rows)).piers[0].depth_mm == 1500


def test_a_heading_over_two_directions_is_not_taken_for_its_first_column(tmp_path):
    headings, row = grid(WALL | {"width_mm": None, "depth_mm": None})
    rows = [[*headings, "幅(m)", ""], [*[""] * len(headings), "橋軸方向", "直角方向"], [*row, 1.5, 9]]
    [pier] = read_study(save(tmp_path / "a.csv", rows)).piers
    assert (pier.width_mm, pier.depth_mm) == (9000, 1500)


def test_a_pier_with_nothing_but_its_name_is_no_note(tmp_path):
    assert 'pier "P2"' in refusal(save(tmp_path / "a.csv", [*grid(WALL), ["P2"]]))


def test_rows_that_slipped_or_were_swallowed(tmp_path):
    path, piers = tmp_path / "a.csv", [WALL | {"id": f"P{n}", "note": "x", "more": ""} for n in range(3)]
    path.write_text(text(grid(*piers), end="\n").replace("8171", "8,171", 1))
    assert "row 2: has more cells than the header" in refusal(path)
    path.write_text(text(grid(*piers), end="\n").replace(",x,", ',",', 1))
    assert "row 2: a quotation mark opens a cell and is never closed" in refusal(path)


@pytest.mark.parametrize(
    ("name", "encoding"), [("第二橋梁の橋脚", "euc-jp"), ("第二橋梁", "gbk"), ("Pont Hérault", "cp1252")]
)
def test_another_encoding_is_not_mistaken_for_cp932(one, tmp_path, name, encoding):
    assert "save it as UTF-8" in refusal(one({"id": name}, encoding=encoding))
    study = write_study(tmp_path / "a.toml", {"inventory": {"file": "a.csv", "encoding": encoding}})
    assert read_study(study).piers[0].id == name


@pytest.mark.parametrize("name", ["①号Ⅱ期㎜", "ｵｵﾊｼ", "東", "鷲", "P1橋"])
def test_cp932_with_little_japanese(one, name):
    assert read_study(one({"id": name}, encoding="cp932")).piers[0].id == name


@pytest.mark.parametrize(("suffix", "cell"), [("xlsx", "#REF!"), ("xlsx", "=A1*2"), ("xls", "#REF!"), ("csv", "#REF!")])
def test_a_failed_formula_does_not_pass_for_an_empty_cell(one, suffix, cell):
    assert 'buried_depth_mm = "#' in refusal(one({"buried_depth_mm": cell}, f"a.{suffix}"))


def test_cells_that_excel_shows_otherwise_than_it_keeps(one):
    import openpyxl

    book = openpyxl.load_workbook(path := one({"id": 7, "share": 0.25}, "a.xlsx"))
    book.active["A2"].number_format, book.active["L2"].number_format = "000", "0%"
    book.create_sheet("old").append(list(WALL))
    book["old"].sheet_state = "hidden"
    book.save(path)
    study = read_study(path)
    assert (study.piers[0].id, study.carried) == ("007", [{"share": "25%"}])
    assert "is hidden, and was not read" in study.warnings[0]
    assert "Excel may have made one" in refusal(one({"id": datetime.date(2024, 4, 1)}, "a.xlsx"))


def test_a_study_chooses_sheets_and_a_sheets_name_may_give_the_type(tmp_path):
    save(tmp_path / "a.xlsx", {"壁式": grid(WALL | {"type": None}), "旧": grid(WALL)})
    assert "has it too" in refusal(tmp_path / "a.xlsx")
    study = write_study(tmp_path / "a.toml", {"inventory": {"file": "a.xlsx", "sheet": "壁式"}})
    assert [pier.type_name for pier in read_study(study).piers] == ["wall_pier"]
    assert 'unknown sheet "壁"' in refusal(write_study(study, {"inventory": {"file": "a.xlsx", "sheet": "壁"}}))


@pytest.mark.parametrize(
    ("limit", "size", "suffix", "cause"),
    [
        ("INVENTORY_BYTES", 100, "csv", "is larger than"),
        ("UNPACKED_WORKBOOK_BYTES", 1000, "xlsx", "unpacks to more than"),
        ("ROWS", 1, "csv", "more than 1 rows"),
        ("ROWS", 1, "xlsx", "the limits are 1 rows"),
        ("COLUMNS", 5, "csv", "more than 5 columns"),
        ("COLUMNS", 5, "ods", "and 5 columns"),
    ],
)
def test_limits(one, monkeypatch, limit, size, suffix, cause):
    monkeypatch.setattr(largest, limit, size)
    assert cause in refusal(one({}, f"a.{suffix}"))


def test_a_stray_cell_in_the_far_corner_is_refused_before_the_sheet_is_loaded(one):
    import openpyxl

    book = openpyxl.load_workbook(path := one({}, "a.xlsx"))
    book.active["BXA1048576"] = "x"
    book.save(path)
    assert "as far as row 1,048,576 and column BXA" in refusal(path)


def test_files_that_are_no_inventory(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    assert "no xlsx, xls or ods workbook" in refusal(tmp_path / "a.xlsx")
    (tmp_path / "a.csv").write_text("")
    assert "has no header" in refusal(tmp_path / "a.csv")
    assert "is a folder" in refusal(tmp_path)
    assert "cannot be read" in refusal(tmp_path / "absent.csv")


def test_check_inputs_shows_columns_and_values_even_with_faults(tmp_path):
    piers = [
        WALL | {"id": name, "width_mm": None, "幅(m)": width, "route": "R1"}
        for name, width in (("A", "９"), ("B", 900))
    ]
    path = save(tmp_path / "a.csv", grid(*piers), encoding="cp932")
    shown = pierfit_here("check", path, "--inputs")
    assert shown.returncode == 2
    lines = [line.split() for line in shown.stdout.splitlines()]
    assert ["K", "幅(m)", "width_mm", "m"] in lines
    assert ["width_mm", "9000", "幅(m)", "９"] in lines
    assert ["region", "A2", "default"] in lines
    found = json.loads(pierfit_here("check", path, "--inputs", "--json").stdout)
    assert found["tables"][0]["format"] == "cp932 text with commas"
    assert [pier["valid"] for pier in found["piers"]] == [True, False]


@pytest.mark.parametrize(
    "header",
    [
        [["段落し", "", "", ""], ["1", "", "2", ""], ["高さ(m)", "主鉄筋", "高さ(m)", "主鉄筋"]],
        [["段落し(1段目)", "", "段落し(2段目)", ""], ["位置(m)", "主鉄筋", "位置(m)", "主鉄筋"]],
        [["カットオフ位置(m)", "カットオフ後主鉄筋", "カットオフ2位置(m)", "カットオフ2上部主鉄筋"]],
        [["段落し①高さ(m)", "段落し①主鉄筋", "第2段落し高さ(m)", "段落とし主鉄筋2"]],
    ],
)
def test_cut_offs_however_they_are_numbered(tmp_path, header):
    headings, row = grid(WALL)
    rows = [[*(headings if n == 0 else [""] * len(row)), *line] for n, line in enumerate(header)]
    study = read_study(
        save(tmp_path / "a.csv", [*rows, [*row, 2.35, "59-D29", 4.85, "37-D29"], ["寸法は竣工図による"]])
    )
    assert [(cut.height_mm, cut.bars) for cut in study.piers[0].cutoffs] == [(2350, "59-D29"), (4850, "37-D29")]


def test_a_cut_off_that_is_not_understood_is_never_taken_for_the_base_or_left_unmentioned(tmp_path):
    headings, row = grid(WALL | {"base_bars": None})
    rows = [[*headings, "基部", "上側の段落し箇所", ""], [*[""] * len(row), "主鉄筋", "標高", "主鉄筋"]]
    study = read_study(save(tmp_path / "a.csv", [*rows, [*row, "71-D29", 2.35, "59-D29"]]))
    assert study.piers[0].base_bars == "71-D29"
    assert sum("is no key and was not used" in warning for warning in study.warnings) == 2


def test_an_xls_that_claims_an_impossible_size(one):
    path = one({}, "a.xls")
    before, record, after = path.read_bytes().partition(b"\x00\x02\x0e\x00")
    path.write_bytes(before + record + after[:4] + b"\xff\xff\xff\x7f" + after[8:])
    assert "is damaged" in refusal(path)
