"""The steps of the ground: its layers and type, its springs, and the friction that it offers a pile.

`type_rows` come first, since the others read depths and overburdens off their table. Liquefaction is in `liquefying`.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from pierfit.kernels.components.ground.soil import INSIDE_M, Slice, Soil
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Column, Formula, Numbers, Step, StepRow, Tally, Working, cases, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import liquefaction, resistance
from pierfit.kernels.standards.road.liquefaction import COEFFICIENTS, GROUND_TYPE, LATER_GROUND
from pierfit.kernels.standards.road.resistance import PASSIVE, SUBGRADE

ROMAN = {1: "Ⅰ", 2: "Ⅱ", 3: "Ⅲ"}
SURFACE, GIVEN = Text("ground", "地盤面"), Text("as given", "入力値による")
DEPTH, THICKNESS = Text("depth of its bottom", "下端の深さ"), Text("thickness", "層厚")
_SOILS = {"clay": Text("clay", "粘性土"), "sand": Text("sand", "砂質土"), "gravel": Text("gravel", "礫質土")}
_BLOWS, _LENGTH = Text("blow count", "N値"), "{l=row.length_m}"


def fraction(number: float) -> str:
    """A figure of a standard, as one term: 0.5, but (1/3)."""
    near = Fraction(number).limit_denominator(12)
    return f"({near})" if near.denominator % 3 == 0 and math.isclose(near, number) else f"{number:.9g}"


def layer_label(soil: Soil, n: int) -> Text:
    return Text("{} {}", "{} {}").format(n, _SOILS[soil.given.layers[n - 1].soil])


def layer_place(n: int) -> Text:
    return Text(f"layer {n}", f"地層{n}")


def bottom_depth(n: int) -> str:
    """Of layer ``n``, which is the top of the next. Layer 0 ends at the surface."""
    return f"{{z{n}=layer{n}_bottom_m}}"


def bottom_overburden(n: int) -> str:
    return f"{{σ'v{n}=layer{n}_bottom_kpa}}"


def _layers(soil: Soil) -> Working:
    layers, rows = soil.given.layers, range(len(soil.bounds_m))
    thicknesses_m = [0.0, *(one.thickness_m for one in layers)]
    weights = [0.0, *(one.effective_weight_kn_m3 for one in layers)]
    overburdens_kpa = list(itertools.accumulate(h * weight for h, weight in zip(thicknesses_m, weights, strict=True)))
    # fmt: off
    table = Tally(Text("the layers", "地層構成"), [SURFACE, *(layer_label(soil, n) for n in rows[1:])], [
        Column("thickness_m", THICKNESS, "H", cells=thicknesses_m, total="layers_thickness_m"),
        Column("weight_kn_m3", Text("effective unit weight", "有効単位体積重量"), "γ'", cells=weights),
        Column("depth_m", DEPTH, "z", "{z(i−1)=above.depth_m} + {H=row.thickness_m}",
            list(itertools.accumulate(thicknesses_m)), read=[(n, f"layer{n}_bottom_m") for n in rows]),
        Column("overburden_kpa", Text("effective overburden there", "下端の有効上載圧"), "σ'v",
            "{σ'v(i−1)=above.overburden_kpa} + {γ'=row.weight_kn_m3} × {H=row.thickness_m}", overburdens_kpa,
            read=[(n, f"layer{n}_bottom_kpa") for n in rows]),
    ])
    # fmt: on
    return Working("{ΣH=layers_thickness_m}", tables=[table])


def _period(soil: Soil) -> Working:
    c, layers = soil.book[liquefaction.WAVE_SPEED], list(soil.given.layers)
    kinds = ["clay" if one.soil == "clay" else "sand" for one in layers]
    while layers and layers[-1].n_value >= c[f"hard_{kinds[-1]}"]:
        del layers[-1], kinds[-1]
    if not layers:
        return Working("0", words=Text("The seismic base is at the surface.", "地表面が耐震設計上の基盤面である。"))
    speed = f"max({{a=row.factor}} × min({{N=row.blows}}, {{Nmax=row.most}})^(1/3), {c['least_m_s']:g})"
    title = Text("layers above the seismic base", "耐震設計上の基盤面より上の地層")
    # fmt: off
    table = Tally(title, [layer_label(soil, n + 1) for n in range(len(layers))], [
        Column("thickness_m", THICKNESS, "H", cells=[one.thickness_m for one in layers]),
        Column("blows", _BLOWS, "N", cells=[one.n_value for one in layers]),
        Column("most", Text("N of the base", "基盤面のN値"), "Nmax", cells=[c[f"hard_{kind}"] for kind in kinds]),
        Column("factor", Text("factor", "係数"), "a", cells=[c[f"{kind}_m_s"] for kind in kinds]),
        Column("speed", Text("shear wave speed (m/s)", "せん断弾性波速度（m/s）"), "Vs", speed),
        Column("time_s", Text("time to cross", "伝播時間"), "H/Vs", "{H=row.thickness_m} / {Vs=row.speed}",
            total="ground_crossing_s"),
    ])
    # fmt: on
    return Working("4 × {Σ(H/Vs)=ground_crossing_s}", tables=[table])


def _type(soil: Soil) -> Working:
    n, period, t_g = soil.ground_type, soil.book[liquefaction.GROUND_PERIOD_S], "{TG=ground_period_s}"
    result = Text(f"type {n}", f"{ROMAN[n]}種地盤")
    if soil.given.ground_type:
        return Working(str(n), words=GIVEN, result=result)
    firm, soft = f"{period['firm']:g}", f"{period['soft']:g}"
    return Working(str(n), (f"{t_g} < {firm}", f"{firm} ≤ {t_g} < {soft}", f"{soft} ≤ {t_g}")[n - 1], result=result)


def type_rows(soil: Soil) -> list[StepRow]:
    # fmt: off
    return [
        ("ground_depth_m", "depth of the layers", "地層の全厚", "", Aside(lambda _: _layers(soil)), GROUND_TYPE),
        ("ground_period_s", "period of the ground", "地盤の特性値", "TG", lambda _: _period(soil), GROUND_TYPE),
        ("seismic_ground_type", "ground type", "地盤種別", "", _type(soil), GROUND_TYPE),
    ]
    # fmt: on


def coefficient_row(soil: Soil, n: int, name: str) -> StepRow:
    """k_hg of one motion type."""
    given, c_z = soil.given, known("cz", soil.given.region_factors[n])
    standard = known("khg0", liquefaction.ground_coefficient(soil.book, n, soil.ground_type, given.edition))
    if n == 2 and given.ground_standard_coefficient:
        standard = "{khg0=pier.ground_standard_coefficient}"
    en, ja = f"seismic coefficient at the ground, type {n}", f"地盤面の設計水平震度（タイプ{ROMAN[n]}）"
    source = LATER_GROUND if n == 1 and given.edition != 2002 else COEFFICIENTS
    return name, en, ja, f"khg{ROMAN[n]}", Aside(f"{c_z} × {standard}"), source


class Stretch(NamedTuple):
    """A length of a pile that has one section, down to a depth below the ground."""

    bottom_m: float
    diameter_m: float
    bending_knm2: float = math.nan
    installation: str = ""


def _cut(
    slices: Sequence[Slice], stretches: Sequence[Stretch], top_m: float, kind: Callable[[Slice], float]
) -> list[tuple[int, float, Stretch, float, float]]:
    """Rows of one layer, one ``kind`` and one stretch: those three, and the row's top and bottom."""
    rows: list[tuple[int, float, Stretch, float, float]] = []
    for stretch in stretches:
        for (n, own), group in itertools.groupby(slices, lambda one: (one.number, kind(one))):
            run = list(group)
            low_m, high_m = max(run[0].top_m, top_m), min(run[-1].bottom_m, stretch.bottom_m)
            if high_m > low_m + 1e-9:
                rows.append((n, own, stretch, low_m, high_m))
        top_m = max(top_m, stretch.bottom_m)
    return rows


def characteristic(
    soil: Soil,
    name: str,
    beta_per_m: float,
    stretches: Sequence[Stretch],
    top_m: float = 0.0,
    moduli_kpa: Sequence[float] | None = None,
) -> Working:
    """`springs.characteristic` as the step ``name``, for a pile that the ground holds from ``top_m`` down.

    The last stretch and the last layer have no end. The means are ``NAME_modulus_kpa`` and ``NAME_diameter_m``.
    """
    end_m, beta, plate = top_m + 1 / beta_per_m, f"{{β={name}}}", f"{soil.ground.plate_m:g}"
    slices = [*soil.slices[:-1], soil.slices[-1]._replace(bottom_m=math.inf)]
    within = [*(one._replace(bottom_m=min(one.bottom_m, end_m)) for one in stretches[:-1])]
    rows = _cut(slices, [*within, stretches[-1]._replace(bottom_m=end_m)], top_m, lambda _: 0.0)
    moduli = [(moduli_kpa or soil.moduli_kpa)[n - 1] for n, *_ in rows]
    e_0, d, e_i = f"{{E0={name}_modulus_kpa}}", f"{{D={name}_diameter_m}}", f"{{EI={name}_bending_knm2}}"
    # fmt: off
    table = Tally(Text("means down to 1 / β", "深さ 1/β までの平均"), [layer_label(soil, n) for n, *_ in rows], [
        Column("length_m", THICKNESS, "l", cells=[high - low for *_, low, high in rows], total=f"{name}_depth_m"),
        Column("modulus_kpa", Text("modulus", "変形係数"), "E0i", cells=moduli),
        Column("diameter_m", Text("diameter", "杭径"), "Di", cells=[row[2].diameter_m for row in rows]),
        Column("bending_knm2", Text("stiffness", "曲げ剛性"), "EIi", cells=[row[2].bending_knm2 for row in rows]),
        *(Column(f"mean_{own}", Text("share of the mean", "平均への寄与"), symbol,
            f"{{{symbol}i=row.{own}}} × {_LENGTH} × {beta}", total=f"{name}_{own}")
          for own, symbol in (("modulus_kpa", "E0"), ("diameter_m", "D"), ("bending_knm2", "EI"))),
    ])
    # fmt: on
    k_h = f"{e_0} / {plate} × (√({d} / {beta}) / {plate})^(−3/4)"
    words = Text(
        "β is iterated for, with the kH of normal conditions, until it gives itself back.",
        "常時の kH を用い、仮定した β と算出した β が一致するまで繰り返す。",
    )
    balance = f"{{Σl={name}_depth_m}} = 1 / {beta}; {beta} = ({k_h} × {d} / (4 × {e_i}))^(1/4)"
    return Working(balance=balance, words=words, tables=[table], value=beta_per_m)


def _limit(soil: Soil, n: int, end: int, room: Callable[[Numbers, float], str]) -> Formula:
    """p_HU at the layer's top (``end`` 0) or bottom (1)."""
    layer, k, soft = soil.given.layers[n - 1], "{KEP=@passive}", soil.book[resistance.SOFT_CLAY]["blows"]
    p_u = f"({k} × {bottom_overburden(n - 1 + end)} + 2 × {{c=pier.@cohesion_kpa}} × √({k}))"
    if layer.soil == "clay":
        factor = known("αp", resistance.clay_pressure_factor(soil.book, layer.n_value))
        return Working(f"{factor} × {p_u}", f"{{N=pier.@n_value}} {'≤' if layer.n_value <= soft else '>'} {soft:g}")
    most, depth_m = known("αp", soil.book[resistance.SPRING_FACTORS]["sand"]), soil.bounds_m[n - 1 + end]
    return lambda numbers: f"min({most}, {room(numbers, depth_m + INSIDE_M * (1 - 2 * end))}) × {p_u}"


def spring_steps(
    soil: Soil,
    stretches: Callable[[Numbers], Sequence[Stretch]],
    room: Callable[[Numbers, float], str] | None = None,
    top_m: float = 0.0,
) -> Iterator[Step]:
    """E0, β and kH. With the piles' ``room`` (s / D at a depth) also the limit pressures of `Soil.layer_values`."""
    book, plate, layers = soil.book, f"{soil.ground.plate_m:g}", list(enumerate(soil.given.layers, 1))
    from_blows = f"{book[resistance.MODULUS_PER_BLOW_KPA]:g} × {{N=pier.@n_value}}"
    modulus = Aside(cases(Working("{E0=pier.@modulus_kpa}", words=GIVEN), Working(from_blows)), "@kh_kn_m3")
    for n, _ in layers:
        yield from steps_at(f"layer{n}_", layer_place(n), [("e0_kpa", "modulus", "変形係数", "E0", modulus, SUBGRADE)])
    # fmt: off
    yield from steps_at("", None, [
        ("beta_per_m", "characteristic value", "杭の特性値", "β",
         lambda numbers: characteristic(soil, "beta_per_m", numbers["beta_per_m"], stretches(numbers), top_m),
         SUBGRADE),
        ("loaded_width_m", "loaded width", "換算載荷幅", "BH", Aside("√({D=beta_per_m_diameter_m} / {β=beta_per_m})"),
         SUBGRADE),
    ])
    alpha, phi = known("α", soil.ground.seismic_factor), "{φ=@friction_rad}"
    delta = f"{fraction(book[resistance.WALL_FRICTION])} × {phi}"
    passive = f"cos({phi})² / (cos({delta}) × (1 − √(sin({phi} + {delta}) × sin({phi}) / cos({delta})))²)"
    for n, layer in layers:
        rows: list[StepRow] = [("kh_kn_m3", "subgrade reaction", "水平方向地盤反力係数", "kH",
            f"{alpha} × {{E0=@e0_kpa}} / {plate} × ({{BH=loaded_width_m}} / {plate})^(−3/4)", SUBGRADE)]
        if layer.friction_deg and room:
            rows.append(("friction_rad", "angle of friction", "内部摩擦角", "φ",
                Aside("{φ=pier.@friction_deg} × π / 180", "@phu_top_kpa"), PASSIVE))
        if room:
            rows += [
                ("passive", "passive coefficient", "受働土圧係数", "KEP", Aside(
                 passive if layer.friction_deg else Working("1", "{φ=pier.@friction_deg} = 0"), "@phu_top_kpa"),
                 PASSIVE),
                ("phu_top_kpa", "limit pressure at its top", "上面の水平地盤反力度の上限値", "pHU",
                 _limit(soil, n, 0, room), PASSIVE),
                ("phu_bottom_kpa", "limit pressure at its bottom", "下面の水平地盤反力度の上限値", "pHU",
                 _limit(soil, n, 1, room), PASSIVE),
            ]
        yield from steps_at(f"layer{n}_", layer_place(n), rows)
    # fmt: on


def skin_columns(soil: Soil, rows: Sequence[tuple[int, str]]) -> list[Column]:
    """f as ``skin_kpa``, for rows that are each a layer's number and an installation. Layer 0 has none."""
    book, cells = soil.book, []
    for n, installation in rows:
        layer = soil.given.layers[n - 1]
        c = book[resistance.CAST_FRICTION] if installation == "cast" else book[resistance.SKIN_FRICTION][installation]
        kind = "clay" if layer.soil == "clay" else "sand"
        is_soft = kind == "clay" and layer.n_value <= book[resistance.SOFT_CLAY]["blows"]
        basis, factor = (layer.cohesion_kpa, c["cohesion"]) if is_soft else (layer.n_value, c[kind])
        cells.append((basis, factor, c[f"most_{kind}_kpa"]) if n else (0.0, 0.0, 0.0))
    bases, factors, caps = zip(*cells, strict=True)
    skin = "min({a=row.factor} × {N=row.basis}, {fmax=row.most_kpa})"
    return [
        Column("basis", Text("N, or c of soft clay", "N値（軟弱な粘性土は c）"), "N", cells=bases),
        Column("factor", Text("factor of the installation", "施工法による係数"), "a", cells=factors),
        Column("most_kpa", Text("cap", "上限値"), "fmax", cells=caps),
        Column("skin_kpa", Text("skin friction", "最大周面摩擦力度"), "f", skin),
    ]


def friction(
    soil: Soil, total: str, stretches: Sequence[Stretch], reduction: Callable[[Slice], float], top_m: float = 0.0
) -> Working:
    """Σ π D l D_E f from ``top_m`` to the end of the last stretch. ``total`` names the table's sum."""
    rows = _cut(soil.beside_pile, stretches, top_m, reduction)
    force = f"π × {{D=row.diameter_m}} × {_LENGTH} × {{DE=row.reduction}} × {{f=row.skin_kpa}}"
    columns = [
        Column("length_m", THICKNESS, "l", cells=[high - low for *_, low, high in rows]),
        Column("diameter_m", Text("diameter", "杭径"), "D", cells=[row[2].diameter_m for row in rows]),
        *skin_columns(soil, [(row[0], row[2].installation) for row in rows]),
        Column("reduction", Text("reduction", "低減係数"), "DE", cells=[row[1] for row in rows]),
        Column("force_kn", Text("friction", "周面摩擦力"), "U l DE f", force, total=total),
    ]
    table = Tally(
        Text("skin friction by layer", "層ごとの周面摩擦力"), [layer_label(soil, n) for n, *_ in rows], columns
    )
    return Working(f"{{Σ(U l DE f)={total}}}", tables=[table])
