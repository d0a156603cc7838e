"""Strips of WS2812B, WS2811 and SK6812 pixels, from the form to the LEDs."""

import json

import numpy as np
import pytest

from custom_components.led_drivers.lib.sim import C7600Model
from homeassistant.components.image import async_get_image
from homeassistant.helpers import device_registry as dr
from tests.canvas_rig import join
from tests.fake_linux import SpiController, UsbSerial
from tests.inputs import Input
from tests.lib.realtime.datagrams import wled
from tests.rig import BLUE, GREEN, RED, WHITE, error_in, is_at, suggested

RELATIVES = "ws2812b", "ws2811", "sk6812", "sk6812_rgbw"
RGBW = {"pixel_type": "sk6812_rgbw"}
ONLY_WHITE = [0, 0, 0, 255]


@pytest.fixture
async def rgbw(bench):
    return await bench.add("c7600", **RGBW)


@pytest.mark.parametrize("pixel_type", RELATIVES)
async def test_the_type_alone_gives_the_right_colours(bench, linux, pixel_type):
    linux.spi.model = model = C7600Model(10, pixel_type)
    strip = await bench.add("c7600", device="/dev/spidev0.0", pixel_type=pixel_type)
    await strip.show("set_pixels", pixels=[[RED, GREEN, BLUE]])
    assert model.shown[:3, :3].tolist() == [RED, GREEN, BLUE]
    assert model.shown.sum() == 3 * 255
    registry = dr.async_get(bench.hass)
    (device,) = dr.async_entries_for_config_entry(registry, strip.entry.entry_id)
    assert device.model == pixel_type.upper().replace("_", " ")


async def test_a_given_order_wins_and_outlasts_a_change_of_type(bench):
    strip = await bench.add("c7600", pixel_type="ws2812b", color_order="brg")
    await strip.on(rgb_color=BLUE)
    # It goes first, which a WS2812B takes for green.
    assert strip.pixels[0] == GREEN
    await strip.reconfigure(pixel_type="ws2811")
    assert strip.pixels[0] == RED


async def test_an_order_that_was_the_types_own_follows_the_type(strip, hass):
    await strip.on(rgb_color=RED)
    flow = hass.config_entries.flow
    context = {"source": "reconfigure", "entry_id": strip.entry.entry_id}
    for change in RGBW, {"pixel_type": None}:
        form = await flow.async_init(strip.entry.domain, context=context)
        answers = {key: new for key, new in (suggested(form) | change).items() if new}
        await flow.async_configure(form["flow_id"], answers)
        await strip.bench.settle()
        assert strip.pixels[0] == [*RED, 0]


async def test_white_is_the_white_leds_and_pure_colours_leave_it_dark(rgbw):
    await rgbw.on(rgb_color=WHITE)
    assert rgbw.pixels == [ONLY_WHITE] * 10
    for brightness in 1, 30, 100:
        await rgbw.on(brightness=brightness)
        assert not rgbw.shown[:, :3].any()
        assert rgbw.shown[:, 3].all()
    assert is_at(rgbw.shown[:, 3], 100)
    for hue in range(0, 360, 40):
        await rgbw.on(hs_color=[hue, 100], brightness=255)
        assert not rgbw.shown[:, 3].any()


@pytest.mark.parametrize("kelvin", [2200, 2700, 4000, 6500])
async def test_a_colour_temperature_is_an_rgb_strips_with_white(bench, rgbw, kelvin):
    plain = await bench.add("c7600", name="Plain")
    for strip in plain, rgbw:
        await strip.on(color_temp_kelvin=kelvin)
    colours, white = rgbw.shown[:, :3], rgbw.shown[:, 3:]
    assert white.all()
    assert not colours[:, 2].any()
    assert (colours + white).tolist() == plain.pixels
    pictures = [
        await async_get_image(bench.hass, f"image.{name}_preview")
        for name in ("plain", "desk")
    ]
    assert pictures[0] == pictures[1]


@pytest.mark.parametrize(
    ("pixel_type", "options", "least"),
    [
        *((each, {}, 480) for each in RELATIVES),
        *(("sk6812_rgbw", {"white_temperature": each}, 470) for each in (2000, 3000)),
    ],
)
async def test_the_limit_and_the_sensor_count_each_led(
    bench, pixel_type, options, least
):
    strip = await bench.add(
        "c7600", options, pixel_type=pixel_type, pixel_count=60, power_limit=500
    )
    chip, warm = strip.chip, ([255, 255, 200], [255, 186, 136], [255, 140, 20])
    for colour in WHITE, RED, [255, 255, 0], *warm:
        await strip.on(rgb_color=colour)
        assert least < chip.current_ma <= 500
        estimate = float(strip.value("sensor.estimated_supply_current"))
        assert estimate == pytest.approx(chip.current_ma, abs=0.1)
    currents = []
    chip.observer = lambda: currents.append(chip.current_ma)
    await strip.on(effect="plasma", transition=0.5)
    await strip.advance(1, step=0.1)
    assert least < max(currents) <= 500


async def test_a_stream_reaches_the_white_led_within_the_limit(bench, network):
    strip = await bench.add("c7600", **RGBW, power_limit=215)
    sender = await Input.add(strip, network, "wled")
    await sender.send(wled(3, ONLY_WHITE * 9 + [*BLUE, 0]))
    assert strip.pixels == [ONLY_WHITE] * 9 + [[*BLUE, 0]]
    for values in np.random.default_rng(1).integers(128, 256, (5, 30)):
        await sender.pause(0.1)
        await sender.send(wled(2, values.tolist()))
        assert strip.chip.current_ma <= 215


async def test_a_map_and_a_canvas_keep_each_white_with_its_pixel(bench, www):
    (www / "map.json").write_text(json.dumps({"map": [2, -1, 0]}))
    options = {"led_map": "www/map.json"}
    mapped = await bench.add("c7600", options, pixel_count=3, **RGBW)
    plain = await bench.add("c7600", name="Plain", pixel_count=3, pixel_type="ws2812b")
    sign = await join(bench, [mapped, plain])
    await sign.show("set_pixels", pixels=[[WHITE, WHITE, RED, WHITE, RED, BLUE]])
    await bench.advance(1)
    assert mapped.pixels == [[*RED, 0], [0] * 4, ONLY_WHITE]
    assert plain.pixels == [WHITE, RED, BLUE]


@pytest.mark.parametrize(
    ("device", "pixel_type", "warning"),
    [
        ("/dev/ttyUSB0", "ws2812b", None),
        ("/dev/ttyUSB0", "ws2811", None),
        ("/dev/ttyUSB0", "sk6812", "serial_timing"),
        ("/dev/ttyUSB0", "sk6812_rgbw", "serial_timing"),
        ("/dev/spidev1.0", "c7600", None),
        ("/dev/spidev1.0", "ws2812b", "spi_timing"),
    ],
)
async def test_the_form_warns_once_of_a_bus_that_is_out_of_tolerance(
    bench, linux, device, pixel_type, warning
):
    linux.plug(adapter := UsbSerial())
    spi = linux.add("/dev/spidev1.0", SpiController())
    spi.tree_node = "soc/spi@7e215080/spidev@0"
    # This test is of the form, and the strip's model would refuse the pulses.
    adapter.model.receive = spi.model.receive = lambda *_: None
    answers = {"name": "Desk", "device": device, "pixel_type": pixel_type}
    step = await bench.form("c7600", **answers)
    if warning:
        assert error_in(step) == warning
        flow = bench.hass.config_entries.flow
        step = await flow.async_configure(step["flow_id"], suggested(step))
        await bench.settle()
    assert step["result"].data["pixel_type"] == pixel_type
    renamed = await bench.watch(step["result"]).reconfigure(name="Shelf")
    assert renamed["reason"] == "reconfigure_successful"


@pytest.mark.parametrize("kelvin", [2000, 3000, 4500, 6500])
async def test_the_white_leds_own_temperature_uses_it_alone(bench, kelvin):
    options = {"white_temperature": kelvin, "white_balance_green": 80}
    strip = await bench.add("c7600", options, **RGBW)
    for brightness in 1, 2, 10, 30, 100, 255:
        await strip.on(color_temp_kelvin=kelvin, brightness=brightness)
        assert not strip.shown[:, :3].any()
        assert strip.shown[:, 3].all()
    assert strip.pixels == [ONLY_WHITE] * 10
    for colour in RED, GREEN, BLUE, [255, 255, 0]:
        for brightness in 1, 30, 255:
            await strip.on(rgb_color=colour, brightness=brightness)
            assert strip.shown.any(axis=0).tolist() == [*map(bool, colour), False]


async def test_other_colours_mix_from_a_warm_white_led(bench):
    plain = await bench.add("c7600", name="Plain")
    warm = await bench.add("c7600", {"white_temperature": 3000}, **RGBW)
    await plain.on(color_temp_kelvin=3000)
    white_led = plain.shown[0] / 255
    for colour in (
        {"color_temp_kelvin": 2200},
        {"color_temp_kelvin": 6500},
        {"rgb_color": WHITE},
    ):
        for brightness in 60, 255:
            for strip in plain, warm:
                await strip.on(**colour, brightness=brightness)
            light = warm.shown[:, :3] + warm.shown[:, 3:] * white_led
            assert abs(light - plain.shown).mean(axis=0).max() < 1.5
            assert warm.shown[:, 3].all()
    # An emptied field brings back the usual white LED.
    await warm.options(light_output={})
    assert warm.pixels == [ONLY_WHITE] * 10
