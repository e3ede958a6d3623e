"""What the verdict on a column covers, and which of its blanks could overturn a pass."""

import math
from collections.abc import Iterator
from typing import Any

from pierfit.kernels.components import foundation, level2, scope
from pierfit.kernels.components.stem.keys import TRANSVERSE, HoopedStem
from pierfit.kernels.core.coverage import Blank, OpenItem, Topic
from pierfit.kernels.core.documents import OUR_COLUMN
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.column import shaking
from pierfit.kernels.piers.column.keys import EDITIONS, ColumnPier
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

# fmt: off
_WORST = OUR_COLUMN.rule("blanks", ASSUMED, "the worst plausible values of blank keys", "未入力項目の最も不利な値")
WORST = _WORST.constant("worst", {"layer_spacing_mm": 150.0, "round_tie_mpa": 235.0, "deformed_tie_mpa": 295.0,
    "side_bars_left": 0.5}, "the widest spacing of layers, the weakest ties, and the most side bars above a cut-off",
    "段間隔の最大値、帯鉄筋の降伏強度の最小値、段落しより上に残る側方鉄筋の割合")
# fmt: on
#: The axial force over Wu + Wp that rounding explains.
_ROUNDING = 1.01


def beyond_the_model(pier: ColumnPier) -> Iterator[OpenItem]:
    """What makes a pier other than one square-set cantilever with bonded bars."""
    yield from scope.round_bar_items(group for groups in pier.bar_groups() for group in groups)
    yield from scope.skew_items(pier.book, pier.skew_deg)
    if (count := pier.column_count) > 1:
        en = (
            f"Its {count} columns form a frame, but were checked as one cantilever. Check the frame and its beam apart."
        )
        ja = f"柱が{count}本のラーメン橋脚であるが、1本の片持ち柱として照査した。はりを含むラーメンを別途照査すること。"
        yield OpenItem("shape", scope.BY_ANSWER, Text(en, ja))


def blanks(pier: ColumnPier) -> Iterator[Blank]:
    yield from scope.region_blanks(pier, pier.edition)
    yield from scope.ground_blanks(pier, (one for one in (1, 3) if _shakes_harder(pier, one)))
    if pier.is_blank("edition"):  # none of them is the strictest for every pier
        trials = [{"edition": one} for one in EDITIONS if one != pier.edition]
        yield Blank("demand", ("edition",), Text("The edition of the specification", "照査に用いる示方書"), trials)
    slides = pier.bearing_type == "movable" and TRANSVERSE not in pier.checked_directions
    if pier.axial_kn > _ROUNDING * (max(pier.superstructure_kn, pier.reaction_kn) + pier.pier_weight_kn) and not slides:
        # The excess adds strength, and whatever weighs so much sways too.
        what = Text("The weight by which base_axial_kn exceeds Wu + Wp", "基部軸力のうち Wu + Wp を超える分の重量")
        trial = {"superstructure_kn": pier.axial_kn - pier.pier_weight_kn}
        yield Blank("demand", ("superstructure_kn", "base_axial_kn"), what, [trial])
    if TRANSVERSE in pier.checked_directions and not pier.trans_weight_kn and pier.reaction_kn > pier.superstructure_kn:
        what = Text("The deck's weight across the bridge", "橋軸直角方向の分担重量")
        yield Blank("demand", ("trans_weight_kn",), what, [{"trans_weight_kn": pier.reaction_kn}])
    yield from foundation.blanks(pier)
    for blank in _of_the_stem(pier):
        if fitting := [one for one in blank.trials if not any(pier.changed(one).conflicts())]:
            yield blank._replace(trials=fitting)


def _shakes_harder(pier: ColumnPier, ground_type: int) -> bool:
    if shaking.has_period(pier, pier.checked_directions[0], jacketed=True):  # it depends on the design
        return True

    def k(n: int, ground: int, edition: int) -> float:
        return float(level2.seismic_coefficient(pier, n, ground, edition, None))

    editions = EDITIONS if pier.is_blank("edition") else [pier.edition]
    return any(k(n, ground_type, one) > k(n, pier.ground_type, one) for n in MOTION_TYPES for one in editions)


def _of_the_stem(pier: HoopedStem) -> Iterator[Blank]:
    """With trials that may not fit the section, and so are not plausible."""
    worst, groups = pier.book[WORST], [group for groups in pier.bar_groups() for group in groups]
    if pier.is_blank("shape"):
        yield Blank("shape", ("shape",), Text("The shape", "断面形状"), [{"shape": "circular"}, {"shape": "oval"}])
    if pier.is_blank("layer_spacing_mm") and any(one.depth_mm is None for g in groups for one in bars.layers(g)[1:]):
        trial = {"layer_spacing_mm": worst["layer_spacing_mm"]}
        yield Blank("materials", tuple(trial), Text("The spacing of the layers of bars", "段間隔"), [trial])
    if not pier.tie_yield_mpa:
        yield from tie_grade_blanks(pier, pier.tie, pier.tie_grade, pier.hoop_yield_mpa)
    if pier.side_bars is None and pier.shape != "circular" and (likely := _side_bars_at_the_face_pitch(pier)):
        # They add strength to the base, so that shear or a cut-off may give way first.
        trials: list[dict[str, Any]] = [{"side_bars": likely}]
        trials += [trials[0] | fewer] if (fewer := _side_bars_stopped(pier.changed(trials[0]))) else []
        yield Blank("materials", ("side_bars",), Text("The count of side bars", "側方鉄筋"), trials)
    if stopped := _side_bars_stopped(pier):
        what = Text("The count of side bars above a cut-off", "段落しより上の側方鉄筋")
        yield Blank("cutoffs", tuple(stopped), what, [stopped])


def tie_grade_blanks(pier: Pier, tie: str, grade: str | None, counted_mpa: float) -> Iterator[Blank]:
    """A grade of deformed bars, as a study's defaults may bring, says nothing of a round tie."""
    is_round = tie.startswith("R")
    weakest_mpa = pier.book[WORST]["round_tie_mpa" if is_round else "deformed_tie_mpa"]
    if counted_mpa > weakest_mpa and (grade is None or (is_round and not grade.startswith("SR"))):
        what = Text("The round ties' own grade (SR)", "丸鋼の帯鉄筋の種別（SR）")
        what = what if grade else Text("The grade of the ties", "帯鉄筋種別")
        yield Blank("materials", ("tie_grade",), what, [{"tie_yield_mpa": weakest_mpa}])


def _side_bars_at_the_face_pitch(pier: HoopedStem) -> str | None:
    (count, bar, _), c = bars.layers(pier.base_bars)[0], pier.bar_depth_mm
    spans = (count - 1) * pier.layer_length_mm(c, True, c) / pier.layer_length_mm(c, False, c)
    return f"{sides}-{bar}" if (sides := round(float(spans)) - 1) > 0 else None


def _side_bars_stopped(pier: HoopedStem) -> dict[str, Any]:
    """Each blank, where side bars stop from the inner layer out: half of them, or more if more of the face's do."""
    stopped, face, side = {}, pier.base_bars, pier.side_bars
    for n, cutoff in enumerate(pier.cutoffs, 1):
        if side and not cutoff.side_bars:
            share = min(
                bars.total_area_mm2(cutoff.bars) / bars.total_area_mm2(face), pier.book[WORST]["side_bars_left"]
            )
            left_mm2, kept = share * bars.total_area_mm2(side), list[str]()
            for count, bar, depth_mm in bars.layers(side):
                if (count := min(count, max(math.floor(left_mm2 / bars.area_mm2(bar) + 1e-9), int(not kept)))) > 0:
                    kept.append(f"{count}-{bar}" + (f"@{depth_mm:g}" if depth_mm else ""))
                    left_mm2 -= count * bars.area_mm2(bar)
            stopped[f"cutoff{n}_side_bars"] = side = ", ".join(kept)
        face, side = cutoff.bars, cutoff.side_bars or side
    return stopped


def topics(pier: ColumnPier) -> Iterator[Topic]:
    directions, given = pier.checked_directions, bool(pier.cutoffs)
    yield Topic(Text("along the bridge", "橋軸方向"), "longitudinal", "longitudinal" in directions)
    yield Topic(Text("across the bridge", "橋軸直角方向"), "transverse", "transverse" in directions)
    yield Topic(Text("strength and ductility of the base", "基部の耐力と塑性率"), "base")
    yield Topic(Text("shear", "せん断"), "shear")
    yield Topic(Text("residual displacement", "残留変位"), None, pier.performance == 2)
    none = Text("cut-offs: none is given, so every bar runs the full height", "段落し（入力なし。全鉄筋が全高に続く）")
    yield Topic(Text("cut-offs", "段落し") if given else none, "cutoffs", given)
    if not (pier.hollow_width_mm or pier.eccentricity_mm or pier.eccentric_moment_knm):
        solid = "hollow or eccentric load: none is given", "中空部・偏心荷重（入力なし）"
        yield Topic(Text(*solid), None, checked=False)
    yield Topic(Text("lap splices and anchorage of the bars", "鉄筋の継手と定着"), "anchorage", checked=False)
    yield Topic(Text("the cap beam", "はり"), "cap", checked=False)
    yield Topic(Text("bearings and seats", "支承・桁かかり長"), checked=False)
    yield from foundation.topics(pier, only=None if pier.directions == "both" else pier.directions)
