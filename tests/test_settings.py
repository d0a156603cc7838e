"""The register fields, as entities."""

import pytest

from .rig import refused


@pytest.mark.parametrize(
    ("chip", "entity", "values"),
    [
        ("wb9900m", "number.current_level", [31, 0, 15]),
        ("wb9900m", "number.scan_count", [1, 6, 12]),
        ("wb9900m", "select.pwm_clock", ["2_mhz", "4_mhz", "8_mhz", "1_mhz"]),
        ("wb9900m", "select.line_change_time", ["8_cycles", "12_cycles", "16_cycles"]),
        ("wb9900m", "select.seg_ghost_removal", ["off", "medium", "strong", "weak"]),
        ("wb9900m", "select.grid_ghost_removal", ["weak", "strong", "off"]),
        ("c8620", "number.current_level", [31, 0]),
        ("c8620", "number.scan_count", [1, 8]),
        ("c8620", "select.pwm_clock", ["8_mhz", "1_mhz"]),
        ("c8620", "select.line_change_time", ["16_cycles", "4_cycles"]),
        ("c8620", "select.ghost_removal", ["strong", "weak"]),
    ],
)
@pytest.mark.parametrize("while_dark", [False, True])
async def test_setting_reaches_the_chip(bench, chip, entity, values, while_dark):
    rig = await bench.add(chip)
    for value in values:
        await (rig.off() if while_dark else rig.on())
        await rig.set(entity, value)
        if while_dark:
            await rig.on()
        assert rig.chip.settings[entity.partition(".")[2]] == value
        assert rig.value(entity) == str(value)


@pytest.mark.parametrize(
    ("chip", "lowest", "highest", "refresh"),
    [("wb9900m", 13.5, 60, 1e6 / (4 * 259)), ("c8620", 6.75, 30, 1e6 / (4 * 260))],
)
async def test_sensors_follow_the_datasheet(bench, chip, lowest, highest, refresh):
    rig = await bench.add(chip)
    assert rig.value("number.current_level") == "0"
    assert float(rig.value("sensor.led_current")) == lowest
    await rig.set("number.current_level", 31)
    await rig.set("number.scan_count", 4)
    assert float(rig.value("sensor.led_current")) == highest
    assert float(rig.value("sensor.mean_led_current")) == pytest.approx(
        highest / 4, rel=0.02
    )
    assert float(rig.value("sensor.scan_refresh_rate")) == pytest.approx(
        refresh, abs=0.01
    )


async def test_a_fraction_is_refused(matrix):
    with refused("not_whole_number"):
        await matrix.set("number.current_level", 7.5)
    assert matrix.value("number.current_level") == "0"


async def test_one_changed_pixel_is_three_bytes(matrix):
    await matrix.show("set_pixels", pixels=[{"index": 0}])
    before = matrix.chip.wire_bytes
    await matrix.show("set_pixels", pixels=[{"index": 100}])
    assert matrix.chip.wire_bytes - before == 3


async def test_still_picture_costs_only_the_check(desk):
    await desk.advance(5)
    await desk.on()
    sent = []
    for _ in range(30):
        before = desk.chip.transfers
        await desk.advance(0.5)
        sent.append(desk.chip.transfers > before)
    assert sent == ([False] * 9 + [True]) * 3
