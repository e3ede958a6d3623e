"""The steps of liquefaction: F_L metre by metre, each layer's least D_E, and the push of flowing ground."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.components.ground import calculation as ground
from pierfit.kernels.components.ground.calculation import GIVEN, ROMAN, THICKNESS, fraction
from pierfit.kernels.components.ground.soil import Slice, Soil
from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Column, Numbers, Step, StepRow, Tally, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import liquefaction, resistance
from pierfit.kernels.standards.road.liquefaction import LIQUEFACTION, SPREADING, WATER_KN_M3
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

_X, _EFFECTIVE, _RL = "{x=row.depth_m}", "{σ'v=row.effective_kpa}", "{RL=row.triaxial}"
_COEFFICIENTS = {1: "ground_type1_coefficient", 2: "ground_type2_coefficient"}
_DEPTH, _RESISTANCE = Text("depth", "深さ"), Text("resistance to liquefaction", "液状化に対する抵抗率")


def _checked(soil: Soil, n: int) -> dict[float, Slice]:
    """The layer's slices that have an F_L, by the depth at which it is found."""
    own = (one for one in soil.slices if one.number == n and not math.isnan(one.resistance))
    return {soil.checked_at_m((one.top_m + one.bottom_m) / 2): one for one in own}


def _overburden(soil: Soil, depths_m: Sequence[float]) -> str:
    """The middle of a metre may lie in the layer above or below."""
    last = len(soil.given.layers)
    first, end = (min(sum(z <= x for z in soil.bounds_m), last) for x in (depths_m[0], depths_m[-1]))
    terms = [ground.bottom_overburden(first - 1)]
    for n in range(first, end + 1):
        below = f"{_X} − {ground.bottom_depth(n - 1)}"
        within = f"({below})" if first == end else f"min(max({below}, 0), {{H{n}=pier.layer{n}_thickness_m}})"
        terms.append(f"{{γ'{n}=pier.layer{n}_effective_weight_kn_m3}} × {within}")
    return " + ".join(terms)


def _corrected(soil: Soil, n: int) -> str:
    c, layer, n_1 = soil.book[liquefaction.BLOWS], soil.given.layers[n - 1], "{N1=row.blows}"
    if layer.soil == "gravel":
        size = "{D50=pier.@d50_mm}" if layer.d50_mm else known("D50", soil.book[liquefaction.SCOPE]["d50_mm"])
        return f"max(1 − {c['gravel']:g} × log({size} / {c['gravel_mm']:g}), 0) × {n_1}"
    return f"{{c1=@fines_factor}} × {n_1} + {{c2=@fines_blows}}"


def _fines_rows(soil: Soil, n: int) -> list[StepRow]:
    c, fines_pct, fines = soil.book[liquefaction.BLOWS], soil.given.layers[n - 1].fines_pct or 0, "{FC=pier.@fines_pct}"
    clean, silty = f"{c['clean_pct']:g}", f"{c['silty_pct']:g}"
    added = Working(f"({fines} − {clean}) / {c['c2_pct']:g}", f"{clean} ≤ {fines}")
    if fines_pct < c["clean_pct"]:
        factor, added = (Working(one, f"{fines} < {clean}") for one in "10")
    elif fines_pct < c["silty_pct"]:
        factor = Working(f"1 + ({fines} − {clean}) / {c['c1_pct']:g}", f"{clean} ≤ {fines} < {silty}")
    else:
        start = f"1 + ({silty} − {clean}) / {c['c1_pct']:g}"
        factor = Working(f"{start} + ({fines} − {silty}) / {c['silty_c1_pct']:g}", f"{silty} ≤ {fines}")
    return [
        ("fines_factor", "factor on N for fines", "細粒分含有率によるN値の補正係数", "c1", Aside(factor), LIQUEFACTION),
        ("fines_blows", "addition to N for fines", "細粒分含有率によるN値の補正量", "c2", Aside(added), LIQUEFACTION),
    ]


def _resistance(soil: Soil, n: int) -> Working:
    book, depths_m = soil.book, list(_checked(soil, n))
    c, r, w, rows = book[liquefaction.BLOWS], book[liquefaction.TRIAXIAL], book[liquefaction.MOTION_FACTOR], depths_m
    labels, n_a, water = [str(i + 1) for i in range(len(rows))], "{Na=row.corrected}", "{hw=water_table_depth_m}"
    triaxial = (
        f"{r['root']:g} × √({n_a} / {r['blows']:g}) + {r['gain'] * 1e6:g} / 10⁶ × max({n_a} − {r['dense']:g}, 0)^4.5"
    )
    strengths = [soil.triaxial(soil.given.layers[n - 1], x) for x in depths_m]
    second = [liquefaction.strength_ratio(book, one, 2) for one in strengths]
    factor = f"max({w['slope']:g} × {_RL} + {w['start']:g}, 1)"
    if strong := [float(one > w["strong"]) for one in strengths if max(strengths) > w["strong"]]:
        factor = f"(1 − {{j=row.strong}}) × {factor} + {{j=row.strong}} × {w['most']:g}"

    def read(name: str) -> list[tuple[int, str]]:
        return [(i, f"@{name}_{i + 1}") for i in range(len(rows))]

    # fmt: off
    strength = Tally(Text("strength, at the middle of each metre", "繰返し三軸強度比（深さ 1 m ごとの中央）"), labels, [
        Column("depth_m", _DEPTH, "x", cells=depths_m),
        Column("effective_kpa", Text("effective overburden", "有効上載圧"), "σ'v", _overburden(soil, depths_m)),
        Column("total_kpa", Text("total overburden", "全上載圧"), "σv",
            f"{_EFFECTIVE} + {WATER_KN_M3:g} × max({_X} − {water}, 0)"),
        Column("blows", Text("N at 100 kPa", "換算N値"), "N1",
            f"{c['scale_kpa']:g} × {{N=pier.@n_value}} / ({_EFFECTIVE} + {c['added_kpa']:g})"),
        Column("corrected", Text("N corrected for grains", "補正N値"), "Na", _corrected(soil, n)),
        Column("triaxial", Text("triaxial strength ratio", "繰返し三軸強度比"), "RL", triaxial, read=read("r1")),
        Column("stress", Text("stress ratio over khg", "せん断応力比と khg の比"), "L/khg",
            f"(1 − {book[liquefaction.STRESS_LOSS_PER_M]:g} × {_X}) × {{σv=row.total_kpa}} / {_EFFECTIVE}"),
        *[Column("strong", Text(f"1 if RL > {w['strong']:g}", f"RL > {w['strong']:g} なら 1"), "j", cells=strong)]
            * bool(strong),
        Column("second", Text("cw RL of type 2", "動的せん断強度比（タイプⅡ）"), "RⅡ", f"({factor}) × {_RL}", second,
            read=read("r2")),
        *(Column(f"resistance{m}", Text(f"resistance, type {m}", f"抵抗率（タイプ{ROMAN[m]}）"), f"FL{ROMAN[m]}",
            f"{own} / ({{khg{ROMAN[m]}={_COEFFICIENTS[m]}}} × {{L/khg=row.stress}})", read=read(f"fl{m}"))
          for m, own in zip(MOTION_TYPES, (_RL, "{RⅡ=row.second}"), strict=True)),
    ])
    # fmt: on
    least = min(range(len(rows)), key=lambda i: _checked(soil, n)[depths_m[i]].resistance)
    both = ", ".join(f"{{FL{ROMAN[m]}=@fl{m}_{least + 1}}}" for m in MOTION_TYPES)
    words = Text("The least is in row {}.", "{} 行目で最小となる。").format(least + 1)
    return Working(f"min({both})", words=words, tables=[strength])


def _tabled(soil: Soil, n: int, level: Case, numbers: Numbers) -> Working:
    """The least D_E that the specification's table gives in the layer."""
    book, found = soil.book, []
    for (i, x), m in itertools.product(enumerate(_checked(soil, n), 1), MOTION_TYPES):
        f_l, strength = numbers[f"@fl{m}_{i}"], numbers[f"@r{m}_{i}"]
        found.append((liquefaction.reductions(book, f_l, strength, x)[level - 1], f_l, strength, x, i, m))
    (reduction, f_l, strength, x, i, m), c = min(found), book[liquefaction.REDUCTION_CASES]
    case = "deep" if x > c["shallow_m"] else "strong" if strength > c["weak_strength"] else "weak"
    bounds = list(book[liquefaction.REDUCTION][case])
    over = [f"{fraction(one)} < " for one in bounds if one < f_l][-1:]
    under = [f" ≤ {fraction(one)}" for one in bounds if f_l <= one][:1]
    because = ["".join([*over, f"{{FL{ROMAN[m]}=@fl{m}_{i}}}", *under])]
    because.append(f"{known('x', x)} {'>' if case == 'deep' else '≤'} {c['shallow_m']:g}")
    if case != "deep":
        because.append(f"{{R=@r{m}_{i}}} {'>' if case == 'strong' else '≤'} {c['weak_strength']:g}")
    words = Text("By the specification's table, in row {}.", "示方書の表による（{} 行目）。").format(i)
    return Working(fraction(reduction), "; ".join(because), words=words)


def _reduction(soil: Soil, n: int, level: Case) -> Callable[[Numbers], Working]:
    layer, first, second = soil.given.layers[n - 1], "{DE1=pier.@de_level1}", "{DE2=pier.@de_level2}"
    own, other = (layer.de_level1, layer.de_level2)[:: 1 if level == Case.LEVEL1 else -1]

    def working(numbers: Numbers) -> Working:
        if own is not None:
            return Working(first if level == Case.LEVEL1 else second, words=GIVEN)
        if any(one.is_very_soft for one in soil.slices if one.number == n):
            c = soil.book[resistance.VERY_SOFT]
            words = Text("Very soft clay, down to {:g} m.", "深さ {:g} m までのごく軟弱な土層。").format(c["depth_m"])
            found = Working("0", f"2 × {{c=pier.@cohesion_kpa}} ≤ {c['strength_kpa']:g}", words=words)
        else:
            found = _tabled(soil, n, level, numbers)
        bounded = f"max({found.formula}, {second})" if level == Case.LEVEL1 else f"min({found.formula}, {first})"
        return found if other is None else found._replace(formula=bounded)

    return working


def steps(soil: Soil, water_table: str) -> Iterator[Step]:
    """Of the layers in `Soil.values`. ``water_table`` is the formula of its depth."""
    # fmt: off
    if soil.flow_m or any(not math.isnan(one.resistance) for one in soil.slices):
        yield from steps_at("", None, [
            ("water_table_depth_m", "depth of the water table", "地下水位の深さ", "hw", Aside(water_table),
             LIQUEFACTION),
            *(ground.coefficient_row(soil, m, name) for m, name in _COEFFICIENTS.items())])
    for n, layer in enumerate(soil.given.layers, 1):
        yield from steps_at(f"layer{n}_", ground.layer_place(n), [
            *(_fines_rows(soil, n) if layer.soil != "gravel" and _checked(soil, n) else ()),
            ("least_fl", "least resistance to liquefaction", "液状化に対する抵抗率の最小値", "FL",
             lambda _, n=n: _resistance(soil, n), LIQUEFACTION),
            *((f"least_de_level{level:d}", f"least reduction at level {level:d}",
               f"低減係数の最小値（レベル{level:d}）", "DE", _reduction(soil, n, level), LIQUEFACTION)
              for level in (Case.LEVEL1, Case.LEVEL2)),
        ])
    # fmt: on


def _index(soil: Soil) -> Working:
    if soil.given.liquefaction_index is not None:
        return Working("{PL=pier.liquefaction_index}", words=GIVEN)
    checked, c = [one for one in soil.slices if not math.isnan(one.resistance)], soil.book[liquefaction.INDEX_WEIGHT]
    if not checked or any(math.isnan(one.resistance) and one.liquefies for one in soil.slices):
        words = Text(
            "A layer that liquefies has no FL, so the crust pushes with its whole passive pressure.",
            "FL が不明な液状化層があるため、非液状化層の流動力が最大となる値とする。",
        )
        return Working(f"{soil.book[liquefaction.FLOW]['full_index']:g}", words=words)
    rows = [one for one in checked if one.resistance < 1] or checked[:1]
    share = f"max(1 − {{FL=row.resistance}}, 0) × ({c['surface']:g} − {c['loss_per_m']:g} × {_X}) × {{l=row.length_m}}"
    columns = [
        Column("depth_m", _DEPTH, "x", cells=[(one.top_m + one.bottom_m) / 2 for one in rows]),
        Column("length_m", THICKNESS, "l", cells=[one.bottom_m - one.top_m for one in rows]),
        Column("resistance", _RESISTANCE, "FL", cells=[one.resistance for one in rows]),
        Column("share", Text("share of the index", "液状化指数への寄与"), "ΔPL", share, total="@index_sum"),
    ]
    labels = [ground.layer_label(soil, one.number) for one in rows]
    return Working("{ΣΔPL=@index_sum}", tables=[Tally(Text("slices that liquefy", "液状化する土層"), labels, columns)])


class Width(NamedTuple):
    """That on which the ground pushes one pile, down to a depth."""

    bottom_m: float
    width_m: float


def _force(soil: Soil, widths: Sequence[Width]) -> Working:
    water_m, rows, least, top_m = soil.given.water_table_m, [], 0.0, 0.0
    flowing = [one for one in soil.slices if one.top_m < soil.flow_m]
    for (n, liquefies, _), group in itertools.groupby(flowing, lambda x: (x.number, x.liquefies, x.top_m < water_m)):
        least, end_m = soil.book[liquefaction.FLOW]["liquefied"] if liquefies else least, list(group)[-1].bottom_m
        for bottom_m, width_m in widths:
            if (bottom_m := min(bottom_m, end_m)) > top_m + 1e-9:
                ends_kpa = soil.total_kpa(top_m), soil.total_kpa(bottom_m)
                angle = 0.0 if liquefies else soil.given.layers[n - 1].friction_deg
                rows.append((n, bottom_m - top_m, width_m, *ends_kpa, float(not liquefies), angle, least))
                top_m = bottom_m
    layers, lengths, breadths, tops, bottoms, crusts, angles, floors = zip(*rows, strict=True)
    factor = "max({j=row.crust} × {cNL=@crust_factor} × tan(π / 4 + {φ=row.friction_deg} × π / 360)², {cL=row.least})"
    mean = "({σv1=row.top_kpa} + {σv2=row.bottom_kpa}) / 2"
    force = f"{{cs=@distance_factor}} × {{c=row.factor}} × {mean} × {{b=row.width_m}} × {{l=row.length_m}}"
    columns = [
        Column("length_m", THICKNESS, "l", cells=lengths),
        Column("width_m", Text("width for one pile", "杭1本当りの載荷幅"), "b", cells=breadths),
        Column("top_kpa", Text("total overburden at its top", "上端の全上載圧"), "σv1", cells=tops),
        Column("bottom_kpa", Text("at its bottom", "下端の全上載圧"), "σv2", cells=bottoms),
        Column("crust", Text("1 if it does not liquefy", "非液状化層は 1"), "j", cells=crusts),
        Column("friction_deg", Text("angle of friction", "内部摩擦角"), "φ", cells=angles),
        Column("least", Text("factor of liquefied soil", "液状化層の係数"), "cL", cells=floors),
        Column("factor", Text("factor", "流動力の係数"), "c", factor),
        Column("force_kn", Text("force", "流動力"), "P", force, total="@force_sum_kn"),
    ]
    table = Tally(Text("layers that flow", "流動化する土層"), [ground.layer_label(soil, n) for n in layers], columns)
    return Working("{ΣP=@force_sum_kn}", tables=[table])


def flow_rows(soil: Soil, widths: Callable[[Numbers], Sequence[Width]]) -> list[StepRow]:
    """For `steps_at` with ``spreading_``, where the ground flows. The last width ends at the pile's tip."""
    c, flow, distance = soil.book[liquefaction.DISTANCE], soil.book[liquefaction.FLOW], "{s=pier.spreading_distance_m}"
    near, low = f"{c['near_m']:g}", f"{flow['least_index']:g}"
    share = Working("1", f"{distance} ≤ {near}")
    if (soil.given.spreading_distance_m or 0) > c["near_m"]:
        share = Working(f"{c['far_share']:g}", f"{near} < {distance} ≤ {c['far_m']:g}")
    crust = f"min(max(({{PL=@liquefaction_index}} − {low}) / ({flow['full_index']:g} − {low}), 0), 1)"
    # fmt: off
    return [
        ("liquefaction_index", "liquefaction index", "液状化指数", "PL", lambda _: _index(soil), SPREADING),
        ("distance_factor", "factor of the distance", "水際線からの距離による補正係数", "cs", Aside(share), SPREADING),
        ("crust_factor", "factor of the crust", "非液状化層の流動力の補正係数", "cNL", Aside(crust), SPREADING),
        ("force_kn", "force on one pile", "杭1本当りの流動力", "PF",
         Aside(lambda numbers: _force(soil, widths(numbers))), SPREADING),
    ]
    # fmt: on
