"""Numbers, times and gauges that could be taken for something else."""

from datetime import timedelta

import pytest

from homeassistant.util import dt as dt_util
from tests.house import add_panel, lit, look_of
from tests.rig import BLACK, WHITE

from .samples import drawn, reads


async def test_numbers_and_times_read_as_people_write_them(bench, put):
    long = await add_panel(bench, 64)
    boot = (dt_util.utcnow() - timedelta(days=3, hours=4)).isoformat()
    gusts = {"wind_gust_speed": 41, "wind_speed_unit": "km/h"}
    for source, state, attributes, attribute, text in [
        ("weather.a", "fog", {"temperature": -0.0}, None, "0°C"),
        ("sensor.a", "-0.0", {"unit_of_measurement": "°C"}, None, "0.0°C"),
        ("light.a", "on", {"brightness": 128}, "brightness", "50%"),
        ("light.a", "on", {"brightness": 1}, "brightness", "1%"),
        ("light.a", "off", {"brightness": None}, "brightness", "0%"),
        ("media_player.a", "on", {"volume_level": 0.35}, "volume_level", "35%"),
        ("weather.a", "fog", gusts, "wind_gust_speed", "41km/h"),
        ("climate.a", "auto", {"target_temp_high": 24}, "target_temp_high", "24°C"),
        ("input_datetime.a", "06:45:00", {}, None, "06:45"),
        ("time.a", "18:45:00", {}, None, "18:45"),
        ("sensor.a", boot, {"device_class": "uptime"}, None, "3d4h"),
        ("sensor.a", "2026-12", {"device_class": "date"}, None, "2026-12"),
        ("sensor.a", "2026-12", {}, None, "2026-12"),
    ]:
        await put(source, state, **attributes)
        await long.show(
            "show_entity", source=source, attribute=attribute or "", icon="none"
        )
        assert await reads(long, text), text


@pytest.mark.parametrize(
    ("state", "other", "unit"),
    [("1.799", "1.798", "€"), ("29.92", "29.93", "inHg"), ("1.799", "1.798", "EUR/L")],
)
async def test_the_digit_that_moves_shows(bench, matrix, put, state, other, unit):
    wide, seen = await add_panel(bench, name="Wide"), []
    for value in state, other:
        await put("sensor.a", value, unit_of_measurement=unit)
        await matrix.show("show_entity", "all", source="sensor.a")
        seen.append((drawn(matrix, 16), drawn(wide, 32)))
    assert all(first != second for first, second in zip(*seen, strict=True))


async def test_a_lowered_point_does_not_touch_the_unit(matrix, put):
    await put("sensor.a", "29.92", unit_of_measurement="inHg")
    await matrix.show("show_entity", source="sensor.a")
    point, gap = drawn(matrix, 16).split()[5:7]
    assert (point.count("#"), gap.count("#")) == (1, 0)


async def test_times_follow_the_12_hour_option(bench, put):
    long = await add_panel(bench, 96)
    await long.options(clock_format="12_hour")
    for source, state, text in [
        ("time.a", "18:45:00", "6:45pm"),
        ("time.a", "00:05:00", "12:05am"),
        ("button.a", "2026-02-01T21:00:00+00:00", "2026-02-01 1:00pm"),
    ]:
        await put(source, state)
        await long.show("show_entity", source=source, icon="none")
        assert await reads(long, text), text


async def test_trend_arrows_are_no_boxes(wide):
    for font in "small", "large":
        looks = [await look_of(wide, char, font=font) for char in "⇈↑↗→↘↓⇊\u0e01"]
        assert len({str(look) for look in looks}) == len(looks)
        assert await look_of(wide, "⇧", font=font) == looks[1]


async def test_a_gauge_suits_the_kind_of_pressure(strip, put):
    for state, unit, pixels in [
        ("1.2", "bar", 3),
        ("2.0", "bar", 5),
        ("29", "psi", 5),
        ("240", "kPa", 6),
        ("101", "kPa", 5),
        ("1010", "hPa", 5),
        ("40", "Pa", 4),
    ]:
        await put("sensor.a", state, device_class="pressure", unit_of_measurement=unit)
        await strip.show("show_entity", source="sensor.a")
        assert lit(strip) == pixels, (state, unit)


async def test_a_count_lights_whole_leds(strip, put):
    for source, state, fields, pixels in [
        ("counter.a", "3", {}, 3),
        ("sensor.a", "3", {"max": 8}, 4),
        ("sensor.a", "0", {"max": 8}, 0),
        ("sensor.a", "1", {}, 1),
        ("sensor.a", "99", {}, 9),
    ]:
        await put(source, state)
        await strip.show("show_entity", source=source, **fields)
        assert strip.pixels == [WHITE] * pixels + [BLACK] * (10 - pixels), state


async def test_a_corrected_finish_time_does_not_refill_the_bar(strip, put):
    start = dt_util.utcnow()

    async def finish_at(minutes):
        time = start + timedelta(minutes=minutes)
        await put("sensor.a", time.isoformat(), device_class="timestamp")

    await finish_at(90)
    await strip.show("show_entity", source="sensor.a")
    await strip.advance(60 * 60)
    await put("sensor.a", "unavailable")
    await finish_at(100)
    assert lit(strip) == 4
    await finish_at(75)
    assert lit(strip) == 2
    # The next wash is a new wait.
    await strip.advance(60 * 60)
    await finish_at(240)
    assert lit(strip) == 10


async def test_on_seven_segments_no_unit_looks_like_a_digit(bench, put):
    digits = await bench.add("c8620", {"wiring": "seven_segment"}, rows=6)
    for state, unit, kind, text in [
        ("45", "s", "duration", '45"'),
        ("1.79", "€", None, "1.79E"),
        ("50", "Hz", None, "50"),
        ("12", "m³", None, "12"),
        ("81.6", "kg", None, "81.6"),
        ("3", "¥", None, "3"),
        ("2500000000", "W", None, "2.50E9"),
        ("7", "°C", None, "7°C"),
        ("45", "%", None, "45°o"),
    ]:
        await put("sensor.a", state, unit_of_measurement=unit, device_class=kind)
        await digits.show("show_entity", source="sensor.a")
        assert digits.pixels == await look_of(digits, text), text
    await put("sensor.a", "3")
    await digits.show("show_entity", source="sensor.a", style="gauge", max=8)
    assert digits.pixels == await look_of(digits, "3")


@pytest.mark.parametrize("style", ["auto", "gauge"])
async def test_an_icon_that_was_given_shows(matrix, put, style):
    await put("sensor.a", "45", unit_of_measurement="%")
    films = set()
    for icon in "none", "mdi:recycle", "mdi:dishwasher":
        await matrix.off()
        await matrix.show("show_entity", source="sensor.a", icon=icon, style=style)
        frames = matrix.record()
        await matrix.advance(5, step=0.9)
        films.add(frozenset(each.tobytes() for each in (*frames, matrix.shown)))
    assert len(films) == 3


async def test_the_decimal_mark(bench, hass, put):
    long = await add_panel(bench, 48)
    await put("sensor.a", "21.5", unit_of_measurement="°C")
    for option, language, country, mark in [
        ("auto", "en", "US", "."),
        ("auto", "de", "DE", ","),
        ("auto", "de", "CH", "."),
        ("auto", "en", "NL", ","),
        ("point", "de", "DE", "."),
        ("comma", "en", "US", ","),
    ]:
        await hass.config.async_update(language=language, country=country)
        await bench.settle()
        if option != "auto":
            await long.options(decimal_mark=option)
        await long.show("show_entity", source="sensor.a", icon="none")
        assert await reads(long, f"21{mark}5°C"), (option, language, country)
        for fields in {"text": 3.14159}, {"template": "{{ pi }}"}:
            await long.show("show", decimals=2, **fields)
            assert await reads(long, f"3{mark}14")


async def test_an_older_device_keeps_the_point_and_a_typed_comma(wide, hass, put):
    options = {k: v for k, v in wide.entry.options.items() if k != "decimal_mark"}
    hass.config_entries.async_update_entry(wide.entry, options=options)
    await hass.config.async_update(language="de", country="DE")
    await put("sensor.a", "21.5")
    await wide.options(max_fps=30)
    await wide.show("show_entity", source="sensor.a", icon="none")
    assert await reads(wide, "21.5")
    await wide.show("show_text", text="21,54", decimals=1)
    assert await reads(wide, "21,5")
