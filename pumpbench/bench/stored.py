"""Tells a browser what has changed in the entries that it stores."""

from collections.abc import Mapping
from typing import Any

from pumpbench.visitor.session import Session
from pumpbench.visitor.storage import Entry, entries_of, is_browsers, text_of


class StoredCopy:
    """What one browser holds of a session.

    Each change gets a rising number and is sent once, since on some hosts an acknowledgement would
    cost a run of the page. A browser that finds a gap in the numbers says which one it holds.
    """

    def __init__(self) -> None:
        self.held = 0  # the last change that the browser has, or has been sent
        self._latest = 0
        self._entries: dict[str, Entry] = {}
        self._changed_at: dict[str, int] = {}

    def start_from(self, session: Session, texts: Mapping[str, str]) -> None:
        """Notes the entries that a session was restored from, so that they are not sent back."""
        entries = entries_of(session)
        self.held, self._entries, self._changed_at = 0, {}, {}
        for name, text in texts.items():
            if name in entries:
                self._entries[name] = entries[name] if text_of(entries[name]) == text else text
            elif not is_browsers(name):  # another tab, or a newer pumpbench, may use the others
                self._entries[name] = text

    def changes(self, session: Session) -> dict[str, Any]:
        """Returns the texts that changed after `since`, with None for each entry to drop."""
        before, entries = self._entries, entries_of(session)
        changed = [
            name
            for name in before | entries
            if before.get(name) is not entries.get(name) and before.get(name) != entries.get(name)
        ]
        self._latest += bool(changed)
        self._entries = entries
        self._changed_at |= dict.fromkeys(changed, self._latest)
        since, self.held = self.held, self._latest
        texts = {
            name: text_of(entries[name]) if name in entries else None
            for name, number in self._changed_at.items()
            if number > since
        }
        return {
            "since": since,
            "until": self._latest,
            "tab": {name: text for name, text in texts.items() if not is_browsers(name)},
            "browser": {name: text for name, text in texts.items() if is_browsers(name)},
        }
