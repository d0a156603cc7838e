"""Members that come, go and change, and canvases that do."""

import asyncio
from io import BytesIO
from itertools import permutations
import json
from pathlib import Path
import threading

from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.led_drivers.const import DOMAIN
from homeassistant.components.image import async_get_image
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import issue_registry as ir
from tests.canvas_rig import join, panels
from tests.rig import BLACK, BLUE, GREEN, RED, suggested


@pytest.fixture
async def sign(bench):
    """Two strips of two pixels, each green beneath a red canvas."""
    members = await panels(bench, 2, "c7600", pixel_count=2)
    for member in members:
        await member.on(rgb_color=GREEN)
    sign = await join(bench, members)
    await sign.on(rgb_color=RED)
    return sign


def colors(sign):
    return [member.pixels[0] for member in sign.members]


async def previewed(sign):
    """Tell which of the two members the preview shows lit."""
    png = await async_get_image(sign.hass, "image.sign_preview")
    picture = Image.open(BytesIO(png.content))
    return [max(picture.getpixel((x, 16))) > 200 for x in (16, 80)]


async def test_an_unplugged_member_is_a_dark_patch_until_it_is_back(sign):
    chip = sign.members[0].chip
    chip.faults.disconnect()
    await sign.on(rgb_color=BLUE)
    await sign.bench.settle()
    assert (colors(sign)[1], sign.state().state) == (BLUE, "on")
    assert await previewed(sign) == [False, True]
    frames = sign.members[0].record()
    chip.faults.reconnect()
    await sign.advance(2)
    assert [frame[0].tolist() for frame in frames] == [BLUE]
    assert await previewed(sign) == [True, True]


async def test_a_hung_member_stops_no_other(sign, bench):
    hung = sign.members[0]
    hung.chip.faults.hang()
    action = asyncio.create_task(sign.on(rgb_color=BLUE))
    await bench.endure(until=action.done)
    # With the clock frozen, this would never return if it waited for the member.
    await sign.on(rgb_color=GREEN)
    # The clock has jumped during a frame, so either member may count as slow by now.
    await bench.endure(until=lambda: colors(sign) == [RED, GREEN])
    await bench.endure(until=lambda: hung.state().state == "unavailable")
    await sign.on(rgb_color=RED)
    hung.chip.faults.release()
    await bench.endure(until=lambda: hung.state().state == "on")
    await sign.on(rgb_color=BLUE)
    await bench.settle()
    assert colors(sign) == [BLUE, BLUE]


async def test_members_write_side_by_side_and_none_runs_ahead(sign):
    together, met = threading.Barrier(2, timeout=30), []
    await sign.on(effect="rainbow")
    for member in sign.members:
        member.chip.observer = lambda: met.append(together.wait())
    await sign.advance(1, step=0.2)
    for member in sign.members:
        member.chip.observer = None
    assert len(met) == 10


async def test_a_slow_member_is_not_waited_for_until_it_is_quick_again(sign, bench):
    slow, go_on = sign.members[0], threading.Event()
    slow.chip.observer = lambda: go_on.wait(30)
    action = asyncio.create_task(sign.on(rgb_color=BLUE))
    await bench.endure(until=action.done)
    go_on.set()
    await bench.settle()
    go_on.clear()
    for color in GREEN, BLUE, RED:
        await sign.on(rgb_color=color)
        assert colors(sign)[1] == color
    go_on.set()
    await bench.settle()
    assert colors(sign) == [RED, RED]
    await sign.on(rgb_color=GREEN)
    assert colors(sign) == [GREEN, GREEN]


async def test_a_reloading_member_is_dark_and_never_shows_its_own_light(sign):
    frames = sign.members[0].record()
    await sign.members[0].reload()
    assert [frame[0].tolist() for frame in frames] == [BLACK, RED]


async def test_reloading_the_canvas_does_not_blink(sign):
    frames = sign.members[0].record()
    await sign.reload()
    assert frames == []
    await sign.on(rgb_color=BLUE)
    assert colors(sign) == [BLUE, BLUE]


async def test_the_order_of_loading_makes_no_difference(sign, hass):
    for order in permutations([sign, *sign.members]):
        for step in hass.config_entries.async_unload, hass.config_entries.async_setup:
            for rig in order:
                assert await step(rig.entry.entry_id)
        await sign.bench.settle()
        assert colors(sign) == [RED, RED]
        assert not ir.async_get(hass).issues


async def test_a_deleted_member_keeps_its_place_and_raises_an_issue(sign, hass):
    gone, kept = sign.members
    await hass.config_entries.async_remove(gone.entry.entry_id)
    for _ in range(2):
        await sign.show("set_pixels", pixels=[{"index": 3, "color": BLUE}])
        assert (gone.peak, kept.pixels) == (0, [BLACK, BLUE])
        (issue,) = ir.async_get(hass).issues.values()
        assert issue.translation_key == "member_deleted"
        assert issue.translation_placeholders == {"name": "Sign", "numbers": "1"}
        await sign.restart()
    await sign.reconfigure([kept])
    assert not ir.async_get(hass).issues


async def test_the_canvas_follows_a_members_size(sign, hass):
    left, right = sign.members
    await sign.segment("End", start=3, length=1)
    await sign.on("light.sign_end", rgb_color=BLUE)
    await left.reconfigure(pixel_count=3)
    assert left.pixels + right.pixels == [RED, RED, RED, BLUE, RED]
    await hass.config_entries.async_unload(sign.entry.entry_id)
    await left.reconfigure(pixel_count=1)
    await hass.config_entries.async_setup(sign.entry.entry_id)
    await sign.bench.settle()
    await sign.on("light.sign_end", effect="rainbow")
    assert left.pixels + right.pixels == [RED] * 3


async def test_a_member_that_outgrows_the_limit_keeps_its_place(bench, caplog):
    matrix, strip = await bench.add("c8620", name="A"), await bench.add("c7600")
    sign = await join(bench, [matrix, strip])
    await sign.on(rgb_color=RED)
    await strip.reconfigure(pixel_count=2041, power_limit=0)
    assert strip.pixels[9:11] == [RED, BLACK]
    assert "Sign keeps its size: The canvas's size would be 2049" in caplog.text


async def test_members_are_given_back(sign, hass):
    await sign.reconfigure(sign.members[:1])
    assert colors(sign) == [RED, GREEN]
    entries, entry_id = hass.config_entries, sign.entry.entry_id
    for disabled_by, color in (ConfigEntryDisabler.USER, GREEN), (None, RED):
        await entries.async_set_disabled_by(entry_id, disabled_by)
        await sign.bench.settle()
        assert colors(sign)[0] == color
    await entries.async_remove(entry_id)
    await sign.bench.settle()
    assert colors(sign) == [GREEN, GREEN]


async def test_stopping_home_assistant_leaves_the_canvas_at_its_target(sign, hass):
    await sign.on(rgb_color=BLUE, transition=60)
    await hass.async_stop(force=True)
    assert colors(sign) == [BLUE, BLUE]


async def test_the_stored_sample_opens(bench, hass, disk):
    sample = json.loads(
        (Path(__file__).parents[1] / "stored/canvas/v1.json").read_text()
    )
    disk.plant({sample["state"]["key"]: sample["state"]})
    entries = [MockConfigEntry(domain=DOMAIN, **entry) for entry in sample["entries"]]
    for entry in entries:
        entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entries[0].entry_id)
    await bench.settle()
    assert [bench.watch(entry).pixels for entry in entries[1:]] == sample["shown"]


def issue_keys(hass):
    return [issue.translation_key for issue in ir.async_get(hass).issues.values()]


async def test_a_notification_lies_over_a_smaller_canvas(sign, bench):
    third = await bench.add("c7600", name="P3", pixel_count=2)
    big = await join(bench, [*sign.members, third], name="Big")
    await big.on(rgb_color=GREEN)
    assert colors(big) == [RED, RED, GREEN]
    await big.call("notify", color="blue")
    assert colors(big) == [BLUE] * 3


async def test_a_segment_that_is_left_outside_raises_an_issue(sign, hass):
    await sign.segment("End", start=3, length=1)
    await sign.members[1].reconfigure(pixel_count=1)
    assert issue_keys(hass) == ["segment_outside"]
    await sign.remove_segment("End")
    assert issue_keys(hass) == []


async def test_digits_among_matrices_are_left_out_with_an_issue(bench, hass):
    sign = await join(bench, await panels(bench, 2))
    await sign.on()
    await sign.members[1].options(wiring="seven_segment")
    assert [member.peak for member in sign.members] == [255, 0]
    assert issue_keys(hass) == ["members_mixed"]
    await sign.members[0].options(wiring="seven_segment")
    assert ([member.peak for member in sign.members], issue_keys(hass)) == (
        [255] * 2,
        [],
    )


@pytest.mark.parametrize("rotation", ["0", "90", "180", "270"])
async def test_a_lower_scan_count_moves_no_pixel(bench, rotation):
    member = await bench.add("c8620", {"rotation": rotation})
    sign = await join(bench, [member])
    await sign.show("set_pixels", pixels=[{"x": 3, "y": 4}])
    before = member.pixels
    await member.set("number.scan_count", 6)
    assert member.peak
    assert member.pixels == before


async def test_identify_keeps_to_a_members_leds(bench, www):
    (www / "map.json").write_text('{"map": [-1, -1, 0, 1, 2]}')
    members = await panels(bench, 2, "c7600", pixel_count=3)
    for member in members:
        await member.options(led_map="www/map.json")
    sign = await join(bench, members)
    await sign.call("button.press", "button.sign_identify")
    assert [member.shown.any(axis=1).sum() for member in members] == [1, 2]


async def test_a_segments_form_keeps_its_place_when_strips_become_rows(sign):
    await sign.segment("End", start=1, length=1)
    await sign.reconfigure(sign.members, panels_across=1)
    form = await sign.open_subentry("segment", "End")
    assert suggested(form).items() >= {"x": 1, "y": 0, "width": 1}.items()
