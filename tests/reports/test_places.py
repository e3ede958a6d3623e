"""Coordinates as ledgers have them, GeoJSON, and the page's view of piers by place and by bridge."""

import json
import logging

import pytest

from pierfit import studies
from pierfit.studies.model.coordinates import is_coordinate, places_in
from tests.reports.stores import FORMULA, MARKUP
from tests.support import case

POINT = (139 + 45 / 60 + 3.6 / 3600, 35 + 40 / 60 + 12 / 3600)


@pytest.mark.parametrize(
    "cells",
    [
        {"緯度": "35.67", "経度": "139.751"},
        {"Longitude": "139.751 E", "Latitude (deg)": "N35.67"},
        {"lat": "35:40:12", "lon": "139-45-03.6"},
        {
            "終点側（緯度）": "36",
            "終点側（経度）": "140",
            "起点側（緯度）": "35°40′12″",
            "起点側（経度）": "139°45'3.6\"",
        },
        {"北緯": "３５度４０分１２秒", "東経": "東経１３９度４５分３秒６"},
        {"緯度（度分秒）": "354012", "経度（度分秒）": "1394503.6"},
        {"緯度 度": "35", "緯度 分": "40", "緯度 秒": "12", "経度 度": "139", "経度 分": "45", "経度 秒": "3.6"},
        {"緯度・経度": "35.67, 139.751"},
    ],
)
def test_coordinates_are_read_as_ledgers_write_them(cells):
    assert places_in(list(cells), [list(cells.values())])[0].point == pytest.approx(POINT, abs=1e-7)


@pytest.mark.parametrize(
    ("latitude", "longitude", "fault"),
    [
        ("139.751", "35.67", "swapped"),
        ("東経139.751", "北緯35.67", "swapped"),
        ("0", "0", "impossible"),
        ("35.67", "239.7", "impossible"),
        ("35°70′", "139", "cannot be read"),
        ("nan", "inf", "cannot be read"),
        ("35.67", "－", "only one"),
    ],
)
def test_wrong_coordinates_are_named_and_give_no_place(latitude, longitude, fault):
    [place] = places_in(["緯度", "経度"], [[latitude, longitude]])
    assert place.point is None
    assert fault in place.fault.en


def test_other_headings_are_no_coordinates():
    assert not any(map(is_coordinate, ["long_weight_kn", "plate", "longitudinal", "lateral", "経年", "震度"]))


@pytest.fixture(scope="module")
def placed(folder):
    wall = case("side-5p-optimum")["pier"][0] | {"cutoff1_height_mm": 7000, "cutoff2_height_mm": 9000}
    own = [("P1", "甲橋", 35.67, 139.751), (MARKUP, "甲橋", 35.67, 139.751), (FORMULA, "乙橋", 35.68, 139.751)]
    own += [("swapped", "乙橋", 139.7, 35.6), ("blank", "", "", "")]
    lines = [[*wall, "橋梁名", "起点側（緯度）", "起点側（経度）"]]
    lines += [[*(wall | {"id": name}).values(), *rest] for name, *rest in own]
    text = "\n".join(",".join('"' + str(cell).replace('"', '""') + '"' for cell in line) for line in lines)
    (folder / "placed.csv").write_text(text, encoding="utf-8")
    told = []
    handler = logging.Handler()
    handler.emit = lambda record: told.append(record.getMessage())
    logging.getLogger("pierfit").addHandler(handler)
    try:
        studies.optimize(folder / "placed.csv", folder / "placed.zarr", workers=0)
    finally:
        logging.getLogger("pierfit").removeHandler(handler)
    assert not any("緯度" in line for line in told)
    return folder / "placed.zarr"


def test_geojson_has_every_pier_with_its_answer(placed, tmp_path, caplog):
    path = studies.export(placed, tmp_path / "piers.geojson")
    collection, root = json.loads(path.read_text(encoding="utf-8")), studies.open_results(placed)
    features = collection["features"]
    assert (collection["type"], [one["id"] for one in features]) == ("FeatureCollection", list(root["pier"].values))
    assert [one["properties"]["status"] for one in features] == list(root["status"].values)
    assert features[0]["geometry"] == {"type": "Point", "coordinates": [139.751, 35.67]}
    assert [one["geometry"] for one in features[3:]] == [None, None]
    assert 'Pier "swapped" has no place: its latitude and longitude seem to be swapped' in caplog.text
    studies.export(placed, path, overwrite=True)
    path.write_text(json.dumps(collection, indent=1), encoding="utf-8")
    with pytest.raises(studies.InputError, match="does not replace it"):
        studies.export(placed, path, overwrite=True)


def test_the_page_plots_piers_to_scale_and_moves_by_keyboard(placed, tmp_path, visit):
    page = visit(studies.report(placed, tmp_path / "report.html"))
    page.get_by_role("link", name="Map and bridges").click()
    page.wait_for_selector(".locator")
    assert page.locator(".locator .count").all_text_contents() == ["2"]
    south, north = (float(one.get_attribute("cy")) for one in page.locator(".locator .spot").all())
    bar = float(page.get_attribute(".scale-bar", "d").split("H")[1].split("V")[0]) - 20
    assert page.text_content(".scale") == "200 m"
    assert (south - north) / bar * 200 == pytest.approx(1112, rel=1e-3)  # a hundredth of a degree
    assert "swapped" in page.text_content('[data-note="unplaced"] + ul')
    assert page.locator('[data-table="bridges"] [data-column="bridge"]').all_text_contents()[1:] == [
        "甲橋",
        "乙橋",
        "–",
    ]
    page.focus(".locator")
    for key in ("ArrowUp", "ArrowUp", "+"):
        page.keyboard.press(key)
    assert page.locator('[data-table="in-view"] a').all_text_contents() == [FORMULA]
    page.click(".locator a circle")
    page.wait_for_selector('main[data-view^="#/pier/"]')
