import numpy as np
import pytest

from custom_components.led_drivers.lib.bus import CLOCK
from custom_components.led_drivers.lib.chips.c8620 import C8620Driver

from .bench import Bench, noise

SETTINGS = {
    "current_level": 30,
    "scan_count": 2,
    "pwm_clock": "4_mhz",
    "line_change_time": "8_cycles",
    "ghost_removal": "strong",
}
FRAME = np.arange(64, dtype=np.uint8)
PICTURE = "c0" + bytes(range(16)).hex()


class Analyser:
    """Lines that keep each packet in hexadecimal."""

    calls = 0

    def __init__(self):
        self.packets = []

    def play(self, edges):
        clock, data, bits = 1, 1, ""
        for line, level, _ in edges:
            if line == CLOCK:
                clock = level
                bits += str(data) * level
            else:
                data = level
                bits = "" if clock and not level else bits
        count = len(bits) // 8
        self.packets.append(int(bits[: 8 * count], 2).to_bytes(count).hex())


@pytest.mark.parametrize(
    ("frame", "changes", "packets"),
    [
        (FRAME, {}, []),
        (FRAME + 1, {}, ["48", "c0" + bytes(range(1, 17)).hex()]),
        (FRAME, {"current_level": 31}, ["48", PICTURE, "1f", "ad"]),
        (FRAME, {"current_level": 1}, ["01", "48", PICTURE, "ad"]),
        (FRAME, {"scan_count": 1}, ["48", PICTURE[:18] + "00" * 8, "40", "1e", "ad"]),
        (FRAME * 0, {}, ["a5", "78", "c0" + "00" * 64, "48", "1e"]),
    ],
)
def test_the_packets_of_each_change(frame, changes, packets):
    driver = C8620Driver(lines := Analyser())
    driver.show(FRAME, SETTINGS)
    assert lines.packets == ["1e", "48", PICTURE, "ad"]
    lines.packets.clear()
    driver.show(frame, SETTINGS | changes)
    assert lines.packets == packets


@pytest.mark.parametrize(("value", "calls"), [(0xFF, 1070), (0xAA, 1580)])
def test_a_frame_takes_two_calls_a_bit_and_one_for_each_change_of_level(value, calls):
    bench = Bench("c8620")
    bench.show(noise("c8620"))
    before = bench.driver.calls
    bench.show(np.full(64, value, np.uint8))
    assert bench.driver.calls - before == pytest.approx(calls, abs=4)


def test_a_setting_never_lights_what_a_brown_out_left_in_memory():
    bench = Bench("c8620")
    bench.show(frame := noise("c8620"), current_level=4)
    bench.model.brown_out()
    bench.show(frame, current_level=4, ghost_removal="strong")
    bench.assert_shows(frame, current_level=4, ghost_removal="strong")
