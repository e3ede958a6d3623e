"""The steps of the loads on a described foundation in one direction."""

import functools
from collections.abc import Callable, Iterator

from pierfit.kernels.components.foundation.calculation.terms import KHG, WF, WS, T
from pierfit.kernels.components.foundation.keys import OnFoundation
from pierfit.kernels.components.foundation.passed import Passed, Passing, of_passed, plus
from pierfit.kernels.components.foundation.site import Site, site_of
from pierfit.kernels.components.ground.calculation import ROMAN, fraction
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Formula, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import foundations, piles, seismic
from pierfit.kernels.standards.road.foundations import DEMAND, MODEL, SPREAD

_FLOOR = Text(
    "A long period lowers it no further than the ground's coefficient.",
    "弾性応答による低減は、地盤面の震度までとする。",
)


def swaying(pier: OnFoundation, one: Passed, added: str) -> tuple[str, str]:
    """The weights above the footing whose inertia acts, and their moment about its underside."""
    own, centre = plus(one.pier, added), f"{pier.book[foundations.ANALYSIS]['pier_centre']:g}"
    moment = f"{one.deck} × ({one.height} + {T}) + ({own}) × ({centre} × {one.height} + {T})"
    return f"{one.deck} + {own}", f"({moment}) / 1000"


def _plateau(site: Site) -> str:
    """`Site.plateau`."""
    soil, each = site.soil, []
    for n, c_z in soil.given.region_factors.items():
        standard = seismic.standard_coefficient(site.book, n, soil.ground_type, soil.given.edition, None)
        each.append(f"{known('cz', c_z)} × {known(f'khc0{ROMAN[n]}', float(standard))}")
    return f"max({', '.join(each)})"


# fmt: off
def _on_soil(pier: OnFoundation, of: Callable[[Callable[[Passed], str]], Formula]) -> Iterator[StepRow]:
    yield ("swaying_knm", "moment of the weights that sway, about the underside",
        "上部工と橋脚の重量の底面回りのモーメント",
        "ΣWh", Aside(of(lambda one: swaying(pier, one, one.added and "{Wa=@added_kn}")[1])), MODEL)
    yield ("vertical_kn", "vertical force on the soil", "底面の鉛直力", "V",
        of(lambda one: plus(one.axial, one.added, WF, WS)), SPREAD)
    yield ("moment_knm", "moment on the soil", "底面のモーメント", "M",
        f"{{khp=@coefficient}} × {{ΣWh=@swaying_knm}} + {KHG} × {WF} × {T} / 2000", SPREAD)
    yield "eccentricity_m", "eccentricity", "偏心量", "e", "{M=@moment_knm} / {V=@vertical_kn}", SPREAD


def rows(pier: OnFoundation, passing: Passing, direction: str) -> Iterator[StepRow]:
    book, of = pier.book, functools.partial(of_passed, passing, direction)
    full, centre = known("cdF", book[foundations.OVERSTRENGTH]), f"{book[foundations.ANALYSIS]['pier_centre']:g}"

    def coefficient(numbers: Numbers) -> str | Working:
        weight = passing(numbers, direction).weight
        own, floor = f"{{PF=@demand_kn}} / {weight}", f"min({full} × {{Pu=@strength_kn}} / {weight}, {KHG})"
        if numbers.work(floor) > numbers.work(own) * (1 + 1e-9):
            return Working(floor, f"{own} < {KHG}", words=_FLOOR)
        return own

    def added(one: Passed) -> str | None:
        raised = one.added_height and f" × max({one.added_height} / ({centre} × {one.height}), 1)"
        return one.added + raised if one.added else None

    def damped(one: Passed) -> str:
        elastic = f"{fraction(book[piles.DAMPING_FACTOR])} × {one.coefficient or _plateau(site_of(pier))}"
        return plus(elastic, one.dead and f"{one.dead} / {one.weight}")

    yield ("coefficient", "seismic coefficient on deck and pier", "基礎の照査に用いる設計水平震度", "khp", coefficient,
        DEMAND)
    yield ("added_kn", "the retrofit's weight, as if at the pier's centre", "橋脚の重心位置に換算した補強の重量", "Wa",
        Aside(of(added)), MODEL)
    if pier.foundation_type == "spread":
        yield from _on_soil(pier, of)
        return
    yield ("required_kn", "strength that level 2 requires of the pier", "橋脚に必要な耐力", "khc W",
        of(lambda one: one.required), foundations.YIELD)
    yield ("response_coefficient", "coefficient on a group that yields", "基礎の応答算定用の震度", "khcF", of(damped),
        piles.DUCTILITY)
# fmt: on
