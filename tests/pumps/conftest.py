import json

import pytest

from pumpbench.cli import main


@pytest.fixture
def fit(tmp_path, capsys):
    """Runs `pumpbench fit` on a path or on a file's content, for its status, output and error."""

    def run(file, *options):
        if isinstance(file, str | bytes):
            content, file = file, tmp_path / "pump.csv"
            file.write_bytes(content.encode() if isinstance(content, str) else content)
        status = main(["fit", str(file), *options])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def report(fit):
    def run(file, *options):
        status, output, error = fit(file, "--json", *options)
        assert (status, error) == (0, "")
        return json.loads(output)

    return run
