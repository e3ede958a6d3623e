"""What the jacket is made of, on any pier. Its bars lie on the old face, with the hoops round them."""

from collections.abc import Sequence
from typing import Any

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_JACKET, THESIS
from pierfit.kernels.core.method import Design, Designs
from pierfit.kernels.core.prices import Price, Quantity
from pierfit.kernels.core.rules import ASSUMED, PRINTED, RuleBook
from pierfit.kernels.core.steps import Aside, Numbers, StepRow
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods import prices, site_works
from pierfit.kernels.methods.jackets import parts
from pierfit.kernels.numerics.arrays import Array, lookup

TITLE = Text("polymer-cement mortar jacket", "PCM吹付け巻立て工法")
MORTAR = Price(
    "pcm_yen_per_m3", Text("polymer-cement mortar sprayed and finished", "ポリマーセメントモルタル吹付け"), 900_000.0
)
PRICES = (prices.BLASTING, *site_works.PRICES, MORTAR, prices.REBAR, prices.ANCHOR, prices.DRILLING)

# fmt: off
MODEL = OUR_JACKET.rule("mortar", ASSUMED,
    "mortar counts as the old concrete, acts with it, and covers bars that lie on the old face",
    "モルタルは既設コンクリートと同じ強度で一体とし、鉄筋は既設面に接して配置する")
COVER_MM = MODEL.constant("mortar_cover_mm", 15.0, "the least mortar over the hoops",
    "帯鉄筋に対するモルタルの最小かぶり")
REACH_DIAMETERS = THESIS.rule("mortar_bond", PRINTED, "the bond of bars in polymer-cement mortar",
    "PCM 中の鉄筋の定着長", at="2.5.3 (2)").constant("mortar_reach_diameters", 20.0,
    "bar diameters from its end until a bar in the mortar works in full",
    "PCM 中の鉄筋が有効となる端部からの長さ（径の倍数）")
# fmt: on
_COVER = Rule(
    Text("mortar round the bars and hoops", "鉄筋とかぶりに必要なモルタル厚"), MODEL, "mm", limit=True, at_least=True
)

THICKNESSES_MM = (50, 60, 70, 80)
STEEL: dict[str, Sequence[Any]] = {
    "bar": ["D16", "D19", "D22", "D25", "D29", "D32", "D35", "D38"],
    "bar_spacing_mm": [125, 150, 250, 300],
    "tie": ["D13", "D16", "D19", "D22"],
    "tie_spacing_mm": [100, 150],
}


def inset_mm(designs: Designs) -> Array:
    return designs["thickness_mm"] - lookup(bars.size_mm, designs["bar"]) / 2


def cover_check(book: RuleBook, designs: Designs) -> Check:
    steel_mm = lookup(bars.size_mm, designs["bar"]) + lookup(bars.size_mm, designs["tie"])
    return Check("jacket_cover", _COVER, steel_mm + book[COVER_MM], designs["thickness_mm"])


def cover_row(book: RuleBook) -> StepRow:
    def needed(numbers: Numbers) -> str:
        bar, tie = (bars.size_mm(numbers.design[name]) for name in ("bar", "tie"))
        return f"{known('φ', bar)} + {known('φh', tie)} + {known('c', book[COVER_MM])}"

    return "least_mortar_mm", *_COVER.title, "", Aside(needed), MODEL


def bill(
    on: parts.Stretch, designs: Designs, anchored: Array | None = None, hinge_ties_mm: Array = 0.0
) -> list[Quantity]:
    """It is sprayed, so there is no formwork."""
    t = designs["thickness_mm"]
    return [
        *parts.site_bill(on, t),
        Quantity("pcm_m3", Text("polymer-cement mortar", "ポリマーセメントモルタル"), on.volume_m3(t), MORTAR),
        *parts.cage_bill(on, designs, inset_mm(designs), anchored, hinge_ties_mm),
    ]


def label(design: Design) -> Text:
    steel = f"{design['bar']} @ {design['bar_spacing_mm']:g}", f"{design['tie']} @ {design['tie_spacing_mm']:g}"
    return Text(
        f"{design['thickness_mm']:g} mm of mortar, bars {steel[0]}, hoops {steel[1]}",
        f"PCM巻立て {design['thickness_mm']:g} mm、軸方向鉄筋 {steel[0]}、帯鉄筋 {steel[1]}",
    )
