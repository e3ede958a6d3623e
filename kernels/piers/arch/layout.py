"""The arch as a frame: its nodes, elements and supports. x runs from the crown, and z from the springings."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import CONCRETE_WEIGHT_KN_M3, PARABOLA_PEAK_SHARE, PARABOLA_PEAK_STRAIN
from pierfit.kernels.mechanics.fibre_frame.frame import ABOUT_X, ABOUT_Y, ABOUT_Z, Beams, Structure, X, Y, Z
from pierfit.kernels.numerics.arrays import Array, Bools, Floats, Ints
from pierfit.kernels.piers.arch.keys import DECK, GROUPS, POST, RIB, Arch
from pierfit.kernels.standards.road import torsion

#: Voids thin the concrete over this share of their diameter: the depth of a rectangle of their area and inertia.
VOID_BAND = 0.866

#: What of the frame an analysis needs. The arch lies in one plane, so load along the bridge moves it ``in_plane``
#: only, and its small vibrations are either that or ``out_of_plane``. Load across the bridge moves it every way, but
#: alike on both sides of the crown, which leaves the ``left_half``.
View = Literal["in_plane", "out_of_plane", "left_half"]


class Member(NamedTuple):
    """A post, a side span, or a bay of rib or deck, numbered from the left in its group. Points are (x, z)."""

    group: int
    number: int
    points_m: Floats

    @property
    def name(self) -> str:
        return f"{list(GROUPS)[self.group]}{self.number}"

    @property
    def title(self) -> Text:
        en, ja = ("rib bay", "deck span", "post")[self.group], list(GROUPS.values())[self.group].ja
        return Text(f"{en} {self.number} from the left", f"{ja}（左から{self.number}番目）")


class Sections(NamedTuple):
    """The section of each element."""

    width_mm: Floats
    thickness_mm: Floats
    voids: Floats
    void_diameter_mm: Floats
    face_bars: Ints
    bar_mm2: Floats
    tie_mm2: Floats
    tie_spacing_mm: Floats
    tie_legs: Floats
    concrete_mpa: Floats

    @property
    def void_mm2(self) -> Floats:
        return self.voids * np.pi * self.void_diameter_mm**2 / 4

    @property
    def area_mm2(self) -> Floats:
        return self.width_mm * self.thickness_mm - self.void_mm2

    @property
    def wall_mm(self) -> Floats:
        """The concrete above, and below, the band of voids."""
        return (self.thickness_mm - VOID_BAND * self.void_diameter_mm) / 2

    @property
    def torsion_shape(self) -> torsion.Shape:
        size = self.width_mm, self.thickness_mm
        shapes = zip(torsion.box(*size, self.wall_mm), torsion.solid(*size), strict=True)
        return torsion.Shape(*(np.where(self.voids > 0, hollow, solid) for hollow, solid in shapes))


def rib_height_m(arch: Arch, x_m: Array) -> Array:
    return arch.rise_m * (1 - (2 * x_m / arch.span_m) ** 2)


def rib_thickness_mm(arch: Arch, x_m: Array) -> Array:
    return np.interp(np.abs(x_m), (0, arch.span_m / 2), (arch.crown_thickness_mm, arch.rib_thickness_mm))


def members_of(arch: Arch) -> list[Member]:
    """The rib, the deck and the posts, each from the left. Points run rightward, or upward."""
    bays_m = arch.span_m * (np.arange(arch.panels + 1) / arch.panels - 0.5)
    end_m, level_m, count = (
        bays_m[-1] + arch.side_span_m,
        arch.rise_m + arch.deck_offset_m,
        arch.elements_per_member + 1,
    )
    spans_m = np.array([-end_m, *bays_m, end_m]) if arch.side_span_m else bays_m
    posts_m = bays_m[bays_m != 0]
    rib_x, deck_x = (np.linspace(x_m[:-1], x_m[1:], count, axis=1) for x_m in (bays_m, spans_m))
    lines = {
        RIB: (rib_x, rib_height_m(arch, rib_x)),
        DECK: (deck_x, level_m),
        POST: (posts_m[:, None], np.linspace(rib_height_m(arch, posts_m), level_m, count, axis=1)),
    }
    return [
        Member(group, number, points_m)
        for group, line in lines.items()
        for number, points_m in enumerate(np.stack(np.broadcast_arrays(*line), axis=-1), 1)
    ]


class Part(NamedTuple):
    """A view's structure, which of the arch's elements it has, and its nodes that results speak of."""

    structure: Structure
    elements: Ints
    springing: int
    crown: int
    deck_ends: list[int]


@dataclass(frozen=True, eq=False)
class Layout:
    """Arrays run over the elements, member by member. An element's ``twin`` is its mirror image about the crown."""

    arch: Arch
    members: list[Member]
    member: Ints
    group: Ints
    twin: Ints
    ends_m: Floats
    sections: Sections

    @property
    def left(self) -> Bools:
        return np.asarray(self.ends_m[:, :, X].mean(axis=1) < 0)

    @property
    def length_m(self) -> Floats:
        return np.asarray(np.linalg.norm(self.ends_m[:, 1] - self.ends_m[:, 0], axis=1))

    @property
    def weight_kn_per_m(self) -> Floats:
        own_kn_per_m = CONCRETE_WEIGHT_KN_M3 * self.sections.area_mm2 / 1e6
        return np.asarray(own_kn_per_m + self.arch.deck_load_kn_per_m * (self.group == DECK))

    def place_of(self, element: int) -> str:
        """Where an element is, in an engineer's words."""
        member, (x_m, _, z_m) = self.members[self.member[element]], self.ends_m[element].mean(axis=0)
        return f"{member.title.en}, at x = {x_m:.2f} m from the crown and z = {z_m:.2f} m"

    def beams(self) -> Beams:
        arch, sections, each = self.arch, self.sections, np.ones(len(self.group))
        peak_kpa = 1000 * PARABOLA_PEAK_SHARE * sections.concrete_mpa
        shear_modulus_kpa = 2 * peak_kpa / PARABOLA_PEAK_STRAIN / 2.4
        return Beams(
            width_m=sections.width_mm / 1e3,
            thickness_m=sections.thickness_mm / 1e3,
            void_m2=sections.void_mm2 / 1e6,
            void_band_m=VOID_BAND * sections.void_diameter_mm / 1e3,
            face_bars=sections.face_bars,
            bar_m2=sections.bar_mm2 / 1e6,
            bar_depth_m=each * arch.bar_depth_mm / 1e3,
            peak_kpa=peak_kpa,
            yield_strain=each * arch.yield_strain,
            shear_kn=5 / 6 * shear_modulus_kpa * sections.area_mm2 / 1e6,
            torsion_knm2=shear_modulus_kpa * sections.torsion_shape.constant_mm4 / 1e12,
            weight_kn_per_m=self.weight_kn_per_m,
        )

    def part(self, view: View) -> Part:
        arch = self.arch
        kept = np.flatnonzero(self.left | (view != "left_half"))
        ends_m = self.ends_m[kept]
        points_m = ends_m.reshape(-1, 3).copy()
        points_m[points_m[:, X] == 0, Z] = arch.rise_m  # a rigid link hangs the deck's node on the crown's
        nodes_m, end_nodes = np.unique(points_m.round(9), axis=0, return_inverse=True)  # by x: a narrow profile
        x_m, z_m = nodes_m[:, X], nodes_m[:, Z]
        springings, crown = np.flatnonzero(z_m == 0), int(np.flatnonzero(x_m == 0)[0])
        deck_ends = np.flatnonzero((np.abs(x_m) == -x_m[0]) & (z_m > 0) & (z_m == z_m.max()))

        def spring(stiffness: float | None) -> float:
            return np.inf if stiffness is None else stiffness

        supports = np.zeros((len(nodes_m), 6))
        supports[springings] = [
            *[spring(arch.footing_horizontal_kn_per_m)] * 2,
            spring(arch.footing_vertical_kn_per_m),
            spring(arch.footing_trans_knm_per_rad),
            spring(arch.footing_long_knm_per_rad),
            np.inf,
        ]
        supports[deck_ends] = arch.bearing_long_kn_per_m, spring(arch.bearing_trans_kn_per_m), np.inf, np.inf, 0, 0
        if view == "left_half":
            supports[crown, [X, ABOUT_Y, ABOUT_Z]] = np.inf
        else:
            supports[:, [Y, ABOUT_X, ABOUT_Z] if view == "in_plane" else [X, Z, ABOUT_Y]] = np.inf
        beams = Beams._make(column[kept] for column in self.beams())
        structure = Structure(nodes_m, supports, end_nodes.reshape(-1, 2), ends_m, beams)
        return Part(structure, kept, int(springings[0]), crown, deck_ends.tolist())


def layout_of(arch: Arch) -> Layout:
    members, count = members_of(arch), arch.elements_per_member
    member = np.repeat(np.arange(len(members)), count)
    group = np.array([one.group for one in members])[member]
    flat_m = np.concatenate([np.stack([one.points_m[:-1], one.points_m[1:]], axis=1) for one in members])
    ends_m = np.insert(flat_m, 1, 0.0, axis=2)
    rib, deck, posts = (np.flatnonzero(group == one) for one in (RIB, DECK, POST))
    twin = np.concatenate([rib[::-1], deck[::-1], posts.reshape(-1, count)[::-1].ravel()])

    groups = [arch.group(name) for name in GROUPS]
    rows = [
        one._asdict() | {"face_bars": one.face_bars.bars, "bar_mm2": bars.area_mm2(one.face_bars.bar)} for one in groups
    ]
    sections = Sections(*(np.array([row[name] for row in rows])[group] for name in Sections._fields))
    sections.thickness_mm[rib] = rib_thickness_mm(arch, ends_m[rib, :, X].mean(axis=1))
    return Layout(arch, members, member, group, twin, ends_m, sections)
