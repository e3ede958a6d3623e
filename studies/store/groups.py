"""Spreads the piers' outcomes out into one group a method. Workers do it, a slab of piers each.

A group has a variable for each design variable and value, a matrix of checks, and one of Sobol indices.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from pydantic_core import from_json

from pierfit.cluster.runners import Runner
from pierfit.kernels.core.keys import Pier, keys_of
from pierfit.kernels.core.method import Method
from pierfit.studies.model.blocks import blocks
from pierfit.studies.model.details import step_titles
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.spaces import method_named
from pierfit.studies.model.standings import Standing, subjects_of
from pierfit.studies.model.statuses import is_firm, verdict_of
from pierfit.studies.store import arrays
from pierfit.studies.store.arrays import SLAB, ArraySpec, Files, Filled, Kind, along, chunks_of, group, json_text
from pierfit.studies.store.batches import notes_in
from pierfit.studies.store.contents import Sum, sum_of
from pierfit.studies.store.places import InMemory, Store, store_at

#: The variables that every table of designs has.
VERDICT = {
    "ok": "whether every check holds",
    "cost_yen": "direct cost (直接工事費), without overheads or tax",
    "utilization": "the largest ratio of demand to capacity",
    "governing": "the check with that ratio",
}
#: What says how firm a pier's answer, or a method's best design, is. A store of pierfit 0.1.0 has none of them.
FIRMNESS: dict[str, tuple[Kind, str]] = {
    "firm": ("flag", "whether it passes with no open item"),
    "open_about": ("text", "the subjects of the open items that could overturn its pass"),
    "open_items": ("text", "those items, as JSON; empty where there is none"),
}
_OF_OUTCOME = {"status": "pass, inconclusive or fail"} | {name: FIRMNESS[name][1] for name in ("firm", "open_about")}
_CHECK_FIELDS: dict[str, tuple[Kind, str]] = {
    "demand": ("number", "demand of each check, in its check_unit"),
    "capacity": ("number", "capacity of each check, in its check_unit"),
    "ratio": ("number", "demand over capacity"),
    "ok": ("flag", "whether each check holds"),
}
#: What a design has under the study's distributions.
_CHANCE = {
    "failure_probability": "share of the samples that fail a check, or cannot be solved",
    "failure_probability_low": "lower end of its confidence interval",
    "failure_probability_high": "upper end of its confidence interval",
    "cost_mean_yen": "mean direct cost over the samples",
    "cost_p05_yen": "direct cost that 5 % of the samples stay below",
    "cost_p95_yen": "direct cost that 95 % of the samples stay below",
}
_SOBOL: dict[str, tuple[Kind, str]] = {
    f"{output}_{order}": ("number", f"{words} Sobol index of {what}")
    for output, what in (("failure", "failing"), ("utilization", "the utilization"), ("cost", "the cost"))
    for order, words in (("first", "first-order"), ("total", "total"))
}
_LABEL_CHUNK = 128
#: By method, the labels of its ``check`` and ``input`` dimensions in the order of first appearance, with their units.
Labels: TypeAlias = dict[str, dict[str, dict[str, str]]]


def firmness_of(standing: Standing) -> dict[str, Any]:
    about, items = ", ".join(subjects_of(standing.items)), json_text(standing.items) if standing.items else ""
    return {"firm": standing.certainty == "firm", "open_about": about, "open_items": items}


def group_attributes(method: Method[Any]) -> dict[str, Any]:
    notice = {"notice": method.notice.en, "notice_ja": method.notice.ja} if method.notice else {}
    return {"title": method.title.en, "title_ja": method.title.ja, "ranked": method.ranked, **notice}


def titles_of(method: Method[Any], pier: Pier) -> dict[str, str]:
    variables = {name: key.title for name, key in keys_of(method.variables).items()}
    return {name: title.en for name, title in (step_titles(method, pier) | variables).items()} | VERDICT | _CHANCE


def labels_of(outcomes: Iterable[Outcome]) -> Labels:
    """For a batch's note, so that all slabs can agree on them beforehand."""
    labels = Labels()
    for outcome in outcomes:
        checks = {check["name"]: check["unit"] for check in outcome["checks"]}
        inputs = dict.fromkeys(outcome["uncertainty"]["sobol"] if "uncertainty" in outcome else (), "")
        _add_labels(labels, outcome["method"], {"check": checks, "input": inputs})
    return labels


def _add_labels(labels: Labels, method: str, more: Mapping[str, Mapping[str, str]]) -> None:
    for dim, units in more.items():
        known = labels.setdefault(method, {}).setdefault(dim, {})
        known |= {label: unit for label, unit in units.items() if label not in known}


class Slab(NamedTuple):
    rows: slice
    piers: Sequence[Pier]
    pier_count: int
    labels: Labels
    #: The store, if the worker can reach it, or else those of its files that have the answers.
    source: str | InMemory


def labels_in(store: Store) -> Labels:
    labels = Labels()
    for name, own in (item for note in notes_in(store) for item in note["labels"].items()):
        _add_labels(labels, name, own)
    return labels


def label_arrays(name: str, own: Mapping[str, Mapping[str, str]]) -> Iterator[Filled]:
    for dim, long_name in (("input", "uncertain key or price"), ("check", "name of the check")):
        if own[dim]:
            yield along(dim, len(own[dim]), f"{name}/{dim}", "text", long_name, 2**16), list(own[dim])
    if checks := own["check"]:
        yield along("check", len(checks), f"{name}/check_unit", "text", ""), list(checks.values())


def write_method_groups(store: Store, piers: Sequence[Pier], runner: Runner) -> None:
    labels, metadata = labels_in(store), dict[str, tuple[int, bytes]]()
    for name, own in labels.items():
        store.put(group(name, {}) | arrays.encoded(label_arrays(name, own)))
    for slab, (files, written) in runner.map(_tabulate, _slabs(store, piers, labels, store.shared and runner.parallel)):
        store.put(chunks := chunks_of(files))
        store.contents().sums |= written
        for name in (name for name in files if name not in chunks):
            own_title = slab.rows.start, files[name]  # the first pier's holds, whichever slab is done first
            metadata[name] = min(metadata.get(name, own_title), own_title)
    store.put({name: content for name, (_, content) in metadata.items()})


def _slabs(store: Store, piers: Sequence[Pier], labels: Labels, reachable: bool) -> Iterator[Slab]:
    read = store.contents().read
    (step,) = from_json(read("answer/zarr.json") or b"")["chunk_grid"]["configuration"]["chunk_shape"]
    for (rows,) in blocks([len(piers)], [SLAB]):
        chunks = (f"answer/c.{number}" for number in range(rows.start // step, (rows.stop - 1) // step + 1))
        source = store.location if reachable else InMemory({n: read(n) or b"" for n in ("answer/zarr.json", *chunks)})
        yield Slab(rows, piers[rows], len(piers), labels, source)


def _tabulate(slab: Slab) -> tuple[Files, dict[str, Sum]]:
    """Gives the files that are left for the driver to write, and the checksums of the others."""
    store, files = store_at(slab.source) if isinstance(slab.source, str) else slab.source, Files()
    for name, attrs, filled in method_groups(slab, store):
        files |= (group(name, attrs) if attrs else {}) | arrays.encoded(filled, (slab.rows,))
    if not isinstance(slab.source, str):
        return files, {}
    store.put(chunks := chunks_of(files))
    written = {name: sum_of(content) for name, content in chunks.items()}
    return {name: content for name, content in files.items() if name not in chunks}, written


def method_groups(slab: Slab, store: Store) -> Iterator[tuple[str, dict[str, Any], list[Filled]]]:
    """Each group's name, attributes, and arrays by pier."""
    answers = [from_json(text)["outcomes"] for text in store.array("answer")[slab.rows]]
    for name in slab.labels:
        outcomes = [next((one for one in own if one["method"] == name and one["values"]), None) for own in answers]
        attrs, filled = _vectors(slab, name, outcomes)
        solved = [(i, outcome) for i, outcome in enumerate(outcomes) if outcome]
        filled += _matrices(slab, name, "check", [(i, c["name"], c) for i, one in solved for c in one["checks"]])
        sobol = [(i, one["uncertainty"]["sobol"]) for i, one in solved if "uncertainty" in one]
        filled += _matrices(slab, name, "input", [(i, *item) for i, indices in sobol for item in indices.items()])
        yield name, attrs, filled


def _vectors(slab: Slab, name: str, outcomes: Sequence[Outcome | None]) -> tuple[dict[str, Any], list[Filled]]:
    attrs, filled, titles, columns = {}, [], dict[str, str](), dict[str, dict[int, Any]]()
    for i, outcome in ((i, outcome) for i, outcome in enumerate(outcomes) if outcome):
        row = {key: value for key, value in outcome.items() if key in ("ok", "governing", "utilization")}
        about = subjects_of(outcome.get("open_items", ()) if outcome["ok"] else ())
        row |= {"status": verdict_of(outcome), "firm": is_firm(outcome), "open_about": ", ".join(about)}
        row |= outcome["design"] | outcome["values"]
        row |= {key: value for key, value in outcome.get("uncertainty", {}).items() if key in _CHANCE}
        if not titles.keys() >= row.keys():
            method = method_named(slab.piers[i], name)
            attrs = group_attributes(method)
            titles = dict.fromkeys(row, "") | titles_of(method, slab.piers[i]) | _OF_OUTCOME | titles
        for key, value in row.items():
            if value is not None:
                columns.setdefault(key, {})[i] = value
    for key, cells in columns.items():
        kind = arrays.kind_of(next(iter(cells.values())))
        data = arrays.missing(kind, len(outcomes))
        data[list(cells)] = list(cells.values())
        filled.append((along("pier", slab.pier_count, f"{name}/{key}", kind, titles[key], SLAB), data))
    return attrs, filled


def _matrices(slab: Slab, method: str, dim: str, cells: Sequence[tuple[int, str, Any]]) -> Iterator[Filled]:
    """Each cell is a row, a label of ``dim``, and a record with a field for each matrix."""
    places = {label: place for place, label in enumerate(slab.labels[method][dim])}
    shape, chunks = (slab.pier_count, len(places)), (min(slab.pier_count, SLAB), _LABEL_CHUNK)
    where = [row for row, _, _ in cells], [places[label] for _, label, _ in cells]
    prefix, fields = ("check", _CHECK_FIELDS) if dim == "check" else ("sobol", _SOBOL)
    for field, (kind, long_name) in fields.items() if cells else ():
        data = arrays.missing(kind, (len(slab.piers), len(places)))
        data[where] = [record.get(field) for _, _, record in cells]
        about = arrays.described(field, long_name)
        yield ArraySpec(f"{method}/{prefix}_{field}", kind, ("pier", dim), shape, chunks, about), data
