"""Drawings of an arch, with its members coloured by ratio, and its pushover curves."""

from collections.abc import Iterator, Mapping

import numpy as np

from pierfit.kernels.components.drafting import (
    Part,
    Size,
    circle,
    dots,
    drafted,
    either_side,
    levels,
    uprights,
)
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.arch.analyses import RUNS
from pierfit.kernels.piers.arch.capacity import section_of
from pierfit.kernels.piers.arch.evaluation import joined
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.piers.arch.layout import Member, members_of, rib_thickness_mm
from pierfit.kernels.piers.arch.shaking import shake

_CROWN = Text("the crown's displacement (mm)", "クラウン部の水平変位 (mm)")


def elevation(arch: Arch, values: Mapping[str, float]) -> Figure:
    members = sorted(members_of(arch), key=lambda member: member.group != "post")  # rib and deck cover the posts' ends
    areas, labels = [], []
    for member in members:
        ratio = values.get(f"{member.name}_ratio")
        areas.append(Mark("area", "existing", *outline(arch, member), ratio=ratio))
        if ratio is not None:
            count, gap_m = len(member.points_m), arch.span_m / 40
            middle_m = member.points_m[[(count - 1) // 2, count // 2]].mean(axis=0)
            aside_m = {
                "rib": (0, -1.7 * gap_m - arch.rib_thickness_mm / 2e3),
                "deck": (0, gap_m + arch.deck_thickness_mm / 2e3),
                "post": (np.sign(middle_m[0]) * (1.5 * gap_m + arch.post_thickness_mm / 2e3), 0),
            }
            x_m, z_m = (middle_m + aside_m[member.group]).tolist()
            labels.append(Mark("text", "guide", [x_m], [z_m], Text(f"{ratio:.2f}", f"{ratio:.2f}")))
    title = Text("elevation, with each member's largest ratio", "側面図（部材ごとの照査比の最大）")
    return drafted(title if labels else Text("elevation", "側面図"), [*areas, *labels, *sizes(arch)], "m")


def sizes(arch: Arch) -> list[Size]:
    """Of its elevation, between the members' axes."""
    half_m, deck_m = arch.span_m / 2, arch.rise_m + arch.deck_offset_m
    return [Size("below", either_side(half_m, arch.side_span_m), 0), Size("left", [0, arch.rise_m, deck_m], -half_m)]


def outline(arch: Arch, member: Member) -> tuple[list[float], list[float]]:
    x_m, thickness_mm = member.points_m[:, 0], section_of(arch, member.group).thickness_mm
    if member.group == "rib":
        slope = -8 * arch.rise_m * x_m / arch.span_m**2
        half_m = np.array([-slope, np.ones_like(slope)]) * rib_thickness_mm(arch, x_m) / 2e3 / np.hypot(1, slope)
    else:
        half_m = np.array([[0], [1]] if member.group == "deck" else [[1], [0]]) * thickness_mm / 2e3
    x_m, z_m = np.hstack([member.points_m.T + half_m, (member.points_m.T - half_m)[:, ::-1]])
    return x_m.tolist(), z_m.tolist()


def sections(arch: Arch, wraps: Mapping[Group, Text] | None = None) -> Figure:
    """``wraps`` names what is wrapped round each group."""
    marks, widths, bottom_mm = list[Part](), dict[float, Size](), 0.0
    titles = GROUPS | {"rib": Text("rib, at the springing", "アーチリブ（スプリンギング部）")}
    for name in ("rib", "post", "deck"):
        section = section_of(arch, name)
        half_mm, top_mm, c_mm = section.width_mm / 2, bottom_mm + section.thickness_mm, arch.bar_depth_mm
        marks.append(box("existing", -half_mm, half_mm, bottom_mm, top_mm))
        if wraps and name in wraps:
            out_mm = section.width_mm / 200  # so that it shows
            _, _, x_mm, z_mm, *_ = box(
                "retrofit", -half_mm - out_mm, half_mm + out_mm, bottom_mm - out_mm, top_mm + out_mm
            )
            marks.append(Mark("line", "retrofit", [*x_mm, x_mm[0]], [*z_mm, z_mm[0]], wraps[name]))
        for void in range(int(section.voids)):  # where they lie across the width is of no account to the analysis
            centre_mm = section.width_mm * (void + 0.5) / section.voids - half_mm, (bottom_mm + top_mm) / 2
            label = Text("voids φ{:g} (places indicative)", "中空部 φ{:g}（位置は参考）").format(
                section.void_diameter_mm
            )
            marks.append(circle("indicative", section.void_diameter_mm / 2, None if void else label, centre_mm))
        faces_mm, inner_mm = [bottom_mm + c_mm, top_mm - c_mm], half_mm - c_mm
        legs_mm = np.linspace(-inner_mm, inner_mm, max(int(section.tie_legs), 2)).round().tolist()
        steel = getattr(arch, f"{name}_bars"), getattr(arch, f"{name}_tie"), section.tie_spacing_mm
        label = Text("{}: {}, ties {} @{:g}", "{}: {}、帯鉄筋 {} @{:g}").format(GROUPS[name], *steel)
        y_mm = np.linspace(-inner_mm, inner_mm, int(section.face_bars)).tolist()
        marks += [uprights("bar", legs_mm, faces_mm[0], faces_mm[1]), levels("bar", -inner_mm, inner_mm, faces_mm)]
        marks.append(dots("bar", y_mm * 2, np.repeat(faces_mm, len(y_mm)).tolist(), label))
        marks.append(
            Size("left" if name == "post" else "right", [bottom_mm, top_mm], half_mm * (-1 if name == "post" else 1))
        )
        widths.setdefault(section.width_mm, Size("below" if name == "rib" else "above", [-half_mm, half_mm], bottom_mm))
        marks.append(Mark("text", "guide", [0.0], [bottom_mm - arch.rib_width_mm / 17], titles[name]))
        bottom_mm = top_mm + arch.rib_width_mm / 8
    return drafted(Text("sections", "断面図"), [*marks, *widths.values()])


def pushover_curves(arch: Arch) -> Figure:
    pushovers = shake(arch).analysis.pushovers.items()
    marks = [Mark("line", "series", p.crown_mm.tolist(), p.coefficient.tolist(), RUNS[run]) for run, p in pushovers]
    ends_mm, coefficients = [mark.x[-1] for mark in marks], [mark.y[-1] for mark in marks]
    needed = shake(arch).analysis.least_yield_coefficient
    marks.append(Mark("points", "capacity", ends_mm, coefficients, Text("first yield", "初降伏")))
    marks.append(Mark("line", "demand", [0.0, max(ends_mm)], [needed] * 2, Text("least allowed", "降伏震度の下限値")))
    return Figure(Text("pushovers", "プッシュオーバー解析"), _CROWN, Text("seismic coefficient", "水平震度"), marks)


def histories(arch: Arch) -> Iterator[Figure]:
    """For each set of motions and each direction, the record that moves the crown most."""
    shaking = shake(arch)
    for motions in shaking.sets:
        marks = []
        for run in ("long", shaking.across):
            worst = max(shaking.responses(run, motions), key=lambda response: response.crown_mm)
            time_s, crown_mm = worst.curve.round(3).tolist()
            marks.append(Mark("line", "series", time_s, crown_mm, RUNS[run]))
        title = joined(motions.title, Text("the largest response", "最大応答の時刻歴"))
        yield Figure(title, Text("time (s)", "時刻 (s)"), _CROWN, marks)
