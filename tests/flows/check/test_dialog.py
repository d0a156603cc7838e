"""The check's dialog: what it lights, what it saves, and what it leaves alone."""

import asyncio
from base64 import b64decode
from copy import deepcopy
from io import BytesIO
import json

import numpy as np
from PIL import Image
import pytest

from custom_components.led_drivers.flows.check.causes import CAUSES
from homeassistant.config_entries import ConfigEntryDisabler
from tests.canvas_rig import join, panels
from tests.inputs import Input
from tests.lib.realtime.datagrams import ddp
from tests.rig import BLUE, RED

from .dialog import Dialog
from .user import User

STAR = {"places": [-1, 0, -1, 1, 2, 3, -1, 4, -1, 5, -1, 6], "width": 3}
# Each with the fields of its form, and the wiring that its owner has.
OWNERS = {
    "strip": ("c7600", {}, {"color_order": "grb", "reverse": True}),
    "matrix": (
        "c7600",
        {"pixel_count": 40},
        {"matrix_width": 8, "matrix_order": "columns", "mirror_vertical": True},
    ),
    "panels": (
        "c7600",
        {"pixel_count": 48},
        {
            "color_order": "brg",
            "matrix_width": 8,
            "panels_across": 2,
            "panels_down": 2,
            "serpentine": False,
            "panel_serpentine": True,
            "rotation": "90",
            "reverse": True,
        },
    ),
    "dots": ("c8620", {"rows": 5}, {"rotation": "270", "mirror_horizontal": True}),
    "color_dots": (
        "wb9900m",
        {},
        {"wiring": "rgb_grids", "color_order": "gbr", "rotation": "180"},
    ),
    "digits": (
        "wb9900m",
        {"rows": 4},
        {"wiring": "seven_segment", "seg_order": "pg-fedcba", "reverse": True},
    ),
}


def stored(rig):
    return deepcopy((dict(rig.entry.data), dict(rig.entry.options)))


def check_words(words, dialog):
    texts = words["config_subentries"]["check"]
    for step in dialog.steps:
        own = texts["step"][step["step_id"]]
        choices = step.get("menu_options", [step["step_id"]])
        assert {*choices} <= own.get("menu_options", own.get("data")).keys()
    assert dialog.step["reason"] in texts["abort"]


@pytest.mark.parametrize("owner", OWNERS)
async def test_a_new_device_ends_up_right(bench, hass, words, owner):
    chip, fields, wiring = OWNERS[owner]
    added = await bench.form(chip, **fields)
    rig, (kind, flow_id) = bench.watch(added["result"]), added["next_flow"]
    assert kind == "config_subentries_flow"
    dialog = Dialog(rig, await hass.config_entries.subentries.async_configure(flow_id))
    await bench.advance(1)
    assert rig.peak == 0

    user, before, frames = User(dict(rig.entry.data), wiring), stored(rig), rig.record()
    await dialog.choose("start")
    await dialog.answer_as(user)
    assert 0 < np.max(frames) <= 60
    assert stored(rig) == before
    picture = user.sees(rig.shown) > 0
    assert (await dialog.choose("right"))["reason"] == "saved"
    assert (rig.peak, rig.state().state, rig.entry.subentries) == (0, "off", {})
    check_words(words, dialog)

    await rig.call("button.press", "button.desk_identify")
    assert np.array_equal(user.sees(rig.shown) > 0, picture)
    await rig.advance(10)
    corner = {"x": 1, "y": 0, "color": BLUE}
    await rig.show("set_pixels", pixels=[corner], brightness=255)
    assert np.argwhere(user.sees(rig.shown)).tolist() == [
        [0, 1, user.layout.geometry.channels - 1]
    ]


async def test_the_dialog_draws_the_test_picture(bench):
    rig = await bench.add("c7600", pixel_count=64)
    user, dialog = (
        User(dict(rig.entry.data), {"matrix_width": 8}),
        await Dialog.start(rig),
    )
    await dialog.answer_as(user)
    address = dialog.step["description_placeholders"]["picture"]
    drawing = Image.open(BytesIO(b64decode(address.partition(",")[2])))
    dots = np.array(drawing.resize((8, 8), Image.Resampling.NEAREST))
    assert np.array_equal(dots > 128, user.sees(rig.shown) > 0)
    await dialog.close()


@pytest.mark.parametrize("pixel_type", ["ws2812b", "sk6812_rgbw"])
async def test_a_wiring_that_is_right_is_left_alone(bench, pixel_type):
    rig = await bench.add("c7600", pixel_type=pixel_type)
    before, dialog = stored(rig), await Dialog.start(rig)
    # This model's `shown` is in the colours that the eye sees.
    await dialog.answer_as(User(dict(rig.entry.data), {"color_order": "rgb"}))
    assert (await dialog.choose("right"))["reason"] == "unchanged"
    assert stored(rig) == before


@pytest.mark.parametrize("keeps_map", [True, False])
async def test_a_map_is_turned_or_given_up(bench, www, keeps_map):
    (www / "star.json").write_text(json.dumps({"width": 3, "map": STAR["places"]}))
    rig = await bench.add("c7600", {"led_map": "www/star.json"}, pixel_count=7)
    wiring = {"led_map_copy": STAR, "rotation": "90"} if keeps_map else {}
    user, dialog = User(dict(rig.entry.data), wiring), await Dialog.start(rig)
    await dialog.answer_as(user)
    await dialog.choose("right")
    assert ("led_map" in rig.entry.options) == keeps_map
    await rig.show("set_pixels", pixels=[{"index": 1, "color": RED}])
    assert np.argwhere(user.sees(rig.shown)).tolist() == [[0, 1, 0]]


@pytest.mark.parametrize("end", ["close", "reload", "report", "restart"])
async def test_an_unfinished_check_changes_nothing(strip, bench, disk, end):
    await strip.on(rgb_color=[255, 90, 0], brightness=200)
    await bench.advance(2)
    before = stored(strip), strip.pixels, strip.state().attributes
    files, changes = disk.files(), bench.state_changes()
    dialog = await Dialog.start(strip)
    await dialog.choose("green", "red", "strip", "far_end")
    await bench.advance(50, step=10)
    assert strip.pixels != before[1]
    assert changes == []
    assert disk.files() == files != {}
    match end:
        case "close":
            await dialog.close()
        case "report":
            await dialog.choose("dark", "report")
        case _:
            await getattr(strip, end)()
    assert (stored(strip), strip.pixels, strip.state().attributes) == before
    if end not in {"close", "report"}:
        assert (await dialog.choose("right"))["reason"] == "interrupted"
        assert stored(strip) == before[0]


@pytest.mark.parametrize("cause", ["a minute", "turning off"])
async def test_a_check_that_is_left_gives_the_leds_back_and_can_go_on(
    strip, words, cause
):
    async def leave():
        assert strip.peak == 60
        await (strip.advance(61) if cause == "a minute" else strip.off())
        assert strip.peak == 0

    dialog = await Dialog.start(strip)
    await leave()
    assert (await dialog.choose("green"))["step_id"] == "next_color"
    await leave()
    assert (await dialog.choose("dark"))["step_id"] == "paused"
    assert (await dialog.choose("retry"))["step_id"] == "next_color"
    assert strip.peak == 60
    await dialog.choose("red", "strip", "near_end", "right")
    assert strip.entry.data["color_order"] == "grb"
    check_words(words, dialog)


@pytest.mark.parametrize(
    ("options", "answers"),
    [
        ({}, ["strip"]),
        ({"matrix_width": 8}, ["8x4", "one_panel"]),
        ({"matrix_width": 8, "panels_across": 2, "rotation": "90"}, ["4x8", "1x2"]),
    ],
)
async def test_a_second_check_starts_from_the_saved_shape(bench, options, answers):
    dialog = await Dialog.start(await bench.add("c7600", options, pixel_count=32))
    await dialog.choose("red", "green")
    for answer in answers:
        assert [*dialog.step["data_schema"]({}).values()] == [answer]
        await dialog.choose(answer)
    await dialog.close()


async def test_every_question_but_the_first_has_a_way_back(bench):
    dialog = await Dialog.start(await bench.add("c7600", pixel_count=16))
    await dialog.choose("red", "green", "4x4", "one_panel", "top_left", "rows")
    for earlier in reversed(dialog.steps[1:]):
        assert (await dialog.choose("back"))["step_id"] == earlier["step_id"]
    await dialog.close()


async def test_not_now_lights_nothing(strip, words):
    frames, dialog = strip.record(), Dialog(strip, await strip.open_subentry("check"))
    await dialog.choose("not_now")
    assert not np.any(frames)
    check_words(words, dialog)


async def test_nothing_hides_the_pattern(strip, bench, network):
    sender, sign = (
        await Input.add(strip, network),
        await join(bench, [strip, await bench.add("c7600", name="Other")]),
    )
    await strip.on(rgb_color=[0, 255, 0])
    dialog = await Dialog.start(strip)
    pattern = strip.pixels
    await sign.on(rgb_color=BLUE)
    await sender.send(ddp(bytes([9] * 30)))
    await strip.call("notify", color="blue", duration=1)
    assert strip.pixels == pattern == [[60, 0, 0]] * 10
    await sign.off()
    await sender.pause(5)
    await bench.advance(1)
    await dialog.close()
    assert strip.pixels == [[0, 255, 0]] * 10


async def test_a_canvas_has_no_wiring_to_check(bench):
    sign = await join(bench, await panels(bench, 2))
    assert "check" not in sign.entry.supported_subentry_types


async def test_it_keeps_to_the_limits_as_settings_change(bench):
    rig = await bench.add("wb9900m", led_current_limit=1, power_limit=400)
    dialog = await Dialog.start(rig)
    await dialog.choose("digits")
    await rig.set("number.current_level", 31)
    await rig.set("number.scan_count", 1)
    assert 0 < rig.peak / 259 * 60 <= 1
    await dialog.close()

    strip = await bench.add("c7600", name="Shelf", pixel_count=12, power_limit=15)
    dialog = await Dialog.start(strip)
    assert strip.peak > 0
    assert strip.chip.current_ma <= 15
    await dialog.close()


async def test_back_and_again(strip):
    dialog = await Dialog.start(strip)
    first = strip.pixels
    assert "back" not in dialog.offered
    await dialog.choose("green", "red", "strip", "back")
    assert dialog.step["step_id"] == "shape"
    await dialog.choose("strip", "far_end", "again")
    assert (dialog.step["step_id"], strip.pixels) == ("color", first)
    await dialog.choose("blue", "back", "red", "green", "strip", "near_end", "right")
    assert dialog.step["reason"] == "unchanged"


async def test_a_double_click_is_one_answer(strip):
    dialog = await Dialog.start(strip)
    await dialog.choose("red")
    click = {"next_step_id": "back"}
    await dialog.choose("green", "strip", "near_end")
    steps = await asyncio.gather(
        *(dialog.flows.async_configure(dialog.flow_id, click) for _ in range(2))
    )
    assert [step["step_id"] for step in steps] == ["end", "end"]
    await dialog.close()


async def test_a_second_check_takes_over(strip):
    first, second = await Dialog.start(strip), await Dialog.start(strip)
    assert (await first.choose("red"))["reason"] == "interrupted"
    assert strip.peak == 60
    await second.close()
    assert strip.peak == 0


async def test_a_segment_that_would_not_fit_is_named_at_once(bench, words):
    rig = await bench.add("c7600", pixel_count=16)
    await rig.segment("*End*", start=12, length=4)
    before, dialog = stored(rig), await Dialog.start(rig)
    step = await dialog.choose("red", "green", "4x4")
    assert (step["step_id"], dialog.offered) == ("segment_outside", ["back"])
    assert step["description_placeholders"]["segment"] == r"\*End\*"
    await dialog.choose("back", "strip", "near_end", "right")
    assert (stored(rig), rig.peak) == (before, 0)
    check_words(words, dialog)


async def test_a_segment_may_fit_in_only_some_orientations(bench):
    rig = await bench.add("c8620", rows=4)
    await rig.segment("Corner", x=7, y=0, width=1, height=1)
    dialog = await Dialog.start(rig)
    step = await dialog.choose("plain_dots", "top_left", "columns")
    assert step["step_id"] == "segment_outside"
    assert (await dialog.choose("back", "rows"))["step_id"] == "confirm"
    await dialog.close()


async def test_a_disabled_device_is_called_so(strip, hass, words):
    await hass.config_entries.async_set_disabled_by(
        strip.entry.entry_id, ConfigEntryDisabler.USER
    )
    dialog = Dialog(strip, await strip.open_subentry("check"))
    assert dialog.step["reason"] == "disabled"
    check_words(words, dialog)


async def test_a_device_that_is_not_running(bench, hass, linux, words):
    rig = await bench.add("wb9900m", device="/dev/i2c-1")
    dialog = await Dialog.start(rig)
    linux.remove("/dev/i2c-1")
    assert (await dialog.choose("plain_dots"))["reason"] == "not_running"
    await hass.config_entries.async_unload(rig.entry.entry_id)
    dialog = await Dialog.start(rig)
    assert dialog.step["reason"] == "not_running"
    check_words(words, dialog)


def test_every_cause_has_its_cure(words):
    texts = words["config_subentries"]["check"]["step"]["causes"]
    assert texts["menu_option_descriptions"].keys() == CAUSES.keys()
    assert texts["menu_options"].keys() == {*CAUSES, "retry", "report"}
