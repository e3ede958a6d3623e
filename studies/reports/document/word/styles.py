"""The styles of a document, and the numbering of its headings. Editing a style in Word changes all that has it."""

from pierfit.studies.reports.document.word.markup import NAMESPACES, WIDTH

_MINCHO = (
    '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:eastAsia="ＭＳ 明朝" w:cs="Times New Roman"/>'
)
_GOTHIC = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:eastAsia="ＭＳ ゴシック" w:cs="Arial"/>'
_STRONG = _GOTHIC + "<w:b/>"
_KEEP, _CENTRED = "<w:keepNext/>", '<w:jc w:val="center"/>'
RED, SHADE = "B3261E", "EEF0F2"
#: Where the lines of a step align, from the left of their cell.
_LEAD = 720
_TO_PAGE = ("right", "dot", WIDTH)
_HEADING_POINTS = (13, 11, 10, 10)


def _size(points: float, colour: str = "") -> str:
    return (f'<w:color w:val="{colour}"/>' if colour else "") + f'<w:sz w:val="{round(2 * points)}"/>'


def _spacing(before: float, after: float, line: float = 0) -> str:
    """A line has an exact height, so that pages break alike whichever Japanese font stands in."""
    height = f'w:line="{round(20 * line)}" w:lineRule="exact"' if line else 'w:line="240" w:lineRule="auto"'
    return f'<w:spacing w:before="{round(20 * before)}" w:after="{round(20 * after)}" {height}/>'


def shading(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>'


def _borders(sides: str, eighths: int = 4, colour: str = "000000", space: int = 0) -> str:
    return "".join(
        f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{space}" w:color="{colour}"/>' for side in sides.split()
    )


def _tabs(*stops: tuple[str, str, int]) -> str:
    tabs = (f'<w:tab w:val="{kind}" w:leader="{leader}" w:pos="{at}"/>' for kind, leader, at in stops)
    return f"<w:tabs>{''.join(tabs)}</w:tabs>"


def _boxed(colour: str, fill: str) -> str:
    border = _borders("left", 18, colour, 4)
    return f'<w:keepLines/><w:pBdr>{border}</w:pBdr>{shading(fill)}{_spacing(4, 4, 14)}<w:ind w:left="120"/>'


def _heading(level: int) -> tuple[str, str, str]:
    numbering = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="1"/></w:numPr>'
    rule = "" if level else f"<w:pBdr>{_borders('bottom', 8, space=1)}</w:pBdr>"
    spacing = _spacing(10 if level else 14, 4 if level else 6, _HEADING_POINTS[level] + 5)
    layout = f'{_KEEP}<w:keepLines/>{numbering}{rule}{spacing}<w:outlineLvl w:val="{level}"/>'
    return f"heading {level + 1}", layout, _STRONG + _size(_HEADING_POINTS[level])


#: LibreOffice passes over the styles within a group of shapes, so their runs state it too.
FIGURE_FONT = _GOTHIC + _size(6.5)
#: By id: the name, and the properties of the paragraph and of its text. Word's own have their English names.
_PARAGRAPHS = {
    **{f"Heading{level + 1}": _heading(level) for level in range(len(_HEADING_POINTS))},
    "BodyText": ("Body Text", _spacing(3, 3, 15), ""),
    "Title": ("Title", _spacing(110, 18, 36) + _CENTRED, _STRONG + _size(24)),
    "Subtitle": ("Subtitle", _spacing(0, 90, 24) + _CENTRED, _GOTHIC + _size(16)),
    "TOCHeading": ("TOC Heading", _spacing(0, 12, 22) + _CENTRED, _STRONG + _size(14)),
    "TOC1": ("toc 1", _tabs(("left", "none", 420), _TO_PAGE) + _spacing(5, 0, 15), _GOTHIC),
    "TOC2": ("toc 2", _tabs(("left", "none", 1050), _TO_PAGE) + _spacing(0, 0, 14) + '<w:ind w:left="420"/>', ""),
    "Header": (
        "header",
        f"<w:pBdr>{_borders('bottom', space=1)}</w:pBdr>{_tabs(('right', 'none', WIDTH))}{_spacing(0, 0, 11)}",
        _size(8),
    ),
    "Footer": ("footer", _spacing(0, 0, 12) + _CENTRED, _size(9)),
    "Caption": ("caption", _KEEP + _spacing(6, 2, 12) + _CENTRED, _GOTHIC + _size(8.5)),
    "ListBullet": ("List Bullet", f'<w:numPr><w:numId w:val="2"/></w:numPr>{_spacing(1, 1, 13)}', _size(9)),
    "Note": ("Note", _spacing(1, 1, 12), _size(8)),
    "Notice": ("Notice", _boxed("D9A23A", "FDF8EC"), ""),
    "Alert": ("Alert", _boxed(RED, "FCF1F0"), ""),
    "Gap": ("Gap", _spacing(0, 0, 6), _size(2)),
    "Figure": ("Figure", _spacing(0, 0) + _CENTRED, _size(2)),
    "Legend": ("Figure Legend", _spacing(0, 4, 10) + _CENTRED, _GOTHIC + _size(7)),
    "FigureText": ("Figure Text", _spacing(0, 0, 8), FIGURE_FONT),
    "TableText": ("Table Text", _spacing(0, 0, 12), _size(8.5)),
    "TableHeading": ("Table Heading", _spacing(0, 0, 11) + _CENTRED, _GOTHIC + _size(8)),
    "CoverText": ("Cover Text", _spacing(0, 0, 16), _size(11)),
    "CellCaption": ("Caption in a Cell", _spacing(4, 2, 12) + _CENTRED, _GOTHIC + _size(8.5)),
    "TallyText": ("Tally Text", _spacing(0, 0, 10), _size(7.5)),
    "Place": ("Step Group", _KEEP + _spacing(1, 1, 12), _STRONG + _size(8.5)),
    "Working": (
        "Step Working",
        _tabs(("right", "none", _LEAD - 70), ("left", "none", _LEAD))
        + f'{_spacing(0, 0, 12)}<w:ind w:left="{_LEAD}" w:hanging="{_LEAD}"/>',
        _size(8.5),
    ),
    "Clause": ("Clause", _spacing(0, 0, 9.5), _size(7)),
}
_CHARACTERS = {
    "Strong": ("Strong", "<w:b/>"),
    "Code": ("Code", '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/>'),
    "Provenance": ("Provenance", _GOTHIC),
    "Unconfirmed": ("Provenance to Review", _STRONG + '<w:color w:val="8A5A00"/>'),
}
_MARGINS = (
    "<w:tblCellMar>"
    + "".join(
        f'<w:{side} w:w="{size}" w:type="dxa"/>'
        for side, size in (("top", 20), ("left", 70), ("bottom", 20), ("right", 70))
    )
    + "</w:tblCellMar>"
)
_HEAD = f'<w:tblStylePr w:type="firstRow"><w:tcPr>{shading(SHADE)}</w:tcPr></w:tblStylePr>'
#: By id: the name and the borders.
_TABLES = {
    "Ruled": ("Ruled Table", _borders("top left bottom right", 6) + _borders("insideH insideV", 2, "606060")),
    "Steps": ("Steps Table", _borders("top bottom", 6) + _borders("insideH", 2, "B0B0B0")),
    "Cover": ("Cover Table", _borders("bottom insideH")),
    "Layout": ("Figures Table", ""),
}


def _style(kind: str, own: str, name: str, based_on: str, content: str) -> str:
    builtin = name.lower().startswith(("head", "toc", "foot", "title", "subtitle", "caption", "list", "body", "strong"))
    base = f'<w:basedOn w:val="{based_on}"/>' + '<w:next w:val="BodyText"/>' * own.startswith("Heading")
    head = f'<w:style w:type="{kind}"' + ' w:customStyle="1"' * (not builtin) + f' w:styleId="{own}">'
    return f'{head}<w:name w:val="{name}"/>{base}<w:qFormat/>{content}</w:style>'


def styles_xml() -> str:
    text = f'{_MINCHO}{_size(9.5)}<w:lang w:val="en-GB" w:eastAsia="ja-JP"/>'
    parts = [f"<w:docDefaults><w:rPrDefault><w:rPr>{text}</w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>"]
    for kind, own, name in (
        ("paragraph", "Normal", "Normal"),
        ("character", "DefaultParagraphFont", "Default Paragraph Font"),
        ("table", "TableNormal", "Normal Table"),
    ):
        more = f"<w:tblPr>{_MARGINS}</w:tblPr>" * (kind == "table") + "<w:rPr><w:noProof/></w:rPr>" * (
            kind == "paragraph"
        )
        parts.append(
            f'<w:style w:type="{kind}" w:default="1" w:styleId="{own}"><w:name w:val="{name}"/>{more}</w:style>'
        )
    for own, (name, layout, font) in _PARAGRAPHS.items():
        parts.append(_style("paragraph", own, name, "Normal", f"<w:pPr>{layout}</w:pPr><w:rPr>{font}</w:rPr>"))
    for own, (name, font) in _CHARACTERS.items():
        parts.append(_style("character", own, name, "DefaultParagraphFont", f"<w:rPr>{font}</w:rPr>"))
    for own, (name, borders) in _TABLES.items():
        content = f"<w:tblPr><w:tblBorders>{borders}</w:tblBorders>{_MARGINS}</w:tblPr>{_HEAD}"
        parts.append(_style("table", own, name, "TableNormal", content))
    return f"<w:styles {NAMESPACES}>{''.join(parts)}</w:styles>"


def _level(level: int, form: str, style: str, text: str, indent: int) -> str:
    named = f'<w:start w:val="1"/><w:numFmt w:val="{form}"/><w:pStyle w:val="{style}"/><w:lvlText w:val="{text}"/>'
    layout = f'<w:lvlJc w:val="left"/><w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr>'
    return f'<w:lvl w:ilvl="{level}">{named}{layout}</w:lvl>'


def numbering_xml() -> str:
    headings = "".join(
        _level(
            level, "decimal", f"Heading{level + 1}", ".".join(f"%{n + 1}" for n in range(level + 1)), 480 + 170 * level
        )
        for level in range(len(_HEADING_POINTS))
    )
    lists = (("multilevel", headings), ("singleLevel", _level(0, "bullet", "ListBullet", "•", 240)))
    parts = [
        f'<w:abstractNum w:abstractNumId="{n}"><w:multiLevelType w:val="{kind}"/>{levels}</w:abstractNum>'
        for n, (kind, levels) in enumerate(lists, 1)
    ]
    parts += [f'<w:num w:numId="{n}"><w:abstractNumId w:val="{n}"/></w:num>' for n in range(1, len(lists) + 1)]
    return f"<w:numbering {NAMESPACES}>{''.join(parts)}</w:numbering>"


#: Word is asked to fill in the page numbers of the contents, which only it can know, and not to open it as an old file.
SETTINGS_XML = (
    f'<w:settings {NAMESPACES}><w:characterSpacingControl w:val="compressPunctuation"/><w:updateFields w:val="true"/>'
    '<w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>'
    '</w:compat><w:themeFontLang w:val="en-GB" w:eastAsia="ja-JP"/></w:settings>'
)
