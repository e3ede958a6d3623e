"""``[edits]`` takes the place of a ledger's cells, and never hides a later change of them."""

import csv

import pytest

from pierfit.studies.inputs.reading import Reading
from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import InputError
from tests.support import case, write_study

WALL = {name: value for name, value in case("side-5p-existing")["pier"][0].items() if name != "id"}


def study_of(folder, rows, edits=None, **more):
    rows = [{"id": f"P{n}"} | WALL | row for n, row in enumerate(rows, 1)]
    with (folder / "piers.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
    return write_study(folder / "study.toml", {"inventory": "piers.csv", "edits": edits or {}, **more})


def faults_of(path):
    with pytest.raises(InputError) as raised:
        read_study(path)
    return str(raised.value)


@pytest.mark.parametrize(
    ("cell", "edit", "typed"),
    [
        ({"depth_mm": 1500}, {"depth_mm": 1600}, {"depth_mm": 1600}),
        ({"depth_mm": 1500}, {"depth_mm": {"value": "1.6 m", "was": "1500"}}, {"depth_mm": 1600}),
        ({"depth_mm": "#REF!"}, {"depth_mm": 1600}, {"depth_mm": 1600}),
        ({"depth_mm": "〃"}, {"depth_mm": 1600}, {"depth_mm": 1600}),
        ({"depth_mm": 1.5}, {"depth_mm": 1500}, {"depth_mm": 1500}),
        ({"buried_depth_mm": 900}, {"buried_depth_mm": ""}, {"buried_depth_mm": ""}),
        ({}, {"checked_elsewhere": "基部"}, {"checked_elsewhere": "base"}),
        ({"type": "wal"}, {"type": "壁式"}, {}),
        ({"tie": "D16@150"}, {"tie": "D19"}, {"tie": "D19", "tie_spacing_mm": 150}),
    ],
)
def test_an_edit_gives_the_pier_that_a_ledger_with_that_value_would(tmp_path, cell, edit, typed):
    edited = read_study(study_of(tmp_path, [cell, {}], {"P1": edit})).piers
    assert edited == read_study(study_of(tmp_path, [typed, {}])).piers


def test_an_edit_does_not_reach_the_ditto_below_it(tmp_path):
    study = study_of(tmp_path, [{"depth_mm": 1500}, {"depth_mm": "〃"}], {"P1": {"depth_mm": 1800}})
    assert [pier.depth_mm for pier in read_study(study).piers] == [1800, 1500]


def test_an_edit_forgives_no_other_cell(tmp_path):
    study = study_of(tmp_path, [{"depth_mm": "#REF!", "width_mm": "#N/A"}], {"P1": {"depth_mm": 1600}})
    assert "width_mm" in (said := faults_of(study))
    assert "depth_mm" not in said


def test_a_cell_that_changed_under_its_edit_is_a_fault_unless_it_now_agrees(tmp_path):
    edits = {"P1": {"depth_mm": {"value": 1600, "was": "1500"}}}
    assert 'the ledger now has "1200"' in faults_of(study_of(tmp_path, [{"depth_mm": 1200}], edits))
    assert 'the ledger now has ""' in faults_of(study_of(tmp_path, [{"depth_mm": ""}], edits))
    assert read_study(study_of(tmp_path, [{"depth_mm": 1600}], edits)).piers[0].depth_mm == 1600


def test_piers_of_one_id_are_told_apart_by_their_bridges(tmp_path):
    rows = [{"id": "P1", "bridge": "A橋"}, {"id": "P1", "bridge": "B橋"}]
    piers = read_study(study_of(tmp_path, rows, {"B橋 P1": {"depth_mm": 1600}})).piers
    assert [(pier.id, pier.depth_mm) for pier in piers] == [("A橋 P1", 1500), ("B橋 P1", 1600)]
    assert "several rows" in faults_of(study_of(tmp_path, rows, {"P1": {"depth_mm": 1600}}))


def test_an_id_is_edited_by_its_row_and_then_names_the_other_edits(tmp_path):
    edits = {"!3": {"id": {"value": "007", "was": "P1"}}, "007": {"depth_mm": 1600}}
    piers = read_study(study_of(tmp_path, [{}, {"id": "P1"}], edits)).piers
    assert [(pier.id, pier.depth_mm) for pier in piers] == [("P1", 1500), ("007", 1600)]
    assert 'now has "P2"' in faults_of(study_of(tmp_path, [{}, {}, {"id": "P1"}], edits))


@pytest.mark.parametrize(
    ("edits", "said"),
    [
        ({"P9": {"depth_mm": 1600}}, "no such pier"),
        ({"P1": {"id": "P7"}}, "an id is edited under its row"),
        ({"!2": {"depth_mm": 1600}}, "no such pier"),
        ({"P1": {"dept_mm": 1600}}, "dept_mm"),
        ({"P1": {"depth_mm": [1600]}}, "expected a number, a text"),
        ({"P1": {"depth_mm": {"valu": 1600}}}, "expected a number, a text"),
        ({"P1": {"depth_mm": 1.6}}, 'under "[edits]"'),
        ({"P1": {"type": "dam"}}, "one of"),
        ({"P1": 3}, "a table"),
    ],
)
def test_no_edit_is_passed_over(tmp_path, edits, said):
    assert said in faults_of(study_of(tmp_path, [{}], edits))


def test_a_table_of_the_study_is_edited_too(tmp_path):
    study = {"pier": [{"id": "P1", **WALL}], "edits": {"P1": {"depth_mm": {"value": 1600, "was": "1500"}}}}
    assert read_study(write_study(tmp_path / "study.toml", study)).piers[0].depth_mm == 1600


def test_a_pier_read_again_is_the_one_that_saving_its_edits_gives(tmp_path):
    """With the doubts of its row, and the name of its bridge."""
    rows = [{"id": "P1", "bridge": name, "段落し高さ3(仮)": 7000, "備考": "丸鋼使用"} for name in ("A橋", "B橋")]
    read_study(study_of(tmp_path, rows), reading=(reading := Reading()))
    again = reading.roster.again(1, Entries({"depth_mm": "1.6 m"}, "study", []))
    assert again.doubts
    assert again == read_study(study_of(tmp_path, rows, {"B橋 P1": {"depth_mm": 1600}})).piers[1]
    with pytest.raises(InputError, match="depth_mm"):
        reading.roster.again(1, Entries({"depth_mm": 1}, "study", []))
    assert reading.roster.again(1, Entries({}, "study", [])) == reading.roster.piers[1]
