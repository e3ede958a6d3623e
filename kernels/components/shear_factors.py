"""The steps that read the road specification's tables of shear, each with the stretch of the table that was read."""

from pierfit.kernels.components.level2_steps import MOTIONS
from pierfit.kernels.core.branches import figure_of
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Aside, StepRow, looked_up
from pierfit.kernels.standards.road import road_shear
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

CE, CPT = "{ce=@depth_factor}", "{cpt=@steel_factor}"
TAU_C, TAU_MAX = "{τc=@mean_shear_mpa}", "{τmax=@crushing_shear_mpa}"
CC = {n: f"{{cc=@type{n}_cyclic_factor}}" for n in MOTION_TYPES}


# fmt: off
def depth_row(book: RuleBook, depth_mm: str) -> StepRow:
    return ("depth_factor", "factor for the effective depth", "有効高に関する補正係数", "ce",
            Aside(looked_up(book, road_shear.DEPTH_FACTOR, depth_mm)), road_shear.SHEAR)


def steel_row(book: RuleBook, steel_pct: str) -> StepRow:
    return ("steel_factor", "factor for the tension steel", "軸方向引張鉄筋比に関する補正係数", "cpt",
            Aside(looked_up(book, road_shear.STEEL_FACTOR, steel_pct)), road_shear.SHEAR)


def stress_row(book: RuleBook, concrete_mpa: str) -> StepRow:
    return ("mean_shear_mpa", "mean shear stress that concrete carries", "コンクリートが負担できる平均せん断応力度",
            "τc", Aside(looked_up(book, road_shear.MEAN_STRESS_MPA, concrete_mpa)), road_shear.SHEAR)


def crushing_row(book: RuleBook, concrete_mpa: str) -> StepRow:
    return ("crushing_shear_mpa", "mean shear stress that crushes the web", "平均せん断応力度の最大値", "τmax",
            Aside(looked_up(book, road_shear.CRUSHING_MPA, concrete_mpa)), road_shear.CRUSHING)


def cyclic_row(book: RuleBook, n: int) -> StepRow:
    return (f"type{n}_cyclic_factor", "factor for reversals of the load", "正負交番作用に関する補正係数", "cc",
            figure_of("cc", book[road_shear.CYCLIC_FACTOR][n], MOTIONS[n]), road_shear.CYCLIC)
# fmt: on
