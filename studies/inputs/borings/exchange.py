"""The ministry's exchange XML (ボーリング交換用データ). No DTD is loaded, and no entity is accepted."""

import re
import statistics
import unicodedata
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from pierfit.studies.inputs.borings.log import STANDARD_DRIVE_M, Log, Spt, Stratum
from pierfit.studies.inputs.tables.words import DASHES
from pierfit.studies.model.faults import refuse

#: The tag of a layer, that of its name, and the unit of penetration in m.
_VERSIONS = {
    "2.10": ("土質岩種区分", "土質岩種区分1", 0.01),
    "3.00": ("岩石土区分", "岩石土名", 0.01),
    "4.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名", 0.001),
}
_SPT, _WATER = "標準貫入試験", "孔内水位"
#: -99.99, 99.99, 999.00, 9999.99 and the like stand for no water.
_NO_WATER = re.compile(r"[-+]?0*(99\.99|9{3,}(\.(9+|0+))?)0*")
_STEEPEST_DEG = 5.0


def read_exchange(text: str, path: Path) -> Log:
    """``text`` is already decoded, since files often declare an encoding that they do not have."""
    try:
        root: Element = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text).strip(" "))
    except DefusedXmlException as error:
        raise refuse(path, "declares or uses an XML entity, which no boring log needs") from error
    except (ParseError, UnicodeError) as error:
        raise refuse(path, f"is not valid XML: {error}") from error
    number = root.get("DTD_version", "").strip()
    if root.tag != "ボーリング情報":
        raise refuse(path, f"is no boring log: its root is {root.tag[:60]}, not ボーリング情報")
    if number not in _VERSIONS:
        raise refuse(path, f'has DTD_version "{number}"; expected {", ".join(_VERSIONS)}, or a CSV of its layers')
    layer, name, unit_m = _VERSIONS[number]

    def basic(tag: str) -> float | None:
        return _number(root.find(".//ボーリング基本情報"), tag, str(path))

    if abs(angle_deg := basic("掘進角度") or basic("角度") or 0.0) > _STEEPEST_DEG:
        raise refuse(path, f"was drilled {angle_deg:g}° from the vertical; give its true depths in a CSV of layers")
    readings = [(e, _number(e, f"{_WATER}_{_WATER}", f"{path}, {_WATER}")) for e in root.iterfind(f"コア情報/{_WATER}")]
    water_m = [None if _NO_WATER.fullmatch(_text(e, f"{_WATER}_{_WATER}")) else m for e, m in readings if m is not None]
    warnings: list[str] = []
    strata, tests = _strata(root, layer, name, path, warnings), _tests(root, unit_m, path)
    return Log(strata, tests, water_m, basic("孔口標高"), warnings)


def _text(element: Element | None, tag: str) -> str:
    return unicodedata.normalize("NFKC", (element.findtext(tag) if element is not None else "") or "").strip()


def _number(element: Element | None, tag: str, place: str) -> float | None:
    text = _text(element, tag).replace("−", "-")
    if text in DASHES:
        return None
    if text and not re.fullmatch(r"[-+]?([0-9]{1,6}\.?[0-9]*|\.[0-9]+)", text):
        raise refuse(place, f'{tag} is "{text[:40]}"; expected a number')
    return float(text) if text else None


def _strata(root: Element, layer: str, name_tag: str, path: Path, warnings: list[str]) -> list[Stratum]:
    strata: list[Stratum] = []
    for n, element in enumerate(root.iterfind(f"コア情報/{layer}"), 1):
        place, top_m = f"{path}, {layer} {n}", strata[-1].bottom_m if strata else 0.0
        bottom_m = _number(element, f"{layer}_下端深度", place)
        name = _text(element, f"{layer}_{name_tag}")
        if bottom_m is None and name in ("", *DASHES):
            continue
        if (strata and bottom_m == top_m) or any((one.bottom_m, one.name) == (bottom_m, name) for one in strata):
            warnings.append(f"{name} down to {bottom_m:g} m repeats a layer above it, and was dropped.")
            continue
        if bottom_m is None or bottom_m <= top_m:
            raise refuse(place, f"its bottom (下端深度) is {bottom_m}; expected a depth below {top_m:g} m")
        strata.append(Stratum(top_m, bottom_m, name, {}, _text(element, f"{layer}_土質岩種区分2")))
    if not strata:
        raise refuse(path, f"has no layers ({layer})")
    return strata


def _tests(root: Element, unit_m: float, path: Path) -> list[Spt]:
    tests = []
    for n, element in enumerate(root.iterfind(f"コア情報/{_SPT}"), 1):
        place = f"{path}, {_SPT} {n}"
        start_m, blows, driven = (
            _number(element, f"{_SPT}_{x}", place) for x in ("開始深度", "合計打撃回数", "合計貫入量")
        )
        if blows is None and driven is None:
            continue
        # With no blows the sampler sank under its own weight; with no penetration the drive was the standard one.
        blows, driven = blows or 0.0, STANDARD_DRIVE_M / unit_m if driven is None else driven
        if start_m is None or min(start_m, blows, driven) < 0:
            expected = "its depth (開始深度), blows (合計打撃回数) and penetration (合計貫入量), none below 0"
            raise refuse(place, f"expected {expected}")
        if blows or driven:
            tests.append(Spt(start_m, blows, round(driven * unit_m, 6)))
    full = [test.penetration_m for test in tests if 0 < test.blows < 50]
    if full and not STANDARD_DRIVE_M / 4 < statistics.median(full) < 4 * STANDARD_DRIVE_M:
        unit = "mm" if unit_m < 0.01 else "cm"
        raise refuse(path, f"its penetrations (合計貫入量) are not in {unit}, as its DTD_version requires")
    return sorted(tests)
