"""What reading a study leaves for a front end that shows the ledger, and tries other values for a pier."""

from dataclasses import dataclass, field
from typing import Any

from pierfit.kernels.core.rules import AS_DECLARED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.roster import Roster


@dataclass
class Reading:
    """It is filled as far as the reading gets, even if that ends in faults."""

    #: Those of the study file, with what its workbook's sheets add.
    entries: dict[str, Any] = field(default_factory=dict)
    #: All that those sheets give, which holds wherever the study file is silent.
    of_sheets: dict[str, Any] = field(default_factory=dict)
    roster: Roster | None = None
    book: RuleBook = AS_DECLARED
    warnings: list[Text] = field(default_factory=list)

    @property
    def is_readable(self) -> bool:
        """Whether the study file itself could be read."""
        return self.roster is not None
