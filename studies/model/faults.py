"""Bad input: every fault at once, each with its place and cause."""

import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.mentions import COMMAS, mention, mentions, one_of
from pierfit.studies.model.places import placed

T = TypeVar("T")

KEY, METHOD, VARIABLE = Text("key", "項目"), Text("method", "工法"), Text("variable", "設計変数")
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


def listed(names: Sequence[object], most: int = 5, each: Callable[[Any], Text | str] = str) -> Text:
    """``each`` words those that are shown and are no `Text` yet."""
    shown = COMMAS.join(one if isinstance(one, Text) else each(one) for one in names[:most])
    return Text("{} and {:,} more", "{} ほか{:,}件").format(shown, len(names) - most) if len(names) > most else shown


def quoted(words: object) -> Text:
    return Text(f'"{words}"', f"「{words}」")


def remark(place: object, words: Text) -> Text:
    return Text("{}: {}", "{}：{}").format(placed(place), words)


def demanded(expected: Text, verb: str = "とすること") -> Text:
    """What is expected is a noun phrase, which in Japanese may be followed by a full stop and whole sentences."""
    phrase, _, advice = expected.ja.partition("。")
    return Text(f"expected {expected.en}", f"{phrase}{' ' * phrase[-1:].isascii()}{verb}。{advice}")


class _Fault(NamedTuple):
    place: str
    problem: str


class Fault(_Fault):
    """``place`` is the file and, within it, the row, pier or table. Both are in English; ``texts`` has both languages.

    ``key`` is the key or the column whose value is at fault, if it is one's.
    """

    texts: tuple[Text, Text]
    key: str

    def __new__(cls, place: Text | str, problem: Text, key: str = "") -> "Fault":
        texts = placed(place), as_is(problem)
        fault = super().__new__(cls, texts[0].en, texts[1].en)
        fault.texts, fault.key = texts, key
        return fault

    def __reduce__(self) -> tuple[Any, ...]:
        return Fault, (*self.texts, self.key)

    @property
    def text(self) -> Text:
        return Text(*map(printable, remark(*self.texts)))

    def __str__(self) -> str:
        return self.text.en


class InputError(ValueError):
    """The input cannot be used, and nothing was written. The message lists its ``faults``, to a thousand."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(dict.fromkeys(faults))
        super().__init__(self.faults)

    @property
    def text(self) -> Text:
        lines = [fault.text for fault in self.faults[:_MOST_SHOWN]]
        if (more := len(self.faults) - _MOST_SHOWN) > 0:
            lines.append(Text("... and {:,} more", "ほか{:,}件の誤りがある。").format(more))
        return as_is("\n").join(lines)

    def __str__(self) -> str:
        return self.text.en


def refuse(place: object, problem: Text) -> InputError:
    return InputError([Fault(place if isinstance(place, Text) else str(place), problem)])


def _as_toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{name} = {_as_toml(one)}" for name, one in value.items()) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(_as_toml, value))}]"
    return f'"{value}"' if isinstance(value, str) else str(value).lower()


def wrong_value(place: Text | str, key: str, value: Any, expected: Text, named: Text | None = None) -> Fault:
    """``named`` is what to call the key, where that is not its usual title."""
    named = named or mention(key)
    if value is None:
        missing = Text("{} is missing; {}", "{}が未入力である。{}")
        return Fault(place, missing.format(named, demanded(expected, "を入力すること")), key)
    if isinstance(value, str) and len(value) > _LONGEST_VALUE:
        value = value[:_LONGEST_VALUE] + "..."
    typed = f"{value:.12g}" if isinstance(value, float) else str(value)
    if isinstance(value, Text | str):
        shown = quoted(value) if isinstance(value, str) else value
    else:
        shown = Text(typed, f" `{_as_toml(value)}` " if isinstance(value, dict | list) else f"「{typed}」")
    return Fault(place, Text("{} = {}; {}", "{}の値{}は使用できない。{}").format(named, shown, demanded(expected)), key)


def _plain(name: str) -> str:
    return unicodedata.normalize("NFKC", name).lower()


def nearest(name: str, known: Iterable[str], cutoff: float = 0.0) -> str | None:
    """Whatever the case and the width of their characters."""
    by_plain = {_plain(one): one for one in known}
    return next(map(by_plain.get, difflib.get_close_matches(_plain(name), by_plain, n=1, cutoff=cutoff)), None)


def unknown_key(place: Text | str, key: str, known: Iterable[str], what: Text = KEY, cell: str = "") -> Fault:
    """``cell`` is the key in whose value the unknown name stands, if it is no key itself."""
    known, advice = list(known), Text("", "")
    if known and not _plain(key).isascii() and all(map(str.isascii, known)):  # no spelling is near a Japanese word
        english = Text("its English name (see docs/keys.md)", "英字の名前。docs/keys.md に一覧がある。")
        wanted = one_of(mentions(known)) if len(known) <= _MOST_LISTED else english
        advice = Text("; {}", "{}").format(demanded(wanted))
    elif guess := nearest(key, known):
        advice = Text("; the nearest known one is {}", "最も近いのは{}である。").format(mention(guess))
    return Fault(place, Text('unknown {} "{}"{}', "「{1}」という{0}はない。{2}").format(what, key, advice), cell or key)


def nearest_is(guess: str | None) -> Text:
    return Text('; the nearest is "{}"', "最も近いのは「{}」である。").format(guess) if guess else Text("", "")


def find_piers(ids: Sequence[str], wanted: Sequence[str], place: object) -> list[int]:
    """Where the piers ``wanted`` are among ``ids``; all of them if none is named."""
    wanted = [wanted] if isinstance(wanted, str) else wanted
    places, faults = {name: index for index, name in enumerate(ids)}, []
    for name in wanted:
        if name not in places:
            guess = nearest_is(nearest(name, ids))
            faults.append(Fault(str(place), Text('has no pier "{}"{}', "橋脚「{}」はない。{}").format(name, guess)))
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
