"""What a pier passes to its foundation, on a calculation sheet."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.quoting import quoted
from pierfit.kernels.core.steps import Formula, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road.foundations import DEMAND, GAIN, OVERSTRENGTH


class Passed(NamedTuple):
    """A `Load` as formulas of the pier's own steps, with no ``@``. All but the first two are single terms."""

    strength: str | Working
    #: Where a retrofit's sheet cannot derive it, it is carried over from the sheet of the pier as it stands.
    bare: str | Working | None
    height: str
    deck: str
    pier: str
    axial: str
    weight: str
    #: Each is empty where the `Load` has its default.
    coefficient: str = ""
    required: str = ""
    added: str = ""
    added_height: str = ""
    dead_moment: str = ""

    @property
    def dead(self) -> str:
        """M0 as a force at the inertia height."""
        return f"1000 × {self.dead_moment} / {self.height}" if self.dead_moment else ""


#: Of one design in one direction.
Passing: TypeAlias = Callable[[Numbers, str], Passed]

_CARRIED = Text("carried over from the calculation of the pier as it stands", "現況の計算書の Pu による")
_UNCHANGED = Text("nothing is added", "補強なし")


def of_passed(passing: Passing, direction: str, formula: Callable[[Passed], str | Working | None]) -> Formula:
    return lambda numbers: formula(passing(numbers, direction))


def lesser(*formulas: str) -> str:
    return formulas[0] if len(formulas) == 1 else f"min({', '.join(formulas)})"


def greater(*formulas: str) -> str:
    return formulas[0] if len(formulas) == 1 else f"max({', '.join(formulas)})"


def plus(*terms: str) -> str:
    """Without those that are empty."""
    return " + ".join(filter(None, terms))


# fmt: off
def load_rows(pier: OnFoundation, passing: Passing, direction: str) -> Iterator[StepRow]:
    full, pe = f"{known('cdF', pier.book[OVERSTRENGTH])} × {{Pu=@strength_kn}}", "{Pe=@elastic_kn}"

    def bare(numbers: Numbers) -> str | Working:
        if not numbers.design:
            return Working("{Pu=@strength_kn}", words=_UNCHANGED)
        return passing(numbers, direction).bare or Working(quoted("Pu0", numbers["@bare_kn"]), words=_CARRIED)

    def demand(numbers: Numbers) -> str | Working:
        if "@elastic_kn" not in numbers:
            return full
        if numbers.holds(f"{full} ≤ {pe}"):
            return Working(full, f"{full} ≤ {pe}")
        return Working(pe, f"{full} > {pe}", words=Text("the pier stays elastic", "橋脚は弾性域にとどまる"))

    yield ("strength_kn", "the most that the pier passes down", "橋脚が基礎に伝える最大の水平力", "Pu",
        of_passed(passing, direction, lambda one: one.strength), DEMAND)
    yield "bare_kn", "the same as it stands", "橋脚が基礎に伝える最大の水平力（現況）", "Pu0", bare, DEMAND
    yield ("strength_gain", "strength over the bare pier's", "現況に対する耐力の比", "Pu/Pu0",
        "{Pu=@strength_kn} / {Pu0=@bare_kn}", GAIN)
    yield ("elastic_kn", "force of a pier that stayed elastic", "弾性応答の慣性力", "Pe",
        of_passed(passing, direction, lambda one: plus(f"{one.coefficient} × {one.weight}", one.dead)), DEMAND)
    yield "demand_kn", "force on the foundation, at the inertia height", "基礎に作用させる水平力", "PF", demand, DEMAND


def gain_rows(passing: Passing) -> Iterator[StepRow]:
    def checked(numbers: Numbers) -> Sequence[str]:
        return [direction for direction, at in PREFIXES.items() if f"{at}strength_gain" in numbers]

    def strength(numbers: Numbers) -> str | None:
        gains = [f"{{(Pu/Pu0){one[0].upper()}={PREFIXES[one]}strength_gain}}" for one in checked(numbers)]
        return greater(*gains) if gains else None

    def dead_load(numbers: Numbers) -> str | Working:
        one = passing(numbers, (checked(numbers) or list(PREFIXES))[0])
        if not one.added or not numbers.work(one.added):
            return Working("1", words=Text("no weight is added", "重量の増加なし"))
        return f"1 + {one.added} / {one.axial}"

    yield ("strength_gain", "largest strength over the bare pier's", "現況に対する耐力の比の最大値", "Pu/Pu0",
        strength, GAIN)
    yield ("dead_load_gain", "dead load at the base over the bare pier's", "現況に対する基部の死荷重の比", "N/N0",
        dead_load, GAIN)
# fmt: on
