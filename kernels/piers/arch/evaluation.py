"""The diagnosis of an arch: its values, its table of demand over limit, and what must be said of them."""

import math

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.records import synthetic_notices
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import ARCH_PAPER, OUR_ARCH
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.fibre_frame.state import AXIAL
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.arch import cautions
from pierfit.kernels.piers.arch.analyses import RUNS, Analysis, Run
from pierfit.kernels.piers.arch.keys import GROUPS, POST, RIB, Arch
from pierfit.kernels.piers.arch.limits import shear_capacity_kn
from pierfit.kernels.piers.arch.shaking import MotionSet, Shaking, shake
from pierfit.kernels.standards.road import road_shear, torsion

FRAME = ARCH_PAPER.worded(
    "frame",
    ASSUMED,
    "arch paper 3.1; the frame's geometry, mesh and cyclic laws are our own",
    "アーチ橋論文 3.1; 骨組の形状・要素分割・履歴則は独自に設定",
)
PUSHOVER = ARCH_PAPER.cite("3.2")
STRAINS = ARCH_PAPER.cite("3.3, table 5")
GAP = ARCH_PAPER.cite("3.3, table 6")
REFINED = OUR_ARCH.worded(
    "refined",
    ASSUMED,
    "a plane strip by the modified compression field theory, for arch paper 5",
    "アーチ橋論文 5章に代わる、修正圧縮場理論による平面モデル",
)

LEAST_YIELD_COEFFICIENT = 0.4
POST_BAR_STRAIN = 0.0025
LEAST_REFINED_FACTOR = 1.2

KINDS = {
    "bar": Text("bar strain over yield strain", "鉄筋の引張ひずみ／降伏ひずみ"),
    "concrete": Text("concrete strain over 0.002", "コンクリートの圧縮ひずみ／0.002"),
    "shear": Text("shear over capacity", "せん断力／せん断耐力"),
    "torsion": Text("torque over its limit", "ねじりモーメント／限界値"),
}
GAP_TITLE = Text("joint gap", "桁遊間")
REFINED_TITLE = Text("refined shear check of the rib", "アーチリブのせん断の詳細照査")


def kinds_of(run: Run) -> list[str]:
    return [kind for kind in KINDS if (run, kind) != ("long", "torsion")]


def source_of(run: Run, kind: str) -> Source:
    twist = torsion.YIELDING if run == "trans_nl" else torsion.ULTIMATE
    return {"shear": road_shear.SHEAR, "torsion": twist}.get(kind, STRAINS)


def joined(*texts: Text) -> Text:
    return Text(", ".join(text.en for text in texts), "・".join(text.ja for text in texts))


def diagnose(arch: Arch) -> Evaluation:
    """Every name is there whichever escalations were made, so that a sweep has the same ones throughout."""
    shaking = shake(arch)
    analysis = shaking.analysis
    found = Evaluation(_dead_load_values(analysis), basis=[FRAME])
    _add_pushovers(found, analysis)
    worst = np.zeros(len(analysis.layout.group))
    for motions in shaking.sets:
        for run in RUNS:
            worst = np.maximum(worst, _add_table(found, shaking, run, motions))
        _add_gap_and_refined(found, shaking, motions)
        worst = np.maximum(worst, _add_thin_shear(found, shaking, motions))
    if shaking.sets:
        found.basis.append(road_shear.CYCLIC)
        for number, member in enumerate(analysis.layout.members):
            found.values[f"{member.name}_ratio"] = float(worst[analysis.layout.member == number].max())
    if lack := cautions.lacking_evidence(arch):
        found.inconclusive = lack
        found.notices.append(Notice(lack))
    found.notices += synthetic_notices([*arch.type1_records, *arch.type2_records])
    found.notices += map(Notice, cautions.of(shaking, LEAST_REFINED_FACTOR))
    return found


def _dead_load_values(analysis: Analysis) -> dict[str, float]:
    layout = analysis.layout
    values = {
        "weight_kn": layout.weight_kn_per_m @ layout.length_m,
        "thrust_kn": analysis.thrust_kn,
        "springing_axial_kn": analysis.dead_forces[0, AXIAL],
        "dead_crown_mm": analysis.dead_crown_mm,
        "long_period_s": analysis.long_periods_s[0],
        "long_period2_s": analysis.long_periods_s[1],
        "trans_period_s": analysis.trans_periods_s[0],
    }
    limits = {f"torsion_{name}": limit for name, limit in analysis.torsion._asdict().items()}
    limits |= {f"{run}_shear_kn": shear_capacity_kn(layout, 2, wide=run == "trans") for run in ("long", "trans")}
    for group, prefix in enumerate(GROUPS):
        values |= {f"{prefix}_{name}": limit[layout.group == group][0] for name, limit in limits.items()}
    return {name: float(value) for name, value in values.items()}


def _add_pushovers(found: Evaluation, analysis: Analysis) -> None:
    needed = LEAST_YIELD_COEFFICIENT * level2.region_factor(analysis.arch, 2)
    for run, pushover in analysis.pushovers.items():
        group = None if pushover.element is None else int(analysis.layout.group[pushover.element])
        found.values[f"{run}_yield_coefficient"] = coefficient = float(pushover.coefficient[-1])
        found.values[f"{run}_yield_crown_mm"] = float(pushover.crown_mm[-1])
        found.values[f"{run}_yield_group"] = math.nan if group is None else group + 1.0
        title = joined(RUNS[run], Text("yield coefficient", "降伏震度"))
        if group is not None:
            first = list(GROUPS.values())[group]
            title = Text(f"{title.en} (first yield in the {first.en})", f"{title.ja}（{first.ja}が先に降伏）")
        found.checks.append(Check(f"{run}_yield", Rule(title, PUSHOVER), needed, coefficient))


def _add_table(found: Evaluation, shaking: Shaking, run: Run, motions: MotionSet) -> Floats:
    """One run under one set of motions. Gives each element's largest ratio in the checks that count."""
    prefix, layout = f"{run}_{motions.name}", shaking.analysis.layout
    responses, counts = shaking.responses.get((run, motions.name)), run in ("long", shaking.across)
    found.values[f"{prefix}_crown_mm"] = float(np.mean([one.crown_mm for one in responses])) if responses else math.nan
    worst = np.zeros(len(layout.group))
    for group, (name, title) in enumerate(GROUPS.items()):
        for kind in kinds_of(run):
            ratio = shaking.ratio(run, motions, kind, group) if responses else math.nan
            limit = max(POST_BAR_STRAIN / layout.arch.yield_strain, 1.0) if (group, kind) == (POST, "bar") else 1.0
            refined = shaking.refined.get(motions.name) if (group, kind) == (RIB, "shear") and run != "long" else None
            rule = Rule(joined(RUNS[run], motions.title, title, KINDS[kind]), source_of(run, kind))
            found.values[f"{prefix}_{name}_{kind}_ratio"] = ratio
            found.checks.append(Check(f"{prefix}_{name}_{kind}", rule, ratio, limit, counts and refined is None))
            if counts:
                each = shaking.ratios(run, motions, kind).mean(axis=0) * (layout.group == group)
                # Records may peak in different elements. The drawing must not look better than the table for that.
                each[each >= each.max() * (1 - 1e-12)] = ratio
                if refined is not None:
                    each *= LEAST_REFINED_FACTOR / max(refined, 1e-6) / ratio
                worst = np.maximum(worst, each * (layout.group == group) / limit)
    return worst


def _add_gap_and_refined(found: Evaluation, shaking: Shaking, motions: MotionSet) -> None:
    name, gap_mm = motions.name, shaking.analysis.arch.joint_gap_mm
    outward_mm = float(np.mean([response.outward_mm for response in shaking.responses["long", name]]))
    found.values[f"long_{name}_gap_ratio"] = outward_mm / gap_mm
    found.values[f"{name}_refined_shear_factor"] = factor = shaking.refined.get(name, math.nan)
    gap = Rule(joined(RUNS["long"], motions.title, GAP_TITLE), GAP, "mm")
    refined = Rule(joined(motions.title, REFINED_TITLE), REFINED)
    found.checks.append(Check(f"long_{name}_gap", gap, outward_mm, gap_mm))
    found.checks.append(Check(f"{name}_refined_shear", refined, LEAST_REFINED_FACTOR, factor, name in shaking.refined))


def _add_thin_shear(found: Evaluation, shaking: Shaking, motions: MotionSet) -> Floats:
    """Cracks lengthen the members, which bends them the thin way too. That shear must hold as well."""
    ratio = max(shaking.ratio(shaking.across, motions, "thin_shear", group) for group in range(len(GROUPS)))
    title = joined(
        Text("across", "橋軸直角方向"), motions.title, Text("shear through the thickness", "厚さ方向のせん断")
    )
    found.checks.append(
        Check(f"trans_{motions.name}_thin_shear", Rule(title, road_shear.SHEAR, limit=True), ratio, 1.0)
    )
    return np.asarray(shaking.ratios(shaking.across, motions, "thin_shear").mean(axis=0))
