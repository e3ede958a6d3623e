"""Plain columns of numbers, perhaps under some lines of free text. Counts, steps and times are never samples."""

import re
from pathlib import Path

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.inputs.motions import recording
from pierfit.studies.inputs.motions.recording import NUMBER, STEPS_S, Recording, Rows, cells, number, only_unit
from pierfit.studies.inputs.tables.measures import unit_named
from pierfit.studies.model.faults import refuse

#: Excel's errors, such as #REF!, are no comments.
_COMMENT = re.compile(r"\s*(?:#(?!N/A|[A-Z/0]{3,5}[!?])|[%!※]|//)")
_STEP = re.compile(
    rf"(?:\bdt|δt|time[ _]step|時間刻み|時間間隔)\s?(?:\((m?s|秒)(?:ec)?\))?[\s=:,;]{{1,9}}({NUMBER.pattern})\s?(ms)?"
)
_RATE = re.compile(
    rf"(?:sampling(?: ?rate| ?freq\w*)?|サンプリング(?:周波数)?)\s?(\(hz\))?"
    rf"[\s=:,;]{{1,9}}({NUMBER.pattern})(?(1)|\s?hz)"
)
_COUNT = re.compile(r"(?:データ[点個]?数|\bnpts|\bndata|number of (?:samples|points|data))[\s=:,;]{1,9}([0-9]+)")
_COMMA_NUMBER = re.compile(r"[-+]?[0-9]+(?:,[0-9]+)?(?:[eE][-+]?[0-9]+)?")
#: Words that put a factor, or another quantity, beside a unit.
_NOT_PLAIN = re.compile(r"[x×*]\s?10|10\s?(?:\^|\*\*)|scale|factor|倍|normali[sz]|spectr|スペクトル値|period|周期")
_OF_THE_GROUND = re.compile(r"(?:\bv[sp]\d*\b|wave velocity|波速度).*")
_OTHER_QUANTITY = {
    Text(
        "a velocity", "速度"
    ): r"(?<!加)速度|(?<![a-z])(?:vel(?:oc\w*)?|kine|[cm]?m ?/ ?s(?:ec)?(?! ?[/^*2]))(?![a-z])|カイン",
    Text("a displacement", "変位"): r"変位|(?<![a-z])disp(?:l\w*)?(?![a-z])|[(\[][cm]?m[)\]]$",
}
#: A record has more lines than this, if its first and last ones are to be told from the others.
_FEW_LINES = 10
_MOST_LEADING_LINES = 4
#: An end of a record is no sample if it is so many times the peak; or so many times the samples near it, and no
#: small share of the peak.
_SPIKE, _JUMP, _JUMP_SHARE = 3, 10, 0.1
_NEAR = 50
_USUAL_STEPS_S = (0.001, 0.002, 0.005, 0.01, 0.02)
#: A header may give the peak of any quantity, and say what the record was made from.
_ASIDE = re.compile(r"(?:最大|\bmax\w*\.? ?|\bpeak )\D{0,20}[0-9][0-9.]* ?\(?[a-z/0-9]*|\bfrom .*|加速度.{0,4}積分")


def read_columns(lines: list[str], path: Path, along_rows: bool) -> Recording:
    """A column that rises is time, or numbers the lines. ``along_rows`` reads a record that runs on along them."""
    lines = _with_seconds(lines)
    start = next((n for n, line in enumerate(lines) if recording.is_numeric(line)), len(lines))
    header = [line[:1000] for line in lines[:start] if line.strip(' \t,;"')]
    if start == len(lines):
        raise refuse(
            path,
            Text(
                "has no lines of numbers; expected a K-NET, JMA, PEER or SPR file, or plain columns",
                "数値の行がない。K-NET、気象庁、PEER、SPR の各形式、または数値を列に並べたファイルとすること。",
            ),
        )
    if header and _is_damaged_sample(header[-1], len(cells(lines[start]))):
        raise refuse(
            f"{path}, line {start}",
            Text(
                'has "{}"; expected numbers only, or a heading', "「{}」がある。数値だけ、または見出しとすること。"
            ).format(header[-1].strip()[:40]),
        )
    body = ["" if _COMMENT.match(line) else line for line in lines]
    rows = recording.numbered_rows(_with_points(body, start), start, path)
    prose = (words := "\n".join(header)).lower()
    plain = not _NOT_PLAIN.search(prose)
    rows, step_s = _without_sizes(rows, _stated_step_s(prose), path)

    full = rows[:-1] if along_rows and len(rows) > _FEW_LINES else rows
    ragged = along_rows and np.mean([len(row) != len(full[0][1]) for _, row in full]) > 0.1
    columns = np.empty((0, 0)) if ragged or (along_rows and full is rows) else recording.in_columns(full, path)
    named = (_headings(line, len(columns)) for line in header[:-3:-1] if line is header[-1] or _is_units(header[-1]))
    headings = [] if along_rows else next(filter(None, named), [])
    rising = [n for n, column in enumerate(columns) if _rises(column)]
    if rising and len(rising) == len(columns):
        raise refuse(
            path,
            Text(
                "has only numbers that rise, as times do; expected a column of accelerations",
                "時刻のように増加する数値しかない。加速度の列が必要である。",
            ),
        )
    has_times = False
    for n in rising:
        in_ms = bool(headings and re.search(r"(?i)(?<![a-z])ms(ec)?\b", headings[n]))
        if in_ms or np.any(columns[n] % 1):  # whole numbers only count the lines or the samples
            found_s = recording.step_of(columns[n], full, path) / (1000 if in_ms else 1)
            found_s = float(f"{found_s / (len(columns) - len(rising) if along_rows else 1):.6g}")
            if found_s <= STEPS_S[1]:
                step_s, has_times = _agreed(found_s, step_s, path), True
        elif not along_rows:
            recording.step_of(columns[n], full, path)
    if along_rows:
        labels = [n for n, column in enumerate(columns) if column[0] and np.all(column == column[0])]
        components = {"1": _run_on(rows, rising + labels * (len(rising + labels) < len(columns)), len(columns))}
    else:
        names = [name for n, name in enumerate(headings) if n not in rising]
        columns = np.delete(columns, rising, 0)
        components = dict(zip(names or [str(n + 1) for n in range(len(columns))], columns, strict=True))
    units: dict[str, str | None] = dict.fromkeys(components, only_unit(prose) if plain else None)
    if plain and any(map(recording.units_in, headings)):
        units = {name: only_unit(name) for name in components}
    found = Recording(components, units, step_s, True, has_times, header=words)
    for name, samples in components.items():
        if problem := _other_quantity(name, prose) or _spike(samples):
            found.problems[name] = problem
    if (count := _COUNT.search(prose)) and int(count[1]) != len(samples):
        found.warnings.append(
            Text(
                "has {:,} samples, where its header says {:,}", "データ数が {:,} であるが、ヘッダには {:,} とある。"
            ).format(len(samples), int(count[1]))
        )
    return found


def _agreed(found_s: float, stated_s: float | None, path: Path) -> float:
    if stated_s and abs(found_s / stated_s - 1) > 0.001:
        raise refuse(
            path,
            Text(
                "its times advance by {:g} s, where its header says {:g}",
                "時刻の刻みが {:g} 秒であるが、ヘッダには {:g} とある。",
            ).format(found_s, stated_s),
        )
    return found_s


def _without_sizes(rows: Rows, step_s: float | None, path: Path) -> tuple[Rows, float | None]:
    """Leading lines of bare numbers may give the count of the lines or samples below them, and the step."""
    if len(rows) <= _FEW_LINES:
        return rows, step_s
    width, total = len(rows[len(rows) // 2][1]), sum(len(row) for _, row in rows)
    regular = all(len(row) == width for _, row in rows[_MOST_LEADING_LINES:-1])
    odd = max((n + 1 for n in range(_MOST_LEADING_LINES) if regular and len(rows[n][1]) != width), default=0)
    for taken in range(max(odd, 1), _MOST_LEADING_LINES + 1):
        sizes, lines = [value for _, row in rows[:taken] for value in row], len(rows) - taken
        values = total - len(sizes)
        # A line may have a number or a time of its own, or a time for each sample.
        if {lines, values, values - lines, values - 2 * lines, values / 2} & {
            size for size in sizes if size > _FEW_LINES
        }:
            steps = [size for size in sizes if STEPS_S[0] <= size <= STEPS_S[1]]
            if taken == odd or (len(sizes) <= _MOST_LEADING_LINES and (taken == 1 or len(steps) == 1)):
                return rows[taken:], _agreed(steps[0], step_s, path) if len(steps) == 1 else step_s
    if odd:
        shown, below = " ".join(f"{value:g}" for value in rows[odd - 1][1][:8]), sum(len(row) for _, row in rows[odd:])
        problem = Text(
            'has "{}", which is neither a line of {} samples nor a count of the {:,} below it',
            "「{}」は、{} 個のデータの行でも、以下のデータ数 {:,} でもない。",
        ).format(shown, width, below)
        raise refuse(
            f"{path}, line {rows[odd - 1][0]}",
            Text(
                "{}; is the file cut short? If not, begin the line with #",
                "{}ファイルが途中で切れていないか確認すること。切れていなければ、この行の先頭に「#」を付ける。",
            ).format(problem),
        )
    return rows, step_s


def _run_on(rows: Rows, rising: list[int], width: int) -> Floats:
    """Line by line, without the columns that rise. Those that end a line end the last one too, however short."""
    ending = next(n for n in range(width + 1) if width - 1 - n not in rising)
    kept = (row[: len(row) - ending] for _, row in rows)
    return np.array([value for row in kept for n, value in enumerate(row) if n not in rising])


def _other_quantity(name: str, prose: str) -> Text | None:
    """By a column's heading, or else by a header that speaks of no acceleration."""
    for text in (name.lower(), _ASIDE.sub("", _OF_THE_GROUND.sub("", prose))):
        if recording.units_in(text) or re.search("acc|加速度", text):
            return None
        if what := next((what for what, pattern in _OTHER_QUANTITY.items() if re.search(pattern, text)), None):
            return Text(
                "holds {}, by its heading; expected an acceleration",
                "見出しによれば{}のデータである。加速度のデータとすること。",
            ).format(what)
    return None


def _spike(samples: Floats) -> Text | None:
    if len(samples) <= 10 * _FEW_LINES or not (peak := np.abs(samples[2:-2]).max()):
        return None
    has_decimals = np.mean(samples % 1 != 0) > 0.5
    for from_end in (samples, samples[::-1]):
        near = np.abs(from_end[_MOST_LEADING_LINES:][:_NEAR]).max()
        for n, value in enumerate(from_end[:2]):
            jumps = abs(value) > max(_JUMP * near, _JUMP_SHARE * peak) and (value % 1 == 0 or abs(value) >= peak)
            counts = abs(value - len(samples)) <= _MOST_LEADING_LINES or from_end[1 - n] in _USUAL_STEPS_S
            if abs(value) > _SPIKE * peak or jumps or (has_decimals and value % 1 == 0 and value >= 100 and counts):
                rest = (
                    Text("the rest peaks at {:g}", "他の最大値は {:g}").format(peak)
                    if abs(value) > peak
                    else Text("those near it reach {:.3g}", "付近の最大値は {:.3g}").format(near)
                )
                return Text(
                    "has {:g} at one end, where {}; is it a count or an end mark? Delete it",
                    "データの端に {:g} があるが、{} である。データ数や終了記号であれば削除すること。",
                ).format(value, rest)
    return None


def _is_units(line: str) -> bool:
    return all(len(cell) < 3 or recording.units_in(cell) or unit_named(cell) for cell in cells(line))


def _is_damaged_sample(line: str, width: int) -> bool:
    """Whether the last line of a header is rather the first of the samples, with something wrong in it."""
    found, no_value = cells(line), re.compile(r"(?i)[-+]?(nan|inf|\*+)")
    if _COMMENT.match(line) or re.search("[=:]", line) or _STEP.search(line.lower()):
        return False
    if found[0][0].isalpha() and not no_value.fullmatch(found[0]) and len(found[0]) > 1:
        return False
    numbers = sum(bool(NUMBER.fullmatch(cell) or no_value.fullmatch(cell)) for cell in found)
    lone = len(found) == 1 and bool(NUMBER.match(found[0]) or found[0].startswith("#"))
    return lone or (len(found) <= width + 1 and numbers >= max(width - 1, 1))


def _with_seconds(lines: list[str]) -> list[str]:
    """A time of day at the start of each line of samples becomes a number of seconds."""
    if not recording.STAMP.match(next((line for line in reversed(lines) if line.strip()), "")):
        return lines

    def seconds(stamp: re.Match[str]) -> str:
        return f"{3600 * int(stamp[1]) + 60 * int(stamp[2]) + float(stamp[3] or 0):.6f}"

    return [recording.STAMP.sub(seconds, line) for line in lines]


def _rises(column: np.ndarray) -> bool:
    rising = len(column) > 2 and column[-1] > column[0]
    return bool(rising and (np.mean(column[1:] > column[:-1]) > 0.9 or np.all(column[1:] >= column[:-1])))


def _stated_step_s(prose: str) -> float | None:
    steps = {number(size) / (1000 if "ms" in (before, after) else 1) for before, size, after in _STEP.findall(prose)}
    steps |= {1 / number(rate) for _, rate in _RATE.findall(prose) if number(rate)}
    return steps.pop() if len(steps) == 1 and STEPS_S[0] <= min(steps) <= STEPS_S[1] else None


def _headings(line: str, count: int) -> list[str]:
    """The names of the columns, if the last line of the header has one for each."""
    line = re.sub(r" (?=[(\[])", "", line.strip().lstrip("#%!/ ").replace('"', ""))
    for separator in ("\t", ";", ",", None):
        names = [name.strip() for name in line.split(separator) if name.strip()]
        if len(set(names)) == len(names) == count > 1:
            return names
    return []


def _with_points(lines: list[str], start: int) -> list[str]:
    """Decimal commas become points, where the commas cannot be what parts the columns."""
    rows = [line.replace(";", " ").replace('"', " ").split() for line in lines[start:] if "," in line]
    if not rows or not all(_COMMA_NUMBER.fullmatch(cell) for row in rows for cell in row):
        return lines
    if len(rows[0]) > 1 or any(re.search(",0[0-9]", row[0]) for row in rows):
        return [line.replace(",", ".") for line in lines]
    return lines
