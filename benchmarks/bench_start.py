"""Start-up of the command, in wall-clock time: the best of five runs, and one first run with nothing compiled."""

import os
import subprocess
import sys
import time
from pathlib import Path

from benchmarks.measure import Row, duration

CASE = Path(__file__).parent.parent / "tests" / "cases" / "side-5p-as-built.toml"


def run(folder):
    def wall_s(*arguments):
        start, environment = time.perf_counter(), os.environ | {"PIERFIT_CACHE_DIR": str(folder)}
        subprocess.run(
            [sys.executable, "-m", "pierfit.studies", *arguments], env=environment, capture_output=True, check=True
        )
        return time.perf_counter() - start

    yield Row("`pierfit --help`", duration(min(wall_s("--help") for _ in range(5))))
    yield Row("first `check` of a side-member design, compiling", duration(wall_s("check", CASE)))
    yield Row("later `check` of it", duration(min(wall_s("check", CASE) for _ in range(5))))
