"""LedFx itself lights the simulated chips. Run this with scripts/test-ledfx."""

from contextlib import suppress
import os
import socket
import subprocess

import pytest
import requests

from demo.client import Client, wait_for
from demo.instance import HOST, claim_port

from .watch import expect_shown, report

ORANGE = [0xFF, 0x80, 0x01]


@pytest.fixture
def ledfx(tmp_path):
    port = claim_port(0)
    options = ["--offline", "--no-tray", "--host", HOST, "--port", str(port)]
    with (tmp_path / "ledfx.log").open("wb") as log:
        process = subprocess.Popen(
            [os.environ["LEDFX"], *options, "--config", tmp_path / "ledfx"],
            stdout=log,
            stderr=log,
        )
    client = Client(f"http://{HOST}:{port}")

    def is_up():
        assert process.poll() is None, (tmp_path / "ledfx.log").read_text()
        with suppress(requests.ConnectionError):
            return client.get("/api/info")

    try:
        wait_for(is_up, timeout=200)
        yield client
    finally:
        process.kill()
        process.wait()


def play(ledfx, kind, name, count, **settings):
    config = {"name": name, "ip_address": HOST, "pixel_count": count, **settings}
    added = ledfx.post("/api/devices", type=kind, config=config)
    assert added["status"] == "success", added
    effect = {"type": "singleColor", "config": {"color": "#ff8001"}}
    assert ledfx.post(f"/api/virtuals/{name}/effects", **effect)["status"] == "success"


def test_ddp_on_each_chip(ha, add, ledfx):
    strip = add("c7600", "Desk", 500, protocol="ddp")
    play(ledfx, "ddp", "desk", 500, port=4048)
    expect_shown(ha, strip, ORANGE * 500)
    for chip, count, port in ("wb9900m", 192, 4049), ("c8620", 64, 4050):
        entry = add(chip, chip, protocol="ddp", port=port)
        play(ledfx, "ddp", chip, count, port=port)
        expect_shown(ha, entry, 255)

    ha.call("light.turn_off", "light.desk")
    expect_shown(ha, strip, 0)
    taken = report(ha, strip)["packets_taken"]
    wait_for(lambda: report(ha, strip)["packets_taken"] > taken + 20)
    expect_shown(ha, strip, 0)
    ha.call("light.turn_on", "light.desk", rgb_color=[0, 0, 255])
    expect_shown(ha, strip, ORANGE * 500)
    ledfx.request("DELETE", "/api/virtuals/desk/effects")
    expect_shown(ha, strip, [0, 0, 255] * 500)
    assert not any(report(ha, strip)["packets_dropped"].values())


def two_frames(receiver, pixels):
    """Return the packets of two frames in a row that show only these pixels."""
    packets = []
    for _ in range(5000):
        packets = [*packets[-5:], receiver.recv(2000)]
        begins_a_frame = packets[0][4:8] == bytes(4)
        if begins_a_frame and b"".join(one[10:] for one in packets) == 2 * pixels:
            return packets
    pytest.fail("The picture never came")


def test_our_packets_are_those_of_ledfx(ha, ledfx):
    heard = []
    with (
        socket.socket(type=socket.SOCK_DGRAM) as from_ledfx,
        socket.socket(type=socket.SOCK_DGRAM) as from_us,
    ):
        from_ledfx.bind((HOST, 4050))
        from_us.bind((HOST, 4048))
        play(ledfx, "ddp", "desk", 1000, port=4050)
        entry = ha.add_device("c7600", "Desk", device=f"ddp://{HOST}", pixel_count=1000)
        ha.set_options(entry, gamma=1)
        ha.call("light.turn_on", "light.desk", rgb_color=ORANGE, transition=0)
        for receiver in from_ledfx, from_us:
            receiver.settimeout(30)
            packets = two_frames(receiver, bytes(ORANGE * 1000))
            # Each sender is somewhere else in its count of frames.
            first = packets[0][1]
            heard.append([(p[0], (p[1] - first) % 15, p[2:]) for p in packets])
        ha.remove(entry)
    assert heard[0] == heard[1]


@pytest.mark.parametrize(
    ("protocol", "kind", "settings"),
    [
        ("e131", "e131", {}),
        ("artnet", "artnet", {}),
        ("wled", "udp", {"udp_packet_type": "DNRGB", "port": 21324}),
    ],
    ids=["e131", "artnet", "wled"],
)
def test_the_other_protocols(ha, add, ledfx, protocol, kind, settings):
    entry = add("c7600", "Desk", 500, protocol=protocol)
    play(ledfx, kind, "desk", 500, **settings)
    expect_shown(ha, entry, ORANGE * 500)
