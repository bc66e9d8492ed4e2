"""How the suite runs.

The whole suite runs in parallel unless pytest is given `-n0`, and `-m "not browser"` leaves out
the slow part. Property tests are seeded and quick, unless it is given `--hypothesis-profile long`.
"""

import pytest
from hypothesis import HealthCheck, settings

MOST_WORKERS = 4  # each may start a server and a Chromium of its own

_EITHER = settings(database=None, deadline=None, suppress_health_check=list(HealthCheck))

settings.register_profile("quick", _EITHER, max_examples=100, derandomize=True)
settings.register_profile("long", _EITHER, max_examples=1500, derandomize=False, print_blob=True)
settings.load_profile("quick")


@pytest.hookimpl(tryfirst=True)  # before xdist reads its options
def pytest_cmdline_main(config):
    """Named files run in one process, since workers take longer to start than most files take."""
    is_whole_suite = config.args_source == pytest.Config.ArgsSource.TESTPATHS
    is_worker = hasattr(config, "workerinput")
    if is_whole_suite and not is_worker and config.option.numprocesses is None:
        config.option.numprocesses = "logical"
        config.option.maxprocesses = config.option.maxprocesses or MOST_WORKERS


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    for test in items:
        if "browser" in test.fixturenames:
            test.add_marker("browser")
