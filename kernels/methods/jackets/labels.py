"""How a drawing names a jacket."""

from pierfit.kernels.core.method import Design
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.jackets.parts import GROUT_MM


def concrete(design: Design) -> Text:
    steel = f"{design['bar']} @ {design['bar_spacing_mm']:g}", f"{design['tie']} @ {design['tie_spacing_mm']:g}"
    return Text(
        f"{design['thickness_mm']:g} mm of concrete, bars {steel[0]}, hoops {steel[1]}",
        f"RC巻立て {design['thickness_mm']:g} mm、軸方向鉄筋 {steel[0]}、帯鉄筋 {steel[1]}",
    )


def plate(book: RuleBook, design: Design) -> Text:
    size, grout_mm = f"{design['thickness_mm']:g} mm {design['grade']}", book[GROUT_MM]
    return Text(f"plate, {size}, on {grout_mm:g} mm of mortar", f"鋼板 {size}、無収縮モルタル {grout_mm:g} mm")


def sheet(design: Design) -> Text:
    weight, hoops, vertical = f"{design['sheet_g_m2']:g} g/m²", design["layers"], design["vertical_layers"]
    return Text(
        f"sheet of {weight}, plies: {hoops} hoop, {vertical} vertical",
        f"シート {weight}: 周方向{hoops}層、軸方向{vertical}層",
    )
