"""Which pierfit this is. Results of two different calculations are never mixed, in a store or on a cluster."""

import functools
import hashlib
import importlib.metadata
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from pierfit.cluster.errors import RunError
from pierfit.kernels.core.text import Text

#: What computes and encodes a batch: these, and all that they import.
_CALCULATING = ("kernels.", "studies.jobs.optimize.", "studies.jobs.sweep.", "studies.jobs.spectra.")
#: But not what moves tasks and files about, nor the readers: all that they give is in the digest of the inputs.
_BYSTANDERS = (
    "cluster.",
    *(f"studies.inputs.{name}." for name in ("study", "spectra", "settings", "values", "headings", "tables")),
    *(f"studies.store.{name}." for name in ("places", "claims", "opening")),
)
_TEXT_OR_COMMENT = re.compile(
    r'(#.*|"""[^"\\]*(?:(?:\\[\s\S]|"(?!""))[^"\\]*)*"""|' r"'''(?:\\[\s\S]|[^\\])*?'''|"
    r'"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"|' r"'[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*')"
)  # fmt: skip
_IMPORT = re.compile(r"^ *(?:from pierfit\.([\w.]+) import (\([^)]*\)|.*)|import pierfit\.([\w.]+))", re.MULTILINE)


def _sources() -> dict[str, Path]:
    """By the module's name within pierfit. A kernel's data file counts as one."""
    found = {}
    for name in ("kernels", "studies", "cluster"):
        folder = Path(importlib.import_module(f"pierfit.{name}").__path__[0])
        for pattern in ("*.py", "*.toml", "*.csv", "*.json") if name == "kernels" else ("*.py",):
            for path in folder.rglob(pattern):
                module = ".".join([name, *path.relative_to(folder).parts])
                found[module.removesuffix(".py").removesuffix(".__init__")] = path
    return found


def without_prose(source: str) -> str:
    """Python without its comments, docstrings and blank lines.

    Python's own parser would take a second over pierfit, and gives another tree in each of its versions.
    """
    kept, code, depth = [], "\n", 0
    *parts, last = _TEXT_OR_COMMENT.split(source)
    for before, text, after in zip(parts[::2], parts[1::2], [*parts[2::2], last], strict=False):
        code += before
        depth += sum(map(before.count, "([{")) - sum(map(before.count, ")]}"))
        alone = code.rstrip(" ").endswith("\n") and not code.rstrip().endswith("\\") and after.startswith("\n")
        if not (text.startswith("#") or (alone and not depth)):
            kept += [re.sub(r"\s*\n", "\n", code), text]
            code = ""
    return "".join([*kept, re.sub(r"\s*\n", "\n", code + last)])


def _imports(source: str) -> Iterator[str]:
    """Modules, their packages, and names that may be modules."""
    for package, names, module in _IMPORT.findall(source):
        parts = (package or module).split(".")
        yield from (".".join(parts[:n]) for n in range(2, len(parts) + 1))
        yield from (f"{package}.{name}" for name in re.findall(r"\w+", names))


def calculation_sources(sources: Mapping[str, str]) -> dict[str, str]:
    """Of all the modules, those that can change a result, without their prose."""
    found, waiting = {}, [name for name in sources if f"{name}.".startswith(_CALCULATING)]
    for name in waiting:
        if name in sources and name not in found and not f"{name}.".startswith(_BYSTANDERS):
            found[name] = without_prose(sources[name])
            waiting += _imports(found[name])
    return found


def read_sources() -> dict[str, str]:
    """The line ends of a Windows checkout do not count."""
    return {name: path.read_text(encoding="utf-8") for name, path in _sources().items()}


def digest_of(sources: Mapping[str, str]) -> str:
    return hashlib.sha256("\0".join(f"{name}\0{sources[name]}" for name in sorted(sources)).encode()).hexdigest()[:12]


@functools.cache
def code_digest() -> str:
    """Of the calculation. A store is resumed and reused by any pierfit that has the same."""
    return digest_of(calculation_sources(read_sources()))


@functools.cache
def version() -> str:
    """With a digest of all the sources, since two builds may bear one number, and tasks travel as pickles."""
    return f"{importlib.metadata.version('pierfit')} (build {digest_of(read_sources())})"


def require_version(wanted: str) -> None:
    """Runs on the cluster."""
    if version() != wanted:
        raise RunError(
            Text(
                "The cluster has pierfit {}, and you have {}. Install the same version on both.",
                "クラスタの pierfit は `{}`、手元は `{}` である。両方に同じ版をインストールすること。",
            ).format(version(), wanted)
        )
