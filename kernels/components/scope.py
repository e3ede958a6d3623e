"""What a static check of one concrete cantilever leaves open, and the blanks of a site. Pier types share these."""

from collections.abc import Iterable, Iterator

import numpy as np

from pierfit.kernels.components.stem.keys import SolidStem
from pierfit.kernels.core.coverage import Blank, OpenItem
from pierfit.kernels.core.documents import ROAD_V
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Notice
from pierfit.kernels.core.rules import CONFIRMED, RECALLED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.numerics.arrays import Array

# fmt: off
DYNAMIC = ROAD_V.rule("dynamic", CONFIRMED, "bridges that need a dynamic analysis", "動的照査が必要な橋").constant(
    "dynamic_from", {"period_s": 1.5, "height_mm": 30_000.0},
    "the period and the height from which a static check is not enough", "静的照査を適用できない固有周期と橋脚高")
LEAST_SKEW_DEG = ROAD_V.rule("skew", RECALLED, "bridges that count as square", "直橋とみなせる斜角").constant(
    "least_skew_deg", 60.0, "the least angle of a pier to the bridge's axis", "直橋とみなせる最小の斜角")
# fmt: on

#: The keys of an item that no figure closes.
BY_ANSWER = ("checked_elsewhere",)
_ROUND_BARS = Text(
    "The main bars are round, and slip in ways that these rules do not cover. Check their bond and anchorage apart.",
    "軸方向鉄筋が丸鋼であり、その抜け出しは本照査の対象外である。付着と定着を別途確認すること。",
)


def region_blanks(pier: Pier, edition: int = 2012) -> Iterator[Blank]:
    """A blank region is A2. From 2012, type 1 motion is stronger in A1."""
    if pier.is_blank("region") and pier.region_factor is None and edition != 2002:
        yield Blank("demand", ("region",), Text("The seismic region", "地域区分"), [{"region": "A1"}])


def ground_blanks(pier: Pier, others: Iterable[int] = (1, 3)) -> Iterator[Blank]:
    """For a pier with the key ``ground_type``, whose blank is type 2. ``others`` are the types that may be worse."""
    if pier.is_blank("ground_type") and (trials := [{"ground_type": one} for one in others]):
        yield Blank("ground", ("ground_type",), Text("The ground type", "地盤種別"), trials)


def round_bar_items(groups: Iterable[str | None]) -> Iterator[OpenItem]:
    """``groups`` are a pier's main bars."""
    if any(layer.bar.startswith("R") for group in groups for layer in bars.layers(group)):
        yield OpenItem("materials", BY_ANSWER, _ROUND_BARS)


def grade_notices(pier: SolidStem) -> Iterator[Notice]:
    """Where another key contradicts the main bars' grade, and is believed."""
    if not (grade := pier.bar_grade):
        return
    if grade.startswith("SR") and not any(layer.bar.startswith("R") for layer in bars.layers(pier.base_bars)):
        en = f"{grade} is a grade of round bars, but bars named D were taken as deformed. If they are round, write R."
        yield Notice(
            Text(en, f"{grade} は丸鋼の種別であるが、D の表記により異形棒鋼とした。丸鋼であれば φ と書くこと。")
        )
    if pier.yield_mpa > bars.yield_mpa(grade):
        en = f"bar_yield_mpa is above the strength of {grade}, and was used in its place. Was it measured on this pier?"
        yield Notice(Text(en, f"降伏強度には {grade} の規格値より高い入力値を用いた。この橋脚の実測値か確認すること。"))


def skew_items(book: RuleBook, skew_deg: float | None) -> Iterator[OpenItem]:
    """A square bridge has 90 degrees, which some ledgers write as 0."""
    if skew_deg and min(skew_deg, 180 - skew_deg) < book[LEAST_SKEW_DEG]:
        en = f"At a skew of {skew_deg:g} degrees the pier bends both ways at once and twists. Check that apart."
        ja = f"斜角が {skew_deg:g} 度であり、2方向の曲げとねじりが同時に生じる。別途照査すること。"
        yield OpenItem("shape", BY_ANSWER, Text(en, ja))


def dynamic_items(
    book: RuleBook, period_s: Array, height_mm: float, *, elastic_bearings: bool = False, estimated: bool = False
) -> Iterator[OpenItem]:
    """Where the specification asks for a dynamic analysis. A true ``period_s`` may close an ``estimated`` one."""
    least_s, least_mm = book[DYNAMIC]["period_s"], book[DYNAMIC]["height_mm"]
    if np.count_nonzero(slow := period_s >= least_s):
        en, ja = ("estimated period", "推定した固有周期") if estimated else ("period", "固有周期")
        text = _needs_dynamics(f"its {en} is {least_s:g} s or more", f"{ja}が {least_s:g} 秒以上である")
        yield OpenItem("demand", ("period_s",) if estimated else BY_ANSWER, text, slow)
    if height_mm >= least_mm:
        high = f"{height_mm / 1e3:.3g} m"
        yield OpenItem("demand", BY_ANSWER, _needs_dynamics(f"it is {high} high", f"橋脚高が {high} である"))
    if elastic_bearings:
        yield OpenItem("demand", BY_ANSWER, _needs_dynamics("its bearings are elastic", "弾性支承を用いている"))


def _needs_dynamics(en: str, ja: str) -> Text:
    return Text(
        f"The pier needs a dynamic analysis, since {en}. Only the static check was made.",
        f"{ja}ため、動的照査が必要である。静的照査のみを行った。",
    )
