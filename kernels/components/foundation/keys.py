"""The keys of a foundation."""

from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.keys import Pier, key

#: What the names of a direction's keys, values and checks begin with.
PREFIXES = {LONGITUDINAL: "foundation_long_", TRANSVERSE: "foundation_trans_"}
_CAPACITY_KN = (10, 5e6)


class OnFoundation(Pier):
    # fmt: off
    foundation_long_capacity_kn: float | None = key(
        "horizontal force, at the inertia height, that the foundation can carry along the bridge (not checked)",
        "基礎の橋軸方向耐力", "基礎が支持できる、慣性力作用位置での橋軸方向の水平力（照査しない）", default=None,
        within=_CAPACITY_KN)
    foundation_trans_capacity_kn: float | None = key("the same across the bridge", "基礎の直角方向耐力",
        "基礎が支持できる、慣性力作用位置での直角方向の水平力（照査しない）", default=None, within=_CAPACITY_KN)
    # fmt: on

    def foundation_capacity_kn(self, direction: str) -> float | None:
        return self.foundation_long_capacity_kn if direction == LONGITUDINAL else self.foundation_trans_capacity_kn
