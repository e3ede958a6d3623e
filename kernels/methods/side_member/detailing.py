"""Where a member's bars and anchors lie. The thesis leaves that to the drawing, so it is our choice. Units: mm."""

import numpy as np

from pierfit.kernels.core.documents import OUR_SIDE_MEMBERS
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.rules import ASSUMED, RuleBook
from pierfit.kernels.materials import bars
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.numerics.compiled import formula
from pierfit.kernels.standards.railway.side_members import ANCHORAGE_DIAMETERS

# fmt: off
DETAILING = OUR_SIDE_MEMBERS.rule("detailing", ASSUMED, "detailing and fit", "補強部材の構造細目と配置")
FIRST_ROW_MM = DETAILING.constant("first_row_mm", 140.0, "a member's face to its outer bars", "軸方向鉄筋の芯かぶり")
ROW_PITCH_MM = DETAILING.constant("row_pitch_mm", 125.0, "row to row of a member's bars", "軸方向鉄筋の段間隔")
BAR_GAP = DETAILING.constant("bar_gap", {"mm": 40.0, "diameters": 1.5}, "least gap between bars",
    "軸方向鉄筋の最小あき")
COVER_MM = DETAILING.constant("cover_mm", 100.0, "cover to stirrups and anchors", "せん断補強鉄筋とアンカーのかぶり")
ANCHOR_EDGE_MM = DETAILING.constant("anchor_edge_mm", 150.0, "edge distance of anchors", "アンカーの縁端距離")
ANCHOR_PITCH = DETAILING.constant("anchor_pitch", 5.0, "least pitch of anchors, in φ", "アンカーの最小間隔（径の倍数）")
# fmt: on


@formula
def levels(length_mm: Array, spacing_mm: Array) -> Array:
    """How many things stand along a length at a spacing, the first at its start."""
    return np.floor(np.maximum(length_mm / spacing_mm + 1e-9, -1.0)) + 1


@formula
def anchor_count(edge_mm: float, rows: Array, spacing_mm: Array, reach_mm: Array) -> Array:
    """n_a: the anchors of one side within the reach."""
    return rows * levels(reach_mm - edge_mm, spacing_mm)


@formula
def anchor_total(edge_mm: float, rows: Array, spacing_mm: Array, length_mm: Array) -> Array:
    return 2 * rows * levels(length_mm - 2 * edge_mm, spacing_mm)


def least_pitch_mm(book: RuleBook, size_mm: Array) -> Array:
    """Centre to centre of bars at the least clear spacing."""
    return size_mm + np.maximum(book[BAR_GAP]["mm"], book[BAR_GAP]["diameters"] * size_mm)


def radius_mm(bar: str) -> float:
    """By its name or by its area, whichever is more."""
    return max(bars.size_mm(bar), bars.diameter_mm(bar)) / 2


def placed(book: RuleBook, text: str) -> list[tuple[bars.Layer, float]]:
    """Each layer of bars that are spelt out, with its depth."""
    return list(zip(bars.layers(text), bars.layer_depths_mm(text, book[FIRST_ROW_MM], book[ROW_PITCH_MM]), strict=True))


_OF_A_BAR = (bars.size_mm, bars.area_mm2, radius_mm)


class Layouts:
    """The bars at one end face of one member, for each layout of a batch. The last axis of a table is the layer.

    A layout with fewer layers than another is filled up with empty ones, at the depth of its last.
    """

    def __init__(self, book: RuleBook, designs: Designs) -> None:
        if "bars" in designs:
            groups = [placed(book, text) for text in designs["bars"].ravel().tolist()]
            layers = [[(n, *(of(bar) for of in _OF_A_BAR), z) for (n, bar, _), z in one] for one in groups]
            most, empty = max(map(len, groups)), [0.0] * (1 + len(_OF_A_BAR))
            table = np.array([one + [(*empty, one[-1][-1])] * (most - len(one)) for one in layers])
            columns = tuple(table.transpose(2, 0, 1).reshape(5, *designs["bars"].shape, most))
        else:
            rows = designs["rows"][..., None]
            row = np.arange(rows.max())
            columns = np.broadcast_arrays(
                designs["bars_per_row"][..., None] * (row < rows),
                *(lookup(of, designs["bar"])[..., None] for of in _OF_A_BAR),
                book[FIRST_ROW_MM] + book[ROW_PITCH_MM] * np.minimum(row, rows - 1),
            )
        count, size_mm, bar_mm2, self.radius_mm, self.depth_mm = columns
        self.area_mm2 = count * bar_mm2
        self.face_mm2 = self.area_mm2.cumsum(axis=-1)[..., -1]  # in order, so that empty layers change no digit
        self.index = np.arange(self.face_mm2.size).reshape(self.face_mm2.shape)
        self.first_mm, self.deepest_mm = self.depth_mm.min(axis=-1), self.depth_mm.max(axis=-1)
        self.anchorage_mm = book[ANCHORAGE_DIAMETERS] * size_mm.max(axis=-1)
        #: Centre to centre of the outer bars of the widest row, at the least clear spacing.
        self.row_width_mm = ((count - 1) * least_pitch_mm(book, size_mm)).max(axis=-1)
