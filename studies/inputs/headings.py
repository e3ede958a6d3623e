"""The headings of an inventory: the keys of every pier type, and a study's own names for them."""

import contextlib
import functools
from collections.abc import Mapping
from typing import Any

from pierfit.kernels.core.keys import Key, Model, key, keys_of, parts_of
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.borings.log import BoringRequest, takes_boring
from pierfit.studies.inputs.tables.cells import CellError, CellReader
from pierfit.studies.inputs.tables.vocabulary import Glossary, Vocabulary
from pierfit.studies.inputs.tables.words import fold
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import unknown_key


class _Typed(Model):
    type: str = key("type of pier", "橋脚形式", "橋脚の形式")


@functools.cache
def row_keys(type_name: str) -> dict[str, Key]:
    """All that a row of this type may give, but for its repeated parts."""
    model = registry.pier_types()[type_name].model
    own = keys_of(model)
    return {"id": own["id"]} | keys_of(_Typed) | own | (keys_of(BoringRequest) if takes_boring(model) else {})


@functools.cache
def vocabularies() -> dict[str, Vocabulary]:
    return {name: Vocabulary(row_keys(name), parts_of(kind.model)) for name, kind in registry.pier_types().items()}


@functools.cache
def _type_words() -> dict[str, str]:
    kinds = registry.pier_types().items()
    named = ((word, name) for name, kind in kinds for word in (name, *kind.title, *kind.ja_names))
    return {fold(word).removesuffix("橋脚"): name for word, name in named}


@functools.lru_cache(maxsize=1024)
def type_named(text: str) -> str | None:
    """``wall_pier`` for "壁式", "RC壁式橋脚" or "Wall Pier"."""
    word = fold(text).removesuffix("橋脚")
    return _type_words().get(word) or _type_words().get(word.removeprefix("rc"))


def understood(keys: Mapping[str, Any], type_name: str | None) -> dict[str, Any]:
    """The keys of a TOML table, with each text read as the same cell of an inventory would be."""
    found = dict(keys)
    for name, value in keys.items() if type_name else ():
        if name == "type":
            found[name] = type_name
        elif isinstance(value, str) and name != "id" and (reader := _reader(type_name, name)):
            with contextlib.suppress(CellError):
                found[name] = reader.read(value)
    return found


@functools.lru_cache(maxsize=4096)
def _reader(type_name: str, name: str) -> CellReader | None:
    meaning = vocabularies()[type_name].meaning(name)
    return CellReader(meaning.key, mark=lambda: None) if meaning and meaning.name == name else None


def read_glossary(columns: Entries) -> Glossary:
    """A study's ``[columns]`` has each of its own headings, with the key that it stands for."""
    plain, own = Glossary(vocabularies(), "id"), {}
    for heading, target in columns.raw.items():
        if not isinstance(target, str):
            expected = Text(
                'a key in quotes, such as "width_mm" or "width [m]", or "" to carry the column along',
                '`"width_mm"` や `"width [m]"` のような、引用符で囲んだキー。転記するだけの列は `""` とする。',
            )
            columns.wrong(heading, expected)
        elif target and not plain.meanings(target):
            names = {name for vocabulary in vocabularies().values() for name in vocabulary.headings().values()}
            columns.faults.append(unknown_key(columns.place, target, names))
        else:
            own[heading] = target
    return Glossary(vocabularies(), "id", own)
