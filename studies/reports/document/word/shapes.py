"""A picture as a group of Word's own shapes, whose words stay text and can be edited."""

from collections.abc import Iterator

from pierfit.studies.reports.document.word.markup import escaped, paragraph, runs
from pierfit.studies.reports.document.word.plotting import TEXT, Picture, Stroke, Words, text_width
from pierfit.studies.reports.document.word.styles import FIGURE_FONT

_GROUP = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"
_BOX, _BARE = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>', "<a:noFill/><a:ln><a:noFill/></a:ln>"
_NO_INSETS, _NO_GAPS = 'lIns="0" tIns="0" rIns="0" bIns="0"', 'distT="0" distB="0" distL="0" distR="0"'
#: English metric units in a twentieth of a point; and the thinnest line that prints.
_EMU, _HAIRLINE = 635, 3175


def _place(x: int, y: int, width: int, height: int) -> str:
    return f'<a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/>'


def _fill(colour: str, opacity: float = 1.0) -> str:
    alpha = f'<a:alpha val="{round(100_000 * opacity)}"/>' if opacity < 1 else ""
    return f'<a:solidFill><a:srgbClr val="{colour}">{alpha}</a:srgbClr></a:solidFill>'


def _stroke(stroke: Stroke, scale: float, size: tuple[int, int]) -> str:
    paths = [
        [(min(max(round(x * scale), 0), size[0]), min(max(round(y * scale), 0), size[1])) for x, y in path]
        for path in stroke.paths
    ]
    xs, ys = zip(*(point for path in paths for point in path), strict=True)
    left, top = min(xs), min(ys)
    width, height, moves = max(max(xs) - left, _EMU), max(max(ys) - top, _EMU), []
    for path in paths:
        for n, (x, y) in enumerate(path):
            verb = "lnTo" if n else "moveTo"
            moves.append(f'<a:{verb}><a:pt x="{x - left}" y="{y - top}"/></a:{verb}>')
        moves.append("<a:close/>" * bool(stroke.tint))
    hollow = "" if stroke.tint else ' fill="none"'
    outline = f'<a:pathLst><a:path w="{width}" h="{height}"{hollow}>{"".join(moves)}</a:path></a:pathLst>'
    geometry = (
        f'<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/>{outline}</a:custGeom>'
    )
    dash = '<a:prstDash val="dash"/>' * stroke.dashed
    line = f'<a:ln w="{max(round(stroke.width * scale), _HAIRLINE)}">{_fill(stroke.ink)}{dash}<a:round/></a:ln>'
    look = (_fill(stroke.tint, stroke.opacity) if stroke.tint else "<a:noFill/>") + (
        line if stroke.width else "<a:ln><a:noFill/></a:ln>"
    )
    place = _place(left, top, width, height)
    return f"<wps:cNvSpPr/><wps:spPr><a:xfrm>{place}</a:xfrm>{geometry}{look}</wps:spPr><wps:bodyPr/>"


def _words(words: Words, scale: float, picture: Picture) -> str:
    """Its box is wider than the words should need, but keeps within the picture."""
    length, depth, (x, y) = 1.3 * text_width(words.text) + TEXT, 1.4 * TEXT, words[:2]
    at, room = (y, picture.height) if words.upright else (x, picture.width)
    length = min(
        length, max(at if words.anchor == "right" else 2 * min(at, room - at), text_width(words.text) + 4), room
    )
    width, height = (depth, length) if words.upright else (length, depth)
    left = max(min(x - (width if words.anchor == "right" else width / 2), picture.width - width), 0)
    top = max(min(y - height / 2, picture.height - height), 0)
    place = _place(*(round(one * scale) for one in (left, top, width, height)))
    text = paragraph(runs(words.text, FIGURE_FONT), "FigureText", f'<w:jc w:val="{words.anchor}"/>')
    way = "vert270" if words.upright else "horz"
    body = f'<wps:bodyPr vert="{way}" wrap="square" {_NO_INSETS} anchor="ctr"><a:noAutofit/></wps:bodyPr>'
    shape = f"<wps:spPr><a:xfrm>{place}</a:xfrm>{_BOX}{_BARE}</wps:spPr>"
    return f'<wps:cNvSpPr txBox="1"/>{shape}<wps:txbx><w:txbxContent>{text}</w:txbxContent></wps:txbx>{body}'


def drawing(picture: Picture, title: str, width_twips: float, ids: Iterator[int]) -> str:
    """A run that holds it in line. Every shape of a document takes one of the ``ids``."""
    scale = width_twips * _EMU / picture.width
    size = width, height = round(picture.width * scale), round(picture.height * scale)
    whole = _place(0, 0, width, height)
    shapes = [f"<wps:cNvSpPr/><wps:spPr><a:xfrm>{whole}</a:xfrm>{_BOX}{_BARE}</wps:spPr><wps:bodyPr/>"]
    for item in picture.items:
        if isinstance(item, Stroke):
            shapes += [_stroke(item, scale, size)] if item.paths else []
        elif item.text:
            shapes.append(_words(item, scale, picture))
    members = "".join(
        f'<wps:wsp><wps:cNvPr id="{n}" name="Shape {n}"/>{shape}</wps:wsp>'
        for shape, n in zip(shapes, ids, strict=False)
    )
    frame = f'<a:xfrm>{whole}<a:chOff x="0" y="0"/><a:chExt cx="{width}" cy="{height}"/></a:xfrm>'
    group = f"<wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr>{frame}</wpg:grpSpPr>{members}</wpg:wgp>"
    about = f'<wp:docPr id="{(n := next(ids))}" name="Figure {n}" descr="{escaped(title)}"/><wp:cNvGraphicFramePr/>'
    graphic = f'<a:graphic><a:graphicData uri="{_GROUP}">{group}</a:graphicData></a:graphic>'
    extent = f'<wp:extent cx="{width}" cy="{height}"/><wp:effectExtent l="0" t="0" r="0" b="0"/>'
    inline = f"<w:drawing><wp:inline {_NO_GAPS}>{extent}{about}{graphic}</wp:inline></w:drawing>"
    return f'<w:r><mc:AlternateContent><mc:Choice Requires="wpg">{inline}</mc:Choice></mc:AlternateContent></w:r>'
