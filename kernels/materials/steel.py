"""Properties of steel that several methods share."""

STEEL_MODULUS_MPA = 200_000.0
STEEL_T_PER_MM3 = 7.85e-9
#: Yield and allowable stress of plates and pipe piles, at any thickness (SSP manual; the SKK grades are recalled).
PLATE_STRESS_MPA = {
    "SM400": (235.0, 140.0),
    "SM490": (315.0, 185.0),
    "SM490Y": (355.0, 210.0),
    "SM520": (355.0, 210.0),
    "SM570": (450.0, 255.0),
    "SKK400": (235.0, 140.0),
    "SKK490": (315.0, 185.0),
}
