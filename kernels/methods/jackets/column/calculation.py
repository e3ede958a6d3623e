"""The calculation sheets of a column's plate and wrap: the column's own, with what each jacket adds."""

from collections.abc import Callable, Iterator

from pierfit.kernels.components.period import SHIFT
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars, carbon
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets.column.evaluation import plate_reach_mm, skin_mm3
from pierfit.kernels.piers.column.calculation import Added, steps
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import DIRECTIONS, JACKET
from pierfit.kernels.standards.railway import bonded_sheet
from pierfit.kernels.standards.road.confinement import confinement_formula

_B, _D, _PLY = "{B=@overall_width_mm}", "{D=@overall_depth_mm}", "{w=design.sheet_g_m2} / 1800"


def rows(pier: ColumnPier, q: str, shear: str, worded: Callable[[str], str | Text] = str) -> list[StepRow]:
    q = f"{{κ=jacket_confines}} × {q}" if detailing.is_wide(pier.book, pier.outline) else q
    return [
        ("jacket_confinement_mpa", "the jacket's confinement", "巻立てによる横拘束応力", "qj", worded(q), JACKET),
        ("jacket_shear_kn_per_m", "its strength in shear", "巻立てのせん断補強量", "V", worded(shear), JACKET),
    ]


def _stiffness(pier: ColumnPier, direction: str, modulus_mpa: float, thickness: str, offset_mm: float) -> StepRow:
    formula = f"{known('E', modulus_mpa)} × {thickness} × {known('I1', skin_mm3(pier, direction, offset_mm))} / 10⁹"
    en = "its stiffness; I1 is that of 1 mm of thickness"
    return "jacket_stiffness_knm2", en, "巻立ての曲げ剛性（I1 は厚さ 1 mm あたり）", "EIj", formula, SHIFT


def wide_steps(pier: ColumnPier, tie_pitch: str | None = None) -> Iterator[Step]:
    short, formula = f"{detailing.short_side_mm(pier.outline):g}", Text("0, with no through ties", "0（貫通鋼材なし）")
    if not pier.book.enforces_detailing:
        formula = Text("1, since detailing is not enforced", "1（構造細目を判定に含めない）")
    elif tie_pitch and pier.width_mm > pier.along_mm:
        formula = Text(
            f"1 if {tie_pitch} ≤ {short}, the short side; else 0", f"{tie_pitch} ≤ 短辺 {short} なら 1、他は 0"
        )
    title = Text("whether the wide section is confined", "辺長比の大きい断面での横拘束の有無")
    yield Step("jacket_confines", title, "κ", formula, detailing.WIDE)


def plate(pier: ColumnPier, anchored: str | None = None) -> Iterator[Step]:
    t, stress = "{t=design.thickness_mm}", "fy({grade=design.grade})"
    own = rows(pier, confinement_formula(pier.book, f"4 × {t} / {_B}", stress), f"2 × {t} × {stress}", bars.tabulated)

    def of(direction: str) -> list[StepRow]:
        return [*own, _stiffness(pier, direction, STEEL_MODULUS_MPA, t, pier.book[parts.GROUT_MM])]

    yield from wide_steps(pier)
    yield from steps(pier, Added(of, anchored=anchored, skin_from_mm=plate_reach_mm(pier)))
    yield from parts.site_steps(pier.book, pier.outline, "steel_jacket")


def sheet(pier: ColumnPier) -> Iterator[Step]:
    book, ratio = pier.book, f"4 × ({{n=design.layers}} + {{n_hinge=design.hinge_layers}}) × {_PLY} / {_B}"
    q = confinement_formula(book, ratio, f"{book[carbon.SHEET_CONFINING_MPA]:g}")
    own = rows(pier, q, f"2 × {{n=design.layers}} × {_PLY} × {carbon.design_mpa(book):g}")
    if pier.cutoffs:
        force = f"{bonded_sheet.bending_mpa(book):g} × {{n=design.vertical_layers}} × {_PLY} × {{Ag=@gross_area_mm2}}"
        moment = f"{force} / {_D} × {book[bonded_sheet.LEVER_SHARE]:g} × ({_D} − {{c=pier.bar_depth_mm}}) / 10⁶"
        title = "vertical sheet's moment", "シートの負担モーメント"
        own.append(("sheet_moment_knm", *title, "Mf", moment, bonded_sheet.SHEET_LEVER))

    def of(direction: str) -> list[StepRow]:
        plies = f"{{n=design.vertical_layers}} × {_PLY}"
        return [*own, _stiffness(pier, direction, book[carbon.SHEET_MODULUS_MPA], plies, 0.0)]

    yield from wide_steps(pier)
    for step in steps(pier, Added(of, skin_from_mm=0.0)):
        yield from _with_sheet(step) if step.name.endswith("_damage_mode") else [step]
    yield from parts.site_steps(book, pier.outline, "cfrp_wrap")


def _with_sheet(mode: Step) -> Iterator[Step]:
    """The damage-mode coefficient of a cut-off."""
    at, direction = mode.name.removesuffix("damage_mode"), mode.name.partition("_")[0]
    mf, own = f"{{Mf={direction}_sheet_moment_knm}}", f"{{M_yT={at}yield_moment_knm}}"
    counted = Text(
        f"{mf} if it has its bond length, or the cut-off needs it; else 0",
        f"定着長が足りるか、シートが必要なら {mf}、他は 0",
    )
    row = (
        "sheet_knm",
        "sheet that counts at the cut-off",
        "段落し部で見込むシート",
        "Mf'",
        counted,
        bonded_sheet.SHEET_LEVER,
    )
    yield from steps_at(at, DIRECTIONS[direction], [row])
    yield mode.replacing(own, f"({own} + {{Mf'={at}sheet_knm}})")
