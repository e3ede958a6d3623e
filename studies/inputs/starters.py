"""Inputs to start from: the examples with their template, and made-up inventories."""

import csv
import io
import re
from collections.abc import Iterator
from importlib import resources
from pathlib import Path

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.template import Language, template
from pierfit.studies.model.causes import reason_of
from pierfit.studies.model.faults import Fault, InputError, refuse, unknown_key, wrong_value

_PIERS_A_BRIDGE = 6
_BRIDGES_A_ROUTE = 40


def write_examples(folder: Path, lang: Language) -> list[Path]:
    if lang not in ("en", "ja"):
        raise InputError([wrong_value("init", "lang", lang, Text("en or ja", "英語（`en`）または日本語（`ja`）"))])
    package = resources.files("pierfit.studies.inputs.examples")
    contents = {folder / f.name: f.read_bytes() for f in package.iterdir() if f.name.endswith((".toml", ".csv"))}
    with resources.as_file(package / "piers.csv") as inventory:
        contents[Path(folder, "template.xlsx")] = template(read_study(inventory), lang)
    if taken := [path for path in contents if path.exists()]:
        raise InputError(
            Fault(
                str(path),
                Text(
                    "already exists; give init another folder", "既に存在する。`init` には別のフォルダを指定すること。"
                ),
            )
            for path in sorted(taken)
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for path, content in contents.items():
            path.write_bytes(content)
    except OSError as error:
        raise refuse(folder, Text("cannot be written: {}", "書き込めない。{}").format(reason_of(error))) from error
    return sorted(contents)


def is_synthetic_csv(lines: Iterator[bytes]) -> bool:
    """Whether it has made-up piers, and no others."""
    headed = next(lines, b"").startswith(b"id,type,route,bridge,")
    return headed and all(re.match(rb"synthetic-\d+,\w+,synthetic route ", line) for line in lines)


def synthetic_csv(piers: int, pier_type: str | None, seed: int) -> bytes:
    kinds = registry.pier_types()
    if pier_type is not None and pier_type not in kinds:
        raise InputError([unknown_key("--type", pier_type, kinds, Text("pier type", "橋脚形式"))])
    if piers < 1 or seed < 0:
        raise refuse(
            "synth",
            Text(
                "expected 1 pier or more and a seed of 0 or more, not {} and {}",
                "橋脚数は 1 以上、乱数の種は 0 以上とすること（指定は {} と {}）。",
            ).format(piers, seed),
        )
    rng, shares = np.random.default_rng(seed), np.array([kind.share for kind in kinds.values()])
    rows = []
    for n in range(piers):
        name = pier_type or str(rng.choice(list(kinds), p=shares / shares.sum()))
        bridge = n // _PIERS_A_BRIDGE
        route = bridge // _BRIDGES_A_ROUTE
        labels = {"route": f"synthetic route {route + 1}", "bridge": f"synthetic bridge {bridge + 1}"}
        rows.append({"id": f"synthetic-{n + 1:05d}", "type": name, **labels, **kinds[name].synthetic(rng)})
    writer = csv.DictWriter(text := io.StringIO(), list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()
