"""The steps of a pile's section: its areas and stiffness, its materials, its shear capacity and its stresses.

``~`` stands before each name, so that one calculation can hold two piles: `scoped` takes it out.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from pierfit.kernels.components.ground.calculation import fraction
from pierfit.kernels.components.piles import rules
from pierfit.kernels.components.piles.keys import BarePile
from pierfit.kernels.components.piles.pile import TURN, ConcretePile, Pile, SteelPile
from pierfit.kernels.components.section_state import ES
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.steps import Aside, Column, Step, StepRow, Tally, Working, looked_up, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars, concrete
from pierfit.kernels.standards.road import confinement, piles, road_shear

SECTION = SSP.cite("II 7.6")
R, RI, RS = "{r=~pile_outer_radius_mm}", "{ri=~pile_inner_radius_mm}", "{rs=~pile_bar_radius_mm}"
AREA, MODULUS, BENDING = "{A=~pile_area_m2}", "{Z=~pile_section_modulus_m3}", "{EI=~pile_bending_knm2}"
YIELD, BARS, EC = "{σsy=~pile_yield_mpa}", "{As=~pile_bars_mm2}", "{Ec=~pile_modulus_mpa}"
_D, _B = "{d=~pile_shear_depth_mm}", "{b=~pile_shear_width_mm}"


def scoped(steps: Iterable[Step], scope: str = "", place: Text | None = None) -> Iterator[Step]:
    """With ``scope`` before each name and in place of each ``~``, and the ``place`` before each title."""
    for step in steps:
        title = Text("{}, {}", "{}、{}").format(place, step.title) if place else step.title
        swaps = tuple((old, scope + new if old == "@" else new) for old, new in step.swaps)
        yield step._replace(name=scope + step.name, title=title, swaps=(*swaps, ("~", scope)))


def given(pile: Pile, symbol: str, name: str) -> str:
    """One of `PileKeys`, under the key that the pier has for it."""
    if isinstance(pile.pier, BarePile):
        if name == "pile_corrosion_mm" and pile.pier.pile_corrosion_mm == pile.book[rules.USUAL_CORROSION_MM]:
            return known(symbol, pile.pier.pile_corrosion_mm)
        name = f"foundation_pile_{name.removeprefix('pile_')}"
    return f"{{{symbol}=pier.{name}}}"


def diameter(pile: Pile) -> str:
    return given(pile, "D", "pile_diameter_mm")


def strength(pile: Pile) -> str:
    return given(pile, "σck", "concrete_mpa")


# fmt: off
def _concrete_rows(pile: ConcretePile) -> Iterator[StepRow]:
    pier, book, share = pile.pier, pile.book, f"{pile.book[concrete.PARABOLA].peak_share:g}"
    tension = []
    yield ("bar_radius_mm", "radius of the circle of bars", "鋼材の配置半径", "rs",
        Aside(f"{R} − {given(pile, 'd0', 'bar_depth_mm')}"), SECTION)
    if pier.bars:
        each = (f"{one.bars} × {known(one.bar, bars.area_mm2(one.bar))}" for one in bars.layers(pier.bars))
        yield "bars_mm2", "area of the bars", "軸方向鉄筋の断面積", "As", Aside(" + ".join(each)), SECTION
        yield ("yield_mpa", "yield strength of the bars", "軸方向鉄筋の降伏点", "σsy",
            Aside(known("σsy", pier.yield_mpa)), SECTION)
        tension.append(f"{YIELD} × {BARS}")
    if pile.prestress_mpa:
        strong, area = given(pile, "σpu", "tendon_ultimate_mpa"), given(pile, "Ap", "tendon_area_mm2")
        tension.append(f"{book[piles.TENDON]['yield']:g} × {strong} × {area}")
    yield ("tension_kn", "strength in tension", "杭体の引張耐力", "PPU", Aside(f"({' + '.join(tension)}) / 1000"),
        SECTION)
    yield ("squash_kn", "squash load", "杭体の圧縮耐力", "RPU",
        Aside(f"{share} × {strength(pile)} × {AREA} × 1000 + {{PPU=~pile_tension_kn}}"), SECTION)


def section_steps(pile: Pile, corrosion: str = "") -> Iterator[Step]:
    """Radii, area, stiffness and axial strengths. ``corrosion`` is a term in place of the pier's own."""
    half, loss, rows = f"{diameter(pile)} / 2", "", list[StepRow]()
    if isinstance(pile, SteelPile):
        loss, modulus = f" − {corrosion or given(pile, 'tc', 'pile_corrosion_mm')}", ES
        grade = str(pile.pier.pile_grade)
        own: list[StepRow] = [
            ("yield_mpa", f"yield strength of {grade}", f"{grade} の降伏点", "σsy",
             Aside(known("σsy", pile.yield_mpa)), SECTION),
            ("squash_kn", "squash load", "杭体の圧縮・引張耐力", "RPU", Aside(f"{YIELD} × {AREA} × 1000"), SECTION)]
    else:
        assert isinstance(pile, ConcretePile)
        own, modulus = list(_concrete_rows(pile)), EC
        rows.append(("modulus_mpa", "modulus of its concrete", "コンクリートのヤング係数", "Ec",
            Aside(looked_up(pile.book, concrete.MODULUS_MPA, strength(pile))), concrete.MODULUS_MPA.source))
    inner: str | Working = Working("0", words=Text("solid", "中実断面"))
    if pile.pier.pile_thickness_mm:
        inner = f"{half} − {given(pile, 't', 'pile_thickness_mm')}"
    return steps_at("pile_", Text("bare pile", "既設部"), [
        ("outer_radius_mm", "outer radius", "外半径", "r", Aside(half + loss), SECTION),
        ("inner_radius_mm", "inner radius", "内半径", "ri", Aside(inner), SECTION),
        ("area_m2", "area", "断面積", "A", Aside(f"π × ({R}² − {RI}²) / 10⁶"), SECTION),
        ("section_modulus_m3", "section modulus", "断面係数", "Z", Aside(f"π × ({R}⁴ − {RI}⁴) / (4 × {R}) / 10⁹"),
         SECTION),
        *rows,
        ("bending_knm2", "bending stiffness", "曲げ剛性", "EI", Aside(f"{modulus} × {MODULUS} × {R}"), SECTION),
        ("stretch_kn", "axial stiffness", "軸方向剛性", "EA", Aside(f"{modulus} × {AREA} × 1000"), SECTION),
        *own,
    ])


def nominal_stiffness(pile: Pile) -> str:
    """E A in kN with no corrosion, for the axial spring."""
    if isinstance(pile, SteelPile):
        return f"{ES} × π × (({diameter(pile)} / 2)² − {RI}²) / 1000"
    return "{EA=~pile_stretch_kn}"


def _hoops(pile: Pile) -> tuple[str, str, str]:
    """The area of one, their pitch and their strength."""
    hoop = pile.pier.hoop or ""
    return known(hoop, bars.area_mm2(hoop)), given(pile, "a", "hoop_spacing_mm"), known("σsy", pile.pier.hoop_yield_mpa)


def confinement_rows(pile: ConcretePile, at_cap: bool = False) -> list[StepRow]:
    """The law of its concrete, for `steps_at` with any prefix; ``at_cap`` with all the confinement that counts."""
    book, (area, pitch, hoop_mpa), source = pile.book, _hoops(pile), confinement.CONFINEMENT
    c, f_c, peak, e_cc = book[confinement.PEAK_STRAIN], strength(pile), "{σcc=@peak_mpa}", "{εcc=@peak_strain}"
    q, floor = "{ρs σsy=@confinement_mpa}", book[confinement.LEAST_CONCRETE_MPA]
    in_range = f_c if pile.concrete_mpa >= floor else f"max({f_c}, {floor:g})"
    most = f"{book[confinement.LARGEST_RATIO]:g}"
    ratio = most if at_cap else f"min(2 × {area} / ({pitch} × {RS}), {most})"
    return [
        ("confinement_mpa", "confinement by the hoops", "帯鉄筋による拘束応力", "ρs σsy",
         Aside(f"{ratio} × {hoop_mpa}"), source),
        ("peak_mpa", "strength of confined concrete", "拘束されたコンクリートの強度", "σcc",
         Aside(f"{f_c} + {book[confinement.STRENGTH_GAIN]:g} × {q}"), source),
        ("peak_strain", "strain at that strength", "最大圧縮応力時のひずみ", "εcc",
         Aside(f"max({c['plain']:g} + {c['gain']:g} × {q} / {in_range}, 1.1 × {peak} / {EC})"), source),
        ("descent_mpa", "falling slope", "下降勾配", "Edes",
         Aside(f"{book[confinement.DESCENT]:g} × {in_range}² / {q}"), source),
        ("power", "power of the rising curve", "応力度－ひずみ曲線の指数", "n",
         Aside(f"{EC} × {e_cc} / ({EC} × {e_cc} − {peak})"), source),
        ("last_strain", "ultimate strain, type 2", "終局ひずみ（タイプⅡ）", "εcu",
         Aside(f"{e_cc} + {book[confinement.ULTIMATE_LOSS]:g} × {peak} / {{Edes=@descent_mpa}}"), confinement.ULTIMATE),
    ]


def shear_steps(pile: ConcretePile) -> Iterator[Step]:
    """All that `shear_formula` uses."""
    book, (area, pitch, hoop_mpa), f_c, source = pile.book, _hoops(pile), strength(pile), road_shear.SHEAR
    steel = [BARS] * bool(pile.pier.bars) + [given(pile, "Ap", "tendon_area_mm2")] * bool(pile.prestress_mpa)
    factors = "{ce=@depth_factor} × {cpt=@steel_factor} × {τc=@stress_mpa}"
    return steps_at("pile_shear_", Text("bare pile", "既設部"), [
        ("width_mm", "web of the square of equal area", "等積正方形の部材幅", "b", Aside(f"√(π) × ({R} − {RI})"),
         rules.SHEAR),
        ("depth_mm", "effective depth", "有効高", "d", Aside(f"√(π) × {R} / 2 + {book[rules.SHEAR_REACH]:g} × {RS}"),
         rules.SHEAR),
        ("steel_pct", "ratio of tension steel", "軸方向引張鉄筋比", "pt",
         Aside(f"100 × ({' + '.join(steel)}) / 2 / ({_B} × {_D})"), rules.SHEAR),
        ("depth_factor", "factor of the depth", "有効高に関する補正係数", "ce",
         Aside(looked_up(book, road_shear.DEPTH_FACTOR, _D)), source),
        ("steel_factor", "factor of the steel", "軸方向引張鉄筋比に関する補正係数", "cpt",
         Aside(looked_up(book, road_shear.STEEL_FACTOR, "{pt=~pile_shear_steel_pct}")), source),
        ("stress_mpa", "mean shear stress of concrete", "コンクリートが負担できる平均せん断応力度", "τc",
         Aside(looked_up(book, road_shear.MEAN_STRESS_MPA, f_c)), source),
        ("concrete_kn", "shear that concrete carries", "コンクリートが負担するせん断耐力", "Sc",
         Aside(f"{factors} × {_B} × {_D} / 1000"), source),
        ("hoops_kn", "shear that hoops carry", "帯鉄筋が負担するせん断耐力", "Ss",
         Aside(f"2 × {area} × {hoop_mpa} × {_D} / ({book[road_shear.DEPTH_OVER_ARM]:g} × {pitch}) / 1000"), source),
        ("crushing_mpa", "largest mean shear stress", "平均せん断応力度の最大値", "τmax",
         Aside(looked_up(book, road_shear.CRUSHING_MPA, f_c)), road_shear.CRUSHING),
        ("most_kn", "shear that crushes the web", "斜め圧縮破壊に対する耐力", "Smax",
         Aside(f"{{τmax=@crushing_mpa}} × {_B} × {_D} / 1000"), road_shear.CRUSHING),
    ])
# fmt: on


def shear_formula(cyclic_factor: float = 1.0, wrap: str = "") -> str:
    """`ConcretePile.shear_capacity_kn`, with a term for what a ``wrap`` carries."""
    both = f"{known('cc', cyclic_factor)} × {{Sc=pile_shear_concrete_kn}} + {{Ss=pile_shear_hoops_kn}}"
    return f"min({both}{f' + {wrap}' * bool(wrap)}, {{Smax=pile_shear_most_kn}})"


def allowable_rows(pile: Pile) -> Iterator[StepRow]:
    """For `steps_at` with ``pile_``: what `stress_ratio` uses."""
    book, source = pile.book, piles.ALLOWABLE
    if isinstance(pile, SteelPile):
        allowable = Aside(known("σsa", pile.allowable_mpa))
        yield "steel_allowable_mpa", "allowable stress of its steel", "鋼管の許容応力度", "σsa", allowable, source
        return
    share = Aside(f"{fraction(book[piles.CONCRETE_ALLOWABLE]['share'])} × {strength(pile)}")
    yield "concrete_allowable_mpa", "allowable stress of its concrete", "コンクリートの許容応力度", "σca", share, source
    if pile.pier.pile_kind == "rc":
        allowable = Aside(looked_up(book, piles.BAR_ALLOWABLE_MPA, "{σsy=pile_yield_mpa}"))
        yield "steel_allowable_mpa", "allowable stress of its bars", "鉄筋の許容応力度", "σsa", allowable, source


_SA, _CA = "{σsa=pile_steel_allowable_mpa}", "{σca=pile_concrete_allowable_mpa}"
_CRACKED = Text(
    "Concrete takes no tension. Stresses are in step with the load |N| + M / r, so they are interpolated between two "
    "planes of stress that bracket its axial share.",
    "コンクリートの引張は無視する。応力度は |N| + M/r に比例するため、軸力の割合をはさむ2つの分布から補間する。",
)


def _cracked(pile: ConcretePile, at: str, axial: str, moment: str, share: float) -> tuple[str, Tally]:
    """The ratio before any raising, and the two planes of `ConcretePile.cracked` on either side of that share."""
    first = min(max(int(np.searchsorted(pile.cracked[0], share)) - 1, 0), len(TURN) - 2)
    centre, edge, (y_mm, area_mm2) = np.cos(TURN[first : first + 2]), np.sin(TURN[first : first + 2]), pile.strips
    squeezed = area_mm2 * (centre[:, None] + edge[:, None] * y_mm / pile.radius_mm > 0)
    a_0, a_1, a_2 = ((squeezed @ (y_mm / pile.radius_mm) ** power).round(6).tolist() for power in range(3))
    n, s_0, s_b = f"{pile.book[piles.CONCRETE_ALLOWABLE]['modular_ratio']:g}", "{σ0=row.centre}", "{σb=row.edge}"
    load, first_moment = "(abs({N=row.axial_kn}) + {M/r=row.bending_kn})", "{G/r=row.first_mm2}"
    worst = f"max(({s_0} + {s_b}) / {_CA}, {n} × (abs({s_0}) + {s_b} × {RS} / {R}) / {_SA})"
    # fmt: off
    table = Tally(Text("planes of stress of unit size", "単位の応力分布"), ["1", "2"], [
        Column("centre", Text("stress at the centre", "図心の応力度"), "σ0", cells=centre.round(12).tolist()),
        Column("edge", Text("bending stress", "縁の曲げ応力度"), "σb", cells=edge.round(12).tolist()),
        Column("area_mm2", Text("compressed area", "圧縮域の面積"), "Ac", cells=a_0),
        Column("first_mm2", Text("its first moment over r", "同 断面一次モーメント/r"), "G/r", cells=a_1),
        Column("second_mm2", Text("its second moment over r²", "同 断面二次モーメント/r²"), "I/r²", cells=a_2),
        Column("axial_kn", Text("axial force", "軸力"), "N",
            f"({s_0} × ({{Ac=row.area_mm2}} + {n} × {BARS}) + {s_b} × {first_moment}) / 1000"),
        Column("bending_kn", Text("moment over r", "曲げモーメント/r"), "M/r",
            f"({s_0} × {first_moment} + {s_b} × ({{I/r²=row.second_mm2}} + {n} × {BARS} × ({RS} / {R})² / 2)) / 1000"),
        Column("share", Text("axial share", "軸力の割合"), "s", f"{{N=row.axial_kn}} / {load}",
            read=[(0, f"{at}_share1"), (1, f"{at}_share2")]),
        Column("ratio", Text("stress ratio for 1000 kN", "荷重 1000 kN 当りの応力度比"), "ρ",
            f"1000 × {worst} / {load}", read=[(0, f"{at}_unit1"), (1, f"{at}_unit2")]),
    ])
    # fmt: on
    whole, s_1, r_1 = f"(abs({axial}) + 1000 × {moment} / {R})", f"{{s1={at}_share1}}", f"{{ρ1={at}_unit1}}"
    slope = f"({{ρ2={at}_unit2}} − {r_1}) / ({{s2={at}_share2}} − {s_1})"
    return f"{whole} / 1000 × ({r_1} + {slope} × ({axial} / {whole} − {s_1}))", table


def stress_ratio(pile: Pile, at: str, axial: str, moment: str, forces: tuple[float, float], raised: float) -> Working:
    """`Pile.stress_ratio` under two terms, whose values are the ``forces``. ``at`` starts the names of its cells."""
    up, bending = f"{raised:g} × " * (raised != 1), f"{moment} / {MODULUS}"
    if isinstance(pile, SteelPile):
        return Working(f"(abs({axial}) / {AREA}{f' + {bending}' * bool(moment)}) / 1000 / ({up}{_SA})")
    assert isinstance(pile, ConcretePile)
    if pile.prestress_mpa:
        c, prestress = pile.book[piles.PC_TENSION_MPA], given(pile, "σce", "prestress_mpa")
        squeeze, is_high = f"{prestress} + {axial} / {AREA} / 1000", pile.prestress_mpa >= c["high_prestress"]
        if not moment:
            return Working(f"({squeeze}) / ({up}{_CA})")
        tension = f"({bending} / 1000 − ({squeeze})) / {known('σta', c['high' if is_high else 'low'])}"
        because = f"{prestress} {'≥' if is_high else '<'} {c['high_prestress']:g}"
        return Working(f"max(({bending} / 1000 + {squeeze}) / ({up}{_CA}), {tension})", because)
    if not moment:
        n = f"{pile.book[piles.CONCRETE_ALLOWABLE]['modular_ratio']:g}"
        return Working(f"1000 × {axial} / (10⁶ × {AREA} + {n} × {BARS}) / ({up}min({_CA}, {_SA} / {n}))")
    ratio, table = _cracked(pile, at, axial, moment, forces[0] / (abs(forces[0]) + 1e3 * forces[1] / pile.radius_mm))
    return Working(f"{ratio} / {raised:g}", words=_CRACKED, tables=[table])
