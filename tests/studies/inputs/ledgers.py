"""Saves a grid of cells in each of the ways that users do."""

import csv
import io
from importlib import resources

import pytest

from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.faults import InputError

EXAMPLE = resources.files("pierfit.studies.inputs.examples") / "piers.csv"

WALL = {
    "id": "P1",
    "type": "wall_pier",
    "width_mm": 9000,
    "depth_mm": 1500,
    "shear_span_mm": 12000,
    "stem_height_mm": 9900,
    "concrete_mpa": 21,
    "bar_grade": "SD345",
    "bar_depth_mm": 100,
    "base_bars": "71-D29",
    "base_axial_kn": 8171,
}

COLUMN = WALL | {
    "type": "column_pier",
    "width_mm": 3000,
    "depth_mm": 2000,
    "base_bars": "22-D32",
    "base_axial_kn": None,
}
COLUMN |= {
    "side_bars": "10-D32",
    "superstructure_kn": 4000,
    "pier_weight_kn": 1500,
    "tie": "D16",
    "tie_spacing_mm": 300,
}


def grid(*piers):
    """Headings and rows. A key whose value is None is left out."""
    headings = list(dict.fromkeys(name for pier in piers for name, value in pier.items() if value is not None))
    return [headings, *(["" if pier.get(name) is None else pier[name] for name in headings] for pier in piers)]


def text(rows, delimiter=",", end="\r\n"):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, lineterminator=end).writerows(rows)
    return buffer.getvalue()


def save(path, rows, merges=(), encoding="utf-8", **dialect):
    """``rows`` may be several sheets, by name. A merge is (top, left, bottom, right), from 0."""
    sheets = rows if isinstance(rows, dict) else {"piers": rows}
    if writer := {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}.get(path.suffix):
        writer(path, sheets, merges)
    else:
        path.write_bytes(text(rows, **dialect).encode(encoding))
    return path


def _filled(rows):
    return ((r, c, cell) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell != "")


def _xlsx(path, sheets, merges):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for r, c, cell in _filled(rows):
            sheet.cell(r + 1, c + 1, cell)
        for top, left, bottom, right in merges:
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(path)


def _xls(path, sheets, merges):
    import xlwt

    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for top, left, bottom, right in merges:
            sheet.merge(top, bottom, left, right)
        for r, c, cell in _filled(rows):
            sheet.row(r).set_cell_error(c, cell) if cell == "#REF!" else sheet.write(r, c, cell)
    book.save(path)


def _ods(path, sheets, merges):
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import Table, TableCell, TableRow
    from odf.text import P

    book = OpenDocumentSpreadsheet()
    spans = {(t, c): {"numberrowsspanned": b - t + 1, "numbercolumnsspanned": r - c + 1} for t, c, b, r in merges}
    for name, rows in sheets.items():
        book.spreadsheet.addElement(table := Table(name=name))
        for r, row in enumerate(rows):
            table.addElement(line := TableRow())
            for c, cell in enumerate(row or [""]):
                kind = {"valuetype": "string"} if isinstance(cell, str) else {"valuetype": "float", "value": cell}
                line.addElement(element := TableCell(**(kind if cell != "" else {}), **spans.get((r, c), {})))
                if cell != "":
                    element.addElement(P(text=str(cell)))
    book.save(str(path))


def refusal(path):
    with pytest.raises(InputError) as error:
        read_study(path)
    return str(error.value)
