"""The manual is true: its commands and programs run, its links lead somewhere, and its generated pages are current."""

import contextlib
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from docs import generate
from pierfit import studies
from tests.support import one_core, pierfit, pierfit_here

ROOT = Path(__file__).parent.parent
PAGES = sorted([*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")])
#: A TOML or CSV block whose fence names a file (```toml study.toml) is written to it.
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def runnable(page):
    blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [b for b in blocks if b[1] or b[0] == "python" or (b[0] == "sh" and re.search("(?m)^pierfit ", b[2]))]


@pytest.mark.parametrize("page", [page for page in PAGES if runnable(page)], ids=lambda page: page.name)
def test_a_pages_commands_run_in_order(page, tmp_path):
    """The first page's run as a user's do, each in a process with its workers. The others share this one's kernels."""
    command = pierfit if page == ROOT / "README.md" else pierfit_here
    blocks, settings = runnable(page), {"PIERFIT_LANG": "", "PIERFIT_CONFIG_DIR": str(tmp_path / "settings")}
    if not any("pierfit init" in text for _, _, text in blocks):
        studies.init(tmp_path)
    for language, file, text in blocks:
        if file:
            (tmp_path / file).write_text(text, encoding="utf-8")
        elif language == "python" and "from pierfit" in text:
            with contextlib.chdir(tmp_path), one_core():
                exec(text, {"__name__": "__main__"})
        elif language == "python":  # it must do without pierfit
            run = subprocess.run([sys.executable, "-c", text], cwd=tmp_path, capture_output=True, text=True)
            assert run.returncode == 0, run.stderr
        else:
            for line in re.findall("(?m)^pierfit (.*)", text):
                run = command(*shlex.split(line, comments=True), cwd=tmp_path, env=settings)
                assert run.returncode == 0, f"pierfit {line}\n{run.stderr}"


def test_links_lead_somewhere():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    ]
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
    linked = {(page.parent / link).resolve() for page, link in links if page.name == "README.md"}
    assert [page.name for page in PAGES if page.name != "README.md" and page.resolve() not in linked] == []


@pytest.mark.parametrize("file", generate.PAGES)
def test_a_generated_page_is_current(file):
    assert (ROOT / "docs" / file).read_text(encoding="utf-8") == generate.PAGES[file](), "run python docs/generate.py"
