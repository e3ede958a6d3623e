"""On a wall pier it cures cut-offs, as in the thesis's tests (2.5.3), by the rules of a concrete jacket there."""

from collections.abc import Iterator, Mapping

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.keys import key
from pierfit.kernels.core.method import Design, Designs, Evaluation
from pierfit.kernels.core.steps import Step
from pierfit.kernels.methods.jackets.wall import ConcreteOnWall, calculation, evaluation
from pierfit.kernels.methods.jackets.wall.figures import figures
from pierfit.kernels.methods.jackets.wall.variables import WallConcrete
from pierfit.kernels.methods.pcm_jacket import parts
from pierfit.kernels.methods.pcm_jacket.column import MortarOnColumn
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.terms import with_bars


class WallMortar(WallConcrete):
    thickness_mm: float = key("thickness of the mortar", "巻立て厚", within=(30, 150))


def _evaluate(pier: WallPier, designs: Designs) -> Evaluation:
    found = evaluation.cased(pier, designs, inset_mm := parts.inset_mm(designs))
    found.values["jacket_bar_depth_mm"] = inset_mm
    found.checks.append(parts.cover_check(pier.book, designs))
    found.basis.append(parts.MODEL)
    found.quantities = parts.bill(evaluation.stretch(pier, designs), designs)
    return found


def _steps(pier: WallPier) -> Iterator[Step]:
    # fmt: off
    return calculation.cased(pier, [
        ("jacket_bar_depth_mm", "depth of the new bars", "補強鉄筋の芯かぶり", "cj",
         with_bars("{t=design.thickness_mm} − φ<bar> / 2"), parts.MODEL),
        parts.cover_row(pier.book),
    ], "{cj=jacket_bar_depth_mm}")
    # fmt: on


class MortarOnWall(ConcreteOnWall):
    name = MortarOnColumn.name
    title = parts.TITLE
    variables = WallMortar
    prices = parts.PRICES
    on_column = MortarOnColumn()
    over_cutoffs = _evaluate
    own_steps = _steps
    own_catalogue = parts.STEEL | {"cross_ties": (0, 2, 4)}
    stock_mm = parts.THICKNESSES_MM

    def own_figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, parts.label(design), bars=True)
