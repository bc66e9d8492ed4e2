"""Words in the forms that EPANET keeps.

It drops a line that holds only a comment. It keeps three lines of the title, a comment after each
object, and the labels of its map. The limits are TITLELEN and MAXMSG in its source's types.h.
"""

import textwrap
import unicodedata
from collections.abc import Mapping, Sequence

from pumpbench.tables.spreadsheet import one_line

LINE_LENGTH = 78  # it keeps 79 characters, and may count the carriage return
COMMENT_LENGTH = 255

# A semicolon would start a comment, and a quotation mark would end a label.
_SIGNS = str.maketrans(dict.fromkeys('"“”’', "'") | dict.fromkeys("−–—·", "-") | {";": ","})
_WORDS = str.maketrans({"°": " deg ", "″": " in", "×": "x"})


def plain(text: str) -> str:
    """Returns one line of ASCII, since EPANET for Windows reads the computer's own code page."""
    letters = unicodedata.normalize("NFKD", one_line(text).translate(_WORDS)).translate(_SIGNS)
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(bare.encode("ascii", "replace").decode().split())


def numbered(notes: Sequence[str]) -> list[str]:
    return [f"({number}) {plain(note)}" for number, note in enumerate(notes, 1)]


def comments_with(notes: Sequence[str], names: Mapping[str, str]) -> dict[str, str]:
    """Returns each object's comment by its ID: its name, and the notes that it has room for."""
    comments = {id: plain(name)[:LINE_LENGTH] for id, name in names.items()}
    for note in notes:
        pieces = textwrap.wrap(note, COMMENT_LENGTH, subsequent_indent=note.split()[0] + " ...")
        for piece in pieces:
            for id, comment in comments.items():
                if len(longer := f"{comment} {piece}".strip()) <= COMMENT_LENGTH:
                    comments[id] = longer
                    break
    return comments
