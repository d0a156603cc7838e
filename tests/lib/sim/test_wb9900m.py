import pytest

from custom_components.led_drivers.lib.sim import SpecificationError, Wb9900mModel


def after(*messages):
    model = Wb9900mModel()
    for message in messages:
        model.write(bytes.fromhex(message))
    return model


def test_power_on_state():
    model = after("0001", "01b1da3d", "10ff")
    model.brown_out()
    assert model.read(0, 4) == bytes([0x00, 0x18, 0xD4, 0x1E])
    assert model.read(0x10, 192) == bytes(192)
    assert model.settings == {
        "current_level": 15,
        "scan_count": 6,
        "pwm_clock": "1_mhz",
        "line_change_time": "4_cycles",
        "seg_ghost_removal": "weak",
        "grid_ghost_removal": "off",
    }


def test_writes_are_ignored_while_shut_down():
    model = after("033f", "10ff", "0001")
    assert model.read(0x03, 1) + model.read(0x10, 1) == b"\x1e\x00"


def test_an_led_needs_the_chip_enabled_the_display_on_and_its_row_scanned():
    lit = ("0001", "031f", "21ff", "70ff")
    model = after(*lit)
    assert model.shown.sum() == model.shown[1, 1] == 255
    assert model.current_ma == pytest.approx(3 + 36 / 6 * 255 / 259)
    assert after(*lit, "011c").shown[6, 0] == 255
    assert not after(*lit, "031e").shown.any()
    assert not after(*lit, "0000").shown.any()


def test_reset_holds_the_pwm_registers_at_zero():
    model = after("0001", "10ff", "0051", "11ff", "0001", "12ff")
    assert model.read(0x10, 3) == b"\x00\x00\xff"


def test_the_id_is_read_only():
    assert after("0001", "0201").read(0x02, 1) == b"\xd1"


@pytest.mark.parametrize(
    "message",
    ["0003", "0011", "0100", "0134", "0340", "0400", "030000", "cf0000", "0f00", "10"],
)
def test_what_the_datasheet_forbids_raises(message):
    model = after("0001")
    with pytest.raises(SpecificationError):
        model.write(bytes.fromhex(message))
    assert model.violations == 1


def test_a_read_past_the_registers_raises():
    with pytest.raises(SpecificationError):
        Wb9900mModel().read(0x00, 5)


def test_a_cut_write_keeps_its_first_bytes():
    model = after("0001")
    model.faults.cut_next_write(3)
    model.write(b"\x03\x01")
    with pytest.raises(OSError, match="Input/output"):
        model.write(b"\x10\x01\x02\x03")
    assert model.shown[0, :3].tolist() == [1, 2, 0]
