import numpy as np
import pytest

from custom_components.led_drivers.lib.chips.wb9900m import Wb9900mDriver
from custom_components.led_drivers.lib.errors import DeviceError
from custom_components.led_drivers.lib.sim import Wb9900mModel
from custom_components.led_drivers.lib.sim.buses import SimulatedI2c

from .bench import Bench, defaults, noise

DARK = np.zeros(192, np.uint8)


class Tap(SimulatedI2c):
    """Keeps each write in hexadecimal, the register first."""

    def __init__(self, model):
        super().__init__(model)
        self.writes = []

    def write(self, register, data):
        self.writes.append((bytes([register]) + data).hex(" "))
        super().write(register, data)


class Registers:
    """Another chip, all of whose registers read as `answer` says."""

    calls = 0

    def __init__(self, answer):
        self.answer = answer
        self.writes = []

    def read(self, register, length):
        return bytes([self.answer(register)]) * length

    def write(self, register, data):
        self.writes.append((register, data))


def test_the_bytes_of_lighting_and_darkening():
    tap = Tap(Wb9900mModel())
    driver = Wb9900mDriver(tap)
    settings = {
        "current_level": 30,
        "scan_count": 12,
        "pwm_clock": "4_mhz",
        "line_change_time": "8_cycles",
        "seg_ghost_removal": "medium",
        "grid_ghost_removal": "weak",
    }
    frame = np.arange(192, dtype=np.uint8)
    driver.show(frame, settings)
    picture = "10 " + bytes(range(192)).hex(" ")
    assert tap.writes == ["00 51", "00 01", "01 b1 da 3c", picture, "03 3d"]
    tap.writes.clear()
    driver.show(DARK, settings)
    assert tap.writes == ["00 51", "00 01", "01 b1 da 3c", "00 00"]


@pytest.mark.parametrize(
    ("changed", "writes"),
    [
        ([0], ["10 09"]),
        ([191], ["cf 09"]),
        ([16, 17], ["20 09 09"]),
        ([0, 3], ["10 09 01 01 09"]),
        ([0, 33], ["10 09 " + "01 " * 32 + "09"]),
        ([0, 34], ["10 09", "32 09"]),
        ([0, 2, 100, 103], ["10 09 01 09", "74 09 01 01 09"]),
    ],
)
def test_only_changed_spans_are_sent(changed, writes):
    tap = Tap(Wb9900mModel())
    driver = Wb9900mDriver(tap)
    frame = DARK + 1
    driver.show(frame, defaults("wb9900m"))
    tap.writes.clear()
    frame[changed] = 9
    driver.show(frame, defaults("wb9900m"))
    assert tap.writes == writes


def test_no_change_costs_more_than_one_burst_and_one_pixel_costs_three_bytes():
    bench, random = Bench("wb9900m"), np.random.default_rng(1)
    bench.show(frame := noise("wb9900m"))
    for share in np.linspace(0.05, 1, 40):
        frame[random.random(192) < share] += 1
        assert bench.show(frame) <= 194
        bench.assert_shows(frame)
    frame[77] += 1
    assert bench.show(frame) == 3


def test_it_is_shut_down_while_nothing_scanned_is_lit():
    bench = Bench("wb9900m")
    frame = DARK.copy()
    frame[32] = 255
    bench.show(frame, scan_count=3)
    assert bench.model.enabled
    bench.show(frame, scan_count=2)
    assert bench.model.current_ma == 0.002
    assert bench.show(frame, scan_count=2) == 0


def test_waking_does_not_count_on_settings_made_before_a_brown_out():
    bench = Bench("wb9900m")
    bench.show(DARK)
    bench.model.brown_out()
    bench.show(frame := noise("wb9900m"))
    bench.assert_shows(frame)


@pytest.mark.parametrize("lit", [0, 1])
def test_verify_writes_nothing_to_a_chip_that_is_right(lit):
    tap = Tap(Wb9900mModel())
    driver = Wb9900mDriver(tap)
    driver.show(DARK + lit, defaults("wb9900m"))
    tap.writes.clear()
    driver.show(DARK + lit, defaults("wb9900m"), verify=True)
    assert tap.writes == []


@pytest.mark.parametrize(
    "damage", [b"\x55\x00", b"\x03\x3f", b"\x03\x00", b"\x01\x04", b"\x00\x51", b"\0\0"]
)
def test_verify_mends_a_register_that_something_else_wrote(damage):
    bench = Bench("wb9900m")
    bench.show(frame := noise("wb9900m"))
    bench.model.write(damage)
    bench.show(frame, verify=True)
    bench.assert_shows(frame)


def test_a_picture_left_in_a_shut_down_chip_never_shows():
    bench = Bench("wb9900m")
    bench.show(DARK + 255, current_level=31)
    bench.model.write(b"\x00\x00")
    bench.model.reads_while_shut_down = 0
    peaks = []
    bench.model.observer = lambda: peaks.append(bench.model.shown.max())
    bench.reopen()
    bench.show(DARK + 1)
    assert max(peaks) == 1


@pytest.mark.parametrize("reopened", [False, True])
def test_what_lies_outside_the_scan_never_shows_when_it_grows(reopened):
    bench = Bench("wb9900m")
    bench.show(DARK + 1, scan_count=2)
    bench.model.write(b"\x30" + b"\xff" * 160)
    peaks = []
    bench.model.observer = lambda: peaks.append(bench.model.shown.max())
    if reopened:
        bench.reopen()
    bench.show(DARK + 1, verify=not reopened)
    assert set(peaks) == {1}
    bench.assert_shows(DARK + 1)


@pytest.mark.parametrize("silence", [0x00, 0xFF])
def test_a_chip_that_is_silent_while_shut_down_works_too(silence):
    bench = Bench("wb9900m")
    bench.model.reads_while_shut_down = silence
    bench.reopen()
    assert not bench.model.enabled
    for frame in (DARK, noise("wb9900m"), DARK):
        bench.show(frame)
        bench.model.brown_out()
        bench.show(frame, verify=True)
        bench.assert_shows(frame)


def test_the_id_check_only_reads_and_bears_one_failure():
    tap = Tap(model := Wb9900mModel())
    model.faults.fail()
    Wb9900mDriver(tap).identify()
    assert (tap.writes, model.transfers) == ([], 1)


@pytest.mark.parametrize(
    ("answer", "writes"),
    [
        (lambda register: register, []),
        (lambda _: 0x42, []),
        (lambda register: 0x42 * (register == 0), []),
        (lambda _: 0x00, [(0, b"\x51"), (0, b"\x00")]),
        (lambda _: 0xFF, [(0, b"\x51"), (0, b"\xff")]),
    ],
    ids=["port expander", "other id", "register 0 in use", "zeros", "blank eeprom"],
)
def test_a_stranger_is_refused_and_left_as_it_was(answer, writes):
    stranger = Registers(answer)
    with pytest.raises(DeviceError, match="wrong_chip"):
        Wb9900mDriver(stranger).identify()
    assert stranger.writes == writes


def test_a_stranger_that_takes_the_chips_place_gets_no_frame():
    stranger = Registers(lambda _: 0x42)
    with pytest.raises(DeviceError, match="wrong_chip"):
        Wb9900mDriver(stranger).show(DARK + 1, defaults("wb9900m"))
    assert stranger.writes == []
