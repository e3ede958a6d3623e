"""Properties of steel that several methods share."""

from typing import NamedTuple

from pierfit.kernels.core.documents import ROAD, SSP
from pierfit.kernels.core.rules import PRINTED, RECALLED, RuleBook

STEEL_MODULUS_MPA = 200_000.0
STEEL_T_PER_MM3 = 7.85e-9


class Stresses(NamedTuple):
    yield_mpa: float
    allowable_mpa: float


# fmt: off
PLATE_STRESSES = SSP.rule("plates", PRINTED, "grades of plate", "鋼板の材質").constant("plate_stresses",
    {"SM400": Stresses(235.0, 140.0), "SM490": Stresses(315.0, 185.0), "SM490Y": Stresses(355.0, 210.0),
     "SM520": Stresses(355.0, 210.0), "SM570": Stresses(450.0, 255.0)},
    "yield and allowable stress of plate, at any thickness", "鋼板の降伏点と許容応力度（板厚によらない）")
PIPE_STRESSES = ROAD.rule("pipes", RECALLED, "grades of pipe pile", "鋼管杭の材質").constant("pipe_stresses",
    {"SKK400": Stresses(235.0, 140.0), "SKK490": Stresses(315.0, 185.0)},
    "yield and allowable stress of pipe piles", "鋼管杭の降伏点と許容応力度")
# fmt: on


def stresses_of(book: RuleBook, grade: str) -> Stresses:
    return book[PLATE_STRESSES].get(grade) or book[PIPE_STRESSES][grade]
