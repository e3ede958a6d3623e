"""The documents that rules are cited from, and the subjects of this project's own rules."""

from pierfit.kernels.core.rules import ASSUMED, Standard
from pierfit.kernels.core.text import Text

ROAD = Standard("road", Text("road specification", "道示"))
ROAD_III = Standard("road", Text("road specification III", "道示Ⅲ"))
ROAD_V = Standard("road", Text("road specification V", "道示Ⅴ"))
ROAD_V_IN_SSP = Standard(
    "road", Text("road specification V, as in the SSP manual", "道示Ⅴ（SSPマニュアルの引用による）")
)
SSP = Standard("ssp", Text("SSP manual", "SSPマニュアル"))
PATENT = Standard("patent", Text("patent JP 2022-164157", "特開2022-164157"))
I_PAPER = Standard("i_paper", Text("I-section paper", "I型断面論文"))
ARCH_PAPER = Standard("arch_paper", Text("arch paper", "アーチ橋論文"))
RAILWAY = Standard("railway", Text("railway concrete standard", "鉄道構造物等設計標準（コンクリート）"))
THESIS = Standard("thesis", Text("side-member thesis", "側面剛体論文"))
JIS = Standard("jis", Text("JIS", "JIS"))

OUR_STUDY = Standard("study", Text("the study", "検討条件"))
OUR_WALL = Standard("wall", Text("wall pier", "壁式橋脚"))
OUR_COLUMN = Standard("column", Text("column", "柱式橋脚"))
OUR_I_PIER = Standard("i_pier", Text("I-section pier", "I型断面橋脚"))
OUR_BENT = Standard("bent", Text("pile bent", "パイルベント"))
OUR_ARCH = Standard("arch", Text("arch", "アーチ橋"))
OUR_FOUNDATION = Standard("foundation", Text("foundation", "基礎"))
OUR_JACKET = Standard("jacket", Text("jacket", "巻立て"))
OUR_WALL_JACKET = Standard("wall_jacket", Text("wall jacket", "壁式橋脚の巻立て"))
OUR_SIDE_MEMBERS = Standard("side_member", Text("side members", "側面剛体"))
OUR_TIERED_BARS = Standard("tiered_bars", Text("tiered bars", "耐力階層化鉄筋"))

#: Of the limits that a study sets itself.
STUDY_BOUNDS = OUR_STUDY.worded("bounds", ASSUMED, "[bounds]", "[bounds]")
