"""What every result must say of the motions behind it."""

from collections.abc import Iterable

from pierfit.kernels.core.method import Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.motion import Motion

SYNTHETIC = Text(
    "Synthetic motions were used. They are fitted to the design spectra, but are not the specification's standard "
    "waves: repeat the analysis with those before relying on it.",
    "模擬地震動を用いた。標準加速度応答スペクトルに適合させた波形であり、道路橋示方書の標準波形ではない。"
    "結果を採用する前に標準波形で再解析すること。",
)


def synthetic_notices(motions: Iterable[Motion]) -> list[Notice]:
    return [Notice(SYNTHETIC)] if any(motion.synthetic for motion in motions) else []
