"""Another name for the quadratic, which pumps/ui/typed.py imports."""

from pumpbench.scenario.quadratic import Quadratic

Fit = Quadratic
