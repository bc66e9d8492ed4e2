"""Builds batches of benches that differ in several numbers, without assembling each bench."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pumpbench.hydraulics.arrays import Array, one
from pumpbench.hydraulics.assembly import Assembly
from pumpbench.hydraulics.installation import Installation
from pumpbench.hydraulics.rated import RatedCurves
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.quantities import QUANTITIES

Columns = Mapping[str, Array]  # by path and in the file's units, with an entry for each bench


def assemble_columns(
    scenario: Scenario, columns: Columns, curves: Mapping[str, RatedCurves] | None = None
) -> Installation:
    """Builds a batch in SI from a scenario that holds a number at each of the columns' paths.

    The caller checks that every bench is valid. A pump whose curves differ between the benches
    takes them from `curves`, by its path.

    >>> import numpy as np
    >>> from pumpbench.scenario.examples import example
    >>> columns = {"source.level_m": np.array([0.0, 1]), "suction.0.length_m": np.array([3.0, 4])}
    >>> batch = assemble_columns(example("rooftop"), columns)
    >>> batch.count, batch.source.level, batch.suction[0].length
    (2, array([0., 1.]), array([3., 4.]))
    """
    return _ColumnAssembly(scenario, columns, curves or {}).installation()


def with_pump_settings(
    installation: Installation, scenario: Scenario, columns: Columns
) -> Installation:
    """Returns the scenario's installation at other speeds or trims. Only its pumps are rebuilt."""
    curves = {pump.path: pump.rated for pump in installation.pumps}
    assembly = _ColumnAssembly(scenario, columns, curves)
    pumps = tuple(assembly._pump(path) for path in curves)
    return replace(installation, count=assembly.values.size, pumps=pumps)


class _ColumnAssembly(Assembly):
    def __init__(
        self, scenario: Scenario, columns: Columns, curves: Mapping[str, RatedCurves]
    ) -> None:
        self.columns, self.curves = columns, curves
        super().__init__(scenario, "", next(iter(columns.values()), one(0)))

    def read(self, part: Any, path: str, key: str, default: float = 0.0) -> Array:
        if (column := self.columns.get(f"{path}.{key}")) is not None:
            return QUANTITIES[key].unit.to_si(column)
        return super().read(part, path, key, default)

    def _rated_curves(self, path: str) -> RatedCurves:
        return self.curves.get(path) or super()._rated_curves(path)
