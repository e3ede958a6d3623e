"""Drawings of a stem, to which a method adds its own marks. An outline's depth runs along the bridge."""

from collections.abc import Sequence

import numpy as np

from pierfit.kernels.components.stem.keys import SolidStem
from pierfit.kernels.core.explain import Figure, Mark, Role, box, drawing
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.outlines import Outline

EXISTING_PIER = Text("pier", "既設橋脚")
_GROUND_MM = 1500


def outline_mark(outline: Outline, role: Role, label: Text | None = None, filled: bool = True) -> Mark:
    """A closed outline in plan, with its depth upward."""
    quarter = np.linspace(0, np.pi / 2, 13 if outline.radius_mm else 1)
    x = outline.width_mm / 2 - outline.radius_mm * (1 - np.cos(quarter))
    y = outline.depth_mm / 2 - outline.radius_mm * (1 - np.sin(quarter))
    x, y = np.concatenate([x, -x[::-1], -x, x[::-1], x[:1]]), np.concatenate([y, y[::-1], -y, -y[::-1], y[:1]])
    return Mark("area" if filled else "line", role, x.round(1).tolist(), y.round(1).tolist(), label)


def elevation(pier: SolidStem, outline: Outline, retrofit: Sequence[Mark] = (), side: bool = False) -> Figure:
    """The face across the bridge, or the ``side`` face, from the footing up."""
    half_mm = float(outline.depth_mm if side else outline.width_mm) / 2
    ground_mm = half_mm + _GROUND_MM
    marks = [box("existing", -half_mm, half_mm, 0, pier.stem_height_mm, EXISTING_PIER), *retrofit]
    if pier.buried_depth_mm:
        marks.insert(0, box("soil", -ground_mm, ground_mm, 0, pier.buried_depth_mm, Text("soil", "土被り")))
    for n, cutoff in enumerate(pier.cutoffs, 1):
        marks.append(Mark("line", "guide", [-half_mm, half_mm], [cutoff.height_mm] * 2))
        if not side:
            label = Text(f"cut-off {n}: {cutoff.bars}", f"段落し{n}: {cutoff.bars}")
            marks.append(Mark("text", "guide", [0], [cutoff.height_mm], label))
    marks += [
        Mark("segments", "guide", [-ground_mm, ground_mm, 0, 0], [0, 0, pier.stem_height_mm, pier.shear_span_mm]),
        Mark("points", "demand", [0], [pier.shear_span_mm], Text("inertia force", "慣性力の作用位置")),
    ]
    return drawing(Text("side elevation", "側面図") if side else Text("front elevation", "正面図"), marks)
