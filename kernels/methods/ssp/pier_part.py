"""The pier part (橋脚部): the bare stub above the jacket, as a cantilever fixed at the start (SSP manual II 7.2)."""

import functools
from collections.abc import Sequence

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.records import synthetic_notices
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_BENT, SSP
from pierfit.kernels.core.method import Evaluation, Notice, UnsolvableError
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.cantilever import Cantilever, time_history
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.methods.ssp import spectra
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.pile_bent.curves import LEAST_RISE, OTHER, ULTIMATE, YIELD
from pierfit.kernels.piers.pile_bent.pile import SteelPile
from pierfit.kernels.piers.pile_bent.rules import SHEAR
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road import road_shear
from pierfit.kernels.standards.road.ductility import allowable_ductility, hinge_length
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

CONCRETE, STEEL, RESIDUAL = SSP.cite("II 7.2.1"), SSP.cite("II 7.2.2"), SSP.cite("II 7.2.3")
SPECTRA = SSP.cite("reference 2")
BEYOND_SPECTRA = OUR_BENT.rule(
    "beyond_spectra",
    ASSUMED,
    "beyond the spectra, ductility is in inverse proportion to strength",
    "スペクトルの範囲外では塑性率は耐力に反比例",
)
HINGE_FORMS = "pier_hinge_forms"
#: c_R (1 − r) of steel (eq. 7.2.7).
_STEEL_RESIDUAL = 0.45 * 0.8

_HINGE = Rule(Text("the pier part yields first", "橋脚部の塑性ヒンジの形成"), SSP.cite("II 7.2.1, eq. 7.2.4"))
_RULES = {
    f"pier_type{n}_{name}": Rule(
        Text(f"pier part, type {n}: {en}", f"橋脚部の{ja}（タイプ{'I' * n}）"), source, unit, limit=source is SPECTRA
    )
    for n in MOTION_TYPES
    for name, en, ja, source, unit in (
        ("displacement", "displacement", "応答変位", STEEL, "m"),
        ("spectrum_range", "within the spectra", "スペクトルの適用範囲", SPECTRA, "1"),
        ("strength", "strength", "地震時保有水平耐力", CONCRETE, "kN"),
        ("shear", "bending before shear", "曲げ破壊先行", SHEAR, "kN"),
        ("residual", "residual displacement", "残留変位", RESIDUAL, "m"),
    )
}

_UNSAFE_SPECTRA = Text(
    "The pier part's displacement comes from the manual's spectra, which gave less than its own time histories in its "
    "example (0.017 and 0.045 m against 0.021 and 0.048). Give type1_motions and type2_motions for the time history.",
    "橋脚部の応答変位は非線形応答スペクトルによる。マニュアルの計算例では時刻歴応答解析より"
    "小さい値（0.021、0.048 m に対し 0.017、0.045 m）となる。"
    "時刻歴応答解析には type1_motions と type2_motions を入力すること。",
)
_IDLE_MOTIONS = Text(
    "The records were not used: only a steel pile's pier part has a time history.",
    "時刻歴応答解析は鋼管杭の橋脚部のみが対象であり、入力された地震波形は用いていない。",
)


def _outside(en: str, ja: str, limits: str) -> Text:
    return Text(
        f"{en} is outside {limits}, the range for which the manual gives the steel's ultimate strain.",
        f"{ja}が、鋼材の許容ひずみの適用範囲（{limits.replace(' to ', '～')}）を外れている。",
    )


_WALL = _outside("The wall's parameter Rt", "径厚比パラメータ", "0.03 to 0.08")
_AXIAL = _outside("The axial force over the squash load", "軸力比", "0 to 0.2")
_SLENDER = _outside("The pier part's slenderness", "細長比パラメータ", "0.2 to 0.4")


class PierPart:
    """Its fields broadcast like the starts."""

    def __init__(self, site: Site, start_m: Array) -> None:
        self.site, bent = site, site.bent
        self.length_m = length_m = np.where((start_m >= 0) & (start_m < bent.free_m), bent.free_m - start_m, np.nan)[()]
        self.cap_m = length_m + bent.cap_height_m / 2
        self.height_m = self.cap_m + bent.long_arm_m
        self.axial_kn = site.stub_kn(bent.free_m - length_m)
        own_knm = bent.cap_kn * self.cap_m + bent.weight_kn_per_m * length_m**2 / 2
        self.weight_kn = bent.long_deck_kn + own_knm / self.height_m
        self.points = site.pile.points(self.axial_kn)
        self.curvatures_per_m, self.moments_knm = (
            [self.points[..., point, i][()] for point in range(3)] for i in range(2)
        )
        self.capacity_kn = self.moments_knm[ULTIMATE] / self.height_m
        #: k_hp, to two decimals (eq. 7.3.1).
        self.coefficient = np.maximum(np.floor(self.capacity_kn / self.weight_kn * 100 + 0.5), 1.0) / 100

    def assess(self, found: Evaluation) -> None:
        pier = self.site.pier
        found.values |= {
            "pier_height_m": self.height_m,
            "pier_axial_kn": self.axial_kn,
            "pier_equivalent_weight_kn": self.weight_kn,
            "pier_capacity_kn": self.capacity_kn,
            "foundation_coefficient": self.coefficient,
        }
        to_hinge = [self._steel(found, n) if pier.is_steel else self._concrete(found, n) for n in MOTION_TYPES]
        found.checks.append(Check(HINGE_FORMS, _HINGE, np.minimum(*to_hinge), 1.0))
        if isinstance(pile := self.site.pile, SteelPile):
            slenderness = pile.slenderness(self.height_m)
            found.notices += [
                Notice(_WALL, not 0.03 <= pile.wall_parameter <= 0.08),
                Notice(_AXIAL, self.axial_kn > 0.2 * pile.squash_kn),
                Notice(_SLENDER, (slenderness < 0.2) | (slenderness > 0.4)),
            ]
        elif pier.type1_motions or pier.type2_motions:
            found.notices.append(Notice(_IDLE_MOTIONS))

    def _check(self, found: Evaluation, n: int, name: str, demand: Array, capacity: Array) -> None:
        found.checks.append(Check(f"pier_type{n}_{name}", _RULES[f"pier_type{n}_{name}"], demand, capacity))

    def _sway(self, n: int, capacity_kn: Array, yield_m: Array) -> level2.Sway:
        site = self.site
        k, c_z = site.coefficients[n], site.soil.region_factor
        return level2.Sway(site.pier.book, k, c_z, self.weight_kn, capacity_kn, self.height_m, yield_m)

    def _residual(self, found: Evaluation, n: int, sway: level2.Sway) -> None:
        check = sway.residual_check(name := f"pier_type{n}_residual", _RULES[name])
        found.values[f"{name}_m"] = check.demand
        if self.site.pier.importance == "B":
            found.checks.append(check)

    @functools.cached_property
    def allowable_m(self) -> Array:
        """The curvature's first moment about the top, with the ultimate moment at the base (figure 解7.2.10)."""
        (phi_y, phi_t, phi_u), (m_y, m_t, m_u) = self.curvatures_per_m, self.moments_knm
        is_knee = (phi_y < phi_t) & (phi_t < phi_u) & (m_y < m_t) & (m_t < m_u)
        phi_t, m_t = np.where(is_knee, phi_t, phi_y), np.where(is_knee, m_t, m_y)
        summed = phi_y * m_y**2 / 3
        for (phi_a, m_a), (phi_b, m_b) in (((phi_y, m_y), (phi_t, m_t)), ((phi_t, m_t), (phi_u, m_u))):
            summed = summed + (m_b - m_a) * (phi_a * (2 * m_a + m_b) + phi_b * (m_a + 2 * m_b)) / 6
        return summed * (self.height_m / m_u) ** 2

    def _steel(self, found: Evaluation, n: int) -> Array:
        """Each motion type's results. Returns how near the stub is to staying elastic."""
        soil, values, third_m2 = self.site.soil, found.values, self.height_m**2 / 3
        yield_m = values["pier_yield_displacement_m"] = self.curvatures_per_m[YIELD] * third_m2
        coefficient = values["pier_yield_coefficient"] = self.moments_knm[YIELD] / (self.height_m * self.weight_kn)
        period_s = values["pier_period_s"] = 2.01 * np.sqrt(yield_m / coefficient)
        if motions := self.site.pier.motions(n):
            response_m = self._time_history(found, n, motions)
        else:
            strength = coefficient / soil.region_factor
            ductility, least = spectra.response_ductility(soil.ground_type, n, period_s, strength)
            response_m = ductility * yield_m
            self._check(found, n, "spectrum_range", least, strength)
            found.basis.append(BEYOND_SPECTRA)
            found.notices.append(Notice(_UNSAFE_SPECTRA))
        values["pier_allowable_displacement_m"], values[f"pier_type{n}_displacement_m"] = self.allowable_m, response_m
        self._check(found, n, "displacement", response_m, self.allowable_m)
        sway = self._sway(n, self.capacity_kn, self.curvatures_per_m[OTHER] * third_m2)
        self._residual(found, n, sway._replace(residual_share=_STEEL_RESIDUAL))
        return yield_m / response_m

    @property
    def cantilever(self) -> Cantilever:
        bent, (m_y, m_t, m_u), (phi_y, phi_t, phi_u) = self.site.bent, self.moments_knm, self.curvatures_per_m
        weights = bent.long_deck_kn, self.cap_m, bent.cap_kn, self.length_m, bent.weight_kn_per_m
        return Cantilever(self.height_m, *weights, (m_y, m_t, m_u), (phi_y, phi_t, phi_u))

    def _time_history(self, found: Evaluation, n: int, motions: Sequence[Motion]) -> Array:
        """The mean peak under the records, each times c_z."""
        peaks = time_history(self.cantilever, motions, self.site.soil.region_factor)
        if peaks.failures:
            raise UnsolvableError(peaks.failures[0])
        for i, peak_m in enumerate(peaks.peak_m, 1):
            found.values[f"pier_type{n}_record{i}_displacement_m"] = peak_m
        found.notices += synthetic_notices(motions)
        return peaks.mean_peak_m

    def _concrete(self, found: Evaluation, n: int) -> Array:
        site, height_m, name = self.site, self.height_m, f"pier_type{n}"
        point, diameter_m = OTHER if n == 1 else ULTIMATE, site.bent.diameter_m
        phi_y, m_y = self.curvatures_per_m[YIELD], self.moments_knm[YIELD]
        phi_u, m_u = self.curvatures_per_m[point], self.moments_knm[point]
        m_u = np.where(phi_u > phi_y, np.maximum(m_u, LEAST_RISE * m_y), m_u)
        hinge_m = hinge_length(site.pier.book, height_m, diameter_m)
        first_m, capacity_kn = phi_y * height_m**2 / 3, m_u / height_m
        yield_m, ultimate_m = m_u / m_y * first_m, first_m + (phi_u - phi_y) * hinge_m * (height_m - hinge_m / 2)
        factor = level2.safety_factor(site.pier, n, 2 if site.pier.importance == "B" else 3)
        ductility = allowable_ductility(ultimate_m, yield_m, factor)
        shear_kn = site.pile.shear_capacity_kn(site.pier.book[road_shear.CYCLIC_FACTOR][n])
        found.values |= {
            "pier_hinge_length_m": hinge_m,
            f"{name}_capacity_kn": capacity_kn,
            f"{name}_yield_displacement_m": yield_m,
            f"{name}_ultimate_displacement_m": ultimate_m,
            f"{name}_allowable_ductility": ductility,
            f"{name}_shear_capacity_kn": shear_kn,
        }
        sway = self._sway(n, capacity_kn, yield_m)._replace(allowable_ductility=ductility)
        found.checks.append(sway.strength_check(f"{name}_strength", _RULES[f"{name}_strength"]))
        self._check(found, n, "shear", capacity_kn, shear_kn)
        self._residual(found, n, sway)
        found.basis += [level2.safety_source(site.pier, n), road_shear.CYCLIC]
        return capacity_kn / (site.coefficients[n] * self.weight_kn)
