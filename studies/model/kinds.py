"""The kinds of study, each by the name of its command."""

from pierfit.kernels.core.text import Text

_JAPANESE = {
    "check": "照査",
    "optimize": "最適化",
    "sweep": "全数計算",
    "spectra": "スペクトル",
    "compare": "結果の比較",
}
KINDS = {name: Text(name, ja) for name, ja in _JAPANESE.items()}
