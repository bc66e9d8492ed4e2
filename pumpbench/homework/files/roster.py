"""Finds the students in a roster, whatever else its sheet holds."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass

from pumpbench.homework.files.roster_cells import (
    MAX_STUDENTS,
    ROUNDED_BY_EXCEL,
    TOO_MANY,
    Rows,
    roster_sheets,
)
from pumpbench.homework.students import Student, canonical_id, check_id
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.part import MAX_NAME_LENGTH

# Headings without accents, case or punctuation. The likeliest to hold the ID comes first.
_ID_HEADINGS = (
    r"((n|no|num|numero|cod|codigo) (de |da )?)?(matricula|matr|mat)( do aluno)?s?",
    r"student ?(id|number|no)s?|id ?number|sis user id|numero de identificacao|id do aluno",
    r"ra|r a|dre|(n|no|numero) ?usp|registro( academico)?|prontuario|cartao",
    r"ids?|identificacao|codigo( do aluno)?|cpf",
    r"user ?name|login|usuario",
)
_NAME_HEADINGS = (
    r"(full |student |first |given )?name|nome( completo| do alun[oa]| do estudante)?"
    r"|students?|alun[oa]s?( a)?|estudantes?|discente"
)
_SURNAME_HEADINGS = r"(last|family) name|surname|sobrenome"
_HEADINGS = re.compile("|".join((*_ID_HEADINGS, _NAME_HEADINGS, _SURNAME_HEADINGS)))
_FOOTER = re.compile(r"(total|fonte|source)\b.*")
_HEADING_ROWS = 30
_MOST_QUOTED = 5


@dataclass(frozen=True)
class Roster:
    students: list[Student]  # in the file's order, with any repeats
    warnings: list[Phrase]


def read_roster(content: bytes) -> Roster:
    sheets = [sheet for sheet in roster_sheets(content) if any(map(any, sheet[0]))]
    headed = [sheet for sheet in sheets if _heading_row(sheet[0]) is not None]
    rows, may_lack_zeros = (headed or sheets or [([], False)])[0]
    students, warnings = _students_in(rows)
    if not students:
        raise InputError(Phrase("The roster has no students. Give one ID a line."))
    if len(students) > MAX_STUDENTS:
        raise InputError(TOO_MANY)
    ids = [student.id for student in students]
    if len(headed or sheets) > 1:
        warnings.append(Phrase("The workbook has several sheets, and only one was read."))
    if may_lack_zeros and all(map(str.isdigit, ids)) and len(set(map(len, ids))) > 1:
        warnings.append(
            Phrase("The IDs differ in length. If they have lost leading zeros, paste them instead.")
        )
    counts = Counter(map(canonical_id, ids))
    if repeated := [key for key, count in counts.items() if count > 1]:
        warnings.append(Phrase("Listed more than once: {ids}.", ids=_quoted(repeated)))
    return Roster(students, warnings)


def _students_in(rows: Rows) -> tuple[list[Student], list[Phrase]]:
    width, top = max(map(len, rows), default=0), _heading_row(rows)
    numbered = [
        (number, row + [""] * (width - len(row))) for number, row in enumerate(rows, 1) if any(row)
    ]
    headings = [] if top is None else list(map(_bare, rows[top]))
    body = [
        (number, row)
        for number, row in numbered
        if top is None or (number > top + 1 and row[: len(rows[top])] != rows[top])
    ]
    if not body:
        return [], []
    cells = [row for _, row in body]
    column = _id_column(headings, cells)
    names = [index for index in _name_columns(headings, cells, column) if index != column]
    has_digits = [_has_digit(row[column]) for row in cells]
    students, skipped = [], []
    for index, (number, row) in enumerate(body):
        text = row[column]
        is_odd = not has_digits[index] and index == 0 and len(cells) > 1 and all(has_digits[1:])
        is_heading = is_odd and top is None and any(row[index] for index in names)
        if not text or is_heading or _FOOTER.fullmatch(_bare(next(filter(None, row)))):
            skipped.append(str(number))
            continue
        _check(text, number)
        name = " ".join(filter(None, (row[index] for index in names)))
        students.append(Student(text, name[:MAX_NAME_LENGTH]))
    if all(re.fullmatch(r"[0-9]+[.,]0", student.id) for student in students):  # via a data frame
        students = [Student(student.id[:-2], student.name) for student in students]
    words = Phrase("Rows with no ID were left out: {rows}.", rows=_quoted(skipped))
    return students, [words] if skipped else []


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


def _heading_row(rows: Rows) -> int | None:
    """Finds the row with the most known headings. Of equals it takes the last, below any title."""
    scores = [
        sum(bool(_HEADINGS.fullmatch(_bare(cell))) for cell in row) for row in rows[:_HEADING_ROWS]
    ]
    best = max(scores, default=0)
    if not best:
        return None
    top = scores.index(best)
    if any(map(_has_digit, rows[top])):  # a label beside its value, or a student named so
        later = [index for index, score in enumerate(scores) if score == best]
        return next((index for index in later if not any(map(_has_digit, rows[index]))), top)
    return top


def _id_column(headings: list[str], rows: Rows) -> int:
    for pattern in _ID_HEADINGS:
        for column in _headed(headings, pattern):
            if any(row[column] for row in rows):
                return column
    columns = list(zip(*rows, strict=True))
    filled = [
        index for index, cells in enumerate(columns) if 2 * sum(map(bool, cells)) > len(cells)
    ]
    coded = [index for index in filled if 2 * sum(map(_has_digit, columns[index])) > len(rows)]
    # A column that only counts the rows is the ID if nothing else could be.
    distinct = [index for index in coded if _mostly_differ(columns[index])]
    uncounted = [index for index in distinct if not _counts_rows(columns[index])]
    return (uncounted or coded or _headed(headings, _NAME_HEADINGS) or filled or [0])[0]


def _name_columns(headings: list[str], rows: Rows, id_column: int) -> list[int]:
    if named := _headed(headings, _NAME_HEADINGS):
        return named[:1] + _headed(headings, _SURNAME_HEADINGS)[:1]
    columns = enumerate(zip(*set(map(tuple, rows)), strict=True))  # a list may be pasted twice
    return [index for index, cells in columns if index != id_column and _could_be_names(cells)][:1]


def _could_be_names(cells: tuple[str, ...]) -> bool:
    """Words that mostly differ, as those of a class group or a course do not."""
    return _mostly_differ(tuple(cell for cell in cells if cell[:1].isalpha()))


def _mostly_differ(cells: tuple[str, ...]) -> bool:
    return 2 * len(set(cells)) > len(cells)


def _counts_rows(cells: tuple[str, ...]) -> bool:
    numbers = [cell for cell in cells if _has_digit(cell)]
    return numbers == [str(number) for number in range(1, len(numbers) + 1)]


def _headed(headings: list[str], pattern: str) -> list[int]:
    return [column for column, heading in enumerate(headings) if re.fullmatch(pattern, heading)]


def _has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def _bare(cell: str) -> str:
    plain = unicodedata.normalize("NFKD", cell[:60]).encode("ascii", "ignore").decode()
    return " ".join(re.findall("[a-z0-9]+", plain.lower()))


def _quoted(items: list[str]) -> str:
    shown = ", ".join(excerpt(item) for item in items[:_MOST_QUOTED])
    return f"{shown}…" if len(items) > _MOST_QUOTED else shown
