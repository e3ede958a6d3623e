"""Every text that the source writes in two languages."""

import ast
import re
import string
from pathlib import Path

import pytest

from tests.japanese import foreign_in

ROOT = Path(__file__).parents[1]
#: Where faults, warnings and log lines are made. Their Japanese has no English word at all.
MESSAGES = re.compile(
    r"cluster/|studies/(store|jobs/[a-z]+\.py|remote|model/(faults|causes|log))|studies/inputs/(?!templ|sket)"
)
SENTENCE = re.compile(r"(?<![\w-])[A-Za-z]+(?:,? [a-z]{2,}){3,}")


def written(node):
    """A literal, with a figure for whatever an f-string puts in."""
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "0" for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


@pytest.fixture(scope="module")
def texts():
    """Each one's place, English and Japanese."""
    found = []
    for path in (path for package in ("kernels", "studies", "cluster") for path in (ROOT / package).rglob("*.py")):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        for node in ast.walk(tree):
            is_text = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("Text", "Words")
            if is_text and len(pair := [written(one) for one in node.args]) == 2 and None not in pair:
                found.append((f"{path.relative_to(ROOT).as_posix()}:{node.lineno}", *pair))
    assert len(found) > 1000
    return found


def placeholders(text):
    """Numbered, whether or not they are written so. The s of an English plural is left out."""
    try:
        parts = [(before, name) for before, name, _, _ in string.Formatter().parse(text) if name is not None]
    except ValueError:
        return set(), set()
    named = [(name or str(n), before) for n, (before, name) in enumerate(parts) if not re.search(r"[\s=]", name)]
    return {name for name, _ in named}, {
        name for name, before in named if re.search("[a-z]$|^$", before) and name != "0"
    }


def test_both_languages_take_the_same_parts(texts):
    unlike = []
    for place, en, ja in texts:
        (english, endings), (japanese, _) = placeholders(en), placeholders(ja)
        if not english - endings <= japanese <= english:
            unlike.append(f"{place}: {en} | {ja}")
    assert not unlike, "\n".join(unlike)


def test_no_japanese_has_an_english_sentence_and_no_message_an_english_word(texts):
    faults = []
    for place, _, ja in texts:
        bare = re.sub(r"\{[^{}]*\}", "0", re.sub("`[^`]*`", "", ja))
        if found := SENTENCE.findall(bare) or (MESSAGES.match(place) and foreign_in(bare)):
            faults.append(f"{place}: {found} in {ja}")
    assert not faults, "\n".join(faults)
