"""The app built as a wheel, installed in a folder and run from there."""

import subprocess
import sys

from tests.browser.rig import ROOT, serving

# The wheel's own command, which also notes the settings that Streamlit ends up with.
LAUNCHER = """
import sys, threading, time
from importlib.metadata import distribution
from pathlib import Path
sys.path.insert(0, "site")
import pumpbench, streamlit

def note():
    while not streamlit.runtime.exists():
        time.sleep(0.05)
    options = [streamlit.get_option(name) for name in ("runner.postScriptGC", "server.address")]
    Path("seen.txt").write_text(f"{options} {Path(pumpbench.__file__).resolve().parents[1].name}")

threading.Thread(target=note, daemon=True).start()
distribution("pumpbench").entry_points["pumpbench"].load()()
"""
FAULT = """
import streamlit
if "fail" in streamlit.query_params:
    raise LookupError("a detail for developers")
"""


def serving_from_a_wheel(folder):
    python = (sys.executable, "-m")
    subprocess.run(
        [*python, "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True
    )
    (wheel,) = folder.glob("*.whl")
    install = ("pip", "install", "--no-deps", "--no-index", "--target", "site", wheel)
    subprocess.run([*python, *install], cwd=folder, check=True)
    with (folder / "site/pumpbench/_app/pages/pump.py").open("a") as script:
        script.write(FAULT)
    return serving((sys.executable, "-c", LAUNCHER, "--port"), folder)
