import json
from pathlib import Path
import sys
from tempfile import TemporaryDirectory

import pytest

# Imported first, or the test plugin's own custom_components would hide ours.
from custom_components.led_drivers.lib.link import Link

from .disk import disk  # noqa: F401
from .fake_linux import linux  # noqa: F401
from .fake_network import network  # noqa: F401
from .home import Home
from .house import add_panel
from .rig import INTEGRATION, Bench

# asyncio's debug mode notes the whole stack of each future, which halves the speed.
sys.tracebacklimit = 6


@pytest.fixture(autouse=True)
def strict_models(monkeypatch):
    """Have every simulator hold each edge and pulse to its datasheet."""
    monkeypatch.setattr(Link, "has_strict_model", True)


@pytest.fixture
def hass_config_dir():
    """Give each test an empty configuration folder, where the plugin shares one."""
    with TemporaryDirectory() as folder:
        yield str(Path(folder).resolve())


@pytest.fixture
async def bench(hass, enable_custom_integrations, freezer):  # noqa: ARG001
    """Add devices to a Home Assistant whose clock moves only when told to."""
    freezer.move_to("2026-03-01 12:34:10+00:00")
    bench = Bench(hass, freezer)
    yield bench
    for rig in bench.rigs:
        if rig.chip:
            rig.chip.faults.release()
            assert rig.chip.violations == 0
    await bench.settle()


@pytest.fixture
async def strip(bench):
    """Ten C7600 pixels, named Desk."""
    return await bench.add("c7600")


@pytest.fixture
async def matrix(bench):
    """A WB9900M, named Desk."""
    return await bench.add("wb9900m")


@pytest.fixture(params=["wb9900m", "c8620", "c7600"])
async def desk(request, bench):
    """Each chip in turn, named Desk."""
    return await bench.add(request.param)


@pytest.fixture
async def home(bench):
    """Shelf and Desk among other lights."""
    return await Home(bench).furnish()


@pytest.fixture
def www(hass):
    """An allowed folder inside the configuration folder."""
    folder = Path(hass.config.path("www"))
    folder.mkdir()
    hass.config.allowlist_external_dirs = {str(folder)}
    return folder


@pytest.fixture(scope="session")
def words():
    """The English translations."""
    return json.loads((INTEGRATION / "translations" / "en.json").read_text())


@pytest.fixture
async def wide(bench):
    """A panel of 32 by 8 C7600 pixels, named Desk."""
    return await add_panel(bench)


@pytest.fixture
async def put(bench, hass):
    """Set an entity's state, and let any fade end."""

    async def put(entity_id, state, **attributes):
        hass.states.async_set(entity_id, state, attributes)
        await bench.settle()
        await bench.advance(0.5)

    return put
