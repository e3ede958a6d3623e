"""Follows a calculation as a checking engineer would: line by line, from the numbers that are printed."""

import json
import math
import re

from pierfit.kernels.core.calculator import KNOWN, PLACEHOLDER, SLOT, sides_of
from pierfit.kernels.methods import registry
from pierfit.studies.model.details import detail_of
from pierfit.studies.reports.document.formulas import figure, numbers_of, with_numbers
from pierfit.studies.store.details import decode_chapter, encode_details
from pierfit.studies.store.inputs import pier_json
from tests.sheets.calculator import agree, holds, keyed

#: How nearly the balance of an iteration must close, besides rounding.
CLOSING = 1e-3
#: More rows than this are no table that anyone would add up.
MOST_ROWS = 60


def calculation_of(pier, outcome):
    """Its steps and their numbers, as a store gives them back."""
    detail = detail_of(registry.methods_for(pier.type_name)[outcome["method"]], pier, outcome)
    assert "text" not in detail, detail["text"]
    stored = decode_chapter(json.loads(encode_details({"one": detail}, {}))["one"])
    assert "text" not in stored, stored["text"]
    return stored["steps"], numbers_of(json.loads(pier_json(pier)), outcome, stored)


def _is_round(number):
    """As a figure of a standard or a catalogue is, and a computed one is not."""
    return math.isclose(float(f"{number:.5g}"), number, rel_tol=1e-10) or number in (9.80665,)


def _unfounded(formula, derived):
    for _, name in PLACEHOLDER.findall(formula):
        if name not in derived:
            yield f"uses {name}, which is not derived above it"
    typed = re.findall(r"\d+\.?\d*(?:e[+-]?\d+)?", SLOT.sub("", formula))
    for number in [*(number for _, number in KNOWN.findall(formula)), *typed]:
        if not _is_round(float(number)):
            yield f"has {number}, which looks computed and is not derived"


def _table_faults(table, numbers, derived):
    if not 0 < len(table.labels) <= MOST_ROWS:
        yield f"has a table of {len(table.labels)} rows"
    rows, own = [dict(numbers) for _ in table.labels], derived | {f"above.{column.name}" for column in table.columns}
    for n, row in enumerate(rows[1:]):
        row |= {f"above.{column.name}": column.cells[n] for column in table.columns}
    for column in table.columns:
        yield from _unfounded(column.formula, own)
        for row, cell in zip(rows, column.cells, strict=True):
            is_start = row is rows[0] and "=above." in column.formula
            if column.formula and not is_start and not agree(line := with_numbers(column.formula, row), figure(cell)):
                yield f"{column.name}: {line} gives {keyed(line)[0]}, not {figure(cell)}"
            row[f"row.{column.name}"] = cell
        own |= {f"row.{column.name}", column.total}
        for n, name in column.read:
            derived.add(name)
            if not agree(figure(numbers[name]), figure(column.cells[n])):
                yield f"{name} is not the cell that it is read from"
        if column.total:
            derived.add(column.total)
            if not agree(" + ".join(f"({figure(cell)})" for cell in column.cells), figure(numbers[column.total])):
                yield f"{column.name} does not add up"


def _figures_in(step, value):
    """Whether a value that was iterated for stands in its balance, or in the tables behind that."""
    columns = [column for table in step.tables for column in table.columns]
    named = any(f"={step.name}}}" in text for text in (step.balance, *(column.formula for column in columns)))
    return named or figure(abs(value)) in {figure(abs(cell)) for column in columns for cell in column.cells}


def _step_faults(step, numbers, derived):
    value = numbers[step.name]
    if not step.formula:
        derived.add(step.name)
    for table in step.tables:
        yield from _table_faults(table, numbers, derived)
    for formula in (step.formula, step.because, step.balance):
        yield from _unfounded(formula, derived)
    derived.add(step.name)
    if step.because and not holds(line := with_numbers(step.because, numbers)):
        yield f"its condition {line} does not hold"
    if step.formula and not agree(line := with_numbers(step.formula, numbers), figure(value)):
        yield f"{line} gives {keyed(line)[0]}, not {figure(value)}"
    if not step.formula and not (step.balance and step.words and _figures_in(step, value)):
        yield "has no formula, nor words and a balance in which it stands"
    for sides, shown in zip(sides_of(step.balance), step.sides, strict=True):
        left, right = (with_numbers(side, numbers) for side in sides)
        if sides[0] == sides[1] or not agree(left, right, CLOSING):
            yield f"{left} = {right} does not close: {keyed(left)[0]} and {keyed(right)[0]}"
        if not all(map(agree, (left, right), map(figure, shown))):
            yield f"{left} = {right} is not {shown}"
    for text in filter(None, (step.title, step.words, step.result)):
        if SLOT.search(text.en + text.ja) or re.search(r"[a-z]{2}_[a-z]{3}", text.ja) or text.ja.isascii():
            yield f"has a raw name, or no Japanese, in {text}"


def faults_in(pier, outcome):
    """By step, check or line of the bill: why a checker could not follow it. Empty if every one can be followed."""
    steps, numbers = calculation_of(pier, outcome)
    derived, found = {name for name in numbers if name.startswith(("pier.", "design."))}, {}
    for step in steps:
        try:
            faults = list(_step_faults(step, numbers, derived))
        except Exception as error:
            faults = [f"cannot be keyed in: {error!r} in {step.formula or step.balance}"]
        derived.add(step.name)
        if faults:
            found[step.name] = faults[0]
    if len({step.name for step in steps}) < len(steps):
        found["steps"] = "two have one name"
    printed = {figure(abs(numbers[name])) for name in derived if isinstance(numbers.get(name), int | float)}
    for check in outcome["checks"]:
        for side in ("demand", "capacity"):
            if (number := check[side]) is not None and figure(abs(number)) not in printed and not _is_round(number):
                found[f"check {check['name']}"] = f"its {side}, {figure(number)}, is not derived"
    results = {figure(numbers[step.name]) for step in steps}
    for line in outcome["bill"]:
        if line["price"] and line["amount"] is not None and figure(line["amount"]) not in results:
            found[f"bill {line['name']}"] = f"no step takes off its {figure(line['amount'])}"
    return found


def faults_in_all(sheets):
    """Of pairs of a pier and an outcome, with one example of each kind of step."""
    found, count = {}, 0
    for pier, outcome in sheets:
        count += 1
        found |= {re.sub(r"\d+", "N", name): fault for name, fault in faults_in(pier, outcome).items()}
    assert count
    return found
