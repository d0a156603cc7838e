"""The display follows the room."""

from copy import deepcopy
from itertools import pairwise

import numpy as np
import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.canvas_rig import join, panels
from tests.inputs import Input
from tests.lib.realtime.datagrams import ddp
from tests.rig import BLUE, RED, error_in, pwm

SENSOR = "sensor.room"
SWITCH = "switch.desk_auto_brightness"
FOLLOW = {"ambient_sensor": SENSOR}
# Brightness 255 at 10 % is 25.5, where each step above 1 adds a tenth of a PWM step.
NIGHT = 1 + 0.1 * 24.5


@pytest.fixture
def room(bench, hass):
    """Set the room's light, and wait."""

    async def room(lux, seconds=10):
        hass.states.async_set(SENSOR, lux, {"device_class": "illuminance"})
        await bench.settle()
        if seconds:
            await bench.advance(seconds, step=2)

    return room


@pytest.fixture
async def clock(bench, room):
    """A WB9900M in a bright room, lit fully."""
    await room(500, 0)
    rig = await bench.add("wb9900m", FOLLOW)
    await rig.on(brightness=255)
    return rig


async def peaks(rig, seconds, step=0.25):
    seen = []
    for _ in range(round(seconds / step)):
        await rig.advance(step)
        seen.append(rig.peak)
    return seen


async def test_it_fades_down_and_up_within_ten_seconds(clock, room):
    await room(0, 0)
    down = await peaks(clock, 10)
    assert clock.shown.mean() == pytest.approx(NIGHT, abs=0.02)
    await room(200, 0)
    up = await peaks(clock, 10)
    assert up[-1] == 255
    for seen in [255, *down][::-1], up:
        assert all(0 <= b - a <= 22 for a, b in pairwise(seen))


async def test_the_options_set_the_curve(clock, room):
    await clock.options(ambient_dark=0, ambient_bright=99, ambient_minimum=50)
    for lux, share in (-3, 0.5), (9, 0.75), (99, 1):
        await room(lux)
        assert clock.shown.mean() == pytest.approx(pwm(255 * share), abs=0.6)


async def test_nothing_is_reported_or_saved(clock, bench, room, hass_storage, disk):
    await bench.advance(12)
    files, changes = deepcopy(hass_storage) | disk.files(), bench.state_changes()
    disk.written.clear()
    await room(0, 20)
    assert clock.peak == 4
    assert (changes, hass_storage | disk.files(), disk.written) == ([SENSOR], files, [])
    await clock.on(brightness=128)
    assert (clock.attribute("brightness"), clock.peak) == (128, 3)


@pytest.mark.parametrize("brightness", [1, 255])
@pytest.mark.parametrize("chip", ["wb9900m", "c8620", "c7600"])
async def test_text_keeps_every_led_in_the_dark(bench, room, chip, brightness):
    await room(500, 0)
    is_strip = chip == "c7600"
    options = (
        FOLLOW | {"ambient_minimum": 1} | ({"matrix_width": 16} if is_strip else {})
    )
    rig = await bench.add(chip, options, **({"pixel_count": 128} if is_strip else {}))
    await rig.show("show_text", text="21", brightness=255)
    lit = rig.shown > 0
    await rig.on(brightness=brightness)
    await room(0)
    assert lit.any()
    assert np.array_equal(rig.shown, lit)


async def test_dim_text_scrolls_as_it_does_at_that_brightness(bench, room):
    await room(0, 0)
    dimmed = await bench.add("wb9900m", FOLLOW)
    plain = await bench.add("wb9900m", name="Plain")
    for rig, brightness in (dimmed, 250), (plain, 25):
        await rig.show(
            "show_text", text="Hello, world", brightness=brightness, scrolling="smooth"
        )
    for _ in range(12):
        await bench.advance(0.13)
        assert np.array_equal(dimmed.shown, plain.shown)
    assert set(np.unique(dimmed.shown)) == {0, 3}


async def test_segments_and_notifications_dim_too(bench, room):
    await room(0, 0)
    strip = await bench.add("c7600", FOLLOW)
    await strip.segment("Left", start=0, length=2)
    await strip.on(rgb_color=BLUE, brightness=255)
    await strip.on("light.desk_left", rgb_color=RED, brightness=255)
    assert strip.pixels[:2] == [[3, 0, 0]] * 2
    assert {*strip.shown[2:, 2]} == {3, 4}
    matrix = await bench.add("wb9900m", FOLLOW, name="Wall")
    await matrix.call("notify", text="Hi", brightness=255)
    assert matrix.peak == 3


@pytest.mark.parametrize("apply_gamma", [False, True])
async def test_a_stream_dims_and_never_goes_out(bench, room, network, apply_gamma):
    await room(500, 0)
    strip = await bench.add("c7600", FOLLOW)
    sender = await Input.add(strip, network, apply_gamma=apply_gamma, timeout=60)
    await strip.on(brightness=255)
    await sender.send(ddp(bytes(RED * 10)))
    await room(0)
    assert strip.shown[:, 0].mean() == pytest.approx(NIGHT, abs=0.5)
    await sender.send(ddp(bytes([0, 30, 0] * 5 + [0] * 15)))
    assert strip.pixels == [[0, 1, 0]] * 5 + [[0, 0, 0]] * 5
    await sender.send(ddp(bytes(RED * 10)))
    await room(500)
    assert strip.pixels == [RED] * 10


@pytest.mark.parametrize(
    ("followers", "expected"),
    [("canvas", [3, 3]), ("member", [3, 255]), ("canvas member", [3, 3])],
)
async def test_a_canvas_is_dimmed_once(bench, room, followers, expected):
    await room(500, 0)
    members = await panels(bench, 2)
    sign = await join(bench, members)
    for name, rig in ("canvas", sign), ("member", members[0]):
        if name in followers:
            await rig.options(**FOLLOW)
    await sign.show("set_pixels", pixels=["#" * 16], brightness=255)
    await room(0)
    await bench.advance(0.1)
    assert [member.peak for member in members] == expected


@pytest.mark.parametrize("state", ["unavailable", "nan"])
async def test_the_level_is_held_without_a_reading(clock, room, hass, state):
    await room(20)
    held = clock.pixels
    await room(state, 20)
    hass.states.async_remove(SENSOR)
    await clock.reload()
    assert clock.pixels == held
    await room(500)
    assert clock.peak == 255


@pytest.mark.parametrize(("lux", "later"), [(0, 4), (None, 255)])
async def test_a_start_does_not_glare_before_the_sensor_is_there(
    bench, hass, room, lux, later
):
    hass.set_state(CoreState.starting)
    rig = await bench.add("wb9900m", FOLLOW)
    await rig.on(brightness=255)
    await rig.reload()
    assert rig.peak == 4
    if lux is not None:
        await room(lux)
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await bench.settle()
    await bench.advance(7)
    assert rig.peak == later


async def test_a_sensor_that_never_read_dims_nothing(bench):
    rig = await bench.add("wb9900m", FOLLOW)
    await rig.on(brightness=255)
    assert rig.peak == 255


async def test_a_reload_at_night_does_not_flash(clock, room):
    await room(0)
    frames = clock.record()
    await clock.options(gamma=2.1)
    assert np.max([clock.shown, *frames]) == 4


async def test_the_switch_outlasts_a_restart(clock, room):
    await room(0)
    await clock.call("switch.turn_off", SWITCH)
    await clock.advance(1)
    assert clock.peak == 255
    await clock.restart()
    await room(1)
    assert (clock.state(SWITCH).state, clock.peak) == ("off", 255)
    await clock.call("switch.turn_on", SWITCH)
    await clock.advance(1)
    assert (clock.state(SWITCH).state, clock.peak) == ("on", 4)


@pytest.mark.parametrize("answer", [{"ambient_sensor": ""}, {"ambient": {}}])
async def test_the_sensor_stays_until_it_is_emptied(clock, room, answer):
    await room(0)
    await clock.options(max_fps=20)
    assert clock.peak == 4
    await clock.options(**answer)
    assert (clock.state(SWITCH), clock.peak) == (None, 255)


@pytest.mark.parametrize(
    ("answers", "error"),
    [
        ({"ambient_sensor": "light.desk"}, "ambient_not_illuminance"),
        ({"ambient_sensor": "sensor.warmth"}, "ambient_not_illuminance"),
        ({"ambient_dark": 200}, "ambient_range"),
    ],
)
async def test_what_cannot_be_followed_is_refused(clock, hass, answers, error):
    hass.states.async_set("sensor.warmth", 20, {"device_class": "temperature"})
    before = dict(clock.entry.options)
    assert error_in(await clock.options(**answers)) == error
    assert clock.entry.options == before


async def test_a_renamed_sensor_is_followed(bench, hass):
    registry = er.async_get(hass)
    registry.async_get_or_create("sensor", "test", "1", suggested_object_id="room")
    rig = await bench.add("wb9900m", FOLLOW)
    await rig.on(brightness=255)
    registry.async_update_entity(SENSOR, new_entity_id="sensor.bedroom")
    await bench.settle()
    hass.states.async_set("sensor.bedroom", 0)
    await bench.settle()
    await bench.advance(7)
    assert rig.peak == 4


async def test_a_sensor_that_is_chosen_again_is_followed(clock, room):
    await room(0)
    await clock.call("switch.turn_off", SWITCH)
    await clock.options(ambient_sensor="")
    await clock.options(**FOLLOW)
    assert (clock.state(SWITCH).state, clock.peak) == ("on", 4)


@pytest.mark.parametrize("cure", ["it is back", "the field is emptied"])
async def test_a_deleted_sensor_raises_an_issue(bench, hass, room, cure):
    def issues():
        return [issue.translation_key for issue in ir.async_get(hass).issues.values()]

    registry = er.async_get(hass)
    registry.async_get_or_create("sensor", "test", "1", suggested_object_id="room")
    await room(0, 0)
    rig = await bench.add("wb9900m", FOLLOW)
    await rig.on(brightness=255)
    await room("unavailable", 0)
    assert (issues(), rig.peak) == ([], 4)
    registry.async_remove(SENSOR)
    hass.states.async_remove(SENSOR)
    await bench.settle()
    await bench.advance(7)
    assert (issues(), rig.peak) == (["ambient_sensor_gone"], 255)
    await rig.restart()
    assert issues() == ["ambient_sensor_gone"]
    await (room(5, 0) if cure == "it is back" else rig.options(ambient_sensor=""))
    assert issues() == []


async def test_the_sun(clock, hass):
    await clock.options(ambient_sensor="sun.sun")
    for state, attributes, level in (
        ("below_horizon", {"elevation": -6}, NIGHT),
        ("above_horizon", {"elevation": 0}, pwm(255 * 0.55)),
        ("unavailable", {}, pwm(255 * 0.55)),
        ("above_horizon", {"elevation": 6}, 255),
        ("below_horizon", {}, NIGHT),
    ):
        hass.states.async_set("sun.sun", state, attributes)
        await clock.advance(10, step=1)
        assert clock.shown.mean() == pytest.approx(level, abs=0.6)


async def closed_loop(rig, room, lux, own_lux, seconds, each_step=None):
    """Return the display's peak every 2 s, while its sensor sees it and is noisy."""
    seen, noise = [], np.random.default_rng(1)
    for time in range(0, seconds, 2):
        if each_step:
            await each_step(time)
        reading = lux + own_lux * rig.shown.mean() / 255
        await room(round(reading * noise.uniform(0.93, 1.07)), 2)
        seen.append(rig.peak)
    return seen


@pytest.mark.parametrize(("lux", "own_lux"), [(0, 30), (0, 120), (10, 60)])
async def test_a_display_that_lights_its_sensor_settles(clock, room, lux, own_lux):
    seen = await closed_loop(clock, room, lux, own_lux, 160)
    assert seen == sorted(seen, reverse=True)
    assert len(set(seen[-30:])) == 1
    assert 0 < seen[-1] < 200


@pytest.mark.parametrize("page_seconds", [2, 10])
async def test_its_own_pages_do_not_make_it_pump(clock, room, page_seconds):
    async def turn_page(time):
        rows = 12 if time // page_seconds % 2 else 1
        await clock.show("set_pixels", pixels=["#" * 16] * rows, clear=True)

    seen = await closed_loop(clock, room, 10, 150, 160, turn_page)
    assert seen[25:] == sorted(seen[25:], reverse=True)
    await room(500)
    assert clock.peak == 255
