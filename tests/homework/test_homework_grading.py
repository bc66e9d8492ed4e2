"""Hand-ins, the sheets of grades, and Moodle's questions."""

import base64
import csv
import io
import json
import random
import zipfile
from html import unescape
from xml.etree import ElementTree

import pytest
from python_calamine import CalamineWorkbook

import pumpbench
from pumpbench.homework.files.collected import read_hand_ins
from pumpbench.homework.files.moodle import moodle_xml
from pumpbench.homework.files.roster import read_roster
from pumpbench.homework.files.tables import gradebook_csv, grades_sheet, remarks_sheet
from pumpbench.homework.grading import PackedHandIn, grade
from pumpbench.homework.students import Student
from pumpbench.homework.variants import variant_for
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.tables.spreadsheet import write_csv, write_xlsx
from tests.homework.classes import CLASS_FILES, LEVEL, assignment_on, hand_in_file, zipped

ASSIGNMENT = assignment_on()


def many_files(count, content):
    return zipped(dict.fromkeys(map(str, range(count)), content))


def graded(files, roster=(), assignment=ASSIGNMENT):
    return grade(assignment, list(map(Student, roster)), read_hand_ins(list(files.items())))


def edited(content, **keys):
    return json.dumps(json.loads(content) | keys).encode()


def test_the_tolerance_is_relative_and_a_blank_is_not_wrong():
    factors = {"1": (1.02, 0.98), "2": (1.0201, 0.9799), "3": (1, None), "4": (0, -1)}
    grading = graded({key: hand_in_file(ASSIGNMENT, key, factors[key]) for key in factors})
    assert [(list(grade.marks.values()), grade.out_of(100)) for grade in grading.grades] == [
        (["right", "right"], 100),
        (["wrong", "wrong"], 0),
        (["right", "blank"], 50),
        (["wrong", "wrong"], 0),
    ]


def test_a_margin_near_zero_is_allowed_the_tolerance_of_a_metre():
    (margin,) = assignment_on(ask=["npsh_margin_m"]).questions
    assert margin.accepts(0.02, 0.001, 2)
    assert not margin.accepts(0.03, 0.001, 2)


def test_bad_files_are_listed_and_the_rest_are_graded():
    good = hand_in_file(ASSIGNMENT, "A1")
    platform = {
        "A1_assignsubmission_file/": b"",
        "A1_assignsubmission_file/a1.json": hand_in_file(ASSIGNMENT, " a1", (2, 2), minute=5),
        "own.zip": zipped({"42.json": hand_in_file(ASSIGNMENT, "42").decode().encode("utf-16")}),
        "__MACOSX/._a1.json": b"\0\5",
        "essay.docx": zipped({"[Content_Types].xml": b"", "word/document.xml": b""}),
    }
    files = {
        "all.zip": zipped(platform, zipfile.ZIP_STORED),
        "first.json": good,
        "cut.json": good[:50],
        "cut.zip": zipped(platform)[:100],
        "nan.json": edited(good, answers={"head_m": float("nan")}),
        "other.json": hand_in_file(assignment_on(ranges=[(LEVEL, 8, 13)]), "B2"),
    }
    grading = graded(files, ["A1", "B2", "0042"])
    assert [(grade.student.id, grade.out_of(100)) for grade in grading.grades] == [
        ("A1", 0),
        ("B2", None),
        ("0042", None),
        ("42", 100),
    ]
    assert [(remark.kind, remark.subject) for remark in grading.remarks] == [
        ("broken", "cut.json"),
        ("broken", "cut.zip"),
        ("broken", "nan.json"),
        ("foreign", "other.json"),
        ("repeated", "A1"),
        ("missing", "B2"),
        ("missing", "0042"),
        ("unlisted", "42"),
        ("passed_over", "all.zip/essay.docx"),
    ]
    assert "may be 0042 mistyped" in Reader().tell(grading.remarks[-2].detail)


def test_photos_in_a_zip_are_passed_over_without_being_unpacked(monkeypatch):
    photo = b"\xff\xd8" + random.Random(1).randbytes(3_000_000)
    files = {
        "A_assignsubmission_file/1.json": hand_in_file(ASSIGNMENT, "1"),
        "A_assignsubmission_file/sums.jpg": photo,
        "B_assignsubmission_file/scan.tif": bytes(30_000_000),
        "B_assignsubmission_file/renamed.txt": hand_in_file(ASSIGNMENT, "2"),
        "C_assignsubmission_file/all.zip": zipped(
            {"sums.jpg": photo, "3.json": hand_in_file(ASSIGNMENT, "3")}
        ),
        "C_assignsubmission_file/onlinetext.html": b"<p>Attached.</p>",
    }
    content, opened, open_entry = zipped(files), [], zipfile.ZipFile.open

    def watched(archive, entry):
        opened.append(entry.filename)
        return open_entry(archive, entry)

    monkeypatch.setattr(zipfile.ZipFile, "open", watched)
    grading = graded({"moodle.zip": content})
    assert [grade.out_of(100) for grade in grading.grades] == [100, 100, 100]
    assert [remark.kind for remark in grading.remarks] == ["passed_over"] * 4
    assert not [name for name in opened if name.endswith((".jpg", ".tif"))]


def test_huge_foreign_assignments_are_listed_without_being_validated(monkeypatch):
    monkeypatch.delattr("pumpbench.homework.files.assignment.validate_assignment")
    grading = graded({"all.zip": (CLASS_FILES / "foreign-hand-ins.zip").read_bytes()})
    assert [remark.kind for remark in grading.remarks] == ["foreign"] * 10


def test_a_hand_in_of_the_same_problem_in_other_words_is_graded():
    reworded = ASSIGNMENT.changed(title="é" * 200, statement="\x01" * 5000)
    cut = edited(hand_in_file(ASSIGNMENT, "2"), assignment="1.ePmV13Ik")
    grading = graded({"a": hand_in_file(reworded, "1"), "b": cut})
    assert [grade.out_of(100) for grade in grading.grades] == [100]
    assert [(remark.kind, remark.subject) for remark in grading.remarks] == [("broken", "b")]


def test_moodles_gradebook_gets_only_known_students_with_a_grade_and_decimal_points():
    assignment = assignment_on(title="Lista 1, bombas")
    roster = "Matrícula;Nome;E-mail\n007;Função;a@x.br\n8;Dois;b@x.br\n9;Três;c@x.br"
    factors = {"007": (1, 2), "9": (2, 2), "mistyped": (1, 1)}
    files = [(key, hand_in_file(assignment, key, factors[key])) for key in factors]
    grading = grade(assignment, read_roster(roster.encode()).students, read_hand_ins(files))
    content = gradebook_csv(assignment, grading, Reader("pt"), 2.5)
    # Moodle drops the byte order mark, parts the cells at commas, and trims each.
    rows = csv.reader(io.StringIO(content.decode("utf-8-sig")))
    assert [[cell.strip() for cell in row] for row in rows] == [
        ["Matrícula", "Nome", "Endereço de e-mail", "Lista 1, bombas"],
        ["007", "Função", "a@x.br", "1.25"],
        ["9", "Três", "c@x.br", "0"],
    ]


@pytest.mark.parametrize(("scale", "expected"), [(100, 66.7), (10, 6.67), (1, 0.667)])
def test_a_grade_is_the_share_of_right_answers_on_the_scale(scale, expected):
    assignment = assignment_on(ask=("flow_m3_h", "head_m", "static_head_m"))
    grading = graded({"a": hand_in_file(assignment, "1", (1, 1, 2))}, assignment=assignment)
    assert grades_sheet(assignment, grading, Reader(), scale).rows[0][2] == expected


def test_nothing_in_a_hand_in_but_its_answers_earns_a_mark():
    lenient = hand_in_file(ASSIGNMENT.changed(tolerance_pct=50.0), "1", (1.3, 1.3))
    copied = edited(hand_in_file(ASSIGNMENT, "2024001"), id="2024003")
    grading = graded({"a": edited(lenient, grade=100), "b": copied})
    assert [grade.marks["flow_m3_h"] for grade in grading.grades] == ["wrong", "wrong"]
    assert [(remark.kind, remark.subject) for remark in grading.remarks] == [("altered", "2024003")]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"{" * 100_001, "100 kB"),
        (lambda: zipped({"a.json": b" " * 100_001}), "100 kB"),
        (lambda: many_files(201, b"{" * 100_000), "unpacks to more than 20 MB"),
        (lambda: zipped(dict.fromkeys("ab", many_files(101, b"{" * 100_000))), "20 MB"),
        (lambda: zipped({"a": b" " * 50_000_000}, zipfile.ZIP_STORED), "larger than 50 MB"),
        (lambda: zipped({"a.zip": b"PK" * 25_000_001}), "unpacks to more than 50 MB"),
        (lambda: many_files(3001, b"{"), "3000 files"),
        (lambda: many_files(15_001, b""), "15000 files"),
        (lambda: zipped({"a": b"{}"}, zipfile.ZIP_BZIP2), "unusual compression"),
        (lambda: zipped({}), "no files"),
    ],
)
def test_an_upload_past_a_limit_is_refused_alone(make, message):
    refused, kept = read_hand_ins([("x", make()), ("y", hand_in_file(ASSIGNMENT, "1"))])
    assert message in Reader().tell(refused.content)
    assert isinstance(kept.content, PackedHandIn)


def test_ids_and_names_stay_text_in_the_sheets():
    grading = graded({"=B1": b"", "a": hand_in_file(ASSIGNMENT, "007", name="=SUM(A1)")})
    sheets = [grades_sheet(ASSIGNMENT, grading, Reader()), remarks_sheet(grading, Reader())]
    content = write_xlsx(sheets)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    assert book.get_sheet_by_index(0).to_python()[1][:3] == ["007", "=SUM(A1)", 100]
    assert book.get_sheet_by_index(1).to_python()[1][1] == "=B1"
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    assert b",'=SUM(A1)," in write_csv(sheets[0], "en")


def test_moodle_questions_have_absolute_tolerances_in_the_readers_units():
    assignment = assignment_on(title="1/2", tolerance_pct=3.0)
    quiz = ElementTree.fromstring(moodle_xml(assignment, 102, Reader("pt", Units(flow="L/s"))))
    categories = [node.text for node in quiz.iterfind("question[@type='category']/category/text")]
    assert [text.split("/")[3:] for text in categories] == [["Vazão"], ["Altura manométrica"]]
    questions = quiz.findall("question[@type='numerical']")
    assert len(questions) == 204
    for number in (1, 102):
        question, bench = questions[number - 1], variant_for(assignment, str(number)).scenario
        flow = pumpbench.solve(bench).to_dict()["flow_m3_h"] / 3.6
        assert float(question.findtext("answer[@fraction='100']/text")) == pytest.approx(flow)
        assert float(question.findtext("answer/tolerance")) == pytest.approx(0.03 * flow)
        text = question.findtext("questiontext[@format='html']/text")
        assert f"{bench.outlets[0].level_m:g} m".replace(".", ",") in text
        drawing = question.find("questiontext/file[@encoding='base64']")
        assert f"@@PLUGINFILE@@/{drawing.get('name')}" in text
        assert ElementTree.fromstring(base64.b64decode(drawing.text)).tag.endswith("svg")


def test_a_statement_stays_text_in_moodle():
    statement = "]]></text><script>x</script> & _____"
    assignment = assignment_on(title="<b>\x0b", statement=f"{statement}\x01")
    quiz = ElementTree.fromstring(moodle_xml(assignment, 1, Reader(), with_drawing=False))
    text = quiz.findtext("question/questiontext/text")
    assert "<script>" not in text
    assert "___" not in text
    assert statement in unescape(text)


@pytest.mark.parametrize(("count", "message"), [(0, "from 1 to 10000"), (10_000, "100 MB")])
def test_too_large_an_export_is_refused(count, message):
    with pytest.raises(pumpbench.InputError, match=message):
        moodle_xml(ASSIGNMENT, count, Reader())
