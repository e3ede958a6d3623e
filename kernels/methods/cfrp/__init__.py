"""Carbon sheet (炭素繊維シート) glued to an I-section pier with its fibres vertical.

It raises the yield moment much and the shear strength little, so more of it can make a pier fail in shear first.
"""

from collections.abc import Sequence
from typing import Any

from pierfit.kernels.core.method import Axes, Designs, Evaluation, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.carbon import SHEET_WEIGHTS_G_M2
from pierfit.kernels.methods.cfrp import bill, calculation, evaluation, figures
from pierfit.kernels.methods.cfrp.variables import Variables
from pierfit.kernels.piers.i_section.keys import ISectionPier


class Cfrp(Method[ISectionPier]):
    name = "cfrp"
    title = Text("vertical carbon sheet", "鉛直方向炭素繊維シート")
    pier_model = ISectionPier
    variables = Variables
    prices = bill.PRICES
    steps = staticmethod(calculation.steps)
    figures = staticmethod(figures.figures)

    def catalogue(self, pier: ISectionPier, given: Axes) -> dict[str, Sequence[Any]]:
        return {"wall_plies": range(5), "column_plies": range(7), "sheet_g_m2": SHEET_WEIGHTS_G_M2}

    def evaluate(self, pier: ISectionPier, designs: Designs) -> Evaluation:
        return evaluation.evaluate(pier, designs)


METHODS = (Cfrp(),)
