"""Checks one value against a declared key, and says in plain words what was expected."""

import functools
from typing import Annotated, Any

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from pierfit.kernels.core.keys import Key, Model, keys_of
from pierfit.kernels.core.units import unit_of
from pierfit.studies.model.faults import Fault, wrong_value


def expectation(key: Key, error: ErrorDetails | None = None) -> str:
    context = (error.get("ctx") or {}) if error else {}
    if "error" in context:
        return str(context["error"])
    if "expected" in context:
        return f"one of {context['expected']}".replace("'", "")
    if key.within is None:
        return f"text: {key.title.en}" if error and error["type"] == "string_type" else key.title.en
    number = "a whole number" if error and error["type"].startswith("int_") else "a number"
    unit = "" if unit_of(key.name) == "1" else f" {unit_of(key.name)}"
    slip = "; is it in another unit?" if unit and error and error["type"].endswith("_equal") else ""
    return f"{number} from {key.within[0]:,.12g} to {key.within[1]:,.12g}{unit} ({key.title.en}){slip}"


def is_stray_boolean(key: Key, value: Any) -> bool:
    """Pydantic would read ``true`` as the number 1."""
    return isinstance(value, bool) and key.within is not None


@functools.cache
def _adapter(model: type[Model], name: str) -> TypeAdapter[Any]:
    field = model.model_fields[name]
    annotation: Any = Annotated[(field.annotation, *field.metadata)] if field.metadata else field.annotation
    return TypeAdapter(annotation, config={"allow_inf_nan": False})


def read_value(model: type[Model], name: str, raw: Any, place: str, faults: list[Fault]) -> Any:
    """The value as the kernels take it, or None with a fault added."""
    key, error = keys_of(model)[name], None
    try:
        if not is_stray_boolean(key, raw):
            return _adapter(model, name).validate_python(raw)
    except ValidationError as invalid:
        error = invalid.errors()[0]
    faults.append(wrong_value(place, name, raw, expectation(key, error)))
    return None
