import os
import shutil
import subprocess
import sys

from pierfit.kernels.numerics import compiled


def test_the_cache_serves_a_second_run_but_not_after_a_change_to_an_imported_file(tmp_path):
    kernels = tmp_path / "pierfit" / "kernels"
    (kernels / "numerics").mkdir(parents=True)
    (kernels / "__init__.py").touch()
    shutil.copy(compiled.__file__, kernels / "numerics")
    header = "from pierfit.kernels.numerics.compiled import compiled\n"
    (kernels / "outer.py").write_text(f"{header}from pierfit.kernels.inner import g\n@compiled\ndef f(): return g()")

    def run(figure):
        (kernels / "inner.py").write_text(f"{header}@compiled\ndef g(): return {figure}")
        program = "from pierfit.kernels.outer import f; print(f(), len(f.stats.cache_hits))"
        environment = os.environ | {"PYTHONPATH": str(tmp_path), "PIERFIT_CACHE_DIR": str(tmp_path / "cache")}
        return subprocess.check_output([sys.executable, "-Bc", program], env=environment, text=True).split()

    assert [run(1), run(1), run(2)] == [["1", "0"], ["1", "1"], ["2", "0"]]
    assert not list(kernels.rglob("*.nb?")), "nothing is written into the install"
