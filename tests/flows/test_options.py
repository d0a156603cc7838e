"""Where each pixel of the picture ends up on the chip."""

import numpy as np
import pytest

from homeassistant.components.image import async_get_image
from tests.rig import BLACK, BLUE, GREEN, RED, WHITE, error_in


async def lit_by(rig, x, y, color=WHITE):
    await rig.show("set_pixels", clear=True, pixels=[{"x": x, "y": y, "color": color}])
    return np.argwhere(rig.shown).tolist()


@pytest.mark.parametrize(
    ("order", "wire"),
    [
        ("rgb", [255, 56, 0]),
        ("grb", [56, 255, 0]),
        ("brg", [0, 255, 56]),
        ("gbr", [56, 0, 255]),
    ],
)
async def test_colour_order(bench, order, wire):
    strip = await bench.add("c7600", color_order=order)
    await strip.on(rgb_color=[255, 128, 0])
    assert strip.pixels[0] == wire


async def test_reversed_strip(bench):
    strip = await bench.add("c7600", {"reverse": True})
    assert await lit_by(strip, 2, 0, RED) == [[7, 0]]


@pytest.mark.parametrize(
    ("serpentine", "order", "indexes"),
    [
        (False, "rows", [[0, 1, 2, 3], [4, 5, 6, 7], [8, 9, 10, 11]]),
        (True, "rows", [[0, 1, 2, 3], [7, 6, 5, 4], [8, 9, 10, 11]]),
        (False, "columns", [[0, 3, 6, 9], [1, 4, 7, 10], [2, 5, 8, 11]]),
        (True, "columns", [[0, 5, 6, 11], [1, 4, 7, 10], [2, 3, 8, 9]]),
    ],
)
async def test_strip_as_matrix(bench, serpentine, order, indexes):
    options = {"matrix_width": 4, "serpentine": serpentine, "matrix_order": order}
    panel = await bench.add("c7600", options, pixel_count=12)
    for (y, x), index in np.ndenumerate(indexes):
        assert await lit_by(panel, x, y, RED) == [[index, 0]]


@pytest.mark.parametrize(
    ("options", "grid_and_seg"),
    [
        ({}, [1, 2]),
        ({"rotation": "90"}, [2, 14]),
        ({"rotation": "180"}, [10, 13]),
        ({"rotation": "270"}, [9, 1]),
        ({"mirror_horizontal": True}, [1, 13]),
        ({"mirror_vertical": True}, [10, 2]),
        ({"rotation": "90", "mirror_horizontal": True}, [9, 14]),
    ],
)
async def test_rotation_and_mirroring(bench, options, grid_and_seg):
    matrix = await bench.add("wb9900m", options)
    assert await lit_by(matrix, 2, 1) == [grid_and_seg]


@pytest.mark.parametrize("chip", ["wb9900m", "c8620"])
async def test_only_wired_leds_are_lit(bench, chip):
    matrix = await bench.add(chip, columns=5, rows=7)
    await matrix.on()
    assert matrix.shown[:7, :5].all()
    assert np.count_nonzero(matrix.shown) == 35
    assert matrix.chip.settings["scan_count"] == 7


@pytest.mark.parametrize(
    ("options", "outputs"),
    [
        ({"wiring": "rgb_segs"}, [[1, 6], [1, 7], [1, 8]]),
        ({"wiring": "rgb_segs", "color_order": "bgr"}, [[1, 8], [1, 7], [1, 6]]),
        ({"wiring": "rgb_grids"}, [[3, 2], [4, 2], [5, 2]]),
    ],
)
async def test_wb9900m_as_rgb_panel(bench, options, outputs):
    panel = await bench.add("wb9900m", options)
    assert "rgb" in panel.attribute("supported_color_modes")
    assert panel.value("select.palette") == "default"
    for color, output in zip((RED, GREEN, BLUE), outputs, strict=True):
        assert await lit_by(panel, 2, 1, color) == [output]


async def test_rgb_panel_survives_a_scan_count_below_one_pixel(bench):
    panel = await bench.add("wb9900m", {"wiring": "rgb_grids"})
    await panel.on(rgb_color=RED)
    await panel.set("number.scan_count", 1)
    assert np.count_nonzero(panel.shown) == 16


async def test_back_to_one_colour_drops_colour_and_palette(bench):
    panel = await bench.add("wb9900m", {"wiring": "rgb_segs"})
    await panel.on(rgb_color=[50, 0, 0], effect="rainbow")
    await panel.options(wiring="matrix")
    assert panel.state("select.desk_palette") is None
    assert panel.attribute("effect") == "off"
    assert (panel.shown == 255).all()


async def test_scan_count_sets_the_height_of_the_picture(bench):
    matrix = await bench.add("wb9900m", {"mirror_vertical": True})
    await matrix.set("number.scan_count", 6)
    assert await lit_by(matrix, 0, 0) == [[5, 0]]


async def test_identify_on_a_strip_then_back(strip):
    await strip.call("button.press", "button.desk_identify")
    expected = [RED, GREEN, GREEN, BLUE, BLUE, BLUE, BLACK, BLACK, BLACK, WHITE]
    assert ((strip.shown > 0) * 255).tolist() == expected
    await strip.advance(10)
    assert strip.peak == 0


async def test_identify_on_one_pixel_cycles_red_green_blue(bench):
    pixel = await bench.add("c7600", pixel_count=1)
    await pixel.call("button.press", "button.desk_identify")
    for channel in range(3):
        assert np.flatnonzero(pixel.shown).tolist() == [channel]
        await pixel.advance(1)


async def test_identify_on_a_matrix_is_an_f(bench):
    matrix = await bench.add("c8620", columns=5, rows=5)
    await matrix.call("button.press", "button.desk_identify")
    rows = ["".join(".#"[bool(led)] for led in row) for row in matrix.shown[:5, :5]]
    assert rows == ["#####", "#....", "###..", "#....", "#...."]


def strokes(rig, order="abcdefgp"):
    return [
        "".join(sorted(stroke for stroke, led in zip(order, row, strict=False) if led))
        for row in rig.shown[: rig.entry.data["rows"]]
    ]


@pytest.mark.parametrize(
    ("chip", "order"),
    [("c8620", "abcdefgp"), ("c8620", "pgfedcba"), ("wb9900m", "--badc-fegp")],
)
async def test_seven_segment_text_and_clock(bench, chip, order):
    await bench.hass.config.async_set_time_zone("UTC")
    digits = await bench.add(
        chip, {"wiring": "seven_segment", "seg_order": order}, rows=4
    )
    await digits.show("show_text", text="-21.7")
    assert strokes(digits, order) == ["g", "abdeg", "bcp", "abc"]
    await digits.on(effect="clock")
    assert strokes(digits, order) == ["bc", "abdegp", "abcdg", "bcfg"]


async def test_digits_reversed_and_without_a_point(bench):
    options = {"wiring": "seven_segment", "seg_order": "ABCDEFG", "reverse": True}
    digits = await bench.add("c8620", options, rows=3, columns=7)
    await digits.show("show_text", text="1.7")
    assert strokes(digits) == ["abc", "d", "bc"]


async def test_identify_on_digits_counts_then_walks_the_strokes(bench):
    digits = await bench.add("c8620", {"wiring": "seven_segment"}, rows=2)
    await digits.call("button.press", "button.desk_identify")
    assert strokes(digits) == ["bc", "abdeg"]
    await digits.advance(1)
    for stroke in "abcdefgp":
        await digits.advance(1)
        assert strokes(digits) == [stroke] * 2


async def test_identify_on_one_row_is_brightest_at_the_start(bench):
    row = await bench.add("c8620", rows=1)
    await row.call("button.press", "button.desk_identify")
    assert (np.diff(row.shown[0].astype(int)) < 0).all()


@pytest.mark.parametrize(
    ("chip", "fields", "options", "place"),
    [
        ("c7600", {"pixel_count": 5000, "power_limit": 4000}, {}, {"start": 4999}),
        (
            "c7600",
            {"pixel_count": 5000, "power_limit": 0},
            {"matrix_width": 100},
            {"height": 50},
        ),
        ("c7600", {"pixel_count": 1}, {"matrix_width": 1, "rotation": "90"}, {}),
        (
            "wb9900m",
            {},
            {"wiring": "rgb_grids", "rotation": "270"},
            {"x": 3, "height": 9},
        ),
        ("wb9900m", {}, {"rotation": "90"}, {"x": 6, "width": 6, "height": 16}),
        ("wb9900m", {"rows": 1, "columns": 1}, {}, {}),
        ("c8620", {}, {"wiring": "seven_segment"}, {"start": 5, "length": 3}),
    ],
)
async def test_everything_runs_on_odd_layouts(
    bench, caplog, chip, fields, options, place
):
    rig = await bench.add(chip, options, **fields)
    assert (await rig.segment("Part", **place))["type"] == "create_entry"
    for scan_count in (2, 8) if chip != "c7600" else (None,):
        if scan_count:
            await rig.set("number.scan_count", scan_count)
        for light in rig.light, "light.desk_part":
            for effect in rig.attribute("effect_list", light):
                await rig.on(light, effect=effect)
                assert rig.attribute("effect", light) == effect
            await rig.show("show_graph", light, values=[3, 1, 2])
            await rig.show("set_pixels", light, pixels=[{"index": 0}])
            await rig.call("notify", light, text="Hello", duration=0.1)
            await rig.call("button.press", "button.desk_identify")
            assert rig.peak > 0
            await rig.advance(10)
    assert (await async_get_image(bench.hass, "image.desk_preview")).content[
        1:4
    ] == b"PNG"
    assert "failed" not in caplog.text


@pytest.mark.parametrize(
    "key", ["gamma", "default_transition", "ambient_dark", "ambient_bright", "max_fps"]
)
async def test_nan_is_refused_and_one_that_was_stored_is_the_default(strip, hass, key):
    step = await strip.options(**{key: "nan"})
    assert error_in(step) == "number_missing"
    assert strip.entry.options == {"decimal_mark": "auto"}

    hass.states.async_set("sensor.lux", "500")
    for stored in float("nan"), None:
        options = {key: stored, "ambient_sensor": "sensor.lux"}
        hass.config_entries.async_update_entry(strip.entry, options=options)
        await strip.bench.settle()
        await strip.call("light.turn_on", brightness=128)
        await strip.advance(1)
        assert strip.peak == 56
    assert (await strip.options(reverse=True))["type"] == "create_entry"


@pytest.mark.parametrize(("lux", "is_full"), [("999", False), ("1001", True)])
async def test_nearly_equal_ambient_levels_make_a_threshold(strip, hass, lux, is_full):
    hass.states.async_set("sensor.lux", lux)
    await strip.options(
        ambient_sensor="sensor.lux", ambient_dark=1000, ambient_bright=1000 + 2e-13
    )
    await strip.on()
    assert strip.entry.options["ambient_bright"] > 1000
    assert (strip.peak == 255) == is_full
