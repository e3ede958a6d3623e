"""The keys of the ground."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from pierfit.kernels.core.keys import Conflict, Model, key
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road.resistance import BUOYANCY_KN_M3, MOST_SUBMERGED_KN_M3


class SoilLayer(Model):
    # fmt: off
    soil: Literal["clay", "sand", "gravel"] = key("kind of soil", "土質", "土質の区分",
        ja_values={"粘性土": "clay", "砂質土": "sand", "礫質土": "gravel", "砂礫": "gravel"})
    thickness_m: float = key("its thickness", "層厚", "厚さ", within=(0.001, 100))
    n_value: float = key("blow count, N", "N値", "標準貫入試験のN値", within=(0, 300))
    cohesion_kpa: float = key("cohesion, c", "粘着力", "粘着力 c", default=0.0, within=(0, 5000))
    friction_deg: float = key("angle of friction, φ", "内部摩擦角", "内部摩擦角 φ", default=0.0, within=(0, 50))
    effective_weight_kn_m3: float = key("unit weight, submerged where under water", "有効単位体積重量",
        "単位体積重量。水面下では水中の値", within=(1, 25))
    modulus_kpa: float | None = key("E0: 4 times a borehole or laboratory modulus (2800 N)", "変形係数",
        "E0。孔内載荷試験や室内試験の値は4倍する（2800 N）", default=None, within=(100, 5e6))
    de_level1: float | None = key("liquefaction factor D_E at level 1 (from fines_pct, else 1)", "低減係数レベル1",
        "レベル1の液状化による低減係数 D_E（細粒分含有率から求める。なければ 1）", default=None, within=(0, 1))
    de_level2: float | None = key("the same at level 2", "低減係数レベル2",
        "レベル2の液状化による低減係数 D_E（細粒分含有率から求める。なければ 1）", default=None, within=(0, 1))
    fines_pct: float | None = key("fines content, from which D_E is derived", "細粒分含有率",
        "細粒分含有率。D_E の算定に用いる", default=None, within=(0, 100))
    plasticity_index: float | None = key("plasticity index, I_p (too low to exempt it from liquefaction)", "塑性指数",
        "塑性指数 I_p（液状化の判定を免れない値とみなす）", default=None, within=(0, 200))
    d50_mm: float | None = key("mean grain size", "平均粒径", "平均粒径 D50", default=None, within=(0.001, 300))
    d10_mm: float | None = key("grain size that a tenth passes", "10%粒径", "10%粒径 D10", default=None,
        within=(0.0001, 100))
    # fmt: on


class Given(NamedTuple):
    """What a pier says of its ground, under the names of its keys. None is derived, or does not apply."""

    layers: Sequence[SoilLayer]
    embedded_length_m: float
    water_table_m: float
    #: c_z, by motion type.
    region_factors: Mapping[int, float]
    edition: int
    ground_type: int | None = None
    ground_standard_coefficient: float | None = None
    spreading_distance_m: float | None = None
    liquefaction_index: float | None = None


def layer_conflicts(layers: Sequence[SoilLayer], embedded_length_m: float) -> Iterator[Conflict]:
    if not layers:
        yield Conflict(
            "layer1_soil",
            None,
            Text("soil layers from design ground down to the pile's tip", "設計地盤面から杭先端までの地層"),
        )
    elif (depth_m := sum(layer.thickness_m for layer in layers)) < embedded_length_m - 1e-6:
        expected = Text(
            "a tip within the soil layers, which end {:g} m down; add a layer or thicken the last",
            "杭先端が地層の下端（深さ {:g} m）を超えない長さ。地層を追加するか、最下層を厚くすること。",
        ).format(depth_m)
        yield Conflict("embedded_length_m", embedded_length_m, expected)


def overweight(
    book: RuleBook, layers: Sequence[SoilLayer], water_table_m: float, tip_m: float
) -> Iterator[tuple[str, float, float]]:
    """The unit weights above the tip that no soil has with so much of it under water: key, value and the most."""
    top_m = 0.0
    for n, layer in enumerate(layers, 1):
        dry_share = min(max((water_table_m - top_m) / layer.thickness_m, 0.0), 1.0)
        most_kn_m3 = book[MOST_SUBMERGED_KN_M3] + book[BUOYANCY_KN_M3] * dry_share
        if top_m < tip_m - 1e-9 and dry_share < 1 - 1e-9 and layer.effective_weight_kn_m3 > most_kn_m3:
            yield f"layer{n}_effective_weight_kn_m3", layer.effective_weight_kn_m3, most_kn_m3
        top_m += layer.thickness_m


def weight_conflicts(book: RuleBook, layers: Sequence[SoilLayer], water_m: float, tip_m: float) -> Iterator[Conflict]:
    for name, weight_kn_m3, most_kn_m3 in overweight(book, layers, water_m, tip_m):
        why = Text(
            "since the water table is {:g} m down: take {:g} off a total weight under water",
            "地下水位が深さ {:g} m にあるため、水位以下では湿潤重量から {:g} kN/m³ を差し引くこと。",
        ).format(water_m, book[BUOYANCY_KN_M3])
        yield Conflict(
            name,
            weight_kn_m3,
            Text("a submerged weight of at most {:.3g}, {}", "{:.3g} kN/m³ 以下の水中重量。{}").format(most_kn_m3, why),
        )
