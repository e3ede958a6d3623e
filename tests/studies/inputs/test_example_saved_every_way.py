"""The example inventory gives the same piers however it is saved. Results depend on nothing else."""

import csv
import functools
import re

import pytest

from pierfit import studies
from pierfit.kernels.core.keys import locate
from pierfit.kernels.core.units import split_unit, unit_of
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from tests.studies.inputs.ledgers import EXAMPLE, save

WORKBOOKS = ["xlsx", "xls", "ods"]
FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


@functools.cache
def clean():
    return read_study(EXAMPLE)


def example():
    """Headings and rows, with numbers as numbers."""
    headings, *rows = csv.reader(EXAMPLE.read_text(encoding="utf-8").splitlines())
    number = re.compile(r"-?\d+(\.\d+)?")
    return headings, [[float(c) if n and number.fullmatch(c) else c for n, c in enumerate(row)] for row in rows]


def declared(name):
    kinds = registry.pier_types().values()
    return next(filter(None, (locate(kind.model, name) for kind in kinds)), None)


def changed(change):
    """The example with ``change(key, cell)`` applied to each filled cell of a key but the id."""
    headings, rows = example()
    keyed = [name != "id" and (name == "type" or declared(name)) for name in headings]
    return [headings] + [
        [change(h, cell) if key and cell != "" else cell for h, key, cell in zip(headings, keyed, row, strict=True)]
        for row in rows
    ]


def plain(cell):
    return f"{cell:.15g}" if isinstance(cell, float) else cell


def as_is():
    return changed(lambda _, cell: int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


def assert_same(path, any_order=False):
    study = read_study(path)
    found, expected = (list(zip(one.piers, one.carried, strict=True)) for one in (study, clean()))
    if any_order:
        found, expected = (sorted(pairs, key=lambda pair: pair[0].id) for pairs in (found, expected))
    assert found == expected
    return study


def japanese_headings(headings):
    """Each as (its part, its own heading, its unit)."""
    for name in headings:
        if located := declared(name):
            key, group, number = located
            yield (
                f"{group.title.ja}{number}" if group else "",
                key.title.ja,
                unit_of(name) if split_unit(name)[1] else "",
            )
        else:
            yield "", "橋脚形式" if name == "type" else name, ""


def in_japanese():
    def word(name, cell):
        if name == "type":
            return registry.pier_types()[cell].ja_names[0]
        return next((word for word, value in declared(name)[0].ja_values.items() if value == cell), cell)

    headings, *rows = changed(word)
    return list(japanese_headings(headings)), rows


def ledger():
    """A title, a header of two rows and a row of units, in Japanese; then totals and notes."""
    names, rows = in_japanese()
    upper, merges = [], []
    for n, (part, name, _) in enumerate(names):
        if part and n and names[n - 1][0] == part:
            upper.append("")
            merges[-1] = (*merges[-1][:3], n)
        else:
            upper.append(part or name)
            merges.append((3, n, 3 if part else 4, n))
    lower, units = [name if part else "" for part, name, _ in names], [f"({unit})" * bool(unit) for *_, unit in names]
    title, notes = (
        [["橋脚台帳"], ["", "", "令和6年4月1日現在"], []],
        [["合計", "", "", 123], [], ["※ 寸法は竣工図による"]],
    )
    return [*title, upper, lower, units, *rows, *notes], [m for m in merges if m[:2] != m[2:]]


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize(("delimiter", "end"), [(",", "\r\n"), ("\t", "\n"), (";", "\r")])
def test_every_encoding_delimiter_and_line_end(tmp_path, encoding, delimiter, end):
    assert_same(save(tmp_path / "台帳.csv", ledger()[0], encoding=encoding, delimiter=delimiter, end=end))


@pytest.mark.parametrize("suffix", ["csv", "tsv", *WORKBOOKS])
def test_every_kind_of_file(tmp_path, suffix):
    dialect = {"delimiter": "\t"} if suffix == "tsv" else {}
    assert assert_same(save(tmp_path / f"piers.{suffix}", as_is(), **dialect)).warnings == clean().warnings


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_a_japanese_ledger_with_a_merged_header(tmp_path, suffix):
    assert_same(save(tmp_path / f"台帳.{suffix}", *ledger()))


@pytest.mark.parametrize("suffix", ["csv", *WORKBOOKS])
def test_a_table_away_from_the_corner_with_empty_rows_and_its_header_repeated(tmp_path, suffix):
    headings, *rows = (["", "", *row] for row in as_is())
    assert_same(save(tmp_path / f"a.{suffix}", [[], [], headings, rows[0], [], [""] * 9, headings, *rows[1:]]))


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_several_sheets_of_which_some_hold_no_piers(tmp_path, suffix):
    headings, *rows = as_is()
    sheets = {"表紙": [["橋脚台帳"]], "北": [headings, *rows[:2]], "南": [headings, *rows[2:]], "空": [[""]]}
    assert '"表紙": it has no headings of piers' in assert_same(save(tmp_path / f"a.{suffix}", sheets)).warnings[0]


CHANGES = {
    "stray spaces": lambda _, cell: f" {plain(cell)}\u3000",
    "upper case": lambda _, cell: plain(cell).upper(),
    "lower case": lambda _, cell: plain(cell).lower(),
    "full width": lambda _, cell: plain(cell).translate(FULL_WIDTH),
    "thousands": lambda _, cell: f"{cell:,.15g}" if isinstance(cell, float) else cell,
    "units in cells": lambda name, cell: f"{plain(cell)} {unit_of(name)}" if split_unit(name)[1] else plain(cell),
    "old grades": lambda _, cell: {"SD345": "SD35", "SD295": "SD30", "SR235": "SR24"}.get(cell, plain(cell)),
    "bars with a cross": lambda _, cell: re.sub(r"(\d+)-(D\d+)", r"\2×\1", plain(cell)),
    "bars with a counter": lambda _, cell: re.sub(r"(\d+)-(D\d+)", r"\2-\1本", plain(cell)),
}


@pytest.mark.parametrize("change", CHANGES)
def test_cells_as_people_type_them(tmp_path, change):
    assert_same(save(tmp_path / "piers.csv", changed(CHANGES[change])))


@pytest.mark.parametrize(
    "respell", [str.upper, " {} ".format, lambda h: h.translate(FULL_WIDTH), lambda h: h.replace("_", " ")]
)
def test_headings_as_people_type_them(tmp_path, respell):
    headings, *rows = as_is()
    assert_same(save(tmp_path / "a.csv", [[respell(h) if h == "type" or declared(h) else h for h in headings], *rows]))


@pytest.mark.parametrize("form", ["{} [m]", "{}(ｍ)", "{}_m"])
@pytest.mark.parametrize("delimiter", [",", ";"])
def test_metres_in_place_of_millimetres_with_decimal_points_or_commas(tmp_path, form, delimiter):
    def metres(name, cell):
        if not isinstance(cell, float):
            return cell
        shown = f"{cell / 1000 if name.endswith('_mm') else cell:,.15g}"
        return shown.translate(str.maketrans(",.", ".,")) if delimiter == ";" else shown

    headings, *rows = changed(metres)
    headings = [form.format(name[:-3]) if name.endswith("_mm") else name for name in headings]
    assert_same(save(tmp_path / "piers.csv", [headings, *rows], delimiter=delimiter))


@pytest.mark.parametrize(("ditto", "dash"), [("〃", "－"), ("同上", "-"), ('"', "―"), ("〃", "ー")])
def test_ditto_marks_and_dashes(tmp_path, ditto, dash):
    headings, *rows = as_is()
    marked = [
        [dash if cell == "" else ditto if cell == over else cell for cell, over in zip(row, above, strict=True)]
        for row, above in zip(rows, [headings, *rows], strict=False)
    ]
    assert_same(save(tmp_path / "piers.csv", [headings, *marked]))


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_cells_merged_down_over_several_piers(tmp_path, suffix):
    rows = as_is()
    merges = [(1, n, 2, n) for n, cell in enumerate(rows[1]) if cell == rows[2][n] != ""]
    assert merges
    for _, n, _, _ in merges:
        rows[2][n] = ""
    assert_same(save(tmp_path / f"piers.{suffix}", rows, merges))


def test_results_are_identical(tmp_path):
    """One pier, all the way through."""
    rows, merges = ledger()
    first = studies.check(save(tmp_path / "clean.csv", as_is()[:2]), workers=0)
    second = studies.check(save(tmp_path / "台帳.xlsx", rows[:7], merges), workers=0)
    assert first["outcomes"].values.tolist() == second["outcomes"].values.tolist()
