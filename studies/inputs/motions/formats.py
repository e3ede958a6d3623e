"""The formats with a header of their own. Whatever a header says of the samples is checked against them."""

import re
import unicodedata
from pathlib import Path

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.motions import recording
from pierfit.studies.inputs.motions.columns import read_columns
from pierfit.studies.inputs.motions.recording import NUMBER, Recording, in_columns, numbered_rows, only_unit
from pierfit.studies.inputs.tables.opening import TableOptions, sheets_in
from pierfit.studies.inputs.tables.sheet import COMPOUND, ZIP, text_of
from pierfit.studies.inputs.text import decode, read_bytes
from pierfit.studies.model.faults import refuse

_N = f"({NUMBER.pattern})"
_HEADER_LINES = 30
_RATE = Text("the rate", "サンプリング周波数")
_DURATION = Text("the duration", "継続時間")
_SCALE = Text("the scale", "スケールファクタ")
#: KiK-net numbers its channels: the borehole's three, then the surface's.
_KIK_CHANNELS = dict(zip("123456", ("NS", "EW", "UD") * 2, strict=True))


def read_recording(path: Path, along_rows: bool = False, sheet: str | None = None) -> Recording:
    """The format is told by the content, whatever the file's name."""
    content = read_bytes(path, largest.MOTION_BYTES)
    text = _sheet_as_text(path, sheet) if sheet or content.startswith((ZIP, COMPOUND)) else decode(content, path)[0]
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    lines = text.split("\n")
    head = "\n".join(line[:300] for line in lines[:_HEADER_LINES])
    if re.search(r"(?im)^\W*K(-|iK-)?NET CSV|^\W*SamplingFrequency\(Hz\)", head):
        return _nied_csv(lines, re.sub(r" *[,;\t] *", ",", head.replace('"', "")), path)
    if re.search(r"(?im)^\s*(Origin Time|Scale Factor)", head):
        return _knet(lines, head, path)
    if re.search(r"(?im)^\W*SITE CODE\s*=", head):
        return _jma(lines, head, path)
    if re.search(r"(?i)NPTS\s*(=.*DT\s*=|,\s*DT)", head):
        return _peer(lines, path)
    if re.match(rf"(?i)\s*.*max\s*=\s*{_N}\s*\(.*\n\s*[0-9]+[ \t,]+{_N}\s*\n", head):
        return _railway(lines, head, path)
    return read_columns(lines, path, along_rows)


def _sheet_as_text(path: Path, wanted: str | None) -> str:
    """The one sheet of a workbook that has lines of numbers, without its empty columns."""
    found = {}
    for sheet in sheets_in(path, largest.MOTION_BYTES, TableOptions([wanted] if wanted else ()), []):
        rows = [[" ".join(text_of(cell).split()) for cell in row] for row in sheet.rows()]
        used = sorted({n for row in rows[len(rows) // 2 :] for n, cell in enumerate(row) if cell})
        lines = [";".join(cell for n, cell in enumerate(row) if cell or n in used).rstrip(";") for row in rows]
        if sum(bool(re.match(r"[-+.0-9]", line)) for line in lines) > len(lines) // 2:
            found[sheet.name] = "\n".join(lines)
    if len(found) > 1:
        raise refuse(
            path,
            Text(
                'has records on the sheets {}; choose one, as in "sheet={}"',
                "複数のシート（「{}」）に波形がある。`sheet={}` のように一つを選ぶこと。",
            ).format(", ".join(found), next(iter(found))),
        )
    return next(iter(found.values()), "")


def _field(pattern: str, head: str, path: Path, example: str) -> re.Match[str]:
    if found := re.search(pattern, head, re.IGNORECASE):
        return found
    raise refuse(
        path,
        Text(
            'lacks a line of its header, or it is damaged; expected one like "{}"',
            "ヘッダの行が欠けているか、壊れている。`{}` のような行が必要である。",
        ).format(example),
    )


def _positive(text: str, path: Path, what: Text) -> float:
    if 0 < (value := recording.number(text)) < np.inf:
        return value
    raise refuse(
        path,
        Text(
            "its header gives {} as {}; expected a number above 0", "ヘッダの{1}が {0} である。正の数値とすること。"
        ).format(text, what),
    )


def _check_count(samples: Floats, stated: float, path: Path, slack: float = 0.0) -> None:
    if abs(len(samples) - stated) > slack:
        raise refuse(
            path,
            Text(
                "has {:,} samples, where its header says {:,.0f}; is it cut short?",
                "データ数が {:,} であるが、ヘッダには {:,.0f} とある。途中で切れていないか確認すること。",
            ).format(len(samples), stated),
        )


def _check_peak(samples: Floats, stated: str, path: Path) -> None:
    peak, rounding = np.abs(samples).max(), 10.0 ** -len(stated.partition(".")[2])
    if not abs(peak - _positive(stated.lstrip("-"), path, Text("the peak", "最大値"))) <= rounding + 0.02 * peak:
        raise refuse(
            path,
            Text(
                "its samples peak at {:.6g}, where its header says {}; was it edited?",
                "データの最大値が {:.6g} であるが、ヘッダには {} とある。編集されていないか確認すること。",
            ).format(peak, stated),
        )


def _knet(lines: list[str], head: str, path: Path) -> Recording:
    """NIED's K-NET and KiK-net: counts, with an offset that the header's peak leaves out."""
    rate = _field(rf"Sampling Freq\(Hz\)\s*{_N}", head, path, "Sampling Freq(Hz) 100Hz")[1]
    duration = _field(rf"Duration Time\(s\)\s*{_N}", head, path, "Duration Time(s) 115")[1]
    direction = _field(r"Dir\.\s*([NEU]-?[SWD]|[1-6])", head, path, "Dir. N-S")[1].upper()
    scale = _field(rf"Scale Factor\s*{_N}\s*\(gal\)\s*/\s*{_N}", head, path, "Scale Factor 3920(gal)/6182761")
    peak = _field(rf"Max\. Acc\. \(gal\)\s*{_N}", head, path, "Max. Acc. (gal) 20.557")[1]
    start = head.count("\n", 0, _field(r"Memo\.", head, path, "Memo.").start()) + 1
    counts, rate_hz = recording.in_sequence(numbered_rows(lines, start, path)), _positive(rate, path, _RATE)
    _check_count(counts, _positive(duration, path, _DURATION) * rate_hz, path, slack=rate_hz - 1)
    with np.errstate(all="ignore"):
        gal = (counts - counts.mean()) * _positive(scale[1], path, _SCALE) / _positive(scale[2], path, _SCALE)
        _check_peak(gal, peak, path)
    name = _KIK_CHANNELS.get(direction, direction.replace("-", ""))
    warnings = (
        [Text("was recorded down a borehole, not at the surface", "地表ではなく地中の記録である。")]
        if direction in "123"
        else []
    )
    return Recording({name: gal}, {name: "gal"}, 1 / rate_hz, warnings=warnings)


def _nied_csv(lines: list[str], head: str, path: Path) -> Recording:
    """The same networks' CSV, in gal: each label of its header has its values on the line below."""
    rate = _field(rf"Frequency\(Hz\).*\n#?\s*{_N}", head, path, "#SamplingFrequency(Hz)")[1]
    heading = _field(r"(?m)^#?\s*Time,\s*RelativeTime\(s\),(.*)", head, path, "#Time,RelativeTime(s),N-S(gal)")
    labels, start = recording.cells(heading[1]), head.count("\n", 0, heading.start()) + 1
    rows = numbered_rows([re.sub("^[^,;\t]*[,;\t]", "", line) for line in lines], start, path)
    times, *columns = in_columns(rows, path)
    if (
        len(columns) != len(set(labels))
        or len(columns) != len(labels)
        or any(only_unit(one) != "gal" for one in labels)
    ):
        raise refuse(
            path,
            Text(
                "has {} columns under the headings {}; expected each in gal",
                "見出し `{1}` に対してデータが {0} 列ある。見出しごとに1列、単位は gal とすること。",
            ).format(len(columns), ", ".join(labels)),
        )
    rate_hz = _positive(rate, path, _RATE)
    if abs((found_s := recording.step_of(times, rows, path)) * rate_hz - 1) > 0.001:
        raise refuse(
            path,
            Text(
                "its times advance by {:g} s, where its header says {} Hz",
                "時刻の刻みが {:g} 秒であるが、ヘッダには {} Hz とある。",
            ).format(found_s, rate),
        )
    if duration := re.search(rf"DurationTime\(s\).*\n#?\s*{_N}", head):
        _check_count(times, _positive(duration[1], path, _DURATION) * rate_hz, path, slack=rate_hz - 1)
    stated = recording.cells(found[1]) if (found := re.search(r"Offset.*\n.*\n#?(.*)", head)) else []
    known = len(stated) == len(columns) and all(map(NUMBER.fullmatch, stated))
    offsets = list(map(recording.number, stated)) if known else [column.mean() for column in columns]
    names = [label.partition("(")[0].replace("-", "").upper() for label in labels]
    names = [_KIK_CHANNELS[name] + " borehole" * (name < "4") if name in _KIK_CHANNELS else name for name in names]
    components = {name: column - offset for name, column, offset in zip(names, columns, offsets, strict=True)}
    return Recording(components, dict.fromkeys(names, "gal"), 1 / rate_hz, has_times=True)


def _jma(lines: list[str], head: str, path: Path) -> Recording:
    rate = _field(rf"SAMPLING RATE\s*=\s*{_N}\s*Hz", head, path, "SAMPLING RATE= 100Hz")[1]
    unit = only_unit(_field(r"UNIT\s*=(.*)", head, path, "UNIT = gal(cm/s/s)")[1])
    if unit is None:
        raise refuse(
            path,
            Text(
                "its UNIT is not one of acceleration; expected gal",
                "ヘッダの `UNIT` が加速度の単位でない。gal とすること。",
            ),
        )
    heading = _field(r"(?m)^[ \t\"]*(?:NS|EW|UD)\b.*", head, path, "NS,EW,UD")
    names = recording.cells(heading[0].upper())
    columns = in_columns(numbered_rows(lines, head.count("\n", 0, heading.start()) + 1, path), path)
    if len(columns) != len(set(names)) or len(columns) != len(names):
        raise refuse(
            path,
            Text(
                "has {} columns under the headings {}",
                "見出し `{1}` に対してデータが {0} 列ある。見出しごとに1列とすること。",
            ).format(len(columns), ", ".join(names)),
        )
    step_s = 1 / _positive(rate, path, _RATE)
    return Recording(dict(zip(names, columns, strict=True)), dict.fromkeys(names, unit), step_s)


def _peer(lines: list[str], path: Path) -> Recording:
    """PEER's AT2. The older header gives the count and the step first, and their names after them."""
    last = next(n for n, line in enumerate(lines) if "NPTS" in line.upper())
    kind = next((line for line in reversed(lines[:last]) if line.strip()), "").upper()
    unit = only_unit(kind.partition("UNITS OF")[2][:12])
    if "ACCEL" not in kind or unit is None:
        raise refuse(
            path,
            Text(
                'holds "{}"; expected acceleration and its unit, as in an AT2 file',
                "内容が `{}` である。AT2 形式のように、加速度とその単位を記載したファイルとすること。",
            ).format(kind.strip()[:80]),
        )
    sizes = re.search(rf"(?i)NPTS\s*=\s*([0-9]+)[\s,]*DT\s*=\s*{_N}", lines[last][:300]) or _field(
        rf"^\s*([0-9]+)[\s,]+{_N}", lines[last], path, "NPTS= 7500, DT= .020 SEC"
    )
    samples = recording.in_sequence(numbered_rows(lines, last + 1, path))
    _check_count(samples, float(sizes[1]), path)
    header = "\n".join(line[:300] for line in lines[:last])
    return Recording(
        {"1": samples}, {"1": unit}, _positive(sizes[2], path, Text("the time step", "時間刻み")), header=header
    )


def _railway(lines: list[str], head: str, path: Path) -> Recording:
    """The railway standard's design waves (.SPR): a name and the peak, the count and the step, then two columns."""
    peak = _field(rf"max\s*=\s*{_N}\s*(\(.*)", head, path, "max=872.2(gal)")
    (_, (count, step_s)), *rows = numbered_rows(lines, list(map(recording.is_numeric, lines[:40])).index(True), path)
    if not rows or len(columns := in_columns(rows, path)) != 2:
        raise refuse(
            path,
            Text(
                "expected two columns, of time and acceleration, under its two lines of header",
                "2行のヘッダの下に、時刻と加速度の2列を置くこと。",
            ),
        )
    _check_count(columns[1], count, path)
    _check_peak(columns[1], peak[1], path)
    if abs((found_s := recording.step_of(columns[0], rows, path)) - step_s) > 0.001 * step_s:
        raise refuse(
            path,
            Text(
                "its times advance by {:g}, where its header says {:g}",
                "時刻の刻みが {:g} であるが、ヘッダには {:g} とある。",
            ).format(found_s, step_s),
        )
    return Recording({"1": columns[1]}, {"1": only_unit(peak[2])}, step_s, has_times=True, header=peak[0])
