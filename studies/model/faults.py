"""Bad input: every fault at once, each with its place and cause."""

import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from pierfit.kernels.core.text import Text, as_is

T = TypeVar("T")

_MOST_SHOWN = 1000
_LONGEST_VALUE = 200
_MOST_LISTED = 20
#: What would steer a terminal, or turn the text round.
_CONTROLS = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]+")


def printable(text: str) -> str:
    """With a space for each run of control characters."""
    return text if text.isprintable() else _CONTROLS.sub(" ", text)


def some_of(names: Sequence[object], most: int = 5) -> str:
    return ", ".join(map(str, names[:most])) + f" and {len(names) - most:,} more" * (len(names) > most)


class _Fault(NamedTuple):
    place: str
    problem: str


class Fault(_Fault):
    """``place`` is the file and, within it, the row, pier or table. Both are in English; ``texts`` has both languages.

    ``key`` is the key or the column whose value is at fault, if it is one's.
    """

    texts: tuple[Text, Text]
    key: str

    def __new__(cls, place: Text | str, problem: Text | str, key: str = "") -> "Fault":
        texts = as_is(place), as_is(problem)
        fault = super().__new__(cls, texts[0].en, texts[1].en)
        fault.texts, fault.key = texts, key
        return fault

    @property
    def text(self) -> Text:
        return Text(*map(printable, Text("{}: {}", "{}: {}").format(*self.texts)))

    def __str__(self) -> str:
        return self.text.en


class InputError(ValueError):
    """The input cannot be used, and nothing was written. The message lists its ``faults``, to a thousand."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(dict.fromkeys(faults))
        super().__init__(self.faults)

    def __str__(self) -> str:
        more = len(self.faults) - _MOST_SHOWN
        return "\n".join(map(str, self.faults[:_MOST_SHOWN])) + (f"\n... and {more:,} more" if more > 0 else "")


def refuse(place: object, problem: Text | str) -> InputError:
    return InputError([Fault(place if isinstance(place, Text) else str(place), problem)])


def wrong_value(place: str, key: str, value: Any, expected: str) -> Fault:
    if value is None:
        return Fault(place, f"{key} is missing; expected {expected}", key)
    if isinstance(value, str) and len(value) > _LONGEST_VALUE:
        value = value[:_LONGEST_VALUE] + "..."
    shown = f'"{value}"' if isinstance(value, str) else f"{value:.12g}" if isinstance(value, float) else value
    return Fault(place, f"{key} = {shown}; expected {expected}", key)


def _plain(name: str) -> str:
    return unicodedata.normalize("NFKC", name).lower()


def nearest(name: str, known: Iterable[str], cutoff: float = 0.0) -> str | None:
    """Whatever the case and the width of their characters."""
    by_plain = {_plain(one): one for one in known}
    return next(map(by_plain.get, difflib.get_close_matches(_plain(name), by_plain, n=1, cutoff=cutoff)), None)


def unknown_key(place: str, key: str, known: Iterable[str], what: str = "key") -> Fault:
    known = list(known)
    if known and not _plain(key).isascii() and all(map(str.isascii, known)):  # no spelling is near a Japanese word
        wanted = f"one of {', '.join(known)}" if len(known) <= _MOST_LISTED else "its English name (see docs/keys.md)"
        return Fault(place, f'unknown {what} "{key}"; expected {wanted}')
    guess = nearest(key, known)
    return Fault(place, f'unknown {what} "{key}"' + (f"; the nearest known one is {guess}" if guess else ""))


def find_piers(ids: Sequence[str], wanted: Sequence[str], place: object) -> list[int]:
    """Where the piers ``wanted`` are among ``ids``; all of them if none is named."""
    wanted = [wanted] if isinstance(wanted, str) else wanted
    places, faults = {name: index for index, name in enumerate(ids)}, []
    for name in wanted:
        if name not in places:
            guess = nearest(name, ids)
            faults.append(Fault(str(place), f'has no pier "{name}"' + (f'; the nearest is "{guess}"' if guess else "")))
    if faults:
        raise InputError(faults)
    return sorted({places[name] for name in wanted}) if wanted else list(places.values())


def once(known: dict[Any, T | InputError], key: Any, read: Callable[[], T]) -> T:
    """What ``read`` gives or raises the first time that it is asked for under this key."""
    if key not in known:
        try:
            known[key] = read()
        except InputError as error:
            known[key] = error
    if isinstance(found := known[key], InputError):
        raise InputError(found.faults)
    return found
