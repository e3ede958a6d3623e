"""What the tests share: making piers and study files, running the command, and comparing with reference cases."""

import contextlib
import gc
import io
import json
import logging
import os
import re
import runpy
import subprocess
import sys
import tomllib
from pathlib import Path
from unittest import mock

import numpy as np
import pytest

from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import read_pier
from pierfit.studies.model import spaces
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.outcomes import outcome_of

CASES = Path(__file__).parent / "cases"
#: Studies whose optimum was once unsafe, unbuildable or not the optimum.
DESIGNS = Path(__file__).parent / "designs" / "inputs"


def case(name):
    """A reference case's study file, as a dict to change."""
    return tomllib.loads((CASES / f"{name}.toml").read_text(encoding="utf-8"))


def make_pier(row, **changes):
    """A validated pier. A change to None removes the key."""
    faults = []
    pier = read_pier({name: value for name, value in (row | changes).items() if value is not None}, "test", faults)
    if faults:
        raise InputError(faults)
    return pier


def synthetic_row(type_name, seed):
    keys = registry.pier_types()[type_name].synthetic(np.random.default_rng(seed))
    return {"id": f"{type_name}-{seed}", "type": type_name, **keys}


def checked(pier, method_name="existing", **design):
    """The outcome of one design, as ``check --json`` gives it."""
    method = registry.methods_for(pier.type_name)[method_name]
    axes = spaces.single_axes(method, pier, {name: [value] for name, value in design.items()})
    return outcome_of(method, pier, {name: axis.item() for name, axis in axes.items()}, PriceList())


def failing(outcome):
    return {check["name"] for check in outcome["checks"] if not check["ok"]}


def _toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_toml(str(name))} = {_toml(item)}" for name, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def write_study(path, study):
    path.write_text("".join(f"{name} = {_toml(value)}\n" for name, value in study.items()), encoding="utf-8")
    return path


def pierfit(*arguments, **options):
    """Run the command in a process of its own."""
    command = [sys.executable, "-m", "pierfit.studies", *map(str, arguments)]
    environment = os.environ | {"PYTHONUTF8": "1"} | options.pop("env", {})
    return subprocess.run(command, capture_output=True, env=environment, timeout=600, **{"encoding": "utf-8"} | options)


def one_core():
    """Under it a study that is not told its workers starts no Ray."""
    return mock.patch("pierfit.studies.jobs.workers.usable_workers", return_value=1)


def pierfit_here(*arguments, cwd=".", env=()):
    """Run the command in this process, and leave that as it was. It spares the seconds in which the kernels load."""
    out, errors, log, thresholds = io.StringIO(), io.StringIO(), logging.getLogger("pierfit"), gc.get_threshold()
    command, status, level = ["pierfit", *map(str, arguments)], 0, log.level
    with (
        mock.patch.object(sys, "argv", command),
        mock.patch.dict(os.environ, env),
        mock.patch.multiple(log, handlers=[], propagate=log.propagate),
        one_core(),
        contextlib.chdir(cwd),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(errors),
    ):
        try:
            runpy.run_module("pierfit.studies", run_name="__main__")
        except SystemExit as stop:
            status = stop.code or 0
        finally:
            gc.set_threshold(*thresholds)
            log.setLevel(level)
    return subprocess.CompletedProcess(command, status, out.getvalue(), errors.getvalue())


def needs(available, what):
    """Skip for want of a system package on a user's machine, but never in CI."""
    if not available:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


def opensees():
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):
        needs(False, "OpenSeesPy, with the system's BLAS and LAPACK (Debian: libblas3 liblapack3)")
    return ops


def bridge_rows(type_name, seed, count):
    """Made-up piers of one bridge: of one section, but each of its own height and load."""
    first, rng, rows = synthetic_row(type_name, seed), np.random.default_rng(seed), []
    for n in range(count):
        row, (height, load) = first | {"id": f"{first['id']}-P{n + 1}"}, rng.uniform(0.85, 1.15, 2).tolist()
        for name in row:
            if re.fullmatch(r"(stem_height|shear_span|cutoff\d_height)_mm", name):
                row[name] = round(row[name] * height / 50) * 50
            elif name == "free_length_m":
                row[name] = round(row[name] * height, 1)
            elif name in ("superstructure_kn", "pier_weight_kn", "base_axial_kn", "dead_load_kn"):
                row[name] = round(row[name] * (height if name == "pier_weight_kn" else load))
        rows.append(row | {"bridge": first["id"]})
    return rows
