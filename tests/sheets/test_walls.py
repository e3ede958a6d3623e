"""Every branch of a wall pier's calculation can be followed, and 5P's reads as the thesis's own."""

import pytest

from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.materials.concrete import PARABOLA, Parabola
from pierfit.kernels.methods.side_member.detailing import COVER_MM
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS, MARGIN
from pierfit.kernels.standards.railway.side_members import SHARE_FACTOR
from tests.foundations import SPREAD
from tests.japanese import assert_japanese
from tests.kernels.check_table import keys_of_pier
from tests.sheets.checker import calculation_of, faults_in
from tests.support import case, checked, make_pier

P5, MEMBERS = case("side-5p-as-built")["pier"][0], case("side-5p-as-built")["methods"]["side_member"]
TIES = {"tie": "D22", "tie_spacing_mm": 100, "tie_legs": 12}
ROAD = TIES | {"superstructure_kn": 1500, "pier_weight_kn": 3300, "base_axial_kn": None, "ground_type": 1}
ROAD |= {"transverse_tie_legs": 4, "required_yield_coefficient": 0.3}
ENDS, CAGE = (
    {"bottom_mm": 500, "top_mm": 8000},
    {"bar": "D22", "bar_spacing_mm": 150, "tie": "D16", "tie_spacing_mm": 100},
)
JACKETS = {
    "rc_jacket": CAGE | {"thickness_mm": 300, "cross_ties": 2, "tie_grade": "SD490"},
    "pcm_jacket": CAGE | {"thickness_mm": 60, "bar_grade": "SD490"},
    "steel_jacket": {"thickness_mm": 9, "grade": "SM400"},
    "cfrp_wrap": {"layers": 2, "vertical_layers": 3, "sheet_g_m2": 400},
}
DESIGNS = {"existing": {}, "side_member": MEMBERS} | {name: design | ENDS for name, design in JACKETS.items()}
SOUND = dict.fromkeys(name for name in P5 if name.startswith("cutoff"))

PIERS = {
    "5P": {},
    "in water, with an opening": TIES | {
        "water_level_m": 1, "cutoff1_width_mm": 8000, "required_yield_coefficient": 0.3, "tie_grade": "SD490",
        "max_jacket_thickness_mm": 250, "side_bars": "3-D22, 11-R9", "concrete_mpa": 15,
    },
    "in tension": {"base_axial_kn": 0, "bar_yield_mpa": 371.5, "bar_grade": None, **TIES, "tie": "R9"},
    "compressed all through": {"base_axial_kn": 240_000, "tie_yield_mpa": 240, **TIES},
    "nearly crushed": {"base_axial_kn": 286_500, "bar_grade": "SD490", **SOUND},
    "inner layer left": {"base_bars": "71-D29, 40-D25", "cutoff1_bars": "40-D25@200", "cutoff2_bars": "30-D25@200"},
}  # fmt: skip
ALONG = {"directions": "longitudinal"}
#: Each with the methods that are tried over its cut-offs, and those over its whole stem.
ROAD_PIERS = {
    "plateau": (ALONG, ["existing", "side_member", "cfrp_wrap"], ["rc_jacket"]),
    "given period": ({"period_s": 0.9, "dead_load_kn": 2500, "eccentricity_mm": 300}, ["rc_jacket"], []),
    "period afterwards": (
        ALONG | SOUND | {"retrofitted_period_s": 0.15, "edition": 2002, "performance": 3},
        ["steel_jacket"], ["cfrp_wrap"],
    ),
    "on springs": (ALONG | SPREAD | {"footing_trans_mm": 11_000, "ground_type": None}, ["pcm_jacket"], []),
}  # fmt: skip


def faults(pier, method, design):
    return faults_in(pier, checked(pier, method, **design))


@pytest.mark.parametrize("name", PIERS)
def test_every_method_can_be_followed_under_the_railway_rules(name):
    pier = make_pier(P5, **PIERS[name])
    assert {method: faults(pier, method, design) for method, design in DESIGNS.items()} == {one: {} for one in DESIGNS}


@pytest.mark.parametrize("name", ROAD_PIERS)
def test_and_under_the_road_rules_over_the_cutoffs_or_the_whole_stem(name):
    changes, in_part, whole = ROAD_PIERS[name]
    pier = make_pier(P5 | ROAD, **changes)
    designs = [*((method, DESIGNS[method]) for method in in_part), *((method, JACKETS[method]) for method in whole)]
    assert [(method, found) for method, design in designs if (found := faults(pier, method, design))] == []


@pytest.mark.parametrize(
    "changes",
    [
        {"bars": None, "bar": "D32", "bars_per_row": 3, "rows": 4, "width_mm": 1500,
         "anchor": "D22", "anchor_grade": "SD345"},
        {"width_mm": 400, "stirrup": "R13", "stirrup_grade": "SD490", "concrete_mpa": 90},
        {"width_mm": 2000},
        {"width_mm": 2000, "tested_range": "warn"},
        {"bottom_mm": 3500, "top_mm": 11_000},
        {"width_mm": 90, "depth_mm": 290, "bars": "1-D13@60", "bottom_mm": 2300, "top_mm": 2500},
        {"depth_mm": 9000, "anchor": "D6"},
    ],
    ids=["rows, no plates", "cones", "capped", "extrapolated", "misses a cut-off", "far too small", "far too deep"],
)  # fmt: skip
def test_members_of_any_kind_can_be_followed(changes):
    design = {name: value for name, value in (MEMBERS | changes).items() if value is not None}
    assert faults(make_pier(P5, water_level_m=0.2), "side_member", design) == {}


def test_members_with_no_bar_in_tension_can_be_followed():
    assert (
        faults(make_pier(P5, base_axial_kn=240_000), "side_member", MEMBERS | {"depth_mm": 400, "bars": "2-D22"}) == {}
    )


def test_the_spare_weight_shows_level_2_holding_and_then_failing():
    pier = make_pier(
        keys_of_pier("road_wall"), base_axial_kn=None, superstructure_kn=3000, ground_type=1, period_s=0.95
    )
    outcome = checked(pier, "side_member", **MEMBERS)
    [step] = [one for one in calculation_of(pier, outcome)[0] if one.name == "spare_weight_kn"]
    holding, failing = (max(table.columns[-1].cells) for table in step.tables)
    assert 0.999 < holding <= 1 < failing
    assert faults_in(pier, outcome) == {}


@pytest.mark.parametrize("ends", [(0, 9900), (2350, 4850), (5000, 14_000)])
def test_a_jacket_can_be_followed_wherever_it_ends(ends):
    design = JACKETS["steel_jacket"] | {"bottom_mm": ends[0], "top_mm": ends[1]}
    assert faults(make_pier(P5 | TIES), "steel_jacket", design) == {}


def test_a_changed_rule_book_is_followed():
    changed = {MARGIN.id: 1.4, BOND_LOSS_DIAMETERS.id: 30, SHARE_FACTOR.id: 0.15, COVER_MM.id: 80}
    changed |= {PARABOLA.id: Parabola(0.8, 0.0022, 0.003)}
    pier = make_pier(P5).under(RuleBook(changed))
    assert [method for method, design in DESIGNS.items() if faults(pier, method, design)] == []


def test_5p_has_the_thesiss_figures_under_its_symbols_and_in_its_order():
    """Appendix 4.3.1. Its neutral axis and yield moments are of another section model, and within 3 %."""
    printed = [
        ("xe", 267, 0.03), ("xr", 767, 0.01), ("EIe", 11_610_726, 0.01), ("EIr", 21_670_205, 0.01),
        ("EIr/EIe", 1.87, 0.01), ("Lr/d", 1.68, 0.003), ("My(e+r)T", 35_127, 0.01), ("S'", 1.50, 0.004),
        ("MyrT", 12_800, 0.01), ("M1.3rT", 11_096, 0.01), ("S1.3rT", 4722, 0.01), ("Ars", 33_039, 2e-5),
        ("Vcdr", 2772, 0.001), ("Vydr", 6094, 0.001), ("Areq", 13_189, 0.01),
    ]  # fmt: skip
    pier = make_pier(P5)
    steps, numbers = calculation_of(pier, checked(pier, "side_member", **MEMBERS))
    symbols = {symbol for symbol, *_ in printed}
    ours = [
        (one.symbol, numbers[one.name]) for one in steps if one.name.startswith("cutoff1_") and one.symbol in symbols
    ]
    assert ours == [(symbol, pytest.approx(value, rel=share)) for symbol, value, share in printed]


@pytest.mark.parametrize("name", ["base_yield_axis_mm", "cutoff1_neutral_axis_mm", "cutoff2_ultimate_moment_knm"])
def test_a_wrong_state_of_a_section_is_seen(name):
    pier = make_pier(P5)
    outcome = checked(pier, "side_member", **MEMBERS)
    outcome["values"][name] *= 1.01
    assert name in faults_in(pier, outcome)


def test_the_words_are_japanese():
    pier, texts = make_pier(P5, **PIERS["in water, with an opening"]), []
    for method, design in DESIGNS.items():
        for step in calculation_of(pier, checked(pier, method, **design))[0]:
            texts += [step.title, step.words, step.symbol]
            texts += [one for table in step.tables for one in (table.title, *table.labels)]
            texts += [column.title for table in step.tables for column in table.columns]
    assert_japanese(getattr(text, "ja", text) for text in texts if text)
