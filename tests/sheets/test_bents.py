"""A checker can follow every branch of a bent's calculation, and a wrong state does not balance."""

import pytest

from pierfit.kernels.core.rules import AS_DECLARED, RuleBook
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.piers.pile_bent import states
from pierfit.kernels.standards.road.records import synthetic_motion
from tests.japanese import assert_japanese
from tests.sheets.checker import calculation_of, faults_in
from tests.support import case, checked, make_pier, synthetic_row

STEEL, RC, SAND = (case(f"ssp-{name}")["pier"][0] for name in ("example-retrofit", "rc-pile", "sand-liquefaction"))
PC = next(row for seed in range(99) if (row := synthetic_row("pile_bent", seed))["pile_kind"] == "pc")
JACKET = case("ssp-example-retrofit")["methods"]["ssp"]
LOW, SHEET = JACKET | {"start_elevation_m": 1.0}, {"sheet_g_m2": 300, "sheet_layers": 2}


def layers(*each):
    """In place of a row's own."""
    gone = {name: None for row in (STEEL, RC, SAND, PC) for name in row if name.startswith("layer")}
    return gone | {f"layer{n}_{name}": value for n, one in enumerate(each, 1) for name, value in one.items()}


def layer(soil, thickness_m, n_value, **more):
    strength = {"cohesion_kpa": 7 * n_value} if soil == "clay" else {"friction_deg": 30}
    return {"soil": soil, "thickness_m": thickness_m, "n_value": n_value, "effective_weight_kn_m3": 8} | strength | more


MIXED = layers(
    layer("clay", 1.3, 1),
    layer("sand", 1.4, 6, fines_pct=5),
    layer("gravel", 2, 9, fines_pct=8, d50_mm=4, de_level1=2 / 3),
    layer("sand", 2, 5, fines_pct=70, de_level2=1 / 3),
    layer("sand", 5, 12, fines_pct=20, modulus_kpa=30_000),
    layer("gravel", 3, 40, fines_pct=5),
    layer("sand", 12, 50),
) | {"embedded_length_m": 24, "ground_type": None, "spreading_distance_m": 70, "edition": 2012}
CRUST = layers(layer("sand", 2, 10), layer("sand", 3, 4, de_level1=0.5, de_level2=0), layer("clay", 12, 30))
CRUST |= {"embedded_length_m": 14, "spreading_distance_m": 10, "groundwater_depth_m": 1.2}
GIVEN = {
    "type1_standard_coefficient": 1.5,
    "level1_standard_coefficient": 0.2,
    "ground_standard_coefficient": 0.8,
    "long_weight_kn": 900,
    "trans_weight_kn": 700,
    "long_inertia_height_m": 0.3,
    "headroom_m": 2.8,
    "water_level_m": 1.5,
    "max_gravel_mm": 40,
}

BENTS = {
    "the manual's example": (STEEL, "ssp", JACKET),
    "corroded, with every override": (STEEL | GIVEN | {"pile_corrosion_mm": 3.5}, "ssp", JACKET),
    "every kind of layer": (SAND | MIXED, "existing", {}),
    "a long jacket in them": (RC | MIXED, "ssp", LOW | {"length_m": 18.2, "lot_length_m": 0.7}),
    "a crust that flows": (RC | CRUST, "existing", {}),
    "a jacket in it": (STEEL | CRUST | {"liquefaction_index": 12, "water_level_m": 1.2}, "ssp", LOW),
    "rock": (STEEL | layers(layer("sand", 9, 60)) | {"ground_type": None}, "ssp", LOW | {"length_m": 4}),
    "a pile that sinks": (STEEL | {"tip_resistance_kpa": 0, "embedded_length_m": 1.6}, "existing", {}),
    "short piles": (STEEL | {"tip_resistance_kpa": 2000, "embedded_length_m": 2}, "ssp", JACKET),
    "no length is deep enough": (
        STEEL | {"embedded_length_m": 3, "water_level_m": 1, "importance": "A"},
        "ssp",
        JACKET,
    ),
    "a light deck": (STEEL | {"dead_load_kn": 30, "cap_weight_kn": 10}, "ssp", JACKET),
    "a short jacket is enough": (STEEL | {"dead_load_kn": 30, "cap_weight_kn": 10}, "ssp_elastic", LOW),
    "steel, kept elastic": (STEEL | {"dead_load_kn": 100, "pile_corrosion_mm": 3}, "ssp_elastic", LOW),
    "concrete, kept elastic": (RC | {"dead_load_kn": 100}, "ssp_elastic", LOW),
    "wrapped": (RC, "ssp_wrap", LOW | SHEET),
    "steel, wrapped": (STEEL | {"pile_corrosion_mm": 3}, "ssp_wrap", JACKET | SHEET),
    "it crushes before it yields": (RC | {"dead_load_kn": 9000, "concrete_mpa": 18}, "ssp", LOW | {"length_m": 5}),
    "prestressed": (PC, "ssp", LOW),
    "prestressed, with no bars": (PC | {"bars": None, "prestress_mpa": 4}, "existing", {}),
}


@pytest.mark.parametrize("name", BENTS)
def test_every_step_can_be_followed(name):
    row, method, design = BENTS[name]
    outcome = checked(pier := make_pier(row), method, **design)
    assert faults_in(pier, outcome) == {}
    steps, _ = calculation_of(pier, outcome)
    assert {step.name for step in steps} >= outcome["values"].keys() - {
        "cost_yen",
        "cofferdam_count",
        "cofferdam_area_m2",
    }
    tables = [table for step in steps for table in step.tables]
    texts = [text for step in steps for text in (step.title, step.words, step.result) if text]
    texts += [text for table in tables for text in (table.title, *table.labels, *(one.title for one in table.columns))]
    assert_japanese({text.ja for text in texts if not isinstance(text, str)})
    assert max(len(table.labels) for table in tables) <= 25


@pytest.mark.parametrize("method", ["ssp", "ssp_elastic"])
def test_so_can_a_stub_under_records_that_are_fit_and_unfit(method):
    fit = tuple(synthetic_motion(AS_DECLARED, 2, 2, seed) for seed in (1, 2, 3))
    weak = tuple(Motion(one.name, one.step_s, 0.2 * one.acceleration_m_s2) for one in fit)
    pier = make_pier(STEEL).changed({"type1_motions": weak, "type2_motions": fit})
    outcome = checked(pier, method, **JACKET)
    assert {"pier_type1_synthetic1_displacement_m", "pier_type2_record1_displacement_m"} <= outcome["values"].keys()
    assert "pier_type2_synthetic1_displacement_m" not in outcome["values"]
    assert faults_in(pier, outcome) == {}


def test_a_changed_rule_book_is_what_is_printed():
    changed = {
        "soil.wall_friction": 0.2,
        "pile.damping_factor": 0.8,
        "pile.level1_raise": 1.4,
        "most_drift": 0.01,
        "press.safety": 2.5,
        "liquefaction.stress_loss_per_m": 0.02,
    }
    pier = make_pier(RC | MIXED).under(RuleBook(changed))
    assert faults_in(pier, checked(pier, "ssp", **LOW)) == {}


def test_a_pile_whose_springs_are_too_stiff_for_its_state_does_not_balance(monkeypatch):
    def stiffened(self, nodes, curves, factor, solved=states.Solved.__init__):
        nodes["spring_kn_per_m"] *= 1.01
        solved(self, nodes, curves, factor)

    outcome = checked(pier := make_pier(STEEL))
    monkeypatch.setattr(states.Solved, "__init__", stiffened)
    wrong = {"level1_long_pile_moment_knm", "level1_trans_pile_moment_knm", "long_yield_coefficient"}
    assert wrong <= faults_in(pier, outcome).keys()
