"""Plans the grid of each method in a sweep, and its cut into chunks."""

import functools
import math
from typing import Any

from pierfit.kernels.core.keys import Pier, keys_of
from pierfit.kernels.core.method import EXISTING, Method, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import variants
from pierfit.studies.model import spaces
from pierfit.studies.model.blocks import block_shape
from pierfit.studies.model.faults import Fault, InputError, refuse
from pierfit.studies.model.study import Settings, Study
from pierfit.studies.store.groups import group_attributes
from pierfit.studies.store.sweeps import Grid

_LONGEST_BATCH_S = 1.0
_BATCH_S = 0.3


def swept_methods(pier: Pier, settings: Settings) -> list[Method[Any]]:
    """Its own design's, or those named. With none: the pier as it stands if its keys vary, else all that are ranked."""
    methods = spaces.named_methods(pier, settings := spaces.as_chosen(settings, pier))
    if not settings.methods:
        existing = registry.methods_for(pier.type_name)[EXISTING]
        methods = [existing] if settings.sweep.pier else spaces.retrofits(pier, settings)
    return [method for method in methods if method.name not in pier.excluded_methods]


class GridPlan:
    """Gathers the values that one method takes over all piers."""

    def __init__(self, method: Method[Any], pier: Pier) -> None:
        self.method, self._sample = method, pier
        self.served: set[int] = set()
        self.values: dict[str, dict[Any, None]] = {}
        self.titles: dict[str, str] = {}
        self.seconds = 0.0

    def add(self, index: int, method: Method[Any], pier: Pier, settings: Settings) -> None:
        self.served.add(index)
        try:
            axes = spaces.axes_of(method, pier, spaces.given_for(method, spaces.as_chosen(settings, pier)))
        except UnsolvableError:
            return  # the batch will meet it again, and record it
        for name, axis in axes.items():
            self.values.setdefault(name, {}).update(dict.fromkeys(axis.tolist()))
            self.titles[name] = keys_of(method.variables)[name].title.en
        self.seconds += method.seconds(pier, spaces.size_of(axes))

    def grid(self, study: Study, batch_designs: int) -> Grid:
        values = {
            name: list(v) if isinstance(next(iter(v)), str) else sorted(v) for name, v in self.values.items() if v
        }
        variables = {name: axis for name, axis in values.items() if len(axis) > 1}
        fixed = {name: axis[0] for name, axis in values.items() if len(axis) == 1}
        seconds = functools.partial(self.method.seconds, self._sample)
        inner_shape = tuple(map(len, variables.values()))
        longest_s = max(_LONGEST_BATCH_S, 1.1 * seconds(1))  # what the designs share must not be done again for each
        inner = block_shape(inner_shape, lambda n: n <= batch_designs and seconds(n) <= longest_s)
        each, pier_keys = math.prod(inner), study.settings.sweep.pier
        outer = block_shape(
            (len(study.piers), *map(len, pier_keys.values())),
            lambda n: inner == inner_shape and n * each <= batch_designs and n * seconds(each) <= _BATCH_S,
        )
        attrs = group_attributes(self.method) | {"fixed": fixed}
        return Grid(self.method.name, len(study.piers), pier_keys, variables, (*outer, *inner), attrs, self.titles)


def plan_grids(study: Study) -> list[GridPlan]:
    plans: dict[str, GridPlan] = {}
    faults: list[Fault] = []
    for index, pier in enumerate(study.piers):
        try:
            for changed in variants(pier, study.settings.sweep.pier, f"{study.path}, [sweep.pier]"):
                for method in swept_methods(pier, study.settings):
                    plans.setdefault(method.name, GridPlan(method, pier)).add(index, method, changed, study.settings)
        except InputError as error:
            faults += error.faults
    if not plans and not faults:
        raise refuse(
            study.path,
            Text(
                "none of its methods serves any of its piers, so there is nothing to sweep",
                "どの工法もどの橋脚にも適用できないため、全数計算の対象がない。",
            ),
        )
    if faults:
        raise InputError(faults)
    return list(plans.values())
