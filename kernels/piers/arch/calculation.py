"""The calculation of an arch."""

from collections.abc import Collection, Iterable, Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import PARABOLA, UNIT_WEIGHT_KN_M3
from pierfit.kernels.piers.arch.analyses import RUNS, Run
from pierfit.kernels.piers.arch.capacity import Section, torsion_shape, web
from pierfit.kernels.piers.arch.evaluation import GAP_TITLE, REFINED_TITLE, joined, kinds_of
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.piers.arch.layout import Layout
from pierfit.kernels.piers.arch.shaking import MotionSet, motion_sets
from pierfit.kernels.standards.road import road_shear, torsion
from pierfit.kernels.standards.road.arch_diagnosis import FRAME, GAP, PUSHOVER, REFINED

_WEIGHED = Text("the frame under its weight", "自重による骨組解析")
_UNLOADED = Text("unloaded and uncracked", "無載荷・全断面有効の固有値解析")
_AT_YIELD = Text("at {ky=@yield_coefficient}", "{ky=@yield_coefficient} のとき")
_LARGEST = Text("the largest in the time histories that count", "判定に用いる動的解析での最大値")
_FACTOR = Text(
    "peak λ of the unrolled rib under dead + λ (the worst instant − dead)",
    "展開したアーチリブに 死荷重 + λ（最不利時 − 死荷重）を載荷したときの最大の λ",
)

# fmt: off
_DEAD: list[StepRow] = [
    ("thrust_kn", "thrust under dead load", "死荷重時の水平反力", "H", _WEIGHED, FRAME),
    ("springing_axial_kn", "the rib's axial force at the springing", "スプリンギング部の死荷重軸力", "N",
     _WEIGHED, FRAME),
    ("dead_crown_mm", "the crown's sag", "クラウン部の死荷重たわみ", "δd", _WEIGHED, FRAME),
    ("long_period_s", "first period along the bridge", "橋軸方向の1次固有周期", "T1", _UNLOADED, FRAME),
    ("long_period2_s", "second period along it", "橋軸方向の2次固有周期", "T2", _UNLOADED, FRAME),
    ("trans_period_s", "first period across", "橋軸直角方向の1次固有周期", "T1", _UNLOADED, FRAME),
]
_PUSHOVER: list[StepRow] = [
    ("yield_coefficient", "yield coefficient", "降伏震度", "ky",
     Text("k at which the first bar reaches fy / Es, each node being pushed with k times its weight",
          "各節点に自重の k 倍を載荷し、鉄筋が初めて fy / Es に達するときの k"), PUSHOVER),
    ("yield_crown_mm", "the crown's displacement then", "降伏時のクラウン部変位", "δy", _AT_YIELD, PUSHOVER),
    ("yield_group", "first to yield: rib (1), deck (2) or posts (3)",
     "先に降伏する部材: アーチリブ(1)・補剛桁(2)・支柱(3)", "", _AT_YIELD, PUSHOVER),
]
# fmt: on


def first_element(group: Group) -> Text:
    """Where `Layout.first` lies."""
    return (
        Text("lowest left element", "左端最下部の要素") if group == "post" else Text("leftmost element", "左端の要素")
    )


def steps(pier: Arch, added: Iterable[Step] = (), wrapped: Collection[Group] = ()) -> Iterator[Step]:
    """``added`` are the steps of what a retrofit adds to the strength in shear of the ``wrapped`` groups."""
    layout, own, load = Layout(pier), f"{pier.book[UNIT_WEIGHT_KN_M3]:g} A", "{w=pier.deck_load_kn_per_m}"
    weight = Text(f"Σ ({own} + {load} on the deck) × length", f"Σ ({own} + 補剛桁では {load}) × 部材長")
    yield from steps_at("", None, [("weight_kn", "weight", "総重量", "W", weight, FRAME), *_DEAD])
    for group, title in GROUPS.items():
        section = Section(*(float(column[layout.first(group)]) for column in layout.sections))
        yield from steps_at(f"{group}_", joined(title, first_element(group)), _capacities(pier, section))
    yield from added
    for run, title in RUNS.items():
        yield from steps_at(f"{run}_", title, _PUSHOVER)
    for motions in motion_sets(pier):
        for run, title in RUNS.items():
            rows = _table(pier, run, motions, wrapped)
            yield from steps_at(f"{run}_{motions.name}_", joined(title, motions.title), rows)
        title, factor = joined(motions.title, REFINED_TITLE), _mean(motions, *_FACTOR)
        yield Step(f"{motions.name}_refined_shear_factor", title, "λ", factor, REFINED)
    for member in layout.members:
        title = Text(f"{member.title.en}: largest ratio", f"{member.title.ja}: 照査値の最大")
        yield Step(f"{member.name}_ratio", title, "", _LARGEST, FRAME)


def _capacities(arch: Arch, section: Section[float]) -> list[StepRow]:
    book, shape, bars_mm2 = arch.book, torsion_shape(arch, section), section.face_bars * section.bar_mm2
    fc, fy = known("fc", section.concrete_mpa), known("fy", arch.yield_mpa)
    hoop = f"{known('Ah', section.tie_mm2)} / {known('s', section.tie_spacing_mm)}"
    bt = f"({known('b', section.width_mm)} − 2 × {{c=pier.bar_depth_mm}})"
    ht = f"({known('h', section.thickness_mm)} − 2 × {{c=pier.bar_depth_mm}})"
    bars = f"{known('Al', 2 * bars_mm2)} × {fy}"
    ultimate = torsion.ultimate_formula(book, shape, fc, (bt, ht), f"{hoop} × {fy}", bars)

    def shear(wide: bool) -> str:
        web_mm, d_mm, legs = web(arch, section, wide=wide)
        c_e = known("ce", float(book.read(road_shear.DEPTH_FACTOR, d_mm)))
        c_pt = known("cpt", float(book.read(road_shear.STEEL_FACTOR, 100 * bars_mm2 / (web_mm * d_mm))))
        stress = known("τc", float(book.read(road_shear.MEAN_STRESS_MPA, section.concrete_mpa)))
        concrete = f"{book[road_shear.CYCLIC_FACTOR][2]:g} × {c_e} × {c_pt} × {stress} × {known('bw', web_mm)}"
        ties = f"{known('legs', legs)} × {hoop} × {fy} / {book[road_shear.DEPTH_OVER_ARM]:g}"
        most = known("τmax", float(book.read(road_shear.CRUSHING_MPA, section.concrete_mpa)))
        return f"min({concrete} + {ties}, {most} × {known('bw', web_mm)}) × {known('de', d_mm)} / 1000"

    return [
        ("torsion_crack_knm", "cracking torque", "ねじりひび割れ耐力", "Mtc",
         torsion.cracking_formula(book, shape, fc), torsion.CRACKING),
        ("torsion_yield_knm", "yield torque", "ねじり降伏耐力", "Mty",
         torsion.yield_formula(book, shape, "{Mtc=@torsion_crack_knm}"), torsion.YIELDING),
        ("torsion_ultimate_knm", "the code's ultimate torque", "ねじり終局耐力", "Mtu",
         f"{ultimate} / 10⁶", torsion.ULTIMATE),
        ("torsion_stiffness_ratio", "torsional stiffness once cracked", "ねじりの2次剛性比", "K2/K1",
         f"{book[torsion.CRACKED_STIFFNESS]:g} × 100 × 2 × ({bt} + {ht}) × {hoop} / {known('A', section.area_mm2)}",
         torsion.STIFFNESS),
        ("long_shear_kn", "shear capacity through the thickness, type 2", "厚さ方向のせん断耐力（タイプII）", "Ps",
         shear(wide=False), road_shear.SHEAR),
        ("trans_shear_kn", "shear capacity across the width, type 2", "幅方向のせん断耐力（タイプII）", "Ps",
         shear(wide=True), road_shear.SHEAR),
    ]  # fmt: skip


def _mean(motions: MotionSet, en: str, ja: str) -> Text:
    count = len(motions.records)
    return Text(f"mean over {count} records of the {en}", f"{count} 波の平均: {ja}") if count > 1 else Text(en, ja)


def _table(arch: Arch, run: Run, motions: MotionSet, wrapped: Collection[Group]) -> Iterator[StepRow]:
    crown = _mean(motions, "peak, from the ground", "地盤に対する最大応答")
    yield "crown_mm", "the crown's displacement", "クラウン部の最大変位", "δ", crown, FRAME
    c_c, gap = arch.book[road_shear.CYCLIC_FACTOR][motions.motion_type], "{gap=pier.joint_gap_mm}"
    peak_strain = arch.book[PARABOLA].peak_strain
    quotients = {
        "bar": ("tensile strain of a bar", "鉄筋の最大引張ひずみ", "(fy / Es)"),
        "concrete": ("compressive strain at a corner", "隅角部の最大圧縮ひずみ", f"{peak_strain:g}"),
        "shear": ("shear", "最大せん断力", f"Ps (cc = {c_c:g})"),
        "torsion": ("torque", "最大ねじりモーメント", "Mty" if run == "trans_nl" else "Mtu"),
    }
    for group, place in GROUPS.items():
        for kind, title, source in kinds_of(arch, run):
            en, ja, capacity = quotients[kind]
            capacity = f"min({capacity} + Sf, τmax bw de)" if kind == "shear" and group in wrapped else capacity
            formula = _mean(motions, f"peak {en} / {capacity}", f"{ja} / {capacity}")
            yield f"{group}_{kind}_ratio", *joined(place, title), "", formula, source
    if run == "long":
        formula = _mean(motions, f"peak outward movement of a deck end / {gap}", f"桁端の最大移動量 / {gap}")
        yield "gap_ratio", *GAP_TITLE, "", formula, GAP
