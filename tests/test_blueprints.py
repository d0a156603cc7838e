"""Each blueprint, loaded by Home Assistant and run against a simulated chip."""

import shutil

import numpy as np
import pytest

from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from .rig import BLACK, BLUE, RED, ROOT


@pytest.fixture
async def automate(hass, bench):
    await hass.async_add_executor_job(
        shutil.copytree, ROOT / "blueprints", hass.config.path("blueprints")
    )

    async def create(name, **inputs):
        use = {"path": f"led_drivers/{name}.yaml", "input": inputs}
        config = {"automation": {"alias": "Test", "use_blueprint": use}}
        assert await async_setup_component(hass, "automation", config)
        await bench.settle()
        assert hass.states.get("automation.test").state == "on"

    yield create
    await hass.services.async_call(
        "automation", "turn_off", {"entity_id": "all"}, blocking=True
    )


async def report(bench, entity_id, state, **attributes):
    bench.hass.states.async_set(entity_id, state, attributes)
    await bench.settle()
    await bench.advance(0.5)


@pytest.mark.parametrize(
    ("inputs", "state", "unit", "text"),
    [
        ({}, "20.6", "°C", "21°"),
        ({}, "-0.2", "°C", "0°"),
        ({"decimals": 2, "show_unit": False}, "21.5", "W", "21.50"),
        ({"prefix": "In"}, "40", "%", "In 40%"),
        ({}, "unavailable", "%", "--"),
        ({}, "rainy", None, "rainy"),
    ],
)
async def test_sensor_value(bench, matrix, automate, inputs, state, unit, text):
    twin = await bench.add("wb9900m", name="Twin")
    await automate("sensor_value", sensor="sensor.room", display=matrix.light, **inputs)
    await twin.show("show_text", text=text)
    await report(bench, "sensor.room", state, unit_of_measurement=unit)
    assert matrix.pixels == twin.pixels


async def test_sensor_value_can_leave_a_dark_display_dark(bench, matrix, automate):
    await automate(
        "sensor_value", sensor="sensor.room", display=matrix.light, only_while_on=True
    )
    await report(bench, "sensor.room", "7")
    assert matrix.peak == 0
    await matrix.on()
    await bench.settle()
    assert matrix.attribute("effect") == "entity"


async def test_sensor_value_starts_when_saved_and_overrides_nothing_later(
    bench, hass, matrix, automate
):
    await report(bench, "sensor.room", "7")
    await matrix.on(effect="clock")
    await automate("sensor_value", sensor="sensor.room", display=matrix.light)
    hass.bus.async_fire("automation_reloaded")
    await bench.advance(6, step=3)
    assert matrix.attribute("effect") == "entity"
    await matrix.on(effect="clock")
    await report(bench, "sensor.room", "8")
    hass.bus.async_fire("automation_reloaded")
    await bench.settle()
    assert matrix.attribute("effect") == "clock"


@pytest.mark.parametrize(
    ("source", "quiet", "ring"),
    [
        ("binary_sensor.door", ["on", "unavailable", "on", "off"], "on"),
        (
            "event.bell",
            ["2026-03-01T10:00:00", "unavailable", "2026-03-01T10:00:00"],
            "2026-03-01T12:34:00",
        ),
        ("event.bell", ["unknown"], "2026-03-01T12:34:00"),
    ],
)
async def test_doorbell(bench, matrix, automate, source, quiet, ring):
    await automate("doorbell", source=source, display=matrix.light)
    for state in quiet:
        await report(bench, source, state)
        assert matrix.peak == 0
    await report(bench, source, ring)
    assert matrix.peak > 0
    await bench.advance(10)
    assert matrix.peak == 0


def bar(rig):
    return int(np.count_nonzero(rig.shown[:, 1] > 100))


async def test_progress_of_a_percentage(bench, strip, automate):
    await automate("progress", source="sensor.print", display=strip.light)
    await report(bench, "sensor.print", "70")
    assert bar(strip) == 7
    await report(bench, "sensor.print", "unknown")
    assert strip.peak == 0


async def test_progress_of_a_timer(bench, hass, strip, automate):
    assert await async_setup_component(
        hass, "timer", {"timer": {"tea": {"duration": 100}}}
    )
    await automate("progress", source="timer.tea", display=strip.light)
    await strip.call("timer.start", "timer.tea")
    await bench.skip(30)
    assert bar(strip) == 7
    await strip.call("timer.pause", "timer.tea")
    await bench.skip(500)
    assert bar(strip) == 7
    await strip.call("timer.start", "timer.tea")
    await bench.skip(50)
    assert bar(strip) == 2
    await bench.skip(21)
    await bench.advance(0.5)
    assert strip.peak == 0


async def test_indicator_on_some_leds(bench, hass, strip, automate):
    await report(bench, "lock.door", "unlocked")
    await automate("indicator", source="lock.door", indicator=strip.light, leds="0")
    hass.bus.async_fire("automation_reloaded")
    await bench.settle()
    await strip.off()
    assert strip.pixels == [RED] + [BLACK] * 9
    await report(bench, "lock.door", "locked")
    assert strip.peak == 0


async def test_indicator(bench, strip, automate):
    await strip.segment("Lock", start=9, length=1)
    await automate("indicator", source="lock.door", indicator="light.desk_lock")
    await report(bench, "lock.door", "unlocked")
    assert strip.pixels == [BLACK] * 9 + [RED]
    await report(bench, "lock.door", "locked")
    assert strip.peak == 0


@pytest.mark.parametrize(("day", "rises"), [("sun", True), ("mon", False)])
async def test_sunrise_alarm(bench, hass, strip, automate, day, rises):
    await hass.config.async_set_time_zone("UTC")
    inputs = {"start": "12:35:00", "weekdays": [day]}
    await automate("sunrise_alarm", light=strip.light, **inputs)
    light = []
    for seconds in (51, 1, 600, 640, 600):
        await bench.skip(seconds)
        light.append(int(strip.shown.sum()))
    if rises:
        assert 0 < light[1] < light[2] < light[3] == light[4]
    else:
        assert not any(light)
    assert strip.value("number.effect_speed") == "50"


async def test_the_doorbell_gives_a_held_alarm_back(bench, matrix, automate):
    await automate("doorbell", source="binary_sensor.door", display=matrix.light)
    await matrix.call("notify", text="!", hold=True)
    alarm = matrix.pixels
    for state in "off", "on", "off", "on":
        await report(bench, "binary_sensor.door", state)
    assert matrix.pixels != alarm
    await bench.advance(10)
    assert matrix.pixels == alarm


async def test_progress_leaves_the_lamp_as_it_found_it(bench, hass, strip, automate):
    await strip.on(rgb_color=BLUE)
    await automate("progress", source="sensor.print", display=strip.light)
    hass.bus.async_fire("homeassistant_started")
    await strip.call("automation.trigger", "automation.test")
    for state, length in ("unknown", 0), ("70", 7), ("100", 0), ("20", 2), ("0", 0):
        await report(bench, "sensor.print", state)
        assert bar(strip) == length
        assert length or strip.pixels == [BLUE] * 10


@pytest.mark.parametrize("end", ["unknown", "100"])
async def test_progress_yields_to_a_person_until_the_next_job(
    bench, strip, automate, end
):
    await automate("progress", source="sensor.print", display=strip.light)
    await report(bench, "sensor.print", "50")
    await strip.off()
    for state in "60", end:
        await report(bench, "sensor.print", state)
        assert strip.peak == 0
    await report(bench, "sensor.print", "20")
    assert bar(strip) == 2


async def test_sunrise_alarm_keeps_a_speed_chosen_meanwhile(
    bench, hass, strip, automate
):
    await hass.config.async_set_time_zone("UTC")
    inputs = {
        "speed": "number.desk_effect_speed",
        "start": "12:35:00",
        "weekdays": ["sun"],
    }
    await automate("sunrise_alarm", light=strip.light, **inputs)
    await bench.skip(52)
    await strip.set("number.effect_speed", 90)
    await bench.skip(1300)
    assert strip.value("number.effect_speed") == "90"


async def test_an_old_sunrise_alarm_run_by_hand_leaves_the_current_alone(
    bench, hass, matrix, automate
):
    er.async_get(hass).async_update_entity(
        "number.desk_effect_speed", new_entity_id="number.tempo"
    )
    await automate(
        "sunrise_alarm", light=matrix.light, speed="number.desk_current_level"
    )
    await hass.services.async_call(
        "automation", "trigger", {"entity_id": "automation.test"}
    )
    await bench.skip(5)
    assert matrix.state("number.tempo").state == "33"
    await bench.skip(1300)
    assert matrix.state("number.tempo").state == "50"
    assert matrix.chip.settings["current_level"] == 0
