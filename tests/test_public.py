"""What programs may rely on. A later version may add to these lists, and never take from them or reorder them."""

import inspect

import pytest

from pierfit import studies

RUN = "workers address overwrite progress"
#: By function: its positional parameters, and those that are given by name.
SIGNATURES = {
    "cancel": ("job", "address"),
    "check": ("study output", f"piers lang {RUN}"),
    "export": ("store output", "table lang overwrite"),
    "fetch": ("job output", "address wait overwrite"),
    "init": ("folder", "lang"),
    "logs": ("job", "address follow"),
    "open_results": ("store", ""),
    "optimize": ("study output", f"search trials seed reuse {RUN}"),
    "plan": ("store budget", "years first_year importance benefit together columns carry_over gap time_limit_s save"),
    "report": ("store output", "piers lang overwrite"),
    "spectra": ("study output", RUN),
    "status": ("job", "address"),
    "submit": ("study output", "address kind overwrite reuse"),
    "sweep": ("study output", f"reuse max_designs batch_designs {RUN}"),
    "synth": ("output", "piers pier_type seed overwrite"),
}


def test_nothing_is_exported_by_accident():
    assert sorted(studies.__all__) == ["InputError", *SIGNATURES]


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_function_keeps_its_parameters(name):
    positional, named = (names.split() for names in SIGNATURES[name])
    parameters = inspect.signature(getattr(studies, name)).parameters
    assert list(parameters)[: len(positional)] == positional
    assert set(named) <= set(parameters)
