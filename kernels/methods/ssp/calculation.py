"""The calculation sheet of an SSP jacket."""

from collections.abc import Iterator

from pierfit.kernels.components import level2
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.explain import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics import cantilever
from pierfit.kernels.methods.ssp.pier_part import CONCRETE, RESIDUAL, SPECTRA, STEEL
from pierfit.kernels.methods.ssp.works import PRESSING, PULLOUT
from pierfit.kernels.piers.pile_bent import calculation
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.rules import CAP
from pierfit.kernels.standards.road import road_shear, seismic

_Z0, _H, _W = "{z0=design.start_elevation_m}", "{h=pier_height_m}", "{W=pier_equivalent_weight_kn}"
_STUB, _KHP = f"({{zs=pier.free_length_m}} − {_Z0})", "{khp=foundation_coefficient}"
_PHI_Y, _M_Y, _P = "{φy=pile_yield_curvature_per_m}", "{My=pile_yield_moment_knm}", "{P=pier_capacity_kn}"

# fmt: off
_STEEL: list[StepRow] = [
    ("yield_displacement_m", "yield displacement", "降伏変位", "δy", f"{_PHI_Y} × {_H}² / 3", SPECTRA),
    ("yield_coefficient", "yield coefficient", "降伏震度", "ky", f"{_M_Y} / ({_H} × {_W})", SPECTRA),
    ("period_s", "period", "固有周期", "T", "2.01 √({δy=@yield_displacement_m} / {ky=@yield_coefficient})", SPECTRA),
    ("allowable_displacement_m", "allowable displacement", "許容変位", "δa", f"∫ φ y dy over {_H}, under {_P}", STEEL),
]
_WORKS: list[StepRow] = [
    ("press_force_kn", "largest force of pressing", "必要圧入力", "F",
     "π Dj Σ fs l + q π (Dj − tj) tj, down to {dj=jacket_depth_m}", PRESSING),
    ("press_allowable_pullout_kn", "allowable pull-out at the last depth", "許容引抜き力", "Pa",
     "N0 + π D Σ f l / 3 below {dj=jacket_depth_m}", PULLOUT),
    ("press_cap_moment_knm", "moment in the cap while pressing", "圧入時のつなぎ梁の曲げモーメント", "M",
     "linear frame under the dead load, and {F=press_force_kn} lifting each pile in turn", CAP),
]
# fmt: on


def _motion_rows(pier: PileBent, n: int) -> list[StepRow]:
    k = f"{{k=type{n}_seismic_coefficient}}"
    if pier.is_steel:
        excess = f"max(0, (({k} × {_W} / {_P})² − 1) / 2)"
        records = dict(enumerate(pier.motions(n), 1))
        response = "μ({T=pier_period_s}, {ky=pier_yield_coefficient} / cz) × {δy=pier_yield_displacement_m}", SPECTRA
        if records:
            response = f"({' + '.join(f'{{δ{i}=@record{i}_displacement_m}}' for i in records)}) / {len(records)}", STEEL
        return [
            *((f"record{i}_displacement_m", f"peak under {motion.name}", f"最大応答変位 {motion.name}", f"δ{i}",
               "time history under the record times cz", cantilever.SOURCE) for i, motion in records.items()),
            ("displacement_m", "response displacement", "応答変位", "δm", *response),
            ("residual_m", "residual displacement", "残留変位", "δR",
             f"0.45 × 0.8 × {{φyt=pile_tension_yield_curvature_per_m}} × {_H}² / 3 × {excess}", RESIDUAL),
        ]  # fmt: skip
    d_y, capacity, hinge = "{δy=@yield_displacement_m}", "{P=@capacity_kn}", "{Lp=pier_hinge_length_m}"
    factor = level2.safety_factor(pier, n, 2 if pier.importance == "B" else 3)
    return [
        ("capacity_kn", "strength", "水平耐力", "P", f"Mu at this type's εcu / {_H}", CONCRETE),
        ("yield_displacement_m", "yield displacement", "降伏変位", "δy",
         f"{capacity} × {_H} / {_M_Y} × {_PHI_Y} × {_H}² / 3", CONCRETE),
        ("ultimate_displacement_m", "ultimate displacement", "終局変位", "δu",
         f"{_PHI_Y} × {_H}² / 3 + (φu − {_PHI_Y}) × {hinge} × ({_H} − {hinge} / 2)", CONCRETE),
        ("allowable_ductility", "allowable ductility", "許容塑性率", "μa",
         f"max(1, 1 + ({{δu=@ultimate_displacement_m}} − {d_y}) / ({factor:g} × {d_y}))",
         level2.safety_source(pier, n)),
        ("shear_capacity_kn", "shear capacity", "せん断耐力", "Ps",
         f"as {{Ps0=pile_shear_capacity_kn}}, with {pier.book[road_shear.CYCLIC_FACTOR][n]} of the concrete's share",
         road_shear.CYCLIC),
        ("residual_m", "residual displacement", "残留変位", "δR",
         f"0.6 × {d_y} × max(0, (({k} × {_W} / {capacity})² − 1) / 2)", RESIDUAL),
    ]  # fmt: skip


def steps(pier: PileBent) -> Iterator[Step]:
    place, clause = Text("pier part", "橋脚部"), STEEL if pier.is_steel else CONCRETE
    deck, cap, weight = "{WU=pile_deck_weight_kn}", "{WT=pile_cap_weight_kn}", calculation.WEIGHT
    own = f"{{khg=ground_seismic_coefficient}} × {{wj=jacket_weight_kn_per_m}} × {_Z0}"
    yield from calculation.load_steps(pier)
    # fmt: off
    yield from steps_at("jacket_", Text("jacket", "補強部"), [
        ("diameter_mm", "outer diameter", "外径", "Dj",
         "{D=pier.pile_diameter_mm} + 2 × {g=design.clearance_mm} + 2 × {tj=design.plate_thickness_mm}",
         SSP.cite("II 9.1")),
        ("weight_kn_per_m", "weight", "単位長さ重量", "wj",
         f"{weight} + 21 Am + 77 Aj; Am is the mortar's area, and Aj the plate's", calculation.LOADS),
        ("length_m", "length", "補強長", "lj",
         "given, or the first multiple of 0.5 m with 1.1 M ≤ My and S ≤ Ps below it", SSP.cite("II 7.3.3")),
        ("depth_m", "depth of its tip", "根入れ長", "dj", f"{{lj=jacket_length_m}} − {_Z0}", SSP.cite("II 7.3.3")),
    ])
    yield from steps_at("pier_", place, [
        ("height_m", "height", "高さ", "h",
         f"{_STUB} + {{hc=pier.cap_height_m}} + {{hi=pier.long_inertia_height_m}}", clause),
        ("axial_kn", "axial force", "軸力", "Np", f"{calculation.HEAD} + {weight} × {_STUB}", clause),
        ("equivalent_weight_kn", "equivalent weight", "等価重量", "W",
         f"{deck} + ({cap} × ({_STUB} + {{hc=pier.cap_height_m}} / 2) + {weight} × {_STUB}² / 2) / {_H}",
         SSP.cite("eq. 7.2.3")),
    ])
    yield from calculation.section_steps(pier, jacketed=True)
    yield from steps_at("pier_", place, [
        ("capacity_kn", "strength", "水平耐力", "P", f"{{Mu=pile_ultimate_moment_knm}} / {_H}", clause),
        ("hinge_length_m", "length of the hinge", "塑性ヒンジ長", "Lp",
         f"0.2 × {_H} − 0.1 D, within 0.1 D to 0.5 D", clause),
        *_STEEL,
    ])
    for n in seismic.MOTION_TYPES:
        place = Text(f"pier part, type {n}", f"橋脚部（タイプ{'I' * n}）")
        yield from steps_at(f"pier_type{n}_", place, _motion_rows(pier, n))
    yield from steps_at("foundation_", Text("foundation part", "基礎部"), [
        ("coefficient", "seismic coefficient", "設計水平震度", "khp",
         f"{_P} / {_W}, to two decimals", SSP.cite("eq. 7.3.1")),
        ("shear_kn", "shear at the ground", "地盤面のせん断力", "H",
         f"{_KHP} × ({deck} + {cap} + {weight} × {_STUB}) + {own}", calculation.LOADS),
        ("moment_knm", "moment at the ground", "地盤面の曲げモーメント", "M",
         f"{_KHP} × {_W} × {_H} + ({{H=@shear_kn}} − {own} / 2) × {_Z0}", calculation.LOADS),
    ])
    # fmt: on
    yield from calculation.ground_steps(pier, jacketed=True)
    yield from calculation.analysis_steps(pier, jacketed=True)
    yield from steps_at("", None, _WORKS)
