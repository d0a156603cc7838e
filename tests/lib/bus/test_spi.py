import numpy as np
import pytest

from custom_components.led_drivers.lib.errors import HostSetupError, InputError
from custom_components.led_drivers.lib.hardware import Connection, open_driver
from custom_components.led_drivers.lib.sim import C7600Model


def open_strip(count, encoding="auto"):
    return open_driver(
        Connection(
            chip="c7600",
            device="/dev/spidev0.0",
            pixel_count=count,
            spi_encoding=encoding,
        )
    )


@pytest.mark.parametrize("encoding", ["compact", "byte_aligned"])
@pytest.mark.parametrize("core_mhz", [200, 250, 400, 500])
def test_pulses_are_in_tolerance_at_each_pis_rounded_clock(linux, core_mhz, encoding):
    linux.spi.core_hertz = core_mhz * 1_000_000
    linux.spi.model = C7600Model(86)
    frame = np.arange(258).astype(np.uint8)
    open_strip(86, encoding).show(frame, {})
    assert linux.spi.model.shown.ravel().tolist() == frame.tolist()

    # Measured again here, without the model.
    wave = "".join(f"{byte:08b}" for byte in linux.spi.last_transfer)
    clock_ns = 1e9 / linux.spi.hertz
    pulses = wave.strip("0").replace("01", "0 1").split()[:-1]
    zero, one = sorted({(p.count("1"), p.count("0")) for p in pulses})
    assert np.multiply(zero, clock_ns) == pytest.approx([300, 600], rel=0.2)
    assert np.multiply(one, clock_ns) == pytest.approx([600, 300], rel=0.2)
    assert wave.index("1") * clock_ns > 80_000
    assert wave[::-1].index("1") * clock_ns > 80_000


def test_one_pixel_is_long_enough_for_dma(linux):
    open_strip(1).show(np.ones(3, np.uint8), {})
    assert len(linux.spi.last_transfer) >= 96


@pytest.mark.parametrize("hidden", [False, True])
@pytest.mark.parametrize(("pi_5", "hertz"), [(False, 3_340_000), (True, 9_100_000)])
def test_auto_is_byte_aligned_on_a_pi_5_alone(linux, pi_5, hertz, hidden):
    if pi_5:
        linux.spi.become_pi_5()
    if hidden:
        linux.sysfs_hidden = True
        chip = b"brcm,bcm2712\0" if pi_5 else b"brcm,bcm2711\0"
        linux.system_files["/proc/device-tree/compatible"] = b"raspberrypi\0" + chip
    open_strip(30).close()
    assert linux.spi.options[4] == hertz
    assert linux.still_open == []


@pytest.mark.parametrize(
    ("encoding", "most"), [("compact", 444), ("byte_aligned", 160)]
)
def test_the_default_buffer_is_used_to_its_last_pixel(linux, encoding, most):
    with pytest.raises(HostSetupError, match="spi_buffer_too_small") as caught:
        open_strip(most + 1, encoding)
    assert caught.value.placeholders["setting"] == "spidev.bufsiz=65536"
    assert linux.still_open == []
    open_strip(most, encoding).show(np.ones(3 * most, np.uint8), {})
    assert linux.spi.model.transfers == 1


def test_a_hidden_buffer_size_is_found_out_on_opening(linux):
    linux.sysfs_hidden = True
    with pytest.raises(HostSetupError, match="spi_buffer_too_small"):
        open_strip(445)
    assert not linux.still_open


@pytest.mark.parametrize(
    ("encoding", "most"), [("compact", 7270), ("byte_aligned", 2719)]
)
def test_a_strip_ends_where_dma_does(linux, encoding, most):
    # No buffer setting would help, so none is suggested.
    with pytest.raises(InputError, match="strip_too_long") as caught:
        open_strip(most + 1, encoding)
    assert caught.value.placeholders["limit"] == str(most)
    linux.bufsiz = 65536
    open_strip(most, encoding).show(np.ones(3 * most, np.uint8), {})
    assert 65532 - 24 < len(linux.spi.last_transfer) <= 65532
