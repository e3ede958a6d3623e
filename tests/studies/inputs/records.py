"""Made-up ground motions and boring logs, in the formats of real ones."""

import numpy as np

#: 400 samples in gal, with a mean of 0 and a peak of -500 at the 101st.
GAL = np.round(300 * np.sin(np.arange(400) * np.pi / 20), 1)
GAL[[100, 200, 300]] = -500, 250, 250


def wrapped(values, form, across):
    return ["".join(form % value for value in values[n : n + across]) for n in range(0, len(values), across)]


def knet(direction="N-S", rate=100, peak=500):
    header = {
        "Origin Time": "2020/01/01 00:00:00",
        "Lat.": "35.000",
        "Long.": "135.000",
        "Depth. (km)": "10",
        "Mag.": "7.0",
        "Station Code": "XXX001",
        "Station Lat.": "35.1000",
        "Station Long.": "135.1000",
        "Station Height(m)": "5",
        "Record Time": "2020/01/01 00:00:10",
        "Sampling Freq(Hz)": f"{rate}Hz",
        "Duration Time(s)": 400 // rate,
        "Dir.": direction,
        "Scale Factor": "2000(gal)/8000000",
        "Max. Acc. (gal)": f"{peak:.3f}",
        "Last Correction": "2020/01/01 00:00:00",
        "Memo.": "",
    }
    return [f"{name:18}{value}" for name, value in header.items()] + wrapped(np.round(GAL * 4000) - 18000, "%8d ", 8)


def nied_csv():
    header = "K-NET CSV|Event|OriginTime,Latitude|2020/01/01 00:00:00,35.000|Record|SamplingFrequency(Hz)|100"
    header += "|DurationTime(s)|4|Offset|N-S(gal),E-W(gal),U-D(gal)|0.10,1.70,16.50"
    header += "|Time,RelativeTime(s),N-S(gal),E-W(gal),U-D(gal)"
    samples = (f"{n / 100:.2f},{a / 2 + 0.1:.2f},{a + 1.7:.2f},16.50" for n, a in enumerate(GAL))
    return [f"#{line}" for line in header.split("|")] + [f"2020/01/01 00:00:1{line[:4]},{line}" for line in samples]


def jma():
    header = ["SITE CODE= 000架空市本町    ,35.0,135.0, 10,7.0,40000.5,  3.40,  5.77", " LAT.=   35.1", " LON.=  135.1"]
    header += [" SAMPLING RATE= 100Hz", " UNIT  = gal(cm/s/s)", "INITIAL TIME = 2020 01 01 00 00 10", " NS,EW,UD"]
    return header + [f"{-a / 2:.3f},{a:.3f},{a / 4:.3f}" for a in GAL]


def peer(sizes="NPTS=    400, DT=   .0100 SEC,", kind="ACCELERATION TIME SERIES IN UNITS OF G", form="%16.8E"):
    return [
        "PEER NGA STRONG MOTION DATABASE RECORD",
        "Nowhere, 1/1/2020, X, 90",
        kind,
        sizes,
        *wrapped(GAL / 980.665, form, 7),
    ]


def timed(scale=1.0, form="{:12.8f} {:15.8E}", step=0.01):
    return [form.format(n * step, a * scale) for n, a in enumerate(GAL)]


def spr():
    return ["made-up.dat                 max=500.0(gal)", "            400        0.01000", *timed()]


LAYERS = [(2.0, "盛土(砂質粘土)"), (6.0, "シルト質砂"), (6.5, "砂混りシルト"), (30.0, "玉石混じり砂礫")]
#: Depth in m, blows, and penetration in cm.
TESTS = [(1.15, 4, 40), (2.15, 10, 30), (4.15, 20, 30), (7.15, 40, 30), (9.15, 60, 15), (12.0, 50, 0)]


def boring(version="3.00", layers=LAYERS, tests=TESTS, water=("3.50", "-99.99", "001.00"), doctype=""):
    layer, name, length = {
        "2.10": ("土質岩種区分", "土質岩種区分1", "総掘進長"),
        "4.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名", "総削孔長"),
    }.get(version, ("岩石土区分", "岩石土名", "総掘進長"))

    def element(tag, **children):
        return f"<{tag}>" + "".join(f"<{tag}_{k}>{v}</{tag}_{k}>" for k, v in children.items()) + f"</{tag}>\n"

    core = [element(layer, **{"下端深度": f"{bottom:06.2f}", name: soil}) for bottom, soil in layers]
    for depth, blows, cm in tests:
        driven = cm * 10 if version == "4.00" else cm
        core.append(element("標準貫入試験", 開始深度=depth, 合計打撃回数=f"{blows:02}", 合計貫入量=driven))
    core += [element("孔内水位", 孔内水位=depth) for depth in water]
    return (
        f'<?xml version="1.0" encoding="Shift_JIS"?>\n<!DOCTYPE ボーリング情報 SYSTEM "BED.DTD"{doctype}>\n'
        f'<ボーリング情報 DTD_version="{version}">\n<標題情報><ボーリング基本情報><孔口標高>-3.50</孔口標高>'
        f"<{length}>30.00</{length}></ボーリング基本情報></標題情報>\n<コア情報>\n{''.join(core)}</コア情報>\n</ボーリング情報>\n"
    )


BENT = {
    "id": "B1",
    "type": "pile_bent",
    "pile_kind": "steel",
    "pile_count": 3,
    "pile_spacing_m": 2.5,
    "pile_diameter_mm": 500,
    "pile_thickness_mm": 12,
    "pile_grade": "SKK400",
    "free_length_m": 4.5,
    "embedded_length_m": 7.5,
    "tip_resistance_kpa": 12000,
    "cap_height_m": 0.75,
    "cap_width_m": 1.6,
    "cap_length_m": 7.2,
    "dead_load_kn": 760,
}
