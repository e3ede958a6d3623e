import pytest

from pierfit import studies
from tests.browser import LAPTOP, chromium, chromium_path
from tests.reports import stores
from tests.support import needs


@pytest.fixture(scope="package")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("報告 書")


@pytest.fixture(scope="package")
def optimized(folder):
    studies.optimize(stores.inventory(folder), folder / "optimized.zarr", workers=0)
    return folder / "optimized.zarr"


@pytest.fixture(scope="package")
def unfinished(folder):
    return stores.interrupted(studies.optimize, stores.inventory(folder), folder / "unfinished.zarr")


@pytest.fixture(scope="package")
def swept(folder):
    studies.sweep(stores.sweep_study(folder), folder / "swept.zarr", workers=0, batch_designs=250)
    return folder / "swept.zarr"


@pytest.fixture(scope="package")
def half_swept(folder):
    return stores.interrupted(studies.sweep, stores.sweep_study(folder), folder / "half.zarr", batch_designs=1000)


@pytest.fixture(scope="package")
def spectra(folder):
    table = {"period_s": [0.5, 1.0], "hinge_height_ratio": [0, 0.5], "ductility": [4], "ground": "G3"}
    study = {"spectra": {"records": ["synthetic type=2 ground_type=2 seed=1"], **table}}
    studies.spectra(stores.write_study(folder / "spectra.toml", study), folder / "spectra.zarr", workers=0)
    return folder / "spectra.zarr"


@pytest.fixture(scope="module")
def browser():
    """By module, since other packages import it and two cannot be open at once."""
    needs(chromium_path(), "Chromium (Debian: chromium)")
    with chromium() as one:
        yield one


@pytest.fixture
def visit(browser):
    """Opens a page. The test fails if the page logs an error, or asks for anything but its own file."""
    pages, troubles = [], []

    def open_page(path):
        page = browser.new_page(viewport=LAPTOP, offline=True)
        pages.append(page)
        page.on("console", lambda message: troubles.append(message.text))
        page.on("pageerror", lambda error: troubles.append(error.stack))
        page.on("request", lambda request: request.url == path.as_uri() or troubles.append(request.url))
        page.goto(path.as_uri())
        page.wait_for_selector("main[data-view]")
        return page

    yield open_page
    for page in pages:
        page.close()
    assert troubles == []
