"""The steps of a pile group in one direction: the weights that it was pushed with, its yield, and its response.

A design lies between two steps of added weight and takes the worse of both. Only those that govern something are shown.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.foundation.calculation import cantilevers, demands, states, terms
from pierfit.kernels.components.foundation.calculation.states import AT_YIELD, DEMANDS, Named, Pushover
from pierfit.kernels.components.foundation.calculation.terms import COUNT, KHG, WF, WS
from pierfit.kernels.components.foundation.group import Above, Group, group_of
from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.passed import Passed, Passing, greater, lesser, plus
from pierfit.kernels.components.foundation.rules import CASES
from pierfit.kernels.components.piles import bending
from pierfit.kernels.components.piles import calculation as section
from pierfit.kernels.core.branches import serving
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.piles.group import SWAY
from pierfit.kernels.standards.road import foundations, piles
from pierfit.kernels.standards.road.foundations import GROUP, MODEL, YIELD

_SIDES = Text("", ""), Text(", the heavier step", "・重い側の段階")
_TITLES = cantilevers.FORCES | {
    "rotation_rad": (Text("rotation of the footing", "フーチングの回転角"), "θ"),
    "shear_kn": (Text("sum of the piles' largest shears", "各杭の最大せん断力の和"), "S"),
}
_STEPPED = Text(
    "The group is analysed at steps of added weight. Of the two that the design lies between, each result takes the "
    "worse, and one that governs nothing is not shown.",
    "補強の重量は段階ごとに解析する。前後2つの段階のうち、結果ごとに不利な方を採る。どの結果も決めない段階は省略する。",
)
_CANNOT_STAND = Text("The piles cannot bear the dead load.", "死荷重が杭の上限値を超える。")
_HOLDS, _AT_YIELD = Text("The group does not yield.", "基礎は降伏しない。"), Text(
    "The group yields, which is not allowed. Its forces are those at yield.",
    "基礎は降伏するが、降伏は許容されない。断面力は降伏時の値とする。",
)
_MAY_YIELD = {
    False: Text("The group yields, and the pier has ample strength.", "基礎は降伏する。橋脚に十分な耐力の余裕がある。"),
    True: Text("The group yields, in soil that liquefies.", "基礎は降伏する。液状化時は降伏を許容する。"),
}


def _weights(pier: OnFoundation, one: Passed, step: str) -> dict[str, str]:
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


class _Design:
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
            worst += [max(heavier_first, key=lambda x: self.readings[x].value(n)) for n in range(len(DEMANDS))]  # noqa: B023
        return {names.side for names in worst}

    def shown(self, case: bool | None = None) -> list[Named]:
        return [names for names in self.pushovers if names.side in self.sides and case in (None, names.liquefied)]

    def read_states(self, names: Named) -> set[int]:
        reading = self.readings.get(names)
        return {n for demand in range(len(DEMANDS)) for n, _ in reading.states_of(demand)} if reading else set()


class _Sheet:
    def __init__(self, pier: OnFoundation, passing: Passing, direction: str) -> None:
        self.pier, self.passing, self.direction, self.group = pier, passing, direction, group_of(pier)
        self.at, self.place = PREFIXES[direction], terms.place_of(direction)

    def design(self, numbers: Numbers) -> _Design:
        def made() -> _Design:
            return _Design(self.group, self.passing(numbers, self.direction), self.direction, numbers)

        return numbers.once(self.at, made)

    def aside(self, names: Named | None, formula: Callable[[_Design], str | Working | None]) -> Aside:
        """Of a pushover that is shown."""

        def given(numbers: Numbers) -> str | Working | None:
            design = self.design(numbers)
            return formula(design) if names is None or names.side in design.sides else None

        return Aside(given, f"{self.at}coefficient")

    def weight_steps(self, names: Named) -> Iterator[Step]:
        def step(design: _Design) -> Working | None:
            return Working(f"{('floor', 'ceil')[names.side]}({design.steps})", words=_STEPPED) if design.one.added else None

        def weight(name: str) -> Aside:
            return self.aside(names, lambda x: _weights(self.pier, x.one, x.one.added and "{j=@step}").get(name))

        rows: list[StepRow] = [("step", "step of added weight", "補強の重量の段階", "j", self.aside(names, step), MODEL)]
        rows += [
            (name, en, ja, symbol, weight(name), MODEL)
            for name, en, ja, symbol in (
                ("added_kn", "weight that is added in the analysis", "解析に用いる補強の重量", "ΔW"),
                ("swaying_kn", "weights that sway", "上部工と橋脚の重量", "ΣW"),
                ("swaying_knm", "their moment about the piles' heads", "その杭頭回りのモーメント", "ΣWh"),
                ("knee", "coefficient at which the footing's reaches khg", "フーチングの震度が khg に達する震度", "kh0"),
                ("dead_kn", "dead load on a pile", "杭1本の死荷重反力", "N0"),
                ("buoyed_kn", "the same less buoyancy", "杭1本の死荷重反力（浮力を控除）", "N0'"),
            )
        ]
        rows += _yield_moment(self.group, "{N0=@dead_kn}" if self.group.pile.pier.is_steel else "{N0'=@buoyed_kn}", "@knee")
        place = Text("{}{}", "{}{}").format(self.place, _SIDES[names.side])
        yield from (step.replacing("§", self.at) for step in section.scoped(steps_at(names.weight, place, rows)))

    def state_step(self, names: Named, n: int) -> Step:
        def state(design: _Design) -> Working | None:
            found, is_read = design.pushovers[names], n in design.read_states(names)
            if not found.states:
                dead = f"{{N0={names.weight}dead_kn}} ≥ {names.limit('push')}"
                return Working("0", dead * design.numbers.holds(dead), words=_CANNOT_STAND) if n == AT_YIELD else None
            if not (is_read or n == AT_YIELD) or math.isnan(found.coefficient):
                return None
            return states.shown(self.group, found, names, n, design.one.height, is_read)

        title = Text("coefficient at the state ξ = {}", "状態 ξ = {} の水平震度").format(f"{self.group.places[n]:.5g}")
        title = Text("coefficient at yield", "降伏時の水平震度") if n == AT_YIELD else title
        title = Text("{}{}{}: {}", "{}{}{}: {}").format(self.place, _SIDES[names.side], CASES[names.liquefied][1], title)
        symbol = "khy" if n == AT_YIELD else "kh"
        return Step(f"{names.state(n)}coefficient", title, symbol, self.aside(names, state), GROUP)

    def _ample(self, design: _Design, sign: str) -> str:
        strength = f"{{Pu={self.at}strength_kn}}" + f" − 2 × {design.one.dead}" * bool(design.one.dead)
        ample = f"{self.pier.book[foundations.AMPLE]:g} × {{khc W={self.at}required_kn}}"
        return f"; {strength} {sign} {ample}" * (f"{self.at}required_kn" in design.numbers)

    def _place(self, design: _Design, names: Named) -> Working | None:
        if names not in design.readings:
            return None
        own, k, knee = self.at + CASES[names.liquefied][0], f"{{khp={self.at}coefficient}}", f"{{kh0={names.weight}knee}}"
        least = f"{{khyF={own}yield_coefficient}}"
        if not design.yields(names.liquefied):
            share = f"min(max(({k} − {knee}) / max({names.coefficient(AT_YIELD)} − {knee}, 10⁻⁹), 0), 1)"
            return Working(share, f"{k} ≤ {least}", words=_HOLDS)
        if f"{own}ductility" not in design.numbers:
            return Working("1", f"{k} > {least}{self._ample(design, '<')}", words=_AT_YIELD)
        return Working(f"min({{μFR={own}ductility}}, {self.group.places[-1]:.5g})")

    def _demand(self, design: _Design, names: Named, demand: int) -> str | None:
        if not (reading := design.readings.get(names)):
            return None
        name, (low, high) = DEMANDS[demand], (f"{self.group.places[reading.after + n]:.5g}" for n in (-1, 0))
        symbol = _TITLES[name][1] + "p" * (name in cantilevers.FORCES)
        ends = [f"{{{symbol}({self.group.places[n]:.5g})={names.state(n)}{name}}}" for n, _ in reading.states_of(demand)]
        ends = [cantilevers.net(self.at, name, end) for end in ends] if name in cantilevers.FORCES else ends
        if len(set(ends)) == 1:
            return ends[0]
        return f"{ends[0]} + ({ends[1]} − {ends[0]}) × ({{ξ={names.case}place}} − {low}) / ({high} − {low})"

    def reading_steps(self, names: Named) -> Iterator[Step]:
        place = Text("{}{}{}", "{}{}{}").format(self.place, _SIDES[names.side], CASES[names.liquefied][1])
        title = "the state: a share of the way to yield, or else the ductility", "応答時の状態（降伏までの割合、または塑性率）"
        yield from steps_at(names.case, place, [("place", *title, "ξ", self.aside(names, lambda x: self._place(x, names)), MODEL)])
        yield from (self.state_step(names, n) for n in range(len(self.group.places)) if n != AT_YIELD)
        for demand, name in enumerate(DEMANDS):
            (en, ja), symbol = _TITLES[name]
            formula = self.aside(names, lambda x, n=demand: self._demand(x, names, n))  # type: ignore[misc]
            yield from steps_at(f"{names.case}read_", place, [(name, f"{en}, at ξ", f"{ja}（ξ で補間）", symbol, formula, GROUP)])

    def worst(self, name: str, case: bool | None) -> Callable[[Numbers], str]:
        symbol = _TITLES[name][1]
        return lambda numbers: greater(*(f"{{{symbol}={x.case}read_{name}}}" for x in self.design(numbers).shown(case)))

    # fmt: off
    def yield_rows(self, case: bool) -> Iterator[StepRow]:
        (at, (en, ja)), k = CASES[case], "{khp=@coefficient}"
        least = f"{{khyF=@{at}yield_coefficient}}"

        def coefficient(numbers: Numbers) -> str:
            return lesser(*(names.coefficient(AT_YIELD) for names in self.design(numbers).shown(case)))

        def sway(numbers: Numbers) -> str:
            design = self.design(numbers)
            return greater(*(f"1000 × ({names.sway(AT_YIELD, design.one.height)})" for names in design.shown(case)))

        def ductility(numbers: Numbers) -> Working:
            because = f"{k} > {least}" + self._ample(self.design(numbers), "≥") * (not case)
            ratio = f"max({{khcF=@response_coefficient}} / {least}, 1)"
            return Working(f"({ratio}² + 1) / 2", because, words=_MAY_YIELD[case])

        yield f"{at}yield_coefficient", f"coefficient at the group's yield{en}", f"基礎の降伏震度{ja}", "khyF", coefficient, GROUP
        yield f"{at}yield_disp_mm", f"sway at that yield{en}", f"基礎の降伏変位{ja}", "δFy", sway, GROUP
        if not case:
            yield ("acting_kn", "force for the check of yield", "降伏の照査に用いる水平力", "khp W",
                self.aside(None, lambda x: f"{k} × {x.one.weight}"), YIELD)
            yield ("yield_kn", "force at the group's yield", "基礎の降伏時の水平力", "khyF W",
                self.aside(None, lambda x: f"{least} × {x.one.weight}"), YIELD)
        yield f"{at}ductility", f"ductility{en}", f"基礎の応答塑性率{ja}", "μFR", ductility, piles.DUCTILITY
    # fmt: on


def _yield_moment(group: Group, axial: str, wanted: str) -> list[StepRow]:
    """``yield_moment_knm`` of a pile under that force, where the number ``wanted`` is known."""
    pile = group.pile
    if pile.pier.is_steel:
        rows = bending.plastic_rows(axial)[:1]
    else:
        rows = list(bending.point_rows(pile, lambda _: bending.bare(pile, axial), wanted=lambda _: False))
    return list(serving(wanted, rows))


def unloaded_steps(pier: OnFoundation) -> Iterator[Step]:
    """Concrete piles behind the centre are taken to have no axial force."""
    if not (group := group_of(pier)).pile.pier.is_steel:
        place = Text("Foundation, a pile with no axial force", "基礎（軸力 0 の杭）")
        yield from section.scoped(steps_at("foundation_unloaded_", place, _yield_moment(group, "0", "foundation_push_limit_kn")))


def steps(pier: OnFoundation, passing: Passing, direction: str) -> Iterator[Step]:
    sheet = _Sheet(pier, passing, direction)
    for side in (0, 1):
        yield from sheet.weight_steps(Named(direction, side))
    for case in sheet.group.cases:
        both, (at, (en, ja)) = [Named(direction, side, case) for side in (0, 1)], CASES[case]
        yield from (sheet.state_step(names, AT_YIELD) for names in both)
        yield from steps_at(sheet.at, sheet.place, sheet.yield_rows(case))
        for names in both:
            yield from sheet.reading_steps(names)
        for name, source in ("rotation_rad", GROUP), ("shear_kn", foundations.GROUP_SHEAR):
            title, symbol = _TITLES[name]
            row = at + name, title.en + en, title.ja + ja, symbol, sheet.worst(name, case), source
            yield from steps_at(sheet.at, sheet.place, [row])
    for name, (title, symbol) in cantilevers.FORCES.items():
        row = name, title.en, title.ja, symbol, sheet.worst(name, None), foundations.FOOTING_SECTION
        yield from steps_at(sheet.at, sheet.place, [row])
