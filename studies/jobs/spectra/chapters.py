"""What the report shows of spectra: the assumptions, the plots and their tables."""

from collections.abc import Iterator, Sequence

import numpy as np

from pierfit.kernels.components.records import SYNTHETIC
from pierfit.kernels.core.explain import Chapter, Figure, Mark, Table
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.standards.railway import hinge_spectra
from pierfit.kernels.standards.road.records import DAMPING_RATIO
from pierfit.kernels.standards.road.seismic import design_spectrum_m_s2
from pierfit.studies.model.spectra import SpectraSettings, SpectraStudy, tuned
from pierfit.studies.model.titles import record_title, unit_text
from pierfit.studies.model.words import spread
from pierfit.studies.store.spectra import ELASTIC_PERIODS_S, Spectra

_MOST_RECORDS, _MOST_FIGURES, _MOST_CURVES, _MOST_POINTS = 8, 6, 8, 60
_PERIOD = Text("natural period T (s)", "固有周期 T (s)")
_REQUIRED = Text("required yield coefficient Ky", "所要降伏震度 Ky")
_SELECTION = Text("This is a selection; the store has every point.", "一部のみを示す。全点は結果データにある。")
_DUCTILITY = Text("ductility μ", "塑性率 μ")
_COEFFICIENT = Text("yield coefficient Ky", "降伏震度 Ky")


def chapters_of(study: SpectraStudy, found: Spectra, problems: Sequence[Text]) -> list[Chapter]:
    settings, count = study.settings, len(found.record)
    synthetic = [SYNTHETIC] * any(motion.synthetic for motion in study.motions)
    whose = (
        Text(f"The mean over {count} records.", f"{count} 波の平均値。") if count > 1 else record_title(found.record[0])
    )
    text = [whose, *synthetic, *problems, *_assumptions(settings)]
    title = Text("Required yield coefficient", "所要降伏震度スペクトル")
    made = [_hinge_chapter(title, text, settings, found.required.mean(axis=0), found.response.mean(axis=0))]
    for n, name in enumerate(found.record if 1 < count <= _MOST_RECORDS else ()):
        text = [SYNTHETIC] * study.motions[n].synthetic
        made.append(_hinge_chapter(record_title(name), text, settings, found.required[n], found.response[n]))
    return [*made, _elastic_chapter(study, found, synthetic)]


def _rounded(values: Array) -> list[float]:
    return [float(f"{value:.4g}") for value in np.ravel(values)]


def _assumptions(settings: SpectraSettings) -> Iterator[Text]:
    pier = settings.pier
    size, law = f"H = {pier.heights_m[-1]:g} m", f"{pier.hardening_ratio:g} K0"
    yield Text(
        f"An elastic cantilever ({size}, {len(pier.weights_kn)} lumped weights) with one hinge at the height h, after "
        f"Watanabe (2016), section 3.2. The hinge follows Clough's law, with a second slope of {law} and an unloading "
        f"exponent of {pier.unloading_exponent:g}.",
        f"高さ h に塑性ヒンジをもつ弾性片持ち梁（{size}、{len(pier.weights_kn)} 質点。Watanabe (2016) 3.2 節）。"
        f"履歴則は "
        f"Clough モデル（降伏後剛性 {law}、除荷剛性低下指数 {pier.unloading_exponent:g}）。",
    )
    for rule in (settings.book.cite(one.source) for one in (hinge_spectra.CLOUGH, hinge_spectra.ROTATION_FACTOR)):
        (en, ja), by = rule.clause, rule.confirmed_by
        if rule.needs_review:
            yield Text(
                f"This is {rule.provenance}, and needs an engineer's review: {en}.", f"技術者の確認を要する: {ja}。"
            )
        else:
            yield Text(f"Confirmed by {by}: {en}.", f"{ja}（確認者: {by}）。")
    if pier.reloading == "retrace":
        yield Text("Reloading first retraces the unloading line.", "再載荷時は、まず除荷経路を戻る。")
    if pct := settings.damping_pct:
        yield Text(f"Damping is {pct:g} %, on the masses.", f"減衰は質量比例型で {pct:g} %。")
    else:
        yield hinge_spectra.damping_text(settings.book)
    yield tuned(pier.rotation_factor)


def _hinge_chapter(
    title: Text, text: list[Text], settings: SpectraSettings, required: Floats, ductility: Floats
) -> Chapter:
    """The arrays are by hinge height, by the given ductility or coefficient, and by period."""
    ratios = {i: as_is(f"h/H = {settings.hinge_height_ratio[i]:g}") for i in spread(len(required), _MOST_CURVES)}
    shown = spread(len(settings.period_s), _MOST_POINTS)
    periods_s, figures, tables = [settings.period_s[i] for i in shown], [], []
    for what, given, symbol, levels, values in (
        (_REQUIRED, _DUCTILITY, "μ", settings.ductility, required),
        (_DUCTILITY, _COEFFICIENT, "Ky", settings.yield_coefficient, ductility),
    ):
        rows, heading = [], Text(what.en[0].upper() + what.en[1:], what.ja)
        for level in spread(len(levels), _MOST_FIGURES):
            curves, at = [_rounded(values[i, level, shown]) for i in ratios], f"{symbol} = {levels[level]:g}"
            marks = [
                Mark("line" if len(shown) > 1 else "points", "series", periods_s, curve, label)
                for curve, label in zip(curves, ratios.values(), strict=True)
            ]
            named = Text(f"{heading.en} at {at}", f"{heading.ja}（{at}）")
            figures.append(Figure(named, _PERIOD, what, marks, log_x=True, log_y=True))
            rows += [[levels[level], *row] for row in zip(periods_s, *curves, strict=True)]
        tables.append(Table(heading, [given, _PERIOD, *ratios.values()], rows))
    most_levels = max(len(settings.ductility), len(settings.yield_coefficient))
    if len(shown) < len(settings.period_s) or len(ratios) < len(required) or most_levels > _MOST_FIGURES:
        text = [*text, _SELECTION]
    return {"title": title, "text": text, "figures": figures, "tables": tables}


def _elastic_chapter(study: SpectraStudy, found: Spectra, text: list[Text]) -> Chapter:
    periods_s, damping_pct, book = ELASTIC_PERIODS_S, study.settings.elastic_damping_pct, study.settings.book
    targets = []
    if damping_pct == 100 * book[DAMPING_RATIO]:
        for motion_type, ground_type in sorted({motion.fitted_to for motion in study.motions if motion.fitted_to}):
            label = Text(
                f"design spectrum, type {motion_type}, ground {ground_type}",
                f"標準加速度応答スペクトル（タイプ{'ⅠⅡ'[motion_type - 1]}、{'ⅠⅡⅢ'[ground_type - 1]}種地盤）",
            )
            target = _rounded(design_spectrum_m_s2(book, motion_type, ground_type, np.array(periods_s)))
            targets.append(Mark("line", "guide", periods_s, target, label))
    figures = []
    for what, unit, values, more in (
        (Text("Absolute acceleration", "絶対加速度応答"), "m/s2", found.acceleration_m_s2, targets),
        (Text("Displacement", "相対変位応答"), "m", found.displacement_m, []),
    ):
        curves = {record_title(name): curve for name, curve in zip(found.record, values, strict=True)}
        if len(curves) > _MOST_RECORDS:
            curves = {
                Text("largest", "最大"): values.max(axis=0),
                Text("mean", "平均"): values.mean(axis=0),
                Text("least", "最小"): values.min(axis=0),
            }
        marks = [Mark("line", "series", periods_s, _rounded(curve), label) for label, curve in curves.items()]
        title = Text(f"{what.en} at {damping_pct:g} % damping", f"{what.ja}（減衰 {damping_pct:g} %）")
        label = Text(f"{what.en.lower()} ({unit})", f"{what.ja} ({unit_text(unit).ja})")
        figures.append(Figure(title, _PERIOD, label, [*marks, *more], log_x=True, log_y=True))
    headings = [
        Text("record", "地震波形"),
        Text("synthetic", "模擬地震動"),
        Text("ground", "地盤種別"),
        Text("peak (m/s2)", "最大加速度 (m/s²)"),
        Text("duration (s)", "継続時間 (s)"),
        Text("step (s)", "時間刻み (s)"),
    ]
    rows: list[list[Text | str | float]] = [
        [record_title(name), m.synthetic, ground, float(np.abs(m.acceleration_m_s2).max()), m.duration_s, m.step_s]
        for name, m, ground in zip(found.record, study.motions, study.grounds, strict=True)
    ]
    table = Table(Text("Records", "入力地震動"), headings, rows)
    return {"title": Text("Elastic spectra", "弾性応答スペクトル"), "text": text, "figures": figures, "tables": [table]}
