"""Finds what a store holds, or says why it cannot be read: it is something else, too new, or damaged."""

import contextlib
import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, cast

from pierfit.kernels.core.text import Text
from pierfit.studies.model.faults import refuse
from pierfit.studies.store.contents import (
    ALTERED,
    CHECKSUMS,
    MISSING,
    Contents,
    DamageError,
    content_of,
    damaged,
    job_of,
    manifest_name,
    parsed,
    root_of,
    sum_of,
)
from pierfit.studies.store.names import JOURNAL, LOCK, MANIFEST, NOTES, PARTIAL, ROOT, is_content, is_metadata, node_of
from pierfit.studies.store.notes import read_notes

if TYPE_CHECKING:
    from pierfit.studies.store.places import Store

FORMAT_VERSION = 1
_ATTEMPTS = 3
#: Arrays of the root that have a value in every chunk.
_NEVER_MISSING = ("pier_type", "inputs", "ground", "synthetic", "step_s", "duration_s", "peak_m_s2")


def is_empty(store: "Store") -> bool:
    return store.top() <= {LOCK, ROOT + PARTIAL}


def is_ours(store: "Store") -> bool:
    """Whether pierfit wrote it, even if its root is lost."""
    content, root = root_of(store)
    if root:
        return "pierfit_format" in root.get("attributes", ())
    top = store.top() - {LOCK, ROOT + PARTIAL}
    return NOTES in top or any(map(MANIFEST.fullmatch, top)) or (top == {ROOT} and not (content or b"").strip(b"\0"))


class _Replacing:
    """A store whose files are being replaced by those of its stage, as it will be afterwards."""

    lasting = True

    def __init__(self, store: "Store") -> None:
        self._store, self.location, self.top = store, store.location, store.top

    def get(self, name: str) -> bytes:
        return content_of(self._store.stage, name) or self._store.get(name)

    def sizes(self) -> dict[str, int]:
        return self._store.sizes() | self._store.stage.sizes()


def read_contents(store: "Store", *, survey: bool = True) -> Contents:
    for _ in range(_ATTEMPTS - 1):
        before = content_of(store, ROOT)
        try:
            return _read_once(store, survey)
        except DamageError:
            if content_of(store, ROOT) == before:  # otherwise a run went on meanwhile
                raise
    return _read_once(store, survey)


def _read_once(store: "Store", survey: bool) -> Contents:
    contents = read_sealed(store)
    old, faults = CHECKSUMS not in contents.attrs, {}
    if not (survey or old or contents.absent_notes()):
        return contents
    sizes = contents.store.sizes()
    for name, note in read_notes(contents.store, contents.notes_among(sizes)):
        if not note or not (old or note.job == job_of(contents.attrs)):
            faults[name] = ALTERED
        elif contents.nodes.keys() >= set(note.arrays):  # or else it came after the root was read
            contents.sums |= note.sums
    if old:
        faults |= _take_as_found(contents, sizes)
    if faults := (contents.faults(sizes) if survey else {}) | faults:
        raise damaged(store, faults)
    return contents


def read_sealed(store: "Store") -> Contents:
    """What the root and the manifest say."""
    content, root = root_of(store)
    if root.get("attributes", {}).get("replacing"):
        content, root = root_of(store := cast("Store", _Replacing(store)))
    attrs = _attributes(store, content, root)
    nodes = root["consolidated_metadata"]["metadata"]
    for node in nodes.values():
        node.pop("consolidated_metadata", None)  # Zarr leaves an empty one in each group
    if content is None or CHECKSUMS not in attrs:
        return Contents(store, attrs, nodes, {}, (first := f"{NOTES}/c.0", content_of(store, first)))
    manifest = content_of(store, name := manifest_name(content))
    if "files" not in (listed := parsed(manifest)):
        edited = manifest is None and any(map(MANIFEST.fullmatch, store.top()))
        raise damaged(store, {ROOT: ALTERED} if edited else {name: MISSING if manifest is None else ALTERED})
    return Contents(
        store, attrs, nodes, {n: (size, crc) for n, (size, crc) in listed["files"].items()}, (ROOT, content)
    )


def _attributes(store: "Store", content: bytes | None, root: Mapping[str, Any]) -> dict[str, Any]:
    if not root and is_ours(store):
        raise damaged(store, {ROOT: MISSING if content is None else ALTERED})
    if not root and store.location.lower().endswith(".zip") and is_ours(store.stage):
        advice = Text(
            "run the same command again to finish it. What there is so far is in {}",
            "同じコマンドを再実行して完了させること。途中までの結果は {} にある。",
        ).format(store.stage.location)
        raise refuse(store.location, Text("is not written yet; {}", "まだ書き込まれていない。{}").format(advice))
    if root.get("zarr_format") != 3:  # format 2 may name pickle as a codec
        raise refuse(
            store.location,
            Text(
                "is not a result store; expected the folder that sweep or optimize wrote",
                "結果データではない。`sweep` や `optimize` が作成したフォルダを指定すること。",
            ),
        )
    attrs = dict(root.get("attributes", {}))
    if not isinstance(version := attrs.get("pierfit_format"), int):
        raise refuse(
            store.location,
            Text("is a Zarr store, but not one of pierfit's", "Zarr 形式であるが、pierfit の結果データではない。"),
        )
    if version > FORMAT_VERSION:
        raise refuse(
            store.location,
            Text(
                "was written by pierfit {}; upgrade to read it",
                "pierfit `{}` で作成されている。読み込むには pierfit を更新すること。",
            ).format(attrs["pierfit_version"]),
        )
    if attrs.get("blank") or NOTES not in (root.get("consolidated_metadata") or {}).get("metadata", ()):
        raise refuse(
            store.location,
            Text(
                "holds nothing yet; run the command that writes it again",
                "まだ結果がない。作成するコマンドを再実行すること。",
            ),
        )
    return attrs


def _take_as_found(contents: Contents, sizes: Mapping[str, int]) -> dict[str, Text]:
    """For a store of pierfit 0.1.0, whose notes have only the sizes of their chunks. Gives the files that are lost."""
    for name, size in sizes.items():
        if JOURNAL.fullmatch(name) or (is_content(name) and not is_metadata(name) and node_of(name) in contents.nodes):
            contents.sums.setdefault(name, (size, None))
            if name.startswith("plan/"):  # the only part that is rewritten alone
                with contextlib.suppress(DamageError):
                    contents.sums[name] = sum_of(contents.read(name) or b"")
    return dict.fromkeys((name for name in _required(contents) if name not in sizes), MISSING)


def _required(contents: Contents) -> Iterator[str]:
    """A chunk with no values is never stored, so its absence tells something only where there must be a value."""
    complete, kind = contents.attrs.get("complete"), contents.attrs.get("kind")
    for path, node in contents.nodes.items():
        if node["node_type"] != "array":
            continue
        (group, _, name), dims = path.rpartition("/"), node["dimension_names"]
        chunks = node["chunk_grid"]["configuration"]["chunk_shape"]
        count = math.prod(-(-size // step) for size, step in zip(node["shape"], chunks, strict=True))
        of_method = kind == "optimize" and group and "/" not in group and group not in ("plan", "front")
        if count == 1 and (of_method or group == "elastic") and complete:
            needed = group == "elastic" or name == "check_ok" or (dims == ["pier"] and node["data_type"] != "string")
        else:
            needed = path in _NEVER_MISSING or (complete and path in (NOTES, "status"))
        if needed or (dims == [name] and node["data_type"] != "int64"):
            yield from (f"{path}/c.{number}" + ".0" * (len(dims) - 1) for number in range(count))


def verify(store: "Store") -> None:
    """Read every file, and raise `DamageError` if any is not as it was written."""
    contents = read_contents(store)
    if faults := contents.faults():
        raise damaged(store, faults)
