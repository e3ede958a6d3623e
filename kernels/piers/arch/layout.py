"""The arch as a frame: its nodes, elements and supports. x runs from the crown, and z from the springings."""

from typing import Literal, NamedTuple

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import PARABOLA, UNIT_WEIGHT_KN_M3
from pierfit.kernels.mechanics.fibre_frame.frame import ABOUT_X, ABOUT_Y, ABOUT_Z, Beams, Structure, X, Y, Z
from pierfit.kernels.numerics.arrays import Array, Floats, Ints
from pierfit.kernels.piers.arch.capacity import VOID_BAND, Section, section_of, torsion_shape
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.standards.road.arch_diagnosis import BAR_HARDENING, MODULUS_RATIO

#: What of the frame an analysis needs. The arch lies in one plane, so load along the bridge moves it ``in_plane``
#: only, and its small vibrations are either that or ``out_of_plane``. Load across the bridge moves it every way, but
#: alike on both sides of the crown, which leaves the ``left_half``.
View = Literal["in_plane", "out_of_plane", "left_half"]


class Member(NamedTuple):
    """A post, a side span, or a bay of rib or deck, numbered from the left in its group. Points are (x, z)."""

    group: Group
    number: int
    points_m: Floats

    @property
    def name(self) -> str:
        return f"{self.group}{self.number}"

    @property
    def title(self) -> Text:
        en, ja = {"rib": "rib bay", "deck": "deck span", "post": "post"}[self.group], GROUPS[self.group].ja
        return Text(f"{en} {self.number} from the left", f"{ja}（左から{self.number}番目）")


def rib_height_m(arch: Arch, x_m: Array) -> Array:
    return arch.rise_m * (1 - (2 * x_m / arch.span_m) ** 2)


def rib_thickness_mm(arch: Arch, x_m: Floats) -> Floats:
    crown_mm = arch.rib_crown_thickness_mm or arch.rib_thickness_mm
    return np.asarray(np.interp(np.abs(x_m), (0, arch.span_m / 2), (crown_mm, arch.rib_thickness_mm)))


def members_of(arch: Arch) -> list[Member]:
    """The rib, the deck and the posts, each from the left. Points run rightward, or upward."""
    bays_m = arch.span_m * (np.arange(arch.panels + 1) / arch.panels - 0.5)
    end_m, level_m = bays_m[-1] + arch.side_span_m, arch.rise_m + arch.deck_offset_m
    posts_m, count = bays_m[bays_m != 0], arch.elements_per_member + 1
    spans_m = np.array([-end_m, *bays_m, end_m]) if arch.side_span_m else bays_m
    rib_x, deck_x = (np.linspace(x_m[:-1], x_m[1:], count, axis=1) for x_m in (bays_m, spans_m))
    lines: dict[Group, tuple[Array, Array]] = {
        "rib": (rib_x, rib_height_m(arch, rib_x)),
        "deck": (deck_x, level_m),
        "post": (posts_m[:, None], np.linspace(rib_height_m(arch, posts_m), level_m, count, axis=1)),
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


class Layout:
    """Arrays run over the elements, member by member. An element's ``twin`` is its mirror image about the crown."""

    def __init__(self, arch: Arch) -> None:
        self.arch, self.members, count = arch, members_of(arch), arch.elements_per_member
        self.member = np.repeat(np.arange(len(self.members)), count)
        self.group = group = np.array([one.group for one in self.members])[self.member]
        flat_m = np.concatenate([np.stack([one.points_m[:-1], one.points_m[1:]], axis=1) for one in self.members])
        self.ends_m = np.insert(flat_m, 1, 0.0, axis=2)
        self.length_m = np.linalg.norm(self.ends_m[:, 1] - self.ends_m[:, 0], axis=1)
        middles_m = self.ends_m[:, :, X].mean(axis=1)
        self.left = middles_m < 0
        rib, deck, posts = (np.flatnonzero(group == one) for one in GROUPS)
        self.twin = np.concatenate([rib[::-1], deck[::-1], posts.reshape(-1, count)[::-1].ravel()])

        by_group = {name: section_of(arch, name) for name in GROUPS}
        self.sections: Section[Floats] = Section(*np.array([by_group[name] for name in group], dtype=float).T.copy())
        self.sections.thickness_mm[rib] = rib_thickness_mm(arch, middles_m[rib])
        own_kn_per_m = arch.book[UNIT_WEIGHT_KN_M3] * self.sections.area_mm2 / 1e6
        self.weight_kn_per_m = own_kn_per_m + arch.deck_load_kn_per_m * (group == "deck")

    def first(self, group: Group) -> int:
        """Its leftmost element; of the posts, the lowest of those."""
        return int(np.argmax(self.group == group))

    def place_of(self, element: int) -> Text:
        """Where an element is, in an engineer's words."""
        member, (x_m, _, z_m) = self.members[self.member[element]], self.ends_m[element].mean(axis=0)
        (en, ja), x, z = member.title, f"x = {x_m:.2f} m", f"z = {z_m:.2f} m"
        return Text(f"{en}, at {x} from the crown and {z}", f"{ja}のクラウンから {x}、{z} の位置")

    def beams(self) -> Beams:
        arch, sections, each = self.arch, self.sections, np.ones(len(self.group))
        peak_kpa = 1000 * arch.book[PARABOLA].peak_share * sections.concrete_mpa
        shear_modulus_kpa = 2 * peak_kpa / arch.book[PARABOLA].peak_strain / arch.book[MODULUS_RATIO]
        return Beams(
            width_m=sections.width_mm / 1e3,
            thickness_m=sections.thickness_mm / 1e3,
            void_m2=sections.void_mm2 / 1e6,
            void_band_m=VOID_BAND * sections.void_diameter_mm / 1e3,
            face_bars=sections.face_bars.astype(np.int64),
            bar_m2=sections.bar_mm2 / 1e6,
            bar_depth_m=each * arch.bar_depth_mm / 1e3,
            peak_kpa=peak_kpa,
            peak_strain=each * arch.book[PARABOLA].peak_strain,
            yield_strain=each * arch.yield_strain,
            bar_hardening=each * arch.book[BAR_HARDENING],
            shear_kn=5 / 6 * shear_modulus_kpa * sections.area_mm2 / 1e6,
            torsion_knm2=shear_modulus_kpa * torsion_shape(arch, sections).constant_mm4 / 1e12,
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

        supports, rigid = np.zeros((len(nodes_m), 6)), np.inf
        level, vertical = arch.footing_horizontal_kn_per_m or rigid, arch.footing_vertical_kn_per_m or rigid
        rocking = arch.footing_trans_knm_per_rad or rigid, arch.footing_long_knm_per_rad or rigid
        across = rigid if arch.bearing_trans_kn_per_m is None else arch.bearing_trans_kn_per_m
        supports[springings] = level, level, vertical, *rocking, rigid
        supports[deck_ends] = arch.bearing_long_kn_per_m, across, rigid, rigid, 0, 0
        if view == "left_half":
            supports[crown, [X, ABOUT_Y, ABOUT_Z]] = rigid
        else:
            supports[:, [Y, ABOUT_X, ABOUT_Z] if view == "in_plane" else [X, Z, ABOUT_Y]] = rigid
        beams = Beams._make(column[kept] for column in self.beams())
        structure = Structure(nodes_m, supports, end_nodes.reshape(-1, 2), ends_m, beams)
        return Part(structure, kept, int(springings[0]), crown, deck_ends.tolist())
