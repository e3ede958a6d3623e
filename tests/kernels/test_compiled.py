"""The cache of compiled kernels, tried on two tiny ones."""

import os
import shutil
import subprocess
import sys

import pytest

from pierfit.kernels.numerics import compiled

HEADER = "from pierfit.kernels.numerics.compiled import compiled\n"
COMPILING, NOT_KEPT = "Compiling the kernels", "cannot be kept"


@pytest.fixture
def run(tmp_path):
    """Calls a kernel whose callee, in another file, gives ``figure``. Gives the answer, the hits and the log."""
    kernels = tmp_path / "pierfit" / "kernels"
    (kernels / "numerics").mkdir(parents=True)
    (kernels / "__init__.py").touch()
    shutil.copy(compiled.__file__, kernels / "numerics")
    (kernels / "outer.py").write_text(f"{HEADER}from pierfit.kernels.inner import g\n@compiled\ndef f(): return g()")

    def run(figure, first=""):
        (kernels / "inner.py").write_text(f"{HEADER}@compiled\ndef g(): return {figure}")
        program = f"import logging; logging.basicConfig(level='INFO')\n{first}\nfrom pierfit.kernels.outer import f\n"
        command = [sys.executable, "-Bc", program + "print(f(), len(f.stats.cache_hits))"]
        environment = os.environ | {"PYTHONPATH": str(tmp_path), "PIERFIT_CACHE_DIR": str(tmp_path / "cache")}
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        assert not list(kernels.rglob("*.nb?")), "nothing is written into the install"
        return *map(int, done.stdout.split()), [words for words in (COMPILING, NOT_KEPT) if words in done.stderr]

    return run


def test_the_cache_serves_a_second_run_but_not_after_a_change_to_an_imported_file(run):
    assert [run(1), run(1), run(2)] == [(1, 0, [COMPILING]), (1, 1, []), (2, 0, [COMPILING])]


def test_a_cache_that_a_power_cut_left_as_zeros_is_made_again(run, tmp_path):
    run(1)
    for file in tmp_path.rglob("*.nb?"):
        file.write_bytes(bytes(file.stat().st_size))
    assert [run(1), run(1)] == [(1, 0, [COMPILING]), (1, 1, [])]


def test_a_cache_that_cannot_be_written_stops_no_run(run, tmp_path):
    (tmp_path / "cache").touch()
    assert run(1) == (1, 0, [COMPILING, NOT_KEPT])


@pytest.mark.parametrize(
    "change",
    [
        "del caching.InTreeCacheLocator, codegen.CPUCodeLibrary",
        "caching.config = types.SimpleNamespace(**vars(numba.config)); del numba.config.CACHE_LOCATOR_CLASSES",
    ],
    ids=["classes are renamed", "the setting is renamed"],
)
def test_kernels_run_with_a_numba_whose_insides_have_changed(run, change):
    assert run(1, f"import numba, types; from numba.core import caching, codegen; {change}") == (1, 0, [NOT_KEPT])
