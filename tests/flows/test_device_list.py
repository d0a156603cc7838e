"""The list of devices says what each is, and starts on the likeliest."""

import pytest
import serialx

from tests.fake_linux import GpioChip, I2cAdapter, SpiController, UsbSerial
from tests.rig import suggested


async def listed(bench, chip):
    form = await bench.open_form(chip)
    choices = form["data_schema"].schema["device"].config
    last = ["simulator", "rgpiod", *["ddp"] * (chip == "c7600"), "typed"]
    devices, others = choices["options"][: -len(last)], choices["options"][-len(last) :]
    assert [item["value"] for item in others] == last
    assert all(item["label"].endswith(f"{item['value']})") for item in devices)
    names = [item["label"].rpartition(" (")[0] for item in devices]
    return names, suggested(form)["device"]


@pytest.mark.parametrize(
    ("chip", "names", "first"),
    [
        (
            "wb9900m",
            [
                "I2C1, header pin 3, 5",
                "I2C0, header pin 27, 28",
                "i2c-1-mux (chan_id 0)",
                "fef04500.i2c, not on the header",
            ],
            "/dev/i2c-1",
        ),
        (
            "c8620",
            ["GPIO on the header", "firmware, not on the header"],
            "/dev/gpiochip0",
        ),
        (
            "c7600",
            [
                *["SPI0, header pin 19"] * 2,
                "SPI4, header pin 31",
                "FT232R USB UART",
                "SPI10, not on the header",
            ],
            "/dev/spidev0.0",
        ),
    ],
)
async def test_on_a_pi_the_header_comes_first(bench, linux, chip, names, first):
    linux.add("/dev/i2c-0", I2cAdapter())
    linux.add("/dev/i2c-20", I2cAdapter("fef04500.i2c"))
    linux.add("/dev/i2c-22", I2cAdapter("i2c-1-mux (chan_id 0)", "fe804000.i2c/i2c-1"))
    linux.add("/dev/gpiochip1", GpioChip("firmware"))
    linux.add("/dev/spidev4.0", SpiController())
    linux.add("/dev/spidev10.0", SpiController())
    linux.plug(UsbSerial())
    assert await listed(bench, chip) == (names, first)
    assert not linux.opened


async def test_the_simulator_is_preselected_when_nothing_else_would_do(bench, linux):
    linux.remove("/dev/spidev0.1")
    linux.renumber("/dev/spidev0.0", "/dev/spidev10.0")
    assert await listed(bench, "c7600") == (["SPI10, not on the header"], "simulator")


async def test_on_a_pc_nothing_is_preselected(bench, linux):
    for path in "spidev0.0", "spidev0.1", "gpiochip0", "i2c-1":
        linux.remove(f"/dev/{path}")
    linux.add("/dev/i2c-1", I2cAdapter("SMBus I801 adapter"))
    linux.plug(UsbSerial(), name="Zigbee Dongle")
    assert await listed(bench, "wb9900m") == (["SMBus I801 adapter"], "")
    assert await listed(bench, "c7600") == (["Zigbee Dongle"], "")


@pytest.mark.parametrize(
    "mapped_as", [None, "/dev/ttyUSB1", "/dev/ttyUSB0", "/dev/serial/by-id/leds"]
)
async def test_a_container_is_offered_only_the_ports_that_it_has(
    bench, linux, monkeypatch, mapped_as
):
    for path in "spidev0.0", "spidev0.1":
        linux.remove(f"/dev/{path}")
    linux.remove(linux.plug(UsbSerial(), 0, "Zigbee Dongle"))
    linux.remove(linux.plug(UsbSerial(), 1))
    # Its /sys lists the host's ports, whatever its /dev has.
    monkeypatch.setattr(serialx, "list_serial_ports", linux.list_serial_ports().copy)
    linux.remove("/dev/ttyUSB0")
    if mapped_as:
        linux.map(mapped_as, "/dev/ttyUSB1")
    if mapped_as != "/dev/ttyUSB1":
        linux.remove("/dev/ttyUSB1")
    form = await bench.open_form("c7600")
    offered = form["data_schema"].schema["device"].config["options"][:-4]
    adapter = {"value": mapped_as, "label": f"FT232R USB UART ({mapped_as})"}
    assert offered == ([adapter] if mapped_as else [])
    assert suggested(form)["device"] == ("" if mapped_as else "simulator")


@pytest.mark.usefixtures("linux")
async def test_labels_are_in_the_language_of_the_home(bench, hass):
    hass.config.language = "zh-Hans"
    form = await bench.open_form("c7600")
    first = form["data_schema"].schema["device"].config["options"][0]
    assert "排针第 19 脚" in first["label"]
