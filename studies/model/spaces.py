"""Design spaces: which methods a study tries on a pier, and over which values."""

import dataclasses
import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.keys import Pier, keys_of
from pierfit.kernels.core.method import EXISTING, Axes, Design, Designs, Method, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.model.elsewhere import ELSEWHERE, OTHER
from pierfit.studies.model.faults import Fault, InputError, wrong_value
from pierfit.studies.model.mentions import mention
from pierfit.studies.model.study import Chosen, Given, Interval, Settings, Study
from pierfit.studies.model.titles import all_called


def method_named(pier: Pier, name: str) -> Method[Any]:
    return ELSEWHERE if name == OTHER else registry.methods_for(pier.type_name)[name]


def with_choice(settings: Settings, pier: Pier, choice: Chosen) -> Settings:
    """The settings of a study that names that method alone. What the choice leaves out is as ``[methods]`` has it."""
    given = {**settings.methods.get(choice.method, {}).get(pier.type_name, {}), **choice.given}
    return dataclasses.replace(settings, methods={choice.method: {pier.type_name: given}}, designs={})


def as_chosen(settings: Settings, pier: Pier) -> Settings:
    """The same for the pier's own design, if it has one."""
    return with_choice(settings, pier, settings.designs[pier.id]) if pier.id in settings.designs else settings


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
    own = {name: np.array(choice) for name, choice in given.items() if name in keys_of(method.variables)}
    catalogue, unused, axes = method.catalogue(pier, own), method.unused(pier, own), {}
    for name, key in keys_of(method.variables).items():
        default = key.default_in(pier.book)
        values = own.get(name, catalogue.get(name, None if default is None else [default]))
        if values is not None and name not in unused:
            axes[name] = np.array(values, dtype=np.float64 if key.field.annotation in (float, float | None) else None)
    return axes


def lacking(method: Method[Any], settings: Settings, axes: Collection[str], others: Iterable[str] = ()) -> list[str]:
    """The variables that the study gives the method, and any ``others``, which it does not have on this pier."""
    given = (name for own in settings.methods.get(method.name, {}).values() for name in own)
    return [name for name in dict.fromkeys([*given, *others]) if name not in axes]


def lack_warnings(method: Method[Any], names: Sequence[str]) -> list[Text]:
    en = f"On this pier {method.name} has no {', '.join(names)}, so values for that change nothing."
    titles = all_called(names, method=method.name).ja
    ja = f"この橋脚の{method.title.ja}には{titles}がないため、その値は結果に影響しない。"
    return [Text(en, ja)] if names else []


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
    defaults = {name: [key.default_in(pier.book)] for name, key in keys.items()}
    return axes_of(method, pier, {name: value for name, value in defaults.items() if value != [None]} | dict(given))


def refuse_bad_spaces(study: Study, *, single: bool = False, continuous: bool = False) -> None:
    """Raise `InputError` if a named method cannot take what the study gives it, on some pier.

    With ``single``, each space must be one design. Without ``continuous``, a range must have a step.
    """
    faults: list[Fault] = []
    for name, by_type in study.settings.methods.items() if not single else ():
        for type_name, given in by_type.items():
            faults += _intervals(f"{study.path}, [methods.{name}]", type_name, name, given, continuous)
    for pier in study.piers:
        chosen = pier.id in study.settings.designs
        for method in named_methods(pier, study.settings) if not (chosen and (single or not continuous)) else ():
            if method.name not in pier.excluded_methods:
                faults += _faults(f"{study.path}, [methods.{method.name}]", study.settings, method, pier, single)
        if chosen:
            own, place = as_chosen(study.settings, pier), f'{study.path}, [design."{pier.id}"]'
            for method in named_methods(pier, own):
                faults += _intervals(place, pier.type_name, method.name, given_for(method, own), continuous or single)
                faults += _faults(place, own, method, pier, False)
    if faults:
        raise InputError(faults)


def _intervals(place: str, type_name: str, method_name: str, given: Given, continuous: bool) -> Iterator[Fault]:
    keys = keys_of(registry.methods_for(type_name)[method_name].variables)
    for variable, choice in given.items():
        if isinstance(choice, Interval) and (
            (setting := variable in keys and keys[variable].setting) or not continuous
        ):
            expected = (
                Text("one value: it is a setting", "1個の値。これは設定値であり、探索の対象ではない。")
                if setting
                else Text(
                    "a step too, unless Optuna is to search it",
                    "刻み（`step`）のある範囲。刻みを省けるのは Optuna で探索する場合だけである。",
                )
            )
            typed = f"{{ from = {choice.low:g}, to = {choice.high:g} }}"
            named = mention(variable, registry.methods_for(type_name)[method_name].variables)
            yield wrong_value(place, variable, Text(typed, f"`{typed}`"), expected, named)


def _faults(place: str, settings: Settings, method: Method[Any], pier: Pier, single: bool) -> Iterator[Fault]:
    given = given_for(method, settings)
    try:
        axes = single_axes(method, pier, given) if single else axes_of(method, pier, given)
        conflicts = list(method.conflicts(pier, axes)) if size_of(axes) else []
    except UnsolvableError:
        return  # not bad input: the pier will get the status "error"
    for conflict in conflicts:
        yield wrong_value(f'{place}, pier "{pier.id}"', *conflict, mention(conflict.key, method.variables))
    for name, axis in axes.items():
        if single and len(axis) != 1:
            shown = Text('"{} values"', "（{} 個）").format(len(axis)) if name in given else None
            expected = Text(
                "one value, since check takes one design (sweep and optimize take many)",
                "1個の値。`check` が照査するのは1案だけである。複数の案には `sweep` か `optimize` を用いる。",
            )
            yield wrong_value(place, name, shown, expected, mention(name, method.variables))


def _spelt(given: Given) -> dict[str, Any]:
    return {
        name: {"from": one.low, "to": one.high} if isinstance(one, Interval) else one for name, one in given.items()
    }


def resolved(settings: Settings) -> Mapping[str, Any]:
    """The methods as a study file would spell them, for the store."""
    return {
        name: {variable: choice for given in by_type.values() for variable, choice in _spelt(given).items()}
        for name, by_type in settings.methods.items()
    }


def resolved_choices(settings: Settings) -> Mapping[str, Any]:
    """The same of ``design`` and ``same_design``, where the study has them."""
    designs = {pier: {"method": one.method, **_spelt(one.given)} for pier, one in settings.designs.items()}
    return {name: value for name, value in (("design", designs), ("same_design", settings.same_design)) if value}
