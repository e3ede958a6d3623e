"""A pier's foundation: the printed pile group, OpenSees, statics by hand, and what must not buy a pass."""

import math

import numpy as np
import pytest

from pierfit.kernels.components import foundation
from pierfit.kernels.components.foundation import footing
from pierfit.kernels.components.foundation.group import Above, group_of
from pierfit.kernels.components.foundation.site import site_of
from pierfit.kernels.components.ground.springs import MODULUS
from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.mechanics.piles import beam, group
from pierfit.kernels.mechanics.piles.frame import Event, Stop
from pierfit.kernels.standards.road.foundations import ANALYSIS
from pierfit.studies import InputError
from tests.foundations import COLUMN, LIQUEFYING, LOAD, PILES, SPREAD, STEEL, added
from tests.kernels.group_peer import Peer, random_group
from tests.support import make_pier, opensees

ALONG = "longitudinal"


def on(keys, **changes):
    return make_pier(COLUMN | keys, **changes)


def ratios(found):
    return {check.name.removeprefix("foundation_long_"): float(check.ratio) for check in found.checks if check.applies}


def opened(found):
    return [(item.about, *item.keys) for item in found.open_items if np.any(item.when)]


def seismic_springs(piles):
    return piles.per_modulus * piles.on_nodes(piles.site.below())[:, MODULUS]


def test_the_printed_groups_springs_and_limits():
    piles, values = group_of(pier := on(PILES)), added(pier).values
    assert [values[f"layer{n}_kh_kn_m3"] / 2 for n in range(1, 5)] == pytest.approx([3466, 6586, 34_661, 86_654], 2e-4)
    assert values["foundation_axial_spring_kn_per_m"] == pytest.approx(560_774, 1e-5)
    assert piles.head_stiffness(seismic_springs(piles)) == pytest.approx((54_140, 164_549, 943_120), 0.005)
    assert piles.head_stiffness(seismic_springs(piles) / 2) == pytest.approx((33_490, 120_476, 807_526), 0.005)
    limits = values["foundation_push_limit_kn"], piles.pile.squash_kn, values["foundation_pull_limit_kn"]
    assert limits == pytest.approx((8882, 27_267, 4195), 2e-4)


def test_the_printed_group_at_level_1():
    """By the solver of the pushovers, with every law straight; and by the flexibility that the period stands on."""
    piles, vertical_kn, shear_kn, moment_knm = group_of(on(PILES)), 16_627.4, 2410.5, 19_623.1
    nodes, rows, state = piles.beams(1, seismic_springs(piles)), np.zeros(4, group.ROW), np.zeros(group.AXIAL + 8)
    nodes["yield_kn"], rows["x_m"] = 1e9, piles.rows_m(ALONG)
    curves = np.array([beam.straight_curve(piles.pile.bending_knm2, math.inf, math.inf)])
    held = group.Footing(piles.axial_kn_per_m, 1e9, 1e9, 0.0, 0.0, 1.0)
    loading = group.Loading(shear_kn / 3, moment_knm / 3, 0.0, 0.0, 0.5)
    group.push(nodes, rows, curves, held, loading, Stop(1.0, 1.0, Event.LOAD), state)
    back_kn, *_, front_kn = vertical_kn / 12 + state[group.AXIAL : group.AXIAL + 4]
    ours = 1e3 * state[group.SWAY], state[group.TILT], front_kn, back_kn, state[group.SHEAR] / 4, -state[-1]
    assert ours == pytest.approx((4.72, 3.3262e-4, 2224.99, 546.25, 200.87, 463.17), 0.005)
    assert 1e3 * vertical_kn / 12 / piles.axial_kn_per_m == pytest.approx(2.47, 0.005)
    sway, coupled, tilt = piles.flexibility(ALONG, seismic_springs(piles))
    moved = sway * shear_kn + coupled * moment_knm, coupled * shear_kn + tilt * moment_knm
    assert moved == pytest.approx((4.72e-3, 3.3262e-4), 0.005)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_group_yields_as_in_opensees(seed):
    keys, liquefied, above = random_group(seed)
    ours = group_of(pier := make_pier(keys)).response(ALONG, liquefied, above)
    peer = Peer(opensees(), pier, liquefied, above)
    coefficient, sway_m, tilt_rad = peer.pushed()
    assert ours.yield_coefficient == pytest.approx(coefficient, 0.03)
    assert ours.yield_m == pytest.approx(sway_m, 0.05)
    assert np.interp(peer.ductility, group_of(pier).places, ours.demands[0]) == pytest.approx(tilt_rad, 0.1)


def test_hinged_piles_that_take_no_pull_tip_over_the_front_row():
    keys = PILES | {"foundation_pile_head": "hinged", "foundation_tip_resistance_kpa": 50_000, "footing_depth_m": 0.0}
    piles, above = group_of(on(keys)), Above(3000.0, 3000.0, 90_000.0, 30.0, 0.05)
    footing_kn = 24.5 * 11.4 * 8.4 * 2.2
    tipping = ((3000 + footing_kn) * 4.5 - 0.7 * footing_kn * 1.1) / (90_000 + 3000 * 2.2)
    assert piles.response(ALONG, False, above).yield_coefficient == pytest.approx(tipping, 1e-3)


@pytest.mark.parametrize("keys", [PILES, LIQUEFYING, LIQUEFYING | STEEL], ids=["firm", "liquefying", "steel"])
def test_steps_of_weight_are_on_the_safe_side_and_close(keys):
    fine = RuleBook({ANALYSIS.id: ANALYSIS.value | {"weight_step": 1e-3}})
    load = LOAD._replace(strength_kn=3200.0, required_kn=2000.0, added_kn=np.array([100.0, 700.0, 2000.0]))
    load = load._replace(weight_kn=load.weight_kn + load.added_kn / 2)
    ours, exact = (judge(added(pier, load).checks).utilization for pier in (on(keys), on(keys).under(fine)))
    assert np.all((ours >= exact) & (ours <= 1.1 * exact))


@pytest.mark.parametrize("keys", [LIQUEFYING, SPREAD], ids=["piles", "spread"])
def test_a_batch_equals_its_designs_and_a_search_sees_the_same_checks(keys):
    pier, strengths, weights = on(keys), np.array([[2400.0], [7000.0], [math.nan]]), np.array([0.0, 900.0])
    whole = judge(foundation.checks(pier, ALONG, LOAD._replace(strength_kn=strengths, added_kn=weights)))
    for i, j in np.ndindex(3, 2):
        one = judge(added(pier, LOAD._replace(strength_kn=strengths[i, 0], added_kn=weights[j])).checks)
        assert (whole.ok[i, j], whole.utilization[i, j]) == (one.ok, pytest.approx(one.utilization))
    assert not whole.ok[2].any()


def test_a_group_may_yield_only_under_an_ample_pier_or_in_liquefied_soil():
    strong = LOAD._replace(strength_kn=7000.0, required_kn=7000 / 1.49)
    assert ratios(added(on(PILES), strong))["yield"] > 1
    found = added(on(PILES), strong._replace(required_kn=7000 / 1.51))
    k_y = found.values["foundation_long_yield_coefficient"]
    assert "yield" not in ratios(found)
    assert ratios(found)["ductility"] == pytest.approx((1 + (2 / 3 * 1.75 / k_y) ** 2) / 2 / 4)
    assert {"yield", "liquefied_ductility"} <= set(ratios(added(on(LIQUEFYING), strong)))
    very_soft = added(on(PILES, layer1_cohesion_kpa=8, layer1_de_level1=None, layer1_de_level2=None), strong)
    assert not any("liquefied" in name for name in very_soft.values)
    assert ratios(very_soft)["yield"] > ratios(added(on(PILES, layer1_cohesion_kpa=8), strong))["yield"]


@pytest.mark.parametrize("eccentricity_m", [0.0, 1.2, 3.0, 5.2])
def test_a_spread_footings_forces_are_those_of_its_pressure_summed(eccentricity_m):
    site, x = site_of(on(SPREAD)), 11.4 * (np.arange(100_000) + 0.5) / 100_000 - 5.7
    line = (
        1 + 12 * eccentricity_m * x / 11.4**2
        if eccentricity_m < 1.9
        else np.maximum(x - (3 * eccentricity_m - 11.4), 0)
    )
    net_kn = 12_000 * line / line.sum() - (24.5 * 2.2 + 8 * 0.8) * 8.4 * 11.4 / len(x)
    face_m = COLUMN["depth_mm"] / 2e3
    moments = net_kn @ np.maximum(x - face_m, 0), -net_kn @ np.maximum(-x - face_m, 0)
    expected = np.maximum([*moments, net_kn[x > face_m + 1.1].sum(), -net_kn[x < -face_m - 1.1].sum()], 0)
    assert footing.on_soil(site, ALONG, 12_000.0, eccentricity_m) == pytest.approx(expected, 1e-3)


def test_a_footing_on_piles_by_hand():
    site, x_m = site_of(on(PILES, depth_mm=1400)), np.array([-4.5, -1.5, 1.5, 4.5])
    forces = footing.on_piles(site, ALONG, x_m, np.array([-3000.0, 1000, 5000, 9000]), np.full(4, -500.0))
    own = 24.5 * 2.2 * 8.4
    moments = 9000 * 3.8 + 5000 * 0.8 - 1000 - own * 12.5, 3000 * 3.8 - 1000 * 0.8 - 1000 + own * 12.5
    # A quarter of the inner piles' diameter lies beyond the section for shear, 1.8 m out.
    assert forces == pytest.approx((*moments, 9000 + 1250 - own * 3.9, 3000 - 250 + own * 3.9))
    section, steel_mm2 = footing.section_of(site, ALONG, "bottom"), 65 * 794.2
    assert 8400 * section.axis_mm**2 / 2 == pytest.approx(8 * steel_mm2 * (2000 - section.axis_mm))
    assert section.yield_knm == pytest.approx(steel_mm2 * 345 * (2000 - section.axis_mm / 3) / 1e6)
    concrete_kn = 1.78 * 0.85 * (0.7 + 100 * steel_mm2 / 8400 / 2000) * 0.35 * 8.4 * 2000
    assert section.shear_kn == pytest.approx(concrete_kn + 0.76 * 286.5 * 345 * 8.4 / 500**2 * 2000 / 1.15)
    assert footing.section_of(site, ALONG, "top").width_mm == COLUMN["width_mm"] + 1.5 * 2000


def test_a_spread_footings_springs_by_hand():
    k_v = 3 * 17 / 9.80665 * (0.8 * 80 * 50 ** (1 / 3)) ** 2 / 0.3 * (math.sqrt(11.4 * 8.4) / 0.3) ** -0.75
    own_kn = 0.8 * 24.5 * 11.4 * 8.4 * 2.2
    sway_m, tilt_rad = (100 + own_kn) / (k_v / 3 * 11.4 * 8.4), (100 * 10.2 + own_kn * 1.1) / (k_v * 8.4 * 11.4**3 / 12)
    assert foundation.springs(on(SPREAD), ALONG).sway_m(100, 800, 8, 0.8) == pytest.approx(sway_m + 10.2 * tilt_rad)


def test_the_force_is_a_tenth_over_the_strength_and_at_most_elastic():
    pier = on({}, foundation_long_capacity_kn=5000)
    assert ratios(added(pier))["capacity"] == pytest.approx(1.1 * 2400 / 5000)
    assert ratios(added(pier, LOAD._replace(strength_kn=20_000.0)))["capacity"] == pytest.approx(1.75 * 5750 / 5000)


def test_an_unknown_foundation_is_open_under_a_stronger_or_heavier_pier():
    item = [("foundation", "foundation_long_capacity_kn")]
    assert opened(added(on({}), LOAD._replace(strength_kn=2640.0, added_kn=1300.0))) == []
    assert opened(added(on({}), LOAD._replace(added_kn=1310.0))) == item
    assert opened(found := added(on({}), LOAD._replace(strength_kn=3000.0))) == item
    assert (found.values["strength_gain"], "3,300 kN" in found.open_items[0].text.en) == (1.25, True)
    assert opened(added(on({}, foundation_trans_capacity_kn=9000))) == item


@pytest.mark.parametrize(
    ("keys", "item"),
    [
        (PILES | {"foundation_type": None}, ("foundation", "foundation_type")),
        (PILES | {"footing_long_bottom_bars": None}, ("foundation", "footing_long_bottom_bars")),
        (PILES | {"footing_height_mm": 1800}, ("foundation", "checked_elsewhere")),
        (SPREAD | {"layer1_n_value": 15}, ("foundation", "checked_elsewhere")),
        (
            SPREAD | {"footing_long_mm": 3000, "footing_trans_bottom_bars": None, "footing_trans_top_bars": None},
            ("foundation", "footing_long_mm", "checked_elsewhere"),
        ),
        (LIQUEFYING | {"spreading_distance_m": 30}, ("ground", "checked_elsewhere")),
    ],
)
def test_what_a_description_leaves_open(keys, item):
    assert opened(added(on(PILES))) == opened(added(on(SPREAD))) == opened(added(on(LIQUEFYING))) == []
    assert item in opened(added(on(keys)))


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"foundation_pile_hoop": None}, "foundation_pile_hoop"),
        ({"foundation_long_spacing_m": None}, "foundation_long_spacing_m"),
        ({"foundation_type": "spread"}, "foundation_type"),
        ({"footing_long_mm": 9000}, "the line of piles"),
        ({"footing_depth_m": 2.0}, "layer4_thickness_m"),
        ({"footing_long_top_bars": "650-D29"}, "footing_long_top_bars"),
    ],
)
def test_a_description_with_a_gap_or_a_slip_is_refused(changes, named):
    with pytest.raises(InputError, match=named):
        on(PILES | changes)
