"""A drawing, read back as the field that draws it."""

import pytest

from tests.rig import BLUE, RED


async def read(watcher, rig):
    return (await watcher.subscribe(rig.light, "card/drawing"))["result"]["pixels"]


@pytest.mark.parametrize(
    ("drawn", "expected"),
    [
        ([], []),
        (["#..#"], ["#..#......"]),
        ([{"x": 7, "color": RED}], [{"x": 7, "y": 0, "color": "#ff0000"}]),
        ([[RED, 0, 80, BLUE]], [["#ff0000", 0, 80, "#0000ff", *[0] * 6]]),
    ],
)
async def test_it_takes_the_shortest_form(watcher, strip, drawn, expected):
    await strip.show("set_pixels", pixels=drawn)
    assert await read(watcher, strip) == expected


async def test_it_draws_the_same_again(watcher, desk):
    await desk.show("set_pixels", pixels=[[RED, 80, [9, 99, 199], 255]], color="teal")
    before, pixels = desk.pixels, await read(watcher, desk)
    await desk.show("set_pixels", pixels=["########"])
    await desk.show("set_pixels", pixels=pixels, clear=True)
    assert desk.pixels == before


async def test_a_bar_is_not_read_in_place_of_the_pixels(watcher, strip):
    await strip.show("show_progress", value=50)
    assert await read(watcher, strip) == []
    await strip.show("set_pixels", pixels=["#..#"])
    await strip.show("show_progress", value=50)
    assert await read(watcher, strip) == ["#..#......"]


async def test_a_device_that_is_not_running_has_none(watcher, strip, hass):
    await hass.config_entries.async_unload(strip.entry.entry_id)
    answer = await watcher.subscribe(strip.light, "card/drawing")
    assert answer["error"]["translation_key"] == "not_running"


async def test_a_failure_is_answered_too(watcher, strip, monkeypatch):
    await strip.show("set_pixels", pixels=["#"])
    with monkeypatch.context() as patch:
        patch.setattr("numpy.zeros", None)
        answer = await watcher.subscribe(strip.light, "card/drawing")
    assert answer["error"]["code"] == "unknown_error"
