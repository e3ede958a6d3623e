"""What the calculations of a wall pier and of its retrofits write their formulas with."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Formula, Numbers, Step, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.wall.keys import WallPier

BE, HE, H, LA = "{be=pier.width_mm}", "{he=pier.depth_mm}", "{H=pier.stem_height_mm}", "{La=pier.shear_span_mm}"
BOTTOM, TOP = "{zb=design.bottom_mm}", "{zt=design.top_mm}"
EC, FSY, FVCD = "{Ece=wall_modulus_mpa}", "{fsy=wall_yield_mpa}", "{fvcd=wall_shear_strength_mpa}"
MYB = "{MyB=base_yield_moment_knm}"
#: Of the section in hand.
N, D, Z = "{N'd=@axial_kn}", "{d=@effective_depth_mm}", "{z=pier.@height_mm}"

_TABULATED = re.compile(r"(A|φ|fsy)<(\w+)>")
_UPPER, _LOWER = Text("the upper limit governs", "上限値による"), Text("the lower limit governs", "下限値による")


def width_above(pier: WallPier, number: int) -> str:
    """That which is left from that cut-off up, 0 being the base."""
    return f"{{b=pier.cutoff{number}_width_mm}}" if number and pier.cutoffs[number - 1].width_mm else BE


def area_of(bar: str) -> str:
    if bar in bars.DEFORMED_AREA_MM2:
        return known(f"A({bar})", bars.area_mm2(bar))
    return f"(π × {known(f'φ({bar})', bars.size_mm(bar))}² / 4)"


def yield_of(grade: str) -> str:
    return known(f"fsy({grade})", bars.yield_mpa(grade))


_OF: dict[str, Callable[[str], str]] = {
    "A": area_of,
    "φ": lambda bar: known(f"φ({bar})", bars.size_mm(bar)),
    "fsy": yield_of,
}


def filled(formula: str, numbers: Numbers) -> str:
    """``A<anchor>``, ``φ<anchor>`` and ``fsy<anchor_grade>`` become the figures of that variable's bar or grade."""
    return _TABULATED.sub(lambda found: _OF[found[1]](numbers.design[found[2]]), formula)


def with_bars(formula: str) -> Formula:
    return lambda numbers: filled(formula, numbers)


def bounded(formula: str, least: float | None = None, most: float | None = None) -> Formula:
    """It names its bound either way, and says so where that governs. It may have bars, as in `filled`."""

    def branch(numbers: Numbers) -> str | Working:
        value = numbers.work(own := filled(formula, numbers))
        if most is not None and value > most:
            return Working(f"{most:g}", f"{own} > {most:g}", words=_UPPER)
        if least is not None and value < least:
            return Working(f"{least:g}", f"{own} < {least:g}", words=_LOWER)
        return own if most is None else f"min({own}, {most:g})"

    return branch


def only(steps: Iterable[Step], when: Callable[[Numbers], bool]) -> Iterator[Step]:
    """The same steps, for some designs alone."""

    def guarded(formula: Any) -> Formula:
        return lambda numbers: (formula(numbers) if callable(formula) else formula) if when(numbers) else None

    for step in steps:
        own = step.formula
        yield step._replace(
            formula=own._replace(formula=guarded(own.formula)) if isinstance(own, Aside) else guarded(own)
        )
