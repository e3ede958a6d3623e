"""What a verdict covers of the foundation, and which of its blanks could overturn a pass."""

from collections.abc import Iterator

from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.rules import WAYS
from pierfit.kernels.core.coverage import Blank, Topic
from pierfit.kernels.core.text import Text


def blanks(pier: OnFoundation) -> Iterator[Blank]:
    return iter(())


def topics(pier: OnFoundation) -> Iterator[Topic]:
    given = [WAYS[one] for one in PREFIXES if pier.foundation_capacity_kn(one)]
    if not given:
        yield Topic(Text("the foundation", "基礎"), "foundation", checked=False)
        return
    en, ja = " and ".join(way.en for way in given), "・".join(way.ja for way in given)
    yield Topic(Text(f"the foundation, by its given capacity {en}", f"基礎（{ja}の入力した耐力による）"), "foundation")
