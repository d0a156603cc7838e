"""The actions that show text, pictures and drawings."""

from io import BytesIO

import numpy as np
from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import (
    setup_test_component_platform,
)

from homeassistant.components.camera import Camera
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers.template import Template
from homeassistant.setup import async_setup_component
from tests.rig import BLACK, BLUE, GREEN, RED, is_at, refused


def png(left, right, size=(8, 8)):
    picture = Image.new("RGB", size, tuple(left))
    picture.paste(tuple(right), (size[0] // 2, 0, *size))
    file = BytesIO()
    picture.save(file, "PNG")
    return file.getvalue()


HALVES = ([RED] * 4 + [BLUE] * 4) * 8


@pytest.fixture
async def panel(bench):
    options = {"matrix_width": 8, "serpentine": False}
    return await bench.add("c7600", options, pixel_count=64, power_limit=0)


@pytest.fixture(params=["wb9900m", "c8620", "c7600", "rgb_segs", "rgb_grids"])
async def display(request, bench):
    if request.param.startswith("rgb"):
        return await bench.add("wb9900m", {"wiring": request.param})
    if request.param == "c7600":
        return await bench.add("c7600", {"matrix_width": 32}, pixel_count=256)
    return await bench.add(request.param)


async def test_short_text_stands_and_long_text_scrolls(display):
    await display.show("show_text", text="7")
    still = display.pixels
    assert display.peak > 0
    assert display.attribute("effect") == "text"
    await display.advance(1)
    assert display.pixels == still

    await display.show("show_text", text="The washing is done", scrolling="smooth")
    frames = display.record()
    await display.advance(3, step=0.05)
    assert len({frame.tobytes() for frame in frames}) > 20
    assert len(np.unique(frames)) > 4


@pytest.mark.parametrize(
    ("given", "text"), [(21.5, "21.5"), (0, "0"), ("on\n", "on"), ("e\u0301", "é")]
)
async def test_what_templates_give_is_text(matrix, given, text):
    await matrix.show("show_text", text=given)
    assert matrix.value("text.text") == text
    picture = matrix.pixels
    await matrix.off()
    await matrix.show("show_text", text=text)
    assert matrix.pixels == picture


async def test_changing_text_does_not_restart_the_scroll(bench):
    steady, changing = [await bench.add("wb9900m", name=name) for name in "AB"]
    await steady.show("show_text", text="Washing machine 3")
    for second in (1, 2, 3):
        await changing.show("show_text", text=f"Washing machine {second}")
        assert changing.pixels == steady.pixels
        await bench.advance(1, step=0.25)


async def test_text_entity_changes_nothing_else(matrix):
    await matrix.set("text.text", "Hi")
    assert (matrix.state().state, matrix.peak) == ("off", 0)
    await matrix.on(effect="text")
    picture = matrix.pixels
    await matrix.show("show_text", text="Hi")
    assert matrix.pixels == picture
    await matrix.set("text.text", "Ho")
    assert matrix.pixels != picture


async def test_text_longer_than_a_state(matrix):
    await matrix.show("show_text", text="ab" * 500)
    assert matrix.value("text.text") == ("ab" * 500)[:255]


@pytest.mark.parametrize("color", [GREEN, "#00ff00", "lime", ["0", "255", "0"]])
async def test_text_takes_the_colour(panel, color):
    await panel.show("show_text", text="H", color=color)
    assert panel.shown.max(axis=0).tolist() == GREEN
    assert panel.attribute("rgb_color") == (0, 255, 0)


async def test_font_is_kept_until_another_is_named(matrix):
    await matrix.show("show_text", text="H", font="small")
    await matrix.show("show_text", text="E")
    assert matrix.shown.any(axis=1).sum() == 5
    await matrix.show("show_text", text="E", font="large")
    assert matrix.shown.any(axis=1).sum() == 7


async def test_clock_follows_time_zone_and_format(bench, hass):
    await hass.config.async_set_time_zone("Asia/Tokyo")
    day = await bench.add("wb9900m", name="A")
    half = await bench.add("wb9900m", {"clock_format": "12_hour"}, name="B")
    await day.on(effect="clock")
    await half.on(effect="clock")
    evening = half.pixels
    assert day.pixels != evening
    await bench.advance(12 * 3600)
    assert half.pixels == evening
    await hass.config.async_set_time_zone("UTC")
    await bench.advance(5)
    assert half.pixels != evening


async def test_clock_changes_on_the_minute_and_not_between(matrix):
    await matrix.advance(2)
    await matrix.on(effect="clock")
    before = matrix.pixels
    await matrix.advance(47.9, step=1)
    assert matrix.pixels == before
    await matrix.advance(0.2)
    assert matrix.pixels != before


@pytest.mark.parametrize("name", ["{www}/a.png", "www/a.png", "/local/a.png"])
async def test_picture_from_a_path(panel, www, name):
    (www / "a.png").write_bytes(png(RED, BLUE))
    await panel.show("show_image", path=name.format(www=www))
    assert panel.pixels == HALVES
    assert panel.attribute("effect") == "image"


async def test_animation_keeps_its_timing_and_a_new_one_starts_afresh(panel, www):
    red, blue = (Image.new("RGB", (8, 8), tuple(color)) for color in (RED, BLUE))
    red.save(
        www / "a.gif", save_all=True, append_images=[blue], duration=[500, 200], loop=0
    )
    await panel.show("show_image", path="www/a.gif")
    for seconds, color in [(0.45, RED), (0.1, BLUE), (0.2, RED), (0.5, BLUE)]:
        await panel.advance(seconds)
        assert panel.pixels == [color] * 64
    await panel.show("show_image", path="www/a.gif")
    assert panel.pixels == [RED] * 64


async def test_picture_from_the_media_browser(panel, hass, www):
    hass.config.media_dirs = {"local": str(www)}
    assert await async_setup_component(hass, "media_source", {})
    (www / "a.png").write_bytes(png(RED, BLUE))
    media = {"media_content_id": "media-source://media_source/local/a.png"}
    await panel.show("show_image", media=media)
    assert panel.pixels == HALVES


class DoorCamera(Camera):
    _attr_name = "Door"

    async def async_camera_image(self, width=None, height=None):  # noqa: ARG002
        return png(RED, BLUE)


@pytest.fixture
async def _door(hass):
    setup_test_component_platform(hass, "camera", [DoorCamera()])
    assert await async_setup_component(hass, "camera", {"camera": {"platform": "test"}})
    await hass.async_block_till_done()


@pytest.mark.usefixtures("_door")
@pytest.mark.parametrize(
    "source",
    [
        {"image_entity": "camera.door"},
        {"media": {"media_content_id": "media-source://camera/camera.door"}},
    ],
)
async def test_picture_from_a_camera(panel, source):
    await panel.show("show_image", **source)
    assert panel.pixels == HALVES


@pytest.mark.usefixtures("_door")
async def test_camera_needs_the_right_to_read_it(panel, hass_admin_user):
    hass_admin_user.mock_policy({"entities": {"entity_ids": {panel.light: True}}})
    with pytest.raises(Unauthorized):
        await panel.show(
            "show_image",
            context=Context(hass_admin_user.id),
            image_entity="camera.door",
        )
    assert panel.peak == 0


async def test_picture_from_an_image_entity(panel, bench):
    other = await bench.add("c7600", name="Other", pixel_count=1)
    await other.on(rgb_color=GREEN)
    await panel.show("show_image", image_entity="image.other_preview")
    assert panel.pixels[3 * 8 + 3] == GREEN


async def test_set_pixels_adds_to_the_drawing(strip):
    await strip.show("set_pixels", pixels=[{"index": 1, "color": RED}])
    await strip.show("set_pixels", pixels=[{"x": "3", "y": 0, "color": "blue"}])
    assert strip.pixels[:4] == [BLACK, RED, BLACK, BLUE]
    await strip.show("set_pixels", pixels=[[GREEN, GREEN]], clear=True)
    assert strip.pixels == [GREEN] * 2 + [BLACK] * 8
    await strip.show("set_pixels", clear=True)
    assert strip.peak == 0


async def test_progress_has_a_part_lit_last_led(strip):
    await strip.show("show_progress", value="17", min=10, max=30, color=GREEN)
    *full, part = strip.shown[:4, 1]
    assert full == [255] * 3
    assert 0 < part < 255
    assert not strip.shown[4:].any()


async def test_graph_with_gaps(bench):
    matrix = await bench.add("c8620", columns=4)
    await matrix.show("show_graph", values=["8", "unknown", 4, 2], min="0", max=8)
    assert np.count_nonzero(matrix.shown, axis=0)[:4].tolist() == [8, 0, 4, 2]


async def test_content_stays_inside_a_segment(matrix, www):
    await matrix.segment("Top", x=0, y=0, width=16, height=6)
    await matrix.on(brightness=128)
    (www / "a.png").write_bytes(png([255] * 3, BLACK, (16, 6)))
    for action, data in [
        ("show_text", {"text": "21°"}),
        ("show_image", {"path": "www/a.png"}),
        ("show_graph", {"values": [1, 2, 3], "style": "line"}),
        ("show_progress", {"value": 50}),
        ("set_pixels", {"pixels": ["#"]}),
    ]:
        await matrix.show(action, "light.desk_top", **data)
        assert (matrix.shown[:6].min(), matrix.shown[:6].max()) == (0, 255), action
        assert is_at(matrix.shown[6:], 128)


@pytest.mark.parametrize(
    ("action", "data", "error"),
    [
        ("show_text", {"text": "x" * 1001}, "text_too_long"),
        ("show_text", {"text": "x", "font": "comic"}, "unknown_font"),
        ("show_text", {"text": "x", "font": "{outside}"}, "path_not_allowed"),
        ("show_text", {"text": "x", "font": "www/broken.png"}, "font_unknown_format"),
        ("show_text", {"text": "x", "color": "sparkly"}, "bad_color"),
        ("show_text", {"text": "x", "color": [1, 2]}, "bad_color"),
        ("show_text", {"text": "x", "color": [1, 2, 300]}, "bad_color"),
        ("show_text", {"text": "x", "color": None}, "bad_color"),
        ("show_text", {"text": "x", "scroll_speed": "nan"}, "field_out_of_range"),
        ("show_text", {"text": "x", "brightness": "unknown"}, "field_out_of_range"),
        ("show_image", {}, "one_picture"),
        ("show_image", {"path": "a", "image_entity": "image.a"}, "one_picture"),
        ("show_image", {"path": "{outside}"}, "path_not_allowed"),
        ("show_image", {"path": "www/../outside.png"}, "path_not_allowed"),
        ("show_image", {"path": "www/link.png"}, "path_not_allowed"),
        ("show_image", {"path": "www/a\0.png"}, "path_not_allowed"),
        ("show_image", {"path": "http://127.0.0.1/a.png"}, "no_urls"),
        (
            "show_image",
            {"media": {"media_content_id": "http://127.0.0.1/a"}},
            "no_urls",
        ),
        (
            "show_image",
            {"media": {"media_content_id": "media-source://no/a"}},
            "media_not_local",
        ),
        ("show_image", {"path": "www/missing.png"}, "file_not_found"),
        ("show_image", {"path": "www/broken.png"}, "picture_broken"),
        ("show_image", {"image_entity": "camera.missing"}, "entity_has_no_picture"),
        (
            "set_pixels",
            {"pixels": [{"index": 0}, {"index": 192}]},
            "pixels_out_of_range",
        ),
        ("show_progress", {"value": "unavailable"}, "not_a_number"),
        ("notify", {"text": "x", "path": "www/broken.png"}, "picture_broken"),
        ("notify", {"text": "x", "hold": True, "duration": 3}, "hold_and_duration"),
    ],
)
async def test_bad_input_is_explained_and_changes_nothing(
    matrix, www, action, data, error
):
    outside = www.parent / "outside.png"
    outside.write_bytes(png(RED, BLUE))
    (www / "link.png").symlink_to(outside)
    (www / "broken.png").write_bytes(png(RED, BLUE)[:50])
    await matrix.show("show_text", text="OK")
    picture, changes = matrix.pixels, matrix.bench.state_changes()
    data = {
        key: str(outside) if value == "{outside}" else value
        for key, value in data.items()
    }
    with refused(error):
        await matrix.call(action, **data)
    await matrix.advance(1)
    assert (matrix.pixels, changes) == (picture, [])


@pytest.mark.parametrize(
    ("action", "data", "error"),
    [
        ("show_text", {"text": "x"}, "too_small_for_text"),
        ("show_image", {"path": "www/a.png"}, "needs_matrix"),
    ],
)
async def test_a_strip_is_no_display(strip, www, action, data, error):
    Image.new("RGB", (10, 2), "red").save(www / "a.png")
    with refused(error):
        await strip.call(action, **data)
    assert strip.state().state == "off"


@pytest.mark.usefixtures("_door")
async def test_camera_that_is_off(panel, hass):
    hass.data["camera"].get_entity("camera.door")._attr_is_on = False  # noqa: SLF001
    with refused("entity_has_no_picture"):
        await panel.show("show_image", image_entity="camera.door")


@pytest.mark.parametrize(
    ("color", "shown"),
    [
        ([255, "0", 0.2], RED),
        ([255.4, -0.2, 0], RED),
        ("#F00", RED),
        ("#ff0000", RED),
        ("rgb(255, 0, 0)", RED),
        ("hsl(240, 100%, 50%)", BLUE),
        ("Navy Blue", [0, 0, 56]),
        ("dark_red", [67, 0, 0]),
        ("homeassistant", [1, 130, 227]),
        (128, [56, 56, 56]),
    ],
)
async def test_a_field_and_a_pixel_take_the_same_colours(bench, color, shown):
    strip = await bench.add("c7600")
    await strip.show("set_pixels", pixels=[{"index": 0, "color": color}])
    assert strip.pixels[0] == shown
    await strip.show("show_progress", value=100, color=color)
    assert strip.pixels[0] == shown


@pytest.mark.parametrize(
    ("template", "fields", "text"),
    [
        ("{{ '' or '...' }}", {}, "..."),
        ("{{ '0.00001' }}", {}, "0.00001"),
        ("{{ '1,2' }}", {}, "1,2"),
        ("{{ '[1,  2]' }}", {}, "[1,  2]"),
        ("{{ '1.50' }}", {"decimals": 2}, "1.50"),
        ("{{ -0.04 }}", {"decimals": 1}, "0.0"),
        ("{{ 'unknown' }}", {"decimals": 1}, "unknown"),
        ("{{ '+2.0' ~ '\\u200b' }}", {}, "+2.0\u200b"),
    ],
)
async def test_a_template_shows_as_it_was_written(bench, hass, template, fields, text):
    desk, twin = [await bench.add("wb9900m", name=name) for name in ("Desk", "Twin")]
    given = Template(template, hass).async_render()
    await desk.show("show_text", text=given, **fields)
    assert desk.value("text.text") == text
    await twin.call("notify", text=given, **fields)
    assert twin.pixels == desk.pixels


async def test_a_template_s_three_dots_are_a_dark_row(matrix, hass):
    row = Template("{{ '...' }}", hass).async_render()
    await matrix.show("set_pixels", pixels=[row, "#"])
    assert matrix.shown[:2, 0].tolist() == [0, 255]


async def test_the_media_folder_may_lie_outside_the_configuration(panel, hass, www):
    hass.config.media_dirs = {"local": str(www)}
    (www / "halves.png").write_bytes(png(RED, BLUE))
    await panel.show("show_image", path="media/halves.png")
    assert panel.pixels == HALVES
