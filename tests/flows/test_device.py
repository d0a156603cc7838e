"""The forms, with the real bus classes on a faked Linux host."""

import asyncio

import pytest

from custom_components.led_drivers.const import DOMAIN
from custom_components.led_drivers.lib.sim import C7600Model
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import issue_registry as ir
from tests.fake_linux import GpioChip, I2cAdapter, Stranger
from tests.rig import RED, error_in, is_at

I2C = {"device": "/dev/i2c-1"}
SPI = {"device": "/dev/spidev0.0", "pixel_count": 30}
GPIO = {"device": "/dev/gpiochip0", "clock_line": 17, "data_line": 27}
WIRED = {"wb9900m": ("i2c", I2C), "c8620": ("gpio", GPIO), "c7600": ("spi", SPI)}

pytestmark = pytest.mark.usefixtures("linux")


@pytest.mark.parametrize("chip", WIRED)
async def test_real_bus_from_form_to_removal(bench, linux, chip):
    bus, fields = WIRED[chip]
    linux.add("/dev/i2c-10", I2cAdapter())
    model, rig = getattr(linux, bus).model, await bench.add(chip, **fields)
    await rig.on(brightness=128)
    assert is_at(model.shown, 128)
    assert set(linux.opened) == {fields["device"]}
    for _ in range(3):
        await rig.reload()
    assert len(linux.still_open) == 1
    await bench.hass.config_entries.async_remove(rig.entry.entry_id)
    assert not model.shown.any()
    assert not linux.still_open


def setting(bus, **values):
    return lambda linux: vars(getattr(linux, bus)).update(values)


@pytest.mark.parametrize(
    ("chip", "fields", "trouble", "error"),
    [
        ("wb9900m", {"device": "/dev/i2c-5"}, None, "i2c_not_enabled"),
        ("c7600", {"device": "/dev/spidev1.0"}, None, "spi_not_enabled"),
        ("c8620", {"device": "/dev/gpiochip9"}, None, "gpio_not_found"),
        ("wb9900m", {"device": "/dev/spidev0.0"}, None, "wrong_device"),
        ("wb9900m", {}, setting("i2c", denied=True), "no_permission"),
        ("c7600", {}, setting("spi", denied=True), "no_permission"),
        ("c8620", {}, setting("gpio", denied=True), "no_permission"),
        ("wb9900m", {}, setting("i2c", model=None), "no_answer"),
        ("wb9900m", {}, setting("i2c", model=Stranger()), "wrong_chip"),
        ("wb9900m", {}, setting("i2c", address_busy=True), "address_busy"),
        ("c8620", {}, setting("gpio", busy={27}), "line_busy"),
        ("c8620", {"data_line": 17}, None, "same_line"),
        ("c8620", {"data_line": 58}, None, "line_out_of_range"),
        ("c7600", {"pixel_count": 445}, None, "spi_buffer_too_small"),
        ("c7600", {"pixel_count": 3000}, None, "power_limit_too_low"),
        ("c7600", {"pixel_count": 2.5}, None, "not_whole_number"),
        ("c7600", {"name": "  "}, None, "name_missing"),
    ],
)
async def test_each_problem_has_its_own_error(
    bench, linux, words, chip, fields, trouble, error
):
    if trouble:
        trouble(linux)
    step = await bench.form(chip, **WIRED[chip][1] | fields)
    assert error_in(step) == error
    assert words["config"]["error"][error].format(**step["description_placeholders"])
    assert not linux.still_open

    answers = {"name": "Desk", **WIRED[chip][1], "device": "simulator"}
    step = await bench.hass.config_entries.flow.async_configure(
        step["flow_id"], answers
    )
    assert step["type"] == "create_entry"


async def test_the_cure_for_a_long_strip_works(bench, linux):
    linux.spi.model = C7600Model(500)
    step = await bench.form("c7600", **SPI | {"pixel_count": 500})
    assert "spidev.bufsiz=65536" in step["description_placeholders"].values()
    linux.bufsiz = 65536
    strip = await bench.add("c7600", **SPI | {"pixel_count": 500, "power_limit": 0})
    await strip.on(rgb_color=RED)
    assert linux.spi.model.shown.tolist() == [RED] * 500


async def test_a_bus_that_hangs_is_a_form_error(bench, linux):
    linux.i2c.model.faults.hang()
    flow = bench.hass.config_entries.flow
    step = await flow.async_init(DOMAIN, context={"source": "user"})
    await flow.async_configure(step["flow_id"], {"next_step_id": "wb9900m"})
    answer = asyncio.create_task(
        flow.async_configure(step["flow_id"], {"name": "A", **I2C})
    )
    await bench.endure(until=answer.done)
    linux.i2c.model.faults.release()
    assert error_in(await answer) == "bus_hung"


@pytest.mark.parametrize(
    ("chip", "again"),
    [
        ("wb9900m", {}),
        ("wb9900m", {"device": "/dev/leds"}),
        ("wb9900m", {"device": " /dev/../dev/i2c-1 "}),
        ("c7600", {"device": "/dev/spidev0.1"}),
        ("c8620", {"clock_line": 27, "data_line": 5}),
    ],
)
async def test_the_same_hardware_cannot_be_added_twice(bench, linux, chip, again):
    linux.link("/dev/leds", "/dev/i2c-1")
    await bench.add(chip, **WIRED[chip][1])
    step = await bench.form(chip, name="Again", **WIRED[chip][1] | again)
    assert (step["type"], step["reason"]) == ("abort", "already_configured")
    assert step["description_placeholders"] == {"name": "Desk"}


async def test_two_c8620s_share_a_gpio_chip(bench, linux):
    second = linux.gpio.wire(5, 6)
    await bench.add("c8620", **GPIO)
    other = await bench.add(
        "c8620", name="B", **GPIO | {"clock_line": 5, "data_line": 6}
    )
    await other.on()
    assert second.shown.all()
    assert not linux.gpio.model.shown.any()


@pytest.mark.parametrize("chip", WIRED)
async def test_several_simulators(bench, chip):
    first, second = [await bench.add(chip, name=name) for name in "AB"]
    await second.on()
    assert (first.peak, second.peak) == (0, 255)


async def test_reconfigure_keeps_entities_and_darkens_what_is_left(bench, linux):
    strip = await bench.add("c7600", **SPI)
    await strip.on(rgb_color=RED)
    step = await strip.reconfigure(name="Shelf", pixel_count=20)
    assert step["reason"] == "reconfigure_successful"
    assert linux.spi.model.shown[:, 0].tolist() == [255] * 20 + [0] * 10
    assert strip.state("light.desk").name == "Shelf"


async def test_reconfigure_may_reuse_its_own_line(bench, linux):
    matrix = await bench.add("c8620", **GPIO)
    await matrix.on()
    assert (await matrix.reconfigure(rows=4))["reason"] == "reconfigure_successful"
    assert linux.gpio.model.shown.any(axis=1).sum() == 4

    step = await matrix.reconfigure(data_line=99)
    assert error_in(step) == "line_out_of_range"
    await matrix.on(brightness=128)
    assert linux.gpio.model.shown.max() == 56


async def test_reconfigure_refuses_hardware_of_another_entry(bench):
    await bench.add("wb9900m", name="Real", **I2C)
    simulated = await bench.add("wb9900m")
    assert (await simulated.reconfigure(**I2C))["reason"] == "already_configured"


async def test_reconfigure_revives_an_entry_that_failed(bench, linux):
    matrix = await bench.add("wb9900m", **I2C)
    linux.remove("/dev/i2c-1")
    await matrix.reload()
    assert matrix.entry.state is ConfigEntryState.SETUP_RETRY
    await matrix.reconfigure(device="simulator")
    await matrix.on()
    assert matrix.peak == 255


async def test_gpio_chip_is_followed_to_its_new_number(bench, linux):
    matrix = await bench.add("c8620", **GPIO)
    await matrix.on()
    linux.remove("/dev/gpiochip0")
    await bench.advance(6)
    assert matrix.state().state == "unavailable"
    linux.gpio.model.brown_out()
    linux.add("/dev/gpiochip4", linux.gpio)
    await bench.advance(6)
    assert linux.gpio.model.shown.all()

    again = await bench.form("c8620", **GPIO | {"device": "/dev/gpiochip4"})
    assert again["reason"] == "already_configured"
    assert (await matrix.reconfigure(name="Shelf"))[
        "reason"
    ] == "reconfigure_successful"
    assert matrix.state().state == "on"


@pytest.mark.parametrize("chip", ["wb9900m", "c7600"])
async def test_device_that_vanishes_is_reopened(bench, linux, chip):
    bus, fields = WIRED[chip]
    device, rig = getattr(linux, bus), await bench.add(chip, **fields)
    await rig.on(brightness=128)
    linux.remove(fields["device"])
    await bench.advance(6)
    assert rig.state().state == "unavailable"
    device.model.brown_out()
    linux.add(fields["device"], device)
    await bench.advance(6)
    assert is_at(device.model.shown, 128)
    assert len(linux.still_open) == 1


async def test_small_buffer_at_start_is_a_repair_issue(bench, linux, words):
    linux.bufsiz, linux.spi.model = 65536, C7600Model(500)
    strip = await bench.add("c7600", **SPI | {"pixel_count": 500})
    linux.bufsiz = 4096
    await strip.reload()
    (issue,) = ir.async_get(bench.hass).issues.values()
    cure = words["issues"][issue.translation_key]["description"]
    assert "spidev.bufsiz=65536" in cure.format(
        **issue.translation_placeholders
    ).replace("\\", "")
    await bench.hass.config_entries.async_remove(strip.entry.entry_id)
    assert not ir.async_get(bench.hass).issues


async def test_spi_encoding_option_is_checked_against_the_buffer(bench, linux):
    linux.spi.model = C7600Model(200)
    strip = await bench.add("c7600", **SPI | {"pixel_count": 200})
    step = await strip.options(spi_encoding="byte_aligned")
    assert error_in(step) == "spi_buffer_too_small"
    await strip.reconfigure(pixel_count=160)
    await strip.options(spi_encoding="byte_aligned")
    before = linux.spi.model.wire_bytes
    await strip.on()
    assert linux.spi.model.wire_bytes - before == 4096


@pytest.mark.parametrize(
    ("chip", "fields", "options", "error"),
    [
        ("c7600", {}, {"matrix_width": 3}, "uneven_matrix"),
        ("wb9900m", {"columns": 2}, {"wiring": "rgb_segs"}, "too_small_for_rgb"),
        ("wb9900m", {"rows": 2}, {"wiring": "rgb_grids"}, "too_small_for_rgb"),
        ("c8620", {"columns": 7}, {"wiring": "seven_segment"}, "bad_seg_order"),
        (
            "c8620",
            {},
            {"wiring": "seven_segment", "seg_order": "aacdefg"},
            "bad_seg_order",
        ),
    ],
)
async def test_contradictory_options_are_refused(
    bench, words, chip, fields, options, error
):
    rig = await bench.add(chip, **fields)
    step = await rig.options(**options)
    assert error_in(step) == error
    assert words["options"]["error"][error].format(**step["description_placeholders"])
    assert rig.entry.options == {"decimal_mark": "auto"}


async def test_options_keep_what_is_not_changed(strip):
    await strip.options(gamma=1)
    await strip.options(reverse=True)
    await strip.on(brightness=100)
    assert strip.peak == 100


async def test_reconfigure_takes_another_gpio_chip_at_the_same_path(bench, linux):
    matrix = await bench.add("c8620", **GPIO)
    await matrix.on()
    linux.remove("/dev/gpiochip0")
    new_host = linux.add("/dev/gpiochip0", GpioChip("pinctrl-rp1"))
    new_host.denied = True
    assert error_in(await matrix.reconfigure()) == "no_permission"
    new_host.denied = False
    await matrix.reconfigure()
    assert new_host.model.shown.all()


async def test_a_name_in_an_abort_message_is_not_markup(bench):
    await bench.add("wb9900m", name="<img src=x> *A*", **I2C)
    step = await bench.form("wb9900m", **I2C)
    assert step["description_placeholders"]["name"] == r"\<img src\=x\> \*A\*"
