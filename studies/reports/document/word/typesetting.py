"""Blocks as the paragraphs and tables of a document's body."""

import itertools
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.text import Text
from pierfit.studies.reports.document import blocks
from pierfit.studies.reports.document.blocks import CLOSE, OPEN, Block, Cell, Cite, Column, Form, Row, Section
from pierfit.studies.reports.document.formulas import operand
from pierfit.studies.reports.document.word import plotting
from pierfit.studies.reports.document.word.markup import TAB, WIDTH, escaped, field, field_parts, paragraph, run, runs
from pierfit.studies.reports.document.word.shapes import drawing
from pierfit.studies.reports.document.word.styles import SHADE, shading
from pierfit.studies.reports.document.wording import heading, with_code

_LOOKS = {"body": "BodyText", "item": "ListBullet"}
_ALIGNS = {"right": '<w:jc w:val="right"/>', "centre": '<w:jc w:val="center"/>'}
_SLOT = re.compile(f"{OPEN}([^{CLOSE}]*){CLOSE}")
_STEP_SHARES, _PADDING, _BAD = (19, 62, 19), 140, "FCE9E7"
_KEEP, _GAP = "<w:keepNext/>", paragraph("", "Gap")
_FRAME = '<w:bdr w:val="single" w:sz="2" w:space="0" w:color="606060"/>'
#: A table of no more rows is kept on one page.
_SHORT = 12
#: These begin a page and may fill it. Kept whole, they would leave their heading alone on one.
_PAGE_LONG = ("cover", "comparison")


class Entry(NamedTuple):
    """Of the contents."""

    number: tuple[int, ...]
    title: str
    bookmark: str


def _widths(shares: Sequence[float], whole: int) -> list[int]:
    return [int(whole * share / sum(shares)) for share in shares]


def _cell(content: str, width: int, *, span: int = 1, fill: str = "", middle: bool = False) -> str:
    more = (
        f'<w:gridSpan w:val="{span}"/>' * (span > 1) + (fill and shading(fill)) + '<w:vAlign w:val="center"/>' * middle
    )
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{more}</w:tcPr>{content}</w:tc>'


def _row(cells: Iterable[str], properties: str = "<w:cantSplit/>") -> str:
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def _table(style: str, name: str, widths: Sequence[int], head: Sequence[str], rows: Iterable[str]) -> str:
    """Its ``head`` is repeated on each page."""
    size = f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:jc w:val="center"/><w:tblLayout w:type="fixed"/>'
    look = f'<w:tblLook w:val="{"0620" if head else "0600"}"/><w:tblCaption w:val="{name}"/>'
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    cells = [
        _cell(paragraph(text, "TableHeading", _KEEP * (name not in ("tally", "steps"))), width, middle=True)
        for text, width in zip(head, widths, strict=False)
    ]
    first = _row(cells, "<w:cantSplit/><w:tblHeader/>") if head else ""
    properties = f'<w:tblPr><w:tblStyle w:val="{style}"/>{size}{look}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
    return f"<w:tbl>{properties}{first}{''.join(rows)}</w:tbl>"


class Typesetter:
    def __init__(self, lang: str, inserts: Mapping[str, Sequence[Section]]) -> None:
        self.lang, self._inserts, self._ids = lang, inserts, itertools.count(1)
        self.entries: list[Entry] = []

    def text(self, cell: Cell) -> str:
        if isinstance(cell, list):
            return "".join(map(self.text, cell))
        if isinstance(cell, Cite):
            style = "Unconfirmed" if cell.provenance in ("recalled", "assumed") else "Provenance"
            clause = with_code(cell.clause).of(self.lang)
            return run(f"[{cell.mark.of(self.lang)}]", f'<w:rStyle w:val="{style}"/>') + runs(clause and f" {clause}")
        return runs(cell.of(self.lang)) if isinstance(cell, Text) else run(str(cell))

    def body(self, content: Iterable[Block], within: tuple[int, ...] = ()) -> Iterator[str]:
        """Each paragraph and table."""
        count = 0
        for block in (
            own for one in content for own in (self._inserts[one.pier] if isinstance(one, blocks.Insert) else [one])
        ):
            if isinstance(block, Section):
                yield self._heading(block, (*within, count := count + 1))
                yield from self.body(block.blocks, (*within, count))
            elif isinstance(block, blocks.Paragraph):
                yield paragraph(self.text(block.text), _LOOKS.get(block.look, block.look.title()))
            elif isinstance(block, blocks.Table):
                yield from [paragraph(self.text(block.title), "Caption")] if block.title.en else ()
                yield from (self._table(block), _GAP)
            elif isinstance(block, blocks.Figures | blocks.Steps):
                yield from (
                    self._steps(block) if isinstance(block, blocks.Steps) else self._figures(block.figures),
                    _GAP,
                )

    def _heading(self, section: Section, number: tuple[int, ...]) -> str:
        title, n = self.text(section.title), next(self._ids)
        if len(number) <= 2:
            self.entries.append(Entry(number, title, name := f"_Toc{n:09d}"))
            title = f'<w:bookmarkStart w:id="{n}" w:name="{name}"/>{title}<w:bookmarkEnd w:id="{n}"/>'
        return paragraph(title, f"Heading{len(number)}", "<w:pageBreakBefore/>" * (section.new_page and number[-1] > 1))

    def contents(self) -> Iterator[str]:
        """Word has it as a table of contents. LibreOffice would leave that without page numbers until it is updated
        by hand, so it is given only the references to pages, which it fills in at once."""
        opening, closing = field_parts(r'TOC \o "1-2" \h \z')
        choice = '<mc:Choice Requires="w15">{}</mc:Choice><mc:Fallback/>'
        only_word = f"<w:r><mc:AlternateContent>{choice}</mc:AlternateContent></w:r>"
        for entry in self.entries:
            line = (
                run(".".join(map(str, entry.number)))
                + TAB
                + entry.title
                + TAB
                + field(rf"PAGEREF {entry.bookmark} \h", "")
            )
            line = f'<w:hyperlink w:anchor="{entry.bookmark}">{line}</w:hyperlink>'
            line = "".join(map(only_word.format, opening)) * (entry is self.entries[0]) + line
            yield paragraph(line + only_word.format(closing) * (entry is self.entries[-1]), f"TOC{len(entry.number)}")

    def _content(self, cell: Cell, column: Column, row: Row, width: int, layout: str) -> str:
        if isinstance(cell, Figure):
            picture = plotting.picture_of(cell, self.lang, sketch=True)
            title = Text(*cell.title).of(self.lang)
            return paragraph(drawing(picture, title, min(width - _PADDING, 2300), self._ids), "Figure", layout)
        text = self.text(cell)
        if row.look == "total":
            text = text.replace("<w:r><w:t ", '<w:r><w:rPr><w:rStyle w:val="Strong"/></w:rPr><w:t ')
        style = "Clause" if isinstance(cell, Cite) else "CoverText" if row.look == "tall" else "TableText"
        style = "TallyText" if row.look == "dense" else style
        return paragraph(text, style, layout + _ALIGNS.get(column.align, ""))

    def _table(self, table: blocks.Table) -> str:
        cover, rows = table.name == "cover", []
        widths = _widths([column.share for column in table.columns], int(0.78 * WIDTH) if cover else WIDTH)
        for n, row in enumerate(table.rows, 1):
            cells, layout = [], _KEEP * (n < len(table.rows) <= _SHORT and table.name not in _PAGE_LONG)
            for cell, column, width in zip(row.cells, table.columns, widths, strict=True):
                fill = _BAD if row.look == "bad" else SHADE if column.align == "label" and not cover else ""
                cells.append(_cell(self._content(cell, column, row, width, layout), width, fill=fill, middle=True))
            rows.append(_row(cells, "<w:cantSplit/>" + '<w:trHeight w:val="520"/>' * (row.look == "tall")))
        head = [self.text(column.title) for column in table.columns]
        return _table("Cover" if cover else "Ruled", escaped(table.name), widths, head if any(head) else [], rows)

    def _figure(self, figure: Figure, picture: plotting.Picture, span: int) -> str:
        title, width = heading(Text(*figure.title)), span * (WIDTH // 2)
        keys = (
            (run(sign, f'<w:color w:val="{colour}"/>') or run("\u00a0" * 5, _FRAME + shading(colour)))
            + run(f"\u00a0{words}  ")
            for colour, sign, words in picture.legend
        )
        parts = paragraph(self.text(title), "CellCaption")
        parts += paragraph(drawing(picture, Text(*figure.title).of(self.lang), width - _PADDING, self._ids), "Figure")
        return _cell(parts + paragraph("".join(keys), "Legend"), width, span=span)

    def _figures(self, figures: Sequence[Figure]) -> str:
        """Two abreast, but for a wide one."""
        rows, waiting = list[list[str]](), None
        for figure in figures:
            picture = plotting.picture_of(figure, self.lang)
            if picture.width > plotting.WIDTH:
                rows.append([self._figure(figure, picture, 2)])
            elif waiting:
                waiting[1], waiting = self._figure(figure, picture, 1), None
            else:
                rows.append(waiting := [self._figure(figure, picture, 1), _cell(paragraph("", "Legend"), WIDTH // 2)])
        return _table("Layout", "figures", [WIDTH // 2] * 2, [], map(_row, rows))

    def _filled(self, text: Text, numbers: Mapping[str, str], *, bare: bool) -> str:
        return runs(_SLOT.sub(lambda slot: (str if bare else operand)(numbers.get(slot[1], "")), text.of(self.lang)))

    def _lines(self, form: Form, numbers: Mapping[str, str]) -> str:
        lines = (
            self.text(line.lead) + TAB + self._filled(line.text, numbers, bare=line.look in blocks.BARE)
            for line in form.lines
        )
        return "".join(paragraph(TAB + line, "Working") for line in lines)

    def _tally(self, form: Form, numbers: Mapping[str, str]) -> str:
        count, cells = len(form.headings) - 1, list(map(run, numbers[form.name].split(" ")))
        body = [[self.text(label), *cells[n * count : (n + 1) * count]] for n, label in enumerate(form.labels)]
        body += [[self._filled(total, numbers, bare=True) for total in form.totals]] if form.totals else []
        longest = max((plotting.text_width(label.of(self.lang)) for label in form.labels), default=0) / plotting.TEXT
        shares = [min(max(longest / 5 + 0.2, 0.7), 2.6), *[1.0] * count]
        widths = _widths(shares, min(WIDTH - _PADDING, int(1250 * sum(shares))))
        rows = [
            _row(
                _cell(paragraph(text, "TallyText", _ALIGNS["right"] * bool(n)), widths[n]) for n, text in enumerate(row)
            )
            for row in body
        ]
        table = _table("Ruled", "tally", widths, list(map(self.text, form.headings)), rows)
        return paragraph(self.text(form.title), "CellCaption") + table + _GAP + self._lines(form, numbers)

    def _steps(self, steps: blocks.Steps) -> str:
        widths, rows = _widths(_STEP_SHARES, WIDTH), []
        for form in steps.forms:
            if form.kind == "place":
                cells = [_cell(paragraph(self.text(form.title), "Place"), sum(widths), span=3, fill="F6F7F9")]
            elif form.kind == "tally":
                cells = [_cell(self._tally(form, steps.numbers), sum(widths), span=3)]
            else:
                title, cite = (
                    paragraph(self.text(form.title), "TableText"),
                    paragraph(self.text(form.cite or ""), "Clause"),
                )
                parts = zip((title, self._lines(form, steps.numbers), cite), widths, strict=True)
                cells = [_cell(part, width, fill=_BAD * (form.kind == "bad")) for part, width in parts]
            rows.append(_row(cells, "<w:cantSplit/>" * (len(form.labels) <= 3 * _SHORT)))
        return _table("Steps", "steps", widths, list(map(self.text, steps.headings)), rows)
