"""The pier, the hysteresis and the damping of the side-member thesis's spectra for a hinge above the base."""

from pierfit.kernels.core.documents import THESIS
from pierfit.kernels.core.rules import ASSUMED, RECALLED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.hinge import HingedPier

#: The thesis's pier, from the bottom up.
WEIGHTS_KN, HEIGHT_M = (*[299.0] * 17, 528.0, 369.0, 8100.0), 12.0

# fmt: off
_LOOP = THESIS.rule("hinge_hysteresis", RECALLED, "Clough's law for the hinge", "塑性ヒンジの Clough モデル")
_TUNED = THESIS.rule("hinge_rotation", ASSUMED, "a yield rotation tuned to its trend", "論文の傾向に合わせた降伏回転角")

CLOUGH = _LOOP.constant("hinge.clough", {"hardening": 0.05, "unloading": 0.2},
    "the second slope over the first, and the exponent of the unloading slope", "降伏後剛性比と除荷剛性低下指数")
ROTATION_FACTOR = _TUNED.constant("hinge.rotation_factor", 0.6, "c of the yield rotation", "降伏回転角の補正係数 c")
DAMPING = THESIS.cite("3.2").constant("hinge.damping", {"period_s": 0.04, "firm": 0.10, "soft": 0.15, "most": 0.20},
    "ζ = period_s / T, from its least on firm or soft ground up to the most", "減衰定数の係数と、地盤ごとの下限・上限")
# fmt: on


def even_heights_m(count: int) -> tuple[float, ...]:
    """The spacing of the weights is this project's choice."""
    return tuple(HEIGHT_M * n / count for n in range(1, count + 1))


def thesis_pier(book: RuleBook) -> HingedPier:
    law = book[CLOUGH]["hardening"], book[CLOUGH]["unloading"], book[ROTATION_FACTOR]
    return HingedPier(WEIGHTS_KN, even_heights_m(len(WEIGHTS_KN)), *law)


def damping_ratio(book: RuleBook, period_s: float, ground: str) -> float:
    """``ground`` is the railway's class, from G0 (rock) to G7."""
    c = book[DAMPING]
    return min(max(c["period_s"] / period_s, c["soft" if ground >= "G4" else "firm"]), c["most"])


def damping_text(book: RuleBook) -> Text:
    c = book[DAMPING]
    rule, (firm, soft, most) = f"{c['period_s']:g} / T", (f"{100 * c[name]:g}" for name in ("firm", "soft", "most"))
    return Text(
        f"Damping is {rule}, on the masses: {firm} to {most} % on grounds G0 to G3, "
        f"and {soft} to {most} % on G4 to G7.",
        f"減衰は質量比例型で {rule}(G0～G3 地盤は {firm}～{most} %、G4～G7 地盤は {soft}～{most} %)。",
    )
