"""Design spaces: which methods a study tries on a pier, and over which values."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.keys import Pier, keys_of
from pierfit.kernels.core.method import EXISTING, Axes, Design, Designs, Method, UnsolvableError
from pierfit.kernels.methods import registry
from pierfit.studies.model.faults import Fault, InputError, wrong_value
from pierfit.studies.model.study import Given, Interval, Settings, Study


def named_methods(pier: Pier, settings: Settings) -> list[Method[Any]]:
    serving = registry.methods_for(pier.type_name)
    return [serving[name] for name in settings.methods if name in serving]


def retrofits(pier: Pier, settings: Settings) -> list[Method[Any]]:
    """Those that the study names or, if it names none, every ranked one that serves the pier."""
    if settings.methods:
        return [method for method in named_methods(pier, settings) if method.name != EXISTING]
    return [m for m in registry.methods_for(pier.type_name).values() if m.ranked and m.name != EXISTING]


def given_for(method: Method[Any], settings: Settings) -> Given:
    return settings.methods.get(method.name, {}).get(method.pier_model.type_name, {})


def axes_of(method: Method[Any], pier: Pier, given: Given) -> Axes:
    """Each variable's values: those given, else its catalogue, else its default. An interval shows as its two ends."""
    own = {name: np.array(choice) for name, choice in given.items()}
    catalogue, unused, axes = method.catalogue(pier, own), method.unused(pier, own), {}
    for name, key in keys_of(method.variables).items():
        default = None if key.field.is_required() else key.field.default
        values = own.get(name, catalogue.get(name, None if default is None else [default]))
        if values is not None and name not in unused:
            axes[name] = np.array(values, dtype=np.float64 if key.field.annotation in (float, float | None) else None)
    return axes


def size_of(axes: Axes) -> int:
    return math.prod(map(len, axes.values()))


def one_design(design: Design) -> Designs:
    return {name: np.array(value) for name, value in design.items()}


def listed(designs: Sequence[Design]) -> Designs:
    return {name: np.array([design[name] for design in designs]) for name in designs[0]}


def designs_at(axes: Axes, flat_indices: Any) -> list[Design]:
    """The designs at these places of the grid."""
    positions = np.unravel_index(flat_indices, tuple(map(len, axes.values())))
    columns = [axis[position].tolist() for axis, position in zip(axes.values(), positions, strict=True)]
    return [dict(zip(axes, row, strict=True)) for row in zip(*columns, strict=True)]


def single_axes(method: Method[Any], pier: Pier, given: Given) -> Axes:
    """As `axes_of`, but a variable left out takes its own default before its catalogue."""
    keys = keys_of(method.variables)
    defaults = {name: [key.field.default] for name, key in keys.items() if not key.field.is_required()}
    return axes_of(method, pier, {name: value for name, value in defaults.items() if value != [None]} | dict(given))


def refuse_bad_spaces(study: Study, *, single: bool = False, continuous: bool = False) -> None:
    """Raise `InputError` if a named method cannot take what the study gives it, on some pier.

    With ``single``, each space must be one design. Without ``continuous``, a range must have a step.
    """
    faults = []
    for name, by_type in study.settings.methods.items():
        for variable, choice in (item for given in by_type.values() for item in given.items()):
            setting = any(_is_setting(name, type_name, variable) for type_name in by_type)
            if isinstance(choice, Interval) and (setting or not continuous) and not single:
                shown = f"{{ from = {choice.low:g}, to = {choice.high:g} }}"
                expected = "one value: it is a setting" if setting else "a step too, unless Optuna is to search it"
                faults.append(Fault(f"{study.path}, [methods.{name}]", f"{variable} = {shown}; expected {expected}"))
    for pier in study.piers:
        for method in named_methods(pier, study.settings):
            if method.name not in pier.excluded_methods:
                faults += _faults(study, method, pier, single)
    if faults:
        raise InputError(faults)


def _is_setting(method_name: str, type_name: str, variable: str) -> bool:
    key = keys_of(registry.methods_for(type_name)[method_name].variables).get(variable)
    return key is not None and key.setting


def _faults(study: Study, method: Method[Any], pier: Pier, single: bool) -> Iterator[Fault]:
    place, given = f"{study.path}, [methods.{method.name}]", given_for(method, study.settings)
    try:
        axes = single_axes(method, pier, given) if single else axes_of(method, pier, given)
        conflicts = list(method.conflicts(pier, axes)) if size_of(axes) else []
    except UnsolvableError:
        return  # not bad input: the pier will get the status "error"
    yield from (wrong_value(f'{place}, pier "{pier.id}"', *conflict) for conflict in conflicts)
    for name, axis in axes.items():
        if single and len(axis) != 1:
            shown = f"{len(axis)} values" if name in given else None
            expected = "one value, since check takes one design (sweep and optimize take many)"
            yield wrong_value(place, name, shown, expected)


def resolved(settings: Settings) -> Mapping[str, Any]:
    """The methods as a study file would spell them, for the store."""

    def plain(choice: Any) -> Any:
        return {"from": choice.low, "to": choice.high} if isinstance(choice, Interval) else choice

    return {
        name: {variable: plain(choice) for given in by_type.values() for variable, choice in given.items()}
        for name, by_type in settings.methods.items()
    }
