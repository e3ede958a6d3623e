"""The checks of a foundation, by direction."""

from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.rules import Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import foundations

WAYS = {LONGITUDINAL: Text("along the bridge", "橋軸方向"), TRANSVERSE: Text("across the bridge", "直角方向")}


def _each_way(en: str, ja: str, source: Source, unit: str) -> dict[str, Rule]:
    return {name: Rule(Text(f"{en}, {way.en}", f"{ja}（{way.ja}）"), source, unit) for name, way in WAYS.items()}


CAPACITY = _each_way("capacity of the foundation", "基礎の水平耐力", foundations.DEMAND, "kN")
