"""The calculation of an arch with carbon sheet: its diagnosis, with what the sheet adds, and its quantities."""

from collections.abc import Iterator

import numpy as np

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Column, Formula, Numbers, Step, StepRow, Tally, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import carbon
from pierfit.kernels.methods.arch_cfrp import bill
from pierfit.kernels.methods.arch_cfrp.evaluation import HOOPS, strengthening
from pierfit.kernels.methods.arch_cfrp.variables import WRAPPED
from pierfit.kernels.piers.arch import calculation
from pierfit.kernels.piers.arch.calculation import histories, peaks, sections, terms
from pierfit.kernels.piers.arch.calculation.sections import WAYS, Line
from pierfit.kernels.piers.arch.capacity import Strengthening, shear_capacity_kn, web
from pierfit.kernels.piers.arch.evaluation import is_refined
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.piers.arch.layout import Layout
from pierfit.kernels.standards.road import road_shear

_PLY, _FF = "{tf=sheet_ply_mm}", "{σfd=sheet_design_mpa}"


# fmt: off
def _clear(arch: Arch, group: Group, x: str) -> Line:
    depths = f"({{hd=pier.deck_thickness_mm}} + {terms.rib_thickness(arch, x)}) / 2"
    length = f"max(1000 × ({terms.post_length(x)}) − {depths}, 0)" if group == "post" else f"1000 × {terms.SPAN} / 2"
    return Line("clear_mm", "length that a crack can cross", "斜めひび割れが横切りうる長さ", "Lc", length, HOOPS)


def _wrapped(arch: Arch, way: str) -> list[Line]:
    (en, ja), arm = WAYS[way], f"{{d=§{way}_depth_mm}} / {arch.book[road_shear.DEPTH_OVER_ARM]:g}"
    added = f"{{Sf=§{way}_sheet_kn}}, {{Smax=§{way}_crushing_kn}}"
    return [
        Line(f"{way}_sheet_kn", f"the sheet's shear {en}", f"シートが負担する{ja}のせん断耐力", "Sf",
             f"{{Vf=@sheet_kn_per_m}} × min({arm}, {{Lc=§clear_mm}}) / 1000", HOOPS),
        *(Line(sections.capacity_name(f"{way}_wrapped", n), f"shear capacity {en} with the sheet, type {n}",
               f"補強後の{ja}のせん断耐力（タイプ{numeral}）", f"Ps{numeral}'",
               f"min({{Ps{numeral}=§{sections.capacity_name(way, n)}}} + {added})", HOOPS)
          for n, numeral in sections.motion_types(arch)),
    ]
# fmt: on


def _others(layout: Layout, group: Group, way: str, adding: peaks.Adding) -> peaks.Tabled:
    """Their depths and bare capacities are those of the steps and tables above."""

    def tables(numbers: Numbers) -> list[Tally]:
        arch, own, wide = layout.arch, layout.sections, way == "trans"
        elements, (web_mm, d_mm, _) = peaks.others(arch, numbers, adding, group, way), web(arch, own, wide=wide)
        crushing_kn = np.asarray(road_shear.crushing_n(arch.book, own.concrete_mpa, web_mm, d_mm)) / 1e3
        above = [
            (f"{way}_depth_mm", Text("effective depth", "有効高"), "d", d_mm),
            (f"{way}_crushing_kn", Text("shear that crushes the web", "斜め圧縮破壊に対する耐力"), "Smax", crushing_kn),
        ]
        for n, numeral in sections.motion_types(arch):
            title = Text(f"shear capacity as it stands, type {n}", f"現況のせん断耐力（タイプ{numeral}）")
            above.append(
                (sections.capacity_name(way, n), title, f"Ps{numeral}", shear_capacity_kn(arch, own, n, wide=wide))
            )
        columns = [terms.from_crown(layout, elements), _clear(arch, group, terms.X_M).column()]
        columns += [Column(name, title, symbol, cells=cells[elements].tolist()) for name, title, symbol, cells in above]
        return sections.tables_of(layout, elements, columns + [line.column() for line in _wrapped(arch, way)])

    return tables


def _sheet_steps(layout: Layout, adding: peaks.Adding) -> Iterator[Step]:
    arch, book = layout.arch, layout.arch.book
    strength = f"{known('k', book[carbon.SHEET_DESIGN_SHARE])} × {known('σfu', book[carbon.SHEET_STRENGTH_MPA])}"
    # fmt: off
    yield from steps_at("", None, [
        ("sheet_ply_mm", "thickness of a ply", "シート1層の設計厚さ", "tf",
         Aside(f"{{w=design.sheet_g_m2}} / {known('ρ', 1800)}"), HOOPS),
        ("sheet_design_mpa", "design strength of the sheet", "シートの設計強度", "σfd", Aside(strength),
         carbon.SHEET_DESIGN_SHARE.source),
    ])
    for group in WRAPPED:
        force = Line("sheet_kn_per_m", "force of the sheet's two legs", "シート2面の引張力", "Vf",
                     f"2 × {{n=design.{group}_layers}} × {_PLY} × {_FF}", HOOPS)
        # fmt: on
        yield from sections.line_steps(arch, group, [force, _clear(arch, group, f"({terms.SPAN} / 2)")])
        for way in WAYS:
            *before, last = sections.line_steps(arch, group, _wrapped(arch, way))
            yield from (*before, sections.with_tables(last, _others(layout, group, way, adding)))


def _largest(arch: Arch, group: Group, adding: peaks.Adding) -> Formula:
    def formula(numbers: Numbers) -> str:
        found, ratios = peaks.peaks_of(arch, numbers, adding), []
        for motions in found.shaking.sets:
            along, across = (f"{run}_{motions.name}_{group}" for run in ("long", found.shaking.across))
            refined = group == "rib" and is_refined(found.shaking, motions, found.added)
            wide = histories.refined_formula(arch, motions) if refined else f"{{rT={across}_shear_ratio}}"
            ratios += [f"{{rL={along}_shear_ratio}}", f"{{rTh={across}_thin_shear_ratio}}", wide]
        return f"max({', '.join(ratios)})"

    return formula


# fmt: off
def _take_off(arch: Arch, group: Group) -> list[StepRow]:
    """Lengths and areas come from the tables of the members' weights."""
    b, n, length, face = f"{{b=pier.{group}_width_mm}}", f"{{n=design.{group}_layers}}", "{L=@length_m}", "{A=@face_m2}"
    sides = "2 × {ΣhL=rib_half_m2}" if group == "rib" else f"{{h=pier.post_thickness_mm}} / 1000 × {length}"
    return [
        ("length_m", "length along the axes", "軸線の延長", "L", Aside(f"2 × {{ΣL={group}_half_m}}"), bill.BILLED),
        ("face_m2", "area of the four faces", "4面の表面積", "A", Aside(f"2 × ({b} / 1000 × {length} + {sides})"),
         bill.BILLED),
        ("worked_m2", "scaffolding and blasting", "足場・表面処理", "", Aside(f"min({n}, 1) × {face}"), bill.BILLED),
        ("plies_m2", "hoop plies, with their laps", "周方向シート（継手を含む）", "",
         Aside(f"{n} × ({face} + {known('lj', arch.book[bill.LAP_MM])} / 1000 × {length})"), bill.BILLED),
    ]


def steps(pier: Arch) -> Iterator[Step]:
    layout = Layout(pier)

    def adding(numbers: Numbers) -> Strengthening:
        return strengthening(layout, numbers.design)

    yield from calculation.steps(pier, _sheet_steps(layout, adding), adding)
    for group in WRAPPED:
        yield from steps_at(f"{group}_", GROUPS[group], [
            ("bare_shear_ratio", "shear over capacity as it stands", "現況のせん断の照査比", "r",
             histories.worst_formula(pier, adding, f"{group}_bare_shear_ratio"), road_shear.SHEAR),
            ("shear_ratio", "shear over capacity with the sheet", "補強後のせん断の照査比", "r",
             _largest(pier, group, adding), HOOPS),
        ])
    for group in WRAPPED:
        yield from steps_at(f"{group}_", GROUPS[group], _take_off(pier, group))
    worked, plies = (" + ".join(f"{{A{one[0]}={one}_{name}_m2}}" for one in WRAPPED) for name in ("worked", "plies"))
    yield from steps_at("", None, [
        ("scaffold_m2", "scaffolding, on the finished face", "足場（仕上がり面で計上）", "", worked, bill.BILLED),
        ("blasting_m2", "blasting", "表面処理", "", worked, bill.BILLED),
        ("sheet_m2", "carbon sheet", "炭素繊維シート", "", plies, bill.BILLED),
    ])
# fmt: on
