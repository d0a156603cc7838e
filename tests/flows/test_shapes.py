"""Chains of several panels, and chains in any shape."""

from io import BytesIO
import json

import numpy as np
from PIL import Image
import pytest

from homeassistant.components.image import async_get_image
from tests.rig import WHITE, error_in

MAP = "www/ledmap.json"
# LED 2 is left out.
CROSS = {"width": 3, "height": 3, "map": [-1, 0, -1, 4, 3, 1, -1, 5, -1]}
CROSS_ROWS = [[-1, 0, -1], [4, 3, 1], [-1, 5, -1]]


async def leds_of(rig, width, height):
    """Return the LED that lights each place, or -1, by giving each its own red."""
    await rig.options(gamma=1)
    pixels = [
        {"x": x, "y": y, "color": [1 + x + y * width, 0, 0]}
        for y in range(height)
        for x in range(width)
    ]
    await rig.show("set_pixels", clear=True, pixels=pixels, brightness=255)
    places = np.full(1 + width * height, -1)
    places[rig.shown[:, 0]] = range(len(rig.shown))
    return places[1:].reshape(height, width).tolist()


@pytest.fixture
def save(www):
    def save_map(content):
        text = content if isinstance(content, str | bytes) else json.dumps(content)
        (www / "ledmap.json").write_bytes(
            text.encode() if isinstance(text, str) else text
        )

    return save_map


@pytest.fixture
async def cross(bench, save):
    save(CROSS)
    return await bench.add("c7600", {"led_map": MAP}, pixel_count=6)


@pytest.mark.parametrize(
    ("options", "rows"),
    [
        ({"panels_across": 2}, [[0, 1, 4, 5], [3, 2, 7, 6]]),
        ({"panels_down": 2}, [[0, 1], [3, 2], [4, 5], [7, 6]]),
        (
            {"panels_across": 2, "matrix_width": 6, "matrix_order": "columns"},
            [[0, 3, 4, 6, 9, 10], [1, 2, 5, 7, 8, 11]],
        ),
        (
            {"panels_across": 2, "panels_down": 2, "serpentine": False},
            [[0, 1, 4, 5], [2, 3, 6, 7], [8, 9, 12, 13], [10, 11, 14, 15]],
        ),
        (
            {"panels_across": 2, "panels_down": 2, "panel_serpentine": True},
            [[0, 1, 4, 5], [3, 2, 7, 6], [12, 13, 8, 9], [15, 14, 11, 10]],
        ),
        # Each panel starts afresh, even after an odd number of rows.
        (
            {"panels_down": 2, "matrix_width": 2},
            [[0, 1], [3, 2], [4, 5], [6, 7], [9, 8], [10, 11]],
        ),
        ({"panels_across": 2, "rotation": "180"}, [[6, 7, 2, 3], [5, 4, 1, 0]]),
    ],
)
async def test_panels(bench, options, rows):
    wall = await bench.add("c7600", options, pixel_count=np.size(rows))
    assert await leds_of(wall, len(rows[0]), len(rows)) == rows


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"panels_across": 2}, "panels_not_square"),
        ({"panels_across": 20}, "panels_not_square"),
        ({"panels_across": 2, "matrix_width": 5}, "uneven_panels"),
        ({"panels_down": 3, "matrix_width": 5}, "uneven_panels"),
    ],
)
async def test_panels_must_be_equal(strip, options, error):
    assert error_in(await strip.options(**options)) == error


@pytest.mark.parametrize(
    ("content", "options", "rows"),
    [
        (CROSS, {"matrix_width": 4, "panels_across": 7}, CROSS_ROWS),
        (CROSS, {"mirror_horizontal": True}, [row[::-1] for row in CROSS_ROWS]),
        ({"map": CROSS["map"]}, {"matrix_width": 3}, CROSS_ROWS),
        ({"map": [5, -1, 0, 1], "height": 2}, {}, [[5, -1], [0, 1]]),
        ({"map": [0, 2, -1, 1]}, {"rotation": "90"}, [[0, 2, -1, 1]]),
    ],
)
async def test_map(bench, save, content, options, rows):
    save(content)
    shape = await bench.add("c7600", {"led_map": MAP, **options}, pixel_count=6)
    assert await leds_of(shape, len(rows[0]), len(rows)) == rows


async def test_gaps_draw_no_current(bench, save):
    save({"width": 10, "map": [*range(10), *[-1] * 90]})
    shape = await bench.add("c7600", {"led_map": MAP}, power_limit=200)
    strip = await bench.add(
        "c7600", {"dithering": False}, name="Plain", power_limit=200
    )
    await shape.options(dithering=False)
    for brightness in 255, 100, 1:
        for rig in shape, strip:
            await rig.on(rgb_color=WHITE, brightness=brightness)
        await bench.advance(1)
        assert shape.pixels == strip.pixels
        assert shape.value("sensor.estimated_supply_current") == strip.value(
            "sensor.estimated_supply_current"
        )
    assert (await shape.reconfigure(power_limit=6))["type"] == "abort"


async def test_gaps_are_not_in_the_preview(cross):
    png = (await async_get_image(cross.hass, "image.desk_preview")).content
    centres = np.array(Image.open(BytesIO(png)))[16::32, 16::32, 0]
    assert (centres > centres.min()).tolist() == (np.array(CROSS_ROWS) >= 0).tolist()


async def test_the_map_outlasts_its_file(cross, www):
    (www / "ledmap.json").unlink()
    await cross.restart()
    for answers in {"led_map": MAP}, {"layout": {"led_map": MAP}}, {"max_fps": 9}:
        assert (await cross.options(**answers))["type"] == "create_entry"
    assert await leds_of(cross, 3, 3) == CROSS_ROWS


async def test_an_edited_file_is_read_by_the_form_alone(cross, save):
    save({"map": [1, 0]})
    await cross.reload()
    await cross.on()
    assert np.count_nonzero(cross.shown.any(axis=1)) == 5
    assert await leds_of(cross, 2, 1) == [[1, 0]]


@pytest.mark.parametrize("answers", [{"led_map": " "}, {"layout": {}}])
async def test_emptying_the_field_removes_the_map(cross, answers):
    await cross.options(**answers)
    assert not [key for key in cross.entry.options if "led_map" in key]
    assert await leds_of(cross, 6, 1) == [[0, 1, 2, 3, 4, 5]]


async def test_the_pixel_count_must_hold_the_map(cross):
    form = await cross.reconfigure(pixel_count=5)
    assert error_in(form) == "led_map_past_end"
    assert form["description_placeholders"]["entry"] == "8"
    await cross.reconfigure(pixel_count=7)
    assert await leds_of(cross, 3, 3) == CROSS_ROWS


async def test_a_wrong_map_changes_nothing(cross, save, www, words):
    before = cross.entry.options
    (www.parent / "private.json").write_text(json.dumps(CROSS))
    (www / "link.json").symlink_to(www.parent / "private.json")
    for content, answers, error in [
        ({"map": [0, 6]}, {}, "led_map_past_end"),
        ({"map": [-1, -1]}, {}, "led_map_empty"),
        ({"map": [0, 1, 2]}, {"matrix_width": 2}, "led_map_uneven"),
        ("{", {}, "led_map_not_json"),
        (CROSS, {"led_map": "www/other.json"}, "file_not_found"),
        (CROSS, {"led_map": "www"}, "file_not_regular"),
        (CROSS, {"led_map": "www/../private.json"}, "path_not_allowed"),
        (CROSS, {"led_map": "www/link.json"}, "path_not_allowed"),
        (CROSS, {"led_map": "https://example.invalid/a"}, "led_map_url"),
    ]:
        save(content)
        form = await cross.options(**answers)
        assert error_in(form) == error
        assert words["options"]["error"][error].format(
            **form["description_placeholders"]
        )
    assert cross.entry.options == before


async def test_a_map_must_hold_the_segments(cross, save):
    await cross.segment("Foot", y=2, width=3)
    save({"map": [0, 1, 2]})
    assert error_in(await cross.options()) == "segment_outside"


@pytest.mark.parametrize(
    ("content", "colors"),
    [
        (
            {
                "width": 5,
                "map": [*[-1] * 7, 0, -1, -1, -1, 1, 2, 3, -1, -1, -1, 4, -1, -1],
            },
            "rgbb..",
        ),
        ({"map": [-1, -1, 0, -1, 1, 2, 3, -1, 4, 5, -1]}, "rggbbb"),
    ],
)
async def test_identify_falls_on_the_leds(bench, save, content, colors):
    save(content)
    shape = await bench.add("c7600", {"led_map": MAP}, pixel_count=6)
    await shape.call("button.press", "button.desk_identify")
    shown = ["rgb"[led.argmax()] if led.any() else "." for led in shape.shown]
    assert "".join(shown) == colors
