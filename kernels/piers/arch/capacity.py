"""The section of an arch's member, and what it can carry in shear and torsion."""

from typing import Generic, NamedTuple, TypeVar

import numpy as np

from pierfit.kernels.core.rules import Source
from pierfit.kernels.materials import bars
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.arch.keys import Arch, Group
from pierfit.kernels.standards.road import road_shear, torsion

#: Of one section, or of each element's.
N = TypeVar("N", float, Floats)

#: Voids thin the concrete over this share of their diameter: the depth of a rectangle of their area and inertia.
VOID_BAND = 0.866


class Section(NamedTuple, Generic[N]):
    width_mm: N
    thickness_mm: N
    voids: N
    void_diameter_mm: N
    face_bars: N
    bar_mm2: N
    tie_mm2: N
    tie_spacing_mm: N
    tie_legs: N
    concrete_mpa: N

    @property
    def void_mm2(self) -> N:
        return self.voids * np.pi * self.void_diameter_mm**2 / 4

    @property
    def area_mm2(self) -> N:
        return self.width_mm * self.thickness_mm - self.void_mm2

    @property
    def wall_mm(self) -> N:
        """The concrete above, and below, the band of voids."""
        return (self.thickness_mm - VOID_BAND * self.void_diameter_mm) / 2


def section_of(arch: Arch, group: Group) -> Section[float]:
    """The rib's is that at the springing."""
    voids, [layer] = arch.deck_voids if group == "deck" else 0, bars.layers(getattr(arch, f"{group}_bars"))
    return Section(
        width_mm=getattr(arch, f"{group}_width_mm"),
        thickness_mm=getattr(arch, f"{group}_thickness_mm"),
        voids=voids,
        void_diameter_mm=(arch.deck_void_diameter_mm or 0.0) if voids else 0.0,
        face_bars=layer.bars,
        bar_mm2=bars.area_mm2(layer.bar),
        tie_mm2=bars.area_mm2(getattr(arch, f"{group}_tie")),
        tie_spacing_mm=getattr(arch, f"{group}_tie_spacing_mm"),
        tie_legs=getattr(arch, f"{group}_tie_legs"),
        concrete_mpa=(arch.post_concrete_mpa if group == "post" else None) or arch.concrete_mpa,
    )


def torsion_shape(arch: Arch, section: Section[N]) -> torsion.Shape:
    size = section.width_mm, section.thickness_mm
    shapes = zip(torsion.box(*size, section.wall_mm), torsion.solid(arch.book, *size), strict=True)
    return torsion.Shape(*(np.where(section.voids > 0, hollow, solid) for hollow, solid in shapes))


class Torsion(NamedTuple):
    crack_knm: Floats
    yield_knm: Floats
    ultimate_knm: Floats
    stiffness_ratio: Floats


def torsion_capacity(arch: Arch, sections: Section[Floats], dead_axial_kn: Floats) -> Torsion:
    book, shape, fc, fy = arch.book, torsion_shape(arch, sections), sections.concrete_mpa, arch.yield_mpa
    core_mm = sections.width_mm - 2 * arch.bar_depth_mm, sections.thickness_mm - 2 * arch.bar_depth_mm
    hoop_mm2_per_mm, bars_mm2 = sections.tie_mm2 / sections.tie_spacing_mm, 2 * sections.face_bars * sections.bar_mm2
    crack_knm = torsion.cracking_nmm(book, shape, fc, 1e3 * dead_axial_kn / sections.area_mm2) / 1e6
    ultimate_knm = torsion.ultimate_nmm(book, shape, fc, core_mm, hoop_mm2_per_mm * fy, bars_mm2 * fy) / 1e6
    stiffness = book[torsion.CRACKED_STIFFNESS] * (100 * 2 * sum(core_mm) * hoop_mm2_per_mm / sections.area_mm2)
    yield_knm = torsion.yield_over_cracking(book, shape) * crack_knm
    return Torsion(*np.array([crack_knm, yield_knm, ultimate_knm, stiffness]))


def web(arch: Arch, section: Section[N], *, wide: bool) -> tuple[N, N, N | float]:
    """Its width and effective depth in mm and its legs of hoop, in shear across the width or through the thickness."""
    if wide:
        return 2 * section.wall_mm, section.width_mm - arch.bar_depth_mm, 2
    width_mm = section.width_mm - section.voids * section.void_diameter_mm
    return width_mm, section.thickness_mm - arch.bar_depth_mm, section.tie_legs


class Strengthening(NamedTuple):
    """What a retrofit adds to each element's strength in shear, as [designs..., element]. It adds nothing else."""

    thin_kn: Floats
    wide_kn: Floats
    #: The rule of the checks that it enters, and the groups whose checks those are.
    source: Source
    groups: tuple[Group, ...]


def shear_capacity_kn(
    arch: Arch, sections: Section[Floats], motion_type: int, *, wide: bool, added: Strengthening | None = None
) -> Floats:
    book, bars_mm2 = arch.book, sections.face_bars * sections.bar_mm2
    web_mm, d_mm, legs = web(arch, sections, wide=wide)
    concrete_n = road_shear.concrete_shear_n(book, sections.concrete_mpa, web_mm, d_mm, bars_mm2)
    ties_n = road_shear.tie_shear_n(book, legs * sections.tie_mm2 * arch.yield_mpa / sections.tie_spacing_mm, d_mm)
    ties_n = ties_n + 1e3 * (added.wide_kn if wide else added.thin_kn) if added else ties_n
    most_n = road_shear.crushing_n(book, sections.concrete_mpa, web_mm, d_mm)
    return np.asarray(np.minimum(book[road_shear.CYCLIC_FACTOR][motion_type] * concrete_n + ties_n, most_n) / 1e3)
