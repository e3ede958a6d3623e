"""How a drawing names a jacket."""

from pierfit.kernels.method import Design
from pierfit.kernels.text import Text


def concrete(design: Design) -> Text:
    steel = f"{design['bar']} @ {design['bar_spacing_mm']:g}", f"{design['tie']} @ {design['tie_spacing_mm']:g}"
    return Text(
        f"{design['thickness_mm']:g} mm of concrete, bars {steel[0]}, hoops {steel[1]}",
        f"RC巻立て {design['thickness_mm']:g} mm、軸方向鉄筋 {steel[0]}、帯鉄筋 {steel[1]}",
    )


def plate(design: Design) -> Text:
    size = f"{design['thickness_mm']:g} mm {design['grade']}"
    return Text(f"plate, {size}", f"鋼板 {size}")


def sheet(design: Design) -> Text:
    weight, hoops, vertical = f"{design['sheet_g_m2']:g} g/m2", design["layers"], design["vertical_layers"]
    return Text(
        f"{weight}: {hoops} hoop and {vertical} vertical plies", f"{weight}: 周方向{hoops}層、軸方向{vertical}層"
    )
