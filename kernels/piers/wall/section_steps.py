"""The steps of a rectangle at first yield and at its ultimate state, in the closed forms that are worked by hand.

Tension is positive in the steel, and depths are from the compressed face.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Aside, Column, Numbers, StepRow, Tally, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import PARABOLA
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.piers.wall.evaluation import FIRST_YIELD, ULTIMATE
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import bars_at
from pierfit.kernels.piers.wall.terms import FSY

ES = known("Es", STEEL_MODULUS_MPA)
#: A row's depth.
AT = "{di=row.depth_mm}"
_AREA, _ARM = "{As=row.area_mm2}", "{y=row.arm_mm}"
#: A side with more rows than this is lumped.
_MOST_ROWS = 8
_HALVINGS = 44

_SIDE, _LUMPED = Text("side bars {}", "側方鉄筋 {}"), Text("{}, lumped", "{}（集約）")
_OF_LUMPS = Text(
    "{} (a pair of lumped rows has the area, centroid and inertia of those that it stands for)",
    "{}（集約した2行は、元の鋼材と断面積・図心・断面二次モーメントが等しい）",
)
_AT_YIELD = Text(
    "{}. Concrete is elastic and takes no tension. Its compression balances the axial force and the steel's tension.",
    "{}。コンクリートは弾性で引張を負担しない。その圧縮力が、軸力と鋼材の引張力の和につり合う位置を求める。",
)
OWN_BARS_YIELD = Text("The pier's outermost bars yield", "既設の最外縁引張鉄筋が降伏する状態")
_CRUSHED = Text(
    "The concrete's edge is at its last strain. Its compression balances the axial force and the steel's tension.",
    "圧縮縁のコンクリートが終局ひずみに達する状態。その圧縮力が、軸力と鋼材の引張力の和につり合う位置を求める。",
)


class Row(NamedTuple):
    label: Text | str
    #: How many bars, or the length of a plate.
    amount: float
    #: The area of one bar, or the plate's thickness.
    each: float
    depth_mm: float


class Steel(NamedTuple):
    """One table's worth, of one strength."""

    title: Text
    #: Of its totals.
    subscript: str
    yield_mpa: str
    faces: Sequence[Row]
    #: Each is of equal rows, in the order of their depth.
    sides: Sequence[Sequence[Row]] = ()
    #: As a formula, if it is a plate or is spread like one.
    thickness: str = ""

    def rows(self, kinks_mm: Sequence[float] = ()) -> list[Row]:
        """Lumped so that a stress which is straight between those depths gives the same force and moment."""
        found = list(self.faces)
        for side in self.sides:
            for _, group in itertools.groupby(side, lambda row: sum(row.depth_mm > kink for kink in kinks_mm)):
                rows = list(group)
                found += _pair(rows) if len(side) > _MOST_ROWS and len(rows) > 2 else rows
        return sorted(found, key=lambda row: row.depth_mm)

    def tally(self, rows: Sequence[Row], *more: Column) -> Tally:
        amounts, depths_mm = [row.amount for row in rows], [row.depth_mm for row in rows]
        if self.thickness:
            area = f"{{l=row.length_mm}} × {self.thickness}"
            first = [Column("length_mm", Text("length", "延長"), "l", cells=amounts)]
        else:
            area = "{n=row.count} × {a=row.bar_mm2}"
            first = [Column("count", Text("bars", "本数"), "n", cells=amounts)]
            first.append(Column("bar_mm2", Text("area of one", "1本の断面積"), "a", cells=[row.each for row in rows]))
        first.append(Column("area_mm2", Text("area", "断面積"), "As", area))
        first.append(Column("depth_mm", Text("depth", "圧縮縁からの距離"), "di", cells=depths_mm))
        lumped = any(row not in self.faces and not any(row in side for side in self.sides) for row in rows)
        title = _OF_LUMPS.format(self.title) if lumped else self.title
        return Tally(title, [row.label for row in rows], [*first, *more])


def _pair(rows: Sequence[Row]) -> list[Row]:
    mean_mm = sum(row.depth_mm for row in rows) / len(rows)
    spread_mm = math.sqrt(sum((row.depth_mm - mean_mm) ** 2 for row in rows) / len(rows))
    label, amount, each, _ = rows[0]
    return [Row(_LUMPED.format(label), amount * len(rows) / 2, each, mean_mm + way * spread_mm) for way in (-1, 1)]


def own_steel(pier: WallPier, height_mm: float, jacket_mm: float = 0.0) -> Steel:
    """The pier's bars at that height, inside so much new concrete."""
    face_bars, side_bars, _ = bars_at(pier, height_mm)
    faces = [
        Row(bar, count, bars.area_mm2(bar), jacket_mm + depth_mm)
        for (count, bar, _), near_mm in zip(bars.layers(face_bars), pier.layer_depths_mm(face_bars), strict=True)
        for depth_mm in (near_mm, pier.depth_mm - near_mm)
    ]
    each = (Row(_SIDE.format(bar), 2, bars.area_mm2(bar), jacket_mm + at) for at, bar in pier.side_bars_at(side_bars))
    sides = [list(itertools.islice(each, layer.bars)) for layer in bars.layers(side_bars)]
    return Steel(Text("the pier's bars", "既設橋脚の鉄筋"), "e", FSY, faces, sides)


class Rectangle(NamedTuple):
    """As formulas of one term each. The ``concrete`` is its modulus at first yield, and its strength later."""

    concrete: str
    width: str
    depth: str
    steel: Sequence[Steel]
    #: In kN. Empty if there is none.
    axial: str


class Yielding(NamedTuple):
    section: Rectangle
    #: The depth and the strength of the steel that yields.
    d: str
    yield_mpa: str
    axis_mm: float
    words: Text = OWN_BARS_YIELD
    #: The same of any other steel that might have yielded first.
    other: tuple[str, str] | None = None


def compressed(x: str, x_mm: float, depth: str, depth_mm: float, power: str) -> str:
    """x to that power, less what lies beyond a section so deep."""
    if x_mm <= 0:
        return f"max({x}, 0){power}"
    return f"({x}{power} − ({x} − {depth}){power})" if x_mm > depth_mm else x + power


def elastic_table(steel: Steel, at: str, axis: str, stress_per_mm: str) -> tuple[Tally, str, str]:
    """With its totals of tension and of stiffness, whose names start with ``at``."""
    force, stiffness = f"@{at}{steel.subscript}_sum_kn", f"@{at}{steel.subscript}_sum_knm2"
    table = steel.tally(
        steel.rows(),
        Column("arm_mm", Text("below the neutral axis", "中立軸からの距離"), "y", f"{AT} − {axis}"),
        Column("stress_mpa", Text("stress", "応力度"), "σs", f"{stress_per_mm} × {_ARM}"),
        Column("force_kn", Text("tension", "引張力"), "T", f"{_AREA} × {{σs=row.stress_mpa}} / 1000", total=force),
        Column(
            "stiffness_knm2", Text("stiffness", "曲げ剛性"), "EsI", f"{ES} × {_AREA} × {_ARM}² / 10⁹", total=stiffness
        ),
    )
    return table, f"{{ΣT{steel.subscript}={force}}}", f"{{ΣEsI{steel.subscript}={stiffness}}}"


def at_yield(words: Text) -> Text:
    return _AT_YIELD.format(words)


def _first_yield(at: str, one: Yielding, numbers: Numbers) -> tuple[Working, str, str]:
    (modulus, b, h, steel, axial), x = one.section, f"{{x=@{at}axis_mm}}"
    slope = f"{one.yield_mpa} / ({one.d} − {x})"
    tables, forces, stiffnesses = zip(*(elastic_table(part, at, x, slope) for part in steel), strict=True)
    square, cube = (compressed(x, one.axis_mm, h, numbers.work(h), power) for power in "²³")
    axis = Working(
        because=f"{slope} × ({one.other[0]} − {x}) ≤ {one.other[1]}" if one.other else "",
        balance=f"{modulus} / {ES} × {slope} × {b} × {square} / 2000 = {' + '.join(filter(None, (axial, *forces)))}",
        words=at_yield(one.words),
        tables=tables,
        value=one.axis_mm,
    )
    moment = f"1000 × {one.yield_mpa} / {ES} × {{EI=@{at}stiffness_knm2}} / ({one.d} − {x})"
    moment += f" + {axial} × ({h} / 2 − {x}) / 1000" * bool(axial)
    return axis, f"{modulus} × {b} × {cube} / 3 / 10⁹ + {' + '.join(stiffnesses)}", moment


def _parts(at: str, serves: str, shown: Callable[[Numbers], Sequence[str | Working]]) -> Iterator[Aside]:
    """The steps of one state, which is worked out once."""
    for n in itertools.count():
        yield Aside(lambda numbers, n=n: numbers.once(numbers.named(f"@{at}"), lambda: shown(numbers))[n], serves)  # type: ignore[misc]


def yield_rows(
    at: str, title: Text, symbol: str, solve: Callable[[Numbers], Yielding], serves: str = ""
) -> list[StepRow]:
    """``AT + axis_mm``, ``stiffness_knm2`` and ``moment_knm``, which has the ``title``."""
    part = _parts(at, serves or f"@{at}moment_knm", lambda numbers: _first_yield(at, solve(numbers), numbers))
    return [
        (f"{at}axis_mm", "neutral axis at first yield", "初降伏時の中立軸位置", "x", next(part), FIRST_YIELD),
        (f"{at}stiffness_knm2", "cracked stiffness", "ひび割れ断面の曲げ剛性", "EI", next(part), FIRST_YIELD),
        (f"{at}moment_knm", *title, symbol, next(part), FIRST_YIELD),
    ]


def block_rows(book: RuleBook) -> list[StepRow]:
    """The design parabola over a compressed depth x, as its resultant."""
    share, alpha = f"{_peak_strain(book)} / {_last_strain(book)}", "{α=wall_block_mean}"
    # fmt: off
    return [
        ("wall_block_mean", "mean over peak stress of the concrete at M_u", "終局時の圧縮応力度の平均と最大の比", "α",
         Aside(f"1 − {share} / 3"), ULTIMATE),
        ("wall_block_centre", "depth of its resultant over that of the neutral axis",
         "終局時の圧縮合力の位置と中立軸位置の比", "β", Aside(f"1 − (1 / 2 − ({share})² / 12) / {alpha}"), ULTIMATE),
    ]
    # fmt: on


def _peak_strain(book: RuleBook) -> str:
    return known("ε'0", book[PARABOLA].peak_strain)


def _last_strain(book: RuleBook) -> str:
    return known("ε'cu", book[PARABOLA].crushing_strain)


def _ultimate_axis_mm(book: RuleBook, section: Rectangle, numbers: Numbers) -> float:
    """By halving. The kernel finds its own, so the moment that follows from this one is a check on it."""
    law, depth_mm, axial_n = book[PARABOLA], numbers.work(section.depth), 1e3 * numbers.work(section.axial)
    peak_n_per_mm = law.peak_share * numbers.work(f"{section.concrete} × {section.width}")
    edge_mpa, rise = STEEL_MODULUS_MPA * law.crushing_strain, law.crushing_strain / law.peak_strain
    rows = [
        (row.amount * row.each, row.depth_mm, yield_mpa)
        for steel in section.steel
        for yield_mpa in [numbers.work(steel.yield_mpa)]
        for row in itertools.chain(steel.faces, *steel.sides)
    ]

    def block(u: float) -> float:
        return u - 1 / 3 if u > 1 else u * u * (1 - u / 3)

    low_mm, high_mm = 0.0, 64 * depth_mm
    for _ in range(_HALVINGS):
        x_mm = (low_mm + high_mm) / 2
        concrete_n = peak_n_per_mm * x_mm / rise * (block(rise) - block(rise * max(1 - depth_mm / x_mm, 0.0)))
        tension_n = sum(area * max(min(edge_mpa * (at_mm / x_mm - 1), most), -most) for area, at_mm, most in rows)
        low_mm, high_mm = (x_mm, high_mm) if concrete_n < axial_n + tension_n else (low_mm, x_mm)
    return x_mm


def _block(book: RuleBook, section: Rectangle, x: str, x_over_depth: float) -> tuple[str, str]:
    """The concrete's compression in kN, and its moment about mid-depth."""
    law, h = book[PARABOLA], section.depth
    peak = f"{known('k1', law.peak_share)} × {section.concrete} × {section.width}"
    whole, arm = f"{{α=wall_block_mean}} × {x}", f"({h} / 2 − {{β=wall_block_centre}} × {x})"
    if x_over_depth <= 1:
        return f"{peak} × {whole} / 1000", f"{peak} × {whole} × {arm} / 10⁶"
    if law.crushing_strain * (1 - 1 / x_over_depth) >= law.peak_strain:
        return f"{peak} × {h} / 1000", "0"
    u = f"({_last_strain(book)} / {_peak_strain(book)} × (1 − {h} / {x}))"  # at the far face
    beyond, lever = f"({x} − {h}) × ({u} − {u}² / 3)", f"({x} − {h})² × (2 × {u} / 3 − {u}² / 4)"
    moment = f"{peak} × ({whole} × {arm} + {beyond} × ({x} − {h} / 2) − {lever}) / 10⁶"
    return f"{peak} × ({whole} − {beyond}) / 1000", moment


def _ultimate(book: RuleBook, at: str, section: Rectangle, numbers: Numbers) -> tuple[Working, str]:
    x, x_mm, h = f"{{xu=@{at}axis_mm}}", _ultimate_axis_mm(book, section, numbers), section.depth
    tables, forces, moments = [], [], []
    for steel in section.steel:
        fy, force, moment = steel.yield_mpa, *(f"@{at}{steel.subscript}_sum_{unit}" for unit in ("kn", "knm"))
        elastic_mm = x_mm * numbers.work(fy) / STEEL_MODULUS_MPA / book[PARABOLA].crushing_strain
        # fmt: off
        tables.append(steel.tally(
            steel.rows((x_mm - elastic_mm, x_mm + elastic_mm)),
            Column("strain", Text("strain", "ひずみ"), "εs", f"{_last_strain(book)} × ({AT} − {x}) / {x}"),
            Column("stress_mpa", Text("stress", "応力度"), "σs", f"max(min({ES} × {{εs=row.strain}}, {fy}), −{fy})"),
            Column("force_kn", Text("tension", "引張力"), "T", f"{_AREA} × {{σs=row.stress_mpa}} / 1000", total=force),
            Column("moment_knm", Text("moment about mid-depth", "図心回りのモーメント"), "M",
                   f"{{T=row.force_kn}} × ({AT} − {h} / 2) / 1000", total=moment),
        ))
        # fmt: on
        forces.append(f"{{ΣT{steel.subscript}={force}}}")
        moments.append(f"{{ΣM{steel.subscript}={moment}}}")
    compression, turning = _block(book, section, x, x_mm / numbers.work(h))
    balance = f"{compression} = {' + '.join([section.axial, *forces])}"
    return Working(balance=balance, words=_CRUSHED, tables=tables, value=x_mm), " + ".join([turning, *moments])


def ultimate_rows(
    book: RuleBook, name: str, title: Text, symbol: str, section: Callable[[Numbers], Rectangle]
) -> list[StepRow]:
    """The moment ``name``, after its neutral axis."""
    at = name.removesuffix("moment_knm")
    part = _parts(at, f"@{name}", lambda numbers: _ultimate(book, at, section(numbers), numbers))
    return [
        (f"{at}axis_mm", "neutral axis at the ultimate state", "終局時の中立軸位置", "xu", next(part), ULTIMATE),
        (name, *title, symbol, next(part), ULTIMATE),
    ]
