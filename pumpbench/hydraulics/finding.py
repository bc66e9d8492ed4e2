"""A named state, and the benches of a batch that are in it."""

from dataclasses import dataclass, field

from pumpbench.hydraulics.arrays import Array, Mask
from pumpbench.notation.units import Dimension


@dataclass(frozen=True)
class Finding:
    code: str
    holds: Mask
    path: str = ""  # the pipe, pump or tank concerned
    values: dict[str, tuple[Array, Dimension]] = field(default_factory=dict)
    case: str = ""  # names other words for the code, where its usual ones would mislead

    @property
    def name(self) -> str:
        return f"{self.code}.{self.case}" if self.case else self.code
