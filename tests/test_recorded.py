"""The whole JSON of every case and of a mixed inventory, as it was last recorded.

This says that nothing moved, not that anything is right. A change that is meant to move a result records them again,
with ``python -m tests.test_recorded``, and its commit says what moved and why.
"""

import json
import lzma
import math
import tempfile
from pathlib import Path

import pytest

from tests.support import CASES, pierfit_here

FOLDER = Path(__file__).parent / "recorded"
#: Far below any printed digit, and above what another processor's rounding does to an iteration.
_SAME = {"rel_tol": 1e-7, "abs_tol": 1e-9}
_CASES = [path for path in sorted(CASES.glob("*.toml")) if not path.name.endswith(".expect.toml")]
RUNS = {
    **{path.stem: ("optimize" if path.stem.endswith("optimum") else "check", path) for path in _CASES},
    "mixed-check": ("check", FOLDER / "mixed.csv"),
    "mixed-optimize": ("optimize", FOLDER / "mixed.csv"),
    "mixed-margin": ("optimize", FOLDER / "mixed-margin.toml"),
}


def printed(name):
    command, study = RUNS[name]
    with tempfile.TemporaryDirectory() as folder:
        output = ["-o", Path(folder, "out.zarr")] if command == "optimize" else []
        run = pierfit_here(command, study, "--json", "--workers", 0, *output)
    assert run.returncode == 0, run.stderr
    return run.stdout


def differences(old, new, place=""):
    if isinstance(old, dict) and isinstance(new, dict):
        yield from (f"{place}.{key}: {'gone' if key in old else 'new'}" for key in sorted(old.keys() ^ new.keys()))
        for key in (key for key in old if key in new):
            yield from differences(old[key], new[key], f"{place}.{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for n, (before, after) in enumerate(zip(old, new, strict=True)):
            label = next((before[k] for k in ("name", "pier") if isinstance(before, dict) and k in before), n)
            yield from differences(before, after, f"{place}[{label}]")
    elif not (math.isclose(old, new, **_SAME) if type(old) is type(new) is float else repr(old) == repr(new)):
        yield f"{place}: {old!r:.300} became {new!r:.300}"


@pytest.mark.parametrize("name", RUNS)
def test_the_json_is_as_recorded(name):
    recorded = json.loads(lzma.decompress((FOLDER / f"{name}.json.xz").read_bytes()))
    assert list(differences(recorded, json.loads(printed(name))))[:20] == []


@pytest.mark.parametrize("new", [{"a": [1.0001]}, {"a": [1]}, {"a": [1.0, 1.0]}, {"a": [1.0], "b": 0}, {}])
def test_any_change_is_seen(new):
    assert list(differences({"a": [1.0]}, new))


if __name__ == "__main__":
    for run_name in RUNS:
        (FOLDER / f"{run_name}.json.xz").write_bytes(lzma.compress(printed(run_name).encode()))
