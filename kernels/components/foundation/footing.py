"""The footing (フーチング) as two cantilevers from the stem's faces: their forces, and what they can bear.

The one in front is bent upwards, so that its bottom bars pull. The one at the back hangs from its top bars.
"""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.foundation.keys import ACROSS, SHORT
from pierfit.kernels.components.foundation.site import Site
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import concrete_modulus_mpa, tensile_strength_mpa
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.standards.road import confinement, foundations, road_shear


class Forces(NamedTuple):
    """Over the footing's whole width. The fields are reported under their names."""

    bottom_moment_knm: Array
    top_moment_knm: Array
    bottom_shear_kn: Array
    top_shear_kn: Array


class Section(NamedTuple):
    """With the bars of one face in tension."""

    #: The key of those bars.
    key: str
    width_mm: float
    d_mm: float
    #: Of the bars within the effective width; and the cracked section's neutral axis.
    steel_mm2: float
    axis_mm: float
    plain_knm: float
    yield_knm: float
    span_mm: float
    span_factor: float
    concrete_kn: float
    ties_kn: float
    crushing_kn: float

    @property
    def shear_kn(self) -> float:
        return min(self.span_factor * self.concrete_kn + self.ties_kn, self.crushing_kn)


def section_of(site: Site, direction: str, face: str) -> Section:
    """The shear span runs to the outermost pile, or to the edge of a spread footing."""
    pier, book, key = site.pier, site.book, f"footing_{SHORT[direction]}_{face}_bars"
    concrete_mpa, height_mm, plain = (
        pier.footing_concrete_mpa or math.nan,
        1e3 * site.height_m,
        book[foundations.PLAIN_CONCRETE],
    )
    d_mm = height_mm - (pier.footing_bar_depth_mm or min(book[foundations.UNKNOWN]["bar_depth_mm"], height_mm / 2))
    whole_mm = width_mm = 1e3 * site.size_m[ACROSS[direction]]
    reach_mm = 1e3 * site.size_m[direction]
    if pier.foundation_type == "piles":
        count, spacing_m = pier.pile_line(direction)
        reach_mm = 1e3 * (count - 1) * spacing_m
    span_mm = max(reach_mm - 1e3 * site.stem_m[direction], 0.0) / 2
    if face == "top":  # the stem's bars hold it down from within the stem
        width_mm = min(1e3 * site.stem_m[ACROSS[direction]] + book[foundations.TOP_WIDTH] * d_mm, whole_mm)
        span_mm += min(500 * site.stem_m[direction], d_mm)
    all_mm2, yield_mpa = bars.total_area_mm2(getattr(pier, key)), bars.yield_mpa(pier.footing_bar_grade or "0")
    steel_mm2 = all_mm2 * width_mm / whole_mm
    n_p = STEEL_MODULUS_MPA / float(concrete_modulus_mpa(book, concrete_mpa)) * all_mm2 / (whole_mm * d_mm)
    axis_mm = (math.sqrt(n_p * n_p + 2 * n_p) - n_p) * d_mm
    plain_knm = plain["cracking_share"] * tensile_strength_mpa(book, concrete_mpa) * width_mm * height_mm**2 / 6e6
    yield_knm = max(steel_mm2 * yield_mpa * (d_mm - axis_mm / 3) / 1e6, float(plain_knm))

    counted_mm2 = max(all_mm2, plain["steel_pct"] / 100 * whole_mm * d_mm)
    concrete_n, ties_n = road_shear.concrete_shear_n(book, concrete_mpa, whole_mm, d_mm, counted_mm2), 0.0
    if pier.footing_tie and pier.footing_tie_spacing_mm:
        leg_n = bars.area_mm2(pier.footing_tie) * min(yield_mpa, book[confinement.LARGEST_YIELD_MPA])
        share = min(span_mm / (book[foundations.TIE_SPAN] * d_mm), 1.0)
        ties_n = share * float(road_shear.tie_shear_n(book, leg_n * whole_mm / pier.footing_tie_spacing_mm**2, d_mm))
    factor = float(book.read(foundations.SHORT_SPAN, span_mm / d_mm))
    shears_kn = (
        float(n) / 1e3 for n in (concrete_n, ties_n, road_shear.crushing_n(book, concrete_mpa, whole_mm, d_mm))
    )
    return Section(key, width_mm, d_mm, steel_mm2, axis_mm, float(plain_knm), yield_knm, span_mm, factor, *shears_kn)


def _places_m(site: Site, direction: str) -> tuple[float, float]:
    """From the centre to the sections for bending and for shear."""
    face_m = site.stem_m[direction] / 2
    return face_m, min(face_m + site.book[foundations.SHEAR_SECTION] * site.height_m, site.size_m[direction] / 2)


def _less_weight(site: Site, direction: str, front: tuple[Array, Array], back: tuple[Array, Array]) -> Forces:
    """``front`` and ``back`` are the moment and the shear by which the supports lift each cantilever."""
    (face_m, shear_m), half_m = _places_m(site, direction), site.size_m[direction] / 2
    kn_per_m = site.overhang_kpa * site.size_m[ACROSS[direction]]
    own_knm, own_kn = kn_per_m * (half_m - face_m) ** 2 / 2, kn_per_m * (half_m - shear_m)
    forces = front[0] - own_knm, own_knm - back[0], front[1] - own_kn, own_kn - back[1]
    return Forces(*(np.maximum(one, 0.0) for one in forces))


def on_piles(site: Site, direction: str, x_m: Floats, axial_kn: Floats, head_knm: Floats) -> Forces:
    """The last axis of the forces runs over the rows, each with all its piles. One astride a section counts in part."""
    (face_m, shear_m), diameter_m = _places_m(site, direction), (site.pier.foundation_pile_diameter_mm or 0.0) / 1e3

    def lifts(way: float) -> tuple[Array, Array]:
        past_face, past_shear = (np.clip((way * x_m - at_m) / diameter_m + 0.5, 0, 1) for at_m in (face_m, shear_m))
        return axial_kn @ np.maximum(way * x_m - face_m, 0.0) + way * head_knm @ past_face, axial_kn @ past_shear

    return _less_weight(site, direction, lifts(1.0), lifts(-1.0))


def on_soil(site: Site, direction: str, vertical_kn: Array, eccentricity_m: Array) -> Forces:
    """The soil's pressure is straight and never pulls. A footing that rocks stands on its toe."""
    (face_m, shear_m), size_m = _places_m(site, direction), site.size_m[direction]
    contact_m = np.clip(3 * (size_m / 2 - eccentricity_m), 1e-6 * size_m, size_m)
    # Over the contact, the pressure falls from 1 + tilt to 1 − tilt times its mean.
    tilt = np.minimum(6 * eccentricity_m / size_m, 1.0)

    def from_toe(length_m: float) -> tuple[Array, Array]:
        """The force on that length, and its moment about the length's inner end."""
        share = np.minimum(length_m / contact_m, 1.0)
        force_kn = vertical_kn * share * (1 + tilt - tilt * share)
        about_toe_knm = vertical_kn * contact_m * share**2 * ((1 + tilt) / 2 - 2 / 3 * tilt * share)
        return force_kn * length_m - about_toe_knm, force_kn

    toe_m, heel_m = size_m / 2 - face_m, size_m / 2 + face_m
    # What the soil does behind a section is the whole less what it does in front.
    back_knm = from_toe(heel_m)[0] - vertical_kn * (face_m + np.minimum(eccentricity_m, size_m / 2 - contact_m / 3))
    back = back_knm, vertical_kn - from_toe(size_m / 2 + shear_m)[1]
    return _less_weight(site, direction, (from_toe(toe_m)[0], from_toe(size_m / 2 - shear_m)[1]), back)
