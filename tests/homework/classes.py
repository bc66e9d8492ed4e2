"""Assignments and hand-ins for the homework tests."""

import io
import zipfile
from datetime import UTC, datetime
from pathlib import Path

from pumpbench.homework.drafting import new_assignment
from pumpbench.homework.files.assignment import read_assignment
from pumpbench.homework.files.hand_in import write_hand_in
from pumpbench.homework.grading import HandIn
from pumpbench.homework.students import Student
from pumpbench.homework.variants import variant_for
from pumpbench.notation.units import Units
from pumpbench.scenario.examples import example
from tests.saved.saved_files import SAVED

CLASS_FILES = Path(__file__).with_name("class_files")
LEVEL, LENGTH = "outlets.0.level_m", "outlets.0.pipes.0.length_m"
IDS = [str(number) for number in range(2024001, 2024061)]


def saved_assignment():
    return read_assignment((SAVED / "assignment-v1.json").read_bytes())


def assignment_on(name="rooftop", ranges=((LEVEL, 8, 12),), ask=("flow_m3_h", "head_m"), **more):
    return new_assignment(example(name), ranges, ask, Units(), **more)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def hand_in_file(assignment, student_id, factors=(1, 1), minute=0, name=""):
    """Each answer is the right one times its factor, and None leaves it blank."""
    variant = variant_for(assignment, student_id)
    answers = {
        key: factor and factor * variant.answers[key]
        for key, factor in zip(assignment.ask, factors, strict=True)
    }
    saved = datetime(2026, 3, 2, 14, minute, tzinfo=UTC)
    student = Student(student_id, name)
    return write_hand_in(HandIn(student, assignment, variant.givens, answers, saved)).encode()
