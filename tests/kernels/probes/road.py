import numpy as np

from pierfit.kernels.standards.road.seismic import design_spectrum_m_s2
from pierfit.studies.inputs import weights
from tests.kernels.probes import case_probe
from tests.support import make_pier, synthetic_row

PROBES = [
    case_probe("i-pier-6", superstructure_kn=300, pier_weight_kn=40),
    *(
        case_probe("column-oval-existing", edition=edition, period_s=period_s)
        for edition in (2002, 2012)
        for period_s in (None, 0.1, 3.0)
    ),
    lambda book: design_spectrum_m_s2(book, 2, 2, np.array([0.1, 0.7, 3.0])),
    lambda book: list(weights.blanks(make_pier(synthetic_row("column_pier", 0)).under(book), True, True)),
]
