"""A store of spectra as tables on standard output."""

import numpy as np

from pierfit.kernels.components.records import SYNTHETIC
from pierfit.studies.model.spectra import tuned
from pierfit.studies.model.words import spread
from pierfit.studies.reports.terminal.common import MOST_ROWS, console, table
from pierfit.studies.store.places import Store
from pierfit.studies.store.spectra import read_spectra

_MOST_PERIODS, _MOST_LEVELS, _MOST_RATIOS = 16, 6, 5
_COLUMN = 8


def print_spectra(store: Store) -> None:
    out, found, attrs = console(), read_spectra(store), store.attributes()
    settings, names = attrs["settings"], found.record
    records = table("record", "ground", "peak (m/s2)", "duration (s)", right=("peak (m/s2)", "duration (s)"))
    for i, name in enumerate(names[:MOST_ROWS]):
        records.add_row(name, found.ground[i], f"{found.peak_m_s2[i]:.2f}", f"{found.duration_s[i]:.1f}")
    out.print(records)

    periods = spread(len(settings["period_s"]), min(max((out.width - 24) // _COLUMN, 3), _MOST_PERIODS))
    headings = [f"{settings['period_s'][i]:g}" for i in periods]
    ratios, points = settings["hinge_height_ratio"], 0
    for array, what, given, symbol, digits in (
        (found.required, "Required yield coefficient Ky", "ductility", "mu", 3),
        (found.response, "Ductility mu", "yield_coefficient", "Ky", 2),
    ):
        values, points = array.mean(axis=0), points + array.size
        mean = f", mean of {len(names):,} records" if len(names) > 1 else ""
        out.print(f"{what} by natural period (s){mean}", style="bold")
        rows = table(symbol, "h/H", *headings, right=[symbol, *headings])
        for level in spread(len(settings[given]), _MOST_LEVELS):
            for i in spread(len(ratios), _MOST_RATIOS):
                cells = ("-" if np.isnan(value) else f"{value:.{digits}f}" for value in values[i, level, periods])
                rows.add_row("" if i else f"{settings[given][level]:g}", f"{ratios[i]:g}", *cells)
            rows.add_section()
        out.print(rows)
    out.print(f"{points:,} points, and each record's elastic spectra, are in {store.location}.", style="bold")
    warnings = [*attrs["problems"], *[SYNTHETIC.en] * any(found.synthetic)]
    for warning in [*warnings, *[tuned(settings["pier"]["rotation_factor"]).en] * (max(ratios) > 0)]:
        out.print(f"Warning: {warning}", style="yellow")
