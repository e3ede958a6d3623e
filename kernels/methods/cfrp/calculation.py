"""The steps that vertical carbon sheet adds to the calculation of its pier."""

from collections.abc import Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import I_PAPER
from pierfit.kernels.core.steps import Step, StepRow
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.cfrp.evaluation import ANCHORED
from pierfit.kernels.piers.i_section.calculation import CLEAR_WIDTH
from pierfit.kernels.piers.i_section.keys import ISectionPier

_PLY = "{w=design.sheet_g_m2} / 1800"
_COLUMN_FACE = "(2 × ({Dc=pier.column_width_mm} + {bc=pier.depth_mm}) − {t=pier.wall_thickness_mm})"

ROWS: list[StepRow] = [
    ("wall_sheet_mm2", "sheet on the wall", "壁のシート断面積", "acw",
     f"{{n=design.wall_plies}} × 2 × {CLEAR_WIDTH} × {_PLY}", I_PAPER.cite("eq. 2")),
    ("column_sheet_mm2", "sheet on one column", "柱1本のシート断面積", "acf",
     f"{{n=design.column_plies}} × {_COLUMN_FACE} × {_PLY}", I_PAPER.cite("eq. 2")),
    ("anchorage_kn_per_m", "force of the sheet into the footing, a face", "シートの基部定着力（1面あたり）", "Tf",
     f"max({{nw=design.wall_plies}}, {{nc=design.column_plies}}) × {_PLY} × {{ff=design.sheet_design_mpa}}", ANCHORED),
]  # fmt: skip


def site_steps(pier: ISectionPier) -> Iterator[Step]:
    columns, trench = "min({nc=design.column_plies}, 1)", known("w", pier.book[site_works.TRENCH_MM])
    faces = f"min({{nw=design.wall_plies}}, 1) × 2 × {CLEAR_WIDTH} + {columns} × 2 × {_COLUMN_FACE}"
    return site_works.steps(faces, f"({faces} + {columns} × 4 × {trench}) × {trench} / 10⁶")
