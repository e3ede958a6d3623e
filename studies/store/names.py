"""What the files of a store are called."""

import re

ROOT = "zarr.json"
LOCK = ".pierfit-lock"
#: The array of the batches' notes.
NOTES = "batch_note"
#: Ends the name of a file or a folder that is still being written.
PARTIAL = ".partial"
#: The folder within a store in which the results that are to replace it are made.
STAGE = f"new{PARTIAL}"
MANIFEST = re.compile(r"checksums-[0-9a-f]{16}\.json")
JOURNAL = re.compile(r"optuna-journal(-\d+)?\.log")
NOTE = re.compile(rf"{NOTES}/c\.(\d+)")
_OF_A_NODE = re.compile(rf"(?!{re.escape(STAGE)}/)([^/\\:.][^/\\:]*/)*(zarr\.json|c(\.\d+)+)")


def is_content(name: str) -> bool:
    """Whether a store may have a file of this name among its results. No such name leads out of the store."""
    return any(pattern.fullmatch(name) for pattern in (_OF_A_NODE, MANIFEST, JOURNAL))


def is_metadata(name: str) -> bool:
    return name.rpartition("/")[2] == ROOT


def node_of(name: str) -> str:
    """The array or group that a file belongs to. The root is the empty text."""
    return name.rpartition("/")[0]
