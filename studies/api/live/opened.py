"""A study file as it was last read, with its faults if it has any."""

import functools
import hashlib
import os
import threading
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.confinement import confined_to
from pierfit.studies.inputs.edits import Line
from pierfit.studies.inputs.reading import Reading
from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.text import read_bytes
from pierfit.studies.model.bridges import bridges_in
from pierfit.studies.model.faults import Fault, InputError, find_piers, refuse
from pierfit.studies.model.study import Study
from pierfit.studies.store.inputs import describe_inputs

_HAS_FAULTS = Text(
    "has faults, which the ledger's view lists; mend those first", "入力に誤りがある。先に「台帳」で修正すること"
)


def stamp_of(path: Path) -> tuple[int, ...]:
    """It changes when the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return ()
    return status.st_mtime_ns, status.st_size, status.st_ino


def shown(text: Text, folder: Path) -> Text:
    """With the files of the folder by their own names."""
    return text.replace(f"{folder}{os.sep}", "")


class Opened:
    """It reads nothing outside its ``folder``. ``study`` is None if it has ``faults``."""

    def __init__(self, path: Path) -> None:
        self.path, self.folder, self.reading = path, path.parent, Reading()
        self.study: Study | None = None
        self.content = b""
        self.faults: list[Fault] = []
        #: That of the inputs, which a store of them bears. It is None until `find_digest` has run.
        self.digest: str | None = None
        #: Held while a pier is read again.
        self.lock = threading.Lock()
        self._stamps: dict[Path, tuple[int, ...]] = {}
        with confined_to(self.folder, lambda file: self._stamps.setdefault(file, stamp_of(file))):
            try:
                self.content = read_bytes(path, largest.STUDY_BYTES)
                self.study = read_study(path, reading=self.reading)
            except InputError as error:
                self.faults = error.faults
        named = {file: stamp for file, stamp in self._stamps.items() if file != path}
        #: Of what the study file says, and of all the files that it names.
        self.revision = hashlib.sha256(self.content + ascii((path, named)).encode()).hexdigest()[:16]

    def changed_files(self) -> list[Path]:
        return [file for file, stamp in self._stamps.items() if stamp_of(file) != stamp]

    def sound(self) -> Study:
        if self.study is None:
            raise refuse(self.path, _HAS_FAULTS)
        return self.study

    def find_digest(self) -> str:
        if self.digest is None:
            self.digest = describe_inputs(self.study, "optimize").attrs["inputs_digest"] if self.study else ""
        return self.digest

    @functools.cached_property
    def _rows(self) -> dict[str, int]:
        return {pier.id: row for row, pier in enumerate(self.sound().piers)}

    @functools.cached_property
    def lines(self) -> list[Line]:
        return self.reading.roster.edits.lines if self.reading.roster else []

    @functools.cached_property
    def named_lines(self) -> dict[str, Line]:
        """By each name that leads to one line alone."""
        counts = Counter(name for line in self.lines for name in line.names)
        named = {name: line for line in self.lines for name in line.names if counts[name] == 1}
        return named | {line.handle: line for line in self.lines}

    def has_pier(self, name: str) -> bool:
        return self.study is not None and name in self._rows

    @property
    def ledger(self) -> str | None:
        """As the study file names it."""
        named = self.reading.entries.get("inventory")
        return name if isinstance(name := named.get("file") if isinstance(named, dict) else named, str) else None

    def shown(self, texts: Iterable[Text]) -> list[Text]:
        return [shown(text, self.folder) for text in texts]

    def row_of(self, pier: str) -> int:
        return self._rows[pier] if pier in self._rows else find_piers(list(self._rows), [pier], self.path)[0]

    @functools.cached_property
    def bridges(self) -> list[str]:
        carried = self.sound().carried
        columns = list(dict.fromkeys(heading for cells in carried for heading in cells))
        return bridges_in(columns, [[cells.get(name, "") for name in columns] for cells in carried])

    def neighbours(self, pier: str) -> list[Pier]:
        """The other piers of its type on its bridge."""
        piers, row = self.sound().piers, self.row_of(pier)
        on_bridge = (
            one for one, bridge in zip(piers, self.bridges, strict=True) if bridge and bridge == self.bridges[row]
        )
        return [one for one in on_bridge if one.type_name == piers[row].type_name and one.id != pier]
