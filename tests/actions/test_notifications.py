"""Notifications lie on top, and leave what was there."""

import math

import numpy as np
from PIL import Image
import pytest

from tests.rig import BLUE, GREEN, RED, refused


def channels(rig):
    return "".join(np.array([*"rgb"])[rig.shown.any(axis=0)])


@pytest.mark.parametrize("lit", [False, True])
async def test_shows_for_its_duration_then_leaves_what_was_there(desk, lit):
    if lit:
        await desk.on(brightness=90)
    before, changes = desk.pixels, desk.bench.state_changes()
    await desk.call("notify", text="Hi", duration=3, brightness=255)
    assert desk.peak > 26
    await desk.advance(2.9)
    assert desk.pixels != before
    await desk.advance(0.1)
    assert (desk.pixels, changes) == (before, [])


async def test_a_change_made_meanwhile_is_what_comes_back(strip):
    await strip.on(rgb_color=GREEN)
    await strip.call("notify", color=RED, hold=True)
    await strip.on(rgb_color=BLUE)
    await strip.advance(3600)
    assert channels(strip) == "r"
    await strip.call("dismiss")
    assert strip.pixels == [BLUE] * 10


async def test_queue_shows_each_in_turn(strip):
    for color, seconds in (RED, 2), (GREEN, 1), (BLUE, 3):
        await strip.call("notify", color=color, duration=seconds)
    seen = []
    for _ in range(7):
        seen.append(channels(strip))
        await strip.advance(1)
    assert seen == ["r", "r", "g", "b", "b", "b", ""]


async def test_dismiss_one_or_all(strip):
    await strip.call("notify", color=RED, hold=True)
    await strip.call("notify", color=GREEN, duration=2)
    await strip.call("notify", color=BLUE, duration=2)
    await strip.advance(60)
    await strip.call("dismiss")
    await strip.advance(1.9)
    assert channels(strip) == "g"
    await strip.call("dismiss", all=True)
    await strip.call("dismiss")
    assert strip.peak == 0


async def test_replace_takes_the_place_of_the_one_showing(strip):
    await strip.call("notify", color=RED, duration=100)
    await strip.call("notify", color=BLUE, duration=1)
    await strip.call("notify", color=GREEN, duration=2, mode="replace")
    assert channels(strip) == "g"
    await strip.advance(2)
    assert channels(strip) == "b"


async def test_live_read_out_follows_each_value(bench):
    live, plain = [await bench.add("wb9900m", name=name) for name in "AB"]
    for percent in (10, 20, 30):
        await live.call("notify", text=percent, duration=1, mode="replace")
        await plain.show("show_text", text=percent)
        await bench.advance(0.9)
        assert live.pixels == plain.pixels
    await bench.advance(0.1)
    assert live.peak == 0


async def test_queue_is_bounded(strip):
    for _ in range(32):
        await strip.call("notify", color=RED, duration=1)
    with refused("queue_full"):
        await strip.call("notify", color=BLUE, duration=1)
    await strip.advance(32)
    assert strip.peak == 0
    await strip.call("notify", color=BLUE)
    assert channels(strip) == "b"


async def test_on_a_segment_and_over_segments(strip):
    await strip.segment("Left", start=0, length=4)
    await strip.on("light.desk_left", rgb_color=GREEN)
    await strip.call("notify", "light.desk_left", color=RED, hold=True)
    assert channels(strip) == "r"
    assert not strip.shown[4:].any()
    await strip.call("notify", color=BLUE, hold=True)
    assert channels(strip) == "b"


async def test_notify_entity_shows_all_of_a_long_message(matrix):
    await matrix.call(
        "notify.send_message",
        "notify.desk",
        title="Door",
        message="Someone is at the front door",
    )
    await matrix.advance(8)
    assert matrix.peak > 0
    await matrix.advance(30)
    assert matrix.peak == 0


async def test_reload_does_not_leave_a_notification_stuck(strip):
    await strip.call("notify", color=RED, hold=True)
    await strip.hass.config_entries.async_unload(strip.entry.entry_id)
    assert strip.peak == 0


def color_of(strip):
    """Return which of red, green and blue the strip shows."""
    return "".join(
        name for name, lit in zip("rgb", strip.shown.any(axis=0), strict=True) if lit
    )


async def test_notifications_outlast_a_reload_with_the_time_they_had_left(strip):
    await strip.call("notify", color=RED, duration=10)
    await strip.call("notify", color=GREEN, duration=10)
    await strip.call("notify", color=BLUE, hold=True)
    await strip.advance(6)
    await strip.segment("Left", start=0, length=1)
    await strip.options(gamma=2)
    seen = []
    for seconds in 3, 2, 8, 2, 1000:
        await strip.advance(seconds)
        seen.append(color_of(strip))
    assert seen == ["r", "g", "g", "b", "b"]


async def test_only_held_ones_outlast_a_restart_and_none_a_dismissal(matrix):
    await matrix.call("notify", text="Hi", hold=True, id="alarm")
    held = matrix.pixels
    await matrix.call("notify", text="No", duration=100, priority="high")
    await matrix.restart()
    assert matrix.pixels == held
    await matrix.call("dismiss", id="alarm")
    await matrix.restart()
    assert matrix.peak == 0


async def test_a_held_one_outlasts_a_change_to_one_colour(bench):
    panel = await bench.add("wb9900m", {"wiring": "rgb_segs"})
    await panel.call("notify", progress=100, color=RED, hold=True)
    await panel.options(wiring="matrix")
    assert (panel.shown == 255).all()


async def test_a_higher_priority_interrupts_and_the_other_comes_back(strip):
    await strip.call("notify", color=RED, duration=10)
    await strip.call("notify", color=BLUE, duration=10, priority="low", mode="replace")
    await strip.advance(6)
    await strip.call(
        "notify", color=GREEN, duration=10, priority="high", mode="replace"
    )
    seen = []
    for seconds in 9, 4, 2, 10:
        await strip.advance(seconds)
        seen.append(color_of(strip))
    assert seen == ["g", "r", "b", ""]


async def test_an_id_updates_and_dismisses_its_own_alone(strip):
    await strip.call("notify", color=RED, hold=True, id="first")
    await strip.call("notify", color=GREEN, hold=True, id="second")
    await strip.call("notify", color=BLUE, hold=True, id="second", mode="replace")
    await strip.call("dismiss", id="third")
    assert color_of(strip) == "r"
    await strip.call("dismiss", id="first")
    assert color_of(strip) == "b"
    await strip.call("dismiss")
    assert strip.peak == 0


async def test_a_yielding_one_stays_away_until_it_is_dismissed(strip):
    bar = {"progress": 50, "color": RED, "hold": True, "id": "job", "yielding": True}
    await strip.call("notify", **bar)
    assert strip.shown[:, 0].tolist() == [255] * 5 + [0] * 5
    await strip.off()
    await strip.restart()
    await strip.call("notify", **bar)
    assert strip.peak == 0
    await strip.call("dismiss", id="job")
    await strip.call("notify", **bar)
    assert strip.peak == 255


@pytest.mark.parametrize(
    ("data", "error"),
    [
        ({"id": " "}, "bad_id"),
        ({"progress": 101}, "field_out_of_range"),
    ],
)
async def test_bad_fields_are_refused(strip, data, error):
    with refused(error):
        await strip.call("notify", **data)
    assert strip.peak == 0


async def test_an_effect_beneath_a_still_one_costs_no_frames(matrix):
    await matrix.on(effect="plasma")
    await matrix.call("notify", text="Hi", hold=True)
    await matrix.advance(1, step=0.1)
    assert matrix.entry.runtime_data.device.frames.frame.lasts == math.inf
    await matrix.call("dismiss")
    frames = matrix.record()
    await matrix.advance(1, step=0.1)
    assert len(frames) >= 10


async def test_a_text_scrolls_on_beneath_one(bench, matrix):
    other = await bench.add("wb9900m", name="Other")
    await matrix.show("show_text", "all", text="The dishes are done at last")
    await matrix.call("notify", text="Hi", duration=2)
    await matrix.advance(1, step=0.5)
    assert matrix.pixels != other.pixels
    await matrix.advance(1.5, step=0.5)
    assert matrix.pixels == other.pixels


async def test_a_picture_of_one_row_is_not_refused_by_a_single_led(bench, www):
    Image.new("RGB", (4, 1), "red").save(www / "row.png")
    led = await bench.add("c7600", pixel_count=1)
    await led.call("notify", path="www/row.png")
    assert led.peak
