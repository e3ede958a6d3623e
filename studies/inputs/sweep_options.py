"""Reads ``[sweep]``: which values to keep, and which of the piers' own keys to vary."""

from collections.abc import Mapping
from typing import Any

from pierfit.kernels.core.keys import locate
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import all_flat_names
from pierfit.studies.inputs.variables import read_choice
from pierfit.studies.model.faults import Fault, unknown_key, wrong_value
from pierfit.studies.model.study import Interval, SweepOptions


def read_sweep_options(raw: Mapping[str, Any], types: set[str], file: str, faults: list[Fault]) -> SweepOptions:
    place = f"{file}, [sweep]"
    faults += [unknown_key(place, name, ("keep", "pier")) for name in raw if name not in ("keep", "pier")]
    keep, table = raw.get("keep"), raw.get("pier", {})
    if keep is not None and not (isinstance(keep, list) and all(isinstance(name, str) for name in keep)):
        faults.append(wrong_value(place, "keep", keep, 'a list of the names of values: ["concrete_m3"]'))
    if not isinstance(table, dict):
        faults.append(wrong_value(place, "pier", table, "a table of a pier's keys"))
        table = {}
    place, varied = f"{file}, [sweep.pier]", {}
    models = [kind.model for name, kind in registry.pier_types().items() if name in types or not types]
    for name, values in table.items():
        having = [(model, located) for model in models if (located := locate(model, name))]
        if not having or name == "id":
            faults.append(unknown_key(place, name, all_flat_names(), "key for these piers"))
            continue
        model, (key, group, _) = having[0]
        choice = read_choice(group.model if group else model, key.name, values, place, faults)
        if isinstance(choice, Interval):
            faults.append(wrong_value(place, name, values, "a range with a step"))
        elif choice:
            varied[name] = choice
    return SweepOptions(keep, varied)
