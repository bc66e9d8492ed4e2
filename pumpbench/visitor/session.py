"""One visitor's bench, with its history. It lasts as long as their tab; the link outlives it."""

import secrets
import threading
from collections import deque
from collections.abc import Callable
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

UNDO_STEPS = 100


@dataclass(frozen=True)
class Message:
    phrase: Phrase
    is_fault: bool = False
    control: str = ""  # the id of the control that it is about


class Session:
    def __init__(self, address: Address, browser_language: str | None = None) -> None:
        self.id = secrets.token_hex(16)  # whoever has it can move this bench's sliders
        self.lock = threading.RLock()  # a new script run can start before the last has ended
        self.library = Library(library_version=1)
        self.pinned: Scenario | None = None
        self.message: Message | None = None
        self.browser_language = language_of(browser_language) or "en"
        self.has_bench_tools = True  # a page that is not about this bench turns it off
        self.has_own_toolbar = False  # the live bench draws one itself
        self.students_query: dict[str, str] = {}  # an assignment's, for the toolbar to share
        self.on_shared: Callable[[], None] = lambda: None  # the toolbar has handed out a link
        self.page = ""  # the last part of its address, which is empty for the Bench
        self._page_queries: dict[str, dict[str, str | None]] = {}
        self._work: dict[str, Any] = {}
        self._past: deque[Scenario] = deque(maxlen=UNDO_STEPS)
        self._future: list[Scenario] = []
        self.go_to(address)

    @property
    def reader(self) -> Reader:
        return Reader(self.address.language or self.browser_language, self.address.units)

    def go_to(self, address: Address) -> None:
        """Starts from an address. A broken one stays in the bar until the bench is changed."""
        self.address = address
        self.scenario = example(FIRST_VIEW)
        try:
            self._show(self.scenario if address.token is None else link.decode(address.token))
        except InputError as error:
            words = Phrase("{problem} This is the first example instead.", problem=error.phrase)
            self.message = Message(words, is_fault=True)
            self.token = link.encode(self.scenario)
        self.opened = self.scenario

    def enter(self, page: str, visited: Address | None = None) -> None:
        """Starts a run of a page, which takes any parameters of its own from a new address.

        Back can lead to a page as it was before a reload. Its `visited` address then supplies
        what this session does not know, and yields to what it does, which is newer.
        """
        if visited and page != self.page:
            self._page_queries[page] = {**visited.others, **self._page_queries.get(page, {})}
        self.page, self.has_bench_tools, self.has_own_toolbar = page, True, False
        self.students_query, self.on_shared = {}, lambda: None
        if self.address.others:
            self._page_queries[page] = dict(self.address.others)
            self.address = replace(self.address, others={})

    @property
    def page_query(self) -> dict[str, str | None]:
        """Returns this page's parameters, with None for those that belong to other pages."""
        absent = {name: None for query in self._page_queries.values() for name in query}
        return absent | self._page_queries.get(self.page, {})

    def keep(self, name: str, value: str | None) -> None:
        """Puts a parameter into this page's address, to outlive a reload. None drops it."""
        self._page_queries.setdefault(self.page, {})[name] = value

    def kept(self, name: str) -> str | None:
        return self.page_query.get(name)

    def kept_on(self, page: str, name: str) -> str | None:
        return self._page_queries.get(page, {}).get(name)

    def store(self, name: str, value: Any) -> None:
        """Keeps plain JSON data for this tab, outside its address. None drops it."""
        if value is None:
            self._work.pop(name, None)
        else:
            self._work[name] = value

    def stored(self, name: str) -> Any:
        """Returns what was stored, or None. A browser may have altered it, so check its shape."""
        return self._work.get(name)

    def change(self, scenario: Scenario) -> None:
        """Makes an edit that can be undone. A bench that no link could hold is refused."""
        before = self.scenario
        self._show(scenario)
        if scenario != before:
            self._past.append(before)
            self._future.clear()

    def open(self, scenario: Scenario) -> None:
        self.change(scenario)
        self.opened, self.pinned = scenario, None

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def undo(self) -> None:
        if self._past:
            self._future.append(self.scenario)
            self._show(self._past.pop())

    def redo(self) -> None:
        if self._future:
            self._past.append(self.scenario)
            self._show(self._future.pop())

    @property
    def starting_point(self) -> Scenario:
        """Returns the bench as it was opened or, if that is unchanged, its example, for Reset."""
        if self.scenario == self.opened and self.scenario.example in EXAMPLES:
            return example(self.scenario.example)
        return self.opened

    def _show(self, scenario: Scenario) -> None:
        self.token = link.encode(scenario)
        self.address = self.address.holding(self.token)
        self.scenario = scenario
