"""Chips on another computer, through the real daemon."""

import asyncio
import signal
import struct
import time

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from custom_components.led_drivers.lib.bus.network import Address
from custom_components.led_drivers.lib.bus.rgpiod.client import Client, request
from custom_components.led_drivers.lib.sim import C7600Model
from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from tests.canvas_rig import join
from tests.flows.check.dialog import Dialog
from tests.rig import RED, is_at, refused

from .board import NODES
from .daemon import HOST

each_chip = pytest.mark.parametrize("chip", NODES)


async def until(hass, condition):
    """Wait in real time for what another process does."""
    for _ in range(6000):
        if condition():
            return
        await hass.loop.run_in_executor(None, time.sleep, 0.005)
    pytest.fail("It never came about")


def commands(proxy):
    sent, found = b"".join(data for _, data in proxy.requests), set()
    start = 0
    while start < len(sent):
        size, command = struct.unpack_from("<IH", sent, start + 4)
        start += 16 + size
        found.add(command)
    return found


@pytest.mark.parametrize(
    ("chip", "bus_commands"),
    [
        ("wb9900m", {40, 53, 54}),
        ("c8620", {10, 17, 18, 22, 31, 32}),
        ("c7600", {10, 31, 100, 103}),
    ],
)
async def test_from_form_to_removal(board, proxy, bench, hass, chip, bus_commands):
    model = getattr(board, chip)
    rig = await bench.add(chip, **board.answers(chip, proxy.port))
    assert rig.entry.data["device"] == f"rgpiod://{HOST}:{proxy.port}/{NODES[chip]}"
    await rig.on(brightness=128)
    assert is_at(model.shown, 128)
    await rig.reload()
    assert rig.state().state == "on"
    await hass.config_entries.async_remove(rig.entry.entry_id)
    assert not model.shown.any()
    assert not board.busy_lines
    assert commands(proxy) == {140, *bus_commands}


@each_chip
async def test_a_whole_frame_arrives_before_any_reply(board, proxy, bench, hass, chip):
    model = getattr(board, chip)
    rig = await bench.add(chip, **board.answers(chip, proxy.port))
    twin = await bench.add(
        chip, name="Twin", **{"pixel_count": 30} if chip == "c7600" else {}
    )
    await rig.on(brightness=30)
    await twin.on(brightness=30)
    # The changes lie apart, so a WB9900M needs several writes.
    dots = {"pixels": ["#     #", "", "", "   #"][: 1 if chip == "c7600" else 4]}
    for each in rig, twin:
        await each.show("set_pixels", pixels=["  #"], brightness=255)
    await twin.show("set_pixels", **dots, clear=True)
    proxy.passes_replies.clear()
    action = asyncio.create_task(rig.show("set_pixels", **dots, clear=True))
    await until(hass, lambda: model.shown.tolist() == twin.pixels)
    assert not action.done()
    proxy.passes_replies.set()
    await action


async def test_a_slow_link_drops_frames(board, proxy, bench, hass):
    strip = await bench.add("c7600", **board.answers("c7600", proxy.port))
    before = board.c7600.transfers
    proxy.passes_replies.clear()
    actions = [asyncio.create_task(strip.on(brightness=n)) for n in range(100, 129)]
    await until(hass, lambda: board.c7600.transfers > before)
    proxy.passes_replies.set()
    await asyncio.gather(*actions)
    assert is_at(board.c7600.shown, 128)
    assert board.c7600.transfers - before == 2


@each_chip
async def test_all_comes_back_after_the_board_has_rebooted(board, bench, chip):
    model, rig = getattr(board, chip), await bench.add(chip, **board.answers(chip))
    await rig.on(brightness=128)
    if chip != "c7600":
        await rig.set("number.current_level", 7)
        await rig.set("number.scan_count", 5)
    shown, settings = model.shown.tolist(), model.settings
    board.daemon.kill()
    await bench.advance(5)
    assert rig.state().state == "unavailable"
    await bench.advance(2)
    model.brown_out()
    board.daemon.start()
    await bench.advance(2)
    assert rig.state().state == "on"
    assert (model.shown.tolist(), model.settings) == (shown, settings)


async def test_a_silent_daemon_holds_nothing_up(board, bench, hass):
    matrix = await bench.add("c8620", **board.answers("c8620"))
    near = await bench.add("c7600", name="Near")
    await matrix.on()
    board.daemon.signal(signal.SIGSTOP)
    action = asyncio.create_task(matrix.on(brightness=128))
    await near.on(rgb_color=RED)
    assert near.pixels[0] == RED
    assert not action.done()
    with refused("rgpiod_silent", HomeAssistantError):
        await action
    await bench.settle()
    assert matrix.state().state == "unavailable"
    assert await hass.config_entries.async_unload(matrix.entry.entry_id)

    board.daemon.signal(signal.SIGCONT)
    await until(hass, lambda: not board.busy_lines)
    await hass.config_entries.async_setup(matrix.entry.entry_id)
    assert is_at(board.c8620.shown, 128)


async def test_the_next_frame_mends_a_packet_that_was_cut_off(board, proxy, bench):
    matrix = await bench.add("c8620", **board.answers("c8620", proxy.port), rows=1)
    await matrix.on()
    # After each edge of the data command, where a stray one would be a test mode. Then
    # in the address, in the picture, and in the middle of a request.
    for turn, edges in enumerate([*range(14, 24), 30, 100, 120.5]):
        brightness, proxy.cut_after = (128, 255)[turn % 2], int(40 * edges)
        with refused("rgpiod_closed", HomeAssistantError):
            await matrix.on(brightness=brightness)
        await bench.advance(2)
        assert is_at(board.c8620.shown[0], brightness)
        assert board.c8620.settings["scan_count"] == 1


async def test_c8620s_share_a_clock_and_make_a_canvas(board, bench, hass):
    second, answers = board.wire(17, 22), board.answers("c8620")
    by_name = answers | {"rgpiod_host": f"kitchen.local:{board.daemon.port}"}
    left = await bench.add("c8620", **answers)
    right = await bench.add("c8620", name="Right", data_line=22, **by_name)
    sign = await join(bench, [left, right])
    await sign.show("set_pixels", pixels=["#" + " " * 14 + "#"])

    def lit():
        return [model.shown.nonzero()[1].tolist() for model in (board.c8620, second)]

    await bench.advance(1)
    assert lit() == [[0], [7]]
    board.daemon.kill()
    await bench.advance(5)
    assert left.state().state == right.state().state == "unavailable"
    second.brown_out()
    board.daemon.start()
    await bench.advance(4, step=2)
    assert lit() == [[0], [7]]
    await hass.config_entries.async_remove(left.entry.entry_id)
    await bench.settle()
    assert (lit(), board.busy_lines) == ([[], [7]], {17, 22})


async def test_a_pi_5_gets_its_reads_and_its_encoding(board, bench):
    board.label = "pinctrl-rp1"
    matrix = await bench.add("c8620", **board.answers("c8620"))
    before = board.line_reads
    await matrix.on()
    assert board.c8620.shown.all()
    assert board.line_reads - before > 1000
    strip = await bench.add("c7600", name="Strip", **board.answers("c7600"))
    before = board.c7600.wire_bytes
    await strip.on()
    assert board.c7600.wire_bytes - before == 30 * 24 + 256


@pytest.mark.parametrize(
    ("count", "bufsiz", "is_long"),
    [(321, 4096, True), (400, 4096, False), (400, 65536, True)],
)
async def test_auto_finds_out_whether_long_bits_fit(
    board, bench, count, bufsiz, is_long
):
    board.c7600, board.bufsiz = C7600Model(count, "ws2812b"), bufsiz
    answers = board.answers("c7600") | {"pixel_type": "ws2812b", "power_limit": 0}
    strip = await bench.add("c7600", **answers)
    await strip.on(rgb_color=RED)
    assert board.c7600.shown.tolist() == [RED] * count
    assert (board.c7600.shortest_bit_ns >= 1200) == is_long


async def test_a_write_that_fails_is_repeated_and_then_reported(board, bench):
    strip = await bench.add("c7600", **board.answers("c7600"))
    board.c7600.faults.fail()
    await strip.on(brightness=128)
    assert is_at(board.c7600.shown, 128)
    board.c7600.faults.fail(times=2)
    with refused("far_spi_failed", HomeAssistantError):
        await strip.on(brightness=255)

    matrix = await bench.add("c8620", name="Matrix", **board.answers("c8620"))
    board.c8620.faults.disconnect()
    with refused("far_failed", HomeAssistantError):
        await matrix.on()
    board.c8620.faults.reconnect()


async def test_another_gpio_chip_at_the_same_number_is_left_alone(board, bench):
    matrix = await bench.add("c8620", **board.answers("c8620"))
    board.label = "relays"
    await matrix.reload()
    assert matrix.entry.state is ConfigEntryState.SETUP_RETRY
    assert matrix.entry.error_reason_translation_key == "far_gpio_changed"
    await matrix.reconfigure()
    await matrix.on()
    assert board.c8620.shown.all()


async def test_a_daemon_that_no_longer_knows_us_is_a_repair_issue(board, bench, hass):
    await bench.add("wb9900m", **board.answers("wb9900m"))
    for board.daemon.allowed, issues in ("127.0.0.2", ["rgpiod_rejected"]), (HOST, []):
        board.daemon.kill()
        board.daemon.start()
        await bench.advance(10, step=5)
        raised = ir.async_get(hass).issues.values()
        assert [issue.translation_key for issue in raised] == issues


async def test_the_wiring_check_knows_the_far_board(board, bench):
    dialog = await Dialog.start(await bench.add("c7600", **board.answers("c7600")))
    assert board.c7600.shown.any()
    await dialog.choose("trouble", "white")
    assert dialog.offered[0] == "core_clock"
    await dialog.choose("report")
    assert "through rgpiod\nHost: Raspberry Pi 4" in dialog.report


def test_the_guides_permits_allow_no_file_and_no_command(board, tmp_path):
    (secret := tmp_path / "secret").write_text("private")
    client = Client(Address(HOST, board.daemon.port))
    # lg's commands that open a file, and that run one of its shell scripts.
    asked = request(1, 1, data=bytes(secret)), request(118, 2, data=b"x\0")
    assert [reply.status for reply in client.exchange(asked)] == [-67, -93]
    client.close()


async def test_diagnostics_name_the_daemon_and_the_board(board, bench, hass_client):
    strip = await bench.add("c7600", **board.answers("c7600"))
    report = await get_diagnostics_for_config_entry(
        bench.hass, hass_client, strip.entry
    )
    facts = {"rgpiod": "0.2.2.0", "gpio_label": "pinctrl-bcm2711", "bit_ns": 898}
    assert report["transport"] == facts


async def test_a_strip_needs_no_gpio_chip(board, bench):
    board.nodes.remove("gpiochip0")
    await (await bench.add("c7600", **board.answers("c7600"))).on()
    assert board.c7600.shown.all()
