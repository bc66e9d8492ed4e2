"""Tells what each column of a roster holds: IDs, names or e-mail addresses."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from pumpbench.homework.files.roster_cells import Rows
from pumpbench.homework.files.roster_headings import (
    ID_HEADINGS,
    NAME_HEADINGS,
    SURNAME_HEADINGS,
    WEAK_ID_HEADINGS,
    bare,
    has_digit,
    is_email,
)
from pumpbench.notation.errors import excerpt
from pumpbench.tables.grid import column_letters

_PROSE = re.compile(r"[^\W\d_]{4},? ")  # as in "Turma 1", or the "Participant 7" of Moodle
_GRADE_OR_DATE = re.compile(
    r"([1-9]?[0-9]|100|[0-9]{1,3}[.,][0-9]{1,5})( ?%| ?/ ?[0-9]{1,3})?"
    r"|([0-9]{1,2}/[0-9]{1,2}/[0-9]{2,4}|[0-9]{4}-[0-9]{2}-[0-9]{2})([ T,].*)?"
)


@dataclass(frozen=True)
class Column:
    index: int
    heading: str  # empty where the roster has none
    example: str

    @property
    def letter(self) -> str:
        return column_letters(self.index)

    @property
    def label(self) -> str:
        """Returns words by which a user can tell it from the others, such as "B: Name (Ana)"."""
        heading, example = excerpt(self.heading, 30), excerpt(self.example, 30)
        return f"{self.letter}: {heading} ({example})" if heading else f"{self.letter}: {example}"


class Columns:
    """The columns of a roster that hold anything, and what each is likely to be."""

    def __init__(self, headings: Sequence[str], rows: Rows) -> None:
        self._has_headings = any(headings)
        unrepeated = dict.fromkeys(map(tuple, rows))  # a list may be pasted twice
        self._height = len(unrepeated)
        self._cells: dict[Column, list[str]] = {}
        for index, cells in enumerate(zip(*unrepeated, strict=True)):
            if filled := list(filter(None, cells)):
                heading = headings[index] if index < len(headings) else ""
                self._cells[Column(index, heading, filled[len(filled) // 2])] = filled
        self.all = list(self._cells)

    def named(self, text: str) -> Column | None:
        """Returns the column with this heading, letter or number, if there is one."""
        text = text.strip()
        tests: list[Callable[[Column], bool]] = [
            lambda column: text == column.heading != "",
            lambda column: bare(text) == bare(column.heading) != "",
            lambda column: text.upper() in (column.letter, str(column.index + 1)),
        ]
        return next((column for test in tests for column in filter(test, self.all)), None)

    def likely_ids(self) -> Column | None:
        """Returns the column that holds the IDs, or None where only the user can tell."""
        if len(self.all) == 1:
            return self.all[0]
        others = [column for column in self.all if not self._counts_rows(column)]
        titled = [column for pattern in ID_HEADINGS for column in self._headed(pattern)]
        titled += [column for column in self._headed(WEAK_ID_HEADINGS) if self._is_code(column)]
        if titled:
            fullest = max(len(self._cells[column]) for column in titled + self.emails)
            return titled[0] if 2 * len(self._cells[titled[0]]) >= fullest else None
        if codes := list(filter(self._is_code, others)):
            rivals = codes[1:] + [column for column in self.emails if self._is_numeric(column)]
            # A heading that is not known says that these may be anything, such as telephones.
            is_alone = not (rivals or self._has_headings)
            return codes[0] if is_alone or codes[0] == others[0] else None
        if self.emails:
            is_clear = len(self.emails) == 1 and (self._has_headings or len(others) <= 2)
            return self.emails[0] if is_clear else None
        numeric = list(filter(self._is_numeric, self.all))
        if not self._has_headings:  # the page asks for an ID and then a name
            return self.all[0] if numeric in ([], self.all[:1]) else None
        names = self._headed(NAME_HEADINGS)
        return names[0] if names and not (numeric or self._headed(SURNAME_HEADINGS)) else None

    def names(self, ids: Column) -> list[Column]:
        """Returns the columns that make up a student's name, in order."""
        found = self._headed(NAME_HEADINGS)[:1]
        if found:
            found += self._headed(SURNAME_HEADINGS)[:1]
        else:
            spare = [column for column in self.all if column not in (ids, *self.emails)]
            found = list(filter(self._could_be_names, spare))[:1]
        return [column for column in found if column != ids]

    @cached_property
    def emails(self) -> list[Column]:
        return [column for column in self.all if self._is_mostly(column, is_email)]

    def _headed(self, pattern: str) -> list[Column]:
        return [column for column in self.all if re.fullmatch(pattern, bare(column.heading))]

    def _is_mostly(self, column: Column, test: Callable[[str], object]) -> bool:
        return 2 * sum(1 for cell in self._cells[column] if test(cell)) > self._height

    def _is_numeric(self, column: Column) -> bool:
        return self._is_mostly(column, has_digit)

    def _is_code(self, column: Column) -> bool:
        """Says whether nearly all cells differ, and have digits that are no grade or date."""
        cells = self._cells[column]
        return (
            4 * len(set(cells)) > 3 * len(cells)
            and self._is_mostly(column, _could_be_code)
            and not self._counts_rows(column)
        )

    def _could_be_names(self, column: Column) -> bool:
        """Says whether its words mostly differ, as those of a class group or a course do not."""
        words = [cell for cell in self._cells[column] if cell[0].isalpha()]
        return 2 * len(set(words)) > len(words)

    def _counts_rows(self, column: Column) -> bool:
        numbers = list(filter(has_digit, self._cells[column]))
        return bool(numbers) and all(cell == str(row) for row, cell in enumerate(numbers, 1))


def _could_be_code(cell: str) -> bool:
    if not has_digit(cell) or _GRADE_OR_DATE.fullmatch(cell):
        return False
    return not (is_email(cell) or _PROSE.search(cell))
