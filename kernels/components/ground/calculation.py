"""The ground's steps of a calculation sheet."""

from collections.abc import Iterator

from pierfit.kernels.components.ground.soil import Soil
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import liquefaction, resistance
from pierfit.kernels.standards.road.liquefaction import GROUND_TYPE, LIQUEFACTION, SPREADING
from pierfit.kernels.standards.road.resistance import PASSIVE, SUBGRADE

_N, _FINES = "{N=pier.@n_value}", "{FC=pier.@fines_pct}"
_RESISTANCE = Text(
    f"the least R / L of each metre, from {_N} and {_FINES}", f"{_N} と {_FINES} による 1 m ごとの R / L の最小値"
)
_REDUCTION = Text(
    "the table's least value in the layer, by F_L and R, or 0 in very soft clay; unless it is given",
    "F_L と R による表の値の層内最小値。ごく軟弱な土層は 0（入力があればその値）",
)


def type_rows(soil: Soil) -> list[StepRow]:
    period, t_g = soil.book[liquefaction.GROUND_PERIOD_S], "{TG=ground_period_s}"
    firm, soft = f"{period['firm']:g}", f"{period['soft']:g}"
    return [
        ("ground_period_s", "period of the ground", "地盤の特性値", "TG",
         Text("4 Σ H / Vs down to the seismic base", "4 Σ H / Vs（耐震設計上の基盤面まで）"), GROUND_TYPE),
        ("seismic_ground_type", "ground type", "地盤種別", "", Text("given", "入力値") if soil.given.ground_type else
         Text(f"1 if {t_g} < {firm}, 2 if < {soft}, else 3", f"{t_g} < {firm} なら 1、{soft} 未満なら 2、それ以外は 3"),
         GROUND_TYPE),
    ]  # fmt: skip


def spring_steps(soil: Soil, mean_diameter_mm: str, room: str | None) -> Iterator[Step]:
    """Of `Soil.layer_values`. The piles' ``room`` is None where their diameter changes with depth."""
    book, plate, most = soil.book, f"{soil.ground.plate_m:g}", f"{soil.book[resistance.SPRING_FACTORS]['sand']:g}"
    beta, k = "(k D / (4 EI))^0.25", f"k = E0 / {plate} × (√(D / β) / {plate})^−0.75"
    solved = Text(f"{beta}, with {k} and means over 1 / β", f"{beta}、ただし {k}（深さ 1 / β の平均）")
    yield Step("beta_per_m", Text("characteristic value", "杭の特性値"), "β", solved, SUBGRADE)
    per_modulus = f"{plate} × (√({mean_diameter_mm} / 1000 / {{β=beta_per_m}}) / {plate})^−0.75"
    for n, layer in enumerate(soil.given.layers, 1):
        k, limits = known("K", soil.passive[n - 1]), list[str | Text]()
        for depth_m in soil.bounds_m[n - 1 : n + 1]:
            p_u = f"({k} × {known('σv', soil.effective_kpa(depth_m))} + 2 × {{c=pier.@cohesion_kpa}} × √({k}))"
            by_depth = f"min({most}, s / D) × {p_u}"
            if layer.soil == "clay":
                limits.append(f"{known('αp', resistance.clay_pressure_factor(book, layer.n_value))} × {p_u}")
            elif room:
                limits.append(f"min({most}, {room}) × {p_u}")
            else:
                limits.append(Text(f"{by_depth}, with the diameter there", f"{by_depth}（D はその深さの径）"))
        top, bottom = limits
        yield from steps_at(f"layer{n}_", Text(f"layer {n}", f"地層{n}"), [
            ("kh_kn_m3", "subgrade reaction", "水平方向地盤反力係数", "kH",
             f"{soil.ground.seismic_factor:g} × {known('E0', soil.moduli_kpa[n - 1])} / {per_modulus}", SUBGRADE),
            ("phu_top_kpa", "limit pressure at its top", "上面の水平地盤反力度の上限値", "pHU", top, PASSIVE),
            ("phu_bottom_kpa", "limit pressure at its bottom", "下面の水平地盤反力度の上限値", "pHU", bottom, PASSIVE),
            ("least_fl", "resistance to liquefaction", "液状化に対する抵抗率", "FL", _RESISTANCE, LIQUEFACTION),
            ("least_de_level1", "reduction at level 1", "低減係数（レベル1）", "DE", _REDUCTION, LIQUEFACTION),
            ("least_de_level2", "reduction at level 2", "低減係数（レベル2）", "DE", _REDUCTION, LIQUEFACTION),
        ])  # fmt: skip


def flow_steps(soil: Soil) -> Iterator[Step]:
    weight, flow = soil.book[liquefaction.INDEX_WEIGHT], soil.book[liquefaction.FLOW]
    index, full = f"∫ (1 − FL)({weight['surface']:g} − {weight['loss_per_m']:g} x) dx", f"{flow['full_index']:g}"
    below, allowed = f"{flow['liquefied']:g} cs σv", f"{soil.book[liquefaction.FLOW_DUCTILITY]:g} uy"
    return steps_at("spreading_", Text("flowing ground", "流動化"), [
        ("liquefaction_index", "liquefaction index", "液状化指数", "PL",
         Text(f"given, or {index}, or {full}", f"入力値、または {index}、または {full}"), SPREADING),
        ("displacement_m", "displacement", "水平変位", "u",
         Text(f"under cs cNL Kp σv in the crust and {below} below it",
              f"非液状化層に cs cNL Kp σv、その下に {below} を載荷"), SPREADING),
        ("allowable_displacement_m", "allowable displacement", "許容変位", "ua",
         Text(f"{allowed}, or less at an ultimate section", f"{allowed}（先に終局となる断面があればその変位）"),
         SPREADING),
    ])  # fmt: skip
