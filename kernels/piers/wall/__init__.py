"""Wall piers (壁式橋脚) whose main bars are cut off partway up."""

from pierfit.kernels.method import PierType
from pierfit.kernels.piers.wall.existing import ExistingWall
from pierfit.kernels.piers.wall.synthetic import synthetic_wall
from pierfit.kernels.text import Text

PIER_TYPE = PierType(Text("wall pier", "壁式橋脚"), ("壁式",), ExistingWall(), synthetic_wall, share=0.4)
