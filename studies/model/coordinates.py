"""Where each pier stands, by the inventory's own columns of latitude and longitude. Nothing is guessed."""

import functools
import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.studies.model.words import named

_LATITUDE = r"緯度|北緯|(?<![a-z])lat(?:itude)?(?![a-z])"
_LONGITUDE = r"経度|東経|(?<![a-z])(?:lon|lng|longitude)(?![a-z])|^long$"
_PARTS = {"度": 0, "deg": 0, "分": 1, "min": 1, "秒": 2, "sec": 2}
_NUMBER = r"\d+(?:\.\d+)?"
_ANGLE = re.compile(
    rf"(?P<degrees>{_NUMBER})(?:\s*[度°o゜:\s-]\s*(?:(?P<minutes>{_NUMBER})"
    rf"(?:\s*[分′'’:\s-]\s*(?:(?P<seconds>{_NUMBER})\s*(?:秒|′′|''|\"|”)?(?P<rest>\d+)?)?)?)?)?"
)
#: Degrees, minutes and seconds run together, as in 1394503.2.
_PACKED = re.compile(r"(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)")
_SIDES = (("北緯|n|\\+", "南緯|s|-|−"), ("東経|e|\\+", "西経|w|-|−"))
_BLANK = re.compile(r"[\s\-‐―—ー−－]*")

_UNREAD = Text("its coordinates cannot be read as degrees", "緯度・経度を角度として読めない")
_HALF = Text("only one of its latitude and longitude is given", "緯度と経度の一方しかない")
_SWAPPED = Text("its latitude and longitude seem to be swapped", "緯度と経度が逆と思われる")
_IMPOSSIBLE = Text("its coordinates are impossible", "緯度・経度がありえない値である")


class Place(NamedTuple):
    """A ``point`` is longitude, then latitude. Where cells are given and there is none, ``fault`` says why."""

    point: tuple[float, float] | None = None
    fault: Text | None = None


class _Heading(NamedTuple):
    #: What it says besides, such as 起点側. Those that say the same belong together.
    stem: str
    #: 0 for latitude, 1 for longitude, and 2 for both in one cell.
    axis: int
    #: Of degrees, minutes and seconds in columns of their own.
    part: int


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().strip()


@functools.lru_cache(maxsize=1024)
def _heading(heading: str) -> _Heading | None:
    text = re.sub(r"(?<=[緯経])\s+(?=度)", "", _folded(heading))
    axes = [n for n, pattern in enumerate((_LATITUDE, _LONGITUDE)) if re.search(pattern, text)]
    if not axes:
        return None
    stem = re.sub(r"[\W_]", "", re.sub(f"{_LATITUDE}|{_LONGITUDE}", "", text))
    part = next((word for word in _PARTS if stem.endswith(word) and not stem.endswith("度分秒")), "")
    return _Heading(stem.removesuffix(part), axes[0] if len(axes) == 1 else 2, _PARTS.get(part, 0))


def is_coordinate(heading: str) -> bool:
    return _heading(heading) is not None


def _degrees(cell: str, axis: int, sexagesimal: bool) -> float | None:
    """Under a heading that says 度分秒, 35.4012 could mean two things, and so is not read."""
    plus, minus = _SIDES[axis]
    sides = re.fullmatch(rf"(?:{plus}|({minus}))?\s*(.*?)\s*(?:{plus}|({minus}))?", _folded(cell), re.DOTALL)
    text = sides[2] if sides else ""
    if found := _PACKED.fullmatch(text):
        parts = list(found.groups())
    elif found := _ANGLE.fullmatch(text):
        parts = [one for one in found.group("degrees", "minutes", "seconds") if one]
        parts[-1] += f".{found['rest']}" if found["rest"] else ""  # 12秒5
    else:
        return None
    if any("." in one for one in parts[:-1]) or parts[-1].count(".") > 1 or (sexagesimal and len(parts) == 1):
        return None
    if any(float(one) >= 60 for one in parts[1:]):
        return None
    degrees = math.fsum(float(one) / 60**n for n, one in enumerate(parts))
    return -degrees if sides and (sides[1] or sides[3]) else degrees


def _place(cells: Sequence[str], sexagesimal: bool) -> Place:
    typed = " / ".join(cell[:40] for cell in cells)
    latitude, longitude = (_degrees(cell, axis, sexagesimal) for axis, cell in enumerate(cells))
    if not all(cells):
        fault = _HALF
    elif latitude is None or longitude is None:
        crossed = None not in (_degrees(cells[1], 0, sexagesimal), _degrees(cells[0], 1, sexagesimal))
        fault = _SWAPPED if crossed else _UNREAD
    elif abs(latitude) <= 90 and abs(longitude) <= 180 and latitude and longitude:
        return Place((round(longitude, 7), round(latitude, 7)))
    else:
        fault = _SWAPPED if 90 < abs(latitude) <= 180 and 0 < abs(longitude) <= 90 else _IMPOSSIBLE
    return Place(None, Text("{} ({})", "{}（{}）").format(fault, typed))


def places_in(columns: Sequence[str], carried: Sequence[Sequence[str]]) -> list[Place]:
    """By pier. Of several pairs of columns it takes the first that is filled, and that of a bridge's end last."""
    pairs: dict[str, list[tuple[int, int, int]]] = {}
    for n, heading in enumerate(map(_heading, columns)):
        if heading:
            pairs.setdefault(heading.stem, []).append((heading.part, heading.axis, n))
    alone = [stem for stem, own in pairs.items() if {axis for _, axis, _ in own} in ({0}, {1})]
    if len(alone) == 2:  # such as 起点側（緯度） beside 経度
        pairs[alone[0]] += pairs.pop(alone[1])
    ordered = sorted(pairs.items(), key=lambda pair: bool(re.search("終点|end", pair[0])))

    def place(cells: Sequence[str]) -> Place:
        for stem, own in ordered:
            texts = ["", "", ""]
            for part, axis, n in sorted(own):
                if not _BLANK.fullmatch(cells[n]) and (part or not texts[axis]):
                    texts[axis] = f"{texts[axis]} {cells[n]}".strip()
            if any(texts):
                both = re.split(r"\s*[,、/]\s*|\s+(?=東経|e|\d{3})", _folded(texts[2]), maxsplit=1)
                return _place(texts[:2] if any(texts[:2]) else [*both, ""][:2], "度分秒" in stem)
        return Place()

    return list(map(place, carried))


def place_faults(piers: Sequence[str], places: Sequence[Place], most: int = 5) -> Iterator[Text]:
    """A sentence for each of the first piers whose coordinates are wrong, and one that names the rest."""
    wrong = [(pier, place.fault) for pier, place in zip(piers, places, strict=True) if place.fault]
    for pier, fault in wrong[:most]:
        yield Text('Pier "{}" has no place: {}.', "橋脚「{}」の位置は示さない。{}。").format(pier, fault)
    if rest := [pier for pier, _ in wrong[most:]]:
        yield Text("Coordinates are wrong for these too: {}.", "次の橋脚も緯度・経度に誤りがある：{}。").format(
            named(rest)
        )
