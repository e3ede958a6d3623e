"""Makes piers and their parts with each distinct value validated once, where a model would go through all its keys.

It accepts what the model accepts, since no model has a validator of its own: what spans keys is in ``conflicts``.
"""

import functools
from collections.abc import Mapping, Sequence
from typing import Any, Generic, TypeVar

from pierfit.kernels.core.keys import Model, keys_of
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.studies.inputs.values import adapter

M = TypeVar("M", bound=Model)
_REMEMBERED = 4096
_set = object.__setattr__


@functools.cache
def _valid(model: type[Model], name: str, kind: type) -> dict[Any, Any]:
    """The values of a key that were met, each as validation left it."""
    return {}


@functools.cache
def _defaults(model: type[Model]) -> dict[str, Any]:
    return {name: field.default for name, field in model.model_fields.items()}


class Builder(Generic[M]):
    """For rows that give these ``keys``, each as its flat name, its name and the type of its value, and these parts."""

    def __init__(self, model: type[M], keys: Sequence[tuple[str, str, type]], groups: Sequence[str] = ()) -> None:
        self._model, self._defaults, declared = model, _defaults(model), keys_of(model)
        #: A figure needs only to lie in its range. Any other value is looked up.
        self._figures: list[tuple[str, str, float, float]] = []
        self._others: list[tuple[str, str, dict[Any, Any]]] = []
        for flat, name, kind in keys:
            key = declared[name]
            if kind is float and key.within and not key.validators and {*key.types} - {type(None)} == {float}:
                self._figures.append((flat, name, float(key.within[0]), float(key.within[1])))
            else:
                self._others.append((flat, name, _valid(model, name, kind)))
        #: Pydantic's set of the keys that were given. It is half of a pier's memory, unless piers share it.
        self.given = {*(name for _, name, _ in keys), *groups}
        #: Whether they have every key that is required, and none that holds more than a number or a text.
        self.is_whole = not any(Motion in declared[name].types for _, name, _ in keys) and all(
            name in self.given or not field.is_required() for name, field in model.model_fields.items()
        )

    def build(self, row: Mapping[str, Any], parts: Mapping[str, Any] | None = None) -> M:
        """Raises ValueError for a wrong value, and TypeError for one that cannot be remembered."""
        state = self._defaults.copy()
        for flat, name, low, high in self._figures:
            state[name] = value = row[flat]
            if not low <= value <= high:
                raise ValueError(name)
        for flat, name, valid in self._others:
            if (value := valid.get(raw := row[flat])) is None:
                value = adapter(self._model, name).validator.validate_python(raw)
                if len(valid) < _REMEMBERED:
                    valid[raw] = value
            state[name] = value
        if parts:
            state.update(parts)
        made = object.__new__(self._model)
        _set(made, "__dict__", state)
        _set(made, "__pydantic_fields_set__", self.given)
        _set(made, "__pydantic_extra__", None)
        _set(made, "__pydantic_private__", None)
        return made
