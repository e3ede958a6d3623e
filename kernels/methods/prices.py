"""The prices that several methods share."""

from pierfit.kernels.core.prices import Price
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars


def _concrete_yen(strength_mpa: float) -> float:
    return 32_000.0 if strength_mpa <= 30 else 42_000.0  # ordinary; high-flow


def _rebar_yen(grade: str) -> float:
    by_yield = {345: 185_000.0, 390: 190_000.0, 490: 205_000.0, 590: 290_000.0, 685: 330_000.0}
    return by_yield.get(int(bars.yield_mpa(grade)), 180_000.0)


def _sheet_yen(sheet_g_m2: float) -> float:
    return 18_000.0 + 10_000.0 * max(sheet_g_m2 - 300, 0) / 300


CONCRETE = Price("concrete_yen_per_m3", Text("concrete placed, by strength", "コンクリート"), _concrete_yen, float)
REBAR = Price("rebar_yen_per_t", Text("bars cut and placed, by grade", "鉄筋"), _rebar_yen, bars.grade_name)
FORMWORK = Price("formwork_yen_per_m2", Text("formwork", "型枠"), 9_000.0)
SCAFFOLD = Price("scaffold_yen_per_m2", Text("scaffolding", "足場"), 4_500.0)
BLASTING = Price("blasting_yen_per_m2", Text("blasting the old surface", "表面処理"), 6_000.0)
EXCAVATION = Price("excavation_yen_per_m3", Text("excavation with liner plate", "掘削"), 50_000.0)
COFFERDAM = Price("pier_cofferdam_yen_each", Text("cofferdam round a whole pier", "橋脚の仮締切"), 20_000_000.0)
ANCHOR = Price("anchor_yen_each", Text("setting an anchor, without its hole and bar", "アンカー定着"), 6_000.0)
DRILLING = Price("drilling_yen_per_m_per_mm", Text("drilling, per m of hole and mm of bar", "削孔"), 500.0)
PLATE = Price("plate_yen_per_t", Text("steel jacket made and erected, by grade", "鋼板"), 900_000.0, str.upper)
MORTAR = Price("mortar_yen_per_m3", Text("non-shrink mortar injected", "無収縮モルタル"), 400_000.0)
WELD = Price("weld_yen_per_m", Text("site welding", "現場溶接"), 15_000.0)
SHEET = Price("sheet_yen_per_m2", Text("one ply of carbon sheet, by weight", "炭素繊維シート"), _sheet_yen, float)
