"""Everything that users can rely on, found by running the product and laid out as plain data."""

import contextlib
import copy
import csv
import http.server
import importlib
import inspect
import json
import math
import pkgutil
import re
import shutil
import threading
from collections import defaultdict
from pathlib import Path

import openpyxl
import xarray as xr

from pierfit import studies
from pierfit.kernels.core.keys import Model, keys_of, parts_of
from pierfit.kernels.methods import registry
from pierfit.studies.model.language import language
from tests.support import pierfit_here

FOLDER = Path(__file__).parent
#: The tables that a model declares, each known by a key that no other has.
TABLES = {
    "spectra": "hinge_height_ratio",
    "motion from a file": "component",
    "synthetic motion": "seed",
    "boring": "boring_offset_m",
    "table of a boring": "bottom_m top_m",
}
_JOB = {
    "submission_id": "pierfit-1",
    "status": "RUNNING",
    "start_time": 0,
    "metadata": {f"pierfit_{name}": "1" for name in ("kind", "source", "output", "unit", "total")},
}


def command(*arguments):
    run = pierfit_here(*arguments)
    return run.returncode, run.stdout


def printed(*arguments):
    status, text = command(*arguments, "--json")
    assert status == 0, text
    return json.loads(text)


class _JobsApi(http.server.BaseHTTPRequestHandler):
    """A cluster with one running job, which fails when it is asked about any other."""

    def do_GET(self):
        known = {"jobs": [_JOB], "pierfit-1": _JOB, "logs": {"logs": ""}}.get(self.path.strip("/").split("/")[-1])
        self.send_response(200 if known else 500)
        self.end_headers()
        self.wfile.write(json.dumps(known).encode())

    def log_message(self, *arguments):
        pass


@contextlib.contextmanager
def jobs_api():
    with http.server.HTTPServer(("127.0.0.1", 0), _JobsApi) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def copy_inputs(folder):
    for path in (*FOLDER.glob("*.toml"), *FOLDER.glob("*.csv")):
        shutil.copy(path, folder)
    (folder / "sine.txt").write_text("".join(f"{300 * math.sin(n / 5):.3f}\n" for n in range(500)))


def _given(**fields):
    return {name: value for name, value in fields.items() if value is not None and value not in ([], {})}


def functions():
    found = {}
    for name in (name for name in studies.__all__ if name != "InputError"):
        parameters = inspect.signature(getattr(studies, name)).parameters.values()
        found[name] = {"in_order": [one.name for one in parameters if one.kind is one.POSITIONAL_OR_KEYWORD]}
        for one in parameters:
            if one.kind is one.VAR_KEYWORD:
                found[name]["takes_other_options"] = True
            elif one.kind is not one.POSITIONAL_ONLY:
                default = one.default or language() if one.name == "lang" else one.default  # None follows the setting
                found[name][one.name] = {"required": True} if default is one.empty else {"default": repr(default)}
    return found


def _entries(text, heading):
    """The entries of one part of a help text, each on one line."""
    part = text.partition(f"\n{heading}:\n")[2].partition("\n\n")[0]
    return [re.sub(r"\s*\n\s+", "  ", entry).strip() for entry in re.split(r"\n(?=  \S)", part) if entry]


def _parameters(text):
    found = {}
    for n, entry in enumerate(_entries(text, "Arguments"), 1):
        found[f"argument {n}"] = _given(required="[required]" in entry or None)
    for entry in _entries(text, "Options"):
        words = entry.partition("  ")[0].replace(", ", " ").split()
        flag, *others = sorted((word for word in words if word.startswith("-")), key=len, reverse=True)
        default = re.search(r"\[default:\s+([^];]+)", entry)
        choices = re.fullmatch(r"[<\[]?(\w+(\|\w+)+)[>\]]?", words[-1])
        found[flag] = _given(
            required="[required]" in entry or None,
            also=others,
            takes_a_value=not words[-1].startswith("-"),
            default=default and default[1],
            choices=choices and choices[1].split("|"),
        )
    return found


def commands():
    """As ``--help`` shows them."""
    text = command("--help")[1]
    names = [entry.split()[0] for entry in _entries(text, "Commands")]
    return {"pierfit": _parameters(text)} | {name: _parameters(command(name, "--help")[1]) for name in names}


def _keys(model):
    found = {}
    for name, key in keys_of(model).items():
        required = key.field.is_required()
        kinds = {one.__name__ for one in key.types if one in (int, float, str)}
        found[name] = _given(
            ja=key.title.ja,
            takes=sorted(kinds | {"int"} if "float" in kinds else kinds),
            required=required or None,
            default=None if required or key.field.default == () else key.field.default,
            range=key.within and list(key.within),
            choices=[one for one in key.types if isinstance(one, str)],
            ja_choices=key.ja_values,
        )
    return found


def _models(model=Model):
    for child in model.__subclasses__():
        yield child
        yield from _models(child)


def keys():
    found = {}
    for name, kind in registry.pier_types().items():
        found[name] = _keys(kind.model)
        found |= {f"{name} {prefix}N": _keys(group.model) for prefix, group in parts_of(kind.model).items()}
    for method in registry.all_methods():
        found[f"{method.name} on {method.pier_model.type_name}"] = _keys(method.variables)
    for module in pkgutil.walk_packages(studies.__path__, f"{studies.__name__}."):
        if ".inputs." in module.name or "spectra" in module.name:
            importlib.import_module(module.name)
    for title, names in TABLES.items():
        found[title] = _keys(next(model for model in _models() if set(names.split()) <= set(model.model_fields)))
    return found


def japanese_names():
    return {
        name: {"type": [kind.title.ja, *kind.ja_names]}
        | {prefix: group.title.ja for prefix, group in parts_of(kind.model).items()}
        for name, kind in registry.pier_types().items()
    }


def prices():
    return {
        name: _given(default=None if callable(price.placeholder) else price.placeholder, by_kind=price.kind and True)
        for name, price in registry.prices().items()
    }


def _paths(value, path=""):
    """Each name in some JSON, with what it holds. The names of values, variables and checks are listed apart."""
    if isinstance(value, dict):
        for name, item in value.items():
            yield f"{path}.{name}".lstrip("."), item
            if name not in ("values", "design", "failures_by_check") or not isinstance(item, dict):
                yield from _paths(item, f"{path}.{name}")
    elif isinstance(value, list):
        for item in value:
            yield from _paths(item, path and f"{path}[]")


def json_names(value):
    kinds = {bool: "flags", int: "numbers", float: "numbers", str: "texts", list: "lists", dict: "objects"}
    found, pairs = defaultdict(set), list(_paths(value))
    for path, item in pairs:
        if item is not None:
            found[kinds[type(item)]].add(path)
    found["any"] = {path for path, _ in pairs}
    return {kind: sorted(paths) for kind, paths in sorted(found.items())}


def result_names(outcomes, inventory):
    with inventory.open(encoding="utf-8") as file:
        types = {row["id"]: row["type"] for row in csv.DictReader(file)}
    found = defaultdict(lambda: defaultdict(set))
    for outcome in outcomes:
        own = found[f"{outcome['method']} on {types[outcome['pier']]}"]
        own["values"] |= set(outcome["values"])
        own["design"] |= set(outcome["design"])
        own["bill"] |= {line["name"] for line in outcome["bill"]}
        for check in outcome["checks"]:
            own[f"checks in {check['unit']}"].add(check["name"])
    return {name: {kind: sorted(names) for kind, names in own.items() if names} for name, own in found.items()}


def layout(tree):
    """By group: its attributes, and its variables by kind, dimensions and unit, and by their other attributes."""
    found = {}
    for node in tree.subtree:
        own = found[node.path] = defaultdict(list, attributes=sorted(node.attrs))
        for name, array in sorted(node.to_dataset(inherit=False).variables.items()):
            kind = {"f": "float", "i": "integer", "u": "integer", "b": "flag"}.get(array.dtype.kind, "text")
            unit = f" in {array.attrs['units']}" if "units" in array.attrs else ""
            own[f"{kind}({', '.join(array.dims)}){unit}"].append(name)
            for attribute in array.attrs.keys() - {"units", "long_name"}:
                own[f"with {attribute}"].append(name)
        if all("long_name" in array.attrs for array in node.data_vars.values()):
            own["long_names"] = True
    return {path: dict(sorted(own.items())) for path, own in found.items()}


def exported(store):
    """The headings of each sheet of the workbook of plain data, and the names that ``--table`` takes."""
    studies.export(store, path := store.with_suffix(".xlsx"), table="all")
    sheets = {sheet.title: next(sheet.values) for sheet in openpyxl.load_workbook(path).worksheets[1:]}
    try:
        studies.export(store, store.with_suffix(".csv"), table="?")
    except studies.InputError as error:
        tables = str(error).rpartition("expected one of ")[2].split(", ")
    return {"--table": tables} | {title: [one for one in headings if one] for title, headings in sheets.items()}


def surface(folder):
    """Runs one small study of each kind in ``folder``, and leaves the stores there."""
    copy_inputs(folder)
    stores = {name: folder / f"{name}.zarr" for name in ("designs", "tradeoffs", "sweep", "spectra")}
    here = "--workers", 0
    shown = {"check": printed("check", folder / "designs.toml", *here)}
    shown["check --inputs"] = printed("check", folder / "every-key.toml", "--inputs")
    for name in ("designs", "tradeoffs"):
        shown[f"optimize {name}"] = printed("optimize", folder / f"{name}.toml", "-o", stores[name], *here)
    shown["plan"] = printed("plan", stores["designs"], "--budget", "30M", "--years", 2, "--importance", "traffic")
    statuses = {
        name: command(name, folder / f"{name}.toml", "-o", stores[name], *here)[0] for name in ("sweep", "spectra")
    }
    statuses["piers that fail"] = command("check", folder / "two-piers.csv", *here)[0]
    statuses["bad input"] = command("check", folder / "boring.csv")[0]
    statuses["unknown flag"] = command("check", folder / "two-piers.csv", "--no-such-flag")[0]
    with jobs_api() as address:
        shown["status"] = printed("status", "--address", address)
        statuses["a cluster that fails"] = command("status", "pierfit-2", "--address", address)[0]
    trees = {name: xr.open_datatree(store, engine="zarr") for name, store in stores.items()}
    trees["check"] = studies.check(folder / "designs.toml", workers=0)
    settings = {name: copy.deepcopy(trees[name].attrs["settings"]) for name in ("designs", "spectra")}
    del settings["designs"]["methods"]
    return {
        "functions": functions(),
        "commands": commands(),
        "exit_statuses": statuses,
        "keys": keys(),
        "japanese_names": japanese_names(),
        "prices": prices(),
        "settings": settings,
        "json": {name: json_names(value) for name, value in shown.items()},
        "results": result_names(shown["check"], folder / "piers.csv"),
        "exports": {name: exported(store) for name, store in stores.items()},
        "stores": {f"{name} {path}": own for name, tree in trees.items() for path, own in layout(tree).items()},
    }
