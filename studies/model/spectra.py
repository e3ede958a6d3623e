"""A study of spectra as it was understood: its records, the points to compute, and the pier."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pierfit.kernels.core.keys import Model, key
from pierfit.kernels.core.rules import AS_DECLARED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics import hinge
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.standards.railway.hinge_spectra import damping_ratio


class Keys(Model):
    """The keys of ``[spectra]``, besides ``records``. Of a list, this is one element."""

    period_s: float = key("natural period T", "固有周期", within=(0.05, 10))
    hinge_height_ratio: float = key("the hinge's height over the pier's, h / H", "塑性ヒンジ高さ比", within=(0, 0.95))
    ductility: float = key("ductility μ of the hinge's rotation", "塑性率", within=(1, 50))
    yield_coefficient: float = key("yield coefficient Ky", "降伏震度", within=(0.01, 5))
    ground: Literal["G0", "G1", "G2", "G3", "G4", "G5", "G6", "G7"] = key("railway ground class", "地盤種別")
    weights_kn: float = key("lumped weights, from the bottom up", "質点重量", within=(1, 1e6))
    heights_m: float = key("their heights", "質点高さ", within=(0.05, 200))
    damping_pct: float = key("damping, in place of the ground's", "減衰定数", within=(0.5, 50))
    elastic_damping_pct: float = key("damping of the elastic spectra", "弾性応答スペクトルの減衰定数", within=(0.5, 50))
    hardening_ratio: float = key("second slope over the first", "降伏後剛性比", within=(0, 0.5))
    unloading_exponent: float = key("exponent of the unloading slope", "除荷剛性低下指数", within=(0, 0.5))
    rotation_factor: float = key("c of the yield rotation", "降伏回転角の補正係数", within=(0, 2))
    reloading: Literal["straight", "retrace"] = key("path after unloading in part", "再載荷則")


@dataclass(frozen=True)
class SpectraSettings:
    """All of a study but its records. It travels with every batch."""

    period_s: list[float]
    hinge_height_ratio: list[float]
    ductility: list[float]
    yield_coefficient: list[float]
    pier: hinge.HingedPier
    damping_pct: float | None
    elastic_damping_pct: float
    book: RuleBook = AS_DECLARED

    def damping_ratio(self, period_s: float, ground: str) -> float:
        return self.damping_pct / 100 if self.damping_pct else damping_ratio(self.book, period_s, ground)


@dataclass(frozen=True)
class SpectraStudy:
    path: Path
    motions: tuple[Motion, ...]
    #: The ground class of each motion.
    grounds: list[str]
    settings: SpectraSettings
    warning_texts: list[Text]
    #: Every file that was read.
    files: list[Path]

    @property
    def warnings(self) -> list[str]:
        return [text.en for text in self.warning_texts]


def tuned(rotation_factor: float) -> Text:
    return Text(
        f"The rise of Ky with h/H rests on rotation_factor = {rotation_factor:g}. pierfit's own figure is tuned to the "
        "trend of the thesis, so the size of the rise is fitted and not predicted.",
        f"h/H による Ky の増加量は、降伏回転角の補正係数（{rotation_factor:g}）に依存する。"
        "pierfit の既定値は論文の傾向に合わせて調整した値であり、増加量は予測値ではない。",
    )
