from dataclasses import replace
import os

import numpy as np
import pytest

from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.lib.chips.c7600 import C7600
from custom_components.led_drivers.lib.errors import (
    DeviceError,
    HostSetupError,
    InputError,
    TransferError,
)
from custom_components.led_drivers.lib.hardware import (
    SIMULATOR,
    Connection,
    claims,
    create_model,
    find_devices,
    locate,
    open_driver,
)
from custom_components.led_drivers.runtime.config import DeviceConfig
from tests.fake_linux import GpioChip, I2cAdapter, SpiController, Stranger, linux
from tests.lib.chips.bench import defaults, noise

__all__ = ["linux"]

I2C = Connection(chip="wb9900m", device="/dev/i2c-1")
SPI = Connection(chip="c7600", device="/dev/spidev0.0", pixel_count=30)
GPIO = Connection(chip="c8620", device="/dev/gpiochip0", clock_line=17, data_line=27)

each_chip = pytest.mark.parametrize(
    "connection", [I2C, SPI, GPIO], ids=lambda c: c.chip
)


def device_of(linux, connection):
    return {"wb9900m": linux.i2c, "c7600": linux.spi, "c8620": linux.gpio}[
        connection.chip
    ]


@each_chip
def test_a_frame_reaches_the_chip_through_the_real_bus(linux, connection):
    model, frame = device_of(linux, connection).model, noise(connection.chip)
    driver = open_driver(locate(connection))
    assert not model.shown.any()
    driver.show(frame, defaults(connection.chip))
    driver.close()
    driver.close()
    assert model.shown.ravel().tolist() == frame.tolist()
    assert model.settings == defaults(connection.chip)
    assert set(linux.opened) == {connection.device}
    assert linux.still_open == []


def test_devices_are_listed_by_number_and_not_opened(linux):
    for number in (10, 2):
        linux.add(f"/dev/i2c-{number}", I2cAdapter())
        linux.add(f"/dev/spidev{number}.0", SpiController())
        linux.add(f"/dev/gpiochip{number}", GpioChip())
    assert find_devices("wb9900m") == ["/dev/i2c-1", "/dev/i2c-2", "/dev/i2c-10"]
    assert find_devices("c7600") == [
        f"/dev/spidev{number}" for number in ("0.0", "0.1", "2.0", "10.0")
    ]
    assert find_devices("c8620") == [f"/dev/gpiochip{n}" for n in (0, 2, 10)]
    assert linux.opened == []


@pytest.mark.parametrize(
    ("connection", "key"),
    [(I2C, "i2c_not_enabled"), (SPI, "spi_not_enabled"), (GPIO, "gpio_not_found")],
)
def test_a_device_that_vanishes_fails_and_is_then_missing(linux, connection, key):
    connection = locate(connection)
    driver = open_driver(connection)
    linux.remove(connection.device)
    with pytest.raises(TransferError, match="transfer_failed"):
        driver.show(noise(connection.chip), defaults(connection.chip))
    driver.close()
    with pytest.raises(DeviceError, match=key):
        open_driver(connection)
    assert linux.still_open == []


@each_chip
def test_no_permission(linux, connection):
    device_of(linux, connection).denied = True
    with pytest.raises(HostSetupError, match="no_permission"):
        open_driver(connection)
    assert linux.still_open == []


@pytest.mark.parametrize(
    ("chip", "key"), [(None, "no_answer"), (Stranger(), "wrong_chip")]
)
def test_a_failed_id_check_closes_the_bus(linux, chip, key):
    linux.i2c.model = chip
    with pytest.raises(DeviceError, match=key):
        open_driver(I2C)
    assert linux.still_open == []


@each_chip
def test_a_path_to_anything_else_is_refused_on_the_real_system(connection, tmp_path):
    (file := tmp_path / "file").write_text("precious")
    os.mkfifo(fifo := tmp_path / "fifo")
    (loop := tmp_path / "loop").symlink_to(loop)
    odd = ["/dev/null", "/dev/i2c\0", "\ud800", "x" * 5000]
    for path in [file, file / "below", tmp_path, fifo, loop, *odd]:
        typed = replace(connection, device=str(path))
        assert claims(typed)
        with pytest.raises(DeviceError, match="wrong_device"):
            open_driver(locate(typed))
    assert file.read_text() == "precious"


@each_chip
def test_another_buses_node_is_refused_unopened(linux, connection):
    for other in {I2C, SPI, GPIO} - {connection}:
        with pytest.raises(DeviceError, match="wrong_device"):
            open_driver(replace(connection, device=other.device))
    assert linux.opened == []


@each_chip
def test_every_path_to_the_hardware_makes_the_same_claim(linux, connection):
    expected = claims(connection)
    linux.link("/dev/link", connection.device)
    linux.map("/dev/mapped", connection.device)
    for path in ("/dev/link", "/dev/mapped", f"/dev/../{connection.device}"):
        assert claims(replace(connection, device=path)) == expected
    linux.remove(connection.device)
    assert claims(connection) == expected
    assert linux.opened == []


def test_claims_overlap_only_on_shared_hardware(linux):
    def overlap(first, **changes):
        return bool(claims(first) & claims(replace(first, **changes)))

    labelled = locate(GPIO)
    assert overlap(SPI, device="/dev/spidev0.1")
    assert overlap(labelled, device="/dev/gpiochip4")
    assert overlap(labelled, clock_line=5, data_line=17)
    assert not overlap(SPI, device="/dev/spidev1.0")
    assert not overlap(I2C, device="/dev/i2c-11")
    assert not overlap(labelled, clock_line=5, data_line=6)
    assert not overlap(labelled, gpio_label="other")
    assert not claims(I2C) & claims(replace(SPI, device="/dev/spidev1.0"))
    assert linux.still_open == []


@each_chip
def test_a_simulator_needs_and_claims_nothing(linux, connection):
    connection = replace(connection, device=SIMULATOR)
    assert locate(connection) == connection
    assert claims(connection) == frozenset()
    open_driver(connection).close()
    assert linux.opened == []


@pytest.mark.parametrize("encoding", ["auto", "byte_aligned"])
def test_a_simulated_strip_has_no_buffer_limit(encoding):
    connection = replace(SPI, device=SIMULATOR, pixel_count=5000, spi_encoding=encoding)
    model = create_model(connection)
    frame = np.arange(15_000).astype(np.uint8)
    open_driver(connection, model).show(frame, {})
    assert np.array_equal(model.shown.ravel(), frame)


def test_the_simulator_refuses_one_line_for_both():
    with pytest.raises(InputError, match="same_line"):
        open_driver(replace(GPIO, device=SIMULATOR, data_line=17))


def test_a_new_strip_chip_stays_itself_and_gets_its_bus(linux, monkeypatch):
    chip = replace(
        C7600, key="new", model="New", open=lambda buses: buses.spi(10**6, 2, 0)
    )
    monkeypatch.setitem(CHIPS, "new", chip)
    config = DeviceConfig({"chip": "new", "device": SPI.device}, {}, {})
    assert config.chip is chip
    open_driver(config.connection).close()
    assert linux.spi.hertz == 10**6
