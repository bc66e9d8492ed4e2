"""The headings that a roster may have, and the row where its students start."""

import re
import unicodedata

from pumpbench.homework.files.roster_cells import Rows

# Headings without accents, case or punctuation. The likeliest to hold the ID comes first.
ID_HEADINGS = (
    r"((n|no|num|numero|cod|codigo) (de |da )?)?(matricula|matr|mat)( do aluno)?s?",
    r"student ?(id|number|no)s?|id ?number|sis user id|numero de identificacao|id do aluno",
    r"ra|r a|dre|(n|no|numero) ?usp|registro( academico)?|prontuario|cartao",
    r"sis login id",  # Canvas's "ID" is a number of its own, which students do not know
    r"ids?|identificacao|codigo( do aluno)?|cpf",
    r"user ?name|login|usuario",
)
# These may also head a count of the rows, or a line of the title.
WEAK_ID_HEADINGS = (
    r"(student |candidate |registration |reg |enroll?ment |matriculation |matric |roll )?"
    r"(number|no|code)|registration|enroll?ment|(\w+ )?id|identifier|identificador"
    r"|(n|no|num|numero)( do aluno| de aluno)?|((n|no|num|numero) (de |da )?)?inscricao"
    r"|.*\bmatricula\b.*"
)
_EMAIL_HEADINGS = r"(endereco de )?e ?mail( address)?"
NAME_HEADINGS = (
    r"(full |student |first |given )?name|nome( completo| do alun[oa]| do estudante)?"
    r"|students?|alun[oa]s?( a)?|estudantes?|discente"
)
SURNAME_HEADINGS = r"(last|family) name|surname|sobrenome"
_HEADINGS = re.compile("|".join((*ID_HEADINGS, NAME_HEADINGS, SURNAME_HEADINGS)))
_WEAK_HEADINGS = re.compile(f"{WEAK_ID_HEADINGS}|{_EMAIL_HEADINGS}")
_HEADING_ROWS = 30

_EMAIL = re.compile(r"[^\s@]+@[^\s@]+\.[^\s@]+")


def heading_row(rows: Rows) -> int | None:
    """Returns the index of the row with the most known headings, if any row has one."""
    scores = [_count(_HEADINGS, row) for row in rows[:_HEADING_ROWS]]
    if not any(scores):
        top = _first_row_of(1 if _first_row_of(2, rows) is None else 2, rows)
        if top is None or any(map(_is_data, rows[top])):
            return None
        return top if _count(_WEAK_HEADINGS, rows[top]) else None
    best = [index for index, score in enumerate(scores) if score == max(scores)]
    # A row with digits may be a label beside its value, or a student named so.
    return min(best, key=lambda index: any(map(has_digit, rows[index])))


def unknown_heading_row(rows: Rows) -> int | None:
    """Returns the index of the first row of several cells, if it has words above numbers."""
    top = _first_row_of(2, rows)
    below = [] if top is None else [row for row in rows[top + 1 :] if any(row)]
    if top is None or not below:
        return None
    for heading, *cells in zip(rows[top], *below, strict=True):
        if all(map(_is_data, cells)):
            return top if heading and not any(map(_is_data, (heading, rows[top][0]))) else None
    return None


def title_rows(rows: Rows) -> int:
    """Counts the rows that a title takes above a list of IDs that has no headings."""
    for index, row in enumerate(rows):
        text = " ".join(row).strip()
        stands_apart = not any(map(any, rows[index + 1 : index + 2]))
        is_title = " " in text and (text[0] == "#" or stands_apart or not has_digit(text))
        if text and (sum(map(bool, row)) > 1 or not is_title):
            listed = (any(map(_is_data, row)) for row in rows[index:] if any(row))
            return index if all(listed) else 0
    return 0


def has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def is_email(cell: str) -> bool:
    return len(cell) <= 200 and _EMAIL.fullmatch(cell) is not None


def bare(cell: str) -> str:
    """Returns a cell's first words without accents, case or punctuation."""
    plain = unicodedata.normalize("NFKD", cell[:60]).encode("ascii", "ignore").decode()
    return " ".join(re.findall("[a-z0-9]+", plain.lower()))


def _first_row_of(cells: int, rows: Rows) -> int | None:
    return next((index for index, row in enumerate(rows) if sum(map(bool, row)) >= cells), None)


def _count(headings: re.Pattern[str], row: list[str]) -> int:
    return sum(bool(headings.fullmatch(bare(cell))) for cell in row)


def _is_data(cell: str) -> bool:
    return has_digit(cell) or is_email(cell)
