"""What the user set comes back, and damage does no harm."""

import json
from pathlib import Path

from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.config_entries import ConfigEntryState
from tests.rig import BLUE, GREEN, RED

STORED = Path(__file__).parents[1] / "stored"


async def test_saved_within_two_seconds_though_changes_go_on(strip, disk):
    for brightness in range(1, 41):
        await strip.on(brightness=brightness)
        await strip.advance(0.25)
        if brightness >= 8:
            saved = disk.data(strip)["lights"]["main"]
            assert brightness - saved["brightness"] < 8


async def test_animation_saves_nothing(strip, disk):
    await strip.on(effect="rainbow")
    await strip.advance(2)
    disk.path(strip).unlink()
    await strip.advance(20, step=1)
    assert not disk.path(strip).exists()


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"effect": "plasma", "brightness": 99}),
        ("show_text", {"text": "Hi :bell:", "font": "small", "scroll_speed": 30}),
        ("show_text", {"text": "half an emoji \ud83d"}),
        ("show_image", {"path": "www/a.png"}),
        ("set_pixels", {"pixels": ["#.#", [9, 99, 199]]}),
        ("show_progress", {"value": 33}),
        ("show_graph", {"values": [1, None, 4], "style": "line"}),
    ],
)
async def test_everything_survives_a_restart(matrix, www, action, data):
    Image.linear_gradient("L").save(www / "a.png")
    await matrix.set("number.current_level", 9)
    await matrix.set("number.effect_intensity", 80)
    await matrix.set("select.seg_ghost_removal", "strong")
    await matrix.show(action, **data)
    wanted = matrix.pixels, matrix.chip.settings
    await matrix.restart(meanwhile=(www / "a.png").unlink)
    assert (matrix.pixels, matrix.chip.settings) == wanted
    assert matrix.peak > 0


@pytest.mark.parametrize(
    ("action", "data"),
    [("show_progress", {"value": 50}), ("show_graph", {"values": [1], "label": "A"})],
)
async def test_the_last_pixels_outlast_a_chart_and_a_restart(matrix, action, data):
    await matrix.show("set_pixels", pixels=["#.#"])
    drawn = matrix.pixels
    await matrix.show(action, **data)
    chart = matrix.pixels
    await matrix.show("show_text", text="Hi")
    await matrix.restart()
    await matrix.on(effect="drawing")
    await matrix.advance(2)
    assert matrix.pixels == chart != drawn
    await matrix.show("set_pixels", pixels=[])
    assert matrix.pixels == drawn


async def test_first_frame_is_already_right(strip):
    await strip.segment("Left", start=0, length=2)
    await strip.on(color_temp_kelvin=3000, brightness=40)
    await strip.on("light.desk_left", rgb_color=BLUE)
    wanted, attributes = strip.pixels, strip.state().attributes
    await strip.restart()
    assert (strip.pixels, strip.chip.transfers) == (wanted, 1)
    assert strip.state().attributes == attributes


async def test_sunrise_goes_on_through_a_restart(bench, freezer):
    stopped, running = [await bench.add("c7600", name=name) for name in "AB"]
    for rig in stopped, running:
        await rig.on(effect="sunrise")
    await bench.advance(200)
    await stopped.restart(meanwhile=lambda: freezer.tick(100))
    assert stopped.pixels == running.pixels


@pytest.mark.parametrize(
    ("behavior", "before", "after"),
    [
        ("previous", True, True),
        ("previous", False, False),
        ("off", True, False),
        ("on", False, True),
    ],
)
async def test_power_on_behavior(strip, behavior, before, after):
    await strip.set("select.power_on_behavior", behavior)
    await strip.on(rgb_color=GREEN)
    if not before:
        await strip.off()
    await strip.reload()
    assert bool(strip.peak) == before
    await strip.restart()
    assert strip.pixels[0] == [0, 255 * after, 0]
    await strip.reload()
    assert bool(strip.peak) == after


async def test_more_rows_get_scanned_and_fewer_never_raise_the_current(bench):
    matrix = await bench.add("wb9900m", rows=6)
    await matrix.on()
    await matrix.reconfigure(rows=10)
    assert matrix.shown.any(axis=1).sum() == 10
    await matrix.reconfigure(rows=1)
    assert matrix.chip.settings["scan_count"] == 10


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (["data"], []),
        (["data"], "text"),
        (["data"], {}),
        (["version"], 0),
        (["version"], "1"),
        (["data", "saved_at"], None),
        (["data", "settings"], {"current_level": 31}),
        (["data", "settings", "current_level"], 255),
        (["data", "settings", "current_level"], 30.5),
        (["data", "settings", "scan_count"], 0),
        (["data", "settings", "scan_count"], True),
        (["data", "settings", "pwm_clock"], "fast"),
        (["data", "lights", "main"], 7),
        (["data", "lights", "main", "brightness"], 9999),
        (["data", "lights", "main", "rgb"], [1, 2]),
        (["data", "lights", "main", "effect_time"], -1),
        (["data", "lights", "main", "contents"], []),
        (["data", "lights", "main", "contents", "text", "text"], "x" * 5000),
        (["data", "lights", "main", "contents", "image"], {"kind": "picture"}),
        (["data", "lights", "main", "contents", "image"], {"kind": "text", "text": ""}),
        (["data", "lights", "main", "contents", "drawing"], {}),
    ],
)
async def test_damage_gives_safe_defaults_and_a_warning(
    matrix, disk, caplog, path, value
):
    await matrix.set("number.current_level", 31)
    await matrix.on()

    def damage(place):
        for step in path[:-1]:
            place = place[step]
        place[path[-1]] = value

    await matrix.restart(lambda: disk.edit(matrix, "", damage))
    assert caplog.text.count("is damaged") == 1
    await matrix.on()
    assert matrix.peak == 255
    assert matrix.chip.settings["current_level"] == 0


async def test_missing_font_falls_back_and_keeps_the_rest(matrix, disk, www, caplog):
    await matrix.set("number.current_level", 5)
    await matrix.show("show_text", text="Hi")
    wanted = matrix.pixels, matrix.chip.settings

    def name_a_lost_font(file):
        light = file["data"]["lights"]["main"]
        light["contents"]["text"]["font"] = f"{www}/a.ttf"

    await matrix.restart(lambda: disk.edit(matrix, "", name_a_lost_font))
    assert (matrix.pixels, matrix.chip.settings) == wanted
    assert "a.ttf" in caplog.text


async def test_state_of_a_newer_version_is_left_untouched(strip, disk):
    await strip.on(rgb_color=RED)
    await strip.restart(
        lambda: disk.edit(strip, "", lambda file: file.update(version=99))
    )
    assert strip.entry.state is ConfigEntryState.SETUP_ERROR
    assert disk.data(strip)["lights"]["main"]["rgb"] == RED


@pytest.mark.parametrize(
    "file", sorted(STORED.glob("*.json")), ids=lambda file: file.stem
)
async def test_what_a_release_stored_opens_whole(bench, hass, disk, caplog, file):
    """Each file holds an entry and its state as once stored. Never edit one."""
    stored = json.loads(await hass.async_add_executor_job(file.read_text))
    entry = MockConfigEntry(domain="led_drivers", **stored["entry"])
    entry.add_to_hass(hass)
    disk.plant({stored["state"]["key"]: stored["state"]})
    assert await hass.config_entries.async_setup(entry.entry_id)
    rig = bench.watch(entry)
    assert "damaged" not in caplog.text
    assert rig.shown.tobytes().hex() == stored["shown"]
    assert rig.chip.settings == stored["settings"]
    registry = hass.data["entity_registry"]
    for entity_id, (unique_id, state) in stored["entities"].items():
        assert registry.async_get(entity_id).unique_id == unique_id
        assert state is None or rig.state(entity_id).state == state
    await rig.set("select.power_on_behavior", "previous")
    await rig.restart()
    assert disk.files()[stored["state"]["key"]]["version"] == 3
    assert rig.shown.tobytes().hex() == stored["shown"]
    assert rig.chip.settings == stored["settings"]


async def test_a_message_is_read_whole_after_a_reload(wide):
    await wide.call("notify", text="The washing is done and the door is open")
    seconds = 0
    while wide.peak:
        await wide.advance(1)
        seconds += 1
    await wide.call("notify", text="The washing is done and the door is open")
    await wide.advance(seconds - 3)
    await wide.reload()
    await wide.advance(seconds / 2)
    assert wide.peak
