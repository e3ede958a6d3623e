"""pierfit for programs. Each command of the command line is a function here; nothing else is public.

from pierfit import studies

results = studies.optimize("study.toml", "results.zarr")
print(results["cost_yen"].sum())
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pierfit.studies.checking import check
    from pierfit.studies.faults import InputError
    from pierfit.studies.optimizing import optimize
    from pierfit.studies.planning.command import plan
    from pierfit.studies.reports.exporting import export
    from pierfit.studies.reports.reporting import report
    from pierfit.studies.service.fetching import fetch
    from pierfit.studies.service.submitting import submit
    from pierfit.studies.service.watching import cancel, logs, status
    from pierfit.studies.spectral.command import spectra
    from pierfit.studies.starter import init
    from pierfit.studies.store.reading import open_results
    from pierfit.studies.sweeping import sweep
    from pierfit.studies.synthetic import synth

__all__ = [
    "InputError",
    "cancel",
    "check",
    "export",
    "fetch",
    "init",
    "logs",
    "open_results",
    "optimize",
    "plan",
    "report",
    "spectra",
    "status",
    "submit",
    "sweep",
    "synth",
]

# Imported on first use, so that `pierfit --help` does not wait for NumPy.
_HOMES = {
    "InputError": "faults",
    "cancel": "service.watching",
    "check": "checking",
    "export": "reports.exporting",
    "fetch": "service.fetching",
    "init": "starter",
    "logs": "service.watching",
    "open_results": "store.reading",
    "optimize": "optimizing",
    "plan": "planning.command",
    "report": "reports.reporting",
    "spectra": "spectral.command",
    "status": "service.watching",
    "submit": "service.submitting",
    "sweep": "sweeping",
    "synth": "synthetic",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
