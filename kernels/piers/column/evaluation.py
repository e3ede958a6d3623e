"""The level 2 checks of a column, bare or in a jacket: failure mode, strength, residual displacement and cut-offs."""

from collections.abc import Callable

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.road_pier import note_overrides, weight_notices
from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.checks import TOLERANCE, Check
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import Source
from pierfit.kernels.mechanics.sections.outlines import area_mm2
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.capacity import BARE, Jacket, bending_values, has_old_hinge, shear_values
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.layout import bending_of, outline_of
from pierfit.kernels.standards.railway.damage_mode import moment_demand
from pierfit.kernels.standards.road import confinement, ductility, road_shear, seismic
from pierfit.kernels.standards.road.ductility import FAILURE_MODE

BENDING, SHEAR_AFTER_BENDING, SHEAR = 1.0, 2.0, 3.0
_LIMIT_FACTORS = {2012: 1.2, 2017: 1 / (1.3 * 0.65)}


def limit_factor(pier: ColumnPier) -> float:
    """f in μa = δls / (f δy)."""
    return pier.displacement_safety_factor or _LIMIT_FACTORS[pier.edition]


def ductility_motion(pier: ColumnPier, motion_type: int) -> int:
    """With the 2002 hinge, the motion whose allowable ductility serves this one."""
    return motion_type if pier.edition == 2002 else 2


def assess(pier: ColumnPier, jacket_for: Callable[[str], Jacket] = lambda direction: BARE) -> Evaluation:
    """Every direction that the pier asks for, each with the jacket as that load meets it."""
    found, jacketed = Evaluation(), False
    for direction in rules.DIRECTIONS:
        if direction not in pier.checked_directions:
            found.notices.append(Notice(rules.UNCHECKED[direction]))
            continue
        jacket = jacket_for(direction)
        values, jacketed = direction_values(pier, direction, jacket), jacket is not BARE
        found.values |= {f"{direction}_{name}": value for name, value in values.items()}
        found.checks += direction_checks(pier, direction, values)
        found.notices += _notices(pier, direction, jacket, values)
    stem_mm3 = area_mm2(outline_of(pier)) * pier.stem_height_mm
    found.notices += weight_notices(pier.book, pier.superstructure_kn, pier.pier_weight_kn, stem_mm3)
    found.basis = _basis(pier, jacketed)
    unused = ("displacement_safety_factor", *(() if pier.edition == 2002 else ("type1_safety_factor",)))
    note_overrides(
        found, pier, unused if has_old_hinge(pier, jacketed) else ("type1_safety_factor", "type2_safety_factor")
    )
    return found


@np.errstate(invalid="ignore", divide="ignore")  # a section with no balance fails by NaN
def direction_values(pier: ColumnPier, direction: str, jacket: Jacket) -> dict[str, Array]:
    bending = bending_of(pier, direction)
    values = bending_values(pier, bending, jacket)
    values |= shear_values(pier, bending, jacket, bending.steel_mm2 + jacket.anchored_mm2)
    bending_kn, yield_mm = values["capacity_kn"], values["yield_disp_mm"]
    static_kn = values["static_shear_kn"] = values["concrete_shear_kn"] + values["tie_shear_kn"]
    shears = bending_kn > static_kn * (1 + TOLERANCE)
    strength_kn = values["strength_kn"] = np.where(shears, static_kn, bending_kn + 0 * static_kn)  # 0 × keeps a NaN
    pier_kn = pier.pier_weight_kn + values["added_weight_kn"]
    weight_kn = values["equivalent_weight_kn"] = pier.superstructure_kn + np.where(shears, 1.0, 0.5) * pier_kn
    for n in seismic.MOTION_TYPES:
        shear_kn = pier.book[road_shear.CYCLIC_FACTOR][n] * values["concrete_shear_kn"] + values["tie_shear_kn"]
        bends = bending_kn <= shear_kn * (1 + TOLERANCE)
        allowed = _ductility(pier, n, jacket, values)
        allowed = np.where(bends, allowed, 1 + 0 * allowed)
        k = level2.seismic_coefficient(pier, n, pier.ground_type, pier.edition, pier.period_s)
        c_z = level2.region_factor(pier, n, pier.edition)
        sway = level2.Sway(pier.book, k, c_z, weight_kn, strength_kn, pier.shear_span_mm, yield_mm, allowed)
        values |= {
            f"type{n}_shear_kn": shear_kn,
            f"type{n}_failure_mode": np.where(
                bends, BENDING, np.where(shears, SHEAR, SHEAR_AFTER_BENDING + 0 * strength_kn)
            ),
            f"type{n}_seismic_coefficient": k,
            f"type{n}_allowable_ductility": allowed,
            f"type{n}_demand_kn": sway.demand_kn,
            f"type{n}_elastic_ratio": sway.elastic_ratio,
            f"type{n}_response_disp_mm": sway.response,
            f"type{n}_residual_disp_mm": sway.residual,
        }
    sizes_mm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)
    for n, (cutoff, bar_mm) in enumerate(zip(pier.cutoffs, sizes_mm, strict=True), 1):
        demand_knm = moment_demand(
            pier.book, values["first_yield_moment_knm"], cutoff.height_mm, bar_mm, pier.shear_span_mm
        )
        values[f"cutoff{n}_moment_demand_knm"] = demand_knm
        values[f"cutoff{n}_damage_mode"] = values[f"cutoff{n}_yield_moment_knm"] / demand_knm
        new_bars_mm2 = 0.0 if jacket.thickness_mm is None else jacket.cutoff_mm2[n - 1]
        above = shear_values(pier, bending, jacket, bending.fibres[n][1].sum() + new_bars_mm2)
        values[f"cutoff{n}_shear_kn"] = above["concrete_shear_kn"] + above["tie_shear_kn"]
    if pier.cutoffs:
        elastic_ratio = np.maximum(values["type1_elastic_ratio"], values["type2_elastic_ratio"])
        values["shear_demand_kn"] = np.minimum(elastic_ratio, 1.0) * strength_kn
    return values


def _ductility(pier: ColumnPier, motion_type: int, jacket: Jacket, values: dict[str, Array]) -> Array:
    """μa of a pier that fails in bending."""
    yield_mm = values["yield_disp_mm"]
    if not has_old_hinge(pier, jacket is not BARE):
        return np.maximum(values[f"ls{pier.performance}_disp_mm"] / (limit_factor(pier) * yield_mm), 1.0)
    n = ductility_motion(pier, motion_type)
    factor = level2.safety_factor(pier, n, pier.performance)
    return ductility.allowable_ductility(values[f"type{n}_ultimate_disp_mm"], yield_mm, factor)


def direction_checks(pier: ColumnPier, direction: str, values: dict[str, Array]) -> list[Check]:
    checks = []
    for n in seismic.MOTION_TYPES:
        at, place = f"{direction}_type{n}_", (direction, n)
        checks.append(
            Check(f"{at}strength", rules.STRENGTH[place], values[f"type{n}_demand_kn"], values["strength_kn"])
        )
        if pier.performance == 2:
            residual_mm = values[f"type{n}_residual_disp_mm"]
            checks.append(Check(f"{at}residual", rules.RESIDUAL[place], residual_mm, pier.shear_span_mm / 100))
    for n in range(1, len(pier.cutoffs) + 1):
        at = f"{direction}_cutoff{n}_"
        shear = Check(f"{at}shear", rules.CUTOFF_SHEAR, values["shear_demand_kn"], values[f"cutoff{n}_shear_kn"])
        own = cutoffs.damage_mode_check(pier.book, at, values[f"cutoff{n}_damage_mode"]), shear
        checks += [check._replace(rule=rules.at_cutoff(check.rule, direction, n)) for check in own]
    return checks


def _notices(pier: ColumnPier, direction: str, jacket: Jacket, values: dict[str, Array]) -> list[Notice]:
    bending, mode = bending_of(pier, direction), values["type1_failure_mode"]
    old_details = bending.hoop_span_mm > 1000 or pier.tie_spacing_mm > 300
    last = "type2_ultimate" if has_old_hinge(pier, jacket is not BARE) else "ls2"
    notices = [
        Notice(rules.CRUSHES[direction], values[f"{last}_curvature_per_m"] < values["first_yield_curvature_per_m"]),
        Notice(rules.NO_STATE[direction], np.isnan(values["type1_demand_kn"] + values["type2_demand_kn"])),
        Notice(rules.BRITTLE[direction], mode > BENDING),
        Notice(rules.UNCRACKED[direction], values["crack_moment_knm"] >= values["first_yield_moment_knm"]),
        Notice(rules.OLD_DETAILS[direction], old_details and not has_old_hinge(pier, jacket is not BARE)),
    ]
    notices += [
        cutoffs.marginal_notice(pier.book, n, values[f"cutoff{n}_damage_mode"]) for n in range(1, len(pier.cutoffs) + 1)
    ]
    return notices


def _basis(pier: ColumnPier, jacketed: bool) -> list[Source]:
    basis = [rules.LAYOUT, confinement.CONFINEMENT, rules.COVER, rules.DISPLACEMENT]
    if has_old_hinge(pier, jacketed):
        safety = [level2.safety_source(pier, ductility_motion(pier, n)) for n in seismic.MOTION_TYPES]
        basis += [confinement.ULTIMATE, rules.ULTIMATE_CAP, *safety]
    else:
        basis += [rules.BARS_ON_SPAN] + [rules.LIMIT_FACTOR] * (pier.displacement_safety_factor is None)
        basis += [rules.HOOP_SPAN] * any(bending_of(pier, direction).round for direction in pier.checked_directions)
    basis += [road_shear.CYCLIC, road_shear.RANGE, rules.SHEAR_SECTION, FAILURE_MODE]
    basis += [level2.coefficient_source(pier, n) for n in seismic.MOTION_TYPES]
    return basis + [rules.JACKET_HINGE, rules.JACKET] * jacketed + [rules.CUTOFF] * bool(pier.cutoffs)
