"""How a job is worked out. The user types these choices with the material."""

from collections.abc import Mapping
from typing import NamedTuple

from ..materials.material import DIAGRAMS, RETARDATION_CONSTANTS


class Method(NamedTuple):
    fails_on_diagram: bool = False  # or else fracture and yield are checked separately
    retards: bool = False
    order: str = ""  # "mixed" or "given", or empty text if the user did not say

    @classmethod
    def from_choices(cls, choices: Mapping[str, str]) -> "Method":
        return cls(
            choices.get("failure") in DIAGRAMS,
            choices.get("retardation") in RETARDATION_CONSTANTS,
            choices.get("order", ""),
        )

    @property
    def follows_order(self) -> bool:
        return self.retards or self.order == "given"

    def mixed(self) -> "Method":
        """Return the method with no retardation, and with a block's cycles in no order."""
        return self._replace(retards=False, order="mixed")
