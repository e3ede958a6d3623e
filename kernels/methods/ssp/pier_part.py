"""The pier part (橋脚部): the bare stub above the jacket, as a cantilever fixed at the start (SSP manual II 7.2)."""

import functools
from collections.abc import Sequence

import numpy as np

from pierfit.kernels.components import level2
from pierfit.kernels.components.ground.calculation import ROMAN
from pierfit.kernels.components.piles.curves import OTHER, ULTIMATE, YIELD
from pierfit.kernels.components.piles.pile import SteelPile
from pierfit.kernels.components.scope import BY_ANSWER
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.cantilever import Cantilever
from pierfit.kernels.methods.ssp.response import RERUN_RATIO, SYNTHETIC, Response, respond, synthetic_peaks_m
from pierfit.kernels.numerics.arrays import Array, Mask
from pierfit.kernels.piers.pile_bent.rules import SHEAR
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road import ductility, piles, road_shear
from pierfit.kernels.standards.road.seismic import MOTION_TYPES
from pierfit.kernels.standards.road.steel_spectra import SPECTRA

# fmt: off
_HINGE = Rule(Text("forming of a hinge in the pier part", "橋脚部の塑性ヒンジの形成"), SSP.cite("II 7.2.1, eq. 7.2.4"))
_SHAKEN_HINGE = Rule(Text("forming of a hinge in the pier part, under synthetic records",
    "橋脚部の塑性ヒンジの形成（模擬地震動）"), SYNTHETIC)
#: The name and the rule of each check, by motion type.
_CHECKS = {
    (n, name): (f"pier_type{n}_{name}",
        Rule(Text(f"pier part, type {n}: {en}", f"橋脚部の{ja}（タイプ{ROMAN[n]}）"), source, unit, limit,
            at_least=name in ("strength", "spectrum_range")))
    for n in MOTION_TYPES
    for name, en, ja, source, unit, limit in (
        ("displacement", "displacement", "応答変位", piles.STEEL_STUB, "m", False),
        ("history_displacement", "displacement under synthetic records", "模擬地震動による応答変位", SYNTHETIC, "m",
            False),
        ("spectrum_range", "range of the spectra", "スペクトルの適用範囲", SPECTRA, "1", True),
        ("strength", "strength", "地震時保有水平耐力", piles.CONCRETE_STUB, "kN", False),
        ("shear", "shear at its bending strength", "曲げ耐力時のせん断力", SHEAR, "kN", False),
        ("residual", "residual displacement", "残留変位", piles.RESIDUAL, "m", False),
    )
}
_SCOPED = {"wall": ("The wall's parameter Rt", "径厚比パラメータ"),
    "axial": ("The axial force over the squash load", "軸力比"),
    "slender": ("The pier part's slenderness", "細長比パラメータ")}
# fmt: on

_IDLE_MOTIONS = Text(
    "The records were not used: only a steel pier part has a time history.",
    "時刻歴応答解析は鋼管杭の橋脚部のみが対象であり、入力された地震波形は用いていない。",
)


@functools.cache
def _outside(name: str, low: float, high: float) -> Text:
    en, ja = _SCOPED[name]
    en = f"{en} is outside {low:g} to {high:g}, the range for which the manual gives the steel's ultimate strain."
    return Text(en, f"{ja}が、鋼材の許容ひずみの適用範囲（{low:g}～{high:g}）を外れている。")


class PierPart:
    """Above a start that is built ``shift_m`` higher than drawn. Its fields broadcast like the starts."""

    def __init__(self, site: Site, start_m: Array, shift_m: float = 0.0) -> None:
        self.site, self.book, self.drawn_m, self.shift_m, bent = site, site.pier.book, start_m, shift_m, site.bent
        length_m = bent.free_m - (start_m + shift_m)
        self.length_m = length_m = np.where((start_m >= 0) & (length_m > 1e-9), length_m, np.nan)[()]
        self.cap_m = length_m + bent.cap_height_m / 2
        self.height_m = self.cap_m + bent.long_arm_m
        self.axial_kn = site.stub_kn(bent.free_m - length_m)
        own_knm = bent.cap_kn * self.cap_m + bent.weight_kn_per_m * length_m**2 / 2
        self.weight_kn = bent.long_deck_kn + own_knm / self.height_m
        points = site.pile.points(self.axial_kn)
        by_point: Sequence[Sequence[Array]] = list(points.transpose(-1, -2, *range(points.ndim - 2)))
        self.curvatures_per_m, self.moments_knm = by_point
        self.capacity_kn = self.moments_knm[ULTIMATE] / self.height_m
        self.coefficient = self.foundation_coefficient()
        #: What that brings down to the start.
        self.shear_kn = self.coefficient * (bent.long_deck_kn + bent.cap_kn + bent.weight_kn_per_m * length_m)
        self.moment_knm = self.coefficient * self.weight_kn * self.height_m
        self._responses: dict[int, Response] = {}

    def foundation_coefficient(self) -> Array:
        """k_hp, to two decimals (eq. 7.3.1)."""
        return np.maximum(np.floor(self.most_kn(self.capacity_kn) / self.weight_kn * 100 + 0.5), 1.0) / 100

    def most_kn(self, strength_kn: Array) -> Array:
        """The most force that a stub of that strength in bending passes on."""
        return strength_kn

    def shear_capacity_kn(self, cyclic_factor: float = 1.0) -> Array:
        return self.site.pile.shear_capacity_kn(cyclic_factor)

    def describe(self, found: Evaluation) -> None:
        found.values |= {
            "pier_height_m": self.height_m,
            "pier_axial_kn": self.axial_kn,
            "pier_equivalent_weight_kn": self.weight_kn,
            "pier_capacity_kn": self.capacity_kn,
            "foundation_coefficient": self.coefficient,
        }

    def check(self, found: Evaluation) -> None:
        """Add all its results but those of `shake`."""
        self.assess(found)

    def assess(self, found: Evaluation) -> Check:
        """Those of a stub that is to yield. Returns the check that it does."""
        self.describe(found)
        assess = self._steel if self.site.pier.is_steel else self._concrete
        hinge = Check("pier_hinge_forms", _HINGE, np.minimum(assess(found, 1), assess(found, 2)), 1.0)
        found.checks.append(hinge)
        self.note(found)
        return hinge

    def note(self, found: Evaluation) -> None:
        """What is beyond the manual's formulas for steel, or records that a concrete stub has no use for."""
        pier = self.site.pier
        if isinstance(pile := self.site.pile, SteelPile):
            figures = pile.wall_parameter, self.axial_kn / pile.squash_kn, pile.slenderness(self.height_m)
            for name, value in zip(_SCOPED, figures, strict=True):
                low, high = self.book[piles.STRAIN_SCOPE][name]
                # A thinner wall and a larger axial force both buckle sooner, and the response is then no longer known.
                text, buckles = _outside(name, low, high), name != "slender"
                found.notices.append(Notice(text, value < low if buckles else (value < low) | (value > high)))
                found.open_items += [OpenItem("shape", BY_ANSWER, text, value > high)] * buckles
        elif pier.type1_motions or pier.type2_motions:
            found.notices.append(Notice(_IDLE_MOTIONS))

    def shake(self, found: Evaluation) -> None:
        """After `check`: add a steel stub's time histories under synthetic records, which cost more than all else."""
        if not self._responses:
            return
        wanted, sways_m = {n: response.by_spectra for n, response in self._responses.items()}, []
        hinge_counts = wanted[1] | wanted[2]
        if self.shift_m:
            wanted, hinge_is_near = PierPart(self.site, self.drawn_m)._near_limits(wanted)
            hinge_counts = hinge_counts & hinge_is_near
        for n, response in self._responses.items():
            mean_m = self.synthetic_m(found, n, wanted[n])
            found.checks.append(Check(*_CHECKS[n, "history_displacement"], mean_m, self.allowable_m, wanted[n]))
            sways_m.append(np.where(response.by_spectra, mean_m, response.least_m))
        ratio = self.yield_m / np.maximum(*sways_m)
        found.checks.append(Check("pier_history_hinge_forms", _SHAKEN_HINGE, ratio, 1.0, hinge_counts))

    def synthetic_m(self, found: Evaluation, n: int, wanted: Mask) -> Array:
        """The mean peak under the synthetic records of type ``n``; NaN where it is not wanted."""
        each_m = synthetic_peaks_m(self.site, n, self.cantilever, wanted)
        found.values |= {f"pier_type{n}_synthetic{i}_displacement_m": one for i, one in enumerate(each_m, 1)}
        mean_m = found.values[f"pier_type{n}_history_displacement_m"] = sum(each_m) / len(each_m)
        return mean_m

    def _near_limits(self, wanted: dict[int, Mask]) -> tuple[dict[int, Mask], Mask]:
        """Of the histories wanted, those so near a limit that another start could fail; and whether the hinge is."""
        near = self.book[RERUN_RATIO]
        means_m = {
            n: synthetic_peaks_m(self.site, n, self.cantilever, where).mean(axis=0) for n, where in wanted.items()
        }
        hinge = ~(self.yield_m < near * np.fmax(*means_m.values()))
        return {n: wanted[n] & (hinge | ~(mean_m < near * self.allowable_m)) for n, mean_m in means_m.items()}, hinge

    @property
    def yield_m(self) -> Array:
        return self.curvatures_per_m[YIELD] * (self.height_m**2 / 3)

    def at_yield(self, found: Evaluation) -> tuple[Array, Array, Array]:
        """A steel stub's period, yield coefficient and yield displacement."""
        yield_m = found.values["pier_yield_displacement_m"] = self.yield_m
        coefficient = self.moments_knm[YIELD] / (self.height_m * self.weight_kn)
        period_s = self.book[ductility.PERIOD_FACTOR] * np.sqrt(yield_m / coefficient)
        found.values |= {"pier_yield_coefficient": coefficient, "pier_period_s": period_s}
        return period_s, coefficient, yield_m

    def _sway(self, n: int, capacity_kn: Array, yield_m: Array, mu_a: Array, c_r: float | None) -> level2.Sway:
        k, c_z = self.site.coefficients[n], self.site.region_factors[n]
        return level2.Sway(self.book, k, c_z, self.weight_kn, capacity_kn, self.height_m, yield_m, mu_a, c_r)

    def _residual(self, found: Evaluation, n: int, sway: level2.Sway) -> None:
        check = sway.residual_check(*_CHECKS[n, "residual"])
        found.values[f"pier_type{n}_residual_m"] = check.demand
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
        site, values, third_m2 = self.site, found.values, self.height_m**2 / 3
        period_s, coefficient, yield_m = self.at_yield(found)
        response = self._responses[n] = respond(found, site, n, self.cantilever, period_s, coefficient, yield_m)
        response_m = response.displacement_m
        found.checks.append(Check(*_CHECKS[n, "spectrum_range"], *response.spectra_range, response.by_spectra))
        values["pier_allowable_displacement_m"], values[f"pier_type{n}_displacement_m"] = self.allowable_m, response_m
        found.checks.append(Check(*_CHECKS[n, "displacement"], response_m, self.allowable_m))
        c, tension_m = self.book[piles.STEEL_RESIDUAL], self.curvatures_per_m[OTHER] * third_m2
        self._residual(found, n, self._sway(n, self.capacity_kn, tension_m, 1.0, c["share"] * (1 - c["hardening"])))
        return yield_m / response.least_m

    @property
    def cantilever(self) -> Cantilever:
        bent, (m_y, m_t, m_u), (phi_y, phi_t, phi_u) = self.site.bent, self.moments_knm, self.curvatures_per_m
        weights = bent.long_deck_kn, self.cap_m, bent.cap_kn, self.length_m, bent.weight_kn_per_m
        damping = self.book[piles.STUB_DAMPING]
        return Cantilever(self.height_m, *weights, (m_y, m_t, m_u), (phi_y, phi_t, phi_u), damping)

    def _concrete(self, found: Evaluation, n: int) -> Array:
        site, height_m, name = self.site, self.height_m, f"pier_type{n}"
        point, diameter_m = OTHER if n == 1 else ULTIMATE, site.bent.diameter_m
        phi_y, m_y = self.curvatures_per_m[YIELD], self.moments_knm[YIELD]
        phi_u, m_u = self.curvatures_per_m[point], self.moments_knm[point]
        m_u = np.where(phi_u > phi_y, np.maximum(m_u, site.pile.least_rise * m_y), m_u)
        hinge_m = ductility.hinge_length(self.book, height_m, diameter_m)
        first_m, capacity_kn = phi_y * height_m**2 / 3, m_u / height_m
        yield_m, ultimate_m = m_u / m_y * first_m, first_m + (phi_u - phi_y) * hinge_m * (height_m - hinge_m / 2)
        factor = level2.safety_factor(site.pier, n, site.pier.performance)
        allowable = ductility.allowable_ductility(ultimate_m, yield_m, factor)
        shear_kn = self.shear_capacity_kn(self.book[road_shear.CYCLIC_FACTOR][n])
        found.values |= {
            "pier_hinge_length_m": hinge_m,
            f"{name}_capacity_kn": capacity_kn,
            f"{name}_yield_displacement_m": yield_m,
            f"{name}_ultimate_displacement_m": ultimate_m,
            f"{name}_allowable_ductility": allowable,
            f"{name}_shear_capacity_kn": shear_kn,
        }
        sway = self._sway(n, capacity_kn, yield_m, allowable, None)
        found.checks += [
            sway.strength_check(*_CHECKS[n, "strength"]),
            Check(*_CHECKS[n, "shear"], self.most_kn(capacity_kn), shear_kn),
        ]
        self._residual(found, n, sway)
        found.basis += [level2.safety_source(site.pier, n), road_shear.CYCLIC]
        return 1 / sway.elastic_ratio
