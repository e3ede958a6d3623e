"""The drawings of a column in its jacket, and its curves before and after."""

import contextlib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.figures import elevation, outline_mark
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.outlines import grown
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets.column import bill
from pierfit.kernels.piers.column.evaluation import as_it_stands
from pierfit.kernels.piers.column.figures import bilinear, curve, plan
from pierfit.kernels.piers.column.keys import ColumnPier


class Extra(NamedTuple):
    """Marks to draw over the jacket."""

    elevation: Sequence[Mark] = ()
    plan: Sequence[Mark] = ()


def figures(
    pier: ColumnPier, design: Design, values: Mapping[str, float], t_mm: float, label: Text, extra: Extra | None = None
) -> list[Figure]:
    """``t_mm`` is the jacket's thickness. Carbon sheet has none, and is drawn as a line."""
    extra = extra or Extra()
    half_mm, outline = pier.width_mm / 2 + t_mm, grown(pier.outline, t_mm)
    front = [box("retrofit", -half_mm, half_mm, 0, pier.stem_height_mm, label)]
    ring = [outline_mark(outline, "retrofit", label, filled=t_mm > 0)]
    if plies := design.get("hinge_layers"):
        top_mm = float(bill.hinge_zone_mm(pier))
        more = Text(f"{plies} more as hoops, to {top_mm:,.0f} mm", f"高さ {top_mm:,.0f} mm まで周方向{plies}層を追加")
        front.append(box("anchor", -half_mm, half_mm, 0, top_mm, more))
        ring.append(outline_mark(outline, "anchor", more, filled=False))
    behind, in_front = (ring, extra.plan) if t_mm else ([], ring)
    found = [elevation(pier, pier.outline, [*front, *extra.elevation]), plan(pier, behind, in_front)]
    for direction in pier.checked_directions:
        before = []
        with contextlib.suppress(UnsolvableError):
            before.append(bilinear(direction, as_it_stands(pier).found.values, "before", Text("as it stands", "現況")))
        found.append(curve(direction, values, before))
    return found + foundation.figures(pier)


def anchors(count: float, half_mm: float, pitch_mm: float, bottom_mm: float, top_mm: float) -> Mark:
    """Those of one face, in elevation."""
    across = int(2 * half_mm // pitch_mm) + 1
    x_mm = [round(pitch_mm * (n - (across - 1) / 2), 1) for n in range(across) for _ in range(2)]
    label = Text(
        f"{count:g} bars drilled {-bottom_mm:,.0f} mm into the footing",
        f"フーチング定着 {count:g} 本、定着長 {-bottom_mm:,.0f} mm",
    )
    return Mark("segments", "bar", x_mm, [bottom_mm, top_mm] * across, label)


def cage(pier: ColumnPier, design: Design, values: Mapping[str, float], inset_mm: float) -> Extra:
    """The bars and ties of a jacket of concrete or mortar."""
    ring, share = grown(pier.outline, design["thickness_mm"] - inset_mm), design["anchored_pct"]
    label = Text(f"new bars, {share:g} % anchored", f"補強鉄筋（定着率 {share:g} %）")
    front, marks, half_mm = list[Mark](), [outline_mark(ring, "bar", label, filled=False)], float(ring.width_mm) / 2
    if count := values["anchor_count"]:
        depth_mm = float(parts.embedment_mm(pier.book, design["bar"], design["bar_grade"]))
        front.append(anchors(count, half_mm, 100 * design["bar_spacing_mm"] / share, -depth_mm, 0.0))
    if more := design.get("hinge_ties", 0):
        top_mm = values["hinge_zone_mm"]
        text = Text(f"{more} more ties, to {top_mm:,.0f} mm", f"高さ {top_mm:,.0f} mm まで中間貫通鋼材{more}本を追加")
        front.append(box("anchor", -half_mm, half_mm, 0, top_mm, text))
    if count := design["cross_ties"] + more:
        x_mm = [half_mm * (2 * (n + 1) / (count + 1) - 1) for n in range(count) for _ in range(2)]
        y_mm = [-float(ring.depth_mm) / 2, float(ring.depth_mm) / 2] * count
        marks.append(Mark("segments", "anchor", x_mm, y_mm, Text("cross ties", "中間貫通鋼材")))
    return Extra(front, marks)


def collar(pier: ColumnPier, plate_mm: float) -> list[Mark]:
    """In elevation, on the flat faces."""
    size_mm, radius_mm = pier.book[detailing.COLLAR]["size_mm"], float(pier.outline.radius_mm)
    half_mm = pier.width_mm / 2 - radius_mm if radius_mm else pier.width_mm / 2 + plate_mm + size_mm
    return [box("anchor", -half_mm, half_mm, 0, size_mm, Text("collar", "下端拘束用形鋼"))] if half_mm else []
