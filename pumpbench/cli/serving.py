"""Runs the app, and says at which address the class will find it."""

import argparse
import errno
import ipaddress
import os
import re
import runpy
import socket
import sys
import threading
import time
import webbrowser
from contextlib import suppress

from pumpbench.locations import APP
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import Phrase

_USUAL_PORTS = range(8501, 8601)
_EVERY_NETWORK = ("0.0.0.0", "::")
# Adapters of containers, virtual machines and VPNs, which a phone in the room cannot reach.
_VIRTUAL = re.compile(
    r"docker|br-|veth|virbr|vmnet|vbox|virtualbox|vmware|tailscale|^(u?tun|tap|wg)|vpn", re.I
)
_LOCAL_ONLY = "Only this computer can open it. For a class, run: pumpbench --host 0.0.0.0"
_NO_NETWORK = "This computer is on no network. Join the classroom's, and start pumpbench again."
_FOR_THE_CLASS = (
    "Open that address and press QR code: phones on the same network can then scan it.\n"
    "If they cannot connect, let the port through this computer's firewall."
)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=_port, help="the app's port (8501, or the next free one)")
    parser.add_argument(
        "--host",
        type=lambda text: text.strip() or "127.0.0.1",  # to a socket, no name means every network
        default="127.0.0.1",
        help="where to listen (%(default)s, this computer only); 0.0.0.0 lets the classroom in",
    )
    parser.add_argument(
        "--base-path", type=_base_path, default="", help="serve under this path, such as /pumps/"
    )


def serve(host: str, port: int | None, base_path: str) -> None:
    port = _free_port(host, port)
    networks = _networks() if host in _EVERY_NETWORK else []
    local_host = "127.0.0.1" if host in _EVERY_NETWORK else host
    names = [name for name, _ in networks] or [local_host]
    addresses = [_address(name, port, base_path) for name in names]
    print(f"pumpbench is at {addresses[0]}")
    if _is_loopback(names[0]):
        print(_NO_NETWORK if host in _EVERY_NETWORK else _LOCAL_ONLY)
    else:
        print(_FOR_THE_CLASS)
    if len(networks) > 1:
        print("This computer is on several networks. Use the one that the phones are on:")
        for address, (_, adapter) in zip(addresses, networks, strict=True):
            print(f"  {address}  ({adapter})")
    print("Ctrl+C stops it.", flush=True)
    if _has_a_screen():
        threading.Thread(target=_open, args=(addresses[0], local_host, port), daemon=True).start()
    # Streamlit reads the .streamlit folder beside app.py, whatever the working folder.
    sys.argv = [
        *("streamlit", "run", str(APP / "app.py")),
        f"--server.address={host}",
        f"--server.port={port}",
        f"--server.baseUrlPath={base_path}",
        "--logger.hideWelcomeMessage=true",  # its address is of no use to a class
    ]
    runpy.run_module("streamlit", run_name="__main__")


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 6 and 1 <= int(text) <= 65_535):
        raise argparse.ArgumentTypeError("must be a whole number from 1 to 65535")
    return int(text)


def _base_path(text: str) -> str:
    if not re.fullmatch(r"([\w-]+(/[\w-]+)*)?", text.strip("/"), re.ASCII):
        raise argparse.ArgumentTypeError("must be letters, digits, - and _ between slashes")
    return text.strip("/")


def _free_port(host: str, wanted: int | None) -> int:
    for port in [wanted] if wanted else _USUAL_PORTS:
        try:
            with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                if sys.platform != "win32":  # or a restart would find its own last port taken
                    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((host, port))
        except (OSError, TypeError) as error:
            if getattr(error, "errno", None) not in (errno.EADDRINUSE, errno.EACCES):
                words = Phrase(
                    "--host must be 0.0.0.0 or an address of this computer, and “{host}” is not.",
                    host=excerpt(host),
                )
                raise InputError(words) from None
        else:
            return port
    raise InputError(
        Phrase("Port {port} is in use or reserved. Choose another with --port.", port=str(port))
    )


def _networks() -> list[tuple[str, str]]:
    """Returns this computer's addresses and adapters, the likeliest for a classroom first."""
    import psutil  # the other commands have no use for it

    states = psutil.net_if_stats()
    found = [
        (entry.address, adapter)
        for adapter, addresses in psutil.net_if_addrs().items()
        for entry in addresses
        if entry.family == socket.AF_INET and not _is_loopback(entry.address)
        if adapter not in states or states[adapter].isup
    ]
    return sorted(
        found,
        key=lambda network: (
            bool(_VIRTUAL.search(network[1])) or ipaddress.ip_address(network[0]).is_link_local,
            not network[1].lower().startswith(("wl", "wi")),
        ),
    )


def _is_loopback(name: str) -> bool:
    return name in ("localhost", "::1") or name.startswith("127.")


def _address(name: str, port: int, base_path: str) -> str:
    host = f"[{name}]" if ":" in name else name
    return f"http://{host}:{port}/{base_path}".rstrip("/") + "/"


def _has_a_screen() -> bool:
    """Says whether a browser can open. A service or an SSH session has no desktop for one."""
    has_desktop = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & set(os.environ)
    return sys.stdout.isatty() and bool(has_desktop)


def _open(address: str, host: str, port: int) -> None:
    """Opens a browser once the app answers. Streamlit does not, for an app with extra routes."""
    while True:
        with suppress(OSError), socket.create_connection((host, port), timeout=1):
            break
        time.sleep(0.2)
    webbrowser.open(address)
