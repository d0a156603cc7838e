import errno

import pytest

from custom_components.led_drivers.lib.bus.i2c import I2cBus
from custom_components.led_drivers.lib.errors import (
    DeviceError,
    HostSetupError,
    TransferError,
)
from tests.fake_linux import SMBUS_BLOCKS, SMBUS_BYTES, Stranger

DATA = bytes(range(1, 193))


@pytest.mark.parametrize(
    ("adapter", "lengths"),
    [
        ({}, [192]),
        ({"funcs": SMBUS_BYTES | SMBUS_BLOCKS}, [32] * 6),
        ({"funcs": SMBUS_BYTES}, [1] * 192),
        ({"longest_message": 61}, [32] * 6),
        ({"longest_message": 61, "too_long": errno.EOPNOTSUPP}, [32] * 6),
    ],
    ids=["plain", "smbus", "bytes only", "cp2112", "quirk"],
)
def test_a_frame_goes_in_the_largest_pieces_the_adapter_takes(linux, adapter, lengths):
    vars(linux.i2c).update(adapter)
    chip = linux.i2c.model = Stranger()
    bus = I2cBus("/dev/i2c-1", 0x24)
    bus.write(0x10, DATA)
    assert [len(message) - 1 for message in chip.writes] == lengths
    assert chip.registers[0x10:0xD0] == DATA
    assert bus.read(0x10, 192) == DATA
    assert bus.read(0x11, 33) == DATA[1:34]
    assert bus.calls >= len(lengths) + 2


@pytest.mark.parametrize(
    ("number", "kind", "key"),
    [
        (errno.EREMOTEIO, TransferError, "no_answer"),
        (errno.ENXIO, TransferError, "no_answer"),
        (errno.EIO, TransferError, "transfer_failed"),
        (errno.ETIMEDOUT, TransferError, "transfer_failed"),
        (errno.EAGAIN, TransferError, "transfer_failed"),
        (errno.EBUSY, TransferError, "transfer_failed"),
        (errno.EINVAL, TransferError, "transfer_failed"),
        (errno.EPERM, HostSetupError, "no_permission"),
    ],
)
def test_every_errno_becomes_one_of_our_errors(linux, number, kind, key):
    linux.i2c.model, linux.i2c.nack = None, number
    bus = I2cBus("/dev/i2c-1", 0x24)
    with pytest.raises(kind, match=key):
        bus.write(0x10, DATA)
    with pytest.raises(kind, match=key):
        bus.read(0x10, 4)


def test_an_address_that_a_kernel_driver_owns_is_left_alone(linux):
    linux.i2c.address_busy = True
    with pytest.raises(DeviceError, match="address_busy") as caught:
        I2cBus("/dev/i2c-1", 0x24)
    assert caught.value.placeholders == {"device": "/dev/i2c-1", "address": "0x24"}
    assert linux.i2c.model.transfers == 0
    assert linux.still_open == []
