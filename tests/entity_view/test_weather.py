"""`style: forecast` shows the coming weather. The clock starts on a Sunday."""

from datetime import timedelta

import numpy as np

from homeassistant.util import dt as dt_util
from tests.house import add, look_of
from tests.rig import refused

from .coming import Sky, days, hours
from .samples import drawn

RAIN = [0, 26, 255]


async def forecast(rig, **fields):
    await rig.show("show_entity", source="weather.sky", style="forecast", **fields)
    await rig.bench.settle()


def wet(strip):
    return [index for index, pixel in enumerate(strip.pixels) if pixel == RAIN]


async def test_8x8_says_whether_and_when_it_will_rain(bench, hass):
    small = await bench.add("c8620")
    sky = await add(hass, "weather", Sky(hourly=hours([9] * 24)))
    await forecast(small)
    dry = drawn(small, 8).split()
    assert dry[5:] == ["........", "........", "########"]
    sky.forecasts["hourly"] = hours([9] * 24, [0, 0, 0, 1, 6, 1])
    await sky.async_update_listeners(None)
    await bench.advance(0.5)
    rainy = drawn(small, 8).split()
    assert rainy[5:] == ["........", "...###..", "########"]
    assert rainy[:5] != dry[:5]


async def test_16x12_has_a_line_of_temperature_over_the_rain(matrix, hass):
    degrees = [5] * 4 + [10] * 4 + [15] * 6
    await add(hass, "weather", Sky(hourly=hours(degrees, [0, 1, 1])))
    await forecast(matrix)
    assert drawn(matrix, 16).split()[6:] == [
        "........######..",
        "....####........",
        "####............",
        "................",
        ".##.............",
        "##############..",
    ]


async def test_it_follows_the_state_and_the_clock_and_runs_out(strip, hass):
    # As most services do, it begins with the next hour.
    sky = await add(hass, "weather", Sky(hourly=hours([9] * 5, [0, 0, 2])[1:]))
    await forecast(strip)
    assert (wet(strip), strip.shown.any(axis=1).sum()) == ([2], 5)
    sky.forecasts["hourly"] = hours([9] * 5, [0, 0, 0, 2])
    for degrees in range(5):
        sky.native_temperature = degrees
        sky.async_write_ha_state()
        await strip.advance(15)
    assert (wet(strip), sky.asked) == ([3], 2)
    await strip.advance(3600)
    assert wet(strip) == [2]
    await strip.advance(4 * 3600)
    assert strip.shown.any(axis=1).tolist() == [0, 0, 1, 1, 0, 0, 1, 1, 0, 0]


async def test_it_follows_an_entity_that_was_loaded_again(strip, hass):
    sky = await add(hass, "weather", Sky(hourly=hours([9] * 5)))
    await forecast(strip)
    await sky.async_remove()
    sky = await add(hass, "weather", Sky(hourly=hours([9] * 5)))
    await strip.advance(1)
    sky.forecasts["hourly"] = hours([9] * 5, [2])
    await sky.async_update_listeners(None)
    await strip.advance(0.5)
    assert wet(strip) == [0]


async def test_days_show_their_high_and_low(bench, hass):
    digits = await bench.add("c8620", {"wiring": "seven_segment"}, rows=4)
    week = days(("sunny", 12.4, -0.3), ("rainy", 8, -11))
    morning = dt_util.start_of_local_day() + timedelta(hours=6)
    halves = [
        {
            "datetime": (morning + timedelta(hours=12 * index)).isoformat(),
            "is_daytime": not index % 2,
            "native_temperature": degrees,
        }
        for index, degrees in enumerate((12, 0, 8, -11))
    ]
    texts = "Sun", "H 12", "L  0", "Mon", "H  8", "L-11"
    wanted = [await look_of(digits, text) for text in texts]
    for forecasts, fields in [
        ({"daily": week}, {}),
        ({"daily": week, "hourly": hours([9] * 48)}, {"hours": 72}),
        ({"twice_daily": halves}, {}),
    ]:
        sky = await add(hass, "weather", Sky(**forecasts))
        await digits.off()
        await forecast(digits, **fields)
        seen = []
        for _ in texts:
            seen.append(digits.pixels)
            await bench.advance(2.6)
        assert seen == wanted
        await sky.async_remove()


async def test_days_take_turns_on_a_matrix(matrix, hass):
    await add(hass, "weather", Sky(daily=days(("sunny", 12, 5), ("rainy", -12, -18))))
    await forecast(matrix)
    first = matrix.shown
    await matrix.advance(2.6)
    # Even the widest pair of temperatures fits: -12 and -18.
    numbers = matrix.shown.reshape(12, 16)[6:].max(axis=0)
    assert numbers[0] > numbers[-1] > 0
    assert not numbers[7:9].any()
    await matrix.advance(2.6)
    assert np.array_equal(matrix.shown, first)


async def test_weather_with_no_forecast_is_an_error(strip, hass):
    await add(hass, "weather", Sky())
    with refused("no_weather_forecast"):
        await forecast(strip)
