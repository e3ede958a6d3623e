"""Steps, figures and tables as the store has them: lists, whose order is part of format 1.

That of a figure, a mark and a table is the order of its fields. A later field may only be appended.
A reader passes over those that it does not know.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from pierfit.kernels.core.explain import Figure, Mark, Table
from pierfit.kernels.core.steps import Column, Tally, WorkedStep
from pierfit.kernels.core.text import Text
from pierfit.studies.model.details import DRAWING, failure_of
from pierfit.studies.store.arrays import json_text

#: Of a table's cells, which are printed with five.
_CELL_DIGITS = 9


class StoredStep(NamedTuple):
    """The Japanese of its clause is with the pier's. In a store of pierfit 0.1.0, a formula may have English words."""

    name: str
    title: Text
    symbol: str
    formula: str
    clause: str
    provenance: str
    confirmed_by: str = ""
    #: As in a `Working`, and a `WorkedStep`.
    because: str = ""
    balance: str = ""
    words: Text | None = None
    result: Text | None = None
    tables: Sequence[Tally] = ()
    sides: Sequence[Sequence[float]] = ()


def _encode_tally(table: Tally) -> Tally:
    columns = [one._replace(cells=[float(f"{cell:.{_CELL_DIGITS}g}") for cell in one.cells]) for one in table.columns]
    return table._replace(columns=columns)


def _encode_step(step: WorkedStep) -> list[Any]:
    """What it has besides a formula is appended, by name."""
    working, source = step.working, step.source
    cited = [source.clause.en, source.provenance.value, *filter(None, [source.confirmed_by])]
    form: list[Any] = [step.name, step.title, step.symbol, working.formula, cited]
    if any(working[1:]):
        more = working._asdict() | {"formula": "", "tables": list(map(_encode_tally, working.tables))}
        form.append({name: part for name, part in (more | {"sides": step.sides}).items() if part})
    return form


def _decode_tally(form: Sequence[Any]) -> Tally:
    title, labels, columns, *_ = form
    labels = [Text(*label) if isinstance(label, list) else label for label in labels]
    return Tally(
        Text(*title), labels, [Column(one[0], Text(*one[1]), *one[2 : len(Column._fields)]) for one in columns]
    )


def _decode_step(form: Sequence[Any]) -> StoredStep:
    name, title, symbol, formula, source, *rest = form
    step = StoredStep(name, Text(*title), symbol, formula, *source[:3])
    if not (rest and isinstance(more := rest[0], dict)):
        return step
    parts = {name: more[name] for name in ("because", "balance", "sides") if name in more}
    parts |= {name: Text(*more[name]) for name in ("words", "result") if name in more}
    return step._replace(**parts, tables=tuple(map(_decode_tally, more.get("tables", ()))))


def _as_kind(marks: Iterable[Mark], kind: Literal["points", "dimension"]) -> list[Mark]:
    """Format 1 has five kinds of mark, so a dimension is stored as points, and known by its role."""
    return [mark._replace(kind=kind) if mark.role == "dimension" else mark for mark in marks]


def _encode_figure(figure: Figure) -> Figure:
    return figure._replace(marks=_as_kind(figure.marks, "points"))


def _decode_figure(form: Sequence[Any]) -> Figure:
    figure = Figure(*form[: len(Figure._fields)])
    return figure._replace(marks=_as_kind((Mark._make(one[: len(Mark._fields)]) for one in figure.marks), "dimension"))


def decode_table(form: Sequence[Any]) -> Table:
    title, headings, rows, *_ = form
    rows = [[Text(*cell) if isinstance(cell, list) else cell for cell in row] for row in rows]
    return Table(Text(*title), [Text(*heading) for heading in headings], rows)


def encode_chapter(chapter: Mapping[str, Any]) -> dict[str, Any]:
    encoders: dict[str, Any] = {"figures": _encode_figure, "steps": _encode_step}
    return {name: list(map(encoders[name], part)) if name in encoders else part for name, part in chapter.items()}


def decode_chapter(form: Mapping[str, Any]) -> dict[str, Any]:
    decoders: dict[str, Any] = {"figures": _decode_figure, "tables": decode_table, "steps": _decode_step}
    return {name: list(map(decoders[name], part)) if name in decoders else part for name, part in form.items()}


def encode_details(details: Mapping[str, Mapping[str, Any]], japanese: dict[str, str]) -> str:
    """A pier's chapters as JSON. ``japanese`` is given that of their clauses."""
    parts = []
    for name, chapter in details.items():
        try:
            form = json_text(encode_chapter(chapter))
            japanese.update(step.source.clause for step in chapter.get("steps", ()))
        except Exception as error:  # such as an array where a list belongs
            form = json_text({"title": chapter["title"], "text": [failure_of(DRAWING, error)]})
        parts.append(f"{json_text(name)}:{form}")
    return "{" + ",".join(parts) + "}"
