"""The inventory keys of a column pier."""

from collections.abc import Iterator
from typing import Literal

from pierfit.kernels.components.foundation.keys import OnFoundation
from pierfit.kernels.components.period import KnownAfterwards
from pierfit.kernels.components.road_pier import RoadPier
from pierfit.kernels.components.stem.deck import WEIGHT_KN, UnderDeck
from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE, HoopedStem
from pierfit.kernels.core.keys import Conflict, key
from pierfit.kernels.core.text import Text

EDITIONS = (2002, 2012, 2017)


class ColumnPier(OnFoundation, KnownAfterwards, HoopedStem, UnderDeck, RoadPier):
    type_name = "column_pier"
    overrides = (*RoadPier.overrides, "displacement_safety_factor", "shear_safety_factor")

    # fmt: off
    directions: Literal["longitudinal", "transverse", "both"] = key("of the load: along the bridge, across it, or both",
        "照査方向", "荷重の方向。橋軸方向、橋軸直角方向、または両方", default="both",
        ja_values={"橋軸方向": LONGITUDINAL, "橋軸直角方向": TRANSVERSE, "直角方向": TRANSVERSE, "両方向": "both"})
    superstructure_kn: float = key("deck weight, Wu", "上部工重量", "橋脚が支持する上部工の重量 Wu",
        within=(1, 500_000))
    long_weight_kn: float | None = key("deck weight whose inertia it carries along the bridge (Wu)",
        "橋軸方向の分担重量", "橋軸方向の慣性力を分担する上部工重量（上部工重量）", default=None, within=WEIGHT_KN)
    pier_weight_kn: float = key("weight of stem and cap, Wp", "橋脚重量", "く体とはりの重量 Wp", within=(0, 500_000))
    base_axial_kn: float | None = key("axial force at the base (Wu + Wp)", "基部軸力", "基部の軸力（Wu + Wp）",
        default=None, within=(0, 1e6))
    concrete_mpa: float = key("concrete strength", "コンクリート強度", "コンクリートの圧縮強度 σck", within=(9, 60))
    edition: int = key("of the road specification: 2002, 2012 or 2017", "照査に用いる示方書",
        "2002: 平成14年道示、2012: 平成24年道示、2017: 平成29年道示", default=2017, within=(2002, 2017),
        ja_values={"平成14年道示": 2002, "平成24年道示": 2012, "平成29年道示": 2017,
            "H14": 2002, "H24": 2012, "H29": 2017, "平成14年": 2002, "平成24年": 2012, "平成29年": 2017})
    performance: int = key("2: quickly repairable; 3: no collapse", "耐震性能", "2: 速やかに修復できる、3: 崩壊しない",
        default=2, within=(2, 3))
    ground_type: int = key("1 (firm) to 3 (soft)", "地盤種別", "1: Ⅰ種、2: Ⅱ種、3: Ⅲ種", default=2, within=(1, 3))
    period_s: float | None = key("natural period of the pier as it stands (the spectrum's plateau)", "固有周期",
        "現況の固有周期（スペクトルが一定となる区間の値を用いる）", default=None, within=(0.01, 10))
    bearing_type: Literal["fixed", "movable", "elastic"] | None = key("of the deck on this pier (not elastic)",
        "支承条件", "固定、可動または弾性（弾性支承ではない）", default=None,
        ja_values={"固定": "fixed", "可動": "movable", "弾性": "elastic", "分散": "elastic", "免震": "elastic"})
    eccentricity_mm: float | None = key("of the deck's weight from the stem's centre, across the bridge (none)",
        "偏心量", "く体中心から上部工重量の作用位置までの橋軸直角方向の距離（偏心なし）", default=None,
        within=(-30_000, 30_000))
    eccentric_moment_knm: float | None = key(
        "dead-load moment M0 across the bridge; at least Wu × eccentricity_mm counts",
        "偏心モーメント", "死荷重による橋軸直角方向の曲げモーメント M0。Wu × 偏心量 を下限とする", default=None,
        within=(-5e6, 5e6))
    column_count: int = key("columns under the cap beam", "柱本数", "はりを支える柱の本数", default=1, within=(1, 20))
    skew_deg: float | None = key("angle of the pier to the bridge's axis (90: square)", "斜角",
        "橋軸と支承線のなす角（90: 直橋）", default=None, within=(0, 180))
    displacement_safety_factor: float | None = key(
        "f in μa = δls / (f δy), without a jacket (the edition's)", "限界変位の安全係数",
        "巻立てのないときの μa = δls / (f δy) の f（示方書の値）", default=None,
        within=(0.5, 10))
    shear_safety_factor: float | None = key("divides the shear capacity (1)", "せん断耐力の安全係数",
        "せん断耐力を除す係数（1）", default=None, within=(1, 10))
    # fmt: on

    @property
    def checked_directions(self) -> tuple[str, ...]:
        return (LONGITUDINAL, TRANSVERSE) if self.directions == "both" else (self.directions,)

    @property
    def axial_kn(self) -> float:
        return self.reaction_kn + self.pier_weight_kn if self.base_axial_kn is None else self.base_axial_kn

    def dead_moment_knm(self, direction: str) -> float:
        """M0, whichever way it turns."""
        by_arm_knm = self.reaction_kn * abs(self.eccentricity_mm or 0.0) / 1e3
        return max(by_arm_knm, abs(self.eccentric_moment_knm or 0.0)) if direction == TRANSVERSE else 0.0

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if self.edition not in EDITIONS:
            yield Conflict(
                "edition",
                self.edition,
                Text(
                    "2002, 2012 or 2017", "2002（平成14年道示）、2012（平成24年道示）、2017（平成29年道示）のいずれか"
                ),
            )
        if 0 < abs(self.eccentricity_mm or 0) < 10:
            yield Conflict(
                "eccentricity_mm",
                self.eccentricity_mm,
                Text("0, or 10 and up: the unit is mm", "0 または 10 以上。単位は mm である。"),
            )
