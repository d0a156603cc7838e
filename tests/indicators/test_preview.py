"""The preview and the supply current show indicators, and follow their entities."""

from io import BytesIO

from PIL import Image
import pytest

from homeassistant.components.image import async_get_image
from tests.rig import BLACK, RED

PREVIEW = "image.desk_preview"
ALARM = {"source": "switch.a", "rules": [{"state": "on", "color": RED, "blink": True}]}


async def preview(hass):
    return Image.open(BytesIO((await async_get_image(hass, PREVIEW)).content))


@pytest.mark.parametrize("blink", [False, True])
async def test_loose_leds_stand_under_the_digits(bench, hass, blink):
    options = {"wiring": "seven_segment", "digit_count": 4, "colon_leds": "G5S1-2"}
    panel = await bench.add("c8620", options, rows=6)
    await panel.call(
        "set_indicator", indicator="A", leds="G5S8,G6S1-2", rules=[{"blink": blink}]
    )
    await panel.advance(0.7)
    picture = await preview(hass)
    assert picture.size == (280, 144)
    looks = {14: " ", 38: ".", 255: "O"}
    rows = [
        "".join(looks[picture.getpixel((63 + 22 * seg, y))[0]] for seg in range(8))
        for y in (111, 133)
    ]
    assert rows == ["  .....O", "OO......"]


async def test_a_change_of_state_is_reported_once_it_has_shown(bench, hass, strip):
    hass.states.async_set("switch.a", "off")
    await strip.call("set_indicator", indicator="A", leds=0, **ALARM)
    await strip.advance(2)
    changes = bench.state_changes()
    for state in "on", "off", "on":
        hass.states.async_set("switch.a", state)
        await strip.advance(0.1)
    await strip.advance(3.4, step=0.2)
    assert changes.count(PREVIEW) == 1
    # A channel draws 12 mA, and an idle pixel 0.35.
    assert strip.value("sensor.estimated_supply_current") == "15.5"
    assert strip.pixels[0] == BLACK
    assert list((await preview(hass)).getpixel((16, 16))) == RED


async def test_a_running_bar_is_reported_only_at_its_end(bench, hass, strip):
    timer = {"duration": "0:00:20", "finishes_at": "2026-03-01T12:34:30+00:00"}
    hass.states.async_set("timer.tea", "active", timer)
    await strip.call(
        "set_indicator", indicator="A", leds="0-9", source="timer.tea", style="gauge"
    )
    await strip.advance(1)
    changes = bench.state_changes()
    await strip.advance(18, step=1)
    assert changes == []
    await strip.advance(4, step=1)
    assert changes.count(PREVIEW) == 1
    assert strip.value("sensor.estimated_supply_current") == "3.5"
