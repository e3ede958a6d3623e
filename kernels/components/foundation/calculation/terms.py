"""What the parts of a foundation's calculation share."""

import numpy as np

from pierfit.kernels.components.foundation.keys import PREFIXES, SHORT, OnFoundation
from pierfit.kernels.components.foundation.rules import WAYS
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats, Ints

PLACE = Text("Foundation", "基礎")
T, WF, WS = "{t=pier.footing_height_mm}", "{WF=foundation_footing_kn}", "{Ws=foundation_cover_kn}"
KHG, AREA = "{khg=foundation_ground_coefficient}", "{AF=foundation_area_m2}"
DIAMETER, KV = "{D=pier.foundation_pile_diameter_mm}", "{KV=foundation_axial_spring_kn_per_m}"
COUNT = "{n=foundation_pile_count}"
#: The bands of a pile, whose nodes a table adds up.
_BANDS = 10


def place_of(direction: str) -> Text:
    return Text("Foundation, {}", "基礎（{}）").format(WAYS[direction])


def size(direction: str, symbol: str = "B") -> str:
    """Of the footing, in mm."""
    return f"{{{symbol}=pier.footing_{SHORT[direction]}_mm}}"


def stem(direction: str, symbol: str = "tc") -> str:
    return f"{{{symbol}={PREFIXES[direction]}stem_mm}}"


def piles(direction: str, symbol: str) -> str:
    return f"{{{symbol}=pier.{PREFIXES[direction]}piles}}"


def underside(pier: OnFoundation) -> str:
    return "{Df=pier.footing_depth_m}" if pier.footing_depth_m else "0"


def water_table(pier: OnFoundation) -> str:
    return "{hw=pier.groundwater_depth_m}" if pier.groundwater_depth_m else "0"


def bands(depths_m: Floats) -> tuple[list[str], Ints]:
    """Runs of a pile's nodes, which are shorter near its head: the depths below that, and the first node of each."""
    starts = np.unique((len(depths_m) * np.linspace(0, 1, _BANDS, endpoint=False) ** 1.5).astype(np.int64))
    below_m, ends = depths_m - depths_m[0], [*starts[1:], len(depths_m)]
    return [f"{below_m[a]:.2f}–{below_m[b - 1]:.2f} m" for a, b in zip(starts, ends, strict=True)], starts
