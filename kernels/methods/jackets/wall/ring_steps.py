"""The steps of a weak cut-off inside a ring of added steel: the bars of a jacket, or its plate."""

import functools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.core.steps import Aside, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.mechanics.sections.rings import _ALONG
from pierfit.kernels.methods.jackets.takeoff import T
from pierfit.kernels.methods.jackets.wall.evaluation import RING
from pierfit.kernels.piers.wall import shear_steps
from pierfit.kernels.piers.wall.calculation import FCK, hoop_formula
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.section_steps import (
    OWN_BARS_YIELD,
    Rectangle,
    Row,
    Steel,
    Yielding,
    own_steel,
    ultimate_rows,
    yield_rows,
)
from pierfit.kernels.piers.wall.strength import Segment
from pierfit.kernels.piers.wall.terms import EC, FSY, FVCD, HE, D, N, width_above
from pierfit.kernels.standards.railway.damage_mode import MARGIN, STOPPED_BARS
from pierfit.kernels.standards.railway.railway_shear import CONCRETE_SHARE, SHEAR, TIE_SHARE

_FSYJ, _WIDE, _DEEP = "{fsyj=ring_yield_mpa}", "{bj=@ring_width_mm}", "{hj=@ring_depth_mm}"
_D1, _MU = "{d1=@jacket_effective_depth_mm}", "{Mu1=@jacket_moment_knm}"
_ADDED = Text("the added steel", "補強鋼材")
_NEAR, _FAR = Text("compressed face", "圧縮側の面"), Text("tension face", "引張側の面")
_SIDES, _TWO_POINTS = Text("side faces", "側面"), Text("side faces, as two equivalent rows", "側面（等価な2行）")
_RING_YIELDS = Text("The added steel yields before the pier's bars", "補強鋼材が既設の鉄筋より先に降伏する状態")


class Ring(NamedTuple):
    """As formulas of one term each."""

    #: Of a plate of the same area.
    thickness: str
    #: From the old face out to its middle.
    outside: str
    in_concrete: bool


class _Jacketed(NamedTuple):
    pier: WallPier
    cutoff: Segment
    ring: Ring

    @property
    def sizes(self) -> tuple[str, str]:
        """The width and the depth of the concrete."""
        if self.ring.in_concrete:
            return "{b1=@jacket_width_mm}", "{h1=@jacket_depth_mm}"
        return width_above(self.pier, self.cutoff.number), HE

    def jacket_mm(self, numbers: Numbers) -> float:
        return numbers.work(T) if self.ring.in_concrete else 0.0

    def own(self, numbers: Numbers) -> Steel:
        return own_steel(self.pier, self.cutoff.section.height_mm, self.jacket_mm(numbers))

    def rectangle(self, numbers: Numbers, concrete: str, label: Text, along: Sequence[float]) -> Rectangle:
        """The ring's sides are cut into equal strips, at these shares of half its depth."""
        each_mm, wide_mm, deep_mm, depth_mm = map(numbers.work, (self.ring.thickness, _WIDE, _DEEP, self.sizes[1]))
        faces = [Row(face, wide_mm, each_mm, (depth_mm + way * deep_mm) / 2) for face, way in ((_NEAR, -1), (_FAR, 1))]
        side = [Row(label, 2 * deep_mm / len(along), each_mm, (depth_mm + at * deep_mm) / 2) for at in along]
        added = Steel(_ADDED, "j", _FSYJ, faces, [side], self.ring.thickness)
        return Rectangle(concrete, *self.sizes, [self.own(numbers), added], N)

    def yielding(self, numbers: Numbers) -> Yielding:
        """Of the pier's bars or of the ring, whichever comes at the lesser curvature."""
        section = self.rectangle(numbers, EC, _TWO_POINTS, [way / math.sqrt(3) for way in (-1, 1)])
        steel_mm2 = self.cutoff.section.rectangle.steel_mm2 + numbers["@jacket_steel_mm2"]
        whole = cracked.Rectangle(
            numbers.work(EC), numbers.work(section.width), numbers.work(section.depth), steel_mm2, 0
        )
        own = (f"({D} + {T})", FSY) if self.ring.in_concrete else (D, FSY)
        added = (_D1 if self.ring.in_concrete else f"({HE} + {self.ring.outside})", _FSYJ)
        states = {}
        for first, other, words in ((own, added, OWN_BARS_YIELD), (added, own, _RING_YIELDS)):
            d_mm, yield_mpa = map(numbers.work, first)
            x_mm = cracked.neutral_axis_mm(whole, cracked.NO_FLANKS, d_mm, yield_mpa, self.cutoff.section.axial_n)
            states[yield_mpa / (d_mm - x_mm)] = Yielding(section, *first, x_mm, words, other)
        return states[min(states)]

    def tension(self, numbers: Numbers) -> Working:
        middle_mm, face = numbers.work(self.sizes[1]) / 2, f" + {self.ring.thickness} × {_WIDE}"
        return shear_steps.tension_steel(self.own(numbers), middle_mm, _D1, "@jacket_tension_sum_mm2", face)


# fmt: off
def bending_rows(pier: WallPier, cutoff: Segment, ring: Ring) -> Iterator[StepRow]:
    """As far as the first yield."""
    b, one = width_above(pier, cutoff.number), _Jacketed(pier, cutoff, ring)
    if ring.in_concrete:
        yield "jacket_width_mm", "width with the jacket", "補強後の断面幅", "b1", Aside(f"{b} + 2 × {T}"), RING
        yield "jacket_depth_mm", "depth with the jacket", "補強後の断面高さ", "h1", Aside(f"{HE} + 2 × {T}"), RING
    yield ("ring_width_mm", "width of the added steel", "補強鋼材の配置幅", "bj", Aside(f"{b} + 2 × {ring.outside}"),
           RING)
    yield "ring_depth_mm", "its depth", "補強鋼材の配置高さ", "hj", Aside(f"{HE} + 2 × {ring.outside}"), RING
    yield ("jacket_steel_mm2", "added steel", "補強鋼材の断面積", "Asj", f"2 × ({_WIDE} + {_DEEP}) × {ring.thickness}",
           RING)
    yield ("jacket_effective_depth_mm", "effective depth in the jacket", "補強後の有効高さ", "d1",
           f"{HE} + {T} + {ring.outside}" if ring.in_concrete else D, RING)
    yield from yield_rows("jacket_yield_", Text("first-yield moment in the jacket", "補強後の降伏曲げ耐力"), "My1",
                          one.yielding)


def strength_rows(pier: WallPier, cutoff: Segment, ring: Ring) -> list[StepRow]:
    """After ``jacket_demand_knm``."""
    book, one, margin = pier.book, _Jacketed(pier, cutoff, ring), f"{pier.book[MARGIN]:g}"
    b, h = one.sizes
    return [
        ("jacket_required_knm", "bending strength that it needs", "必要な曲げ耐力", "Mreq",
         Aside(f"{margin} × {{M1=@jacket_demand_knm}}"), STOPPED_BARS),
        *ultimate_rows(book, "jacket_moment_knm", Text("ultimate moment in the jacket", "補強後の曲げ耐力"), "Mu1",
                       functools.partial(one.rectangle, concrete=FCK, label=_SIDES, along=_ALONG.tolist())),
        ("jacket_required_kn", "shear capacity that it needs", "必要なせん断耐力", "Vreq",
         Aside(f"{margin} × {{Vmu'=jacket_base_shear_kn}}"), STOPPED_BARS),
        ("jacket_tension_steel_mm2", "tension steel in the jacket", "補強後の引張側鋼材の断面積", "Ast", one.tension,
         SHEAR),
        *shear_steps.factor_rows(book, "jacket_", b, _D1, "{Ast=@jacket_tension_steel_mm2}"),
        *shear_steps.axial_rows(book, "jacket_", cutoff.section.axial_n, h, _MU),
        ("jacket_concrete_shear_kn", "concrete's shear in the jacket", "補強後のコンクリートが負担するせん断耐力",
         "Vcd1",
         shear_steps.concrete_formula(book, "jacket_", ["{βn=@jacket_axial_factor}", FVCD], b, _D1), CONCRETE_SHARE),
        ("jacket_hoop_shear_kn", "the jacket's share of shear", "巻立てが負担するせん断耐力", "Vjd",
         Aside(hoop_formula(pier, cutoff, "{qj=jacket_shear_kn_per_m}", _D1)), TIE_SHARE),
        ("jacket_shear_kn", "shear capacity in the jacket", "補強後のせん断耐力", "Vyd1",
         "{Vcd1=@jacket_concrete_shear_kn} + {Vsd=@tie_shear_kn} + {Vjd=@jacket_hoop_shear_kn}", SHEAR),
    ]
# fmt: on
