import numpy as np
import pytest

from custom_components.led_drivers.lib.chips.c7600 import (
    BYTE_ALIGNED,
    COMPACT,
    C7600Driver,
)


class Wire:
    calls = 0

    def write(self, data):
        self.sent = bytes(data)


@pytest.mark.parametrize(
    ("encoding", "padding", "pulses"),
    [
        (COMPACT, 48, "d24924 924926 db6db6"),
        (BYTE_ALIGNED, 128, "f8e0e0e0e0e0e0e0 e0e0e0e0e0e0e0f8 f8f8f8f8f8f8f8f8"),
    ],
)
def test_red_goes_first_and_its_high_bit_first(encoding, padding, pulses):
    wire = Wire()
    C7600Driver(wire, 1, encoding).show(np.array([0x80, 0x01, 0xFF], np.uint8), {})
    assert wire.sent == bytes(padding) + bytes.fromhex(pulses) + bytes(padding)
