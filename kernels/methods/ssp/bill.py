"""The bill of quantities of a whole bent, in nominal sizes. The manual gives no prices."""

import math

import numpy as np

from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.prices import Price, Quantity
from pierfit.kernels.core.text import Text, TextError
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3
from pierfit.kernels.methods import prices
from pierfit.kernels.methods.ssp.works import COFFERDAM_M, cofferdams
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.pile_bent.keys import PileBent

_PRESS_YEN = {"press_first": 150_000.0, "jet_first": 180_000.0}


def _installation(name: str) -> str:
    if name not in _PRESS_YEN:
        raise TextError(
            Text("an installation: {} or {}", "先行圧入（`{}`）または先行ジェット（`{}`）").format(*_PRESS_YEN)
        )
    return name


# fmt: off
SETUP = Price("press_setup_yen_each", Text("setting up the jack at a bent", "圧入設備の設置・撤去"), 1_500_000.0)
PRESS = Price("press_yen_per_m", Text("pressing a jacket in, by installation", "圧入"), _PRESS_YEN.__getitem__,
    _installation)
LOT = Price("lot_yen_each", Text("handling and fitting one lot", "ロットの組立"), 30_000.0)
SPOIL = Price("spoil_yen_per_m3", Text("treating and removing jetted soil", "泥水・排土処理"), 30_000.0)
PAINT = Price("paint_yen_per_m2", Text("painting steel", "塗装"), 10_000.0)
COFFERDAM = Price("cofferdam_yen_each", Text("setting and draining a ring round one pile", "簡易仮締切の設置・撤去"),
    600_000.0)
COFFERDAM_STEEL = Price("cofferdam_yen_per_m2", Text("steel of that ring", "簡易仮締切の鋼板"), 40_000.0)
# fmt: on
PRICES = (
    SETUP,
    COFFERDAM,
    COFFERDAM_STEEL,
    PAINT,
    prices.SCAFFOLD,
    prices.PLATE,
    prices.MORTAR,
    SPOIL,
    PRESS,
    LOT,
    prices.WELD,
)


def quantities(pier: PileBent, designs: Designs, length_m: Array, whole_lots: bool = True) -> list[Quantity]:
    """No amount falls as the length grows. Without ``whole_lots`` they are no larger, and straight in the length."""
    count, pile_m, grade = pier.pile_count, pier.pile_diameter_mm / 1e3, designs["plate_grade"]
    start_m, lot_m = designs["start_elevation_m"], designs["lot_length_m"]
    plate_m, gap_m = designs["plate_thickness_mm"] / 1e3, designs["clearance_mm"] / 1e3
    jacket_m, buried_m = pile_m + 2 * (gap_m + plate_m), count * np.maximum(length_m - start_m, 0.0)
    lots = np.ceil(length_m / lot_m - 1e-9) if whole_lots else length_m / lot_m - 1e-9
    dams, dam = count * cofferdams(pier, start_m), pier.book[COFFERDAM_M]
    dam_m2 = dams * math.pi * (pile_m + dam["wider"]) * (2 * pier.water_depth_m + dam["freeboard"])
    steel_t_per_m2 = count * STEEL_T_PER_MM3 * 1e9 * math.pi * plate_m
    sleeve_t, plate_t = steel_t_per_m2 * (pile_m + plate_m) * lot_m, steel_t_per_m2 * (jacket_m - plate_m) * length_m
    mortar_m3 = count * math.pi * (pile_m + gap_m) * gap_m * length_m
    weld_m, face_m2 = 2 * length_m + (lots - 1) * math.pi * jacket_m, count * math.pi * jacket_m * start_m
    return [
        Quantity("press_setup_count", SETUP.title, 1.0, SETUP),
        Quantity("cofferdam_count", Text("cofferdams", "簡易仮締切"), dams, COFFERDAM),
        Quantity("cofferdam_area_m2", Text("their steel", "簡易仮締切の鋼板"), dam_m2, COFFERDAM_STEEL),
        Quantity("paint_m2", Text("paint above ground", "塗装"), face_m2, PAINT),
        Quantity("scaffold_m2", prices.SCAFFOLD.title, face_m2, prices.SCAFFOLD),
        Quantity("plate_mass_t", Text("jacket plate", "補強鋼板"), plate_t, prices.PLATE, grade),
        Quantity("mortar_m3", Text("mortar", "充填モルタル"), mortar_m3, prices.MORTAR),
        Quantity("spoil_m3", Text("spoil", "排土"), math.pi / 4 * (jacket_m**2 - pile_m**2) * buried_m, SPOIL),
        Quantity("reaction_plate_mass_t", Text("reaction plates", "反力用鋼板"), sleeve_t, prices.PLATE, grade),
        Quantity("lot_count", Text("lots", "ロット数"), count * lots, LOT),
        Quantity("weld_length_m", Text("site welds", "現場溶接"), count * weld_m, prices.WELD),
        Quantity("press_length_m", Text("pressing in", "圧入"), buried_m, PRESS, designs["installation"]),
    ]
