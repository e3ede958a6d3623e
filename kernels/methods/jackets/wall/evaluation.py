"""The checks and quantities of a jacket over a wall pier's cut-offs. Its steel and concrete stop short of the footing.

Units: N, mm, MPa, until they are reported.
"""

import dataclasses
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.detailing import add_limits
from pierfit.kernels.core.documents import OUR_WALL_JACKET
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars, carbon
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.mechanics.sections.outlines import grown, perimeter_mm
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.wall import strength
from pierfit.kernels.piers.wall.evaluation import ULTIMATE, Added, joined, stem, with_cutoffs_cured
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import share_of_base, wall_of
from pierfit.kernels.standards.railway import bonded_sheet
from pierfit.kernels.standards.railway.damage_mode import (
    BOND_LOSS_DIAMETERS,
    MARGIN,
    REPAIRED,
    SAFE_DAMAGE_MODE,
    STOPPED_BARS,
)

# fmt: off
RING = OUR_WALL_JACKET.rule("ring", ASSUMED, "added steel as a ring; its share of shear; its weight on the base",
    "補強鋼材の環状配置、せん断力の分担、基部への重量")
TOP = OUR_WALL_JACKET.rule("top", ASSUMED, "its upper end is checked as a cut-off of the added steel",
    "上端を補強鋼材の段落しとして照査")
PAST = OUR_WALL_JACKET.rule("reach", ASSUMED, "past a cut-off by the bars' anchorage or by d, after thesis 2.3.4 (1)",
    "段落しから鉄筋の定着長と有効高さの大きい方まで（論文 2.3.4 (1) を準用）")
SHORTEST_MM = parts.FIT.constant("shortest_mm", 300.0, "least length of a wall's jacket", "壁式橋脚の巻立ての最小長さ")
# fmt: on
_REACH = Rule(Text("reach of the jacket", "段落し部からの補強範囲"), PAST, "mm", limit=True, at_least=True)
_TOP = Rule(
    Text("damage-mode coefficient at the jacket's upper end", "巻立て上端の損傷形態判別係数"), TOP, at_least=True
)
_REPAIRED = Rule(Text("damage-mode coefficient in the jacket", "補強後の損傷形態判別係数"), REPAIRED, at_least=True)
_HEIGHT = Rule(Text("height of the jacket's upper end", "上端の高さの制限"), parts.FIT, "mm", limit=True)
_LENGTH = Rule(Text("least length of the jacket", "巻立ての長さ"), parts.FIT, "mm", limit=True, at_least=True)

_GAP = Text(
    "The jacket must stop short of the footing, or it strengthens the base and moves the damage back to the cut-off.",
    "巻立てはフーチングとの間に間隙を設けること。基部の曲げ耐力が増すと、損傷が再び段落し部に移る。",
)
_NO_CROSS_TIES = Text(
    "The new bars count in full, which takes the new concrete to act with the old. No cross ties hold it to the wide "
    "faces, and the dowels that do are priced but not checked.",
    "補強鉄筋は新旧コンクリートの一体性を前提に全量を見込んでいる。広い面を拘束する中間貫通鋼材はなく、ジベル筋は計上のみで照査していない。",
)
_TIE_PLATE = Text(
    "Plates count as bars only if they are bonded and anchored to the wide faces. The anchors are only priced.",
    "鋼板を鉄筋として見込むには、広い面への接着とアンカー固定が必要である（アンカーは計上のみで設計していない）。",
)


class _Jacket(NamedTuple):
    shear_n_per_mm: Array
    ends: Evaluation
    weight_n: Array | None = None
    stiffens: bool = True


def concrete_ends(pier: WallPier, designs: Designs) -> Evaluation:
    """What depends on nothing but the ends and the size of the bars."""
    bar_mm = lookup(bars.size_mm, designs["bar"])
    return _ends(pier, designs, bar_mm, pier.book[BOND_LOSS_DIAMETERS] * bar_mm)


def cased(pier: WallPier, designs: Designs, inset_mm: Array) -> Evaluation:
    """In concrete or mortar whose bars lie so deep, without the bill."""
    book, on, t = pier.book, stretch(pier, designs), designs["thickness_mm"]
    shear_n_per_mm = (2 + designs["cross_ties"]) * parts.hoop_mm2_per_mm(designs) * parts.hoop_yield_mpa(book, designs)
    jacket = _Jacket(shear_n_per_mm, concrete_ends(pier, designs), 1e3 * book[UNIT_WEIGHT_KN_M3] * on.volume_m3(t))
    smeared_mm = lookup(bars.area_mm2, designs["bar"]) / designs["bar_spacing_mm"]
    yield_mpa = lookup(bars.yield_mpa, designs["bar_grade"])
    found = _with_steel(pier, designs, jacket, t, smeared_mm, yield_mpa, inset_mm)
    if pier.column is None:
        _, found.values["drilling_m"] = parts.drilling_m(on, designs, 0.0)
    found.checks += _room_checks(pier, t) + parts.gap_checks(book, designs)
    found.notices.append(Notice(_NO_CROSS_TIES, designs["cross_ties"] == 0))
    return found


def concrete(pier: WallPier, designs: Designs) -> Evaluation:
    found = cased(pier, designs, pier.book[parts.BAR_DEPTH_MM])
    add_limits(found, pier.book, [detailing.bar_size_limit(pier.book, designs)])
    found.quantities = parts.concrete_bill(stretch(pier, designs), designs, pier.concrete_mpa)
    return found


def plate(pier: WallPier, designs: Designs) -> Evaluation:
    t, yield_mpa = designs["thickness_mm"], parts.plate_yield_mpa(pier.book, designs)
    inset_mm = parts.plate_inset_mm(pier.book, designs)
    found = _with_steel(pier, designs, _Jacket(2 * t * yield_mpa, _ends(pier, designs)), 0.0, t, yield_mpa, inset_mm)
    found.checks += _room_checks(pier, pier.book[parts.GROUT_MM] + t)
    found.notices.append(Notice(_TIE_PLATE))
    found.quantities = parts.plate_bill(stretch(pier, designs), designs)
    return found


def sheet(pier: WallPier, designs: Designs) -> Evaluation:
    """It supplies what M_yT lacks of the moment where the bond of the stopped bars begins, and is anchored beyond."""
    book, sheet_mm = pier.book, parts.plies_mm(designs, "vertical_layers")
    anchorage_mm = bonded_sheet.anchorage_mm(book, sheet_mm)
    hoops_n_per_mm = 2 * parts.plies_mm(designs, "layers") * carbon.design_mpa(book)
    jacket = _Jacket(hoops_n_per_mm, _ends(pier, designs, bond_mm=anchorage_mm), stiffens=False)
    found, base_knm = _jacketed(pier, designs, jacket)
    found.values["sheet_anchorage_mm"] = anchorage_mm
    for one in wall_of(pier).weak:
        section, z = one.section, one.section.height_mm
        checked_mm = max(z - book[BOND_LOSS_DIAMETERS] * one.bar_mm, 0.0)
        added_nmm = bonded_sheet.moment_nmm(book, sheet_mm, section.rectangle.width_mm, section.d_mm)
        capacity_knm = found.values[f"{one.prefix}jacket_moment_knm"] = (section.yield_moment_nmm + added_nmm) / 1e6
        demand_knm = found.values[f"{one.prefix}jacket_demand_knm"] = base_knm * share_of_base(pier, checked_mm)
        room_mm = np.minimum(checked_mm - designs["bottom_mm"], designs["top_mm"] - z)
        _repaired(found, pier, one, section.yield_moment_nmm + added_nmm)
        found.checks.append(_check(one, "sheet_moment", parts.SHEET_MOMENT, demand_knm, capacity_knm))
        found.checks.append(_check(one, "sheet_anchorage", parts.SHEET_ANCHORAGE, anchorage_mm, room_mm))
    found.basis.append(bonded_sheet.SHEET_LEVER)
    found.checks += _room_checks(pier, book[parts.SHEET_ROOM_MM])
    found.quantities = parts.sheet_bill(stretch(pier, designs), designs, 2 * pier.width_mm)
    return found


def whole_stem(pier: WallPier, as_column: Evaluation, as_it_stands: Evaluation) -> Evaluation:
    """A column's jacket, whose checks take the place of the wall's at the cut-offs.

    Its hoops must also make up what the wall lacks in shear by the railway's formula, so that a mere change of
    standard cures nothing. The strength that it adds is for the column's own check of shear to bear.
    """

    def gain(name: str) -> Array:
        return as_column.values[f"{LONGITUDINAL}_{name}"] - as_it_stands.values.get(f"{LONGITUDINAL}_{name}", 0.0)

    def added_kn(one: strength.Segment) -> Array:
        return strength.hoop_shear_n(pier, one.section, gain("jacket_shear_kn_per_m"), one.section.d_mm) / 1e3

    added = Added(gain("added_weight_kn"), pier.stem_height_mm / 2, gain("first_yield_moment_knm"), added_kn)
    return joined(stem(pier, added), as_column)


def stretch(pier: WallPier, designs: Designs) -> parts.Stretch:
    work = site_works.Work(pier, designs["bottom_mm"], designs["top_mm"])
    length_mm = np.maximum(work.top_mm - work.bottom_mm, 0.0)
    return parts.Stretch(pier.book, pier.outline, length_mm, work, pier.wrap_relocation_yen)


def _room_checks(pier: WallPier, thickness_mm: Array) -> list[Check]:
    return parts.room_checks(thickness_mm, pier.jacket_room_mm)


def _check(cutoff: strength.Segment, name: str, rule: Rule, demand: Array, capacity: Array) -> Check:
    title = Text(f"{cutoff.place.en}: {rule.title.en}", f"{cutoff.place.ja}: {rule.title.ja}")
    return Check(cutoff.prefix + name, dataclasses.replace(rule, title=title), demand, capacity)


def top_bar_mm(pier: WallPier) -> float:
    """The largest of the bars that go on above the highest cut-off."""
    return bars.largest_mm(pier.cutoffs[-1].bars if pier.cutoffs else pier.base_bars)


def top_damage_mode(pier: WallPier, top_mm: Array, bond_mm: Array) -> Array:
    """S at the upper end, where what was added works only from ``bond_mm`` below."""
    bond_mm = np.maximum(bond_mm, pier.book[BOND_LOSS_DIAMETERS] * top_bar_mm(pier))
    demand_nmm = wall_of(pier).base.yield_moment_nmm * share_of_base(pier, top_mm - bond_mm)
    return strength.bare_yield_nmm(pier, top_mm) / demand_nmm


def least_reach_mm(pier: WallPier, cutoff: strength.Segment, bar_mm: Array = 0.0) -> Array:
    """``bar_mm`` is the size of the jacket's own bars."""
    return np.maximum(pier.book[parts.REACH_DIAMETERS] * np.maximum(cutoff.bar_mm, bar_mm), cutoff.section.d_mm)


def _ends(pier: WallPier, designs: Designs, bar_mm: Array = 0.0, bond_mm: Array = 0.0) -> Evaluation:
    """For a jacket with bars of that size, whose bars or sheet begin to work ``bond_mm`` below its upper end."""
    found, weak, bottom_mm, top_mm = Evaluation(), wall_of(pier).weak, designs["bottom_mm"], designs["top_mm"]
    for one in weak:
        z = one.section.height_mm
        reach_mm = found.values[f"{one.prefix}reach_mm"] = np.minimum(z - bottom_mm, top_mm - z)
        found.checks.append(_check(one, "reach", _REACH, least_reach_mm(pier, one, bar_mm), reach_mm))
    if weak:
        found.values["top_yield_moment_knm"] = strength.bare_yield_nmm(pier, top_mm) / 1e6
        mode = found.values["top_damage_mode"] = top_damage_mode(pier, top_mm, bond_mm)
        found.checks.append(Check("top_damage_mode", _TOP, pier.book[SAFE_DAMAGE_MODE], mode))
    found.checks.append(Check("jacket_top", _HEIGHT, top_mm, pier.stem_height_mm))
    return found


def _repaired(found: Evaluation, pier: WallPier, cutoff: strength.Segment, yield_nmm: Array) -> None:
    mode = found.values[f"{cutoff.prefix}damage_mode_after"] = yield_nmm / cutoff.demand_nmm
    found.checks.append(_check(cutoff, "damage_mode", _REPAIRED, pier.book[SAFE_DAMAGE_MODE], mode))


def _jacketed(pier: WallPier, designs: Designs, jacket: _Jacket) -> tuple[Evaluation, Array]:
    """What all three jackets share (the pier's own checks, and the ends), and M_u of the base in kN m."""
    book, wall, bottom_mm, top_mm = pier.book, wall_of(pier), designs["bottom_mm"], designs["top_mm"]

    def added_kn(segment: strength.Segment) -> Array:
        """The pier's own shear checks gain only where all of their segment is covered."""
        covered = (bottom_mm <= segment.section.height_mm) & (top_mm >= segment.top_mm)
        hoops_n = strength.hoop_shear_n(pier, segment.section, jacket.shear_n_per_mm, segment.section.d_mm)
        return np.where(covered, hoops_n / 1e3, 0.0)

    # No axial force can add more to M_u than itself times half the depth.
    weight_n = 0.0 if jacket.weight_n is None else jacket.weight_n
    base_knm = (strength.base_ultimate_nmm(pier) + weight_n * pier.depth_mm / 2) / 1e6
    base_kn = 1e3 * base_knm / pier.shear_span_mm
    added_shear_kn = weight_n * pier.depth_mm / 2 / pier.shear_span_mm / 1e3
    weight_kn = None if jacket.weight_n is None else weight_n / 1e3
    centre_mm, stiff_mm = (bottom_mm + top_mm) / 2, (bottom_mm, top_mm) if jacket.stiffens else None
    found = with_cutoffs_cured(pier, Added(weight_kn, centre_mm, 0.0, added_kn, added_shear_kn, stiff_mm))
    if pier.column:  # on this method's sheet, the column's values are those of a jacket over the whole stem
        found.values = {name: v for name, v in found.values.items() if not name.startswith((LONGITUDINAL, TRANSVERSE))}
    found.values |= {"jacket_base_moment_knm": base_knm, "jacket_base_shear_kn": base_kn}
    found.values["jacket_shear_kn_per_m"] = jacket.shear_n_per_mm
    sound = (one for one in wall.cutoffs if one.number not in {weak.number for weak in wall.weak})
    found.checks += [cutoffs.damage_mode_check(book, one.prefix, one.damage_mode) for one in sound]
    found.values |= jacket.ends.values
    found.checks += jacket.ends.checks
    known = np.isfinite(jacket.shear_n_per_mm + weight_n)  # a NaN fails, even where no other check needs it
    length_mm = top_mm - bottom_mm if known.all() else np.where(known, top_mm - bottom_mm, np.nan)
    found.checks.append(Check("jacket_length", _LENGTH, book[SHORTEST_MM], length_mm))
    found.basis += [ULTIMATE, RING]
    found.notices.append(Notice(_GAP, bottom_mm == 0))
    return found, base_knm


def _with_steel(
    pier: WallPier, designs: Designs, jacket: _Jacket, t: Array, steel_mm: Array, yield_mpa: Array, inset_mm: Array
) -> Evaluation:
    """The railway rule at each weak cut-off. Its moment is that an anchorage length, or the depth d, further down.

    The vertical steel counts as a plate ``steel_mm`` thick, ``inset_mm`` inside the face of concrete ``t`` thick.
    """
    (found, base_knm), margin = _jacketed(pier, designs, jacket), pier.book[MARGIN]
    bending = Rule(
        Text(f"bending strength in the jacket ({margin:g} times the moment)", "段落し部の曲げ耐力"),
        STOPPED_BARS,
        "kN m",
        at_least=True,
    )
    shearing = Rule(
        Text(f"shear capacity in the jacket ({margin:g} times the shear)", "段落し部のせん断耐力"),
        STOPPED_BARS,
        "kN",
        at_least=True,
    )
    for one in wall_of(pier).weak:
        at, section = one.prefix, one.section
        whole = grown(section.outline, t)
        ring = grown(whole, -inset_mm)
        ring_mm2 = steel_mm * perimeter_mm(ring)
        ultimate_nmm = strength.jacketed_moment_nmm(pier, section, t, ring_mm2, yield_mpa, inset_mm)
        yield_nmm = strength.jacketed_yield_nmm(pier, section, t, steel_mm, yield_mpa, inset_mm)
        shift_mm = max(section.d_mm, pier.book[BOND_LOSS_DIAMETERS] * one.bar_mm)
        demand_knm = base_knm * share_of_base(pier, section.height_mm - shift_mm)

        d_mm = np.where(t > 0, whole.depth_mm - inset_mm, section.d_mm)
        far = section.bar_depth_mm > pier.depth_mm / 2
        old_mm3 = section.bar_area_mm2[far] @ section.bar_depth_mm[far] + t * section.bar_area_mm2[far].sum()
        tension_mm2 = old_mm3 / d_mm + steel_mm * ring.width_mm  # thesis eq. 6.13
        beta_n, concrete_n, ties_n = strength.shear(pier, section, ultimate_nmm, d_mm, tension_mm2, t)
        hoops_n = strength.hoop_shear_n(pier, section, jacket.shear_n_per_mm, d_mm)
        demand_kn, shear_kn = found.values["jacket_base_shear_kn"], (concrete_n + ties_n + hoops_n) / 1e3
        found.values |= {
            f"{at}jacket_demand_knm": demand_knm,
            f"{at}jacket_steel_mm2": ring_mm2,
            f"{at}jacket_yield_moment_knm": yield_nmm / 1e6,
            f"{at}jacket_moment_knm": ultimate_nmm / 1e6,
            f"{at}jacket_effective_depth_mm": d_mm,
            f"{at}jacket_tension_steel_mm2": tension_mm2,
            f"{at}jacket_axial_factor": beta_n,
            f"{at}jacket_concrete_shear_kn": concrete_n / 1e3,
            f"{at}jacket_shear_kn": shear_kn,
        }
        _repaired(found, pier, one, yield_nmm)
        found.checks.append(_check(one, "jacket_moment", bending, margin * demand_knm, ultimate_nmm / 1e6))
        found.checks.append(_check(one, "jacket_shear", shearing, margin * demand_kn, shear_kn))
    return found
