"""The files under deploy/, run on loopback with only their ports, names and paths changed."""

import re
import shlex
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psutil

from tests.browser.rig import PUMPBENCH, ROOT, free_port, listens, serving
from tests.missing_tools import lacking

# Debian's nginx.conf and default site in one folder and one process, with connections for a hall.
MAIN_CONFIGURATION = """
daemon off;
master_process off;
pid nginx.pid;
events { worker_connections 4096; }
http {
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi;
    scgi_temp_path scgi;
    access_log access.log;
    include pumpbench.conf;
    server {
        listen 127.0.0.1:PORT default_server;
        server_name _;
        return 404;
    }
}
"""


@contextmanager
def nginx(folder, replica_ports):
    """Gives its port and its process."""
    program = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
    if program is None:
        lacking("nginx is not installed.")
    port, text = free_port(), (ROOT / "deploy" / "nginx.conf").read_text()
    ports = {f":{8501 + index} ": f":{free} " for index, free in enumerate(replica_ports)}
    site = {"listen 80;": f"listen 127.0.0.1:{port};", "pumps.example.edu": "pumps.test 127.0.0.1"}
    for shipped, local in (site | ports).items():
        assert text.count(shipped) == 1
        text = text.replace(shipped, local)
    assert len(re.findall(r"^\s*listen ", text, re.MULTILINE)) == 1
    (folder / "pumpbench.conf").write_text(text)
    (folder / "nginx.conf").write_text(MAIN_CONFIGURATION.replace("PORT", str(port)))
    process = subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "error.log"])
    try:
        while not listens(port):
            assert process.poll() is None, (folder / "error.log").read_text()
            time.sleep(0.05)
        yield port, psutil.Process(process.pid)
    finally:
        process.kill()
        process.wait()


class Replicas:
    def __init__(self, ports, proxy_port, proxy):
        self.address = f"http://pumps.test:{proxy_port}/pumps"
        self._proxy = proxy
        self._running = {port: ExitStack() for port in ports}

    def start_all(self):
        unit = (ROOT / "deploy" / "pumpbench@.service").read_text()
        _, *options = shlex.split(re.search(r"^ExecStart=(.*)", unit, re.MULTILINE)[1])
        at = options.index("%i")
        command = (*PUMPBENCH, *options[: at - 1], *options[at + 1 :], options[at - 1])
        for port, running in self._running.items():
            if not listens(port):
                running.enter_context(serving(command, port=port))

    def kill(self, *ports):
        for port in ports or self._running:
            self._running[port].close()

    def in_use(self):
        """The port of the one replica to which the proxy keeps a websocket open."""
        for _ in range(100):
            held = [link for link in self._proxy.net_connections() if link.status == "ESTABLISHED"]
            if len(ports := {link.raddr.port for link in held} & set(self._running)) == 1:
                return ports.pop()
            time.sleep(0.1)
        raise AssertionError(f"The replicas in use are {ports}")


@contextmanager
def replicas_behind_nginx(folder: Path) -> Iterator[Replicas]:
    ports = free_port(), free_port()
    with nginx(folder, ports) as proxy:
        replicas = Replicas(ports, *proxy)
        try:
            replicas.start_all()
            yield replicas
        finally:
            replicas.kill()
