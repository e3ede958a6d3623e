"""Where each rule for tiered bars comes from, with the figures of our own. See docs/methods/tiered-bars.md."""

import functools

from pierfit.kernels.core.checks import Rule
from pierfit.kernels.core.documents import OUR_TIERED_BARS, PATENT
from pierfit.kernels.core.rules import ASSUMED, PRINTED, RECALLED
from pierfit.kernels.core.text import Text

# fmt: off
GAPS = PATENT.worded("gaps", ASSUMED, "patent JP 2022-164157 eq. 1 to 3, with even curvature over the hinge",
    "特開2022-164157 式1～3, 塑性ヒンジ内の曲率は一様とする")
PUSHOVER = OUR_TIERED_BARS.rule("pushover", ASSUMED, "the pushover's displacement, and where it ends",
    "プッシュオーバー解析の変位と終了点")
FUSE = OUR_TIERED_BARS.rule("fuse", RECALLED, "the bolts' tensile strength, and fu / √3 in shear",
    "ボルトの引張強さと、せん断強度 fu / √3")
SCATTER = OUR_TIERED_BARS.rule("scatter", ASSUMED, "the scatter of strengths, for which the patent gives no figure",
    "耐力のばらつき（特許公報に数値の記載なし）")
DETAIL = OUR_TIERED_BARS.rule("detail", ASSUMED, "room for the plates, the bars' length, and cut-offs",
    "定着板の配置、鉄筋長、段落し")
_SHEAR = PATENT.worded("shear_after_fuse", ASSUMED, "patent JP 2022-164157 [0054], against the lower shear capacity",
    "特開2022-164157 [0054], せん断耐力の下限値に対して")
_THIRD = PATENT.worded("third_verification", PRINTED, "patent JP 2022-164157 third verification",
    "特開2022-164157 第3の照査")

LAST_CURVATURE = PUSHOVER.constant("last_curvature", 2.0,
    "where the pushover ends, over the curvature of limit state 3", "解析を終える曲率と限界状態3の曲率の比")
BOLT_STRENGTH_MPA = FUSE.constant("bolt_strength_mpa", {"SS400": 400.0, "S35CN": 510.0, "S45CN": 570.0},
    "tensile strength of anchor bolts, by grade", "アンカーボルトの引張強さ（材質別）")
PLATE_ROOM_MM = DETAIL.constant("plate_room_mm", 80.0, "room beside a bar for its end plate", "定着板に必要なあき")
DIAMETERS = DETAIL.constant("diameters", {"bar_ends": 60.0, "bolt": 20.0},
    "the length of a tier bar's two ends and of a bolt, in diameters", "鉄筋の両端部とボルトの長さ（径の倍数）")

_at_least = functools.partial(Rule, at_least=True)
CHECKS = {
    "gap_open_at_level2": _at_least(Text("tension gap at level 2", "レベル2に対する引張側の遊間"),
                                    PATENT.cite("[0059]"), "mm"),
    "gap_closes_by_ls3": Rule(Text("tension gap at limit state 3", "限界状態3に対する引張側の遊間"),
                              PATENT.cite("eq. 2"), "mm"),
    "compression_gap": _at_least(Text("compression gap", "圧縮側の遊間"), PATENT.cite("eq. 3"), "mm"),
    "tier_strength": _at_least(Text("tier's yield load against the fuse", "支承の破断に対する階層化鉄筋の降伏耐力"),
                               PATENT.cite("[0032]"), "kN"),
    "fuse_before_ls3": _at_least(Text("load at limit state 3 against the fuse", "支承の破断に対する限界状態3の耐力"),
                                 _THIRD, "kN"),
    "fuse_holds_level2": _at_least(Text("strength of the fuse at level 2", "レベル2に対する支承の耐力"),
                                   PATENT.cite("claim 3"), "kN"),
    "shear_after_fuse": _at_least(Text("shear capacity against the fuse", "支承の破断に対するせん断耐力"), _SHEAR,
    "kN"),
    "tier_spacing": _at_least(Text("room for the end plates", "階層化鉄筋の間隔"), DETAIL, "mm", limit=True),
    "tier_free_length": _at_least(Text("free length against the hinge", "アンボンド長"), DETAIL, "mm", limit=True),
    "tier_inset": _at_least(Text("depth of the tier bars", "階層化鉄筋の位置"), DETAIL, "mm", True, True),
}
CUTOFF = _at_least(Text("cut-off's yield load against the fuse", "支承の破断に対する段落し部の降伏耐力"), DETAIL, "kN")
# fmt: on
