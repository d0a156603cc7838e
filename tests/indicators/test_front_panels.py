"""Digits with a colon and loose LEDs, digits that show words, and turned rings."""

import string

import numpy as np
import pytest

from custom_components.led_drivers.lib.content.seven_segment import typeset_digits
from tests.canvas_rig import join
from tests.rig import BLACK, RED, error_in

PANEL = {"wiring": "seven_segment", "digit_count": 4, "colon_leds": "G5S1-2"}


def segs(rig):
    """Return the SEGs that are lit on each GRID, counted from 1."""
    return [(np.flatnonzero(row) + 1).tolist() for row in rig.shown]


ONE, TWO, THREE, FOUR = [2, 3], [1, 2, 4, 5, 7], [1, 2, 3, 4, 7], [2, 3, 6, 7]


async def test_a_panel_has_digits_a_colon_and_loose_leds(bench, hass):
    await hass.config.async_set_time_zone("UTC")
    panel = await bench.add("wb9900m", PANEL, rows=6)
    await panel.call("set_indicator", indicator="Mode", leds="G6S4-5,G1S9")
    await panel.on(effect="clock")
    assert segs(panel)[:6] == [[*ONE, 9], TWO, THREE, FOUR, [1, 2], [4, 5]]
    await panel.call("remove_indicator", indicator="Mode")
    hass.states.async_set("timer.wash", "paused", {"remaining": "0:12:34"})
    await panel.show("show_entity", source="timer.wash")
    assert segs(panel)[:5] == [ONE, TWO, THREE, FOUR, [1, 2]]
    await panel.show("show_text", text="12.34")
    assert segs(panel)[:5] == [ONE, [*TWO, 8], THREE, FOUR, []]
    # Where the display has no colon, the point stands in for it.
    await panel.show("show_text", text="1:234")
    assert segs(panel)[:5] == [[*ONE, 8], TWO, THREE, FOUR, []]
    await panel.segment("Right", start=1, length=3)
    await panel.off()
    await panel.show("show_text", "light.desk_right", text="2:34")
    assert segs(panel)[:5] == [[], TWO, THREE, FOUR, [1, 2]]


async def test_a_colon_may_be_wired_as_a_point_and_six_digits_may_have_two(bench):
    options = {"wiring": "seven_segment", "colon_leds": "G2S8, G4S8"}
    clock = await bench.add("c8620", options, rows=6)
    await clock.show("show_text", text="11:11:11")
    assert segs(clock)[:6] == [ONE, [*ONE, 8], ONE, [*ONE, 8], ONE, ONE]
    await clock.show("show_text", text="11.11")
    assert segs(clock)[:6] == [[], ONE, ONE, [4], ONE, ONE]


@pytest.mark.parametrize(
    ("options", "readings"),
    [
        # The second digit's point is the colon, so there is no room for the degree.
        ({"colon_leds": "G2S8"}, {"21.4": [[], TWO, [*ONE, 8], FOUR]}),
        (
            {"seg_order": "abcdefg-"},
            {"21.4": [TWO, ONE, [4], FOUR], "-11.2": [[7], ONE, ONE, [1, 2, 6, 7]]},
        ),
    ],
)
async def test_a_point_that_has_no_led_is_never_left_out(bench, put, options, readings):
    panel = await bench.add("c8620", {"wiring": "seven_segment", **options}, rows=4)
    for state, wanted in readings.items():
        await put("sensor.hall", state, unit_of_measurement="°C")
        await panel.show("show_entity", source="sensor.hall")
        assert segs(panel)[:4] == wanted
    other = await bench.add("c8620", {"wiring": "seven_segment"}, name="B", rows=1)
    await panel.show("show_text", text="1.23")
    assert segs(panel)[:4] == [ONE, [4], TWO, THREE]
    await panel.off()
    await (await join(bench, [other, panel])).show("show_text", text="1.23")
    assert segs(panel)[:4] == [ONE, [4], TWO, THREE]


@pytest.mark.parametrize(
    ("options", "scanned", "text", "wanted"),
    [
        # The colon's GRID is not scanned, so the point stands in for it.
        ({}, 4, "12:34", [ONE, [*TWO, 8], THREE, FOUR]),
        # With three digits of four, the colon is still after the second.
        ({"colon_leds": "G1S9"}, 3, "12:3", [[*ONE, 9], TWO, THREE, []]),
        ({"colon_leds": "G1S9"}, 3, "1:23", [[*ONE, 8], TWO, THREE, []]),
        (
            {"colon_leds": "G1S9", "reverse": True},
            3,
            "1:23",
            [[*THREE, 9], TWO, ONE, []],
        ),
        ({"colon_leds": "G1S9"}, 1, "1:", [[*ONE, 8], [], [], []]),
    ],
)
async def test_a_colon_under_a_lower_scan_count(bench, options, scanned, text, wanted):
    panel = await bench.add("wb9900m", PANEL | options, rows=6)
    await panel.set("number.scan_count", scanned)
    await panel.show("show_text", text=text)
    assert segs(panel)[:4] == wanted


async def test_a_colon_takes_a_digit_where_there_is_no_point(bench):
    display = await bench.add("wb9900m", {"wiring": "sixteen_segment"}, rows=5)
    one, colon = [3, 4], [5, 9]
    await display.show("show_text", text="1:11")
    assert segs(display)[:5] == [[], one, colon, one, one]
    await display.options(digit_count=4)
    await display.show("show_text", text="11:11")
    assert segs(display)[:5] == [one, one, one, one, []]
    await display.options(**PANEL | {"wiring": "sixteen_segment"})
    await display.show("show_text", text="1:11")
    assert segs(display)[:5] == [[], one, one, one, [1, 2]]
    await display.show("show_text", text="11:1")
    assert segs(display)[:5] == [one, one, colon, one, []]


async def test_a_canvas_keeps_its_members_colon(bench):
    plain = await bench.add("c8620", {"wiring": "seven_segment"}, name="A", rows=2)
    clock = await bench.add("c8620", PANEL, name="B", rows=5)
    sign = await join(bench, [plain, clock])
    await sign.show("show_text", text="1112:34")
    assert segs(plain)[:2] == [ONE, ONE]
    assert segs(clock)[:5] == [ONE, TWO, THREE, FOUR, [1, 2]]


@pytest.mark.parametrize(
    ("options", "text", "wanted"),
    [
        # The pins are A B C D E F G1 G2 H J K L M N DP, as displays label them.
        (
            {"wiring": "fourteen_segment"},
            "Tx.-",
            [[1, 10, 13], [9, 11, 12, 14, 15], [7, 8]],
        ),
        (
            {"wiring": "fourteen_segment", "seg_order": "-pnmlkjihgfedcba"},
            "T1.-",
            [[4, 7, 16], [2, 14, 15], [9, 10]],
        ),
        # A1 A2 B C D1 D2 E F G1 G2 H J K L M N. A point takes a digit.
        ({"wiring": "sixteen_segment"}, "T.-", [[1, 2, 12, 15], [5], [9, 10]]),
    ],
)
async def test_digits_with_many_strokes(bench, options, text, wanted):
    display = await bench.add("wb9900m", options, rows=3)
    await display.show("show_text", text=text)
    assert segs(display)[:3] == wanted
    await display.call("button.press", "button.desk_identify")
    await display.advance(2.1)
    seen = set()
    for _ in range(16):
        seen |= {*segs(display)[0]}
        await display.advance(0.5)
    assert len(seen) == (16 if "sixteen" in options["wiring"] else 15)


@pytest.mark.parametrize("strokes", [14, 16])
def test_each_character_has_a_shape_of_its_own(strokes):
    signs = string.ascii_uppercase + string.digits + string.punctuation + "°"
    alike = {}
    for char in signs:
        alike.setdefault(typeset_digits(char, strokes).tobytes(), []).append(char)
    shared = {"".join(chars) for chars in alike.values() if len(chars) > 1}
    assert shared == ({"O0", "C[", ",.:"} if strokes == 14 else {"O0"})
    assert (typeset_digits("5 mW", strokes) != typeset_digits("5 MW", strokes)).any()


async def test_contradictions_are_refused(bench, strip):
    panel = await bench.add("wb9900m", name="Panel", rows=5, columns=10)
    for key, change in (
        ("too_many_digits", {"digit_count": 6}),
        ("bad_colon_leds", {"colon_leds": "G6S1"}),
        ("bad_colon_leds", {"colon_leds": "G5S1-3"}),
        ("bad_colon_leds", {"colon_leds": "colon"}),
        ("bad_seg_order", {"wiring": "fourteen_segment"}),
    ):
        assert error_in(await panel.options(**PANEL | change)) == key
    step = await strip.options(first_pixel=10)
    assert error_in(step) == "first_pixel_outside"


@pytest.mark.parametrize(("reverse", "lit"), [(False, [0, 8, 9]), (True, [6, 7, 8])])
async def test_a_ring_begins_at_its_first_pixel(bench, reverse, lit):
    ring = await bench.add("c7600", {"first_pixel": 8, "reverse": reverse})
    await ring.options(gamma=2.2)
    await ring.show("show_progress", value=30, color=RED, brightness=255)
    assert ring.pixels == [RED if at in lit else BLACK for at in range(10)]
