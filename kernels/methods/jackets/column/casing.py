"""A casing: a jacket of concrete or mortar, with bars that may be anchored, hoops, and ties drilled through."""

import abc
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.components.stem.layout import bending_of
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation
from pierfit.kernels.core.rules import Constant, RuleBook
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.outlines import perimeter_mm
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets.column import bill, calculation, evaluation, figures
from pierfit.kernels.methods.jackets.column.search import Searched
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.column.calculation import Added, steps
from pierfit.kernels.piers.column.capacity import Jacket
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import JACKET
from pierfit.kernels.standards.road.confinement import LARGEST_YIELD_MPA, confinement_formula, confinement_mpa

#: The catalogue tries so many ties at a level, or more where a wide section needs them.
_MOST_TIES = 4
_T, _C, _TIES, _MORE = (
    "{t=design.thickness_mm}",
    "{cj=jacket_bar_depth_mm}",
    "{n=design.cross_ties}",
    "{nh=design.hinge_ties}",
)


def tie_catalogue(pier: ColumnPier, given: Axes, thickest_mm: float) -> dict[str, Sequence[Any]]:
    """A study that lists ``cross_ties`` gets no ``hinge_ties`` unless it lists them too."""
    most, wide = _MOST_TIES, detailing.is_wide(pier.book, pier.outline)
    if wide:  # one more than will hold it
        thickest_mm = max(given.get("thickness_mm", [thickest_mm]))
        most = min(max(most, math.ceil((pier.width_mm + 2 * thickest_mm) / pier.along_mm)), 50)
    confine = wide or (pier.shape != "circular" and LONGITUDINAL in pier.checked_directions)
    return {
        "cross_ties": range(most + 1),
        "hinge_ties": range(most + 1 if confine and "cross_ties" not in given else 1),
    }


def anchor_limits(pier: ColumnPier, designs: Designs, inset_mm: Array) -> list[Check]:
    book, share = pier.book, designs["anchored_pct"] / 100
    depth_mm = parts.embedment_mm(book, designs["bar"], designs["bar_grade"])
    pitch = detailing.anchor_pitch_limit(book, designs["bar_spacing_mm"], share)
    reach_mm = designs["thickness_mm"] + pitch.applies * np.maximum(book[detailing.UNDRILLED_MM] - inset_mm, 0.0)
    edge = detailing.edge_limits(reach_mm, evaluation.overhang_mm(pier))
    return [pitch, *detailing.embedment_limits(book, depth_mm, pier.footing_height_mm, pitch.applies), *edge]


class Casing(Searched):
    #: From a bar's end until it works in full, in diameters.
    reach: ClassVar[Constant[float]]

    @abc.abstractmethod
    def inset_mm(self, book: RuleBook, designs: Designs) -> Array:
        """The new face to the centre of the vertical bars."""

    @abc.abstractmethod
    def inset_formula(self, book: RuleBook) -> str | Text: ...

    @abc.abstractmethod
    def label(self, design: Design) -> Text: ...

    def _tie_pitch_mm(self, pier: ColumnPier, designs: Designs) -> Array:
        """Across the bridge, in the hinge zone."""
        ring_mm = pier.width_mm + 2 * (designs["thickness_mm"] - self.inset_mm(pier.book, designs))
        return ring_mm / (1 + designs["cross_ties"] + designs.get("hinge_ties", 0))

    def _span_mm(self, pier: ColumnPier, designs: Designs, direction: str) -> Array:
        if direction == LONGITUDINAL and pier.shape != "circular":
            return self._tie_pitch_mm(pier, designs)
        return pier.facing(direction).width_mm + 2 * (designs["thickness_mm"] - self.inset_mm(pier.book, designs))

    def jacket(self, pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
        book, inset_mm = pier.book, self.inset_mm(pier.book, designs)
        legs = 2 + designs["cross_ties"] if direction == LONGITUDINAL and not pier.hollow_width_mm else 2
        leg_mm, hoop_mpa = parts.hoop_mm2_per_mm(designs), parts.hoop_yield_mpa(book, designs)
        q_mpa = confinement_mpa(book, 4 * leg_mm / self._span_mm(pier, designs, direction), hoop_mpa)
        bar_mm2, size_mm = lookup(bars.area_mm2, designs["bar"]), lookup(bars.size_mm, designs["bar"])
        reach_mm = book[self.reach] * size_mm * parts.bond_factor(book, designs["bar_grade"])
        count, anchored = parts.bar_count(pier.outline, designs, inset_mm), bill.anchor_count(pier, designs, inset_mm)
        at_cutoffs_mm2 = []
        for cutoff in pier.cutoffs:
            below = anchored + (count - anchored) * np.minimum(cutoff.height_mm / reach_mm, 1.0)
            above = count * (pier.stem_height_mm - cutoff.height_mm) / reach_mm
            at_cutoffs_mm2.append(bar_mm2 * np.minimum(below, above))
        return Jacket(
            confinement_mpa=evaluation.counted_mpa(pier, q_mpa, self._tie_pitch_mm(pier, designs)),
            shear_n_per_mm=legs * leg_mm * hoop_mpa,
            thickness_mm=designs["thickness_mm"],
            anchored_mm2=anchored * bar_mm2,
            yield_mpa=lookup(bars.yield_mpa, designs["bar_grade"]),
            inset_mm=inset_mm,
            cutoff_mm2=at_cutoffs_mm2,
            of_concrete=True,
        )

    def analyse(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        inset_mm, pitch_mm = self.inset_mm(pier.book, designs), self._tie_pitch_mm(pier, designs)
        found = evaluation.in_jacket(pier, designs, self.jacket, pitch_mm).found
        drilled = bill.anchor_count(pier, designs, inset_mm), bill.hinge_ties_mm(pier, designs)
        found.values |= {
            "jacket_bar_depth_mm": inset_mm,
            "jacket_bar_count": parts.bar_count(pier.outline, designs, inset_mm),
            "through_tie_pitch_mm": pitch_mm,
            "hinge_zone_mm": bill.hinge_zone_mm(pier, designs["thickness_mm"]),
            "drilling_m": sum(parts.drilling_m(bill.stretch(pier), designs, *drilled)),
        }
        depth_mm = parts.embedment_mm(pier.book, designs["bar"], designs["bar_grade"])
        found.open_items += detailing.embedment_items(pier.book, depth_mm, pier.footing_height_mm, drilled[0] > 0)
        return found

    def steps(self, pier: ColumnPier) -> Iterator[Step]:
        book, leg = pier.book, "A({Ah=design.tie}) / {s=design.tie_spacing_mm}"
        stress = f"min(fy({{grade=design.tie_grade}}), {book[LARGEST_YIELD_MPA]:g})"

        def rows(direction: str) -> list[StepRow]:
            along = direction == LONGITUDINAL
            span = f"({{B=@overall_width_mm}} − 2 × {_C})"
            span = "{d=through_tie_pitch_mm}" if along and not bending_of(pier, direction).round else span
            legs = f"(2 + {_TIES})" if along and not pier.hollow_width_mm else "2"
            q = confinement_formula(book, f"4 × {leg} / {span}", stress)
            return calculation.rows(pier, q, f"{legs} × {leg} × {stress}", bars.tabulated)

        yield from steps_at("", None, self._layout(pier))
        yield from calculation.wide_steps(pier, "{d=through_tie_pitch_mm}")
        yield from steps(pier, Added(rows, _C, "{na=anchor_count} × A({bar=design.bar})"))
        holes = f"{{na=anchor_count}} × {book[parts.EMBEDMENT_DIAMETERS]:g} × √(4 × A({{bar=design.bar}}) / π)"
        holes += f" × max(fy({{grade=design.bar_grade}}) / {book[parts.BOND_YIELD_MPA]:g}, 1)"
        ties = f"({_TIES} × {{H=pier.stem_height_mm}} + {_MORE} × {{Hp=hinge_zone_mm}}) / {{s=design.tie_spacing_mm}}"
        length = bars.tabulated(f"({holes} + {ties} × {known('D0', pier.along_mm)}) / 1000")
        yield Step("drilling_m", Text("length of holes", "削孔長"), "", length, JACKET)
        yield from parts.site_steps(book, pier.outline, self.name)

    def _layout(self, pier: ColumnPier) -> list[StepRow]:
        turn, hinges = "2 × π" if pier.outline.radius_mm else "8", f"{pier.book[bill.HINGES_WRAPPED]:g}"
        ring = f"({known('p', float(perimeter_mm(pier.outline)))} + {turn} × ({_T} − {_C}))"
        lengths = ", ".join(f"{hinges} × {{Lp={way}_hinge_length_mm}}" for way in pier.checked_directions)
        # fmt: off
        return [
            ("jacket_bar_depth_mm", "depth of the new bars", "補強鉄筋の芯かぶり", "cj", self.inset_formula(pier.book),
             JACKET),
            ("jacket_bar_count", "new bars, by their pitch", "補強鉄筋の本数（間隔による）", "nj",
             f"{ring} / {{sj=design.bar_spacing_mm}}", JACKET),
            ("anchor_count", "bars drilled into the footing", "フーチングに定着する本数", "na",
             "floor({nj=jacket_bar_count} × {pct=design.anchored_pct} / 100 + 1e-9)", detailing.DRILLED),
            ("through_tie_pitch_mm", "pitch of the legs along the bridge", "基部の橋軸方向の帯鉄筋等の間隔",
             "d", f"({{B0=pier.width_mm}} + 2 × ({_T} − {_C})) / (1 + {_TIES} + {_MORE})", JACKET),
            ("hinge_zone_mm", "height of the ties added at the base", "基部に貫通鋼材を追加する高さ", "Hp",
             f"min(max({lengths}, 0), {{H=pier.stem_height_mm}})", JACKET),
        ]
        # fmt: on

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        cage = figures.cage(pier, design, values, values["jacket_bar_depth_mm"])
        return figures.figures(pier, design, values, design["thickness_mm"], self.label(design), cage)
