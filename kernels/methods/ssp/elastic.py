"""A jacket on just the length that would yield, for a stub that is too strong to (SSP manual II 7.2.1, figure 解7.2.5).

No hinge then limits the load. The pile takes the elastic force c_z k_hc0 W, under which neither the bare stub above the
jacket nor the foundation part may yield. A steel stub is lightly damped, so it takes the force of its time histories
(II 7.2.2) where that is more. All else is as for the SSP jacket.
"""

import functools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.components.ground.calculation import ROMAN
from pierfit.kernels.components.piles.calculation import scoped
from pierfit.kernels.components.piles.curves import YIELD
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_BENT, SSP
from pierfit.kernels.core.method import Axes, Evaluation, UnsolvableError
from pierfit.kernels.core.rules import ASSUMED, PRINTED
from pierfit.kernels.core.steps import Aside, Numbers, Step, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.ssp import shaking_steps, stub_steps
from pierfit.kernels.methods.ssp.as_built import states_of
from pierfit.kernels.methods.ssp.calculation import Calculation
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.method import Ssp
from pierfit.kernels.methods.ssp.pier_part import PierPart
from pierfit.kernels.methods.ssp.response import SYNTHETIC, recorded_m
from pierfit.kernels.methods.ssp.shaking_steps import DY, KY, H, W
from pierfit.kernels.methods.ssp.stub_steps import ABOVE_START, PLACE, Stub
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.rules import SHEAR
from pierfit.kernels.piers.pile_bent.site import Site, site_of

# fmt: off
ELASTIC = SSP.rule("elastic", PRINTED, "the length that would yield under the elastic force is jacketed",
    "弾性応答の慣性力で降伏モーメントを超える範囲を補強する", at="II 7.2.1, figure 解7.2.5")
_SCOPE = OUR_BENT.rule("elastic_scope", ASSUMED,
    "that remedy serves piles of any kind whose stub hardly yields, or does not, even from the ground up",
    "補強開始位置を地盤面としても橋脚部がほとんど降伏しない杭に、杭種によらず弾性設計を適用する")
LEAST_HINGE_RATIO = _SCOPE.constant("elastic_hinge_ratio", 0.9,
    "the ratio of pier_hinge_forms, with the start at the ground, from which a stub may be kept elastic",
    "橋脚部を弾性設計としてよい、塑性ヒンジの形成の照査比の下限（補強開始位置は地盤面）")
_SHAKEN = OUR_BENT.rule("elastic_histories", ASSUMED,
    "the elastic force on a steel stub is no less than that of its time histories",
    "鋼管杭の橋脚部の弾性応答震度は、時刻歴応答解析による値を下回らないものとする")
_STRONG = Rule(Text("strength of a stub that is to stay elastic", "弾性設計の適用条件"), _SCOPE, limit=True,
    at_least=True)
_MOMENT = Rule(Text("pier part: moment under the elastic force", "橋脚部の曲げモーメント（弾性応答）"), ELASTIC, "kN m")
_SHEAR = Rule(Text("pier part: shear under the elastic force", "橋脚部のせん断力（弾性応答）"), SHEAR, "kN")
# fmt: on
_YIELDS = Text(
    "its stub can be made to yield, so the manual's remedy for one that cannot does not apply",
    "橋脚部に塑性ヒンジを形成できるため、弾性設計は適用しない",
)
#: As drawn, high and low.
_TOPS = 3
_MEANS = {"r": "records_m", "ms": "history_displacement_m"}


@functools.lru_cache(maxsize=64)
def hinge_ratio(site: Site) -> float:
    """How near the longest stub is to staying elastic, on the soundest pile that a design must allow for."""
    soundest = states_of(site)[-1].site
    return float(PierPart(soundest, np.float64(0.0)).assess(Evaluation()).ratio)


def _applies(pier: PileBent) -> bool:
    try:
        return hinge_ratio(site_of(pier)) >= pier.book[LEAST_HINGE_RATIO]
    except UnsolvableError:  # which the SSP jacket reports
        return False


class ElasticPart(PierPart):
    def foundation_coefficient(self) -> Array:
        shaken = self._shaken.values["pier_history_coefficient"] if self.site.pier.is_steel else 0 * self.capacity_kn
        return np.asarray(np.maximum(np.max([*self.site.coefficients.values()]), shaken))[()]

    @functools.cached_property
    def _shaken(self) -> Evaluation:
        """A steel stub's time histories. They load the foundation part, so they cannot be left to the last."""
        found, means_m = Evaluation(basis=[_SHAKEN]), []
        period_s, coefficient, yield_m = self.at_yield(found)
        for n in self.site.coefficients:
            own_m, is_unfit = recorded_m(found, self.site, n, self.cantilever, period_s)
            means_m.append(np.maximum(own_m, np.where(is_unfit, self.synthetic_m(found, n, is_unfit), 0.0)))
            found.basis += [SYNTHETIC] * bool(np.any(is_unfit))
        sway_m = found.values["pier_history_displacement_m"] = np.maximum(*means_m)
        found.values["pier_history_coefficient"] = coefficient * sway_m / yield_m
        return found

    def check(self, found: Evaluation) -> None:
        self.describe(found)
        ratio = found.values["pier_ground_hinge_ratio"] = hinge_ratio(self.site)
        found.values |= {"pier_moment_knm": self.moment_knm, "pier_shear_kn": self.shear_kn}
        found.checks += [
            Check("elastic_scope", _STRONG, self.book[LEAST_HINGE_RATIO], ratio),
            Check("pier_elastic_moment", _MOMENT, self.moment_knm, self.moments_knm[YIELD]),
        ]
        if self.site.pier.is_steel:
            found.values |= self._shaken.values
            found.notices += self._shaken.notices
            found.basis += self._shaken.basis
        else:
            found.checks.append(Check("pier_elastic_shear", _SHEAR, self.shear_kn, self.shear_capacity_kn()))
        self.note(found)


class ElasticJackets(Jackets):
    @functools.cached_property
    def stub(self) -> PierPart:
        return ElasticPart(self.site, self.drawn_m, self.shift_m)


def _worse_mean(numbers: Numbers) -> Working:
    names = {f"δ{tag}{ROMAN[n]}": f"~pier_type{n}_{name}" for n in (1, 2) for tag, name in _MEANS.items()}
    each = ", ".join(f"{{{symbol}={name}}}" for symbol, name in names.items() if name in numbers)
    words = Text(
        "Synthetic records count where the pier has no fit ones.",
        "適合する地震波形がないタイプでは、模擬地震動も考慮する。",
    )
    return Working(f"max({each})", words=words)


# fmt: off
class ElasticCalculation(Calculation):
    def _scope_steps(self) -> Iterator[Step]:
        """The stub from the ground up, as `hinge_ratio` has it."""
        site = states_of(self.site)[-1].site
        part = functools.cache(lambda: PierPart(site, np.float64(0.0)))
        stub = self.other_stub(Stub(site, lambda _: part(), ""))
        own = [*self.other_pile(stub), *stub.strength(), *(stub.at_yield() if site.pier.is_steel else ())]
        own += [step for n in site.coefficients for step in stub_steps.of_type(n, stub.response_rows(n))]
        *before, last = scoped([*own, stub.hinge()], "lowest_",
            Text("start at the ground", "補強開始位置が地盤面の場合"))
        title = Text("yield over response, from the ground up", "補強開始位置を地盤面としたときの降伏と応答の比")
        return iter([*before, last._replace(name="pier_ground_hinge_ratio", title=title, source=_SCOPE)])

    def pier_steps(self, stub: Stub, checked: bool) -> Iterator[Step]:
        site, k, is_steel = stub.site, "{khp=foundation_coefficient}", self.pier.is_steel
        yield from self._scope_steps() if checked else ()
        yield from stub.strength(other=is_steel)
        if is_steel:
            yield from stub.at_yield()
            for n in site.coefficients:
                yield from stub_steps.of_type(n, [*shaking_steps.record_rows(site, stub.part, n),
                    *shaking_steps.synthetic_rows(site, stub.part, n)])
            yield from steps_at("pier_", PLACE, [
                ("history_displacement_m", "mean peak of the worse motion type", "最大応答変位の平均（大きい方）", "δm",
                 Aside(_worse_mean, "~pier_period_s"), _SHAKEN),
                ("history_coefficient", "coefficient of the time histories", "時刻歴応答解析による応答震度", "kd",
                 Aside(f"{KY} × {{δm=@history_displacement_m}} / {DY}"), _SHAKEN)])
        shaken = ", {kd=~pier_history_coefficient}" * is_steel
        yield Step("foundation_coefficient", Text("elastic seismic coefficient", "弾性応答震度"), "khp",
            Aside(f"max({{kⅠ=type1_seismic_coefficient}}, {{kⅡ=type2_seismic_coefficient}}{shaken})",
                "~pier_capacity_kn"),
            ELASTIC)
        yield from steps_at("pier_", PLACE, [
            ("moment_knm", "moment at the start", "補強開始位置の曲げモーメント", "M", f"{k} × {W} × {H}", ELASTIC),
            ("shear_kn", "shear at the start", "補強開始位置のせん断力", "S", f"{k} × {ABOVE_START}", ELASTIC),
        ] * checked)
# fmt: on


class ElasticSsp(Ssp):
    name = "ssp_elastic"
    title = Text("SSP jacket on the length that would yield", "SSP工法（降伏する範囲のみ補強）")
    kind, calculation = ElasticJackets, ElasticCalculation

    def catalogue(self, pier: PileBent, given: Axes) -> dict[str, Sequence[Any]]:
        return super().catalogue(pier, given) | ({} if _applies(pier) else {"start_elevation_m": []})

    def unsuited(self, pier: PileBent) -> Text | None:
        return super().unsuited(pier) or (None if _applies(pier) else _YIELDS)

    def histories_s(self, pier: PileBent, starts: int) -> float:
        return _TOPS * super().histories_s(pier, starts)
