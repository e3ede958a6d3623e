"""What the drawings to scale state: the design's sizes, and none that was made up."""

import pytest

from pierfit.kernels.core.dimensions import spans
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.outcomes import outcome_of
from tests.japanese import assert_japanese
from tests.promises.surface import FOLDER

JACKET = {"thickness_mm": 250, "bar": "D32", "bar_spacing_mm": 150, "bar_grade": "SD345", "tie": "D22"}
JACKET |= {"tie_spacing_mm": 100, "tie_grade": "SD345", "cross_ties": 2, "anchored_pct": 50, "hinge_ties": 1}
SSP = {"start_elevation_m": 2, "plate_thickness_mm": 16, "plate_grade": "SM490", "clearance_mm": 80, "length_m": 11}
SSP |= {"installation": "press_first", "lot_length_m": 1}
ANCHORED = {"thickness_mm": 12, "grade": "SM400", "anchor": "D35", "anchor_spacing_mm": 300, "anchor_grade": "SD345"}


@pytest.fixture(scope="module")
def piers():
    return {pier.id: pier for pier in read_study(FOLDER / "piers.csv").piers}


def drawn(pier, name, design):
    method = registry.methods_for(pier.type_name)[name]
    values = outcome_of(method, pier, design, PriceList())["values"]
    return [figure for figure in method.figures(pier, design, values) if figure.to_scale], values


def sizes_mm(figures):
    return {
        round((span.high - span.low) * (1000 if figure.x_label.en == "m" else 1), 1)
        for figure in figures
        for mark in figure.marks
        if mark.kind == "dimension"
        for span in spans(mark)
    }


@pytest.mark.parametrize(
    ("pier", "method", "design", "expected_mm"),
    [
        ("column", "existing", {}, {3000, 2000, 8000, 10_000, 3600, 100}),
        ("wall", "existing", {}, {9000, 1500, 9900, 12_000, 2350, 2500, 3000, 100}),
        ("i", "existing", {}, {1000, 200, 250, 500, 60, 1800, 1900}),
        (
            "oval",
            "steel_jacket",
            {"thickness_mm": 12, "grade": "SM400"},
            {4600, 1800, 8000, 9500, 100, 12, 30, 42, 4684, 1884},
        ),
        ("steel", "ssp", SSP, {600, 12, 80, 16, 792, 11_000, 2000, 18_000, 3600, 900, 1900, 7400, 1400}),
    ],
)
def test_the_dimensions_are_those_of_the_pier_and_its_design_and_no_others(piers, pier, method, design, expected_mm):
    figures, _ = drawn(piers[pier], method, design)
    assert sizes_mm(figures) == expected_mm
    assert_japanese(mark.label.ja for figure in figures for mark in figure.marks if mark.label)


def test_a_footing_is_indicative_until_its_size_is_given(piers):
    sizes = {"footing_trans_mm": 7100.0, "footing_height_mm": 1700.0}
    for given, roles in (({}, {"indicative"}), (sizes, {"indicative", "footing"})):
        [front, _], _ = drawn(piers["column"].model_copy(update=given), "existing", {})
        assert {mark.role for mark in front.marks if mark.kind == "area"} == {"existing", *roles}
        assert sizes_mm([front]) == {3000, 8000, 10_000, 3600, *given.values()}


@pytest.mark.parametrize(("method", "design"), [("rc_jacket", JACKET), ("anchored_steel_jacket", ANCHORED)])
@pytest.mark.parametrize("pier", ["column", "oval"])
def test_the_section_has_every_anchor_that_is_billed(piers, pier, method, design):
    [_, section], values = drawn(piers[pier], method, design)
    [anchors] = (mark for mark in section.marks if mark.role == "anchor")
    assert len(set(zip(anchors.x, anchors.y, strict=True))) == values["anchor_count"] > 0
