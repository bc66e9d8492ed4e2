"""The charts' colours, through Chromium's simulation of colour blindness."""

import io
import tomllib
from itertools import combinations

import numpy as np
import pytest
from PIL import Image, ImageColor

from pumpbench.charts import styles
from tests.browser.rig import ROOT

PALETTE = (styles.BLUE, styles.ORANGE, styles.GREY, *styles.PUMP_COLOURS)
LEAST_DISTANCE = 15  # CIE76, in which about 2.3 is just noticeable between patches side by side
SRGB_TO_XYZ = np.array(
    [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]]
)


def xyz(rgb):
    share = np.array(rgb[:3]) / 255
    return SRGB_TO_XYZ @ np.where(share <= 0.04045, share / 12.92, ((share + 0.055) / 1.055) ** 2.4)


def lab(rgb):
    share = xyz(rgb) / SRGB_TO_XYZ.sum(axis=1)
    x, y, z = np.where(share > 0.008856, np.cbrt(share), 7.787 * share + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def distances(page, colours, vision):
    patches = "".join(f'<div style="height: 10px; background: {fill}"></div>' for fill in colours)
    page.set_content(f'<body style="margin: 0">{patches}')
    page.context.new_cdp_session(page).send(
        "Emulation.setEmulatedVisionDeficiency", {"type": vision}
    )
    picture = Image.open(io.BytesIO(page.screenshot()))
    seen = {fill: lab(picture.getpixel((5, 10 * at + 5))) for at, fill in enumerate(colours)}
    return {(a, b): np.linalg.norm(seen[a] - seen[b]) for a, b in combinations(colours, 2)}


@pytest.mark.parametrize("vision", ["none", "protanopia", "deuteranopia", "tritanopia"])
def test_any_two_colours_of_curves_stay_apart(page, vision):
    apart = distances(page, PALETTE, vision)
    assert {pair: gap for pair, gap in apart.items() if gap < LEAST_DISTANCE} == {}


def test_the_simulation_confuses_a_blue_with_a_purple(page):
    pair = ("#1f7ad6", "#9a63cf")
    assert distances(page, pair, "none")[pair] > LEAST_DISTANCE
    assert distances(page, pair, "protanopia")[pair] < LEAST_DISTANCE


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_curves_have_the_contrast_that_wcag_asks_of_graphics(theme):
    config = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text())
    for colour in PALETTE:
        both = colour, config["theme"][theme]["backgroundColor"]
        darker, lighter = sorted(xyz(ImageColor.getrgb(code))[1] + 0.05 for code in both)
        assert lighter / darker >= 3, colour
