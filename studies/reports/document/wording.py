"""Words and figures that several chapters print."""

import functools
import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.core.units import split_unit, unit_of
from pierfit.studies.model import titles
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.statuses import STATUSES, verdict_of
from pierfit.studies.reports import labels
from pierfit.studies.reports.document.blocks import BOLD, CODE, LOWERED, PLAIN, RAISED, Cite, Part
from pierfit.studies.reports.document.formulas import in_full

NONE = Text("–", "–")
COMMA = Text(", ", "、")
ITEM, UNIT = Text("Item", "項目"), Text("Unit", "単位")
VERDICT, UTILIZATION = Text("Verdict", "判定"), Text("Utilization", "照査比")
GOVERNING, OPEN_ITEMS = Text("Governing check", "決定要因"), Text("Open items", "未確定事項")
METHOD, DESIGN = Text("Method", "工法"), Text("Design", "補強諸元")
COST = Text("Direct cost (yen)", "直接工事費 (円)")
CLAUSE = Text("Clause", "出典")
OK, NG = as_is(f"{BOLD}OK{PLAIN}"), as_is(f"{BOLD}NG{PLAIN}")
AS_ABOVE = Text("as above", "同上")
#: Stands for a number while the rest of a formula is typeset.
BLANK = "\ufdef"

_SCRIPTS = re.compile(
    rf"(?<![A-Za-z_])([A-Za-zΑ-ω]{{1,2}}['′]?)_([A-Za-zΑ-ω0-9]+)(?!\w)|\^\(([^()]*)\)|\^([−-]?[\w.{BLANK}]+)", re.ASCII
)
_FIRST_LETTER = re.compile(r"^[a-z](?!\w*_)(?=[a-z]{2}|[a-z]? [a-z]{2})")
_TYPED = re.compile(r"`([^`\n]+)`")
_RULED_OUT = Text("does not meet the study's conditions", "検討条件を満たさない")
_BUT_OPEN = Text("pass, with open items", "照査を満足（未確定事項あり）")


def scripted(text: str) -> str:
    """M_y gets a subscript, and x^(2/3) a superscript."""

    def script(found: re.Match[str]) -> str:
        return f"{found[1]}{LOWERED}{found[2]}{PLAIN}" if found[1] else f"{RAISED}{found[3] or found[4]}{PLAIN}"

    return _SCRIPTS.sub(script, text)


@functools.lru_cache(maxsize=2**13)
def heading(text: Text) -> Text:
    """Titles come in lower case, and a symbol such as c_z stays so."""
    return Text(scripted(_FIRST_LETTER.sub(lambda first: first[0].upper(), text.en)), scripted(text.ja))


def with_code(text: Text) -> Text:
    """A message has what is to be typed in backticks, which a document sets as code."""
    return Text(text.en, _TYPED.sub(rf"{CODE}\1{PLAIN}", text.ja)) if text.en != text.ja else text


def whole_yen(value: float) -> int:
    """Half a yen goes up."""
    return math.floor(round(value, 6) + 0.5)


def yen(value: float | None) -> Part:
    return NONE if value is None else f"{whole_yen(value):,}".replace("-", "−")


def ratio(value: float | None, ok: bool) -> Part:
    """To three decimals, but a ratio that fails by a hair never shows as 1.000."""
    if value is None:
        return NONE if ok else "∞"
    return f"{max(value, 1.001) if value > 1 and not ok else value:.3f}".replace("-", "−")


def unit(name: str) -> Text:
    return titles.unit_text(unit_of(name))


@functools.lru_cache(maxsize=2**12)
def key_title(name: str, method: str | None = None, pier_type: str | None = None) -> Text:
    """In English it is made of the name, since a title may lean on the key before it, as "their pitch" does."""
    stem = re.sub(r"^(cutoff|layer|[a-z]{4,})(\d+)_", r"\1 \2: ", split_unit(name)[0]).replace("cutoff", "cut-off")
    return heading(Text(stem.replace("_", " "), titles.title_of(name, method=method, pier_type=pier_type).ja))


@functools.lru_cache(maxsize=2**12, typed=True)
def _worded(name: str, value: Any, method: str | None, pier_type: str | None) -> Part:
    words = titles.value_title(name, value, method=method, pier_type=pier_type)
    return words if words.en != words.ja else words.en or NONE


def given(name: str, value: Any, method: str | None = None, pier_type: str | None = None) -> Part:
    """The value of a key or a variable."""
    if type(value) is float or value is None:
        return NONE if value is None else in_full(value)
    return _worded(name, tuple(value) if isinstance(value, list) else value, method, pier_type)


@functools.lru_cache(maxsize=2**12)
def _check_title(name: str, en: str, ja: str) -> Text:
    return heading(titles.check_title({"name": name, "title": en, "title_ja": ja}))


def check_title(check: Mapping[str, Any]) -> Text:
    return _check_title(check["name"], check["title"], check["title_ja"])


def governing(outcome: Outcome) -> Text:
    return next((check_title(one) for one in outcome["checks"] if one["name"] == outcome["governing"]), NONE)


def verdict(outcome: Outcome) -> Text:
    """Only a pass that nothing qualifies is called just that."""
    status = verdict_of(outcome)
    if "ruled_out" in outcome and status not in ("fail", "error"):
        return heading(_RULED_OUT)
    return heading(_BUT_OPEN if status == "pass" and outcome.get("open_items") else STATUSES[status])


@functools.lru_cache(maxsize=2**12)
def _cite(clause: Text, provenance: str, confirmed_by: str | None) -> Cite:
    clause, kind = labels.as_cited(clause, provenance, confirmed_by)
    return Cite(kind, labels.PROVENANCES.get(kind) or as_is(kind), clause)


def cite(rule: Mapping[str, Any], japanese: Mapping[str, str] | None) -> Cite:
    return _cite(labels.both(rule["clause"], japanese), rule["provenance"], rule.get("confirmed_by"))


def listed(texts: Iterable[Text]) -> Text:
    return COMMA.join(texts) if (texts := list(dict.fromkeys(texts))) else NONE
