"""Kui Taishin-SSP (杭耐震SSP工法): a steel jacket pressed in round each pile of a bent, and filled with mortar.

The source is the method's design and construction manual (Public Works Research Institute and partners, 2002).
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.explain import Figure, Step, box
from pierfit.kernels.keys import Conflict
from pierfit.kernels.method import Axes, Design, Designs, Evaluation, Method
from pierfit.kernels.methods.ssp import bill, sheet, variables
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.search import Search
from pierfit.kernels.piers.pile_bent import figures
from pierfit.kernels.piers.pile_bent.model import PileBent
from pierfit.kernels.piers.pile_bent.site import site_of
from pierfit.kernels.prices import PriceList, Quantity
from pierfit.kernels.text import Text

#: The search holds a few numbers for each design. A larger space is left to the study, which takes it in blocks.
_LARGEST_SEARCH = 2**22


class Ssp(Method[PileBent]):
    name = "ssp"
    title = Text("SSP steel jacket", "SSP工法（鋼板圧入巻立て）")
    pier_model = PileBent
    variables = variables.Variables
    prices = bill.PRICES
    windows = ("start_elevation_m",)
    inner = ("installation", "lot_length_m")

    def evaluate(self, pier: PileBent, designs: Designs) -> Evaluation:
        return Jackets(site_of(pier), designs).evaluate()

    def catalogue(self, pier: PileBent, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.catalogue(pier)

    def conflicts(self, pier: PileBent, axes: Axes) -> Iterator[Conflict]:
        return variables.conflicts(pier, axes)

    def seconds(self, pier: PileBent, designs: int) -> float:
        return 3e-3 + 1e-4 * designs

    def search_seconds(self, pier: PileBent, axes: Axes) -> float:
        return 0.01 + 3e-6 * math.prod(map(len, axes.values()))

    def least_quantities(self, pier: PileBent, designs: Designs) -> list[Quantity]:
        return bill.quantities(pier, designs, Jackets(site_of(pier), designs).shortest_m)

    def search(self, pier: PileBent, axes: Axes, prices: PriceList, most_utilization: float) -> Design | None:
        if math.prod(map(len, axes.values())) > _LARGEST_SEARCH:
            return None
        return Search(site_of(pier), axes, prices, most_utilization).run()

    def steps(self, pier: PileBent) -> Iterator[Step]:
        return sheet.steps(pier)

    def figures(self, pier: PileBent, design: Design, values: Mapping[str, float]) -> list[Figure]:
        site, start_m, length_m = site_of(pier), design["start_elevation_m"], values["jacket_length_m"]
        designs = {name: np.array(value) for name, value in {**design, "length_m": length_m}.items()}
        outer_mm, plate = (
            values["jacket_diameter_mm"] / 2,
            f"{design['plate_thickness_mm']:g} mm {design['plate_grade']}",
        )
        label = Text(f"jacket: {plate}, {length_m:g} m long", f"補強鋼板: {plate}、長さ{length_m:g} m")
        jackets = [
            box("retrofit", x - outer_mm / 1e3, x + outer_mm / 1e3, start_m - length_m, start_m, None if p else label)
            for p, x in enumerate(figures.pile_centres_m(pier))
        ]
        gap_mm = site.pile.radius_mm + design["clearance_mm"]
        rings = [
            figures.ring("retrofit", gap_mm, site.pile.radius_mm, Text("mortar", "充填モルタル")),
            figures.ring("bar", outer_mm, gap_mm, Text(f"plate: {plate}", f"補強鋼板: {plate}")),
        ]
        plots = figures.plots(site, Jackets(site, designs).bodies()[0])
        return [figures.elevation(pier, jackets), figures.section(site, rings), *plots]


METHODS = (Ssp(),)
