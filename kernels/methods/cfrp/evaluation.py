"""The values and checks of an I-section pier with vertical carbon sheet."""

from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.carbon import ply_mm
from pierfit.kernels.methods.cfrp.bill import quantities
from pierfit.kernels.piers.i_section.evaluation import TESTED, assess
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.skeleton import Skeleton, in_bending

MOST_SHEET_SHARE = TESTED.constant("most_sheet_share", 0.35, "the sheet's share of My", "My のうちシートの負担率")

_ANCHOR_IT = Text(
    "The sheet must be anchored into the footing, for which the paper shows no detail, and the foundation then "
    "carries more. Neither was checked.",
    "シートはフーチングに定着する必要があり（論文に詳細なし）、基礎の負担も増える。いずれも照査していない。",
)


def evaluate(pier: ISectionPier, designs: Designs) -> Evaluation:
    on_wall, on_columns, weight = designs["wall_plies"], designs["column_plies"], designs["sheet_g_m2"]
    wall_mm2 = on_wall * (2 * pier.clear_width_mm) * ply_mm(weight)
    column_mm2 = on_columns * pier.column_face_mm * ply_mm(weight)
    skeleton = Skeleton(pier, wall_mm2 * designs["sheet_design_mpa"], column_mm2 * designs["sheet_design_mpa"])
    found = assess(pier, skeleton)
    found.values |= {"wall_sheet_mm2": wall_mm2, "column_sheet_mm2": column_mm2}
    share, most = 1 - in_bending(pier).strength / skeleton.bending.strength, pier.book[MOST_SHEET_SHARE]
    untested = Text(
        f"Sheet supplies over {100 * most:g} % of the yield moment, more than was tested.",
        f"シートの負担が曲げ降伏モーメントの{100 * most:g} %を超え、実験範囲外である。",
    )
    found.notices += [Notice(_ANCHOR_IT, on_wall + on_columns > 0), Notice(untested, share > most)]
    found.quantities = quantities(pier, on_wall, on_columns, weight)
    return found
