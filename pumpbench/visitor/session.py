"""One visitor's bench, with its history. Their address and their browser's storage outlive it."""

import secrets
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase, language_of
from pumpbench.notation.reader import Reader
from pumpbench.scenario import link
from pumpbench.scenario.examples import EXAMPLES, FIRST_VIEW, example
from pumpbench.scenario.library import Library
from pumpbench.scenario.model import Scenario
from pumpbench.visitor.address import Address
from pumpbench.visitor.history import History
from pumpbench.visitor.stored_text import to_text


@dataclass(frozen=True)
class Message:
    phrase: Phrase
    is_fault: bool = False
    control: str = ""  # the id of the control that it is about


@dataclass(frozen=True)
class Work:
    value: Any
    text: str  # as the tab's storage holds it


class Session:
    def __init__(self, address: Address, browser_language: str | None = None) -> None:
        self.id = secrets.token_hex(16)  # whoever has it can move this bench's sliders
        self.lock = threading.RLock()  # a new script run can start before the last has ended
        self.library = Library(library_version=1)
        self.pinned: Scenario | None = None
        self.set_aside: Scenario | None = None  # the visitor's bench, while a lesson shows its own
        self.message: Message | None = None
        self.browser_language = language_of(browser_language) or "en"
        self.has_bench_tools = True  # a page that is not about this bench turns it off
        self.has_own_toolbar = False  # the live bench draws one itself
        self.students_query: dict[str, str] = {}  # an assignment's, for the toolbar to share
        self.on_shared: Callable[[], None] = lambda: None  # the toolbar has handed out a link
        self.page = ""  # the last part of its address, which is empty for the Bench
        self.destination: str | None = None  # the page to which the host is to go next
        self.page_queries: dict[str, dict[str, str | None]] = {}
        self.work: dict[str, Work] = {}
        self.preferences: dict[str, dict[str, str | None]] = {}  # chosen here, and not by a link
        self.go_to(address)

    @property
    def reader(self) -> Reader:
        return Reader(self.address.language or self.browser_language, self.address.units)

    def go_to(self, address: Address) -> None:
        """Starts from an address. A broken one stays in the bar until the bench is changed."""
        self.address = address
        self.scenario = example(FIRST_VIEW)
        if address.problem:
            self.message = Message(address.problem, is_fault=True)
        try:
            self._show(self.scenario if address.token is None else link.decode(address.token))
        except InputError as error:
            words = Phrase("{problem} This is the first example instead.", problem=error.phrase)
            self.message = Message(words, is_fault=True)
            self.token = link.encode(self.scenario)
        self.opened, self.history = self.scenario, History({0: self.token})

    def read_as(self, query: Mapping[str, str | None]) -> None:
        """Changes the language or the units to those of these parameters. None is the default."""
        merged = self.address.to_query() | dict(query)
        chosen = Address.from_query({name: value for name, value in merged.items() if value})
        self.address = replace(self.address, language=chosen.language, units=chosen.units)

    def enter(self, page: str, visited: Address | None = None) -> None:
        """Starts a run of a page, which takes any parameters of its own from a new address.

        Back can lead to a page as it was before a reload. Its `visited` address then supplies
        what this session does not know, and yields to what it does, which is newer.
        """
        if visited and page not in (self.page, self.destination):
            self.page_queries[page] = {**visited.others, **self.page_queries.get(page, {})}
        self.page, self.has_bench_tools, self.has_own_toolbar = page, True, False
        self.students_query, self.on_shared, self.destination = {}, lambda: None, None
        if self.address.others:
            self.page_queries[page] = dict(self.address.others)
            self.address = replace(self.address, others={})

    @property
    def page_query(self) -> dict[str, str | None]:
        """Returns this page's parameters, with None for those that belong to other pages."""
        absent = {name: None for query in self.page_queries.values() for name in query}
        return absent | self.page_queries.get(self.page, {})

    def keep(self, name: str, value: str | None) -> None:
        """Puts a parameter into this page's address, to outlive a reload. None drops it."""
        self.page_queries.setdefault(self.page, {})[name] = value

    def send_to(self, page: str, query: Mapping[str, str | None]) -> None:
        """Sets parameters of a page, and has the host go there."""
        self.page_queries.setdefault(page, {}).update(query)
        self.destination = page

    def kept(self, name: str) -> str | None:
        return self.page_query.get(name)

    def kept_on(self, page: str, name: str) -> str | None:
        return self.page_queries.get(page, {}).get(name)

    def store(self, name: str, value: Any) -> None:
        """Keeps plain JSON data for this tab, outside its address. None drops it."""
        if value is None:
            self.work.pop(name, None)
        elif value is self.stored(name) or value != self.stored(name):  # it may be changed in place
            self.work[name] = Work(value, to_text(value))

    def stored(self, name: str) -> Any:
        """Returns what was stored, or None. A browser may have altered it, so check its shape."""
        return self.work[name].value if name in self.work else None

    def change(self, scenario: Scenario) -> None:
        """Makes an edit that can be undone. A bench that no link could hold is refused."""
        self._show(scenario)
        self.history.record(self.token)

    def open(self, scenario: Scenario) -> None:
        self.change(scenario)
        self.opened, self.pinned, self.set_aside = scenario, None, None

    @property
    def can_undo(self) -> bool:
        return self.history.token_at(-1) is not None

    @property
    def can_redo(self) -> bool:
        return self.history.token_at(1) is not None

    def undo(self) -> None:
        self._step(-1)

    def redo(self) -> None:
        self._step(1)

    @property
    def starting_point(self) -> Scenario:
        """Returns the bench as it was opened or, if that is unchanged, its example, for Reset."""
        if self.scenario == self.opened and self.scenario.example in EXAMPLES:
            return example(self.scenario.example)
        return self.opened

    def _step(self, offset: int) -> None:
        if (token := self.history.token_at(offset)) is None:
            return
        try:
            self._show(link.decode(token))
        except InputError:
            del self.history.steps[self.history.position + offset]
            raise InputError(Phrase("That step is damaged in this tab's storage.")) from None
        self.history.position += offset

    def _show(self, scenario: Scenario) -> None:
        self.token = link.encode(scenario)
        self.address = self.address.holding(self.token)
        self.scenario = scenario
