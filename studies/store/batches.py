"""Which batches of a job a store holds, and how a store is begun and carried on so that a kill does no harm."""

import contextlib
import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.studies.model import log
from pierfit.studies.model.faults import InputError
from pierfit.studies.store.arrays import Files, records
from pierfit.studies.store.claims import clear, owned
from pierfit.studies.store.contents import CHECKSUMS, IDENTITY, Contents, content_of, in_threads, job_of
from pierfit.studies.store.inputs import Layout
from pierfit.studies.store.names import MANIFEST, NOTE, NOTES, ROOT, is_metadata
from pierfit.studies.store.notes import notes_array, read_notes
from pierfit.studies.store.opening import read_sealed
from pierfit.studies.store.places import Store

_PLAN = "plan/"


def notes_in(store: Store) -> Iterator[Any]:
    """One a batch; None for a batch that is not in."""
    return records(store.array(NOTES))


def placeholders_in(notes: Iterable[Mapping[str, Any]]) -> list[str]:
    return sorted({name for note in notes for name in note.get("placeholder_prices", ())})


def stamped(layout: Layout, size: int, batch_count: int, code_digest: str) -> Layout:
    """With the digests of its job. A store that no ``code_digest`` is to resume needs no checksums either."""
    files = layout.files | notes_array(batch_count).encode()
    nodes = {name: json.loads(content) for name, content in files.items() if is_metadata(name)}
    cuts = [size, {name: [node.get("shape"), node.get("chunk_grid")] for name, node in nodes.items()}]
    layout_digest = hashlib.sha256(json.dumps(cuts, sort_keys=True).encode()).hexdigest()[:12]
    attrs = layout.attrs | {"code_digest": code_digest, "layout_digest": layout_digest, "complete": False}
    return Layout(attrs | ({CHECKSUMS: "crc32"} if code_digest else {}), files)


def difference(found: Mapping[str, Any], attrs: Mapping[str, Any]) -> Text | None:
    """Why the results that were found are not this job's."""
    if not found or found["job"] == job_of(attrs):
        return None
    if "kind" not in found:
        return Text(
            "whose {} is damaged, and which are not known to be this study's",
            "{} が破損しており、この検討のものか分からない",
        ).format(ROOT)
    return next(words for name, words in IDENTITY.items() if found.get(name) != attrs[name])


def begin(store: Store, layout: Layout) -> None:
    clear(store, layout.files)
    store.record = Contents(store, layout.attrs)
    store.put(layout.files)
    store.consolidate()


def carry_on(store: Store, layout: Layout) -> set[int]:
    """Keep the batches that are sound, whatever a kill, a power cut or a partial copy left, and give their numbers."""
    before, record, done, sizes = Contents(store, {}), Contents(store, layout.attrs), set(), store.sizes()
    with contextlib.suppress(InputError):
        before = read_sealed(store)
    record.add(layout.files)
    files, known, lost = Files(layout.files), set(record.nodes) | set(before.nodes), False
    for name, note in read_notes(store, record.notes_among(sizes)):
        if not note or note.job != job_of(layout.attrs):
            continue
        # The first batch that has an array whose metadata is lost brings it again.
        first, lost = not known.issuperset(note.arrays), lost or bool(note.lost)
        known.update(note.arrays)
        if not (first or note.lost or Contents(store, {}, {}, note.sums).faults()):
            done.add(int(name.rpartition(".")[2]))
            record.sums |= note.sums
            more = (f"{path}/{ROOT}" for path in note.arrays if f"{path}/{ROOT}" not in files)
            files |= {name: content for name in more if (content := before.read(name))}
    if any(name.startswith(_PLAN) for name in sizes):
        files |= _plan_of(before, lost)
    stale = owned(store, known)
    held = in_threads(lambda name: content_of(store, name), files)
    store.put({name: content for (name, content), old in zip(files.items(), held, strict=True) if old != content})
    record.add(files)
    stale -= {ROOT, *record.names()}
    store.remove(filter(NOTE.fullmatch, stale))
    store.record = record
    store.consolidate()
    store.remove(name for name in stale if not MANIFEST.fullmatch(name))
    return done


def _plan_of(before: Contents, outdated: bool) -> Files:
    """The files of its plan, which holds as long as the results are computed the same again."""
    with contextlib.suppress(InputError):
        if not outdated and (names := [name for name in before.names() if name.startswith(_PLAN)]):
            return {name: before.read(name) or b"" for name in names}
    log.warn(
        Text(
            "the plan in it cannot be kept. Run pierfit plan again.",
            "保存されていた年次計画は引き継げない。`pierfit plan` を再実行すること。",
        )
    )
    return {}


def collect(store: Store) -> int:
    """Record the batches that workers wrote themselves. Gives how many are not there."""
    record, sizes = store.contents(), store.sizes()
    for _, note in read_notes(store, record.notes_among(sizes)):
        if note and all(sizes.get(name) == size for name, (size, _) in note.sums.items()):
            record.sums |= note.sums
    store.consolidate()
    return len(record.absent_notes())
