"""The SSP manual's remedies for a stub that is too strong to yield, and for one that would shear first."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pierfit.kernels.core.checks import miss_of
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.response import synthetic_records
from pierfit.kernels.piers.pile_bent.site import site_of
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.search.solving import solve
from tests.kernels.bent_peer import Peer
from tests.kernels.test_pile_bent import JACKET, RC, RC_JACKET, STEEL, with_layers
from tests.support import DESIGNS, checked, failing, make_pier, opensees

METHODS, PRICES = registry.methods_for("pile_bent"), PriceList()
SLIDING = read_study(DESIGNS / "sliding-bearings.toml")
#: Spun piles with a spiral of 6 mm, in half a metre of water over made-up soft ground.
SPUN = with_layers(
    {"id": "spun", "type": "pile_bent", "pile_kind": "rc", "pile_count": 6, "pile_spacing_m": 1.5, "region": "A2"}
    | {"pile_diameter_mm": 500, "pile_thickness_mm": 80, "concrete_mpa": 40, "bars": "12-D19", "bar_grade": "SD295"}
    | {"bar_depth_mm": 40, "hoop": "R6", "hoop_spacing_mm": 100, "tip_resistance_kpa": 9000, "free_length_m": 3.5}
    | {"embedded_length_m": 20, "cap_height_m": 0.9, "cap_width_m": 1.3, "cap_length_m": 8.8, "dead_load_kn": 800}
    | {"live_load_kn": 300, "trans_inertia_height_m": 0.7, "water_level_m": 0.5, "ground_type": 3},
    [
        {"soil": "clay", "thickness_m": 8, "n_value": 5, "cohesion_kpa": 30, "effective_weight_kn_m3": 6},
        {"soil": "clay", "thickness_m": 14, "n_value": 9, "cohesion_kpa": 55, "effective_weight_kn_m3": 7},
    ],
)
WRAP = RC_JACKET | {"installation": "jet_first", "length_m": 12.0, "sheet_g_m2": 200, "sheet_layers": 1}


def best(pier, name):
    return solve(METHODS[name], pier, SLIDING.settings).outcome


def test_a_bent_on_sliding_bearings_gets_a_jacket_on_the_length_that_would_yield():
    [pier] = SLIDING.piers
    assert "pier_hinge_forms" in failing(checked(pier, "ssp", **JACKET | {"start_elevation_m": 0.0}))
    found = best(pier, "ssp_elastic")
    assert (found["ok"], found["proven_optimal"]) == (True, True)
    lower = found["design"] | {"start_elevation_m": 0.0}
    assert "pier_elastic_moment" in failing(checked(pier, "ssp_elastic", **lower))


def test_a_steel_stub_that_is_to_stay_elastic_does_so_in_its_time_histories():
    """At c_z k_hc0 = 1.7 alone, a start of 0.75 m would pass. Its stub yields, and loads the jacket with over 2 g."""
    [pier], design = SLIDING.piers, JACKET | {"start_elevation_m": 0.75}
    shaken, found = checked(pier, "ssp", **design)["values"], checked(pier, "ssp_elastic", **design)
    ductility = shaken["pier_type2_history_displacement_m"] / shaken["pier_yield_displacement_m"]
    assert ductility > 1 > 1.7 / shaken["pier_yield_coefficient"]
    [moment] = (one for one in found["checks"] if one["name"] == "pier_elastic_moment")
    assert moment["demand"] / moment["capacity"] == pytest.approx(ductility)
    assert found["values"]["foundation_coefficient"] == pytest.approx(ductility * shaken["pier_yield_coefficient"])


def test_fit_records_replace_the_synthetic_ones_of_an_elastic_stub_and_weak_ones_do_not():
    [pier], design = SLIDING.piers, JACKET | {"start_elevation_m": 0.75}
    motions = synthetic_records(site_of(pier), 2)[0]

    def under(scale, count):
        own = tuple(replace(one, acceleration_m_s2=scale * one.acceleration_m_s2) for one in motions[:count])
        return checked(pier.model_copy(update={"type2_motions": own}), "ssp_elastic", **design)["values"]

    alone, weak, strong = under(1.0, 0), under(0.3, 3), under(1.5, 3)
    assert weak["pier_history_displacement_m"] == alone["pier_history_displacement_m"]
    assert strong["pier_history_displacement_m"] > 1.1 * alone["pier_history_displacement_m"]
    assert strong.get("pier_type2_history_displacement_m") is None


def test_the_elastic_pile_agrees_with_statics_and_with_opensees():
    """The peer is given the elastic coefficient in place of the stub's strength."""
    pier = make_pier(STEEL, dead_load_kn=60, cap_weight_kn=75)
    design = JACKET | {"start_elevation_m": 1.0, "length_m": 3.0}
    ours = checked(pier, "ssp_elastic", **design)["values"]
    own_kn_per_m, k = 77 * math.pi * (0.248**2 - 0.238**2), ours["pier_history_coefficient"]
    assert k > 1.75  # which is c_z k_hc0 on ground type 2
    assert ours["pier_shear_kn"] == pytest.approx(k * (20 + 25 + own_kn_per_m * 3.5))
    assert ours["pier_moment_knm"] == pytest.approx(k * (20 * 4.25 + 25 * 3.875 + own_kn_per_m * 3.5**2 / 2))
    peer = Peer(opensees(), pier, design)
    peer.k_hp = k
    theirs = peer.values(ours)
    for name in ("long_max_moment_knm", "long_tip_moment_knm", "long_yield_coefficient", "trans_yield_coefficient"):
        assert ours[name] == pytest.approx(theirs[name], rel=0.035)  # as for the SSP jacket


def test_a_stub_that_shears_gets_a_design_once_it_is_wrapped():
    bare, wrapped = (best(make_pier(SPUN), name) for name in ("ssp", "ssp_wrap"))
    assert "shear" in bare["governing"]
    assert (bare["ok"], wrapped["ok"], wrapped["proven_optimal"]) == (False, True, True)


def test_the_wraps_shear_by_hand():
    """One ply of 200 g/m2 is 0.111 mm, at 0.6 × 3,400 MPa, on two sides. The square of equal area has d = 410.6 mm."""
    pier, d_mm = make_pier(SPUN), math.sqrt(math.pi) * 500 / 4 + 0.9 * 210
    one, thick = (checked(pier, "ssp_wrap", **WRAP | {"sheet_layers": plies})["values"] for plies in (1, 4))
    sheet_kn = 2 * 200 / 1800 * 2040 * d_mm / 1.15 / 1e3
    assert one["pier_wrap_shear_kn"] == pytest.approx(sheet_kn)
    assert one["pier_shear_capacity_kn"] == pytest.approx(one["pile_shear_capacity_kn"] + sheet_kn)
    assert thick["pier_shear_capacity_kn"] == pytest.approx(5.3 * math.sqrt(math.pi) * 80 * d_mm / 1e3)  # it crushes
    assert one["sheet_m2"] == pytest.approx(6 * (math.pi * 0.5 + 0.2) * (3.5 - WRAP["start_elevation_m"]))


def test_a_wrap_helps_neither_the_ductility_nor_the_pile_below_and_loads_the_foundation_more():
    pier, short = make_pier(SPUN), {"start_elevation_m": 2.0, "length_m": 2.6}
    plain = {name: value for name, value in WRAP.items() if "sheet" not in name}
    bare = checked(pier, "ssp", **plain | short)
    wrapped = checked(pier, "ssp_wrap", **WRAP | short | {"sheet_layers": 4})
    assert wrapped["values"]["pier_type2_allowable_ductility"] == bare["values"]["pier_type2_allowable_ductility"]
    assert wrapped["values"]["foundation_coefficient"] > bare["values"]["foundation_coefficient"]
    [across] = (one for one in wrapped["checks"] if one["name"] == "trans_shear")
    assert across["capacity"] == bare["values"]["pile_shear_capacity_kn"]


def test_the_shear_below_a_jacket_agrees_with_opensees():
    pier = make_pier(RC, hoop="R6", region_factor=1.0)
    design = WRAP | {"length_m": 5.0, "sheet_layers": 4}
    found = checked(pier, "ssp_wrap", **design)
    values, peer = found["values"], Peer(opensees(), pier, design)
    peer.build("trans", 5.0, limits=(values["push_limit_kn"] - peer.axial, values["pull_limit_kn"] + peer.axial))
    [across] = (one for one in found["checks"] if one["name"] == "trans_shear")
    assert across["demand"] == pytest.approx(peer.push(pier.free_length_m).response[8], rel=0.05)


@pytest.mark.parametrize(("name", "row", "more"), [("ssp_wrap", SPUN, WRAP), ("ssp_elastic", STEEL, JACKET)])
def test_work_under_water_pays_for_a_cofferdam(name, row, more):
    pier = make_pier(row, water_level_m=0.5)
    counts = [checked(pier, name, **more | {"start_elevation_m": z})["values"]["cofferdam_count"] for z in (0.25, 0.5)]
    assert counts == [pier.pile_count, 0]


def test_a_remedy_that_cannot_apply_is_not_analysed(monkeypatch):
    monkeypatch.setattr(Jackets, "__init__", None)
    for name, why in (("ssp_wrap", "of steel"), ("ssp_elastic", "can be made to yield")):
        assert why in best(pier := make_pier(STEEL), name)["ruled_out"]
        assert not spaces.size_of(spaces.axes_of(METHODS[name], pier, {}))


@pytest.mark.parametrize(("name", "pier"), [("ssp_wrap", make_pier(SPUN)), ("ssp_elastic", SLIDING.piers[0])])
def test_the_search_equals_a_sweep_that_spans_the_length(name, pier):
    given = {"plate_thickness_mm": [12], "plate_grade": ["SM490"], "clearance_mm": [70], "installation": ["jet_first"]}
    method = METHODS[name]
    axes = spaces.axes_of(method, pier, given | {"start_elevation_m": [0.5, 1.5, 2.25, 2.75]})
    axes |= {"length_m": np.array(method.spans(pier, axes)["length_m"])}
    every, (design, miss) = method.evaluate(pier, open_grid(axes)), method.search(pier, axes, PRICES, 1.0)
    cost_yen = np.where(miss_of(every.checks, 1.0) == 0, PRICES.cost_yen(every.quantities), np.inf)
    assert miss == 0
    assert cost_yen[tuple(axis.tolist().index(design[key]) for key, axis in axes.items())] == cost_yen.min()
