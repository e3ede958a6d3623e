"""Reads a document from a .docx file or off the page, and works its printed lines on a calculator."""

import re
import zipfile
from xml.etree import ElementTree

from tests.sheets.calculator import agree, holds

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
#: The same as `from_word` gives: each paragraph or cell, each step's lines, and each table's cells.
_FROM_PAGE = """root => {
  const text = (node) => node.nodeType === 3 ? node.data
    : node.matches("figure, .number") ? ""
    : node.matches(".source") ? `[${node.textContent}]`
    : node.matches("code") ? "`" + node.textContent + "`"
    : node.matches("sup") ? `^(${node.textContent})` : [...node.childNodes].map(text).join("");
  const lines = (box) => [...box.querySelectorAll("[data-line]")].map((one) => [text(one.previousSibling), text(one)]);
  const cells = (table) => [...table.rows].map((row) => [...row.cells].map(text));
  const all = (selector) => [...root.querySelectorAll(selector)];
  return {
    text: text(root),
    captions: all(".figures figcaption").map((one) => one.textContent),
    steps: all(".steps > tbody > tr:not(.sums) .working").map(lines),
    tallies: all(".sums").map((row) => [cells(row.querySelector("table")), lines(row)]),
    tables: all("[data-table]").map((table) => [table.dataset.table, cells(table)]),
  };
}"""


def from_page(page):
    return page.locator(".calculation").evaluate(_FROM_PAGE)


def _name(element):
    caption = element.find(f"{W}tblPr/{W}tblCaption")
    return None if caption is None else caption.get(f"{W}val")


def _style(paragraph):
    style = paragraph.find(f"{W}pPr/{W}pStyle")
    return "" if style is None else style.get(f"{W}val")


def text_of(element):
    if element.tag == f"{W}drawing" or _name(element) == "figures":
        return ""
    own = {f"{W}t": element.text or "", f"{W}br": "\n"}.get(element.tag, "") + "".join(map(text_of, element))
    if element.tag == f"{W}r" and element.find(f"{W}tab") is not None:
        return "\t"
    if element.tag == f"{W}p" and re.fullmatch(r"TOC\d", _style(element)):
        return own.partition("\t")[2]
    if element.find(f"{W}rPr/{W}rStyle[@{W}val='Code']") is not None:
        return f"`{own}`"
    return f"^({own})" if element.find(f"{W}rPr/{W}vertAlign[@{W}val='superscript']") is not None else own


def _cells(table):
    return [[text_of(cell) for cell in row.findall(f"{W}tc")] for row in table.findall(f"{W}tr")]


def _lines(cell):
    return [text_of(one).split("\t")[1:] for one in cell.findall(f"{W}p") if _style(one) == "Working"]


def part_of(path, name):
    with zipfile.ZipFile(path) as archive:
        return ElementTree.fromstring(archive.read(f"word/{name}.xml"))


def from_word(path):
    body = part_of(path, "document")
    tables = [(_name(table), table) for table in body.iter(f"{W}tbl")]
    cells = [cell for name, table in tables if name == "steps" for cell in table.findall(f"{W}tr/{W}tc")]
    titles = (one for name, table in tables if name == "figures" for one in table.iter(f"{W}p"))
    return {
        "text": text_of(body),
        "captions": [text_of(one) for one in titles if _style(one) == "CellCaption"],
        "steps": [_lines(cell) for cell in cells if _lines(cell) and cell.find(f"{W}tbl") is None],
        "tallies": [[_cells(own), _lines(cell)] for cell in cells if (own := cell.find(f"{W}tbl")) is not None],
        "tables": [[name, _cells(table)] for name, table in tables if name not in ("steps", "tally", "figures")],
    }


def table(document, name):
    """The rows of the first of that name."""
    return next(cells for own, cells in document["tables"] if own == name)


def _work_step(lines):
    """Gives the kind of each line that was worked."""
    for n, (lead, text) in enumerate(lines):
        numbers = text.rpartition(" → ")[2]
        if lead == "where":
            assert holds(numbers), lines
            yield "condition"
        elif lead == "balance":
            shown = re.fullmatch("left side (.*), right side (.*)", lines[n + 1][1]).groups()
            assert all(map(agree, numbers.split(" = "), shown)), lines
            assert agree(*shown, 1e-3), lines
            yield "balance"
        elif lead == "check" and (found := re.fullmatch(r"\w+ (\S+).* ([≤≥<>=]) \w+ (\S+).* … (OK|NG)", text)):
            assert holds(" ".join(found.groups()[:3])), lines
            assert (found[2] in "≤≥") == (found[4] == "OK"), lines
            yield "check"
    chain = [text.removeprefix("= ") for lead, text in lines if text.startswith("= ")]
    if len(chain) > 1 and re.search(" [−+×/] |,|√", chain[-2]):  # or else it only takes over a figure from above
        assert agree(chain[-2], chain[-1].split(" ")[0]), lines
        yield "formula"


def _work_tally(cells, lines):
    (head, *rows), totals = cells, cells[-1] if cells[-1][0] == "Total" else []
    rows = rows[:-1] if totals else rows
    symbols = {own[1]: n for n, heading in enumerate(head) if len(own := heading.split("\n")) > 1}
    named = re.compile(
        "|".join(rf"(?<![\w']){re.escape(one)}(?![\w'])" for one in sorted(symbols, key=len, reverse=True)), re.ASCII
    )
    for n, total in enumerate(totals):
        if n and total:
            assert agree(" + ".join(f"({row[n]})" for row in rows), total), (head[n], cells)
            yield "total"
    for lead, text in lines:
        for row in rows if lead in symbols and "row above" not in text else ():
            line = named.sub(lambda one, row=row: f"({row[symbols[one[0]]]})", text[2:].rpartition(" → ")[2])
            assert agree(line, row[symbols[lead]]), (text, line, row)
            yield "cell"


def worked_lines(document):
    """Of an English one. It fails at a line that does not give what is printed below it."""
    kinds = [kind for lines in document["steps"] for kind in _work_step(lines)]
    return kinds + [kind for tally in document["tallies"] for kind in _work_tally(*tally)]
