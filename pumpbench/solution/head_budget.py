"""What the head on the way to one outlet is spent on."""

from dataclasses import dataclass
from typing import Literal

from pumpbench.hydraulics.installation import Outlet
from pumpbench.hydraulics.operation import Flows


@dataclass(frozen=True)
class Expense:
    kind: Literal["level", "pressure", "friction", "fitting"]
    path: str  # of the tank, pipe or fitting
    head: float


def head_budget(flows: Flows, outlet: Outlet) -> list[Expense]:
    """Lists the losses and lifts on the way to an outlet that is being filled.

    They add up to the pumps' head.
    """
    installation, tank = flows.installation, outlet.tank
    rise = (tank.level - installation.source.level).item()
    expenses = [
        Expense("level", tank.path, rise),
        Expense("pressure", tank.path, installation.lift(outlet).item() - rise),
    ]
    for pipe in installation.suction + installation.discharge + outlet.pipes:
        state = flows.pipes[pipe.path]
        expenses.append(Expense("friction", pipe.path, state.straight_loss.item()))
        expenses += [
            Expense("fitting", item.path, state.fitting_loss(item).item()) for item in pipe.fittings
        ]
    if tank.pressure.item() == installation.source.pressure.item():
        del expenses[1]
    return [expense for expense in expenses if expense.head != 0]
