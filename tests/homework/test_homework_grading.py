"""Piles of hand-ins, the sheets of grades, and Moodle's questions."""

import base64
import io
import json
import zipfile
from html import unescape
from xml.etree import ElementTree

import pytest
from python_calamine import CalamineWorkbook

import pumpbench
from pumpbench.homework.files.collected import read_hand_ins
from pumpbench.homework.files.moodle import moodle_xml
from pumpbench.homework.files.tables import grades_sheet, remarks_sheet
from pumpbench.homework.grading import HandIn, grade
from pumpbench.homework.students import Student
from pumpbench.homework.variants import variant_for
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Units
from pumpbench.tables.spreadsheet import write_csv, write_xlsx
from tests.homework.classes import LEVEL, assignment_on, hand_in_file

ASSIGNMENT = assignment_on()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def graded(files, roster=(), assignment=ASSIGNMENT):
    return grade(assignment, list(map(Student, roster)), read_hand_ins(files.items()))


def edited(content, **keys):
    return json.dumps(json.loads(content) | keys).encode()


def test_the_tolerance_is_relative_and_a_blank_is_not_wrong():
    factors = {"1": (1.02, 0.98), "2": (1.0201, 0.9799), "3": (1, None), "4": (0, -1)}
    grading = graded({key: hand_in_file(ASSIGNMENT, key, factors[key]) for key in factors})
    assert [(list(grade.marks.values()), grade.percent) for grade in grading.grades] == [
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
    assert [(grade.student.id, grade.percent) for grade in grading.grades] == [
        ("A1", 0),
        ("B2", None),
        ("0042", None),
        ("42", 100),
    ]
    assert [(remark.kind, remark.subject) for remark in grading.remarks] == [
        ("broken", "all.zip/essay.docx"),
        ("broken", "cut.json"),
        ("broken", "cut.zip"),
        ("broken", "nan.json"),
        ("foreign", "other.json"),
        ("repeated", "A1"),
        ("missing", "B2"),
        ("missing", "0042"),
        ("unlisted", "42"),
    ]
    assert "may be 0042 mistyped" in Reader().tell(grading.remarks[-1].detail)


def test_nothing_in_a_hand_in_but_its_answers_earns_a_mark():
    lenient = hand_in_file(ASSIGNMENT.changed(tolerance_pct=50.0), "1", (1.3, 1.3))
    copied = edited(hand_in_file(ASSIGNMENT, "2024001"), id="2024003")
    grading = graded({"a": edited(lenient, grade=100), "b": copied})
    assert [grade.marks["flow_m3_h"] for grade in grading.grades] == ["wrong", "wrong"]
    assert [(remark.kind, remark.subject) for remark in grading.remarks] == [("altered", "2024003")]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b" " * 100_001, "100 kB"),
        (lambda: zipped({"a": b" " * 100_001}), "100 kB"),
        (lambda: zipped({"a": b" " * 20_000_001}), "unpacks to more than 20 MB"),
        (lambda: zipped(dict.fromkeys("ab", zipped({"a": b" " * 11_000_000}))), "20 MB"),
        (lambda: zipped({"a": b" " * 5_000_000}, zipfile.ZIP_STORED), "larger than 5 MB"),
        (lambda: zipped({str(number): b"" for number in range(3001)}), "3000 files"),
        (lambda: zipped({"a": b"{}"}, zipfile.ZIP_BZIP2), "unusual compression"),
        (lambda: zipped({}), "no files"),
    ],
)
def test_an_upload_past_a_limit_is_refused_alone(make, message):
    refused, kept = read_hand_ins([("x", make()), ("y", hand_in_file(ASSIGNMENT, "1"))])
    assert message in Reader().tell(refused.content)
    assert isinstance(kept.content, HandIn)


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
