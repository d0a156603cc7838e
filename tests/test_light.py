"""Brightness, colour and effects, as the chip shows them."""

import threading

import numpy as np
import pytest

from .rig import BLACK, BLUE, GREEN, RED, WHITE, is_at, pwm, refused


async def test_starts_off_and_dark(desk):
    assert desk.state().state == "off"
    assert desk.peak == 0


async def test_turns_on_dims_and_turns_off(desk):
    await desk.on()
    assert (desk.shown == 255).all()
    await desk.on(brightness=128)
    assert is_at(desk.shown, 128)
    assert desk.attribute("brightness") == 128
    await desk.off()
    assert desk.peak == 0


async def test_bus_is_used_off_the_event_loop(desk):
    threads = set()
    desk.chip.observer = lambda: threads.add(threading.current_thread())
    await desk.on(effect="breathe")
    await desk.advance(6, step=1)
    await desk.reload()
    await desk.hass.config_entries.async_remove(desk.entry.entry_id)
    assert threads
    assert threading.current_thread() not in threads


async def test_output_is_colour_times_brightness(strip):
    await strip.on(rgb_color=[255, 128, 64], brightness=200)
    for channel, value in zip(strip.shown.T, (255, 128, 64), strict=True):
        assert is_at(channel, 200 * value / 255)


@pytest.mark.parametrize("gamma", [1, 2.8])
async def test_gamma_option(bench, gamma):
    strip = await bench.add("c7600", {"gamma": gamma, "dithering": False})
    await strip.on(brightness=100)
    assert strip.peak == pwm(100, gamma)


async def test_colour_temperature(strip):
    await strip.on(color_temp_kelvin=2700)
    red, green, blue = strip.pixels[0]
    assert red == 255 > green > blue > 0
    assert strip.attribute("color_mode") == "color_temp"
    await strip.on(color_temp_kelvin=40000)
    assert strip.attribute("color_temp_kelvin") == strip.attribute(
        "max_color_temp_kelvin"
    )
    assert strip.shown.min() > 240
    await strip.on(rgb_color=RED)
    assert strip.attribute("color_mode") == "rgb"


async def test_white_balance_scales_pwm(bench):
    strip = await bench.add(
        "c7600", {"white_balance_green": 80, "white_balance_blue": 60}
    )
    await strip.on()
    assert strip.pixels[0] == [255, 204, 153]


@pytest.mark.parametrize(
    ("chip", "fields", "color"),
    [
        ("wb9900m", {}, None),
        ("c8620", {}, None),
        ("c7600", {}, [255, 90, 10]),
        ("c7600", {}, [0, 0, 20]),
        ("c7600", {"options": {"white_balance_blue": 10, "gamma": 3}}, BLUE),
        ("c7600", {"pixel_count": 100, "power_limit": 300}, [255, 200, 120]),
        ("c7600", {"pixel_count": 100, "power_limit": 57}, WHITE),
    ],
)
async def test_every_brightness_gives_light_and_never_less(bench, chip, fields, color):
    rig = await bench.add(chip, **fields)
    await rig.on(**({"rgb_color": color} if color else {}))
    before = np.zeros_like(rig.shown)
    for brightness in range(1, 256):
        await rig.on(brightness=brightness)
        assert rig.peak > 0
        assert (rig.shown >= before).all(), brightness
        before = rig.shown


async def test_black_is_dark(strip):
    await strip.on(rgb_color=BLACK)
    assert strip.peak == 0


async def test_every_listed_effect_lights_the_chip(desk, caplog):
    effects = set(desk.attribute("effect_list")) - {"off", "text", "image", "drawing"}
    assert len(effects) >= (40 if desk.entry.data["chip"] == "c7600" else 25)
    for effect in effects:
        await desk.on(effect=effect, brightness=1)
        assert desk.peak > 0, effect
        await desk.advance(1)
        assert desk.attribute("effect") == effect
    assert "failed" not in caplog.text


async def test_a_light_lists_only_effects_that_suit_it(bench):
    strip = await bench.add("c7600", name="Strip")
    mono = await bench.add("c8620", name="Mono")
    panel = await bench.add("c7600", {"matrix_width": 8}, name="Panel", pixel_count=64)
    wanted = {"rainbow", "life", "text", "image"}
    assert wanted & {*strip.attribute("effect_list")} == {"rainbow", "image"}
    assert wanted & {*mono.attribute("effect_list")} == wanted - {"rainbow"}
    assert wanted <= {*panel.attribute("effect_list")}


async def test_breathe_animates(desk):
    await desk.on(effect="breathe")
    frames = desk.record()
    await desk.advance(6, step=0.2)
    peaks = [frame.max() for frame in frames]
    assert max(peaks) > 240
    assert min(peaks) < 60


async def test_animation_keeps_to_the_frame_rate_limit(bench):
    strip = await bench.add("c7600", {"max_fps": 20})
    await strip.on(effect="rainbow")
    frames = strip.record()
    await strip.advance(1.02, step=0.007)
    assert len(frames) == 20


async def test_effect_follows_time_and_speed_not_frames(strip):
    async def picture(speed, seconds, step):
        await strip.off()
        await strip.set("number.effect_speed", speed)
        await strip.on(effect="rainbow")
        await strip.advance(seconds, step)
        return strip.shown.astype(int)

    usual = await picture(50, 2, 0.05)
    assert abs(await picture(50, 2, 2) - usual).max() <= 1
    assert abs(await picture(100, 0.25, 0.25) - usual).max() <= 1
    assert abs(await picture(50, 0.25, 0.25) - usual).max() > 20


async def test_changing_speed_does_not_jump(strip):
    await strip.on(effect="rainbow")
    await strip.advance(100)
    before = strip.pixels
    await strip.set("number.effect_speed", 90)
    assert strip.pixels == before


async def test_intensity_and_palette_reach_the_effect(strip):
    await strip.on(effect="fire")
    await strip.advance(3)
    before = strip.pixels
    await strip.set("number.effect_intensity", 100)
    assert strip.pixels != before
    assert strip.shown[:, 0].sum() > strip.shown[:, 2].sum()
    await strip.set("select.palette", "ocean")
    await strip.advance(0.3)
    assert strip.shown[:, 0].sum() < strip.shown[:, 2].sum()


async def test_plain_on_brings_everything_back(strip):
    await strip.on(effect="comet", rgb_color=GREEN, brightness=90)
    await strip.advance(1)
    before = strip.pixels
    await strip.off()
    await strip.call("light.turn_on")
    await strip.advance(1)
    assert strip.pixels == before
    assert strip.attribute("effect") == "comet"


async def test_colour_recolours_an_effect_that_uses_it(strip):
    await strip.on(effect="breathe", rgb_color=RED)
    await strip.on(rgb_color=BLUE)
    assert strip.attribute("effect") == "breathe"
    assert strip.shown.any(axis=0).tolist() == [False, False, True]


@pytest.mark.parametrize("off_between", [False, True])
async def test_colour_ends_an_effect_that_would_hide_it(strip, off_between):
    await strip.on(effect="rainbow")
    if off_between:
        await strip.off()
    await strip.on(rgb_color=BLUE)
    assert strip.attribute("effect") == "off"
    assert strip.pixels == [BLUE] * 10


@pytest.mark.parametrize("off", ["off", "Off", False])
async def test_colour_and_effect_both_hold_until_effect_off(strip, off):
    await strip.on(effect="rainbow", rgb_color=GREEN)
    assert strip.attribute("effect") == "rainbow"
    assert strip.shown.any(axis=0).all()
    await strip.on(effect=off)
    assert strip.pixels == [GREEN] * 10


@pytest.mark.parametrize(
    "name", ["Bouncing Balls", " BOUNCING_BALLS ", "bouncing-balls"]
)
async def test_effect_names_are_forgiving(strip, name):
    await strip.on(effect=name)
    assert strip.attribute("effect") == "bouncing_balls"


@pytest.mark.parametrize("name", ["disco inferno", "raimbow", ""])
async def test_unknown_effect_changes_nothing(strip, name):
    await strip.on(rgb_color=RED)
    state = strip.state()
    with refused("unknown_effect") as caught:
        await strip.on(effect=name, rgb_color=BLUE, brightness=9)
    assert "rainbow" in str(caught.value)
    assert strip.state() is state
    assert strip.pixels == [RED] * 10


async def test_fades_and_animation_write_no_state(bench):
    strip = await bench.add("c7600", pixel_count=60, power_limit=400)
    await strip.on(effect="breathe", transition=3)
    changes, frames = bench.state_changes(), strip.record()
    await strip.advance(12, step=0.1)
    assert len(frames) > 50
    assert changes == []


@pytest.mark.parametrize("action", ["light.turn_on", "light.turn_off"])
@pytest.mark.parametrize(
    ("flash", "seconds", "blinks"), [("short", 0.6, 1), ("long", 3, 5)]
)
@pytest.mark.parametrize("lit", [False, True])
async def test_flash_ends_where_it_began(strip, action, flash, seconds, blinks, lit):
    await strip.on(rgb_color=GREEN, brightness=128)
    if not lit:
        await strip.off()
    before, state, frames = strip.pixels, strip.state(), strip.record()
    await strip.call(action, flash=flash)
    assert strip.pixels != before
    await strip.advance(seconds + 0.05, step=0.05)
    assert sum(frame.tolist() != before for frame in frames) == blinks
    assert strip.pixels == before
    assert strip.state() is state


async def test_flash_in_a_colour_leaves_the_colour_alone(strip):
    await strip.on(rgb_color=GREEN)
    await strip.on(flash="short", rgb_color=RED)
    assert strip.pixels == [RED] * 10
    await strip.advance(0.6)
    assert strip.pixels == [GREEN] * 10
