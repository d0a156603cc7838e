"""A matrix's current limits, measured on the chip model after every transfer."""

from contextlib import closing
import random

import numpy as np
import pytest

from custom_components.led_drivers.lib.hardware import open_driver
from custom_components.led_drivers.runtime.config import DeviceConfig
from tests.rig import error_in, suggested

# Milliamperes for each current level, PWM cycles, and GRIDs, from the datasheets.
CHIPS = {"wb9900m": (1.5, 255, 12), "c8620": (0.75, 256, 8)}


def brightest_led_ma(chip, name):
    per_level, cycles, _ = CHIPS[name]
    settings = chip.settings
    line_change = int(settings["line_change_time"].split("_")[0])
    period = settings["scan_count"] * (cycles + line_change)
    return per_level * (9 + settings["current_level"]) * int(chip.shown.max()) / period


def watch(rig, name):
    """Return a list that collects the LED and supply currents."""
    currents, chip = [], rig.chip
    chip.observer = lambda: currents.append(
        (brightest_led_ma(chip, name), chip.current_ma)
    )
    return currents


@pytest.mark.parametrize("name", CHIPS)
@pytest.mark.parametrize(("led", "supply"), [(5, 0), (0, 40), (4, 60)])
async def test_no_transfer_passes_a_limit(bench, name, led, supply):
    rig = await bench.add(name, led_current_limit=led, power_limit=supply)
    chance, currents, rows = random.Random(3), watch(rig, name), CHIPS[name][2]
    commands = [
        lambda: rig.set("number.current_level", chance.choice([0, 9, 31])),
        lambda: rig.set("number.scan_count", chance.choice([1, 2, rows])),
        lambda: rig.set(
            "select.line_change_time", chance.choice(["4_cycles", "16_cycles"])
        ),
        lambda: rig.on(effect=chance.choice(["off", "plasma", "comet"])),
        lambda: rig.show(
            "set_pixels", pixels=[chance.choice(["####", "    ####"])], clear=True
        ),
        lambda: rig.call("light.turn_on", flash="short"),
        lambda: rig.advance(0.4, step=0.2),
    ]
    for _ in range(120):
        await chance.choice(commands)()
    for limit, measured in zip((led, supply), zip(*currents, strict=True), strict=True):
        assert not limit or 0.9 * limit < max(measured) <= limit


@pytest.mark.parametrize("name", CHIPS)
async def test_a_setting_that_failed_to_arrive_passes_no_limit_later(bench, name):
    rig = await bench.add(name, power_limit=70)
    await rig.on()
    await rig.set("number.current_level", 31)
    currents = watch(rig, name)
    rig.chip.faults.fail(times=2)
    with pytest.raises(Exception, match="simulator"):
        await rig.set("number.current_level", 0)
    await rig.advance(3, step=1)
    assert rig.chip.settings["current_level"] == 0
    assert 50 < max(supply for _, supply in currents) <= 70


async def test_the_user_sees_a_limit_acting_and_keeps_the_full_range(bench):
    rig = await bench.add("wb9900m", {"led_current_limit": 20})
    await rig.on()
    await rig.set("number.current_level", 31)
    assert (rig.peak, rig.value("binary_sensor.power_limited")) == (255, "off")
    await rig.set("number.scan_count", 1)
    # 60 mA for 86 of 259 cycles is 19.9 mA.
    assert (rig.peak, rig.value("binary_sensor.power_limited")) == (86, "on")
    assert float(rig.value("sensor.mean_led_current")) == pytest.approx(19.92)
    await rig.options(led_current_limit=0)
    assert rig.peak == 255


@pytest.mark.parametrize(("name", "watts"), [("wb9900m", 1.4), ("c8620", 0.45)])
async def test_the_suggested_limits_keep_the_package_safe(bench, name, watts):
    limits = suggested(await bench.open_form(name)) | {"device": "simulator"}
    assert limits["led_current_limit"] == 20
    rig = await bench.add(name, **limits)
    await rig.on()
    assert rig.peak == 255
    await rig.set("number.current_level", 31)
    # At 5 V, a red LED leaves 3 V to the chip.
    assert 3 * rig.chip.current_ma / 1000 < watts
    await rig.reconfigure(name="Renamed")
    assert 3 * rig.chip.current_ma / 1000 < watts


async def test_a_limit_too_low_for_any_light_is_refused(matrix):
    step = await matrix.options(power_limit=5)
    assert error_in(step) == "power_limit_too_low"
    await matrix.options(power_limit=int(step["description_placeholders"]["least"]))
    await matrix.set("number.current_level", 31)
    await matrix.on()
    assert matrix.shown.all()


@pytest.mark.parametrize(("saved", "on_the_chip"), [(2, 31), (31, 2)])
@pytest.mark.parametrize("name", CHIPS)
async def test_a_start_with_another_current_level_passes_no_limit(
    bench, linux, name, saved, on_the_chip
):
    bus, node = (linux.i2c, "i2c-1") if name == "wb9900m" else (linux.gpio, "gpiochip0")
    rig = await bench.add(name, device=f"/dev/{node}", power_limit=130)
    await rig.on()
    await rig.set("number.current_level", saved)
    currents = []

    def leave_the_chip_at_the_other_level():
        config = DeviceConfig.of(rig.entry)
        settings = config.default_settings | {"current_level": on_the_chip}
        length = bus.model.shown.size
        value = min(255, int(config.tuning(settings).budget / length))
        with closing(open_driver(config.connection)) as driver:
            driver.show(np.full(length, value, np.uint8), settings)
        bus.model.observer = lambda: currents.append(bus.model.current_ma)

    await rig.restart(leave_the_chip_at_the_other_level)
    assert bus.model.settings["current_level"] == saved
    assert 60 < max(currents) <= 130
