"""The values and checks of an I-section pier with vertical carbon sheet."""

import numpy as np

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_I_PIER
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.carbon import ply_mm
from pierfit.kernels.methods.cfrp.bill import quantities
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.i_section.evaluation import TESTED, assess
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.skeleton import Skeleton, as_it_stands

MOST_SHEET_SHARE = TESTED.constant("most_sheet_share", 0.35, "the sheet's share of My", "My のうちシートの負担率")
# fmt: off
ANCHORED = OUR_I_PIER.rule("anchorage", ASSUMED, "the footing takes the whole design strength of the sheet",
    "シートの設計強度の全量をフーチングに定着する")
# fmt: on
_ANCHORAGE = Rule(Text("anchorage of the sheet into the footing", "シートの基部定着"), ANCHORED, "kN/m")
_AS_BARS = Text(
    "The shear strength governs, and the paper's eq. 14 and 15 count the sheet as bars of the same force, so that "
    "weaker bars raise it.",
    "せん断耐力が支配的である。論文の式14、15はシートを同じ引張力の鉄筋に換算するため、鉄筋が弱いほど耐力が増える。",
)


def evaluate(pier: ISectionPier, designs: Designs) -> Evaluation:
    on_wall, on_columns, weight = designs["wall_plies"], designs["column_plies"], designs["sheet_g_m2"]
    wall_mm2 = on_wall * (2 * pier.clear_width_mm) * ply_mm(weight)
    column_mm2 = on_columns * pier.column_face_mm * ply_mm(weight)
    skeleton = Skeleton(pier, wall_mm2 * designs["sheet_design_mpa"], column_mm2 * designs["sheet_design_mpa"])
    found = assess(pier, skeleton)
    found.values |= {"wall_sheet_mm2": wall_mm2, "column_sheet_mm2": column_mm2}
    share, most = 1 - as_it_stands(pier).bending.strength / skeleton.bending.strength, pier.book[MOST_SHEET_SHARE]
    untested = Text(
        f"Sheet supplies over {100 * most:g} % of the yield moment, more than was tested.",
        f"シートの負担が曲げ降伏モーメントの{100 * most:g} %を超え、実験範囲外である。",
    )
    found.notices += [Notice(untested, share > most), Notice(_AS_BARS, (skeleton.shear_margin < 1) & (on_columns > 0))]
    _anchor(found, pier, np.maximum(on_wall, on_columns) * ply_mm(weight) * designs["sheet_design_mpa"])
    found.quantities = quantities(pier, on_wall, on_columns, weight)
    return found


def _anchor(found: Evaluation, pier: ISectionPier, force_kn_per_m: Array) -> None:
    """The sheet counts at the base only if it is anchored there, for which the paper shows no detail."""
    found.values["anchorage_kn_per_m"], glued = force_kn_per_m, force_kn_per_m > 0
    if (capacity := pier.anchorage_capacity_kn_per_m) is None:
        force = f"{force_kn_per_m:,.0f} kN/m" if np.ndim(force_kn_per_m) == 0 else "anchorage_kn_per_m"
        text = Text(
            f"The sheet must put {force} a face into the footing. Design its anchorage, and give the capacity.",
            f"シートは1面あたり {force} をフーチングに伝える必要がある。定着部を設計し、その耐力を入力すること。",
        )
        found.open_items.append(OpenItem("anchorage", ("anchorage_capacity_kn_per_m",), text, glued))
    elif found.checks:  # with no load there is no verdict, and this check alone must not make one
        found.checks.append(Check("anchorage", _ANCHORAGE, force_kn_per_m, capacity, glued))
