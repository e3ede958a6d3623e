"""The workbench's folder. Of the files that are in it, only the open study file is ever written."""

import itertools
import re
import tempfile
import threading
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.studies.api.init import init
from pierfit.studies.api.live.changes import Change, rewritten
from pierfit.studies.api.live.ledger import guarded
from pierfit.studies.api.live.opened import Opened, stamp_of
from pierfit.studies.inputs.confinement import is_within
from pierfit.studies.inputs.text import decode
from pierfit.studies.model.causes import reason_of
from pierfit.studies.model.faults import InputError, printable, refuse
from pierfit.studies.model.language import Language
from pierfit.studies.reports.files import replacing

STUDY = "study.toml"
LEDGERS = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")
#: With the files that a ledger may name: boring logs and records.
_TAKEN = re.compile(rf"(?i)(?:{'|'.join(map(re.escape, LEDGERS))}|\.(?:toml|xml|dat|at2|acc|(?:ew|ns|ud)[12]?))")
#: A name that every system takes for one plain file.
_PLAIN_NAME = re.compile(r'(?i)(?!(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *\.)[^.~\s/\\:*?"<>|][^/\\:*?"<>|]{0,119}')
_BAD_NAME = Text("is not the plain name of a file; rename it", "ファイル名として使えない。名前を変更すること")
_BAD_KIND = Text(
    "is no ledger, study file, boring log or record; expected a name that ends in .xlsx, .csv, .toml, .xml or the like",
    "台帳・検討ファイル・柱状図・地震波形のいずれでもない。拡張子は `.xlsx`、`.csv`、`.toml`、`.xml` などとすること",
)
_NO_STUDY = Text("has no study yet; drop in a ledger", "検討ファイルがまだない。台帳を取り込むこと")
_ABSENT = Text("is not in the folder", "フォルダにない")
_NO_UNDO = Text("has no change to undo", "元に戻せる変更がない")
STALE = Text(
    "The study or its ledger was changed in another tab or program, so this was not saved. Look at it, and try again.",
    "検討ファイルまたは台帳が別のタブやプログラムで変更されたため、この操作は保存していない。内容を確認して、やり直すこと。",
)


class StaleError(Exception):
    """What a page asks for rests on a state that has since changed."""


class _Saved(NamedTuple):
    before: bytes
    after: bytes


def _first_name(name: str) -> str:
    """Without the number that a second file of that name was given."""
    return re.sub(r" \(\d+\)(?=\.\w+$)", "", name)


class Folder:
    """``place`` is a folder, which is made if need be, or a study file in one."""

    def __init__(self, place: Path) -> None:
        self.path = (place.parent if place.is_file() else place).resolve()
        try:
            self.path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise refuse(place, Text("cannot be made: {}", "作成できない。{}").format(reason_of(error))) from error
        self._named = place.name if place.suffix.lower() == ".toml" else self._last_study()
        self._opened: Opened | None = None
        self._saved: list[_Saved] = []
        self._lock = threading.RLock()
        #: The files that another program changed, for as long as that is the last change.
        self.changed_outside: list[str] = []

    def _last_study(self) -> str:
        """Of ``study.toml`` and those that were begun beside it, the one that was changed last."""
        own = (name for name in self.files([".toml"]) if _first_name(name) == STUDY)
        return max(own, key=lambda name: stamp_of(self.path / name), default=STUDY)

    def files(self, suffixes: Sequence[str]) -> list[str]:
        own = (path for path in self.path.iterdir() if path.suffix.lower() in suffixes and path.is_file())
        return sorted(path.name for path in own if _PLAIN_NAME.fullmatch(path.name) and is_within(path, self.path))

    def current(self, *, afresh: bool = False) -> Opened | None:
        """It is read again once any of its files has changed."""
        with self._lock:
            if not (path := self.path / self._named).is_file():
                self._opened = None
            elif not self._opened or self._opened.path != path:
                self._opened, self.changed_outside = Opened(path), []
            elif (changed := self._opened.changed_files()) or afresh:
                self._opened, self.changed_outside = Opened(path), [file.name for file in changed]
            return self._opened

    def opened(self, revision: str | None = None) -> Opened:
        """Raises `StaleError` unless it is still at that ``revision``."""
        opened = self.current()
        if revision is not None and revision != (opened.revision if opened else ""):
            raise StaleError
        if opened is None:
            raise refuse(self.path, _NO_STUDY)
        return opened

    @property
    def can_undo(self) -> bool:
        return bool(self._saved) and self._named not in self.changed_outside

    def _write(self, content: bytes) -> Opened:
        with replacing(self.path / self._named) as partial:
            partial.write_bytes(content)
        self._opened = None
        return self.opened()

    def save(self, revision: str, changes: Sequence[Change]) -> None:
        """A change is refused if it is itself a fault. An edit is kept even so, since its cell shows the fault."""
        with self._lock:
            before = (old := self.opened(revision)).content
            if not old.reading.is_readable:
                raise InputError(old.faults)
            text = rewritten(decode(before, old.path)[0], [guarded(old, change) for change in changes], old.path)
            after = (text.replace("\n", "\r\n") if b"\r\n" in before else text).encode("utf-8", "replace")
            new, known = self._write(after), set(old.faults)
            defaults = {change.path[-1] for change in changes if change.path[0] == "defaults"}
            own = [one for one in new.faults if one.place.startswith(str(old.path)) or one.key in defaults]
            settings = any(
                change.value is not None and change.path[0] not in ("edits", "inventory") for change in changes
            )
            if settings and (
                caused := [fault for fault in own if fault not in known and "[[pier]]" not in fault.place]
            ):
                self._write(before)
                raise InputError(caused[:3])
            self._saved.append(_Saved(before, after))

    def undo(self, revision: str) -> None:
        with self._lock:
            if self.opened(revision).content != (self._saved[-1].after if self._saved else None):
                self._saved.clear()
                raise refuse(self._named, _NO_UNDO)
            self._write(self._saved.pop().before)

    def add(self, name: str, content: bytes) -> str:
        """The name under which the folder now has that file. One with other contents is never replaced."""
        if not _PLAIN_NAME.fullmatch(name) or printable(name) != name or len(name.encode("utf-8", "replace")) > 240:
            raise refuse(printable(name)[:120], _BAD_NAME)
        if not _TAKEN.fullmatch(suffix := Path(name).suffix):
            raise refuse(name, _BAD_KIND)
        names = (f"{Path(name).stem} ({n}){suffix}" if n > 1 else name for n in itertools.count(1))
        with self._lock:
            for path in (self.path / one for one in names):
                if not (path.exists() or path.is_symlink()):
                    with replacing(path) as partial:
                        partial.write_bytes(content)
                    break
                is_alike = path.is_file() and is_within(path, self.path) and path.stat().st_size == len(content)
                if is_alike and path.read_bytes() == content:
                    break
        return path.name

    def use(self, revision: str, name: str) -> None:
        """Open a study file of the folder, or make a ledger of it the open study's."""
        with self._lock:
            if revision != (opened.revision if (opened := self.current()) else ""):
                raise StaleError
            if name not in self.files((".toml", *LEDGERS)):
                raise refuse(name, _ABSENT)
            if name.lower().endswith(".toml"):
                self._named, self._saved = name, []
            elif opened and opened.reading.is_readable and "pier" not in opened.reading.entries:
                self._take_ledger(opened, name)
            else:
                self._begin(rewritten("", [Change(["inventory"], name)], STUDY))

    def _take_ledger(self, opened: Opened, name: str) -> None:
        """Another ledger's P1 is another pier, so edits and designs pass only to a later copy of the same one."""
        text = decode(opened.content, opened.path)[0]
        own, is_copy = tomllib.loads(text), _first_name(name) == _first_name(opened.ledger or "")
        has_options = is_copy and isinstance(own.get("inventory"), dict)
        naming = Change(["inventory", "file"] if has_options else ["inventory"], name)
        if is_copy or not (own.get("edits") or own.get("design")):
            self.save(opened.revision, [naming])
        else:
            self._begin(rewritten(text, [naming, Change(["edits"], None), Change(["design"], None)], opened.path))

    def _begin(self, text: str) -> None:
        self._named, self._saved = self.add(STUDY, text.encode()), []

    def start_from(self, kind: str, lang: Language) -> None:
        """A new study, of the ``example`` or of the ``template``."""
        with tempfile.TemporaryDirectory() as made, self._lock:
            init(made, lang=lang)
            text = Path(made, STUDY).read_text(encoding="utf-8") if kind == "example" else ""
            ledger = Path(made, "piers.csv" if kind == "example" else "template.xlsx")
            self._begin(rewritten(text, [Change(["inventory"], self.add(ledger.name, ledger.read_bytes()))], STUDY))
