"""The checks of a jacket over a wall pier's cut-offs. Its steel and its concrete stop short of the footing.

Units: N, mm, MPa, until they are reported.
"""

import dataclasses
import functools
import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_WALL_JACKET, THESIS
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED, PRINTED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.outlines import Outline, grown, perimeter_mm
from pierfit.kernels.methods.jackets import parts
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.wall.evaluation import ULTIMATE, stem
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.sections import (
    WallSection,
    axial_factor,
    bare_yield_nmm,
    jacketed_moment_nmm,
    share_of_base,
    shear_shares_n,
    ultimate_moment_nmm,
    wall_sections,
)
from pierfit.kernels.standards.railway import bonded_sheet, railway_shear
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS, SAFE_DAMAGE_MODE

MARGIN = 1.5
_SHORTEST_MM = 300.0

RAILWAY = THESIS.rule(
    "railway", PRINTED, "the railway rule for bars that stop", "鉄道の段落し部の規定", at="2.3.2, figure 2.15"
)
SECTION = OUR_WALL_JACKET.rule(
    "section",
    ASSUMED,
    "added steel as a ring; its share of shear; its weight on the base",
    "補強鋼材の環状配置、せん断力の分担、基部への重量",
)
TOP = OUR_WALL_JACKET.rule(
    "top", ASSUMED, "its upper end is checked as a cut-off of the added steel", "上端を補強鋼材の段落しとして照査"
)
_REACH_SOURCE = OUR_WALL_JACKET.rule(
    "reach",
    ASSUMED,
    "40 φ past a cut-off, where the thesis's tests had 30 to 40",
    "段落しから 40φ（論文の実験は 30～40φ）",
)
_MOMENT = Rule(Text("1.5 times the moment at the cut-off", "段落し部の曲げ耐力"), RAILWAY, "kN m")
_SHEAR = Rule(Text("1.5 times the shear at the cut-off", "段落し部のせん断耐力"), RAILWAY, "kN")
_REACH = Rule(Text("the jacket reaches past the cut-off", "段落し部からの補強範囲"), _REACH_SOURCE, "mm", limit=True)
_TOP = Rule(Text("the bare section above is strong enough", "巻立て上端の損傷形態判別係数"), TOP)
_HEIGHT = Rule(Text("the jacket ends within the stem", "上端の高さの制限"), parts.FIT, "mm", limit=True)
_LENGTH = Rule(Text("the jacket has a length", "巻立ての長さ"), parts.FIT, "mm", limit=True)

_GAP = Text(
    "The jacket must stop short of the footing, or it strengthens the base and moves the damage back to the cut-off.",
    "巻立てはフーチングとの間に間隙を設けること。基部の曲げ耐力が増すと、損傷が再び段落し部に移る。",
)


class Weak(NamedTuple):
    """A cut-off whose own damage-mode coefficient is below 1.3."""

    number: int
    section: WallSection
    bar_mm: float

    @property
    def at(self) -> str:
        return f"cutoff{self.number}_"

    def check(self, name: str, rule: Rule, demand: Array, capacity: Array) -> Check:
        title = Text(f"cut-off {self.number}: {rule.title.en}", f"段落し{self.number}: {rule.title.ja}")
        return Check(self.at + name, dataclasses.replace(rule, title=title), demand, capacity)


class Steel(NamedTuple):
    """A jacket's vertical steel, as a plate of this thickness ``inset_mm`` inside the face of its concrete."""

    concrete_mm: Array
    thickness_mm: Array
    yield_mpa: Array
    inset_mm: Array


def weak_cutoffs(pier: WallPier) -> list[Weak]:
    wall = wall_sections(pier)
    every = zip(wall.cutoffs, wall.bars_below_mm, wall.damage_mode, strict=True)
    return [
        Weak(n, one, bar_mm) for n, (one, bar_mm, mode) in enumerate(every, 1) if mode < pier.book[SAFE_DAMAGE_MODE]
    ]


@functools.lru_cache(maxsize=16)
def _base_moment_nmm(pier: WallPier) -> float:
    return ultimate_moment_nmm(pier, wall_sections(pier).base)


def largest_bar_mm(pier: WallPier) -> float:
    """Of the bars that go on above the highest cut-off."""
    return max(
        bars.size_mm(layer.bar) for layer in bars.layers(pier.cutoffs[-1].bars if pier.cutoffs else pier.base_bars)
    )


def top_damage_mode(pier: WallPier, top_mm: Array, bond_mm: Array) -> Array:
    """S at the upper end, where what was added works only from ``bond_mm`` below."""
    bond_mm = np.maximum(bond_mm, pier.book[BOND_LOSS_DIAMETERS] * largest_bar_mm(pier))
    demand_nmm = wall_sections(pier).base.yield_moment_nmm * share_of_base(pier, top_mm - bond_mm)
    return bare_yield_nmm(pier, top_mm) / demand_nmm


def jacketed(
    pier: WallPier, designs: Designs, shear_n_per_mm: Array, bar_mm: Array, bond_mm: Array, weight_n: Array = 0.0
) -> Evaluation:
    """What all three jackets share: the pier's own checks, the ends, and the forces when the base is at M_u."""
    found, wall, bottom_mm, top_mm = stem(pier), wall_sections(pier), designs["bottom_mm"], designs["top_mm"]
    values, weak = found.values, weak_cutoffs(pier)
    # No axial force can add more to M_u than itself times half the depth.
    values["jacket_base_moment_knm"] = (_base_moment_nmm(pier) + weight_n * pier.depth_mm / 2) / 1e6
    values["jacket_base_shear_kn"] = 1e3 * values["jacket_base_moment_knm"] / pier.shear_span_mm
    values["jacket_shear_kn_per_m"] = shear_n_per_mm

    # The pier's own shear checks, one from each change of bars to the next, gain only where all of that is covered.
    sections, own_shear = [wall.base, *wall.cutoffs], {check.name: check for check in found.checks}
    heights_mm = [*(section.height_mm for section in sections), pier.stem_height_mm]
    for n, section in enumerate(sections):
        if check := own_shear.get(f"cutoff{n}_shear" if n else "base_shear"):
            covered = (bottom_mm <= heights_mm[n]) & (top_mm >= heights_mm[n + 1])
            capacity_kn = check.capacity + covered * _jacket_shear_n(pier, section, shear_n_per_mm, section.d_mm) / 1e3
            own_shear[check.name] = check._replace(demand=values["jacket_base_shear_kn"], capacity=capacity_kn)
    found.checks = list(own_shear.values())

    for n, mode in enumerate(wall.damage_mode, 1):
        if mode >= pier.book[SAFE_DAMAGE_MODE]:
            found.checks.append(cutoffs.damage_mode_check(pier.book, f"cutoff{n}_", mode))
    for one in weak:
        z = one.section.height_mm
        reach_mm = values[f"{one.at}reach_mm"] = np.minimum(z - bottom_mm, top_mm - z)
        found.checks.append(
            one.check("reach", _REACH, pier.book[parts.REACH_DIAMETERS] * np.maximum(one.bar_mm, bar_mm), reach_mm)
        )
    if weak:
        values["top_yield_moment_knm"] = bare_yield_nmm(pier, top_mm) / 1e6
        values["top_damage_mode"] = top_damage_mode(pier, top_mm, bond_mm)
        found.checks.append(Check("top_damage_mode", _TOP, pier.book[SAFE_DAMAGE_MODE], values["top_damage_mode"]))
    unknown = 0 * (shear_n_per_mm + weight_n)  # a jacket with a NaN fails, even where no other check needs it
    found.checks.append(Check("jacket_top", _HEIGHT, top_mm, pier.stem_height_mm + unknown))
    found.checks.append(Check("jacket_length", _LENGTH, _SHORTEST_MM, top_mm - bottom_mm))
    found.basis += [ULTIMATE, SECTION]
    found.notices.append(Notice(_GAP, bottom_mm == 0))
    return found


def _jacket_shear_n(pier: WallPier, section: WallSection, shear_n_per_mm: Array, d_mm: Array) -> Array:
    """As ties (thesis eq. 6.14), and like the pier's own, less in proportion beside an opening."""
    return railway_shear.tie_shear_n(shear_n_per_mm, 1.0, d_mm, pier.width_mm / section.rectangle.width_mm)


def check_steel(found: Evaluation, pier: WallPier, steel: Steel) -> None:
    """The railway rule at each weak cut-off. Its moment is that an anchorage length, or the depth d, further down."""
    values = found.values
    for one in weak_cutoffs(pier):
        section, t = one.section, steel.concrete_mm
        whole = grown(Outline(pier.depth_mm, section.rectangle.width_mm, 0.0), t)
        ring = grown(whole, -steel.inset_mm)
        ring_mm2 = steel.thickness_mm * perimeter_mm(ring)
        ultimate_nmm = jacketed_moment_nmm(pier, section, t, ring_mm2, steel.yield_mpa, steel.inset_mm)
        shift_mm = max(section.d_mm, pier.book[BOND_LOSS_DIAMETERS] * one.bar_mm)
        demand_knm = values["jacket_base_moment_knm"] * share_of_base(pier, section.height_mm - shift_mm)

        d_mm = np.where(t > 0, whole.depth_mm - steel.inset_mm, section.d_mm)
        far = section.bar_depth_mm > pier.depth_mm / 2
        old_mm3 = section.bar_area_mm2[far] @ section.bar_depth_mm[far] + t * section.bar_area_mm2[far].sum()
        tension_mm2 = old_mm3 / d_mm + steel.thickness_mm * ring.width_mm  # thesis eq. 6.13
        concrete_n = railway_shear.concrete_shear_n(pier.concrete_mpa, whole.width_mm, d_mm, tension_mm2)
        beta_n = axial_factor(section.axial_n * whole.depth_mm / 6 / ultimate_nmm)
        concrete_n = concrete_n * beta_n
        _, ties_n = shear_shares_n(pier, section, math.inf)
        shear_n = concrete_n + ties_n + _jacket_shear_n(pier, section, values["jacket_shear_kn_per_m"], d_mm)
        values[f"{one.at}jacket_demand_knm"] = demand_knm
        values[f"{one.at}jacket_steel_mm2"] = ring_mm2
        values[f"{one.at}jacket_moment_knm"] = ultimate_nmm / 1e6
        values[f"{one.at}jacket_effective_depth_mm"] = d_mm
        values[f"{one.at}jacket_tension_steel_mm2"] = tension_mm2
        values[f"{one.at}jacket_axial_factor"] = beta_n
        values[f"{one.at}jacket_concrete_shear_kn"] = concrete_n / 1e3
        values[f"{one.at}jacket_shear_kn"] = shear_n / 1e3
        found.checks += [
            one.check("jacket_moment", _MOMENT, MARGIN * demand_knm, ultimate_nmm / 1e6),
            one.check("jacket_shear", _SHEAR, MARGIN * values["jacket_base_shear_kn"], shear_n / 1e3),
        ]


def check_sheet(found: Evaluation, pier: WallPier, designs: Designs, sheet_mm: Array) -> None:
    """The sheet supplies what M_yT lacks of the moment 38 φ below each weak cut-off, and is anchored beyond both."""
    values = found.values
    anchorage_mm = values["sheet_anchorage_mm"] = bonded_sheet.anchorage_mm(pier.book, sheet_mm)
    for one in weak_cutoffs(pier):
        section, z = one.section, one.section.height_mm
        checked_mm = max(z - pier.book[BOND_LOSS_DIAMETERS] * one.bar_mm, 0.0)
        demand_knm = values["jacket_base_moment_knm"] * share_of_base(pier, checked_mm)
        added_nmm = bonded_sheet.moment_nmm(pier.book, sheet_mm, section.rectangle.width_mm, section.d_mm)
        capacity_knm = values[f"{one.at}jacket_moment_knm"] = (section.yield_moment_nmm + added_nmm) / 1e6
        values[f"{one.at}jacket_demand_knm"] = demand_knm
        room_mm = np.minimum(checked_mm - designs["bottom_mm"], designs["top_mm"] - z)
        found.checks += [
            one.check("sheet_moment", parts.SHEET_MOMENT, demand_knm, capacity_knm),
            one.check("sheet_anchorage", parts.SHEET_ANCHORAGE, anchorage_mm, room_mm),
        ]
    found.basis.append(bonded_sheet.SHEET_LEVER)
