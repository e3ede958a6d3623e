"""Numba's decorators as this project uses them, with a cache that cannot go stale.

Numba keys a cached function on its own file alone, so it would go on running the old machine code of a function that
it calls from another file. Here the key covers every kernel module that the file imports, directly or not. The cache
lives in the user's cache folder (or ``PIERFIT_CACHE_DIR``), so it also works from a read-only install.

That takes parts of Numba that are not public. Where a later Numba has changed one, kernels run without what it gave.
"""

import contextlib
import functools
import hashlib
import logging
import os
import pkgutil
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.extending import register_jitable

F = TypeVar("F", bound=Callable[..., Any])

CACHE_VARIABLE = "PIERFIT_CACHE_DIR"
_ROOT = Path(__file__).parent.parent
_IMPORT = re.compile(rb"^from pierfit\.kernels([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_log = logging.getLogger("pierfit")


def cache_folder() -> Path:
    return Path(os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_dir("pierfit", appauthor=False))


@functools.cache
def _imports(path: Path) -> tuple[Path, ...]:
    found = []
    for module, names in _IMPORT.findall(path.read_bytes()):
        base = _ROOT.joinpath(*module.decode().split("."))
        if base.is_dir():
            modules = [base / f"{name}.py" for name in re.findall(r"\w+", re.sub(r" as \w+", "", names.decode()))]
            found += modules if all(map(Path.is_file, modules)) else [base / "__init__.py", *modules]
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


def _internal(name: str) -> Any:
    """Something of ``numba.core``. If it is gone, a stand-in that has none of its attributes."""
    try:
        return pkgutil.resolve_name(f"numba.core.{name}")
    except (ImportError, AttributeError):
        return object


@functools.cache
def _say_once(level: int, words: str) -> None:
    _log.log(level, words)


def _not_kept(why: str) -> None:
    _say_once(logging.WARNING, f"Warning: compiled kernels cannot be kept, so each run compiles them again: {why}.")


class CacheLocator(_internal("caching:InTreeCacheLocator")):  # type: ignore[misc]
    def ensure_cache_path(self) -> None:
        """Numba would refuse a folder that is read-only, such as that of a container's image."""
        with contextlib.suppress(OSError):
            Path(self.get_cache_path()).mkdir(parents=True, exist_ok=True)

    def get_cache_path(self) -> str:
        path = Path(self._py_file)
        return str(cache_folder() / f"{path.stem}-{source_digest(path)}")

    def get_source_stamp(self) -> str:
        return source_digest(Path(self._py_file))


def _make_forgiving(cache: Any) -> None:
    """Files that a power cut has spoilt are compiled anew, and a full disk stops no run."""
    load, save, forget = cache.load_overload, cache.save_overload, cache.flush

    def load_if_sound(*key: Any) -> Any:
        try:
            if found := load(*key):
                return found
        except Exception:
            with contextlib.suppress(OSError):
                forget()
        _say_once(logging.INFO, "Compiling the kernels that this study uses. Later runs skip this.")
        return None

    def save_if_possible(*entry: Any) -> None:
        try:
            save(*entry)
        except Exception as error:
            _not_kept(f"{cache_folder()} cannot be written ({getattr(error, 'strerror', None) or error})")

    cache.load_overload, cache.save_overload = load_if_sound, save_if_possible


def _keep_own_copies(libraries: Any) -> None:
    """Keep a kernel's copies of the kernels that it calls to itself.

    Numba optimizes a callee again inside each caller, which may reorder its sums anew, and then lets all callers share
    the copy that was loaded first. The last digits of a result would depend on what the process had run before.
    """
    optimize = libraries._optimize_final_module

    def with_own_copies(library: Any) -> None:
        with contextlib.suppress(AttributeError):
            for function in library._final_module.functions:
                if function.name.startswith("_ZN7pierfit") and function.linkage.name == "linkonce_odr":
                    function.linkage = "internal"
        optimize(library)

    libraries._optimize_final_module = with_own_copies


with contextlib.suppress(AttributeError):  # only those last digits are at stake
    _keep_own_copies(_internal("codegen:CPUCodeLibrary"))


def _compile(function: F, **options: Any) -> F:
    jit = functools.partial(numba.njit, nogil=True, error_model="numpy", **options)
    locators = getattr(numba.config, "CACHE_LOCATOR_CLASSES", "")
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.CacheLocator"
    try:
        kernel = jit(cache=True)(function)
        if kernel is function:  # NUMBA_DISABLE_JIT is set
            return function
        if Path(kernel.stats.cache_path).parent == cache_folder():  # or else it is Numba's own, which goes stale
            _make_forgiving(kernel._cache)
            return cast(F, kernel)
    except (AttributeError, RuntimeError, TypeError):
        pass
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = locators
    _not_kept(f"this pierfit does not know the cache of Numba {numba.__version__}")
    return cast(F, jit()(function))


def compiled(function: F) -> F:
    """Compile on first use. Division by zero gives infinity or NaN, as in NumPy."""
    return _compile(function)


def compiled_sum(function: F) -> F:
    """The same for a loop that adds up: its terms may be reordered, so that it vectorizes. NaN stays meaningful."""
    return _compile(function, fastmath={"reassoc", "contract", "nsz"})


def formula(function: F) -> F:
    """A closed form written once: NumPy runs it on arrays that broadcast, and compiled code calls it on scalars."""
    return cast(F, register_jitable(error_model="numpy")(function))
