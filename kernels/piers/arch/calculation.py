"""The calculation sheet of an arch."""

from collections.abc import Iterator

from pierfit.kernels.core.explain import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.arch.analyses import RUNS, Run
from pierfit.kernels.piers.arch.evaluation import (
    FRAME,
    GAP,
    GAP_TITLE,
    KINDS,
    PUSHOVER,
    REFINED,
    REFINED_TITLE,
    joined,
    kinds_of,
    source_of,
)
from pierfit.kernels.piers.arch.keys import GROUPS, Arch
from pierfit.kernels.piers.arch.layout import members_of
from pierfit.kernels.piers.arch.shaking import MotionSet, motion_sets
from pierfit.kernels.standards.road import road_shear, torsion

# fmt: off
_DEAD: list[StepRow] = [
    ("weight_kn", "weight", "総重量", "W", "Σ (24.5 A + {w=pier.deck_load_kn_per_m} on the deck) × length", FRAME),
    ("thrust_kn", "thrust under dead load", "死荷重時の水平反力", "H", "the frame under its weight", FRAME),
    ("springing_axial_kn", "the rib's axial force at the springing", "スプリンギング部の死荷重軸力", "N",
     "the frame under its weight", FRAME),
    ("dead_crown_mm", "the crown's sag", "クラウン部の死荷重たわみ", "δd", "the frame under its weight", FRAME),
    ("long_period_s", "first period along the bridge", "橋軸方向の1次固有周期", "T1", "unloaded and uncracked", FRAME),
    ("long_period2_s", "second period along it", "橋軸方向の2次固有周期", "T2", "unloaded and uncracked", FRAME),
    ("trans_period_s", "first period across", "橋軸直角方向の1次固有周期", "T1", "unloaded and uncracked", FRAME),
]
_PUSHOVER: list[StepRow] = [
    ("yield_coefficient", "yield coefficient", "降伏震度", "ky",
     "k at which the first bar reaches fy / Es, each node being pushed with k times its weight", PUSHOVER),
    ("yield_crown_mm", "the crown's displacement then", "降伏時のクラウン部変位", "δy", "δ({ky=@yield_coefficient})",
     PUSHOVER),
    ("yield_group", "first to yield: rib (1), deck (2) or posts (3)",
     "先に降伏する部材: アーチリブ(1)・補剛桁(2)・支柱(3)", "", "at {ky=@yield_coefficient}", PUSHOVER),
]
# fmt: on


def steps(arch: Arch) -> Iterator[Step]:
    yield from steps_at("", None, _DEAD)
    for name, title in GROUPS.items():
        first = (
            Text("lowest left element", "左端最下部の要素")
            if name == "post"
            else Text("leftmost element", "左端の要素")
        )
        yield from steps_at(f"{name}_", joined(title, first), _limits(arch, name))
    for run, title in RUNS.items():
        yield from steps_at(f"{run}_", title, _PUSHOVER)
    for motions in motion_sets(arch):
        for run, title in RUNS.items():
            yield from steps_at(f"{run}_{motions.name}_", joined(title, motions.title), _table(run, motions))
        factor = f"{_mean(motions)}peak λ of the unrolled rib under dead + λ (the worst instant − dead)"
        yield Step(f"{motions.name}_refined_shear_factor", joined(motions.title, REFINED_TITLE), "λ", factor, REFINED)
    for member in members_of(arch):
        en, ja = member.title
        title = Text(f"{en}: largest ratio", f"{ja}: 照査値の最大")
        yield Step(f"{member.name}_ratio", title, "", "the largest in the time histories that count", FRAME)


def _limits(arch: Arch, name: str) -> list[StepRow]:
    b, s, ah = f"{{b=pier.{name}_width_mm}}", f"{{s=pier.{name}_tie_spacing_mm}}", f"A({{tie=pier.{name}_tie}})"
    c, group = "{c=pier.bar_depth_mm}", arch.group(name)
    fc = "{fc=pier.post_concrete_mpa}" if name == "post" and arch.post_concrete_mpa else "{fc=pier.concrete_mpa}"
    core = f"bt = {b} − 2 × {c}, ht = h − 2 × {c}"
    ties = f"{ah} fy de / (1.15 × {s})"
    thin_web = f"({b} − {{n=pier.deck_voids}} × {{dv=pier.deck_void_diameter_mm}})" if group.voids else b
    # fmt: off
    return [
        ("torsion_crack_knm", "cracking torque", "ねじりひび割れ耐力", "Mtc",
         f"β √(1 + σn / (1.5 ft)) Kt ft; ft = 0.23 × {fc}^(2/3)", torsion.CRACKING),
        ("torsion_yield_knm", "yield torque", "ねじり降伏耐力", "Mty",
         f"(1.35 × {'t / h' if group.voids else '0.5'} + 0.81) × {{Mtc=@torsion_crack_knm}}", torsion.YIELDING),
        ("torsion_ultimate_knm", "the code's ultimate torque", "ねじり終局耐力", "Mtu",
         f"min(Kt min({fc} / 7.5, 6), 1.6 bt ht {ah} fy / {s}, 0.8 bt ht Al fy / (bt + ht)); {core}", torsion.ULTIMATE),
        ("torsion_stiffness_ratio", "torsional stiffness once cracked", "ねじりの2次剛性比", "K2/K1",
         f"0.0339 × 100 × 2 (bt + ht) {ah} / ({s} × A)", torsion.STIFFNESS),
        ("long_shear_kn", "shear capacity through the thickness, type 2", "厚さ方向のせん断耐力（タイプII）", "Ps",
         f"0.8 ce cpt τc({fc}) × {thin_web} × de + {{legs=pier.{name}_tie_legs}} × {ties}; de = h − {c}",
         road_shear.SHEAR),
        ("trans_shear_kn", "shear capacity across the width, type 2", "幅方向のせん断耐力（タイプII）", "Ps",
         f"0.8 ce cpt τc({fc}) × {'2 t' if group.voids else 'h'} de + 2 × {ties}; de = {b} − {c}", road_shear.SHEAR),
    ]
    # fmt: on


def _mean(motions: MotionSet) -> str:
    return f"mean over {len(motions.records)} records of the " if len(motions.records) > 1 else ""


def _table(run: Run, motions: MotionSet) -> Iterator[StepRow]:
    peak = f"{_mean(motions)}peak"
    yield "crown_mm", "the crown's displacement", "クラウン部の最大変位", "δ", f"{peak}, from the ground", FRAME
    formulas = {
        "bar": "tensile strain of a bar / (fy / Es)",
        "concrete": "compressive strain at a corner / 0.002",
        "shear": f"shear / Ps, with cc = {road_shear.CYCLIC_FACTOR.value[motions.motion_type]:g}",
        "torsion": f"torque / {'Mty' if run == 'trans_nl' else 'Mtu'}",
    }
    for name, group in GROUPS.items():
        for kind in kinds_of(run):
            en, ja = joined(group, KINDS[kind])
            yield f"{name}_{kind}_ratio", en, ja, "", f"{peak} {formulas[kind]}", source_of(run, kind)
    if run == "long":
        yield "gap_ratio", *GAP_TITLE, "", f"{peak} outward movement of a deck end / {{gap=pier.joint_gap_mm}}", GAP
