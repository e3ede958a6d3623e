"""The steps of a level 2 seismic coefficient, with each factor on a line and the part of the spectrum that was read."""

import math
from collections.abc import Iterator

from pierfit.kernels.components import level2
from pierfit.kernels.components.road_pier import RoadPier, given_source
from pierfit.kernels.core.branches import figure_of, greatest
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Formula, StepRow, Working, cases
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road import seismic

NUMERALS = {1: "Ⅰ", 2: "Ⅱ", 3: "Ⅲ"}
MOTIONS = {n: Text(f"type {n}", f"タイプ{NUMERALS[n]}") for n in seismic.MOTION_TYPES}
_PRODUCT, _FLOOR = Text("The product", "標準値に補正係数を乗じた値"), Text("The floor", "下限値")


def _standard(shape: seismic.Spectrum, n: int, ground_type: int, period: str | None, longest: str | None) -> Formula:
    rise, plateau, fall, least = shape
    top, flat = known("khc0", plateau), f"{plateau:g}"

    def on(en: str, ja: str) -> Text:
        return Text(f"Ground type {ground_type}: {en}.", f"{NUMERALS[ground_type]}種地盤。{ja}。")

    if period is None:
        return Working(top, words=on("with no period, the plateau holds", "固有周期が未入力のため最大値とする"))
    rising, falling = f"{rise:g} × {longest or period}^({n}/3)", f"{fall:g} / {period}^({2 * n}/3)"
    rising, rises = f"max({rising}, {least:g})" if least else rising, math.isfinite(rise)
    return cases(
        Working(falling, f"{falling} < {flat}", words=on("the branch of long periods", "長周期側の式による")),
        *[Working(rising, f"{rising} < {flat}", words=on("the branch of short periods", "短周期側の式による"))] * rises,
        Working(top, f"{flat} ≤ {falling}" + f"; {flat} ≤ {rising}" * rises, words=on("the plateau", "一定値の区間")),
    )


def coefficient_rows(
    pier: RoadPier, n: int, ground_type: int, edition: int, period: str | None, longest: str | None = None
) -> Iterator[StepRow]:
    """`level2.seismic_coefficient`: ``typeN_`` and region_factor, standard_coefficient and seismic_coefficient."""
    at, source = f"type{n}_", level2.coefficient_source(pier, n)
    c_z, region = Aside("{cz=pier.region_factor}"), given_source("region_factor", pier.region_factor)
    if not pier.region_factor:
        words = Text(f"Region {pier.region}.", f"地域区分 {pier.region}。")
        c_z, region = figure_of("cz", level2.region_factor(pier, n, edition), words), seismic.REGION
    standard = _standard(seismic.spectrum_of(pier.book, n, ground_type, edition), n, ground_type, period, longest)
    if getattr(pier, f"{at}standard_coefficient"):
        standard = f"{{khc0=pier.{at}standard_coefficient}}"
    product = f"{{cz=@{at}region_factor}} × {{khc0=@{at}standard_coefficient}}"
    floor = pier.book[seismic.LEAST_COEFFICIENT][edition][n]
    # fmt: off
    yield f"{at}region_factor", "region factor", "地域別補正係数", "cz", c_z, region
    yield (f"{at}standard_coefficient", "standard seismic coefficient", "設計水平震度の標準値", "khc0", Aside(standard),
           source)
    yield (f"{at}seismic_coefficient", "seismic coefficient of an elastic pier", "弾性応答の水平震度", "k",
           greatest({product: _PRODUCT, f"{floor:g}": _FLOOR}) if floor else product, source)
    # fmt: on
