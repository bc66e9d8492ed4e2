"""The one error that bad input raises. It is defined in notation/, whose reader raises it too."""

from pumpbench.notation.errors import InputError, excerpt

__all__ = ["InputError", "excerpt"]
