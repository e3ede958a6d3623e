"""What a wall passes to its foundation, and what a retrofit of its cut-offs does to its period and its load."""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import foundation, period
from pierfit.kernels.core.checks import Check, Rule, judge
from pierfit.kernels.core.documents import OUR_WALL
from pierfit.kernels.core.method import Evaluation
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.column import shaking
from pierfit.kernels.piers.column.evaluation import bare_direction, burdened
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import DIRECTIONS
from pierfit.kernels.piers.wall import strength
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.standards.road.ductility import equivalent_weight_kn

# fmt: off
RIGID = OUR_WALL.rule("rigid_retrofit", ASSUMED, "for the period, a retrofit makes the length that it covers rigid",
    "固有周期の算定では、補強区間を剛体とみなす")
# fmt: on
_STIFFENED = Text("level 2 at the period with the retrofit", "補強後の固有周期によるレベル2の照査")


class Burden(NamedTuple):
    """A retrofit's weight, and the height of its centre."""

    weight_kn: Array = 0.0
    centre_mm: Array = 0.0
    #: The heights between which it stiffens the stem, if it does.
    stiff_mm: tuple[Array, Array] | None = None

    def stronger_kn(self, depth_mm: float, span_mm: float) -> Array:
        """No axial force can add more to M_u than itself times half the depth."""
        return self.weight_kn * (depth_mm / 2 / span_mm)


def own_load(pier: WallPier, more: Burden, bare_shear_kn: float, shear_kn: Array) -> foundation.Load:
    """Along the bridge, of a wall that faces no level 2 checks, from its shear capacity as it stands and after."""
    bending_kn, stem_kn = strength.base_ultimate_nmm(pier) / pier.shear_span_mm / 1e3, strength.stem_weight_kn(pier)
    deck_kn = max(pier.axial_kn - stem_kn, pier.weights_kn[0])
    return foundation.Load(
        strength_kn=np.minimum(bending_kn + more.stronger_kn(pier.depth_mm, pier.shear_span_mm), shear_kn),
        bare_kn=min(bending_kn, bare_shear_kn),
        height_mm=pier.shear_span_mm,
        deck_kn=deck_kn,
        pier_kn=stem_kn,
        axial_kn=pier.axial_kn,
        weight_kn=equivalent_weight_kn(pier.book, deck_kn, stem_kn + more.weight_kn, False),
        added_kn=more.weight_kn,
        added_height_mm=more.centre_mm,
    )


def add_as_column(found: Evaluation, pier: ColumnPier, more: Burden) -> None:
    """The foundation of a wall that faces the column's checks, and those checks once more where its period changes."""
    loads = {}
    for direction in pier.checked_directions:
        changed = _period(found, pier, direction, more)
        checks, loads[direction] = _level2(pier, direction, more, changed)
        if changed:
            at = f"stiffened_{direction}"
            ratio = found.values[f"{at}_ratio"] = judge(checks).utilization
            title = Text(*map(": ".join, zip(DIRECTIONS[direction], _STIFFENED, strict=True)))
            found.checks.append(Check(at, Rule(title, RIGID), ratio, 1.0))
        _doubt_period(
            found, pier, direction, more, changed, checks + foundation.checks(pier, direction, loads[direction])
        )
    foundation.add(found, pier, loads)


def _level2(
    pier: ColumnPier, direction: str, more: Burden, changed: period.Period | None
) -> tuple[list[Check], foundation.Load]:
    """The column's checks but for the cut-offs' damage mode, and what it passes down."""
    one = burdened(pier, direction, more.weight_kn, changed)
    of_cutoffs = {check.name for check in one.damage_checks}
    stronger_kn = more.stronger_kn(float(pier.facing(direction).depth_mm), pier.span_mm(direction))
    load = one.load._replace(strength_kn=one.load.strength_kn + stronger_kn, added_height_mm=more.centre_mm)
    return [check for check in one.checks if check.name not in of_cutoffs], load


def _doubt_period(
    found: Evaluation,
    pier: ColumnPier,
    direction: str,
    more: Burden,
    changed: period.Period | None,
    checks: list[Check],
) -> None:
    """A given period that is far from the pier's own is open where these ``checks`` hold only because of it."""
    if not (name := shaking.given_key(pier, jacketed=bool(changed))):
        return
    bare, given_s = bare_direction(pier, direction).shaking, getattr(pier, name)
    if pier.bearing_type == "elastic" or not period.is_far(pier.book, given_s, bare.computed_s):
        return
    own = changed or bare.period
    assert own is not None
    stem_s = found.values.get(f"stiffened_{direction}_own_period_s", bare.values["own_period_s"])
    doubted = own.reaching(bare.computed_s).reaching(np.hypot(stem_s, shaking.springs_period_s(pier, direction) or 0.0))
    tried, load = _level2(pier, direction, more, doubted)
    lost = judge(checks).ok & ~judge(tried + foundation.checks(pier, direction, load)).ok
    found.open_items.append(period.far_item(name, given_s, bare.computed_s, lost))


def _period(found: Evaluation, pier: ColumnPier, direction: str, more: Burden) -> period.Period | None:
    """From that of a stem that gains stiffness and no weight, to that of one that gains weight alone."""
    if not (more.stiff_mm and shaking.has_period(pier, direction, jacketed=True)):
        return None
    bare = bare_direction(pier, direction)
    bare_s, span_mm = bare.values["own_period_s"], pier.span_mm(direction)
    below, above = (np.maximum(1 - height_mm / span_mm, 0.0) ** 3 for height_mm in more.stiff_mm)
    own_s = bare_s * np.sqrt(1 - np.maximum(below - above, 0.0))
    stiffer, heavier = (
        shaking.shaking_of(pier, direction, one_s, bare_s).period
        for one_s in (own_s, shaking.own_period_s(pier, direction, bare.strongest, more.weight_kn))
    )
    assert stiffer is not None
    assert heavier is not None
    at = f"stiffened_{direction}_"
    found.values |= {f"{at}own_period_s": own_s, f"{at}period_s": stiffer.period_s}
    return stiffer.reaching(heavier.period_s)
