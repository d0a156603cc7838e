"""Pages that change, fail or fade while the others go on."""

import asyncio
from datetime import timedelta
import threading

import pytest

from homeassistant import loader
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
from tests.house import Poster, add, art
from tests.rig import BLUE, GREEN, RED

from .test_pages import names, playlist, turns  # noqa: F401

# ruff: noqa: F811


async def test_pages_from_the_ui_change_in_place(strip, bench, put):
    await strip.page(name="A", effect="off", color="red", duration=2)
    await strip.on(effect="pages")
    await strip.advance(1)
    changed = bench.state_changes()
    shown_if = [{"condition": "state", "entity_id": "input_text.a", "state": "yes"}]
    await strip.page(name="B", effect="off", color="blue", condition=shown_if)
    await strip.page("A", name="A", effect="off", color="lime", duration=2)
    assert await turns(strip, 2) == [GREEN, GREEN]
    await put("input_text.a", "yes")
    assert await turns(strip, 1) == [BLUE]
    await strip.set("select.page", "B")
    await strip.remove_subentry("B")
    assert await turns(strip, 1) == [GREEN]
    assert (names(strip), strip.value("select.page")) == (["A"], "rotate")
    assert {*changed} == {"select.desk_page", "input_text.a"}


async def test_pages_that_come_and_go_leave_the_registry_alone(strip, hass):
    updates = []
    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, updates.append)
    for number in range(3):
        await strip.call("set_page", page=number, effect="off", lifetime=30)
        assert names(strip) == [str(number)]
        await strip.set("select.page", str(number))
        await strip.advance(60, step=30)
    assert (names(strip), updates) == ([], [])


def errors(caplog):
    return [line.getMessage() for line in caplog.records if line.levelname == "ERROR"]


def broken(*_args, **_kwargs):
    raise FloatingPointError


async def test_a_page_that_cannot_be_prepared_is_skipped(
    wide, hass, caplog, monkeypatch
):
    poster = await add(hass, "image", Poster(hass))
    poster.hang(art(GREEN))
    await wide.call("set_page", page="A", effect="off", color="red", duration=2)
    await wide.call(
        "set_page", page="B", source="image.poster", fit="cover", duration=2
    )
    await wide.call("set_page", page="C", effect="off", color="blue", duration=2)
    await wide.on(effect="pages")
    await wide.advance(1)
    with monkeypatch.context() as patch:
        patch.setattr("zlib.compress", broken)
        assert await turns(wide, 3) == [BLUE, RED, BLUE]
        await wide.advance(70, step=5)
    assert errors(caplog) == ["The page B of Desk failed, and is skipped"]
    await wide.advance(70, step=5)
    assert any(green > 200 > red for red, green, _ in await turns(wide, 4))


async def test_a_page_that_cannot_be_painted_is_skipped(playlist, caplog, monkeypatch):
    await playlist.call("set_page", page="lime", effect="breathe", duration=2)
    for function in "math.cos", "math.sin", "numpy.cos", "numpy.sin":
        monkeypatch.setattr(function, broken)
    assert await turns(playlist, 4) == [BLUE, RED, BLUE, RED]
    assert errors(caplog) == ["The page lime of Desk failed, and is skipped"]
    assert playlist.attribute("effect") == "pages"


async def test_position_and_condition_place_a_page_among_those_of_the_form(strip, put):
    await put("binary_sensor.door", "off")
    await strip.page(name="Form", effect="off", color="blue")
    open_door = [
        {"condition": "state", "entity_id": "binary_sensor.door", "state": "on"}
    ]
    await strip.call(
        "set_page",
        page="Door",
        effect="off",
        color="red",
        position=1,
        condition=open_door,
    )
    await strip.on(effect="pages")
    await strip.restart()
    assert (names(strip), strip.pixels[0]) == (["Door", "Form"], [0, 0, 255])
    await put("binary_sensor.door", "on")
    await strip.advance(11, step=0.5)
    assert strip.pixels[0] == [255, 0, 0]


@pytest.fixture
def set_clock(monkeypatch):
    """Move the time of day alone, as a Pi does when it learns the time."""
    utcnow = dt_util.utcnow
    return lambda **shift: monkeypatch.setattr(
        dt_util, "utcnow", lambda: utcnow() + timedelta(**shift)
    )


@pytest.mark.parametrize("days", [-3, 3])
@pytest.mark.parametrize("restarts", [False, True])
async def test_a_lifetime_is_kept_when_the_clock_jumps(
    strip, set_clock, days, restarts
):
    await strip.call("set_page", page="A", effect="off", lifetime=600)
    await strip.advance(100)
    set_clock(days=days)
    if restarts:
        await strip.restart()
    await strip.advance(490, step=70)
    assert names(strip) == ["A"]
    await strip.advance(20, step=10)
    assert names(strip) == []


@pytest.mark.parametrize("is_set_right", [False, True])
async def test_a_page_runs_out_after_a_start_with_the_clock_behind(
    strip, set_clock, is_set_right
):
    await strip.call("set_page", page="A", effect="off", lifetime=600)
    await strip.restart(lambda: set_clock(days=-3))
    if is_set_right:
        set_clock(hours=1)
    await strip.advance(70 if is_set_right else 610, step=35)
    assert names(strip) == []


@pytest.mark.parametrize("way", ["source", "condition"])
async def test_leaving_a_page_does_not_break_the_loading_of_an_integration(
    hass, wide, monkeypatch, way
):
    """Core's loader waits forever for an integration whose look-up was cancelled."""
    began, may_end = threading.Event(), threading.Event()
    resolve = loader._resolve_integrations_from_root  # noqa: SLF001

    def slowly(*arguments):
        began.set()
        may_end.wait(30)
        return resolve(*arguments)

    hass.states.async_set("counter.cups", "1")
    page = {"source": "counter.cups"}
    if way == "condition":
        page = {"text": "A", "condition": [{"condition": "sun", "after": "sunset"}]}
    domain = {"source": "counter", "condition": "sun"}[way]
    await loader.async_get_integration(hass, "sensor")
    monkeypatch.setattr(loader, "_resolve_integrations_from_root", slowly)
    await wide.on(effect="pages")
    call = asyncio.create_task(wide.call("set_page", page="A", **page))
    await wide.bench.endure(until=began.is_set)
    call.cancel()
    await wide.call("remove_page", page="A")
    may_end.set()
    lookup = asyncio.create_task(loader.async_get_integration(hass, domain))
    await wide.bench.endure(until=lookup.done)
    assert lookup.result().domain == domain
