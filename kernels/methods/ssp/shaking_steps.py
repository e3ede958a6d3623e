"""The steps of a steel stub's response: read off the manual's spectra, or at the peak of each time history.

The rows are for `steps_at` with the prefix of one motion type.
"""

import itertools
from collections.abc import Callable, Iterator, Sequence

from pierfit.kernels.components.ground.calculation import ROMAN
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.method import Evaluation
from pierfit.kernels.core.steps import Aside, Column, Numbers, StepRow, Tally, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.cantilever import peaks_of
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.methods.ssp import response
from pierfit.kernels.methods.ssp.pier_part import PierPart
from pierfit.kernels.methods.ssp.response import SYNTHETIC, SYNTHETIC_RECORDS
from pierfit.kernels.piers.pile_bent.keys import MANUALS_EDITION
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road import seismic
from pierfit.kernels.standards.road.piles import STEEL_STUB, TIME_HISTORY
from pierfit.kernels.standards.road.steel_spectra import BRANCHES, SPECTRA

Part = Callable[[Numbers], PierPart]
H, W = "{h=~pier_height_m}", "{W=~pier_equivalent_weight_kn}"
MY, PHI_Y = "{My=~pile_yield_moment_knm}", "{φy=~pile_yield_curvature_per_m}"
DY, KY, _T = "{δy=~pier_yield_displacement_m}", "{ky=~pier_yield_coefficient}", "{T=~pier_period_s}"
_OWN = "{ky'=@spectrum_coefficient}"
_AT_PEAK = Text(
    "{} At each peak the moments of inertia and damping balance that of the base, and the sway is that of the elastic "
    "curvature (κ is 1/3 under a force at the top alone) and of the plastic curvature.",
    "{}最大応答の時刻には、慣性力と減衰力のモーメントが基部の曲げモーメントとつり合う。"
    "変位は弾性曲率による値（頂部の集中荷重のみでは κ = 1/3）と塑性曲率による値の和である。",
)


def by_spectra(site: Site, part: Part, n: int, numbers: Numbers) -> bool:
    """Whether the pier has no fit records of that type."""
    if not site.pier.motions(n):
        return True
    stub = part(numbers)
    return bool(response.recorded_m(Evaluation(), site, n, stub.cantilever, stub.at_yield(Evaluation())[0])[1])


def sure_m(site: Site, part: Part, n: int, numbers: Numbers) -> str:
    """`Response.least_m`, as a term."""
    name = "spectrum_displacement_m" if by_spectra(site, part, n, numbers) else "records_m"
    return f"{{δ{ROMAN[n]}=~pier_type{n}_{name}}}"


def _scale(site: Site, n: int, edition: int) -> str:
    """The pier's earthquake over the standard one of that edition."""
    pier, c_z = site.pier, known("cz", site.region_factors[n])
    own, other = (
        float(seismic.standard_coefficient(pier.book, n, site.soil.ground_type, one, None))
        for one in (pier.edition_used, edition)
    )
    given = getattr(pier, f"type{n}_standard_coefficient")
    standard = f"{{khc0=pier.type{n}_standard_coefficient}}" if given else known("khc0", own)
    return f"{c_z} × {standard} / {known(f'khc0({edition})', other)}" if (given or own) > other else c_z


def _curves(site: Site, n: int, period_s: float) -> tuple[list[int], Tally]:
    """The ductilities from the largest down, and the yield coefficient at which each is reached."""
    curves = site.pier.book[BRANCHES][site.soil.ground_type][n]
    falling = sorted(curves, reverse=True)
    branches = [[curves[mu][0], *(one for one in curves[mu] if one[0] <= period_s)][-1] for mu in falling]
    raised = list(itertools.accumulate((a * period_s**b for _, a, b in branches), max))
    starts, factors, powers = zip(*branches, strict=True)
    # fmt: off
    return falling, Tally(Text("the spectra at this period", "固有周期における所要降伏震度"),
        [f"μ = {mu:g}" for mu in falling], [
        Column("start_s", Text("period at which the branch begins", "区間の始まる周期"), "T0", cells=starts),
        Column("factor", Text("factor", "係数"), "a", cells=factors),
        Column("power", Text("power", "指数"), "b", cells=powers),
        Column("read", Text("yield coefficient", "所要降伏震度"), "k0", f"{{a=row.factor}} × {_T}^{{b=row.power}}",
            read=[(0, "@curve_first")]),
        Column("raised", Text("no less than the row above", "上の行以上とした値"), "k",
            "max({k0=row.read}, {k(i−1)=above.raised})", raised, read=[(i, f"@curve{i}") for i in range(len(raised))]),
    ])
    # fmt: on


def _ductility(falling: Sequence[int], numbers: Numbers) -> Working:
    terms = [f"{{k({mu:g})=@curve{i}}}" for i, mu in enumerate(falling)]
    i = next((i for i, term in enumerate(terms) if numbers.holds(f"{_OWN} ≤ {term}")), None)
    if i:
        (more, less), (low, high) = falling[i - 1 : i + 1], terms[i - 1 : i + 1]
        return Working(
            f"{less:g} + ({more:g} − {less:g}) × ({high} − {_OWN}) / ({high} − {low})", f"{low} < {_OWN} ≤ {high}"
        )
    words = Text(
        "Beyond the spectra, in inverse proportion to the strength.", "スペクトルの範囲外では耐力に反比例とする。"
    )
    end, sign = (-1, ">") if i is None else (0, "≤")
    return Working(f"{falling[end]:g} × {terms[end]} / {_OWN}", f"{_OWN} {sign} {terms[end]}", words=words)


# fmt: off
def spectrum_rows(site: Site, part: Part, n: int) -> Iterator[StepRow]:
    def own(numbers: Numbers) -> str | None:
        return f"{KY} / ({_scale(site, n, MANUALS_EDITION)})" if by_spectra(site, part, n, numbers) else None

    def least(numbers: Numbers) -> Working:
        return Working("{k0=@curve_first}", tables=[_curves(site, n, numbers["~pier_period_s"])[1]])

    falling = sorted(site.pier.book[BRANCHES][site.soil.ground_type][n], reverse=True)
    yield ("spectrum_coefficient", "yield coefficient, on the scale of the spectra", "スペクトルに用いる降伏震度",
        "ky'",
        Aside(own), SPECTRA)
    yield ("spectrum_least", "least yield coefficient that the spectra cover", "スペクトルの適用範囲の下限", "kmin",
        Aside(least, "@spectrum_coefficient"), SPECTRA)
    yield ("spectrum_ductility", "ductility by the spectra", "非線形応答スペクトルによる応答塑性率", "μ",
        Aside(lambda numbers: _ductility(falling, numbers), "@spectrum_coefficient"), SPECTRA)
    yield ("spectrum_displacement_m", "displacement by the spectra", "非線形応答スペクトルによる応答変位", "δs",
        Aside(f"{{μ=@spectrum_ductility}} × {DY}"), SPECTRA)


def _peaks(stub: PierPart, motions: Sequence[Motion], scale: float, kind: str, numbers: Numbers) -> Tally | None:
    if not (peaks := peaks_of(stub.cantilever, motions, scale)):
        return None
    swaying_knm, flexibility = numbers.work(f"{W} × {H}"), numbers.work(f"{H}² × {PHI_Y} / {MY}")

    def read(name: str) -> list[tuple[int, str]]:
        return [(i, f"@{kind}{i + 1}_{name}") for i in range(len(peaks))]

    return Tally(Text("the stub at each record's peak", "各波形の最大応答時の状態"),
        [str(i + 1) for i in range(len(peaks))], [
        Column("time_s", Text("time", "時刻"), "t", cells=[round(one.time_s, 6) for one in peaks]),
        Column("coefficient", Text("response coefficient", "応答震度"), "k",
            cells=[one.inertia_knm / swaying_knm for one in peaks]),
        Column("damping_knm", Text("moment of damping", "減衰力のモーメント"), "Mc",
            cells=[one.damping_knm for one in peaks]),
        Column("moment_knm", Text("moment at the base", "基部の曲げモーメント"), "M",
            f"{{k=row.coefficient}} × {W} × {H} + {{Mc=row.damping_knm}}", [one.moment_knm for one in peaks]),
        Column("shape", Text("factor of the moment's shape", "モーメント分布による係数"), "κ",
            cells=[one.elastic_m / (one.moment_knm * flexibility) for one in peaks]),
        Column("elastic_m", Text("elastic sway", "弾性変位"), "δe",
            f"{{κ=row.shape}} × {PHI_Y} × {{M=row.moment_knm}} / {MY} × {H}²", read=read("elastic_m")),
        Column("plastic_m", Text("plastic sway", "塑性変位"), "δp", cells=[one.plastic_m for one in peaks],
            read=read("plastic_m")),
    ])


def _history_rows(
    kind: str, titles: Sequence[Text], words: Text, peaks: Callable[[Numbers], Tally | None]
) -> Iterator[StepRow]:
    def first(numbers: Numbers) -> Working | None:
        table = peaks(numbers)
        return table and Working(f"{{δe=@{kind}1_elastic_m}} + {{δp=@{kind}1_plastic_m}}",
            words=_AT_PEAK.format(words), tables=[table])

    for i, (en, ja) in enumerate(titles, 1):
        formula = Aside(first if i == 1 else f"{{δe=@{kind}{i}_elastic_m}} + {{δp=@{kind}{i}_plastic_m}}")
        yield f"{kind}{i}_displacement_m", f"peak under {en}", f"最大応答変位（{ja}）", f"δ{i}", formula, TIME_HISTORY


def _mean(kind: str, count: int) -> Aside:
    return Aside(f"({' + '.join(f'{{δ{i}=@{kind}{i}_displacement_m}}' for i in range(1, count + 1))}) / {count}")


def record_rows(site: Site, part: Part, n: int) -> Iterator[StepRow]:
    """Under the pier's own records, if it has any. Their mean is ``records_m``."""
    if not (motions := site.pier.motions(n)):
        return
    c_z = site.region_factors[n]
    words = Text("The pier's records, in the order given, times cz = {:g}.", "入力順の地震波形に cz = {:g} を乗じる。")
    titles = [Text("record {}", "地震波形{}").format(i + 1) for i in range(len(motions))]
    yield from _history_rows("record", titles, words.format(c_z),
        lambda numbers: _peaks(part(numbers), motions, c_z, "record", numbers))
    yield ("records_m", "mean peak under the records", "地震波形による最大応答変位の平均", "δr",
        _mean("record", len(motions)), STEEL_STUB)


def synthetic_rows(site: Site, part: Part, n: int) -> Iterator[StepRow]:
    count, ground_type = int(site.pier.book[SYNTHETIC_RECORDS]), site.soil.ground_type

    def scale(numbers: Numbers) -> str | None:
        return _scale(site, n, response.RECORDS_EDITION) if by_spectra(site, part, n, numbers) else None

    def peaks(numbers: Numbers) -> Tally | None:
        if "@synthetic_scale" not in numbers:
            return None
        return _peaks(part(numbers), *response.synthetic_records(site, n), "synthetic", numbers)

    words = Text(f"Synthetic records of ground type {ground_type}, with the seeds 1 to {count}.",
        f"{ROMAN[ground_type]}種地盤の模擬地震動（シード 1～{count}）による。")
    titles = [Text("synthetic record {}", "模擬地震動{}").format(i + 1) for i in range(count)]
    yield "synthetic_scale", "factor on the synthetic records", "模擬地震動の倍率", "", Aside(scale), SYNTHETIC
    yield from _history_rows("synthetic", titles, words, peaks)
    yield ("history_displacement_m", "mean peak under synthetic records", "模擬地震動による最大応答変位の平均", "δms",
        _mean("synthetic", count), SYNTHETIC)
# fmt: on
