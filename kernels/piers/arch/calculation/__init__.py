"""The calculation of an arch. What an analysis found is shown with a balance that a wrong result would break."""

from collections.abc import Iterable, Iterator

from pierfit.kernels.core.steps import Step
from pierfit.kernels.piers.arch.calculation import dead_load, histories, pushovers, sections
from pierfit.kernels.piers.arch.calculation.peaks import Adding
from pierfit.kernels.piers.arch.keys import Arch


def steps(pier: Arch, added: Iterable[Step] = (), adding: Adding | None = None) -> Iterator[Step]:
    """``added`` are the steps of what a retrofit adds to the strength in shear, and ``adding`` gives that."""
    yield from sections.area_steps(pier)
    yield from dead_load.steps(pier)
    yield from sections.steps(pier, adding)
    yield from added
    yield from pushovers.steps(pier)
    yield from histories.steps(pier, adding)
