"""What each jacket adds to a column's section, which then faces the checks of the bare pier; and its limits of fit."""

from collections.abc import Callable

import numpy as np

from pierfit.kernels.components import scope
from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import carbon
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.outlines import area_mm2, grown, inertia_mm4
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets.column import bill
from pierfit.kernels.numerics.arrays import Array, Mask
from pierfit.kernels.piers.column.capacity import Jacket
from pierfit.kernels.piers.column.evaluation import Assessment, assess, cutoff_demand_knm
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.notices import overstrength
from pierfit.kernels.piers.column.rules import JACKET, ORDER_OF_FAILURE, at_cutoff
from pierfit.kernels.standards.railway import bonded_sheet
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS
from pierfit.kernels.standards.road.confinement import confinement_mpa

JacketOf = Callable[[ColumnPier, Designs, str], Jacket]

_HOOPS = Rule(Text("least count of hoop plies", "周方向シートの最小層数"), JACKET, limit=True, at_least=True)


def counted_mpa(pier: ColumnPier, q_mpa: Array, tie_pitch_mm: Array = np.inf) -> Array:
    """A jacket's confinement, or none if the section is too wide for it."""
    if not (pier.book.enforces_detailing and detailing.is_wide(pier.book, pier.outline)):
        return q_mpa
    return np.where(detailing.is_held(pier.book, pier.outline, tie_pitch_mm), q_mpa, 0.0 * q_mpa)


def in_jacket(pier: ColumnPier, designs: Designs, jacket_of: JacketOf, tie_pitch_mm: Array = np.inf) -> Assessment:
    jackets = {direction: jacket_of(pier, designs, direction) for direction in pier.checked_directions}
    found, _ = jacketed = assess(pier, jackets)
    for direction, jacket in jackets.items():
        found.values[f"{direction}_jacket_confinement_mpa"] = jacket.confinement_mpa
        found.values[f"{direction}_jacket_shear_kn_per_m"] = jacket.shear_n_per_mm
        if not jacket.of_concrete:
            found.values[f"{direction}_jacket_stiffness_knm2"] = jacket.skin_knm2
    if detailing.is_wide(pier.book, pier.outline):
        held: Mask = detailing.is_held(pier.book, pier.outline, tie_pitch_mm)
        found.values["jacket_confines"] = np.where(held, 1.0, 0.0 if pier.book.enforces_detailing else 1.0)
        found.notices.append(detailing.unheld_notice(pier.book, pier.outline, held))
        found.basis.append(detailing.WIDE)
    return jacketed


def overhang_mm(pier: ColumnPier) -> float | None:
    """The least by which the footing juts out from the stem, as far as its size is given."""
    sizes_mm = (pier.footing_long_mm, pier.along_mm), (pier.footing_trans_mm, pier.width_mm)
    return min((max(footing_mm - stem_mm, 0.0) / 2 for footing_mm, stem_mm in sizes_mm if footing_mm), default=None)


def skin_mm3(pier: ColumnPier, direction: str, offset_mm: float) -> float:
    """The second moment of area of a skin 1 mm thick, so far outside the old face."""
    inner = grown(pier.facing(direction), offset_mm)
    return float(inertia_mm4(grown(inner, 1.0)) - inertia_mm4(inner))


def plate_reach_mm(pier: ColumnPier) -> float:
    """From the base until a plate works with the stem."""
    return pier.book[parts.REACH_DIAMETERS] * pier.outer_bar_mm


def plate_jacket(pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
    book, outline, t = pier.book, pier.facing(direction), designs["thickness_mm"]
    yield_mpa = parts.plate_yield_mpa(book, designs)
    sizes_mm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)
    shares = [
        min(cutoff.height_mm, pier.stem_height_mm - cutoff.height_mm) / (book[parts.REACH_DIAMETERS] * size_mm)
        for cutoff, size_mm in zip(pier.cutoffs, sizes_mm, strict=True)
    ]
    return Jacket(
        confinement_mpa=counted_mpa(pier, confinement_mpa(book, 4 * t / outline.width_mm, yield_mpa)),
        shear_n_per_mm=2 * t * yield_mpa,
        yield_mpa=yield_mpa,
        inset_mm=parts.plate_inset_mm(book, designs),
        cutoff_mm2=[min(share, 1.0) * parts.plate_mm2(book, outline, designs) for share in shares],
        skin_knm2=STEEL_MODULUS_MPA * t * skin_mm3(pier, direction, book[parts.GROUT_MM]) / 1e9,
        skin_from_mm=plate_reach_mm(pier),
    )


def collar_item(pier: ColumnPier, plate_mm: Array) -> OpenItem:
    """Under the soil it takes none of the site's room. ``plate_mm`` is the old face to the plate's."""
    size_mm, room_mm = pier.book[detailing.COLLAR]["size_mm"], pier.max_jacket_thickness_mm
    text = Text(
        f"The collar round the foot of the plates stands {size_mm:g} mm out, beyond max_jacket_thickness_mm. Check the "
        "room at the footing.",
        f"下端拘束用形鋼は鋼板から {size_mm:g} mm 張り出し、巻立て厚の上限を超える。基部の空間を確認すること。",
    )
    is_free = room_mm is None or not bill.collar_mm(pier) or pier.buried_depth_mm >= size_mm
    return OpenItem("shape", scope.BY_ANSWER, text, not is_free and plate_mm + size_mm > (room_mm or 0.0))


def plate(pier: ColumnPier, designs: Designs) -> Evaluation:
    found, plate_mm = in_jacket(pier, designs, plate_jacket).found, pier.book[parts.GROUT_MM] + designs["thickness_mm"]
    found.checks += parts.room_checks(plate_mm, pier.max_jacket_thickness_mm)
    found.open_items.append(collar_item(pier, plate_mm))
    found.quantities = bill.plate(pier, designs)
    return found


def sheet_jacket(pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
    book, hoops_mm = pier.book, parts.plies_mm(designs, "layers")
    ratio = 4 * (hoops_mm + parts.plies_mm(designs, "hinge_layers")) / pier.facing(direction).width_mm
    q_mpa = counted_mpa(pier, confinement_mpa(book, ratio, book[carbon.SHEET_CONFINING_MPA]))
    skin_n_per_mm = book[carbon.SHEET_MODULUS_MPA] * parts.plies_mm(designs, "vertical_layers")
    skin_knm2 = skin_n_per_mm * skin_mm3(pier, direction, 0.0) / 1e9
    return Jacket(q_mpa, 2 * hoops_mm * carbon.design_mpa(book), skin_knm2=skin_knm2)


def sheet(pier: ColumnPier, designs: Designs) -> Evaluation:
    jacketed = in_jacket(pier, designs, sheet_jacket)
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
    bond_mm = bonded_sheet.anchorage_mm(book, sheet_mm)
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
            room_mm = max(min(z - book[BOND_LOSS_DIAMETERS] * size_mm, pier.stem_height_mm - z), 0.0)
            at_yield_knm = one.values[f"cutoff{n}_moment_demand_knm"]
            found.values[f"{at}sheet_knm"] = counted_knm = np.where(bridged | (bond_mm <= room_mm), added_knm, 0.0)
            found.values[f"{at}damage_mode"] = mode = (yield_knm + counted_knm) / at_yield_knm
            checks[own.name] = own._replace(capacity=mode, applies=np.logical_not(bridged))
            # It must reach the coefficient of a repair too, or the kinder rule alone would cure it.
            demand_knm = np.maximum(cutoff_demand_knm(pier, direction, base_knm, n), own.demand * at_yield_knm)
            outgrown = (demand_knm - yield_knm) * overstrength(pier) > added_knm
            found.notices.append(Notice(ORDER_OF_FAILURE[direction], bridged & outgrown))
            for name, rule, demand, capacity in (
                ("sheet_moment", parts.SHEET_MOMENT, demand_knm, yield_knm + added_knm),
                ("sheet_anchorage", parts.SHEET_ANCHORAGE, bond_mm, room_mm),
            ):
                checks[at + name] = Check(at + name, at_cutoff(rule, direction, n), demand, capacity, bridged)
    found.checks = list(checks.values())
    found.basis.append(bonded_sheet.SHEET_LEVER)
