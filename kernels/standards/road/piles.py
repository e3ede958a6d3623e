"""The materials of piles and their jackets, and what a pile foundation must meet (SSP manual II 6 and 7)."""

from pierfit.kernels.core.documents import ROAD, SSP
from pierfit.kernels.core.rules import PRINTED, RECALLED

# fmt: off
PUSH_IN, PULL_OUT, DISPLACEMENT = SSP.cite("II 6.2.1"), SSP.cite("II 6.2.2"), SSP.cite("II 6.1")
TIP, RESPONSE, CURVES = SSP.cite("II 7.3.3"), SSP.cite("II 7.3.4"), SSP.cite("II 7.6")
CONCRETE_STUB, STEEL_STUB, RESIDUAL = SSP.cite("II 7.2.1"), SSP.cite("II 7.2.2"), SSP.cite("II 7.2.3")
ALLOWABLE = ROAD.rule("allowable", RECALLED, "allowable stresses of piles, raised by half at level 1",
    "杭の許容応力度（レベル1は 1.5 倍に割増し）", editions=(2002,))
MATERIALS = ROAD.rule("materials", RECALLED, "stress-strain laws of concrete, mortar and tendons",
    "コンクリート、モルタル、PC鋼材の応力度－ひずみ関係", editions=(2002,))
DUCTILITY = ROAD.rule("ductility", RECALLED,
    "response ductility of a foundation, by equal energy with a damping factor of 2/3",
    "エネルギー一定則による基礎の応答塑性率（減衰補正係数 2/3）", editions=(2002,))
TIME_HISTORY = SSP.rule("time_history", PRINTED, "time history, with the settings of its example (table 4.1.3)",
    "計算例の条件による動的解析 (表4.1.3)", at="II 7.2.2")

BEARING_SAFETY = PUSH_IN.constant("pile.bearing_safety", {"normal": 3.0, "level1": 2.0},
    "safety factors on the ultimate bearing of a pile", "押込み支持力の安全率（常時・レベル1）")
PULLOUT_SAFETY = PULL_OUT.constant("pile.pullout_safety", 3.0,
    "safety factor on a pile's pull-out at level 1", "レベル1の引抜き抵抗力の安全率")
MOST_LEVEL1_MM = DISPLACEMENT.constant("pile.level1_displacement_mm", 15.0,
    "allowable displacement at the ground at level 1", "レベル1の地盤面の許容水平変位")
MOST_RESPONSE = RESPONSE.constant("pile.allowable_response", {"ductility": 4.0, "rotation_rad": 0.02},
    "allowable ductility and rotation of a foundation", "基礎の許容塑性率と許容回転角")
DAMPING_FACTOR = DUCTILITY.constant("pile.damping_factor", 2 / 3,
    "c_D, on the seismic coefficient of a foundation that yields", "基礎の応答塑性率に用いる減衰定数別補正係数 cD")
JACKET_TIP = TIP.constant("pile.jacket_tip", {"moment_factor": 1.1, "step_m": 0.5},
    "factor on the moment below a jacket, and the step of its length", "補強下端の曲げモーメントの割増しと補強長の刻み")
LEVEL1_RAISE = ALLOWABLE.constant("pile.level1_raise", 1.5,
    "factor on allowable stresses at level 1", "レベル1の許容応力度の割増し係数")
CONCRETE_ALLOWABLE = ALLOWABLE.constant("pile.concrete_allowable", {"share": 1 / 3, "modular_ratio": 15.0},
    "allowable stress of a pile's concrete over fc, and Es / Ec", "杭のコンクリートの許容応力度比とヤング係数比")
PC_TENSION_MPA = ALLOWABLE.constant("pile.pc_tension_mpa", {"low": 3.0, "high": 5.0, "high_prestress": 7.8},
    "allowable tension of a PC pile at level 1, by its prestress", "PC杭のレベル1の許容曲げ引張応力度と、その区分")
BAR_ALLOWABLE_MPA = ALLOWABLE.table("pile.bar_allowable_mpa", {0: 0.0, 235: 140.0, 295: 180.0, 345: 200.0},
    "allowable stress of a pile's bars, by their yield strength", "杭の鉄筋の許容応力度（降伏点ごと）", beyond="hold")
TENDON = MATERIALS.constant("pile.tendon", {"yield": 0.84, "peak": 0.93, "peak_strain": 0.015, "last_strain": 0.05},
    "yield and peak of a tendon over its strength, and its strains", "PC鋼材の応力度－ひずみ関係の折れ点と終局ひずみ")
MORTAR_MPA = SSP.cite("II 2.2.1 and 2.4").constant("mortar_mpa", {"strength": 45.0, "modulus": 22_000.0},
    "strength and modulus of the mortar in a jacket", "充填モルタルの圧縮強度とヤング係数")
MORTAR_ALLOWABLE_MPA = SSP.cite("II 4.2").constant("mortar_allowable_mpa", 15.0,
    "allowable stress of the mortar in a jacket", "充填モルタルの許容圧縮応力度")
HARDENING = CURVES.constant("pile.hardening", 0.01, "slope of a steel tube after yield, over Es", "鋼材の二次勾配比")
LAST_STRAIN = CURVES.constant("pile.last_strain", {"stocky": 20.0, "slope": 140.0, "jacket": 5.0},
    "ultimate strain over εy: stocky − slope × R_t when bare, and a jacket's", "鋼管と補強鋼板の許容ひずみの係数")
STRAIN_SCOPE = CURVES.constant("pile.strain_scope", {"wall": (0.03, 0.08), "axial": (0.0, 0.2), "slender": (0.2, 0.4)},
    "ranges of R_t, N / Ny and λ in which that strain holds", "許容ひずみの適用範囲（径厚比、軸力比、細長比）")
STEEL_RESIDUAL = RESIDUAL.constant("pile.steel_residual", {"share": 0.45, "hardening": 0.2},
    "c_R and r of a steel pier part's residual displacement", "鋼管杭の橋脚部の残留変位補正係数 cR と二次剛性比 r")
STUB_DAMPING = TIME_HISTORY.constant("pile.stub_damping", 0.01,
    "damping ratio in the time history of a steel pier part", "鋼管杭の橋脚部の時刻歴応答解析の減衰定数")
LEAST_RECORDS = STEEL_STUB.constant("pile.least_records", 3,
    "the fewest records whose mean peak is checked", "最大応答変位の平均に用いる地震波の最小数")
# fmt: on
