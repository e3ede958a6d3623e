"""Studies and inventories that a program holds: each becomes what a file would have given, for the same readers."""

import datetime
import os
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple, TypeGuard

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.headings import vocabularies
from pierfit.studies.inputs.tables.sheet import Sheet, text_of
from pierfit.studies.inputs.tables.vocabulary import Glossary
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import PathLike

#: What messages and results call a study that is a dict. The files that it names lie from the working folder.
STUDY = Path("study")
_EXPECTED = Text(
    "a path, a DataFrame, a list of dicts with one for each pier, or a study as a dict",
    "パス、`DataFrame`、橋脚ごとの辞書のリスト、または検討条件の辞書",
)


class Table(NamedTuple):
    """It holds only what JSON can, and so can be sent to a cluster."""

    name: str
    #: The rows of headings, and then the others. An empty cell is "".
    rows: list[list[Any]]
    #: What its owner calls each row.
    lines: list[str]

    def sheet(self) -> Sheet:
        return Sheet(self.name, "table in memory", self.rows.__iter__, lines=self.lines)


def is_path(source: Any) -> TypeGuard[PathLike]:
    return isinstance(source, str | os.PathLike)


def study_of(source: Any) -> tuple[Path, dict[str, Any]]:
    """Its name, and its entries as TOML would give them. The caller's own objects are never changed."""
    if not isinstance(source, Mapping):
        return Path((table := table_of(source)).name), {"inventory": table}
    if not source.keys().isdisjoint(("id", "type", "橋脚番号")):
        raise refuse(
            STUDY,
            Text(
                "has the keys of a pier; put it in a list, or make a DataFrame of a dict of columns",
                "橋脚のキーが直接書かれている。リストに入れるか、列の辞書から `DataFrame` を作ること。",
            ),
        )
    inventory = source.get("inventory")
    if isinstance(inventory, Table) or _is_frame(inventory) or isinstance(inventory, list | tuple):
        rest = plain({name: value for name, value in source.items() if name != "inventory"})
        return STUDY, rest | {"inventory": table_of(inventory, "inventory", "columns" in rest)}
    return STUDY, plain(source)


def table_of(source: Any, name: str = "", has_own_headings: bool = False) -> Table:
    if isinstance(source, Table):
        return source
    if _is_frame(source):
        return _of_frame(source, name or "DataFrame", has_own_headings)
    if not isinstance(source, Iterable) or isinstance(source, bytes | Mapping):
        raise refuse(
            name or STUDY,
            Text("is {}; expected {}", "`{}` 型は使用できない。{}を渡すこと。").format(
                type(source).__name__, _EXPECTED
            ),
        )
    name, records = name or "list", list(source)
    for n, record in enumerate(records):
        if not isinstance(record, Mapping):
            raise refuse(
                f"{name}, row [{n}]",
                Text(
                    "is {}; expected a dict of a pier's keys", "`{}` 型は使用できない。橋脚のキーの辞書とすること。"
                ).format(type(record).__name__),
            )
    if not records:
        raise refuse(name, Text("has no piers", "橋脚がない。"))
    headings = list(dict.fromkeys(heading for record in records for heading in record))
    rows = [[_cell(record[one]) if one in record else "" for one in headings] for record in records]
    return _table(name, [list(map(str, headings))], rows, range(len(rows)))


def _is_frame(value: Any) -> bool:
    return (pandas := sys.modules.get("pandas")) is not None and isinstance(value, pandas.DataFrame)


def _table(name: str, header: list[list[str]], rows: list[list[Any]], labels: Iterable[Any]) -> Table:
    return Table(name, header + rows, ["of headings"] * len(header) + [f"[{label}]" for label in labels])


def _of_frame(frame: Any, name: str, has_own_headings: bool) -> Table:
    """The levels of its index that have names are columns. With no column of ids, an index of texts gives them."""
    depth, index, glossary = frame.columns.nlevels, frame.index, Glossary(vocabularies(), "id")
    headings = [[_heading(text) for text in (one if depth > 1 else [one])] for one in frame.columns]
    levels = ["" if one is None or one in frame.columns else str(one) for one in index.names]
    known = (glossary.meanings(text) for text in (*levels, *(text for one in headings for text in one)) if text)
    has_ids = (has_own_headings and levels[-1]) or any(m.name == "id" for one in known for m in one.values())
    if not has_ids and index.get_level_values(-1).dtype.kind not in "iuf":
        levels[-1] = "id"
        levels[:-1] = [levels[0] or "bridge"] if len(levels) == 2 else levels[:-1]
    columns = [index.get_level_values(n) for n, level in enumerate(levels) if level]
    columns += [frame.iloc[:, n] for n in range(len(headings))]
    headings = [[level, *[""] * (depth - 1)] for level in levels if level] + headings
    rows = [list(row) for row in zip(*(map(_cell, _values(column)) for column in columns), strict=True)]
    return _table(name, [list(row) for row in zip(*headings, strict=True)], rows, index.tolist())


def _heading(label: Any) -> str:
    """pandas makes one up for a cell that had none."""
    return "" if (text := text_of(_cell(label))).startswith("Unnamed: ") else text


def _values(column: Any) -> Any:
    return column.array if str(column.dtype).lower() in ("float16", "float32") else column.tolist()


def _cell(value: Any) -> Any:
    if type(value) is float:
        return value if value == value else ""
    if isinstance(value := plain(value), list):  # of layers of bars, records or methods
        return ", ".join(text_of(_cell(one)) for one in value)
    if isinstance(value, dict):  # a record with its options
        return " ".join([str(value.pop("file", "")), *(f"{name}={one}" for name, one in value.items())])
    return "" if value is None else value if isinstance(value, str | int | float) else text_of(value)


def plain(value: Any) -> Any:
    """With Python's own numbers, texts, lists and dicts. None and NaN are blanks, and a blank entry is left out."""
    if type(value) in (str, int, bool):
        return value
    if isinstance(value, float | np.floating):  # a float32 of 0.3 is 0.3, and not 0.30000001
        return None if value != value else float(str(value))
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return None
    if isinstance(value, np.generic):
        return plain(value.item())
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, Mapping):
        return {str(name): one for name, typed in value.items() if (one := plain(typed)) is not None}
    if _is_frame(value):
        return plain((value.reset_index() if any(value.index.names) else value).to_dict("records"))
    if getattr(value, "ndim", None) == 0:
        return plain(value.item())
    if isinstance(value, Iterable) and not isinstance(value, bytes | datetime.date):
        return [plain(one) for one in (sorted(value, key=str) if isinstance(value, set | frozenset) else value)]
    return value
