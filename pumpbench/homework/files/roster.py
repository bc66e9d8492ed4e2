"""Finds the students in a roster, whatever else its sheet holds."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from pumpbench.homework.files.roster_cells import (
    MAX_STUDENTS,
    ROUNDED_BY_EXCEL,
    TOO_MANY,
    Rows,
    roster_sheets,
)
from pumpbench.homework.files.roster_columns import Column, Columns
from pumpbench.homework.files.roster_headings import (
    bare,
    heading_row,
    is_email,
    title_rows,
    unknown_heading_row,
)
from pumpbench.homework.students import Student, canonical_id, check_id
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.part import MAX_NAME_LENGTH

_FOOTER = re.compile(r"(total|fonte|source)\b.*")
_MOST_QUOTED = 5

_NO_STUDENTS = Phrase("The roster has no students. Give one ID a line.")


@dataclass(frozen=True)
class Roster:
    students: list[Student]  # in the file's order, with any repeats
    warnings: list[Phrase]
    id_column: Column
    columns: list[Column]


class IdColumnError(InputError):
    """A roster that may be read once its user says which column holds the IDs."""

    def __init__(self, phrase: Phrase, columns: list[Column], tried: Column | None = None) -> None:
        super().__init__(phrase)
        self.columns, self.tried = columns, tried


def read_roster(content: bytes, id_column: str | int | None = None) -> Roster:
    """Reads a roster. `id_column` is a heading, a letter or a number as text, or else an index."""
    sheets = [sheet for sheet in roster_sheets(content) if any(map(any, sheet[0]))]
    headed = [sheet for sheet in sheets if heading_row(sheet[0]) is not None]
    rows, may_lack_zeros = (headed or sheets or [([], False)])[0]
    roster = _roster_in(rows, id_column)
    ids, warnings = [student.id for student in roster.students], []
    if len(ids) > MAX_STUDENTS:
        raise InputError(TOO_MANY)
    if len(headed or sheets) > 1:
        warnings.append(Phrase("The workbook has several sheets, and only one was read."))
    if may_lack_zeros and all(map(str.isdigit, ids)) and len(set(map(len, ids))) > 1:
        warnings.append(
            Phrase("The IDs differ in length. If they have lost leading zeros, paste them instead.")
        )
    counts = Counter(map(canonical_id, ids))
    if repeated := [key for key, count in counts.items() if count > 1]:
        warnings.append(Phrase("Listed more than once: {ids}.", ids=_quoted(repeated)))
    return replace(roster, warnings=roster.warnings + warnings)


def _roster_in(rows: Rows, id_column: str | int | None) -> Roster:
    headings, body, skipped = _split_table(rows)
    if not body:
        raise InputError(_NO_STUDENTS)
    columns = Columns(headings, list(body.values()))
    ids = _chosen(columns, id_column)
    names, emails = columns.names(ids), columns.emails[:1]
    students = []
    for number, row in body.items():
        text = row[ids.index]
        name = " ".join(filter(None, (row[column.index] for column in names)))
        email = next((row[column.index] for column in emails if is_email(row[column.index])), "")
        # A gradebook has rows such as "Points" among its students' addresses.
        is_label = ids in emails and bool(names) and not (name or is_email(text))
        if not text or is_label:
            skipped.append(number)
            continue
        try:
            _check(text, number)
        except InputError as error:
            raise IdColumnError(error.phrase, columns.all, ids) from None
        students.append(Student(text, name[:MAX_NAME_LENGTH], email))
    if all(re.fullmatch(r"[0-9]+[.,]0", student.id) for student in students):  # via a data frame
        students = [replace(student, id=student.id[:-2]) for student in students]
    words = Phrase("Rows with no ID were left out: {rows}.")
    warnings = [words.given(rows=_quoted(list(map(str, sorted(skipped)))))] if skipped else []
    return Roster(students, warnings, ids, columns.all)


def _split_table(rows: Rows) -> tuple[list[str], dict[int, list[str]], list[int]]:
    """Returns the headings, the students' rows by number, and the numbers of doubtful rows."""
    width, top = max(map(len, rows), default=0), heading_row(rows)
    rows = [row + [""] * (width - len(row)) if any(row) else [] for row in rows]
    is_guessed = top is None
    top = unknown_heading_row(rows) if is_guessed else top
    headings, start = ([], title_rows(rows)) if top is None else (rows[top], top + 1)
    skipped = [number for number, row in enumerate(rows[:start], 1) if is_guessed and any(row)]
    body = {}
    for number, row in enumerate(rows[start:], start + 1):
        if not any(row) or row == headings:
            continue
        if _FOOTER.fullmatch(bare(next(filter(None, row)))):
            skipped.append(number)
        else:
            body[number] = row
    return headings, body, skipped


def _chosen(columns: Columns, asked: str | int | None) -> Column:
    if asked is None:
        found = columns.likely_ids()
        problem = Phrase("It is not clear which column of the roster holds the IDs.")
    elif isinstance(asked, int):
        found = next((column for column in columns.all if column.index == asked), None)
        return found or _chosen(columns, None)
    else:
        found = columns.named(asked)
        problem = Phrase("The roster has no filled column “{column}”.", column=excerpt(asked))
    if found is None:
        raise IdColumnError(problem, columns.all)
    return found


def _check(text: str, number: int) -> None:
    try:
        check_id(text)
        if ROUNDED_BY_EXCEL.fullmatch(text):
            raise InputError(
                Phrase(
                    "Excel has rounded the ID {text}. Format the column as text, and enter the "
                    "IDs again.",
                    text=excerpt(text),
                )
            )
    except InputError as error:
        words = Phrase("Roster, row {row}: {problem}", row=number, problem=error.phrase)
        raise InputError(words) from None


def _quoted(items: list[str]) -> str:
    shown = ", ".join(excerpt(item) for item in items[:_MOST_QUOTED])
    return f"{shown}…" if len(items) > _MOST_QUOTED else shown
