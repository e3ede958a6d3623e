"""The checks of a bent's foundation, each with its clause and provenance."""

from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.documents import OUR_BENT, ROAD, ROAD_V, SSP
from pierfit.kernels.core.rules import ASSUMED, CONFIRMED, RECALLED
from pierfit.kernels.core.text import Text

BEARING, SUBGRADE, CURVES = SSP.cite("II 6.2"), SSP.cite("II 6.3"), SSP.cite("II 7.6")
COEFFICIENTS = ROAD.rule(
    "coefficients",
    RECALLED,
    "seismic coefficients at level 1 and at the ground",
    "レベル1地震動および地盤面の設計水平震度",
    editions=(2002,),
)
PASSIVE = ROAD.rule(
    "passive", RECALLED, "passive pressure K_EP, and its factors", "受働土圧係数 K_EP と補正係数", editions=(2002,)
)
AXIAL_SPRING = ROAD.rule(
    "axial_spring", RECALLED, "factor a of the axial spring", "軸方向ばね定数の係数 a", editions=(2002,)
)
ALLOWABLE = ROAD.rule(
    "allowable",
    RECALLED,
    "allowable stresses of piles, raised by half at level 1",
    "杭の許容応力度（レベル1は 1.5 倍に割増し）",
    editions=(2002,),
)
MATERIALS = ROAD.rule(
    "materials",
    RECALLED,
    "stress-strain laws of concrete, mortar and tendons",
    "コンクリート、モルタル、PC鋼材の応力度－ひずみ関係",
    editions=(2002,),
)
DUCTILITY = ROAD.rule(
    "ductility",
    RECALLED,
    "response ductility of a foundation, by equal energy with a damping factor of 2/3",
    "エネルギー一定則による基礎の応答塑性率（減衰補正係数 2/3）",
    editions=(2002,),
)
LIQUEFACTION = ROAD.rule("liquefaction", RECALLED, "F_L and D_E", "F_L と D_E", editions=(2002,))
GROUND_TYPE = ROAD_V.rule("ground_type", CONFIRMED, "ground type from T_G", "T_G による地盤種別")
SPREADING = ROAD.rule(
    "spreading",
    RECALLED,
    "pressure of flowing ground, and twice the yield displacement",
    "流動力と、降伏変位の2倍の制限",
    editions=(2002,),
)
SHEAR = OUR_BENT.rule(
    "shear",
    ASSUMED,
    "the road specification's Ps on a square of equal area, without the axial force",
    "道示の Ps を等面積の正方形に適用（軸力は無視）",
)
LEVEL1_SHEAR = OUR_BENT.rule(
    "level1_shear", ASSUMED, "allowable shear at level 1 is Ps / 1.7", "レベル1の許容せん断力は Ps / 1.7"
)
END = OUR_BENT.rule(
    "end", ASSUMED, "a push ends at a sway of a tenth of the height", "プッシュオーバー解析は高さの 1/10 の変位まで"
)
CAP = OUR_BENT.rule(
    "cap", ASSUMED, "the cap carries the dead load evenly along its length", "梁は死荷重を全長で均等に受ける"
)

LONG, TRANS = Text("along the bridge", "橋軸方向"), Text("across the bridge", "橋軸直角方向")
DIRECTIONS = {"long": LONG, "trans": TRANS}
LIQUEFIED = "liquefied_"


def _rules() -> dict[str, Rule]:
    rows = [
        ("level1_bearing", "bearing at level 1", "レベル1 押込み支持力", SSP.cite("II 6.2.1"), "kN"),
        ("level1_pullout", "pull-out at level 1", "レベル1 引抜き抵抗力", SSP.cite("II 6.2.2"), "kN"),
        ("level1_shear", "shear in the bare pile at level 1", "レベル1 既設部のせん断力", LEVEL1_SHEAR, "kN"),
        ("long_yield", "the foundation part stays below yield", "基礎部の降伏", SSP.cite("II 7.3.1, 7.3.2"), "1"),
        ("long_tip_moment", "moment below the jacket", "補強下端より下の曲げモーメント", SSP.cite("II 7.3.3"), "kN m"),
        ("cap_moment", "moment in the cap", "つなぎ梁の曲げモーメント", SSP.cite("II 7.4.4"), "kN m"),
        ("cap_shear", "shear in the cap", "つなぎ梁のせん断力", SSP.cite("II 7.4.4"), "kN"),
    ]
    for (way, (en, ja)), n in zip(DIRECTIONS.items(), (3, 4), strict=True):
        limits, members = SSP.cite("II 7.3.4" if n == 3 else "II 7.4.2"), SSP.cite("II 7.3.6" if n == 3 else "II 7.4.4")
        rows += [
            (
                f"level1_{way}_displacement",
                f"displacement at level 1 {en}",
                f"レベル1 {ja}の変位",
                SSP.cite("II 6.1"),
                "mm",
            ),
            (
                f"level1_{way}_pile_stress",
                f"pile's stress at level 1 {en}",
                f"レベル1 {ja}の既設部応力度",
                ALLOWABLE,
                "1",
            ),
            (
                f"level1_{way}_jacket_stress",
                f"jacket's stress at level 1 {en}",
                f"レベル1 {ja}の補強部応力度",
                SSP.cite("II 6.6"),
                "1",
            ),
            (f"{way}_ductility", f"ductility {en}", f"{ja}の応答塑性率", DUCTILITY, "1"),
            (f"{way}_rotation", f"rotation {en}", f"{ja}の応答回転角", limits, "rad"),
            (f"{way}_shear", f"shear in the bare pile {en}", f"{ja}の既設部せん断力", members, "kN"),
        ]
    rules = {
        "normal_bearing": Rule(Text("bearing under normal load", "常時の押込み支持力"), SSP.cite("II 6.2.1"), "kN"),
        "normal_stress": Rule(Text("pile's stress under normal load", "常時の既設部応力度"), ALLOWABLE),
        "spreading_displacement": Rule(Text("displacement in flowing ground", "流動化時の変位"), SPREADING, "m"),
        "spreading_shear": Rule(
            Text("shear in the bare pile in flowing ground", "流動化時の既設部せん断力"), SHEAR, "kN"
        ),
    }
    for name, en, ja, source, unit in rows:
        rules[name] = Rule(Text(en, ja), source, unit)
        rules[LIQUEFIED + name] = Rule(Text(f"{en}, liquefied", f"{ja}（液状化時）"), source, unit)
    return rules


RULES = _rules()
