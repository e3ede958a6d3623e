"""The template, and a workbook that is a whole study."""

import re
import zipfile

import openpyxl
import pytest

from pierfit import studies
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from tests.studies.inputs.ledgers import EXAMPLE, WALL, grid, refusal, save
from tests.support import write_study

DARK, ORANGE = "FF1F3864", "FFF8CBAD"


@pytest.fixture(scope="module", params=["en", "ja"])
def template(request, tmp_path_factory):
    studies.init(folder := tmp_path_factory.mktemp("init"), lang=request.param)
    return folder / "template.xlsx"


def pier_sheets(book):
    return book.worksheets[1 : 1 + len(registry.pier_types())]


def test_it_opens_on_a_guide_with_sketches_and_has_units_notes_and_lists(template):
    book = openpyxl.load_workbook(template)
    english = book.active.title == "Guide"
    assert english or book.active.title == "記入要領"
    drawing = zipfile.ZipFile(template).read("xl/drawings/drawing1.xml").decode()
    assert all(key in drawing for key in (("shear_span_mm", "rise_m") if english else ("せん断スパン", "ライズ")))
    for start, end in re.findall("<xdr:from>(.*?)</xdr:from><xdr:to>(.*?)</xdr:to>", drawing):  # else fonts stretch it
        assert re.findall(r"(?:col|row)>(\d+)", start) == re.findall(r"(?:col|row)>(\d+)", end)
    sheet = book["wall_pier" if english else "壁式橋脚"]
    columns = {cell.value: cell.column_letter for cell in sheet[2]}
    assert columns["bridge" if english else "橋梁名"] == "A"
    width, grade = (columns[h] for h in (("width_mm", "bar_grade") if english else ("橋軸直角方向幅", "鉄筋種別")))
    rules = {str(rule.sqref).split("4:")[0]: rule for rule in sheet.data_validations.dataValidation}
    assert sheet[f"{width}3"].value == "mm"
    assert ("long side" if english else "長辺") in rules[width].prompt
    assert (rules[grade].type, "SD345" in rules[grade].formula1) == ("list", True)


def test_examples_count_only_once_they_are_changed(template, tmp_path):
    assert "only the template's examples" in refusal(template)
    book = openpyxl.load_workbook(template)
    pier_sheets(book)[0]["B4"] = "mine"
    book.save(path := tmp_path / "a.xlsx")
    found = read_study(path)
    assert [pier.id for pier in found.piers] == ["mine"]
    assert "an example was changed" in found.warnings[0]
    book = openpyxl.load_workbook(template)
    for sheet in pier_sheets(book):
        sheet.delete_cols(sheet.max_column)
    book.save(path)
    assert {pier.id: pier for pier in read_study(path).piers} == {pier.id: pier for pier in read_study(EXAMPLE).piers}


def test_it_marks_as_required_exactly_what_is(template, tmp_path):
    sheets, spoilt = {}, {}
    for sheet in pier_sheets(openpyxl.load_workbook(template)):
        colours = [cell.fill.fgColor.rgb for cell in sheet[2]]
        marked = [n for n, colour in enumerate(colours) if colour in (DARK, ORANGE)]
        rows = [[row[n] if row[n] is not None else "" for n in marked] for row in list(sheet.values)[1:]]
        dark = [at for at, n in enumerate(marked) if colours[n] == DARK]
        for row in rows[2:]:  # the arch gives its steel's strength in place of a grade
            row[:] = ["SD345" if cell == "" and at in dark else cell for at, cell in enumerate(row)]
        sheets[sheet.title] = rows
        lacking = [[f"P{at}" if n == 0 else cell for n, cell in enumerate(rows[2])] for at in dark]
        for row, at in zip(lacking, dark, strict=True):
            row[at] = ""
        spoilt[sheet.title] = [*rows[:2], *lacking]
    with pytest.raises(studies.InputError) as error:
        read_study(save(tmp_path / "a.xlsx", spoilt))
    places = {fault.place.partition(', pier "')[0] for fault in error.value.faults}
    assert len(places) == sum(len(rows) - 2 for rows in spoilt.values())
    try:
        read_study(save(tmp_path / "a.xlsx", sheets))
    except studies.InputError as left:  # how many layers reach a pile's tip depends on the pile
        assert all("a tip within the soil layers" in fault.problem for fault in left.faults)  # noqa: PT017


SETTINGS = [
    ["項目", "値"],
    ["max_utilization", "90%"],
    ["objectives", "cost_yen, margin"],
    ["地域区分", "B1"],
    ["土被り(m)", 1.5],
    ["defaults.tie_legs", ""],
    ["methods.rc_jacket.thickness_mm", "250, 300"],
    ["methods.side_member.width_mm", "{ from = 400, to = 600, step = 100 }"],
]
PRICES = [["単価表"], [], ["formwork_yen_per_m2", "9,500円"], ["rebar_yen_per_t.SD345", 185000]]


def test_one_workbook_is_the_whole_study(tmp_path):
    book = save(tmp_path / "a.xlsx", {"設定": SETTINGS, "橋脚": grid(WALL), "Prices": PRICES})
    settings = {
        "pier": [WALL],
        "max_utilization": 0.9,
        "objectives": ["cost_yen", "margin"],
        "defaults": {"region": "B1", "buried_depth_mm": 1500},
        "methods": {"rc_jacket": {"thickness_mm": [250, 300]}, "side_member": {"width_mm": [400, 500, 600]}},
        "prices": {"formwork_yen_per_m2": 9500, "rebar_yen_per_t": {"SD345": 185000}},
    }
    found, expected = read_study(book), read_study(write_study(tmp_path / "a.toml", settings))
    assert (found.piers, found.settings, found.warnings) == (expected.piers, expected.settings, [])
    over = read_study(write_study(tmp_path / "a.toml", {"inventory": "a.xlsx", "defaults": {"region": "C"}}))
    assert (over.piers[0].region, over.piers[0].buried_depth_mm) == ("C", 1500)


def test_a_slip_in_a_sheet_of_settings_is_named_and_a_users_own_sheet_is_left(tmp_path):
    sheets = {"橋脚": grid(WALL), "設定": [*SETTINGS, ["max_utilisation", 0.8]]}
    assert "the nearest known one is max_utilization" in refusal(save(tmp_path / "a.xlsx", sheets))
    [warning] = read_study(save(tmp_path / "a.xlsx", {"橋脚": grid(WALL), "単価": [["普通作業員", 23000]]})).warnings
    assert 'sheet "単価": it has no headings of piers, and was not read' in warning
