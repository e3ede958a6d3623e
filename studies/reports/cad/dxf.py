"""Lays each pier's views side by side in a frame with its title block, and writes them as a DXF file."""

from collections.abc import Sequence
from pathlib import Path

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.text import Text
from pierfit.studies.model.bridges import bridges_in
from pierfit.studies.model.faults import find_piers, refuse
from pierfit.studies.model.log import warn
from pierfit.studies.model.words import named
from pierfit.studies.reports.cad.lettering import ENCODING, plain_signs, width_of, wrapped
from pierfit.studies.reports.cad.pen import Pen
from pierfit.studies.reports.cad.sheets import CAUTION, Sheet, sheet_of
from pierfit.studies.reports.files import head_of, replacing
from pierfit.studies.store.estimates import carried_in
from pierfit.studies.store.results import Results

#: A comment, which any program that saves the file drops. It is then the user's.
_FIRST_LINES = "999\npierfit\n"
_MOST_UNASKED = 50
#: In heights of the sheet's text: the least width of a view's column, the gap between two, and a line's pitch.
_COLUMN, _GAP, _LINE = 36, 6, 1.9
_LABELS, _ENTRIES = 11, 58


def is_drawing(path: Path) -> bool:
    return head_of(path).replace(b"\r", b"").startswith(_FIRST_LINES.encode())


def _corners(view: Figure) -> tuple[complex, complex]:
    x, y = ([at for mark in view.marks for at in getattr(mark, axis)] for axis in "xy")
    return complex(min(x), min(y)), complex(max(x), max(y))


def _levelled(views: Sequence[Figure]) -> list[tuple[complex, complex]]:
    """Their corners. Elevations share one height, so that their levels line up."""
    corners, upright = list(map(_corners, views)), [view.title.en.endswith("elevation") for view in views]
    levels = [at.imag for own, is_upright in zip(corners, upright, strict=True) if is_upright for at in own]
    return [
        (complex(low.real, min(levels)), complex(high.real, max(levels))) if is_upright else (low, high)
        for (low, high), is_upright in zip(corners, upright, strict=True)
    ]


def _rectangle(low: complex, high: complex) -> list[complex]:
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def _text_height(size: complex) -> float:
    return float(f"{max(size.real / (100 if size.real > 3 * size.imag else 55), size.imag / 50):.2g}")


def _legend(pen: Pen, view: Figure, at: complex, width: float, height: float) -> float:
    """Downward from ``at``. It gives the level at which it ends."""
    labelled = (one for one in view.marks if one.label and one.kind not in ("text", "dimension"))
    for (role, label), kind in {(one.role, one.label): one.kind for one in labelled}.items():
        middle = at + complex(1.25, 0.5) * height
        if kind == "points":
            pen.dot(role, middle, height / 4)
        elif kind == "area":
            pen.outline(role, _rectangle(at, at + complex(2.5, 1) * height), height / 2)
        else:
            pen.line(role, middle - 1.25 * height, middle + 1.25 * height, height / 2)
        for line in wrapped(plain_signs(label.of(pen.lang)) if label else "", width / height - 3.5):
            pen.text(line, at + 3.5 * height, height)
            at -= _LINE * height * 1j
    return at.imag


def _title_block(pen: Pen, sheet: Sheet, right: float, top: float, height: float) -> float:
    left, y = right - (_LABELS + _ENTRIES) * height, top
    for label, entry in sheet.block:
        pen.line("text", complex(left, y), complex(right, y))
        pen.text(label.of(pen.lang), complex(left + height, y - 1.7 * height), height)
        for line in wrapped(entry.of(pen.lang), _ENTRIES - 2):
            at = complex(left + (_LABELS + 1) * height, y - 1.7 * height)
            pen.text(line, at, height, alarm=label == CAUTION)
            y -= _LINE * height
        y -= height / 2
    pen.line("text", complex(left + _LABELS * height, top), complex(left + _LABELS * height, y))
    pen.outline("frame", _rectangle(complex(left, y), complex(right, top)))
    return y


def _draw(pen: Pen, sheet: Sheet, top: float) -> complex:
    """Below the level ``top``. It gives the frame's lower right corner."""
    corners = _levelled(sheet.views)
    height = max(_text_height(high - low) for low, high in corners)
    under = top - 9 * height - max((high - low).imag for low, high in corners)
    x, bottom = _GAP * height, under
    for view, (low, high) in zip(sheet.views, corners, strict=True):
        title = view.title.of(pen.lang)
        width = max((high - low).real, _COLUMN * height, 1.4 * height * width_of(title))
        centre = complex(x + width / 2, (top - 9 * height + under) / 2)
        shift, own = centre - (low + high) / 2, min(1.3 * _text_height(high - low), height)
        for mark in view.marks:
            pen.mark(mark, complex(round(shift.real), round(shift.imag)), own)
        pen.text(title[:1].upper() + title[1:], complex(centre.real, top - 5 * height), 1.4 * height, centred=True)
        start = complex(centre.real - _COLUMN * height / 2, under - 5 * height)
        bottom = min(bottom, _legend(pen, view, start, _COLUMN * height, height))
        x += width + _GAP * height
    right = max(x, (_LABELS + _ENTRIES) * height)
    corner = complex(right, _title_block(pen, sheet, right, bottom - height, height))
    pen.outline("frame", _rectangle(complex(0, corner.imag), complex(right, top)))
    return corner


def _sheets(results: Results, piers: Sequence[str]) -> list[Sheet]:
    place = results.store.location
    if results.kind != "optimize":
        raise refuse(
            place,
            Text("has no drawings; those come from `optimize`", "図面がない。図面は `optimize` の結果から出力する。"),
        )
    if not piers and len(results.ids) > _MOST_UNASKED:
        ask = Text(
            "has {:,} piers; name those to draw with --pier",
            "橋脚が {:,} 基ある。図面にする橋脚を --pier で指定すること。",
        )
        raise refuse(place, ask.format(len(results.ids)))
    rows, bridges = find_piers(results.ids, piers, place), bridges_in(results.columns, carried_in(results))
    sheets = {
        results.ids[n]: sheet_of(results, pier, bridges[n]) for n, pier in zip(rows, results.piers(rows), strict=True)
    }
    if lacking := [name for name, sheet in sheets.items() if not sheet]:
        text = Text("there is no drawing of {}, for want of a result", "{} は計算結果がないため、図面がない。").format(
            named(lacking)
        )
        if piers or len(lacking) == len(sheets):
            raise refuse(place, text)
        warn(text)
    return list(filter(None, sheets.values()))


def write_dxf(path: Path, results: Results, piers: Sequence[str], lang: str) -> None:
    """Several piers stand one below another."""
    pen, corners, top = Pen(lang), list[complex](), 0.0
    for sheet in _sheets(results, piers):
        corners.append(_draw(pen, sheet, top))
        top = corners[-1].imag - (top - corners[-1].imag) / 10
    right, bottom, first = max(one.real for one in corners), corners[-1].imag, corners[0]
    pen.document.modelspace().reset_extents((0, bottom, 0), (right, 0, 0))
    pen.document.modelspace().reset_limits((0, bottom), (right, 0))
    pen.document.set_modelspace_vport(1.1 * max(-first.imag, first.real / 1.5), (first.real / 2, first.imag / 2))
    with replacing(path) as partial, partial.open("w", encoding=ENCODING, newline="\r\n") as file:
        file.write(_FIRST_LINES)
        pen.document.write(file)
