"""Pile bents and their ground, against OpenSeesPy and calculations by hand. The printed figures are in tests/cases."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq, fsolve

from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.mechanics.sections.fibres import resultants
from pierfit.kernels.methods.ssp.as_built import evaluate
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.piers.pile_bent.site import Site, site_of
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.spaces import one_design
from tests.kernels.bent_peer import Peer
from tests.support import case, checked, failing, make_pier, opensees, synthetic_row

NAMES = ("ssp-example-retrofit", "ssp-rc-pile", "ssp-sand-liquefaction")
(STEEL, JACKET), (RC, RC_JACKET), (SAND, SAND_JACKET) = BENTS = [
    (case(name)["pier"][0], case(name)["methods"]["ssp"]) for name in NAMES
]
PC = RC | {"pile_kind": "pc", "pile_thickness_mm": 100, "concrete_mpa": 50, "bar_depth_mm": 50, "bars": "8-D16"}
PC |= {"tendon_area_mm2": 1400, "tendon_ultimate_mpa": 1420, "prestress_mpa": 8}
CAP = {"cap_yield_moment_knm": 900, "cap_shear_capacity_kn": 900, "cap_allowable_moment_knm": 400}


def values(row, design=None, **changes):
    pier = make_pier(row, **changes)
    return (checked(pier, "ssp", **design) if design else checked(pier))["values"]


def with_layers(row, layers):
    keys = {f"layer{n}_{name}": value for n, layer in enumerate(layers, 1) for name, value in layer.items()}
    return {name: value for name, value in row.items() if not name.startswith("layer")} | keys


def layers_of(row):
    return [layer.model_dump(exclude_none=True) for layer in make_pier(row).layers]


def results(found):
    return {name: value for name, value in found.items() if not name.startswith("layer")}


@pytest.mark.parametrize("jacketed", [False, True])
@pytest.mark.parametrize("seed", [0, 1, 4, 5, 6, 10])
def test_sections_and_pushovers_agree_with_opensees_on_random_bents(seed, jacketed):
    rng, row = np.random.default_rng(seed), synthetic_row("pile_bent", seed)
    row = {name: value for name, value in row.items() if "fines" not in name and name != "long_weight_kn"}
    soft = {"layer1_de_level1": 2 / 3, "layer1_de_level2": 1 / 3} if seed % 3 == 0 else {}
    pier = make_pier(row | soft, region_factor=1.0, ground_type=1 + seed % 3)
    design = JACKET | {"start_elevation_m": round(rng.uniform(0, 1.5), 2), "plate_grade": "SM490"} if jacketed else None
    as_drawn = pier.under(RuleBook(enforces_detailing=False))  # the peer's length allows for no error in building
    ours = (checked(as_drawn, "ssp", **design) if design else checked(pier))["values"]
    theirs = Peer(opensees(), pier, design).values(ours)
    assert len(theirs) >= 17
    assert ours.get("jacket_length_m") == theirs.get("jacket_length_m")
    # The peer interpolates between coarse steps, and the moment at the tip is the small remainder of a large one.
    assert {name: ours[name] for name in theirs} == {
        name: pytest.approx(value, rel=0.08 if "tip" in name else 0.035) for name, value in theirs.items()
    }


def test_the_random_bents_have_every_kind_of_pile():
    assert {synthetic_row("pile_bent", seed)["pile_kind"] for seed in (0, 1, 4, 5, 6, 10)} == {"steel", "rc", "pc"}


def test_level_1_in_even_soil_is_changs_closed_form():
    found = values(STEEL, layer2_n_value=22, layer2_thickness_m=20, embedded_length_m=15)
    ei, weight = 2e8 * math.pi * (0.248**4 - 0.238**4) / 4, found["pile_weight_kn_per_m"] * 4.5
    beta = (found["layer1_kh_kn_m3"] * 0.5 / (4 * ei)) ** 0.25
    shear, moment = 760 / 3 + 71 + weight, 760 / 3 * 5.25 + 71 * 4.875 + weight * 2.25
    expected_mm = 0.25 * (shear + beta * moment) / (2 * ei * beta**3) * 1e3
    assert found["level1_long_displacement_mm"] == pytest.approx(
        expected_mm, rel=0.02
    )  # lumped springs: (β × 0.25)² / 2
    assert found["beta_per_m"] == pytest.approx(beta / 2**0.25)


def test_soil_whose_factor_is_zero_is_as_if_scoured_at_level_1():
    even = STEEL | {"layer1_thickness_m": 2, "layer2_n_value": 22, "layer2_thickness_m": 20}
    lost = values(even, layer1_de_level1=0, embedded_length_m=12)["liquefied_level1_long_displacement_mm"]
    assert lost == pytest.approx(values(even, free_length_m=6.5, embedded_length_m=10)["level1_long_displacement_mm"])


@pytest.mark.parametrize("derived", [False, True])
@pytest.mark.parametrize("which", range(4))
def test_splitting_a_layer_changes_nothing(which, derived):
    layers, row = layers_of(SAND), SAND | CAP | {"spreading_distance_m": 70, "ground_type": None}
    if derived:
        layers = [{k: v for k, v in layer.items() if "de_level" not in k} | {"fines_pct": 12} for layer in layers]
    halves = [layers[which] | {"thickness_m": share * layers[which]["thickness_m"]} for share in (0.37, 0.63)]
    split, design = [*layers[:which], *halves, *layers[which + 1 :]], SAND_JACKET | {"length_m": 15.0}
    whole = results(values(with_layers(row, layers), design))
    assert "spreading_displacement_m" in whole
    assert results(values(with_layers(row, split), design)) == pytest.approx(whole, rel=1e-7)


def test_a_thin_layer_counts_and_a_millimetre_hardly_does():
    first, second = layers_of(STEEL)
    rock = first | {"thickness_m": 0.03, "n_value": 300, "cohesion_kpa": 2000}
    banded = [first | {"thickness_m": 0.3}, rock, first | {"thickness_m": 3.87}, second]
    name = "level1_long_displacement_mm"
    assert values(with_layers(STEEL, banded))[name] < 0.9 * values(STEEL)[name]
    before = results(values(SAND, SAND_JACKET))  # its boundaries lie on nodes
    assert results(values(SAND, SAND_JACKET, layer1_thickness_m=3.001)) == pytest.approx(before, rel=2e-3)


@pytest.mark.parametrize(("row", "design"), BENTS)
def test_halving_the_mesh_changes_little(row, design):
    coarse, fine = (evaluate(Jackets, Site(make_pier(row), h), one_design(design)).values for h in (0.25, 0.125))
    assert {name: float(value) for name, value in coarse.items()} == {
        name: pytest.approx(float(value), rel=0.02, nan_ok=True) for name, value in fine.items()
    }


def test_the_cracked_rc_stress_is_that_of_a_root_found_apart():
    y, theta = np.linspace(-300, 300, 6001), np.linspace(0, 2 * np.pi, 360, endpoint=False)
    width, bars_y = 2 * np.sqrt(300**2 - y**2), 230 * np.cos(theta)
    for axial_kn, moment_knm in ((250, 120), (3000, 40), (-300, 60)):

        def left(plane, axial_kn=axial_kn, moment_knm=moment_knm):
            concrete = np.maximum(plane[0] + plane[1] * y / 300, 0) * width * 0.1
            steel = 15 * (plane[0] + plane[1] * bars_y / 300) * 12 * 387.1 / 360
            return (concrete.sum() + steel.sum()) / 1e3 - axial_kn, (concrete @ y + steel @ bars_y) / 1e6 - moment_knm

        centre, rise = fsolve(left, (1, 5))
        expected = max((centre + rise) / 10, 15 * (abs(centre) + rise * 230 / 300) / 180) / 1.5
        assert site_of(make_pier(RC)).pile.stress_ratio(axial_kn, moment_knm, 1.5) == pytest.approx(expected, rel=5e-3)


def test_a_pc_pile_by_hand():
    pile, area, modulus = site_of(make_pier(PC)).pile, math.pi * (300**2 - 200**2), math.pi * (300**4 - 200**4) / 1200
    strain = brentq(lambda strain: resultants(pile.section, strain, 0.0)[0], 0.0, 1e-3, xtol=1e-15)
    q = 295 * 2 * 126.7 / (100 * 250)
    peak_strain = 0.002 + 0.033 * q / 50
    power = 33_000 * peak_strain / (33_000 * peak_strain - 50 - 3.8 * q)
    assert 33_000 * strain * (1 - (strain / peak_strain) ** (power - 1) / power) == pytest.approx(8, rel=0.01)
    assert pile.stress_ratio(200, 100, 1.5) == pytest.approx((8 + 2e5 / area + 1e8 / modulus) / 25)
    assert pile.stress_ratio(0, 260, 1.5) == pytest.approx((2.6e8 / modulus - 8) / 5)
    assert pile.tension_kn == pytest.approx((295 * 8 * 198.6 + 0.84 * 1420 * 1400) / 1e3)
    b, d = math.sqrt(math.pi) * 100, math.sqrt(math.pi) * 150 + 0.9 * 250
    c_p = np.interp(50 * (8 * 198.6 + 1400) / (b * d), (0.5, 1.0), (1.2, 1.5))
    assert pile.shear_capacity_kn() == pytest.approx((c_p * 0.41 * b * d + 2 * 126.7 * 295 * d / 115) / 1e3)
    assert any("hollow" in warning for warning in checked(make_pier(PC))["warnings"])


def test_a_high_strength_pile_with_tendons_alone_and_a_thin_spiral_has_curves():
    found = values(PC, RC_JACKET, concrete_mpa=80, bars=None, bar_grade=None, hoop="R4", hoop_grade="SR235")
    # All tendons at their strength on a lever of the bar circle, plus the axial force on that of the radius.
    assert 0 < found["pile_yield_moment_knm"] < found["pile_ultimate_moment_knm"] < 1.42 * 1400 * 0.3 + 230 * 0.3


def test_flowing_ground_agrees_with_opensees():
    crust = {"layer1_de_level2": None, "layer1_thickness_m": 1.0, "layer2_thickness_m": 4.0, "layer4_thickness_m": 9}
    row = SAND | crust | {"water_level_m": -1, "spreading_distance_m": 80, "liquefaction_index": 11}
    found = values(row, SAND_JACKET)

    def load_kn_per_m(x):  # c_s = 0.5, c_N = 0.4, and a quarter of the width over the jackets
        in_crust, liquefied = 0.4 * math.tan(math.radians(58.5)) ** 2 * 8 * x, 0.3 * (8 + 18.8 * (x - 1))
        return 0.5 * np.select([x < 0, x < 1, x < 5], [0, in_crust, liquefied]) * (3 * 1.9 + 0.792) / 4

    peer = Peer(opensees(), make_pier(row, layer1_de_level2=0, layer2_de_level2=0), SAND_JACKET)
    peer.build("long", 16.0, level=2, flow=load_kn_per_m)
    push = peer.push(2.0, whole=False)
    assert found["spreading_displacement_m"] == pytest.approx(push.at(0, 1.0)[4], rel=0.02)
    assert found["spreading_allowable_displacement_m"] == pytest.approx(2 * push.at_yield[4], rel=0.02)
    assert "spreading_displacement_m" not in values(row, spreading_distance_m=101)


def test_flowing_ground_that_takes_a_pile_to_its_ultimate_fails_it():
    outcome = checked(make_pier(SAND, spreading_distance_m=10))
    assert "spreading_displacement" in failing(outcome)
    assert outcome["utilization"] is not None


def test_a_concrete_pile_that_flowing_ground_would_shear_fails():
    flow = {"layer2_de_level2": 2 / 3, "spreading_distance_m": 70, "liquefaction_index": 5, "water_level_m": -3}
    row = RC | flow | {"bars": "20-D32", "hoop": "D6", "hoop_spacing_mm": 300}
    found = {check["name"]: check for check in checked(make_pier(row))["checks"]}
    # The crust pushes with nothing. The sand's push, on a quarter of the width, is the shear at its bottom.
    pushed_kn = 0.5 * 0.3 * (21 + 18.8 * 2.5) * 5 * (3 * 2.0 + 0.6) / 4
    assert found["spreading_shear"]["demand"] == pytest.approx(pushed_kn)
    row |= {"spreading_distance_m": 20, "pile_spacing_m": 3.0, "cap_length_m": 10}
    failed = failing(checked(make_pier(row)))
    assert {name for name in failed if "spreading" in name} == {"spreading_shear"}


def test_level_1_across_reports_the_end_pile_and_checks_the_one_that_moves_most():
    ops, pier = opensees(), make_pier(RC, cap_height_m=0.5)
    found, peer = checked(pier), Peer(ops, pier)
    peer.build("trans", 0.0, linear=True)
    assert peer.load(0.85 * 0.25)
    end_mm, inner_mm = (1e3 * ops.nodeDisp(pile[peer.ground], 1) for pile in peer.nodes[:2])
    assert inner_mm > 1.05 * end_mm
    assert found["values"]["level1_trans_displacement_mm"] == pytest.approx(end_mm, rel=2e-3)
    [check] = [one for one in found["checks"] if one["name"] == "level1_trans_displacement"]
    assert check["demand"] == found["values"]["level1_trans_max_displacement_mm"] == pytest.approx(inner_mm, rel=2e-3)


def test_a_layer_below_the_tip_has_its_values():
    found = values(STEEL, embedded_length_m=4.2)
    assert found["layer2_kh_kn_m3"] == pytest.approx(found["layer1_kh_kn_m3"] * 50 / 22)
    assert found["layer2_phu_top_kpa"] == pytest.approx(1.5 * (9 * 4.2 + 2 * 300))


def cap_forces(ops, peer, load_kn_per_m):
    """The largest moment and shear between the piles."""
    x = np.linspace(0, peer.pier.pile_spacing_m, 101)
    starts = [ops.eleForce(span)[1:3] for span in peer.spans]
    moments = [shear * x - moment - load_kn_per_m * x**2 / 2 for shear, moment in starts]
    return np.array(moments), np.array([shear - load_kn_per_m * x for shear, _ in starts])


def test_the_caps_forces_agree_with_opensees():
    ops, pier, load = opensees(), make_pier(STEEL | CAP), (760 + 213) / 7.2
    found, bare, standing = values(pier.flat(), JACKET), Peer(ops, pier), []
    for lifted in (None, 0, 1):
        bare.build("trans", 0.0, linear=True)
        ops.remove("loadPattern", 1)
        ops.pattern("Plain", 2, 1)
        ops.eleLoad("-ele", *bare.spans, "-type", "-beamUniform", -load)
        for end, side in ((bare.tops[0], 1), (bare.tops[-1], -1)):  # the overhangs
            ops.load(end, 0.0, -load * 1.1, side * load * 1.1**2 / 2)
        if lifted is not None:
            ops.load(bare.tops[lifted], 0.0, found["press_force_kn"], 0.0)
        assert bare.load(1.0)
        standing.append(cap_forces(ops, bare, load))
    assert found["press_cap_moment_knm"] == pytest.approx(max(np.abs(m).max() for m, _ in standing), rel=0.01)

    peer = Peer(ops, pier, JACKET)
    peer.build("trans", 7.0)
    factor = peer.push(4.5).response[0]
    peer.build("trans", 7.0)
    assert peer.load(factor, steps=40)
    moments, shears = np.add(cap_forces(ops, peer, 0.0), standing[0])
    assert found["cap_moment_knm"] == pytest.approx(np.abs(moments).max(), rel=0.01)
    assert found["cap_shear_kn"] == pytest.approx(np.abs(shears).max(), rel=0.01)
    weak = dict.fromkeys(CAP, 50)
    assert failing(checked(make_pier(STEEL | weak), "ssp", **JACKET)) == {"cap_moment", "cap_shear", "press_cap"}


def test_liquefaction_and_the_ground_type_by_hand():
    clay, rock = layers_of(STEEL)
    sand = {"soil": "sand", "thickness_m": 1, "n_value": 8, "friction_deg": 28, "effective_weight_kn_m3": 9}
    layers = [clay | {"thickness_m": 4, "n_value": 8}, sand | {"fines_pct": 19}, rock]
    found = values(with_layers(STEEL, layers), ground_type=None, water_level_m=-1, spreading_distance_m=20)
    assert found["ground_period_s"] == pytest.approx(4 * (4 / 200 + 1 / 160))
    assert found["seismic_ground_type"] == 1
    # At 4.5 m: σ' = 40.5 and σ = 74.8 kPa; N1 = 12.31, Na = 15.02, RL = 0.2622; type 2 gives R = 0.4025, L = 1.378.
    assert found["layer2_least_fl"] == pytest.approx(0.4025 / 1.378, rel=1e-3)
    assert (found["layer2_least_de_level1"], found["layer2_least_de_level2"]) == pytest.approx((1 / 3, 1 / 6))
    assert found["spreading_liquefaction_index"] == pytest.approx((1 - 0.2921) * 7.75, rel=1e-3)
    given = [layers[0], sand | {"de_level1": 1 / 3, "de_level2": 1 / 6}, rock]
    same = values(with_layers(STEEL, given), ground_type=1)
    assert found["liquefied_trans_ductility"] == pytest.approx(same["liquefied_trans_ductility"])


@pytest.mark.parametrize(
    "change",
    [
        {"groundwater_depth_m": 11},
        {"layer1_fines_pct": 50, "layer1_plasticity_index": 16},
        {"layer1_d50_mm": 12},
        {"layer1_n_value": 40},
    ],
)
def test_sand_that_is_dry_plastic_coarse_or_dense_does_not_liquefy(change):
    row = {name: value for name, value in SAND.items() if "_de_" not in name} | {"layer1_fines_pct": 10}
    assert "liquefied_push_limit_kn" in values(row)
    assert "liquefied_push_limit_kn" not in values(row | change)


@pytest.mark.parametrize(
    ("row", "change", "message"),
    [
        (STEEL, {"pile_diameter_mm": 50}, "pile_diameter_mm.*200"),
        (STEEL, {"pile_diameter_mm": 6000}, "pile_diameter_mm.*2,?500"),
        (STEEL, {"embedded_length_m": 9}, "soil layers, which end 7.5 m down"),
        (STEEL, {"pile_grade": None}, 'pile_grade.*pile_kind is "steel"'),
        (STEEL, {"pile_corrosion_mm": 12}, "less than pile_thickness_mm"),
        (STEEL, {"cap_length_m": 4}, "the row of piles, 5 m"),
        (STEEL, {"water_level_m": 5}, "at most free_length_m"),
        (with_layers(STEEL, []), {}, "layer1_soil"),
        (RC, {"hoop": None}, 'hoop.*pile_kind is "rc"'),
        (RC, {"pile_thickness_mm": 60}, "bar_depth_mm.*within the concrete"),
        (PC, {"prestress_mpa": 15}, "where the tendons yield"),
    ],
)
def test_bad_input_is_named(row, change, message):
    with pytest.raises(InputError, match=message):
        make_pier(row, **change)


def test_a_dead_load_that_crushes_the_piles_is_named():
    with pytest.raises(UnsolvableError, match="would crush it"):
        checked(make_pier(STEEL, dead_load_kn=12_000))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"layer1_de_level2": 0, "layer2_de_level2": 0}, "no solution"),
        ({"tip_resistance_kpa": 0, "layer1_de_level2": 0.1, "layer2_de_level2": 0.1}, "push limit"),
    ],
)
def test_piles_that_the_soil_cannot_hold_fail_and_say_why(change, words):
    outcome = checked(make_pier(STEEL | change), "ssp", **JACKET)
    assert "liquefied_trans_ductility" in failing(outcome)
    assert any(words in warning for warning in outcome["warnings"])
