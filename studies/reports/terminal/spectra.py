"""A store of spectra as tables on standard output."""

import numpy as np

from pierfit.kernels.components.records import SYNTHETIC
from pierfit.kernels.core.text import Text
from pierfit.studies.model.spectra import tuned
from pierfit.studies.model.titles import record_title
from pierfit.studies.model.words import spread
from pierfit.studies.reports.terminal.common import LABELLED, MOST_ROWS, WARNING
from pierfit.studies.reports.terminal.layout import console, table, tell
from pierfit.studies.store.places import Store
from pierfit.studies.store.spectra import read_spectra

_MOST_PERIODS, _MOST_LEVELS, _MOST_RATIOS = 16, 6, 5
_COLUMN = 8
_MU = Text("mu", "μ")
_STORED = Text(
    "{:,} points, and each record's elastic spectra, are in {}.",
    "{:,} 点の結果と各地震波形の弾性応答スペクトルを {} に保存した。",
)


def print_spectra(store: Store) -> None:
    out, found, attrs = console(), read_spectra(store), store.attributes()
    settings, names = attrs["settings"], found.record
    figures = Text("peak (m/s2)", "最大加速度 (m/s²)"), Text("duration (s)", "継続時間 (s)")
    records = table(Text("record", "地震波形"), Text("ground", "地盤種別"), *figures, right=figures)
    for i, name in enumerate(names[:MOST_ROWS]):
        records.add(record_title(name), found.ground[i], f"{found.peak_m_s2[i]:.2f}", f"{found.duration_s[i]:.1f}")
    out.print(records)

    periods = spread(len(settings["period_s"]), min(max((out.width - 24) // _COLUMN, 3), _MOST_PERIODS))
    headings = [f"{settings['period_s'][i]:g}" for i in periods]
    ratios, points = settings["hinge_height_ratio"], 0
    for array, what, given, symbol, digits in (
        (found.required, Text("Required yield coefficient Ky", "所要降伏震度 Ky"), "ductility", _MU, 3),
        (found.response, Text("Ductility mu", "塑性率 μ"), "yield_coefficient", "Ky", 2),
    ):
        values, points = array.mean(axis=0), points + array.size
        mean = Text(", mean of {:,} records", "、{:,} 波の平均").format(len(names)) if len(names) > 1 else ""
        tell(out, Text("{} by natural period (s){}", "{}（列は固有周期 (s){}）").format(what, mean), "bold")
        rows = table(symbol, "h/H", *headings, right=[symbol, *headings])
        for level in spread(len(settings[given]), _MOST_LEVELS):
            for i in spread(len(ratios), _MOST_RATIOS):
                cells = ("-" if np.isnan(value) else f"{value:.{digits}f}" for value in values[i, level, periods])
                rows.add("" if i else f"{settings[given][level]:g}", f"{ratios[i]:g}", *cells)
            rows.add_section()
        out.print(rows)
    tell(out, _STORED.format(points, store.location), "bold")
    problems = map(Text, attrs["problems"], attrs.get("problems_ja", attrs["problems"]))
    warnings = [*problems, *[SYNTHETIC] * any(found.synthetic)]
    for warning in [*warnings, *[tuned(settings["pier"]["rotation_factor"])] * (max(ratios) > 0)]:
        tell(out, LABELLED.format(WARNING, warning), "yellow")
