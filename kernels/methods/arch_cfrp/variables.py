"""The variables of carbon sheet on an arch."""

from pierfit.kernels.core.keys import Model, key
from pierfit.kernels.piers.arch.keys import Group

#: The groups that can be wrapped. Each has the variable ``GROUP_layers``.
WRAPPED: tuple[Group, ...] = ("post", "rib")


class Variables(Model):
    post_layers: int = key("hoop plies round every post", "支柱のシート層数", default=0, within=(0, 10))
    rib_layers: int = key("hoop plies round the whole rib", "アーチリブのシート層数", default=0, within=(0, 10))
    sheet_g_m2: float = key("weight of the sheet", "シートの目付量", default=200.0, within=(100, 1200))
