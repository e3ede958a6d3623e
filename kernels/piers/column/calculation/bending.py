"""A column's curve of force and displacement: cracking, first yield, its hinge, and its limit states."""

import math
from collections.abc import Collection, Iterator

from pierfit.kernels.components.section_state import ES, Names
from pierfit.kernels.components.stem import bar_steps
from pierfit.kernels.components.stem.bar_steps import COVER
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.components.stem.layout import BARS_ON_SPAN
from pierfit.kernels.core.branches import least
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import PATENT
from pierfit.kernels.core.steps import Aside, Column, Formula, Numbers, StepRow, Tally, Working, cases
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.rings import RING
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.calculation import section, states
from pierfit.kernels.piers.column.calculation.cases import AG, AS, DEPTH, DY, FY, HOOP, WIDTH, Case, H, N
from pierfit.kernels.piers.column.calculation.section import ECC, EDES, PITCH, SCC, SPAN
from pierfit.kernels.standards.road import confinement, ductility, hinge
from pierfit.kernels.standards.road.ductility import STRENGTH

_MC, _FC, _XC = "{Mc=¶crack_moment_knm}", "{φc=¶crack_curvature_per_m}", "{hc=¶uncracked_mm}"
_FY0, _MU, _LP = "{φy0=¶first_yield_curvature_per_m}", "{Mu=@ultimate_moment_knm}", "{Lp=@hinge_length_mm}"
_BS, _BCO, _DB = "{βs=@hoop_spring_mpa}", "{βco=@cover_spring_mpa}", "{φ=@outer_bar_mm}"
_SPREAD = Text("y is the root mean square of the distances from the axis.", "y は図心軸からの距離の二乗平均平方根。")


def moment_name(case: Case) -> str:
    """Of the moment at first yield."""
    return "moment_knm" if case.sound and not case.kind else "first_yield_moment_knm"


def _steel_inertia(case: Case) -> Formula:
    def summed(numbers: Numbers) -> Working:
        rows = list(bar_steps.spreads(case.whole, case.direction))
        if (added := states.added_steel(case, 0)) and numbers.work(added.area):
            steel = states.steel_of(case, 0, numbers)
            y_mm, area_mm2 = (one[steel.starts[RING] : steel.starts[RING + 1]] for one in steel[:2])
            rows.append((added.title, float(area_mm2.sum()), math.sqrt(area_mm2 @ y_mm**2 / area_mm2.sum())))
        labels, areas, spreads = zip(*rows, strict=True)
        columns = [
            Column("area_mm2", Text("area", "断面積"), "A", cells=areas),
            Column("spread_mm", Text("distance", "図心軸からの距離"), "y", cells=spreads),
            Column("inertia_mm4", Text("inertia", "断面二次モーメント"), "I", "{A=row.area_mm2} × {y=row.spread_mm}²",
                   total="@bars_mm4"),
        ]  # fmt: skip
        return Working("{ΣI=@bars_mm4}", words=_SPREAD, tables=[Tally(Text("steel", "鋼材"), labels, columns)])

    return summed


# fmt: off
def inertia_rows(case: Case) -> Iterator[StepRow]:
    """Those of the section, whatever its concrete."""
    outline, void = case.bending.outline, case.bending.void
    own = section.inertia(outline, DEPTH, WIDTH)
    if void.depth_mm:
        own += f" − ({section.inertia(void, *section.sizes(case.whole, case.direction, 'hollow_', 'v'))})"
    yield ("concrete_mm4", "second moment of area of the concrete", "コンクリートの断面二次モーメント", "Ic",
           Aside(own),
           rules.CRACKING)
    yield ("steel_mm4", "second moment of area of the steel", "鋼材の断面二次モーメント", "Is",
           Aside(_steel_inertia(case)), rules.CRACKING)
    yield states.depth_row(case, 0)


def first_yield_rows(case: Case) -> Iterator[StepRow]:
    ec, added, my = f"{{Ec={case.material}modulus_mpa}}", states.added_steel(case, 0), f"{{My0=¶{moment_name(case)}}}"
    steel = f"({AS} + {added.area})" if added else AS
    concrete = AG + f" − {section.VOID}" * bool(case.whole.hollow_width_mm)
    stress = f"({{σbt={case.material}tensile_mpa}} + 1000 × {N} / {{A=@transformed_mm2}})"
    inertia = "{I=@transformed_mm4}"
    yield ("transformed_mm2", "area with the steel as concrete", "換算断面積", "A",
           Aside(f"{concrete} + {ES} / {ec} × {steel}"), rules.CRACKING)
    yield ("transformed_mm4", "its second moment", "換算断面二次モーメント", "I",
           Aside(f"{{Ic=§concrete_mm4}} + {ES} / {ec} × {{Is=§steel_mm4}}"), rules.CRACKING)
    yield ("crack_moment_knm", "cracking moment", "ひび割れ曲げモーメント", "Mc",
           f"2 × {inertia} / {DEPTH} × {stress} / 10⁶", rules.CRACKING)
    yield ("crack_curvature_per_m", "curvature at cracking", "ひび割れ曲率", "φc",
           Aside(f"10⁹ × {_MC} / ({ec} × {inertia})"), rules.CRACKING)
    names = Names("first_yield_", Text("first yield", "初降伏時"), "y0", "first_yield_curvature_per_m",
                  moment_name(case))
    yield from states.first_yield(case, 0, names, PATENT.cite("eq. 5 to 7"))
    yield "first_yield_kn", "load at first yield", "初降伏水平耐力", "Py0", f"1000 × {my} / {H}", PATENT.cite("eq. 6")
    yield ("uncracked_mm", "length below the load that has not cracked then",
           "初降伏時の未ひび割れ区間（作用位置から）", "hc",
           Aside(f"{H} × {_MC} / {my}"), rules.DISPLACEMENT)
    cracked = f"({H} − {_XC}) × ({_FC} × (2 × {_XC} + {H}) + {_FY0} × ({_XC} + 2 × {H})) / 6"
    yield ("first_yield_disp_mm", "displacement at first yield", "初降伏変位", "δy0", cases(
        Working(f"({_FC} × {_XC}² / 3 + {cracked}) / 1000", f"{_XC} < {H}", words=Text(
            "∫ φ y dy, with φ straight from 0 at the load to φc at hc below it, and from there to φy0 at the base.",
            "曲率は作用位置の 0 から hc 下の φc まで、さらに基部の φy0 まで直線で変化するとして、∫ φ y dy を求める。")),
        Working(f"{_FY0} × {H}² / 3 / 1000", f"{_XC} ≥ {H}", words=Text(
            "The bars yield before the concrete cracks, so φ is straight over the height.",
            "ひび割れより先に鉄筋が降伏するため、曲率は全高で直線分布とする。")),
    ), rules.DISPLACEMENT)


def _old_hinge(case: Case) -> Iterator[StepRow]:
    book, c = case.whole.book, case.whole.book[ductility.HINGE]
    free = f"{c['span']:g} × {H} − {c['depth']:g} × {DEPTH}"
    low = f"{c['least']:g} × {DEPTH}"
    high = f"{c['most']:g} × {DEPTH}"
    share = f"{book[hinge.JACKETED_SHARE]:g} × " * case.fitted
    length = cases(
        Working(share + high, f"{free} > {high}", words=Text("The upper limit governs.", "上限値で決まる。")),
        Working(share + low, f"{free} < {low}", words=Text("The lower limit governs.", "下限値で決まる。")),
        Working(f"{share}({free})" if share else free, f"{low} ≤ {free} ≤ {high}"),
    )
    yield "hinge_length_mm", "hinge length", "塑性ヒンジ長", "Lp", length, hinge.JACKETED if case.fitted else STRENGTH
    yield ("ultimate_strain", "ultimate strain of concrete, type 2", "コンクリートの終局ひずみ（タイプⅡ）", "εcu",
           Aside(f"{ECC} + {book[confinement.ULTIMATE_LOSS]:g} × {SCC} / {EDES}"), confinement.ULTIMATE)


def _bars_on_span(case: Case) -> str:
    pier, along = case.whole, case.direction == LONGITUDINAL or case.whole.shape == "circular"
    layers = bars.layers(pier.base_bars if along else pier.side_bars)
    counts = [known(f"n{n}", layer.bars) for n, layer in enumerate(layers, 1)]
    if case.bending.round:
        ring = f"{pier.book[hinge.ROUND_BAR_SHARE]:g} × {'' if along else '2 × '}({' + '.join(counts) or 0})"
        return f"max(floor({ring} + 10⁻⁹), 1)"
    counts = counts if along else [" + ".join([*counts[:1], "2"]), *counts[1:]]
    return " + ".join(f"floor(({count} − 1) / ({section.legs(case)} − 1)) + 1" for count in counts)


def _new_hinge(case: Case, limits: Collection[int]) -> Iterator[StepRow]:
    pier, book, c = case.whole, case.whole.book, case.whole.book[hinge.LENGTH]
    span = f"({book[hinge.ROUND_SPAN_SHARE]:g} × {SPAN})" if case.bending.round else SPAN
    bar = bars.layers(pier.base_bars)[0].bar
    free = f"{c['factor']:g} × {FY}^(1/6) × ({_BS} + {_BCO})^(−1/3) × min({_DB}, {c['largest_bar_mm']:g})"
    terms = {free: Text("The bars' buckling", "鉄筋のはらみ出しによる長さ"),
             f"{c['span']:g} × {H}": Text("The cap", "上限値")}
    yield ("outer_bar_mm", "diameter of the bars", "軸方向鉄筋の直径", "φ",
           Aside(Working(f"√(4 × {bar_steps.area_of('Ab', bar)} / π)",
                         words=Text(f"Bars of {bar}.", f"鉄筋は {bar}。"))),
           hinge.EQUATIONS)
    yield ("bars_on_span", "bars that push on one span of hoop", "有効長内の圧縮側軸方向鉄筋の本数", "ns",
           Aside(_bars_on_span(case)), BARS_ON_SPAN)
    yield ("hoop_mm4", "second moment of area of a hoop", "横拘束鉄筋の断面二次モーメント", "Ih",
           Aside(f"{HOOP}² / (4 × π)"), hinge.EQUATIONS)
    yield ("hoop_spring_mpa", "the hoops' spring", "横拘束鉄筋のばね定数", "βs",
           f"384 × {ES} × {{Ih=@hoop_mm4}} / ({{ns=@bars_on_span}} × {span}³ × {PITCH})", BARS_ON_SPAN)
    yield ("cover_spring_mpa", "the cover's spring", "かぶりコンクリートのばね定数", "βco",
           f"{book[hinge.COVER_SPRING]:g} × ({COVER} − {_DB} / 2)", hinge.EQUATIONS)
    yield "hinge_length_mm", "hinge length", "塑性ヒンジ長", "Lp", least(terms), hinge.EQUATIONS
    yield ("limit_concrete_strain", "limit strain of concrete", "コンクリートの限界圧縮ひずみ", "εccl",
           f"{ECC} + {book[confinement.LIMIT_LOSS]:g} × {SCC} / {EDES}", confinement.LIMIT_LOSS.source)
    for n in limits:
        yield (f"ls{n}_bar_strain", f"bar strain of limit state {n}", f"限界状態{n}の鉄筋引張ひずみ", f"εst{n}",
               f"{book[hinge.BAR_STRAIN][n]:g} × ({_LP} / {_DB})^0.15 × {_BS}^0.2 × {_BCO}^0.22", hinge.EQUATIONS)


def _limit_state(case: Case, n: int) -> Iterator[StepRow]:
    at, title, tag = rules.limit_states(case.old_hinge)[n]
    names = Names(at, title, tag, f"{at}curvature_per_m", "ultimate_moment_knm" * (n == 2))
    strains = f"{{εst{n}=@ls{n}_bar_strain}}", "{εccl=@limit_concrete_strain}"
    if case.old_hinge:
        strains = known("εsu", case.whole.book[rules.LARGEST_BAR_STRAIN]), ECC if n == 1 else "{εcu=@ultimate_strain}"
    for row in states.limit_state(case, n, names, strains, confinement.ULTIMATE if case.old_hinge else rules.COVER):
        strength: StepRow = row[0], "bending strength", "終局曲げモーメント", "Mu", row[4], rules.COVER
        yield strength if row[0] == names.moment else row


def curve_rows(case: Case, displaced: Collection[int]) -> Iterator[StepRow]:
    """With the displacements of those limit states. The strength is that of number 2, with either hinge."""
    limits, my = sorted({2, *displaced}), f"{{My0=¶{moment_name(case)}}}"
    yield from _old_hinge(case) if case.old_hinge else _new_hinge(case, limits)
    for n in limits:
        yield from _limit_state(case, n)
    yield "capacity_kn", "load at the bending strength", "終局水平耐力", "Pu", f"1000 × {_MU} / {H}", STRENGTH
    yield "yield_curvature_per_m", "yield curvature", "降伏曲率", "φy", f"{_FY0} × {_MU} / {my}", PATENT.cite("eq. 4")
    yield ("yield_disp_mm", "yield displacement", "降伏変位", "δy", f"{{δy0=¶first_yield_disp_mm}} × {_MU} / {my}",
           STRENGTH)
    for at, (en, ja), tag in (rules.limit_states(case.old_hinge)[n] for n in sorted(displaced)):
        limit, corner = f"{{φ{tag}=@{at}curvature_per_m}}", "{φy=@yield_curvature_per_m}"
        yield (f"{at}disp_mm", f"displacement at {en}", f"{ja}の変位", f"δ{tag}", cases(
            Working(DY, f"{limit} ≤ {corner}",
                    words=Text("The limit comes before yield.", "降伏より先に限界に達する。")),
            Working(f"{DY} + ({limit} − {corner}) / 1000 × {_LP} × ({H} − {_LP} / 2)"),
        ), rules.DISPLACEMENT)
# fmt: on
