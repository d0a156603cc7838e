import pytest

from custom_components.led_drivers.lib.sim import C8620Model, SpecificationError


class Host:
    """Drives the lines: C and D are rises, c and d falls, a number is a wait."""

    def __init__(self):
        self.model = C8620Model()
        self.now = 0

    def drive(self, steps):
        for step in steps.split():
            if step.isdigit():
                self.now += int(step)
            else:
                line = self.model.set_clock if step in "cC" else self.model.set_data
                line(int(step.isupper()), self.now)

    def bits(self, bits):
        self.drive("d 1000")
        for bit in bits:
            self.drive(f"c 300 {'dD'[int(bit)]} 100 C 1000")
        self.drive("c 300 d 100 C 1000 D 1000")

    def send(self, *packets):
        for packet in packets:
            self.bits("".join(f"{byte:08b}" for byte in bytes.fromhex(packet)))
        return self.model


def test_the_four_commands():
    model = Host().send("1f", "48", "c0" + "00" * 9 + "ff" + "00" * 6, "b7")
    assert not model.shown.any()
    model = Host().send("1f", "48", "c0" + "00" * 9 + "ff" + "00" * 6, "bf")
    assert model.shown.sum() == model.shown[1, 1] == 255
    assert model.settings == {
        "current_level": 31,
        "scan_count": 2,
        "pwm_clock": "8_mhz",
        "line_change_time": "16_cycles",
        "ghost_removal": "strong",
    }
    assert model.current_ma == pytest.approx(5 + 30 / 2 * 255 / 272)
    assert (model.transfers, model.wire_bytes) == (4, 20)


def test_a_byte_cut_off_by_end_is_dropped_and_earlier_ones_stay():
    host = Host()
    host.send("40", "c0" + "00" * 8, "88", "40")
    host.bits("11000000" + "00000111" + "111111")
    assert host.model.shown[0, :2].tolist() == [7, 0]


def test_memory_is_not_empty_at_power_on():
    assert Host().send("88").shown.all()


@pytest.mark.parametrize(
    ("packets", "rule"),
    [
        (["20"], "no current"),
        (["41"], "test mode"),
        (["42"], "test mode"),
        (["44"], "test mode"),
        (["0100"], "takes none"),
        (["c000"], "without a data command"),
        (["40", "c000", "c000"], "without a data command"),
        (["40", "c100"], "starts at 0"),
        (["40", "c0" + "00" * 9], "outside the scan"),
    ],
)
def test_a_packet_that_the_datasheet_forbids_raises(packets, rule):
    host = Host()
    with pytest.raises(SpecificationError, match=rule):
        host.send(*packets)
    assert host.model.violations == 1


@pytest.mark.parametrize(
    ("steps", "rule"),
    [
        ("d 1000 c 399 C", "low for 399"),
        ("d 1000 c 400 C 999 c", "high for 999"),
        ("d 1000 c 400 D 99 C", "set up for 99"),
        ("d 1000 c D", "changed 0 ns"),
        ("d 99 c", "held for 99"),
        ("d 1000 c 300 D 100 C 1000 d", "inside a packet"),
        ("d 1000 D 999 d", "999 ns after END"),
    ],
)
def test_bad_timing_raises(steps, rule):
    with pytest.raises(SpecificationError, match=rule):
        Host().drive(steps)
