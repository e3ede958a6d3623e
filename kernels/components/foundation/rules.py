"""The checks of a foundation, by direction."""

from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.rules import Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import foundations, piles

WAYS = {LONGITUDINAL: Text("along the bridge", "橋軸方向"), TRANSVERSE: Text("across the bridge", "橋軸直角方向")}


def _each_way(en: str, ja: str, source: Source, unit: str) -> dict[str, Rule]:
    return {name: Rule(Text(f"{en}, {way.en}", f"{ja}（{way.ja}）"), source, unit) for name, way in WAYS.items()}


CAPACITY = _each_way("capacity of the foundation", "基礎の水平耐力", foundations.DEMAND, "kN")
#: By whether the soil is liquefied: what its results' names have after the direction, and what their titles end in.
CASES = {False: ("", Text("", "")), True: ("liquefied_", Text(" in liquefied soil", "・液状化時"))}
FACES = {"bottom": Text("bottom", "下面"), "top": Text("top", "上面")}

# fmt: off
#: By the name of a check without its direction, and then by direction.
RULES = {
    at + name: _each_way(en + case.en, ja + case.ja, source, unit)
    for at, case in CASES.values()
    for name, en, ja, source, unit in (
        ("yield", "yield of the pile group", "杭基礎の降伏", foundations.YIELD, "kN"),
        ("ductility", "ductility of the pile group", "杭基礎の応答塑性率", piles.DUCTILITY, "1"),
        ("rotation", "rotation of the footing", "杭基礎の応答回転角", foundations.YIELD, "rad"),
        ("shear", "shear in the piles", "杭基礎のせん断力", foundations.GROUP_SHEAR, "kN"),
    )
    if not (at and name == "yield")
} | {
    f"{name}_{force}": _each_way(f"{en} of the footing, {face.en} in tension", f"フーチングの{ja}・{face.ja}引張",
                                 foundations.FOOTING, unit)
    for name, face in FACES.items()
    for force, en, ja, unit in (("moment", "bending", "曲げ", "kN m"), ("shear", "shear", "せん断", "kN"))
}
# fmt: on

YIELDS = Text(
    "The pile group yields before the pier does, which is allowed since the pier has ample strength or the soil "
    "liquefies. Damage below ground is hard to find and to repair.",
    "杭基礎が橋脚より先に降伏する。橋脚に十分な耐力の余裕があるか液状化するため許容されるが、地中の損傷は発見も修復も難しい。",
)
ROCKS = Text(
    "The spread footing lifts onto its toe before the pier reaches its strength. Only its own strength was checked.",
    "橋脚が耐力に達する前に直接基礎が浮き上がり、つま先で支持される。フーチングの耐力のみを照査した。",
)
UNSOLVED = Text(
    "The pile group has no solution, so its checks fail: the dead load is more than the piles can bear, the soil "
    "cannot hold them, or the solver did not converge.",
    "杭基礎の解が得られず、その照査は不合格とした（死荷重が杭の上限値を超える、地盤が杭を支えられない、または収束しない）。",
)
NOTICES = YIELDS, ROCKS, UNSOLVED
