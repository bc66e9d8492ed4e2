"""How long work tells its caller how far it has come."""

from collections.abc import Callable

Progress = Callable[[float], object]  # takes the share of the work that is done


def unreported(share: float) -> None:
    """Is the `Progress` of work that nobody watches."""
