"""The report of a whole inventory: its size, and wall-clock times in Chromium from opening the file."""

import time

from benchmarks.measure import Row, command, duration
from pierfit import studies
from tests.browser import LAPTOP, chromium

PIERS, LONG_TABLE = 5470, 10_000
#: Resolves once what was asked for has been painted.
_PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


def timed(page, action, selector="main[data-view]"):
    start = time.perf_counter()
    action()
    page.wait_for_selector(selector)
    page.evaluate(_PAINTED)
    return duration(time.perf_counter() - start)


def _drive(what, path, piers, total_yen):
    with chromium() as browser:
        page = browser.new_page(viewport=LAPTOP)
        opened = timed(page, lambda: page.goto(path.as_uri()))
        shown_yen = int("".join(filter(str.isdigit, page.text_content('[data-fact="cost"]'))))
        agreement = f"total on the page {shown_yen:,} yen, in the results {total_yen:,.0f}"
        yield Row(f"{what}: open it", opened, agreement=agreement)
        heading = '[data-table="piers"] th[data-column="id"] button'
        sort = timed(page, lambda: page.dispatch_event(heading, "click"))
        search = timed(page, lambda: page.fill("[name=search]", f"synthetic-{piers:05d}"))
        link = '[data-table="piers"] a'
        pier = timed(page, lambda: page.dispatch_event(link, "click"), 'main[data-view^="#/pier/"]')
        yield Row(f"{what}: sort, search, open a pier", f"{sort}, {search}, {pier}")


def run(folder, piers=PIERS, long_table=LONG_TABLE):
    store, page = folder / "report.zarr", folder / "report.html"
    command("optimize", studies.synth(folder / "report.csv", piers=piers), "-o", store, "--workers", 2)
    made, what = command("report", store, "-o", page), f"report of {piers:,} mixed piers"
    yield Row(f"{what}: write it", f"{page.stat().st_size / 1e6:.1f} MB in {made.wall_s:.0f} s")
    yield from _drive(what, page, piers, float(studies.open_results(store)["cost_yen"].sum()))

    walls = studies.synth(folder / "report-walls.csv", piers=long_table, pier_type="wall_pier")
    (study := folder / "report-walls.toml").write_text(f'inventory = "{walls.name}"\n[methods.side_member]\n')
    command("optimize", study, "-o", store, "--workers", 2, "--overwrite")
    studies.report(store, page, overwrite=True)
    total_yen = float(studies.open_results(store)["cost_yen"].sum())
    yield from _drive(f"report of {long_table:,} wall piers", page, long_table, total_yen)
