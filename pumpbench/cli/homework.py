"""The commands `homework new` and `homework key`."""

import argparse
import sys
from pathlib import Path

from pumpbench.cli.options import Answer, Commands, add_command, number
from pumpbench.files.disk import read_file, write_file
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.scenario.file import load
from pumpbench.scenario.json_file import MAX_FILE_BYTES

_READER = Reader()


def register(commands: Commands) -> None:
    purpose = "give each student their own problem"
    homework = commands.add_parser("homework", help=purpose, description=purpose)
    actions = homework.add_subparsers(dest="action", title="commands", required=True)

    new = add_command(actions, "new", _new, "make an assignment from a bench")
    new.add_argument(
        "--vary",
        action="append",
        default=[],
        type=_range,
        metavar="PATH=LOW:HIGH",
        help="a given that differs by student, such as outlets.0.level_m=8:12; repeats",
    )
    new.add_argument(
        "--ask",
        action="append",
        required=True,
        metavar="KEY",
        help="a result to ask for, such as flow_m3_h; repeats",
    )
    new.add_argument("--output", required=True, metavar="OUT", help="the assignment file to write")
    new.add_argument("--title", default="", metavar="TEXT")
    new.add_argument("--statement", default="", metavar="TEXT")
    new.add_argument("--tolerance", type=number, default=2.0, metavar="PCT", help="in %% (2)")
    new.add_argument("--practice", action="store_true", help="let students check their answers")
    new.add_argument("--base", metavar="URL", help="the app's address, to print the students' link")

    key = add_command(actions, "key", _key, "give each student's answers", "an assignment file")
    key.add_argument("--roster", required=True, metavar="FILE", help="CSV, TXT, XLSX, XLS or ODS")
    key.add_argument(
        "--id-column", metavar="C", help="the column of IDs: its heading, letter or number"
    )
    key.add_argument("--output", metavar="OUT", help="also write the key as .xlsx or .csv")


def _range(text: str) -> tuple[str, float, float]:
    path, _, ends = text.partition("=")
    if ends.count(":") != 1:
        raise argparse.ArgumentTypeError(
            f"must be PATH=LOW:HIGH, such as outlets.0.level_m=8:12, not “{excerpt(text)}”"
        )
    try:
        low, high = map(number, ends.split(":"))
    except argparse.ArgumentTypeError as error:
        raise argparse.ArgumentTypeError(f"each end of {excerpt(path)}: {error}") from None
    return path.strip(), low, high


def _new(options: argparse.Namespace) -> Answer:
    from pumpbench.homework.drafting import new_assignment
    from pumpbench.homework.files.assignment import assignment_link, write_assignment
    from pumpbench.homework.survey import NOT_AN_EXAM, survey

    assignment = new_assignment(
        load(options.file),
        options.vary,
        options.ask,
        _READER.units,
        title=options.title,
        statement=options.statement,
        tolerance_pct=options.tolerance,
        practice=options.practice,
    )
    try:
        found, link = survey(assignment), None
    except InputError as error:
        paths = ", ".join(varied.path for varied in assignment.vary) or excerpt(options.file)
        raise InputError(Phrase("{path}: {problem}", path=paths, problem=error.phrase)) from None
    if options.base is not None:
        app, mark, query = options.base.partition("?")
        page = app.rstrip("/").removesuffix("/classroom") + "/classroom"
        link = assignment_link(assignment, page + mark + query, {})
    write_file(options.output, write_assignment(assignment).encode(), [options.file])
    content = {
        "output": options.output,
        "working_share": found.share,
        "link": link,
        "warnings": _warn(found.warnings),
    }
    lines = [f"Wrote {excerpt(options.output, 200)}.", _READER.tell(NOT_AN_EXAM), link]
    return content, "\n".join(filter(None, lines))


def _key(options: argparse.Namespace) -> Answer:
    from pumpbench.homework.files.assignment import read_assignment
    from pumpbench.homework.files.roster import IdColumnError, read_roster
    from pumpbench.homework.files.roster_cells import MAX_ROSTER_BYTES
    from pumpbench.homework.files.tables import key_sheet, shared_variants
    from pumpbench.homework.variants import variants_for
    from pumpbench.tables.spreadsheet import write_csv, write_xlsx

    kind = None if options.output is None else Path(options.output).suffix.lower()
    if kind not in (None, ".xlsx", ".csv"):
        raise InputError(Phrase("--output must end in .xlsx or .csv."))
    assignment = read_assignment(read_file(options.file, MAX_FILE_BYTES))
    try:
        roster = read_roster(read_file(options.roster, MAX_ROSTER_BYTES), options.id_column)
    except IdColumnError as error:
        if len(error.columns) == 1 and error.tried:
            raise
        words = Phrase("{problem} Choose the column of IDs with --id-column: {columns}.")
        columns = "; ".join(column.label for column in error.columns)
        raise InputError(words.given(problem=error.phrase, columns=columns)) from None
    variants = variants_for(assignment, [student.id for student in roster.students])
    sheet = key_sheet(assignment, roster.students, variants, _READER)
    if kind is not None:
        written = write_csv(sheet, "en") if kind == ".csv" else write_xlsx([sheet])
        write_file(options.output, written, [options.file, options.roster])
    students = [
        {
            "id": student.id,
            "name": student.name,
            "scenario": variant.scenario.to_dict(),
            "givens": variant.givens,
            "answers": variant.answers,
        }
        for student, variant in zip(roster.students, variants, strict=True)
        if options.json  # a whole bench for each student is large, and only JSON holds it
    ]
    warnings = _warn(roster.warnings + shared_variants(roster.students, variants))
    rows = [
        [_READER.number(cell) if isinstance(cell, float) else excerpt(cell, 100) for cell in row]
        for row in (sheet.headings, *sheet.rows)
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    text = "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    taken = roster.id_column
    if len(roster.columns) > 1:
        text += f"\n\nThe IDs are from column {taken.label}. --id-column chooses another."
    id_column = taken.heading or taken.letter
    return {"students": students, "id_column": id_column, "warnings": warnings}, text


def _warn(warnings: list[Phrase]) -> list[str]:
    told = [excerpt(_READER.tell(warning), 500) for warning in warnings]
    for warning in told:
        print(f"pumpbench: warning: {warning}", file=sys.stderr)
    return told
