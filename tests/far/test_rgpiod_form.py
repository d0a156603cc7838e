"""The form's "On another computer": what it refuses, and moving a device."""

from contextlib import contextmanager, suppress
import socket
import struct
from threading import Thread

import pytest

from custom_components.led_drivers.const import DOMAIN
from custom_components.led_drivers.lib.sim import C7600Model
from tests.rig import error_in, suggested

from .board import NODES
from .daemon import HOST


def setting(**values):
    return lambda board: vars(board).update(values)


def check_error(step, words, error):
    assert error_in(step) == error
    assert words["config"]["error"][error].format(**step["description_placeholders"])


@pytest.mark.parametrize(
    ("chip", "fields", "trouble", "error"),
    [
        ("wb9900m", {}, setting(nodes=()), "far_i2c_missing"),
        ("c7600", {}, setting(nodes=()), "far_spi_missing"),
        ("c8620", {}, setting(nodes=()), "far_gpio_missing"),
        ("wb9900m", {"rgpiod_node": "i2c-0"}, None, "far_not_permitted"),
        ("c7600", {"rgpiod_node": "/dev/spidev1.0"}, None, "far_not_permitted"),
        ("c8620", {"rgpiod_node": "gpiochip1"}, None, "far_not_permitted"),
        ("c8620", {"data_line": 30}, None, "far_not_permitted"),
        ("wb9900m", {}, setting(is_address_busy=True), "address_busy"),
        ("wb9900m", {}, lambda board: board.wb9900m.faults.disconnect(), "no_answer"),
        ("c8620", {}, setting(busy_lines={27}), "far_line_busy"),
        ("c8620", {"data_line": 58}, None, "line_out_of_range"),
        ("c8620", {"data_line": 17}, None, "same_line"),
        ("c8620", {"data_line": 10}, None, "far_line_in_bus"),
        ("c7600", {"pixel_count": 445}, None, "spi_buffer_too_small"),
        ("c7600", {}, lambda board: board.daemon.kill(), "rgpiod_refused"),
    ],
)
async def test_each_problem_of_the_board_has_its_own_error(
    board, bench, words, chip, fields, trouble, error
):
    if trouble:
        trouble(board)
    check_error(await bench.form(chip, **board.answers(chip) | fields), words, error)


async def test_what_was_typed_wrong(bench, words):
    hosts = "", "a b", "http://kitchen.local", "kitchen.local:0", "[x](y)", "1:2:3"
    for fields, error in (
        *(({"rgpiod_host": host}, "bad_host") for host in hosts),
        ({"rgpiod_host": "kitchn.local"}, "unknown_host"),
        ({"rgpiod_host": "kitchen.local", "rgpiod_node": "spidev0.0"}, "bad_far_node"),
        ({"device": "rgpiod://kitchen.local"}, "bad_far_node"),
        ({"device": "ddp://kitchen.local"}, "remote_device"),
    ):
        step = await bench.form("wb9900m", **{"device": "rgpiod", **fields})
        check_error(step, words, error)


@contextmanager
def server(*replies):
    """Listen for one connection, and give each request the next of these replies."""

    def serve():
        with suppress(OSError), listener.accept()[0] as connection:
            for reply in replies:
                asked = connection.recv(4096)
                connection.sendall(reply or asked)

    with socket.create_server((HOST, 0)) as listener:
        (thread := Thread(target=serve)).start()
        yield f"{HOST}:{listener.getsockname()[1]}"
        thread.join()


def reply(status, command, size=0):
    return struct.pack("<iIH6x", status, size, command)


VERSION = reply(0x020200, 140)


@pytest.mark.parametrize(
    ("replies", "error"),
    [
        ([b"HTTP/1.1 400 Bad Request\r\n\r\n"], "not_rgpiod"),
        ([b"no\n"], "not_rgpiod"),
        ([None], "not_rgpiod"),
        ([reply(0x020200, 140, size=0xFFFFFFFF)], "not_rgpiod"),
        ([VERSION, reply(0, 40), reply(0, 53)], "not_rgpiod"),
        ([VERSION, reply(0, 40), reply(-5, 53)], "rgpiod_closed"),
    ],
    ids=["web", "short", "echo", "huge", "too_few_bytes", "no_handle"],
)
async def test_a_port_where_something_else_answers(bench, words, replies, error):
    with server(*replies) as host:
        step = await bench.form("wb9900m", device="rgpiod", rgpiod_host=host)
    check_error(step, words, error)


@pytest.mark.parametrize(
    ("chip", "again"),
    [
        ("wb9900m", {}),
        ("c7600", {"rgpiod_node": "spidev0.1"}),
        ("c8620", {"clock_line": 27, "data_line": 5}),
    ],
)
async def test_a_far_bus_is_taken_under_any_name(board, bench, chip, again):
    await bench.add(chip, **board.answers(chip))
    by_name = {"rgpiod_host": f"Kitchen.local:{board.daemon.port}"}
    step = await bench.form(chip, name="B", **board.answers(chip) | by_name | again)
    assert step["reason"] == "already_configured"


async def test_the_form_warns_once_of_a_far_bus_that_pauses(board, bench, tmp_path):
    board.nodes.add("spidev1.0")
    board.c7600 = C7600Model(30, "ws2812b")
    (tmp_path / "permits").write_text("[spi]\ndefault=1.*\n[gpio]\ndefault=0.2-27\n")
    board.daemon.kill()
    board.daemon.start()
    fields = {"rgpiod_node": "spidev1.0", "pixel_type": "ws2812b"}
    step = await bench.form("c7600", **board.answers("c7600") | fields)
    assert error_in(step) == "spi_timing"


@pytest.mark.parametrize("chip", NODES)
async def test_reconfigure_moves_a_device_and_loses_nothing(board, bench, linux, chip):
    async def reconfigure(**changes):
        flow = bench.hass.config_entries.flow
        context = {"source": "reconfigure", "entry_id": rig.entry.entry_id}
        form = await flow.async_init(DOMAIN, context=context)
        step = await flow.async_configure(form["flow_id"], suggested(form) | changes)
        assert step.get("reason") == "reconfigure_successful", step
        await bench.settle()
        return suggested(form)

    near = {"wb9900m": linux.i2c, "c8620": linux.gpio, "c7600": linux.spi}[chip].model
    far, size = getattr(board, chip), {"pixel_count": 30} if chip == "c7600" else {}
    rig = await bench.add(chip, {"gamma": 2}, device=f"/dev/{NODES[chip]}", **size)
    await rig.on(brightness=128, effect="gradient")
    picture, entities = near.shown.tolist(), bench.hass.states.async_entity_ids()
    data, options = rig.entry.data, rig.entry.options

    await reconfigure(**board.answers(chip))
    assert far.shown.any()
    assert not near.shown.any()
    shown = await reconfigure(device="simulator")
    assert shown.items() >= board.answers(chip).items()
    assert not far.shown.any()
    await reconfigure(device=f"/dev/{NODES[chip]}")
    assert near.shown.tolist() == picture
    assert (rig.entry.data, rig.entry.options) == (data, options)
    assert {*bench.hass.states.async_entity_ids()} == {*entities}
