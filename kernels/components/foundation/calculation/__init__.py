"""The foundation's part of a calculation sheet."""

from collections.abc import Iterator, Mapping

from pierfit.kernels.components.foundation.calculation import cantilevers, demands, period, pushovers, site
from pierfit.kernels.components.foundation.calculation.terms import place_of
from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.passed import Passing, gain_rows, load_rows
from pierfit.kernels.core.branches import serving
from pierfit.kernels.core.steps import Step, steps_at


def site_steps(pier: OnFoundation, decks: Mapping[str, tuple[str, str]]) -> Iterator[Step]:
    """What no load changes: ground, footing and piles, and their `sway` for the period.

    ``decks`` are the formulas of the deck's weight and height, in each direction that has a period.
    """
    if pier.foundation_type:
        yield from site.steps(pier)
        yield from period.steps(pier, decks)


def steps(pier: OnFoundation, passing: Passing) -> Iterator[Step]:
    """The loads and the checks. `site_steps` come before them."""
    if pier.foundation_type == "piles":
        yield from pushovers.unloaded_steps(pier)
    for direction, at in PREFIXES.items():
        place = place_of(direction)
        yield from steps_at(at, place, load_rows(pier, passing, direction))
        if not pier.foundation_type:
            continue
        rows = [*demands.rows(pier, passing, direction), *cantilevers.size_rows(pier, direction)]
        if pier.foundation_type == "piles":
            yield from steps_at(at, place, serving("@coefficient", rows))
            yield from pushovers.steps(pier, passing, direction)
        else:
            yield from steps_at(at, place, serving("@coefficient", [*rows, *cantilevers.on_soil(pier, direction)]))
        yield from cantilevers.capacity_steps(pier, direction)
    yield from steps_at("", None, gain_rows(passing))
