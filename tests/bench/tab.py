"""A browser's tab that stores what the bench sends, as storage.js does."""

from tests.bench.visitor import Visitor


class Tab(Visitor):
    """Pass one `browser` to several tabs for them to share its storage."""

    def __init__(self, scenario=None, page="", browser=None, **query):
        self.stored, self.browser = {}, {} if browser is None else browser
        self.open(scenario, page, **query)

    def open(self, scenario=None, page="", arrival="opened", **query):
        entries, self._is_restored = self.browser | self.stored, False
        super().__init__(scenario, page, **query)
        self._is_restored = True
        value = query | ({"bench": self.session.token} if scenario else {})
        self.do("restore", value=value, entries=entries, arrival=arrival)

    def reload(self, arrival="reloaded"):
        self.send(self.compose())
        self.open(None, self.session.page, arrival, **self.query)

    def go_to(self, page):
        self.session.enter(page)
        self.send(self.compose())

    @property
    def query(self):
        return {name: value for name, value in self.reply["toolbar"]["query"].items() if value}

    def press(self, label):
        focus = self.view["focus"]
        (button,) = (item for item in focus["card"] + focus["tools"] if item["label"] == label)
        self.do("act", button["id"])

    def take(self, reply):
        if self._is_restored:
            for area, name in ((self.stored, "tab"), (self.browser, "browser")):
                area |= reply["storage"][name]
                for dropped in [key for key, text in area.items() if text is None]:
                    del area[dropped]
        return super().take(reply)
