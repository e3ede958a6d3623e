"""The calculation sheet and the figures of tiered bars."""

from collections.abc import Iterator, Mapping

import numpy as np

from pierfit.kernels.components.stem.figures import elevation
from pierfit.kernels.core.explain import Figure, Mark, Step, StepRow, box, drawing, steps_at
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.tiered_bars import evaluation, pushover
from pierfit.kernels.methods.tiered_bars.evaluation import DETAIL, FUSE, GAPS, PUSHOVER, SCATTER
from pierfit.kernels.methods.tiered_bars.variables import PLATE_ROOM_MM
from pierfit.kernels.numerics.arrays import over
from pierfit.kernels.piers.column import calculation
from pierfit.kernels.piers.column import figures as column_figures
from pierfit.kernels.piers.column.keys import LONGITUDINAL, ColumnPier
from pierfit.kernels.piers.column.layout import face_layer, outline_of

_LP, _H, _DX = "{Lp=@hinge_length_mm}", "{h=pier.shear_span_mm}", "{dx=design.tension_gap_mm}"
_Z, _F, _SF = "({D=@overall_depth_mm} / 2 − {inset=design.inset_mm})", "{F=fuse_kn}", "{sf=design.fuse_scatter_pct}"
_LEVEL2, _LF = "{φr=level2_curvature_per_m}", "{Lf=design.free_length_mm}"

# fmt: off
_ROWS: list[StepRow] = [
    ("level2_disp_mm", "displacement at level 2", "レベル2の応答変位", "R",
     "max({δr1=@type1_response_disp_mm}, {δr2=@type2_response_disp_mm}, {δy=@yield_disp_mm})", GAPS),
    ("level2_curvature_per_m", "curvature at level 2", "レベル2の応答曲率", "φr",
     f"{{φy=@yield_curvature_per_m}} + 1000 × ({{R=level2_disp_mm}} − {{δy=@yield_disp_mm}}) / ({_LP} × ({_H} − {_LP}"
     " / 2)), at most {φls3=@ls3_curvature_per_m}", GAPS),
    *((name, f"tension gap that closes {en}", f"{ja}で閉じる遊間", "dx", f"{_LP} × (ε0 + {at} / 1000 × {_Z})",
       GAPS)
      for name, en, ja, at in [
          ("gap_min_mm", "at yield", "降伏時", "{φy=@yield_curvature_per_m}"),
          ("gap_required_mm", "at level 2", "レベル2", _LEVEL2),
          ("gap_at_ls2_mm", "at limit state 2", "限界状態2", "{φls2=@ls2_curvature_per_m}"),
          ("gap_max_mm", "at limit state 3", "限界状態3", "{φls3=@ls3_curvature_per_m}"),
      ]),
    ("compression_gap_at_level2_mm", "travel of the near bars at level 2", "レベル2の圧縮側の移動量", "dy",
     f"{_LP} × |ε0 − {_LEVEL2} / 1000 × {_Z}|", GAPS),
    ("engage_disp_mm", "displacement when the gap closes", "遊間が閉じる変位", "δe",
     f"δy P / Pu + (φ − φy P / Pu) Lp (h − Lp / 2) where the far bars have moved {_DX}", PUSHOVER),
    ("tier_yield_kn", "load when the tier bars yield", "階層化鉄筋の降伏時の水平力", "Pt",
     f"M / {_H} where they have moved {_DX} + fy({{grade=design.grade}}) × {_LF} / Es", PUSHOVER),
    ("tier_yield_disp_mm", "displacement then", "階層化鉄筋の降伏時の変位", "δt", "δ at {Pt=tier_yield_kn}", PUSHOVER),
    *((f"force_at_ls{n}_kn", f"load at limit state {n}", f"限界状態{n}の変位での水平力", f"Pls{n}",
       f"M / {_H} with {{bars=design.bars}}, where δ = {{δls{n}=@ls{n}_disp_mm}}", PUSHOVER) for n in (2, 3)),
    ("compression_gap_required_mm", "compression gap needed", "圧縮側の必要遊間", "dy",
     "max({dy=compression_gap_at_level2_mm}, the near bars' shortening at {δls3=@ls3_disp_mm})", GAPS),
    ("fuse_kn", "strength of the fuse", "支承の破断耐力", "F",
     "{n=design.fuse_bolts} × π × {d=design.fuse_bolt_diameter_mm}² / 4 × fu({grade=design.fuse_bolt_grade}) / √3"
     " / 1000", FUSE),
    ("fuse_low_kn", "its lower bound", "破断耐力の下限", "F_low", f"{_F} × (1 − {_SF} / 100)", SCATTER),
    ("fuse_high_kn", "its upper bound", "破断耐力の上限", "F_high", f"{_F} × (1 + {_SF} / 100)", SCATTER),
    ("tier_pitch_mm", "pitch of the tier bars", "階層化鉄筋の間隔", "p",
     "the line at {inset=design.inset_mm}, divided among {bars=design.bars}", DETAIL),
    ("tier_bar_length_mm", "length of a tier bar", "階層化鉄筋の長さ", "L",
     f"max({_LF}, {_H} × (1 − {{Py0=@first_yield_kn}} / {{F_high=fuse_high_kn}})) + 60 diameters", DETAIL),
]
# fmt: on


def steps(pier: ColumnPier) -> Iterator[Step]:
    yield from calculation.steps(pier)
    yield from steps_at("", None, [(*row[:4], row[4].replace("@", f"{LONGITUDINAL}_"), row[5]) for row in _ROWS])


def _pushover(pier: ColumnPier, design: Design, values: Mapping[str, float]) -> Figure:
    own = evaluation.along_bridge(dict(values))
    tier = evaluation.tier_of(pier, {name: np.asarray(value) for name, value in design.items()})
    loaded, hinge = evaluation.model_of(pier, own, int(tier[2]))
    curvatures = over(pushover.events, *tier, shared=(loaded, hinge))[-1] * np.linspace(0, 1, 61)[1:] ** 1.5
    moments_nmm = pushover.along_curve(loaded, curvatures)[1]
    at_mm = (hinge.plastic_mm2 * curvatures + hinge.elastic_mm_per_nmm * moments_nmm).round(2).tolist()
    loads_kn = (moments_nmm / (1e3 * pier.shear_span_mm)).round(1).tolist()
    fuse = Text("the fuse breaks", "支承の破断範囲")
    marks = [
        box("demand", 0, max(at_mm[-1], own["ls3_disp_mm"]), values["fuse_low_kn"], values["fuse_high_kn"], fuse),
        column_figures.bilinear(LONGITUDINAL, values, "before", Text("without the tier", "階層化鉄筋なし")),
        Mark("line", "capacity", [0, *at_mm], [0, *loads_kn], Text("with the tier", "階層化鉄筋あり")),
    ]
    for label, x_mm in (
        (Text("level 2", "レベル2"), values["level2_disp_mm"]),
        (Text("the gap closes", "遊間が閉じる"), values["engage_disp_mm"]),
        (Text("the tier yields", "階層化鉄筋の降伏"), values["tier_yield_disp_mm"]),
        (Text("limit state 3", "限界状態3"), own["ls3_disp_mm"]),
    ):
        marks.append(Mark("points", "series", [x_mm], [float(np.interp(x_mm, at_mm, loads_kn))], label))
    return Figure(Text("pushover along the bridge", "荷重－変位関係（橋軸方向）"), *column_figures.CURVE_AXES, marks)


def _chamber(design: Design) -> Figure:
    """The end of one bar. The gaps are to scale; the plate is drawn to the room that is kept for it."""
    bar_mm = bars.diameter_mm(bars.layers(design["bars"])[0].bar)
    above_mm, below_mm, half_mm = design["tension_gap_mm"], design["compression_gap_mm"], bar_mm / 2 + PLATE_ROOM_MM / 4
    roof_mm, wall_mm = below_mm + bar_mm + above_mm, half_mm + 5
    top_mm, sheath_mm, edge_mm = roof_mm + 2 * bar_mm, bar_mm / 2 + 4, 3 * wall_mm
    x = [wall_mm, wall_mm, sheath_mm, sheath_mm, edge_mm, edge_mm]
    y = [0, roof_mm, roof_mm, top_mm, top_mm, -bar_mm]
    marks = [
        Mark("area", "soil", x + [-one for one in x[::-1]], y + y[::-1], Text("concrete", "コンクリート")),
        box("anchor", -half_mm, half_mm, below_mm, below_mm + bar_mm, Text("end plate", "定着板")),
        box("bar", -bar_mm / 2, bar_mm / 2, below_mm + bar_mm, top_mm + bar_mm, Text("tier bar", "階層化鉄筋")),
    ]
    for name, gap_mm, low_mm in (("dx", above_mm, roof_mm - above_mm), ("dy", below_mm, 0.0)):
        marks.append(Mark("segments", "demand", [half_mm] * 2, [low_mm, low_mm + gap_mm]))
        marks.append(Mark("text", "guide", [2 * wall_mm], [low_mm + gap_mm / 2], Text(*[f"{name} = {gap_mm:g}"] * 2)))
    return drawing(Text("the gaps at a bar's end", "鉄筋端部の遊間"), marks)


def figures(pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
    inset_mm, count = design["inset_mm"], int(evaluation.bar_count({"bars": np.asarray(design["bars"])}))
    label, z_mm = Text(f"tier bars {design['bars']}", f"階層化鉄筋 {design['bars']}"), pier.along_mm / 2 - inset_mm
    x_mm, y_mm = (axis.round().tolist() for axis in face_layer(pier, count, inset_mm, inset_mm))
    sides_mm = [-z_mm, -z_mm, z_mm, z_mm]
    upright = [
        Mark("segments", "retrofit", sides_mm, [0, values["tier_bar_length_mm"]] * 2, label),
        Mark("segments", "anchor", sides_mm, [0, design["free_length_mm"]] * 2, Text("unbonded", "アンボンド区間")),
    ]
    return [
        elevation(pier, outline_of(pier), upright, side=True),
        column_figures.plan(pier, in_front=[Mark("points", "retrofit", x_mm, y_mm, label)]),
        _chamber(design),
        _pushover(pier, design, values),
    ]
