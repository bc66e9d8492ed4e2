"""What a file leaves open, and only its user can settle."""

from typing import Literal

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.pumps.importer.table import Table

Subject = Literal["flow", "head", "inlet_scale"]

_MOST_LISTED = 30


class Question(InputError):
    """Stops an import until it is answered: by a list on the page, or an option of the command."""

    def __init__(self, subject: Subject, phrase: Phrase) -> None:
        super().__init__(phrase)
        self.subject = subject


def which_column(tables: list[Table]) -> Question:
    """Asks for the flow's column, or for the head's once the flow's is known."""
    if any(table.having("flow") for table in tables):
        return Question("head", Phrase("No column of the pump's head was found."))
    return Question("flow", Phrase("No column of flows was found."))


def list_columns(tables: list[Table]) -> str:
    """The columns by letter or number and heading, as in: A “qhm”, B “hm”."""
    entries = list(
        dict.fromkeys(
            table.mark_of(column) + (f" “{excerpt(column.heading, 40)}”" if column.heading else "")
            for table in tables
            for column in table.columns
        )
    )
    return ", ".join(entries[:_MOST_LISTED] + ["…"] * (len(entries) > _MOST_LISTED))
