"""What a verdict covers, and what could still overturn it."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from pierfit.kernels.core.text import Text, TextError
from pierfit.kernels.numerics.arrays import Mask

Subject = Literal[
    "base", "shear", "cutoffs", "longitudinal", "transverse", "demand", "ground", "records", "materials", "shape",
    "anchorage", "cap", "foundation",
]  # fmt: skip
#: What an open item may be about. ``checked_elsewhere`` takes these names, or the Japanese words.
SUBJECTS: dict[Subject, Text] = {
    "base": Text("the base", "基部"),
    "shear": Text("shear", "せん断"),
    "cutoffs": Text("cut-offs", "段落し"),
    "longitudinal": Text("along the bridge", "橋軸方向"),
    "transverse": Text("across the bridge", "橋軸直角方向"),
    "demand": Text("the seismic demand", "地震作用"),
    "ground": Text("the ground", "地盤"),
    "records": Text("ground motion records", "地震波形"),
    "materials": Text("materials", "材料"),
    "shape": Text("the structure's shape", "構造形状"),
    "anchorage": Text("anchorage", "定着"),
    "cap": Text("the cap beam", "はり"),
    "foundation": Text("the foundation", "基礎"),
}
_BY_WORD = {word: name for name, title in SUBJECTS.items() for word in (name, title.ja)}
_BY_WORD["直角方向"] = "transverse"


class OpenItem(NamedTuple):
    """Something that could overturn a pass, for the designs ``when`` it holds. Giving the ``keys`` would close it."""

    about: Subject
    keys: tuple[str, ...]
    text: Text
    when: Mask = True


class Blank(NamedTuple):
    """Keys that were left blank and may matter. ``what`` names them, as "The ground type" and "地盤種別".

    Each of the ``trials`` is a worst plausible reading, as changes of flat keys. A design that fails one is not firm.
    """

    about: Subject
    keys: tuple[str, ...]
    what: Text
    trials: Sequence[Mapping[str, Any]]
    #: For a key that was given and is doubted: the words that lead up to the trial, in place of "It is blank".
    doubt: Text | None = None

    def __hash__(self) -> int:
        """A pier that carries one is the key of caches."""
        return hash(self.keys)


class Topic(NamedTuple):
    """A row of the table of what a verdict covers. An open item ``about`` the same subject makes the row open."""

    title: Text
    about: Subject | None = None
    checked: bool = True


def subjects_in(text: str) -> str:
    """The one spelling of a list of subjects."""
    words = re.findall(r"[^\s,、;・/]+", unicodedata.normalize("NFKC", text).lower())
    if not _BY_WORD.keys() >= set(words):
        ja = "、".join(title.ja for title in SUBJECTS.values())
        raise TextError(
            Text(f"subjects separated by commas, of {', '.join(SUBJECTS)}", f"{ja}のいずれか。複数は「、」で区切る。")
        )
    return ", ".join(dict.fromkeys(_BY_WORD[word] for word in words))
