"""``check --inputs``: the account of how an input was understood."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from pierfit.studies.model.faults import Fault
from pierfit.studies.reports.terminal.common import console, table

MOST_PIERS = 20


def print_account(account: Mapping[str, Any], faults: Sequence[Fault], as_json: bool) -> None:
    if as_json:
        found = {name: account[name] for name in ("tables", "piers", "warnings")}
        print(json.dumps(found | {"faults": list(map(str, faults))}, indent=1))
        return
    out = console()
    for about in account["tables"]:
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
    for pier in account["piers"]:
        out.print(f"{pier['pier']} ({pier['place']})" + ("" if pier["valid"] else ": has faults"), style="bold")
        values = table("key", "value", "from", "as typed")
        for one in pier["values"]:
            values.add_row(one["key"], _shown(one["value"]), one["heading"] or one["source"], one["typed"])
        for heading, text in pier["carried"].items():
            values.add_row("(carried along)", "", heading, text)
        out.print(values)
    if account["left_out"]:
        out.print(f"... and {account['left_out']:,} more piers. --pier ID shows any one, and --json all.")
    for warning in account["warnings"]:
        out.print(f"Warning: {warning}", style="yellow")


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return "\n".join(map(_shown, value))
    if isinstance(value, dict):
        return "{name}: {samples:,} samples at {step_s:g} s, peak {peak_gal:g} gal at {peak_at_s:g} s".format(**value)
    return f"{value:.12g}" if isinstance(value, float) else str(value)
