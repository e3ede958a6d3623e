"""Writes the pages that come from the code: ``python docs/generate.py``. A test keeps them current."""

import json
import tempfile
import tomllib
import typing
from pathlib import Path

from pierfit import studies
from pierfit.kernels.core.keys import Pier, keys_of, parts_of
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.headings import row_keys
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.model.standings import as_json

if __package__:
    from docs import column_tests
else:  # run as a script
    import column_tests

DOCS = Path(__file__).parent
CASES = DOCS.parent / "tests" / "cases"
GENERATED = "<!-- Written by docs/generate.py. Do not edit. -->"
COMPUTED = ("independent", "OpenSeesPy")


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def shown(value):
    return f"{value:,.10g}" if isinstance(value, int | float) else str(value)


def choices(annotation):
    if typing.get_origin(annotation) is typing.Literal:
        return list(typing.get_args(annotation))
    return [choice for part in typing.get_args(annotation) for choice in choices(part)]


def key_row(key, prefix="", ja_prefix=""):
    default = (
        "required" if key.field.is_required() else "" if key.field.default in (None, ()) else shown(key.field.default)
    )
    allowed = ", ".join(map(str, choices(key.field.annotation))) or " to ".join(map(shown, key.within or ()))
    return [f"`{prefix}{key.name}`", ja_prefix + key.title.ja, key.title.en, allowed, default]


def key_table(model, keys):
    rows = [key_row(key) for key in keys]
    for prefix, group in parts_of(model).items():
        rows += [key_row(key, f"{prefix}N_", f"{group.title.ja}N") for key in keys_of(group.model).values()]
    return table(["Key", "Japanese", "Meaning", "Allowed", "Default"], rows)


def variable_table(method):
    examples = read_study(DOCS.parent / "studies" / "inputs" / "examples" / "piers.csv").piers
    pier = next(pier for pier in examples if isinstance(pier, method.pier_model))
    axes, rows = spaces.axes_of(method, pier, {}), []
    for name, key in keys_of(method.variables).items():
        values = [shown(value) for value in axes[name].tolist()] if name in axes else []
        catalogue = values if len(values) < 8 else [*values[:2], "...", values[-1]]
        *about, default = key_row(key)
        rows.append([*about, "" if default == "required" else default, "; ".join(catalogue)])
    return table(["Variable", "Japanese", "Meaning", "Allowed", "Default", f"Catalogue for {pier.id}"], rows)


def keys_page():
    parts = [
        "# Keys and variables",
        GENERATED,
        "A quantity's name ends in its unit. A value outside the allowed range is taken for a slip of the unit and\n"
        "refused. A key with an empty default may be left out; its meaning says in brackets what then holds.\n"
        "N numbers a repeated part from 1. [Inputs](inputs.md) describes the files that hold these.",
        "## Every pier",
        f"`type` is one of {', '.join(f'`{name}`' for name in registry.pier_types())}.",
        key_table(Pier, keys_of(Pier).values()),
    ]
    for name, kind in registry.pier_types().items():
        own = [key for key in row_keys(name).values() if key.name not in ("type", *keys_of(Pier))]
        parts += [f"## `{name}`: {kind.title.en} ({kind.title.ja})", key_table(kind.model, own)]
        for method in registry.methods_for(name).values():
            if method.name != EXISTING:
                parts += [f"### `[methods.{method.name}]` on `{name}`: {method.title.en} ({method.title.ja})"]
                parts += [variable_table(method)]
    rows = []
    for name, price in registry.prices().items():
        users = dict.fromkeys(method.name for method in registry.all_methods() if price in method.prices)
        placeholder = "by kind" if callable(price.placeholder) else shown(price.placeholder)
        rows.append([f"`{name}`", price.title.en, placeholder, "yes" if price.kind else "", ", ".join(users)])
    parts += [
        "## `[prices]`",
        "Each default is a placeholder: a guess at direct cost in about 2024, without tax or overheads. A real job\n"
        "cost [about four times as much](costs.md). Results name the placeholders that they used,\n"
        "and their bills show each unit price. A table gives a price by grade, strength or kind:\n"
        "`rebar_yen_per_t = { SD345 = 185000 }`. A kind\n"
        "that the table lacks takes the placeholder.",
        table(["Price", "For", "Placeholder (yen)", "Table", "Methods"], rows),
    ]
    return "\n\n".join(parts) + "\n"


def answer_of(name, command):
    """The JSON that a reference case gives."""
    if command != "optimize":
        return json.loads(studies.check(CASES / f"{name}.toml", workers=0)["outcomes"].values[0])[0]
    with tempfile.TemporaryDirectory() as folder:
        tree = studies.optimize(CASES / f"{name}.toml", Path(folder, "out.zarr"), workers=0)
        return as_json(json.loads(tree["answer"].values[0]))


def validation_page():
    printed, others = [], []
    for path in sorted(CASES.glob("*.expect.toml")):
        name, expected = path.name.split(".")[0], tomllib.loads(path.read_text(encoding="utf-8"))
        values, differences = answer_of(name, expected.get("command"))["values"], {}
        for key, figure in expected["values"].items():
            difference = values[key] / figure["value"] - 1 if abs(figure["value"]) > 1e-6 else 0.0
            if figure["from"].startswith(COMPUTED):
                differences[key] = abs(difference)
            else:
                figures = shown(figure["value"]), shown(float(f"{values[key]:.4g}")), f"{round(difference, 3) + 0:+.1%}"
                printed.append([name, f"`{key}`", *figures, figure["from"]])
        if differences:
            worst = max(differences, key=differences.get)
            where = f" (`{worst}`)" if differences[worst] >= 0.0005 else ""
            others.append([name, len(differences), f"{differences[worst]:.1%}{where}"])
    parts = [
        "# Validation",
        GENERATED,
        "The cases are the study files in `tests/cases/`, and each figure is a test. A method's page says which\n"
        "inputs were assumed or fitted, and so which agreements hold by construction. No engineer has reviewed them.",
        "## Against printed figures",
        table(["Case", "Value", "Printed", "Computed", "Difference", "Source"], printed),
        "## Against OpenSeesPy and independent calculations",
        table(["Case", "Figures", "Largest difference"], others),
        *column_tests.section(table),
    ]
    return "\n\n".join(parts) + "\n"


PAGES = {"keys.md": keys_page, "validation.md": validation_page}

if __name__ == "__main__":
    for file, page in PAGES.items():
        (DOCS / file).write_text(page(), encoding="utf-8")
