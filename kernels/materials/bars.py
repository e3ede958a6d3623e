"""Reinforcing bars: sizes, grades, and the notation of a drawing."""

import functools
import itertools
import math
import re
import unicodedata
from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple

from pydantic import AfterValidator

from pierfit.kernels.core.text import Text, TextError

#: Nominal areas of deformed bars (異形棒鋼), JIS G 3112.
DEFORMED_AREA_MM2 = {
    "D6": 31.67, "D10": 71.33, "D13": 126.7, "D16": 198.6, "D19": 286.5, "D22": 387.1, "D25": 506.7,
    "D29": 642.4, "D32": 794.2, "D35": 956.6, "D38": 1140.0, "D41": 1340.0, "D51": 2027.0,
}  # fmt: skip
GRADES = ("SR235", "SR295", "SD235", "SD295", "SD345", "SD390", "SD490", "USD590", "USD685")
#: Older names, most of which give the yield strength in kgf/mm2.
_OLD_GRADES = {
    "SR24": "SR235", "SR30": "SR295", "SD24": "SD235", "SD35": "SD345", "SD40": "SD390", "SD50": "SD490",
    "SD30": "SD295", "SD30A": "SD295", "SD30B": "SD295", "SD295A": "SD295", "SD295B": "SD295", "SD590": "USD590",
}  # fmt: skip

_DEPTH = r"(?:@(?P<depth>[0-9]{1,5}(?:\.[0-9]{1,3})?))?"
_COUNT = r"(?P<count>[0-9]{1,4})本?"
_BAR = r"(?P<bar>[DR][0-9]{1,2})"
_PITCH = r"(?P<pitch>[1-9][0-9]{1,3}(?:\.[0-9])?)(?:MM)?"
_LAYER_FORMS = tuple(map(re.compile, (
    f"{_COUNT}[-X]?{_BAR}(?:{_DEPTH}|P{_PITCH})",
    f"{_BAR}(?P<dash>-)(?P<count>[0-9]{{1,4}})",
    f"{_BAR}[-X(]{_COUNT}\\)?(?:{_DEPTH}|P{_PITCH})",
    f"{_BAR}-?[@P]{_PITCH}(?:[-X(]{_COUNT}\\)?)?",
    f"{_BAR}-{_PITCH}(?:P|(?<=MM))",
)))  # fmt: skip
_PITCH_WORD = re.compile(r"[-\s]*(?:CTC|C\.T\.C\.?|C/C|ピッチ|間隔|P(?==))[=\s]*")
#: The spelling of results, which most ledgers have too.
_PLAIN = re.compile(r"[1-9][0-9]{0,3}-D[0-9]{1,2}(?:, [1-9][0-9]{0,3}-D[0-9]{1,2})*")
#: A layer's number before it, and its number or a count of layers after it.
_TIERS = re.compile(r"(?:\(?[1-9]段目\)?[:\s]*)?(.*?)(?:[-\s]*\(?(X)?([1-9])段(目)?(?:配筋)?\)?)?")
_EXPECTED = Text(
    'bars as a count and a size, such as "71-D29" or, in two layers, "71-D32, 37-D25@250"',
    "「71-D29」のような本数と径。2段配筋は「71-D32, 37-D25@250」のように書く。",
)
#: Centre to centre, in diameters: bundled pairs with a diameter between them. Closer bars are more likely a slip.
_CLOSEST = 1.5
_SIGNS = str.maketrans({"×": "X", "*": "X", "Φ": "R", "Ø": "R", "、": ",", "+": ","} | dict.fromkeys("‐‑–—―−ー", "-"))


class Layer(NamedTuple):
    """One row of equal bars. ``depth_mm``, from the face to their centres, is None where the drawing leaves it out."""

    bars: int
    bar: str
    depth_mm: float | None

    @property
    def area_mm2(self) -> float:
        return self.bars * area_mm2(self.bar)


class Written(NamedTuple):
    """A layer as a drawing gives it: by count, by pitch or by both. ``either`` if one figure may be each."""

    bars: int | None
    bar: str
    depth_mm: float | None
    pitch_mm: float | None
    either: bool = False


class Face(NamedTuple):
    """Where the bars of one key lie. Each layer has a depth, and the length of the line through its bars' centres.

    That line has a bar at each of its ends, or runs between the corner bars of other faces, or is a ring.
    """

    key: str
    group: str
    depths_mm: tuple[float, ...]
    lines_mm: tuple[float, ...]
    ends: Literal["bars", "corners", "ring"]

    def count_at(self, layer: int, pitch_mm: float) -> int:
        """Each bar has a pitch of the face to itself, the cover at both ends included."""
        pitches = self.lines_mm[layer] / pitch_mm + 1e-9
        if self.ends == "bars":
            return max(int(pitches + min(2 * min(self.depths_mm) / pitch_mm, 2)), 1)
        return max(round(pitches) - 1 if self.ends == "corners" else int(pitches), 1)

    def spacing(self, layer: int, count: int, bar: str) -> float:
        """Centre to centre, in diameters."""
        gaps = count + {"bars": -1, "corners": 1, "ring": 0}[self.ends]
        return self.lines_mm[layer] / gaps / size_mm(bar) if count > 1 else math.inf


def _tidy(text: str) -> str:
    return re.sub(r"\s*([-X@,])\s*", r"\1", unicodedata.normalize("NFKC", text).upper().translate(_SIGNS)).strip()


@functools.lru_cache(maxsize=256)
def bar_name(text: str) -> str:
    """``D29`` is a deformed bar, ``R9`` (or ``φ9``) a round one."""
    name = _tidy(text).replace(" ", "")
    if name in DEFORMED_AREA_MM2 or re.fullmatch(r"R([3-9]|[1-4][0-9]|50)", name):
        return name
    raise TextError(
        Text(
            "a bar size: one of {}, or a round bar such as R9", "鉄筋径（{} のいずれか、または R9 のような丸鋼）"
        ).format(", ".join(DEFORMED_AREA_MM2))
    )


@functools.lru_cache(maxsize=256)
def grade_name(text: str) -> str:
    name = _tidy(text).replace(" ", "").replace("-", "")
    name = _OLD_GRADES.get(name, name)
    if name not in GRADES:
        raise TextError(
            Text(
                "a bar grade: one of {}, or an old name such as SD30",
                "鉄筋種別（{} のいずれか、または SD30 のような旧称）",
            ).format(", ".join(GRADES))
        )
    return name


def size_mm(bar: str) -> float:
    """The number in a bar's name: 29 for D29."""
    return float(bar[1:])


def area_mm2(bar: str) -> float:
    return DEFORMED_AREA_MM2.get(bar) or math.pi * size_mm(bar) ** 2 / 4


def diameter_mm(bar: str) -> float:
    """The diameter of a circle of the bar's area: 28.6 for D29."""
    return math.sqrt(4 * area_mm2(bar) / math.pi)


def yield_mpa(grade: str) -> float:
    """A grade's last three digits are its yield strength."""
    return float(grade[-3:])


@functools.lru_cache(maxsize=8192)
def written(text: str) -> tuple[Written, ...]:
    """Read ``"71-D32, 37-D25@250"``: layers from the face inward. ``D32×71`` and ``D32-71本`` say the same.

    After a count, @ gives the layer's depth. With no count it gives the pitch, as ctc always does.
    """
    if _PLAIN.fullmatch(text):
        plain = (part.split("-") for part in text.split(", "))
        return tuple([Written(int(count), bar_name(bar), None, None) for count, bar in plain])
    parts = _tidy(re.sub(r"[\s,、+]*(?:[\n;]|\s(?=\d段目\s*[:：]))[\s,、+]*", ",", text.strip())).split(",")
    return tuple(layer for n, part in enumerate(parts, 1) for layer in _written(part, n))


def _written(part: str, position: int) -> Iterator[Written]:
    whole = _TIERS.fullmatch(part[:100])
    body, times, tiers, nth = whole.groups() if whole else ("", None, None, None)
    body = re.sub(r"\s+", "-", _PITCH_WORD.sub("P", body).replace(" (", "(").replace(" MM", "MM"))
    found = next((match.groupdict() for form in _LAYER_FORMS if (match := form.fullmatch(body))), None)
    if not found or (count := int(found["count"]) if found.get("count") else None) == 0:
        raise TextError(_EXPECTED)
    depth_mm, pitch_mm = (float(found[name]) if found.get(name) else None for name in ("depth", "pitch"))
    either = bool(found.get("dash") and count and 75 <= count <= 600 and count % 5 == 0)
    layer = Written(count, bar_name(found["bar"]), depth_mm, count if either else pitch_mm, either)
    if not tiers or (not times and int(tiers) == position):
        yield layer
    elif nth or depth_mm or (count and not times):
        raise TextError(
            Text(
                'each layer by itself, such as "56-{}, 28-{}": {}段 does not tell whether {} is one layer or '
                "all of them",
                "「56-{}, 28-{}」のような段ごとの本数と径。「{}段」では、{}が1段分か全段の合計か分からない。",
            ).format(layer.bar, layer.bar, tiers, count or Text("this", "この値"))
        )
    else:
        yield from [layer] * int(tiers)


@functools.lru_cache(maxsize=8192)
def layers(text: str | None) -> tuple[Layer, ...]:
    if text is None:
        return ()
    if bare := next((one for one in written(text) if one.bars is None), None):
        raise TextError(
            Text(
                'a count, such as "20-{}": a pitch does not tell how many bars these are',
                "「20-{}」のような本数と径。間隔からは本数が決まらない。",
            ).format(bare.bar)
        )
    return tuple(Layer(one.bars or 0, one.bar, one.depth_mm) for one in written(text))


@functools.lru_cache(maxsize=8192)
def misfit(face: Face) -> tuple[Text, bool] | None:
    """What is expected of bars that are too close, and whether they can be placed at all.

    Layers at one depth are one row.
    """
    rows, placed = dict[float, float](), list(zip(layers(face.group), face.depths_mm, strict=True))
    for n, (layer, depth_mm) in enumerate(placed):
        rows[depth_mm] = rows.get(depth_mm, 0) + 1 / max(face.spacing(n, layer.bars, layer.bar), 1e-9)
    if (share := max(rows.values())) * _CLOSEST > 1:
        line_mm = max(face.lines_mm[face.depths_mm.index(max(rows, key=rows.__getitem__))], 0)
        line = Text("ring", "円周") if face.ends == "ring" else Text("face", "面")
        room = Text("the {:,.0f} mm of their {}", "長さ {:,.0f} mm の{}").format(line_mm, line)
        expected = Text(
            "no more bars in a layer than fit side by side in {}; is that a pitch, or all faces together?",
            "{}に1段で並ぶ本数。間隔や全周の本数を入力していないか確認すること。",
        ).format(room)
        return expected, share <= 1
    for (_, outer_mm), (layer, depth_mm) in itertools.pairwise(placed):
        if layer.depth_mm and 0 < abs(depth_mm - outer_mm) < _CLOSEST * size_mm(layer.bar):
            return Text(
                "layers that are clear of each other; is @{:g} a pitch?",
                "段どうしが重ならない配置。「@{:g}」は深さを表す。間隔を入力していないか確認すること。",
            ).format(depth_mm), True
    return None


@functools.lru_cache(maxsize=8192)
def bars_text(text: str) -> str:
    """The one spelling of a group of bars that results show."""
    return ", ".join(f"{n}-{bar}" + ("" if depth is None else f"@{depth:.8g}") for n, bar, depth in layers(text))


@functools.lru_cache(maxsize=8192)
def total_area_mm2(text: str | None) -> float:
    return sum(layer.area_mm2 for layer in layers(text))


def largest_mm(text: str) -> float:
    return max(size_mm(layer.bar) for layer in layers(text))


def layer_depths_mm(text: str | None, first_mm: float, spacing_mm: float) -> list[float]:
    """Face to centre of each layer: its own depth if it gives one, else ``spacing_mm`` inside the layer before."""
    depths: list[float] = []
    for layer in layers(text):
        regular = depths[-1] + spacing_mm if depths else first_mm
        depths.append(regular if layer.depth_mm is None else layer.depth_mm)
    return depths


Bar = Annotated[str, AfterValidator(bar_name)]
Bars = Annotated[str, AfterValidator(bars_text)]
Grade = Annotated[str, AfterValidator(grade_name)]
