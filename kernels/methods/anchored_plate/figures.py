"""The drawings of a steel jacket, with its anchors and their brackets."""

from collections.abc import Mapping

from pierfit.kernels.components.drafting import (
    Size,
    either_side,
    round_outline,
)
from pierfit.kernels.core.explain import Figure, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.outlines import grown
from pierfit.kernels.methods.anchored_plate.evaluation import BRACKET
from pierfit.kernels.methods.jackets import labels, parts
from pierfit.kernels.methods.jackets.column import figures as jacketed
from pierfit.kernels.methods.jackets.figures import Views, anchors
from pierfit.kernels.piers.column.keys import ColumnPier


def figures(pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
    bracket, plate_mm = pier.book[BRACKET], pier.book[parts.GROUT_MM] + design["thickness_mm"]
    ring = grown(pier.outline, values["anchor_offset_mm"])
    depth_mm = float(parts.embedment_mm(pier.book, design["anchor"], design["anchor_grade"]))
    half_mm, top_mm = float(ring.width_mm) / 2, bracket["height_mm"]
    reach_mm, label = half_mm + bracket["offset_mm"], Text("brackets, anchors @{:g}", "定着金具（アンカー筋 @{:g}）")
    brackets = Views(
        [box("anchor", -reach_mm, reach_mm, top_mm / 2, top_mm, label.format(design["anchor_spacing_mm"]))],
        [Size("above", either_side(pier.width_mm / 2, values["anchor_offset_mm"]), pier.along_mm / 2)],
    )
    bars = anchors(*round_outline(ring, int(values["anchor_count"])), design["anchor"], depth_mm, top_mm)
    extra = bars.over(jacketed.collar(pier, plate_mm).over(brackets))
    return jacketed.figures(pier, design, values, plate_mm, labels.plate(pier.book, design), extra)
