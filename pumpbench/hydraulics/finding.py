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
