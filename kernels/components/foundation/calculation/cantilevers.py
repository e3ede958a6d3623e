"""The steps of the footing's two cantilevers: their lengths, the soil's pressure on them, and what they can bear."""

from collections.abc import Iterator

from pierfit.kernels.components import shear_factors
from pierfit.kernels.components.bar_area import area_of
from pierfit.kernels.components.foundation.calculation import terms
from pierfit.kernels.components.foundation.calculation.terms import AREA, WF, T
from pierfit.kernels.components.foundation.keys import ACROSS, PREFIXES, SHORT, OnFoundation
from pierfit.kernels.components.foundation.rules import FACES
from pierfit.kernels.components.section_state import ES
from pierfit.kernels.core.branches import greatest, least, serving
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, cases, looked_up, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import MODULUS_MPA, TENSILE_FACTOR
from pierfit.kernels.standards.road import confinement, foundations, road_shear
from pierfit.kernels.standards.road.foundations import FOOTING_SECTION, PLAIN, SPREAD

_V, _E, _X = "{V=@vertical_kn}", "{e=@eccentricity_m}", "{X=@contact_m}"
_MOST, _LEAST, _FC = "{q1=@toe_kn_per_m}", "{q2=@heel_kn_per_m}", "{σck=pier.footing_concrete_mpa}"
_ON_TOE = Text("The footing stands on its toe.", "合力が底面の外にあり、つま先で支持される。")
#: By the name of each of `footing.Forces`: its title and symbol.
FORCES = {
    f"{name}_{force}": (Text(f"footing's {en}, {face.en} in tension", f"フーチングの{ja}・{face.ja}引張"), symbol)
    for force, en, ja, symbol in (
        ("moment_knm", "moment", "曲げモーメント", "M"),
        ("shear_kn", "shear", "せん断力", "S"),
    )
    for name, face in FACES.items()
}


def net(at: str, name: str, lift: str) -> str:
    """One of the `FORCES`, from the supports' ``lift`` and the cantilever's own weight."""
    own = f"{{Mw={at}own_knm}}" if name.endswith("knm") else f"{{Sw={at}own_kn}}"
    return f"max({lift} − {own}, 0)" if name.startswith("bottom") else f"max({own} − {lift}, 0)"


# fmt: off
def size_rows(pier: OnFoundation, direction: str) -> Iterator[StepRow]:
    beyond, w = f"{pier.book[foundations.SHEAR_SECTION]:g}", "{w=@own_kn_per_m}"
    for name, en, ja, symbol, formula in (
        ("overhang_m", "the footing beyond its section for bending", "曲げ照査断面からの張出し長", "lM",
         f"({terms.size(direction)} − {terms.stem(direction)}) / 2000"),
        ("shear_overhang_m", "the footing beyond its section for shear", "せん断照査断面からの張出し長", "lS",
         f"max({{lM=@overhang_m}} − {beyond} × {T} / 1000, 0)"),
        ("own_kn_per_m", "weight of footing and soil on a cantilever", "張出し部の自重と上載土", "w",
         f"({WF} / {AREA} + {{σ'v=foundation_cover_kpa}}) × {terms.size(ACROSS[direction], 'b')} / 1000"),
        ("own_knm", "its moment", "自重と上載土による曲げモーメント", "Mw", f"{w} × {{lM=@overhang_m}}² / 2"),
        ("own_kn", "its shear", "自重と上載土によるせん断力", "Sw", f"{w} × {{lS=@shear_overhang_m}}"),
    ):
        yield name, en, ja, symbol, Aside(formula), FOOTING_SECTION


def _lift(name: str, width: str) -> Iterator[StepRow]:
    """The soil's pressure at the section, and the force that follows."""
    is_moment, in_front, (title, symbol) = name.endswith("knm"), name.startswith("bottom"), FORCES[name]
    length, q = "{lM=@overhang_m}" if is_moment else "{lS=@shear_overhang_m}", f"{{q=@{name}_kn_per_m}}"
    from_toe = length if in_front else f"({width} − {length})"

    def pressure(numbers: Numbers) -> str | None:
        return f"{_MOST} − ({_MOST} − {_LEAST}) × {from_toe} / {_X}" if numbers.holds(f"{from_toe} < {_X}") else None

    def force(numbers: Numbers) -> Working:
        if numbers.holds(f"{from_toe} ≥ {_X}"):
            whole = f"{_V} × ({length} − {_X} / 3)" if is_moment else _V
            is_any = in_front and numbers.work(length) > 0
            return Working(net("@", name, whole if is_any else "0"), f"{from_toe} ≥ {_X}")
        edge, loaded = (_MOST, length) if in_front else (_LEAST, f"({_X} − {from_toe})")
        lift = f"(2 × {edge} + {q}) × {loaded}² / 6" if is_moment else f"({edge} + {q}) × {loaded} / 2"
        return Working(net("@", name, lift), f"{from_toe} < {_X}")

    side = Text("front", "前趾") if in_front else Text("back", "後趾")
    what = Text("bending", "曲げ") if is_moment else Text("shear", "せん断")
    at_section = Text("soil's reaction at the {} section for {}", "{}の{}照査断面の地盤反力").format(side, what)
    yield f"{name}_kn_per_m", *at_section, "q", Aside(pressure), SPREAD
    yield name, *title, symbol, force, FOOTING_SECTION


def on_soil(pier: OnFoundation, direction: str) -> Iterator[StepRow]:
    """`footing.on_soil`. Pressures are over the whole width."""
    b = f"({terms.size(direction)} / 1000)"
    whole, lifts = f"{_E} ≤ {b} / 6", f"{b} / 6 < {_E} < {b} / 2"
    contact = cases(
        Working(b, whole, words=Text("The pressure is a trapezoid.", "台形分布。")),
        Working(f"3 × ({b} / 2 − {_E})", lifts,
        words=Text("The heel lifts: a triangle.", "浮上りが生じ、三角形分布。")),
        Working("0", f"{_E} ≥ {b} / 2", words=_ON_TOE),
    )
    yield "contact_m", "length on the soil", "地盤反力の作用幅", "X", Aside(contact), SPREAD
    for name, en, ja, symbol, sign, triangle in (
        ("toe", "soil's reaction at the toe", "つま先の地盤反力（全幅あたり）", "q1", "+", f"2 × {_V} / {_X}"),
        ("heel", "soil's reaction at the other end", "作用幅の後端の地盤反力（全幅あたり）", "q2", "−", "0"),
    ):
        def pressure(numbers: Numbers, sign: str = sign, triangle: str = triangle) -> str | None:
            trapezoid = f"{_V} / {b} × (1 {sign} 6 × {_E} / {b})"
            return trapezoid if numbers.holds(whole) else triangle if numbers["@contact_m"] else None

        yield f"{name}_kn_per_m", en, ja, symbol, Aside(pressure), SPREAD
    for name in FORCES:
        yield from _lift(name, b)


def _materials(pier: OnFoundation) -> Iterator[StepRow]:
    book = pier.book
    cover = f"min({book[foundations.UNKNOWN]['bar_depth_mm']:g}, {T} / 2)"
    cover = "{c=pier.footing_bar_depth_mm}" if pier.footing_bar_depth_mm else cover
    yield "depth_mm", "effective depth", "有効高", "d", Aside(f"{T} − {cover}"), FOOTING_SECTION
    yield ("modulus_mpa", "modulus of concrete", "コンクリートのヤング係数", "Ec",
        Aside(looked_up(book, MODULUS_MPA, _FC)), MODULUS_MPA.source)
    yield shear_factors.depth_row(book, "{d=@depth_mm}")
    yield shear_factors.stress_row(book, _FC)
    yield shear_factors.crushing_row(book, _FC)


def _bending(pier: OnFoundation, direction: str, face: str, b: str, d: str) -> Iterator[StepRow]:
    book, grade, n_p, width = pier.book, pier.footing_bar_grade, "{np=@steel_ratio}", "{be=@width_mm}"
    group, plain = getattr(pier, f"footing_{SHORT[direction]}_{face}_bars"), book[foundations.PLAIN_CONCRETE]
    within = f"min({terms.stem(ACROSS[direction], 'bc')} + {book[foundations.TOP_WIDTH]:g} × {d}, {b})"
    cracking = f"{plain['cracking_share']:g} × {book[TENSILE_FACTOR]:g} × {_FC}^(2/3) × {width} × {T}² / 6 / 10⁶"
    moments = {"{Mmin=@plain_knm}": Text("Plain concrete", "無筋コンクリートとしての値")}
    yield "bars_mm2", "bars over the whole width", "全幅の鉄筋量", "As", area_of(group), FOOTING_SECTION
    yield ("width_mm", "effective width", "曲げに対する有効幅", "be", Aside(within if face == "top" else b),
        FOOTING_SECTION)
    yield "plain_knm", "what plain concrete carries", "無筋コンクリートとしての曲げ耐力", "Mmin", Aside(cracking), PLAIN
    if group:
        force = f"{{As=@bars_mm2}} × {width} / {b} × {known('σsy', bars.yield_mpa(grade or '0'))}"
        yields = Text(f"Steel of {grade}", f"鉄筋（{grade}）の降伏")
        moments = {f"{force} × ({d} − {{x=@axis_mm}} / 3) / 10⁶": yields} | moments
        yield ("steel_ratio", "steel ratio times the modular ratio", "ヤング係数比と鉄筋比の積", "np",
            Aside(f"{ES} / {{Ec=§modulus_mpa}} × {{As=@bars_mm2}} / ({b} × {d})"), FOOTING_SECTION)
        yield ("axis_mm", "neutral axis", "中立軸位置", "x", Aside(f"(√({n_p}² + 2 × {n_p}) − {n_p}) × {d}"),
            FOOTING_SECTION)
    yield ("yield_moment_knm", "yield moment", "降伏曲げモーメント", "My",
        greatest(moments) if group else "{Mmin=@plain_knm}", FOOTING_SECTION)


def _shear(pier: OnFoundation, direction: str, face: str, b: str, d: str) -> Iterator[StepRow]:
    book, reach, stem, a = pier.book, terms.size(direction), terms.stem(direction), "{a=@span_mm}"
    if pier.foundation_type == "piles":
        spacing = f"1000 × ({terms.piles(direction, 'nr')} − 1) × {{s=pier.{PREFIXES[direction]}spacing_m}}"
        reach = spacing if pier.pile_line(direction)[0] > 1 else "0"
    span = f"max({reach} − {stem}, 0) / 2" + f" + min({stem} / 2, {d})" * (face == "top")
    steel = f"max(100 × {{As=@bars_mm2}} / ({b} × {d}), {book[foundations.PLAIN_CONCRETE]['steel_pct']:g})"
    shares = "{cdc=@span_factor} × {Sc=@concrete_kn}"
    yield "span_mm", "shear span", "せん断スパン", "a", Aside(span), FOOTING_SECTION
    yield ("span_factor", "gain of a short span", "せん断スパン比による割増し係数", "cdc",
        Aside(looked_up(book, foundations.SHORT_SPAN, f"{a} / {d}")), FOOTING_SECTION)
    yield "steel_pct", "tension steel", "軸方向引張鉄筋比", "pt", Aside(steel), PLAIN
    yield shear_factors.steel_row(book, "{pt=@steel_pct}")
    yield ("concrete_kn", "concrete's shear", "コンクリートが負担するせん断耐力", "Sc",
        Aside(f"{{ce=§depth_factor}} × {shear_factors.CPT} × {{τc=§mean_shear_mpa}} × {b} × {d} / 1000"),
        road_shear.SHEAR)
    if pier.footing_tie:
        strength = min(bars.yield_mpa(pier.footing_bar_grade or "0"), book[confinement.LARGEST_YIELD_MPA])
        legs = f"{known('Aw', bars.area_mm2(pier.footing_tie))} × {b} / {{s=pier.footing_tie_spacing_mm}}²"
        ties = f"min({a} / ({book[foundations.TIE_SPAN]:g} × {d}), 1) × {legs} × {known('σsy', strength)}"
        shares += " + {Ss=@ties_kn}"
        yield ("ties_kn", f"shear of stirrups of {pier.footing_tie}",
            f"スターラップ（{pier.footing_tie}）が負担するせん断耐力",
            "Ss", Aside(f"{ties} × {d} / {book[road_shear.DEPTH_OVER_ARM]:g} / 1000"), road_shear.SHEAR)
    yield ("shear_capacity_kn", "shear capacity", "せん断耐力", "Ps", least({
        shares: Text("Diagonal tension", "斜め引張破壊"),
        f"{{τmax=§crushing_shear_mpa}} × {b} × {d} / 1000": Text("Crushing of the web", "斜め圧縮破壊"),
    }), FOOTING_SECTION)
# fmt: on


def capacity_steps(pier: OnFoundation, direction: str) -> Iterator[Step]:
    """`footing.section_of`. ``§`` stands for the prefix of what both faces share."""
    at, place = PREFIXES[direction], terms.place_of(direction)
    b, d, wanted = terms.size(ACROSS[direction], "b"), "{d=§depth_mm}", f"{at}bottom_yield_moment_knm"
    footing = Text("{}, footing", "{} フーチング").format(place)
    yield from steps_at(f"{at}footing_", footing, serving(wanted, _materials(pier)))
    for face, title in FACES.items():
        rows = serving(wanted, [*_bending(pier, direction, face, b, d), *_shear(pier, direction, face, b, d)])
        found = steps_at(f"{at}{face}_", Text("{}, {} in tension", "{}・{}引張").format(footing, title), rows)
        yield from (step.replacing("§", f"{at}footing_") for step in found)
