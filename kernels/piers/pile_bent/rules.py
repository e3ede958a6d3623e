"""The checks of a bent's foundation, and the rules of our own that they rest on."""

from collections.abc import Iterator

from pierfit.kernels.components.piles.rules import SHEAR as SHEAR
from pierfit.kernels.components.piles.rules import USUAL_CORROSION_MM as USUAL_CORROSION_MM
from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.documents import OUR_BENT, SSP
from pierfit.kernels.core.rules import ASSUMED, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road.liquefaction import SPREADING
from pierfit.kernels.standards.road.piles import ALLOWABLE, DISPLACEMENT, DUCTILITY, PULL_OUT, PUSH_IN, RESPONSE, TIP

DIRECTIONS = {"long": Text("along the bridge", "橋軸方向"), "trans": Text("across the bridge", "橋軸直角方向")}
RESPONSES = {"long": RESPONSE, "trans": SSP.cite("II 7.4.2")}
LIQUEFIED = "liquefied_"

# fmt: off
JACKET_STRESS, MEMBERS = SSP.cite("II 6.6"), SSP.cite("II 7.4.4")
LEVEL1_SHEAR = OUR_BENT.rule("level1_shear", ASSUMED, "allowable shear at level 1 is Ps / 1.7",
    "レベル1の許容せん断力は Ps / 1.7")
END = OUR_BENT.rule("end", ASSUMED, "a push ends at a sway of a tenth of the height",
    "プッシュオーバー解析は高さの 1/10 の変位まで")
CAP = OUR_BENT.rule("cap", ASSUMED, "the cap carries the dead load evenly along its length",
    "梁は死荷重を全長で均等に受ける")

LEVEL1_SHEAR_FACTOR = LEVEL1_SHEAR.constant("level1_shear_factor", 1.7,
    "Ps over the allowable shear at level 1", "せん断耐力 Ps とレベル1の許容せん断力の比")
MOST_DRIFT = END.constant("most_drift", 0.1, "sway over height at which a push ends", "解析を終える変位と高さの比")
NEAR_LIMIT = OUR_BENT.rule("near_limit", ASSUMED, "a result that is unsure is warned of near its limit",
    "不確かな結果は、限界値に近い場合に警告する").constant("near_ratio", 0.9,
    "the ratio from which a response by equal energy is warned of", "エネルギー一定則による応答を警告する照査比")
WALL_LOSS = OUR_BENT.rule("wall_loss", ASSUMED,
    "R_t is of the nominal wall, as in the SSP manual's example, less any loss beyond that example's allowance",
    "径厚比パラメータは公称板厚から、SSPマニュアルの計算例の腐食代を超える減肉を差し引いて求める")


def _rows() -> Iterator[tuple[str, str, str, Source, str]]:
    yield "normal_bearing", "bearing under normal load", "常時の押込み支持力", PUSH_IN, "kN"
    yield "normal_stress", "pile's stress under normal load", "常時の既設部応力度", ALLOWABLE, "1"
    yield "level1_bearing", "bearing at level 1", "レベル1 押込み支持力", PUSH_IN, "kN"
    yield "level1_pullout", "pull-out at level 1", "レベル1 引抜き抵抗力", PULL_OUT, "kN"
    yield "level1_shear", "shear in the bare pile at level 1", "レベル1 既設部のせん断力", LEVEL1_SHEAR, "kN"
    yield "long_yield", "yield of the foundation part", "基礎部の降伏", SSP.cite("II 7.3.1, 7.3.2"), "1"
    yield "long_tip_moment", "moment below the jacket", "補強下端より下の曲げモーメント", TIP, "kN m"
    yield "cap_moment", "moment in the cap", "つなぎ梁の曲げモーメント", MEMBERS, "kN m"
    yield "cap_shear", "shear in the cap", "つなぎ梁のせん断力", MEMBERS, "kN"
    yield "spreading_displacement", "displacement in flowing ground", "流動化時の変位", SPREADING, "m"
    yield "spreading_shear", "shear in the bare pile in flowing ground", "流動化時の既設部せん断力", SHEAR, "kN"
    for way, (en, ja) in DIRECTIONS.items():
        name, at, at_ja = f"level1_{way}", f"at level 1 {en}", f"レベル1 {ja}"
        yield f"{name}_displacement", f"displacement {at}", f"{at_ja}の変位", DISPLACEMENT, "mm"
        yield f"{name}_pile_stress", f"pile's stress {at}", f"{at_ja}の既設部応力度", ALLOWABLE, "1"
        yield f"{name}_jacket_stress", f"jacket's stress {at}", f"{at_ja}の補強部応力度", JACKET_STRESS, "1"
        yield f"{way}_ductility", f"ductility {en}", f"{ja}の応答塑性率", DUCTILITY, "1"
        yield f"{way}_rotation", f"rotation {en}", f"{ja}の応答回転角", RESPONSES[way], "rad"
        members = SSP.cite("II 7.3.6") if way == "long" else MEMBERS
        yield f"{way}_shear", f"shear in the bare pile {en}", f"{ja}の既設部せん断力", members, "kN"
# fmt: on


#: By the prefix of a soil case's results, what their titles end in.
SOIL_CASES = {"": Text("", ""), LIQUEFIED: Text(", liquefied", "（液状化時）")}
RULES = {
    prefix + name: Rule(Text(en + case.en, ja + case.ja), source, unit, at_least=name == "long_yield")
    for name, en, ja, source, unit in _rows()
    for prefix, case in SOIL_CASES.items()
    if not (prefix and name.startswith(("normal_", "spreading_")))  # these have one soil case
}
