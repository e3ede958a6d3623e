"""``check --inputs``: prints an `Account`, even of an input that has faults."""

import json
from collections.abc import Iterable
from typing import Any

from pierfit.studies.inputs.account import Account
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.faults import InputError, refuse
from pierfit.studies.model.study import PathLike
from pierfit.studies.reports.terminal import console, table

_MOST_PIERS = 20


def show_inputs(source: PathLike, as_json: bool, piers: Iterable[str] = ()) -> None:
    wanted = frozenset(piers)
    account, faults = Account(wanted, None if as_json or wanted else _MOST_PIERS), []
    try:
        read_study(source, account)
    except InputError as error:
        faults = error.faults
    if as_json:
        found = {"tables": account.tables, "piers": account.piers, "warnings": account.warnings}
        print(json.dumps(found | {"faults": list(map(str, faults))}, indent=1))
    else:
        _print(account)
    if faults:
        raise InputError(faults)
    if absent := wanted - {pier["pier"] for pier in account.piers}:
        raise refuse("--pier", f"the study has no pier {', '.join(sorted(absent))}")


def _print(account: Account) -> None:
    out = console()
    for about in account.tables:
        first, last = about["header_rows"]
        rows = f"row {first}" if first == last else f"rows {first} to {last}"
        out.print(f"{about['table']}: {about['format']}, with its header in {rows}", style="bold")
        columns = table("column", "heading", "read as", "unit")
        for column in about["columns"]:
            unit = column["unit"] + " (not stated)" * column["unit_assumed"]
            columns.add_row(column["column"], column["heading"], ", ".join(column["keys"]) or "(carried along)", unit)
        out.print(columns)
        if skipped := about["skipped_rows"]:
            out.print(f"Rows that hold no pier: {', '.join(map(str, skipped[:100]))}{' ...' * (len(skipped) > 100)}\n")
    for pier in account.piers:
        out.print(f"{pier['pier']} ({pier['place']})" + ("" if pier["valid"] else ": has faults"), style="bold")
        values = table("key", "value", "from", "as typed")
        for one in pier["values"]:
            values.add_row(one["key"], _shown(one["value"]), one["heading"] or one["source"], one["typed"])
        for heading, text in pier["carried"].items():
            values.add_row("(carried along)", "", heading, text)
        out.print(values)
    if account.left_out:
        out.print(f"... and {account.left_out:,} more piers. --pier ID shows any one, and --json all.")
    for warning in account.warnings:
        out.print(f"Warning: {warning}", style="yellow")


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return "\n".join(map(_shown, value))
    if isinstance(value, dict):
        return "{name}: {samples:,} samples at {step_s:g} s, peak {peak_gal:g} gal at {peak_at_s:g} s".format(**value)
    return f"{value:.12g}" if isinstance(value, float) else str(value)
