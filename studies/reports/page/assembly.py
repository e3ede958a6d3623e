"""Links the page's modules into one script, and writes it with the styles and a report's data as one file."""

import base64
import graphlib
import hashlib
import html
import importlib.resources
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from pierfit.studies.reports.files import replacing

#: An element of the page that holds data: its id and its content.
Part = tuple[str, str]

STYLES = ("page.css", "figure.css", "print.css", "document.css")
_IMPORT = re.compile(r'^import (\{\s*\w+(?:,\s*\w+)*,?\s*\}) from "\./(\w+\.js)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:const|function|async function) (\w+))", re.MULTILINE)
_JSDOC_LINE = re.compile(r"^ */\*\*[^*\n]*\*/\n", re.MULTILINE)
#: Any other import or export, and what would end a script element or keep it from ending.
_REFUSED = re.compile(r"^\s*(?:import|export)\b.*|\bimport\s*[.(].*|(?i:</script|<!--)", re.MULTILINE)


def _read(name: str) -> str:
    return (importlib.resources.files("pierfit.studies.reports.page") / name).read_text(encoding="utf-8")


def linked(entry: str, read: Callable[[str], str] = _read) -> str:
    """A module and all that it imports, each in a scope of its own. A page on disk cannot load modules itself."""
    scopes, imports, waiting = dict[str, str](), dict[str, list[str]](), [entry]
    for name in waiting:
        text = _JSDOC_LINE.sub("", read(name))
        imports[name] = [other for _, other in _IMPORT.findall(text)]
        waiting += [other for other in dict.fromkeys(imports[name]) if other not in waiting]
        body = _EXPORT.sub(r"\1", _IMPORT.sub(r'const \1 = $modules["\2"];', text))
        if refused := _REFUSED.search(body):
            raise SyntaxError(f"{name}: cannot link `{refused[0].strip()}`")
        exports = ", ".join(exported for _, exported in _EXPORT.findall(text))
        scopes[name] = f'$modules["{name}"] = (() => {{\n{body}return {{ {exports} }};\n}})();\n'
    order = graphlib.TopologicalSorter(imports).static_order()
    return '"use strict";\nconst $modules = {};\n' + "".join(scopes[name] for name in order)


def write_page(path: Path, title: str, lang: str, parts: Iterable[Part]) -> None:
    script, style = linked("embedded.js"), "\n".join(map(_read, STYLES))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    # The browser itself then refuses any request, and any script but ours.
    policy = f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; img-src data:"
    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="\n") as file:
        file.write(_read("shell.html").format(lang=lang, policy=policy, title=html.escape(title), style=style))
        for name, content in parts:
            file.write(f'<script type="application/octet-stream" id="{name}">{content}</script>\n')
        file.write(f"<script>{script}</script>\n</body>\n</html>\n")
