"""The rules of an arch's diagnosis: the arch paper's, and our own in place of what its lost figures held."""

from pierfit.kernels.core.documents import ARCH_PAPER, OUR_ARCH
from pierfit.kernels.core.rules import ASSUMED

# fmt: off
FRAME = ARCH_PAPER.worded("frame", ASSUMED, "arch paper 3.1; the frame's geometry, mesh and cyclic laws are our own",
    "アーチ橋論文 3.1; 骨組の形状・要素分割・履歴則は独自に設定")
PUSHOVER, STRAINS, GAP = map(ARCH_PAPER.cite, ("3.2", "3.3, table 5", "3.3, table 6"))
REFINED = OUR_ARCH.worded("refined_shear", ASSUMED,
    "a plane strip by the modified compression field theory, for arch paper 5",
    "アーチ橋論文 5章に代わる、修正圧縮場理論による平面モデル")
BLANKS = OUR_ARCH.rule("blanks", ASSUMED, "the worst plausible values of blank keys", "未入力項目の最も不利な値")

MODULUS_RATIO = FRAME.constant("modulus_ratio", 2.4, "E / G of concrete", "コンクリートの E / G")
BAR_HARDENING = FRAME.constant("bar_hardening", 0.01, "the bars' second slope over Es", "鉄筋の降伏後剛性比")
RAYLEIGH_SPREAD = FRAME.constant("rayleigh_spread", 5.0,
    "the higher frequency of Rayleigh damping over the first", "レイリー減衰の第2振動数と1次振動数の比")
MOST_DAMPING_PCT = FRAME.constant("most_damping_pct", 5.0,
    "the most viscous damping of concrete, beside that of its hysteresis", "履歴減衰とは別に見込める粘性減衰の上限")
RECORDS = STRAINS.constant("records", 3, "the records needed of each motion type", "地震動タイプごとに必要な波数")
POST_BAR_STRAIN = STRAINS.constant("post_bar_strain", 0.0025,
    "the strain of a post's bars that passes as light damage", "小損傷として許容する支柱の鉄筋ひずみ")
LEAST_REFINED_FACTOR = REFINED.constant("least_refined_factor", 1.2,
    "the multiple of the earthquake's forces that the rib must carry", "詳細照査で必要な地震荷重の倍率")
CRACKS_MM = REFINED.constant("cracks_mm", {"pitch": 300.0, "gravel": 20.0},
    "the spacing of cracks, and the size of the gravel that locks them", "ひび割れ間隔と粗骨材の最大寸法")
NARROW_PASS = BLANKS.constant("narrow_pass", 0.8,
    "the ratio from which another stiffness may well overturn a pass", "剛性の違いで判定が覆りうる照査値")
WORST = BLANKS.constant("worst_blanks",
    {"crown_share": 0.5, "void_share": 0.75, "deck_load_kpa": 10.0, "post_concrete_mpa": 18.0, "footing_mm": 3.0,
     "fixed_bearing_kn_per_m": 1e7},
    "the crown's and the voids' shares of their room, the surfacing, the posts' concrete, a footing's give, and a "
    "fixed bearing", "クラウン厚と中空の比率、橋面荷重、支柱のコンクリート強度、基礎の変位、固定支承のばね")
# fmt: on
