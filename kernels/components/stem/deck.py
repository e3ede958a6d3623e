"""What the deck puts on a stem: a reaction, and in each direction a weight whose inertia acts at its own height."""

from collections.abc import Iterable, Iterator
from typing import Self

from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE, Stem
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.keys import Conflict, key
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.steps import Step
from pierfit.kernels.core.text import Text

WEIGHT_KN = (1, 500_000)
_WEIGHT_KEYS = {LONGITUDINAL: "long_weight_kn", TRANSVERSE: "trans_weight_kn"}

# fmt: off
_STANDING_IN = OUR_STUDY.rule("standing_in", ASSUMED, "the worst weight and height, where others stand in for them",
    "台帳に別の方向・用途の値しかない場合の、最も不利な重量と高さ")
#: A fixed bearing takes the inertia of the whole span, of whose weight it bears half.
FIXED_SHARE = _STANDING_IN.constant("fixed_bearing_share", 2.0,
    "the weight whose inertia a fixed bearing takes, over its reaction", "固定支承の分担重量と死荷重反力の比")
DECK_CENTRE_MM = _STANDING_IN.constant("deck_centre_mm", 2000.0,
    "the most height from the bearings to the deck's centre of gravity", "支承から上部工重心までの高さの最大値")
# fmt: on


class UnderDeck(Stem):
    """Its ``superstructure_kn`` stands for each of these weights that is blank."""

    # fmt: off
    dead_load_kn: float | None = key("the deck's reaction, for the axial force (Wu)", "死荷重反力",
        "軸力に用いる上部工の死荷重反力（上部工重量）", default=None, within=WEIGHT_KN)
    trans_weight_kn: float | None = key("deck weight whose inertia it carries across the bridge (Wu)",
        "橋軸直角方向の分担重量", "橋軸直角方向の慣性力を分担する上部工重量（上部工重量）",
        default=None, within=WEIGHT_KN)
    trans_shear_span_mm: float | None = key("footing to the inertia force across the bridge (h)",
        "橋軸直角方向のせん断スパン", "フーチング上面から、橋軸直角方向の慣性力作用位置まで（せん断スパン）",
        default=None,
        within=(200, 160_000))
    # fmt: on

    @property
    def reaction_key(self) -> str:
        return "dead_load_kn" if self.dead_load_kn else "superstructure_kn"

    @property
    def reaction_kn(self) -> float:
        return getattr(self, self.reaction_key) or 0.0

    def weight_key(self, direction: str) -> str:
        return _WEIGHT_KEYS[direction] if self.__dict__.get(_WEIGHT_KEYS[direction]) else "superstructure_kn"

    def inertia_kn(self, direction: str) -> float:
        return getattr(self, self.weight_key(direction)) or 0.0

    def span_mm(self, direction: str) -> float:
        return (direction == TRANSVERSE and self.trans_shear_span_mm) or self.shear_span_mm

    def loaded(self, direction: str) -> Self:
        """The pier whose ``shear_span_mm`` is that of this direction."""
        span_mm = self.span_mm(direction)
        return self if span_mm == self.shear_span_mm else self.changed({"shear_span_mm": span_mm})

    def citing_span(self, direction: str, steps: Iterable[Step]) -> Iterable[Step]:
        """The steps of the `loaded` pier, with the key that truly gave its height."""
        if not (direction == TRANSVERSE and self.trans_shear_span_mm):
            return steps
        return (s.replacing("pier.shear_span_mm", "pier.trans_shear_span_mm") for s in steps)

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if (span_mm := self.trans_shear_span_mm) and span_mm < self.stem_height_mm:
            yield Conflict(
                "trans_shear_span_mm",
                span_mm,
                Text("at least stem_height_mm, {:g}", "く体高さ（`stem_height_mm`）の {:g} mm 以上").format(
                    self.stem_height_mm
                ),
            )


def reaction(pier: UnderDeck) -> str:
    """As a step's formula has it."""
    return f"{{{'Rd' if pier.dead_load_kn else 'Wu'}=pier.{pier.reaction_key}}}"
