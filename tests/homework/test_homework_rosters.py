"""Rosters as people really have them."""

import io

import pytest
import xlsxwriter

from pumpbench import InputError
from pumpbench.homework.files.roster import IdColumnError, read_roster
from pumpbench.notation.reader import Reader
from pumpbench.tables.spreadsheet import Sheet, write_csv
from tests.homework.classes import CLASS_FILES
from tests.pumps.curve_files import xlsx

CLASS = [("007", "Função Única"), ("2024002", "Ação Três"), ("0300", "")]
EMAILS = [f"aluno.{name}@example.edu" for name in ("um", "dois", "tres", "quatro")]


def listed(content, column=None):
    content = content if isinstance(content, bytes) else content.encode()
    return [(student.id, student.name) for student in read_roster(content, column).students]


def warnings_of(content):
    return " ".join(map(Reader().tell, read_roster(content).warnings))


def workbook(rows, number_format="General"):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet, style = book.add_worksheet(), book.add_format({"num_format": number_format})
        for index, row in enumerate(rows):
            sheet.write_row(index + 1, 1, row, style)
    return file.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "cp850"])
@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
def test_accents_and_zeros_survive_every_encoding_and_separator(encoding, separator):
    assert listed("\r\n".join(map(separator.join, CLASS)).encode(encoding)) == CLASS


@pytest.mark.parametrize(
    "text",
    [
        "Turma A, 2024\n\nNº;Nome;Matrícula\n1;Função Única;007\n2;Ação Três;2024002\n;;\n3;;0300",
        "First name,Last name,ID number\nFunção,Única,007\nAção,Três,2024002\n,,0300\n",
        'sep=;\nID;Name\n="007";Função Única\n2024002;Ação Três\n\'0300;\nTotal: 3;\n',
        "Bombas, lista 1\n\n007;Função Única\n2024002;Ação Três\n0300;",
        "# Exported: 2026-03-02\n007;Função Única\n2024002;Ação Três\n0300;",
        "Chave;Quem\n007;Função Única\n2024002;Ação Três\n0300;",
        "1\tFunção Única\t007\n2\tAção Três\t2024002\n3\t\t0300\n",
    ],
)
def test_the_ids_are_found_among_titles_and_other_columns(text):
    assert listed(text) == CLASS


@pytest.mark.parametrize(
    ("file", "ids", "first_name"),
    [
        ("moodle-participants.csv", EMAILS, "Aluno Um"),
        ("moodle-gradebook.csv", EMAILS, "Aluno Um"),
        ("google-classroom.csv", EMAILS, "Aluno Um"),
        ("canvas.csv", ["2024000", "2024001", "2024002", "2024003"], "Um, Aluno"),
        ("pasted.txt", ["555", "556", "557"], "Aluno Um"),
    ],
)
def test_a_course_platforms_list_gives_the_ids_that_students_know(file, ids, first_name):
    students = listed((CLASS_FILES / file).read_bytes())
    assert [student_id for student_id, _ in students] == ids
    assert students[0][1] == first_name


@pytest.mark.parametrize(
    "text",
    [
        "Name,Essay 1\nAna,88\nBia,70",
        "Nome;Telefone\nAna;21999990001\nBia;21999990002",
        "Nome;Chave;Email\nAna;2024001;a@x.br\nBia;2024002;b@x.br",
        "Nota;Nome\n8,5;Ana\n7;Bia",
        "Quem;Pontos\nAna;880\nBia;700",
        "Nº;Nome\n1;Ana\n2;Bia",
        "Nome;Sobrenome\nAna;Um\nBia;Dois",
        "Ana,88\nBia,70",
        "Ana,12/03/2004\nBia,13/04/2005",
        "ID number,Email\n7,a@x.br\n,b@x.br\n,c@x.br",
    ],
)
def test_a_column_that_merely_holds_numbers_is_asked_about(text):
    with pytest.raises(IdColumnError, match="which column") as raised:
        listed(text)
    for column in raised.value.columns:
        assert column.example in dict(listed(text, column.letter))


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("1 Ana\n2 Bia", ["1", "2"]),
        ("10,Ana\n20,Bia", ["10", "20"]),
        ("Ana,2024001\nBia,2024002", ["2024001", "2024002"]),
        ("2024001,Ana,a@x.br,8.5\n2024002,Bia,b@x.br,7", ["2024001", "2024002"]),
        ("Ana,a@x.br,2024001\nBia,b@x.br,2024002", ["2024001", "2024002"]),
        ("2024001,Ana,No\nbia,Bia,No", ["2024001", "bia"]),
        ("ana\nDavid Id\nbia", ["ana", "David Id", "bia"]),
        ("Identifier,Full name,Email address\nParticipant 7001,Ana,a@x.br", ["a@x.br"]),
        ("Nome;Inscrição\nAna;2024001\nBia;2024002", ["2024001", "2024002"]),
        ("Chave;Nome;Nota\n2024001;Ana;88\n2024002;Bia;70", ["2024001", "2024002"]),
        ("ana,Ana Um\nbia,Bia Dois", ["ana", "bia"]),
        ("Name,Group\nAna,A\nBia,A", ["Ana", "Bia"]),
        ("Email\na@x.br\nb@x.br", ["a@x.br", "b@x.br"]),
        ("Student,ID,SIS User ID,SIS Login ID\nAna,3010,77,ana", ["77"]),
        ("- 555 Ana\n- 556 Bia", ["555", "556"]),
    ],
)
def test_a_clear_roster_needs_no_question(text, ids):
    assert list(dict(listed(text))) == ids


@pytest.mark.parametrize("column", ["Endereço", " endereco ", "c", "3", 2])
def test_a_column_is_chosen_by_its_heading_letter_or_number(column):
    assert listed("Matrícula;Nome;Endereço\n1;Ana;ana1", column) == [("ana1", "Ana")]


def test_a_column_of_class_groups_is_not_taken_for_names():
    assert listed("Matrícula;Turma\n1;A\n2;A\n3;B\n4;B") == [
        (student_id, "") for student_id in "1234"
    ]
    text = "Matrícula;Turma;Quem\n1;A;Função Única\n2;A;\n3;A;\n4;A;"
    assert listed(text) == [("1", "Função Única"), ("2", ""), ("3", ""), ("4", "")]


def test_the_empty_rows_that_a_spreadsheet_adds_do_not_count():
    assert listed("ID;Name\n1;Ana\n" + ";\n" * 400_000) == [("1", "Ana")]


def test_a_list_pasted_twice_keeps_its_names():
    assert listed("\n".join(map(";".join, CLASS * 2))) == CLASS * 2


def test_a_bare_list_loses_nobody():
    ids = ["ação", "007", "AB 12", "x9", "=1+1", "NA"]
    assert listed("\n".join(ids)) == [(student_id, "") for student_id in ids]
    assert listed("id\n1\n2") == [("1", ""), ("2", "")]


def test_a_stray_byte_spoils_no_other_accent():
    assert listed("ação1;x\nação2;".encode() + b"\xff") == [("ação1", "x"), ("ação2", "\ufffd")]


def test_our_own_key_is_a_roster():
    assert listed(write_csv(Sheet("", ["Matrícula", "Nome"], CLASS), "pt")) == CLASS


def test_a_workbook_gives_the_ids_that_it_shows():
    assert listed(workbook([("Matrícula", "Nome"), *CLASS])) == CLASS
    numbers = [["Matrícula"], [7], [202400000123]]
    assert listed(workbook(numbers, "0000")) == [("0007", ""), ("202400000123", "")]
    assert listed(workbook([[1234567]], r"00\.000\.000\-0")) == [("00.123.456-7", "")]
    assert "leading zeros" in warnings_of(workbook(numbers))


def test_repeats_and_rows_without_an_id_are_told():
    content = b"id,name\nab1,A\n,B\n AB1 ,C\n"
    assert listed(content) == [("ab1", "A"), ("AB1", "C")]
    assert "left out: 3" in warnings_of(content)
    assert "more than once: ab1" in warnings_of(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no students"),
        (b"id;name\n", "no students"),
        (b"%PDF-1.7", "not a roster"),
        (b"id;name\n2,024E+11;A\n", "row 2: Excel"),
        (b"id\n2,024E+11\n", "row 2: Excel"),
        (b'1,"A\n2,B\n3,C\n', "quotation mark"),
        (b"9" * 101, "1 to 100"),
        (b"1\n" * 5001, "5000 students"),
        (b"1" + b"\n" * 900_000 + b"2", "20000 rows"),
        (b"1" * 1_000_001, "1 MB"),
        (b"PK\x03\x04 cut", "cannot be read"),
    ],
    ids=lambda case: str(case)[:20],
)
def test_a_faulty_roster_is_refused_with_its_cause(content, message):
    with pytest.raises(InputError, match=message):
        read_roster(content)


def test_lines_typed_with_different_separators_are_each_parted():
    text = "2024001 Turma Um\n2024002, Turma Dois\n2024003;Três"
    assert listed(text) == [("2024001", "Turma Um"), ("2024002", "Turma Dois"), ("2024003", "Três")]


def test_a_failed_lookup_is_no_student():
    rows = [["Matrícula", "Nome"], ["007", "#N/A"], ["#REF!", "B"]]
    for content in (xlsx({"A": rows}), "\n".join(map(";".join, rows)).encode()):
        assert listed(content) == [("007", "")]
        assert "left out: 3" in warnings_of(content)


def test_a_mark_within_most_names_is_not_taken_for_the_separator():
    assert listed("ID,Name\n1,A; B\n2,C; D") == [("1", "A; B"), ("2", "C; D")]
    assert listed("ID;Name\n1;A,B\n2;C,D") == [("1", "A,B"), ("2", "C,D")]
