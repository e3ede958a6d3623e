"""The ministry's exchange XML (ボーリング交換用データ). No DTD is loaded, and no entity is accepted."""

import re
import statistics
import unicodedata
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.borings.log import STANDARD_DRIVE_M, Log, Spt, Stratum
from pierfit.studies.inputs.tables.words import DASHES
from pierfit.studies.model.causes import cause_of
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
        raise refuse(
            path,
            Text(
                "declares or uses an XML entity, which no boring log needs",
                "XML の実体宣言または実体参照がある。ボーリング柱状図には不要であり、読み込めない。",
            ),
        ) from error
    except (ParseError, UnicodeError) as error:
        raise refuse(
            path, Text("is not valid XML: {}", "XML の書式に誤りがある{}。").format(cause_of(error))
        ) from error
    number = root.get("DTD_version", "").strip()
    if root.tag != "ボーリング情報":
        raise refuse(
            path,
            Text(
                "is no boring log: its root is {}, not ボーリング情報",
                "ボーリング柱状図ではない。最上位の要素が「ボーリング情報」ではなく「{}」である。",
            ).format(root.tag[:60]),
        )
    if number not in _VERSIONS:
        raise refuse(
            path,
            Text(
                'has DTD_version "{}"; expected {}, or a CSV of its layers',
                "書式の版（`DTD_version`）が「{}」である。{} のいずれかの版、または地層の CSV とすること。",
            ).format(number, ", ".join(_VERSIONS)),
        )
    layer, name, unit_m = _VERSIONS[number]

    def basic(tag: str) -> float | None:
        return _number(root.find(".//ボーリング基本情報"), tag, str(path))

    if abs(angle_deg := basic("掘進角度") or basic("角度") or 0.0) > _STEEPEST_DEG:
        raise refuse(
            path,
            Text(
                "was drilled {:g}° from the vertical; give its true depths in a CSV of layers",
                "鉛直から {:g}° 傾けて掘進されている。鉛直方向の深度に直した地層を CSV で入力すること。",
            ).format(angle_deg),
        )
    readings = [(e, _number(e, f"{_WATER}_{_WATER}", f"{path}, {_WATER}")) for e in root.iterfind(f"コア情報/{_WATER}")]
    water_m = [None if _NO_WATER.fullmatch(_text(e, f"{_WATER}_{_WATER}")) else m for e, m in readings if m is not None]
    warnings: list[Text] = []
    strata, tests = _strata(root, layer, name, path, warnings), _tests(root, unit_m, path)
    return Log(strata, tests, water_m, basic("孔口標高"), warnings)


def _text(element: Element | None, tag: str) -> str:
    return unicodedata.normalize("NFKC", (element.findtext(tag) if element is not None else "") or "").strip()


def _number(element: Element | None, tag: str, place: str) -> float | None:
    text = _text(element, tag).replace("−", "-")
    if text in DASHES:
        return None
    if text and not re.fullmatch(r"[-+]?([0-9]{1,6}\.?[0-9]*|\.[0-9]+)", text):
        raise refuse(
            place, Text('{} is "{}"; expected a number', "{}が「{}」である。数値とすること。").format(tag, text[:40])
        )
    return float(text) if text else None


def _strata(root: Element, layer: str, name_tag: str, path: Path, warnings: list[Text]) -> list[Stratum]:
    strata: list[Stratum] = []
    for n, element in enumerate(root.iterfind(f"コア情報/{layer}"), 1):
        place, top_m = f"{path}, {layer} {n}", strata[-1].bottom_m if strata else 0.0
        bottom_m = _number(element, f"{layer}_下端深度", place)
        name = _text(element, f"{layer}_{name_tag}")
        if bottom_m is None and name in ("", *DASHES):
            continue
        if (strata and bottom_m == top_m) or any((one.bottom_m, one.name) == (bottom_m, name) for one in strata):
            warnings.append(
                Text(
                    "{} down to {:g} m repeats a layer above it, and was dropped.",
                    "深さ {1:g} m までの「{0}」は、上の地層と重複するため除いた。",
                ).format(name, bottom_m)
            )
            continue
        if bottom_m is None or bottom_m <= top_m:
            raise refuse(
                place,
                Text(
                    "its bottom (下端深度) is {}; expected a depth below {:g} m",
                    "下端深度（{}）は使用できない。{:g} m より深い値とすること。",
                ).format(Text("None", "空欄") if bottom_m is None else bottom_m, top_m),
            )
        strata.append(Stratum(top_m, bottom_m, name, {}, _text(element, f"{layer}_土質岩種区分2")))
    if not strata:
        raise refuse(path, Text("has no layers ({})", "地層（{}）がない。").format(layer))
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
            expected = Text(
                "its depth (開始深度), blows (合計打撃回数) and penetration (合計貫入量), none below 0",
                "開始深度、合計打撃回数、合計貫入量",
            )
            raise refuse(place, Text("expected {}", "{}を、いずれも 0 以上で入力すること。").format(expected))
        if blows or driven:
            tests.append(Spt(start_m, blows, round(driven * unit_m, 6)))
    full = [test.penetration_m for test in tests if 0 < test.blows < 50]
    if full and not STANDARD_DRIVE_M / 4 < statistics.median(full) < 4 * STANDARD_DRIVE_M:
        unit = "mm" if unit_m < 0.01 else "cm"
        raise refuse(
            path,
            Text(
                "its penetrations (合計貫入量) are not in {}, as its DTD_version requires",
                "合計貫入量の単位が、書式の版（`DTD_version`）の定める {} になっていない。",
            ).format(unit),
        )
    return sorted(tests)
