"""The natural period (固有周期) of a pier in one direction, as it stands and with each design.

Sways add, and a period goes with the root of the sway, so the squares of periods add. A pier's *own* period is that of
its stem on rigid ground. What a given period has beyond that belongs to the bearings and the soil, and no retrofit of
the stem changes it.
"""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import scope
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_STUDY, ROAD_V
from pierfit.kernels.core.keys import Pier, key
from pierfit.kernels.core.method import Notice
from pierfit.kernels.core.rules import ASSUMED, RECALLED, RuleBook
from pierfit.kernels.core.steps import StepRow
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, Mask
from pierfit.kernels.standards.road.ductility import PERIOD_FACTOR

# fmt: off
PIER_SHARE = ROAD_V.rule("period_weight", RECALLED, "the weights that set the period", "固有周期の算定に用いる重量"
    ).constant("period_pier_share", 0.8, "the share of the pier's weight that counts", "橋脚重量のうち見込む割合")
SHIFT = OUR_STUDY.rule("period_shift", ASSUMED,
    "a retrofit changes the stem's share of the period, and the change never lowers the demand",
    "補強は固有周期のうち橋脚く体の分を変える。その変化で設計水平震度は下げない")
PLAUSIBLE = OUR_STUDY.rule("period_slips", ASSUMED, "periods that suggest a slip", "誤りが疑われる固有周期").constant(
    "plausible_period", {"least": 0.8, "most": 2.0},
    "a given period over the pier's own, beyond which it is named", "指摘の対象とする、入力した固有周期と計算値の比")


class KnownAfterwards(Pier):
    retrofitted_period_s: float | None = key("natural period after the retrofit, if known (each design's own)",
        "補強後の固有周期", "補強後の固有周期が分かっている場合に入力する（案ごとに計算する）", default=None,
        within=(0.01, 10))
# fmt: on


class Period(NamedTuple):
    """A design's period. Its seismic coefficient is the largest from ``shortest_s`` to ``longest_s``."""

    period_s: Array
    shortest_s: Array
    longest_s: Array

    def reaching(self, other_s: Array, when: Mask = True) -> "Period":
        """The same with its range widened to take in another period."""
        other_s = np.where(when, other_s, self.period_s)
        return Period(self.period_s, np.minimum(self.shortest_s, other_s), np.maximum(self.longest_s, other_s))


def own_period_s(book: RuleBook, deck_kn: Array, pier_kn: Array, yield_mm: Array, capacity_kn: Array) -> Array:
    """2.01 √δ, at the yield stiffness."""
    return of_sway_s(book, swaying_kn(book, deck_kn, pier_kn) / 1e3 * (yield_mm / capacity_kn))


def swaying_kn(book: RuleBook, deck_kn: Array, pier_kn: Array) -> Array:
    return deck_kn + book[PIER_SHARE] * pier_kn


def of_sway_s(book: RuleBook, sway_m: Array) -> Array:
    return book[PERIOD_FACTOR] * np.sqrt(sway_m)


def shortened_s(given_s: float, bare_s: Array, own_s: Array) -> Array:
    """A period below the pier's own leaves nothing to the soil, and is shortened in proportion."""
    stem_s = own_s * np.fmin(given_s / bare_s, 1.0)
    return np.sqrt(np.fmax(given_s**2 - bare_s**2, 0.0) + stem_s**2)


def period_of(
    given_s: float | None,
    bare_s: Array,
    own_s: Array,
    afterwards_s: float | None = None,
    springs_s: Array | None = None,
) -> Period | None:
    """None where nothing tells of the bearings and the soil, so that the spectrum's plateau holds.

    ``given_s`` is that of the pier as it stands, whose own is ``bare_s``; ``own_s`` is that with the design.
    ``afterwards_s`` is for a retrofit alone. ``springs_s`` is `of_sway_s` of a described foundation's sway.
    """
    before_s: Array
    if afterwards_s:
        return Period(afterwards_s, afterwards_s, max(afterwards_s, given_s or 0.0))
    if given_s:
        before_s, after_s = given_s, shortened_s(given_s, bare_s, own_s)
    elif springs_s is not None:
        before_s, after_s = np.hypot(bare_s, springs_s), np.hypot(own_s, springs_s)
    else:
        return None
    return Period(after_s, np.fmin(before_s, after_s), np.fmax(before_s, after_s))


def is_far(book: RuleBook, given_s: float, own_s: Array) -> Mask:
    """``own_s`` takes in the foundation's springs, where they are known."""
    return (given_s < book[PLAUSIBLE]["least"] * own_s) | (given_s > book[PLAUSIBLE]["most"] * own_s)


def _far(name: str, given_s: float, own_s: Array) -> Text:
    """A batch has no one figure to show."""
    en, ja = ("", "") if np.ndim(own_s) else (f" of {float(own_s):.2f} s", f" {float(own_s):.2f} 秒")
    title = "固有周期" if name == "period_s" else "補強後の固有周期"
    return Text(
        f"{name} is {given_s:g} s, far from the pier's own period{en}.",
        f"{title}（`{name}`）は {given_s:g} 秒であり、橋脚の剛性から求めた固有周期{ja}と大きく異なる。",
    )


def far_notice(name: str, given_s: float, own_s: Array, when: Mask) -> Notice:
    """``name`` is the key that gave it."""
    en, ja = _far(name, given_s, own_s)
    return Notice(
        Text(f"{en} Check that the bearings and the soil explain it.", f"{ja}支承と地盤の条件を確認すること。"), when
    )


def far_item(name: str, given_s: float, own_s: Array, when: Mask) -> OpenItem:
    """For the designs with a check that holds, but fails once their `Period` is `reaching` their own."""
    en, ja = _far(name, given_s, own_s)
    text = Text(f"{en} A check holds only because of it.", f"{ja}この入力値によってのみ満足する照査がある。")
    return OpenItem("demand", (name, *scope.BY_ANSWER), text, when)


def own_formula(book: RuleBook, deck: str, pier: str, yield_mm: str, capacity_kn: str) -> str:
    return f"{book[PERIOD_FACTOR]:g} × √(({deck} + {book[PIER_SHARE]:g} × {pier}) × {yield_mm} / {capacity_kn} / 1000)"


def period_row(given: str | None, bare: str, own: str, afterwards: str | None, springs: str | None) -> StepRow:
    """`period_of` on a calculation sheet, from placeholders. A pier as it stands has ``bare == own``."""
    if afterwards or (given and bare == own):
        formula, source = afterwards or given or "", PERIOD_FACTOR.source
    elif given:
        formula, source = f"√(max({given}² − {bare}², 0) + ({own} × min({given} / {bare}, 1))²)", SHIFT
    else:
        formula, source = f"√({own}² + {springs}²)", PERIOD_FACTOR.source
    return "period_s", "natural period", "固有周期", "T", formula, source
