"""Values, checks and quantities of a batch of side-member designs. Units: N, mm, MPa, until they are reported."""

from collections.abc import Iterator

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, Check, Rule
from pierfit.kernels.core.documents import THESIS
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member import bill, limits
from pierfit.kernels.methods.side_member import formulas as f
from pierfit.kernels.methods.side_member.sections import Composite, Layouts, WeakCutoff, solve, weak_cutoffs
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.wall.evaluation import stem
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.standards.railway import damage_mode as _mode
from pierfit.kernels.standards.railway.railway_shear import tie_shear_n

SAFE_DAMAGE_MODE = _mode.SAFE_DAMAGE_MODE.value

_DAMAGE_MODE = Rule(Text("the base yields before the cut-off", "補強後の損傷形態判別係数"), THESIS.cite("eq. 6.4"))
_MOMENT = Rule(Text("the members do not yield", "補強部材の降伏曲げ耐力"), THESIS.cite("eq. 6.7"), "kN m")
_SHEAR = Rule(Text("the members do not shear", "補強部材のせん断耐力"), THESIS.cite("eq. 6.9"), "kN")
_ANCHORS = Rule(Text("the anchors pass the moment on", "アンカー鋼材量"), THESIS.cite("eq. 6.15"), "mm2")

_NARROW_ABOVE = Text(
    "Where the members end, the bare pier has less than 1.3 times the moment that yields the base, so it may be "
    "damaged there. Taller members give more margin.",
    "補強部材上端で、既設橋脚の降伏曲げ耐力が基部降伏時の曲げモーメントの1.3倍未満であり、この位置に損傷が生じる可能性がある。"
    "補強部材を高くすれば余裕が増す。",
)


def stirrup_shear_n(designs: Designs, member_d_mm: Array) -> Array:
    """Of both members."""
    legs_mm2 = 2 * designs["stirrup_legs"] * lookup(bars.area_mm2, designs["stirrup"])
    yield_mpa = lookup(bars.yield_mpa, designs["stirrup_grade"])
    return tie_shear_n(legs_mm2, yield_mpa, member_d_mm, designs["stirrup_spacing_mm"])


@np.errstate(divide="ignore", invalid="ignore")  # a member that misses a cut-off has no reach, and fails by NaN
def evaluate(pier: WallPier, designs: Designs) -> Evaluation:
    weak, layouts = weak_cutoffs(pier), Layouts(designs)
    section = designs["width_mm"], designs["depth_mm"], designs["concrete_mpa"]
    moment_per_mpa, composites = solve(pier, layouts, layouts.index, *section)
    length_mm, member_d_mm = bill.length_mm(designs), designs["depth_mm"] - layouts.first_mm
    hole_mm, inside_mm, _ = bill.anchor_lengths_mm(pier, designs)

    found = stem(pier)
    found.basis.append(limits.EMBEDMENT)
    found.values |= {
        "member_length_mm": length_mm,
        "member_effective_depth_mm": member_d_mm,
        "member_face_steel_mm2": layouts.face_mm2,
        "member_steel_pct": limits.steel_pct(designs, layouts),
        "member_yield_moment_knm": moment_per_mpa * lookup(bars.yield_mpa, designs["bar_grade"]) / 1e6,
        "member_stirrup_shear_kn": stirrup_shear_n(designs, member_d_mm) / 1e3,
        "anchor_area_mm2": lookup(bars.area_mm2, designs["anchor"]),
        "anchor_yield_mpa": lookup(bars.yield_mpa, designs["anchor_grade"]),
        "anchor_embedment_mm": hole_mm,
        "anchor_member_embedment_mm": inside_mm,
    }
    found.checks += limits.of_pier(pier) + limits.of_ends(pier, weak, designs)
    tested = limits.tested_section(designs, layouts)
    for cutoff, composite in zip(weak, composites, strict=True):
        tested += _strengthen(found, pier, designs, layouts, cutoff, composite)
    found.checks += limits.of_section(pier, designs, layouts) + limits.of_anchors(pier, designs)
    if limits.enforces(designs):
        found.checks += tested
    else:
        found.notices += [_extrapolated(check) for check in tested]
    found.notices += _untested_pier(pier, weak)
    if weak:
        demand_knm, capacity_knm = limits.top_moments_knm(pier, designs)
        found.notices.append(Notice(_NARROW_ABOVE, capacity_knm < SAFE_DAMAGE_MODE * demand_knm))

    anchor_total = f.anchor_total(designs["anchor_rows"], designs["anchor_spacing_mm"], length_mm)
    found.quantities = [
        *bill.body(pier, designs),
        *bill.main_bars(layouts.face_mm2, length_mm, designs["bar_grade"]),
        *bill.stirrups(designs, f.levels(length_mm, designs["stirrup_spacing_mm"])),
        *bill.anchors(pier, designs, anchor_total),
    ]
    return found


def _strengthen(
    found: Evaluation, pier: WallPier, designs: Designs, layouts: Layouts, cutoff: WeakCutoff, composite: Composite
) -> list[Check]:
    """Add one cut-off's values and checks. Returns its limits of the tested range."""
    at, own, enforce = f"cutoff{cutoff.number}_", found.values, limits.enforces(designs)
    reach_mm = f.reach_mm(cutoff.height_mm, designs["bottom_mm"], designs["top_mm"])
    reach_ratio, stiffness_ratio = reach_mm / cutoff.section.d_mm, composite.stiffness_ratio
    share = f.share(reach_ratio, stiffness_ratio)
    after = f.damage_mode_after(cutoff.damage_mode, reach_ratio, stiffness_ratio, enforce)
    moment_nmm = share * cutoff.section.yield_moment_nmm
    design_knm = f.design_moment_nmm(cutoff.section.yield_moment_nmm, cutoff.damage_mode, share) / 1e6
    shear_kn = 1e3 * design_knm / reach_mm  # eq. 6.8
    concrete_kn = f.short_span_factor(own["member_effective_depth_mm"], reach_mm) * composite.concrete_shear_n / 1e3
    capacity_kn = concrete_kn + own["member_stirrup_shear_kn"]
    needed_mm2 = f.anchor_area_needed_mm2(moment_nmm, own["anchor_yield_mpa"], reach_mm)
    count = f.anchor_count(designs["anchor_rows"], designs["anchor_spacing_mm"], reach_mm)
    anchors_mm2 = count * own["anchor_area_mm2"]
    anchor_pct = f.anchor_pct(anchors_mm2, reach_mm, limits.contact_mm(pier, designs))
    values = {
        "reach_mm": reach_mm,
        "reach_ratio": reach_ratio,
        "neutral_axis_mm": composite.neutral_axis_mm,
        "pier_stiffness_knm2": composite.pier_stiffness_nmm2 / 1e9,
        "member_stiffness_knm2": composite.member_stiffness_nmm2 / 1e9,
        "stiffness_ratio": stiffness_ratio,
        "share": share,
        "damage_mode_after": after,
        "member_moment_knm": moment_nmm / 1e6,
        "member_design_moment_knm": design_knm,
        "member_shear_kn": shear_kn,
        "member_tension_steel_mm2": composite.tension_steel_mm2,
        "member_concrete_shear_kn": concrete_kn,
        "member_shear_capacity_kn": capacity_kn,
        "anchor_area_needed_mm2": needed_mm2,
        "anchor_count": count,
        "anchor_pct": anchor_pct,
    }
    own |= {at + name: value for name, value in values.items()}
    found.checks += [
        Check(f"{at}damage_mode", _DAMAGE_MODE, SAFE_DAMAGE_MODE, after),
        Check(f"{at}member_moment", _MOMENT, design_knm, own["member_yield_moment_knm"]),
        Check(f"{at}member_shear", _SHEAR, shear_kn, capacity_kn),
        Check(f"{at}anchors", _ANCHORS, needed_mm2, anchors_mm2),
        limits.limit("bar_anchorage", f.ANCHORAGE_DIAMETERS * layouts.largest_mm, reach_mm, cutoff),
    ]
    credit = Text("no credit is taken for the excess", "超過分は耐力に見込んでいない")
    credit = credit if enforce else Text("the formula is extrapolated", "算定式を外挿している")
    beyond = Text(
        f"At cut-off {cutoff.number} the reach or the stiffness ratio is beyond the experiments; {credit.en}.",
        f"段落し{cutoff.number}の補強範囲または曲げ剛性比が実験範囲を超えており、{credit.ja}。",
    )
    crowded = Text(
        f"At cut-off {cutoff.number} the anchor ratio is above the tested 4.6 %.",
        f"段落し{cutoff.number}のアンカー鉄筋比が実験範囲の4.6 %を超えている。",
    )
    found.notices += [
        Notice(beyond, (reach_ratio > f.TESTED_REACH_RATIO[1]) | (stiffness_ratio > f.TESTED_STIFFNESS_RATIO[1])),
        Notice(crowded, anchor_pct > f.TESTED_ANCHOR_PCT[1]),
    ]
    return [
        limits.tested_stiffness(cutoff, stiffness_ratio),
        limits.limit("tested_anchors", f.TESTED_ANCHOR_PCT[0], anchor_pct, cutoff),
    ]


def _extrapolated(check: Check) -> Notice:
    text = Text(
        f"The design is outside the range of the experiments: it misses {check.name} ({check.rule.title.en}).",
        f"設計が実験範囲外である: {check.name}（{check.rule.title.ja}）。",
    )
    return Notice(text, check.ratio > 1 + TOLERANCE)


def _untested_pier(pier: WallPier, weak: list[WeakCutoff]) -> Iterator[Notice]:
    figures = [
        (Text("concrete strength in MPa", "コンクリート強度 (MPa)"), pier.concrete_mpa, f.TESTED_PIER_CONCRETE_MPA),
        (Text("width over depth", "辺長比"), pier.width_mm / pier.depth_mm, f.TESTED_ASPECT),
    ]
    for n, _, _, section in weak:
        pct = 50 * section.rectangle.steel_mm2 / (section.rectangle.width_mm * section.d_mm)  # as in table 6.1
        name = Text(f"tension steel in % at cut-off {n}", f"段落し{n}の引張鉄筋比 (%)")
        figures.append((name, pct, f.TESTED_PIER_STEEL_PCT))
    for name, value, (low, high) in figures:
        if not low <= value <= high * (1 + TOLERANCE):
            en = f"The pier's {name.en}, {value:.3g}, is outside the tested {low:g} to {high:g}."
            yield Notice(Text(en, f"既設橋脚の{name.ja} {value:.3g} は実験範囲 {low:g}～{high:g} の外にある。"))
