"""``check --inputs``: the account of how an input was understood."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.borings import ASSUMPTIONS, HEADINGS_JA
from pierfit.studies.model.faults import Fault
from pierfit.studies.model.places import placed
from pierfit.studies.model.titles import COMMA, record_title, title_of, unit_text, value_title, with_unit
from pierfit.studies.reports.terminal.common import LABELLED, WARNING
from pierfit.studies.reports.terminal.layout import Rows, console, table, tell

MOST_PIERS = 20
_MOST_SKIPPED = 100
_CARRIED = Text("(carried along)", "（転記のみ）")
_SOURCES = {"given": "入力値", "default": "既定値", "boring": "ボーリング柱状図"}
#: The words in which a reader tells the format of a table. Its kind or its encoding comes first, as code.
_FORMATS = {
    " workbook": "` 形式のブック", " text with commas": "` のカンマ区切り", " text with tabs": "` のタブ区切り",
    " text with semicolons": "` のセミコロン区切り", ", transposed": "（行と列が逆）",
}  # fmt: skip
_RECORD = Text(
    "{name}: {samples:,} samples at {step_s:g} s, peak {peak_gal:g} gal at {peak_at_s:g} s",
    "{name}: {step_s:g} s 刻みで {samples:,} 点、最大 {peak_gal:g} gal（{peak_at_s:g} s）",
)
_LEFT_OUT = Text(
    "... and {:,} more piers. --pier ID shows any one, and --json all.",
    "ほか {:,} 基。--pier で任意の橋脚を、--json ですべてを表示できる。",
)


def print_account(account: Mapping[str, Any], faults: Sequence[Fault], as_json: bool) -> None:
    if as_json:
        found = {name: account[name] for name in ("tables", "piers", "warnings")}
        print(json.dumps(found | {"faults": list(map(str, faults))}, indent=1))
        return
    out = console()
    for about in account["tables"]:
        first, last = about["header_rows"]
        rows = Text("row {0}", "{0}行目") if first == last else Text("rows {} to {}", "{}～{}行目")
        head = Text("{}: {}, with its header in {}", "{}: {}、見出しは{}")
        tell(out, head.format(placed(about["table"]), _format(about["format"]), rows.format(first, last)), "bold")
        out.print(_columns(about["columns"]))
        if skipped := about["skipped_rows"]:
            listed = ", ".join(map(str, skipped[:_MOST_SKIPPED])) + " ..." * (len(skipped) > _MOST_SKIPPED)
            tell(out, Text("Rows that hold no pier: {}\n", "橋脚のない行: {}\n").format(listed))
    for pier in account["piers"]:
        faulty = "" if pier["valid"] else Text(": has faults", ": 誤りがある")
        tell(out, Text("{} ({}){}", "{}（{}）{}").format(pier["pier"], placed(pier["place"]), faulty), "bold")
        out.print(_values(pier))
    if account["left_out"]:
        tell(out, _LEFT_OUT.format(account["left_out"]))
    for warning in map(Text, account["warnings"], account["warnings_ja"]):
        tell(out, LABELLED.format(WARNING, warning), "yellow")


def _format(english: str) -> Text:
    return Text(english, "`" + re.sub("|".join(_FORMATS), lambda words: _FORMATS[words[0]], english))


def _columns(columns: Sequence[Mapping[str, Any]]) -> Rows:
    rows = table(Text("column", "列"), Text("heading", "見出し"), Text("read as", "解釈"), Text("unit", "単位"))
    for column in columns:
        assumed = Text(" (not stated)", "（記載なし）") if column["unit_assumed"] else ""
        unit = as_is("").join([Text(column["unit"], unit_text(column["unit"]).ja), assumed])
        keys = COMMA.join(map(_read_as, column["keys"])) if column["keys"] else _CARRIED
        rows.add(column["column"], column["heading"], keys, unit)
    return rows


def _read_as(key: str) -> Text:
    return Text(key, title_of(key).ja)


def _values(pier: Mapping[str, Any]) -> Rows:
    rows = table(Text("key", "項目"), Text("value", "値"), Text("from", "入力元"), Text("as typed", "入力どおり"))
    kind = next((str(one["value"]) for one in pier["values"] if one["key"] == "type"), None)
    for one in pier["values"]:
        key, source = one["key"], Text(one["source"], _SOURCES.get(one["source"], one["source"]))
        title = Text(key, with_unit(title_of(key, pier_type=kind), key).ja)
        rows.add(title, _shown(key, one["value"], kind), one["heading"] or source, one["typed"])
    for heading, text in pier["carried"].items():
        shown = Text(text, "末尾の注意のとおり") if heading == ASSUMPTIONS else text
        rows.add(_CARRIED, "", Text(heading, HEADINGS_JA.get(heading, heading)), shown)
    return rows


def _shown(key: str, value: Any, pier_type: str | None) -> Text:
    if isinstance(value, list):
        return as_is("\n").join(_shown(key, one, pier_type) for one in value)
    if isinstance(value, dict):
        return _RECORD.format(**value | {"name": record_title(value["name"])})
    english = f"{value:.12g}" if isinstance(value, float) else str(value)
    return Text(english, value_title(key, value, pier_type=pier_type).ja)
