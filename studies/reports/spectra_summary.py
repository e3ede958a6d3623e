"""A store of spectra as tables on standard output."""

from typing import Any

import numpy as np

from pierfit.kernels.components.records import SYNTHETIC
from pierfit.studies.jobs.spectra.sections import spread, tuned
from pierfit.studies.reports.terminal import MOST_ROWS, console, table
from pierfit.studies.store.reading import open_store

_MOST_PERIODS, _MOST_LEVELS, _MOST_RATIOS = 16, 6, 5
_COLUMN = 8


def print_spectra(store: str) -> None:
    root: Any = open_store(store)
    out, settings, names = console(), root.attrs["settings"], root["record"][:].tolist()
    records = table("record", "ground", "peak (m/s2)", "duration (s)", right=("peak (m/s2)", "duration (s)"))
    columns = (root[name][:MOST_ROWS].tolist() for name in ("record", "ground", "peak_m_s2", "duration_s"))
    for name, ground, peak_m_s2, duration_s in zip(*columns, strict=True):
        records.add_row(name, ground, f"{peak_m_s2:.2f}", f"{duration_s:.1f}")
    out.print(records)

    periods = spread(len(settings["period_s"]), min(max((out.width - 24) // _COLUMN, 3), _MOST_PERIODS))
    headings = [f"{settings['period_s'][i]:g}" for i in periods]
    ratios, points = settings["hinge_height_ratio"], 0
    for path, what, given, symbol, digits in (
        ("required/yield_coefficient", "Required yield coefficient Ky", "ductility", "mu", 3),
        ("response/ductility", "Ductility mu", "yield_coefficient", "Ky", 2),
    ):
        values = root[path][...].mean(axis=0)
        points += root[path].size
        mean = f", mean of {len(names):,} records" if len(names) > 1 else ""
        out.print(f"{what} by natural period (s){mean}", style="bold")
        rows = table(symbol, "h/H", *headings, right=[symbol, *headings])
        for level in spread(len(settings[given]), _MOST_LEVELS):
            for i in spread(len(ratios), _MOST_RATIOS):
                cells = ("-" if np.isnan(value) else f"{value:.{digits}f}" for value in values[i, level, periods])
                rows.add_row("" if i else f"{settings[given][level]:g}", f"{ratios[i]:g}", *cells)
            rows.add_section()
        out.print(rows)
    out.print(f"{points:,} points, and each record's elastic spectra, are in {store}.", style="bold")
    warnings = [*root.attrs["problems"], *[SYNTHETIC.en] * bool(root["synthetic"][:].any())]
    for warning in [*warnings, *[tuned(settings["pier"]["rotation_factor"]).en] * (max(ratios) > 0)]:
        out.print(f"Warning: {warning}", style="yellow")
