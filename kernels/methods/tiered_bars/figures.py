"""The drawings and the pushover curve of tiered bars."""

from collections.abc import Mapping

import numpy as np

from pierfit.kernels.components import foundation
from pierfit.kernels.components.drafting import (
    Part,
    Size,
    drafted,
    uprights,
)
from pierfit.kernels.components.stem.figures import elevation
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.components.stem.layout import face_layer
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.tiered_bars import evaluation, pushover
from pierfit.kernels.methods.tiered_bars.rules import PLATE_ROOM_MM
from pierfit.kernels.numerics.arrays import over
from pierfit.kernels.piers.column import figures as column_figures
from pierfit.kernels.piers.column.keys import ColumnPier


def _pushover(pier: ColumnPier, design: Design, values: Mapping[str, float]) -> Figure:
    tier = evaluation.tier_of(pier, {name: np.asarray(value) for name, value in design.items()})
    loaded, hinge = evaluation.model_of(pier, evaluation.plain_of(pier).flexure, int(tier.bars))
    last = pushover.Events(*over(pushover.events, *tier, shared=(loaded, hinge))).last_curvature_per_mm
    curvatures = last * np.linspace(0, 1, 61)[1:] ** 1.5
    _, moments_nmm = pushover.along_curve(loaded, curvatures)
    at_mm = (hinge.plastic_mm2 * curvatures + hinge.elastic_mm_per_nmm * moments_nmm).round(2).tolist()
    loads_kn = (moments_nmm / (1e3 * pier.shear_span_mm)).round(1).tolist()
    fuse = Text("the fuse breaks", "支承の破断範囲")
    marks = [
        box("demand", 0, max(at_mm[-1], hinge.ls3_mm), values["fuse_low_kn"], values["fuse_high_kn"], fuse),
        column_figures.bilinear(LONGITUDINAL, values, "before", Text("without the tier", "階層化鉄筋なし")),
        Mark("line", "capacity", [0, *at_mm], [0, *loads_kn], Text("with the tier", "階層化鉄筋あり")),
    ]
    for label, x_mm in (
        (Text("level 2", "レベル2"), values["level2_disp_mm"]),
        (Text("the gap closes", "遊間が閉じる"), values["engage_disp_mm"]),
        (Text("the tier yields", "階層化鉄筋の降伏"), values["tier_yield_disp_mm"]),
        (Text("limit state 3", "限界状態3"), hinge.ls3_mm),
    ):
        marks.append(Mark("points", "series", [x_mm], [float(np.interp(x_mm, at_mm, loads_kn))], label))
    return Figure(Text("pushover along the bridge", "荷重－変位関係（橋軸方向）"), *column_figures.CURVE_AXES, marks)


def _chamber(design: Design, room_mm: float) -> Figure:
    """The end of one bar. The gaps are to scale; the plate is drawn to the room that is kept for it."""
    bar_mm = bars.diameter_mm(bars.layers(design["bars"])[0].bar)
    above_mm, below_mm, half_mm = design["tension_gap_mm"], design["compression_gap_mm"], bar_mm / 2 + room_mm / 4
    roof_mm, wall_mm = below_mm + bar_mm + above_mm, half_mm + 5
    top_mm, sheath_mm, edge_mm = roof_mm + 2 * bar_mm, bar_mm / 2 + 4, 3 * wall_mm
    x = [wall_mm, wall_mm, sheath_mm, sheath_mm, edge_mm, edge_mm]
    y = [0, roof_mm, roof_mm, top_mm, top_mm, -bar_mm]
    concrete = Text("chamber: indicative, but for its gaps", "空隙部（遊間以外の形状は参考）")
    marks: list[Part] = [
        Mark("area", "indicative", x + [-one for one in x[::-1]], y + y[::-1], concrete),
        box("anchor", -half_mm, half_mm, below_mm, below_mm + bar_mm, Text("end plate", "定着板")),
        box("new_bar", -bar_mm / 2, bar_mm / 2, below_mm + bar_mm, top_mm + bar_mm, Text("tier bar", "階層化鉄筋")),
    ]
    marks += [
        Size("right", [roof_mm - above_mm, roof_mm], half_mm, "dx="),
        Size("left", [0, below_mm], -half_mm, "dy="),
    ]
    return drafted(Text("the gaps at a bar's end", "鉄筋端部の遊間"), marks)


def figures(pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
    inset_mm, count = design["inset_mm"], bars.layers(design["bars"])[0].bars
    label, z_mm = Text(f"tier bars {design['bars']}", f"階層化鉄筋 {design['bars']}"), pier.along_mm / 2 - inset_mm
    x_mm, y_mm = (axis.round().tolist() for axis in face_layer(pier, count, inset_mm, inset_mm))
    length_mm, free_mm = round(values["tier_bar_length_mm"]), design["free_length_mm"]
    upright: list[Part] = [
        uprights("new_bar", [-z_mm, z_mm], 0, length_mm, label),
        uprights("anchor", [-z_mm, z_mm], 0, free_mm, Text("unbonded", "アンボンド区間")),
        Size("right", [0, free_mm], z_mm),
        Size("right", [0, length_mm], z_mm),
    ]
    inset = Size("right", [-z_mm - inset_mm, -z_mm], max(x_mm) if pier.shape != "circular" else 0)
    return [
        elevation(pier, pier.outline, upright, side=True),
        column_figures.plan(pier, in_front=[Mark("points", "new_bar", x_mm, y_mm, label), inset]),
        _chamber(design, pier.book[PLATE_ROOM_MM]),
        _pushover(pier, design, values),
        *foundation.figures(pier),
    ]
