"""The real daemon between the library and the kernel's i2c-stub and gpio-sim."""

from contextlib import closing
from dataclasses import replace

import gpiod
from lib.bus.failures import Kind
from lib.bus.rgpiod.client import Client
from lib.bus.rgpiod.gpio import FarLines
from lib.bus.rgpiod.node import FarNode
from lib.chips.c8620 import C8620Driver
from lib.errors import DeviceError, HostSetupError
from lib.hardware import Connection, locate, open_driver
from lib.sim import C8620Model
import numpy as np
import pytest

from tests.far.daemon import HOST, PERMITS, Daemon

from . import test_gpio, test_i2c
from .test_gpio import FRAME, level
from .test_i2c import read, stub  # noqa: F401


@pytest.fixture
def far(tmp_path):
    """The start of a `device`. The stub is bus 0, where a Pi's header has bus 1."""
    with Daemon(tmp_path, permits=PERMITS.replace("=1.*", "=0.*")) as daemon:
        yield f"rgpiod://{HOST}:{daemon.port}"


def test_a_frame_reaches_the_registers_and_verify_mends_it(far, stub):  # noqa: F811
    frame = np.arange(1, 193, dtype=np.uint8)
    connection = Connection(chip="wb9900m", device=f"{far}/i2c-0")
    with closing(open_driver(connection)) as driver:
        driver.show(frame, test_i2c.SETTINGS | {"current_level": 31})
        assert read(stub, 0, 4) == [0x01, 0x30, 0xD4, 0x3F]
        stub.write_byte_data(0x24, 0xCF, 0)
        driver.show(frame, test_i2c.SETTINGS, verify=True)
        assert read(stub, 0x10, 192) == frame.tolist()


def test_the_levels_that_the_kernel_sets_spell_the_frame(far):
    model, node = C8620Model(), FarNode.parse(f"{far}/gpiochip0", Kind.GPIO)

    class Watched(FarLines):
        def play(self, edges):
            for edge in edges:
                super().play([edge])
                model.set_clock(level(4), 1000 * self.calls)
                model.set_data(level(27), 1000 * self.calls)

    settings = test_gpio.SETTINGS | {"scan_count": 2, "current_level": 21}
    lines = Watched(Client(node.address), node, "sim", 4, 27)
    with closing(C8620Driver(lines)) as driver:
        driver.show(FRAME, settings)
    assert model.shown[:2].ravel().tolist() == FRAME[:16].tolist()
    assert model.settings == settings


def test_lines_are_shared_refused_and_freed(far):
    first = locate(
        Connection(chip="c8620", device=f"{far}/gpiochip0", clock_line=4, data_line=27)
    )
    with gpiod.Chip("/dev/gpiochip0") as chip:

        def used():
            return {line for line in range(32) if chip.get_line_info(line).used}

        with (
            closing(open_driver(first)) as driver,
            closing(open_driver(replace(first, data_line=22))),
        ):
            driver.show(FRAME, test_gpio.SETTINGS)
            assert used() == {4, 22, 27}
            assert [level(line) for line in used()] == [1, 1, 1]
            with pytest.raises(DeviceError, match="far_line_busy"):
                open_driver(replace(first, clock_line=5))
            with pytest.raises(HostSetupError, match="far_not_permitted"):
                open_driver(replace(first, clock_line=5, data_line=31))
        assert not used()
