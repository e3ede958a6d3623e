"""The calculation sheet of tiered bars."""

import functools
from collections.abc import Iterator

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.core.steps import Step, StepRow
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.tiered_bars.rules import DETAIL, DIAMETERS, FUSE, GAPS, PUSHOVER, SCATTER
from pierfit.kernels.piers.column import calculation
from pierfit.kernels.piers.column.calculation import noted
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.passed import passed

_LP, _H, _DX = "{Lp=@hinge_length_mm}", "{h=pier.shear_span_mm}", "{dx=design.tension_gap_mm}"
_Z, _F, _SF = "({D=@overall_depth_mm} / 2 − {inset=design.inset_mm})", "{F=fuse_kn}", "{sf=design.fuse_scatter_pct}"
_LEVEL2, _LF = "{φr=level2_curvature_per_m}", "{Lf=design.free_length_mm}"
_STRAIN = "ε0 is the centre's strain in balance", "ε0 は釣合い時の断面中心のひずみ"
_ENGAGED, _YIELDED = "δy P / Pu + (φ − φy P / Pu) Lp (h − Lp / 2)", f"{_DX} + fy({{grade=design.grade}}) × {_LF} / Es"
_NEAR, _LS3 = "{dy=compression_gap_at_level2_mm}", "{δls3=@ls3_disp_mm}"
_INSET, _BARS = "{inset=design.inset_mm}", "{bars=design.bars}"

# fmt: off
_ROWS: list[StepRow] = [
    ("level2_disp_mm", "displacement at level 2", "レベル2の応答変位", "R",
     "max({δr1=@type1_response_disp_mm}, {δr2=@type2_response_disp_mm}, {δy=@yield_disp_mm})", GAPS),
    ("level2_curvature_per_m", "curvature at level 2", "レベル2の応答曲率", "φr",
     "min({φy=@yield_curvature_per_m} + 1000 × ({R=level2_disp_mm} − {δy=@yield_disp_mm})"
     f" / ({_LP} × ({_H} − {_LP} / 2)), {{φls3=@ls3_curvature_per_m}})", GAPS),
    *((name, f"tension gap that closes {en}", f"{ja}で閉じる遊間", "dx",
       noted(f"{_LP} × (ε0 + {at} / 1000 × {_Z})", *_STRAIN), GAPS)
      for name, en, ja, at in [
          ("gap_min_mm", "at yield", "降伏時", "{φy=@yield_curvature_per_m}"),
          ("gap_required_mm", "at level 2", "レベル2", _LEVEL2),
          ("gap_at_ls2_mm", "at limit state 2", "限界状態2", "{φls2=@ls2_curvature_per_m}"),
          ("gap_max_mm", "at limit state 3", "限界状態3", "{φls3=@ls3_curvature_per_m}"),
      ]),
    ("compression_gap_at_level2_mm", "travel of the near bars at level 2", "レベル2の圧縮側の移動量", "dy",
     f"abs(2 × {_LP} × {_LEVEL2} / 1000 × {_Z} − {{dx=gap_required_mm}})", GAPS),
    ("engage_disp_mm", "displacement when the gap closes", "遊間が閉じる変位", "δe",
     noted(_ENGAGED, f"the far bars have moved {_DX}", f"引張側鉄筋の移動量が {_DX} のとき"), PUSHOVER),
    ("tier_yield_kn", "load when the tier bars yield", "階層化鉄筋の降伏時の水平力", "Pt",
     noted(f"M / {_H}", f"they have moved {_YIELDED}", f"移動量が {_YIELDED} のとき"), PUSHOVER),
    ("tier_yield_disp_mm", "displacement then", "階層化鉄筋の降伏時の変位", "δt",
     Text("δ at {Pt=tier_yield_kn}", "{Pt=tier_yield_kn} のときの δ"), PUSHOVER),
    *((f"force_at_ls{n}_kn", f"load at limit state {n}", f"限界状態{n}の変位での水平力", f"Pls{n}",
       noted(f"M / {_H}", f"with {_BARS}, where δ = {at}", f"{_BARS} を考慮、δ = {at} のとき"), PUSHOVER)
      for n, at in ((2, "{δls2=@ls2_disp_mm}"), (3, _LS3))),
    ("compression_gap_required_mm", "compression gap needed", "圧縮側の必要遊間", "dy",
     Text(f"max({_NEAR}, the near bars' shortening at {_LS3})", f"max({_NEAR}, {_LS3} での圧縮側鉄筋の縮み量)"), GAPS),
    ("fuse_kn", "strength of the fuse", "支承の破断耐力", "F",
     noted("{n=design.fuse_bolts} × π × {d=design.fuse_bolt_diameter_mm}² / 4 × fu({grade=design.fuse_bolt_grade})"
           " / √3 / 1000", "fu is the grade's tensile strength", "fu は材質による引張強さ"), FUSE),
    ("fuse_low_kn", "its lower bound", "破断耐力の下限", "F_low", f"{_F} × (1 − {_SF} / 100)", SCATTER),
    ("fuse_high_kn", "its upper bound", "破断耐力の上限", "F_high", f"{_F} × (1 + {_SF} / 100)", SCATTER),
    ("tier_pitch_mm", "pitch of the tier bars", "階層化鉄筋の間隔", "p",
     Text(f"the line at {_INSET}, divided among {_BARS}", f"かぶり {_INSET} の位置の長さを {_BARS} で等分"), DETAIL),
]
# fmt: on


def steps(pier: ColumnPier) -> Iterator[Step]:
    below = {step.name: step for step in foundation.steps(pier, functools.partial(passed, pier))}
    yield from (step for step in calculation.steps(pier) if step.name not in below)
    rise = f"max({_LF}, {_H} × (1 − {{Py0=@first_yield_kn}} / {{F_high=fuse_high_kn}}))"
    length = noted(f"{rise} + {pier.book[DIAMETERS]['bar_ends']:g} φ", "φ is a bar's diameter", "φ は鉄筋径")
    last: StepRow = "tier_bar_length_mm", "length of a tier bar", "階層化鉄筋の長さ", "L", length, DETAIL
    for name, en, ja, symbol, formula, source in (*_ROWS, last):
        yield Step(name, Text(en, ja), symbol, formula, source).replacing("@", f"{LONGITUDINAL}_")
    strength = below["foundation_long_strength_kn"]
    below[strength.name] = strength._replace(formula="max({F_high=fuse_high_kn}, {Pu0=foundation_long_bare_kn})")
    yield from below.values()
