"""What a store held at one moment, with the checksum of each file. Every result is read through it.

The root has the metadata of all arrays. A *manifest* has the size and CRC-32 of every other file, and is named by the
root's own digest, so that one write of the root changes both. Until a store is finished, its batches' notes add to it.
"""

import hashlib
import json
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from pierfit.kernels.core.text import Text
from pierfit.studies.model.faults import Fault, InputError, refuse
from pierfit.studies.model.mentions import COMMAS
from pierfit.studies.store.arrays import Files, can_decode
from pierfit.studies.store.names import JOURNAL, MANIFEST, NOTES, ROOT, is_content, is_metadata, node_of

if TYPE_CHECKING:
    from pierfit.studies.store.places import Store

T = TypeVar("T")
R = TypeVar("R")
#: A file's size and CRC-32. A store of pierfit 0.1.0 has no CRC.
Sum: TypeAlias = tuple[int, int | None]

#: The root of a store that has a manifest has this attribute.
CHECKSUMS = "checksums"
#: What a store must share with a job to be resumed by it, and what is said when it does not.
IDENTITY = {
    "inputs_digest": Text("of other inputs", "別の入力によるもの"),
    "code_digest": Text("made by another version of pierfit", "別の版の pierfit によるもの"),
    "layout_digest": Text("cut into other batches", "バッチの分け方が異なるもの"),
}
MISSING = Text("is missing", "がない")
CUT = Text("is cut short", "が途中で切れている")
ALTERED = Text("is not as it was written", "が書込み時と異なる")
_ADVICE = Text(
    ". Copy it again, or run the command that wrote it again, which computes only what is lost",
    "。コピーし直すか、作成したコマンドを再実行すること。再実行では失われた部分だけを計算する。",
)
_MOST_NAMED = 5
_THREADS = 8


class DamageError(InputError):
    """Files of a store are missing, or are not as they were written."""

    @property
    def finding(self) -> Text:
        """Without the advice."""
        place, (en, ja) = self.faults[0].texts
        return Text(f"{place.en} {en.removesuffix(_ADVICE.en)}", f"{place.ja}：{ja.removesuffix(_ADVICE.ja)}")


def damaged(store: "Store", faults: Mapping[str, Text]) -> DamageError:
    named = [Text("{} {}", "`{}` {}").format(name, fault) for name, fault in sorted(faults.items())[:_MOST_NAMED]]
    more = (
        Text(", and {:,} more files are damaged", "、ほか {:,} 個のファイルが破損").format(len(faults) - _MOST_NAMED)
        if len(faults) > _MOST_NAMED
        else ""
    )
    return DamageError(
        [
            Fault(
                store.location,
                Text("is damaged: {}{}{}", "破損している（{}{}）{}").format(COMMAS.join(named), more, _ADVICE),
            )
        ]
    )


def in_threads(function: Callable[[T], R], items: Iterable[T]) -> list[R]:
    """For work that waits on a disk or a network."""
    if len(items := list(items)) <= _THREADS:
        return list(map(function, items))
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(_THREADS) as pool:
        return list(pool.map(function, items))


def sum_of(content: bytes) -> Sum:
    return len(content), zlib.crc32(content)


def job_of(attrs: Mapping[str, Any]) -> str:
    """Notes and manifests bear it, so that those of two runs are told apart, and a lost root can be made again."""
    return hashlib.sha256(repr([attrs.get(name) for name in IDENTITY]).encode()).hexdigest()[:16]


def manifest_name(root: bytes) -> str:
    return f"checksums-{hashlib.sha256(root).hexdigest()[:16]}.json"


def content_of(store: "Store", name: str) -> bytes | None:
    try:
        return store.get(name)
    except FileNotFoundError:
        return None


def parsed(content: bytes | None) -> dict[str, Any]:
    """Empty unless it is a JSON object."""
    try:
        found = json.loads(content or b"")
    except ValueError:
        return {}
    return found if isinstance(found, dict) else {}


def root_of(store: "Store") -> tuple[bytes | None, dict[str, Any]]:
    return (content := content_of(store, ROOT)), parsed(content)


@dataclass(eq=False, repr=False)
class Contents:
    store: "Store"
    attrs: dict[str, Any]
    #: The metadata of each array and group but the root, by its path.
    nodes: dict[str, dict[str, Any]] = field(default_factory=dict)
    #: Of each chunk and journal. Any other was not computed, whatever lies in the store by now.
    sums: dict[str, Sum] = field(default_factory=dict)
    #: A file, and what it held when the store was opened. If it holds something else, the store was written again.
    witness: tuple[str, bytes | None] | None = None

    def add(self, files: Files) -> None:
        for name, content in files.items():
            if not is_metadata(name) and not MANIFEST.fullmatch(name):
                self.sums[name] = sum_of(content)
            elif node := node_of(name):
                self.nodes[node] = json.loads(content)

    def forget(self, names: Iterable[str]) -> None:
        for name in names:
            self.sums.pop(name, None)
            if is_metadata(name):
                self.nodes.pop(node_of(name), None)

    def root(self, *, consolidated: bool = True) -> bytes:
        root = {"zarr_format": 3, "node_type": "group", "attributes": self.attrs}
        if consolidated:  # without which xarray warns and opens slowly; Zarr needs siblings side by side
            nodes = {path: self.nodes[path] for path in sorted(self.nodes, key=lambda p: (p.count("/"), p.split("/")))}
            root["consolidated_metadata"] = {"kind": "inline", "must_understand": False, "metadata": nodes}
        return json.dumps(root).encode()

    def head(self) -> Files:
        """The manifest, and the root."""
        root = self.root(consolidated=self.store.lasting)
        if CHECKSUMS not in self.attrs:
            return {ROOT: root}
        manifest = {"job": job_of(self.attrs), "files": dict(sorted(self.sums.items()))}
        return {manifest_name(root): json.dumps(manifest, separators=(",", ":")).encode(), ROOT: root}

    def seal(self) -> None:
        *manifest, root = (head := self.head()).items()
        self.store.put(dict(manifest))
        self.store.flush(dict(manifest))
        self.store.put(dict([root]))
        self.store.remove(name for name in self.store.top() if MANIFEST.fullmatch(name) and name not in head)

    def names(self) -> list[str]:
        """Of all files but the `head`, the notes first."""
        names = [*self.sums, *(f"{path}/{ROOT}" for path in self.nodes)]
        return sorted(names, key=lambda name: (node_of(name) != NOTES, name))

    def files(self) -> Iterator[tuple[str, bytes]]:
        """All of them, checked. Those that tell most about a copy that was cut short come first."""
        yield from self.head().items()
        for name in self.names():
            if not is_content(name):
                raise damaged(self.store, {name: Text("is no file of a store", "は結果データのファイルではない")})
            yield name, self.read(name) or b""

    def read(self, name: str) -> bytes | None:
        """None for a chunk that was not computed."""
        if is_metadata(name):
            return json.dumps(self.nodes[node_of(name)]).encode() if node_of(name) in self.nodes else None
        if name not in self.sums:
            return None
        fault = self._fault(name, content := content_of(self.store, name))
        if (fault or self.sums[name][1] is None) and self.witness:
            witness, held = self.witness
            if content_of(self.store, witness) != held:
                advice = Text(
                    "open it again. To keep results across a run, call .load() on them first",
                    "開き直すこと。再実行をまたいで結果を保持するには、先に `.load()` を呼ぶ。",
                )
                raise refuse(
                    self.store.location,
                    Text(
                        "was written again or moved since it was opened; {}",
                        "開いた後に書き換えられたか、移動された。{}",
                    ).format(advice),
                )
        if fault:
            raise damaged(self.store, {name: fault})
        return content

    def _expected(self, name: str) -> Sum:
        return self.sums[name] if name in self.sums else sum_of(self.read(name) or b"")

    def _fault(self, name: str, content: bytes | None) -> Text | None:
        size, crc = self._expected(name)
        if content is None or len(content) < size:
            return MISSING if content is None else CUT
        if JOURNAL.fullmatch(name):  # optuna-dashboard appends the user's notes
            return ALTERED if crc is not None and zlib.crc32(content[:size]) != crc else None
        sound = self._decodes(name, content) if crc is None else zlib.crc32(content) == crc
        return None if sound and len(content) == size else ALTERED

    def _decodes(self, name: str, content: bytes) -> bool:
        return node_of(name) not in self.nodes or can_decode(self.nodes[node_of(name)], content)

    def faults(self, sizes: Mapping[str, int] | None = None) -> dict[str, Text]:
        """What is wrong with each damaged file. Given the store's ``sizes``, only files of another size are read."""
        # Metadata is rewritten as a job ends, and pierfit 0.1.0 spelled it otherwise.
        names = self.names() if self.attrs.get("complete") and CHECKSUMS in self.attrs else list(self.sums)
        names = [n for n in names if sizes is None or not sizes.get(n) or sizes[n] != self._expected(n)[0]]
        found = in_threads(lambda name: self._fault(name, content_of(self.store, name)), names)
        return {name: fault for name, fault in zip(names, found, strict=True) if fault}

    def with_checksums(self) -> "Contents":
        """A store of pierfit 0.1.0 gets those of its files as they are now."""
        if CHECKSUMS in self.attrs:
            return self
        sums = dict(zip(self.sums, in_threads(lambda name: sum_of(self.read(name) or b""), self.sums), strict=True))
        return Contents(self.store, self.attrs | {CHECKSUMS: "crc32"}, self.nodes, sums, self.witness)

    def absent_notes(self) -> set[str]:
        return {f"{NOTES}/c.{number}" for number in range(self.nodes[NOTES]["shape"][0])} - self.sums.keys()

    def notes_among(self, names: Iterable[str]) -> list[str]:
        return sorted(self.absent_notes().intersection(names), key=lambda n: (len(n), n))
