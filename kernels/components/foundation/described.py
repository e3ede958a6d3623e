"""The level 2 checks of a described foundation, for a batch of designs."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from pierfit.kernels.components import scope
from pierfit.kernels.components.foundation import footing, rules, stiffness
from pierfit.kernels.components.foundation.footing import Forces
from pierfit.kernels.components.foundation.group import Above, Group, group_of
from pierfit.kernels.components.foundation.keys import PREFIXES, SHORT, OnFoundation
from pierfit.kernels.components.foundation.loads import Load
from pierfit.kernels.components.foundation.site import Site, liquefies, site_of
from pierfit.kernels.components.ground.notices import ground_items, ground_notices
from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.components.piles.rules import SHEAR
from pierfit.kernels.core.checks import TOLERANCE, Check
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, Floats, Ints, Mask
from pierfit.kernels.standards.road import foundations, liquefaction, piles, resistance
from pierfit.kernels.standards.road.ductility import response_ductility

_FLOWS = Text(
    "The ground may flow towards the water, and its pressure on the foundation was not checked. Check that apart.",
    "地盤が流動化するおそれがあるが、基礎に作用する流動力は照査していない。別途照査すること。",
)
_POOR_GROUND = Text(
    "The spread footing stands on soil that is loose, soft or may liquefy, and its stability was not checked. Check "
    "its bearing and sliding apart.",
    "直接基礎の下に緩い、軟らかい、または液状化する地層があるが、安定は照査していない。支持と滑動を別途照査すること。",
)
_FLEXIBLE = Text(
    "The footing is too thin for its length to be rigid, as it was taken to be. Check it as a beam on springs.",
    "フーチングが張出し長に対して薄く、剛体とみなせない。弾性体として別途照査すること。",
)


@np.errstate(invalid="ignore", divide="ignore")  # what has no answer fails by NaN
def in_direction(pier: OnFoundation, direction: str, load: Load) -> Evaluation:
    site, found, at = site_of(pier), Evaluation(), PREFIXES[direction]
    # A long period may cap the pier's coefficient, but not below that of the ground.
    full = pier.book[foundations.OVERSTRENGTH] * load.strength_kn / load.weight_kn
    k = np.maximum(load.demand_kn(pier.book) / load.weight_kn, np.minimum(full, site.ground_coefficient))
    centre_mm = pier.book[foundations.ANALYSIS]["pier_centre"] * load.height_mm
    added_kn = load.added_kn * np.maximum(load.added_height_mm / centre_mm, 1.0)
    found.values[f"{at}coefficient"] = k
    if pier.foundation_type == "piles":
        forces = _Pushed(found, group_of(pier), direction, load, k, added_kn).run()
    else:
        forces = _on_soil(found, site, direction, load, k, added_kn)
    _check_footing(found, site, direction, forces)
    return found


def _swaying(site: Site, load: Load, added_kn: Array) -> tuple[Array, Array]:
    """The weights above the footing whose inertia acts, and their moment about its top."""
    pier_kn, share = load.pier_kn + added_kn, site.book[foundations.ANALYSIS]["pier_centre"]
    return load.deck_kn + pier_kn, (load.deck_kn + share * pier_kn) * load.height_mm / 1e3


def _on_soil(found: Evaluation, site: Site, direction: str, load: Load, k: Array, added_kn: Array) -> Forces:
    at, (weight_kn, weight_knm), t = PREFIXES[direction], _swaying(site, load, added_kn), site.height_m
    vertical_kn = load.axial_kn + load.added_kn + site.footing_kn + site.cover_kn
    moment_knm = k * (weight_knm + weight_kn * t) + site.ground_coefficient * site.footing_kn * t / 2
    eccentricity_m = moment_knm / vertical_kn
    found.values |= {
        f"{at}vertical_kn": vertical_kn,
        f"{at}moment_knm": moment_knm,
        f"{at}eccentricity_m": eccentricity_m,
    }
    found.notices.append(Notice(rules.ROCKS, eccentricity_m >= site.size_m[direction] / 2))
    least = site.book[foundations.LEAST_TIPPING]
    tips = least * (weight_knm + weight_kn * t + site.footing_kn * t / 2) > vertical_kn * site.size_m[direction] / 2
    way, name = rules.WAYS[direction], f"footing_{SHORT[direction]}_mm"
    en = f"The spread footing tips {way.en} below a coefficient of {least:g}, so it fails level 1. Is it on piles?"
    ja = f"直接基礎が{way.ja}に震度 {least:g} 未満で転倒し、レベル1の安定を満たさない。杭基礎ではないか確認すること。"
    found.open_items.append(OpenItem("foundation", (name, *scope.BY_ANSWER), Text(en, ja), tips))
    return footing.on_soil(site, direction, vertical_kn, eccentricity_m)


class _Pushed:
    """Each design lies between two steps of added weight, and takes the worse of both in every result."""

    def __init__(self, found: Evaluation, group: Group, direction: str, load: Load, k: Array, added_kn: Array) -> None:
        self.found, self.group, self.direction, self.load, self.k = found, group, direction, load, k
        self.book, self.growth = group.site.book, 1 + group.site.book[foundations.ANALYSIS]["weight_step"]
        self.whole_kn = max(load.deck_kn + load.pier_kn, 1.0)
        steps = np.log1p(np.where(np.isfinite(added_kn), np.maximum(added_kn, 0.0), 0.0) / self.whole_kn) / math.log(
            self.growth
        )
        either = np.array([np.floor(steps), np.ceil(steps)], dtype=np.int64)
        needed, index = np.unique(either, return_inverse=True)
        self.above = [self._above(step) for step in needed.tolist()]
        #: For the lighter and the heavier step, each design's place in ``above``.
        self.sides: list[Ints] = list(index.reshape(either.shape))

    def _above(self, step: int) -> Above:
        """The knee is below the coefficient of any design at that step, so the footing then has all of the ground's."""
        site, load, added_kn = self.group.site, self.load, self.whole_kn * (self.growth**step - 1)
        bare = self.book[foundations.OVERSTRENGTH] * load.bare_kn / (self.whole_kn * self.growth ** (step + 1))
        above = load.axial_kn + added_kn, *_swaying(site, load, added_kn), load.height_mm / 1e3
        return Above(*map(float, (*above, min(max(bare, 0.01), site.ground_coefficient))))

    def run(self) -> Forces:
        load, at = self.load, PREFIXES[self.direction]
        dead = 1e3 * load.dead_moment_knm / load.height_mm
        is_ample = load.strength_kn - 2 * dead >= self.book[foundations.AMPLE] * load.required_kn
        elastic = np.where(np.isinf(load.coefficient), self.group.site.plateau, load.coefficient)
        damped = self.book[piles.DAMPING_FACTOR] * elastic + dead / load.weight_kn
        self.found.values[f"{at}response_coefficient"] = damped
        self.found.values[f"{at}required_kn"] = np.where(np.isinf(load.required_kn), np.nan, load.required_kn)
        by_case = [self._case(case, is_ample, damped) for case in self.group.cases]
        return Forces(*(functools.reduce(np.maximum, each) for each in zip(*by_case, strict=True)))

    def _case(self, liquefied: bool, is_ample: Mask, damped: Array) -> list[Array]:
        group, k, most, case = self.group, self.k, self.book[piles.MOST_RESPONSE], rules.CASES[liquefied][0]
        responses = [group.response(self.direction, liquefied, above) for above in self.above]
        k_y, yield_m, demands = (np.array(column) for column in zip(*responses, strict=True))
        knees, (light, heavy) = np.array([above.knee for above in self.above]), self.sides
        least = np.minimum(k_y[light], k_y[heavy])
        yields, may = k > least * (1 + TOLERANCE), np.logical_or(is_ample, liquefied)
        ductility = np.maximum(response_ductility(damped / least), 1.0)
        beyond = np.where(may, np.minimum(ductility, group.places[-1]), 1.0)

        def state(side: Ints) -> list[Array]:
            before = np.clip((k - knees[side]) / np.maximum(k_y[side] - knees[side], 1e-9), 0.0, 1.0)
            return _read(group.places, demands, side, np.where(yields, beyond, before))

        rotation_rad, shear_kn, *forces = map(np.maximum, state(light), state(heavy))
        at, weight_kn = PREFIXES[self.direction] + case, self.load.weight_kn
        self.found.values |= {
            f"{at}yield_coefficient": least,
            f"{at}yield_disp_mm": 1e3 * np.maximum(yield_m[light], yield_m[heavy]),
            f"{at}ductility": np.where(yields & may, ductility, np.nan),
            f"{at}rotation_rad": rotation_rad,
            f"{at}shear_kn": shear_kn,
        }
        rows = [] if liquefied else [("yield", k * weight_kn, least * weight_kn, ~may)]
        rows.append(("ductility", ductility, most["ductility"], yields & may))
        rows.append(("rotation", rotation_rad, most["rotation_rad"], np.True_))
        if math.isfinite(capacity_kn := group.count * group.pile.shear_capacity_kn()):
            rows.append(("shear", shear_kn, capacity_kn, np.True_))
        self.found.checks += [Check(at + name, rules.RULES[case + name][self.direction], *row) for name, *row in rows]
        unsolved = np.isnan(rotation_rad) & ~np.isnan(k)
        self.found.notices += [
            Notice(rules.YIELDS, yields & may & (ductility <= most["ductility"])),
            Notice(rules.UNSOLVED, unsolved),
        ]
        return forces


def _read(places: Floats, demands: Floats, side: Ints, place: Floats) -> list[Array]:
    """``demands`` is by step of weight, quantity and place."""
    after = np.clip(np.searchsorted(places, place), 1, len(places) - 1)
    share = (place - places[after - 1]) / (places[after] - places[after - 1])
    return [(1 - share) * one[side, after - 1] + share * one[side, after] for one in demands.swapaxes(0, 1)]


@functools.lru_cache(maxsize=128)
def section_of(pier: OnFoundation, direction: str, face: str) -> footing.Section:
    return footing.section_of(site_of(pier), direction, face)


def _check_footing(found: Evaluation, site: Site, direction: str, forces: Forces) -> None:
    """Bars that nobody has looked up may well make up a shortfall, so it is open and no failure."""
    at, way = PREFIXES[direction], rules.WAYS[direction]
    found.values |= {at + name: value for name, value in forces._asdict().items()}
    for face, words in rules.FACES.items():
        section, moment_knm, shear_kn = section_of(site.pier, direction, face), *forces[face == "top" :: 2]
        found.values[f"{at}{face}_yield_moment_knm"] = section.yield_knm
        found.values[f"{at}{face}_shear_capacity_kn"] = section.shear_kn
        both = [
            Check(f"{at}{face}_moment", rules.RULES[f"{face}_moment"][direction], moment_knm, section.yield_knm),
            Check(f"{at}{face}_shear", rules.RULES[f"{face}_shear"][direction], shear_kn, section.shear_kn),
        ]
        if getattr(site.pier, section.key) is None:
            both = [one._replace(applies=one.holds(one.ratio)) for one in both]
            force = "" if np.ndim(moment_knm) else f"{float(moment_knm):,.0f} kN m, {float(shear_kn):,.0f} kN"
            en, ja = (f" ({force})", f"（{force.replace('kN m', 'kN·m')}）") if force else ("", "")
            text = Text(
                f"The footing needs bars at its {words.en} {way.en}{en}, and none are given.",
                f"フーチングの{way.ja}の{words.ja}には鉄筋が必要である{ja}が、入力がない。",
            )
            is_short = ~np.logical_and(both[0].applies, both[1].applies)
            found.open_items.append(OpenItem("foundation", (section.key,), text, is_short))
        found.checks += both


@functools.lru_cache(maxsize=32)
def of_the_whole(pier: OnFoundation) -> Evaluation:
    """What belongs to no direction or design. It is cached, so it must not be added to."""
    site, found = site_of(pier), Evaluation(basis=[foundations.MODEL, foundations.FOOTING_SECTION, foundations.PLAIN])
    soil, own = site.soil, {"footing_kn": site.footing_kn, "cover_kn": site.cover_kn}
    own["ground_coefficient"] = site.ground_coefficient
    found.basis += [foundations.DEMAND, foundations.DYNAMIC_SOIL, liquefaction.COEFFICIENTS]
    found.basis += [liquefaction.LIQUEFACTION] * any(not math.isnan(one.resistance) for one in soil.slices)
    found.values |= {name: value for name, value in soil.values.items() if not name.startswith("spreading")}
    found.notices += ground_notices(soil)
    found.open_items += _open_items(site)
    if pier.foundation_type == "piles":
        own |= _of_the_piles(found, group_of(pier))
    else:
        own["vertical_reaction_kn_m3"] = stiffness.vertical_kn_m3(site)
        found.basis.append(foundations.SPREAD)
    found.values |= {f"foundation_{name}": value for name, value in own.items()}
    return found


def _of_the_piles(found: Evaluation, group: Group) -> dict[str, float]:
    own, moduli_kpa = {"axial_spring_kn_per_m": group.axial_kn_per_m}, group.site.soil.moduli_kpa
    found.values["beta_per_m"] = group.beta_per_m
    found.values |= {f"layer{n}_kh_kn_m3": group.per_modulus * kpa for n, kpa in enumerate(moduli_kpa, 1)}
    for case in group.cases:
        at = rules.CASES[case][0]
        own |= {f"{at}friction_kn": group.friction_kn[case], f"{at}push_limit_kn": group.push_limit_kn(case)}
        own[f"{at}pull_limit_kn"] = group.pull_limit_kn(case)
    found.basis += [foundations.GROUP, resistance.PASSIVE, piles.MATERIALS]
    found.basis.append(resistance.CAST if group.installation == "cast" else resistance.AXIAL_SPRING)
    if math.isfinite(capacity_kn := group.pile.shear_capacity_kn()):
        own["pile_shear_capacity_kn"] = capacity_kn
        found.basis.append(SHEAR)
    return own


def _open_items(site: Site) -> Iterator[OpenItem]:
    pier, on_piles = site.pier, site.pier.foundation_type == "piles"
    tip_key = "foundation_tip_resistance_kpa"
    for item in ground_items(site.soil, (pier.foundation_tip_resistance_kpa or 0.0) * on_piles):
        is_tip = item.keys == ("tip_resistance_kpa",)
        yield item._replace(keys=(tip_key,), text=item.text.replace("tip_resistance_kpa", tip_key)) if is_tip else item
    if site.soil.flow_m and any(map(liquefies, site.soil.slices)):
        yield OpenItem("ground", scope.BY_ANSWER, _FLOWS)
    if max(site.size_m[one] - site.stem_m[one] for one in SHORT) > site.book[foundations.RIGID_FOOTING] * site.height_m:
        yield OpenItem("foundation", scope.BY_ANSWER, _FLEXIBLE)
    if on_piles:
        yield from scope.round_bar_items([pier.foundation_pile_bars])
        return
    good, near = site.book[foundations.GOOD_GROUND], site.under_footing(min(site.size_m.values()))
    is_loose = any(one.layer.n_value < good["clay" if one.layer.soil == "clay" else "sand"] for one in near)
    if is_loose or any(one.liquefies or one.reduction[Case.LEVEL2] < 1 for one in site.under_footing(math.inf)):
        yield OpenItem("foundation", scope.BY_ANSWER, _POOR_GROUND)
