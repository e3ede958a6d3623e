"""Where one design lies on the pushovers of its pile group: `described._Pushed`, from the steps' own numbers."""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.foundation.calculation import demands, states
from pierfit.kernels.components.foundation.calculation.states import AT_YIELD, DEMANDS, Named, Pushover
from pierfit.kernels.components.foundation.calculation.terms import COUNT, KHG, WF, WS
from pierfit.kernels.components.foundation.group import Above, Group
from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.passed import Passed, plus
from pierfit.kernels.components.foundation.rules import CASES
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.core.steps import Numbers
from pierfit.kernels.mechanics.piles.group import SWAY
from pierfit.kernels.standards.road import foundations


def weights(pier: OnFoundation, one: Passed, step: str) -> dict[str, str]:
    """By the name of their steps, in which ``@`` is the step's prefix. ``step`` is empty where nothing is added."""
    growth, added = f"{1 + pier.book[foundations.ANALYSIS]['weight_step']:g}", step and "{ΔW=@added_kn}"
    whole, (swaying_kn, swaying_knm) = f"({one.deck} + {one.pier})", demands.swaying(pier, one, added)
    bare = f"{known('cdF', pier.book[foundations.OVERSTRENGTH])} × {{Pu0=§bare_kn}}"
    bare += f" / ({whole} × {growth}{f'^({step} + 1)' * bool(step)})"
    dead = plus(one.axial, added, WF, WS)
    return ({"added_kn": f"{whole} × ({growth}^{step} − 1)"} if step else {}) | {
        "swaying_kn": swaying_kn,
        "swaying_knm": swaying_knm,
        "knee": f"min(max({bare}, 0.01), {KHG})",
        "dead_kn": f"({dead}) / {COUNT}",
        "buoyed_kn": f"max({dead} − {{U=foundation_buoyancy_kn}}, 0) / {COUNT}",
    }


class _Reading(NamedTuple):
    """Where a design lies on one pushover: between two of its states."""

    found: Pushover
    after: int
    share: float

    def states_of(self, demand: int) -> list[tuple[int, float]]:
        """Each with its share. A demand is the largest so far, so it may be that of an earlier state."""
        ends = (self.after - 1, 1 - self.share), (self.after, self.share)
        own = self.found.demands[demand]
        return [(n - int(own[n::-1].argmax()), share) for n, share in ends if share > 0]

    def value(self, demand: int) -> float:
        return float(sum(share * self.found.demands[demand, n] for n, share in self.states_of(demand)))


class Design:
    """What one design does in one direction, from the numbers of the steps above."""

    def __init__(self, group: Group, one: Passed, direction: str, numbers: Numbers) -> None:
        self.group, self.one, self.numbers, self.at = group, one, numbers, PREFIXES[direction]
        growth = 1 + group.site.book[foundations.ANALYSIS]["weight_step"]
        self.steps = f"ln(1 + {{Wa={self.at}added_kn}} / ({one.deck} + {one.pier})) / ln({growth:g})"
        steps = numbers.work(self.steps) if one.added else 0.0
        sides = dict(enumerate(sorted({math.floor(steps), math.ceil(steps)})))
        self.pushovers, self.readings, self.sides = dict[Named, Pushover](), dict[Named, _Reading](), set[int]()
        for side, step in sides.items():
            above = self._above(step, growth)
            for case in group.cases:
                self.pushovers[Named(direction, side, case)] = states.pushover(group, direction, case, above)
                self._read(Named(direction, side, case), above.knee)
        for case in group.cases:
            self.sides |= self._governing([names for names in self.pushovers if names.liquefied == case])

    def _above(self, step: int, growth: float) -> Above:
        one, work, site = self.one, self.numbers.work, self.group.site
        deck_kn, pier_kn, height_m = work(one.deck), work(one.pier), work(one.height) / 1e3
        added_kn = (deck_kn + pier_kn) * (growth**step - 1)
        moment_knm = (deck_kn + site.book[foundations.ANALYSIS]["pier_centre"] * (pier_kn + added_kn)) * height_m
        bare = site.book[foundations.OVERSTRENGTH] * self.numbers[f"{self.at}bare_kn"] / (deck_kn + pier_kn)
        knee = min(max(bare / growth ** (step + 1), 0.01), site.ground_coefficient)
        return Above(work(one.axial) + added_kn, deck_kn + pier_kn + added_kn, moment_knm, height_m, knee)

    def yields(self, case: bool) -> bool:
        least = self.numbers[f"{self.at}{CASES[case][0]}yield_coefficient"]
        return bool(self.numbers[f"{self.at}coefficient"] > least * (1 + TOLERANCE))

    def _read(self, names: Named, knee: float) -> None:
        found, numbers, own, places = self.pushovers[names], self.numbers, CASES[names.liquefied][0], self.group.places
        if f"{self.at}{own}rotation_rad" not in numbers:
            return
        place = min(max((numbers[f"{self.at}coefficient"] - knee) / max(found.coefficient - knee, 1e-9), 0.0), 1.0)
        if self.yields(names.liquefied):
            place = min(numbers.known.get(f"{self.at}{own}ductility", 1.0), places[-1])
        after = min(max(int(np.searchsorted(places, place)), 1), len(places) - 1)
        self.readings[names] = _Reading(found, after, (place - places[after - 1]) / (places[after] - places[after - 1]))

    def _governing(self, both: list[Named]) -> set[int]:
        heavier_first = both[::-1]
        worst = [min(heavier_first, key=lambda names: self.pushovers[names].coefficient)]
        if all(self.pushovers[names].states for names in both):
            worst.append(max(heavier_first, key=lambda names: self.pushovers[names].states[AT_YIELD].own[SWAY]))
        if both[0] in self.readings:
            worst += [max(heavier_first, key=lambda x: self.readings[x].value(n)) for n in range(len(DEMANDS))]
        return {names.side for names in worst}

    def shown(self, case: bool | None = None) -> list[Named]:
        return [names for names in self.pushovers if names.side in self.sides and case in (None, names.liquefied)]

    def read_states(self, names: Named) -> set[int]:
        reading = self.readings.get(names)
        return {n for demand in range(len(DEMANDS)) for n, _ in reading.states_of(demand)} if reading else set()
