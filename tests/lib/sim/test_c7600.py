import numpy as np
import pytest

from custom_components.led_drivers.lib.sim import C7600Model, SpecificationError

HERTZ = 100_000_000
ZERO, ONE = (300, 600), (600, 300)
RESET = (0, 80_100)


def pixel(colour):
    return [ONE if bit == "1" else ZERO for bit in f"{colour:024b}"]


def wave(*pulses):
    """Return SPI bytes for pulses given as nanoseconds high and low."""
    levels = [[1] * (high // 10) + [0] * (low // 10) for high, low in pulses]
    return np.packbits([level for pulse in levels for level in pulse]).tobytes()


def test_pixels_cascade_and_the_rest_keep_their_colour():
    model = C7600Model(2)
    model.receive(
        wave(RESET, *pixel(0x010203), *pixel(0xFF0080), *pixel(9), RESET), HERTZ
    )
    assert model.shown.tolist() == [[1, 2, 3], [255, 0, 128]]
    model.receive(wave(RESET, *pixel(0), RESET), HERTZ)
    assert model.shown.tolist() == [[0, 0, 0], [255, 0, 128]]
    assert model.current_ma == pytest.approx(0.7 + 12 + 12 * 128 / 255)


def test_a_pause_latches_and_starts_again_at_the_first_pixel():
    model = C7600Model(2)
    model.receive(wave(RESET, *pixel(1), RESET, *pixel(2), RESET), HERTZ)
    assert model.shown[:, 2].tolist() == [2, 0]


def test_a_cut_transfer_latches_its_whole_pixels():
    model = C7600Model(2)
    data = wave(RESET, *pixel(1), *pixel(2), RESET)
    model.faults.cut_next_write(len(data) // 2 + 100)
    with pytest.raises(OSError, match="Input/output"):
        model.receive(data, HERTZ)
    assert model.shown[:, 2].tolist() == [1, 0]


@pytest.mark.parametrize(
    ("pulse", "bit"),
    [((240, 720), 0), ((360, 480), 0), ((480, 360), 1), ((720, 240), 1)],
)
def test_the_ends_of_the_tolerance_are_taken(pulse, bit):
    model = C7600Model(1)
    model.receive(wave(RESET, pulse, *[ZERO] * 23, RESET), HERTZ)
    assert model.shown[0, 0] == bit << 7


@pytest.mark.parametrize(
    "pulse",
    [
        (230, 650),
        (370, 600),
        (470, 360),
        (730, 300),
        (300, 730),
        (650, 230),
        (600, 370),
        (240, 480),
        (300, 40_000),
        (410, 830),  # The WS2812's usual 2.4 MHz.
    ],
)
def test_a_pulse_out_of_tolerance_raises(pulse):
    model = C7600Model(1)
    with pytest.raises(SpecificationError, match="high for"):
        model.receive(wave(RESET, pulse, *[ONE] * 23, RESET), HERTZ)
    assert model.violations == 1
    assert not model.shown.any()


@pytest.mark.parametrize(
    ("pulses", "rule"),
    [
        ([*pixel(1), RESET], "80 µs"),
        ([RESET, *pixel(1), (0, 79_000)], "80 µs"),
        ([RESET, *pixel(1)[1:], RESET], "middle of a pixel"),
        ([RESET, ONE, RESET, *pixel(1)[1:], RESET], "middle of a pixel"),
    ],
)
def test_a_missing_or_misplaced_reset_raises(pulses, rule):
    with pytest.raises(SpecificationError, match=rule):
        C7600Model(1).receive(wave(*pulses), HERTZ)
