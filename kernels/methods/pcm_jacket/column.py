"""On a column it covers the whole stem, and is analysed as a concrete jacket is."""

from collections.abc import Sequence
from typing import Any

from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.keys import key
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Notice
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Formula, StepRow
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.jackets.column import bill
from pierfit.kernels.methods.jackets.column.casing import Casing, anchor_limits, tie_catalogue
from pierfit.kernels.methods.jackets.column.variables import ColumnConcrete
from pierfit.kernels.methods.jackets.parts import gap_checks, room_checks
from pierfit.kernels.methods.jackets.takeoff import T, of_bar
from pierfit.kernels.methods.jackets.variables import thicknesses_mm
from pierfit.kernels.methods.pcm_jacket import parts
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column.keys import ColumnPier

_AT_THE_FACE = Text(
    "The anchored bars need holes tight against the old face. Check that the contractor can drill them.",
    "定着鉄筋は既設面に接する位置での削孔が必要である。施工できることを確認すること。",
)


class ColumnMortar(ColumnConcrete):
    thickness_mm: float = key("thickness of the mortar", "巻立て厚", within=(30, 150))


class MortarOnColumn(Casing):
    name = "pcm_jacket"
    title = parts.TITLE
    variables = ColumnMortar
    prices = parts.PRICES
    reach = parts.REACH_DIAMETERS

    def inset_mm(self, book: RuleBook, designs: Designs) -> Array:
        return parts.inset_mm(designs)

    def inset_formula(self, book: RuleBook) -> Formula:
        return of_bar("bar", f"{T} − <φ> / 2")

    def fit_row(self, book: RuleBook) -> StepRow:
        return parts.cover_row(book)

    def label(self, design: Design) -> Text:
        return parts.label(design)

    def analyse(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        found = super().analyse(pier, designs)
        found.notices.append(Notice(_AT_THE_FACE, designs["anchored_pct"] > 0))
        found.basis += [parts.MODEL] + [self.reach.source] * bool(pier.cutoffs)
        return found

    def limits(self, pier: ColumnPier, designs: Designs) -> tuple[list[Check], list[Check]]:
        room = room_checks(designs["thickness_mm"], pier.max_jacket_thickness_mm)
        of_fit = [*room, parts.cover_check(pier.book, designs), *gap_checks(pier.book, designs)]
        return of_fit, anchor_limits(pier, designs, parts.inset_mm(designs))

    def least_quantities(self, pier: ColumnPier, designs: Designs) -> list[Quantity]:
        anchored = bill.anchor_count(pier, designs, parts.inset_mm(designs))
        return parts.bill(bill.stretch(pier), designs, anchored, bill.hinge_ties_mm(pier, designs))

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        """With no room for larger bars, it tries stronger ones."""
        thicknesses = thicknesses_mm(parts.THICKNESSES_MM, pier.max_jacket_thickness_mm)
        ties = tie_catalogue(pier, given, thicknesses[-1])
        own: dict[str, Sequence[Any]] = {"thickness_mm": thicknesses, "bar_grade": ["SD345", "SD490"]}
        return parts.STEEL | own | ties | {"anchored_pct": [0, 50, 100], "cross_ties": ties["cross_ties"][::2]}
