"""How results show in a notebook: their answers, where xarray would list hundreds of arrays."""

import collections
import html
import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import xarray as xr

_MOST_PIERS, _MOST_NAMES = 30, 8
_COLUMNS = ("pier", "status", "method", "cost_yen", "utilization", "governing", "open_about", "reason")
_LONGEST = 160


def as_html(tree: "xr.DataTree") -> str:
    """It reads only the root's arrays by pier, so that a sweep of any size shows at once."""
    title = " of ".join(str(tree.attrs[name]) for name in ("kind", "source") if name in tree.attrs)
    parts = [f"<p><b>pierfit {html.escape(title)}</b></p>", *(f"<p>{html.escape(one)}</p>" for one in _totals(tree))]
    if "status" in tree.data_vars:
        names = [name for name in _COLUMNS if name in tree.variables]
        columns = {
            name: [_text(name, one) for one in tree.dataset[name][:_MOST_PIERS].values.tolist()] for name in names
        }
        columns = {name: cells for name, cells in columns.items() if any(cells)}
        parts.append(_table(columns, zip(*columns.values(), strict=True)))
        if (more := tree.sizes["pier"] - _MOST_PIERS) > 0:
            parts.append(f"<p>... and {more:,} more piers.</p>")
    parts.append(_table(("group", "dimensions", "variables"), map(_group, tree.subtree)))
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _totals(tree: "xr.DataTree") -> Iterator[str]:
    if not tree.attrs.get("complete", True):
        yield "Not finished: run the same call again to carry on."
    if "status" in tree.data_vars:
        counts = collections.Counter(tree.dataset["status"].values.tolist())
        told = ", ".join(f"{count:,} {status or 'pending'}" for status, count in counts.most_common())
        yield f"{counts.total():,} pier{'s' * (counts.total() != 1)}: {told}."
    if "open_about" in tree.data_vars and (count := sum(map(bool, tree.dataset["open_about"].values.tolist()))):
        yield f"Open items could overturn {count:,} of these answers: see open_items."
    if tree.attrs.get("kind") == "optimize":
        guessed = len(tree.attrs.get("placeholder_prices", ()))
        caution = f", which rests on {guessed} placeholder price{'s' * (guessed > 1)}" if guessed else ""
        yield f"Total direct cost {float(tree['cost_yen'].sum()):,.0f} yen{caution}."


def _text(name: str, value: Any) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:,.0f}" if name.endswith("_yen") else f"{value:.3f}"
    return str(value)


def _group(node: "xr.DataTree") -> tuple[str, str, str]:
    names, sizes = list(map(str, node.data_vars)), ", ".join(f"{dim}: {size:,}" for dim, size in node.sizes.items())
    more = f" and {len(names) - _MOST_NAMES:,} more" * (len(names) > _MOST_NAMES)
    return node.path, sizes, ", ".join(names[:_MOST_NAMES]) + more


def _table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    def line(tag: str, cells: Iterable[str]) -> str:
        texts = (html.escape(text if len(text) <= _LONGEST else text[:_LONGEST] + "...") for text in cells)
        return "<tr>" + "".join(f'<{tag} style="text-align:left">{text}</{tag}>' for text in texts) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    return f"<table><thead>{line('th', headings)}</thead><tbody>{body}</tbody></table>"
