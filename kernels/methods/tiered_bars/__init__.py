"""Capacity-tiered bars (耐力階層化鉄筋): strong bars behind a gap, which make the bearings fail before the column.

The source is the published application of patent JP 2022-164157 (Public Works Research Institute).
"""

import math

from pierfit.kernels.core.method import Axes, Designs, Evaluation, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.tiered_bars import bill, calculation, evaluation, figures, search
from pierfit.kernels.methods.tiered_bars.variables import Variables, catalogue, conflicts
from pierfit.kernels.piers.column import stronger
from pierfit.kernels.piers.column.keys import ColumnPier

_PUSHOVER_VARIABLES = ("tension_gap_mm", "bars", "grade", "inset_mm", "free_length_mm")


class TieredBars(Method[ColumnPier]):
    name = "tiered_bars"
    title = Text("capacity-tiered bars (patented)", "耐力階層化鉄筋（特許）")
    pier_model = ColumnPier
    variables = Variables
    prices = bill.PRICES
    ranked = False
    notice = Text(
        "Tiered bars are under patent (JP 2022-164157, Public Works Research Institute; its present status was not "
        "checked), and are meant for new or rebuilt columns. They add nothing at level 2, and their cost is an extra "
        "on a new column, never ranked against a jacket.",
        "耐力階層化鉄筋は特許の対象（特開2022-164157、土木研究所。現在の権利状況は未確認）であり、新設または再構築する橋脚を"
        "対象とする。レベル2に対する耐力は増えず、工事費は新設橋脚への追加分であって、巻立て工法とは比較しない。",
    )
    windows = ("tension_gap_mm", "compression_gap_mm", "fuse_bolts")
    lengths = ("free_length_mm",)
    catalogue = staticmethod(catalogue)
    conflicts = staticmethod(conflicts)
    cautions = stronger.cautions
    profile = staticmethod(search.profile)
    search = staticmethod(search.search)
    steps = staticmethod(calculation.steps)
    figures = staticmethod(figures.figures)

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        return evaluation.evaluate(pier, designs)

    def seconds(self, pier: ColumnPier, designs: int) -> float:
        return 2e-3 + 1e-6 * designs

    def search_seconds(self, pier: ColumnPier, axes: Axes) -> float:
        return 0.01 + 3e-6 * math.prod(len(axes[name]) for name in _PUSHOVER_VARIABLES)


METHODS = (TieredBars(),)
