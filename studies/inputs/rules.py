"""Reads a study's rule book."""

from pierfit.kernels.core.rules import RuleBook
from pierfit.studies.inputs.values import Entries


def read_book(top: Entries) -> RuleBook:
    detailing = top.get("detailing", lambda value: value in ("enforce", "warn"), '"enforce" or "warn"', "enforce")
    return RuleBook(enforces_detailing=detailing != "warn")
