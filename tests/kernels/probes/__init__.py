"""Piers and designs on which the constants bite. Each module here has ``PROBES``, each a function of a rule book."""

import numpy as np

from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from tests.support import case, make_pier, synthetic_row


def probe(row, method_name="existing", design=None, **changes):
    """The numbers of one design, and its method's catalogue. A variable left out takes the middle of that.

    The words of warnings and formulas are no part of it: a constant that only they showed would be idle.
    """
    pier = make_pier(row, **changes)
    method = registry.methods_for(pier.type_name)[method_name]

    def numbers(book):
        try:
            axes = spaces.axes_of(method, pier.under(book), {})
            chosen = {
                name: axis[len(axis) // 2] for name, axis in spaces.axes_of(method, pier, {}).items() if len(axis)
            }
            found = method.evaluate(pier.under(book), spaces.one_design(chosen | (design or {})))
        except UnsolvableError:
            return "unsolvable"
        checks = [(check.demand, check.capacity) for check in found.checks if check.applies]
        flags = [bool(notice.when) for notice in found.notices]
        return np.array(list(found.all_values().values())), np.array(checks), flags, [a.tolist() for a in axes.values()]

    return numbers


def case_probe(name, design=None, **changes):
    """The same for a reference case, with its own design."""
    study = case(name)
    [(method_name, given)] = study.get("methods", {"existing": {}}).items()
    return probe(study["pier"][0], method_name, given | (design or {}), **changes)


def synthetic_probes(type_name, seeds):
    return [probe(synthetic_row(type_name, seed), name) for seed in seeds for name in registry.methods_for(type_name)]
