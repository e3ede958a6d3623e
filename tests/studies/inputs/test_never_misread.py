"""Ledgers and records, written in many ordinary ways at once, give exactly what was meant. The examples are seeded."""

import random

import numpy as np
import pytest
import xlsxwriter

from pierfit.kernels.core.keys import locate
from pierfit.kernels.core.units import split_unit, unit_of
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.motions.library import MotionLibrary
from pierfit.studies.inputs.study import read_study
from tests.studies.inputs.ledgers import COLUMN, save
from tests.support import make_pier

BRIDGES = ("北高架橋", "川橋", "Hill viaduct")
SPELLINGS = ("{n}-{d}", "{d}×{n}", "{d} {n}本", "{n}本-{d}", "{d}-{n}本")


def made_up(rng):
    """Two or three columns on each bridge, all named from P1."""
    for bridge in BRIDGES:
        for n in range(rng.randint(2, 3)):
            row = COLUMN | {"id": f"P{n + 1}", "width_mm": rng.choice([3000, 3500, 4250]), "ground_type": 1}
            row |= {"base_bars": [(row["width_mm"] // 125, "D32"), *[(12, "D29")] * rng.randint(0, 1)]}
            row |= {"cutoff1_height_mm": rng.choice([2500, 3250]), "cutoff1_bars": [(row["width_mm"] // 250, "D32")]}
            yield bridge, {key: value for key, value in row.items() if value is not None}


def heading_of(name, rng):
    """With the factor from the key's unit to the heading's."""
    if name == "type" or rng.random() < 0.3:
        return name, 1
    key, group, _ = locate(registry.pier_types()["column_pier"].model, name)
    title = (rng.choice(["段落し1", "カットオフ"]) if group else "") + key.title.ja
    unit, factor = rng.choice([("mm", 1), ("cm", 0.1), ("m", 0.001)]) if name.endswith("_mm") else (unit_of(name), 1)
    return title + f"({unit})" * bool(split_unit(name)[1]), factor


def cell_of(name, value, factor, rng):
    if isinstance(value, list):
        if len(value) == 1 and rng.random() < 0.4:
            return rng.choice(["D32@{}", "D32ctc{}", "D32-{}"]).format(125 if name == "base_bars" else 250)
        return rng.choice([", ", "\n", "、", "+"]).join(rng.choice(SPELLINGS).format(n=n, d=d) for n, d in value)
    if name == "concrete_mpa" and rng.random() < 0.5:
        return f"σck={value}"
    return value if isinstance(value, str) else round(value * factor, 6)


def table_of(piers, rng, with_bridges):
    """Its header and rows. The ground type may stand above the header, and a bridge's name only in its first row."""
    names, above = rng.sample(list(piers[0][1]), len(piers[0][1])), []
    if rng.random() < 0.5:
        names.remove("ground_type")
        above = [rng.choice([["地盤種別", "Ⅰ種"], ["地盤種別：I種地盤"]]), *[[]] * rng.randint(0, 1)]
    headings = {name: heading_of(name, rng) for name in names}
    rows = [[cell_of(name, row[name], headings[name][1], rng) for name in names] for _, row in piers]
    if rng.random() < 0.5:
        rows.append([{"id": "A1", "type": "橋台"}.get(name, "") for name in names])
    rows = [[heading for heading, _ in headings.values()], *rows]
    if with_bridges:
        bridges, merged = ["橋梁名", *(bridge for bridge, _ in piers), piers[-1][0]], rng.random() < 0.5
        rows = [["" if merged and bridges[n] == bridges[n - 1] else bridges[n], *row] for n, row in enumerate(rows)]
    return above, rows


def as_xlsx(path, sheets, rng):
    """With corrections that are struck through, and prefixes that only a format shows."""
    with xlsxwriter.Workbook(path) as book:
        struck, prefixed = book.add_format({"font_strikeout": True}), book.add_format({"num_format": '"P"0'})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, c, cell in ((r, c, cell) for r, row in enumerate(rows) for c, cell in enumerate(row)):
                if cell in ("P1", "P2") and rng.random() < 0.5:
                    sheet.write(r, c, int(cell[1]), prefixed)
                elif "D32" in str(cell) and rng.random() < 0.3:
                    sheet.write_rich_string(r, c, struck, "9-D25", f"、{cell}")
                else:
                    sheet.write(r, c, cell)
    return path


def written(piers, rng, folder):
    layout = rng.choice(["one table", "transposed", "a table each", "a sheet each"])
    each = {bridge: table_of([one for one in piers if one[0] == bridge], rng, False) for bridge in BRIDGES}
    above, rows = table_of(piers, rng, True)
    if layout == "a sheet each":
        sheets = {bridge: [*above, *rows] for bridge, (above, rows) in each.items()}
    elif layout == "a table each":
        sheets = {"all": [row for bridge, (above, rows) in each.items() for row in (["橋梁名", bridge], *above, *rows)]}
    else:
        sheets = {"all": list(zip(*rows, strict=True)) if layout == "transposed" and not above else [*above, *rows]}
    if len(sheets) > 1 or rng.random() < 0.5:
        return as_xlsx(folder / "a.xlsx", sheets, rng)
    return save(
        folder / "a.csv", sheets["all"], encoding=rng.choice(["cp932", "utf-8-sig"]), delimiter=rng.choice(",\t")
    )


@pytest.mark.parametrize("seed", range(60))
def test_ledgers(tmp_path, seed):
    piers = list(made_up(rng := random.Random(seed)))
    expected = []
    for bridge, row in piers:
        unique = sum(other["id"] == row["id"] for _, other in piers) == 1
        bars = {name: ", ".join(f"{n}-{d}" for n, d in v) for name, v in row.items() if isinstance(v, list)}
        expected.append(make_pier(row | bars | {"id": row["id"] if unique else f"{bridge} {row['id']}"}))
    assert read_study(written(piers, rng, tmp_path)).piers == expected


@pytest.mark.parametrize("seed", range(120))
def test_records(tmp_path, seed):
    rng, count = random.Random(seed), 200 + 7 * seed
    gal = np.round(rng.choice([300, 1500]) * np.sin(np.arange(count) * rng.uniform(0.2, 0.9)) * np.hanning(count), 2)
    across, step_s = rng.choice([1, 1, 5, 8, 10]), rng.choice([0.005, 0.01, 0.02])
    form = rng.choice(["%8.2f", "%11.3f", "%15.6E", "%.2f,"])
    lead = rng.choice(["", "", "{line:5d} ", "{first:6d} ", "{time:9.3f} "])
    trail = rng.choice(["", "", " {line:5d}"])
    lines = [
        (lead + "".join(form % a for a in gal[n : n + across]).rstrip(",") + trail).format(
            line=n // across + 1, first=n, time=n * step_s
        )
        for n in range(0, count, across)
    ]
    header = rng.choice([[], ["TEST WAVE NS"], ["最大加速度(gal),700"], [f"データ数,{count}", f"時間刻み(s),{step_s}"]])
    header += rng.choice([[], [f"{count:10d}{step_s:10.3f}"], [f"{step_s} {count}"], [str(count)]])
    (tmp_path / "a.txt").write_bytes("\r\n".join([*header, *lines]).encode("cp932"))
    motion = MotionLibrary().read(
        f"a.txt unit=gal step_s={step_s}" + " component=rows" * (across > 1), tmp_path, "test"
    )
    assert (motion.step_s, len(motion.acceleration_m_s2)) == (step_s, count)
    assert np.allclose(motion.acceleration_m_s2, gal / 100, rtol=0, atol=1e-12)
