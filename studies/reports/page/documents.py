"""Packs the blocks of a document for the page, whose unpack_document.js unpacks them.

Their words and shapes are shared among piers. What is one document's own, its figures and names, goes in one list, in
the order in which they are met.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.text import Text
from pierfit.studies.reports.document import blocks
from pierfit.studies.reports.document.blocks import Cell, Cite, Document, Form

_SKETCH = "sketch"


class Packer:
    """``share`` gives the place of a value among those that are shared, and ``figure`` that of a figure."""

    def __init__(self, share: Callable[[Any], int], figure: Callable[[Figure], int]) -> None:
        self._share, self._figure = share, figure
        self._places: dict[Hashable, int] = {}
        self._own: list[str | int] = []
        #: By the identity of an outcome's numbers: its number among them, and the names that have been listed.
        self._scopes: dict[int, tuple[int, set[str]]] = {}

    def packed(self, document: Document) -> tuple[list[Any], list[str | int]]:
        self._own, self._scopes = [], {}
        front = self._cells((*document.heads, document.contents))
        return [front, document.method, self._blocks(document.cover), self._blocks(document.body)], self._own

    def _shape(self, cell: Cell) -> Hashable:
        kind = type(cell)
        if kind is str or kind is Figure:
            self._own.append(cell if kind is str else self._figure(cell))  # type: ignore[arg-type]
            return None if kind is str else _SKETCH
        return (..., *map(self._shape, cell)) if kind is list else cell  # type: ignore[arg-type, return-value]

    def _place(self, shape: Any) -> Any:
        """Null stands for the next of the document's own, and a number for what is shared."""
        if shape is None or shape == _SKETCH:
            return shape
        if (place := self._places.get(shape)) is None:
            if isinstance(shape, Text):
                value: Any = shape.en if shape.en == shape.ja else shape
            elif isinstance(shape, Cite):
                value = {"cite": [shape.provenance, self._place(shape.mark), self._place(shape.clause)]}
            else:
                value = {"parts": list(map(self._place, shape[1:]))}
            place = self._places[shape] = self._share(value)
        return place

    def _cells(self, cells: Iterable[Cell]) -> int:
        return self._place((..., *[cell if type(cell) is Text else self._shape(cell) for cell in cells]))  # type: ignore[no-any-return]

    def _form(self, form: Form) -> int:
        lines = [self._share([line.look, self._place(line.lead), self._place(line.text)]) for line in form.lines]
        parts = [form.kind, form.name, self._place(form.title), self._place(form.cite), lines]
        parts += [self._place((..., *texts)) for texts in (form.headings, form.labels, form.totals) if form.headings]
        self._places[form] = self._share(parts)
        return self._places[form]

    def _numbers(self, steps: blocks.Steps) -> int:
        """Each is listed where a form first names it."""
        numbers: Mapping[str, str] = steps.numbers
        scope, listed = self._scopes.setdefault(id(numbers), (len(self._scopes), set()))
        fresh = [
            name for name in dict.fromkeys([name for form in steps.forms for name in form.names]) if name not in listed
        ]
        self._own += [numbers.get(name, "") for name in fresh]
        listed.update(fresh)
        return scope

    def _table(self, table: blocks.Table) -> list[Any]:
        if (columns := self._places.get(table.columns)) is None:
            own = [[self._place(one.title), one.share, one.align, one.name] for one in table.columns]
            columns = self._places[table.columns] = self._share(own)
        title, looks = self._place(table.title), {n: row.look for n, row in enumerate(table.rows) if row.look}
        return ["table", table.name, title, columns, [self._cells(row.cells) for row in table.rows], looks]

    def _block(self, block: blocks.Block) -> list[Any]:
        if isinstance(block, blocks.Paragraph):
            return ["paragraph", self._cells([block.text]), block.look, block.name]
        if isinstance(block, blocks.Table):
            return self._table(block)
        if isinstance(block, blocks.Section):
            flags = block.new_page, block.method, block.alone
            return ["section", self._cells([block.title]), self._blocks(block.blocks), *flags]
        if isinstance(block, blocks.Steps):
            forms = [self._places.get(form) or self._form(form) for form in block.forms]
            return ["steps", self._cells(block.headings), self._numbers(block), forms]
        if isinstance(block, blocks.Figures):
            self._own += map(self._figure, block.figures)
            return ["figures", len(block.figures)]
        self._own.append(block.pier)
        return ["insert"]

    def _blocks(self, own: Iterable[blocks.Block]) -> list[int]:
        return [self._share(self._block(block)) for block in own]
