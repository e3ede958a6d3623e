"""Takes a place for results, and replaces those that are there without ever losing them.

Nothing is removed but what pierfit wrote. New results are made in the store's *stage*, and take the place of the old
only when they are whole and on disk. From then until they are all moved in, the root says ``replacing``.
"""

import contextlib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import PurePosixPath
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.model.faults import InputError, refuse
from pierfit.studies.store.archives import Archive
from pierfit.studies.store.arrays import group
from pierfit.studies.store.contents import CHECKSUMS, Contents, content_of, job_of, parsed, root_of
from pierfit.studies.store.names import MANIFEST, NOTE, NOTES, PARTIAL, ROOT, is_content, node_of
from pierfit.studies.store.notes import read_notes
from pierfit.studies.store.opening import FORMAT_VERSION, is_empty, is_ours, read_contents
from pierfit.studies.store.places import Store

_FILE_SUFFIXES = (".xlsx", ".xls", ".csv", ".html", ".htm", ".pdf", ".json", ".nc", ".toml")
#: With one for each method, the groups that a job's last step or a plan may have left unrecorded.
_LAST_GROUPS = ("front", "trials", "plan")


@contextlib.contextmanager
def claimed(store: Store) -> Iterator[dict[str, Any]]:
    """Lock a place that is free or a store of ours, and give what `found_in` does."""
    zipped = isinstance(store, Archive)
    for place in (store, store.stage) if zipped else (store,):
        if not is_empty(place) and not is_ours(place):
            raise refuse(
                place.location,
                Text(
                    "exists and is not a pierfit store; choose another name for the output",
                    "既に存在し、pierfit の結果データではない。出力先に別の名前を指定すること。",
                ),
            )
    if store.location.lower().endswith(_FILE_SUFFIXES):
        advice = Text(
            "give a name such as results.zarr, from which export and report then write files",
            "results.zarr のような名前を指定すること。ファイルは、そこから `export` や `report` で出力する。",
        )
        raise refuse(
            store.location,
            Text(
                "is the name of a file, but a store is a folder; {}",
                "ファイルの名前であるが、結果データはフォルダである。{}",
            ).format(advice),
        )
    if zipped and (others := [name for name in store.sizes() if not is_content(name)]):
        problem = Text(
            "also holds {}, which pierfit did not write, and so is not rewritten",
            "pierfit が書き込んだものでない「{}」を含むため、書き換えない。",
        ).format(others[0].removeprefix("../"))
        raise refuse(
            store.location,
            Text(
                "{}; export it to another .zip, or choose another name",
                "{}別の .zip に出力するか、別の名前を指定すること。",
            ).format(problem),
        )
    with store.locked():
        try:
            if store.attributes().get("replacing"):
                with contextlib.suppress(InputError):  # its stage was lost, so it holds nothing
                    _move_in(store)
            found = found_in(store)
            begun = found_in(store.stage) if zipped and not found else {}
            yield begun | {"complete": False} if begun else found
        finally:
            if store.lasting:
                store.record = store.stage.record = None


def found_in(store: Store) -> dict[str, Any]:
    """The attributes of its results, if any, and their ``job``. Of a store whose root is lost, only that."""
    if attrs := store.attributes():
        return {} if attrs.get("blank") else attrs | {"job": job_of(attrs)}
    sizes = store.sizes()
    jobs = [manifest.get("job") for manifest in _manifests(store, sizes)]
    jobs += [note and note.job for _, note in read_notes(store, filter(NOTE.fullmatch, sizes))]
    return {"job": next(filter(None, jobs), None)} if jobs else {}


def _manifests(store: Store, names: Iterable[str]) -> list[dict[str, Any]]:
    return [parsed(content_of(store, name)) for name in names if MANIFEST.fullmatch(name)]


def owned(store: Store, nodes: Iterable[str] = ()) -> set[str]:
    """The files that pierfit wrote: those with its names, in the arrays and groups that it recorded or in ``nodes``."""
    sizes, root = store.sizes(), root_of(store)[1]
    attrs, listed = root.get("attributes", {}), (root.get("consolidated_metadata") or {}).get("metadata", {})
    nodes = {*nodes, NOTES, *attrs.get("nodes", ())}
    # An array that a user added with xarray is listed too, but names its chunks otherwise.
    encodings = {path: node.get("chunk_key_encoding", {}).get("configuration", {}) for path, node in listed.items()}
    nodes |= {path for path, encoding in encodings.items() if encoding.get("separator") == "."}
    nodes |= {node_of(name) for manifest in _manifests(store, sizes) for name in manifest.get("files", ())}
    if not root:
        notes = read_notes(store, filter(NOTE.fullmatch, sizes))
        nodes |= {path for _, note in notes if note for path in note.arrays}
    if sizes.keys() - {ROOT} and "nodes" not in attrs and not (attrs.get("complete") and CHECKSUMS in attrs):
        groups = {*_LAST_GROUPS, *(method.name for method in registry.all_methods())}
        theirs = _with_parents(name.partition("/c/")[0] for name in sizes if "/c/" in name)
        nodes |= {node_of(name) for name in sizes if name.partition("/")[0] in groups} - theirs
    nodes = _with_parents(nodes)
    return {name for name in sizes if node_of(name) in nodes and is_content(name.removesuffix(PARTIAL))}


def _with_parents(nodes: Iterable[str]) -> set[str]:
    return {"", *(str(parent) for node in nodes for parent in PurePosixPath(node, ROOT).parents)}


def _mark(store: Store, files: Iterable[str], **attrs: Any) -> None:
    """A root that has no results, and says where ``files`` of ours may lie."""
    nodes = sorted(set(map(node_of, files)))
    store.put(group("", {"pierfit_format": FORMAT_VERSION, "complete": False, "blank": True, "nodes": nodes, **attrs}))


def clear(store: Store, coming: Iterable[str]) -> None:
    """Make room for the files that are ``coming``. The store is *blank* until it gets another root."""
    store.record, coming = None, list(coming)
    old = owned(store, map(node_of, coming))
    _mark(store, [*old, *coming])
    store.remove(old - {ROOT})


def discard(stage: Store) -> None:
    """The root goes last, so that what a kill leaves is still known to be ours."""
    stage.record = None
    stage.remove(name for name in stage.sizes() if name != ROOT and is_content(name.removesuffix(PARTIAL)))
    stage.remove([ROOT])


def workplace(store: Store, attrs: Mapping[str, Any], *, afresh: bool) -> Store:
    """Where a job is to write. Unless ``afresh``, what the store has of it is there."""
    if not isinstance(store, Archive):
        return store.stage if afresh else store
    if not afresh and found_in(store) and found_in(store.stage).get("job") != job_of(attrs):
        clear(store.stage, names := [name for name in store.sizes() if name != ROOT])
        for name in names:
            store.stage.put({name: store.get(name)})
        store.stage.put({ROOT: content_of(store, ROOT) or b""})
    return store.stage


def promote(store: Store) -> None:
    """Replace the store's results with those of its stage."""
    new = store.stage.contents()
    if isinstance(store, Archive):
        store.write(new)
        discard(store.stage)
        return
    store.stage.flush(names := [*new.names(), *new.head()])
    _mark(store, [*owned(store), *names], replacing=True)
    _move_in(store)


def _move_in(store: Store) -> None:
    new, staged = read_contents(store, survey=False), store.stage.sizes()
    names = [*new.names(), *(name for name in staged if MANIFEST.fullmatch(name)), ROOT]
    store.remove(owned(store) - {*names, *new.head()})
    store.take(name for name in names if name in staged)
    store.stage.record = None
    store.stage.remove({*names, *(name for name in staged if is_content(name.removesuffix(PARTIAL)))})


@contextlib.contextmanager
def amending(store: Store) -> Iterator[None]:
    """Lock a store, to put and remove files and then consolidate it."""
    with claimed(store):
        store.record = store.contents()
        yield
        if isinstance(store, Archive):
            store.write(store.record)


@contextlib.contextmanager
def receiving(store: Store, overwrite: bool) -> Iterator[None]:
    """Lock the place for a `copy`."""
    with claimed(store) as found:
        if found and not overwrite:
            raise refuse(
                store.location,
                Text(
                    "already holds results; choose another name, or add --overwrite",
                    "既に結果がある。別の名前を指定するか、--overwrite を付けること。",
                ),
            )
        yield


def copy(source: Contents, store: Store) -> None:
    """Every file is checked on its way. If one is damaged, the store keeps what it had."""
    source = source.with_checksums()
    if isinstance(store, Archive):
        store.write(source)
        return
    target, head = store.stage if found_in(store) else store, source.head()
    clear(target, source.names())
    try:
        for name, content in source.files():
            if name != ROOT:
                target.put({name: content})
    except InputError:
        target.remove(owned(target))
        raise
    target.put({ROOT: head[ROOT]})
    if target is not store:
        promote(store)
