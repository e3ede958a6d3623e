"""Values, checks and quantities of a batch of side-member designs. Units: N, mm, MPa, until they are reported."""

from collections.abc import Iterator

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, Check, Rule
from pierfit.kernels.core.detailing import add_limits
from pierfit.kernels.core.documents import THESIS
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.methods.side_member import anchorage, bill, detailing, limits
from pierfit.kernels.methods.side_member.composite import Composite, solve
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.wall.evaluation import Added, with_cutoffs_cured
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import Segment, wall_of
from pierfit.kernels.standards.railway import railway_shear
from pierfit.kernels.standards.railway import side_members as thesis
from pierfit.kernels.standards.railway.damage_mode import REPAIRED, SAFE_DAMAGE_MODE

_DAMAGE_MODE = Rule(
    Text("damage-mode coefficient with the members", "補強後の損傷形態判別係数"), REPAIRED, at_least=True
)
_MOMENT = Rule(Text("yield moment of the members", "補強部材の降伏曲げ耐力"), THESIS.cite("eq. 6.7"), "kN m")
_SHEAR = Rule(Text("shear capacity of the members", "補強部材のせん断耐力"), THESIS.cite("eq. 6.9"), "kN")
_ANCHORS = Rule(Text("area of the anchors", "アンカー鋼材量"), thesis.ANCHORS, "mm2", at_least=True)


def of_the_pier(pier: WallPier, designs: Designs) -> Evaluation:
    """The pier's other checks, to which the members bring nothing but their weight and stiffness."""
    volume_m3 = 2 * designs["width_mm"] * designs["depth_mm"] * bill.length_mm(designs) / 1e9
    ends_mm = designs["bottom_mm"], designs["top_mm"]
    return with_cutoffs_cured(pier, Added(pier.book[UNIT_WEIGHT_KN_M3] * volume_m3, sum(ends_mm) / 2, stiff_mm=ends_mm))


def stirrup_shear_n(pier: WallPier, designs: Designs, member_d_mm: Array) -> Array:
    """Of both members."""
    legs_mm2 = 2 * designs["stirrup_legs"] * lookup(bars.area_mm2, designs["stirrup"])
    yield_mpa = railway_shear.tie_yield_mpa(pier.book, lookup(bars.yield_mpa, designs["stirrup_grade"]))
    return railway_shear.tie_shear_n(pier.book, legs_mm2 * yield_mpa / designs["stirrup_spacing_mm"], member_d_mm)


@np.errstate(divide="ignore", invalid="ignore")  # a member that misses a cut-off has no reach, and fails by NaN
def evaluate(pier: WallPier, designs: Designs) -> Evaluation:
    wall, layouts = wall_of(pier), detailing.Layouts(pier.book, designs)
    moment_per_mpa, composites = solve(pier, wall.weak, layouts, layouts.index, designs)
    length_mm, d_mm = bill.length_mm(designs), designs["depth_mm"] - layouts.first_mm
    hole_mm, inside_mm, plated = anchorage.lengths(pier, designs)

    found = of_the_pier(pier, designs)
    found.basis.append(thesis.EMBEDMENT)
    found.values |= {
        "member_length_mm": length_mm,
        "member_effective_depth_mm": d_mm,
        "member_face_steel_mm2": layouts.face_mm2,
        "member_steel_pct": limits.steel_pct(designs, layouts),
        "member_yield_moment_knm": moment_per_mpa * lookup(bars.yield_mpa, designs["bar_grade"]) / 1e6,
        "member_stirrup_shear_kn": stirrup_shear_n(pier, designs, d_mm) / 1e3,
        "anchor_area_mm2": lookup(bars.area_mm2, designs["anchor"]),
        "anchor_yield_mpa": lookup(bars.yield_mpa, designs["anchor_grade"]),
        "anchor_embedment_mm": hole_mm,
        "anchor_member_embedment_mm": inside_mm,
    }
    found.checks += limits.of_pier(pier) + limits.of_ends(pier, designs)
    tested = limits.tested_section(pier, designs, layouts)
    for cutoff, composite in zip(wall.weak, composites, strict=True):
        tested += _strengthen(found, pier, designs, layouts.anchorage_mm, cutoff, composite)
    found.checks += limits.of_section(pier, designs, layouts) + limits.of_anchors(pier, designs)
    found.checks.append(limits.stirrup_pitch(pier, designs))
    if limits.enforces(designs):
        found.checks += tested
    else:
        found.notices += [_extrapolated(check) for check in tested]
    found.notices += _untested(pier, wall.weak)
    found.notices.append(_slender(pier, designs))
    _detail(found, pier, designs, layouts)

    anchors = pier.book[detailing.ANCHOR_EDGE_MM], designs["anchor_rows"], designs["anchor_spacing_mm"]
    found.quantities = [
        *bill.body(pier, designs),
        *bill.main_bars(layouts.face_mm2, length_mm, designs["bar_grade"]),
        *bill.stirrups(pier, designs, detailing.levels(length_mm, designs["stirrup_spacing_mm"])),
        *bill.anchors(designs, hole_mm, inside_mm, plated, detailing.anchor_total(*anchors, length_mm)),
    ]
    return found


def _detail(found: Evaluation, pier: WallPier, designs: Designs, layouts: detailing.Layouts) -> None:
    deep, cone = limits.detailing_of_anchors(pier, designs)
    count, band = limits.detailing_of_rows(pier, designs, layouts)
    found.values |= {
        "anchor_level_yield_kn": np.where(cone.applies, cone.demand, np.nan),
        "anchor_level_cone_kn": np.where(cone.applies, cone.capacity, np.nan),
        "anchor_clear_rows": count.capacity,
        "anchor_clear_band_mm": band.capacity,
    }
    add_limits(found, pier.book, [*limits.detailing_of_ends(pier, designs), deep, cone, count, band])


def _strengthen(
    found: Evaluation, pier: WallPier, designs: Designs, anchorage_mm: Array, cutoff: Segment, composite: Composite
) -> list[Check]:
    """Add one cut-off's values and checks to those of the members. Returns its limits of the tested range."""
    at, n, book, section, enforce = cutoff.prefix, cutoff.number, pier.book, cutoff.section, limits.enforces(designs)
    values, reach_mm, stiffness_ratio = found.values, limits.reach_mm(cutoff, designs), composite.stiffness_ratio
    bare, dr_mm = (cutoff.damage_mode, section.yield_moment_nmm, section.d_mm), values["member_effective_depth_mm"]
    shared = thesis.sharing(thesis.factors(book, enforce), *bare, reach_mm, stiffness_ratio, dr_mm)
    reach_ratio, design_knm, shear_kn = reach_mm / section.d_mm, shared.design_moment_nmm / 1e6, shared.shear_n / 1e3
    concrete_kn = shared.span_factor * composite.concrete_shear_n / 1e3
    capacity_kn, friction = concrete_kn + values["member_stirrup_shear_kn"], book[thesis.FRICTION]
    needed_mm2 = thesis.anchor_area_needed_mm2(friction, shared.moment_nmm, values["anchor_yield_mpa"], reach_mm)
    edge_mm = book[detailing.ANCHOR_EDGE_MM]
    count = detailing.anchor_count(edge_mm, designs["anchor_rows"], designs["anchor_spacing_mm"], reach_mm)
    anchors_mm2 = count * values["anchor_area_mm2"]
    anchor_pct = thesis.anchor_pct(anchors_mm2, reach_mm, limits.contact_mm(pier, designs))
    values |= {
        f"{at}reach_mm": reach_mm,
        f"{at}reach_ratio": reach_ratio,
        f"{at}neutral_axis_mm": composite.neutral_axis_mm,
        f"{at}pier_stiffness_knm2": composite.pier_stiffness_nmm2 / 1e9,
        f"{at}member_stiffness_knm2": composite.member_stiffness_nmm2 / 1e9,
        f"{at}stiffness_ratio": stiffness_ratio,
        f"{at}share": shared.share,
        f"{at}damage_mode_after": shared.damage_mode,
        f"{at}member_moment_knm": shared.moment_nmm / 1e6,
        f"{at}member_design_moment_knm": design_knm,
        f"{at}member_shear_kn": shear_kn,
        f"{at}member_tension_steel_mm2": composite.tension_steel_mm2,
        f"{at}member_concrete_shear_kn": concrete_kn,
        f"{at}member_shear_capacity_kn": capacity_kn,
        f"{at}anchor_area_needed_mm2": needed_mm2,
        f"{at}anchor_count": count,
        f"{at}anchor_pct": anchor_pct,
    }
    found.checks += [
        Check(f"{at}damage_mode", _DAMAGE_MODE, book[SAFE_DAMAGE_MODE], shared.damage_mode),
        Check(f"{at}member_moment", _MOMENT, design_knm, values["member_yield_moment_knm"]),
        Check(f"{at}member_shear", _SHEAR, shear_kn, capacity_kn),
        Check(f"{at}anchors", _ANCHORS, needed_mm2, anchors_mm2),
        limits.limit(pier, "bar_anchorage", anchorage_mm, reach_mm, at),
    ]
    most, credit = book[thesis.TESTED_MOST], Text("no credit is taken for the excess", "超過分は耐力に見込んでいない")
    credit = credit if enforce else Text("the formula is extrapolated", "算定式を外挿している")
    beyond = Text(
        f"At cut-off {n} the reach or the stiffness ratio is beyond the experiments; {credit.en}.",
        f"段落し{n}の補強範囲または曲げ剛性比が実験範囲を超えており、{credit.ja}。",
    )
    crowded = Text(
        f"At cut-off {n} the anchor ratio is above the tested {most['anchor_pct']:g} %.",
        f"段落し{n}のアンカー鉄筋比が実験範囲の{most['anchor_pct']:g} %を超えている。",
    )
    found.notices += [
        Notice(beyond, (reach_ratio > most["reach_ratio"]) | (stiffness_ratio > most["stiffness_ratio"])),
        Notice(crowded, anchor_pct > most["anchor_pct"]),
    ]
    tested_anchors = limits.limit(pier, "tested_anchors", book[thesis.TESTED_LEAST]["anchor_pct"], anchor_pct, at)
    return [limits.tested_stiffness(pier, cutoff, stiffness_ratio), tested_anchors]


def _extrapolated(check: Check) -> Notice:
    en = f"The design is outside the range of the experiments: it misses {check.name} ({check.rule.title.en})."
    ja = f"設計が実験範囲外である（{check.rule.title.ja}）。"
    return Notice(Text(en, ja), check.ratio > 1 + TOLERANCE)


def _untested(pier: WallPier, weak: list[Segment]) -> Iterator[Notice]:
    figures = [
        ("pier_concrete_mpa", "concrete strength in MPa", "コンクリート強度 (N/mm²)", pier.concrete_mpa),
        ("pier_aspect", "width over depth", "辺長比", pier.width_mm / pier.depth_mm),
    ]
    for cutoff in weak:
        n, part = cutoff.number, cutoff.section.rectangle
        pct = 50 * part.steel_mm2 / (part.width_mm * cutoff.section.d_mm)  # as in table 6.1
        figures.append(("pier_steel_pct", f"tension steel in % at cut-off {n}", f"段落し{n}の引張鉄筋比 (%)", pct))
    for name, en, ja, value in figures:
        low, high = pier.book[thesis.TESTED_LEAST][name], pier.book[thesis.TESTED_MOST][name]
        if not low <= value <= high * (1 + TOLERANCE):
            en = f"The pier's {en}, {value:.3g}, is outside the tested {low:g} to {high:g}."
            yield Notice(Text(en, f"既設橋脚の{ja} {value:.3g} は実験範囲 {low:g}～{high:g} の外にある。"))


def _slender(pier: WallPier, designs: Designs) -> Notice:
    most = pier.book[thesis.SLENDEREST]
    text = Text(
        f"A member is over {most:g} times as deep as wide, which no specimen was.",
        f"補強部材の断面高さが幅の{most:g}倍を超えている。このような試験体の実験はない。",
    )
    return Notice(text, designs["depth_mm"] > most * designs["width_mm"] * (1 + TOLERANCE))
