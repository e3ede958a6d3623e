"""The workbench in Chromium: from a keystroke to its painted answer, and 10,000 piers beside the same as a report."""

import statistics
import time

from benchmarks.bench_report import LONG_TABLE, timed
from benchmarks.measure import Row, command, duration
from pierfit import studies
from tests.browser import LAPTOP, chromium
from tests.cluster.support import wait_until
from tests.workbench.serving import workbench

#: Of the example: a pier, and a key of it that is typed, with the step by which it rises. No value comes twice.
TRIED = {
    "wall": ("5P", "cutoff2_height_mm", 7),
    "column": ("River-P1", "superstructure_kn", 11),
    "bent": ("Bent-steel", "dead_load_kn", 3),
}
ROUNDS = 21
_TYPED = """async ([name, texts]) => {
    const [field, pane] = [document.getElementsByName(name)[0], document.querySelector('[data-pane="answer"]')];
    let drawn = 0;
    const watch = new MutationObserver(() => drawn++);
    watch.observe(pane.querySelector(".shown > div"), { childList: true });
    const start = performance.now();
    for (const text of texts) {
        field.value = text;
        field.dispatchEvent(new Event("input"));
    }
    while (pane.hasAttribute("aria-busy")) await new Promise((done) => setTimeout(done, 1));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    watch.disconnect();
    return [(performance.now() - start) / 1000, drawn, pane.querySelector('[data-side="now"] .badge').textContent];
}"""


def _what_ifs(page, when, rounds):
    for kind, (pier, key, step) in TRIED.items():
        page.evaluate("pier => { location.hash = '#/try/' + pier }", pier)
        page.wait_for_selector(f'[name="edits.{pier}.{key}"]')
        page.wait_for_selector('[data-pane="answer"]:not([aria-busy])')
        name, start = f"edits.{pier}.{key}", float(page.input_value(f'[name="edits.{pier}.{key}"]'))
        values = [f"{start + step * n:g}" for n in range(1, rounds + 7)]
        found = [page.evaluate(_TYPED, [name, [value]]) for value in values[:rounds]]
        times_s, statuses = [one[0] for one in found], {one[2] for one in found}
        drawn = page.evaluate(_TYPED, [name, values[rounds:]])[1]
        said = f"{', '.join(sorted(statuses))}; 6 keystrokes at once drew {drawn} answer"
        ours = f"median {duration(statistics.median(times_s))}, longest {duration(max(times_s))}"
        yield Row(f"what-if on a {kind}, {when}", ours, agreement=said)


def _browse(page, piers, open_it):
    page.goto("about:blank")
    times = [timed(page, open_it, '[data-table="piers"]')]
    times.append(timed(page, lambda: page.dispatch_event('[data-table="piers"] th[data-column="id"] button', "click")))
    times.append(timed(page, lambda: page.fill("[name=search]", f"synthetic-{piers:05d}")))
    times.append(timed(page, lambda: page.dispatch_event('[data-table="piers"] a', "click"), '[data-view^="#/pier/"]'))
    return ", ".join(times)


def _long_table(folder, browser, piers):
    walls = studies.synth(folder / "walls.csv", piers=piers, pier_type="wall_pier")
    (study := folder / "study.toml").write_text(f'inventory = "{walls.name}"\n[methods.side_member]\n')
    command("optimize", study, "-o", folder / "walls.zarr", "--workers", 2)
    report, page = studies.report(folder / "walls.zarr", folder / "walls.html"), browser.new_page(viewport=LAPTOP)
    page.set_default_timeout(600_000)
    theirs = _browse(page, piers, lambda: page.goto(report.as_uri()))
    with workbench(folder) as bench:
        wait_until(lambda: bench.state["stores"][0]["current"])
        start = time.perf_counter()
        bench.ask("results", {"store": "walls.zarr"})
        yield Row(f"{piers:,} walls: read a run through, once for each start", duration(time.perf_counter() - start))
        ours = _browse(page, piers, lambda: page.goto(f"{bench.address}#/piers"))
        yield Row(f"{piers:,} walls: open, sort, search, open a pier", ours, f"the report: {theirs}")
        opened = timed(page, lambda: page.evaluate("location.hash = '#/ledger'"), ".cells-pane")
        last = f'tr[data-key="synthetic-{piers:05d}"]'
        found = timed(page, lambda: page.fill("[name=search]", f"synthetic-{piers:05d}"), last)
        start = time.perf_counter()
        bench.save({"path": ["edits", "synthetic-00001", "buried_depth_mm"], "text": "100"})
        saved = duration(time.perf_counter() - start)
        yield Row(f"{piers:,} walls: open the ledger, search it, save an edit", f"{opened}, {found}, {saved}")
        page.close()


def run(folder, long_table=LONG_TABLE, rounds=ROUNDS):
    with chromium() as browser:
        with workbench(folder / "example") as bench:
            bench.ask("start", {"kind": "example"})
            others = studies.synth(folder / "others.csv", piers=3000, pier_type="column_pier").read_text()
            page = browser.new_page(viewport=LAPTOP)
            page.set_default_timeout(600_000)
            page.goto(bench.address)
            list(_what_ifs(page, "warming", 1))
            yield from _what_ifs(page, "alone", rounds)
            bench.upload("others.csv", others.encode())
            bench.upload("others.toml", b'inventory = "others.csv"')
            bench.open("others.toml")
            bench.ask("runs", bench.at_revision(workers=2))
            wait_until(lambda: bench.state["run"]["done"])
            bench.open("study.toml")
            page.wait_for_timeout(2000)
            yield from _what_ifs(page, "while 2 workers run a study", rounds)
            assert bench.state["run"]["state"] == "running"
            page.close()
        if long_table:
            yield from _long_table(folder, browser, long_table)
