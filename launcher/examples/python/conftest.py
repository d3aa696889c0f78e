"""The fixture `bus`: a fresh virtual battery for each test."""

from pathlib import Path
from typing import Iterator

import pytest

from gaugeway_bus import SMBus, serve

DEFAULT_PACK = "battery.yaml"


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "pack(file, *options): what the fixture `bus` runs")


@pytest.fixture
def bus(request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch) -> Iterator[SMBus]:
    """Runs the pack of the test's `pack` mark, whose path is relative to this file."""
    mark = request.node.get_closest_marker("pack")
    pack, *options = mark.args if mark else [DEFAULT_PACK]
    with serve(Path(__file__).parent / pack, *options) as address, SMBus(address) as opened:
        monkeypatch.setenv("GAUGEWAY_BUS", address)
        yield opened
