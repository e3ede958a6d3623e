"""A casing: a jacket of concrete or mortar, with bars that may be anchored, hoops, and ties drilled through."""

import abc
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation
from pierfit.kernels.core.rules import Constant, RuleBook
from pierfit.kernels.core.steps import Formula, Step, StepRow
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets.column import bill, casing_steps, evaluation, figures
from pierfit.kernels.methods.jackets.column.search import Searched
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.column.capacity import Jacket
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.road.confinement import confinement_mpa

#: The catalogue tries so many ties at a level, or more where a wide section needs them.
_MOST_TIES = 4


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
    def inset_formula(self, book: RuleBook) -> Formula: ...

    @abc.abstractmethod
    def fit_row(self, book: RuleBook) -> StepRow:
        """The step of its own limit on the bars that its thickness can hold."""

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
        book = pier.book
        own = casing_steps.Own(self.name, self.jacket, self.inset_formula(book), book[self.reach], self.fit_row(book))
        return casing_steps.steps(pier, own)

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        cage = figures.cage(pier, design, values, values["jacket_bar_depth_mm"])
        return figures.figures(pier, design, values, design["thickness_mm"], self.label(design), cage)
