"""A session as named entries of a browser's storage, and the way back.

The entries are a released format, which docs/reference/addresses.md lists. The library's entries,
the language and the units belong to the browser, and all others to one tab.
"""

import json
from collections.abc import Mapping
from itertools import count
from typing import Any, Literal

from pydantic import TypeAdapter

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.scenario.file import read_scenario
from pumpbench.scenario.library import MAX_ENTRIES, Library
from pumpbench.scenario.library_file import read_library
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.part import Part
from pumpbench.visitor.address import Address
from pumpbench.visitor.history import History
from pumpbench.visitor.link_repair import repaired
from pumpbench.visitor.session import Message, Session, Work
from pumpbench.visitor.stored_text import MAX_JSON_LENGTH, to_json, to_text

Arrival = Literal["opened", "reloaded", "reconnected"]
Entry = str | Part  # a part is turned into text only when it has changed

PREFERENCES = {"language": ("lang",), "units": ("units", "flow", "power")}

_LIBRARY_KINDS = ("materials", "fittings", "pumps")
_PERSONAL = ("assignment", "student", "student_name", "answers")
STUDENTS_WORK = "homework.sheet."  # starts the names of work that the next student must not find
_QUERY = TypeAdapter(dict[str, str | None])
_DAMAGED = Phrase("Some of the work that this tab had stored is damaged, and was left out.")


def is_browsers(name: str) -> bool:
    """Says whether all of a browser's tabs share this entry."""
    return name in PREFERENCES or name.startswith("library.")


def text_of(entry: Entry) -> str:
    return entry if isinstance(entry, str) else to_text(entry.to_dict())


def entries_of(session: Session) -> dict[str, Entry]:
    benches = {"opened": session.opened, "pin": session.pinned, "aside": session.set_aside}
    entries: dict[str, Entry] = {name: bench for name, bench in benches.items() if bench}
    entries["position"] = str(session.history.position)
    entries |= {f"step.{number}": token for number, token in session.history.steps.items()}
    for page, query in session.page_queries.items():
        entries[f"page.{page}"] = json.dumps(query, separators=(",", ":"))
    entries |= {f"work.{name}": work.text for name, work in session.work.items()}
    entries |= {name: to_text(query) for name, query in session.preferences.items()}
    for kind in _LIBRARY_KINDS:
        entries |= {f"library.{kind}.{item.name}": item for item in getattr(session.library, kind)}
    return entries


def restore(
    session: Session, entries: Mapping[str, str], query: Mapping[str, str], arrival: Arrival
) -> None:
    """Adds what a browser had stored to a new session, whose page has the parameters `query`.

    The address outranks the entries, and so does whatever the visitor has done in the meantime.
    """
    address, stored = Address.from_query(query), _Stored(entries)
    if arrival == "reconnected":
        session.go_to(address)
    if arrival == "opened":  # after a reload, the address holds this tab's own
        _restore_preferences(session, stored, repaired(query.items()))
    _restore_pages(session, stored, address, arrival)
    _restore_bench(session, stored, address, arrival)
    session.library = _library_in(entries, session.library)
    for name in stored.names("work"):
        if arrival == "opened" and name.startswith(STUDENTS_WORK):
            continue
        if name not in session.work and (value := stored.value(f"work.{name}")) is not None:
            session.work[name] = Work(value, entries[f"work.{name}"])
    if stored.is_damaged:
        session.message = session.message or Message(_DAMAGED, is_fault=True)


class _Stored:
    """Reads entries. One that is missing or damaged gives None."""

    def __init__(self, entries: Mapping[str, str]) -> None:
        self._entries, self._room = entries, MAX_JSON_LENGTH
        self.is_damaged = False

    def names(self, kind: str) -> list[str]:
        start = f"{kind}."
        return [name.removeprefix(start) for name in self._entries if name.startswith(start)]

    def value(self, name: str, read: Any = json.loads) -> Any:
        if name not in self._entries:
            return None
        try:
            content = to_json(self._entries[name], self._room)
            self._room -= len(content)
            return read(content)
        except (ValueError, RecursionError, InputError):
            self.is_damaged |= not is_browsers(name)
            return None

    def query(self, name: str) -> dict[str, str | None]:
        return self.value(name, _QUERY.validate_json) or {}

    def history(self) -> tuple[History, Scenario | None]:
        """Returns the history and its present bench. The others are read on undo or redo."""
        position = self.value("position", int) or 0
        bench = self.value(f"step.{position}", lambda token: link.decode(token.decode()))
        if bench is None:
            return History(), None
        steps = {}
        for direction in (-1, 1):
            for number in count(position, direction):
                if (token := self._entries.get(f"step.{number}")) is None:
                    break
                steps[number] = token
        return History(steps, position), bench


def _restore_preferences(session: Session, stored: _Stored, query: Mapping[str, str]) -> None:
    for name, parameters in PREFERENCES.items():
        if name not in session.preferences and query.keys().isdisjoint(parameters):
            chosen = stored.query(name)
            session.read_as({key: chosen[key] for key in parameters if key in chosen})


def _restore_pages(session: Session, stored: _Stored, address: Address, arrival: Arrival) -> None:
    for page in stored.names("page"):
        query = stored.query(f"page.{page}")
        is_outranked = page == session.page and (arrival == "opened" or bool(address.others))
        # Whoever opens a link may be the next student at a shared computer.
        is_anothers = arrival == "opened" and any(query.get(name) for name in _PERSONAL)
        if not (is_outranked or is_anothers):
            session.page_queries[page] = query | session.page_queries.get(page, {})


def _restore_bench(session: Session, stored: _Stored, address: Address, arrival: Arrival) -> None:
    history, bench = stored.history()
    if bench is None:
        return
    is_resumed, is_in_lesson = arrival != "opened", session.set_aside is not None
    is_untouched = is_in_lesson or not session.can_undo
    # A page with no bench of its own, as in a lesson, leaves it out of the address.
    if address.token is None and is_untouched and (is_resumed or not session.has_bench_tools):
        session.change(bench)
    elif not (is_resumed and bench == session.scenario):
        history.record(session.token)  # Undo leads to the bench that the address replaced
        session.history = history
        return
    session.history = history
    session.opened = stored.value("opened", read_scenario) or bench
    session.pinned = stored.value("pin", read_scenario)
    session.set_aside = stored.value("aside", read_scenario) or (bench if is_in_lesson else None)


def _library_in(entries: Mapping[str, str], newer: Library) -> Library:
    """Returns the stored entries that can be read, in order of name, and then those of `newer`."""
    stored, kinds = _Stored(entries), {}
    for kind in _LIBRARY_KINDS:

        def read(content: bytes, kind: str = kind) -> Any:
            file = b'{"library_version":1,"%b":[%b]}' % (kind.encode(), content)
            (item,) = read_library(file).entries
            return item

        names = sorted(stored.names(f"library.{kind}"))[:MAX_ENTRIES]
        items = [stored.value(f"library.{kind}.{name}", read) for name in names]
        by_name = {item.name: item for item in (*items, *getattr(newer, kind)) if item}
        kinds[kind] = tuple(by_name.values())[-MAX_ENTRIES:]
    return newer.model_copy(update=kinds)
