"""Numba's decorators as this project uses them, with a cache that cannot go stale.

Numba keys a cached function on its own file alone, so it would go on running the old machine code of a function that
it calls from another file. Here the key covers every kernel module that the file imports, directly or not. The cache
lives in the user's cache folder (or ``PIERFIT_CACHE_DIR``), so it also works from a read-only install.
"""

import functools
import hashlib
import logging
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event
from numba.core.caching import InTreeCacheLocator
from numba.core.codegen import CPUCodeLibrary
from numba.extending import register_jitable

F = TypeVar("F", bound=Callable[..., Any])

CACHE_VARIABLE = "PIERFIT_CACHE_DIR"
_ROOT = Path(__file__).parent.parent
_IMPORT = re.compile(rb"^from pierfit\.kernels([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def cache_folder() -> Path:
    return Path(os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_dir("pierfit", appauthor=False))


@functools.cache
def _imports(path: Path) -> tuple[Path, ...]:
    found = []
    for module, names in _IMPORT.findall(path.read_bytes()):
        base = _ROOT.joinpath(*module.decode().split("."))
        if base.is_dir():
            found += [base / "__init__.py", *(base / f"{name}.py" for name in re.findall(r"\w+", names.decode()))]
        else:
            found.append(base.with_suffix(".py"))
    return tuple(file for file in found if file.is_file())


@functools.cache
def source_digest(path: Path) -> str:
    """A digest of a file and of all the kernel sources that it stands on."""
    files = [path]
    for file in files:
        files += [other for other in dict.fromkeys(_imports(file)) if other not in files]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16]


class CacheLocator(InTreeCacheLocator):  # type: ignore[misc]
    def get_cache_path(self) -> str:
        path = Path(self._py_file)
        return str(cache_folder() / f"{path.stem}-{source_digest(path)}")

    def get_source_stamp(self) -> str:
        return source_digest(Path(self._py_file))


class _FirstCompile(event.Listener):  # type: ignore[misc]
    """Says once why the first run is slow."""

    told = False

    def on_start(self, started: Any) -> None:
        if not self.told and started.data["dispatcher"].py_func.__module__.startswith("pierfit."):
            self.told = True
            logging.getLogger("pierfit").info("Compiling the kernels that this study uses. Later runs skip this.")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _FirstCompile())


_optimize = getattr(CPUCodeLibrary, "_optimize_final_module", None)


def _optimize_with_own_copies(library: Any, optimize: Any = _optimize) -> None:
    """Keep a kernel's copies of the kernels that it calls to itself.

    Numba optimizes a callee again inside each caller, which may reorder its sums anew, and then lets all callers share
    the copy that was loaded first. The last digits of a result would depend on what the process had run before.
    """
    for function in library._final_module.functions:
        if function.name.startswith("_ZN7pierfit") and function.linkage.name == "linkonce_odr":
            function.linkage = "internal"
    optimize(library)


if _optimize:  # Numba has no public hook. If a later one drops this method, only those last digits are at stake.
    CPUCodeLibrary._optimize_final_module = _optimize_with_own_copies


def _compile(function: F, **options: Any) -> F:
    dispatcher = numba.njit(nogil=True, error_model="numpy", **options)(function)
    locators = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.CacheLocator"
    try:
        dispatcher.enable_caching()
    except (RuntimeError, AttributeError):
        pass  # No writable cache folder, or NUMBA_DISABLE_JIT is set: the kernel runs all the same.
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = locators
    return cast(F, dispatcher)


def compiled(function: F) -> F:
    """Compile on first use. Division by zero gives infinity or NaN, as in NumPy."""
    return _compile(function)


def compiled_sum(function: F) -> F:
    """The same for a loop that adds up: its terms may be reordered, so that it vectorizes. NaN stays meaningful."""
    return _compile(function, fastmath={"reassoc", "contract", "nsz"})


def formula(function: F) -> F:
    """A closed form written once: NumPy runs it on arrays that broadcast, and compiled code calls it on scalars."""
    return cast(F, register_jitable(error_model="numpy")(function))
