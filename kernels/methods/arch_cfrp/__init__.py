"""Hoops of carbon sheet (炭素繊維シート) round the posts and the rib of an arch, for shear and for nothing else.

Shear is elastic in the arch's frame, and the sheet adds no weight or stiffness worth counting. So the time histories of
the diagnosis hold for every design, and none is run again.
"""

import math
from collections.abc import Sequence
from typing import Any

from pierfit.kernels.core.method import Axes, Designs, Evaluation, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.carbon import SHEET_WEIGHTS_G_M2
from pierfit.kernels.methods.arch_cfrp import bill, calculation, evaluation, figures, search
from pierfit.kernels.methods.arch_cfrp.variables import Variables
from pierfit.kernels.piers import arch
from pierfit.kernels.piers.arch.keys import Arch

_DESIGN_S = 2e-5


class SheetOnArch(Method[Arch]):
    name = "arch_cfrp"
    title = Text("carbon sheet for an arch's shear", "炭素繊維シートによるアーチ橋のせん断補強")
    pier_model = Arch
    variables = Variables
    prices = bill.PRICES
    notice = Text(
        "Carbon sheet cures shear in the posts and the rib, and nothing else: no bending, torsion, joint gap or yield "
        "coefficient, and nothing in the deck.",
        "炭素繊維シートで補強できるのは、支柱とアーチリブのせん断だけである。曲げ・ねじり・桁遊間・降伏震度、"
        "および補剛桁には効果を見込まない。",
    )
    search = staticmethod(search.search)
    steps = staticmethod(calculation.steps)
    figures = staticmethod(figures.figures)

    def evaluate(self, pier: Arch, designs: Designs) -> Evaluation:
        return evaluation.evaluate(pier, designs)

    def catalogue(self, pier: Arch, given: Axes) -> dict[str, Sequence[Any]]:
        return {"post_layers": range(9), "rib_layers": range(9), "sheet_g_m2": SHEET_WEIGHTS_G_M2}

    def seconds(self, pier: Arch, designs: int) -> float:
        return arch.PIER_TYPE.existing.seconds(pier, 1) + _DESIGN_S * designs

    def search_seconds(self, pier: Arch, axes: Axes) -> float:
        """A search follows the diagnosis, and finds its histories made."""
        return 0.02 + _DESIGN_S * math.prod(map(len, axes.values()))


METHODS = (SheetOnArch(),)
