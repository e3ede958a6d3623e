"""Joins the page's scripts and styles, and a report's data, into one file."""

import base64
import hashlib
import html
import importlib.resources
from collections.abc import Iterable, Sequence
from pathlib import Path

from pierfit.studies.reports.files import replacing

#: In the order in which they run. They share one scope.
_SCRIPTS = (
    "dom", "words", "format", "data", "scales", "figure", "tables", "outcome", "inventory", "pier", "steps", "sheet",
    "map", "parallel", "space", "study", "app",
)  # fmt: skip
_STYLES = ("page", "figure", "print")

#: An element of the page that holds data: its id and its content.
Part = tuple[str, str]


def write_page(path: Path, title: str, lang: str, parts: Iterable[Part]) -> None:
    def joined(names: Sequence[str], suffix: str) -> str:
        folder = importlib.resources.files("pierfit.studies.reports.page")
        return "\n".join((folder / f"{name}.{suffix}").read_text(encoding="utf-8") for name in names)

    script = f'"use strict";\n{joined(_SCRIPTS, "js")}'
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    # The browser itself then refuses any request, and any script but ours.
    policy = f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; img-src data:"
    fields = {"lang": lang, "policy": policy, "title": html.escape(title), "style": joined(_STYLES, "css")}
    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="\n") as file:
        file.write(joined(["shell"], "html").format(**fields))
        for name, content in parts:
            file.write(f'<script type="application/octet-stream" id="{name}">{content}</script>\n')
        file.write(f"<script>{script}</script>\n</body>\n</html>\n")
