"""The benches that undo and redo step through."""

from dataclasses import dataclass, field

UNDO_STEPS = 100


@dataclass
class History:
    """Each bench is held as its link's token, under a number that it keeps.

    A change therefore adds one step to the tab's storage, and rewrites no other.
    """

    steps: dict[int, str] = field(default_factory=dict)
    position: int = 0  # the number of the present bench

    def token_at(self, offset: int) -> str | None:
        """Returns the present bench for 0, the one before it for -1, and the one after for 1."""
        return self.steps.get(self.position + offset)

    def record(self, token: str) -> None:
        """Makes this the present bench. If that is a change, nothing is left to redo."""
        if token == self.token_at(0):
            return
        kept = range(self.position + 1 - UNDO_STEPS, self.position + 1)
        self.position += 1
        self.steps = {number: step for number, step in self.steps.items() if number in kept}
        self.steps[self.position] = token
