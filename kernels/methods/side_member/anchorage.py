"""How an anchor holds in the pier and in a member, which is often too narrow for its full length. Units: N, mm, MPa."""

import math

import numpy as np

from pierfit.kernels.core.documents import OUR_SIDE_MEMBERS
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.rules import ASSUMED, RECALLED
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member.detailing import ANCHOR_EDGE_MM, COVER_MM
from pierfit.kernels.numerics.arrays import Array, Mask, lookup
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.standards.railway import side_members as thesis

# fmt: off
DEPTH = OUR_SIDE_MEMBERS.rule("anchor_depth", ASSUMED, "anchors reach about as far into a member as on pier 5P",
    "補強部材内のアンカー定着長は 5P 橋脚の実績程度以上とする")
CONE = OUR_SIDE_MEMBERS.rule("anchor_cone", RECALLED, "the concrete cone of headed anchors, as in building practice",
    "頭付きアンカーのコーン状破壊耐力（建築の設計式による）")
DEPTH_DIAMETERS = DEPTH.constant("anchor_depth_diameters", 15.0,
    "length of an anchor in a member that needs no check of its cone, in φ",
    "コーン状破壊の照査を要しない補強部材内の定着長（径の倍数）")
CONE_FACTORS = CONE.constant("cone_factors", {"strength": 0.31, "reduction": 0.667},
    "tensile strength of a cone over √fc, and its reduction for a short-term load",
    "コーン状破壊に対する引張強度の √fc に対する比と、短期荷重に対する低減係数")
# fmt: on


def embedment_mm(pier: WallPier, designs: Designs, concrete_mpa: Array) -> Array:
    size_mm, yield_mpa = lookup(bars.size_mm, designs["anchor"]), lookup(bars.yield_mpa, designs["anchor_grade"])
    return pier.book[COVER_MM] + thesis.anchorage_mm(pier.book, size_mm, yield_mpa, concrete_mpa)


def least_depth_mm(pier: WallPier, designs: Designs) -> Array:
    return pier.book[DEPTH_DIAMETERS] * lookup(bars.size_mm, designs["anchor"])


def room_mm(pier: WallPier, designs: Designs) -> Array:
    """The longest anchor that a member holds."""
    return np.maximum(designs["width_mm"] - pier.book[COVER_MM], 0.0)


def lengths(pier: WallPier, designs: Designs) -> tuple[Array, Array, Mask]:
    """The hole in the pier, the length in the member, and whether that is cut short and so takes an end plate."""
    needed_mm = np.maximum(embedment_mm(pier, designs, designs["concrete_mpa"]), least_depth_mm(pier, designs))
    most_mm = room_mm(pier, designs)
    return embedment_mm(pier, designs, pier.concrete_mpa), np.minimum(needed_mm, most_mm), needed_mm > most_mm


def level_yield_kn(designs: Designs) -> Array:
    """Of the anchors at one level, which are all taken to yield (thesis appendix 2.3.4)."""
    one_n = lookup(bars.area_mm2, designs["anchor"]) * lookup(bars.yield_mpa, designs["anchor_grade"])
    return designs["anchor_rows"] * (one_n / 1e3)


def level_cone_kn(pier: WallPier, designs: Designs) -> Array:
    """What the cones of one level hold, at 45 degrees from end plates as deep as the member allows.

    Only the two outer rows count, as close together as they may lie. The next level, the other row and the member's
    face each cut a cone's base short, and the ellipse within what is left is a lower bound of its area.
    """
    book, cone_mm, factors = pier.book, room_mm(pier, designs), pier.book[CONE_FACTORS]
    edge_mm = book[ANCHOR_EDGE_MM] + np.maximum(designs["depth_mm"] - pier.depth_mm, 0.0) / 2
    between_mm = np.minimum(book[thesis.ANCHOR_ROWS]["band_share"] * pier.depth_mm, 2 * cone_mm)
    across_mm = between_mm + 2 * np.minimum(edge_mm, cone_mm)
    stress_mpa = factors["reduction"] * factors["strength"] * np.sqrt(designs["concrete_mpa"])
    cone_kn: Array = math.pi / 4e3 * stress_mpa * across_mm * np.minimum(designs["anchor_spacing_mm"], 2 * cone_mm)
    return cone_kn
