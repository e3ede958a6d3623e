"""A wall pier as it stands. Retrofit methods start from `stem`, which holds what no retrofit of a cut-off changes."""

import functools
from collections.abc import Iterator, Mapping

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_WALL, RAILWAY, THESIS
from pierfit.kernels.core.explain import Figure, Step, StepRow, known, steps_at
from pierfit.kernels.core.method import EXISTING, Design, Designs, Evaluation, Method, Notice
from pierfit.kernels.core.rules import ASSUMED, RECALLED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.piers.wall import figures
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.sections import (
    WallSection,
    shear_shares_n,
    shear_terms,
    ultimate_moment_nmm,
    wall_sections,
)

FIRST_YIELD = OUR_WALL.worded(
    "first_yield",
    ASSUMED,
    "cracked elastic section, which gives the thesis's moments within 0.5 %",
    "ひび割れ断面の弾性計算（論文の値と 0.5% 以内で一致）",
)
ULTIMATE = RAILWAY.worded(
    "ultimate",
    RECALLED,
    "M_u at a concrete strain of 0.0035, on a parabola with 0.85 fc",
    "M_u は終局ひずみ 0.0035、0.85 fc の放物線による",
)
_AXIAL = THESIS.cite(", appendix 4.3")
SHEAR = THESIS.cite("eq. 6.10 to 6.14")
_SHEAR_RULE = Rule(Text("the pier bends before it shears", "橋脚く体のせん断耐力"), SHEAR, "kN")

_NO_TIES = Text(
    "No ties were given, so shear and the ductility of the base were not checked.",
    "帯鉄筋の入力がないため、せん断耐力と基部の変形性能は照査していない。",
)
_NO_DUCTILITY = Text("The ductility of the base was not checked.", "基部の変形性能は照査していない。")
_NO_CUTOFFS = Text("No cut-off was given, so none was checked.", "段落しの入力がないため、段落し部は照査していない。")
_EDGE_STRESS = Text(
    "The concrete's edge stress at first yield exceeds its strength, so the elastic yield moment is too high.",
    "初降伏時のコンクリート縁応力度が強度を超えており、降伏曲げ耐力を過大に評価している。",
)
_TENSION = Text(
    "The axial force is less than the stem's own weight. Check base_axial_kn and unit_weight_kn_m3.",
    "軸力がく体の自重より小さい。基部軸力と単位体積重量を確認すること。",
)


def _places(pier: WallPier) -> list[tuple[str, Text]]:
    above = [(f"cutoff{n}_", Text(f"cut-off {n}", f"段落し{n}")) for n in range(1, len(pier.cutoffs) + 1)]
    return [("base_", Text("base", "基部")), *above]


@functools.lru_cache(maxsize=16)
def _stem(pier: WallPier) -> Evaluation:
    wall = wall_sections(pier)
    sections = {prefix: section for (prefix, _), section in zip(_places(pier), [wall.base, *wall.cutoffs], strict=True)}
    found = Evaluation(basis=[FIRST_YIELD])
    for prefix, section in sections.items():
        found.values[f"{prefix}axial_kn"] = section.axial_n / 1e3
        found.values[f"{prefix}effective_depth_mm"] = section.d_mm
        found.values[f"{prefix}yield_axis_mm"] = section.neutral_axis_mm
        stiffness_nmm2 = cracked.stiffness_nmm2(section.rectangle, section.neutral_axis_mm)
        found.values[f"{prefix}yield_stiffness_knm2"] = stiffness_nmm2 / 1e9
        found.values[f"{prefix}yield_moment_knm"] = section.yield_moment_nmm / 1e6
    for n, (demand_nmm, damage_mode) in enumerate(zip(wall.demand_nmm, wall.damage_mode, strict=True), 1):
        found.values[f"cutoff{n}_moment_demand_knm"] = demand_nmm / 1e6
        found.values[f"cutoff{n}_damage_mode"] = damage_mode
    if pier.tie:
        ultimate_nmm = {prefix: ultimate_moment_nmm(pier, section) for prefix, section in sections.items()}
        demand_kn = found.values["shear_demand_kn"] = ultimate_nmm["base_"] / pier.shear_span_mm / 1e3
        found.basis.append(ULTIMATE)
        for prefix, section in sections.items():
            concrete_n, ties_n = shear_shares_n(pier, section, ultimate_nmm[prefix])
            found.values[f"{prefix}ultimate_moment_knm"] = ultimate_nmm[prefix] / 1e6
            tension_mm2, beta_n = shear_terms(pier, section, ultimate_nmm[prefix])
            found.values |= {f"{prefix}tension_steel_mm2": tension_mm2, f"{prefix}axial_factor": beta_n}
            found.values[f"{prefix}concrete_shear_kn"] = concrete_n / 1e3
            found.values[f"{prefix}tie_shear_kn"] = ties_n / 1e3
            capacity_kn = found.values[f"{prefix}shear_capacity_kn"] = (concrete_n + ties_n) / 1e3
            found.checks.append(Check(f"{prefix}shear", _SHEAR_RULE, demand_kn, capacity_kn))
    found.notices += [
        Notice(_NO_DUCTILITY if pier.tie else _NO_TIES),
        Notice(_NO_CUTOFFS, not pier.cutoffs),
        Notice(_EDGE_STRESS, any(section.edge_stress_mpa > pier.concrete_mpa for section in sections.values())),
        Notice(_TENSION, any(section.axial_n < 0 for section in sections.values())),
    ]
    return found


def stem(pier: WallPier) -> Evaluation:
    """The pier's own values and warnings, and its shear checks if it has ties, for the caller to add to."""
    found = _stem(pier)
    return Evaluation(dict(found.values), list(found.checks), [], list(found.notices), list(found.basis))


_N, _X, _D, _HE = "{N=@axial_kn}", "{x=@yield_axis_mm}", "{d=@effective_depth_mm}", "{he=pier.depth_mm}"
_WEIGHT = f" − {{γ=pier.unit_weight_kn_m3}} × {{be=pier.width_mm}} × {_HE} × {{z=pier.@height_mm}} / 10⁹"
_MU, _FC = "{M_u=@ultimate_moment_knm}", "{fc=pier.concrete_mpa}"
_ES = known("Es", STEEL_MODULUS_MPA)


def stiffness_formula(section: WallSection, x: str) -> str:
    """In kN m2, about the neutral axis ``x``. As is all the bars, and Is their second moment about mid-depth."""
    part = section.rectangle
    steel = f"{known('Is', part.steel_mm4)} + {known('As', part.steel_mm2)} × ({x} − {_HE} / 2)²"
    return f"({known('Ec', part.modulus_mpa)} × {known('b', part.width_mm)} × {x}³ / 3 + {_ES} × ({steel})) / 10⁹"


def concrete_shear_formula(fc: str, b: str, d: str, steel: str) -> str:
    """β_d β_p f_v b d / γb, in kN."""
    return (
        f"min((1000 / {d})^(1/4), 1.5) × min((100 × {steel} / ({b} × {d}))^(1/3), 1.5)"
        f" × min(0.2 × ({fc} / 1.3)^(1/3), 0.72) × {b} × {d} / 1.3 / 1000"
    )


def axial_factor_formula(section: WallSection, depth: str, moment: str) -> str:
    ratio = f"{_N} × {depth} / 6000 / {moment}"
    return f"min(1 + 2 × {ratio}, 2)" if section.axial_n >= 0 else f"max(1 + 4 × {ratio}, 0)"


# fmt: off
def _yield_rows(pier: WallPier, section: WallSection) -> list[StepRow]:
    return [
        ("effective_depth_mm", "effective depth", "有効高さ", "d",
         f"{_HE} − {known('c', pier.depth_mm - section.d_mm)}", _AXIAL),
        ("yield_axis_mm", "neutral axis at first yield", "初降伏時の中立軸", "x",
         f"root of C(x) − T(x) = {_N}, with the bars at {_D} yielding", FIRST_YIELD),
        ("yield_stiffness_knm2", "cracked stiffness", "ひび割れ断面の曲げ剛性", "EI", stiffness_formula(section, _X),
         FIRST_YIELD),
        ("yield_moment_knm", "first-yield moment", "降伏曲げ耐力", "M_y",
         f"1000 × {known('fy', pier.yield_mpa)} / {_ES} × {{EI=@yield_stiffness_knm2}} / ({_D} − {_X})"
         f" + {_N} × ({_HE} / 2 − {_X}) / 1000", FIRST_YIELD),
    ]


def _shear_rows(pier: WallPier, section: WallSection, tie: str) -> list[StepRow]:
    b = known("b", section.rectangle.width_mm)
    return [
        ("ultimate_moment_knm", "ultimate moment", "曲げ耐力", "M_u", f"Σ σ A y at εc = 0.0035, under {_N}", ULTIMATE),
        ("tension_steel_mm2", "tension steel", "引張側鋼材の断面積", "A_t", f"Σ A depth / {_D}", SHEAR),
        ("axial_factor", "factor for the axial force", "軸力による係数", "β_n", axial_factor_formula(section, _HE, _MU),
         SHEAR),
        ("concrete_shear_kn", "concrete's shear", "コンクリートのせん断耐力", "V_c",
         "{β_n=@axial_factor} × " + concrete_shear_formula(_FC, b, _D, "{A_t=@tension_steel_mm2}"), SHEAR),
        ("tie_shear_kn", "ties' shear", "帯鉄筋のせん断耐力", "V_s",
         f"{{n=pier.tie_legs}} × ({b} / {{be=pier.width_mm}}) × {known('Aw', bars.area_mm2(tie))}"
         f" × min({known('fwy', pier.tie_yield_mpa)}, 400) × ({_D} / 1.15) / {{s=pier.tie_spacing_mm}} / 1.1 / 1000",
         SHEAR),
        ("shear_capacity_kn", "shear capacity", "せん断耐力", "V_y",
         "{V_c=@concrete_shear_kn} + {V_s=@tie_shear_kn}", SHEAR),
    ]
# fmt: on


@functools.lru_cache(maxsize=4)  # every method of a pier starts with them
def stem_steps(pier: WallPier) -> tuple[Step, ...]:
    return tuple(_stem_steps(pier))


def _stem_steps(pier: WallPier) -> Iterator[Step]:
    wall = wall_sections(pier)
    for n, ((prefix, place), section) in enumerate(zip(_places(pier), [wall.base, *wall.cutoffs], strict=True)):
        axial = "{N_B=pier.base_axial_kn}" + (_WEIGHT if n else "")
        yield from steps_at(prefix, place, [("axial_kn", "axial force", "軸力", "N", axial, _AXIAL)])
        yield from steps_at(prefix, place, _yield_rows(pier, section))
        if n:
            bar_mm = wall.bars_below_mm[n - 1]
            yield from cutoffs.damage_mode_steps(pier.book, prefix, n, bar_mm, "base_yield_moment_knm")
        if pier.tie:
            yield from steps_at(prefix, place, _shear_rows(pier, section, pier.tie))
    if pier.tie:
        demand = "1000 × {M_u=base_ultimate_moment_knm} / {La=pier.shear_span_mm}"
        yield Step("shear_demand_kn", Text("shear when the base is at M_u", "曲げ耐力時のせん断力"), "V", demand, SHEAR)


class ExistingWall(Method[WallPier]):
    name = EXISTING
    title = Text("as it stands", "現況")
    pier_model = WallPier

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        found = stem(pier)
        for n, damage_mode in enumerate(wall_sections(pier).damage_mode, 1):
            found.checks.append(cutoffs.damage_mode_check(pier.book, f"cutoff{n}_", damage_mode))
            found.notices.append(cutoffs.marginal_notice(pier.book, n, damage_mode))
        return found

    def steps(self, pier: WallPier) -> Iterator[Step]:
        return iter(stem_steps(pier))

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return [figures.elevation(pier), figures.plan(pier), figures.moments(pier)]
