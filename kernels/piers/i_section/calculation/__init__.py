"""The calculation of an I-section pier, with or without sheet."""

from collections.abc import Iterable, Iterator

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.piers.i_section.calculation import demands, skeleton, strengths
from pierfit.kernels.piers.i_section.keys import ISectionPier


def steps(pier: ISectionPier, sheet: Iterable[StepRow] | None = None) -> Iterator[Step]:
    """``sheet`` gives ``wall_sheet_mm2``, ``column_sheet_mm2`` and ``anchorage_kn_per_m``."""
    with_sheet = sheet is not None
    rows = [*strengths.section(pier), *(sheet or ()), *strengths.bending(pier, with_sheet)]
    rows += [*strengths.shear(pier, with_sheet), *skeleton.rows(pier.book)]
    found = [*steps_at("", None, rows), *demands.steps(pier, with_sheet)]
    found += foundation.steps(pier, lambda *_: demands.passed(pier))
    yield from pier.citing_span(TRANSVERSE, found)
