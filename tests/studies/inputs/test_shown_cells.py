"""What a cell shows is what it means, in each kind of workbook."""

import zipfile

import pytest
import xlsxwriter

from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.tables.shown import by_format
from tests.studies.inputs.ledgers import WALL, grid, save

HEADINGS, ROW = grid(WALL | {"buried_depth_mm": 2000})
BARS, AXIAL, BURIED = map(HEADINGS.index, ("base_bars", "base_axial_kn", "buried_depth_mm"))


def as_xlsx(path):
    with xlsxwriter.Workbook(path) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        sheet.write_row(0, 0, HEADINGS)
        sheet.write_row(1, 0, ROW, struck)
        sheet.write_row(2, 0, ROW)
        sheet.write(2, 0, 3, book.add_format({"num_format": '"P"0'}))
        sheet.write(2, AXIAL, 408, book.add_format({"num_format": '#,##0"tf"'}))
        sheet.write(2, BURIED, 2000, struck)
        sheet.write_rich_string(2, BARS, struck, "71-D29", "→48-D32")


def as_xls(path):
    import xlwt

    book, struck = xlwt.Workbook(), xlwt.easyxf("font: struck_out on")
    sheet = book.add_sheet("a", cell_overwrite_ok=True)
    for n, (heading, cell) in enumerate(zip(HEADINGS, ROW, strict=True)):
        sheet.write(0, n, heading)
        sheet.write(1, n, cell, struck)
        sheet.write(2, n, cell)
    book.add_sheet("long").write(0, 0, "長" * 9000)  # so that the shared texts run over several records
    sheet.write(2, 0, 3, xlwt.easyxf(num_format_str='"P"0'))
    sheet.write(2, AXIAL, 408, xlwt.easyxf(num_format_str='#,##0"tf"'))
    sheet.write(2, BURIED, 2000, struck)
    sheet.write_rich_text(2, BARS, [("71-D29", struck.font), ("→48-D32", xlwt.Font())])
    book.save(path)


def as_ods(path):
    row = [3, *ROW[1:BARS], "BARS", 408, 2001]
    with zipfile.ZipFile(save(path, [HEADINGS, ROW, row])) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    head, first, second = files["content.xml"].decode().rsplit("<table:table-row>", 2)
    style = '<style:style style:name="s"><style:text-properties style:text-line-through-style="solid"/></style:style>'
    head = head.replace("<office:body>", f"{style}<office:body>")
    for plain, shown in {
        ">3<": ">P3<",
        ">408<": ">408tf<",
        'office:value="2001"': 'office:value="2001" table:style-name="s"',
        "BARS": '<text:span text:style-name="s">71-D29</text:span>→48-D32',
    }.items():
        second = second.replace(plain, shown)
    struck_row = '<table:table-row table:default-cell-style-name="s">'
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in (files | {"content.xml": f"{head}{struck_row}{first}<table:table-row>{second}"}).items():
            archive.writestr(name, content)


@pytest.mark.parametrize("write", [as_xlsx, as_xls, as_ods])
def test_struck_text_and_rows_and_the_words_of_a_number_format(tmp_path, write):
    write(path := tmp_path / f"a.{write.__name__[3:]}")
    study = read_study(path)
    [pier] = study.piers
    assert (pier.id, pier.base_bars, pier.is_blank("buried_depth_mm")) == ("P3", "48-D32", True)
    assert pier.base_axial_kn == pytest.approx(408 * 9.80665)
    assert "struck text was not read (row 2, row 3)" in study.warnings[0]


@pytest.mark.parametrize(
    ("code", "value", "shown"),
    [
        ('0.0" m"', 9.04, "9.04m"),
        (r"0\t\f;[Red]-0", 408.0, "408tf"),
        ('General"本"', 4.0, "4本"),
        ('"D"0', 16.0, "D16"),
        ('"P"00', 3.0, "P03"),
        ('"P"@', "3A", "P3A"),
        ('#,##0,"千円"', 12_500_000.0, "12500千円"),
        ("0.0%", 0.255, "25.5%"),
        ('[$¥-411]#,##0_);("¥"#,##0)', 5.0, None),
        ("#,##0.00_ ", 5.0, None),
        ("0.00E+00", 5.0, None),
        ("@", "a", None),
    ],
)
def test_number_formats(code, value, shown):
    assert (by_format(code) and by_format(code)(value)) == shown


def test_a_conditional_format_that_strikes_is_named(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for n, row in enumerate((HEADINGS, ROW)):
            sheet.write_row(n, 0, row)
        for cells, look in (("A2:B9", {"bold": True}), ("C2:L9", {"font_strikeout": True})):
            sheet.conditional_format(cells, {"type": "formula", "criteria": "=$A2>0", "format": book.add_format(look)})
    [warning] = read_study(path).warnings
    assert "a conditional format may strike cells of C2:L9, and they were read" in warning
