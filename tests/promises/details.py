"""A store's steps, figures, marks and tables are JSON lists, so the order of their fields is part of format 1."""

import json

PROVENANCES = ("printed", "confirmed", "recalled", "assumed")


def is_text(value):
    """English, then Japanese."""
    return isinstance(value, list) and len(value) == 2 and all(isinstance(one, str) for one in value)


def _is_string(value):
    return isinstance(value, str)


def _is_flag(value):
    return isinstance(value, bool)


def _is_number(value):
    return value is None or type(value) in (int, float)


def _list_of(is_item):
    return lambda value: isinstance(value, list) and all(map(is_item, value))


#: The fields in order, each with what it holds. A later version may append others.
FORMAT_1 = {
    "step": {
        "name": lambda value: _is_string(value) and value.isidentifier(),
        "title": is_text,
        "symbol": _is_string,
        "formula": _is_string,
        "source": lambda value: _is_string(value[0]) and value[1] in PROVENANCES,
    },
    "figure": {
        "title": is_text,
        "x_label": is_text,
        "y_label": is_text,
        "marks": _list_of(lambda mark: isinstance(mark, list)),
        "to_scale": _is_flag,
        "log_x": _is_flag,
        "log_y": _is_flag,
        "y_names": _list_of(is_text),
    },
    "mark": {
        "kind": lambda value: value in ("line", "segments", "area", "points", "text"),
        "role": _is_string,
        "x": _list_of(_is_number),
        "y": _list_of(_is_number),
        "label": lambda value: value is None or is_text(value),
        "ratio": _is_number,
    },
    "table": {
        "title": is_text,
        "headings": _list_of(is_text),
        "rows": _list_of(_list_of(lambda cell: is_text(cell) or not isinstance(cell, list | dict))),
    },
}


def parts_of(tree):
    """Each part of each pier's ``detail``, and each of the store's ``sections``, with its place."""
    if "detail" in tree:
        for pier, text in zip(tree["pier"].values.tolist(), tree["detail"].values.tolist(), strict=True):
            yield from (((pier, name), part) for name, part in json.loads(text).items())
    for node in tree.subtree:
        for part in node.attrs.get("sections", []):
            yield (node.path, part["title"][0]), part


def records_of(tree):
    """By kind, each record as it is stored, under a key that finds it again in another run."""
    found = {kind: {} for kind in FORMAT_1}
    for place, part in parts_of(tree):
        found["step"] |= {(place, step[0]): step for step in part.get("steps", ())}
        # A table that only names variables of its group is an object, and has no order to keep.
        found["table"] |= {(place, n): one for n, one in enumerate(part.get("tables", ())) if "variables" not in one}
        for n, figure in enumerate(part.get("figures", ())):
            found["figure"][place, n] = figure
            found["mark"] |= {(place, n, m): mark for m, mark in enumerate(figure[3])}
    return found


def misplaced(tree):
    """The fields that are missing, or hold something else than format 1 has there."""
    return {
        f"{kind}.{name}"
        for kind, records in records_of(tree).items()
        for record in records.values()
        for n, (name, holds) in enumerate(FORMAT_1[kind].items())
        if n >= len(record) or not holds(record[n])
    }


def moved(old, new):
    """Of two `records_of`, the fields whose old values are now more often at another position, as x would be at y."""
    found = set()
    for kind, records in old.items():
        pairs = [(record, new[kind][key]) for key, record in records.items() if key in new[kind]]
        assert pairs or not records, f"no {kind} of the old store is in the new one"
        for n, name in enumerate(FORMAT_1[kind]):
            same = [sum(was[n] == now[m] for was, now in pairs if was[n]) for m in range(len(FORMAT_1[kind]))]
            found |= {f"{kind}.{name}"} if same[n] < max(same) else set()
    return found
