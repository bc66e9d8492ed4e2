"""What `pumpbench` prints, opens and asks for as it serves. Every network here is a mock."""

import gzip
import os
import re
import socket
import subprocess
import sys
import threading
from types import SimpleNamespace
from urllib.request import ProxyHandler, Request, build_opener

import psutil
import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from pumpbench.cli import main, serving
from tests.browser import rig

# The command, with "every network" turned into loopback. Whatever would leave is noted and stopped.
WATCHED = """
import os, socket, sys
notes = sys.argv.pop(1)
from pumpbench.cli import main

def watch(event, details):
    if event in ("socket.connect", "socket.sendto", "socket.bind", "socket.getaddrinfo"):
        host = details[0] if event == "socket.getaddrinfo" else details[1][0]
        if host != "127.0.0.1":
            with open(notes, "a") as asked:
                print(event, host, file=asked)
            raise OSError("stopped by the test")

os.environ["no_proxy"] = "*"
sys.addaudithook(watch)
bind = socket.socket.bind
socket.socket.bind = lambda sock, address: bind(sock, ("127.0.0.1", address[1]))
main()
"""


@pytest.fixture
def start(monkeypatch, capsys):
    """Runs the command on a computer with these adapters, up to where Streamlit would start."""
    bind = socket.socket.bind

    def on_loopback(sock, address):
        bind(sock, ("127.0.0.1", address[1]) if address[0] == "0.0.0.0" else address)

    monkeypatch.setattr(socket.socket, "bind", on_loopback)
    monkeypatch.setattr(sys, "argv", [])
    monkeypatch.setattr(serving.runpy, "run_module", lambda *_, **__: None)

    def started(*arguments, down=(), **adapters):
        addresses = {
            name: [SimpleNamespace(family=socket.AF_INET, address=address)]
            for name, address in {"lo": "127.0.0.1", **adapters}.items()
        }
        states = {name: SimpleNamespace(isup=name not in down) for name in addresses}
        monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
        monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
        assert main(arguments) == 0
        return capsys.readouterr().out

    return started


def test_by_default_it_stays_on_this_computer_and_says_how_to_let_a_class_in(start):
    printed = start(wlan0="192.0.2.7")
    assert "--server.address=127.0.0.1" in sys.argv
    assert "pumpbench --host 0.0.0.0" in printed
    assert "192.0.2.7" not in printed


def test_for_a_class_it_gives_the_wireless_address_first(start):
    port = rig.free_port()
    adapters = {"docker0": "192.0.2.1", "eth0": "192.0.2.2", "eth1": "192.0.2.3"}
    options = ("--host", "0.0.0.0", "--port", str(port), "--base-path", "pumps")
    printed = start(*options, down=["eth1"], **adapters, wlan0="192.0.2.4")
    addresses = [word for word in printed.split() if word.startswith("http")]
    assert addresses == [f"http://192.0.2.{last}:{port}/pumps/" for last in (4, 4, 2, 1)]
    assert "--server.address=0.0.0.0" in sys.argv


def test_a_computer_on_no_network_is_told_so(start):
    assert "on no network" in start("--host", "0.0.0.0")


def test_the_browser_opens_at_the_address_for_the_class_once_the_app_listens(start, monkeypatch):
    port, opened, is_open = rig.free_port(), [], threading.Event()
    monkeypatch.setattr(serving, "_has_a_screen", lambda: True)
    monkeypatch.setattr(
        serving.webbrowser, "open", lambda address: (opened.append(address), is_open.set())
    )
    start("--host", "0.0.0.0", "--port", str(port), wlan0="192.0.2.7")
    assert opened == []
    with socket.create_server(("127.0.0.1", port)):
        assert is_open.wait(30)
    assert opened == [f"http://192.0.2.7:{port}/"]


def test_a_taken_port_is_passed_over_unless_it_was_asked_for(start, monkeypatch, capsys):
    with socket.create_server(("127.0.0.1", 0)) as other:
        taken, free = other.getsockname()[1], rig.free_port()
        monkeypatch.setattr(serving, "_USUAL_PORTS", [taken, free])
        assert f"http://127.0.0.1:{free}/" in start()
        assert main(["--port", str(taken)]) == 2
    assert f"Port {taken} is in use" in capsys.readouterr().err


def test_a_host_that_is_not_this_computer_is_refused(start, monkeypatch, capsys):
    def unknown(*_):
        raise socket.gaierror(socket.EAI_NONAME, "unknown")

    monkeypatch.setattr(socket.socket, "bind", unknown)
    assert main(["--host", "lapotp.test"]) == 2
    assert "“lapotp.test” is not" in capsys.readouterr().err


def test_the_server_asks_no_other_host_at_its_start_or_about_a_strange_site(tmp_path):
    (asked := tmp_path / "asked.txt").touch()
    command = (sys.executable, "-c", WATCHED, str(asked), "--host", "0.0.0.0", "--port")
    with rig.serving(command) as address:
        stream = f"{address.replace('http', 'ws')}/_stcore/stream"
        with pytest.raises(InvalidStatus, match="403"):
            connect(stream, origin="http://elsewhere.test", proxy=None, open_timeout=60)
        with connect(stream, origin=address, proxy=None, open_timeout=60) as stream_socket:
            assert stream_socket.ping().wait(60)
    assert asked.read_text() == ""


def test_error_details_stay_hidden_on_a_host_that_overrides_the_config_file(tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text("client.showErrorDetails = false")
    script = "import app, streamlit; print(streamlit.get_option('client.showErrorDetails'))"
    environment = os.environ | {"PYTHONPATH": str(rig.ROOT)}
    shown = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
    assert shown.strip() == b"none"


def test_streamlits_scripts_come_compressed_to_browsers_that_accept_it():
    def fetch(address, **headers):
        with build_opener(ProxyHandler({})).open(Request(address, headers=headers)) as response:
            return response.read(), response.headers

    zipped = {"Accept-Encoding": "gzip"}
    with rig.serving((*rig.PUMPBENCH, "--base-path", "pumps", "--port")) as address:
        path = re.search(r"static/js/index[^\"]+", fetch(f"{address}/pumps/")[0].decode())[0]
        plain, plain_headers = fetch(f"{address}/pumps/{path}")
        for more in ({"Range": "bytes=0-9"}, {}):  # one visitor's request must not shape the next
            small, headers = fetch(f"{address}/pumps/{path}", **zipped, **more)
            assert gzip.decompress(small) == plain
            assert len(small) < len(plain) / 2
            for name in ("Content-Type", "Cache-Control"):
                assert headers[name] == plain_headers[name]
        # Streamlit answers any unknown name with its page, which must not fill the memory.
        absent = fetch(f"{address}/pumps/static/js/absent.js", **zipped)[1]
        assert "html" in absent["Content-Type"]
        assert absent["Cache-Control"] != headers["Cache-Control"]


def test_the_bench_loads_no_heavy_library():
    script = (
        "import sys, app; from streamlit.testing.v1 import AppTest; "
        "shell = AppTest.from_file('pumpbench/app/shell.py', default_timeout=60).run(); "
        "assert not shell.exception; print(*sys.modules)"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", script], cwd=rig.ROOT).split())
    assert b"pumpbench.bench.view" in loaded
    heavy = b"pandas scipy pyarrow ezdxf xlsxwriter python_calamine"
    assert not loaded & set(heavy.split())
