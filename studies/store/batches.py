"""Which batches of a job a store holds, and how a store is begun so that a kill at any moment does no harm.

A store is *blank* while it is cleared and laid out, and only then gets the digests of its job. A batch is *done* once
its note is stored, which happens after its chunks and lists their sizes.
"""

import contextlib
import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from pierfit.studies.model.faults import refuse
from pierfit.studies.store.arrays import ArraySpec, Files, along, chunks_of, group, is_metadata, json_text, records
from pierfit.studies.store.inputs import FORMAT_VERSION, Layout
from pierfit.studies.store.locks import LOCK
from pierfit.studies.store.places import ROOT, Store, is_content

NOTES = "batch_note"
_FILE_SUFFIXES = (".xlsx", ".xls", ".csv", ".html", ".htm", ".pdf", ".json", ".nc", ".toml")
#: What a store must share with a job to be resumed by it, and what is said when it does not.
_IDENTITY = {
    "inputs_digest": "of other inputs",
    "code_digest": "made by another version of pierfit",
    "layout_digest": "cut into other batches",
}


class Output(NamedTuple):
    """What a batch stores."""

    #: Chunks that no other batch writes, with the metadata of their arrays.
    files: Files
    #: What the job's last step needs to know of this batch. It is stored as JSON, and marks the batch as done.
    note: dict[str, Any]


def _notes_array(count: int) -> ArraySpec:
    return along("batch", count, NOTES, "text", "what each finished batch left for the last step, as JSON", 1)


def encode_note(output: Output, number: int, count: int, lost: int) -> Files:
    """Of one batch of ``count``, of whose pieces ``lost`` could not be run."""
    sizes = {name: len(content) for name, content in sorted(chunks_of(output.files).items())}
    note = json_text(output.note | {"chunks": sizes, "lost": lost})
    return _notes_array(count).encode([note], (slice(number, number + 1),))


def notes_in(store: Store) -> Iterator[Any]:
    """One a batch; None for a batch that is not in."""
    return records(store.array(NOTES))


def stamped(layout: Layout, size: int, batch_count: int, code_digest: str) -> Layout:
    files = layout.files | _notes_array(batch_count).encode()
    nodes = {name: json.loads(content) for name, content in files.items() if is_metadata(name)}
    cuts = [size, {name: [node.get("shape"), node.get("chunk_grid")] for name, node in nodes.items()}]
    layout_digest = hashlib.sha256(json.dumps(cuts, sort_keys=True).encode()).hexdigest()[:12]
    return Layout(layout.attrs | {"code_digest": code_digest, "layout_digest": layout_digest, "complete": False}, files)


@contextlib.contextmanager
def claimed(store: Store) -> Iterator[dict[str, Any]]:
    """Lock a place that is free or a store of ours, and give the attributes of the results in it, if any."""
    if not store.is_empty() and "pierfit_format" not in store.attributes():
        raise refuse(store.location, "exists and is not a pierfit store; choose another name for the output")
    if store.location.lower().endswith(_FILE_SUFFIXES):
        advice = "give a name such as results.zarr, from which export and report then write files"
        raise refuse(store.location, f"is the name of a file, but a store is a folder; {advice}")
    with store.locked():
        found = store.attributes()
        yield {} if found.get("blank") else found


def difference(found: Mapping[str, Any], attrs: Mapping[str, Any]) -> str | None:
    """Why the results that were found are not this job's."""
    return next((words for name, words in _IDENTITY.items() if found.get(name) != attrs[name]), None)


def clear(store: Store) -> None:
    store.put(group("", {"pierfit_format": FORMAT_VERSION, "complete": False, "blank": True}))
    store.remove(name for name in store.sizes() if name not in (ROOT, LOCK))


def begin(store: Store, layout: Layout) -> None:
    clear(store)
    store.put(layout.files | group("", layout.attrs))
    store.consolidate()


def carry_on(store: Store, layout: Layout) -> tuple[set[int], set[str]]:
    """Make good what a kill or a power cut left. Gives the batches to keep, and the metadata that is in place."""
    sizes = store.sizes()
    debris = {name for name, size in sizes.items() if name != LOCK and not (size and is_content(name))}
    store.remove(debris)
    store.put({name: content for name, content in layout.files.items() if sizes.get(name) != len(content)})
    store.consolidate()
    metadata = {name for name in (sizes.keys() - debris) | layout.files.keys() if is_metadata(name)}
    return {number for number, note in whole_batches(store, sizes) if not note["lost"]}, metadata


def whole_batches(store: Store, sizes: Mapping[str, int]) -> Iterator[tuple[int, dict[str, Any]]]:
    """The batches whose chunks are all there, with their notes."""
    for number, note in enumerate(notes_in(store)):
        if note and all(sizes.get(name) == size for name, size in note["chunks"].items()):
            yield number, note


def placeholders_in(notes: Iterable[Mapping[str, Any]]) -> list[str]:
    return sorted({name for note in notes for name in note.get("placeholder_prices", ())})
