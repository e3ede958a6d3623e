"""What an engineer must be told beside an arch's ratios."""

from collections.abc import Iterator

from pierfit.kernels.components import level2
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.arch.analyses import LARGEST_PUSH, RUNS
from pierfit.kernels.piers.arch.keys import GROUPS, Arch
from pierfit.kernels.piers.arch.shaking import Shaking, exceeds
from pierfit.kernels.standards.road.arch_diagnosis import NARROW_PASS, POST_BAR_STRAIN

_FLAT = Text(
    " The torque then hardly grows, so its ratio stays near Mtc / Mty however strong the shaking.",
    "ひび割れ後はねじりモーメントがほとんど増えないため、比は地震動によらず Mtc / Mty に近い。",
)


def cautions(arch: Arch, shaking: Shaking, largest: float) -> Iterator[Text]:
    """``largest`` is the largest ratio of a member in the time histories."""
    strain = arch.book[POST_BAR_STRAIN]
    yield from _of_pushovers(shaking)
    for number, records in arch.records.items():
        if records and (c_z := level2.region_factor(arch, number)) != 1:
            yield Text(
                f"type{number}_records are used as given, and not multiplied by the region's factor of {c_z:g}. "
                f"Unless they hold it already, write scale={c_z:g} after each file.",
                f"地震波（`type{number}_records`）には地域別補正係数 {c_z:g} を乗じていない。"
                f"補正前の波形であれば、各ファイル名の後に `scale={c_z:g}` と書くこと。",
            )
    if largest > arch.book[NARROW_PASS] and not exceeds(largest):
        yield Text(
            f"A time history passes narrowly, at {largest:.2f}. Its forces follow the stiffness, so a stronger member "
            "or other springs could fail it: sweep those that are not well known.",
            f"動的解析の照査値が {largest:.2f} と限界に近い。断面力は剛性により変わるため、部材の強度が高い場合や"
            "ばね値が異なる場合は満足しないことがある。不確かな値は変化させて確認すること。",
        )
    yield from _of_torsion(shaking)
    if any(exceeds(shaking.ratio(run, one, "bar", "post")) for run in ("long", shaking.across) for one in shaking.sets):
        yield Text(
            f"The posts' bars yield. Up to a strain of {strain:g} that passes, as light damage.",
            f"支柱の鉄筋が降伏する。ひずみ {strain:g} までは小損傷として許容している。",
        )


def _of_pushovers(shaking: Shaking) -> Iterator[Text]:
    for run, pushover in shaking.analysis.pushovers.items():
        if pushover.element is None:
            yield Text(
                f"No bar yields in a pushover ({RUNS[run].en}). Its end, {LARGEST_PUSH:g}, stands for its coefficient.",
                f"{RUNS[run].ja}では鉄筋が降伏せず、打切り震度 {LARGEST_PUSH:g} を降伏震度とした。",
            )
        elif pushover.coefficient[-1] == 0:
            yield Text("Bars yield under the dead load alone.", "死荷重だけで鉄筋が降伏する。")


def _of_torsion(shaking: Shaking) -> Iterator[Text]:
    layout, torsion, bilinear = shaking.analysis.layout, shaking.analysis.torsion, shaking.across == "trans_nl"
    if bilinear:
        yield Text(
            "A torsion ratio exceeds 1 with linear torsion, so the verdict across the bridge rests on a second "
            "analysis, with bilinear torsion.",
            "ねじり線形の解析でねじりが限界値を超えたため、橋軸直角方向の判定にはねじり非線形の解析を用いた。",
        )
    for group, title in GROUPS.items():
        within = layout.group == group
        if any(shaking.ratios(shaking.across, one, "crack")[:, within].max() > 1 for one in shaking.sets):
            en, ja = _FLAT if bilinear else ("", "")
            en = f"Torsion cracks the {title.en}: Mtc is passed.{en}"
            yield Text(en, f"{title.ja}にねじりひび割れが生じる。{ja}")
    weak = [title for group, title in GROUPS.items() if group in layout.group[torsion.yield_knm > torsion.ultimate_knm]]
    if bilinear and weak:
        yield Text(
            "The hoops alone could not carry Mty, the limit of bilinear torsion, which exceeds the code's Mtu in: "
            f"{', '.join(title.en for title in weak)}.",
            f"{'・'.join(title.ja for title in weak)}では、ねじり降伏耐力 Mty が終局耐力 Mtu を上回り、"
            "帯鉄筋だけでは Mty を負担できない。",
        )
