"""The site works of every method on a stem, measured alike so that their costs compare fairly.

Scaffolding stands on the soil and is measured on the finished face. Soil is dug down to the lower end of the work. A
pier in water pays for one cofferdam, unless all the work lies above the water.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.stem.keys import Stem
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import ASSUMED, RuleBook
from pierfit.kernels.core.steps import Step
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.outlines import Outline, grown, perimeter_mm
from pierfit.kernels.methods import prices
from pierfit.kernels.numerics.arrays import Array

PRICES = (prices.SCAFFOLD, prices.EXCAVATION, prices.COFFERDAM)

# fmt: off
SITE = OUR_STUDY.rule("site_works", ASSUMED, "site works, measured alike for every method",
    "各工法に共通の仮設工の数量")
TRENCH_MM = SITE.constant("trench_mm", 1000.0, "the width of the trench round a stem", "橋脚の周囲の掘削幅")
# fmt: on
_SCAFFOLD, _EXCAVATION = Text("scaffolding", "足場"), Text("excavation", "掘削")
_COFFERDAM = Text("cofferdam", "仮締切")

#: The lower and the upper end of the work, as a step has them.
WHOLE_STEM = ("0", "{H=pier.stem_height_mm}")
OWN_ENDS = ("{zb=design.bottom_mm}", "{zt=design.top_mm}")


def trench_m2(book: RuleBook, outline: Outline) -> Array:
    """The plan area of a trench round the stem."""
    return perimeter_mm(grown(outline, book[TRENCH_MM] / 2)) / 1e6 * book[TRENCH_MM]


class Work(NamedTuple):
    """Work on a stem between two heights above its footing."""

    pier: Stem
    bottom_mm: Array
    top_mm: Array

    def bill(self, face_mm: Array, pit_m2: Array) -> list[Quantity]:
        """``face_mm`` is the plan length of the finished faces, and ``pit_m2`` the plan area that is dug."""
        soil_mm, water_m = self.pier.buried_depth_mm, self.pier.water_level_m
        dug_m, above_m = np.maximum(soil_mm - self.bottom_mm, 0.0) / 1e3, np.maximum(self.top_mm - soil_mm, 0.0) / 1e3
        lines = [
            Quantity("excavation_m3", _EXCAVATION, pit_m2 * dug_m, prices.EXCAVATION),
            Quantity("scaffold_m2", _SCAFFOLD, face_mm / 1e3 * above_m, prices.SCAFFOLD),
        ]
        if water_m > 0:
            wet = (self.bottom_mm < round(soil_mm + 1e3 * water_m, 6)) & (face_mm > 0)
            lines.append(Quantity("cofferdam_count", _COFFERDAM, np.where(wet, 1.0, 0.0), prices.COFFERDAM))
        return lines


def whole_stem(pier: Stem) -> Work:
    return Work(pier, 0.0, pier.stem_height_mm)


def steps(face_mm: str, pit_m2: str, ends: tuple[str, str] | None = WHOLE_STEM) -> Iterator[Step]:
    """From the formulas of what `Work.bill` takes. With no ``ends``, the sheet serves designs with ends and without."""
    soil, water = "{ds=pier.buried_depth_mm}", "{ds=pier.buried_depth_mm} + 1000 × {hw=pier.water_level_m}"
    bottom, top = ends or ("zb", "zt")

    def worded(formula: str) -> str | Text:
        en, ja = "zb and zt are the ends of the work", "zb、zt は補強の下端と上端"
        return formula if ends else Text(f"{formula}; {en}", f"{formula}（{ja}）")

    yield Step("excavation_m3", _EXCAVATION, "", worded(f"({pit_m2}) × max({soil} − {bottom}, 0) / 1000"), SITE)
    scaffold = Text("scaffolding, on the finished face", "足場（仕上がり面で計上）")
    yield Step("scaffold_m2", scaffold, "", worded(f"({face_mm}) × max({top} − {soil}, 0) / 10⁶"), SITE)
    wet = Text(
        f"1 if the work starts, at {bottom}, below the water at {water}",
        f"補強の下端 {bottom} が水面 {water} より低ければ 1",
    )
    yield Step("cofferdam_count", _COFFERDAM, "", wet, SITE)


def steps_round(
    book: RuleBook, outline: Outline, thickness_mm: str, ends: tuple[str, str] | None = WHOLE_STEM
) -> Iterator[Step]:
    """The same for a jacket, from the formula of its thickness."""
    old, turn = known("p", float(perimeter_mm(outline))), "2 × π" if outline.radius_mm else "8"
    trench = known("w", book[TRENCH_MM])
    return steps(f"{old} + {turn} × ({thickness_mm})", f"({old} + {turn} × {trench} / 2) × {trench} / 10⁶", ends)
