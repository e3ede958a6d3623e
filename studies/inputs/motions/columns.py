"""Plain columns of numbers, perhaps under some lines of free text."""

import re
from pathlib import Path

import numpy as np

from pierfit.studies.inputs.motions import recording
from pierfit.studies.inputs.motions.recording import NUMBER, STEPS_S, Recording, cells, number, only_unit
from pierfit.studies.model.faults import refuse

#: Excel's errors, such as #REF!, are no comments.
_COMMENT = re.compile(r"\s*(?:#(?!N/A|[A-Z/0]{3,5}[!?])|[%!※]|//)")
_STEP = re.compile(
    rf"(?:\bdt|δt|time[ _]step|時間刻み|時間間隔)\s?(?:\((m?s)(?:ec)?\))?[\s=:,]{{1,9}}({NUMBER.pattern})\s?(ms)?"
)
_RATE = re.compile(rf"(?:sampling(?: rate| freq\w*)?|サンプリング(?:周波数)?)[\s=:,]{{1,9}}({NUMBER.pattern})\s?hz")
_COMMA_NUMBER = re.compile(r"[-+]?[0-9]+(?:,[0-9]+)?(?:[eE][-+]?[0-9]+)?")
#: Words that put a factor, or another quantity, beside a unit.
_NOT_PLAIN = re.compile(r"[x×*]\s?10|10\s?(?:\^|\*\*)|scale|factor|倍|normali[sz]|spectr|スペクトル値|period|周期")


def read_columns(lines: list[str], path: Path, along_rows: bool) -> Recording:
    """A column that rises is time. ``along_rows`` reads one record that runs on from line to line."""
    start = next((n for n, line in enumerate(lines) if recording.is_numeric(line)), len(lines))
    header = [line[:1000] for line in lines[:start] if line.strip()]
    if start == len(lines):
        raise refuse(path, "has no lines of numbers; expected a K-NET, JMA, PEER or SPR file, or plain columns")
    if header and _is_damaged_sample(header[-1], len(cells(lines[start]))):
        raise refuse(f"{path}, line {start}", f'has "{header[-1].strip()[:40]}"; expected numbers only, or a heading')
    body = ["" if _COMMENT.match(line) else line for line in lines]
    rows = recording.numbered_rows(_with_points(body, start), start, path)
    prose = (words := "\n".join(header)).lower()
    unit = None if _NOT_PLAIN.search(prose) else only_unit(prose)
    step_s = _stated_step_s(prose)
    if len(rows) > 10 and rows[0][1][0] == len(rows) - 1:
        rows = rows[1:]  # the count of the lines below
    if along_rows:
        return Recording({"1": recording.in_sequence(rows)}, {"1": unit}, step_s, informal=True, header=words)

    columns, has_times = recording.in_columns(rows, path), False
    headings = _headings(header[-1] if header else "", len(columns))
    rising = [n for n, column in enumerate(columns) if _rises(column)]
    if len(rising) == len(columns):
        raise refuse(path, "has only numbers that rise, as times do; expected a column of accelerations")
    for n in rising:
        in_ms = bool(headings and re.search(r"(?i)(?<![a-z])ms(ec)?\b", headings[n]))
        found_s = recording.step_of(columns[n], rows, path) / (1000 if in_ms else 1)
        if found_s <= STEPS_S[1]:  # anything longer only numbers the samples
            if step_s and abs(found_s / step_s - 1) > 0.001:
                raise refuse(path, f"its times advance by {found_s:g} s, where its header says {step_s:g}")
            step_s, has_times = found_s, True
    columns, headings = np.delete(columns, rising, 0), [name for n, name in enumerate(headings) if n not in rising]
    names = headings or [str(n + 1) for n in range(len(columns))]
    units: dict[str, str | None] = dict.fromkeys(names, unit)
    if any(map(recording.units_in, headings)) and not _NOT_PLAIN.search(prose):
        units = {heading: only_unit(heading) for heading in headings}
    return Recording(dict(zip(names, columns, strict=True)), units, step_s, True, has_times, header=words)


def _is_damaged_sample(line: str, width: int) -> bool:
    """Whether the last line of a header is rather the first of the samples, with something wrong in it."""
    found = cells(line)
    if _COMMENT.match(line) or re.search("[=:]", line) or _STEP.search(line.lower()):
        return False
    numbers = sum(bool(NUMBER.fullmatch(cell) or re.fullmatch(r"(?i)[-+]?(nan|inf|\*+)", cell)) for cell in found)
    lone = len(found) == 1 and bool(NUMBER.match(found[0]) or found[0].startswith("#"))
    return lone or (len(found) <= width + 1 and numbers >= max(width - 1, 1))


def _rises(column: np.ndarray) -> bool:
    rising = len(column) > 2 and column[-1] > column[0]
    return bool(rising and (np.mean(column[1:] > column[:-1]) > 0.9 or np.all(column[1:] >= column[:-1])))


def _stated_step_s(prose: str) -> float | None:
    steps = {number(size) / (1000 if "ms" in (before, after) else 1) for before, size, after in _STEP.findall(prose)}
    steps |= {1 / number(rate) for rate in _RATE.findall(prose) if number(rate)}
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
