"""i2c-stub is an SMBus-only adapter with 256 plain registers at 0x24."""

from contextlib import closing
from dataclasses import replace
import os
from pathlib import Path

from lib.bus.i2c import I2cBus
from lib.chips import CHIPS
from lib.errors import DeviceError, HostSetupError, TransferError
from lib.hardware import Connection, claims, find_devices, open_driver
import numpy as np
import pytest
from smbus2 import SMBus

CONNECTION = Connection(chip="wb9900m", device="/dev/i2c-0")
SETTINGS = {setting.key: setting.default for setting in CHIPS["wb9900m"].settings}


@pytest.fixture
def stub():
    """Give the registers the power-on values of a WB9900M."""
    with SMBus(0) as bus:
        bus.write_i2c_block_data(0x24, 0, [0x00, 0x18, 0xD4, 0x1E])
        yield bus


def read(stub, first, count):
    return [stub.read_byte_data(0x24, first + offset) for offset in range(count)]


def test_a_frame_arrives_in_blocks_and_verify_mends_it(stub):
    frame = np.arange(1, 193, dtype=np.uint8)
    with closing(open_driver(CONNECTION)) as driver:
        driver.show(frame, SETTINGS | {"current_level": 31})
        assert read(stub, 0, 4) == [0x01, 0x30, 0xD4, 0x3F]
        assert read(stub, 0x10, 192) == frame.tolist()

        stub.write_byte_data(0x24, 0xCF, 0)
        driver.show(frame, SETTINGS, verify=True)
        assert read(stub, 0x03, 1) + read(stub, 0xCF, 1) == [0x01, 192]

        driver.show(frame * 0, SETTINGS)
        assert read(stub, 0, 4) == [0x00, 0x30, 0xD4, 0x00]


@pytest.mark.parametrize("found", [0x00, 0x42])
def test_another_chip_is_refused_and_left_as_it_was(stub, found):
    stub.write_byte_data(0x24, 0x02, found)
    with pytest.raises(DeviceError, match="wrong_chip"):
        open_driver(CONNECTION)
    assert read(stub, 0, 4) == [0x00, 0x18, found, 0x1E]


def test_an_empty_address_is_a_transfer_error():
    with closing(I2cBus("/dev/i2c-0", 0x25)) as bus, pytest.raises(TransferError):
        bus.read(0x02, 1)


def test_an_address_that_a_kernel_driver_owns():
    adapter = Path("/sys/bus/i2c/devices/i2c-0")
    (adapter / "new_device").write_text("dummy 0x24")
    try:
        with pytest.raises(DeviceError, match="address_busy"):
            open_driver(CONNECTION)
    finally:
        (adapter / "delete_device").write_text("0x24")


def test_no_permission(as_nobody):
    with as_nobody(), pytest.raises(HostSetupError, match="no_permission"):
        open_driver(CONNECTION)


@pytest.mark.parametrize(
    ("path", "key"),
    [
        ("/dev/i2c-9", "i2c_not_enabled"),
        ("/dev/gpiochip0", "wrong_device"),
        ("/dev/null", "wrong_device"),
    ],
)
def test_a_path_that_is_no_i2c_bus(path, key):
    with pytest.raises(DeviceError, match=key):
        open_driver(replace(CONNECTION, device=path))


def test_a_bus_is_listed_and_known_under_any_name(tmp_path):
    assert find_devices("wb9900m") == ["/dev/i2c-0"]
    (link := tmp_path / "link").symlink_to("/dev/i2c-0")
    status = link.stat()
    os.mknod(node := tmp_path / "node", status.st_mode, status.st_rdev)
    for path in (link, node):
        assert claims(replace(CONNECTION, device=str(path))) == claims(CONNECTION)
