"""Other makers' pixels: our waveforms against their datasheets and the manual."""

import re

import numpy as np
import pytest

from custom_components.led_drivers.lib.errors import HostSetupError, InputError
from custom_components.led_drivers.lib.hardware import Connection, open_driver
from custom_components.led_drivers.lib.sim import C7600Model, SpecificationError
from tests.fake_linux import UsbSerial, inverted_uart
from tests.rig import ROOT

from .waveform import waveform

CORES = 200e6, 250e6, 400e6, 500e6
TYPES = "c7600", "ws2812b", "ws2811", "sk6812", "sk6812_rgbw"
# Nanoseconds: a zero's high and low, then a one's. Then the latch in µs.
EDITIONS = {
    "WS2812B": ((220, 380), (580, 1000), (580, 1000), (220, 420), 280),
    "WS2812B, early edition": ((250, 550), (700, 1000), (650, 950), (300, 600), 50),
    "WS2812B, late edition": ((220, 380), (580, 1000), (580, 1000), (580, 1000), 280),
    "WS2811": ((220, 380), (580, 1000), (580, 1000), (220, 420), 280),
    "WS2811, late edition": ((220, 380), (580, 1000), (580, 1000), (580, 1000), 280),
    "SK6812": ((150, 450), (750, 1050), (450, 750), (450, 750), 80),
    "SK6812, late edition": ((200, 400), (800, 2e4), (620, 1000), (200, 2e4), 80),
}


class Probe:
    """In a strip's place, for pulses that its model would refuse."""

    def receive(self, _data, _hertz):
        pass


def open_strip(pixel_type, count, device="/dev/spidev0.0"):
    return open_driver(
        Connection(
            chip="c7600", device=device, pixel_count=count, pixel_type=pixel_type
        )
    )


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_manual_says_what_fits_at_each_pis_clock(linux, edition):
    *limits, latch = EDITIONS[edition]
    pixel_type, verdicts = edition.split(",")[0].lower(), []
    for encoding in "compact", "byte_aligned", "uart":
        fits = np.ones(4, bool)
        for linux.spi.core_hertz in CORES:
            frame = np.array([0x40, 0, 0], np.uint8)
            levels, hertz = waveform(linux, encoding, frame, pixel_type, Probe())
            runs = re.findall("1+|0+", "".join(map(str, levels)))
            times = [round(len(run) * 1e9 / hertz, 3) for run in runs]
            fits &= [a <= t <= b for t, (a, b) in zip(times[1:5], limits, strict=True)]
            assert encoding == "uart" or min(times[0], times[-1]) > 1000 * latch
        assert fits[::2].all()
        verdicts.append("fits" if fits.all() else "highs fit")
    manual = (ROOT / "docs/protocols.md").read_text()
    row = rf"\| {edition} \|.*\| {latch} µs \| {' . '.join(verdicts)} \|\n"
    assert re.search(row, manual), verdicts


@pytest.mark.parametrize("encoding", ["compact", "byte_aligned"])
@pytest.mark.parametrize("pixel_type", TYPES[1:4])
def test_each_model_takes_every_value(linux, pixel_type, encoding):
    model = C7600Model(86, pixel_type)
    frame = np.arange(258).astype(np.uint8)
    waveform(linux, encoding, frame, pixel_type, model)
    order = [0, 1, 2] if pixel_type == "ws2811" else [1, 0, 2]
    assert model.shown.tolist() == frame.reshape(-1, 3)[:, order].tolist()


@pytest.mark.parametrize(
    ("pixel_type", "rule"), [("ws2812b", "280 µs"), ("sk6812", "then low for")]
)
def test_a_model_refuses_the_c7600s_waveform(linux, pixel_type, rule):
    levels, hertz = waveform(linux, "compact", np.ones(3, np.uint8))
    with pytest.raises(SpecificationError, match=rule):
        C7600Model(1, pixel_type).receive(np.packbits(levels), hertz)


@pytest.mark.parametrize("is_sysfs_hidden", [False, True])
@pytest.mark.parametrize(
    ("count", "bufsiz", "is_long"),
    [(1, 4096, True), (321, 4096, True), (322, 4096, False), (322, 65536, True)],
)
@pytest.mark.parametrize("pixel_type", ["ws2812b", "ws2811"])
def test_auto_gives_a_bit_its_usual_length_wherever_that_fits(
    linux, pixel_type, count, bufsiz, is_long, is_sysfs_hidden
):
    linux.bufsiz, linux.sysfs_hidden = bufsiz, is_sysfs_hidden
    for linux.spi.core_hertz in CORES:
        linux.spi.model = model = C7600Model(count, pixel_type)
        open_strip(pixel_type, count).show(np.full(3 * count, 0x5A, np.uint8), {})
        assert (model.shown == 0x5A).all()
        assert (1200 <= model.shortest_bit_ns <= 1300) == is_long


def test_rgbw_sends_white_fourth(linux):
    linux.spi.model = C7600Model(1, "sk6812_rgbw")
    open_strip("sk6812_rgbw", 1).show(np.array([0x83, 0x03, 0x04], np.uint8), {})
    pulses = bytes.fromhex("c8888888 88888888 8888888c 888888cc")
    assert linux.spi.last_transfer == bytes(48) + pulses + bytes(48)


@pytest.mark.parametrize("count", [1, 2, 3, 384])
def test_rgbw_fills_a_serial_ports_last_byte_with_zeros(linux, count):
    linux.plug(adapter := UsbSerial())
    adapter.model = Probe()
    frame = np.tile(np.array([9, 255, 7], np.uint8), count)
    open_strip("sk6812_rgbw", count, "/dev/ttyUSB0").show(frame, {})
    bits = inverted_uart(adapter.last_write)[300:-300][1::3]
    assert np.packbits(bits[: 32 * count]).tolist() == [2, 248, 0, 7] * count
    assert bits[32 * count :].tolist() == [0] * (count % 3)


@pytest.mark.parametrize("pixel_type", TYPES)
def test_the_manual_says_how_many_pixels_fit(linux, pixel_type):
    manual = (ROOT / "docs/reference/wiring.md").read_text()
    row = re.search(rf"\| `{pixel_type}` \|.* (\d+) \| (\d+) \| (\d+) \|\n", manual)
    pi_4, pi_5, usb = map(int, row.groups())
    for most in pi_4, pi_5:
        open_strip(pixel_type, most).close()
        with pytest.raises(HostSetupError, match="spi_buffer_too_small"):
            open_strip(pixel_type, most + 1)
        linux.spi.become_pi_5()
    linux.plug(UsbSerial())
    open_strip(pixel_type, usb, "/dev/ttyUSB0").close()
    with pytest.raises(InputError, match="serial_strip_too_long"):
        open_strip(pixel_type, usb + 1, "/dev/ttyUSB0")


def test_an_rgbw_strip_ends_where_dma_does(linux):
    linux.bufsiz = 65536
    open_strip("sk6812_rgbw", 4089).close()
    with pytest.raises(InputError, match="strip_too_long"):
        open_strip("sk6812_rgbw", 4090)
