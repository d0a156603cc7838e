"""What a real host does that a first user must not be the one to find."""

import random

import numpy as np
import pytest

from custom_components.led_drivers.lib.sim import C7600Model
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.helpers import issue_registry as ir
from tests.fake_linux import GpioChip, I2cAdapter, SpiController
from tests.rig import RED, error_in

SPI = {"device": "/dev/spidev0.0", "pixel_count": 30}
GPIO = {"device": "/dev/gpiochip0"}
CURE = "core_freq=250", "core_freq=500", "core_freq_min=500"


def issues(hass):
    return [issue.translation_key for issue in ir.async_get(hass).issues.values()]


def test_the_form_and_the_errors_give_the_core_clock(words):
    for text in (
        words["config"]["step"]["c7600"]["description"],
        words["config"]["error"]["spi_not_enabled"],
        words["issues"]["spi_too_slow"]["description"],
    ):
        assert all(line in text for line in CURE)


@pytest.mark.parametrize("effect", ["off", "rainbow"])
@pytest.mark.parametrize(
    ("slowdown", "delay", "encoding"),
    [(1.6, 0.0002, "compact"), (2.5, 0.005, "compact"), (1.5, 0.0002, "byte_aligned")],
)
async def test_a_slow_clock_is_an_issue_until_it_is_mended(
    bench, hass, linux, slowdown, delay, encoding, effect
):
    strip = await bench.add("c7600", {"spi_encoding": encoding}, **SPI)
    await strip.on(effect=effect)
    await bench.advance(30, step=2.5)
    linux.spi.slowdown, linux.spi.delay = slowdown, lambda: delay
    await bench.advance(25, step=2.5)
    assert issues(hass) == ["spi_too_slow"]
    assert strip.state().state == "on"
    linux.spi.slowdown = 1
    await bench.advance(25, step=2.5)
    assert issues(hass) == []


@pytest.mark.parametrize(
    "delay",
    [
        lambda _: 0.005,
        lambda chance: chance.uniform(0, 0.03),
        lambda chance: 0.005 * chance.randint(1, 4),
        lambda chance: chance.expovariate(100),
    ],
    ids=["gil", "scheduler", "several_threads", "long_tail"],
)
async def test_a_busy_host_raises_no_issue(bench, hass, linux, delay):
    chance = random.Random(1)
    linux.spi.delay = lambda: delay(chance)
    strip = await bench.add("c7600", **SPI)
    await strip.on(rgb_color=RED)
    for _ in range(120):
        await bench.advance(5)
        assert issues(hass) == []
    assert linux.spi.model.shown.tolist() == [RED] * 30


async def test_a_sound_clock_costs_no_extra_transfer(bench, linux):
    await bench.add("c7600", **SPI)
    before = linux.spi.model.transfers
    await bench.advance(20, step=5)
    assert linux.spi.model.transfers - before == 4


@pytest.mark.parametrize("hidden", [False, True])
@pytest.mark.parametrize(("bus", "address"), [(1, "7e215080"), (4, "7e204800")])
async def test_black_stays_black_on_a_bus_without_dma(
    bench, linux, bus, address, hidden
):
    linux.sysfs_hidden = hidden
    linux.system_files["/proc/device-tree/compatible"] = b"raspberrypi\0brcm,bcm2711\0"
    spi = linux.add(f"/dev/spidev{bus}.0", SpiController())
    spi.tree_node = f"soc/spi@{address}/spidev@0"
    await bench.add("c7600", **SPI | {"device": f"/dev/spidev{bus}.0"})
    # The controller idles for a clock after each byte, at the last level.
    bits = np.unpackbits(np.frombuffer(spi.last_transfer, np.uint8)).reshape(-1, 8)
    line = "".join(map(str, np.hstack([bits, bits[:, -1:]]).ravel()))
    highs = [len(pulse) * 1e9 / spi.hertz for pulse in line.split("0") if pulse]
    assert len(highs) == 30 * 24
    assert 240 <= min(highs) <= max(highs) <= 360


@pytest.mark.parametrize("order", [(1, 22), (22, 1), (30, 1)])
async def test_a_mux_channel_is_refused_together_with_its_parent(bench, linux, order):
    linux.add("/dev/i2c-22", I2cAdapter(place="fe804000.i2c/i2c-1"))
    linux.add("/dev/i2c-30", I2cAdapter(place="fe804000.i2c/i2c-1/i2c-23"))
    first, second = (f"/dev/i2c-{number}" for number in order)
    await bench.add("wb9900m", device=first)
    step = await bench.form("wb9900m", device=second)
    assert error_in(step) == "mux_parent"
    assert step["description_placeholders"]["parent"] == "/dev/i2c-1"
    assert second not in linux.opened


async def test_two_channels_of_a_mux_work_apart(bench, linux):
    paths = "/dev/i2c-22", "/dev/i2c-23"
    buses = [linux.add(path, I2cAdapter(place="fe804000.i2c/i2c-1")) for path in paths]
    rigs = [await bench.add("wb9900m", name=path[-2:], device=path) for path in paths]
    await rigs[1].on()
    assert [bus.model.shown.max() for bus in buses] == [0, 255]


@pytest.mark.parametrize(
    ("line", "bus", "files"),
    [
        (2, "I2C1", {}),
        (10, "SPI0", {}),
        (7, "SPI0", {}),
        (0, "I2C0", {"/sys/bus/i2c/devices/i2c-0": b""}),
        (20, "SPI1", {"/sys/class/spi_master/spi1": b""}),
        (14, "UART", {"/sys/class/tty/ttyS0": b""}),
        (
            15,
            "UART",
            {
                "/proc/device-tree/aliases/serial0": b"/soc/serial@7e201000\0",
                "/proc/device-tree/soc/serial@7e201000/status": b"okay\0",
            },
        ),
    ],
)
async def test_a_line_of_an_enabled_bus_is_refused(bench, linux, line, bus, files):
    linux.system_files |= files
    model = linux.gpio.wire(line, 22)
    step = await bench.form("c8620", **GPIO, clock_line=line, data_line=22)
    assert error_in(step) == "line_in_bus"
    assert step["description_placeholders"] == {"line": str(line), "bus": bus}
    assert model not in linux.models


async def test_such_a_line_is_free_while_its_bus_is_off_and_the_entry_stays(
    bench, linux
):
    i2c, model = linux.remove("/dev/i2c-1"), linux.gpio.wire(2, 14)
    matrix = await bench.add("c8620", **GPIO, clock_line=2, data_line=14)
    linux.add("/dev/i2c-1", i2c)
    await matrix.restart()
    await matrix.on()
    assert model.shown.all()


async def test_other_boards_have_other_lines(bench, linux):
    model = linux.add("/dev/gpiochip1", GpioChip("gpio3")).wire(2, 3)
    rig = await bench.add("c8620", device="/dev/gpiochip1", clock_line=2, data_line=3)
    await rig.on()
    assert model.shown.all()


async def test_pulses_keep_their_length_on_a_pi_5(bench, linux):
    chip = linux.add("/dev/gpiochip4", GpioChip("pinctrl-rp1"))
    await (await bench.add("c8620", device="/dev/gpiochip4")).on()
    assert (chip.model.shown.min(), chip.model.violations) == (255, 0)


async def test_settings_outlast_a_reset_that_is_global(matrix):
    matrix.chip.reset_is_global = True
    await matrix.set("number.current_level", 3)
    assert matrix.chip.settings["current_level"] == 3
    await matrix.on()
    assert matrix.shown.all()
    assert (
        matrix.chip.settings["current_level"],
        matrix.chip.settings["scan_count"],
    ) == (3, 12)


async def test_a_long_read_that_times_out_is_done_in_blocks(bench, linux):
    linux.i2c.read_times_out_past = 61
    matrix = await bench.add("wb9900m", device="/dev/i2c-1")
    await matrix.on()
    lengths, model = [], linux.i2c.model
    model.observer = lambda: lengths.append(model.wire_bytes)
    await bench.advance(5)
    # Six blocks of the picture are read, and nothing has to be written again.
    assert np.diff(lengths).tolist() == [3 + 32] * 6
    assert matrix.state().state == "on"


async def test_disabling_an_entry_that_was_retrying_ends_its_issue(bench, hass, linux):
    strip = await bench.add("c7600", **SPI)
    linux.spi.denied = True
    await strip.reload()
    assert strip.entry.state is ConfigEntryState.SETUP_RETRY
    assert issues(hass) == ["no_permission"]
    await hass.config_entries.async_set_disabled_by(
        strip.entry.entry_id, ConfigEntryDisabler.USER
    )
    assert issues(hass) == []


@pytest.mark.parametrize(
    ("encoding", "count"), [("compact", 444), ("byte_aligned", 160)]
)
async def test_the_line_rests_for_300_us_between_frames(bench, linux, encoding, count):
    linux.spi.model, linux.spi.delay = C7600Model(count), lambda: 0
    fields = SPI | {"pixel_count": count}
    strip = await bench.add("c7600", {"spi_encoding": encoding}, **fields)
    await strip.on(rgb_color=RED)
    await strip.off()
    (_, ended), (began, _) = linux.spi.times[-2:]
    zeros = len(linux.spi.last_transfer) - len(linux.spi.last_transfer.strip(b"\0"))
    assert began - ended + zeros * 8 / linux.spi.hertz >= 300e-6
