"""Reads a study file, or an inventory alone, into validated piers and settings."""

import gc
import re
import tomllib
from pathlib import Path
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.account import Account
from pierfit.studies.inputs.designs import read_designs, read_groups
from pierfit.studies.inputs.inventory import Inventory
from pierfit.studies.inputs.memory import is_path, study_of
from pierfit.studies.inputs.overheads import read_overheads
from pierfit.studies.inputs.particulars import read_particulars
from pierfit.studies.inputs.reading import Reading
from pierfit.studies.inputs.roster import Roster
from pierfit.studies.inputs.rules import read_book
from pierfit.studies.inputs.setting_sheets import take_settings
from pierfit.studies.inputs.settings import GOAL_KEYS, read_goals, read_methods, read_prices, read_sweep_options
from pierfit.studies.inputs.tables.words import fold
from pierfit.studies.inputs.text import WINDOWS_PATH, read_text
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model import log
from pierfit.studies.model.causes import cause_of
from pierfit.studies.model.faults import Fault, InputError, listed, printable, refuse
from pierfit.studies.model.mentions import mention
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.study import Settings, Study, StudyLike

_TABLES = (
    "columns",
    "defaults",
    "design",
    "edits",
    "job",
    "methods",
    "motions",
    "overheads",
    "prices",
    "soils",
    "sweep",
)
_SETTINGS = ("detailing", "rules", "same_design", *GOAL_KEYS)
_KEYS = ("inventory", "pier", *_TABLES, *_SETTINGS)
_MOST_LOGGED = 60
#: What the reader itself calls the cells that have no heading.
_LABELS = {"title": "表題"}
_TOML_HINTS = {
    r'"[^"]*\\': WINDOWS_PATH,
    r"^[^#\"']*[\u3000\xa0＝“”‘’]": Text(
        "the line has a full-width space or sign, or curly quotes",
        "この行には全角の空白や記号、または「“」「”」などの引用符がある。半角に改めること。",
    ),
    r"^\s*[^\s\"'=#]*[^\0-\x7f]": Text("put a Japanese heading in quotes", "日本語の見出しは引用符で囲むこと。"),
    r"=\s*[0-9.]*[０-９．]": Text("write a number in half-width digits", "数値は半角数字で書くこと。"),
    r"=\s*[^\s\"'\[{0-9+-]": Text("put a text in quotes", "文字列は引用符で囲むこと。"),
    r"=\s*[0-9]+,[0-9]": Text(
        "write a number with no separator of thousands, and with a decimal point",
        "数値には桁区切りを付けず、小数点はピリオドとすること。",
    ),
    r"=\s*[0-9][0-9._]*\s*[^\s0-9._#,}\]]": Text(
        "write a number without its unit, and a text in quotes", "数値には単位を付けず、文字列は引用符で囲むこと。"
    ),
}


def read_study(source: StudyLike, account: Account | None = None, reading: Reading | None = None) -> Study:
    """Raises `InputError` with every fault found. An ``account`` is told how each column and value was understood."""
    warnings = list[Text]()
    collecting = gc.isenabled()
    gc.disable()  # piers hold no cycles, and looking for some among a million would take longer than reading them
    try:
        return _read(source, warnings, account, reading)
    finally:  # a column that was not understood often explains a fault
        if collecting:
            gc.enable()
        warnings[:] = dict.fromkeys(Text(*map(printable, one)) for one in warnings)
        for warning in warnings[:_MOST_LOGGED]:
            log.warn(warning)
        if (more := len(warnings) - _MOST_LOGGED) > 0:
            log.tell(
                Text(
                    "... and {} more warnings; check --inputs shows all.",
                    "ほか{}件の注意がある。すべて表示するには `check --inputs` を用いる。",
                ).format(more)
            )
        if account is not None:
            account.warnings, account.warnings_ja = [one.en for one in warnings], [one.ja for one in warnings]


def _read(source: StudyLike, warnings: list[Text], account: Account | None, reading: Reading | None) -> Study:
    if is_path(source):
        path = user_path(source)
        raw: dict[str, Any] = read_toml(path) if path.suffix.lower() == ".toml" else {"inventory": path.name}
    else:
        path, raw = study_of(source)
    file, faults = str(path), list[Fault]()
    if "spectra" in raw:
        raise refuse(
            path,
            Text(
                "has a [spectra] table, and so is a study for pierfit spectra",
                "`[spectra]` の表があるため、`pierfit spectra` で実行すること。",
            ),
        )
    faults += _lift_misplaced(raw, file)
    inventory = Inventory(path, raw["inventory"], faults, warnings) if "inventory" in raw else None
    taken = take_settings(inventory.sheets, raw, (*_TABLES, *_SETTINGS), faults) if inventory else {}
    (top := Entries(raw, file, faults)).known(_KEYS)
    tables = {name: top.table(name) for name in _TABLES}
    book, book_files = read_book(top, path.parent, inventory.sheets if inventory else [], warnings)
    roster = Roster(path, tables, warnings, account, book, keep=reading is not None)
    if reading is not None:
        reading.entries, reading.roster, reading.book, reading.warnings = raw, roster, book, warnings
        reading.of_sheets = taken
    roster.files += [path] * is_path(source) + book_files
    roster.add_tables(raw.get("pier", []))
    if inventory and inventory.is_open:
        roster.add_inventory(inventory)
        if headings := [one for one in inventory.unused if fold(one) != fold(str(raw.get("same_design")))]:
            unused = listed(
                [
                    Text(one, _LABELS.get(one) or re.sub("^「column ([A-Z]+)」$", r"\1列", f"「{one}」"))
                    for one in map(printable, headings)
                ],
                _MOST_LOGGED,
            )
            log.tell(
                Text("Not used, only carried along: {}.", "次の列は計算には用いず、結果に転記する：{}。").format(unused)
            )
    roster.close()
    types = {pier.type_name for pier in roster.piers}
    methods, prices = read_methods(tables["methods"], types), read_prices(tables["prices"], warnings)
    sweep, goals = read_sweep_options(tables["sweep"], types), read_goals(top, roster.piers)
    overheads, designs = read_overheads(tables["overheads"], warnings), read_designs(tables["design"], roster.piers)
    same_design, groups = read_groups(top, roster, goals, warnings)
    job = read_particulars(tables["job"])
    if faults:
        raise InputError(faults)
    settings = Settings(methods, prices, sweep, goals, designs, same_design, book, overheads, job)
    files = list(dict.fromkeys(roster.files))
    return Study(path, roster.piers, roster.carried, settings, warnings, files, groups, roster.carried_ja)


def _lift_misplaced(raw: dict[str, Any], file: str) -> list[Fault]:
    """A key added at the end of a file falls into its last table. Moved to the top, it causes no further faults."""
    tables = {name: raw.get(name) for name in ("defaults", "job", "overheads", "prices", "sweep")}
    for outer in (outer for outer in ("methods", "design", "edits") if isinstance(raw.get(outer), dict)):
        tables |= {f"{outer}.{name}": table for name, table in raw[outer].items()}
    faults = []
    for heading, table in tables.items():
        for name in ("inventory", *_SETTINGS):
            if isinstance(table, dict) and name in table:
                raw.setdefault(name, table.pop(name))
                faults.append(
                    Fault(
                        f"{file}, [{heading}]",
                        Text(
                            "{} belongs at the top of the file, before any table",
                            "{}は、どの表よりも前の、ファイルの先頭に書くこと。",
                        ).format(mention(name)),
                    )
                )
    return faults


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path, largest.STUDY_BYTES)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        found = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1] if found else ""
        hints = [hint for pattern, hint in _TOML_HINTS.items() if re.search(pattern, line)]
        problem = Text("is not valid TOML: {}", "TOML の書式に誤りがある。{}").format(cause_of(error))
        raise refuse(path, Text("; ", "").join([problem, *hints[:1]])) from error
