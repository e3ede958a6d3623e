"""What a pier's foundation must bear at level 2, by the road bridge specification, parts IV and V."""

from pierfit.kernels.core.documents import OUR_FOUNDATION, ROAD, ROAD_V
from pierfit.kernels.core.rules import ASSUMED, CONFIRMED, RECALLED

# fmt: off
DEMAND = ROAD_V.rule("foundation_demand", RECALLED,
    "a foundation takes more than its pier's strength, up to the force of a pier that stays elastic",
    "基礎には橋脚の終局水平耐力を割り増した力を作用させる（弾性応答の慣性力を上限とする）")
GAIN = OUR_FOUNDATION.rule("gain", ASSUMED, "a retrofit that calls for a check of the foundation",
    "基礎の照査が必要となる補強")
YIELD = ROAD_V.rule("foundation_yield", CONFIRMED,
    "a foundation must not yield, unless its pier has ample strength or the soil liquefies",
    "橋脚に十分な耐力の余裕がある場合と液状化する場合を除き、基礎は降伏させない")
GROUP = ROAD.rule("pile_group", RECALLED,
    "a pile group: its springs, limits and sections, and its yield when all piles yield or a row is pushed in",
    "杭基礎のばね、上限値、M-φ 関係。全ての杭の降伏、または一列の押込み上限値への到達で降伏とする")
GROUP_SHEAR = ROAD.rule("group_shear", RECALLED, "the piles' shear against the sum of their capacities",
    "杭基礎のせん断力は各杭のせん断耐力の和と比較する")
FOOTING = ROAD.rule("footing", CONFIRMED, "a footing stays below its yield moment and its shear capacity",
    "フーチングは降伏曲げモーメントとせん断耐力以下とする")
FOOTING_SECTION = ROAD.rule("footing_section", RECALLED, "the sections, widths and short spans of a footing",
    "フーチングの照査断面、有効幅、せん断スパン比の影響")
SPREAD = ROAD.rule("spread_footing", RECALLED,
    "a spread footing on good ground is checked for its own strength alone, on the soil's reaction with uplift",
    "良質な支持層上の直接基礎は、浮上りを考慮した地盤反力に対する部材の耐力のみを照査する")
DYNAMIC_SOIL = ROAD_V.rule("period_springs", RECALLED, "the soil's springs for the period, from its shear wave speed",
    "固有周期の算定に用いる地盤ばね（せん断弾性波速度による）")
MODEL = OUR_FOUNDATION.rule("model", ASSUMED,
    "a rigid footing centred under the pier, with no soil against its face, analysed in steps of added weight",
    "フーチングは剛体で橋脚の中心にあり、前面抵抗は見込まない。増加重量は段階ごとに解析する")
PLAIN = OUR_FOUNDATION.rule("plain_concrete", ASSUMED, "what a footing with few bars or none still carries",
    "鉄筋が少ない、またはないフーチングの耐力")

OVERSTRENGTH = DEMAND.constant("foundation.overstrength", 1.1,
    "c_dF, the force on a foundation over its pier's strength", "基礎の設計水平震度の補正係数 cdF")
MOST_GAIN = GAIN.constant("most_gain", {"strength": 1.1, "dead_load": 1.2},
    "strength and dead load over the bare pier's, beyond which an unknown foundation is an open item",
    "基礎を未確定事項とする、補強前に対する耐力と死荷重の比")
AMPLE = YIELD.constant("foundation.ample_strength", 1.5,
    "Pu over k_hc W, from which the foundation may yield", "基礎の降伏を許容する Pu と khc W の比")
TOP_WIDTH = FOOTING_SECTION.constant("footing.top_width", 1.5,
    "effective depths that the top bars' width has beyond the stem", "上側鉄筋の有効幅 tc + 1.5 d の係数")
SHEAR_SECTION = FOOTING_SECTION.constant("footing.shear_section", 0.5,
    "stem to the section for shear, over the footing's height", "く体前面からせん断照査断面までの距離と厚さの比")
ROUND_FACE = FOOTING_SECTION.constant("footing.round_face", 0.1,
    "how far inside a round stem the footing's section lies, over D",
    "円形のく体で照査断面を内側に寄せる距離と直径の比")
SHORT_SPAN = FOOTING_SECTION.table("footing.short_span", {0.5: 6.4, 1.0: 4.0, 1.5: 2.5, 2.0: 1.6, 2.5: 1.0},
    "c_dc, the gain of the concrete's shear strength, by a / d", "せん断スパン比による割増し係数 cdc", beyond="hold")
TIE_SPAN = FOOTING_SECTION.constant("footing.tie_span", 2.5,
    "a / d from which stirrups count in full", "スターラップを全て有効とするせん断スパン比")
RIGID_FOOTING = FOOTING_SECTION.constant("footing.rigid", 5.0,
    "length beyond the stem over height, up to which a footing is rigid", "剛体とみなせる張出し長の和と厚さの比")
GOOD_GROUND = SPREAD.constant("footing.good_ground", {"sand": 30.0, "clay": 20.0},
    "the least N of a layer that a spread footing may stand on", "直接基礎の良質な支持層とみなすN値")
DYNAMIC_MODULUS = DYNAMIC_SOIL.constant("foundation.dynamic_soil", {"speed_share": 0.8, "poisson": 0.5, "shear": 1 / 3},
    "c_v on V_s, Poisson's ratio, and k_S over k_V under a footing", "Vs の補正係数 cv、動的ポアソン比、kS と kV の比")
ANALYSIS = MODEL.constant("analysis", {"pier_centre": 0.6, "weight_step": 0.04, "most_drift": 0.04, "hardening": 0.001},
    "the pier's centre over h; a step of weight over the dead load; the drift that is yield; a plastic pipe's slope",
    "橋脚の重心高さと h の比、重量の刻みと死荷重の比、降伏とみなす変形角、全塑性後の鋼管の勾配比")
UNKNOWN = MODEL.constant("unknown", {"bar_depth_mm": 250.0, "worst_corrosion_mm": 4.0,
    "round_hoop_mpa": 235.0, "deformed_hoop_mpa": 295.0}, "what blank keys of a foundation are taken or tried at",
    "基礎の未入力項目に用いる値（芯かぶり、腐食代の上限、帯鉄筋の降伏強度）")
LEAST_TIPPING = MODEL.constant("least_tipping", 0.3,
    "the coefficient below which no spread footing designed for level 1 tips",
    "レベル1で設計された直接基礎の転倒震度の下限")
PLAIN_CONCRETE = PLAIN.constant("plain_footing", {"cracking_share": 0.5, "steel_pct": 0.02},
    "the least yield moment over the cracking moment, and the least steel in c_pt",
    "降伏曲げモーメントの下限とひび割れモーメントの比、cpt に用いる鉄筋比の下限")
# fmt: on
