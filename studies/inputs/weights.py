"""A stem's ``superstructure_kn``, where a ledger gives only a reaction or only the weights whose inertia it carries."""

import functools
from collections.abc import Iterator
from typing import Any

from pierfit.kernels.components.stem.deck import DECK_CENTRE_MM, FIXED_SHARE
from pierfit.kernels.core.coverage import Blank, OpenItem
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.headings import row_keys

#: In a study's defaults these are a pile bent's, since a stem's would be far greater.
BENTS_DEFAULTS = ("dead_load_kn", "long_weight_kn", "trans_weight_kn")
AS_INERTIA = Text(
    "The reaction of {} was taken for the deck weight whose inertia the pier carries too, though on a fixed "
    "bearing that exceeds the reaction.",
    "橋脚{}では、死荷重反力を慣性力の分担重量にも用いた。固定支承では、分担重量は反力より大きい。",
)
NO_REACTION = OpenItem(
    "demand",
    ("dead_load_kn", "base_axial_kn"),
    Text(
        "The weight whose inertia it carries was taken for its axial force too, which on a fixed bearing is less. "
        "Give the deck's reaction or the axial force.",
        "慣性力の分担重量を軸力にも用いたが、固定支承では実際の軸力はこれより小さい。死荷重反力か基部軸力を入力すること。",
    ),
)


@functools.cache
def is_stem(type_name: str) -> bool:
    return "superstructure_kn" in row_keys(type_name)


def settle(keys: dict[str, Any], is_inertia: bool) -> tuple[bool, bool]:
    """Fill it in. ``is_inertia`` if its own heading says that it is no reaction.

    Tells whether a reaction now stands for an inertia weight, and whether an inertia weight stands for the reaction.
    """
    has_axial, as_inertia = "dead_load_kn" in keys or "base_axial_kn" in keys, False
    if "superstructure_kn" not in keys:
        names = [name for name in BENTS_DEFAULTS[1:] if name in row_keys(keys["type"])]
        given_kn = [keys[name] for name in names if isinstance(keys.get(name), int | float)]
        if "dead_load_kn" in keys:
            keys["superstructure_kn"] = keys["dead_load_kn"] if given_kn else keys.pop("dead_load_kn")
            as_inertia = len(given_kn) < len(names)
        elif len(given_kn) == len(names):
            keys["superstructure_kn"], is_inertia = min(given_kn), True
    return as_inertia, is_inertia and not has_axial and "superstructure_kn" in keys


def blanks(pier: Pier, as_inertia: bool, span_is_along: bool) -> Iterator[Blank]:
    """The weights and heights of a direction for which those of another stand."""
    keys = pier.__dict__
    if as_inertia and "long_weight_kn" in keys and not keys["long_weight_kn"] and keys.get("bearing_type") != "movable":
        what = Text("The deck's weight along the bridge", "橋軸方向の分担重量")
        trial = {"long_weight_kn": pier.book[FIXED_SHARE] * keys["superstructure_kn"]}
        yield Blank("demand", tuple(trial), what, [trial])
    if span_is_along and not keys["trans_shear_span_mm"]:
        what = Text("The height of the inertia force across the bridge", "橋軸直角方向のせん断スパン")
        trial = {"trans_shear_span_mm": keys["shear_span_mm"] + pier.book[DECK_CENTRE_MM]}
        yield Blank("demand", tuple(trial), what, [trial])
