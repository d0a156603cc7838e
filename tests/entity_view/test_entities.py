"""`show_entity` keeps a light up to date with its source."""

import pytest

from homeassistant.components import weather
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er
from tests.house import (
    OUTSIDE,
    Door,
    Player,
    Poster,
    add,
    add_panel,
    add_timer,
    art,
    lit,
    look_of,
    timer,
)
from tests.rig import BLACK, BLUE, GREEN, RED, WHITE, refused

from .samples import reads

PERCENT = {"unit_of_measurement": "%"}
CONDITIONS = [
    value
    for name, value in vars(weather).items()
    if name.startswith("ATTR_CONDITION_")
    and isinstance(value, str)
    and name != "ATTR_CONDITION_CLASS"
]


async def bind(rig, source, **fields):
    await rig.show("show_entity", source=source, **fields)


def register(hass, name="outside"):
    return er.async_get(hass).async_get_or_create(
        "sensor", "sensor", name, suggested_object_id=name
    )


async def test_values_read_as_home_assistant_shows_them(bench, put):
    wide = await add_panel(bench, 48)
    for source, state, attributes, fields, text in [
        ("sensor.a", "21.50", OUTSIDE, {}, "21.50°C"),
        ("sensor.a", "21.333333333", OUTSIDE, {}, "21.33°C"),
        ("sensor.a", "100.0001", PERCENT, {}, "100%"),
        ("sensor.a", "0.00420001", PERCENT, {}, "0.0042%"),
        ("sensor.a", "26.1201", {}, {}, "26.1201"),
        ("sensor.a", "-0.04", OUTSIDE, {"decimals": 1}, "0.0°C"),
        ("sensor.a", "unknown", OUTSIDE, {}, "--"),
        ("sensor.a", "unavailable", OUTSIDE, {}, "--"),
        ("sensor.a", "nan", {}, {}, "nan"),
        ("input_number.a", "50.0", {"step": 1.0, **PERCENT}, {}, "50%"),
        ("input_text.a", "007", {}, {}, "007"),
        ("input_text.a", "{{ 1 }}", {}, {}, "{{ 1 }}"),
        ("binary_sensor.a", "off", {"device_class": "door"}, {}, "Closed"),
        ("person.a", "not_home", {}, {}, "Away"),
        ("made_up.a", "so_so", {}, {}, "so_so"),
        ("button.a", "2026-03-01T12:00:00+00:00", {}, {}, "04:00"),
        ("weather.a", "fog", {"temperature": 3.0, "temperature_unit": "°F"}, {}, "3°F"),
        ("climate.a", "heat", {"humidity": 40}, {"attribute": "humidity"}, "40%"),
        (
            "climate.a",
            "heat",
            {"hvac_action": "idle"},
            {"attribute": "hvac_action"},
            "Idle",
        ),
        ("climate.a", "heat", {"modes": ["a", 1]}, {"attribute": "modes"}, "a, 1"),
        ("climate.a", "heat", {}, {"attribute": "humidity"}, "--"),
    ]:
        await put(source, state, **attributes)
        await bind(wide, source, icon="none", **fields)
        assert await reads(wide, text), text


@pytest.mark.parametrize(("language", "text"), [("de", "Aus"), ("zh-Hans", "Off")])
async def test_state_is_translated_if_the_font_can_show_it(
    wide, hass, put, language, text
):
    hass.config.language = language
    await put("switch.a", "off")
    await bind(wide, "switch.a", icon="none")
    assert wide.pixels == await look_of(wide, text)


async def test_the_font_is_the_lights_but_not_its_texts_colors(wide, put):
    await put("sensor.a", "7")
    await wide.show("show_text", text="Hi", coloring="rainbow")
    await bind(wide, "sensor.a", icon="none", font="small")
    assert wide.pixels == await look_of(wide, "7", font="small")
    assert wide.value("text.text") == "Hi"


async def test_follows_with_no_polling_saving_or_state(
    wide, bench, put, hass_storage, disk
):
    await put("sensor.outside", "20", **OUTSIDE)
    await bind(wide, "sensor.outside", icon="none")
    assert wide.attribute("effect") == "entity"
    await wide.advance(2)
    hass_storage.clear()
    disk.written.clear()
    changed = bench.state_changes()
    await put("sensor.outside", "21", **OUTSIDE)
    await wide.advance(2)
    assert (changed, hass_storage, disk.written) == (["sensor.outside"], {}, [])
    assert wide.pixels == await look_of(wide, "21°C")

    await wide.show("show_text", text="Hi")
    await put("sensor.outside", "22", **OUTSIDE)
    assert wide.pixels == await look_of(wide, "Hi")
    await wide.on(effect="entity")
    assert wide.pixels == await look_of(wide, "22°C")


async def test_binding_outlasts_restarts_and_renames(wide, hass, put):
    registry, entry = er.async_get(hass), register(hass)
    await put("sensor.outside", "20.26", **OUTSIDE)
    await bind(wide, "sensor.outside", icon="none")
    registry.async_update_entity_options(
        entry.entity_id, "sensor", {"display_precision": 1}
    )
    await wide.advance(0.5)
    assert wide.pixels == await look_of(wide, "20.3°C")

    registry.async_update_entity("sensor.outside", new_entity_id="sensor.garden")
    await put("sensor.garden", "5", **OUTSIDE)
    await put("sensor.outside", "99", **OUTSIDE)
    assert await reads(wide, "5.0°C")

    await wide.restart(
        lambda: registry.async_update_entity(
            "sensor.garden", new_entity_id="sensor.yard"
        )
    )
    assert wide.pixels == await look_of(wide, "--")
    await put("sensor.yard", "6", **OUTSIDE)
    assert await reads(wide, "6.0°C")


async def test_a_scene_brings_back_its_binding(home, put):
    await put("sensor.a", "30", **PERCENT)
    await put("sensor.b", "80", **PERCENT)
    await bind(home.shelf, "sensor.a")
    await home.snapshot("first", home.shelf.light)
    await bind(home.shelf, "sensor.b")
    await home.restore("first")
    await put("sensor.a", "40", **PERCENT)
    assert lit(home.shelf) == 4


async def test_gauges(strip, put):
    battery = {"device_class": "battery", **PERCENT}
    fahrenheit = {**OUTSIDE, "unit_of_measurement": "°F"}
    for state, attributes, fields, pixels, color in [
        ("50", PERCENT, {}, 5, WHITE),
        ("250", PERCENT, {}, 10, WHITE),
        ("3", {"min": 1, "max": 11}, {}, 2, WHITE),
        ("150", {}, {"min": 100}, 5, WHITE),
        ("-50", {}, {"max": "0 dB"}, 5, WHITE),
        ("100", battery, {}, 10, GREEN),
        ("40", OUTSIDE, {}, 10, RED),
        ("68", fahrenheit, {}, 6, GREEN),
        ("5", {"device_class": "power", "unit_of_measurement": "kW"}, {}, 10, RED),
        ("40", OUTSIDE, {"max": 90, "color": "blue"}, 5, BLUE),
    ]:
        await put("sensor.a", state, **attributes)
        await bind(strip, "sensor.a", **fields)
        assert strip.pixels == [color] * pixels + [BLACK] * (10 - pixels), attributes
    await put("sensor.a", "unavailable")
    assert strip.shown.any(axis=1).tolist() == [0, 0, 1, 1, 0, 0, 1, 1, 0, 0]


async def test_a_strip_is_on_or_off_with_anything_else(strip, put):
    await put("cover.garage", "open")
    await bind(strip, "cover.garage", color="red")
    assert strip.pixels == [RED] * 10
    await put("cover.garage", "closed")
    assert (strip.peak, strip.state().state) == (0, "on")
    await strip.off()
    await put("cover.garage", "open")
    assert strip.peak == 0
    await strip.on()
    assert (lit(strip), strip.attribute("effect")) == (10, "entity")

    await put("cover.garage", "closed")
    await strip.on(brightness=200)
    assert (lit(strip), strip.attribute("effect")) == (0, "entity")
    await strip.on()
    assert (lit(strip), strip.attribute("effect")) == (10, "off")


async def test_a_timer_counts_down_and_pauses(wide, hass):
    await add_timer(hass, 65)
    await bind(wide, "timer.tea", icon="none")
    for seconds, text in (0, "1:05"), (1, "1:04"), (5, "0:59"):
        await wide.advance(seconds)
        assert wide.pixels == await look_of(wide, text)
    await timer(hass, "pause")
    await wide.advance(10)
    assert wide.pixels == await look_of(wide, "0:59")
    await timer(hass, "start")
    await wide.advance(60)
    assert wide.pixels == await look_of(wide, "0:00")


async def test_a_timers_bar_runs_smoothly(strip, hass):
    await add_timer(hass, 10)
    await bind(strip, "timer.tea")
    frames = strip.record()
    await strip.advance(5, step=0.1)
    light = [int(frame.sum()) for frame in frames]
    assert light == sorted(light, reverse=True)
    assert len(set(light)) >= 40
    assert strip.pixels[:6] == [pytest.approx(WHITE, abs=1)] * 5 + [BLACK]
    await timer(hass, "cancel")


async def test_new_words_are_read_from_their_beginning(wide, put):
    await put("sensor.news", "Rain is expected this afternoon")
    await bind(wide, "sensor.news", icon="none")
    await wide.advance(5, step=1)
    await put("sensor.news", "Zebra seen in the high street")
    followed = wide.shown.astype(int)
    await wide.call("notify", text="Zebra seen in the high street")
    await wide.advance(0.5)
    assert abs(wide.shown - followed).max() <= 1


async def test_digits_show_values_and_countdowns(bench, hass, put):
    digits = await bench.add("c8620", {"wiring": "seven_segment"}, rows=4)
    for state, text in (
        ("7", "7°C"),
        ("21.5", "21.5°"),
        ("-12.55", "-12.6"),
        ("-123.4", "-123"),
        ("12345", "12.3k"),
        ("unknown", "--"),
    ):
        await put("sensor.a", state, **OUTSIDE)
        await bind(digits, "sensor.a")
        assert digits.pixels == await look_of(digits, text)
    await add_timer(hass, 754)
    await bind(digits, "timer.tea")
    await digits.advance(1)
    assert digits.pixels == await look_of(digits, "12:33")
    await timer(hass, "cancel")


async def test_each_weather_has_its_own_moving_look(bench, put):
    strip, films = await bench.add("c7600", pixel_count=40, power_limit=0), set()
    for condition in CONDITIONS:
        await put("weather.home", condition)
        await strip.off()
        await bind(strip, "weather.home")
        frames = strip.record()
        await strip.advance(3, step=1)
        assert len({frame.tobytes() for frame in frames}) > 1, condition
        films.add(b"".join(frame.tobytes() for frame in frames))
    assert len(films) == len(CONDITIONS) == 15


async def test_a_player_on_a_strip_is_progress_in_the_arts_colors(strip, hass):
    player = await add(hass, "media_player", Player())
    await bind(strip, "media_player.radio")
    assert strip.peak == 0
    for track, seconds, wanted in [
        ({"picture": art(RED), "position": 29}, 1, [RED] * 3),
        ({"picture": art(BLUE), "position": 50, "state": "paused"}, 9, [BLUE] * 5),
        ({"picture": art(WHITE), "duration": None}, 1, [WHITE] * 10),
    ]:
        player.play("Song", **track)
        await strip.advance(0)
        await strip.advance(seconds)
        assert strip.pixels == wanted + [BLACK] * (10 - len(wanted))
    player.play("Song", art(BLUE, RED), position=100)
    await strip.advance(0)
    await strip.advance(1)
    assert (strip.pixels[0], strip.pixels[-1]) == (BLUE, RED)


async def test_a_player_on_a_display_is_its_title_or_art(bench, hass, wide):
    square = await add_panel(bench, 16, 16, "Square")
    player = await add(hass, "media_player", Player())
    for rig in wide, square:
        await bind(rig, "media_player.radio", icon="none")
    assert wide.pixels == await look_of(wide, "Idle")
    for title, color in ("One", RED), ("Two", GREEN):
        player.play(title, art(color))
        await bench.advance(1, step=0.5)
        assert wide.pixels == await look_of(wide, title)
        assert square.pixels == [color] * 256
    player.play("Six")
    await bench.advance(1, step=0.5)
    assert square.pixels == await look_of(square, "Six")


@pytest.mark.parametrize("action", ["show_image", "notify"])
async def test_other_actions_take_a_players_art(wide, hass, action):
    player = await add(hass, "media_player", Player())
    with refused("entity_has_no_picture"):
        await wide.call(action, image_entity="media_player.radio")
    player.play("One", art(RED))
    await wide.call(action, image_entity="media_player.radio", fit="cover")
    await wide.advance(1)
    assert wide.pixels == [RED] * 256


async def test_pictures_follow_and_are_not_fetched_for_a_dark_light(bench, hass):
    square = await add_panel(bench, 8, 8)
    poster, door = (
        await add(hass, "image", Poster(hass)),
        await add(hass, "camera", Door()),
    )
    await bind(square, "image.poster")
    for color in RED, BLUE:
        poster.hang(art(color))
        await bench.advance(1, step=0.5)
        assert square.pixels == [color] * 64
    poster.hang(b"no picture")
    await bench.advance(1, step=0.5)
    assert BLUE not in square.pixels

    await bind(square, "camera.door")
    await bench.advance(60, step=10)
    await square.off()
    door.picture = art(GREEN)
    door.async_update_token()
    door.async_write_ha_state()
    await bench.advance(1)
    assert door.fetches == 1
    await square.on()
    await bench.advance(1, step=0.5)
    assert square.pixels == [GREEN] * 64


async def test_the_caller_must_be_allowed_to_read_the_source(
    strip, put, hass_admin_user
):
    await put("sensor.secret", "50")
    hass_admin_user.mock_policy({"entities": {"entity_ids": {strip.light: True}}})
    context = Context(hass_admin_user.id)
    for action, fields in ("show_entity", {}), ("set_page", {"page": "A"}):
        with pytest.raises(Unauthorized):
            await strip.call(action, context=context, source="sensor.secret", **fields)
    assert (strip.peak, strip.attribute("options", "select.desk_page")) == (
        0,
        ["rotate"],
    )


async def test_bad_input_is_explained_and_changes_nothing(strip, put):
    await put("sensor.word", "high")
    await put("camera.door", "idle")
    await strip.on(rgb_color=RED)
    for fields, error in [
        ({"source": "sensor.typo"}, "source_not_found"),
        ({"source": "camera.door"}, "needs_matrix"),
        ({"style": "text"}, "too_small_for_text"),
        *(
            ({"style": s}, "style_unsuitable")
            for s in ("gauge", "line", "effect", "countdown")
        ),
        ({"icon": "hue:lamp"}, "unknown_icon"),
        ({"min": 5, "max": 5}, "range_empty"),
        ({"min": "low"}, "not_a_number"),
        ({"hours": 0}, "field_out_of_range"),
    ]:
        with refused(error):
            await bind(strip, **{"source": "sensor.word", **fields})
    assert (strip.pixels, strip.attribute("effect")) == ([RED] * 10, "off")


async def test_the_effect_shows_dashes_until_there_is_a_binding(wide):
    await wide.on(effect="entity")
    assert wide.pixels == await look_of(wide, "--")
