from pierfit.kernels.components import foundation
from pierfit.kernels.core.method import Evaluation
from tests.support import case, make_pier

ROW = case("column-rc-jacket")["pier"][0]
LOAD = foundation.Load(1000.0, 1000.0, 8000.0, 3000.0, 1000.0, 4000.0, 3500.0, 1.75)


def added(load, **changes):
    def found(book):
        foundation.add(result := Evaluation(), make_pier(ROW, **changes).under(book), {"longitudinal": load})
        return result.values, [bool(item.when) for item in result.open_items]

    return found


PROBES = [added(LOAD), added(LOAD._replace(added_kn=100.0))]
