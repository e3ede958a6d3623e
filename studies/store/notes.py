"""A batch's note: what the job's last step needs to know of it, and the checksums of its chunks.

It is stored after them, and so marks the batch as done. Zstandard's own checksum guards the note.
"""

import contextlib
import zlib
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from pierfit.studies.store.arrays import ArraySpec, Files, along, chunks_of, json_text, texts_in
from pierfit.studies.store.contents import Sum, content_of, in_threads, parsed, sum_of
from pierfit.studies.store.names import NOTES, node_of

if TYPE_CHECKING:
    from pierfit.studies.store.places import Store


class Output(NamedTuple):
    """What a batch stores."""

    #: Chunks that no other batch writes, with the metadata of their arrays.
    files: Files
    #: What the job's last step needs to know of this batch. It is stored as JSON.
    note: dict[str, Any]


class Note(NamedTuple):
    #: A note of pierfit 0.1.0 has neither a job nor arrays.
    job: str | None
    arrays: list[str]
    #: Of its chunks, and of itself.
    sums: dict[str, Sum]
    #: How many of its pieces could not be run.
    lost: int


def notes_array(count: int) -> ArraySpec:
    return along("batch", count, NOTES, "text", "what each finished batch left for the last step, as JSON", 1)


def encode_note(output: Output, job: str, number: int, count: int, lost: int) -> Files:
    """Of one batch of ``count``, of whose pieces ``lost`` could not be run."""
    chunks = dict(sorted(chunks_of(output.files).items()))
    sums = {"chunks": {name: len(one) for name, one in chunks.items()}, "crc32": list(map(zlib.crc32, chunks.values()))}
    note = output.note | sums | {"lost": lost, "job": job, "arrays": sorted(set(map(node_of, output.files)))}
    return notes_array(count).encode([json_text(note)], (slice(number, number + 1),))


def read_notes(store: "Store", names: Iterable[str]) -> Iterator[tuple[str, Note | None]]:
    """None for one that is damaged."""
    names = list(names)
    return zip(names, in_threads(lambda name: _decoded(name, content_of(store, name) or b""), names), strict=True)


def _decoded(name: str, content: bytes) -> Note | None:
    with contextlib.suppress(RuntimeError, ValueError, KeyError, MemoryError):
        [text] = texts_in(content)
        note: Mapping[str, Any] = parsed(text.encode())
        crcs = note.get("crc32") or [None] * len(note["chunks"])
        sums = dict(zip(note["chunks"], zip(note["chunks"].values(), crcs, strict=True), strict=True))
        return Note(note.get("job"), note.get("arrays", []), sums | {name: sum_of(content)}, note["lost"])
    return None
