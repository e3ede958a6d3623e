import numpy as np
import pytest
from scipy.optimize import brentq

from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from tests.support import case, checked, failing, make_pier

P5 = case("side-5p-existing")["pier"][0]
ENDS = {"bottom_mm": 900, "top_mm": 8000}
WALL_CONCRETE = {"thickness_mm": 200, "bar": "D29", "bar_spacing_mm": 150, "tie": "D19", "tie_spacing_mm": 150, **ENDS}
WEAK = ("jacket_moment", "damage_mode")
JACKETS = ("rc_jacket", "steel_jacket", "cfrp_wrap")


def test_relocation_flips_the_winner_on_a_wall_pier():
    def winner(side_yen, wrap_yen):
        return answer_for(make_pier(P5, side_relocation_yen=side_yen, wrap_relocation_yen=wrap_yen), Settings())[
            "method"
        ]

    assert winner(12.5e6, 70e6) == "side_member"
    assert winner(12.5e6, 0) in JACKETS


def test_a_walls_concrete_jacket_matches_the_stress_block_and_the_railway_rule():
    outcome = checked(make_pier(P5, side_bars=None), "rc_jacket", **WALL_CONCRETE)
    values, smeared = outcome["values"], 642.4 / 150
    sides = np.linspace(100, 1800, 2001)
    depth = np.r_[300, 1600, 100, 1800, (sides[1:] + sides[:-1]) / 2]
    area = np.r_[[37 * 642.4] * 2, [smeared * 9200] * 2, 2 * smeared * np.diff(sides)]

    def forces(x):
        return np.r_[0.85 * 21 * 17 / 21 * x * 9400, area * np.clip(700 * (x - depth) / x, -345, 345)]

    x = brentq(lambda x: forces(x).sum() - values["cutoff2_axial_kn"] * 1e3, 10, 1000)
    assert values["cutoff2_jacket_moment_knm"] * 1e6 == pytest.approx(
        forces(x) @ (950 - np.r_[99 / 238 * x, depth]), 1e-3
    )
    check = next(check for check in outcome["checks"] if check["name"] == "cutoff2_jacket_moment")
    assert check["demand"] == pytest.approx(1.5 * values["jacket_base_moment_knm"] * (1 - (4850 - 1400) / 12_000))
    assert values["concrete_m3"] == pytest.approx((9.4 * 1.9 - 9 * 1.5) * 7.1)
    assert outcome["ok"]


@pytest.mark.parametrize(
    ("changes", "fails"),
    [
        ({"bottom_mm": 1000}, {"cutoff1_reach"}),
        ({"top_mm": 6500}, {"top_damage_mode"}),
        ({"top_mm": 10_000}, {"jacket_top"}),
        ({"bar": "D13", "bar_spacing_mm": 300}, {f"cutoff{n}_{name}" for n in (1, 2) for name in WEAK}),
        ({"bar_spacing_mm": 60}, {"jacket_bar_spacing"}),
    ],
)
def test_a_walls_jacket_fails_by_the_rule_that_it_breaks(changes, fails):
    assert failing(checked(make_pier(P5), "rc_jacket", **WALL_CONCRETE | changes)) == fails


def test_a_walls_sheet_supplies_what_the_cutoff_lacks_and_must_be_anchored():
    design = {"sheet_g_m2": 300, "layers": 1, "vertical_layers": 1, "bottom_mm": 250, "top_mm": 8000}
    outcome = checked(make_pier(P5), "cfrp_wrap", **design)
    values = outcome["values"]
    added_knm = 2550 / 6 * 9000 * 7 / 8 * 1400 / 1e6
    assert values["cutoff2_jacket_moment_knm"] == pytest.approx(values["cutoff2_yield_moment_knm"] + added_knm)
    assert values["sheet_anchorage_mm"] == pytest.approx(2550 / 6 / 0.45)
    assert values["sheet_m2"] == pytest.approx((21.2 + 18) * 7.75)
    assert "cutoff1_sheet_anchorage" in failing(checked(make_pier(P5), "cfrp_wrap", **design | {"bottom_mm": 500}))
    assert "cutoff2_sheet_moment" in failing(checked(make_pier(P5), "cfrp_wrap", **design | {"vertical_layers": 0}))


def test_a_jacket_helps_a_walls_shear_only_where_it_covers_all_of_a_stretch():
    squat = {"shear_span_mm": 3000, "stem_height_mm": 2900, "cutoff2_height_mm": None, "cutoff2_bars": None}
    pier = make_pier(P5, **squat, tie="D16", tie_spacing_mm=300, tie_legs=10)
    plate = {"thickness_mm": 16, "grade": "SM490", "top_mm": 2900}
    assert failing(checked(pier, "steel_jacket", **plate)) == set()
    assert failing(checked(pier, "steel_jacket", **plate, bottom_mm=250)) == {"base_shear"}


@pytest.mark.parametrize("cross_ties", [0, 2])
def test_a_concrete_jacket_that_nothing_ties_to_a_wall_says_so(cross_ties):
    warnings = checked(make_pier(P5), "rc_jacket", **WALL_CONCRETE, cross_ties=cross_ties)["warnings"]
    assert any("No cross ties" in text for text in warnings) == (cross_ties == 0)
