"""The area of a group of bars, as a step has it."""

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars


def area_of(group: str | None) -> Aside:
    if not group:
        return Aside(Working("0", words=Text("None are given.", "鉄筋の入力なし。")))
    each = [f"{known('n', one.bars)} × {known('a', bars.area_mm2(one.bar))}" for one in bars.layers(group)]
    return Aside(Working(" + ".join(each), words=Text("Bars of {}.", "鉄筋は {}。").format(group)))
