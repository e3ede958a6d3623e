"""What a verdict covers of the foundation, and which of its blanks could overturn a pass."""

from collections.abc import Iterator
from typing import Any

from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.rules import WAYS
from pierfit.kernels.components.foundation.site import site_of, soil_of
from pierfit.kernels.components.ground.blanks import ground_blanks
from pierfit.kernels.core.coverage import Blank, Topic
from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road.foundations import UNKNOWN


def _of_the_piles(pier: OnFoundation) -> Iterator[tuple[str, str, Any]]:
    """Each key's name, its name in words, and its worst value."""
    if all(pier.pile_line(direction)[0] > 1 for direction in PREFIXES):
        yield "foundation_pile_head", "The joint of the piles' heads", "hinged"
    if pier.foundation_pile_kind != "cast":
        yield "foundation_pile_installation", "The way in which the piles were set", "bored"
    if pier.foundation_pile_kind == "steel":
        most_mm = min(pier.book[UNKNOWN]["worst_corrosion_mm"], 0.9 * (pier.foundation_pile_thickness_mm or 0.0))
        yield "foundation_pile_corrosion_mm", "The piles' corrosion", most_mm


def blanks(pier: OnFoundation) -> Iterator[Blank]:
    if not (pier.foundation_type and pier.foundation_counts):
        return
    for name, what, worst in _of_the_piles(pier) if pier.foundation_type == "piles" else ():
        if pier.is_blank(name):
            yield Blank("foundation", (name,), Text(what, keys_of(OnFoundation)[name].title.ja), [{name: worst}])
    water_is_given = pier.groundwater_depth_m is not None
    yield from ground_blanks(site_of(pier).soil, water_is_given, lambda changes: soil_of(pier.changed(changes)))


def topics(pier: OnFoundation, only: str | None = None) -> Iterator[Topic]:
    """A pier that is checked in ``only`` one direction loads its foundation in no other."""
    given = [WAYS[one] for one in PREFIXES if pier.foundation_capacity_kn(one) and only in (None, one)]
    if pier.foundation_type == "piles":
        yield Topic(Text("the pile group and its footing at level 2", "杭基礎とフーチング（レベル2）"), "foundation")
    elif pier.foundation_type:
        yield Topic(Text("strength of the spread footing at level 2", "直接基礎のフーチング（レベル2）"), "foundation")
    elif given:
        en, ja = " and ".join(way.en for way in given), "・".join(way.ja for way in given)
        yield Topic(Text(f"the foundation, by its given capacity {en}", f"基礎（{ja}の入力耐力）"), "foundation")
    else:
        yield Topic(Text("the foundation", "基礎"), "foundation", checked=False)
        return
    for way in (WAYS[one] for one in PREFIXES if only not in (None, one)):
        yield Topic(Text(f"the foundation {way.en}", f"基礎（{way.ja}）"), checked=False)
    yield Topic(Text("the foundation under normal loads and at level 1", "基礎の常時・レベル1の照査"), checked=False)
