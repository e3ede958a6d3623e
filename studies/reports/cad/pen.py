"""Draws marks, dimensions and text into a DXF document, each on its layer."""

import re
from collections.abc import Sequence
from typing import Any

from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from pierfit.kernels.core.dimensions import Span, spans
from pierfit.kernels.core.explain import Mark
from pierfit.kernels.core.text import Text
from pierfit.studies.reports.cad.arcs import with_arcs
from pierfit.studies.reports.cad.lettering import ENCODING, literal, plain_signs, width_of

_STYLE, _MILLIMETRES = "PIERFIT", 4
#: By role: the name, AutoCAD's number for the colour, and the line's weight in hundredths of a mm.
_LAYERS = {
    "existing": (Text("EXISTING", "既設構造物"), 7, 35),
    "footing": (Text("FOOTING", "フーチング"), 7, 35),
    "cap": (Text("CAP", "はり"), 7, 35),
    "indicative": (Text("INDICATIVE", "参考形状"), 8, 18),
    "bar": (Text("EXISTING-BARS", "既設鉄筋"), 8, 18),
    "retrofit": (Text("RETROFIT", "補強部材"), 5, 50),
    "new_bar": (Text("NEW-STEEL", "補強鋼材"), 1, 25),
    "tie": (Text("TIES", "横拘束材"), 94, 25),
    "anchor": (Text("ANCHORS", "アンカー"), 30, 25),
    "soil": (Text("GROUND", "地盤"), 43, 13),
    "water": (Text("WATER", "水位"), 150, 13),
    "guide": (Text("GUIDES", "補助線"), 6, 13),
    "dimension": (Text("DIMENSIONS", "寸法"), 7, 13),
    "text": (Text("TEXT", "文字"), 7, 18),
    "frame": (Text("TITLE-BLOCK", "図枠・表題欄"), 7, 50),
}
_DASHED = ("indicative", "guide")
#: In heights of the text, which each dimension scales. Ticks, figures above the line, and a tenth of a mm if needed.
_DIMENSIONS = {
    "dimtxt": 1.0, "dimtsz": 0.3, "dimasz": 0.6, "dimexo": 0.4, "dimexe": 0.4, "dimgap": 0.3, "dimtad": 1, "dimtih": 0,
    "dimtoh": 0, "dimdec": 1, "dimzin": 8, "dimdsep": ord("."), "dimlfac": 1.0, "dimtxsty": _STYLE,
}  # fmt: skip
_BAR = re.compile(r"[Dφ](\d+)")


class Pen:
    """Points are complex numbers, in mm."""

    def __init__(self, lang: str) -> None:
        self.lang, self.document = lang, new("R2000", units=_MILLIMETRES)
        self.document.encoding = ENCODING
        self.document.styles.add(_STYLE, font="msgothic.ttc").set_extended_font_data("MS Gothic")
        self.document.dimstyles.add(_STYLE, dxfattribs=_DIMENSIONS)
        self.document.linetypes.add("DASHED", [1.2, 0.8, -0.4])
        for role, (name, colour, weight) in _LAYERS.items():
            dashes = "DASHED" if role in _DASHED else "Continuous"
            self.document.layers.add(name.of(lang), color=colour, linetype=dashes, lineweight=weight)
        self._space = self.document.modelspace()

    def _on(self, role: str, **more: Any) -> dict[str, Any]:
        return {"layer": _LAYERS.get(role, _LAYERS["guide"])[0].of(self.lang), **more}

    def text(self, words: str, at: complex, height: float, *, centred: bool = False, alarm: bool = False) -> None:
        look = self._on("text", style=_STYLE, **({"color": 1} if alarm else {}))
        align = TextEntityAlignment.CENTER if centred else TextEntityAlignment.LEFT
        self._space.add_text(literal(words), height=height, dxfattribs=look).set_placement(_xy(at), align=align)

    def line(self, role: str, start: complex, end: complex, height: float = 1.0) -> None:
        self._space.add_line(_xy(start), _xy(end), dxfattribs=self._on(role, ltscale=height))

    def outline(self, role: str, points: Sequence[complex], height: float = 1.0, *, closed: bool = True) -> None:
        closed = closed or points[0] == points[-1]
        vertices = with_arcs([*points, *points[:closed]])
        look = self._on(role, ltscale=height)
        self._space.add_lwpolyline(vertices[: -1 if closed else None] or vertices, "xyb", close=closed, dxfattribs=look)

    def dot(self, role: str, at: complex, radius: float) -> None:
        self._space.add_circle(_xy(at), radius, dxfattribs=self._on(role))

    def mark(self, mark: Mark, origin: complex, height: float) -> None:
        """``height`` is that of the view's text."""
        points = [origin + complex(x, y) for x, y in zip(mark.x, mark.y, strict=True)]
        words = plain_signs(mark.label.of(self.lang)) if mark.label else ""
        if mark.kind == "dimension":
            chain = list(spans(mark))
            for n, span in enumerate(chain):
                self._dimension(span, words, origin, height, _aside(span, words, height, n, len(chain)))
        elif mark.kind == "text":
            self.text(words, points[0] + 0.4j * height, height, centred=True)
        elif mark.kind == "points":
            sizes_mm = set(_BAR.findall(words))  # a bar has its true size, where they are all of one
            for point in points:
                self.dot(mark.role, point, float(min(sizes_mm)) / 2 if len(sizes_mm) == 1 else height / 6)
        elif mark.kind == "segments":
            for start, end in zip(points[::2], points[1::2], strict=False):
                self.line(mark.role, start, end, height)
        else:
            for loop in _loops(points) if mark.kind == "area" else [points]:
                self.outline(mark.role, loop, height, closed=mark.kind == "area")

    def _dimension(self, span: Span, prefix: str, origin: complex, height: float, aside: complex | None) -> None:
        def at(along: float, other: float) -> tuple[float, float]:
            return _xy(origin + (complex(other, along) if span.vertical else complex(along, other)))

        ends = at(span.low, span.foot), at(span.high, span.foot)
        dimension = self._space.add_linear_dim(
            at(span.low, span.line),
            *ends,
            text=f"{prefix}<>",
            angle=90 * span.vertical,
            dimstyle=_STYLE,
            override={"dimscale": height},
            dxfattribs=self._on("dimension"),
        )
        if aside is not None:
            dimension.set_location(at(aside.real, span.line + aside.imag * (-1 if span.vertical else 1)))
        dimension.render()
        dimension.dimension.dxf.actual_measurement = round(span.high - span.low, 3)


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _loops(points: list[complex]) -> list[list[complex]]:
    """An annulus is stored as one outline: round the outside, and back round the inside."""
    end = points.index(points[0], 1) + 1 if points.count(points[0]) > 1 else len(points)
    return [points[:end], points[end:]] if end > 3 and len(points) - end > 3 else [points]


def _aside(span: Span, prefix: str, height: float, n: int, count: int) -> complex | None:
    """Where a figure with no room goes, along its line and off it: beyond the end of its chain, or under the line."""
    half = height * width_of(f"{prefix}{span.high - span.low:g}") / 2
    if span.high - span.low > 2 * half:
        return None
    if n == count - 1:
        return complex(span.high + half + height / 2, 0.8 * height)
    if n == 0:
        return complex(span.low - half - height / 2, 0.8 * height)
    return complex((span.low + span.high) / 2, -height)
