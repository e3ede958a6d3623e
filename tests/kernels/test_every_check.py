"""Every check of every method has a design that just meets it and one that just fails it, in ``every_check.toml``.

The pairs were found by bisection, so they show that a limit has not moved, and not that it is right. `CLOSED_FORMS`
does that, for the limits that can be worked by hand. A check with no row fails the last tests of this file.
"""

import contextlib
import dataclasses
import functools
import importlib
import math
import pkgutil
import re
from types import SimpleNamespace

import numpy as np
import pytest

from pierfit import kernels
from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.keys import keys_of, parts_of
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.methods import registry
from pierfit.studies import InputError
from tests.kernels.check_table import ROWS, label, pier_of, starts
from tests.support import CASES, case, failing, synthetic_row

#: The two values of a row have three or four digits, which puts each ratio within this of the limit.
NEAR = 0.01
every_method = pytest.mark.parametrize("method", registry.all_methods(), ids=label)


def size(bar):
    return int(bar.rpartition("D")[2])


def spacing(bar):
    return size(bar) + max(40, 1.5 * size(bar))


def reach(x):
    return min(x.pier["height_mm"] - x.design["bottom_mm"], x.design["top_mm"] - x.pier["height_mm"])


def column_residual(x):
    yield_mm = x.values[x.name.partition("_")[0] + "_yield_disp_mm"]
    return 0.6 * (x.values[x.name.replace("residual", "response_disp_mm")] - yield_mm), x.pier["shear_span_mm"] / 100


def pullout(x):
    """P_u / 3 + W_b, where P_u is R_u less the tip's share, and the pull limit is P_u + W_b."""
    tip_kn = x.pier["tip_resistance_kpa"] * math.pi * (x.pier["pile_diameter_mm"] / 1e3) ** 2 / 4
    demand_kn = x.values["level1_axial_change_kn"] - x.values["foundation_axial_kn"]
    return demand_kn, x.values["pull_limit_kn"] - 2 / 3 * (x.values["bearing_ultimate_kn"] - tip_kn)


def fuse_against(x, name):
    return x.values["fuse_high_kn"], (1 - x.design["pier_scatter_pct"] / 100) * x.values[name]


# fmt: off
#: By a pattern of "TYPE.METHOD-CHECK": the demand and the capacity as docs/methods gives them, or None for a side that
#: takes an analysis. A cut-off's own keys and values are there without their prefix too.
CLOSED_FORMS = {
    r"column_pier.*_residual": column_residual,
    r"column_pier.(existing|tiered_bars).*cutoff\d_damage_mode": lambda x: (1.2, x.values[x.name]),
    r"column_pier.*jacket.*cutoff\d_damage_mode": lambda x: (1.3, x.values[x.name]),
    r".*(rc|pcm)_jacket-jacket_anchor_pitch": lambda x: (
        250, x.design["bar_spacing_mm"] * 100 / x.design["anchored_pct"]),
    r".*-jacket_embedment": lambda x: (20 * math.sqrt(4 * 387.1 / math.pi), x.pier["footing_height_mm"] - 200),  # a D22
    r".*-jacket_footing_edge": lambda x: (None, (x.pier["footing_long_mm"] - x.pier["depth_mm"]) / 2),
    r".*-jacket_cover": lambda x: (size(x.design["bar"]) + size(x.design["tie"]) + 15, x.design["thickness_mm"]),
    r".*-jacket_plate": lambda x: (
        1.3 * x.values["anchor_count"] * 2027 * 0.345, 10_240 * x.design["thickness_mm"] * 0.235),  # D51, SM400
    r"column_pier.*-jacket_bar_size": lambda x: (size(x.design["bar"]), 32 * x.design["thickness_mm"] / 250),
    r"wall_pier.existing-cutoff\d_damage_mode": lambda x: (1.1, x.values[x.name]),
    r"wall_pier.(.*jacket|cfrp_wrap)-cutoff\d_damage_mode": lambda x: (1.3, x.values["damage_mode_after"]),
    r".*side_member-cutoff\d_damage_mode|.*-top_damage_mode": lambda x: (1.3, None),
    r".*rc_jacket-jacket_room": lambda x: (x.design["thickness_mm"], x.pier["max_jacket_thickness_mm"]),
    r".*\.steel_jacket-jacket_room": lambda x: (30 + x.design["thickness_mm"], x.pier["max_jacket_thickness_mm"]),
    r".*cfrp_wrap-jacket_room": lambda x: (10, x.pier["max_jacket_thickness_mm"]),
    r".*-jacket_bar_spacing": lambda x: (spacing(x.design["bar"]), x.design["bar_spacing_mm"]),
    r".*-jacket_tie_spacing": lambda x: (spacing(x.design["tie"]), x.design["tie_spacing_mm"]),
    r".*-jacket_layers": lambda x: (1, x.design["layers"]),
    r".*-(jacket|member)_top": lambda x: (x.design["top_mm"], x.pier["stem_height_mm"]),
    r".*-(jacket|member)_length": lambda x: (300, x.design["top_mm"] - x.design["bottom_mm"]),
    r".*(jacket|wrap)-cutoff\d_reach": lambda x: (
        max(40 * size(x.pier["base_bars"]), 40 * size(x.design.get("bar", "D0")), x.values["effective_depth_mm"]),
        reach(x)),
    r".*_jacket_moment": lambda x: (1.5 * x.values["jacket_demand_knm"], x.values["jacket_moment_knm"]),
    r".*_jacket_shear": lambda x: (1.5 * x.values["jacket_base_shear_kn"], x.values["jacket_shear_kn"]),
    r".*_sheet_anchorage": lambda x: (2550 * x.design["vertical_layers"] * x.design["sheet_g_m2"] / 1800 / 0.45, None),
    r".*-base_yield_coefficient": lambda x: (x.pier["required_yield_coefficient"], None),
    r".*-foundation_.*_ductility": lambda x: (None, 4),
    r".*-foundation_.*_rotation": lambda x: (None, 0.02),
    r".*-foundation_(long|trans)_yield": lambda x: (x.values[x.name.replace("yield", "demand_kn")], None),
    # Side members
    r".*-pier_aspect": lambda x: (x.pier["width_mm"] / x.pier["depth_mm"], 6),
    r".*-member_depth": lambda x: (x.design["depth_mm"], 1.7 * x.pier["depth_mm"]),
    r".*-member_width": lambda x: (x.design["width_mm"], x.pier["max_member_width_mm"]),
    r".*side_member-cutoff\d_reach": lambda x: (1.2 * (x.pier["depth_mm"] - x.pier["bar_depth_mm"]), None),
    r".*_bar_anchorage": lambda x: (30 * size(x.design["bar"]), None),
    r".*-bar_row_fit": lambda x: (
        (x.design["bars_per_row"] - 1) * spacing(x.design["bar"]) + 280, x.design["width_mm"]),
    r".*-bar_rows_fit": lambda x: (140 + 125 * (x.design["rows"] - 0.5), x.design["depth_mm"] / 2),
    r".*-stirrup_pitch": lambda x: (spacing(x.design["stirrup"]), x.design["stirrup_spacing_mm"]),
    r".*-anchor_rows": lambda x: (2, x.design["anchor_rows"]),
    r".*-anchor_band": lambda x: (x.pier["depth_mm"] / 2 + 300, min(x.pier["depth_mm"], x.design["depth_mm"])),
    r".*-anchor_pitch": lambda x: (5 * size(x.design["anchor"]), x.design["anchor_spacing_mm"]),
    r".*-anchor_row_pitch": lambda x: (
        (x.design["anchor_rows"] - 1) * 5 * size(x.design["anchor"]) + 300,
        min(x.pier["depth_mm"], x.design["depth_mm"])),
    r".*-anchor_hole": lambda x: (x.values["anchor_embedment_mm"], x.pier["width_mm"] / 2),
    r".*-anchor_depth": lambda x: (15 * size(x.design["anchor"]), x.design["width_mm"] - 100),
    r".*-anchor_band_clear": lambda x: (x.pier["depth_mm"] / 2, None),
    r".*-top_margin": lambda x: (
        1.3 * x.values["base_yield_moment_knm"] * (1 - x.design["top_mm"] / x.pier["shear_span_mm"]), None),
    r".*_tested_stiffness": lambda x: (0.95, None),
    r".*_tested_anchors": lambda x: (0.26, None),
    r".*-tested_least_steel": lambda x: (0.61, x.values["member_steel_pct"]),
    r".*-tested_most_steel": lambda x: (x.values["member_steel_pct"], 3.8),
    r".*-tested_least_concrete": lambda x: (20.9, x.design["concrete_mpa"]),
    r".*-tested_most_concrete": lambda x: (x.design["concrete_mpa"], 44.3),
    # Tiered bars
    r".*-tier_strength": lambda x: fuse_against(x, "tier_yield_kn"),
    r".*-fuse_before_ls3": lambda x: fuse_against(x, "force_at_ls3_kn"),
    r".*-fuse_holds_level2": lambda x: (
        (1 + x.design["pier_scatter_pct"] / 100) * x.values["longitudinal_capacity_kn"], x.values["fuse_low_kn"]),
    r".*-shear_after_fuse": lambda x: (x.values["fuse_high_kn"], x.values["longitudinal_type1_shear_kn"]),
    r".*-gap_closes_by_ls3": lambda x: (x.design["tension_gap_mm"], x.values["gap_max_mm"]),
    r".*-compression_gap": lambda x: (x.values["compression_gap_required_mm"], x.design["compression_gap_mm"]),
    r".*-tier_spacing": lambda x: (math.sqrt(4 * 794.2 / math.pi) + 80, None),  # a D32
    r".*-tier_free_length": lambda x: (x.values["longitudinal_hinge_length_mm"], x.design["free_length_mm"]),
    r".*-tier_inset": lambda x: (x.pier["bar_depth_mm"] + x.pier["layer_spacing_mm"], x.design["inset_mm"]),
    # Pile bents
    r".*-normal_bearing": lambda x: (
        x.values["foundation_axial_kn"] + x.pier["live_load_kn"] / x.pier["pile_count"],
        x.values["bearing_ultimate_kn"] / 3),
    r".*-level1_bearing": lambda x: (
        x.values["foundation_axial_kn"] + x.values["level1_axial_change_kn"], x.values["bearing_ultimate_kn"] / 2),
    r".*-level1_pullout": pullout,
    r".*level1_(long|trans)_displacement": lambda x: (None, 15),
    r".*level1_shear": lambda x: (None, x.values["pile_shear_capacity_kn"] / 1.7),
    r"pile_bent.(existing|ssp)-.*(long|trans|spreading)_shear": lambda x: (None, x.values["pile_shear_capacity_kn"]),
    r".*_stress": lambda x: (None, 1),
    r".*_rotation": lambda x: (x.values[f"{x.name}_rad"], 0.02),
    r"pile.*_ductility": lambda x: (x.values[x.name], x.values[x.name.replace("ductility", "allowable_ductility")]),
    r".*long_tip_moment": lambda x: (1.1 * x.values[f"{x.name}_knm"], None),
    r".*cap_moment": lambda x: (x.values[f"{x.name}_knm"], x.pier["cap_yield_moment_knm"]),
    r".*cap_shear": lambda x: (x.values[f"{x.name}_kn"], x.pier["cap_shear_capacity_kn"]),
    r".*-pier_type\d_residual": lambda x: (x.values[f"{x.name}_m"], x.values["pier_height_m"] / 100),
    r".*ssp_wrap-pier_type\d_shear": lambda x: (
        x.values["pier_confined_capacity_kn"], x.values[f"{x.name}_capacity_kn"]),
    r".*-pier_elastic_moment": lambda x: (
        x.values["type2_seismic_coefficient"] * x.values["pier_equivalent_weight_kn"] * x.values["pier_height_m"],
        x.values["pile_yield_moment_knm"]),
    r".*\.ssp-pier_type\d_shear": lambda x: (
        x.values[x.name.replace("shear", "capacity_kn")], x.values[f"{x.name}_capacity_kn"]),
    r".*-reaction_plate": lambda x: (x.design["lot_length_m"], x.pier["free_length_m"] - x.design["start_elevation_m"]),
    r".*-jacket_depth": lambda x: (0.5, x.design["length_m"] - x.design["start_elevation_m"]),
    r".*-jacket_above_tip": lambda x: (
        x.design["length_m"] - x.design["start_elevation_m"], x.pier["embedded_length_m"] - 0.5),
    r".*-plate_thickness": lambda x: (6, x.design["plate_thickness_mm"]),
    r".*-clearance": lambda x: (70, x.design["clearance_mm"]),
    r".*-gravel": lambda x: (x.pier["max_gravel_mm"], x.design["clearance_mm"]),
    r".*-gravel_margin": lambda x: (x.pier["max_gravel_mm"] + 20, x.design["clearance_mm"]),
    r".*-press_soil": lambda x: (x.pier["layer2_n_value"], 50),
    r".*_history_displacement": lambda x: (
        np.mean([x.values[x.name.replace("history", f"synthetic{i}") + "_m"] for i in range(1, 10)]),
        x.values["pier_allowable_displacement_m"]),
    r".*-jacket_spacing": lambda x: (
        (x.pier["pile_diameter_mm"] + 2 * x.design["clearance_mm"] + 2 * x.design["plate_thickness_mm"]) / 1e3,
        x.pier["pile_spacing_m"]),
    r".*-headroom": lambda x: (max(2.5, 2 * x.design["lot_length_m"] + 0.5), None),
    r".*-headroom_over_water": lambda x: (2, None),
    r".*-press_first_soil": lambda x: (None, 10),
    r".*-press_jack": lambda x: (x.values["press_force_kn"], x.pier["jack_capacity_kn"]),
    r".*-press_cap": lambda x: (x.values["press_cap_moment_knm"], x.pier["cap_allowable_moment_knm"]),
    # Arches
    r"arch.*_yield": lambda x: (0.4 * x.pier.get("region_factor", 1.0), x.values[f"{x.name}_coefficient"]),
    r"arch.*_post_bar": lambda x: (None, max(0.0025 * 200_000 / x.pier["bar_yield_mpa"], 1)),
    r"arch.*((rib|deck)_bar|concrete|torsion|(rib|deck|post|thin)_shear)": lambda x: (None, 1),
    r"arch.*_gap": lambda x: (None, x.pier["joint_gap_mm"]),
    r"arch.*_refined_shear": lambda x: (1.2, x.values[f"{x.name}_factor"]),
}
# fmt: on


def assert_closed_form(row, trial):
    prefix = "".join(re.findall(r"cutoff\d+_", row.check))
    pier, values = (
        named | {name.removeprefix(prefix): value for name, value in named.items() if name.startswith(prefix)}
        for named in (trial.pier.flat(), trial.outcome["values"])
    )
    known = SimpleNamespace(name=row.check, pier=pier, design=trial.outcome["design"], values=values)
    for form in (form for pattern, form in CLOSED_FORMS.items() if re.fullmatch(pattern, str(row))):
        for side, expected in zip(("demand", "capacity"), form(known), strict=True):
            assert expected is None or trial.check(row.check)[side] == pytest.approx(expected, rel=1e-9), side


@pytest.mark.parametrize("row", ROWS, ids=str)
def test_a_check_holds_just_within_its_limit_and_fails_just_beyond(row):
    within, beyond = row.trial(row.holds), row.trial(row.fails)
    held, failed = within.check(row.check), beyond.check(row.check)
    assert held, "the check is gone"
    assert held["ok"]
    assert held["ratio"] == pytest.approx(row.ratio, abs=NEAR)
    assert failing(within.outcome) == set(row.beside)
    assert within.outcome["ok"] == (not row.beside)
    assert_closed_form(row, within)
    if row.gives_way_to:
        assert not failed
        assert not within.check(row.gives_way_to)
        assert beyond.check(row.gives_way_to)
        return
    assert not failed["ok"]
    assert not beyond.outcome["ok"]
    if held["ratio"] != 1 or abs(row.fails - row.holds) != 1:  # else it is a count, met exactly and missed by one
        assert failed["ratio"] == pytest.approx(1, abs=NEAR)
        assert beyond.outcome["utilization"] >= failed["ratio"]


def test_every_closed_form_is_used():
    assert [pattern for pattern in CLOSED_FORMS if not any(re.fullmatch(pattern, str(row)) for row in ROWS)] == []


def row_name(method, check_name):
    """Cut-offs and layers share a row. So do an arch's sets of motions, but for type 1's lower capacity in shear."""
    name = re.sub(r"(cutoff|layer)\d+", r"\1N", check_name)
    if method.pier_model.type_name == "arch":
        name = name.replace("pulse", "type2")
        return name if name.endswith("shear") and "refined" not in name else name.replace("type1", "type2")
    return name


def other_values(model, prefix=""):
    """Each choice of each key, and a value for each that may be left blank. A new key is tried without a line added."""
    for name, key in keys_of(model).items():
        if choices := [one for one in key.types if isinstance(one, str)]:
            yield from ((prefix + name, choice) for choice in choices)
        elif bool in key.types:
            yield from ((prefix + name, choice) for choice in (False, True))
        elif name.endswith(("_records", "_motions")):
            yield prefix + name, 0.1
        elif key.within and not key.field.is_required():
            low, high = key.within
            middle = math.sqrt(low * high) if low > 0 else high / 30
            if int in key.types and high - low < 20:
                yield from ((prefix + name, value) for value in range(int(low), int(high) + 1))
            else:
                yield prefix + name, round(middle) if int in key.types else middle
    for part, group in parts_of(model).items():
        yield from other_values(group.model, f"{part}1_")


def surveyed(method):
    """Piers and designs: the table's, those with one key or variable changed, the cases, and synthetic ones."""
    type_name, own = method.pier_model.type_name, list(starts(method))
    assert own, "give the table a pier with a design of this method"
    for _, keys, design in own:
        yield keys, design
    if method.name == "arch_cfrp":  # its checks are the diagnosis's, which is surveyed
        return
    for _, keys, design in own[:1] if type_name == "arch" else own:
        yield from ((keys | {name: value}, design) for name, value in other_values(method.pier_model))
        yield from ((keys, design | {name: value}) for name, value in other_values(method.variables))
    studies = [case(path.stem) for path in sorted(CASES.glob("*.toml")) if ".expect" not in path.name]
    piers = [pier for study in studies for pier in study["pier"] if pier["type"] == type_name]
    piers += [synthetic_row(type_name, seed) for seed in range(1 if type_name == "arch" else 30)]
    yield from ((keys, own[0][2]) for keys in piers)


@functools.cache
def emitted(method):
    """The rules of every check that the method was seen to make, applying or not, by the name of its row."""
    variables, found = keys_of(method.variables), {}
    defaults = {name: key.field.default for name, key in variables.items() if not key.field.is_required()}
    for keys, design in surveyed(method):
        designs = {name: np.array(value) for name, value in (defaults | design).items() if value is not None}
        with contextlib.suppress(InputError, UnsolvableError), np.errstate(all="ignore"):
            for check in method.evaluate(pier_of(keys), designs).checks:
                found.setdefault(row_name(method, check.name), set()).add((check.rule.title.en, check.rule.source))
    return found


@every_method
def test_every_check_that_a_method_makes_has_a_row(method):
    """A wall that faces the column's checks makes them with the column's code, so they have their rows there.

    Every pier on a footing checks it with the same code too, so one row serves all.
    """
    of_columns = {row_name(row.method, row.check) for row in ROWS if row.method.pier_model.type_name == "column_pier"}
    borrowed = {name for name in of_columns if name.startswith(("longitudinal_", "transverse_"))}
    if method.name == "arch_cfrp":  # likewise, and its own rows show that the sheet counts
        assert set(emitted(method)) <= {row_name(method, row.check) for row in ROWS if "arch." in str(row)}
        assert any(row.method is method for row in ROWS)
        return
    if method.name.startswith("ssp_"):  # the SSP jacket's variants have rows for what they add or change
        assert set(emitted(method)) <= {row.check for row in ROWS if row.method.name in ("ssp", method.name)}
        assert any(row.method is method for row in ROWS)
        return
    own = set(emitted(method)) - (borrowed if method.pier_model.type_name == "wall_pier" else set())
    rows = {row_name(method, row.check) for row in ROWS if row.method is method}
    assert own - ({row.check for row in ROWS if row.check.startswith("foundation_")} - rows) == rows


def rules_in(value, seen):
    if id(value) in seen:
        return
    seen[id(value)] = value
    if isinstance(value, Rule):
        yield value
    elif isinstance(value, dict | list | tuple | set | frozenset):
        for item in value.values() if isinstance(value, dict) else value:
            yield from rules_in(item, seen)
    elif isinstance(value, type) and value.__module__.startswith(kernels.__name__):
        yield from rules_in(dict(vars(value)), seen)
    elif dataclasses.is_dataclass(value) and not isinstance(value, type):
        yield from rules_in([getattr(value, field.name, None) for field in dataclasses.fields(value)], seen)


def test_every_rule_that_is_declared_is_reached_by_a_row():
    """This finds a check that only some rare input brings about. A check's title may add its place to its rule's."""
    names = [module.name for module in pkgutil.walk_packages(kernels.__path__, f"{kernels.__name__}.")]
    declared = list(rules_in([vars(importlib.import_module(name)) for name in names], {}))
    reached = {rule for method in registry.all_methods() for rules in emitted(method).values() for rule in rules}
    assert declared
    unreached = {
        rule.title.en
        for rule in declared
        if not any(rule.source == source and rule.title.en in title for title, source in reached)
    }
    assert unreached == set()
