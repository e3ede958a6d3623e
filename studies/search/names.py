"""Refuses objectives and bounds that name nothing, since a slip of the pen there would silently change the answer."""

import collections
import contextlib
from collections.abc import Iterator

import numpy as np

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.studies.model import spaces
from pierfit.studies.model.details import step_titles
from pierfit.studies.model.faults import Fault, unknown_key
from pierfit.studies.model.study import MARGIN, Settings, Study

#: The names of quantities take an evaluation to learn, which is made on so many piers of each type at most.
_EVALUATED = 8


def unknown_names(study: Study) -> list[Fault]:
    goals, file = study.settings.goals, str(study.path)
    wanted = [(f"{file}, objectives", o.name) for o in goals.objectives]
    wanted += [(f"{file}, [bounds]", name) for name in goals.bounds]
    known, seen = {"cost_yen", "utilization", MARGIN}, collections.Counter[str]()
    for pier in study.piers:
        if all(name in known for _, name in wanted):
            break
        seen[pier.type_name] += 1
        known.update(_numbers(pier, study.settings, evaluate=seen[pier.type_name] <= _EVALUATED))
    what = Text("number of these methods", "これらの工法の数値")
    return [unknown_key(place, name, sorted(known), what) for place, name in wanted if name not in known]


def _numbers(pier: Pier, settings: Settings, *, evaluate: bool) -> Iterator[str]:
    for method in spaces.retrofits(pier, settings):
        with contextlib.suppress(UnsolvableError):
            axes = spaces.axes_of(method, pier, spaces.given_for(method, settings))
            yield from (name for name, axis in axes.items() if np.issubdtype(axis.dtype, np.number))
            yield from step_titles(method, pier)
            if evaluate and spaces.size_of(axes):
                yield from method.evaluate(pier, {name: axis[:1] for name, axis in axes.items()}).all_values()
