"""A student with a calculator: reads the equations off the HTML, and knows nothing of the code."""

import math
import re
from dataclasses import dataclass, field
from decimal import Decimal
from html.parser import HTMLParser

_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_NUMBER = re.compile(r"(\d+(?:\.\d+)?)(?:×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?")


@dataclass
class Line:
    label: str = ""
    name: str = ""
    symbols: str = ""
    numbers: str = ""
    results: list[str] = field(default_factory=list)


class Printed(HTMLParser):
    """The equations, readouts and words of a page."""

    def __init__(self, html):
        super().__init__()
        self.lines, self.readouts, self.text = [], [], ""
        self._open = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        role = (attributes.get("class") or "").removeprefix("pw-")
        if role == "label":
            self.lines.append(Line())
        if role == "result":
            self.lines[-1].results.append("")
        if "data-readout" in attributes:
            role = "readout"
            self.readouts.append([attributes["data-readout"], ""])
        self._open.append(role)

    def handle_endtag(self, tag):
        self._open.pop()
        self.text += " " if tag in ("p", "div", "td", "th", "summary") else ""

    def handle_data(self, data):
        self.text += data
        for role in ("label", "name", "symbols", "numbers"):
            if role in self._open:
                setattr(self.lines[-1], role, getattr(self.lines[-1], role) + data)
        if "result" in self._open:
            self.lines[-1].results[-1] += data
        if "readout" in self._open:
            self.readouts[-1][1] += data

    def line(self, label):
        return next(line for line in self.lines if line.label == label)


def keyed_in(numbers, language="en", **variables):
    """The value of an expression as it is printed."""
    mark, stray = (",", ".") if language == "pt" else (".", ",")
    assert stray not in numbers, f"the wrong decimal mark in {numbers}"
    text = numbers.replace(mark, ".").replace("\u00a0", " ")
    # A power of ten is multiplied out as printed, so that missing brackets give a wrong value.
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"**({power[0].translate(_LOWERED)})", text)
    for printed, typed in {"×": "*", "\u202f": "*", "−": "-", "^": "**", "√": "sqrt"}.items():
        text = text.replace(printed, typed)
    keys = {"sqrt": math.sqrt, "log10": math.log10, "π": math.pi, **variables}
    return eval(text, {"__builtins__": {}}, keys)


def amount(result, language="en"):
    """A printed result's number and unit."""
    number, _, unit = result.partition("\u00a0")
    number = number.replace(",", ".") if language == "pt" else number
    number = _NUMBER.sub(
        lambda match: f"{match[1]}e{(match[2] or '0').translate(_LOWERED)}", number
    )
    return Decimal(number.replace("−", "-")), unit


def rounds_to(value, printed, digits=4):
    """Whether `printed` is `value` to so many significant digits."""
    if printed == 0:
        return abs(value) < 1e-9
    half_a_unit = 0.5 * 10.0 ** (printed.adjusted() - digits + 1)
    return abs(value - float(printed)) <= half_a_unit * (1 + 1e-6)


def wrong_lines(page, language="en"):
    """Every equation whose numbers do not give its result."""
    worked = [line for line in page.lines if line.numbers and line.results]
    return [
        f"{line.label}: {line.numbers} does not give {line.results}"
        for line in worked
        if line.numbers == "…"
        or not rounds_to(keyed_in(line.numbers, language), amount(line.results[0], language)[0])
    ]
