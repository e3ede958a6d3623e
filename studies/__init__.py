"""pierfit for programs. Each command of the command line is a function here; nothing else is public.

from pierfit import studies

results = studies.optimize("study.toml", "results.zarr")
print(results["cost_yen"].sum())
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pierfit.studies.api.cancel import cancel
    from pierfit.studies.api.check import check
    from pierfit.studies.api.compare import compare
    from pierfit.studies.api.export import export
    from pierfit.studies.api.fetch import fetch
    from pierfit.studies.api.init import init
    from pierfit.studies.api.logs import logs
    from pierfit.studies.api.open_results import open_results
    from pierfit.studies.api.optimize import optimize
    from pierfit.studies.api.plan import plan
    from pierfit.studies.api.report import report
    from pierfit.studies.api.rules import rules
    from pierfit.studies.api.spectra import spectra
    from pierfit.studies.api.status import status
    from pierfit.studies.api.submit import submit
    from pierfit.studies.api.sweep import sweep
    from pierfit.studies.api.synth import synth
    from pierfit.studies.model.faults import InputError

__all__ = [
    "InputError",
    "cancel",
    "check",
    "compare",
    "export",
    "fetch",
    "init",
    "logs",
    "open_results",
    "optimize",
    "plan",
    "report",
    "rules",
    "spectra",
    "status",
    "submit",
    "sweep",
    "synth",
]


def __dir__() -> list[str]:
    return [*__all__, *(name for name in globals() if name.startswith("__"))]


def __getattr__(name: str) -> Any:
    """Imported on first use, so that `pierfit --help` does not wait for NumPy."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    home = "model.faults" if name == "InputError" else f"api.{name}"
    return getattr(importlib.import_module(f"{__name__}.{home}"), name)
