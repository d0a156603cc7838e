"""Pixels behind a DDP receiver, which here is a socket on loopback."""

from contextlib import suppress
import socket

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.led_drivers.const import DOMAIN
from custom_components.led_drivers.flows.places import receiver as receiver_form
from homeassistant.helpers import device_registry as dr
from tests.inputs import fill_form
from tests.rig import BLUE, RED, error_in, suggested

from .daemon import HOST
from .test_rgpiod_form import check_error

INFO = "http://kitchen.local/json/info"


class Receiver:
    def __init__(self):
        self.port = 0
        self.start()
        self.answers = {"device": "ddp", "ddp_host": f"{HOST}:{self.port}"}

    def start(self):
        self.socket = socket.socket(type=socket.SOCK_DGRAM | socket.SOCK_NONBLOCK)
        self.socket.bind((HOST, self.port))
        self.port = self.socket.getsockname()[1]

    def packets(self):
        """Return what has come since the last call."""
        packets = []
        with suppress(BlockingIOError):
            while True:
                packets.append(self.socket.recv(2000))
        return packets

    def frames(self):
        return [[*packet[10:]] for packet in self.packets()]


@pytest.fixture
def receiver():
    receiver = Receiver()
    yield receiver
    receiver.socket.close()


@pytest.fixture
async def porch(bench, receiver):
    return await bench.add("c7600", **receiver.answers)


@pytest.fixture
def wled(hass, receiver, monkeypatch):
    """Two that Home Assistant knows. The second has this test's port for DDP."""
    monkeypatch.setattr(receiver_form, "PORT", receiver.port)
    for title, host in ("Hall", "hall.local"), ("Kitchen", "kitchen.local"):
        entry = MockConfigEntry(domain="wled", title=title, data={"host": host})
        entry.add_to_hass(hass)
    return {"device": "ddp", "wled": entry.entry_id}


async def test_the_packets_of_a_long_strip(bench, receiver):
    # What belongs to the receiver is ignored: this limit would leave the strip dark.
    theirs = {"pixel_type": "sk6812_rgbw", "color_order": "grb", "power_limit": 1}
    strip = await bench.add("c7600", **receiver.answers, pixel_count=500, **theirs)
    await strip.on(rgb_color=RED)
    assert receiver.packets() == [
        bytes.fromhex("40 01 0b 01 00000000 05a0") + bytes(RED * 480),
        bytes.fromhex("41 01 0b 01 000005a0 003c") + bytes(RED * 20),
    ]
    await strip.advance(16, step=1)
    sequence = [packet[1] for packet in receiver.packets()[::2]]
    assert sequence == [*range(2, 16), 1, 2]
    registry = dr.async_get(bench.hass)
    (device,) = dr.async_entries_for_config_entry(registry, strip.entry.entry_id)
    assert device.model == "DDP receiver"


async def test_it_is_sent_nothing_but_while_it_is_lit(porch, receiver):
    await porch.advance(6, step=1)
    await porch.reload()
    assert not receiver.packets()
    await porch.on(rgb_color=BLUE)
    await porch.advance(3, step=1)
    assert receiver.frames() == [BLUE * 10] * 4
    await porch.off(transition=1)
    await porch.advance(1.5, step=0.5)
    assert receiver.frames()[-1] == [0] * 30
    await porch.advance(10, step=1)
    assert not receiver.packets()


async def test_a_notification_borrows_it(porch, receiver):
    await porch.call("notify", color="red", duration=3)
    await porch.advance(4, step=0.25)
    frames = receiver.frames()
    assert max(frames)[0] > 200
    assert frames[-1] == [0] * 30
    await porch.advance(10, step=1)
    assert not receiver.packets()


async def test_the_dark_moments_of_an_effect_do_not_give_it_back(porch, receiver):
    await porch.set("number.effect_speed", 1)
    await porch.on(effect="blink")
    seconds = []
    for _ in range(30):
        await porch.advance(1)
        seconds.append(receiver.frames())
    assert all(seconds)
    assert "..." in "".join(".#"[any(frames[-1])] for frames in seconds)


async def test_a_reload_sends_no_black_and_removal_does(porch, receiver, hass):
    await porch.on(rgb_color=RED)
    await porch.reload()
    assert all(frame == RED * 10 for frame in receiver.frames())
    await hass.config_entries.async_remove(porch.entry.entry_id)
    assert receiver.frames()[-1] == [0] * 30


async def test_a_refused_port_is_unavailable_without_flapping(porch, receiver, bench):
    await porch.on(rgb_color=RED)
    receiver.socket.close()
    await porch.advance(2, step=1)
    assert porch.state().state == "unavailable"
    changes = bench.state_changes()
    await porch.advance(8, step=1)
    assert not changes
    receiver.start()
    await porch.advance(2)
    assert porch.state().state == "on"
    assert receiver.frames() == [RED * 10]


async def test_a_known_wled_gives_its_matrix(bench, receiver, wled, aioclient_mock):
    aioclient_mock.get(INFO, json={"leds": {"count": 7, "matrix": {"w": 3, "h": 2}}})
    choices = (await bench.open_form("c7600"))["data_schema"].schema["wled"].config
    labels = [option["label"] for option in choices["options"]]
    assert labels == ["Hall (hall.local)", "Kitchen (kitchen.local)", "other"]
    assert not aioclient_mock.call_count
    matrix = await bench.add("c7600", **wled)
    assert aioclient_mock.call_count == 1
    await matrix.show("set_pixels", pixels=[[RED], [BLUE]])
    assert receiver.frames() == [RED + [0] * 6 + BLUE + [0] * 6]

    aioclient_mock.clear_requests()
    aioclient_mock.get(INFO, json={"leds": {"count": 8, "matrix": {"w": 4, "h": 2}}})
    flow = bench.hass.config_entries.flow
    context = {"source": "reconfigure", "entry_id": matrix.entry.entry_id}
    form = await flow.async_init(DOMAIN, context=context)
    await flow.async_configure(form["flow_id"], suggested(form))
    await bench.settle()
    assert matrix.entry.options["matrix_width"] == 4
    assert len(receiver.frames()[-1]) == 8 * 3


async def test_what_a_wled_may_answer(bench, wled, aioclient_mock, words):
    for answer, error in (
        ({"exc": TimeoutError}, "wled_no_answer"),
        ({"status": 404}, "wled_no_answer"),
        ({"text": "<html>"}, "wled_no_answer"),
        ({"text": "[" * 100_000}, "wled_no_answer"),
        ({"json": {"leds": []}}, "wled_no_answer"),
        ({"json": {"leds": {"count": 0}}}, "wled_no_answer"),
        ({"json": {"leds": {"matrix": {"w": "8", "h": 8}}}}, "wled_no_answer"),
        ({"json": {"leds": {"count": 8192}}}, "wled_too_large"),
    ):
        aioclient_mock.clear_requests()
        aioclient_mock.get(INFO, **answer)
        check_error(await bench.form("c7600", **wled), words, error)
    aioclient_mock.clear_requests()
    aioclient_mock.get(INFO, json={"leds": {"count": 144}})
    assert (await bench.add("c7600", **wled)).entry.data["pixel_count"] == 144


@pytest.mark.usefixtures("porch")
async def test_a_receiver_is_taken_under_any_name(bench, receiver):
    step = await bench.form("c7600", device=f"ddp://kitchen.local:{receiver.port}")
    assert step["reason"] == "already_configured"


@pytest.mark.usefixtures("network")
async def test_no_device_feeds_our_own_input(porch, bench, receiver, words):
    desk = await bench.add("c8620", name="Matrix")
    step = await fill_form(desk, port=receiver.port)
    assert error_in(step) == "ddp_loop"
    await porch.reconfigure(device="simulator")
    assert (await fill_form(desk, port=receiver.port))["type"] == "create_entry"
    step = await porch.reconfigure(device=f"ddp://kitchen.local:{receiver.port}")
    check_error(step, words, "ddp_loop")


async def test_the_options_leave_out_what_belongs_to_the_receiver(porch, hass):
    form = await hass.config_entries.options.async_init(porch.entry.entry_id)
    sections = form["data_schema"].schema
    assert [*sections["advanced"].schema.schema] == ["max_fps"]
    assert "white_temperature" not in sections["light_output"].schema.schema
