"""Bars by their pitch, bars that cannot fit, and the weights and heights of each direction."""

import pytest

from pierfit.kernels.core.calculator import PLACEHOLDER
from pierfit.studies.inputs.study import read_study
from tests.sheets.checker import calculation_of
from tests.studies.inputs.ledgers import COLUMN, WALL, grid, refusal, save
from tests.support import case, checked, make_pier, synthetic_row, write_study

SEVEN = WALL | {"width_mm": 7000, "base_bars": "56-D32"}
CIRCLE = COLUMN | {"shape": "circular", "depth_mm": None, "side_bars": None}
CUT = {"cutoff1_height_mm": 3500}
PILE = case("ssp-rc-pile")["pier"][0]
ARCH, I_PIER = synthetic_row("arch", 0), synthetic_row("i_pier", 0)


@pytest.fixture
def one(tmp_path):
    return lambda row: save(tmp_path / "a.csv", grid(row))


@pytest.mark.parametrize(
    ("row", "key", "bars"),
    [
        *((SEVEN | {"base_bars": text}, "base_bars", "56-D32") for text in (
            "D32@125", "D32ctc125", "D32-125", "Ｄ３２ c.t.c. 125mm", "56-D32ctc125", "D32@125(56本)", "D32-56",
            "56-D32@100", "D32-125mm", "D32 P=125")),
        (SEVEN | {"base_bars": "1段目:56-D32 2段目:D32@250"}, "base_bars", "56-D32, 28-D32"),
        (SEVEN | {"base_bars": "D32@125(2段)"}, "base_bars", "56-D32, 56-D32"),
        (SEVEN | {"base_bars": "D32@125\nD29@250"}, "base_bars", "56-D32, 28-D29"),
        (SEVEN | {"base_bars": None, "主鉄筋径": "D32", "主鉄筋ピッチ(cm)": 12.5}, "base_bars", "56-D32"),
        (SEVEN | {"base_bars": "D32", "主鉄筋間隔": 250, "段数": 2}, "base_bars", "28-D32, 28-D32"),
        (SEVEN | {"side_bars": "D32@260"}, "side_bars", "4-D32"),  # five gaps in 1500 - 2 × 100
        (SEVEN | CUT | {"cutoff1_bars": "D25@250", "cutoff1_width_mm": 5000}, "cutoff1_bars", "20-D25"),
        (SEVEN | CUT | {"base_bars": "56-D32, 9-D32", "cutoff1_bars": "9-D32@200"}, "cutoff1_bars", "9-D32@200"),
        (SEVEN | CUT | {"base_bars": "D32-125", "cutoff1_bars": "D25-125"}, "cutoff1_bars", "56-D25"),
        (COLUMN | {"base_bars": "D32-125"}, "base_bars", "24-D32"),
        (CIRCLE | {"base_bars": "D32@125"}, "base_bars", "70-D32"),  # π × 2800 / 125
        (ARCH | {"rib_width_mm": 9000, "rib_bars": "D29@150"}, "rib_bars", "60-D29"),
    ],
)  # fmt: skip
def test_a_pitch_is_counted_over_its_face(one, row, key, bars):
    assert read_study(one(row)).piers[0].flat()[key].removesuffix("@100") == bars


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (WALL | {"base_bars": "D25-125"}, '"125-D25" if that is the count, or "D25ctc125" if it is the pitch (72'),
        (SEVEN | {"base_bars": "112-D32ctc125"}, "a count that goes with its pitch, which gives 56"),
        (I_PIER | {"wall_bars": "D19@125"}, "a pitch does not tell how many"),
        (SEVEN | {"base_bars": "56-D32@125"}, "a first layer at bar_depth_mm, 100"),
        (SEVEN | CUT | {"cutoff1_bars": "28-D32@250"}, "or at the depth of a layer below"),
        (COLUMN | {"side_bars": "10-D32@125"}, "a first layer at bar_depth_mm, 100"),
        (SEVEN | {"base_bars": "220-D32"}, "fit side by side in the 6,800 mm"),
        (SEVEN | {"base_bars": "110-D32, 110-D32@100"}, "fit side by side"),
        (SEVEN | {"side_bars": "44-D32"}, "fit side by side in the 1,300 mm"),
        (COLUMN | {"base_bars": "90-D32"}, "fit side by side"),
        (CIRCLE | {"base_bars": "280-D32"}, "of their ring"),
        (PILE | {"bars": "125-D22"}, "of their ring"),
        (ARCH | {"post_bars": "400-D22"}, "fit side by side"),
        (I_PIER | {"column_bars": "4000-D29"}, "bars that fit"),
    ],
)
def test_what_is_ambiguous_or_cannot_be_built_is_refused(one, row, cause):
    assert cause in refusal(one(row))


def test_a_pitch_and_crowded_bars_are_mentioned(one):
    assert "was counted over its face" in read_study(one(SEVEN | {"base_bars": "D32-125"})).warnings[0]
    assert "less than a diameter between" in read_study(one(SEVEN | {"base_bars": "125-D32"})).warnings[0]


@pytest.mark.parametrize(
    ("row", "key"),
    [
        *((SEVEN | {"base_bars": t}, "base_bars") for t in ("200-D32", "D32×125", "D32-133", "56-D32, 28-D32@125")),
        (SEVEN | {"side_bars": "36-D32"}, "side_bars"),
        (COLUMN | {"base_bars": "80-D32"}, "base_bars"),
    ],
)
def test_bars_that_all_but_touch_are_read_and_left_open(one, row, key):
    study = read_study(one(row))
    assert [item.keys for item in study.piers[0].doubts] == [(key, "checked_elsewhere")]
    assert key in study.warnings[0]


def given(row):
    return {key: value for key, value in row.items() if value is not None}


def test_an_inertia_weight_and_a_reaction(one):
    row = COLUMN | {"superstructure_kn": None}
    [both] = read_study(one(row | {"上部工分担重量(kN)": 4800, "上部工反力(kN)": 1500})).piers
    expected = checked(make_pier(given(COLUMN), superstructure_kn=4800, base_axial_kn=3000))
    assert (checked(both)["values"], both.doubts) == (expected["values"], ())
    [inertia] = read_study(one(row | {"上部工分担重量(kN)": 4800})).piers
    assert [item.keys for item in inertia.doubts] == [("dead_load_kn", "base_axial_kn")]
    assert read_study(one(row | {"上部工分担重量(kN)": 4800, "base_axial_kn": 3000})).piers[0].doubts == ()
    reaction = read_study(one(row | {"上部工反力(kN)": 4000}))
    assert reaction.piers[0].typed() == make_pier(given(COLUMN)).typed()
    assert "on a fixed bearing" in reaction.warnings[0]


STOUT = COLUMN | {"tie": "D22", "tie_spacing_mm": 150, "tie_legs": 6, "base_bars": "22-D32, 22-D32", "edition": 2002}


@pytest.mark.parametrize(
    ("key", "heading", "blank", "value"),
    [
        ("superstructure_kn", "上部工反力(kN)", "long_weight_kn", 4000),
        ("shear_span_mm", "橋軸方向せん断スパン(mm)", "trans_shear_span_mm", 12_000),
    ],
)
def test_what_stands_for_a_directions_weight_or_height_is_tried_as_a_blank(one, key, heading, blank, value):
    def open_keys(row):
        """Under the region factor at which it barely passes."""
        [pier] = read_study(one(row | {"directions": {"l": "longitudinal", "t": "transverse"}[blank[0]]})).piers
        tried = (checked(pier.changed({"region_factor": n / 20})) for n in range(40, 5, -1))
        return [name for item in next(one for one in tried if one["ok"])["open_items"] for name in item["keys"]]

    row = STOUT | {key: None, heading: STOUT[key]}
    assert blank in open_keys(row)
    assert blank not in open_keys(row | {blank: value}) + open_keys(STOUT)


def test_a_bents_defaults_do_not_lighten_a_column(tmp_path):
    study = read_study(write_study(tmp_path / "a.toml", {"pier": [given(COLUMN)], "defaults": {"long_weight_kn": 700}}))
    assert (study.piers[0].long_weight_kn, "to pile bents only" in study.warnings[0]) == (None, True)


DIRECTED = {"superstructure_kn": None, "shear_span_mm": None, "死荷重反力(kN)": 3000}
DIRECTED |= {"橋軸方向の分担重量(kN)": 6000, "上部工重量(直角方向)(kN)": 2500}
DIRECTED |= {"せん断スパン(橋軸方向)(m)": 11, "直角方向せん断スパン(m)": 13}


@pytest.mark.parametrize(("method", "design"), [("existing", {}), ("steel_jacket", {"thickness_mm": 9})])
def test_each_direction_is_checked_under_its_own_weight_and_height(one, method, design):
    row = COLUMN | CUT | {"cutoff1_bars": "12-D32", "eccentricity_mm": 300}
    [pier] = read_study(one(row | DIRECTED)).piers
    found = checked(pier, method, **design)["values"]
    for direction, weight_kn, height_mm in (("longitudinal", 6000, 11_000), ("transverse", 2500, 13_000)):
        keys = {"superstructure_kn": weight_kn, "shear_span_mm": height_mm, "base_axial_kn": 4500}
        plain = make_pier(given(row) | keys | {"eccentricity_mm": 0, "eccentric_moment_knm": 900})
        expected = {n: v for n, v in checked(plain, method, **design)["values"].items() if n.startswith(direction)}
        assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-12)
        assert len(expected) > 40


def cited(pier, prefix):
    steps, _ = calculation_of(pier, checked(pier))
    return {name for step in steps if step.name.startswith(prefix) for _, name in PLACEHOLDER.findall(step.formula)}


def test_the_steps_cite_the_keys_of_their_direction(one):
    [pier] = read_study(one(COLUMN | DIRECTED)).piers
    along, across = {"pier.long_weight_kn", "pier.shear_span_mm"}, {"pier.trans_weight_kn", "pier.trans_shear_span_mm"}
    loads = along | across | {"pier.dead_load_kn", "pier.superstructure_kn"}
    assert cited(pier, "longitudinal") & loads == along | {"pier.dead_load_kn"}
    assert cited(pier, "transverse") & loads == across | {"pier.dead_load_kn"}


def test_an_i_pier_and_a_wall_take_those_of_their_direction():
    height_mm, weight_kn = I_PIER["shear_span_mm"] + 2000, 0.8 * I_PIER["superstructure_kn"]
    pier = make_pier(I_PIER, dead_load_kn=5000, trans_weight_kn=weight_kn, trans_shear_span_mm=height_mm)
    keys = {"superstructure_kn": weight_kn, "shear_span_mm": height_mm}
    plain = make_pier(I_PIER | keys, base_axial_kn=5000 + I_PIER["pier_weight_kn"])
    assert checked(pier)["values"] == checked(plain)["values"]
    assert cited(pier, "").isdisjoint({"pier.shear_span_mm", "pier.superstructure_kn"})
    row = given(WALL | {"base_axial_kn": None, "pier_weight_kn": 3500, "required_yield_coefficient": 0.3})
    wall = make_pier(row, superstructure_kn=1, dead_load_kn=3000, long_weight_kn=6000)
    assert checked(wall)["values"] == checked(make_pier(row, superstructure_kn=6000, base_axial_kn=6500))["values"]
