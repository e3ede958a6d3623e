"""The diagnosis of an arch: its values, its table of demand over capacity, and what must be said of them."""

import math
from collections.abc import Iterator

import numpy as np

from pierfit.kernels.components.records import synthetic_notices
from pierfit.kernels.components.scope import BY_ANSWER
from pierfit.kernels.core.checks import TOLERANCE, Check, Rule
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import PARABOLA
from pierfit.kernels.mechanics.fibre_frame.elements import AXIAL
from pierfit.kernels.numerics.arrays import Array, Floats, Mask
from pierfit.kernels.piers.arch import coverage, notices
from pierfit.kernels.piers.arch.analyses import RUNS, Analysis, Run
from pierfit.kernels.piers.arch.capacity import Strengthening, shear_capacity_kn
from pierfit.kernels.piers.arch.keys import FINEST_MESH, GROUPS, USUAL_MESH, Arch, Group
from pierfit.kernels.piers.arch.shaking import Kind, MotionSet, Shaking, exceeds, shake
from pierfit.kernels.standards.road import arch_diagnosis, road_shear, torsion
from pierfit.kernels.standards.road.records import FITNESS

GAP_TITLE = Text("joint gap", "桁遊間")
REFINED_TITLE = Text("refined shear check of the rib", "アーチリブのせん断の詳細照査")
THIN_TITLE = Text("shear through the thickness", "厚さ方向のせん断")
_ONLY_REFINED = Text(
    "The rib fails the code's shear formula across the bridge, and passes only by the refined check. That plane model "
    "leaves out torsion, thin-way bending and load reversal, all of which flatter it. Confirm it with a solid model, "
    "as the arch paper does.",
    "アーチリブは橋軸直角方向のせん断耐力式を満たさず、詳細照査でのみ満足する。この平面モデルはねじり・"
    "厚さ方向の曲げ・正負交番載荷を無視しており危険側である。論文と同様に3次元モデルで確認すること。",
)
_UNCONVERGED = Text(
    "Bars yield, and their strain then grows as the mesh is refined, so that a finer one could fail them. Give "
    f"elements_per_member = {FINEST_MESH}.",
    "鉄筋が降伏しており、降伏後のひずみは要素を細かくするほど大きくなるため、細かい分割では満足しないおそれがある。"
    f"部材分割数（`elements_per_member`）を {FINEST_MESH} として解析すること。",
)


def kinds_of(arch: Arch, run: Run) -> Iterator[tuple[Kind, Text, Source]]:
    """The rows of a group in a run's table."""
    peak, strains = f"{arch.book[PARABOLA].peak_strain:g}", arch_diagnosis.STRAINS
    yield "bar", Text("bar strain over yield strain", "鉄筋の引張ひずみ／降伏ひずみ"), strains
    yield "concrete", Text(f"concrete strain over {peak}", f"コンクリートの圧縮ひずみ／{peak}"), strains
    yield "shear", Text("shear over capacity", "せん断力／せん断耐力"), road_shear.SHEAR
    if run != "long":
        source = torsion.YIELDING if run == "trans_nl" else torsion.ULTIMATE
        yield "torsion", Text("torque over its limit", "ねじりモーメント／限界値"), source


def joined(*texts: Text) -> Text:
    return Text(", ".join(text.en for text in texts), "・".join(text.ja for text in texts))


def diagnose(arch: Arch, added: Strengthening | None = None) -> Evaluation:
    """Every name is there whichever escalations were made, so that a sweep has the same ones throughout."""
    analysis = (shaking := shake(arch)).analysis
    found = Evaluation(_dead_load_values(analysis), basis=[arch_diagnosis.FRAME])
    _add_pushovers(found, analysis)
    worst = np.zeros(len(analysis.layout.group))
    for motions in shaking.sets:
        for run in RUNS:
            worst = np.maximum(worst, _add_table(found, shaking, run, motions, added))
        worst = np.maximum(worst, _add_other_checks(found, shaking, motions, added))
    if shaking.sets:
        found.basis.append(road_shear.CYCLIC)
        for number, member in enumerate(analysis.layout.members):
            found.values[f"{member.name}_ratio"] = worst[..., analysis.layout.member == number].max(axis=-1)
    found.open_items += coverage.open_items(arch, np.array([analysis.long_periods_s[0], analysis.trans_periods_s[0]]))
    found.open_items.append(OpenItem("shape", ("elements_per_member",), _UNCONVERGED, _mesh_may_flatter(shaking)))
    found.basis += [FITNESS] * any(arch.records.values())
    found.notices += synthetic_notices([*arch.type1_records, *arch.type2_records])
    found.notices += map(Notice, notices.cautions(arch, shaking, float(worst.max()) if worst.ndim == 1 else 0.0))
    return found


def allowed_strain(arch: Arch, group: Group) -> float:
    """Of a group's bars, over their yield strain."""
    return max(arch.book[arch_diagnosis.POST_BAR_STRAIN] / arch.yield_strain, 1.0) if group == "post" else 1.0


def _mesh_may_flatter(shaking: Shaking) -> bool:
    """Whether the bars hold, but would not if all their plastic strain gathered in an end section of the finest mesh.

    A mesh coarser than the default is tried on that one, as a blank is.
    """
    arch, own, most = shaking.analysis.arch, 0.0, 0.0
    runs: tuple[Run, ...] = ("long", shaking.across)
    for strains in (shaking.ratios(run, motions, "bar") for run in runs for motions in shaking.sets):
        finest = np.maximum(strains, 1 + (strains - 1) * FINEST_MESH / arch.elements_per_member)
        for group in GROUPS:
            own = max(own, float(shaking.of_group(strains, group)) / allowed_strain(arch, group))
            most = max(most, float(shaking.of_group(finest, group)) / allowed_strain(arch, group))
    return arch.elements_per_member >= USUAL_MESH and exceeds(most) and not exceeds(own)


def _dead_load_values(analysis: Analysis) -> dict[str, Array]:
    layout = analysis.layout
    values = {
        "weight_kn": layout.weight_kn_per_m @ layout.length_m,
        "thrust_kn": analysis.thrust_kn,
        "springing_axial_kn": analysis.dead_forces[layout.first("rib"), AXIAL],
        "dead_crown_mm": analysis.dead_crown_mm,
        "long_period_s": analysis.long_periods_s[0],
        "long_period2_s": analysis.long_periods_s[1],
        "trans_period_s": analysis.trans_periods_s[0],
    }
    each = {f"torsion_{name}": column for name, column in analysis.torsion._asdict().items()}
    for run in ("long", "trans"):
        each[f"{run}_shear_kn"] = shear_capacity_kn(analysis.arch, layout.sections, 2, wide=run == "trans")
    values |= {f"{group}_{name}": column[layout.first(group)] for group in GROUPS for name, column in each.items()}
    return {name: float(value) for name, value in values.items()}


def _add_pushovers(found: Evaluation, analysis: Analysis) -> None:
    needed = analysis.least_yield_coefficient
    for run, pushover in analysis.pushovers.items():
        group = None if pushover.element is None else analysis.layout.group[pushover.element]
        found.values[f"{run}_yield_coefficient"] = coefficient = float(pushover.coefficient[-1])
        found.values[f"{run}_yield_crown_mm"] = float(pushover.crown_mm[-1])
        found.values[f"{run}_yield_group"] = math.nan if group is None else list(GROUPS).index(group) + 1.0
        title = joined(RUNS[run], Text("yield coefficient", "降伏震度"))
        if group is not None:
            en, ja = GROUPS[group]
            title = Text(f"{title.en} (first yield in the {en})", f"{title.ja}（{ja}が先に降伏）")
        rule = Rule(title, arch_diagnosis.PUSHOVER, at_least=True)
        found.checks.append(Check(f"{run}_yield", rule, needed, coefficient))


def _add_table(
    found: Evaluation, shaking: Shaking, run: Run, motions: MotionSet, added: Strengthening | None
) -> Floats:
    """One run under one set of motions. Gives each element's largest ratio in the checks that count."""
    prefix, layout, arch = f"{run}_{motions.name}", shaking.analysis.layout, shaking.analysis.arch
    counts = run in ("long", shaking.across)
    responses = shaking.responses(run, motions) if counts or run == "trans" else []
    found.values[f"{prefix}_crown_mm"] = float(np.mean([one.crown_mm for one in responses])) if responses else math.nan
    worst, kinds = np.zeros(len(layout.group)), list(kinds_of(arch, run))
    tables = {kind: shaking.ratios(run, motions, kind, added) for kind, _, _ in kinds if responses}
    for group, place in GROUPS.items():
        for kind, title, source in kinds:
            ratio = shaking.of_group(tables[kind], group) if responses else np.array(math.nan)
            allowed = allowed_strain(arch, group) if kind == "bar" else 1.0
            refined = (group, kind) == ("rib", "shear") and run != "long" and is_refined(shaking, motions, added)
            own_source = added.source if added and kind == "shear" and group in added.groups else source
            rule = Rule(joined(RUNS[run], motions.title, place, title), own_source)
            found.values[f"{prefix}_{group}_{kind}_ratio"] = ratio[()]
            applies = counts and np.logical_not(refined)
            found.checks.append(Check(f"{prefix}_{group}_{kind}", rule, ratio[()], allowed, applies))
            if counts:
                each, ratio = tables[kind].mean(axis=-2) * (layout.group == group), ratio[..., None]
                # Records may peak in different elements. The drawing must not look better than the table for that.
                each = np.where(each >= each.max(axis=-1, keepdims=True) * (1 - 1e-12), ratio, each)
                if np.any(refined):
                    each = np.where(
                        np.asarray(refined)[..., None], each * refined_ratio(shaking, motions) / ratio, each
                    )
                worst = np.maximum(worst, each / allowed)
    return worst


def is_refined(shaking: Shaking, motions: MotionSet, added: Strengthening | None) -> Mask:
    """Whether the rib fails the code's formula across the bridge, so that the refined check takes its place.

    That check is always of the bare rib.
    """
    if motions.name not in shaking.refined:
        return False
    return ~(shaking.of_group(shaking.ratios(shaking.across, motions, "shear", added), "rib") <= 1 + TOLERANCE)


def refined_ratio(shaking: Shaking, motions: MotionSet) -> float:
    return shaking.analysis.arch.book[arch_diagnosis.LEAST_REFINED_FACTOR] / max(shaking.refined[motions.name], 1e-6)


def _add_other_checks(found: Evaluation, shaking: Shaking, motions: MotionSet, added: Strengthening | None) -> Floats:
    """The gap, the refined check and the shear through the thickness. Gives each element's ratio in the last."""
    name, gap_mm = motions.name, shaking.analysis.arch.joint_gap_mm
    outward_mm = float(np.mean([response.outward_mm for response in shaking.responses("long", motions)]))
    found.values[f"long_{name}_gap_ratio"] = outward_mm / gap_mm
    found.values[f"{name}_refined_shear_factor"] = factor = shaking.refined.get(name, math.nan)
    gap = Rule(joined(RUNS["long"], motions.title, GAP_TITLE), arch_diagnosis.GAP, "mm")
    refined = Rule(joined(motions.title, REFINED_TITLE), arch_diagnosis.REFINED, at_least=True)
    least = shaking.analysis.arch.book[arch_diagnosis.LEAST_REFINED_FACTOR]
    found.checks.append(Check(f"long_{name}_gap", gap, outward_mm, gap_mm))
    found.checks.append(
        Check(f"{name}_refined_shear", refined, least, factor, used := is_refined(shaking, motions, added))
    )
    if factor > 0 and not exceeds(least / factor):
        found.open_items.append(OpenItem("shear", BY_ANSWER, _ONLY_REFINED, used))
    # Cracks lengthen the members, which bends them the thin way too. That shear must hold as well.
    thin = shaking.ratios(shaking.across, motions, "thin_shear", added)
    ratio = np.max([shaking.of_group(thin, group) for group in GROUPS], axis=0)
    across = Text("across", "橋軸直角方向")
    rule = Rule(joined(across, motions.title, THIN_TITLE), added.source if added else road_shear.SHEAR, limit=True)
    found.checks.append(Check(f"trans_{motions.name}_thin_shear", rule, ratio, 1.0))
    return np.asarray(thin.mean(axis=-2))
