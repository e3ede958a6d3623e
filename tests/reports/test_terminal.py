"""The tables on standard output, and the commands that write reports."""

import json
from pathlib import Path
from types import SimpleNamespace

from rich.cells import cell_len

from pierfit import studies
from pierfit.studies.model.statuses import checked_answer
from pierfit.studies.reports.terminal import piers as terminal
from pierfit.studies.reports.terminal.sweeps import print_sweep
from pierfit.studies.store.places import store_at
from tests.reports.stores import MARKUP, chosen_outcomes
from tests.support import pierfit_here


def answers_of(store):
    return [json.loads(text) for text in studies.open_results(store)["answer"].values]


def test_at_80_columns_no_figure_is_cut(optimized, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    terminal.print_answers(answers_of(optimized))
    printed = capsys.readouterr().out
    assert max(map(cell_len, printed.splitlines())) <= 80
    assert "…" not in printed
    assert all(f"{yen:,.0f}" in printed for yen in studies.open_results(optimized)["cost_yen"].values[:4])


def test_thousands_of_piers_fit_a_few_screens_and_failures_come_first(optimized, capsys):
    passing, *_, failing, _ = chosen_outcomes(optimized).values()
    outcomes = [passing | {"pier": f"P{n}", "warnings": [f"Its ratio, {n / 7:.2f}, is odd."]} for n in range(3000)]
    answers = [checked_answer(SimpleNamespace(id=one["pier"]), [one]) for one in (*outcomes, failing)]
    terminal.print_checks(answers)
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) < 80
    assert lines[2].split()[:3] == ["007", "side_member", "FAIL"]
    assert "3,001 piers: 3,000 pass, 1 fail." in lines
    assert "Warning (P0 and 2,999 more, with their own figures): Its ratio, 0.00, is odd." in lines


def test_one_pier_is_not_plural(optimized, swept, capsys):
    terminal.print_answers(answers_of(optimized)[:1])
    print_sweep(store_at(swept))
    printed = capsys.readouterr().out
    assert "1 pier: 1 retrofit." in printed
    assert "of 1 pier." in printed.replace("\n", "")


def test_check_writes_one_piers_sheet_beside_its_json(optimized, folder, tmp_path):
    ran = pierfit_here("check", folder / "piers.csv", "--pier", MARKUP, "-o", tmp_path / "sheet.html", "--json")
    assert [outcome["pier"] for outcome in json.loads(ran.stdout)] == [MARKUP]
    assert (tmp_path / "sheet.html").exists()
    refused = pierfit_here("report", optimized, "--pier", "6P", "-o", tmp_path / "other.html")
    assert (refused.returncode, 'has no pier "6P"' in refused.stderr) == (2, True)


def test_the_example_fits_a_screen_with_its_totals_under_its_table(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    example = Path(studies.__file__).parent / "inputs" / "examples" / "study.toml"
    count = studies.optimize(example, tmp_path / "example.zarr", workers=0).sizes["pier"]
    terminal.print_piers(store_at(tmp_path / "example.zarr"), "optimize", False)
    lines = capsys.readouterr().out.splitlines()
    assert max(map(cell_len, lines)) <= 80
    paragraphs = "\n".join(lines).split("\n\n")
    assert sum(len(one.splitlines()) + 1 for one in paragraphs if not one.startswith("Open items.")) <= count + 22
    assert lines[lines.index("") + 1].startswith(f"{count} piers: ")
