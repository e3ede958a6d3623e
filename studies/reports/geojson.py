"""Each pier's place and answer as GeoJSON (RFC 7946), for a GIS. Its names are those of the JSON, in any language."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.bridges import bridges_in
from pierfit.studies.model.coordinates import Place, is_coordinate, place_faults, places_in
from pierfit.studies.model.faults import find_piers, refuse
from pierfit.studies.model.log import warn
from pierfit.studies.model.standings import Standing, standing_of, subjects_of
from pierfit.studies.model.statuses import STATUSES
from pierfit.studies.reports.files import head_of, replacing
from pierfit.studies.reports.labels import method_title
from pierfit.studies.store.estimates import carried_in
from pierfit.studies.store.results import PierRecord, Results
from pierfit.studies.store.sweeps import Sweep

#: An export is known by it. A GIS that saves the file writes another.
_START = '{"type": "FeatureCollection", "generator": "pierfit", "features": [\n'
_NO_COLUMNS = Text(
    "has no coordinates; give the inventory the columns latitude and longitude (緯度, 経度), and run the study again",
    "緯度・経度がない。橋脚一覧に「緯度」と「経度」の列を加えて、再計算すること。",
)


def is_geojson(path: Path) -> bool:
    return head_of(path).startswith(_START.encode())


def _properties(pier: PierRecord, standing: Standing, lang: str) -> dict[str, Any]:
    """As in the totals, a nearest miss has no cost."""
    best: Any = chosen(pier.answer) or {}
    return {
        "type": pier.inputs["type"],
        "status": standing.status,
        "status_title": STATUSES.get(standing.status, as_is(standing.status)).of(lang),
        "method": standing.method,
        "method_title": method_title(standing.method).of(lang) or None,
        "cost_yen": standing.cost_yen,
        "firm": {"firm": True, "open": False}.get(standing.certainty or ""),
        "open_about": ", ".join(subjects_of(standing.items)),
        "utilization": best.get("utilization"),
        "governing": best.get("governing"),
    }


def _feature(name: str, place: Place, properties: dict[str, Any]) -> str:
    geometry = {"type": "Point", "coordinates": place.point} if place.point else None
    feature = {"type": "Feature", "id": name, "geometry": geometry, "properties": properties}
    return json.dumps(feature, ensure_ascii=False, allow_nan=False)


def write_geojson(path: Path, results: Results, piers: Sequence[str], lang: str) -> None:
    """A pier with no place is a feature with no geometry, so that totals in the GIS are still the study's."""
    if not any(map(is_coordinate, results.columns)):
        raise refuse(results.store.location, _NO_COLUMNS)
    rows, carried = find_piers(results.ids, piers, results.store.location), carried_in(results)
    places, bridges = places_in(results.columns, carried), bridges_in(results.columns, carried)
    sweep = Sweep(results) if results.kind == "sweep" else None
    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="\n") as file:
        file.write(_START)
        for row, pier in zip(rows, results.piers(rows, detail=False), strict=True):
            name, place = results.ids[row], places[row]
            standing = sweep.standing(sweep.piers[row]) if sweep else standing_of(name, pier.answer)
            own = {"pier": name, "bridge": bridges[row] or None, **_properties(pier, standing, lang)}
            own["place_fault"] = place.fault.of(lang) if place.fault else None
            for heading, cell in zip(results.columns, pier.carried, strict=True):
                own[f"inventory_{heading}" if heading in own else heading] = cell
            file.write(",\n" * (row != rows[0]) + _feature(name, place, own))
        file.write("\n]}\n")
    for fault in place_faults([results.ids[row] for row in rows], [places[row] for row in rows]):
        warn(fault)
    if count := sum(places[row] == Place() for row in rows):
        warn(
            Text(
                "Piers without coordinates, and so with no geometry: {:,}.",
                "緯度・経度が空欄の橋脚 {:,} 基は、位置なしで出力した。",
            ).format(count)
        )
