"""What a column can bear in one direction, bare or in a jacket: its force-displacement curve, and its shear capacity.

The fields of `Curve` and `Shear` are reported under their names. Units: N, mm, MPa, until they are reported.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.stem.layout import Bending
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3, tensile_strength_mpa
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.limit_states import Column, Limit, States, limit_states
from pierfit.kernels.mechanics.sections.outlines import Outline, area_mm2, grown, inertia_mm4
from pierfit.kernels.mechanics.sections.rings import with_room_for_ring
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.numerics.distinct import over_distinct
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.road import confinement, ductility, hinge, road_shear


class Jacket(NamedTuple):
    """What a jacket adds, under a load in one direction. The arrays broadcast over the designs."""

    confinement_mpa: Array = 0.0
    #: V: its strength in shear for each mm of height.
    shear_n_per_mm: Array = 0.0
    #: Of new concrete.
    thickness_mm: Array = 0.0
    #: Vertical steel that is anchored into the footing.
    anchored_mm2: Array = 0.0
    yield_mpa: Array = 0.0
    #: The outline's face to that steel; negative where it stands outside.
    inset_mm: Array = 0.0
    #: The vertical steel that works at each cut-off.
    cutoff_mm2: Sequence[Array] = ()
    #: Whether that steel is bars in concrete, and not a plate.
    of_concrete: bool = False
    #: Whether the rules for a jacketed pier hold, however little it adds.
    fitted: bool = True
    #: Of a plate whose anchors, which stand outside it, are the steel at the base. It is the steel at the cut-offs.
    plate_yield_mpa: Array | None = None
    plate_inset_mm: Array = 0.0
    #: E I of a plate or of vertical plies, which stiffen the stem from that height up. It counts in the period alone.
    skin_knm2: Array = 0.0
    skin_from_mm: float = 0.0

    @property
    def has_bars(self) -> bool:
        """Whether the steel at the base is bars, which may be anchored."""
        return self.of_concrete or self.plate_yield_mpa is not None

    @property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*(np.shape(one) for one in (*self, *self.cutoff_mm2) if isinstance(one, np.ndarray)))

    def with_arrays(self, change: Callable[[Floats], Floats]) -> "Jacket":
        """The same with each array changed, as when designs are picked out."""
        arrays = {name: change(value) for name, value in self._asdict().items() if isinstance(value, np.ndarray)}
        at_cutoffs = [change(np.asarray(value)) for value in self.cutoff_mm2]
        return Jacket(*(self._asdict() | arrays | {"cutoff_mm2": at_cutoffs}).values())


BARE = Jacket(fitted=False)


class Curve(NamedTuple):
    """Cracking, first yield, and the corner of the bilinear curve."""

    crack_moment_knm: Array
    first_yield_moment_knm: Array
    first_yield_curvature_per_m: Array
    first_yield_kn: Array
    first_yield_disp_mm: Array
    ultimate_moment_knm: Array
    capacity_kn: Array
    yield_curvature_per_m: Array
    yield_disp_mm: Array


class Flexure(NamedTuple):
    #: All that is reported of it, by name.
    values: dict[str, Array]
    concrete: confinement.Confined
    added_weight_kn: Array
    hinge_length_mm: Array
    curve: Curve
    #: Of the limit states: with the hinge of 2002 by motion type, and else by their numbers.
    curvatures_per_m: dict[int, Array]
    displacements_mm: dict[int, Array]
    cutoff_yields_knm: list[Array]
    cutoff_curvatures_per_mm: list[Array]


class Shear(NamedTuple):
    shear_width_mm: Array
    shear_depth_mm: Array
    tension_steel_pct: Array
    concrete_shear_kn: Array
    tie_shear_kn: Array
    crushing_shear_kn: Array
    static_shear_kn: Array


def has_old_hinge(pier: ColumnPier, jacketed: bool) -> bool:
    return jacketed or pier.edition == 2002


def old_hinge_mm(pier: ColumnPier, depth_mm: Array, jacketed: bool) -> Array:
    share = pier.book[hinge.JACKETED_SHARE] if jacketed else 1.0
    return ductility.hinge_length(pier.book, pier.shear_span_mm, depth_mm) * share


def new_hinge(pier: ColumnPier, bending: Bending) -> hinge.Hinge:
    span_mm = bending.hoop_span_mm * (pier.book[hinge.ROUND_SPAN_SHARE] if bending.round else 1.0)
    hoop_mpa = hinge.hoop_spring_mpa(bars.diameter_mm(pier.tie), span_mm, pier.tie_spacing_mm, bending.bars_on_span)
    cover_mm = pier.bar_depth_mm - pier.outer_bar_mm / 2
    return hinge.hinge_of(pier.book, hoop_mpa, cover_mm, pier.outer_bar_mm, pier.yield_mpa, pier.shear_span_mm)


def plastic_arm_mm2(pier: ColumnPier, hinge_mm: Array) -> Array:
    """Displacement for each unit of curvature in the hinge."""
    return hinge_mm * (pier.shear_span_mm - hinge_mm / 2)


def _curve(
    pier: ColumnPier, bending: Bending, outline: Outline, stress_mpa: Array, states: States, ultimate_nmm: Array
) -> Curve:
    """``stress_mpa`` is what the axial force puts on the uncracked section."""
    h, first_curvature, first_nmm = pier.shear_span_mm, states.yield_curvature_per_mm, states.yield_nmm
    modulus_mpa, concrete_mm4 = bending.modulus_mpa, inertia_mm4(outline) - inertia_mm4(bending.void)
    crack_strain = (tensile_strength_mpa(pier.book, pier.concrete_mpa) + stress_mpa) / modulus_mpa
    crack_curvature = 2 * crack_strain / outline.depth_mm
    crack_nmm = (modulus_mpa * concrete_mm4 + STEEL_MODULUS_MPA * states.steel_mm4) * crack_curvature
    # The curvature has two slopes over the height, which meet x below the load, where the section cracks.
    x = h * crack_nmm / first_nmm
    cracked_mm = (h - x) * (crack_curvature * (2 * x + h) + first_curvature * (x + 2 * h)) / 6
    first_mm = np.where(x < h, crack_curvature * x**2 / 3 + cracked_mm, first_curvature * h**2 / 3)
    gain, first_per_m = ultimate_nmm / first_nmm, first_curvature * 1e3  # patent eq. 4; SSP manual 7.2.1
    at_first_yield = first_nmm / 1e6, first_per_m, first_nmm / (1e3 * h), first_mm
    at_corner = ultimate_nmm / 1e6, ultimate_nmm / (1e3 * h), first_per_m * gain, first_mm * gain
    return Curve(crack_nmm / 1e6, *at_first_yield, *at_corner)


def flexure_of(pier: ColumnPier, bending: Bending, jacket: Jacket) -> Flexure:
    """The bilinear curve with its limit states, and first yield at each cut-off."""
    book, outline = pier.book, grown(bending.outline, jacket.thickness_mm)
    gross_mm2, void_mm2, weight_n_mm3 = area_mm2(outline), area_mm2(bending.void), book[UNIT_WEIGHT_KN_M3] * 1e-6
    added_n = weight_n_mm3 * (gross_mm2 - area_mm2(bending.outline)) * pier.stem_height_mm
    axial_n, added_kn = pier.axial_kn * 1e3 + added_n, added_n / 1e3
    q_mpa = np.minimum(bending.confinement_mpa + jacket.confinement_mpa, confinement.largest_mpa(book))
    concrete = confinement.confined_concrete(book, pier.concrete_mpa, bending.ringed, q_mpa)
    values = {
        "overall_depth_mm": outline.depth_mm,
        "overall_width_mm": outline.width_mm,
        "gross_area_mm2": gross_mm2,
        "added_weight_kn": added_kn,
        "axial_kn": axial_n / 1e3,
        "hoop_span_mm": bending.hoop_span_mm,
        "confinement_mpa": q_mpa,
        "confined_strength_mpa": concrete.peak_mpa,
        "peak_concrete_strain": concrete.peak_strain,
        "concrete_descent_mpa": concrete.descent_mpa,
    }
    if old := has_old_hinge(pier, jacket.fitted):
        hinge_mm = values["hinge_length_mm"] = old_hinge_mm(pier, outline.depth_mm, jacket.fitted)
        strain = book[rules.LARGEST_BAR_STRAIN]
        limits = Limit(strain, 0.0), Limit(strain, book[confinement.ULTIMATE_LOSS])
    else:
        new, loss = new_hinge(pier, bending), book[confinement.LIMIT_LOSS]
        values |= {"limit_concrete_strain": concrete.strain_after(loss), **new._asdict()}
        hinge_mm, limits = new.hinge_length_mm, (Limit(new.ls2_bar_strain, loss), Limit(new.ls3_bar_strain, loss))
    section = bending.outline, bending.modulus_mpa, pier.yield_mpa, jacket.has_bars, pier.bar_depth_mm
    at_base = Column(*section, limits, bending.void, book[confinement.PEAK_STRAIN]["plain"])

    def states(level: int, axial_n: Array, ring_mm2: Array) -> States:
        """Every state at the base (level 0); first yield alone at a cut-off."""
        steel = with_room_for_ring(*bending.fibres[level], pier.yield_mpa)
        column, added = at_base, (jacket.yield_mpa, jacket.inset_mm)
        if level and jacket.plate_yield_mpa is not None:
            column, added = at_base._replace(ring_of_bars=False), (jacket.plate_yield_mpa, jacket.plate_inset_mm)

        def solve(t: Floats, axial: Floats, ring: Floats, fy: Floats, inset: Floats, q: Floats) -> Floats:
            law = map(np.asarray, confinement.confined_concrete(book, pier.concrete_mpa, bending.ringed, q))
            return limit_states(column, steel, not level, t, axial, ring, fy, inset, *law)

        columns = jacket.thickness_mm, axial_n, ring_mm2, *added
        if any(getattr(one, "ndim", 0) for one in (*columns, q_mpa)):
            return States(*over_distinct(solve, *columns, q_mpa))
        # One design: spare NumPy's overhead.
        return States(*limit_states(column, steel, not level, *np.array([*columns, *concrete], float)[:, None]).ravel())

    base, steel_mm2 = states(0, axial_n, jacket.anchored_mm2), bending.steel_mm2 + jacket.anchored_mm2
    stress_mpa = axial_n / (gross_mm2 - void_mm2 + STEEL_MODULUS_MPA / bending.modulus_mpa * steel_mm2)
    curve = _curve(pier, bending, outline, stress_mpa, base, base.later_nmm if old else base.earlier_nmm)
    values |= curve._asdict()
    found = Flexure(values, concrete, added_kn, hinge_mm, curve, {}, {}, [], [])
    arm_mm2 = plastic_arm_mm2(pier, hinge_mm)
    curvatures = base.earlier_curvature_per_mm * 1e3, base.later_curvature_per_mm * 1e3
    for (n, limit), per_m in zip(rules.limit_states(old).items(), curvatures, strict=True):
        disp_mm = curve.yield_disp_mm + np.maximum(per_m - curve.yield_curvature_per_m, 0.0) * (arm_mm2 / 1e3)
        values[f"{limit.at}curvature_per_m"] = found.curvatures_per_m[n] = per_m
        values[f"{limit.at}disp_mm"] = found.displacements_mm[n] = disp_mm
    for n, cutoff in enumerate(pier.cutoffs, 1):
        above_n = np.maximum(axial_n - weight_n_mm3 * (gross_mm2 - void_mm2) * cutoff.height_mm, 0.0)
        above = states(n, above_n, jacket.cutoff_mm2[n - 1] if jacket.cutoff_mm2 else 0.0)
        yield_knm = above.yield_nmm / 1e6
        values |= {f"cutoff{n}_axial_kn": above_n / 1e3, f"cutoff{n}_yield_moment_knm": yield_knm}
        found.cutoff_yields_knm.append(yield_knm)
        found.cutoff_curvatures_per_mm.append(above.yield_curvature_per_mm)
    return found


def shear_of(pier: ColumnPier, bending: Bending, jacket: Jacket, steel_mm2: Array) -> Shear:
    """The shear capacity and its two shares, on a rectangle of the section's area with so much steel in all."""
    book, outline = pier.book, grown(bending.outline, jacket.thickness_mm)
    gross_mm2 = area_mm2(outline)
    a_mm = (jacket.inset_mm if jacket.of_concrete else pier.bar_depth_mm) + bending.layers_inset_mm
    if bending.round:
        width_mm = np.sqrt(gross_mm2) if pier.shape == "circular" else outline.width_mm
        arm_mm = outline.depth_mm / 2 - outline.radius_mm + book[rules.ROUND_ARM_SHARE] * (outline.radius_mm - a_mm)
    else:
        width_mm, arm_mm = gross_mm2 / outline.depth_mm, outline.depth_mm / 2 - a_mm
    d_mm, n_per_kn = gross_mm2 / (2 * width_mm) + arm_mm, 1e3 * (pier.shear_safety_factor or 1.0)
    if bending.void.width_mm:
        width_mm = width_mm * (1 - bending.void.width_mm / outline.width_mm)
    concrete_n = road_shear.concrete_shear_n(book, pier.concrete_mpa, width_mm, d_mm, steel_mm2 / 2)
    ties_n = road_shear.tie_shear_n(book, bending.tie_n_per_mm + jacket.shear_n_per_mm, d_mm, pier.shear_span_mm)
    concrete_kn, ties_kn = concrete_n / n_per_kn, ties_n / n_per_kn
    most_kn = road_shear.crushing_n(book, pier.concrete_mpa, width_mm, d_mm) / n_per_kn
    static_kn = np.minimum(concrete_kn + ties_kn, most_kn)
    return Shear(width_mm, d_mm, 50 * steel_mm2 / (width_mm * d_mm), concrete_kn, ties_kn, most_kn, static_kn)
