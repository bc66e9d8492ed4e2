"""Rosters and hand-ins."""

import csv
import io
import json
import zipfile
from datetime import UTC

from hypothesis import given
from hypothesis import strategies as st

from pumpbench.homework.files.collected import read_hand_ins
from pumpbench.homework.files.hand_in import read_hand_in, write_hand_in
from pumpbench.homework.files.roster import read_roster
from pumpbench.homework.files.stored_hand_ins import pack_hand_ins, unpack_hand_ins
from pumpbench.homework.files.tables import grades_sheet, remarks_sheet
from pumpbench.homework.grading import HandIn, grade
from pumpbench.homework.students import Student, check_id
from pumpbench.homework.variants import draw
from pumpbench.tables.spreadsheet import write_csv
from tests.homework.classes import saved_assignment
from tests.homework.test_homework_rosters import workbook
from tests.parsers.mutations import ENCODINGS, damaged, json_files, spliced, words
from tests.parsers.outcomes import READERS, attempt, check_message, tries
from tests.saved.saved_files import saved_bytes, saved_content
from tests.tally import meets_at_least

ASSIGNMENT = saved_assignment()
HAND_IN = saved_bytes("hand-in")
MOMENTS = ["2026-03-02", "0001-01-01T00:00+23:59", "9999-12-31T23:59-23:59", "2026-W10-1"]

ids = st.builds("{}{:04}".format, st.sampled_from(["", "2024", "AB", "x-"]), st.integers(10, 9999))
names = st.sampled_from(["Função Única", "Ação, Três", "D'Água", 'O "Quarto"', "Um; Dois", ""])
students = st.lists(st.builds(Student, ids, names), min_size=1, max_size=6)
headings = st.sampled_from([("Matrícula", "Nome"), ("Student ID", "Full name"), ("RA", "Aluno")])


@st.composite
def rosters(draw):
    """The students, and their rows."""
    listed = draw(students)
    rows = [draw(headings), *((student.id, student.name) for student in listed)]
    if draw(st.booleans()):
        rows = [row[::-1] for row in rows]
    if draw(st.booleans()):
        rows = [(str(number or "Nº"), *row) for number, row in enumerate(rows)]
    return listed, draw(st.sampled_from([[], [("Turma A",), ()]])) + rows


def as_csv(rows, separator):
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(rows)
    return file.getvalue()


separators, encodings = st.sampled_from(",;\t"), st.sampled_from(ENCODINGS)
rows = rosters().map(lambda roster: roster[1])
pieces = words | st.sampled_from(
    ['"', "\n", "\r", "sep=;\n", "1.0", "2E+11", "Total", "id", "#N/A"]
)
texts = spliced(
    st.builds(
        as_csv, rows | students.map(lambda listed: [[student.id] for student in listed]), separators
    ),
    pieces,
)


def check_roster(file):
    if roster := attempt(read_roster, file):
        for warning in roster.warnings:
            check_message(warning)
        assert roster.students
        for student in roster.students:
            check_id(student.id)
            assert len(draw(ASSIGNMENT, student.id, 0)) == len(ASSIGNMENT.vary)
            student.name.encode()


@tries(150)
@given(rosters(), separators, encodings)
def test_a_roster_is_the_same_however_it_is_saved(roster, separator, encoding):
    listed, rows = roster
    assert read_roster(as_csv(rows, separator).encode(encoding)).students == listed


@meets_at_least(8, "read_roster accepted", "read_roster refused")
@tries(200)
@given(
    st.builds(str.encode, texts, encodings, st.just("replace"))
    | damaged(texts.map(lambda text: text.encode(errors="replace")))
)
def test_any_text_gives_students_who_can_draw_or_a_message(file):
    check_roster(file)


@meets_at_least(1, "read_roster accepted", "read_roster refused")
@tries(20)  # each is read by a process of its own
@given(
    st.builds(
        workbook,
        st.lists(
            st.lists(ids | names | st.floats(-1e16, 1e16) | st.integers(0, 9999), max_size=3),
            max_size=4,
        ),
        st.sampled_from(["General", "0000000", r"00\.000\-0", '"RA"000', "dd/mm/yy"]),
    ).flatmap(lambda file: st.just(file) | damaged(st.just(file)))
)
def test_any_workbook_gives_students_who_can_draw_or_a_message(file):
    check_roster(file)


@tries(50)
@given(
    st.builds(Student, ids, st.text(max_size=20).map(str.strip)),
    st.tuples(*[st.none() | st.floats(-1e15, 1e15)] * len(ASSIGNMENT.ask)),
    st.datetimes(timezones=st.just(UTC)),
)
def test_a_hand_in_reads_back_as_it_was_written(student, answers, moment):
    answers = dict(zip(ASSIGNMENT.ask, answers, strict=True))
    hand_in = HandIn(student, ASSIGNMENT, {"a": 1.5}, answers, moment.replace(microsecond=0))
    read = read_hand_in(write_hand_in(hand_in).encode())
    assert HandIn(read.student, read.assignment, read.givens, read.answers, read.saved) == hand_in


def zipped(files, method):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for number, (name, file) in enumerate(files):
            archive.writestr(zipfile.ZipInfo(f"{number}{name}"), file, method)
    return content.getvalue()


def listings(files):
    endings = st.sampled_from([".json", ".zip", "/ação.json", "/", "/._a", "\\b", "x" * 300])
    return st.lists(st.tuples(endings, files), min_size=1, max_size=2)


def zips(files):
    methods = st.sampled_from([zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED, zipfile.ZIP_BZIP2])
    whole = st.builds(zipped, listings(files), methods)
    return whole | damaged(whole)


hand_ins = json_files([saved_content("hand-in") | {"saved": moment} for moment in MOMENTS])


def check_hand_ins(files):
    """One sound hand-in goes with them, and is graded whatever they are."""
    sound = HAND_IN.replace(b'"007"', b'"sound 007"')
    hand_ins = read_hand_ins([*files, ("sound.json", sound)])
    assert len(hand_ins) > len(files)
    grading = grade(ASSIGNMENT, [Student("sound 007"), Student("007")], hand_ins)
    assert len(grading.grades[0].marks) == len(ASSIGNMENT.ask)
    for remark in grading.remarks:
        check_message(remark.detail)
    restored = unpack_hand_ins(json.loads(json.dumps(pack_hand_ins(hand_ins))))
    again = grade(ASSIGNMENT, [Student("sound 007"), Student("007")], restored)
    assert again.grades == grading.grades
    for reader in READERS:
        assert remarks_sheet(again, reader) == remarks_sheet(grading, reader)
        for sheet in (grades_sheet(ASSIGNMENT, grading, reader), remarks_sheet(grading, reader)):
            assert write_csv(sheet, reader.language).count(b"\n") == len(sheet.rows) + 1


@tries(80)
@given(listings(hand_ins))
def test_any_hand_in_is_graded_or_listed_with_its_fault(files):
    check_hand_ins(files)


@tries(80)
@given(zips(st.just(HAND_IN) | zips(st.just(HAND_IN))))
def test_any_zip_is_graded_or_listed_with_its_fault(file):
    check_hand_ins([("class.zip", file)])
