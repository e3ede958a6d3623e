"""The drawings of a column in its jacket, and its curves before and after."""

import contextlib
from collections.abc import Mapping

from pierfit.kernels.components.stem.figures import elevation, outline_mark
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.outlines import grown
from pierfit.kernels.methods.jackets import parts
from pierfit.kernels.methods.jackets.column.bill import hinge_wrap_mm
from pierfit.kernels.piers.column.evaluation import as_it_stands
from pierfit.kernels.piers.column.figures import bilinear, curve, plan
from pierfit.kernels.piers.column.keys import ColumnPier


def figures(pier: ColumnPier, design: Design, values: Mapping[str, float], t_mm: float, label: Text) -> list[Figure]:
    """``t_mm`` is the jacket's thickness. Carbon sheet has none, and is drawn as a line."""
    half_mm, outline = pier.width_mm / 2 + t_mm, grown(pier.outline, t_mm)
    front = [box("retrofit", -half_mm, half_mm, 0, pier.stem_height_mm, label)]
    ring = [outline_mark(outline, "retrofit", label, filled=t_mm > 0)]
    if plies := design.get("hinge_layers"):
        top_mm = hinge_wrap_mm(pier)
        more = Text(f"{plies} more as hoops, to {top_mm:,.0f} mm", f"高さ {top_mm:,.0f} mm まで周方向{plies}層を追加")
        front.append(box("anchor", -half_mm, half_mm, 0, top_mm, more))
        ring.append(outline_mark(outline, "anchor", more, filled=False))
    behind, in_front = (ring, _new_bars(pier, design) if "bar" in design else []) if t_mm else ([], ring)
    found = [elevation(pier, pier.outline, front), plan(pier, behind, in_front)]
    for direction in pier.checked_directions:
        before = []
        with contextlib.suppress(UnsolvableError):
            before.append(bilinear(direction, as_it_stands(pier).found.values, "before", Text("as it stands", "現況")))
        found.append(curve(direction, values, before))
    return found


def _new_bars(pier: ColumnPier, design: Design) -> list[Mark]:
    ring, share = grown(pier.outline, design["thickness_mm"] - pier.book[parts.BAR_DEPTH_MM]), design["anchored_pct"]
    label = Text(f"new bars, {share:g} % anchored", f"補強鉄筋（定着率 {share:g} %）")
    marks = [outline_mark(ring, "bar", label, filled=False)]
    if count := design["cross_ties"]:
        x_mm = [float(ring.width_mm) * ((n + 1) / (count + 1) - 0.5) for n in range(count) for _ in range(2)]
        y_mm = [-float(ring.depth_mm) / 2, float(ring.depth_mm) / 2] * count
        marks.append(Mark("segments", "anchor", x_mm, y_mm, Text("cross ties", "中間貫通鋼材")))
    return marks
