"""From a log to a pier's layers. Where the log is silent, each rule takes the weaker ground, and says so."""

from collections.abc import Collection, Sequence
from typing import Any

from pierfit.kernels.core.rules import Constant, RuleBook, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import resistance
from pierfit.kernels.standards.road.resistance import FROM_BLOWS
from pierfit.studies.inputs.borings.log import STANDARD_DRIVE_M, Log, Spt, Stratum
from pierfit.studies.inputs.borings.soils import least_fines_pct


def rules_in(book: RuleBook) -> dict[str, Text]:
    """The rule behind each key that is derived."""
    blows, soft = book[FROM_BLOWS], book[resistance.VERY_SOFT]
    return {
        "n_value": Text(
            "N is the mean of a layer's tests, each counted as {:g} at most and scaled down if driven beyond 30 cm",
            "N値は地層内の試験値の平均とする。各試験値は {:g} を上限とし、貫入量が 30 cm を超えるものは換算して減じる",
        ).format(blows["most_blows"]),
        "cohesion_kpa": Text(
            "clay has c = {:g} N kPa and no friction", "粘性土は c = {:g} N（kN/m²）とし、内部摩擦角は見込まない"
        ).format(blows["cohesion_kpa"]),
        "friction_deg": Text(
            "sand and gravel have φ = {slope_deg:g} ln N1 + {start_deg:g} at a layer's middle (less up to N "
            "= {loose_blows:g}), and no cohesion",
            "砂質土と礫質土は、地層の中央で φ = {slope_deg:g} ln N1 + {start_deg:g}（N = {loose_blows:g} "
            "以下では低減）とし、粘着力は見込まない",
        ).format(**book[resistance.FRICTION]),
        "effective_weight_kn_m3": Text(
            "unit weights are {clay[0]:g} or {clay[1]:g} (clay), {sand[0]:g} or {sand[1]:g} (sand) and "
            "{gravel[0]:g} or {gravel[1]:g} kN/m3 (gravel), loose or dense, less {buoyancy_kn_m3:g} under "
            "water",
            "単位体積重量は、緩いものと密なものの順に、粘性土 {clay[0]:g}、{clay[1]:g}、砂質土 {sand[0]:g}、"
            "{sand[1]:g}、礫質土 {gravel[0]:g}、{gravel[1]:g} kN/m³ とし、水位以下では {buoyancy_kn_m3:g} "
            "を差し引く",
        ).format(**book[resistance.USUAL_WEIGHT_KN_M3], buoyancy_kn_m3=book[resistance.BUOYANCY_KN_M3]),
        "de_level2": Text(
            "clay within {:g} m of design ground with c of {:g} kPa or less has a D_E of 0",
            "設計地盤面から {:g} m 以内にあり、c が {:g} kN/m² 以下の粘性土は、低減係数 DE を 0 とする",
        ).format(soft["depth_m"], soft["strength_kpa"] / 2),
        "fines_pct": Text(
            "for liquefaction, sand and gravel have the least fines that their names allow: 0, 5 or 15 %",
            "液状化の判定では、砂質土と礫質土の細粒分含有率を、土質名から考えられる最小の値（0、5、15 %）とする",
        ),
    }


def sources_of(said: Collection[Text], book: RuleBook) -> list[Source]:
    """Of those of `rules_in` that a pier's layers used, for its results to rest on."""
    constants: dict[str, Constant[Any]] = {
        "n_value": FROM_BLOWS,
        "cohesion_kpa": FROM_BLOWS,
        "friction_deg": resistance.FRICTION,
        "effective_weight_kn_m3": resistance.USUAL_WEIGHT_KN_M3,
        "de_level2": resistance.VERY_SOFT,
    }
    rules = rules_in(book)
    return list(dict.fromkeys(constant.source for key, constant in constants.items() if rules[key] in said))


def n_of(test: Spt, book: RuleBook) -> float:
    """Blows that were stopped short of 30 cm are not scaled up."""
    return min(
        test.blows * STANDARD_DRIVE_M / max(test.penetration_m, STANDARD_DRIVE_M), book[FROM_BLOWS]["most_blows"]
    )


def _middle_m(test: Spt) -> float:
    return test.start_m + min(test.penetration_m, STANDARD_DRIVE_M) / 2


def tests_in(log: Log, top_m: float, bottom_m: float) -> list[Spt]:
    """A test belongs where the middle of its drive lies. One at the hole's very end belongs to the last layer."""
    last = bottom_m >= log.strata[-1].bottom_m
    return [test for test in log.tests if top_m <= _middle_m(test) and (_middle_m(test) < bottom_m or last)]


def borrowed_n(log: Log, stratum: Stratum, alike: Sequence[Stratum], book: RuleBook) -> float:
    """For a layer with no test: the least of the tests just above it, just below it, and nearest in a like soil."""
    middle_m = (stratum.top_m + stratum.bottom_m) / 2
    above = [test for test in log.tests if _middle_m(test) < middle_m]
    similar = [test for other in alike for test in tests_in(log, other.top_m, other.bottom_m)]
    nearest = sorted(similar, key=lambda test: abs(_middle_m(test) - middle_m))[:1]
    return min(n_of(test, book) for test in [*above[-1:], *log.tests[len(above) : len(above) + 1], *nearest])


def water_table(log: Log, offset_m: float) -> tuple[float, Text]:
    """Its depth below design ground, and what was assumed."""
    found_m = [depth_m for depth_m in log.water_m if depth_m is not None]
    if found_m:
        depth_m, said = (
            min(found_m),
            Text("water is at {:g} m in the hole", "孔内水位は深さ {:g} m である").format(min(found_m)),
        )
        if len(found_m) > 1:
            said = Text(
                "{}, the highest of {} readings (to {:g} m)",
                "{}（{} 回の測定のうち最も高い水位。最も低いものは {:g} m）",
            ).format(said, len(found_m), max(found_m))
    elif log.water_m:
        depth_m = log.strata[-1].bottom_m
        said = Text(
            "the hole was dry, so water is taken at its bottom, {:g} m",
            "孔内水位がないため、地下水位は孔底（深さ {:g} m）とした",
        ).format(depth_m)
    else:
        depth_m, said = (
            0.0,
            Text(
                "it gives no water level, so water is taken at design ground",
                "水位の記載がないため、地下水位は設計地盤面とした",
            ),
        )
    return round(max(depth_m - offset_m, 0.0), 6), said


def usual_weight_kn_m3(soil: str, n_value: float, submerged_share: float, book: RuleBook) -> float:
    return round(resistance.usual_weight_kn_m3(book, soil, n_value, submerged_share), 2)


def overburden_kpa(offset_m: float, book: RuleBook) -> float:
    """At design ground, when the hole was tested. What lay above is taken as the heaviest soil, and dry."""
    return offset_m * max(dense for _, dense, _ in book[resistance.USUAL_WEIGHT_KN_M3].values())


def strength_keys(name: str, soil: str, n_value: float, middle_kpa: float, book: RuleBook) -> dict[str, Any]:
    """The keys of a layer that a log does not measure, given the effective overburden at its middle."""
    if soil == "clay":
        return {"cohesion_kpa": round(book[FROM_BLOWS]["cohesion_kpa"] * n_value, 1)}
    return {
        "friction_deg": round(resistance.friction_deg(book, n_value, middle_kpa), 1),
        "fines_pct": least_fines_pct(name),
    }
