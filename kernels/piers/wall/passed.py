"""What a wall passes to its foundation, as formulas of its own steps: the twins of the loads of `burden`.

The steps of a retrofit that has weight must derive ``added_weight_kn`` and ``added_centre_mm`` before the foundation's.
"""

from pierfit.kernels.components.foundation import Passed
from pierfit.kernels.components.foundation.passed import lesser, plus
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Numbers
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.passed import passed as column_passed
from pierfit.kernels.piers.column.rules import SHEAR
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.road.ductility import SWAYING_SHARE

_LA, _V, _N = "{La=pier.shear_span_mm}", "{Vmu=shear_demand_kn}", "{N'dB=base_axial_kn}"
_STEM, _DECK = "{Ws=wall_stem_kn}", "{Wt=wall_deck_kn}"


def passed(pier: WallPier, numbers: Numbers, direction: str) -> Passed:
    """A segment whose shear capacity is raised has it as ``shear_capacity_after_kn``."""
    added = "{Wr=added_weight_kn}" if numbers.known.get("added_weight_kn") else ""
    places = [one.prefix for one in wall_of(pier).segments] if pier.tie else []
    before = [f"{{Vyd{n or ''}={at}shear_capacity_kn}}" for n, at in enumerate(places)]
    after = [
        f"{{Vyd{n or ''}'={at}shear_capacity_after_kn}}" if f"{at}shear_capacity_after_kn" in numbers else before[n]
        for n, at in enumerate(places)
    ]
    return Passed(
        strength=lesser(plus(_V, added and f"{added} × {{he=pier.depth_mm}} / 2 / {_LA}"), *after),
        bare=lesser(_V, *before),
        height=_LA,
        deck=_DECK,
        pier=_STEM,
        axial=_N,
        weight=f"({_DECK} + {known('cp', pier.book[SWAYING_SHARE])} × ({plus(_STEM, added)}))",
        added=added,
        added_height=added and "{zr=added_centre_mm}",
    )


def passed_as_column(pier: ColumnPier, numbers: Numbers, direction: str) -> Passed:
    """Where a retrofit changes the period, its steps give ``stiffened_DIRECTION_typeN_seismic_coefficient``."""
    bare, at = column_passed(pier, numbers, direction), f"stiffened_{direction}_"
    one = bare._replace(bare=bare.strength)
    if numbers.known.get("added_weight_kn"):
        added, depth = "{Wr=added_weight_kn}", f"{{D={direction}_overall_depth_mm}}"
        share = 1.0 if numbers[f"{direction}_type1_failure_mode"] == SHEAR else pier.book[SWAYING_SHARE]
        one = one._replace(
            strength=f"{one.strength} + {added} × {depth} / 2 / {one.height}",
            weight=f"({one.weight} + {known('cp', share)} × {added})",
            added=added,
            added_height="{zr=added_centre_mm}",
        )
    if f"{at}type1_seismic_coefficient" in numbers:
        one = one._replace(coefficient=one.coefficient.replace(f"={direction}_", f"={at}"))
    if f"{at}type1_demand_kn" in numbers:
        one = one._replace(required=one.required.replace(f"={direction}_", f"={at}"))
    return one
