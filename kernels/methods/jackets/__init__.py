"""Jackets (巻立て工法) of concrete, steel plate or carbon sheet, round a column or over a wall pier's cut-offs."""

from pierfit.kernels.methods.jackets.column import ConcreteOnColumn, PlateOnColumn, SheetOnColumn
from pierfit.kernels.methods.jackets.wall import ConcreteOnWall, PlateOnWall, SheetOnWall

METHODS = (ConcreteOnColumn(), PlateOnColumn(), SheetOnColumn(), ConcreteOnWall(), PlateOnWall(), SheetOnWall())
