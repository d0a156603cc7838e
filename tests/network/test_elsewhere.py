"""Devices on the network, added in Home Assistant's own dialog."""

from http.server import BaseHTTPRequestHandler, HTTPServer
import json
import re
import signal
import socket
from threading import Thread

from playwright.sync_api import expect
import pytest

from demo.client import wait_for
from demo.instance import HOST
from tests.far.board import Board
from tests.live.test_dialogs import choose_chip, decline_check, dialog, fill, submit


@pytest.fixture
def board(tmp_path):
    with Board(tmp_path) as board:
        yield board


@pytest.fixture
def wled_host():
    """What a WLED with a matrix of 8 by 4 answers over HTTP."""

    class Info(BaseHTTPRequestHandler):
        def do_GET(self):
            assert self.path == "/json/info"
            self.send_response(200)
            self.end_headers()
            leds = {"count": 32, "matrix": {"w": 8, "h": 4}}
            self.wfile.write(json.dumps({"leds": leds}).encode())

    with HTTPServer((HOST, 0), Info) as server:
        Thread(target=server.serve_forever).start()
        yield f"{HOST}:{server.server_port}"
        server.shutdown()


def choose(tab, label, option):
    dialog(tab).get_by_label(label).first.click()
    tab.page.get_by_text(option).last.click()


def test_a_matrix_on_another_computer(board, own_ha, open_tab, tmp_path):
    tab = open_tab(own_ha)
    form = dialog(tab)
    choose_chip(tab, "WB9900M")
    expect(form).not_to_contain_text("run commands")
    choose(tab, "I2C bus", "On another computer")
    expect(form).to_contain_text("run commands")
    fill(form, name="Kitchen", computer=f"{HOST}:{board.daemon.port}", its_bus="i2c-0")
    submit(form)
    expect(form.locator("ha-alert").last).to_contain_text("permits file")
    tab.page.screenshot(path=tmp_path / "form.png")
    fill(form, its_bus="i2c-1")
    submit(form)
    decline_check(form)
    own_ha.call("light.turn_on", "light.kitchen", transition=0)
    assert board.wb9900m.shown.all()

    def is_now(state):
        return lambda: own_ha.state("light.kitchen")["state"] == state

    board.daemon.signal(signal.SIGSTOP)
    wait_for(is_now("unavailable"), timeout=15)
    board.wb9900m.brown_out()
    board.daemon.signal(signal.SIGCONT)
    wait_for(is_now("on"))
    assert board.wb9900m.shown.all()

    board.daemon.signal(signal.SIGSTOP)
    tab.page.goto("about:blank")
    own_ha.stop()
    assert "Traceback" not in own_ha.log_path.read_text().partition("Kitchen")[2]


def test_a_notification_borrows_a_known_wled(wled_host, own_ha, open_tab, tmp_path):
    own_ha.stop()
    file = own_ha.config / ".storage/core.config_entries"
    stored = json.loads(file.read_text())
    entries = stored["data"]["entries"]
    # It is disabled, since this Home Assistant lacks the WLED integration's library.
    wled = {"domain": "wled", "title": "Porch WLED", "disabled_by": "user"}
    entries.append(entries[0] | wled | {"entry_id": "w", "data": {"host": wled_host}})
    file.write_text(json.dumps(stored))
    own_ha.start()

    tab = open_tab(own_ha)
    form = dialog(tab)
    choose_chip(tab, "C7600")
    fill(form, name="Porch")
    choose(tab, "Connection", "A WLED or other DDP receiver")
    expect(form).to_contain_text("Porch WLED")
    expect(form.get_by_role("spinbutton")).to_have_count(0)
    tab.page.screenshot(path=tmp_path / "known.png")
    choose(tab, re.compile("^WLED"), "Another receiver")
    expect(form.get_by_role("spinbutton")).to_have_count(1)
    tab.page.screenshot(path=tmp_path / "other.png")
    choose(tab, re.compile("^WLED"), "Porch WLED")
    with socket.socket(type=socket.SOCK_DGRAM) as receiver:
        receiver.bind((HOST, 4048))
        submit(form)
        decline_check(form)
        own_ha.call("led_drivers.notify", "light.porch", color="red", duration=2)
        # As long as WLED waits before it takes its LEDs back.
        receiver.settimeout(2.5)
        frames = []
        with pytest.raises(TimeoutError):
            frames.extend(receiver.recv(2000)[10:] for _ in range(1000))
    assert max(frames)[:3] > b"\x80\0\0"
    assert frames[-1] == bytes(3 * 32)
    geometry = own_ha.diagnostics(own_ha.entries()["Porch"]["entry_id"])["geometry"]
    assert (geometry["width"], geometry["height"]) == (8, 4)
