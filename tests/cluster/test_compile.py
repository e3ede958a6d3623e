"""``pierfit compile`` must leave nothing for a study to compile."""

import importlib
import json
import pkgutil
import sys
import tempfile
import types
from pathlib import Path

import numba
import pytest

from pierfit import kernels, studies
from pierfit.studies.api.compiling import compile_kernels
from tests.cluster.support import ROOT, started
from tests.support import CASES, pierfit


def every_kernel():
    found = pkgutil.walk_packages(kernels.__path__, f"{kernels.__name__}.")
    things = [thing for module in found for thing in vars(importlib.import_module(module.name)).values()]
    return set(filter(numba.extending.is_jitted, things))


def reached_from(functions):
    """These, and the functions that their code names, directly or not."""
    found = list(functions)
    for function in found:
        plain = getattr(function, "py_func", function)
        names = plain.__code__.co_names
        named = [plain.__globals__.get(name) for name in names]
        named += [vars(one).get(name) for one in named if isinstance(one, types.ModuleType) for name in names]
        ours = [one for one in named if numba.extending.is_jitted(one) or isinstance(one, types.FunctionType)]
        found += {one for one in ours if one.__module__.startswith("pierfit.")} - set(found)
    return set(found)


def name_of(kernel):
    return f"{kernel.__module__}.{kernel.__name__}"


def signatures():
    return {f"{name_of(kernel)}{signature}" for kernel in every_kernel() for signature in kernel.signatures}


def compile_then_study(folder):
    """In a process of its own, where a kernel has just the signatures that were asked for, whatever the cache holds."""
    compile_kernels()
    ready, used = signatures(), [kernel for kernel in every_kernel() if kernel.signatures]
    unreached = sorted(map(name_of, every_kernel() - reached_from(used)))
    studies.init(folder)
    doubts = (folder / "uncertainty.toml").read_text(encoding="utf-8")  # fewer samples call the same kernels
    fewer = doubts.replace("sensitivity_samples = 128", "sensitivity_samples = 8").replace("= 512", "= 128")
    (folder / "uncertainty.toml").write_text(fewer, encoding="utf-8")
    mixed = studies.synth(folder / "mixed.csv", piers=20, seed=3)
    for number, study in enumerate([mixed, folder / "front.toml", folder / "optuna.toml", folder / "uncertainty.toml"]):
        studies.optimize(study, folder / f"{number}.zarr", workers=0, **({"trials": 12} if number == 2 else {}))
    for name in ("arch", "sweep-gaps", "sweep-side-members"):
        studies.sweep(folder / f"{name}.toml", folder / f"{name}.zarr", workers=0)
    for case in CASES.glob("*.expect.toml"):
        if "optimum" not in case.name:
            studies.check(CASES / case.name.replace(".expect", ""), folder / f"{case.stem}.html", workers=0)
    return {"ready": len(ready), "unreached": unreached, "later": sorted(signatures() - ready)}


@pytest.fixture(scope="module")
def seen():
    with started("-m", "tests.cluster.test_compile", cwd=ROOT) as process:
        out, said = process.communicate(timeout=1500)
    assert process.returncode == 0, said
    return json.loads(out)


def test_it_reaches_every_kernel(seen):
    assert seen["ready"]
    assert seen["unreached"] == []


def test_later_studies_call_no_kernel_with_other_types(seen):
    assert seen["later"] == []


def test_another_process_finds_them_all_compiled(seen):
    run = pierfit("compile")
    assert run.returncode == 0, run.stderr
    assert "Compiling the kernels" not in run.stderr
    assert "Warning" not in run.stderr
    assert list(Path(run.stdout.strip().partition(" are in ")[2]).glob("*/*.nbc"))


def test_a_folder_that_cannot_keep_them_is_named(tmp_path):
    (file := tmp_path / "a file").touch()
    run = pierfit("compile", env={"PIERFIT_CACHE_DIR": str(file)})
    assert run.returncode == 1
    assert f"cannot be kept in {file}" in run.stderr


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        json.dump(compile_then_study(Path(scratch)), sys.stdout)
