"""The quantities of carbon sheet on an arch, measured along the members' axes."""

import numpy as np

from pierfit.kernels.core.documents import OUR_ARCH
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import prices
from pierfit.kernels.methods.arch_cfrp.variables import WRAPPED
from pierfit.kernels.piers.arch.keys import GROUPS, Group
from pierfit.kernels.piers.arch.layout import Layout

PRICES = (prices.SCAFFOLD, prices.BLASTING, prices.SHEET)
BILLED = OUR_ARCH.rule("sheet_bill", ASSUMED, "the quantities of carbon sheet", "炭素繊維シートの数量")
LAP_MM = BILLED.constant("sheet_lap_mm", 200.0, "the lap of each hoop of sheet", "シートの継手長")


def size_of(layout: Layout, group: Group) -> tuple[float, float]:
    """The area of a group's faces in m2, and its length in m."""
    own, round_m = layout.group == group, 2 * (layout.sections.width_mm + layout.sections.thickness_mm) / 1e3
    return float(round_m[own] @ layout.length_m[own]), float(layout.length_m[own].sum())


def quantities(layout: Layout, designs: Designs) -> list[Quantity]:
    lines = []
    for group in WRAPPED:
        (face_m2, length_m), layers, (en, ja) = size_of(layout, group), designs[f"{group}_layers"], GROUPS[group]
        worked_m2, ply_m2 = np.sign(layers) * face_m2, face_m2 + layout.arch.book[LAP_MM] / 1e3 * length_m
        sheet = Text(f"{en}: hoop plies", f"{ja}: 周方向シート")
        lines += [
            Quantity("scaffold_m2", Text(f"{en}: scaffolding", f"{ja}: 足場"), worked_m2, prices.SCAFFOLD),
            Quantity("blasting_m2", Text(f"{en}: blasting", f"{ja}: 表面処理"), worked_m2, prices.BLASTING),
            Quantity("sheet_m2", sheet, layers * ply_m2, prices.SHEET, designs["sheet_g_m2"]),
        ]
    return lines
