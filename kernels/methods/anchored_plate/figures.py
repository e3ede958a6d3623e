"""The drawings of a steel jacket, with its anchors and their brackets."""

from collections.abc import Mapping

import numpy as np

from pierfit.kernels.components.stem.figures import outline_mark
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.outlines import Outline, grown
from pierfit.kernels.methods.anchored_plate.evaluation import BRACKET
from pierfit.kernels.methods.jackets import labels, parts
from pierfit.kernels.methods.jackets.column import figures as jacketed
from pierfit.kernels.piers.column.keys import ColumnPier


def _spread(ring: Outline, count: int, label: Text) -> Mark:
    line = outline_mark(ring, "anchor")
    along_mm = np.concatenate([[0.0], np.hypot(np.diff(line.x), np.diff(line.y)).cumsum()])
    at_mm = np.linspace(0, along_mm[-1], count, endpoint=False)
    x_mm, y_mm = (np.interp(at_mm, along_mm, one).round().tolist() for one in (line.x, line.y))
    return Mark("points", "anchor", x_mm, y_mm, label)


def figures(pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
    bracket, plate_mm = pier.book[BRACKET], pier.book[parts.GROUT_MM] + design["thickness_mm"]
    ring, count = grown(pier.outline, values["anchor_offset_mm"]), values["anchor_count"]
    half_mm, depth_mm = (
        float(ring.width_mm) / 2,
        float(parts.embedment_mm(pier.book, design["anchor"], design["anchor_grade"])),
    )
    reach_mm, top_mm, size = half_mm + bracket["offset_mm"], bracket["height_mm"], f"{count:g}-{design['anchor']}"
    front = [
        box("anchor", -reach_mm, reach_mm, top_mm / 2, top_mm, Text("brackets", "定着金具")),
        *jacketed.collar(pier, plate_mm),
        jacketed.anchors(count, half_mm, design["anchor_spacing_mm"], -depth_mm, top_mm),
    ]
    extra = jacketed.Extra(front, [_spread(ring, int(count), Text(f"anchors, {size}", f"アンカー筋 {size}"))])
    return jacketed.figures(pier, design, values, plate_mm, labels.plate(pier.book, design), extra)
