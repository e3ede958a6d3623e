"""The design variables of a wall's jackets, and the heights at which one may end."""

import numpy as np

from pierfit.kernels.core.keys import Model, key
from pierfit.kernels.methods.jackets.column.variables import ColumnConcrete, ColumnSheet
from pierfit.kernels.methods.jackets.variables import Plate
from pierfit.kernels.methods.jackets.wall.evaluation import least_reach_mm, top_damage_mode
from pierfit.kernels.piers.wall.keys import END_STEP_MM, WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE


class Ends(Model):
    bottom_mm: float = key("footing to the jacket's lower end", "下端の高さ", default=0.0, within=(0, 100_000))
    top_mm: float = key("footing to its upper end", "上端の高さ", within=(300, 100_000))


class WallConcrete(Ends, ColumnConcrete):
    thickness_mm: float = key("thickness of the new concrete", "巻立て厚", within=(200, 1500))
    anchored_pct: float = key(
        "share of the vertical bars drilled into the footing", "フーチング定着率", default=0.0, within=(0, 100)
    )


class WallPlate(Ends, Plate):
    pass


class WallSheet(Ends, ColumnSheet):
    pass


def ends(pier: WallPier) -> dict[str, list[float]]:
    """Every level at which some jacket could end, the stem's own ends, and those that a shear check needs."""
    bottoms_mm, tops_mm = {0.0}, {pier.stem_height_mm}
    if weak := wall_of(pier).weak:
        reaches = [(one.section.height_mm, least_reach_mm(pier, one)) for one in weak]
        levels_mm = np.arange(0.0, pier.stem_height_mm, END_STEP_MM)
        bottoms_mm.update(levels_mm[levels_mm <= min(z - reach for z, reach in reaches)].tolist())
        above_mm = levels_mm[levels_mm >= max(z + reach for z, reach in reaches)]
        tops_mm.update(above_mm[top_damage_mode(pier, above_mm, 0.0) >= pier.book[SAFE_DAMAGE_MODE]].tolist())
    if pier.tie:
        heights_mm = [cutoff.height_mm for cutoff in pier.cutoffs]
        bottoms_mm.update(z for z in heights_mm if not weak or z < weak[0].section.height_mm)
        tops_mm.update(z for z in heights_mm if not weak or z > weak[-1].section.height_mm)
    return {"bottom_mm": sorted(bottoms_mm), "top_mm": sorted(tops_mm)}
