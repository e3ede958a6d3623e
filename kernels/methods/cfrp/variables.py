"""The variables of vertical carbon sheet."""

from pierfit.kernels.core.keys import Model, key
from pierfit.kernels.materials.carbon import design_mpa


class Variables(Model):
    wall_plies: int = key("plies on each face of the wall", "壁のシート層数", default=0, within=(0, 30))
    column_plies: int = key("plies round each column", "柱のシート層数", default=0, within=(0, 30))
    sheet_g_m2: float = key("weight of the sheet", "シートの目付量", default=200.0, within=(100, 1200))
    sheet_design_mpa: float = key(
        "its design strength, ff", "シートの設計強度", default=design_mpa, within=(300, 5000), setting=True
    )
