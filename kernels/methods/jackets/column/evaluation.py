"""What each jacket adds to a column's section, which then faces the checks of the bare pier; and its limits of fit."""

import functools
from collections.abc import Callable, Mapping

import numpy as np

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.components.stem.layout import bending_of
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars, carbon
from pierfit.kernels.mechanics.sections.outlines import area_mm2
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets.column import bill
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.column.capacity import Jacket
from pierfit.kernels.piers.column.evaluation import Assessment, Direction, assess, bare_curve, cutoff_demand_knm
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.notices import overstrength
from pierfit.kernels.piers.column.rules import JACKET, ORDER_OF_FAILURE, at_cutoff
from pierfit.kernels.standards.railway import bonded_sheet
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS
from pierfit.kernels.standards.road.confinement import confinement_mpa

_PERIOD = Text(
    "The jacket stiffens the pier, but period_s was used as given. Check that it is the period after the retrofit.",
    "巻立てで剛性が増すが、固有周期は入力値のままである。補強後の固有周期であることを確認すること。",
)
_HOOPS = Rule(Text("least count of hoop plies", "周方向シートの最小層数"), JACKET, limit=True)
_COLLAR = Text(
    "Flat plates need a stiffening collar at the base, which is neither designed nor priced here.",
    "平板部の基部には下端拘束用形鋼が必要である（設計・工事費に含めていない）。",
)
# fmt: off
MUCH_STRONGER = JACKET.constant("much_stronger", 2.0,
    "strength with a jacket over that without, from which the foundation is warned of",
    "基礎について警告する補強前後の耐力比")
# fmt: on


def _assess(pier: ColumnPier, designs: Designs, jacket_of: Callable[[ColumnPier, Designs, str], Jacket]) -> Assessment:
    jackets = {direction: jacket_of(pier, designs, direction) for direction in pier.checked_directions}
    jacketed = assess(pier, jackets)
    for direction, jacket in jackets.items():
        jacketed.found.values[f"{direction}_jacket_confinement_mpa"] = jacket.confinement_mpa
        jacketed.found.values[f"{direction}_jacket_shear_kn_per_m"] = jacket.shear_n_per_mm
    return jacketed


def concrete_jacket(pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
    book, bending, t = pier.book, bending_of(pier, direction), designs["thickness_mm"]
    legs, inset_mm = 2 + designs["cross_ties"] if direction == LONGITUDINAL else 2, book[parts.BAR_DEPTH_MM]
    span_mm = (bending.outline.width_mm + 2 * (t - inset_mm)) / (1 if bending.round else legs - 1)
    leg_mm, hoop_mpa = parts.hoop_mm2_per_mm(designs), parts.hoop_yield_mpa(book, designs)
    steel_mm2, anchored = parts.bars_mm2(book, pier.outline, designs), designs["anchored_pct"] / 100
    reach_mm, at_cutoffs_mm2 = book[parts.REACH_DIAMETERS] * lookup(bars.size_mm, designs["bar"]), []
    for cutoff in pier.cutoffs:
        below = anchored + (1 - anchored) * np.minimum(cutoff.height_mm / reach_mm, 1.0)
        at_cutoffs_mm2.append(steel_mm2 * np.minimum(below, (pier.stem_height_mm - cutoff.height_mm) / reach_mm))
    return Jacket(
        confinement_mpa=confinement_mpa(book, 4 * leg_mm / span_mm, hoop_mpa),
        shear_n_per_mm=(2 if pier.hollow_width_mm else legs) * leg_mm * hoop_mpa,
        thickness_mm=t,
        anchored_mm2=anchored * steel_mm2,
        yield_mpa=lookup(bars.yield_mpa, designs["bar_grade"]),
        inset_mm=inset_mm,
        cutoff_mm2=at_cutoffs_mm2,
        of_concrete=True,
    )


def concrete_fit(pier: ColumnPier, designs: Designs) -> list[Check]:
    room = parts.room_checks(designs["thickness_mm"], pier.max_jacket_thickness_mm)
    return room + parts.gap_checks(pier.book, designs)


def concrete(pier: ColumnPier, designs: Designs) -> Evaluation:
    found, directions = _assess(pier, designs, concrete_jacket)
    found.values["drilling_m"] = sum(parts.drilling_m(bill.stretch(pier), designs, bill.anchor_count(pier, designs)))
    found.checks += concrete_fit(pier, designs)
    found.notices += [_foundation(pier, directions), Notice(_PERIOD, pier.period_s is not None)]
    found.quantities = bill.concrete(pier, designs)
    return found


def _foundation(pier: ColumnPier, directions: Mapping[str, Direction]) -> Notice:
    most = pier.book[MUCH_STRONGER]
    gains = (one.flexure.curve.capacity_kn / bare_curve(pier, name).capacity_kn for name, one in directions.items())
    text = Text(
        f"The jacket makes the pier over {most:g} times as strong, and loads its foundation as much more. Check that.",
        f"巻立てにより曲げ耐力が{most:g}倍を超え、基礎の負担も同じだけ増える。基礎を照査すること。",
    )
    return Notice(text, "foundation" not in pier.answered_for and functools.reduce(np.fmax, gains) > most)


def _plate_jacket(pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
    book, outline, t = pier.book, pier.facing(direction), designs["thickness_mm"]
    yield_mpa = parts.plate_yield_mpa(book, designs)
    sizes_mm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)
    shares = [
        min(cutoff.height_mm, pier.stem_height_mm - cutoff.height_mm) / (book[parts.REACH_DIAMETERS] * size_mm)
        for cutoff, size_mm in zip(pier.cutoffs, sizes_mm, strict=True)
    ]
    return Jacket(
        confinement_mpa=confinement_mpa(book, 4 * t / outline.width_mm, yield_mpa),
        shear_n_per_mm=2 * t * yield_mpa,
        yield_mpa=yield_mpa,
        inset_mm=parts.plate_inset_mm(book, designs),
        cutoff_mm2=[min(share, 1.0) * parts.plate_mm2(book, outline, designs) for share in shares],
    )


def plate(pier: ColumnPier, designs: Designs) -> Evaluation:
    found, sizes_mm = _assess(pier, designs, _plate_jacket).found, (pier.width_mm, pier.along_mm)
    thickness_mm, aspect = pier.book[parts.GROUT_MM] + designs["thickness_mm"], pier.book[detailing.WIDE_ASPECT]
    too_wide = Text(
        f"The section is over {'three' if aspect == 3 else aspect} times as wide as deep, so plates may not confine "
        "it.",
        f"断面の辺長比が{aspect:g}を超えており、鋼板による拘束効果が得られないおそれがある。",
    )
    found.checks += parts.room_checks(thickness_mm, pier.max_jacket_thickness_mm)
    found.notices.append(Notice(_COLLAR, pier.shape != "circular"))
    found.notices.append(Notice(too_wide, max(sizes_mm) > aspect * min(sizes_mm)))
    found.quantities = parts.plate_bill(bill.stretch(pier), designs)
    return found


def _sheet_jacket(pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
    book, hoops_mm = pier.book, parts.plies_mm(designs, "layers")
    ratio = 4 * (hoops_mm + parts.plies_mm(designs, "hinge_layers")) / pier.facing(direction).width_mm
    q_mpa = confinement_mpa(book, ratio, book[carbon.SHEET_CONFINING_MPA])
    return Jacket(q_mpa, 2 * hoops_mm * carbon.design_mpa(book))


def sheet(pier: ColumnPier, designs: Designs) -> Evaluation:
    jacketed = _assess(pier, designs, _sheet_jacket)
    found = jacketed.found
    if pier.cutoffs:
        _bridge_cutoffs(jacketed, pier, parts.plies_mm(designs, "vertical_layers"))
    found.checks += parts.room_checks(pier.book[parts.SHEET_ROOM_MM], pier.max_jacket_thickness_mm)
    found.checks.append(Check("jacket_layers", _HOOPS, 1.0, designs["layers"]))
    found.quantities = bill.sheet(pier, designs)
    return found


def _bridge_cutoffs(jacketed: Assessment, pier: ColumnPier, sheet_mm: Array) -> None:
    """Where a cut-off fails by itself and has vertical sheet, the sheet's rule takes the place of its check."""
    book, found, checks = pier.book, jacketed.found, {check.name: check for check in jacketed.found.checks}
    sizes_mm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)
    for direction, one in jacketed.directions.items():
        outline, curve = pier.facing(direction), one.strongest
        width_mm, d_mm = area_mm2(outline) / outline.depth_mm, outline.depth_mm - pier.bar_depth_mm
        added_knm = bonded_sheet.moment_nmm(book, sheet_mm, width_mm, d_mm) / 1e6
        found.values[f"{direction}_sheet_moment_knm"] = added_knm
        base_knm = np.maximum(curve.ultimate_moment_knm, curve.first_yield_moment_knm)
        every = zip(pier.cutoffs, sizes_mm, one.damage_checks, one.flexure.cutoff_yields_knm, strict=True)
        for n, (cutoff, size_mm, own, yield_knm) in enumerate(every, 1):
            at, z = f"{direction}_cutoff{n}_", cutoff.height_mm
            bridged = (sheet_mm > 0) & np.logical_not(own.holds(own.ratio))
            checks[own.name] = own._replace(applies=np.logical_not(bridged))
            screened_knm = (
                own.demand * one.values[f"cutoff{n}_moment_demand_knm"]
            )  # the kinder rule alone cures nothing
            demand_knm = np.maximum(cutoff_demand_knm(pier, direction, base_knm, n), screened_knm)
            room_mm = max(min(z - book[BOND_LOSS_DIAMETERS] * size_mm, pier.stem_height_mm - z), 0.0)
            outgrown = (demand_knm - yield_knm) * overstrength(pier) > added_knm
            found.notices.append(Notice(ORDER_OF_FAILURE[direction], bridged & outgrown))
            for name, rule, demand, capacity in (
                ("sheet_moment", parts.SHEET_MOMENT, demand_knm, yield_knm + added_knm),
                ("sheet_anchorage", parts.SHEET_ANCHORAGE, bonded_sheet.anchorage_mm(book, sheet_mm), room_mm),
            ):
                checks[at + name] = Check(at + name, at_cutoff(rule, direction, n), demand, capacity, bridged)
    found.checks = list(checks.values())
    found.basis.append(bonded_sheet.SHEET_LEVER)
