"""The shipped nginx configuration, beside a default site, lets through all that the app takes."""

import re
import tomllib
from http.client import HTTPConnection

from pumpbench.scenario.link import MAX_TOKEN_LENGTH
from tests.browser.proxy import nginx
from tests.browser.rig import ROOT, mock_site


def status_of(port, path, host):
    connection = HTTPConnection("127.0.0.1", port)
    try:
        connection.request("GET", path, headers={"Host": host, "Referer": path})
        return connection.getresponse().status
    finally:
        connection.close()


def test_the_longest_link_is_passed_on_and_not_logged(tmp_path):
    link = f"/pumps/?student=2024001&bench=1.{'A' * MAX_TOKEN_LENGTH}"
    with mock_site(lambda _: "app") as app, nginx(tmp_path, (app, app)) as (port, _):
        assert status_of(port, link, "pumps.test") == 200
        assert status_of(port, "/elsewhere", "other.test") == 404
        status_of(port, "/", "pumps.test")  # by now, the request before it is in the log
    logs = "".join(log.read_text() for log in tmp_path.glob("*.log"))
    assert ("/elsewhere" in logs, "2024001" in logs) == (True, False)


def test_the_body_limit_is_above_the_apps_own():
    settings = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text())
    limit = re.search(r"client_max_body_size (\d+)m;", (ROOT / "deploy" / "nginx.conf").read_text())
    assert int(limit[1]) > settings["server"]["maxUploadSize"]
