"""Drawings of a stem, to which a method adds its own parts. An outline's depth runs along the bridge."""

from collections.abc import Sequence

from pierfit.kernels.components.drafting import Part, Size, drafted, ends_of_run, levels, run_label, uprights
from pierfit.kernels.components.stem.keys import SolidStem, Stem
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.outlines import Outline

EXISTING_PIER, HOOPS = Text("pier", "既設橋脚"), Text("hoops", "帯鉄筋")
FRONT, SIDE = Text("front elevation", "正面図"), Text("side elevation", "側面図")
_FOOTING = Text("footing", "フーチング")
_CAP_ALONE = Text("cap: indicative, its size is not given", "はり（寸法の入力がなく、形状は参考）")
_BOTH = Text("cap and footing: indicative, unless dimensioned", "はり・フーチング（寸法のない形状は参考）")
#: Only so that the drawing looks like a pier: shares of its height, and the most in mm.
_OVERHANG, _THICKNESS, _CAP = (0.2, 2000.0), (0.18, 2000.0), (0.25, 2200.0)


def standing(pier: Stem, half_mm: float, parts: Sequence[Part], side: bool = False) -> Figure:
    """The ``parts`` of a stem of that half width, on its footing and under its cap."""
    height_mm, marks = pier.stem_height_mm, [one for one in parts if isinstance(one, Mark) and len(one.x)]
    overhang_mm, thickness_mm, cap_mm = (min(share * height_mm, most) for share, most in (_OVERHANG, _THICKNESS, _CAP))
    length_mm = getattr(pier, "footing_long_mm" if side else "footing_trans_mm", None)
    given_mm = getattr(pier, "footing_height_mm", None)
    reach_mm, lowest_mm = max(max(one.x) for one in marks), min(min(one.y) for one in marks)
    toe_mm = length_mm / 2 if length_mm else max(half_mm + overhang_mm, reach_mm + overhang_mm / 3)
    under_mm, known = -(given_mm or max(thickness_mm, -1.3 * lowest_mm)), bool(length_mm and given_mm)
    body = [box("footing" if known else "indicative", -toe_mm, toe_mm, under_mm, 0, _FOOTING if known else _BOTH)]
    if pier.buried_depth_mm:
        body.append(box("soil", -toe_mm, toe_mm, 0, pier.buried_depth_mm, Text("soil", "土被り")))
    if cap_mm := min(cap_mm, 0.85 * (pier.shear_span_mm - height_mm)):
        tip_mm = half_mm + cap_mm * (0.1 if side or half_mm > 0.35 * height_mm else 0.9)
        x, y = [half_mm, tip_mm, tip_mm], [height_mm, height_mm + cap_mm / 2, height_mm + cap_mm]
        body.append(
            Mark("area", "indicative", x + [-one for one in x[::-1]], y + y[::-1], _CAP_ALONE if known else None)
        )
    force = Mark("points", "demand", [0], [pier.shear_span_mm], Text("inertia force", "慣性力の作用位置"))
    sizes = [
        Size("left", [0, pier.buried_depth_mm], -toe_mm),
        Size("left", [-(given_mm or 0), 0, height_mm], -half_mm),
        Size("left", [0, pier.shear_span_mm], 0, "h="),
        Size("below", [-toe_mm, toe_mm] if length_mm else [0], under_mm),
    ]
    return drafted(SIDE if side else FRONT, [*body, *parts, force, *sizes])


def elevation(pier: SolidStem, outline: Outline, retrofit: Sequence[Part] = (), side: bool = False) -> Figure:
    """The face across the bridge, or the ``side`` face. Its width is dimensioned, unless a retrofit does so below."""
    half_mm, height_mm = float(outline.depth_mm if side else outline.width_mm) / 2, pier.stem_height_mm
    inner_mm = half_mm - pier.bar_depth_mm
    parts: list[Part] = [box("existing", -half_mm, half_mm, 0, height_mm, EXISTING_PIER)]
    parts.append(uprights("bar", [-inner_mm, inner_mm], 0, height_mm))
    tie, pitch_mm = getattr(pier, "tie", None), getattr(pier, "tie_spacing_mm", None)
    if tie and pitch_mm and not retrofit:
        parts.append(
            levels("bar", -inner_mm, inner_mm, ends_of_run(0, height_mm, pitch_mm), run_label(HOOPS, tie, pitch_mm))
        )
    parts += retrofit
    if not any(isinstance(one, Size) and one.side == "below" for one in retrofit):
        parts.append(Size("below", [-half_mm, half_mm], 0))
    if heights_mm := [cutoff.height_mm for cutoff in pier.cutoffs]:
        parts += [levels("guide", -half_mm, half_mm, heights_mm), Size("right", [0, *heights_mm], half_mm)]
    for n, cutoff in enumerate(() if side else pier.cutoffs, 1):
        label = Text(f"cut-off {n}: {cutoff.bars}", f"段落し{n}: {cutoff.bars}")
        parts.append(Mark("text", "guide", [0], [cutoff.height_mm], label))
    return standing(pier, half_mm, parts, side)


def section_sizes(outline: Outline, parts: Sequence[Part]) -> list[Size]:
    """Its width below it and its depth to the left, where the ``parts`` have no sizes of their own."""
    x_mm, y_mm = float(outline.width_mm) / 2, float(outline.depth_mm) / 2
    taken = {one.side for one in parts if isinstance(one, Size)}
    sizes = Size("below", [-x_mm, x_mm], -y_mm), Size("left", [-y_mm, y_mm], -x_mm)
    return [size for size in sizes if size.side not in taken]
