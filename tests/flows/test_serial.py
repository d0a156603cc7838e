"""A C7600 chain on a USB serial adapter."""

from itertools import pairwise

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.fake_linux import UsbSerial
from tests.rig import BLUE, RED, error_in

PORT = {"device": "/dev/ttyUSB0", "pixel_count": 30}


@pytest.fixture
def adapter(linux):
    linux.plug(adapter := UsbSerial())
    return adapter


@pytest.mark.parametrize("driver", ["ftdi_sio", "cp210x", "pl2303"])
async def test_from_form_to_removal(bench, linux, driver):
    adapter, other = UsbSerial(driver, pixel_count=512), UsbSerial()
    lasting = linux.plug(adapter)
    linux.plug(other, 1, "Zigbee Dongle")
    strip = await bench.add("c7600", **PORT | {"pixel_count": 512, "power_limit": 0})
    assert strip.entry.data["device"] == lasting
    await strip.show("set_pixels", pixels=[[RED, BLUE], {"index": 511, "color": 128}])
    assert adapter.model.shown[[0, 1, 2, 511]].tolist() == [
        RED,
        BLUE,
        [0] * 3,
        [56] * 3,
    ]
    assert set(linux.opened) == {lasting}
    await bench.hass.config_entries.async_remove(strip.entry.entry_id)
    assert not adapter.model.shown.any()
    assert not linux.still_open


async def test_frames_keep_the_latch_gap(bench, adapter):
    strip = await bench.add("c7600", **PORT)
    await strip.on(effect="rainbow")
    await bench.advance(0.2, step=0.02)
    gaps = [began - ended for (_, ended), (began, _) in pairwise(adapter.times)]
    assert len(gaps) > 5
    assert min(gaps) >= 300e-6


async def test_replugging_under_another_number_heals(bench, linux, adapter):
    strip = await bench.add("c7600", **PORT)
    await strip.on(rgb_color=RED)
    linux.remove("/dev/ttyUSB0")
    linux.remove(strip.entry.data["device"])
    await bench.advance(8, step=1)
    assert strip.state().state == "unavailable"
    adapter.model.brown_out()
    linux.plug(stranger := UsbSerial(), 0, "Zigbee Dongle")
    linux.plug(adapter, 1)
    await bench.advance(3, step=1)
    assert adapter.model.shown.tolist() == [RED] * 30
    assert stranger.model not in linux.models


@pytest.mark.parametrize(
    ("fields", "trouble", "error", "opened"),
    [
        ({"device": "socket://localhost:1"}, {}, "remote_device", False),
        ({"device": "esphome://node"}, {}, "remote_device", False),
        ({"device": "/dev/ttyUSB7"}, {}, "serial_not_found", False),
        ({"pixel_count": 513}, {}, "serial_strip_too_long", False),
        ({}, {"driver": "ch341-uart"}, "serial_unsuitable", False),
        ({}, {"driver": "cp210x", "fastest": 2_000_000}, "serial_unsuitable", True),
        ({}, {"locked": True}, "serial_busy", True),
        ({}, {"denied": True}, "no_permission", True),
    ],
)
async def test_each_refusal_has_its_reason(
    bench, linux, adapter, words, fields, trouble, error, opened
):
    vars(adapter).update(trouble)
    step = await bench.form("c7600", **PORT | fields)
    assert error_in(step) == error
    assert words["config"]["error"][error].format(**step["description_placeholders"])
    assert bool(linux.opened) == opened
    assert not linux.still_open


async def test_a_modem_or_a_console_is_not_opened(bench, linux):
    for major, path in (166, "/dev/ttyACM0"), (4, "/dev/tty1"):
        device = UsbSerial("")
        device.major, device.name = major, "Modem"
        linux.add(path, device)
        step = await bench.form("c7600", **PORT | {"device": path})
        assert error_in(step) == "serial_unsuitable"
    assert not linux.opened


@pytest.mark.usefixtures("adapter")
async def test_the_port_of_another_integration_is_not_opened(bench, hass, linux):
    data = {"device": {"path": "/dev/ttyUSB0"}}
    MockConfigEntry(domain="zha", title="Zigbee", data=data).add_to_hass(hass)
    step = await bench.form("c7600", **PORT)
    assert error_in(step) == "serial_taken"
    assert step["description_placeholders"]["name"] == "Zigbee"
    assert not linux.opened


@pytest.mark.usefixtures("adapter")
async def test_a_port_takes_one_strip_which_may_be_reconfigured(bench):
    strip = await bench.add("c7600", **PORT)
    assert (await bench.form("c7600", **PORT))["reason"] == "already_configured"
    assert (await strip.reconfigure(pixel_count=20))[
        "reason"
    ] == "reconfigure_successful"
