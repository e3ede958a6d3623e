"""The site works of every method on a stem, measured alike so that their costs compare fairly.

Scaffolding stands on the soil and is measured on the finished face. Soil is dug down to the lower end of the work. A
pier in water pays for one cofferdam, unless all the work lies above the water.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.stem.keys import Stem
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import ASSUMED, RuleBook
from pierfit.kernels.core.steps import Aside, Formula, Numbers, Step, Working, steps_at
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
_WET = Text("the work starts below the water", "補強の下端が水面より低い")
_DRY = Text("all the work lies above the water", "補強の全体が水面より上にある")

#: The lower and the upper end of the work, as a step has them.
WHOLE_STEM = ("0", "{H=pier.stem_height_mm}")
OWN_ENDS = ("{zb=design.bottom_mm}", "{zt=design.top_mm}")
PERIMETER, _SOIL = "{p=site_perimeter_mm}", "{ds=pier.buried_depth_mm}"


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


def _between(ends: tuple[str, str] | None, formula: Callable[[str, str], Formula]) -> Formula:
    def taken(numbers: Numbers) -> str | Working | None:
        found = formula(*ends or (OWN_ENDS if "top_mm" in numbers.design else WHOLE_STEM))
        return found(numbers) if callable(found) else found

    return taken


def _cofferdam(bottom: str, _: str) -> Formula:
    water = f"{_SOIL} + 1000 × {{hw=pier.water_level_m}}"

    def branch(numbers: Numbers) -> Working:
        if numbers["cofferdam_count"]:
            return Working("1", f"{bottom} < {water}", words=_WET)
        if numbers["site_face_mm"] > 0:
            return Working("0", f"{bottom} ≥ {water}", words=_DRY)
        return Working("0", "{Lf=site_face_mm} = 0")

    return branch


def steps(face_mm: str, pit_m2: str, ends: tuple[str, str] | None = WHOLE_STEM) -> Iterator[Step]:
    """From the formulas of what `Work.bill` takes. With no ``ends``, they are the design's own if it has any."""
    # fmt: off
    return steps_at("", None, [
        ("site_pit_m2", "plan area that is dug", "掘削の平面積", "Ap", Aside(pit_m2, "excavation_m3"), SITE),
        ("excavation_m3", *_EXCAVATION, "",
         _between(ends, lambda bottom, _: f"{{Ap=site_pit_m2}} × max({_SOIL} − {bottom}, 0) / 1000"), SITE),
        ("site_face_mm", "plan length of the finished faces", "仕上がり面の延長", "Lf", Aside(face_mm, "scaffold_m2"),
         SITE),
        ("scaffold_m2", "scaffolding, on the finished face", "足場（仕上がり面で計上）", "",
         _between(ends, lambda _, top: f"{{Lf=site_face_mm}} × max({top} − {_SOIL}, 0) / 10⁶"), SITE),
        ("cofferdam_count", *_COFFERDAM, "", _between(ends, _cofferdam), SITE),
    ])
    # fmt: on


def perimeter_formula(outline: Outline) -> str:
    """Of a stem, from its keys. The outline's depth runs along the bridge."""
    width, depth = "{B=pier.width_mm}", "{D=pier.depth_mm}"
    if not outline.radius_mm:
        return f"2 × ({width} + {depth})"
    return f"π × {width}" if outline.width_mm == outline.depth_mm else f"2 × ({width} − {depth}) + π × {depth}"


def steps_round(
    book: RuleBook, outline: Outline, thickness_mm: str, ends: tuple[str, str] | None = WHOLE_STEM
) -> Iterator[Step]:
    """The same for a jacket, from the formula of its thickness. Later steps may use its `PERIMETER`."""
    turn, trench = "2 × π" if outline.radius_mm else "8", known("w", book[TRENCH_MM])
    thickness = f"({thickness_mm})" if " + " in thickness_mm else thickness_mm
    title = Text("perimeter of the stem as it stands", "既設く体の周長")
    yield Step("site_perimeter_mm", title, "p", Aside(perimeter_formula(outline), "scaffold_m2"), SITE)
    face = PERIMETER if thickness == "0" else f"{PERIMETER} + {turn} × {thickness}"
    yield from steps(face, f"({PERIMETER} + {turn} × {trench} / 2) × {trench} / 10⁶", ends)
