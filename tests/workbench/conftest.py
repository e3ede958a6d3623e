import shutil

import pytest

from tests.browser import LAPTOP
from tests.reports.conftest import browser  # noqa: F401
from tests.workbench.serving import workbench


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """One server for a module, since starting it takes longer than most tests."""
    with workbench(tmp_path_factory.mktemp("作業 フォルダ") / "bench") as client:
        yield client


@pytest.fixture
def bench(served):
    """With an empty folder, and no study open."""
    for path in served.folder.iterdir():
        shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
    (served.folder / "study.toml").touch()
    served.open("study.toml")
    (served.folder / "study.toml").unlink()
    return served


@pytest.fixture
def tab(browser):  # noqa: F811
    """Opens a view. The test fails if the page throws, breaks its policy, or asks for anything but its server."""
    context, troubles = browser.new_context(viewport=LAPTOP), []
    context.set_default_timeout(120_000)

    def open_tab(client, view=""):
        page = context.new_page()
        page.on("console", lambda one: "Failed to load resource" in one.text or troubles.append(one.text))
        page.on("pageerror", lambda error: troubles.append(error.stack))
        page.on("request", lambda one: client.origin in one.url or troubles.append(one.url))
        page.goto(client.address + view)
        page.wait_for_selector("main[data-view]")
        return page

    yield open_tab
    context.close()
    assert troubles == []
