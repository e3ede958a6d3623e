"""Carbon sheet (炭素繊維シート) glued to an I-section pier with its fibres vertical.

It raises the yield moment much and the shear strength little, so more of it can make a pier fail in shear first.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.documents import I_PAPER
from pierfit.kernels.core.explain import Figure, Mark, Step, box, steps_at
from pierfit.kernels.core.keys import Model, key
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method, Notice
from pierfit.kernels.core.prices import Price, Quantity
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.carbon import SHEET_DESIGN_MPA, SHEET_WEIGHTS_G_M2, ply_mm
from pierfit.kernels.methods import prices
from pierfit.kernels.piers.i_section import calculation, figures, skeleton
from pierfit.kernels.piers.i_section.evaluation import assess
from pierfit.kernels.piers.i_section.keys import ISectionPier

ANCHORAGE = Price("sheet_anchorage_yen_per_m", Text("anchoring sheet into the footing", "シートの基部定着"), 30_000.0)
_MOST_TESTED_SHARE = 0.35

_ANCHOR_IT = Text(
    "The sheet must be anchored into the footing, for which the paper shows no detail, and the foundation then "
    "carries more. Neither was checked.",
    "シートはフーチングに定着する必要があり（論文に詳細なし）、基礎の負担も増える。いずれも照査していない。",
)
_UNTESTED = Text(
    "Sheet supplies over 35 % of the yield moment, more than was tested.",
    "シートの負担が曲げ降伏モーメントの35 %を超え、実験範囲外である。",
)

_TF = "{w=design.sheet_g_m2} / 1800"
# fmt: off
_STEPS = [
    ("wall_sheet_mm2", "sheet on the wall", "壁のシート断面積", "acw",
     f"{{n=design.wall_plies}} × 2 × ({{D=pier.width_mm}} − 2 × {{Dc=pier.column_width_mm}}) × {_TF}",
     I_PAPER.cite("eq. 2")),
    ("column_sheet_mm2", "sheet on one column", "柱1本のシート断面積", "acf",
     "{n=design.column_plies} × (2 × ({Dc=pier.column_width_mm} + {bc=pier.depth_mm}) − {t=pier.wall_thickness_mm})"
     f" × {_TF}", I_PAPER.cite("eq. 2")),
]
# fmt: on


class Variables(Model):
    wall_plies: int = key("plies on each face of the wall", "壁のシート層数", default=0, within=(0, 30))
    column_plies: int = key("plies round each column", "柱のシート層数", default=0, within=(0, 30))
    sheet_g_m2: float = key("weight of the sheet", "シートの目付量", default=200.0, within=(100, 1200))
    sheet_design_mpa: float = key(
        "its design strength, ff", "シートの設計強度", default=SHEET_DESIGN_MPA, within=(300, 5000), setting=True
    )


class Cfrp(Method[ISectionPier]):
    name = "cfrp"
    title = Text("vertical carbon sheet", "鉛直方向炭素繊維シート")
    pier_model = ISectionPier
    variables = Variables
    prices = (prices.SHEET, ANCHORAGE, prices.BLASTING, prices.SCAFFOLD)

    def catalogue(self, pier: ISectionPier, given: Axes) -> dict[str, Sequence[Any]]:
        return {"wall_plies": range(5), "column_plies": range(7), "sheet_g_m2": SHEET_WEIGHTS_G_M2}

    def evaluate(self, pier: ISectionPier, designs: Designs) -> Evaluation:
        on_wall, on_columns, weight = designs["wall_plies"], designs["column_plies"], designs["sheet_g_m2"]
        wall_face_mm, design_mpa = 2 * pier.clear_width_mm, designs["sheet_design_mpa"]
        wall_mm2, column_mm2 = (
            on_wall * wall_face_mm * ply_mm(weight),
            on_columns * pier.column_face_mm * ply_mm(weight),
        )
        found = assess(pier, skeleton.Sheet(wall_mm2 * design_mpa, column_mm2 * design_mpa))
        found.values |= {"wall_sheet_mm2": wall_mm2, "column_sheet_mm2": column_mm2}
        share = 1 - skeleton.bending(pier, skeleton.Sheet()).strength / 1e6 / found.values["yield_moment_knm"]
        found.notices += [Notice(_ANCHOR_IT, on_wall + on_columns > 0), Notice(_UNTESTED, share > _MOST_TESTED_SHARE)]

        height_m, round_m = pier.stem_height_mm / 1e3, 2 * (pier.width_mm + pier.depth_mm) / 1e3 + 8
        faces_m = (np.sign(on_wall) * wall_face_mm + np.sign(on_columns) * 2 * pier.column_face_mm) / 1e3
        plies_m = (on_wall * wall_face_mm + on_columns * 2 * pier.column_face_mm) / 1e3
        found.quantities = [
            Quantity("scaffold_m2", Text("scaffolding", "足場"), round_m * height_m, prices.SCAFFOLD),
            Quantity("anchorage_m", ANCHORAGE.title, faces_m, ANCHORAGE),
            Quantity("blasting_m2", Text("blasting", "表面処理"), faces_m * height_m, prices.BLASTING),
            Quantity("sheet_m2", Text("carbon sheet", "炭素繊維シート"), plies_m * height_m, prices.SHEET, weight),
        ]
        return found

    def steps(self, pier: ISectionPier) -> Iterator[Step]:
        yield from steps_at("", None, _STEPS)
        yield from calculation.steps(pier, with_sheet=True)

    def figures(self, pier: ISectionPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        outer, inner, top, wall = (
            pier.width_mm / 2,
            pier.clear_width_mm / 2,
            pier.stem_height_mm,
            pier.wall_thickness_mm / 2,
        )
        front, plan, weight = [], [], f"{design['sheet_g_m2']:g} g/m²"
        if plies := design["wall_plies"]:
            label = Text(f"wall: {plies} × {weight}", f"壁: {weight} × {plies}層")
            front.append(box("retrofit", -inner, inner, 0, top, label))
            plan.append(Mark("segments", "retrofit", [-inner, inner] * 2, [wall, wall, -wall, -wall], label))
        if plies := design["column_plies"]:
            label = Text(f"columns: {plies} × {weight}", f"柱: {weight} × {plies}層")
            for side in (-1, 1):
                front.append(box("retrofit", side * inner, side * outer, 0, top, label if side < 0 else None))
                plan.append(Mark("line", "retrofit", *figures.column_outline(pier, side), label if side < 0 else None))
        curve = figures.skeleton_curve(pier, values, with_sheet=True)
        return [figures.elevation(pier, front), figures.plan(pier, plan), curve]


METHODS = (Cfrp(),)
