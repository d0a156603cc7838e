"""Senders that we did not write light the simulated chips, through real sockets."""

import socket

import numpy as np
import pytest
import sacn
from stupidArtnet import StupidArtnet

from demo.client import wait_for
from demo.inputs import fill_input_form
from demo.instance import HOST
from tests.lib.realtime.datagrams import (
    ART_POLL,
    artnet,
    ddp,
    ddp_frame,
    hyperion_artnet,
    wled,
)

from .watch import expect_shown, report

STRANGER = "127.0.0.9"


def picture(count):
    return np.random.default_rng(count).integers(0, 256, (count, 3), np.uint8)


def by_universe(pixels, first):
    values = pixels.ravel().tolist()
    starts = range(0, len(values), 510)
    return {first + at // 510: values[at : at + 510] for at in starts}


@pytest.fixture
def udp():
    with socket.socket(type=socket.SOCK_DGRAM) as opened:
        opened.settimeout(30)
        yield opened


@pytest.fixture
def e131_sender():
    sender = sacn.sACNsender(HOST, bind_port=0, universeDiscovery=False)
    sender.start()
    yield sender
    sender.stop()


def send_e131(sender, pixels, first, *, multicast=False):
    for universe, values in by_universe(pixels, first).items():
        sender.activate_output(universe)
        output = sender[universe]
        output.multicast, output.destination = multicast, HOST
        output.dmx_data = values


@pytest.fixture
def chips(add):
    """Put the three chips on one port. Each comes with a picture and its result."""

    def add_all(protocol):
        strip, large, small = picture(400), picture(192), picture(64)
        return [
            (add("c7600", "A", 400, protocol=protocol, universe=1), 1, strip, strip),
            (
                add("wb9900m", "B", protocol=protocol, universe=4),
                4,
                large,
                large.max(1),
            ),
            (add("c8620", "C", protocol=protocol, universe=6), 6, small, small.max(1)),
        ]

    return add_all


def test_sacn_lights_each_chip_and_ends_the_stream(ha, chips, e131_sender):
    devices = chips("e131")
    for entry, first, pixels, wanted in devices:
        send_e131(e131_sender, pixels, first)
        expect_shown(ha, entry, wanted)
    assert ha.state("binary_sensor.c_receiving")["state"] == "on"
    e131_sender.deactivate_output(6)
    expect_shown(ha, devices[2][0], 0)
    expect_shown(ha, devices[0][0], devices[0][3])


@pytest.mark.parametrize("address", ["", HOST])
def test_sacn_by_multicast_in_more_groups_than_a_socket_joins(
    ha, add, e131_sender, address
):
    entry = add("c7600", "Wall", 3600, protocol="e131", universe=250, address=address)
    send_e131(e131_sender, picture(3600), 250, multicast=True)
    expect_shown(ha, entry, picture(3600))


def test_stupid_artnet_lights_each_chip_and_a_poll_finds_them(ha, chips, udp):
    for entry, first, pixels, wanted in chips("artnet"):
        for universe, values in by_universe(pixels, first).items():
            sender = StupidArtnet(HOST, universe, len(values))
            sender.set(bytearray(values))
            sender.show()
        expect_shown(ha, entry, wanted)
    udp.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
    udp.sendto(ART_POLL, ("127.255.255.255", 6454))
    replies = [udp.recv(500) for _ in range(3)]
    assert {reply[10:14] for reply in replies} == {socket.inet_aton(HOST)}
    assert [[*reply[190 : 190 + reply[173]]] for reply in replies] == [
        [1, 2, 3],
        [4, 5],
        [6],
    ]


def test_hyperions_artnet_lights_an_odd_number_of_channels(ha, add, udp):
    entry = add("c7600", "Screen", 43, protocol="artnet", universe=1, timeout=0)
    udp.sendto(hyperion_artnet(picture(43).tobytes(), 1, sequence=1), (HOST, 6454))
    expect_shown(ha, entry, picture(43))


def test_a_sender_that_leaves_out_what_has_not_changed(ha, add, udp):
    entry = add("c7600", "Roof", 340, protocol="artnet", timeout=0)
    pixels = picture(340)
    udp.sendto(artnet(pixels[170:].tobytes(), 1), (HOST, 6454))
    for level in range(1, 6):
        pixels[:170] = level
        udp.sendto(artnet(pixels[:170].tobytes(), 0), (HOST, 6454))
        expect_shown(ha, entry, pixels)


def test_a_stranger_is_named_and_the_light_comes_back(ha, add, udp):
    entry = add("c7600", "Desk", 500, protocol="ddp", timeout=1)
    ha.call("light.turn_on", "light.desk", rgb_color=[255, 0, 0], transition=0)
    with socket.socket(type=socket.SOCK_DGRAM) as stranger:
        stranger.bind((STRANGER, 0))
        stranger.sendto(ddp(bytes(30)), (HOST, 4048))
    assert wait_for(lambda: report(ha, entry)["last_refused"]) == STRANGER

    def send_and_look():
        for datagram in ddp_frame(picture(500).tobytes()):
            udp.sendto(datagram, (HOST, 4048))
        return ha.shown(entry) == picture(500).tolist()

    wait_for(send_and_look)
    expect_shown(ha, entry, [255, 0, 0] * 500)


def test_the_switch_outlasts_a_kill_and_a_busy_port_is_reported(own_ha, udp):
    ha = own_ha
    entry = ha.add_device("c7600", "Desk", pixel_count=1)
    udp.bind((HOST, 21324))
    errors = fill_input_form(ha, entry, protocol="wled")["errors"]
    assert errors["port"] == "port_in_use"
    fill_input_form(ha, entry, protocol="wled", port=21325, timeout=0)
    udp.sendto(wled(2, [255, 128, 1]), (HOST, 21325))
    expect_shown(ha, entry, [255, 128, 1])
    ha.call("switch.turn_off", "switch.desk_realtime")
    storage = ha.config / ".storage"
    wait_for((storage / f"led_drivers.{entry}.realtime").exists)
    wait_for(lambda: "21325" in (storage / "core.config_entries").read_text())
    ha.kill()
    with socket.socket(type=socket.SOCK_DGRAM) as other_program:
        other_program.bind((HOST, 21325))
        ha.start()
        issues = ha.command("repairs/list_issues")["issues"]
        assert "port_in_use" in [issue["translation_key"] for issue in issues]
        assert ha.state("switch.desk_realtime")["state"] == "off"
        ha.call("light.turn_on", "light.desk", transition=0)
        assert ha.shown(entry) == [[255, 255, 255]]
