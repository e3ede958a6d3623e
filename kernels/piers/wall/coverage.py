"""What a wall pier's verdict covers, what it leaves open, and the blanks that may overturn it."""

import math
from collections.abc import Iterator

from pierfit.kernels.components import foundation, scope
from pierfit.kernels.components.road_pier import LEAST_WEIGHTS, light_deck, too_light
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.core.coverage import Blank, OpenItem, Topic
from pierfit.kernels.core.keys import Conflict, locate
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.numerics.arrays import Mask
from pierfit.kernels.piers import column
from pierfit.kernels.piers.column.coverage import WORST, tie_grade_blanks
from pierfit.kernels.piers.wall.keys import LEVEL2_KEYS, WallPier, as_column

# The worst plausible values of blanks, besides those of the column.
_UNIT_WEIGHTS_KN_M3 = (24.0, 25.0)
_CLOSEST_LAYERS_MM, _CLOSEST_SIDE_BARS_MM = 65.0, 125.0
#: The column's keys that describe another section than a wall's, each with its value for a wall's.
_SOLID_RECTANGLE = {"shape": "rectangular", "hollow_width_mm": 0, "hollow_depth_mm": 0, "column_count": 1}

_LENGTHWISE = Text(
    "The yield coefficient checks the wall's thin direction only. Along its length it needs the level 2 keys.",
    "降伏震度による照査は壁厚方向だけである。壁の長さ方向の照査には、レベル2照査の入力が必要である。",
)
_OPENING = Text(
    "The level 2 checks take the wall as solid, but it has an opening. Check the section there apart.",
    "レベル2の照査は開口部のない断面によっている。開口部の断面を別途照査すること。",
)
_SIDE_BARS_STOP = Text(
    "Without the level 2 keys, side bars are taken to run the full height. Give in side_bars only those that do.",
    "レベル2照査の入力がなければ、側方鉄筋は全高に通るものとする。側方鉄筋には全高に通るものだけを入力すること。",
)


def _titled(name: str) -> str:
    """A key in a Japanese sentence."""
    found = locate(WallPier, name)
    return f"{found[0].title.ja}（`{name}`）" if found else f"`{name}`"


def open_items(pier: WallPier, yield_coefficient: float) -> Iterator[OpenItem]:
    """All but that of shear. A wall that faces the column's checks has the column's own besides."""
    if pier.column:
        if pier.narrowest_mm < pier.width_mm:
            yield OpenItem("shape", scope.BY_ANSWER, _OPENING)
        return
    lacking = tuple(name for name in LEVEL2_KEYS if pier.is_blank(name))
    if pier.has_weights and isinstance(conflict := as_column(pier), Conflict):
        yield _level2_not_run(conflict, lacking)
    elif pier.required_yield_coefficient is None:
        en = (
            f"No earthquake load was given, so neither the base, which yields at {yield_coefficient:.2f} g, nor the "
            "direction along the wall's length was checked. Give the level 2 keys, or the required yield coefficient."
        )
        ja = (
            f"地震作用の入力がないため、基部（降伏震度 {yield_coefficient:.2f}）も壁の長さ方向も照査していない。"
            "レベル2照査の入力か、所要降伏震度を与えること。"
        )
        yield OpenItem("base", (*lacking, "required_yield_coefficient"), Text(en, ja))
    else:
        yield OpenItem("transverse", lacking, _LENGTHWISE)
    yield from other_shape(pier)
    yield from _light(pier)
    yield from scope.round_bar_items([pier.base_bars, pier.side_bars, *(cutoff.bars for cutoff in pier.cutoffs)])
    given = pier.typed()
    yield from scope.skew_items(pier.book, given.get("skew_deg"))
    for name in (f"cutoff{n}_side_bars" for n in range(1, len(pier.cutoffs) + 1)):
        if name in given and bars.total_area_mm2(given[name]) < bars.total_area_mm2(pier.side_bars):
            yield OpenItem("cutoffs", ("side_bars",), _SIDE_BARS_STOP)


def _light(pier: WallPier) -> Iterator[OpenItem]:
    """What the axial force has beyond the stem's weight is the deck, whose inertia is most of the earthquake."""
    stem_mm3 = pier.narrowest_mm * pier.depth_mm * pier.stem_height_mm
    if slip := list(too_light(pier, "base_axial_kn", pier.axial_kn, stem_mm3)):
        return iter(slip)
    if pier.base_axial_kn is None:
        return light_deck(pier, pier.weights_kn[0], stem_mm3)
    stem_kn = pier.book[UNIT_WEIGHT_KN_M3] * pier.width_mm * pier.depth_mm * pier.stem_height_mm / 1e9
    if pier.axial_kn - stem_kn >= stem_kn / pier.book[LEAST_WEIGHTS]["stem_over_deck"]:
        return iter(())
    axial, stem = f"{pier.axial_kn:,.0f} kN", f"{stem_kn:,.0f} kN"
    en = f"base_axial_kn is {axial} on a stem of {stem}, which leaves little for a deck. Is its reaction included?"
    ja = f"{_titled('base_axial_kn')}は {axial} で、く体の自重 {stem} との差が小さい。"
    ja += "上部工の死荷重反力を含めているか。"
    return iter([OpenItem("demand", ("base_axial_kn",), Text(en, ja))])


def _level2_not_run(conflict: Conflict, lacking: tuple[str, ...]) -> OpenItem:
    if lacking:
        en = "The weights are given, but the level 2 checks need the ties too."
        return OpenItem("base", lacking, Text(en, "重量の入力はあるが、レベル2の照査には帯鉄筋の入力も必要である。"))
    given = f"{conflict.key} = {conflict.value}"
    en = f"The level 2 checks were not made, since they cannot take {given}; expected {conflict.expected.en}."
    ja = f"{_titled(conflict.key)}の値 {conflict.value} を扱えないため、レベル2の照査を行っていない。"
    return OpenItem("base", (conflict.key,), Text(en, ja))


def other_shape(pier: WallPier) -> Iterator[OpenItem]:
    """The wall's own checks are of one solid rectangle, whatever the column's keys say of it."""
    given = pier.typed()
    for name, plain in _SOLID_RECTANGLE.items():
        if given.get(name, plain) != plain:
            shown = f"{name} = {given[name]}"
            en = f"A wall's own checks take one solid rectangle, but {shown}. Type it as a column, or check that apart."
            ja = f"壁式橋脚の照査は充実矩形断面によるが、{_titled(name)}の入力はこれと異なる。"
            ja += "単柱式として入力するか、別途照査すること。"
            yield OpenItem("shape", scope.BY_ANSWER, Text(en, ja))


def short_of_shear(demand_kn: float, capacity_kn: float, when: Mask) -> OpenItem:
    en = f"The ties are blank, and the bare concrete carries {capacity_kn:,.0f} kN of a shear of {demand_kn:,.0f} kN."
    ja = f"帯鉄筋が未入力であり、せん断力 {demand_kn:,.0f} kN に対し現況の耐力は {capacity_kn:,.0f} kN である。"
    text = Text(f"{en} Give the ties.", f"{ja}帯鉄筋を入力すること。")
    return OpenItem("shear", ("tie", "tie_spacing_mm", "tie_legs"), text, when)


def stronger_in_shear(when: Mask) -> OpenItem:
    en = (
        "The ties are blank. If they are few, curing shear adds much to the wall's strength, and the foundation was "
        "not checked. Give the ties, or check it for foundation_long_demand_kn."
    )
    ja = (
        "帯鉄筋が未入力である。帯鉄筋が少なければ、せん断補強により橋脚の耐力が大きく増すが、基礎は照査していない。"
        "帯鉄筋を入力するか、計算書の「基礎に作用させる水平力」に対して照査すること。"
    )
    return OpenItem("foundation", ("foundation_long_capacity_kn", "tie", "tie_spacing_mm"), Text(en, ja), when)


def crushed_cutoff(number: int) -> OpenItem:
    en = f"At cut-off {number} the concrete crushes before the bars yield, so its damage-mode coefficient is too high."
    ja = f"段落し{number}では鉄筋の降伏前にコンクリートが圧壊するため、損傷形態判別係数を過大に評価している。"
    return OpenItem("cutoffs", scope.BY_ANSWER, Text(f"{en} Check it apart.", f"{ja}別途照査すること。"))


def blanks(pier: WallPier) -> Iterator[Blank]:
    """A blank that the column has too is told once, with the trials of both."""
    found = {blank.keys: blank for blank in column.PIER_TYPE.blanks(pier.column)} if pier.column else {}
    blank_ones = [blank for blank in _own_blanks(pier) if pier.is_blank(blank.keys[0])]
    blank_ones += [] if pier.column else foundation.blanks(pier)
    if pier.tie and pier.is_blank("tie_yield_mpa"):
        blank_ones += tie_grade_blanks(pier, pier.tie, pier.tie_grade, pier.tie_mpa)
    for own in blank_ones:
        first = found.get(own.keys, own)
        found[own.keys] = first._replace(trials=[*first.trials, *(t for t in own.trials if t not in first.trials)])
    return iter(found.values())


def _own_blanks(pier: WallPier) -> Iterator[Blank]:
    """Each as if it were blank. A stronger base is worse too, since it raises the demand on all the rest."""
    worst = pier.book[WORST]
    outer = bars.layers(pier.base_bars)[0]
    pitch_mm = max(pier.width_mm / outer.bars, _CLOSEST_SIDE_BARS_MM)
    count = max(math.ceil((pier.depth_mm - 2 * pier.bar_depth_mm) / pitch_mm) - 1, 1)
    like_the_face = [{"side_bars": f"{count}-{outer.bar}"}]
    yield Blank("materials", ("side_bars",), Text("The count of side bars", "側方鉄筋"), like_the_face)
    groups = [pier.base_bars, *(cutoff.bars for cutoff in pier.cutoffs)]
    if spaced := max(sum(layer.depth_mm is None for layer in bars.layers(group)[1:]) for group in groups):
        most_mm = (pier.depth_mm / 2 - pier.bar_depth_mm) / (spaced + 1)
        spacings_mm = worst["layer_spacing_mm"], _CLOSEST_LAYERS_MM
        trials = [{"layer_spacing_mm": min(spacing_mm, most_mm)} for spacing_mm in spacings_mm]
        yield Blank("materials", ("layer_spacing_mm",), Text("The spacing of the layers of bars", "段間隔"), trials)
    if pier.cutoffs or pier.required_yield_coefficient:
        trials = [{"unit_weight_kn_m3": weight} for weight in _UNIT_WEIGHTS_KN_M3]
        yield Blank("materials", ("unit_weight_kn_m3",), Text("The stem's unit weight", "単位体積重量"), trials)


def topics(pier: WallPier) -> Iterator[Topic]:
    if pier.column:
        yield from column.PIER_TYPE.topics(pier.column)
        return
    no_ties = Text("shear over the height, with no ties", "く体のせん断（帯鉄筋なしとして）")
    yield Topic(Text("shear over the height", "く体のせん断") if pier.tie else no_ties, "shear")
    if pier.required_yield_coefficient is None:
        yield Topic(Text("the base, in both directions", "基部（両方向）"), "base", checked=False)
    else:
        yield Topic(Text("the yield coefficient of the base", "基部の降伏震度"), "base")
        yield Topic(
            Text("the ductility which that coefficient assumes", "所要降伏震度の前提となる変形性能"), None, False
        )
        yield Topic(Text("along the wall's length", "壁の長さ方向"), "transverse", checked=False)
    none = Text("cut-offs: none was given, which means that no bars stop", "段落し（入力がなく、段落しなしとした）")
    yield Topic(Text("cut-offs", "段落し") if pier.cutoffs else none, "cutoffs")
    yield Topic(Text("the cap beam", "はり"), "cap", checked=False)
    yield from foundation.topics(pier, only=LONGITUDINAL)
    yield Topic(Text("bearings and seats", "支承と桁かかり長"), checked=False)
