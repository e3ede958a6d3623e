"""Reading and validating an inventory of mixed piers: processor time, and how it grows with the size."""

import csv
import tracemalloc

import xlsxwriter

from benchmarks.measure import Row, duration, once
from pierfit import studies
from pierfit.kernels.core.units import split_unit
from pierfit.studies.inputs.study import read_study

PIERS = 100_000
#: So many are made up, which is slow, and repeated under new names with a slightly different load.
DISTINCT = 10_000


def rows_of(folder, piers):
    with studies.synth(folder / "seed.csv", piers=min(piers, DISTINCT), overwrite=True).open(encoding="utf-8") as file:
        headings, *made = csv.reader(file)
    loads = [n for n, name in enumerate(headings) if split_unit(name)[1] == "kn"]
    rows = []
    for number in range(piers):
        row = [f"P{number}", *made[number % len(made)][1:]]
        for n in loads:
            row[n] = row[n] and f"{float(row[n]) + number // len(made) / 4:.12g}"
        rows.append(row)
    return [headings, *rows]


def as_csv(path, rows, encoding="utf-8"):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def as_ledger(path, rows):
    """In cp932, under a title, with thousands separators and a dash in each empty cell."""
    body = [[f"{int(cell):,}" if cell.isdigit() else cell or "－" for cell in row] for row in rows[1:]]
    return as_csv(path, [["橋脚台帳"], [], rows[0], *body], "cp932")


def as_xlsx(path, rows):
    with xlsxwriter.Workbook(path, {"constant_memory": True, "strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                if cell:
                    sheet.write(number, column, cell)
    return path


def run(folder, piers=PIERS):
    rows = rows_of(folder, piers)
    tenth = as_csv(folder / "tenth.csv", rows[: piers // 10 + 1])
    read_study(tenth)  # builds the validators
    tenth_s, _ = once(lambda: read_study(tenth))
    tracemalloc.start()
    read_study(tenth)
    peak_kb = tracemalloc.get_traced_memory()[1] / (piers // 10) / 1e3
    tracemalloc.stop()
    yield Row(f"read {piers // 10:,} piers, CSV", f"{duration(tenth_s)}, {peak_kb:.1f} kB a pier at the peak")
    clean = None
    for what, path in (
        ("CSV", as_csv(folder / "piers.csv", rows)),
        ("cp932 ledger", as_ledger(folder / "ledger.csv", rows)),
        ("xlsx", as_xlsx(folder / "piers.xlsx", rows)),
    ):
        time_s, study = once(lambda path=path: read_study(path))
        clean = clean or study.piers
        same = (
            f"{len(rows[0])} columns" if what == "CSV" else f"{'the same' if study.piers == clean else 'OTHER'} piers"
        )
        yield Row(f"read {piers:,} piers, {what}", duration(time_s), agreement=same)
