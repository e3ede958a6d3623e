"""The calculation of an I-section pier with vertical carbon sheet, and its quantities."""

from collections.abc import Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import I_PAPER
from pierfit.kernels.core.steps import Aside, Step, StepRow, steps_at
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.cfrp.evaluation import ANCHORED
from pierfit.kernels.methods.site_works import SITE
from pierfit.kernels.piers.i_section import calculation
from pierfit.kernels.piers.i_section.calculation.strengths import BC, CLEAR, DC, T
from pierfit.kernels.piers.i_section.keys import ISectionPier

_NW, _NC, _PLY, _FACE = "{nw=design.wall_plies}", "{nc=design.column_plies}", "{tf=ply_mm}", "{lc=column_face_mm}"
_GLUED, _HS, _EQ2 = "{La=anchorage_m}", "{Hs=pier.stem_height_mm}", I_PAPER.cite("eq. 2")

# fmt: off
_SHEET: list[StepRow] = [
    ("ply_mm", "thickness of a ply", "シート1層の設計厚さ", "tf",
     Aside(f"{{w=design.sheet_g_m2}} / {known('ρ', 1800)}"), _EQ2),
    ("column_face_mm", "free perimeter of one column", "柱1本の貼付け周長", "lc", Aside(f"2 × ({DC} + {BC}) − {T}"),
     _EQ2),
    ("wall_sheet_mm2", "sheet on the wall", "壁のシート断面積", "acw", f"{_NW} × 2 × {CLEAR} × {_PLY}", _EQ2),
    ("column_sheet_mm2", "sheet on one column", "柱1本のシート断面積", "acf", f"{_NC} × {_FACE} × {_PLY}", _EQ2),
    ("anchorage_kn_per_m", "force of the sheet into the footing, a face", "シートの基部定着力（1面あたり）", "Tf",
     f"max({_NW}, {_NC}) × {_PLY} × {{σfd=design.sheet_design_mpa}}", ANCHORED),
]
_TAKE_OFF: list[StepRow] = [
    ("anchorage_m", "anchoring sheet into the footing", "シートの基部定着", "La",
     f"(min({_NW}, 1) × 2 × {CLEAR} + min({_NC}, 1) × 2 × {_FACE}) / 1000", SITE),
    ("blasting_m2", "blasting", "表面処理", "", f"{_GLUED} × {_HS} / 1000", SITE),
    ("sheet_m2", "carbon sheet", "炭素繊維シート", "", f"({_NW} × 2 × {CLEAR} + {_NC} × 2 × {_FACE}) × {_HS} / 10⁶",
     SITE),
]
# fmt: on


def steps(pier: ISectionPier) -> Iterator[Step]:
    trench = known("w", pier.book[site_works.TRENCH_MM])
    yield from calculation.steps(pier, _SHEET)
    yield from steps_at("", None, _TAKE_OFF)
    yield from site_works.steps(
        f"1000 × {_GLUED}", f"(1000 × {_GLUED} + min({_NC}, 1) × 4 × {trench}) × {trench} / 10⁶"
    )
