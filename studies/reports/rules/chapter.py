"""What a study's own rule book said, for its report and its export."""

from collections.abc import Iterator
from typing import Any

from pierfit.kernels.core.explain import Chapter, Table
from pierfit.kernels.core.rules import Constant, figures_in
from pierfit.kernels.core.text import Text
from pierfit.studies.model.rules import COLUMNS, declared, part_name, plain
from pierfit.studies.model.titles import COMMA, as_typed
from pierfit.studies.store.results import Results

_TITLE = Text("Rule book", "採用した規定")
_ABOUT = Text(
    "The study gave these values and clauses, or confirmed these rules. All others are as pierfit declares them.",
    "検討条件で値や出典を指定した規定、および確認済みとした規定。これ以外は pierfit の既定による。",
)
_SHOWN = ("id", "meaning", "value", "declared_value", "clause", "confirmed_by")


def book_chapters(results: Results) -> Iterator[Chapter]:
    """One, if the study had a book of its own."""
    if entries := results.attrs.get("settings", {}).get("rules"):
        headings = [Text(name, COLUMNS[name]) for name in _SHOWN]
        rows = [_row(name, said) for name, said in sorted(entries.items(), key=lambda one: "value" not in one[1])]
        yield Chapter(title=_TITLE, text=[_ABOUT], tables=[Table(_TITLE, headings, rows)])


def _row(name: str, said: dict[str, Any]) -> list[Any]:
    one = declared().get(name)
    meaning = one.meaning if isinstance(one, Constant) else one.clause if one else None
    values: list[Text | None] = [None, None]
    if "value" in said:
        new, old = (
            dict(figures_in(said["value"])),
            dict(figures_in(plain(one.value))) if isinstance(one, Constant) else {},
        )
        same = {path for path in new if new[path] == old.get(path)}
        values = [worded({at: figure for at, figure in figures.items() if at not in same}) for figures in (new, old)]
    return [as_typed(name), meaning, *values, said.get("clause"), said.get("confirmed_by")]


def worded(figures: dict[tuple[Any, ...], Any]) -> Text:
    """Figures in a line, each after the name of its part."""
    texts = ((part_name(at), f"{one:.10g}" if isinstance(one, float) else str(one)) for at, one in figures.items())
    each = Text("{}: {}", "{}: {}")
    return COMMA.join(each.format(as_typed(name), as_typed(text)) if name else as_typed(text) for name, text in texts)
