"""On means light."""

from PIL import Image
import pytest

from tests.rig import BLACK, BLUE, RED, WHITE, error_in, is_at, suggested

DARK = [
    ("show_progress", {"value": 0}),
    ("show_text", {"text": ""}),
    ("show_text", {"text": "\u200b"}),
    ("show_graph", {"values": [None]}),
    ("set_pixels", {"pixels": [[BLACK]]}),
    ("show_image", {"path": "www/black.png"}),
    ("light.turn_on", {"effect": "image"}),
    ("light.turn_on", {"rgb_color": BLACK}),
    ("light.turn_on", {"rgb_color": BLACK, "effect": "breathe"}),
    ("show_text", {"text": "Hi", "color": "black"}),
]


@pytest.fixture
async def panel(bench):
    return await bench.add("c7600", {"matrix_width": 8}, pixel_count=64, power_limit=0)


@pytest.mark.parametrize(("action", "data"), DARK)
async def test_on_after_darkness_gives_light(panel, www, action, data):
    Image.new("RGB", (8, 8)).save(www / "black.png")
    for command in {}, {"rgb_color": WHITE}, {"brightness": 3}:
        for off_between in False, True:
            await panel.show(action, **data)
            assert panel.peak == 0
            if off_between:
                await panel.off()
            await panel.on(**command)
            assert panel.peak > 0


async def test_content_that_gives_light_stays(strip):
    await strip.show("show_progress", value=30)
    await strip.off()
    await strip.on(rgb_color=RED)
    assert strip.pixels == [RED] * 3 + [BLACK] * 7


async def test_the_darkest_colour_glows_under_any_white_balance(bench):
    strip = await bench.add("c7600", {"white_balance_blue": 10})
    await strip.on(rgb_color=[0, 0, 1])
    assert strip.pixels == [[0, 0, 1]] * 10


@pytest.mark.parametrize(
    ("effect", "anew"), [({"effect": "sunrise"}, True), ({}, False)]
)
async def test_naming_an_effect_just_after_off_starts_it_anew(strip, effect, anew):
    await strip.on(effect="sunrise")
    await strip.advance(700)
    await strip.call("light.turn_off")
    await strip.call("light.turn_on", **effect)
    await strip.advance(0.5)
    assert (strip.peak < 5) == anew


async def test_naming_the_effect_of_a_lit_light_lets_it_go_on(strip):
    await strip.on(effect="sunrise")
    await strip.advance(700)
    await strip.on(effect="sunrise")
    assert strip.peak == 255


@pytest.mark.parametrize("color", ["blue", "#0000ff", "0, 0, 255"])
async def test_a_plain_on_uses_the_default_look(bench, color):
    look = {"default_color": color, "default_brightness": 128, "default_effect": "off"}
    strip = await bench.add("c7600", look)
    await strip.on(effect="breathe", rgb_color=RED, brightness=255)
    await strip.on()
    assert strip.attribute("effect") == "breathe"
    await strip.off()
    await strip.on()
    assert not strip.shown[:, :2].any()
    assert is_at(strip.shown[:, 2], 128)
    await strip.off()
    await strip.on(rgb_color=RED)
    assert is_at(strip.shown[:, 0], 128)


async def test_a_default_look_may_be_partial_and_can_be_emptied(bench, hass):
    strip = await bench.add("c7600", {"default_brightness": 255})
    form = await hass.config_entries.options.async_init(strip.entry.entry_id)
    assert suggested(form)["default_brightness"] == 255
    for wanted in BLUE, [0, 0, 56]:
        await strip.on(rgb_color=BLUE, brightness=128)
        await strip.off()
        await strip.on()
        assert strip.pixels == [wanted] * 10
        await strip.options()


@pytest.mark.parametrize("color", ["black", "sparkly"])
async def test_a_default_colour_has_to_give_light(strip, color):
    step = await strip.options(default_color=color)
    assert error_in(step) == "bad_default_color"


@pytest.mark.parametrize("color", [{"color_temp_kelvin": 2700}, {"rgb_color": BLUE}])
@pytest.mark.parametrize(
    ("source", "states", "attributes"),
    [
        ("binary_sensor.door", ("off", "on"), {}),
        ("sensor.phone", ("0", "80"), {"device_class": "battery"}),
    ],
)
async def test_a_colour_keeps_an_indicator(
    strip, put, color, source, states, attributes
):
    await put(source, states[0], **attributes)
    await strip.show("show_entity", source=source)
    at_rest = strip.pixels
    await strip.on(**color)
    assert (strip.attribute("effect"), strip.pixels) == ("entity", at_rest)
    await put(source, states[1], **attributes)
    assert strip.shown.sum() > 255 * 4
