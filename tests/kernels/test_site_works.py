"""Scaffolding, excavation and the cofferdam, measured by hand."""

import pytest

from tests.support import case, checked, make_pier, synthetic_row

COLUMN = case("column-rc-jacket")
MEMBERS = case("side-5p-as-built")
I_PIER = synthetic_row("i_pier", 0) | {
    "width_mm": 10_000, "depth_mm": 2000, "column_width_mm": 2500, "wall_thickness_mm": 600, "stem_height_mm": 18_000,
    "shear_span_mm": 21_000, "buried_depth_mm": 2000,
}  # fmt: skip


@pytest.mark.parametrize(
    ("method", "design", "outside_m"),
    [
        ("rc_jacket", COLUMN["methods"]["rc_jacket"] | {"thickness_mm": 300}, 0.3),
        ("steel_jacket", {"thickness_mm": 9}, 0.039),
        ("cfrp_wrap", {"sheet_g_m2": 300, "layers": 2}, 0.0),
    ],
)
def test_a_jacket_is_scaffolded_on_its_finished_face_and_dammed_in_water(method, design, outside_m):
    pier = make_pier(COLUMN["pier"][0], buried_depth_mm=1000)
    dry, wet = (checked(pier.changed({"water_level_m": m}), method, **design)["values"] for m in (-0.5, 1.5))
    round_m = 2 * (pier.width_mm + pier.depth_mm) / 1e3 + 8 * outside_m
    assert dry["scaffold_m2"] == pytest.approx(round_m * (pier.stem_height_mm / 1e3 - 1))
    assert wet["cost_yen"] - dry["cost_yen"] == pytest.approx(20e6)


@pytest.mark.parametrize(("water_m", "count"), [(0.5, 0), (1.0, 0), (1.1, 1)])
def test_work_that_lies_above_the_water_needs_no_cofferdam(water_m, count):
    pier = make_pier(MEMBERS["pier"][0], buried_depth_mm=500, water_level_m=water_m)
    design = MEMBERS["methods"]["side_member"] | {"bottom_mm": 1500}
    assert checked(pier, "side_member", **design)["values"]["cofferdam_count"] == count


@pytest.mark.parametrize(("wall", "columns", "face_m", "pit_m2"), [(1, 0, 10, 10), (2, 3, 26.8, 30.8), (0, 0, 0, 0)])
def test_an_i_pier_is_dug_and_scaffolded_along_the_faces_that_get_sheet(wall, columns, face_m, pit_m2):
    values = checked(make_pier(I_PIER, water_level_m=2), "cfrp", wall_plies=wall, column_plies=columns)["values"]
    found = values["scaffold_m2"], values["excavation_m3"], values["cofferdam_count"]
    assert found == pytest.approx((16 * face_m, 2 * pit_m2, float(face_m > 0)))
