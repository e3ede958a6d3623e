"""Drawings of an I-section pier with its sheet."""

from collections.abc import Mapping

from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.i_section import figures as bare
from pierfit.kernels.piers.i_section.keys import ISectionPier


def figures(pier: ISectionPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
    outer, inner, wall = pier.width_mm / 2, pier.clear_width_mm / 2, pier.wall_thickness_mm / 2
    front, plan, top, weight = [], [], pier.stem_height_mm, f"{design['sheet_g_m2']:g} g/m²"
    if plies := design["wall_plies"]:
        label = Text(f"wall: {plies} × {weight}", f"壁: {weight} × {plies}層")
        front.append(box("retrofit", -inner, inner, 0, top, label))
        plan.append(Mark("segments", "retrofit", [-inner, inner] * 2, [wall, wall, -wall, -wall], label))
    if plies := design["column_plies"]:
        for side, once in (-1, Text(f"columns: {plies} × {weight}", f"柱: {weight} × {plies}層")), (1, None):
            front.append(box("retrofit", side * inner, side * outer, 0, top, once))
            plan.append(Mark("line", "retrofit", *bare.column_outline(pier, side), once))
    return bare.figures(pier, design, values, front, plan)
