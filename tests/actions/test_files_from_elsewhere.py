"""Palettes, models and pictures that people bring from other programs."""

import json

import numpy as np
from PIL import Image, ImageDraw
import pytest

from tests.rig import BLUE, GREEN, RED, error_in, refused

NUMBERS = [0, 255, 0, 0, 51, 0, 255, 0, 255, 0, 0, 255]
CODES = [0, "FF0000", 51, "00ff00", 255, "0000FF00"]


@pytest.fixture
async def row(bench):
    return await bench.add("c7600", pixel_count=200, power_limit=0)


async def gradient(rig, **settings):
    await rig.show("show_effect", effect="gradient", intensity=100, **settings)
    return rig.pixels


@pytest.mark.parametrize(
    "colors",
    [
        NUMBERS,
        CODES,
        {"palette": NUMBERS},
        json.dumps({"palette": CODES}, indent=2),
        [json.dumps({"palette": NUMBERS})],
        [str(item) for item in NUMBERS],
        ", ".join(map(str, NUMBERS)),
    ],
)
async def test_a_wled_palette_has_its_colors_at_their_stops(row, colors):
    pixels = np.array(await gradient(row, colors=colors), int)
    purity = 2 * pixels - pixels.sum(axis=1, keepdims=True)
    red, blue = purity[:, 0].argmax(), purity[:, 2].argmax()
    share = purity[red:blue, 1].argmax() / (blue - red)
    assert share == pytest.approx(51 / 255, abs=0.04)


async def test_stops_are_saved_and_come_back_with_a_code(row, hass):
    wanted, code = await gradient(row, colors=CODES), row.value("text.content_code")
    await row.restart()
    assert row.pixels == wanted
    assert await gradient(row, colors=[RED, GREEN, BLUE]) != wanted
    await row.off()
    await row.set("text.content_code", code)
    assert await gradient(row) == wanted
    saved = {"name": "Mine", "colors": NUMBERS}
    await hass.services.async_call("led_drivers", "save_palette", saved, blocking=True)
    assert await gradient(row, palette="Mine") == wanted


@pytest.mark.parametrize(
    ("colors", "error"),
    [
        ({"palette": [255, "ff0000", 0, "00ff00"]}, "bad_wled_palette"),
        ('{"palette": [0, "ff0000", 255', "bad_wled_palette"),
        ({"palette": [0, 1, 2, 3] * 19}, "too_many_colors"),
    ],
)
async def test_a_broken_palette_is_refused(row, colors, error):
    with refused(error):
        await gradient(row, colors=colors)


@pytest.mark.parametrize(
    "colors",
    [
        ["ff0000", "00FF00", "0000ff"],
        "ff0000 00ff00 0000ff",
        "[red, lime, blue]",
        ['["red", "lime", "#0000ff"]'],
        "[[255, 0, 0], [0, 255, 0], [0, 0, 255]]",
        "[255, 0, 0], [0, 255, 0], [0, 0, 255]",
    ],
)
async def test_ways_to_write_a_list_of_colors(row, colors):
    assert await gradient(row, colors=colors) == await gradient(
        row, colors=[RED, GREEN, BLUE]
    )


async def test_a_code_of_figures_alone_is_no_grey(row):
    await row.show("show_effect", effect="off", color="000255")
    assert row.pixels[0][:2] == [0, 0]


def model(**attributes):
    written = " ".join(f'{key}="{value}"' for key, value in attributes.items())
    return f'<?xml version="1.0"?>\n<custommodel name="A" {written}>\n</custommodel>'


@pytest.mark.parametrize(
    "text",
    [
        model(CustomModel=",1,;2,3,4;,5,"),
        model(CustomModel=",,,;,,1,;,2,3,4;,,5,;,,5,"),
        model(CustomModel="", CustomModelCompressed="1,0,1;2,1,0;3,1,1;4,1,2;5,2,1,0"),
    ],
)
async def test_an_xlights_model_is_an_led_map(bench, www, text):
    (www / "plus.xmodel").write_text(text, encoding="utf-8-sig")
    plus = await bench.add("c7600", {"led_map": "www/plus.xmodel"}, pixel_count=5)
    await plus.show("set_pixels", pixels=["###", "..#", "..."])
    assert [bool(max(pixel)) for pixel in plus.pixels] == [
        True,
        False,
        False,
        True,
        False,
    ]


async def test_a_model_on_a_huge_grid_keeps_every_led(bench, www):
    nodes = "1,0,0;2,0,1;3,0,900;4,900,0;5,900,900"
    (www / "a.xmodel").write_text(model(CustomModelCompressed=nodes))
    rig = await bench.add("c7600", {"led_map": "www/a.xmodel"}, pixel_count=5)
    await rig.on(rgb_color=RED)
    assert rig.pixels == [RED] * 5
    await rig.show("set_pixels", pixels=[{"x": 127, "y": 127}])
    assert [bool(max(pixel)) for pixel in rig.pixels] == [False] * 4 + [True]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ('<treemodel name="A" parm1="3"/>', "led_map_no_custom_model"),
        (model(CustomModel="1,x"), "led_map_bad_entry"),
        (model(CustomModelCompressed="1,2"), "led_map_bad_entry"),
        (model(CustomModel=",,"), "led_map_empty"),
        (model(CustomModel="1,11"), "led_map_past_end"),
    ],
)
async def test_a_model_that_is_no_map_is_refused(strip, www, text, error):
    (www / "a.xmodel").write_text(text)
    assert error_in(await strip.options(led_map="www/a.xmodel")) == error


@pytest.mark.parametrize(
    ("size", "ground", "disc"),
    [
        ((64, 48), (0, 170, 0), (220, 60, 0)),
        ((64, 48), (220, 60, 0), (0, 170, 0)),
        ((16, 12), (0, 170, 0), (190, 60, 0)),
    ],
)
async def test_colors_of_one_grey_are_told_apart(matrix, www, size, ground, disc):
    picture, (width, height) = Image.new("RGB", size, ground), size
    ImageDraw.Draw(picture).circle((width / 2, height / 2), height / 3, disc)
    picture.save(www / "disc.png")
    await matrix.show("show_image", path="www/disc.png")
    shown = matrix.shown.reshape(12, 16)
    assert (shown[6, 8], shown[0, 0]) == (255, 0)


@pytest.mark.parametrize("action", ["show_image", "notify"])
@pytest.mark.parametrize("width", [2, 10, 300])
async def test_a_gif_of_one_row_plays_along_a_strip(strip, www, action, width):
    first = np.repeat(np.array([[RED, BLUE]], np.uint8), width // 2, axis=1)
    frames = [Image.fromarray(each) for each in (first, first[:, ::-1])]
    frames[0].save(
        www / "a.gif", save_all=True, append_images=frames[1:], duration=1000
    )
    await strip.call(action, path="www/a.gif")
    await strip.advance(0.6)
    assert strip.pixels == [RED] * 5 + [BLUE] * 5
    await strip.advance(1)
    assert strip.pixels == [BLUE] * 5 + [RED] * 5
