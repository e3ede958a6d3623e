"""What the sections of an arch can carry: step by step for each group's first element, and in a table for others.

A formula is written once for both. Its ``§`` stands for a step's prefix or for a table's row.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import DesignTable, Source
from pierfit.kernels.core.steps import Aside, Column, Formula, Numbers, Step, Tally, Working, looked_up, steps_at
from pierfit.kernels.core.stretches import read_over
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import TENSILE_FACTOR
from pierfit.kernels.mechanics.fibre_frame.elements import AXIAL
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.arch.calculation import peaks, terms
from pierfit.kernels.piers.arch.calculation.terms import COVER, SPAN, X_M
from pierfit.kernels.piers.arch.capacity import VOID_BAND, section_of, torsion_shape, web
from pierfit.kernels.piers.arch.evaluation import joined
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.piers.arch.layout import Layout
from pierfit.kernels.standards.road import road_shear, torsion
from pierfit.kernels.standards.road.arch_diagnosis import FRAME

WAYS = {"long": Text("through the thickness", "厚さ方向"), "trans": Text("across the width", "幅方向")}
FY, _H, _AS, _AH = "{σsy=bar_yield_mpa}", "{h=§thickness_mm}", "{As=@face_bars_mm2}", "{Ah=@hoop_mm2}"
_VOIDS, _VOID = "{nv=pier.deck_voids}", "{Dv=pier.deck_void_diameter_mm}"
_DEAD = Text("axial force under dead load", "死荷重時の軸力")


class Line(NamedTuple):
    """A step, or a column."""

    name: str
    en: str
    ja: str
    symbol: str
    formula: str
    source: Source
    #: If the formula is what this table is read at.
    table: DesignTable | None = None

    def column(self, formula: str = "") -> Column:
        return Column(self.name, Text(self.en, self.ja), self.symbol, (formula or self.formula).replace("§", "row."))


def place_of(group: Group) -> Text:
    return joined(GROUPS[group], terms.first_element(group))


def line_steps(arch: Arch, group: Group, lines: Sequence[Line]) -> Iterator[Step]:
    for name, en, ja, symbol, formula, source, table in lines:
        own = formula.replace("§", "@")
        given = Aside(looked_up(arch.book, table, own) if table else own)
        yield from steps_at(f"{group}_", place_of(group), [(name, en, ja, symbol, given, source)])


def _width(group: Group) -> str:
    return f"{{b=pier.{group}_width_mm}}"


def _is_hollow(arch: Arch, group: Group) -> bool:
    return group == "deck" and arch.deck_voids > 0


def _fc(arch: Arch, group: Group) -> str:
    return "{σck=pier.post_concrete_mpa}" if group == "post" and arch.post_concrete_mpa else "{σck=pier.concrete_mpa}"


def _size(arch: Arch, group: Group, x: str) -> list[Line]:
    thickness = terms.rib_thickness(arch, x) if group == "rib" else f"{{h=pier.{group}_thickness_mm}}"
    area = f"{_width(group)} × {_H}" + f" − {_VOIDS} × π × {_VOID}² / 4" * _is_hollow(arch, group)
    return [
        Line("thickness_mm", "thickness", "部材厚", "h", thickness, FRAME),
        Line("area_mm2", "area", "断面積", "A", area, FRAME),
    ]


def area_steps(arch: Arch) -> Iterator[Step]:
    grade = "" if arch.bar_yield_mpa else arch.bar_grade
    title = Text(f"yield strength of the bars {grade}".strip(), "鉄筋の降伏点" + f"（{grade}）" * bool(grade))
    strength = known("σsy", arch.yield_mpa) if grade else "{σsy=pier.bar_yield_mpa}"
    yield Step("bar_yield_mpa", title, "σsy", Aside(strength), FRAME)
    middle = f"({SPAN} / 2 − {SPAN} / (2 × {{np=pier.panels}} × {{ne=pier.elements_per_member}}))"
    for group in GROUPS:
        yield from line_steps(arch, group, _size(arch, group, middle))


# fmt: off
def _materials(arch: Arch, group: Group) -> list[Line]:
    [layer], tie, fc = bars.layers(getattr(arch, f"{group}_bars")), getattr(arch, f"{group}_tie"), _fc(arch, group)
    wall = Line("wall_mm", "concrete above the voids", "中空部の上下の壁厚", "t",
                f"({_H} − {VOID_BAND} × {_VOID}) / 2", FRAME)
    return [
        Line("face_bars_mm2", f"bars on one face, {layer.bars}-{layer.bar}",
             f"片面の軸方向鉄筋量（{layer.bars}-{layer.bar}）", "As",
             f"{known('n', layer.bars)} × {known('a', bars.area_mm2(layer.bar))}", FRAME),
        Line("hoop_mm2", f"area of a hoop, {tie}", f"帯鉄筋1本の断面積（{tie}）", "Ah",
             known("Ah", bars.area_mm2(tie)), FRAME),
        Line("tensile_mpa", "tensile strength of concrete", "コンクリートの引張強度", "σbt",
             f"{arch.book[TENSILE_FACTOR]:.9g} × {fc}^(2/3)", TENSILE_FACTOR.source),
        Line("mean_shear_mpa", "shear stress that concrete carries", "コンクリートが負担できる平均せん断応力度", "τc",
             fc, road_shear.SHEAR, road_shear.MEAN_STRESS_MPA),
        Line("crushing_mpa", "shear stress that crushes the web", "平均せん断応力度の最大値", "τmax", fc,
             road_shear.CRUSHING, road_shear.CRUSHING_MPA),
        *[wall] * _is_hollow(arch, group),
    ]


def _torsion(arch: Arch, group: Group) -> list[Line]:
    """From the line of σn on, they use the element's axial force."""
    book, b, ft, kt, t = arch.book, _width(group), "{σbt=@tensile_mpa}", "{Kt=§torsion_modulus_m3}", "{t=@wall_mm}"
    solid, hollow, gain = book[torsion.SOLID_MODULUS], book[torsion.HOLLOW], book[torsion.AXIAL]
    p, q, c, most = f"min({b}, {_H})", f"max({b}, {_H})", book[torsion.YIELD], book[torsion.STRENGTH]
    modulus, ratio = f"{p}² × {q} / ({solid['base']:g} + {solid['slope']:g} × {p} / {q})", known("t/h", 0.5)
    if _is_hollow(arch, group):
        modulus, ratio = f"2 × ({b} − {t}) × ({_H} − {t}) × {t}", f"{t} / {_H}"
    is_thin = torsion_shape(arch, section_of(arch, group)).wall_ratio <= hollow["thin"]
    beta = f"({hollow['slope']:g} × {ratio} + {hollow['base']:g}) × " if is_thin else ""
    bt, ht, hoop = f"({b} − 2 × {COVER})", f"({_H} − 2 × {COVER})", f"{_AH} / {{s=pier.{group}_tie_spacing_mm}}"
    crushing = f"1000 × {kt} × min({_fc(arch, group)} / {most['fc_over_stress']:g}, {most['most_mpa']:g})"
    steel = f"{bt} × {ht} × {FY} × min({most['hoops']:g} × {hoop}, {most['bars']:g} × 2 × {_AS} / ({bt} + {ht}))"
    return [
        Line("torsion_modulus_m3", "torsion modulus", "ねじり係数", "Kt", f"{modulus} / 10⁹", torsion.CRACKING),
        Line("dead_stress_mpa", "axial stress under dead load", "死荷重時の軸圧縮応力度", "σn",
             f"min(max(1000 × {{N=§dead_axial_kn}} / {{A=§area_mm2}}, 0), {gain['most']:g} × {ft})", torsion.CRACKING),
        Line("torsion_crack_knm", "cracking torque", "ねじりひび割れ耐力", "Mtc",
             f"1000 × {beta}{kt} × {ft} × √(1 + {{σn=§dead_stress_mpa}} / ({gain['scale']:g} × {ft}))",
             torsion.CRACKING),
        Line("torsion_yield_knm", "yield torque", "ねじり降伏耐力", "Mty",
             f"({c['slope']:g} × {ratio} + {c['base']:g}) × {{Mtc=§torsion_crack_knm}}", torsion.YIELDING),
        Line("torsion_ultimate_knm", "the code's ultimate torque", "ねじり終局耐力", "Mtu",
             f"min({crushing}, {steel} / 10⁶)", torsion.ULTIMATE),
        Line("torsion_stiffness_ratio", "torsional stiffness once cracked", "ねじりの2次剛性比", "K2/K1",
             f"{book[torsion.CRACKED_STIFFNESS]:g} × 100 × 2 × ({bt} + {ht}) × {hoop} / {{A=§area_mm2}}",
             torsion.STIFFNESS),
    ]


def capacity_name(way: str, motion_type: int) -> str:
    return f"{way}_shear_kn" if motion_type == 2 else f"{way}_type1_shear_kn"


def _shear(arch: Arch, group: Group, way: str) -> list[Line]:
    book, b, (en, ja), source = arch.book, _width(group), WAYS[way], road_shear.SHEAR
    if way == "trans":
        width, depth, legs = "2 × {t=@wall_mm}" if _is_hollow(arch, group) else _H, f"{b} − {COVER}", "2"
    else:
        width, depth = b + f" − {_VOIDS} × {_VOID}" * _is_hollow(arch, group), f"{_H} − {COVER}"
        legs = f"{{n=pier.{group}_tie_legs}}"
    bw, d = f"{{bw=§{way}_web_mm}}", f"{{d=§{way}_depth_mm}}"
    factors = f"{{ce=§{way}_depth_factor}} × {{cpt=§{way}_steel_factor}} × {{τc=@mean_shear_mpa}}"
    ties = f"{legs} × {_AH} × {FY} × {d} / ({book[road_shear.DEPTH_OVER_ARM]:g} × {{s=pier.{group}_tie_spacing_mm}})"
    shares = f"{{Sc=§{way}_concrete_kn}} + {{Ss=§{way}_ties_kn}}, {{Smax=§{way}_crushing_kn}}"
    return [
        Line(f"{way}_web_mm", f"web in shear {en}", f"{ja}のせん断に対する断面幅", "bw", width, source),
        Line(f"{way}_depth_mm", "effective depth", "有効高", "d", depth, source),
        Line(f"{way}_steel_pct", "tension steel", "軸方向引張鉄筋比", "pt", f"100 × {_AS} / ({bw} × {d})", source),
        Line(f"{way}_depth_factor", "factor for depth", "有効高に関する補正係数", "ce", d, source,
             road_shear.DEPTH_FACTOR),
        Line(f"{way}_steel_factor", "factor for steel", "引張鉄筋比に関する補正係数", "cpt",
             f"{{pt=§{way}_steel_pct}}", source, road_shear.STEEL_FACTOR),
        Line(f"{way}_concrete_kn", "concrete's shear", "コンクリートが負担するせん断耐力", "Sc",
             f"{factors} × {bw} × {d} / 1000", source),
        Line(f"{way}_ties_kn", "hoops' shear", "帯鉄筋が負担するせん断耐力", "Ss", f"{ties} / 1000", source),
        Line(f"{way}_crushing_kn", "shear that crushes the web", "斜め圧縮破壊に対する耐力", "Smax",
             f"{{τmax=@crushing_mpa}} × {bw} × {d} / 1000", road_shear.CRUSHING),
        *(Line(capacity_name(way, n), f"shear capacity {en}, type {n}", f"{ja}のせん断耐力（タイプ{numeral}）",
               f"Ps{numeral}", f"min({known('cc', book[road_shear.CYCLIC_FACTOR][n])} × {shares})", source)
          for n, numeral in motion_types(arch)),
    ]
# fmt: on


def motion_types(arch: Arch) -> list[tuple[int, str]]:
    """Those whose capacities are shown, with their numerals."""
    return [(1, "Ⅰ")] * bool(arch.type1_records) + [(2, "Ⅱ")]


def tables_of(layout: Layout, elements: Sequence[int], columns: Sequence[Column]) -> list[Tally]:
    title = Text(
        "the same for the other elements that govern, and their mirror images",
        "照査を決定する他の要素（左右対称の位置の要素も同じ）",
    )
    labels, parts = [terms.element_name(layout, one) for one in elements], range(0, len(elements), terms.MOST_ROWS)
    spans = [slice(start, start + terms.MOST_ROWS) for start in parts]
    return [Tally(title, labels[s], [one._replace(cells=one.cells[s]) for one in columns]) for s in spans]


def with_tables(step: Step, tables: "peaks.Tabled") -> Step:
    """For a step whose formula is plain."""
    assert isinstance(step.formula, Aside)
    own = step.formula.formula
    return step._replace(formula=Aside(lambda numbers: Working(str(own), tables=tables(numbers))))


def _dead_kn(forces: Floats, elements: Sequence[int]) -> list[float]:
    """A deck on rollers has none, but for the solver's rounding."""
    return [float(kn) if abs(kn) > 1e-6 else 0.0 for kn in forces[list(elements), AXIAL]]


def _dead_force(arch: Arch, group: Group) -> Formula:
    def formula(numbers: Numbers) -> str | Working:
        if group == "rib":
            return "{N=springing_axial_kn}"
        analysis = terms.shaken(arch, numbers).analysis
        first = analysis.layout.first(group)
        force = Column(
            "axial_kn", _DEAD, "N", cells=_dead_kn(analysis.dead_forces, [first]), read=[(0, "@frame_axial_kn")]
        )
        title = Text("from the frame under its weight", "自重による骨組解析の結果")
        table = terms.one_row(title, terms.element_name(analysis.layout, first), [force])
        return Working("{N=@frame_axial_kn}", tables=[table])

    return formula


def _twisted(arch: Arch, group: Group, adding: peaks.Adding | None) -> "peaks.Tabled":
    def tables(numbers: Numbers) -> list[Tally]:
        analysis, elements = terms.shaken(arch, numbers).analysis, peaks.others(arch, numbers, adding, group, "torsion")
        columns = [terms.from_crown(analysis.layout, elements)] * (group == "rib")
        columns += [line.column() for line in _size(arch, group, X_M)]
        columns.append(Column("dead_axial_kn", _DEAD, "N", cells=_dead_kn(analysis.dead_forces, elements)))
        return tables_of(analysis.layout, elements, columns + [line.column() for line in _torsion(arch, group)[:-1]])

    return tables


def _sheared(arch: Arch, way: str, adding: peaks.Adding | None) -> "peaks.Tabled":
    """Only the rib's section varies."""

    def tables(numbers: Numbers) -> list[Tally]:
        layout, elements = terms.shaken(arch, numbers).analysis.layout, peaks.others(arch, numbers, adding, "rib", way)
        if not (elements and arch.rib_crown_thickness_mm):
            return []
        web_mm, d_mm, _ = web(arch, layout.sections, wide=way == "trans")
        steel_pct = 100 * layout.sections.face_bars * layout.sections.bar_mm2 / (web_mm * d_mm)
        columns = [terms.from_crown(layout, elements), _size(arch, "rib", X_M)[0].column()]
        for line in _shear(arch, "rib", way):
            at = np.asarray(d_mm if line.table is road_shear.DEPTH_FACTOR else steel_pct)[elements].tolist()
            columns.append(line.column(read_over(arch.book, line.table, line.formula, at) if line.table else ""))
        return tables_of(layout, elements, columns)

    return tables


def steps(arch: Arch, adding: peaks.Adding | None) -> Iterator[Step]:
    for group in GROUPS:
        yield from line_steps(arch, group, _materials(arch, group))
        row = "dead_axial_kn", *_DEAD, "N", Aside(_dead_force(arch, group)), FRAME
        yield from steps_at(f"{group}_", place_of(group), [row])
        *before, ultimate, stiffness = line_steps(arch, group, _torsion(arch, group))
        yield from (*before, with_tables(ultimate, _twisted(arch, group, adding)), stiffness)
        for way in WAYS:
            *before, last = line_steps(arch, group, _shear(arch, group, way))
            yield from (*before, with_tables(last, _sheared(arch, way, adding)) if group == "rib" else last)
