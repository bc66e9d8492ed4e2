"""A virtual pump bench. The names below are its whole Python interface."""

from pumpbench.hydraulics.solve import solve
from pumpbench.hydraulics.sweep import sweep
from pumpbench.notation.errors import InputError
from pumpbench.scenario.file import load
from pumpbench.scenario.model import Scenario

__all__ = ["InputError", "Scenario", "load", "solve", "sweep"]
