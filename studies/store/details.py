"""Steps, figures and tables as the store has them: lists, whose order is part of format 1.

That of a figure, a mark and a table is the order of its fields. A later field may only be appended.
A reader passes over those that it does not know.
"""

import functools
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.explain import Figure, Mark, Step, Table
from pierfit.kernels.core.text import Text
from pierfit.studies.model.details import DRAWING, failure_of
from pierfit.studies.store.arrays import json_text


class StoredStep(NamedTuple):
    """The Japanese of its formula and clause is with the pier's."""

    name: str
    title: Text
    symbol: str
    formula: str
    clause: str
    provenance: str
    confirmed_by: str = ""


@functools.lru_cache(2**14)  # piers have most steps in common
def _encode_step(step: Step) -> tuple[list[Any], dict[str, str]]:
    formula, clause = step.wording, step.source.clause
    source = [clause.en, step.source.provenance.value, *filter(None, [step.source.confirmed_by])]
    form = [step.name, [step.title.en, step.title.ja], step.symbol, formula.en, source]
    return form, {text.en: text.ja for text in (formula, clause) if text.ja != text.en}


def _decode_step(form: Sequence[Any]) -> StoredStep:
    name, title, symbol, formula, source, *_ = form
    return StoredStep(name, Text(*title), symbol, formula, *source[:3])


def _decode_figure(form: Sequence[Any]) -> Figure:
    figure = Figure(*form[: len(Figure._fields)])
    return figure._replace(marks=[Mark._make(mark[: len(Mark._fields)]) for mark in figure.marks])


def decode_table(form: Sequence[Any]) -> Table:
    title, headings, rows, *_ = form
    rows = [[Text(*cell) if isinstance(cell, list) else cell for cell in row] for row in rows]
    return Table(Text(*title), [Text(*heading) for heading in headings], rows)


def encode_chapter(chapter: Mapping[str, Any]) -> dict[str, Any]:
    return {name: [_encode_step(one)[0] for one in part] if name == "steps" else part for name, part in chapter.items()}


def decode_chapter(form: Mapping[str, Any]) -> dict[str, Any]:
    decoders: dict[str, Any] = {"figures": _decode_figure, "tables": decode_table, "steps": _decode_step}
    return {name: list(map(decoders[name], part)) if name in decoders else part for name, part in form.items()}


def encode_details(details: Mapping[str, Mapping[str, Any]], japanese: dict[str, str]) -> str:
    """A pier's chapters as JSON. ``japanese`` is given that of their formulas and clauses."""
    parts = []
    for name, chapter in details.items():
        try:
            form = json_text(encode_chapter(chapter))
            for step in chapter.get("steps", ()):
                japanese |= _encode_step(step)[1]
        except Exception as error:  # such as an array where a list belongs
            form = json_text({"title": chapter["title"], "text": [failure_of(DRAWING, error)]})
        parts.append(f"{json_text(name)}:{form}")
    return "{" + ",".join(parts) + "}"
