"""A jacket in elevation and in section, on any pier."""

from collections.abc import Sequence
from typing import NamedTuple

from pierfit.kernels.components import drafting
from pierfit.kernels.components.drafting import Part, Size, dots, either_side, outline_mark, uprights
from pierfit.kernels.core.explain import Mark, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.outlines import Outline, grown, perimeter_mm

_HOOPS, _TIES = Text("new hoops", "補強帯鉄筋"), Text("cross ties", "中間貫通鋼材")


class Views(NamedTuple):
    """What to draw over the pier in each view, and ``behind`` it in section."""

    elevation: Sequence[Part] = ()
    plan: Sequence[Part] = ()
    behind: Sequence[Part] = ()

    def over(self, other: "Views") -> "Views":
        return Views(*([*under, *own] for under, own in zip(other, self, strict=True)))


def shell(outline: Outline, ends_mm: tuple[float, float], layers_mm: Sequence[float], label: Text) -> Views:
    """``layers_mm`` are its thicknesses from the old face out. Carbon sheet has none, and is drawn as a line."""
    x_mm, y_mm, t_mm = float(outline.width_mm) / 2, float(outline.depth_mm) / 2, sum(layers_mm)
    front: list[Part] = [box("retrofit", -x_mm - t_mm, x_mm + t_mm, *ends_mm, label)]
    front += [Size("below", either_side(x_mm, t_mm), ends_mm[0]), Size("right", [0, *ends_mm], x_mm + t_mm)]
    if not t_mm:
        return Views(front, [outline_mark(outline, "retrofit", label, filled=False)])
    rings = [outline_mark(grown(outline, t_mm), "retrofit", label)]
    rings += [outline_mark(grown(outline, inner_mm), "retrofit") for inner_mm in layers_mm[:-1]]
    sizes = [
        Size("below", either_side(x_mm, *layers_mm), -y_mm - t_mm),
        Size("below", either_side(x_mm + t_mm), -y_mm - t_mm),
        Size("left", either_side(y_mm, t_mm), -x_mm - t_mm),
        Size("left", either_side(y_mm + t_mm), -x_mm - t_mm),
    ]
    return Views(front, sizes, rings)


def anchors(x_mm: Sequence[float], y_mm: Sequence[float], bar: str, depth_mm: float, top_mm: float) -> Views:
    """Bars drilled into the footing at these points. The elevation has those of the near half."""
    if not x_mm:
        return Views()
    label = Text("{}-{} drilled into the footing", "フーチング定着 {}-{}").format(len(x_mm), bar)
    near_mm = sorted({round(x) for x, y in zip(x_mm, y_mm, strict=True) if y < 1} or {round(x_mm[0])})
    front = uprights("anchor", near_mm, -depth_mm, top_mm, label), Size("right", [-round(depth_mm), 0], near_mm[-1])
    return Views(front, [dots("anchor", x_mm, y_mm, label)])


def cage(
    outline: Outline, ends_mm: tuple[float, float], design: Design, inset_mm: float, hinge_mm: float = 0.0
) -> tuple[Views, list[float], list[float]]:
    """The bars and ties of a jacket of concrete or mortar, and where its vertical bars stand."""
    out_mm, pitch_mm, tie = design["thickness_mm"] - inset_mm, design["tie_spacing_mm"], design["tie"]
    ring, hoop = (grown(outline, out_mm + n * (bars.size_mm(design["bar"]) + bars.size_mm(tie)) / 2) for n in (0, 1))
    x_mm, y_mm = drafting.round_outline(ring, int(perimeter_mm(ring) / design["bar_spacing_mm"] + 1e-9))
    label = Text("new bars {} @{:g}", "補強軸方向鉄筋 {} @{:g}").format(design["bar"], design["bar_spacing_mm"])
    half_mm, hoop_mm = float(ring.width_mm) / 2, float(hoop.width_mm) / 2
    at_mm = drafting.ends_of_run(*ends_mm, pitch_mm)
    front: list[Part] = [
        uprights("new_bar", [-half_mm, half_mm], *ends_mm, label),
        drafting.levels("tie", -hoop_mm, hoop_mm, at_mm, drafting.run_label(_HOOPS, tie, pitch_mm)),
    ]
    count, more = design.get("cross_ties", 0), design.get("hinge_ties", 0) if hinge_mm else 0
    ties = drafting.through(
        "tie", ring, count + more, Text("{} {} × {}", "{} {} × {}本").format(_TIES, tie, count + more)
    )
    above_mm = drafting.through("tie", ring, count).x[::2]
    points = [(x, z) for z in at_mm for x in (ties.x[::2] if z < hinge_mm else above_mm)]
    front.append(dots("tie", (x for x, _ in points), (z for _, z in points), Text("{} {}", "{} {}").format(_TIES, tie)))
    if more:
        text = Text("{} more cross ties at each level", "中間貫通鋼材を各段{}本追加する範囲").format(more)
        front += zone(half_mm, hinge_mm, text)
    hoops = outline_mark(hoop, "tie", Text("{} {} @{:g}", "{} {} @{:g}").format(_HOOPS, tie, pitch_mm), filled=False)
    cover = Size("above", [half_mm, half_mm + inset_mm], float(ring.depth_mm) / 2 - float(ring.radius_mm))
    return Views(front, [hoops, ties, dots("new_bar", x_mm, y_mm, label), cover]), x_mm, y_mm


def zone(half_mm: float, top_mm: float, label: Text) -> tuple[Mark, Size]:
    """A stretch from the footing up that has more of something."""
    return box("tie", -half_mm, half_mm, 0, round(top_mm), label), Size("right", [0, round(top_mm)], half_mm)
