"""The jacket of polymer-cement mortar and the anchored steel jacket, against thin strips and bills worked by hand."""

import numpy as np
import pytest
from scipy.optimize import brentq

from pierfit.kernels.components.stem.layout import bars_in_plan
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.study import Settings
from pierfit.studies.search.answers import answer_for
from tests.support import DESIGNS, case, checked, failing, make_pier

COLUMN = case("column-rc-jacket")["pier"][0] | {"directions": "longitudinal"}
MORTAR = {
    "thickness_mm": 60,
    "bar": "D29",
    "bar_spacing_mm": 125,
    "anchored_pct": 50,
    "tie": "D16",
    "tie_spacing_mm": 100,
}
PLATE = {"thickness_mm": 9, "anchor": "D35", "anchor_spacing_mm": 300}


def along(method, design, **changes):
    outcome = checked(make_pier(COLUMN, **changes), method, **design)
    return {name.removeprefix("longitudinal_"): value for name, value in outcome["values"].items()}


def by_strips(t_mm, ring_mm, ring_mm2, line_mm, q_mpa):
    """My0, Mu and φu of the 3 m × 2 m column inside ``t_mm``, with a ring of SD345 so far outside its old face."""
    _, old_y, old_mm2 = bars_in_plan(make_pier(COLUMN))
    half, width, smeared = 1000 + ring_mm, 3000 + 2 * ring_mm, ring_mm2 / (10_000 + 8 * ring_mm)
    bar_y = np.r_[old_y, -half, half, np.linspace(-half, half, 801)[1::2]]
    bar_mm2 = np.r_[old_mm2, [smeared * width] * 2, [smeared * 4 * half / 400] * 400]
    fy = np.r_[[295] * len(old_y), [345] * 402]
    axial_n = 6400e3 + 24.5e-6 * 8000 * (10_000 * t_mm + 4 * t_mm**2)
    peak, at, descent = 21 + 0.76 * q_mpa, 0.002 + 0.0132 * q_mpa / 21, 11.2 * 21**2 / q_mpa
    n = 23_500 * at / (23_500 * at - peak)

    def state(fixed_y, strain, top_mm):
        y = np.arange(-1000 - t_mm + 0.25, top_mm, 0.5)

        def forces(curvature):
            e = np.maximum(strain + curvature * (y - fixed_y), 0)
            rising = 23_500 * e * (1 - (e / at) ** (n - 1) / n)
            concrete = np.where(e < at, rising, np.maximum(peak - descent * (e - at), 0)) * (3000 + 2 * t_mm) / 2
            steel = np.clip(2e5 * (strain + curvature * (bar_y - fixed_y)), -fy, fy) * bar_mm2
            return concrete.sum() + steel.sum() - axial_n, (concrete @ y + steel @ bar_y) / 1e6

        curvature = brentq(lambda one: forces(one)[0], 1e-7, 2e-6 if strain < 0 else 1e-3, xtol=1e-15)
        return curvature * 1e3, forces(curvature)[1]

    first = min(state(-900, -295 / 2e5, 1000 + t_mm), state(-half, -345 / 2e5, 1000 + t_mm))
    per_m, ultimate_knm = state(line_mm, at + 0.2 * peak / descent, line_mm)
    assert per_m / 1e3 * (half + line_mm) < 0.05  # so that it is the concrete which ends the curve
    return first[1], ultimate_knm, per_m


OLD_MPA = 4 * 126.7 / (300 * 2800) * 295


@pytest.mark.parametrize(
    ("method", "design", "section"),
    [
        ("pcm_jacket", MORTAR, (60, 14.5, 40 * 642.4, 1014.5, OLD_MPA + 4 * 198.6 / (100 * 3029) * 345)),
        ("anchored_steel_jacket", PLATE | {"thickness_mm": 6}, (0, 111, 36 * 956.6, 900, OLD_MPA + 4 * 6 / 3000 * 235)),
    ],
)
def test_the_base_matches_thin_strips(method, design, section):
    own = along(method, design)
    found = [own[name] for name in ("first_yield_moment_knm", "ultimate_moment_knm", "type2_ultimate_curvature_per_m")]
    assert found == pytest.approx(by_strips(*section), rel=5e-3)  # the product's ring has 32 fibres to a side


def test_the_anchors_alone_set_the_strength_and_the_plate_alone_helps_a_cutoff():
    cut = {"cutoff1_height_mm": 4000, "cutoff1_bars": "12-D29"}
    plain, weak, strong = (
        along("steel_jacket", {"thickness_mm": 9}, **cut),
        along("anchored_steel_jacket", PLATE | {"anchor": "D22"}, **cut),
        along("anchored_steel_jacket", PLATE, **cut),
    )
    assert plain["capacity_kn"] < weak["capacity_kn"] < strong["capacity_kn"]
    for name in ("cutoff1_yield_moment_knm", "static_shear_kn", "confinement_mpa"):
        assert plain[name] == weak[name] == strong[name]


def test_the_bills_by_hand():
    mortar, plate = along("pcm_jacket", MORTAR), along("anchored_steel_jacket", PLATE)
    ring_m = 10.116
    steel_t = 7.85e-6 * (642.4 * (ring_m / 0.125 * 8 + 40 * 0.572) + 198.6 * ring_m * 80)
    assert [mortar["pcm_m3"], mortar["rebar_t"]] == pytest.approx([(3.12 * 2.12 - 6) * 8, steel_t], rel=1e-4)
    assert "formwork_m2" not in mortar
    expected = [36, 10.24 * 8 * 0.009 * 7.85, 36 * 956.6 * 0.03e-3, 7.85e-6 * 36 * 956.6 * (0.698 + 0.6)]
    assert [plate[name] for name in ("anchor_count", "plate_t", "bracket_t", "rebar_t")] == pytest.approx(
        expected, 1e-4
    )


def test_on_a_wall_the_mortar_matches_the_stress_block():
    design = MORTAR | {"bottom_mm": 750, "top_mm": 8000}
    outcome = checked(make_pier(case("side-5p-existing")["pier"][0], side_bars=None), "pcm_jacket", **design)
    values, smeared, sides = outcome["values"], 642.4 / 125, np.linspace(45.5, 1574.5, 2001)
    depth = np.r_[160, 1460, 45.5, 1574.5, (sides[1:] + sides[:-1]) / 2]
    area = np.r_[[37 * 642.4] * 2, [smeared * 9029] * 2, 2 * smeared * np.diff(sides)]

    def forces(x):
        return np.r_[0.85 * 21 * 17 / 21 * x * 9120, area * np.clip(700 * (x - depth) / x, -345, 345)]

    x = brentq(lambda x: forces(x).sum() - values["cutoff2_axial_kn"] * 1e3, 10, 1000)
    assert values["cutoff2_jacket_moment_knm"] * 1e6 == pytest.approx(
        forces(x) @ (810 - np.r_[99 / 238 * x, depth]), 1e-3
    )
    assert (outcome["ok"], values["pcm_m3"]) == (True, pytest.approx((9.12 * 1.62 - 9 * 1.5) * 7.25))


def test_brackets_need_room_unless_they_are_buried():
    def fits(**changes):
        return "jacket_room" not in failing(checked(make_pier(COLUMN, **changes), "anchored_steel_jacket", **PLATE))

    assert not fits(max_jacket_thickness_mm=188)
    assert fits(max_jacket_thickness_mm=189)
    assert fits(max_jacket_thickness_mm=39, buried_depth_mm=600)


def test_a_narrow_room_gets_a_design_that_fits_and_more_room_never_costs_more():
    winners = []
    for pier in read_study(DESIGNS / "narrow-room.toml").piers:
        answer = answer_for(pier, Settings())
        winners.append(next(one for one in answer["outcomes"] if one["method"] == answer["method"]))
        assert answer["status"] == "retrofit"
        assert winners[-1]["design"]["thickness_mm"] <= pier.max_jacket_thickness_mm
    assert [winners[0]["method"], winners[-1]["method"]] == ["pcm_jacket", "rc_jacket"]
    assert (np.diff([one["values"]["cost_yen"] for one in winners]) <= 0).all()


def test_the_nearest_miss_is_one_that_fits():
    answer = answer_for(make_pier(COLUMN, max_jacket_thickness_mm=55, superstructure_kn=7000), Settings())
    nearest = next(one for one in answer["outcomes"] if one["method"] == answer["method"])
    assert (answer["status"], nearest["method"], nearest["design"]["thickness_mm"]) == (
        "no_feasible_design",
        "pcm_jacket",
        55,
    )
    assert not any(name.startswith("jacket_") for name in failing(nearest))
