"""One run at a time on a store. A run that was killed leaves no lock that anyone has to remove."""

import contextlib
import secrets
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pierfit.cluster.errors import RunError
from pierfit.kernels.core.text import Text
from pierfit.studies.model import log
from pierfit.studies.model.faults import InputError, refuse

#: A lease is renewed so often, and is free to take once it has stood still for so long.
RENEW_S = 2.0
EXPIRE_S = 30.0


def _in_use(location: str) -> InputError:
    return refuse(
        location,
        Text(
            "is being written by another run; wait for that one, stop it, or choose another name",
            "別の実行が書込み中である。その終了を待つか、停止するか、別の名前を指定すること。",
        ),
    )


@contextlib.contextmanager
def file_lock(path: Path, location: str) -> Iterator[None]:
    """The operating system's lock, which ends with the process."""
    import filelock

    lock = filelock.FileLock(path, timeout=0)
    try:
        lock.acquire()
    except filelock.Timeout:
        raise _in_use(location) from None
    try:
        yield
    finally:
        with contextlib.suppress(OSError):
            path.unlink()  # Windows refuses, and removes it on release instead
        lock.release()


class Lease:
    """For a store with no locks: a small file that its holder keeps changing. It needs no clocks that agree."""

    def __init__(self, fs: Any, path: str, location: str) -> None:
        self._fs, self._path, self._location = fs, path, location
        self._name = secrets.token_hex(8).encode()
        self._ended, self._taken = threading.Event(), False
        if (first := self._read()) is not None:
            self._outwait(first)
        try:
            fs.pipe_file(path, self._name, mode="create")
        except FileExistsError:
            raise _in_use(location) from None
        if not self._is_ours():  # not every store can create a file exclusively
            raise _in_use(location)
        self._renewer = threading.Thread(target=self._renew, daemon=True)
        self._renewer.start()

    def _read(self) -> bytes | None:
        try:
            return bytes(self._fs.cat_file(self._path))
        except FileNotFoundError:
            return None

    def _is_ours(self) -> bool:
        return (self._read() or b"").startswith(self._name)

    def _outwait(self, first: bytes) -> None:
        log.inform(
            Text(
                "The store is locked. Waiting up to {:.0f} s for a sign of life.",
                "結果データがロックされている。別の実行が動作中かどうか、最大 {:.0f} 秒待って確かめる。",
            ).format(EXPIRE_S)
        )
        deadline = time.monotonic() + EXPIRE_S
        while time.monotonic() < deadline:
            time.sleep(RENEW_S / 4)
            if (now := self._read()) is None:
                return
            if now != first:
                raise _in_use(self._location)
        with contextlib.suppress(FileNotFoundError):
            self._fs.rm_file(self._path)

    def _renew(self) -> None:
        while not self._taken and not self._ended.wait(RENEW_S):
            with contextlib.suppress(Exception):  # the network may be back by the next time
                self._taken = not self._is_ours()
                if not self._taken:
                    self._fs.pipe_file(self._path, self._name + secrets.token_hex(4).encode())

    def confirm(self) -> None:
        if self._taken:
            raise RunError(
                Text(
                    "Another run took {} over while this one was out of touch.",
                    "この実行の接続が切れている間に、別の実行が {} を引き継いだ。",
                ).format(self._location)
            )

    def release(self) -> None:
        self._ended.set()
        self._renewer.join(RENEW_S)
        with contextlib.suppress(Exception):  # it then expires
            if self._is_ours():
                self._fs.rm_file(self._path)
