"""The pump that the page shows, before it goes on the bench."""

from dataclasses import dataclass, field

from pumpbench.notation.phrases import Remark
from pumpbench.pumps.fit import FittedPump
from pumpbench.widgets.fields import set_field

SOURCE_KEY = "pump-source"


def show_source(source: str) -> None:
    set_field(SOURCE_KEY, source)


@dataclass(frozen=True)
class Draft:
    fitted: FittedPump
    remarks: list[Remark] = field(default_factory=list)
    bench_index: int | None = None  # where it is on the bench already
    duty: tuple[float, float] | None = None  # the one flow and head behind an assumed shape
