"""The quantities of vertical carbon sheet."""

import numpy as np

from pierfit.kernels.core.prices import Price, Quantity
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import prices, site_works
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.i_section.keys import ISectionPier

ANCHORAGE = Price("sheet_anchorage_yen_per_m", Text("anchoring sheet into the footing", "シートの基部定着"), 30_000.0)
PRICES = (prices.SHEET, ANCHORAGE, prices.BLASTING, *site_works.PRICES)


def quantities(pier: ISectionPier, wall_plies: Array, column_plies: Array, sheet_g_m2: Array) -> list[Quantity]:
    wall_m, columns_m = 2 * pier.clear_width_mm / 1e3, 2 * pier.column_face_mm / 1e3
    height_m = pier.stem_height_mm / 1e3
    trench_m = pier.book[site_works.TRENCH_MM] / 1e3
    faces_m = np.sign(wall_plies) * wall_m + np.sign(column_plies) * columns_m
    plies_m = wall_plies * wall_m + column_plies * columns_m
    pit_m2 = (faces_m + np.sign(column_plies) * 4 * trench_m) * trench_m  # it turns four corners round the columns
    return [
        *site_works.whole_stem(pier).bill(1e3 * faces_m, pit_m2),
        Quantity("anchorage_m", ANCHORAGE.title, faces_m, ANCHORAGE),
        Quantity("blasting_m2", Text("blasting", "表面処理"), faces_m * height_m, prices.BLASTING),
        Quantity("sheet_m2", Text("carbon sheet", "炭素繊維シート"), plies_m * height_m, prices.SHEET, sheet_g_m2),
    ]
