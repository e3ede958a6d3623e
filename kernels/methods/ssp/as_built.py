"""A design in every state in which it must pass: with its top built high or low, and on piles that are less corroded.

The foundation part is loaded by the stub's strength (SSP manual eq. 7.3.1). So a higher top and a sounder stub, which
help the stub, both harm the rest.
"""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.checks import Check, Rule, judge
from pierfit.kernels.core.detailing import add_limits
from pierfit.kernels.core.documents import OUR_BENT
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.numerics.arrays import Array, Bools, Mask
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.rules import USUAL_CORROSION_MM
from pierfit.kernels.piers.pile_bent.site import Site, site_of
from pierfit.kernels.standards.road.pressing import AS_BUILT, TOP_TOLERANCE_MM

# fmt: off
LESS_CORRODED = OUR_BENT.rule("less_corroded", ASSUMED,
    "a design for more than the usual corrosion must also pass on piles that have lost no more than is certain",
    "標準より大きい腐食代で設計する場合、腐食が確実な量にとどまる杭でも照査する")
_LESS_CORRODED = Rule(Text("all checks, with less corrosion", "腐食が少ない場合の全照査"), LESS_CORRODED)
#: By name: which way the top is off, in a number and in words, and the rule.
_TOPS = {
    f"start_{en}": (sign, Text(en, ja),
        Rule(Text(f"all checks, with the top built {en}", f"天端が{ja}場合の全照査"), AS_BUILT, limit=True))
    for sign, en, ja in ((1, "high", "高い"), (-1, "low", "低い"))
}
# fmt: on
_NO_LENGTH = Text(
    "No length of jacket is deep enough, so the longest that fits the pile was checked.",
    "補強下端の条件を満たす補強長がないため、杭に収まる最大の長さで照査した。",
)
#: The most designs that are evaluated as one flat list.
_LIST = 2**15


class State(NamedTuple):
    site: Site
    shift_m: float


def least_corrosion_mm(pier: PileBent) -> float:
    return min(pier.pile_least_corrosion_mm or pier.book[USUAL_CORROSION_MM], pier.pile_corrosion_mm)


@functools.lru_cache(maxsize=16)
def sites_of(site: Site) -> tuple[Site, ...]:
    """The bent as it is given and, if a design must allow for that, with less corrosion."""
    pier, least_mm = site.pier, least_corrosion_mm(site.pier)
    if pier.is_steel and least_mm < pier.pile_corrosion_mm:
        return site, site_of(pier.changed({"pile_corrosion_mm": least_mm}))
    return (site,)


def states_of(site: Site) -> list[State]:
    """Those that count in the verdict, beginning with the design as drawn."""
    shift_m = site.pier.book[TOP_TOLERANCE_MM] / 1e3
    shifts_m = (0.0, shift_m, -shift_m) if site.pier.book.enforces_detailing else (0.0,)
    return [State(one, shift_m) for shift_m in shifts_m for one in sites_of(site)]


def derived_length_m(drawn: Jackets, designs: Designs) -> tuple[Array, Mask]:
    """The first that is deep enough as drawn, and from there on in each state that needs more; and if there is one."""
    first_m = drawn.deep_enough_m(drawn.longest_m)
    length_m = np.minimum(first_m, drawn.longest_m)
    for site, shift_m in (state for state in states_of(drawn.site)[1:] if state.shift_m >= 0):
        jackets = type(drawn)(site, {**designs, "length_m": np.asarray(length_m)}, shift_m)
        longer_m = jackets.deep_enough_m(drawn.longest_m)
        length_m = np.where(np.isfinite(longer_m), longer_m, length_m)[()]
    return length_m, np.isfinite(first_m)


def evaluate(kind: type[Jackets], site: Site, designs: Designs) -> Evaluation:
    drawn = kind(site, designs)
    length_m, deep_enough = (drawn.shortest_m, True) if "length_m" in designs else derived_length_m(drawn, designs)
    found, built = drawn.evaluate(length_m), {**designs, "length_m": np.asarray(length_m)}
    found.notices.append(Notice(_NO_LENGTH, np.logical_not(deep_enough) & (drawn.stub.coefficient > 0)))
    for sounder in sites_of(site)[1:]:
        _add_less_corroded(found, kind(sounder, built))
    passes = np.broadcast_arrays(judge(found.checks).ok, *built.values())[0]
    add_limits(found, site.pier.book, [_built_off(found, name, kind, site, built, passes) for name in _TOPS])
    return found


def _say_what_fails(found: Evaluation, when: Text, checks: Sequence[Check], failing: Array) -> None:
    """``failing`` indexes the checks, and is -1 where there is nothing to say."""
    for i in set(np.unique(failing).tolist()) - {-1}:
        name, title = checks[i].name, checks[i].rule.title.ja
        text = Text(f"{when.en}, the design fails {name}.", f"{when.ja}、「{title}」の照査を満足しない。")
        found.notices.append(Notice(text, failing == i))


def _add_less_corroded(found: Evaluation, jackets: Jackets) -> None:
    checks, loss = jackets.evaluate().checks, f"{jackets.site.pier.pile_corrosion_mm:g} mm"
    ok, utilization, governing = judge(checks)
    when = Text(
        f"If the piles have lost only {loss} (pile_least_corrosion_mm)",
        f"杭の腐食量が {loss}（杭の最小腐食量、`pile_least_corrosion_mm`）にとどまる場合",
    )
    _say_what_fails(found, when, checks, np.where(judge(found.checks).ok & ~ok, governing, -1))
    found.values |= {"less_corroded_coefficient": jackets.stub.coefficient, "less_corroded_utilization": utilization}
    found.checks.append(Check("less_corroded", _LESS_CORRODED, utilization, 1.0))


def _built_off(found: Evaluation, name: str, kind: type[Jackets], site: Site, built: Designs, passes: Bools) -> Check:
    """Only a design that passes as drawn is tried with its top off, so that a failure is told by its own check."""
    (sign, word, rule), off_mm, checks = _TOPS[name], site.pier.book[TOP_TOLERANCE_MM], []
    utilization, failing, places = np.full(passes.shape, np.nan), np.full(passes.shape, -1), np.flatnonzero(passes)
    for at in (places[first : first + _LIST] for first in range(0, len(places), _LIST)):
        some = {key: np.broadcast_to(one, passes.shape).flat[at] if one.ndim else one for key, one in built.items()}
        checks = [check for one in sites_of(site) for check in kind(one, some, sign * off_mm / 1e3).evaluate().checks]
        ok, utilization.flat[at], governing = judge(checks)
        failing.flat[at] = np.where(ok, -1, governing)
    when = Text(f"With its top {off_mm:g} mm {word.en}", f"天端が {off_mm:g} mm {word.ja}場合")
    _say_what_fails(found, when, checks, failing)
    found.values[f"{name}_utilization"] = utilization[()]
    return Check(name, rule, utilization[()], 1.0, passes[()])
