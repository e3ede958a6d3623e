"""The calculation sheet of an SSP jacket."""

from collections.abc import Iterable, Iterator, Mapping

from pierfit.kernels.components import level2
from pierfit.kernels.components.piles.calculation import shear_formula
from pierfit.kernels.components.piles.pile import MORTAR_WEIGHT_KN_M3, STEEL_WEIGHT_KN_M3, ConcretePile
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.ssp.as_built import LESS_CORRODED, least_corrosion_mm
from pierfit.kernels.methods.ssp.response import SYNTHETIC, SYNTHETIC_RECORDS, spectra_scale, synthetic_scale
from pierfit.kernels.methods.ssp.works import PULLOUT
from pierfit.kernels.piers.pile_bent import calculation
from pierfit.kernels.piers.pile_bent.calculation import HEAD, LOADS, WEIGHT, Z0, ZS, D
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.rules import CAP
from pierfit.kernels.piers.pile_bent.site import Site, site_of
from pierfit.kernels.standards.road import ductility, piles, pressing, road_shear, seismic
from pierfit.kernels.standards.road.piles import CONCRETE_STUB, RESIDUAL, STEEL_STUB, TIP
from pierfit.kernels.standards.road.steel_spectra import SPECTRA

_H, _W, _KHP = "{h=pier_height_m}", "{W=pier_equivalent_weight_kn}", "{khp=foundation_coefficient}"
_PHI_Y, _M_Y, _P = "{φy=pile_yield_curvature_per_m}", "{My=pile_yield_moment_knm}", "{P=pier_capacity_kn}"
_STUB, _DECK, _CAP = f"({ZS} − {Z0})", "{WU=pile_deck_weight_kn}", "{WT=pile_cap_weight_kn}"
#: The weight whose inertia the stub carries.
ABOVE_START = f"({_DECK} + {_CAP} + {WEIGHT} × {_STUB})"


def coefficient_formula(strength: str = _P) -> str:
    return f"max(floor({strength} / {_W} × 100 + 0.5), 1) / 100"


def _residual(n: int, share: str, yield_m: str, capacity: str) -> StepRow:
    response = ductility.response_formula(f"{{k=type{n}_seismic_coefficient}} × {_W} / {capacity}")
    formula = f"{share} × {yield_m} × max({response} − 1, 0)"
    return "residual_m", "residual displacement", "残留変位", "δR", formula, RESIDUAL


# fmt: off
def _steel_rows(site: Site, n: int) -> Iterator[StepRow]:
    pier, scale = site.pier, known("cz", spectra_scale(site, n))
    for i, motion in enumerate(pier.motions(n), 1):
        yield (f"record{i}_displacement_m", f"peak under {motion.name}", f"最大応答変位 {motion.name}", f"δ{i}",
            Text("time history under the record times cz", "地震波に cz を乗じた時刻歴応答解析"), piles.TIME_HISTORY)
    peaks = [f"{{δ{i + 1}=@record{i + 1}_displacement_m}}" for i in range(len(pier.motions(n)))]
    read = f"μ({{T=pier_period_s}}, {{ky=pier_yield_coefficient}} / {scale}) × {{δy=pier_yield_displacement_m}}"
    response = Text(f"{read}, with μ from the spectra", f"{read}（μ は非線形応答スペクトルによる）")
    if peaks:
        mean = f"({' + '.join(peaks)}) / {len(peaks)}"
        response = Text(f"{mean}; with unfit records, no less than {response.en}",
            f"{mean}。波形が不適合なら {response.ja}以上")
    yield "displacement_m", "response displacement", "応答変位", "δm", response, STEEL_STUB if peaks else SPECTRA
    seeds, factor = range(1, int(pier.book[SYNTHETIC_RECORDS]) + 1), known("cz", synthetic_scale(site, n))
    for i in seeds:
        yield (f"synthetic{i}_displacement_m", f"peak under synthetic record {i}", f"最大応答変位 模擬地震動{i}",
            f"δs{i}",
            Text(f"time history under the record of ground type {site.soil.ground_type} and seed {i}, times {factor}",
                 f"{'I' * site.soil.ground_type}種地盤、シード {i} の波形に {factor} を乗じた時刻歴応答解析"),
            piles.TIME_HISTORY)
    peaks = [f"{{δs{i}=@synthetic{i}_displacement_m}}" for i in seeds]
    yield ("history_displacement_m", "mean peak under synthetic records", "模擬地震動による最大応答変位の平均", "δms",
        f"({' + '.join(peaks)}) / {len(peaks)}", SYNTHETIC)
    c, at_yield = pier.book[piles.STEEL_RESIDUAL], f"{{φyt=pile_tension_yield_curvature_per_m}} × {_H}² / 3"
    yield _residual(n, f"{c['share']:g} × (1 − {c['hardening']:g})", at_yield, _P)


def _concrete_rows(pier: PileBent, pile: ConcretePile, n: int, wrap: str) -> list[StepRow]:
    d_y, capacity, hinge = "{δy=@yield_displacement_m}", "{P=@capacity_kn}", "{Lp=pier_hinge_length_m}"
    last = f"{_PHI_Y} × {_H}² / 3 + (φu − {_PHI_Y}) × {hinge} × ({_H} − {hinge} / 2)"
    factor = level2.safety_factor(pier, n, pier.performance)
    return [
        ("capacity_kn", "strength", "水平耐力", "P",
         Text(f"Mu at this type's εcu / {_H}", f"このタイプの εcu での Mu / {_H}"), CONCRETE_STUB),
        ("yield_displacement_m", "yield displacement", "降伏変位", "δy",
         f"{capacity} × {_H} / {_M_Y} × {_PHI_Y} × {_H}² / 3", CONCRETE_STUB),
        ("ultimate_displacement_m", "ultimate displacement", "終局変位", "δu",
         Text(f"{last}, with φu at this type's εcu", f"{last}（φu はこのタイプの εcu での値）"), CONCRETE_STUB),
        ("allowable_ductility", "allowable ductility", "許容塑性率", "μa",
         ductility.ductility_formula("{δu=@ultimate_displacement_m}", d_y, factor), level2.safety_source(pier, n)),
        ("shear_capacity_kn", "shear capacity", "せん断耐力", "Ps",
         shear_formula(pier.book[road_shear.CYCLIC_FACTOR][n], wrap), road_shear.CYCLIC),
        _residual(n, f"{pier.book[ductility.RESIDUAL_SHARE]:g}", d_y, capacity),
    ]


def _jacket_rows(site: Site) -> list[StepRow]:
    gap, plate = "{g=design.clearance_mm}", "{tj=design.plate_thickness_mm}"
    left, step = f"({plate} − {{c=pier.plate_corrosion_mm}})", f"{site.bent.length_step_m:g} m"
    mortar, steel = f"({D} + {gap}) × {gap}", f"({D} + 2 × {gap} + {left}) × {left}"
    rings = f"{MORTAR_WEIGHT_KN_M3:g} × {mortar} + {STEEL_WEIGHT_KN_M3:g} × {steel}"
    moment = f"{site.bent.tip_factor:g} M ≤ My"
    return [
        ("diameter_mm", "outer diameter", "外径", "Dj", f"{D} + 2 × {gap} + 2 × {plate}", pressing.DETAILS),
        ("weight_kn_per_m", "weight", "単位長さ重量", "wj", f"{WEIGHT} + π × ({rings}) / 10⁶", LOADS),
        ("length_m", "length", "補強長", "lj",
         Text(f"given, or the first multiple of {step} with {moment} and S ≤ Ps below it, as built",
              f"入力値、または施工誤差を含め、それ以深で {moment} かつ S ≤ Ps となる最小の長さ（{step} 刻み）"), TIP),
        ("depth_m", "depth of its tip", "根入れ長", "dj", f"{{lj=jacket_length_m}} − {Z0}", TIP),
    ]


def _pressing_rows(pier: PileBent) -> list[StepRow]:
    depth, force = "{dj=jacket_depth_m}", "{F=press_force_kn}"
    push, hold = "π Dj Σ fs l + q π (Dj − tj) tj", f"N0 + π D Σ f l / {pier.book[pressing.HOLD_SAFETY]:g}"
    proven = f"{pier.book[pressing.PROVEN_SAND_BLOWS]:g}"
    return [
        ("press_n_value", "N of the hardest soil entered", "圧入する地盤のN値の最大値", "N",
         Text(f"the largest N down to {depth}", f"深さ {depth} までの最大値"), pressing.SCOPE),
        ("press_sand_n_value", "N of the densest sand entered", "圧入する砂のN値の最大値", "Ns",
         Text(f"the largest N of sand down to {depth}; the manual's experience ends at about {proven}",
              f"深さ {depth} までの砂の最大値（マニュアルの施工実績はN値 {proven} 程度）"), pressing.SCOPE),
        ("press_force_kn", "largest force of pressing", "必要圧入力", "F",
         Text(f"{push}, down to {depth}", f"{push}（深さ {depth} まで）"), pressing.PRESSING),
        ("press_allowable_pullout_kn", "allowable pull-out at the last depth", "許容引抜き力", "Pa",
         Text(f"{hold} below {depth}", f"{hold}（深さ {depth} 以深）"), PULLOUT),
        ("press_cap_moment_knm", "moment in the cap while pressing", "圧入時のつなぎ梁の曲げモーメント", "M",
         Text(f"linear frame under the dead load, and {force} lifting each pile in turn",
              f"死荷重と、各杭を順に引き抜く {force} による線形骨組解析"), CAP),
    ]


def _as_built_rows(pier: PileBent) -> list[StepRow]:
    shift, loss = f"{pier.book[pressing.TOP_TOLERANCE_MM]:g} mm", f"{least_corrosion_mm(pier):g} mm"

    def made(en: str, ja: str) -> Text:
        return Text(f"the largest ratio of all checks, made again with {en}", f"{ja}とした全照査の照査比の最大値")

    return [
        ("less_corroded_coefficient", "coefficient on the foundation part, with less corrosion",
         "腐食が少ない場合の基礎部の設計水平震度", "khp",
         Text(f"as above, for a pile that has lost {loss}", f"腐食量を {loss} として同様に算出"), LESS_CORRODED),
        ("less_corroded_utilization", "utilization with less corrosion", "腐食が少ない場合の照査比", "",
         made(f"a loss of {loss}", f"腐食量を {loss} "), LESS_CORRODED),
        ("start_high_utilization", "utilization with the top built high", "天端が高い場合の照査比", "",
         made(f"top and tip {shift} higher", f"天端と下端が {shift} 高いもの"), pressing.AS_BUILT),
        ("start_low_utilization", "utilization with the top built low", "天端が低い場合の照査比", "",
         made(f"top and tip {shift} lower", f"天端と下端が {shift} 低いもの"), pressing.AS_BUILT),
    ]


def scaffold_step(more_m2: str = "") -> Step:
    face = f"{{n=pier.pile_count}} × π × ({{Dj=jacket_diameter_mm}} × {Z0}{more_m2}) / 1000"
    return Step("scaffold_m2", Text("scaffolding, on the finished face", "足場（仕上がり面で計上）"), "", face,
        site_works.SITE)


def amended(sheet: Iterable[Step], instead: Mapping[str, Iterable[Step]]) -> Iterator[Step]:
    """A variant's sheet, with its own steps in place of those of these names."""
    for step in sheet:
        yield from instead.get(step.name, [step])


def steps(pier: PileBent, wrap: str = "") -> Iterator[Step]:
    """``wrap`` is what a wrap adds to the stub's shear capacity, as a term of a formula."""
    site, place, clause = site_of(pier), Text("pier part", "橋脚部"), STEEL_STUB if pier.is_steel else CONCRETE_STUB
    own = f"{{khg=ground_seismic_coefficient}} × {{wj=jacket_weight_kn_per_m}} × {Z0}"
    yield from calculation.load_steps(site)
    yield from steps_at("jacket_", Text("jacket", "補強部"), _jacket_rows(site))
    yield from steps_at("pier_", place, [
        ("height_m", "height", "高さ", "h",
         f"{_STUB} + {{hc=pier.cap_height_m}} + {{hi=pier.long_inertia_height_m}}", clause),
        ("axial_kn", "axial force", "軸力", "Np", f"{HEAD} + {WEIGHT} × {_STUB}", clause),
        ("equivalent_weight_kn", "equivalent weight", "等価重量", "W",
         f"{_DECK} + ({_CAP} × ({_STUB} + {{hc=pier.cap_height_m}} / 2) + {WEIGHT} × {_STUB}² / 2) / {_H}",
         SSP.cite("eq. 7.2.3")),
    ])
    yield from calculation.section_steps(site, jacketed=True)
    yield from steps_at("pier_", place, [
        ("capacity_kn", "strength", "水平耐力", "P", f"{{Mu=pile_ultimate_moment_knm}} / {_H}", clause),
        ("hinge_length_m", "length of the hinge", "塑性ヒンジ長", "Lp",
         ductility.hinge_formula(pier.book, _H, f"{D} / 1000"), clause),
        ("yield_displacement_m", "yield displacement", "降伏変位", "δy", f"{_PHI_Y} × {_H}² / 3", SPECTRA),
        ("yield_coefficient", "yield coefficient", "降伏震度", "ky", f"{_M_Y} / ({_H} × {_W})", SPECTRA),
        ("period_s", "period", "固有周期", "T", f"{pier.book[ductility.PERIOD_FACTOR]:g}"
         " × √({δy=@yield_displacement_m} / {ky=@yield_coefficient})", SPECTRA),
        ("allowable_displacement_m", "allowable displacement", "許容変位", "δa",
         Text(f"∫ φ y dy over {_H}, under {_P}", f"∫ φ y dy（区間 {_H}、荷重 {_P}）"), STEEL_STUB),
    ])
    for n in seismic.MOTION_TYPES:
        pile = site.pile
        rows = _concrete_rows(site.pier, pile, n, wrap) if isinstance(pile, ConcretePile) else _steel_rows(site, n)
        yield from steps_at(f"pier_type{n}_", Text(f"pier part, type {n}", f"橋脚部（タイプ{'I' * n}）"), rows)
    yield from steps_at("foundation_", Text("foundation part", "基礎部"), [
        ("coefficient", "seismic coefficient", "設計水平震度", "khp",
         coefficient_formula(), SSP.cite("eq. 7.3.1")),
        ("shear_kn", "shear at the ground", "地盤面のせん断力", "H",
         f"{_KHP} × {ABOVE_START} + {own}", LOADS),
        ("moment_knm", "moment at the ground", "地盤面の曲げモーメント", "M",
         f"{_KHP} × {_W} × {_H} + ({{H=@shear_kn}} − {own} / 2) × {Z0}", LOADS),
    ])
    yield from calculation.analysis_steps(site, jacketed=True)
    yield from steps_at("", None, [*_pressing_rows(pier), *_as_built_rows(pier)])
    yield scaffold_step()
# fmt: on
