"""The calculation of tiered bars: the plain column's, and then gaps, pushover, fuse, details and quantities."""

import functools
from collections.abc import Callable, Iterator

from pierfit.kernels.components import foundation
from pierfit.kernels.components.section_state import ES, Names, Pivot
from pierfit.kernels.components.stem import bar_steps
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.core.branches import greatest, serving
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3
from pierfit.kernels.methods.tiered_bars import rules, states, variables
from pierfit.kernels.methods.tiered_bars.rules import DETAIL, DIAMETERS, FUSE, GAPS, PUSHOVER, SCATTER
from pierfit.kernels.methods.tiered_bars.states import DEPTH, DX, FAR, LF, LP, TIER_FY, H
from pierfit.kernels.piers.column import calculation
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.passed import passed

_DY, _FY = "{δy=longitudinal_yield_disp_mm}", "{φy=longitudinal_yield_curvature_per_m}"
_LEVEL2, _INSET, _HIGH = "{φr=level2_curvature_per_m}", "{ct=design.inset_mm}", "{Fmax=fuse_high_kn}"
_BAR, _SIZE, _COUNT = "{Ab=tier_bar_mm2}", "{φ=tier_diameter_mm}", "{n=tier_bar_count}"
_BOLT, _BOLTS, _SP = "{d=design.fuse_bolt_diameter_mm}", "{Af=fuse_mm2}", "{sp=design.pier_scatter_pct}"
_STEEL = known("γs", STEEL_T_PER_MM3 * 1e9)


def _of_bars(formula: Callable[[bars.Layer], str]) -> Callable[[Numbers], Working]:
    def named(numbers: Numbers) -> Working:
        group = numbers.design["bars"]
        return Working(formula(bars.layers(group)[0]), words=Text("Bars of {}.", "鉄筋は {}。").format(group))

    return named


def _graded(symbol: str, variable: str, strength_mpa: Callable[[str], float]) -> Aside:
    def named(numbers: Numbers) -> Working:
        grade = numbers.design[variable]
        return Working(known(symbol, strength_mpa(grade)), words=Text("Grade {}.", "材質は {}。").format(grade))

    return Aside(named)


# fmt: off
def _tier() -> list[StepRow]:
    return [
        ("tier_bar_mm2", "area of a tier bar", "階層化鉄筋1本の断面積", "Ab",
         Aside(_of_bars(lambda layer: bar_steps.area_of("Ab", layer.bar))), DETAIL),
        ("tier_diameter_mm", "its diameter", "階層化鉄筋の直径", "φ", Aside(f"√(4 × {_BAR} / π)"), DETAIL),
        ("tier_yield_mpa", "its yield strength", "階層化鉄筋の降伏点", "σty", _graded("σty", "grade", bars.yield_mpa),
         DETAIL),
        ("tier_depth_mm", "depth of the far tier bars", "圧縮縁から引張側の階層化鉄筋まで", "dt",
         Aside(f"{DEPTH} − {_INSET}"), GAPS),
        ("plastic_arm_mm2", "displacement for a unit curvature of the hinge", "塑性ヒンジの単位曲率あたりの変位", "Ap",
         Aside(f"{LP} × ({H} − {LP} / 2)"), PUSHOVER),
        ("elastic_disp_mm", "the rest of the yield displacement", "降伏変位のうち塑性ヒンジ以外の分", "δe",
         Aside(f"{_DY} − {{Ap=plastic_arm_mm2}} × {_FY} / 1000"), PUSHOVER),
    ]


def _gaps(pier: ColumnPier) -> Iterator[StepRow]:
    ls2, ls3 = (f"{{φls{n}=longitudinal_ls{n}_curvature_per_m}}" for n in (2, 3))
    responses = "{δrⅠ=longitudinal_type1_response_disp_mm}, {δrⅡ=longitudinal_type2_response_disp_mm}"
    yield "level2_disp_mm", "displacement at level 2", "レベル2の応答変位", "δr", f"max({responses}, {_DY})", GAPS
    yield ("level2_curvature_per_m", "curvature at level 2", "レベル2の応答曲率", "φr",
           f"min({_FY} + 1000 × ({{δr=level2_disp_mm}} − {_DY}) / {{Ap=plastic_arm_mm2}}, {ls3})", GAPS)
    for name, title, tag, curvature in (
        ("gap_min", Text("yield", "降伏時"), "y", _FY),
        ("gap_required", Text("level 2", "レベル2の応答時"), "r", _LEVEL2),
        ("gap_at_ls2", Text("limit state 2", "限界状態2"), "2", ls2),
        ("gap_max", Text("limit state 3", "限界状態3"), "3", ls3),
    ):
        yield from states.on_plain_curve(pier, names := Names(f"{name}_", title, tag, "", ""), curvature)
        yield (f"{name}_mm", f"tension gap that closes at {title.en}", f"{title.ja}に閉じる引張側の遊間", f"dx{tag}",
               f"{LP} × {curvature} × ({FAR} − {names.axis}) / 1000", GAPS)
    yield ("compression_gap_at_level2_mm", "travel of the near bars at level 2", "レベル2の圧縮側の移動量", "dyr",
           f"{LP} × {_LEVEL2} × abs({{xr=gap_required_axis_mm}} − {_INSET}) / 1000", GAPS)


def _pushover(pier: ColumnPier) -> Iterator[StepRow]:
    def names(event: str, en: str, ja: str, tag: str) -> Names:
        return Names(f"{event}_", Text(en, ja), tag, f"{event}_curvature_per_m", f"{event}_moment_knm")

    closes = Pivot(FAR, f"({DX} / {LP})", True, Text("The far bars close their gap", "引張側の遊間が閉じる状態"))
    yields = Pivot(FAR, f"(({DX} + {TIER_FY} × {LF} / {ES}) / {LP})", True,
                   Text("The far tier bars yield", "引張側の階層化鉄筋が降伏する状態"))
    yield from states.event_rows(pier, "engaged", names("engaged", "the gap's closing", "遊間が閉じるとき", "g"),
        closes)
    yield ("engage_disp_mm", "displacement when the gap closes", "遊間が閉じる変位", "δg",
           states.displacement("{φg=engaged_curvature_per_m}", "{Mg=engaged_moment_knm}"), PUSHOVER)
    yield from states.event_rows(pier, "yielded", names("yielded", "the tier's yield", "階層化鉄筋の降伏時", "t"),
        yields)
    yield ("tier_yield_kn", "load when the tier bars yield", "階層化鉄筋の降伏時の水平力", "Pt",
           f"1000 × {{Mt=yielded_moment_knm}} / {H}", PUSHOVER)
    yield ("tier_yield_disp_mm", "displacement then", "階層化鉄筋の降伏時の変位", "δt",
           states.displacement("{φt=yielded_curvature_per_m}", "{Mt=yielded_moment_knm}"), PUSHOVER)
    for n in (2, 3):
        own = names(f"tiered_ls{n}", f"the displacement of limit state {n}", f"限界状態{n}の変位で", f"t{n}")
        yield from states.event_rows(pier, f"ls{n}", own, f"{{δls{n}=longitudinal_ls{n}_disp_mm}}")
        yield (f"force_at_ls{n}_kn", f"load at limit state {n}", f"限界状態{n}の変位での水平力", f"Pls{n}",
               f"1000 × {{Mt{n}={own.moment}}} / {H}", PUSHOVER)
    shortening = f"{LP} × {{φt3=tiered_ls3_curvature_per_m}} × ({{xt3=tiered_ls3_axis_mm}} − {_INSET}) / 1000"
    yield ("compression_gap_required_mm", "compression gap needed", "圧縮側の必要遊間", "dy", greatest({
        "{dyr=compression_gap_at_level2_mm}": Text("Level 2", "レベル2の移動量"),
        shortening: Text("The shortening at limit state 3", "限界状態3の縮み量")}), GAPS)


def _fuse(pier: ColumnPier) -> Iterator[StepRow]:
    fuse, scatter = "{F=fuse_kn}", "{sf=design.fuse_scatter_pct}"
    yield ("fuse_mm2", "area of the bolts", "アンカーボルトの総断面積", "Af",
           Aside(f"{{n=design.fuse_bolts}} × π × {_BOLT}² / 4"), FUSE)
    yield ("fuse_mpa", "their tensile strength", "アンカーボルトの引張強さ", "σu",
           _graded("σu", "fuse_bolt_grade", pier.book[rules.BOLT_STRENGTH_MPA].__getitem__), FUSE)
    yield "fuse_kn", "strength of the fuse", "支承の破断耐力", "F", f"{_BOLTS} × {{σu=fuse_mpa}} / √(3) / 1000", FUSE
    yield "fuse_low_kn", "its lower bound", "破断耐力の下限", "Fmin", f"{fuse} × (1 − {scatter} / 100)", SCATTER
    yield "fuse_high_kn", "its upper bound", "破断耐力の上限", "Fmax", f"{fuse} × (1 + {scatter} / 100)", SCATTER
    yield ("plain_high_kn", "upper bound of the plain pier's strength", "通常の橋脚の終局水平耐力の上限", "Pu,max",
           Aside(f"{{Pu=longitudinal_capacity_kn}} × (1 + {_SP} / 100)"), SCATTER)
    lows = [("tier_yield", "the tier's yield load", "階層化鉄筋の降伏時の水平力", "Pt", "{Pt=tier_yield_kn}"),
            ("ls3", "the load at limit state 3", "限界状態3の変位での水平力", "Pls3", "{Pls3=force_at_ls3_kn}")]
    lows += [(f"cutoff{n}", f"the load at which cut-off {n} yields", f"段落し{n}の降伏時の水平力", f"PyT{n}",
              f"{{S=longitudinal_cutoff{n}_damage_mode}} × {{Py0=longitudinal_first_yield_kn}}")
             for n in range(1, len(pier.cutoffs) + 1)]
    for name, en, ja, symbol, load in lows:
        yield (f"{name}_low_kn", f"lower bound of {en}", f"{ja}の下限", f"{symbol},min",
               Aside(f"{load} × (1 − {_SP} / 100)"), SCATTER)


def _pitch(pier: ColumnPier, layer: bars.Layer) -> str:
    """`variables.pitch_mm`."""
    width, count = "{B=pier.width_mm}", known("n", layer.bars)
    if pier.shape == "circular":
        return f"π × ({width} − 2 × {_INSET}) / {count}"
    line = f"{width} − 2 × {_INSET}" if pier.shape == "rectangular" else f"{width} − {DEPTH}"
    return f"({line}) / ({count} − 1)" if layer.bars > 1 else line


def _details(pier: ColumnPier) -> list[StepRow]:
    ends, bolt = (f"{pier.book[DIAMETERS][name]:g}" for name in ("bar_ends", "bolt"))
    rise = {LF: Text("The free length", "アンボンド長"),
            f"{H} × (1 − {{Py0=longitudinal_first_yield_kn}} / {_HIGH})":
            Text("The height at which the plain section bears the fuse", "通常の断面が支承の破断力に耐える高さ")}
    return [
        ("innermost_mm", "depth of the column's innermost bars", "最も内側の軸方向鉄筋の芯かぶり", "",
         Aside(known("c", variables.innermost_mm(pier))), DETAIL),
        ("least_pitch_mm", "pitch that the end plates need", "定着板に必要な間隔", "",
         Aside(f"{_SIZE} + {pier.book[rules.PLATE_ROOM_MM]:g}"), DETAIL),
        ("tier_pitch_mm", "pitch of the tier bars", "階層化鉄筋の間隔", "p", _of_bars(functools.partial(_pitch, pier)),
         DETAIL),
        ("tier_rise_mm", "height to which they must rise", "階層化鉄筋の必要高さ", "Lr", Aside(greatest(rise)), DETAIL),
        ("tier_bar_length_mm", "length of a tier bar", "階層化鉄筋の長さ", "L",
         f"{{Lr=tier_rise_mm}} + {ends} × {_SIZE}",
         DETAIL),
        ("tier_bar_count", "plates and chambers", "定着板と遊間部", "n",
         _of_bars(lambda layer: "2 × " * (pier.shape != "circular") + known("n", layer.bars)), DETAIL),
        ("sheath_m", "sheaths", "シース", "", f"{_COUNT} × {LF} / 1000", DETAIL),
        ("fuse_bolt_t", "anchor bolts", "アンカーボルト", "", f"{_STEEL} × {_BOLTS} × {bolt} × {_BOLT} / 10⁹", DETAIL),
        ("rebar_t", "tier bars", "階層化鉄筋", "", f"{_STEEL} × {_COUNT} × {_BAR} × {{L=tier_bar_length_mm}} / 10⁹",
         DETAIL),
    ]
# fmt: on


def _passed(pier: ColumnPier, numbers: Numbers, direction: str) -> foundation.Passed:
    """Along the bridge only the fuse limits the force."""
    plain = passed(pier, numbers, direction)
    plain = plain._replace(bare=plain.strength)
    if direction != LONGITUDINAL:
        return plain
    return plain._replace(strength=f"max({plain.strength}, {_HIGH})", coefficient="", required="")


def steps(pier: ColumnPier) -> Iterator[Step]:
    below = list(foundation.steps(pier, functools.partial(_passed, pier)))
    names = {step.name for step in below}
    yield from (step for step in calculation.steps(pier) if step.name not in names)
    rows = [*_tier(), *_gaps(pier), *_pushover(pier), *_fuse(pier), *_details(pier)]
    yield from steps_at("", None, serving("level2_disp_mm", rows))
    yield from below
