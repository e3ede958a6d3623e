"""The steps of a pile group in one direction: the weights that it was pushed with, its yield, and its response.

A design lies between two steps of added weight and takes the worse of both. Only those that govern something are shown.
"""

import math
from collections.abc import Callable, Iterator

from pierfit.kernels.components.foundation.calculation import cantilevers, states, terms
from pierfit.kernels.components.foundation.calculation.reading import Design, weights
from pierfit.kernels.components.foundation.calculation.states import AT_YIELD, DEMANDS, Named
from pierfit.kernels.components.foundation.group import Group, group_of
from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.passed import Passing, greater, lesser
from pierfit.kernels.components.foundation.rules import CASES
from pierfit.kernels.components.piles import bending
from pierfit.kernels.components.piles import calculation as section
from pierfit.kernels.core.branches import serving
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, steps_at
from pierfit.kernels.core.text import Text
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
_HOLDS, _AT_YIELD = (
    Text("The group does not yield.", "基礎は降伏しない。"),
    Text(
        "The group yields, which is not allowed. Its forces are those at yield.",
        "基礎は降伏するが、降伏は許容されない。断面力は降伏時の値とする。",
    ),
)
_MAY_YIELD = {
    False: Text("The group yields, and the pier has ample strength.", "基礎は降伏する。橋脚に十分な耐力の余裕がある。"),
    True: Text("The group yields, in soil that liquefies.", "基礎は降伏する。液状化時は降伏を許容する。"),
}


class _Sheet:
    def __init__(self, pier: OnFoundation, passing: Passing, direction: str) -> None:
        self.pier, self.passing, self.direction, self.group = pier, passing, direction, group_of(pier)
        self.at, self.place = PREFIXES[direction], terms.place_of(direction)

    def design(self, numbers: Numbers) -> Design:
        def made() -> Design:
            return Design(self.group, self.passing(numbers, self.direction), self.direction, numbers)

        return numbers.once(self.at, made)

    def aside(self, names: Named | None, formula: Callable[[Design], str | Working | None]) -> Aside:
        """Of a pushover that is shown."""

        def given(numbers: Numbers) -> str | Working | None:
            design = self.design(numbers)
            return formula(design) if names is None or names.side in design.sides else None

        return Aside(given, f"{self.at}coefficient")

    def weight_steps(self, names: Named) -> Iterator[Step]:
        def step(design: Design) -> Working | None:
            return (
                Working(f"{('floor', 'ceil')[names.side]}({design.steps})", words=_STEPPED)
                if design.one.added
                else None
            )

        def weight(name: str) -> Aside:
            return self.aside(names, lambda x: weights(self.pier, x.one, x.one.added and "{j=@step}").get(name))

        rows: list[StepRow] = [
            ("step", "step of added weight", "補強の重量の段階", "j", self.aside(names, step), MODEL)
        ]
        rows += [
            (name, en, ja, symbol, weight(name), MODEL)
            for name, en, ja, symbol in (
                ("added_kn", "weight that is added in the analysis", "解析に用いる補強の重量", "ΔW"),
                ("swaying_kn", "weights that sway", "上部工と橋脚の重量", "ΣW"),
                ("swaying_knm", "their moment about the piles' heads", "その杭頭回りのモーメント", "ΣWh"),
                (
                    "knee",
                    "coefficient at which the footing's reaches khg",
                    "フーチングの震度が khg に達する震度",
                    "kh0",
                ),
                ("dead_kn", "dead load on a pile", "杭1本の死荷重反力", "N0"),
                ("buoyed_kn", "the same less buoyancy", "杭1本の死荷重反力（浮力を控除）", "N0'"),
            )
        ]
        rows += _yield_moment(
            self.group, "{N0=@dead_kn}" if self.group.pile.pier.is_steel else "{N0'=@buoyed_kn}", "@knee"
        )
        place = Text("{}{}", "{}{}").format(self.place, _SIDES[names.side])
        yield from (step.replacing("§", self.at) for step in section.scoped(steps_at(names.weight, place, rows)))

    def state_step(self, names: Named, n: int) -> Step:
        def state(design: Design) -> Working | None:
            found, is_read = design.pushovers[names], n in design.read_states(names)
            if not found.states:
                dead = f"{{N0={names.weight}dead_kn}} ≥ {names.limit('push')}"
                return Working("0", dead * design.numbers.holds(dead), words=_CANNOT_STAND) if n == AT_YIELD else None
            if not (is_read or n == AT_YIELD) or math.isnan(found.coefficient):
                return None
            return states.shown(self.group, found, names, n, design.one.height, is_read)

        title = Text("coefficient at the state ξ = {}", "状態 ξ = {} の水平震度").format(f"{self.group.places[n]:.5g}")
        title = Text("coefficient at yield", "降伏時の水平震度") if n == AT_YIELD else title
        title = Text("{}{}{}: {}", "{}{}{}: {}").format(
            self.place, _SIDES[names.side], CASES[names.liquefied][1], title
        )
        symbol = ("khy" if n == AT_YIELD else "kh") + names.mark
        return Step(f"{names.state(n)}coefficient", title, symbol, self.aside(names, state), GROUP)

    def _ample(self, design: Design, sign: str) -> str:
        strength = f"{{Pu={self.at}strength_kn}}" + f" − 2 × {design.one.dead}" * bool(design.one.dead)
        ample = f"{self.pier.book[foundations.AMPLE]:g} × {{khc W={self.at}required_kn}}"
        return f"; {strength} {sign} {ample}" * (f"{self.at}required_kn" in design.numbers)

    def _place(self, design: Design, names: Named) -> Working | None:
        if names not in design.readings:
            return None
        own, k, knee = (
            self.at + CASES[names.liquefied][0],
            f"{{khp={self.at}coefficient}}",
            f"{{kh0={names.weight}knee}}",
        )
        least = f"{{khyF={own}yield_coefficient}}"
        if not design.yields(names.liquefied):
            share = f"min(max(({k} − {knee}) / max({names.coefficient(AT_YIELD)} − {knee}, 10⁻⁹), 0), 1)"
            return Working(share, f"{k} ≤ {least}", words=_HOLDS)
        if f"{own}ductility" not in design.numbers:
            return Working("1", f"{k} > {least}{self._ample(design, '<')}", words=_AT_YIELD)
        return Working(f"min({{μFR={own}ductility}}, {self.group.places[-1]:.5g})")

    def _demand(self, design: Design, names: Named, demand: int) -> str | None:
        if not (reading := design.readings.get(names)):
            return None
        name, (low, high) = DEMANDS[demand], (f"{self.group.places[reading.after + n]:.5g}" for n in (-1, 0))
        symbol = _TITLES[name][1] + "p" * (name in cantilevers.FORCES)
        ends = [
            f"{{{symbol}({self.group.places[n]:.5g})={names.state(n)}{name}}}" for n, _ in reading.states_of(demand)
        ]
        ends = [cantilevers.net(self.at, name, end) for end in ends] if name in cantilevers.FORCES else ends
        if len(set(ends)) == 1:
            return ends[0]
        return f"{ends[0]} + ({ends[1]} − {ends[0]}) × ({{ξ={names.case}place}} − {low}) / ({high} − {low})"

    def reading_steps(self, names: Named) -> Iterator[Step]:
        place = Text("{}{}{}", "{}{}{}").format(self.place, _SIDES[names.side], CASES[names.liquefied][1])
        title = (
            "the state: a share of the way to yield, or else the ductility",
            "応答時の状態（降伏までの割合、または塑性率）",
        )
        yield from steps_at(
            names.case, place, [("place", *title, "ξ", self.aside(names, lambda x: self._place(x, names)), MODEL)]
        )
        yield from (self.state_step(names, n) for n in range(len(self.group.places)) if n != AT_YIELD)
        for demand, name in enumerate(DEMANDS):
            (en, ja), symbol = _TITLES[name][0], _TITLES[name][1] + names.mark
            formula = self.aside(names, lambda x, n=demand: self._demand(x, names, n))  # type: ignore[misc]
            yield from steps_at(
                f"{names.case}read_", place, [(name, f"{en}, at ξ", f"{ja}（ξ で補間）", symbol, formula, GROUP)]
            )

    def worst(self, name: str, case: bool | None) -> Callable[[Numbers], str]:
        symbol = _TITLES[name][1]
        return lambda numbers: greater(
            *(f"{{{symbol}{one.mark}={one.case}read_{name}}}" for one in self.design(numbers).shown(case))
        )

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

        yield (f"{at}yield_coefficient", f"coefficient at the group's yield{en}", f"基礎の降伏震度{ja}", "khyF",
            coefficient, GROUP)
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
        yield from section.scoped(
            steps_at("foundation_unloaded_", place, _yield_moment(group, "0", "foundation_push_limit_kn"))
        )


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
