"""Every sentence has its Portuguese, with the same blanks."""

import re
from string import Formatter

from babel.messages.pofile import read_po

from pumpbench.locations import PACKAGE
from pumpbench.notation.phrases import translations
from tests.notation.phrases import templates_in_source

PORTUGUESE = translations("pt")


def blanks(template):
    return sorted(name for _, name, _, _ in Formatter().parse(template) if name is not None)


def has_words(template):
    return re.search("[A-Za-z]", re.sub(r"\{\w+\}", "", template)) is not None


def test_every_sentence_is_translated():
    untranslated = {
        template: file
        for template, file in templates_in_source().items()
        if has_words(template) and not PORTUGUESE.get(template)
    }
    assert untranslated == {}


def test_no_translation_is_left_over():
    assert set(PORTUGUESE) - set(templates_in_source()) == set()


def test_no_sentence_has_two_translations():
    differing = []
    for path in (PACKAGE / "locales" / "pt").iterdir():
        with path.open("rb") as file:
            entries = [entry for entry in read_po(file) if entry.id]
        differing += [entry.id for entry in entries if entry.string != PORTUGUESE[entry.id]]
    assert differing == []


def test_translations_keep_their_blanks():
    assert [key for key, text in PORTUGUESE.items() if blanks(key) != blanks(text)] == []
