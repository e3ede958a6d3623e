"""The SSP jacket, with the concrete stub above it strengthened in shear (SSP manual II 7.2.1, commentary 3).

The manual asks that a stub which would shear be made to fail in bending, and leaves the means open. Here it is hoops of
carbon sheet from the jacket up to the cap. They add no bars, so the hinge stays where it was.
"""

import functools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.components.piles import bending
from pierfit.kernels.components.piles.calculation import confinement_rows, shear_formula
from pierfit.kernels.components.piles.curves import MOMENT, ULTIMATE
from pierfit.kernels.components.piles.pile import ConcretePile, Pile
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import OUR_BENT
from pierfit.kernels.core.explain import Figure, box
from pierfit.kernels.core.keys import key
from pierfit.kernels.core.method import Axes, Design, Evaluation, Notice
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.steps import Aside, Step, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import carbon
from pierfit.kernels.methods import prices, site_works
from pierfit.kernels.methods.ssp import figures, stub_steps, variables, works_steps
from pierfit.kernels.methods.ssp.calculation import Calculation
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.method import Ssp
from pierfit.kernels.methods.ssp.pier_part import PierPart
from pierfit.kernels.methods.ssp.shaking_steps import H
from pierfit.kernels.methods.ssp.stub_steps import AXIAL, LENGTH, PLACE, P, Stub
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.pile_bent import figures as bent
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.piers.pile_bent.terms import COUNT, Z0, ZS, D
from pierfit.kernels.standards.road import road_shear

# fmt: off
WRAP = OUR_BENT.rule("stub_wrap", ASSUMED,
    "hoops of carbon sheet on a stub carry shear as ties do, and add nothing to its ductility",
    "橋脚部の炭素繊維シートは帯鉄筋と同様にせん断力を負担し、じん性には見込まない")
CONFINED = OUR_BENT.rule("wrap_confined", ASSUMED,
    "a wrapped stub's own shear and the foundation part's load are those of its strength when it is fully confined",
    "シートを巻いた橋脚部のせん断力と基礎部の荷重は、横拘束を上限まで見込んだ曲げ耐力による")
LAP_MM = WRAP.constant("wrap_lap_mm", 200.0, "the lap of each ply on a stub", "橋脚部のシートの継手長")
# fmt: on
_STEEL = Text(
    "its piles are of steel, whose stubs need no strength in shear", "鋼管杭の橋脚部にはせん断補強が不要である"
)
_IDLE = Text("The sheet adds nothing to a steel pile.", "鋼管杭では炭素繊維シートの効果は見込まない。")
_WEIGHTS_G_M2, _LAYERS = (300, 600), (1, 2, 3)
_PLIES = "{nf=design.sheet_layers}"
_CLOSE_HOOPS = {"hoop_spacing_mm": 1.0, "hoop_grade": "SD345"}


class Variables(variables.Variables):
    sheet_g_m2: float = key("weight of the sheet on the stub", "シートの目付量", within=(100, 1200))
    sheet_layers: int = key("plies wound as hoops, from the jacket up to the cap", "シートの層数", within=(1, 10))


@functools.lru_cache(maxsize=16)
def _confined(site: Site) -> Pile:
    """With hoops so close and strong that the formula of confinement is at its cap."""
    return site.pile if site.pier.is_steel else ConcretePile(site.pier.changed(_CLOSE_HOOPS))


class WrappedPart(PierPart):
    def __init__(self, site: Site, start_m: Array, shift_m: float, sheet_mm: Array) -> None:
        super().__init__(site, start_m, shift_m)
        #: What the sheet carries. A crack crosses no more of it than the stub is long.
        self.wrap_kn: Array = 0.0
        if isinstance(site.pile, ConcretePile):
            hoops_n_per_mm, d_mm = 2 * sheet_mm * carbon.design_mpa(self.book), site.pile.shear_depth_mm
            self.wrap_kn = road_shear.tie_shear_n(self.book, hoops_n_per_mm, d_mm, 1e3 * self.length_m) / 1e3

    @functools.cached_property
    def confined_kn(self) -> Array:
        return np.asarray(_confined(self.site).points(self.axial_kn)[..., ULTIMATE, MOMENT] / self.height_m)[()]

    def most_kn(self, strength_kn: Array) -> Array:
        return np.maximum(strength_kn, self.confined_kn)

    def shear_capacity_kn(self, cyclic_factor: float = 1.0) -> Array:
        pile = self.site.pile
        return pile.wrapped_shear_kn(self.wrap_kn, cyclic_factor) if isinstance(pile, ConcretePile) else math.inf

    def check(self, found: Evaluation) -> None:
        super().check(found)
        found.values["pier_confined_capacity_kn"] = self.confined_kn
        found.basis += [WRAP, CONFINED, carbon.SHEET_DESIGN_SHARE.source]
        if self.site.pier.is_steel:
            found.notices.append(Notice(_IDLE))
        else:
            found.values |= {"pier_wrap_shear_kn": self.wrap_kn, "pier_shear_capacity_kn": self.shear_capacity_kn()}


class WrappedJackets(Jackets):
    @functools.cached_property
    def stub(self) -> PierPart:
        sheet_mm = self.designs["sheet_layers"] * carbon.ply_mm(self.designs["sheet_g_m2"])
        return WrappedPart(self.site, self.drawn_m, self.shift_m, sheet_mm)

    @property
    def stub_shear_kn(self) -> Array:
        return self.stub.shear_capacity_kn()

    def quantities(self, length_m: Array, whole_lots: bool = True) -> list[Quantity]:
        pier, designs = self.site.pier, self.designs
        stubs_m = pier.pile_count * np.maximum(pier.free_length_m - self.start_m, 0.0)
        girth_m = math.pi * pier.pile_diameter_mm / 1e3
        sheet_m2 = designs["sheet_layers"] * (girth_m + pier.book[LAP_MM] / 1e3) * stubs_m
        return [
            Quantity(
                "blasting_m2", Text("preparing the stubs", "橋脚部の下地処理"), girth_m * stubs_m, prices.BLASTING
            ),
            Quantity(
                "scaffold_m2", Text("scaffolding of the stubs", "橋脚部の足場"), girth_m * stubs_m, prices.SCAFFOLD
            ),
            Quantity("sheet_m2", Text("hoop plies", "周方向シート"), sheet_m2, prices.SHEET, designs["sheet_g_m2"]),
            *super().quantities(length_m, whole_lots),
        ]


# fmt: off
class WrappedCalculation(Calculation):
    is_wrapped = True

    def pier_steps(self, stub: Stub, checked: bool) -> Iterator[Step]:
        book, pile, confined, wrap = self.pier.book, _confined(stub.site), P, "{Sf=pier_wrap_shear_kn}"
        yield from stub.strength(other=checked)
        if isinstance(pile, ConcretePile):
            confined = f"{{Mu=confined_ultimate_moment_knm}} / {H}"
            yield from steps_at("confined_", Text("stub, fully confined", "横拘束を上限とした橋脚部"), [
                *confinement_rows(pile, at_cap=True),
                *bending.point_rows(pile, lambda _: bending.bare(pile, AXIAL, "confined_"))])
            strength = f"{book[carbon.SHEET_DESIGN_SHARE]:g} × {known('σfu', book[carbon.SHEET_STRENGTH_MPA])}"
            arm = f"min({{d=pile_shear_depth_mm}} / {book[road_shear.DEPTH_OVER_ARM]:g}, 1000 × {LENGTH})"
            yield from steps_at("pier_", PLACE, [
                ("sheet_mm", "thickness of the sheet's fibres", "シートの設計厚さ", "tf",
                 Aside(f"{_PLIES} × {{wf=design.sheet_g_m2}} / {known('ρf', 1 / float(carbon.ply_mm(1.0)))}"), WRAP),
                ("wrap_shear_kn", "shear that the sheet carries", "シートが負担するせん断耐力", "Sf",
                 f"2 × {{tf=@sheet_mm}} × {strength} × {arm} / 1000", WRAP),
                ("shear_capacity_kn", "shear capacity across the bridge and at level 1",
                 "せん断耐力（橋軸直角方向とレベル1）", "Ps", shear_formula(1.0, wrap), WRAP)])
        yield from steps_at("pier_", PLACE, [("confined_capacity_kn", "strength, if fully confined",
            "横拘束を上限まで見込んだ水平耐力", "Pc", Aside(confined), CONFINED)])
        yield from stub.checks(wrap) if checked else ()
        yield stub_steps.coefficient_step(f"max({P}, {{Pc=~pier_confined_capacity_kn}})")._replace(source=CONFINED)

    def quantity_steps(self) -> Iterator[Step]:
        stubs, lap = f"{COUNT} × max({ZS} − {Z0}, 0)", known("ls", self.pier.book[LAP_MM])
        yield from steps_at("", Text("quantities", "数量"), [
            ("blasting_m2", "preparing the stubs", "橋脚部の下地処理", "", f"{stubs} × π × {D} / 1000", WRAP),
            ("sheet_m2", "hoop plies", "周方向シート", "", f"{_PLIES} × {stubs} × (π × {D} + {lap}) / 1000", WRAP),
            ("stub_scaffold_m2", "scaffolding of the stubs", "橋脚部の足場", "", Aside(f"{stubs} × π × {D} / 1000"),
             site_works.SITE)])
        yield from works_steps.quantity_steps(self.pier, "{A2=stub_scaffold_m2}")
# fmt: on


class WrappedSsp(Ssp):
    name = "ssp_wrap"
    title = Text("SSP jacket, with the stub wrapped for shear", "SSP工法（橋脚部のせん断補強併用）")
    kind, calculation, variables = WrappedJackets, WrappedCalculation, Variables
    prices = (*Ssp.prices, prices.BLASTING, prices.SHEET)
    inner = (*Ssp.inner, "sheet_g_m2", "sheet_layers")

    def catalogue(self, pier: PileBent, given: Axes) -> dict[str, Sequence[Any]]:
        own = {"sheet_g_m2": _WEIGHTS_G_M2, "sheet_layers": () if pier.is_steel else _LAYERS}
        return super().catalogue(pier, given) | own

    def unsuited(self, pier: PileBent) -> Text | None:
        return _STEEL if pier.is_steel else super().unsuited(pier)

    def figures(self, pier: PileBent, design: Design, values: Mapping[str, float]) -> list[Figure]:
        plies, radius_m = f"{design['sheet_layers']} × {design['sheet_g_m2']:g} g/m2", pier.pile_diameter_mm / 2e3
        label = Text(f"carbon sheet: {plies}", f"炭素繊維シート: {plies}")
        ends_m = design["start_elevation_m"], pier.free_length_m
        wraps = [
            box("tie", x - radius_m, x + radius_m, *ends_m, None if p else label)
            for p, x in enumerate(bent.pile_centres_m(pier))
        ]
        return figures.figures(self.kind, pier, design, values, wraps)
