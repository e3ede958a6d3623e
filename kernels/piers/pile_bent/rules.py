"""The checks of a bent's foundation, each with its clause and provenance."""

from pierfit.kernels.core.checks import Provenance, Rule, Source
from pierfit.kernels.core.text import Text


def manual(clause: str) -> Source:
    return Source(f"SSP manual {clause}", Provenance.PRINTED)


def recalled(what: str) -> Source:
    return Source(f"road specification (2002): {what}", Provenance.RECALLED)


def ours(what: str) -> Source:
    return Source(f"pile bent: {what}", Provenance.ASSUMED)


BEARING, SUBGRADE, CURVES = manual("II 6.2"), manual("II 6.3"), manual("II 7.6")
COEFFICIENTS = recalled("seismic coefficients at level 1 and at the ground")
PASSIVE = recalled("passive pressure K_EP, and its factors")
AXIAL_SPRING = recalled("factor a of the axial spring")
ALLOWABLE = recalled("allowable stresses of piles, raised by half at level 1")
MATERIALS = recalled("stress-strain laws of concrete, mortar and tendons")
DUCTILITY = recalled("response ductility of a foundation, by equal energy with a damping factor of 2/3")
LIQUEFACTION = recalled("F_L and D_E")
GROUND_TYPE = Source("road specification V: ground type from T_G", Provenance.CONFIRMED)
SPREADING = recalled("pressure of flowing ground, and twice the yield displacement")
SHEAR = ours("the road specification's Ps on a square of equal area, without the axial force")
LEVEL1_SHEAR = ours("allowable shear at level 1 is Ps / 1.7")
END = ours("a push ends at a sway of a tenth of the height")
CAP = ours("the cap carries the dead load evenly along its length")

LONG, TRANS = Text("along the bridge", "橋軸方向"), Text("across the bridge", "橋軸直角方向")
DIRECTIONS = {"long": LONG, "trans": TRANS}
LIQUEFIED = "liquefied_"


def _rules() -> dict[str, Rule]:
    rows = [
        ("level1_bearing", "bearing at level 1", "レベル1 押込み支持力", manual("II 6.2.1"), "kN"),
        ("level1_pullout", "pull-out at level 1", "レベル1 引抜き抵抗力", manual("II 6.2.2"), "kN"),
        ("level1_shear", "shear in the bare pile at level 1", "レベル1 既設部のせん断力", LEVEL1_SHEAR, "kN"),
        ("long_yield", "the foundation part stays below yield", "基礎部の降伏", manual("II 7.3.1, 7.3.2"), "1"),
        ("long_tip_moment", "moment below the jacket", "補強下端より下の曲げモーメント", manual("II 7.3.3"), "kN m"),
        ("cap_moment", "moment in the cap", "つなぎ梁の曲げモーメント", manual("II 7.4.4"), "kN m"),
        ("cap_shear", "shear in the cap", "つなぎ梁のせん断力", manual("II 7.4.4"), "kN"),
    ]
    for (way, (en, ja)), n in zip(DIRECTIONS.items(), (3, 4), strict=True):
        limits, members = manual("II 7.3.4" if n == 3 else "II 7.4.2"), manual("II 7.3.6" if n == 3 else "II 7.4.4")
        rows += [
            (
                f"level1_{way}_displacement",
                f"displacement at level 1 {en}",
                f"レベル1 {ja}の変位",
                manual("II 6.1"),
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
                manual("II 6.6"),
                "1",
            ),
            (f"{way}_ductility", f"ductility {en}", f"{ja}の応答塑性率", DUCTILITY, "1"),
            (f"{way}_rotation", f"rotation {en}", f"{ja}の応答回転角", limits, "rad"),
            (f"{way}_shear", f"shear in the bare pile {en}", f"{ja}の既設部せん断力", members, "kN"),
        ]
    rules = {
        "normal_bearing": Rule(Text("bearing under normal load", "常時の押込み支持力"), manual("II 6.2.1"), "kN"),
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
