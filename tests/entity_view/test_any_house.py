"""Whatever the house and the commands do, the lights go on following."""

from contextlib import suppress
import logging
from random import Random

import pytest

from custom_components.led_drivers.kinds.entity import STYLES
from homeassistant.exceptions import ServiceValidationError
from tests.house import add_panel, lit

DOMAINS = "sensor", "timer", "weather", "media_player", "camera", "image", "date", "x"
STATES = (
    *("on", "playing", "active", "rainy", "unknown", "unavailable", "", "inf", "-0"),
    *(
        "1e308",
        "-1e308",
        "12.5",
        "0001-01-01",
        "9999-12-31T23:59:59-12:00",
        "2026-03-02",
    ),
)
KEYS = (
    *("device_class", "unit_of_measurement", "icon", "min", "max", "step", "duration"),
    *("remaining", "finishes_at", "temperature", "media_title", "media_duration"),
    *("media_position", "media_position_updated_at", "entity_picture"),
)
VALUES = (
    *STATES,
    None,
    True,
    0,
    -5,
    1e308,
    10**400,
    [],
    {"a": 1},
    "ä" * 2000,
    "battery",
)


@pytest.mark.parametrize("seed", range(2))
async def test_no_state_or_command_breaks_a_light(bench, hass, put, caplog, seed):
    chance = Random(seed)
    strip, panel = await bench.add("c7600"), await add_panel(bench, 16, 16, "Panel")
    for _ in range(100):
        source, rig = f"{chance.choice(DOMAINS)}.a", chance.choice([strip, panel])
        attributes = {key: chance.choice(VALUES) for key in chance.sample(KEYS, 9)}
        hass.states.async_set(source, chance.choice(STATES), attributes)
        fields = {"source": source, "style": chance.choice([*STYLES, *["auto"] * 5])}
        if chance.random() < 0.2:
            fields["attribute"] = chance.choice(KEYS)
        page = {"page": chance.choice("abc")}
        action, data = chance.choice(
            [
                *[("show_entity", fields)] * 4,
                *[("set_page", page | fields | {"duration": 1, "lifetime": 20})] * 2,
                ("remove_page", page),
                ("light.turn_on", {"effect": "pages"}),
                ("light.turn_off", {}),
            ]
        )
        with suppress(ServiceValidationError):
            await rig.call(action, **data)
        await bench.advance(chance.choice([0.1, 1.1]))
    assert [each for each in caplog.records if each.levelno >= logging.ERROR] == []
    await put("sensor.last", "30", unit_of_measurement="%")
    await strip.show("show_entity", source="sensor.last")
    await put("sensor.last", "60", unit_of_measurement="%")
    assert lit(strip) == 6
