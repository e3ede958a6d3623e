"""The calculation sheets of a column's jackets: the column's own, with what each jacket adds."""

from collections.abc import Iterator

from pierfit.kernels.core.explain import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars, carbon
from pierfit.kernels.methods.jackets import parts
from pierfit.kernels.piers.column.calculation import noted, steps
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import DIRECTIONS, JACKET
from pierfit.kernels.standards.railway import bonded_sheet
from pierfit.kernels.standards.road.confinement import LARGEST_YIELD_MPA, confinement_formula

_B, _D, _TIES = "{B=@overall_width_mm}", "{D=@overall_depth_mm}", "{n=design.cross_ties}"
_PLY = "{w=design.sheet_g_m2} / 1800"


def _rows(confinement: str | Text, shear: str | Text) -> list[StepRow]:
    return [
        ("jacket_confinement_mpa", "the jacket's confinement", "巻立てによる横拘束応力", "qj", confinement, JACKET),
        ("jacket_shear_kn_per_m", "its strength in shear", "巻立てのせん断補強量", "V", shear, JACKET),
    ]


def concrete(pier: ColumnPier) -> Iterator[Step]:
    book, leg = pier.book, "A({Ah=design.tie}) / {s=design.tie_spacing_mm}"
    stress = f"min(fy({{grade=design.tie_grade}}), {book[LARGEST_YIELD_MPA]:g})"
    q = noted(confinement_formula(book, f"4 × {leg} / d", stress), "d is the new hoop's span", "d は新設帯鉄筋の有効長")
    legs = f"m = 2 legs, and {_TIES} more along the bridge", f"本数 m は 2、橋軸方向は {_TIES} を加える"
    if pier.hollow_width_mm:
        legs = "m = 2 legs, one in each web", "本数 m は 2（各ウェブに1本）"
    yield from steps(pier, _rows(q, noted(f"m × {leg} × {stress}", *legs)), book[parts.BAR_DEPTH_MM])
    anchors = f"{{n=anchor_count}} × {book[parts.EMBEDMENT_DIAMETERS]:g}"
    en, ja = f"diameters, + {_TIES} through the stem at each level", f"× 鉄筋径 + 各段 {_TIES} × 貫通長"
    yield Step("drilling_m", Text("length of holes", "削孔長"), "", Text(f"{anchors} {en}", f"{anchors} {ja}"), JACKET)
    yield from parts.site_steps(book, pier.outline, "rc_jacket")


def plate(pier: ColumnPier) -> Iterator[Step]:
    t, stress = "{t=design.thickness_mm}", "fy({grade=design.grade})"
    q = confinement_formula(pier.book, f"4 × {t} / {_B}", stress)
    yield from steps(pier, _rows(bars.tabulated(q), bars.tabulated(f"2 × {t} × {stress}")))
    yield from parts.site_steps(pier.book, pier.outline, "steel_jacket")


def sheet(pier: ColumnPier) -> Iterator[Step]:
    book, ratio = pier.book, f"4 × ({{n=design.layers}} + {{n_hinge=design.hinge_layers}}) × {_PLY} / {_B}"
    q = confinement_formula(book, ratio, f"{book[carbon.SHEET_CONFINING_MPA]:g}")
    yield from steps(pier, _rows(q, f"2 × {{n=design.layers}} × {_PLY} × {carbon.design_mpa(book):g}"))
    force = f"{bonded_sheet.bending_mpa(book):g} × {{n=design.vertical_layers}} × {_PLY} × {{Ag=@gross_area_mm2}}"
    moment = f"{force} / {_D} × {book[bonded_sheet.LEVER_SHARE]:g} × ({_D} − {{c=pier.bar_depth_mm}}) / 10⁶"
    title = "vertical sheet's moment", "シートの負担モーメント"
    for direction in pier.checked_directions if pier.cutoffs else ():
        row = "sheet_moment_knm", *title, "Mf", moment, bonded_sheet.SHEET_LEVER
        yield from steps_at(f"{direction}_", DIRECTIONS[direction], [row])
    yield from parts.site_steps(book, pier.outline, "cfrp_wrap")
