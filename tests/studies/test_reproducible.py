"""A result depends neither on the compile cache nor on what its process ran before, or no resume could be exact."""

from tests.support import pierfit, synthetic_row, write_study


def test_a_first_run_gives_the_same_digits_as_later_ones(tmp_path):
    columns = [row for seed in range(40) if (row := synthetic_row("column_pier", seed))["shape"] == "oval"]
    study, cache = (
        write_study(tmp_path / "study.toml", {"pier": columns}),
        {"PIERFIT_CACHE_DIR": str(tmp_path / "cache")},
    )
    first, later = (pierfit("check", study, "--json", "--workers", 0, env=cache) for _ in range(2))
    assert "Compiling" in first.stderr
    assert "Compiling" not in later.stderr
    assert first.stdout.count('"pier"') >= 3
    assert first.stdout == later.stdout
