"""What a pier's foundation must bear at level 2, by the road bridge specification, parts IV and V."""

from pierfit.kernels.core.documents import OUR_FOUNDATION, ROAD_V
from pierfit.kernels.core.rules import ASSUMED, RECALLED

# fmt: off
DEMAND = ROAD_V.rule("foundation_demand", RECALLED,
    "a foundation takes more than its pier's strength, up to the force of a pier that stays elastic",
    "基礎には橋脚の終局水平耐力を割り増した力を作用させる（弾性応答の慣性力を上限とする）")
GAIN = OUR_FOUNDATION.rule("gain", ASSUMED, "a retrofit that calls for a check of the foundation",
    "基礎の照査が必要となる補強")

OVERSTRENGTH = DEMAND.constant("foundation.overstrength", 1.1,
    "c_dF, the force on a foundation over its pier's strength", "基礎の設計水平震度の補正係数 cdF")
MOST_GAIN = GAIN.constant("most_gain", {"strength": 1.1, "dead_load": 1.2},
    "strength and dead load over the bare pier's, beyond which an unknown foundation is an open item",
    "基礎を未確定事項とする、補強前に対する耐力と死荷重の比")
# fmt: on
