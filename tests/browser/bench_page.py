"""The Bench page, by the names of its contract."""

from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from pumpbench import solve
from pumpbench.scenario import link

LEVEL = "outlets.0.level_m"


class BenchPage:
    def __init__(self, page, address):
        self.page = page
        page.goto(address)
        self.wait_until_drawn()

    def wait_until_drawn(self):
        expect(self.page.locator(".js-plotly-plot .js-line").first).to_be_attached()
        self.settle()

    def settle(self):
        """Until every change has been confirmed by the server and drawn."""
        self.next_frame()
        expect(self.page.locator(".pb-bench[aria-busy=false]")).to_be_visible()

    def next_frame(self):
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")

    @property
    def scenario(self):
        """The bench that the address holds."""
        return link.decode(parse_qs(urlsplit(self.page.url).query)["bench"][0])

    def readout(self, key):
        return self.page.locator(f'[data-readout="{key}"]')

    def number(self, key):
        return float(self.readout(key).inner_text().split()[0].replace(",", "."))

    def field(self, path):
        return self.page.locator(f'[data-field="{path}"]')

    def handle(self, path):
        return self.page.locator(f'[data-handle="{path}"]')

    def slider(self, path):
        return self.page.locator(f'input[type="range"][data-control="{path}"]')

    def type(self, path, text):
        self.field(path).fill(text)
        self.field(path).press("Enter")
        self.settle()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()
        self.settle()

    def unfold(self, *groups):
        for group in groups:
            self.page.locator(f'[data-group="{group}"] > summary').click()

    def grab(self, locator, across, down):
        """Drags, and keeps the button held."""
        x, y = centre(locator)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + across, y + down, steps=6)
        self.next_frame()
        expect(self.page.locator(".pb-waiting")).to_have_count(0)

    def let_go(self):
        self.page.mouse.up()
        self.settle()

    def shows(self, scenario):
        """Whether flow and head are this bench's, to the three digits shown."""
        solved = solve(scenario).to_dict()
        keys = ("flow_m3_h", "head_m")
        return all(self.number(key) == float(f"{solved[key]:.3g}") for key in keys)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
