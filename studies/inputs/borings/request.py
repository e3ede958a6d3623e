"""The keys by which a pier names a boring. They give way to layers before the pier itself is made."""

import functools

from pierfit.kernels.core.keys import Model, Pier, key, keys_of, parts_of


class BoringRequest(Model):
    # fmt: off
    boring: str | None = key("a boring log that gives the layers: exchange XML, or CSV", "ボーリング柱状図",
        "地層を与える柱状図のファイル。ボーリング交換用データのXML、またはCSV", default=None)
    boring_offset_m: float | None = key("top of that boring down to design ground (0)", "孔口から設計地盤面までの深さ",
        "孔口から設計地盤面までの深さ（0）", default=None, within=(0, 100))
    design_ground_elevation_m: float | None = key("elevation of design ground, in place of that offset",
        "設計地盤面標高", "設計地盤面の標高。孔口からの深さの代わりに与える", default=None, within=(-200, 4000))
    # fmt: on


@functools.cache
def takes_boring(model: type[Pier]) -> bool:
    return "layer" in parts_of(model) and "n_value" in keys_of(parts_of(model)["layer"].model)
