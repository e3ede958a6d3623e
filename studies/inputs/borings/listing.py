"""A boring as a table of layers, from the top down."""

import functools
from pathlib import Path
from typing import Any

from pierfit.kernels.components.ground.keys import SoilLayer
from pierfit.kernels.core.keys import Key, Model, key, keys_of
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.borings.log import Log, Stratum
from pierfit.studies.inputs.tables import words
from pierfit.studies.inputs.tables.cells import split_number
from pierfit.studies.inputs.tables.opening import TableOptions, headed_sheets
from pierfit.studies.inputs.tables.reader import TableReader
from pierfit.studies.inputs.tables.sheet import text_of
from pierfit.studies.inputs.tables.vocabulary import Glossary, Vocabulary
from pierfit.studies.inputs.values import read_value
from pierfit.studies.model.faults import Fault, InputError, refuse, wrong_value

_KIND = "layer"
_ROUNDING_M = 0.011


class _Listed(Model):
    soil: str = key("name or class of the soil", "土質")
    top_m: float = key("depth of its top", "上端深度", within=(0, 1000))
    bottom_m: float = key("depth of its bottom", "下端深度", within=(0.001, 1000))
    groundwater_depth_m: float = key("depth of the water table", "地下水位", within=(-50, 1000))


@functools.cache
def _keys() -> dict[str, Key]:
    return keys_of(SoilLayer) | keys_of(_Listed)


def read_listing(path: Path) -> Log:
    glossary, faults, warnings = Glossary({_KIND: Vocabulary(_keys(), {})}, "soil"), list[Fault](), list[str]()
    sheets = headed_sheets(path, largest.BORING_BYTES, glossary, TableOptions(), warnings)
    found = [(sheet, header) for sheet, header in sheets if header and {"soil", "n_value"} <= header.keys]
    if len(found) != 1 or not found[0][1].keys & {"bottom_m", "thickness_m"}:
        expected = "soil (土質), n_value (N値), and bottom_m (下端深度) or thickness_m (層厚)"
        raise refuse(path, f"expected exchange XML, or one table of layers with the headings {expected}")
    table = TableReader(*found[0], glossary, None, faults)
    table.refuse_odd_headings()
    strata, water_m, above = list[Stratum](), list[float | None](), dict[int, Any]()
    for number, filled in table.filled_rows():
        place, texts = f"{table.sheet.place}, row {number}", [t for cell in filled.values() if (t := text_of(cell))]
        has_figures = any(split_number(text)[0] and len(text) < 12 for text in texts)
        if not texts or words.TOTAL.fullmatch(words.fold(texts[0])) or (words.NOTE.match(texts[0]) and not has_figures):
            continue
        if len(texts) == 1 and not texts[0][0].isdigit() and not filled.keys() & table.fields(_KIND).keys() - {0}:
            table.note("a row with no layer's data was taken for a note", number)
            continue
        table.fill_dittos(filled, above, place)
        raw, above = table.values(_KIND, filled, number, place)[0], filled
        models = {name: _Listed if name in keys_of(_Listed) else SoilLayer for name in (*raw, "soil", "n_value")}
        given = {name: read_value(model, name, raw.get(name), place, faults) for name, model in models.items()}
        water_m += [given.pop("groundwater_depth_m")] if "groundwater_depth_m" in given else []
        if not faults:
            strata += _stratum(given, strata[-1].bottom_m if strata else 0.0, place, faults)
    if faults or not strata:
        raise InputError(faults) if faults else refuse(path, "has no layers under its headings")
    return Log(strata, water_m=water_m, warnings=[*warnings, *table.warnings()])


def _stratum(given: dict[str, Any], top_m: float, place: str, faults: list[Fault]) -> list[Stratum]:
    thickness_m, stated_top_m = given.pop("thickness_m", None), given.pop("top_m", top_m)
    bottom_m = given.pop("bottom_m", None) or round(top_m + (thickness_m or 0), 6)
    if abs(stated_top_m - top_m) > _ROUNDING_M:
        faults.append(wrong_value(place, "top_m", stated_top_m, f"{top_m:g}, where the layer above ends"))
    elif bottom_m <= top_m:
        faults.append(Fault(place, f"expected thickness_m, or a bottom_m below {top_m:g}"))
    elif thickness_m and abs(top_m + thickness_m - bottom_m) > _ROUNDING_M:
        faults.append(wrong_value(place, "thickness_m", thickness_m, f"{bottom_m - top_m:g}, as its depths give"))
    else:
        return [Stratum(top_m, bottom_m, given.pop("soil"), given)]
    return []
