"""Commands take effect in the order given, however long each takes to load."""

import asyncio
from contextlib import nullcontext
import random

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from tests.house import Poster, add, add_panel, art
from tests.inputs import Input
from tests.lib.realtime.datagrams import ddp
from tests.rig import BLUE, GREEN, RED, refused

SLOW = {"image_entity": "image.poster"}


class SlowPoster(Poster):
    """Each fetch waits until it is let through."""

    def __init__(self, hass):
        super().__init__(hass)
        self.waiting = []

    async def async_image(self):
        self.waiting.append(asyncio.get_running_loop().create_future())
        return await self.waiting[-1]


@pytest.fixture
async def poster(hass):
    return await add(hass, "image", SlowPoster(hass))


@pytest.fixture
async def square(bench):
    return await add_panel(bench, 8, 8)


async def begin(rig, poster, action, **data):
    """Start an action, and return what lets its picture arrive."""
    before = len(poster.waiting)
    call = asyncio.create_task(rig.call(action, **SLOW, **data))
    while len(poster.waiting) == before:  # noqa: ASYNC110
        await asyncio.sleep(0)

    async def arrive(*, fails=False, then=1):
        poster.waiting[before].set_result(None if fails else art(RED))
        with refused("entity_has_no_picture") if fails else nullcontext():
            await call
        if then:
            await rig.advance(then, step=0.5)

    return arrive


def plain(color, **more):
    """Return the fields of a held notification that fills the display."""
    return {"pixels": ["#" * 8] * 8, "color": color, "hold": True, **more}


async def test_a_slow_picture_leaves_a_later_yielding_notification(square, poster):
    arrive = await begin(square, poster, "show_image")
    await square.call("notify", **plain(GREEN, id="oven", yielding=True))
    await arrive()
    assert square.pixels == [GREEN] * 64
    await square.call("notify", **plain(BLUE, id="oven", yielding=True))
    assert square.pixels == [BLUE] * 64


@pytest.mark.parametrize(("fails", "left"), [(False, GREEN), (True, [0, 0, 0])])
async def test_dismiss_ends_the_slow_notification_if_that_loads(
    square, poster, fails, left
):
    await square.call("notify", **plain(GREEN))
    arrive = await begin(square, poster, "notify", hold=True, priority="high")
    await square.call("dismiss")
    assert square.pixels == [GREEN] * 64
    await arrive(fails=fails)
    assert square.pixels == [left] * 64


@pytest.mark.parametrize("fails", [False, True])
async def test_a_quick_notification_waits_behind_a_slow_one_and_loses_no_time(
    square, poster, fails
):
    arrive = await begin(square, poster, "notify", duration=2)
    await square.call("notify", **plain(GREEN, hold=False, duration=2))
    await square.bench.skip(3)
    assert square.peak == 0
    await arrive(fails=fails, then=0)
    seen = []
    for _ in range(5):
        await square.advance(0.25)
        seen.append(square.pixels[0])
        await square.advance(0.75)
    shown = [RED, RED] * (not fails) + [GREEN, GREEN]
    assert seen == shown + [[0, 0, 0]] * (5 - len(shown))


async def test_an_update_that_loads_leaves_the_notification_showing(square, poster):
    await square.call("notify", **plain(GREEN, id="door"))
    arrive = await begin(square, poster, "notify", hold=True, id="door")
    await square.on()
    assert square.pixels == [GREEN] * 64
    await arrive(fails=True)
    assert square.pixels == [GREEN] * 64


async def test_a_notification_that_ended_meanwhile_does_not_come_back(square, poster):
    arrive = await begin(square, poster, "show_image")
    await square.call("notify", **plain(GREEN, hold=False, duration=1))
    await square.bench.skip(2)
    await arrive(then=0.5)
    assert square.pixels == [RED] * 64


async def test_pages_are_in_the_order_in_which_they_were_set(square, poster):
    arrive = await begin(square, poster, "set_page", page="Slow")
    await square.call("set_page", page="Quick", text="1")
    await arrive()
    assert square.attribute("options", "select.desk_page")[1:] == ["Slow", "Quick"]


async def test_the_default_look_is_not_for_a_light_that_a_picture_turned_on(
    square, poster
):
    await square.options(default_effect="clock")
    arrive = await begin(square, poster, "show_image")
    await square.on()
    await arrive()
    assert square.pixels == [RED] * 64


async def test_a_stalled_entity_holds_up_no_notification(bench, poster):
    rigs = [await add_panel(bench, 8, 8, name) for name in "ABC"]
    lights = [rig.light for rig in rigs]
    poster.hang(art(RED))
    call = asyncio.create_task(
        rigs[0].call("show_entity", lights, source=poster.entity_id)
    )
    while len(poster.waiting) < len(rigs):  # noqa: ASYNC110
        await asyncio.sleep(0)
    await rigs[0].call("notify", lights, **plain(GREEN, priority="high"))
    assert [rig.pixels[0] for rig in rigs] == [GREEN] * 3
    assert not call.done()
    for fetch in poster.waiting:
        fetch.set_result(art(RED))
    await call


async def test_a_refused_scene_does_not_keep_a_light_off(
    home, poster, hass_read_only_user
):
    arrive = await begin(home.desk, poster, "show_image")
    await home.call("scene.create", scene_id="dark", entities={home.desk.light: "off"})
    with pytest.raises(Unauthorized):
        await home.call(
            "scene.turn_on",
            Context(user_id=hass_read_only_user.id),
            entity_id="scene.dark",
        )
    await arrive()
    assert home.desk.state().state == "on"


async def test_a_scene_that_already_shows_outlasts_a_picture_that_loads(home, poster):
    await home.desk.show("show_text", text="7")
    await home.snapshot("was", home.desk.light)
    before = home.desk.pixels, home.desk.value("text.content_code")
    arrive = await begin(home.desk, poster, "show_image")
    await home.hass.services.async_call(
        "scene", "turn_on", {"entity_id": "scene.was"}, blocking=True
    )
    await arrive()
    assert (home.desk.pixels, home.desk.value("text.content_code")) == before


async def test_off_does_not_wait_and_is_not_undone(square, poster):
    await square.on(rgb_color=GREEN)
    arrive = await begin(square, poster, "show_image")
    await square.off()
    assert square.peak == 0
    frames = square.record()
    await arrive()
    assert (square.state().state, any(frame.any() for frame in frames)) == (
        "off",
        False,
    )
    await square.on()
    assert square.pixels == [RED] * 64


async def test_a_scene_keeps_off_a_light_whose_picture_is_loading(home, poster):
    arrive = await begin(home.desk, poster, "show_image")
    await home.call("scene.apply", entities={home.desk.light: "off"})
    await arrive()
    assert (home.desk.state().state, home.desk.peak) == ("off", 0)


async def test_a_picture_that_outlives_a_reload_lets_no_stream_in(
    square, poster, hass, network
):
    sender = await Input.add(square, network)
    await sender.send(ddp(BLUE * 64))
    await square.off()
    arrive = await begin(square, poster, "show_image")
    await hass.config_entries.async_reload(square.entry.entry_id)
    with refused("not_running", HomeAssistantError):
        await arrive()
    await sender.send(ddp(BLUE * 64))
    await sender.pause(0.5)
    assert (square.state().state, square.peak) == ("off", 0)


async def test_a_later_brightness_wins_and_the_picture_still_shows(square, poster):
    arrive = await begin(square, poster, "show_image", brightness=255)
    await square.on(brightness=128)
    await arrive()
    assert square.pixels == [[56, 0, 0]] * 64


async def test_a_late_picture_leaves_a_long_fade_to_off_running(square, poster):
    await square.on()
    arrive = await begin(square, poster, "show_image")
    await square.off(transition=60)
    await arrive()
    assert 200 < square.peak < 255


@pytest.mark.parametrize(
    ("slow", "later"),
    [
        ({}, ("dismiss", {})),
        ({}, ("dismiss", {"all": True})),
        ({"id": "door"}, ("dismiss", {"id": "door"})),
        ({"id": "door"}, ("notify", {"id": "door", "color": "black", "hold": True})),
        ({"mode": "replace"}, ("notify", {"mode": "replace", "color": "black"})),
        ({"yielding": True}, ("light.turn_off", {})),
    ],
)
async def test_a_notification_that_was_ended_never_shows(square, poster, slow, later):
    arrive = await begin(square, poster, "notify", hold=True, **slow)
    await square.call(later[0], **later[1])
    await arrive()
    assert square.peak == 0


async def test_a_notification_outlasts_commands_about_others(square, poster):
    arrive = await begin(square, poster, "notify", hold=True, id="door")
    await square.call("dismiss", id="laundry")
    await square.off()
    await arrive()
    assert square.pixels == [RED] * 64


@pytest.mark.parametrize(
    ("later", "shown"),
    [
        (("remove_page", {}), GREEN),
        (("set_page", {"effect": "off", "color": BLUE}), BLUE),
    ],
)
async def test_a_page_is_as_it_was_last_set(square, poster, later, shown):
    arrive = await begin(square, poster, "set_page", page="A")
    await square.call(later[0], page="A", **later[1])
    await arrive()
    await square.call("set_page", page="B", effect="off", color=GREEN)
    await square.on(effect="pages")
    assert square.pixels == [shown] * 64


async def test_off_wins_over_a_font_that_is_still_being_read(square, www, hass):
    (www / "slow.bdf").write_text(
        "STARTFONT 2.1\nFONT a\nSIZE 2 75 75\nFONTBOUNDINGBOX 2 2 0 0\nCHARS 1\n"
        "STARTCHAR A\nENCODING 65\nSWIDTH 500 0\nDWIDTH 2 0\nBBX 2 2 0 0\nBITMAP\n"
        "C0\nC0\nENDCHAR\nENDFONT\n"
    )
    calls = [
        hass.async_create_task(square.show("show_text", text="A", font="www/slow.bdf")),
        hass.async_create_task(square.off()),
    ]
    await asyncio.gather(*calls)
    assert (square.state().state, square.peak) == ("off", 0)
    await square.on()
    assert square.shown.any(axis=1).sum() == 4


COMMANDS = [
    ("light.turn_off", {}),
    ("light.turn_on", {}),
    ("light.turn_on", {"brightness": 90}),
    ("light.turn_on", {"rgb_color": BLUE}),
    ("light.turn_on", {"effect": "text"}),
    ("show_text", {"text": "1", "color": GREEN}),
    ("set_pixels", {"pixels": [".#"]}),
    ("show_text", {"text": "2", "font": "small"}),
    ("set_pixels", {"pixels": ["#"]}),
    ("show_image", SLOW),
    ("show_image", {**SLOW, "brightness": 200, "color": BLUE}),
    ("notify", {"text": "3", "hold": True}),
    ("notify", {"text": "4", "hold": True, "id": "a", "yielding": True}),
    ("notify", {"value": 50, "hold": True, "mode": "replace"}),
    ("notify", {"text": "5", "hold": True, "id": "b", "priority": "high"}),
    ("notify", {**SLOW, "hold": True}),
    ("notify", {**SLOW, "hold": True, "id": "a", "yielding": True}),
    ("notify", {**SLOW, "hold": True, "mode": "replace", "brightness": 99}),
    ("notify", {**SLOW, "hold": True, "priority": "high"}),
    ("dismiss", {}),
    ("dismiss", {}),
    ("dismiss", {"id": "a"}),
    ("set_page", {"page": "A", "text": "6"}),
    ("set_page", {"page": "B", "text": "8", "position": 1}),
    ("set_page", {"page": "A", **SLOW}),
    ("set_page", {"page": "C", **SLOW}),
    ("remove_page", {"page": "A"}),
    ("remove_page", {"page": "C"}),
]


async def all_that_shows(rig):
    """Return a light's notifications and what lies beneath, and dismiss the first."""
    seen = [rig.value("text.content_code"), rig.state().state]
    seen.append(rig.attribute("options", f"select.{rig.slug}_page"))
    for _ in range(6):
        seen.append(rig.pixels)
        await rig.call("dismiss")
    return seen


@pytest.mark.parametrize("seed", range(6))
async def test_any_mix_ends_as_if_nothing_had_taken_time(bench, poster, seed):
    chance, late = random.Random(seed), []
    slow, quick = [await add_panel(bench, 8, 8, name) for name in ("Slow", "Quick")]
    for rig in slow, quick:
        await rig.options(default_effect="drawing")
        await rig.show("set_pixels", pixels=["..#"])
        await rig.show("show_text", text="7")
    for _ in range(10):
        for action, data in chance.choices(COMMANDS, k=7):
            if data.keys() & SLOW:
                rest = {key: data[key] for key in data.keys() - SLOW}
                fails = chance.random() < 0.3
                late.append((await begin(slow, poster, action, **rest), fails))
                await (await begin(quick, poster, action, **rest))(fails=fails, then=0)
            else:
                for rig in slow, quick:
                    await rig.call(action, **data)
        chance.shuffle(late)
        for arrive, fails in late:
            await arrive(fails=fails, then=0)
        late.clear()
        await bench.advance(1, step=0.5)
        assert await all_that_shows(slow) == await all_that_shows(quick)
