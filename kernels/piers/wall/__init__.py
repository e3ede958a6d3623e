"""Wall piers (壁式橋脚) whose main bars are cut off partway up."""

from pierfit.kernels.core.method import PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.wall.evaluation import ExistingWall
from pierfit.kernels.piers.wall.synthetic import synthetic_wall

PIER_TYPE = PierType(Text("wall pier", "壁式橋脚"), ("壁式",), ExistingWall(), synthetic_wall, share=0.4)
