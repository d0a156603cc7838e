"""Segments as layers, and scenes across them."""

from itertools import pairwise, permutations

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.core import State
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.state import async_reproduce_state
from tests.rig import BLACK, BLUE, GREEN, RED, error_in, set_up_scenes

LEFT, DOT = "light.desk_left", "light.desk_dot"


@pytest.fixture
async def split(strip):
    await strip.segment("Dot", start=2, length=1)
    await strip.segment("Left", start=0, length=4)
    return strip


async def test_segment_covers_while_on_and_shows_through_while_off(split):
    await split.on(LEFT, rgb_color=BLUE)
    assert split.pixels == [BLUE] * 4 + [BLACK] * 6
    assert split.state().state == "off"
    await split.on(rgb_color=RED)
    await split.on(DOT, rgb_color=GREEN, brightness=1)
    assert split.pixels == [BLUE, BLUE, [0, 1, 0], BLUE] + [RED] * 6
    await split.off(LEFT)
    await split.off(DOT)
    assert split.pixels == [RED] * 10


async def test_segment_fades_over_the_main_light_without_a_jump(split):
    await split.on(rgb_color=RED, brightness=128)
    frames = split.record()
    frames.append(split.shown)
    await split.on(LEFT, rgb_color=RED, brightness=200, transition=1)
    await split.advance(1, step=0.02)
    levels = [int(frame[0, 0]) for frame in frames]
    assert all(0 <= b - a <= 3 for a, b in pairwise(levels))
    assert levels[-1] == 149


async def test_segment_has_its_own_effect_controls(split):
    await split.on(effect="rainbow")
    await split.on(LEFT, effect="fire")
    await split.set("select.left_palette", "ocean")
    await split.set("number.left_effect_speed", 80)
    await split.advance(2)
    assert split.shown[:4, 2].sum() > split.shown[:4, 0].sum()
    assert split.value("select.palette") == "default"
    assert split.value("number.effect_speed") == "50"


async def test_rectangle_and_single_led_on_a_matrix(matrix):
    await matrix.segment("Box", x=3, y=2, width=4, height=5)
    await matrix.segment("Dot", x=15, y=11, width=1, height=1)
    await matrix.on("light.desk_box")
    await matrix.on(DOT)
    expected = np.zeros((12, 16))
    expected[2:7, 3:7] = expected[11, 15] = 255
    assert (matrix.shown == expected).all()
    assert matrix.state("text.desk_box_text")
    assert matrix.state("text.desk_dot_text") is None

    await matrix.set("number.scan_count", 4)
    expected[4:] = 0
    assert (matrix.shown == expected).all()
    await matrix.show("show_progress", DOT, value=50)
    assert (matrix.shown == expected).all()


async def test_segment_of_digits(bench):
    digits = await bench.add("c8620", {"wiring": "seven_segment"})
    await digits.segment("Left", start=2, length=2)
    await digits.show("show_text", LEFT, text=88)
    assert np.count_nonzero(digits.shown, axis=1).tolist() == [0, 0, 7, 7, 0, 0, 0, 0]


async def test_adding_moving_and_removing_changes_nothing_else(split, hass):
    def identities():
        entities = er.async_get(hass).entities.values()
        return {(entity.entity_id, entity.unique_id) for entity in entities}

    await split.on(effect="rainbow")
    await split.on(LEFT, rgb_color=BLUE)
    await split.advance(3)
    before, picture, frames = identities(), split.pixels, split.record()
    await split.segment("Right", start=6, length=4)
    assert identities() > before
    await split.remove_segment("Right")
    assert identities() == before
    await split.remove_segment("Dot")
    assert identities() == {pair for pair in before if "_dot" not in pair[0]}
    assert all(frame.tolist() == picture for frame in frames)

    await split.segment("Far", replacing="Left", start=8, length=2)
    assert split.pixels[8:] == [BLUE] * 2
    assert split.state(LEFT).name == "Desk Far"


async def test_segment_is_a_device_under_the_chip(split, hass):
    entities, devices = er.async_get(hass), dr.async_get(hass)
    segment = devices.async_get(entities.async_get(LEFT).device_id)
    assert segment.via_device_id == entities.async_get(split.light).device_id


@pytest.mark.parametrize(
    ("answers", "error"),
    [
        ({"name": "A", "start": 8, "length": 3}, "segment_outside"),
        ({"name": "A", "start": 10, "length": 1}, "segment_outside"),
        ({"name": "A", "start": 1.5, "length": 1}, "not_whole_number"),
        ({"name": " ", "start": 0, "length": 1}, "name_missing"),
    ],
)
async def test_bad_segment_is_refused(strip, answers, error):
    assert error_in(await strip.segment(**answers)) == error
    assert not strip.entry.subentries


async def test_device_cannot_shrink_from_under_a_segment(split):
    step = await split.reconfigure(pixel_count=3)
    assert error_in(step) == "segment_outside"
    assert step["description_placeholders"]["segment"] == "Left"
    assert error_in(await split.options(matrix_width=2)) == "segment_outside"


async def test_scene_gives_one_picture_in_any_order(split, hass):
    scene = [
        State(
            split.light, "on", {"effect": "fire", "brightness": 200, "rgb_color": RED}
        ),
        State(LEFT, "on", {"effect": "comet", "brightness": 255, "rgb_color": GREEN}),
        State("select.desk_palette", "ocean"),
        State("number.desk_effect_speed", "70"),
    ]
    pictures = set()
    for order in permutations(scene):
        await split.off(LEFT)
        await split.on(effect="rainbow")
        await split.set("select.palette", "lava")
        await split.set("number.effect_speed", 20)
        for state in order:
            await async_reproduce_state(hass, state)
        await split.advance(1)
        pictures.add(split.shown.tobytes())
    assert len(pictures) == 1
    assert split.peak > 0


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("show_text", {"text": "Hi"}),
        ("show_graph", {"values": [1, 5, 3]}),
        ("set_pixels", {"pixels": ["#.#", ".#."]}),
        ("light.turn_on", {"brightness": 77}),
    ],
)
async def test_snapshot_scene_brings_content_back(matrix, hass, action, data):
    await set_up_scenes(hass)
    await matrix.show(action, **data)
    before = matrix.pixels
    snapshot = {
        "scene_id": "was",
        "snapshot_entities": [matrix.light, "text.desk_text"],
    }
    await hass.services.async_call("scene", "create", snapshot, blocking=True)
    await matrix.show("show_text", text="No", brightness=255)
    assert matrix.pixels != before
    await matrix.call("scene.turn_on", "scene.was")
    await matrix.advance(0.3)
    assert matrix.pixels == before


async def test_every_led_can_be_a_segment_but_no_more(bench, hass):
    segments = [
        {
            "subentry_type": "segment",
            "title": f"{x} {y}",
            "unique_id": None,
            "data": {"x": x, "y": y, "width": 1, "height": 1},
        }
        for y, x in np.ndindex(12, 16)
    ]
    data = {"chip": "wb9900m", "device": "simulator", "columns": 16, "rows": 12}
    entry = MockConfigEntry(
        domain="led_drivers", title="Desk", data=data, subentries_data=segments
    )
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    panel = bench.watch(entry)
    await panel.on(["light.desk_3_4", "light.desk_15_11"])
    assert np.argwhere(panel.shown).tolist() == [[4, 3], [11, 15]]
    step = await hass.config_entries.subentries.async_init(
        (entry.entry_id, "segment"), context={"source": "user"}
    )
    assert step["reason"] == "too_many_segments"


async def test_still_segments_change_on_time_over_a_moving_light(matrix):
    await matrix.segment("Time", x=0, y=0, width=8, height=12)
    await matrix.on(effect="plasma")
    await matrix.on("light.desk_time", effect="clock")
    await matrix.advance(49.5, step=1.5)
    before = matrix.shown
    await matrix.advance(0.4, step=0.1)
    assert (matrix.shown[:, :8] == before[:, :8]).all()
    assert (matrix.shown[:, 8:] != before[:, 8:]).any()
    await matrix.advance(0.2, step=0.1)
    assert (matrix.shown[:, :8] != before[:, :8]).any()
