"""Whether the hot loops vectorize: their floating-point instructions that take several numbers at once, on x86."""

import importlib
import os
import re
import subprocess
import sys
from pathlib import Path

from benchmarks.measure import Row

LOOPS = {
    "mechanics.sections.fibres._part_sums": "a section's fibres",
    "mechanics.sections.solids.solid_resultants": "a column's concrete",
    "mechanics.dynamics.yielding._flow": "a pier part's yielding",
    "mechanics.dynamics.hinge._shake": "a hinged pier's modes",
    "mechanics.fibre_frame.fibres.linearize_sections": "an arch's fibres",
    "numerics.skyline._dot": "an arch's factorization",
}
ARITHMETIC = re.compile(
    r"^\s+v?(?:add|sub|mul|div|min|max|sqrt|fn?m(?:add|sub)\d*)([ps])d\s.*?%([xyz])mm", re.MULTILINE
)


def count(folder):
    """Numba shows the code only of what it has just compiled, so this runs with an empty cache."""
    from pierfit import studies

    studies.init(folder)
    studies.check(Path(folder, "piers.csv"), workers=0)
    studies.optimize(Path(folder, "bent-time-history.toml"), Path(folder, "bent.zarr"), workers=0)
    studies.spectra(Path(folder, "spectra.toml"), Path(folder, "spectra.zarr"), workers=0)
    for path in LOOPS:
        module, _, name = path.rpartition(".")
        loop = getattr(importlib.import_module(f"pierfit.kernels.{module}"), name)
        found = ARITHMETIC.findall(loop.inspect_asm(loop.signatures[0]))
        lanes = [{"x": 2, "y": 4, "z": 8}[register] for kind, register in found if kind == "p"]
        print(f"{len(lanes)} of {len(found)} instructions, up to {max(lanes, default=1)} wide")


def run(folder):
    line = [sys.executable, "-c", "import sys; from benchmarks.bench_vectors import count; count(sys.argv[1])", folder]
    environment = os.environ | {"PIERFIT_CACHE_DIR": str(folder / "cache")}
    counts = subprocess.check_output(line, cwd=Path(__file__).parent.parent, env=environment, text=True)
    for what, figures in zip(LOOPS.values(), counts.splitlines(), strict=True):
        yield Row(f"vector arithmetic in the loop over {what}", figures)
