"""One bench, solved."""

import math
from typing import Any

from pumpbench.hydraulics.arrays import Array, one
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.friction import regime
from pumpbench.hydraulics.notices import SHUT_VALVE, notices
from pumpbench.hydraulics.operation import STATUSES, Flows, impose, operate
from pumpbench.hydraulics.pipes import PipeFlow
from pumpbench.hydraulics.results import PUMP_RESULTS, RESULTS
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import METRIC, Dimension
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.part import must_be
from pumpbench.scenario.quantities import QUANTITIES


class Solution:
    """The results for one bench. Its interface is `to_dict`."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._operation = operate(assemble(scenario))

    def to_dict(self) -> dict[str, Any]:
        """Plain data with the unit in each key. What cannot be known is None."""
        operation, reader = self._operation, Reader()
        return {
            "status": STATUSES[operation.status_index[0]],
            **_results(operation, tuple(RESULTS)),
            "shortfall_m": _plain(operation.shortfall),
            "pumps": [_results(duty, PUMP_RESULTS) for duty in operation.pumps],
            **_pipework(operation),
            "warnings": [
                {
                    "code": notice.code,
                    "path": notice.path or None,
                    "message": reader.tell(notice.phrase),
                }
                for notice in notices(self._scenario, findings(operation))
            ],
        }


def solve(scenario: Scenario) -> Solution:
    """Finds the operating point of a bench, or names the state that it is in instead.

    The results of `to_dict` carry their units in their keys. `status` is "ok", "no_flow",
    "unsteady" or "no_pump", so a bench that cannot deliver raises no error.

    >>> from pumpbench.scenario.examples import example
    >>> results = solve(example("rooftop")).to_dict()
    >>> results["status"], round(results["flow_m3_h"], 2), round(results["head_m"], 1)
    ('ok', 2.8, 15.5)
    """
    return Solution(scenario)


def duty(scenario: Scenario, flow_m3_h: float) -> dict[str, Any]:
    """Gives the head that a pump would need to deliver a flow, and the NPSH that it would have.

    The scenario's pumps play no part. The keys carry their units, as in `solve`. A flow that is
    out of range, or that a shut valve blocks, raises InputError.

    >>> from pumpbench.scenario.examples import example
    >>> needed = duty(example("rooftop"), flow_m3_h=4)
    >>> round(needed["head_m"], 1), round(needed["static_head_m"], 1)
    (18.7, 12.0)
    """
    quantity = QUANTITIES["flow_m3_h"]
    if not quantity.allows(flow_m3_h):
        problem = must_be(quantity.allowed, flow_m3_h)
        raise InputError(Phrase("{path}: {problem}", path="flow_m3_h", problem=problem))
    installation = assemble(scenario)
    if flow_m3_h > 0 and installation.system.shut.any():
        raise InputError(SHUT_VALVE)
    flows, head = impose(installation, one(quantity.unit.to_si(flow_m3_h)))
    return {
        "flow_m3_h": flow_m3_h,
        "head_m": _plain(head),
        "static_head_m": _plain(installation.system.static_head),
        "head_loss_m": _plain(head - installation.system.static_head),
        "npsh_available_m": _plain(flows.npsh_available),
        **_pipework(flows),
    }


def _plain(values: Array, dimension: Dimension = "ratio") -> float | None:
    value = METRIC[dimension].from_si(values.item())
    return value + 0.0 if math.isfinite(value) else None


def _results(solved: object, keys: tuple[str, ...]) -> dict[str, float | None]:
    return {key: _plain(RESULTS[key].of(solved), RESULTS[key].dimension) for key in keys}


def _pipework(flows: Flows) -> dict[str, Any]:
    return {
        "outlets": [{"flow_m3_h": _plain(flow, "flow")} for flow in flows.outlet_flows],
        "components": [row for state in flows.pipes.values() for row in _components(state)],
    }


def _components(state: PipeFlow) -> list[dict[str, Any]]:
    reynolds = _plain(state.reynolds)
    shared = {
        "velocity_m_s": _plain(state.velocity),
        "reynolds": reynolds,
        "regime": None if reynolds is None else regime(reynolds),
        "friction_factor": _plain(state.friction_factor),
    }
    straight = {
        "path": state.pipe.path,
        "kind": "pipe",
        **shared,
        "k": None,
        "equivalent_length_m": _plain(state.straight_length),
        "loss_m": _plain(state.straight_loss),
    }
    fittings = [
        {
            "path": fitting.path,
            "kind": fitting.kind or "fitting",
            **shared,
            "k": _plain(state.fitting_k(fitting)),
            "equivalent_length_m": _plain(state.fitting_length(fitting)),
            "loss_m": _plain(state.fitting_loss(fitting)),
        }
        for fitting in state.pipe.fittings
    ]
    return [straight, *fittings]
