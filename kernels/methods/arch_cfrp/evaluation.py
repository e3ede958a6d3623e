"""The diagnosis of an arch again, from the same histories, with the shear that hoops of sheet carry."""

from collections.abc import Iterator

import numpy as np

from pierfit.kernels.components.scope import BY_ANSWER
from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_ARCH
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import carbon
from pierfit.kernels.methods.arch_cfrp import bill
from pierfit.kernels.methods.arch_cfrp.variables import WRAPPED
from pierfit.kernels.numerics.arrays import Array, Floats, Mask
from pierfit.kernels.piers.arch.analyses import Run
from pierfit.kernels.piers.arch.capacity import Strengthening, shear_capacity_kn, web
from pierfit.kernels.piers.arch.evaluation import diagnose, is_refined, refined_ratio
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.piers.arch.layout import Layout, rib_height_m, rib_thickness_mm
from pierfit.kernels.piers.arch.shaking import Kind, Shaking, shake
from pierfit.kernels.standards.road import road_shear

# fmt: off
HOOPS = OUR_ARCH.rule("sheet_shear", ASSUMED,
    "Ps with two legs of sheet as ties, over no more than the member's clear length, and below web crushing",
    "シート2面を帯鉄筋とみなした Ps（部材の内のり長さまでを考慮し、斜め圧縮破壊耐力以下）")
WIDEST = HOOPS.constant("sheet_widest", 3.0,
    "a member's width over its thickness, beyond which legs at its edges may not serve its middle",
    "両側面のシートが幅の中央まで有効とみなせる、部材の幅と厚さの比")
# fmt: on
_NO_HISTORY = Text(
    "With no record and no pulse there is no shear to size the sheet for.",
    "地震波も正弦波も入力されていないため、シートを設計するせん断力がない。",
)


def clear_mm(layout: Layout) -> Floats:
    """For each element, the length that a crack can cross: a post's between rib and deck, or else half the span."""
    arch, x_m = layout.arch, layout.ends_m[:, 0, 0]
    post_mm = 1e3 * (arch.rise_m + arch.deck_offset_m - rib_height_m(arch, x_m))
    post_mm -= (arch.deck_thickness_mm + rib_thickness_mm(arch, x_m)) / 2
    return np.where(layout.group == "post", np.maximum(post_mm, 0.0), 1e3 * arch.span_m / 2)


def _force_n_per_mm(arch: Arch, designs: Designs, group: Group) -> Array:
    return 2 * designs[f"{group}_layers"] * carbon.ply_mm(designs["sheet_g_m2"]) * carbon.design_mpa(arch.book)


def strengthening(layout: Layout, designs: Designs) -> Strengthening:
    arch, length_mm = layout.arch, clear_mm(layout)
    force = sum(np.asarray(_force_n_per_mm(arch, designs, one))[..., None] * (layout.group == one) for one in WRAPPED)
    depths_mm = (web(arch, layout.sections, wide=wide)[1] for wide in (False, True))
    thin_kn, wide_kn = (np.asarray(road_shear.tie_shear_n(arch.book, force, d, length_mm)) / 1e3 for d in depths_mm)
    return Strengthening(thin_kn, wide_kn, HOOPS, WRAPPED)


def _shear_ratios(shaking: Shaking, added: Strengthening | None, group: Group) -> tuple[Array, Array]:
    """The largest in the checks that count: through the thickness, and of all."""
    thin: Array = 0.0
    wide: Array = 0.0
    for motions in shaking.sets:
        ways: list[tuple[Run, Kind]] = [("long", "shear"), (shaking.across, "thin_shear"), (shaking.across, "shear")]
        along, bent, across = (shaking.of_group(shaking.ratios(run, motions, kind, added), group) for run, kind in ways)
        if group == "rib" and np.any(refined := is_refined(shaking, motions, added)):
            across = np.where(refined, refined_ratio(shaking, motions), across)
        thin, wide = np.maximum(thin, np.maximum(along, bent)), np.maximum(wide, across)
    return thin, np.maximum(thin, wide)


def evaluate(arch: Arch, designs: Designs) -> Evaluation:
    layout = (shaking := shake(arch)).analysis.layout
    found = diagnose(arch, added := strengthening(layout, designs))
    capacities_kn = {
        way: shear_capacity_kn(arch, layout.sections, 2, wide=way == "trans", added=added) for way in ("long", "trans")
    }
    for group in WRAPPED:
        first, values = layout.first(group), found.values
        values[f"{group}_sheet_kn_per_m"] = _force_n_per_mm(arch, designs, group)
        for way, sheet_kn in ("long", added.thin_kn), ("trans", added.wide_kn):
            values[f"{group}_{way}_sheet_kn"] = sheet_kn[..., first]
            values[f"{group}_{way}_wrapped_shear_kn"] = capacities_kn[way][..., first]
        if shaking.sets:
            bare_thin, values[f"{group}_bare_shear_ratio"] = _shear_ratios(shaking, None, group)
            values[f"{group}_shear_ratio"] = _shear_ratios(shaking, added, group)[1]
            if bare_thin > 1 + TOLERANCE:
                found.open_items += _wide_items(layout, group, designs[f"{group}_layers"] > 0)
    found.notices.append(Notice(_NO_HISTORY, not shaking.sets))
    if added.thin_kn.ndim == 1 and shaking.sets:  # one design, which has its own figures
        found.notices += map(Notice, _what_remains(found, designs))
    found.quantities = bill.quantities(layout, designs)
    return found


def _wide_items(layout: Layout, group: Group, wrapped: Mask) -> Iterator[OpenItem]:
    aspect = float((layout.sections.width_mm / layout.sections.thickness_mm)[layout.group == group].max())
    if aspect > layout.arch.book[WIDEST]:
        en, ja = GROUPS[group]
        text = Text(
            f"Shear through the thickness of the {en} needs the sheet, whose two legs lie {aspect:.0f} thicknesses "
            "apart. Show that they serve the middle of the width, or tie the sheet through the member.",
            f"{ja}の厚さ方向のせん断はシートに依存するが、両側面のシートは厚さの {aspect:.0f} 倍離れている。"
            "幅の中央まで有効であることを確認するか、貫通アンカーを設けること。",
        )
        yield OpenItem("anchorage", BY_ANSWER, text, wrapped)


def _what_remains(found: Evaluation, design: Designs) -> Iterator[Text]:
    if not (failed := [check for check in found.checks if check.applies and not check.holds(check.ratio)]):
        return
    before, after = (
        max(float(found.values[f"{one}_{name}"]) for one in WRAPPED) for name in ("bare_shear_ratio", "shear_ratio")
    )
    failed.sort(key=lambda check: -float(check.ratio))
    names = ", ".join(f"{check.name} ({float(check.ratio):.2f})" for check in failed)
    titles = "、".join(f"{check.rule.title.ja}（{float(check.ratio):.2f}）" for check in failed)
    posts, rib, weight = (f"{float(design[name]):g}" for name in ("post_layers", "rib_layers", "sheet_g_m2"))
    sheet = Text(
        f"Sheet of {weight} g/m² (plies: {posts} on the posts, {rib} on the rib)",
        f"{weight} g/m² のシート（支柱 {posts} 層、アーチリブ {rib} 層）",
    )
    if after > 1 + TOLERANCE:
        en = f"{sheet.en} does not cure shear in the posts and the rib, which is at {after:.2f}."
        ja = f"{sheet.ja}では、支柱とアーチリブのせん断を満足しない（照査比 {after:.2f}）。"
        yield Text(f"{en} The arch fails {names}.", f"{ja}満足しない照査: {titles}。")
        return
    if before > 1 + TOLERANCE:
        en = f"{sheet.en} cures shear in the posts and the rib, from {before:.2f} to {after:.2f}."
        ja = f"{sheet.ja}で、支柱とアーチリブのせん断は満足する（照査比 {before:.2f} → {after:.2f}）。"
    else:
        en, ja = "Shear in the posts and the rib needs no sheet.", "支柱とアーチリブのせん断にシートは不要である。"
    yield Text(f"{en} What remains needs another remedy: {names}.", f"{ja}次の照査には別の対策を要する: {titles}。")
