"""The dimensions of each type of pier, sketched for the template's guide from boxes and labels."""

from collections.abc import Callable
from typing import Any, NamedTuple

WIDTH_PX, HEIGHT_PX = 1100, 290
_CONCRETE, _SOIL, _STEEL, _LINE = "#D9D9D9", "#EADFC8", "#C00000", "#1F3864"


class _Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int
    fill: str = _CONCRETE


class _Size(NamedTuple):
    """A dimension line that runs down or across from a point, and where its key is written. With no length, a label."""

    key: str
    x: int
    y: int
    down: int
    across: int
    label: tuple[int, int]


# fmt: off
_STEM = (
    _Box(30, 240, 200, 30), _Box(100, 80, 60, 160), _Box(70, 55, 120, 25), _Box(122, 22, 16, 16, _STEEL),
    _Box(108, 80, 3, 160, _STEEL), _Box(149, 80, 3, 160, _STEEL), _Size("superstructure_kn", 0, 0, 0, 0, (142, 8)),
    _Size("shear_span_mm", 420, 30, 210, 0, (426, 40)), _Size("stem_height_mm", 300, 80, 160, 0, (306, 90)),
)
_CUT = (
    _Box(116, 170, 3, 70, _STEEL), _Box(141, 170, 3, 70, _STEEL),
    _Size("cutoff1_height_mm", 172, 170, 70, 0, (174, 190)),
    _Box(600, 90, 260, 110), _Box(615, 103, 230, 4, _STEEL), _Box(615, 183, 230, 4, _STEEL),
    _Box(613, 120, 4, 50, _STEEL), _Box(843, 120, 4, 50, _STEEL),
    _Size("width_mm", 600, 220, 0, 260, (680, 224)), _Size("depth_mm", 880, 90, 110, 0, (886, 135)),
    _Size("bar_depth_mm", 590, 90, 15, 0, (560, 62)), _Size("base_bars", 0, 0, 0, 0, (690, 104)),
    _Size("side_bars", 0, 0, 0, 0, (618, 138)),
)
_SKETCHES: dict[str, tuple[_Box | _Size, ...]] = {
    "wall_pier": (*_STEM, *_CUT),
    "column_pier": (*_STEM, *_CUT),
    "i_pier": (
        *_STEM, _Box(600, 90, 70, 110), _Box(670, 128, 140, 34), _Box(810, 90, 70, 110),
        _Size("width_mm", 600, 220, 0, 280, (690, 224)), _Size("depth_mm", 900, 90, 110, 0, (906, 135)),
        _Size("column_width_mm", 600, 76, 0, 70, (590, 48)), _Size("wall_thickness_mm", 690, 128, 34, 0, (672, 100)),
    ),
    "pile_bent": (
        _Box(30, 150, 330, 55, _SOIL), _Box(30, 205, 330, 70, _SOIL), _Box(60, 45, 270, 28),
        *(_Box(x, 73, 20, 182) for x in (85, 185, 285)),
        _Size("cap_length_m", 60, 34, 0, 270, (130, 8)), _Size("cap_height_m", 345, 45, 28, 0, (351, 45)),
        _Size("pile_spacing_m", 95, 110, 0, 100, (102, 84)), _Size("free_length_m", 380, 73, 77, 0, (386, 98)),
        _Size("embedded_length_m", 380, 150, 105, 0, (386, 190)),
        _Size("layer1_thickness_m", 580, 150, 55, 0, (586, 165)),
        _Size("pile_diameter_mm", 185, 134, 0, 20, (204, 118)),
    ),
    "arch": (
        _Box(40, 50, 720, 14), *(_Box(x, 90 + (x + 5 - 400) ** 2 // 480, 10, 14) for x in range(135, 660, 10)),
        *(_Box(x - 4, 64, 8, 26 + (x - 400) ** 2 // 480) for x in (140, 270, 530, 660)),
        _Size("span_m", 140, 256, 0, 520, (360, 258)), _Size("rise_m", 400, 97, 141, 0, (406, 165)),
        _Size("side_span_m", 40, 38, 0, 100, (40, 10)), _Size("deck_offset_m", 390, 57, 40, 0, (396, 64)),
    ),
}
# fmt: on


def draw(sheet: Any, row: int, type_name: str, heading: Callable[[str], str | None]) -> bool:
    """From that row down. ``heading`` gives a key's, if the type has it. False if there is no sketch."""

    def put(box: _Box, text: str = "", outlined: bool = False) -> None:
        place = {"x_offset": box.x, "y_offset": box.y, "width": box.width, "height": box.height, "object_position": 3}
        line = {"color": "#595959"} if outlined else {"none": True}
        look = {"fill": {"color": box.fill} if box.fill else {"none": True}, "line": line}
        sheet.insert_textbox(row, 0, text, place | look | {"font": {"size": 9, "color": _LINE}})

    for part in _SKETCHES.get(type_name, ()):
        if isinstance(part, _Box):
            put(part, outlined=part.fill != _STEEL)
        elif text := heading(part.key):
            _, x, y, down, across, label = part
            ticks = ((x, y), (x + across, y + down)) if down or across else ()
            for at_x, at_y in ticks:
                put(_Box(at_x - 4, at_y, 9, 1, _LINE) if down else _Box(at_x, at_y - 4, 1, 9, _LINE))
            if ticks:
                put(_Box(x, y, across or 1, down or 1, _LINE))
            put(_Box(*label, 180, 26, ""), text)
    return type_name in _SKETCHES
