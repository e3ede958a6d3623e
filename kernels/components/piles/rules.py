"""The rules of our own that a pile's section rests on."""

from pierfit.kernels.core.documents import OUR_BENT, SSP
from pierfit.kernels.core.rules import ASSUMED

# fmt: off
SHEAR = OUR_BENT.rule("shear", ASSUMED,
    "the road specification's Ps on a square of equal area, without the axial force",
    "道示の Ps を等面積の正方形に適用（軸力は無視）")
SHEAR_REACH = SHEAR.constant("shear_reach", 0.9,
    "centre to the square's tension steel, over the bars' radius", "等積正方形の引張鋼材位置と鉄筋配置半径の比")
USUAL_CORROSION_MM = SSP.cite("reference 1").constant("pile.usual_corrosion_mm", 2.0,
    "the allowance for corrosion of a steel pile", "鋼管杭の腐食代")
LEAST_RISE = OUR_BENT.rule("rise", ASSUMED, "moment-curvature rises", "M-φ 関係は単調増加とする").constant("least_rise",
    1.01, "the least ultimate moment of a pile over that at yield", "杭の終局モーメントと降伏モーメントの比の下限")
# fmt: on
