"""A wall pier as it stands. Retrofit methods start from `stem`, which holds what no retrofit of a cut-off changes."""

import functools
from collections.abc import Callable

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_WALL, RAILWAY
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED, RECALLED
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.wall import strength
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.standards.railway.railway_shear import SHEAR

# fmt: off
FIRST_YIELD = OUR_WALL.worded("first_yield", ASSUMED,
    "cracked elastic section, which gives the thesis's moments within 0.5 %",
    "ひび割れ断面の弾性計算（論文の値と 0.5% 以内で一致）")
ULTIMATE = RAILWAY.worded("ultimate", RECALLED, "M_u at a concrete strain of 0.0035, on a parabola with 0.85 fc",
    "M_u は終局ひずみ 0.0035、0.85 fc の放物線による")
# fmt: on
_SHEAR_RULE = Rule(Text("the pier bends before it shears", "橋脚く体のせん断耐力"), SHEAR, "kN")

_NO_TIES = Text(
    "No ties were given, so shear and the ductility of the base were not checked.",
    "帯鉄筋の入力がないため、せん断耐力と基部の変形性能は照査していない。",
)
_NO_DUCTILITY = Text("The ductility of the base was not checked.", "基部の変形性能は照査していない。")
_NO_CUTOFFS = Text("No cut-off was given, so none was checked.", "段落しの入力がないため、段落し部は照査していない。")
_EDGE_STRESS = Text(
    "The concrete's edge stress at first yield exceeds its strength, so the elastic yield moment is too high.",
    "初降伏時のコンクリート縁応力度が強度を超えており、降伏曲げ耐力を過大に評価している。",
)
_TENSION = Text(
    "The axial force is less than the stem's own weight. Check base_axial_kn and unit_weight_kn_m3.",
    "軸力がく体の自重より小さい。基部軸力と単位体積重量を確認すること。",
)


@functools.lru_cache(maxsize=16)
def _bare(pier: WallPier) -> Evaluation:
    """Values and warnings; with ties, the shear when the base is at M_u and each segment's capacity are among them."""
    wall, found = strength.wall_of(pier), Evaluation(basis=[FIRST_YIELD])
    values = found.values
    for at, section in ((one.prefix, one.section) for one in wall.segments):
        values[f"{at}axial_kn"] = section.axial_n / 1e3
        values[f"{at}effective_depth_mm"] = section.d_mm
        values[f"{at}yield_axis_mm"] = section.neutral_axis_mm
        values[f"{at}yield_stiffness_knm2"] = cracked.stiffness_nmm2(section.rectangle, section.neutral_axis_mm) / 1e9
        values[f"{at}yield_moment_knm"] = section.yield_moment_nmm / 1e6
    for cutoff in wall.cutoffs:
        values[f"{cutoff.prefix}moment_demand_knm"] = cutoff.demand_nmm / 1e6
        values[f"{cutoff.prefix}damage_mode"] = cutoff.damage_mode
    if pier.tie:
        values["shear_demand_kn"] = strength.base_ultimate_nmm(pier) / pier.shear_span_mm / 1e3
        found.basis.append(ULTIMATE)
        for at, section in ((one.prefix, one.section) for one in wall.segments):
            ultimate_nmm = strength.ultimate_moment_nmm(pier, section)
            in_tension = section.bar_depth_mm > section.neutral_axis_mm
            tension_mm2 = (section.bar_area_mm2 * section.bar_depth_mm)[in_tension].sum() / section.d_mm  # eq. 6.13
            beta_n, concrete_n, ties_n = strength.shear(pier, section, ultimate_nmm, section.d_mm, tension_mm2)
            values[f"{at}ultimate_moment_knm"] = ultimate_nmm / 1e6
            values |= {f"{at}tension_steel_mm2": tension_mm2, f"{at}axial_factor": beta_n}
            values |= {f"{at}concrete_shear_kn": concrete_n / 1e3, f"{at}tie_shear_kn": ties_n / 1e3}
            values[f"{at}shear_capacity_kn"] = (concrete_n + ties_n) / 1e3
    found.notices += [
        Notice(_NO_DUCTILITY if pier.tie else _NO_TIES),
        Notice(_NO_CUTOFFS, not pier.cutoffs),
        Notice(_EDGE_STRESS, any(one.section.edge_stress_mpa > pier.concrete_mpa for one in wall.segments)),
        Notice(_TENSION, any(one.section.axial_n < 0 for one in wall.segments)),
    ]
    return found


def stem(
    pier: WallPier, demand_kn: Array | None = None, added_kn: Callable[[strength.Segment], Array] = lambda _: 0.0
) -> Evaluation:
    """The pier's own values, warnings and shear checks. A jacket gives its own shear, and what it adds to a segment."""
    found = _bare(pier).copy()
    for one in strength.wall_of(pier).segments if pier.tie else ():
        shear_kn = found.values["shear_demand_kn"] if demand_kn is None else demand_kn
        capacity_kn = found.values[f"{one.prefix}shear_capacity_kn"] + added_kn(one)
        found.checks.append(Check(f"{one.prefix}shear", _SHEAR_RULE, shear_kn, capacity_kn))
    return found


def evaluate(pier: WallPier) -> Evaluation:
    found = stem(pier)
    for cutoff in strength.wall_of(pier).cutoffs:
        found.checks.append(cutoffs.damage_mode_check(pier.book, cutoff.prefix, cutoff.damage_mode))
        found.notices.append(cutoffs.marginal_notice(pier.book, cutoff.number, cutoff.damage_mode))
    return found
