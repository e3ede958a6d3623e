"""``pierfit compile``: every kernel, ahead of the first study. It is a command alone, and no public function."""

import tempfile
from pathlib import Path

from pierfit.cluster.errors import RunError
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.compiled import CACHE_VARIABLE, cache_folder
from pierfit.studies.api import unopened
from pierfit.studies.api.init import init
from pierfit.studies.api.optimize import optimize
from pierfit.studies.api.spectra import spectra
from pierfit.studies.model import log
from pierfit.studies.model.causes import reason_of

#: Examples that reach every kernel between them, each with a setting to add to it.
#: tests/cluster/test_compile.py fails if a kernel is left out.
_EXAMPLES = (
    (optimize, "study.toml", 'same_design = "bridge"'),  # each pier's own optimum is found first
    (optimize, "sweep-side-members.toml", "max_utilization = 0.1"),  # so that no design passes
    (optimize, "sweep-gaps.toml", ""),
    (optimize, "bent-time-history.toml", ""),
    (optimize, "foundation.toml", ""),
    (spectra, "spectra.toml", ""),
)


def compile_kernels() -> Path:
    """Gives the folder that they are kept in. Numba compiles a kernel for the arguments it gets, so this runs them."""
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=cache_folder()).close()
    except OSError as error:
        problem = Text("The kernels cannot be kept in {}: {}.", "コンパイル結果を {} に保存できない。{}").format(
            cache_folder(), reason_of(error)
        )
        raise RunError(
            Text("{} Name another folder in {}.", "{}環境変数 {} に別のフォルダを指定すること。").format(
                problem, CACHE_VARIABLE
            )
        ) from error
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        init(folder)
        for number, (command, name, setting) in enumerate(_EXAMPLES, 1):
            log.inform(
                Text("Running example {} of {}, {}.", "例題 {}/{}（{}）を実行している。").format(
                    number, len(_EXAMPLES), name
                )
            )
            study = Path(folder, name)
            study.write_bytes(f"{setting}\n".encode() + study.read_bytes())
            unopened(command)(study, study.with_suffix(".zarr"), workers=0)
    return cache_folder()
