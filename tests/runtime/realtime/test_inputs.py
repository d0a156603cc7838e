"""Ports, senders, answers, repair issues, diagnostics and the saved switches."""

import json

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.config_entries import ConfigEntryDisabler, ConfigSubentry
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.helpers import issue_registry as ir
from tests.fake_network import HOST, NEIGHBOUR, SENDER, STRANGER
from tests.inputs import last_subentry
from tests.lib.realtime.datagrams import ART_POLL, ART_SYNC, artnet, ddp, e131, wled
from tests.rig import BLUE, GREEN, RED, ROOT, WHITE


def issues(hass):
    return [issue.translation_key for issue in ir.async_get(hass).issues.values()]


async def test_a_port_is_open_only_while_there_is_an_input(strip, network, add_input):
    assert (network.open, strip.state("switch.desk_realtime")) == ([], None)
    sender = await add_input(strip)
    assert network.ports == {4048}
    await strip.call("switch.turn_off", "switch.desk_realtime")
    strip.hass.config_entries.async_remove_subentry(strip.entry, sender.id)
    await strip.bench.settle()
    assert (network.open, strip.state("switch.desk_realtime")) == ([], None)
    assert strip.state("binary_sensor.desk_receiving") is None
    await add_input(strip)
    assert strip.value("switch.realtime") == "on"
    strip.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await strip.bench.settle()
    assert network.open == []


async def test_devices_share_a_port_by_universe(bench, network, add_input):
    desk, shelf = await bench.add("c7600"), await bench.add("c7600", name="Shelf")
    await add_input(desk, "artnet")
    sender = await add_input(shelf, "artnet", universe=1, senders=[SENDER, NEIGHBOUR])
    await sender.send(artnet(RED * 10, 0), sender=NEIGHBOUR)
    assert desk.peak == 0
    await sender.send(artnet(RED * 10, 0), artnet(BLUE * 10, 1))
    assert (desk.pixels, shelf.pixels) == ([RED] * 10, [BLUE] * 10)
    await bench.hass.config_entries.async_remove(desk.entry.entry_id)
    await sender.send(artnet(GREEN * 10, 1))
    assert shelf.pixels == [GREEN] * 10
    await bench.hass.config_entries.async_remove(shelf.entry.entry_id)
    assert network.open == []


async def test_a_port_in_use_at_start_is_a_repair_issue(strip, network, add_input):
    sender = await add_input(strip)
    await strip.restart(meanwhile=lambda: network.busy.add(4048))
    await strip.on()
    assert (issues(strip.hass), strip.pixels) == (["port_in_use"], [WHITE] * 10)
    network.busy.clear()
    await strip.advance(30)
    await sender.send(ddp(RED * 10))
    assert (issues(strip.hass), strip.pixels) == ([], [RED] * 10)
    await strip.restart(meanwhile=lambda: network.busy.add(4048))
    await strip.hass.config_entries.async_remove(strip.entry.entry_id)
    assert issues(strip.hass) == []


async def test_a_port_given_away_while_a_device_was_disabled(bench, add_input):
    desk, shelf = await bench.add("c7600"), await bench.add("c7600", name="Shelf")
    await add_input(desk)
    set_disabled = bench.hass.config_entries.async_set_disabled_by
    await set_disabled(desk.entry.entry_id, ConfigEntryDisabler.USER)
    sender = await add_input(shelf)
    await set_disabled(desk.entry.entry_id, None)
    await sender.send(ddp(RED * 10))
    assert (issues(bench.hass), desk.peak, shelf.peak) == (["port_in_use"], 0, 255)


async def test_an_input_does_not_outgrow_its_deleted_segment(strip, network, add_input):
    await strip.segment("End", start=8, length=2)
    await add_input(strip, segment=last_subentry(strip))
    await strip.remove_segment("End")
    assert (issues(strip.hass), network.open) == (["input_segment_gone"], [])


async def test_multicast_is_joined_when_the_network_comes(bench, network, add_input):
    strip = await bench.add("c7600", pixel_count=21)
    network.is_up = False
    await add_input(strip, "e131", universe=250, channels_per_universe=3)
    assert (network.ports, network.groups) == ({5568}, set())
    network.is_up = True
    await strip.advance(30)
    wanted = [f"239.255.0.{n}" for n in range(250, 256)]
    wanted += [f"239.255.1.{n}" for n in range(15)]
    assert network.groups == {(group, HOST) for group in wanted}


async def test_multicast_is_heard_on_a_single_address(strip, add_input):
    sender = await add_input(strip, "e131", address=HOST)
    await sender.send(e131(RED * 10), to="239.255.0.1")
    assert strip.pixels == [RED] * 10


async def test_a_poll_is_answered_to_senders_alone(bench, network, add_input):
    strip = await bench.add("c7600", name="桌" * 9, pixel_count=1100)
    sender = await add_input(strip, "artnet", universe=0x12E)
    await sender.send(ART_POLL, sender=STRANGER)
    assert network.sent == []
    await sender.send(ART_POLL)
    assert {to for _, to in network.sent} == {(SENDER, 50000), (SENDER, 6454)}
    replies = [reply for reply, to in network.sent if to[1] == 6454]
    listed = []
    for number, reply in enumerate(replies, 1):
        assert reply[:16] == b"Art-Net\0\x00\x21\xc0\x00\x02\x01\x36\x19"
        assert (len(reply), reply[211]) == (239, number)
        assert reply[26:44] == ("桌" * 5).encode() + bytes(3)
        for port in range(reply[173]):
            assert reply[174 + port] == reply[182 + port] == 0x80
            listed.append(reply[18] << 8 | reply[19] << 4 | reply[190 + port])
    assert listed == [*range(0x12E, 0x135)]
    await sender.send(*[ART_POLL] * 100)
    assert len(network.sent) == 10 * 2 * len(replies)


async def test_xlights_is_told_the_name_and_size(strip, network, add_input):
    sender = await add_input(strip)
    await sender.send(*(ddp(flags=0x42, kind=0, destination=to) for to in (251, 250)))
    status, config = [reply for reply, to in network.sent if to[1] == 4048]
    assert status[:10] == bytes([0x45, 0, 0, 251, 0, 0, 0, 0, 0, len(status) - 10])
    assert json.loads(status[10:])["status"]["mod"] == "Desk"
    assert json.loads(config[10:])["config"]["ports"] == [{"ts": "0", "l": "10"}]


async def test_dropped_packets_are_counted_and_no_more(
    strip, add_input, hass_client, caplog
):
    sender = await add_input(strip, "artnet", senders=[SENDER, NEIGHBOUR])
    await sender.send(artnet(RED * 10, sequence=9))
    caplog.clear()
    blue = artnet(BLUE * 10)
    await sender.send(blue, b"", sender=STRANGER)
    await sender.send(blue, sender=NEIGHBOUR)
    await sender.send(*[blue[:-2]] * 500, ART_SYNC, artnet(BLUE * 10, 1))
    await sender.send(artnet(BLUE * 10, sequence=8))
    assert strip.pixels == [RED] * 10
    assert not [line for line in caplog.records if "led_drivers" in line.name]
    assert (await sender.report(hass_client))["sender"] == SENDER
    await strip.call("switch.turn_off", "switch.desk_realtime")
    await sender.send(blue)
    report = await sender.report(hass_client)
    assert (report["packets_taken"], report["last_refused"]) == (1, STRANGER)
    assert report["packets_dropped"] == {
        "sender_refused": 2,
        "broken": 500,
        "not_pixels": 1,
        "out_of_range": 1,
        "late": 1,
        "other_sender": 1,
        "switched_off": 1,
        "too_many_queries": 0,
    }


async def test_diagnostics_keep_subentries_apart(strip, add_input, hass_client):
    await strip.segment("End", start=8, length=2)
    await add_input(strip)
    page = ConfigSubentry(
        data={"text": "A secret", "duration": 5, "rank": 0},
        subentry_type="page",
        title="Note",
        unique_id=None,
    )
    strip.hass.config_entries.async_add_subentry(strip.entry, page)
    await strip.bench.settle()
    report = await get_diagnostics_for_config_entry(
        strip.hass, hass_client, strip.entry
    )
    kinds = "segments", "inputs", "pages"
    assert [[*report[kind]] for kind in kinds] == [
        [id_] for id_ in strip.entry.subentries
    ]
    assert report["pages"][page.subentry_id]["duration"] == 5
    assert "secret" not in str(report)


async def test_diagnostics_tell_why_a_device_is_not_running(
    bench, linux, add_input, hass_client
):
    strip = await bench.add("c7600", device="/dev/spidev0.0")
    sender = await add_input(strip)
    await strip.restart(meanwhile=lambda: linux.remove("/dev/spidev0.0"))
    report = await get_diagnostics_for_config_entry(
        bench.hass, hass_client, strip.entry
    )
    assert report["error"]["key"] == "setup_retry"
    assert "/dev/spidev0.0" in report["error"]["reason"]
    assert report["inputs"][sender.id]["data"]["protocol"] == "ddp"


@pytest.mark.parametrize("damage", [[1], {"lights": 3}, {"lights": {"main": {}}}])
async def test_a_damaged_file_leaves_the_switch_on(
    strip, add_input, disk, caplog, damage
):
    await add_input(strip)
    key = f"led_drivers.{strip.entry.entry_id}.realtime"
    disk.plant({key: {"version": 1, "key": key, "data": damage}})
    await strip.restart()
    assert strip.value("switch.realtime") == "on"
    assert caplog.text.count("Cannot read") == 1
    await strip.hass.config_entries.async_remove(strip.entry.entry_id)
    assert key not in disk.files()


async def test_the_stored_sample_opens(bench, network, disk):
    sample = json.loads((ROOT / "tests/stored/realtime/v1.json").read_text())
    disk.plant({sample["switches"]["key"]: sample["switches"]})
    entry = MockConfigEntry(domain="led_drivers", **sample["entry"])
    entry.add_to_hass(bench.hass)
    await bench.hass.config_entries.async_setup(entry.entry_id)
    strip = bench.watch(entry)
    network.send(21324, wled(2, RED * 4))
    network.send(6000, e131([0, 128, 0], 7), e131(BLUE, 8))
    await strip.advance(0.02)
    assert strip.pixels == sample["shown"]
