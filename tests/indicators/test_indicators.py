"""Indicators follow their entities, whatever the light does."""

import json

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.led_drivers.const import DOMAIN
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.canvas_rig import join, panels
from tests.rig import BLACK, BLUE, GREEN, RED, ROOT, WHITE, pwm, refused

SWITCH = "switch.desk_indicators"
LOCK_RULES = [
    {"state": "locked", "color": GREEN},
    {"state": "jammed", "color": RED, "blink": True},
    {"color": BLUE},
]


@pytest.fixture
def report(bench, hass):
    """Set a state, and let no time pass."""

    async def report(entity_id, state, **attributes):
        hass.states.async_set(entity_id, state, attributes)
        await bench.settle()

    return report


async def indicate(rig, name, leds, **data):
    await rig.call("set_indicator", indicator=name, leds=leds, **data)


async def listed(rig):
    answer = await rig.hass.services.async_call(
        DOMAIN, "get_indicators", {"entity_id": rig.light}, True, return_response=True
    )
    return answer[rig.light]["indicators"]


async def blink_of(rig, look):
    """Return what shows at the start of a second and late in it."""
    first = look()
    await rig.advance(0.7)
    second = look()
    await rig.advance(0.3)
    return first, second


def issues(hass):
    return [
        (issue.translation_key, issue.translation_placeholders["indicators"])
        for issue in ir.async_get(hass).issues.values()
    ]


async def test_a_lock_shows_whatever_the_light_does(bench, hass, strip, report):
    await report("lock.door", "locked")
    device, entities = strip.entry.runtime_data, {*hass.states.async_entity_ids()}
    await indicate(strip, "Back door", 7, source="lock.door", rules=LOCK_RULES)
    assert strip.pixels == [BLACK] * 7 + [GREEN] + [BLACK] * 2
    await bench.settle()
    assert strip.entry.runtime_data is device
    assert {*hass.states.async_entity_ids()} - entities == {SWITCH}
    assert strip.state().state == "off"

    await strip.on(brightness=255, rgb_color=WHITE)
    await report("lock.door", "unlocked")
    assert strip.pixels == [WHITE] * 7 + [BLUE] + [WHITE] * 2
    await strip.call("notify", text="Hi", color=RED)
    await report("lock.door", "jammed")
    assert await blink_of(strip, lambda: strip.pixels[7]) == (RED, BLACK)

    await strip.call("dismiss")
    await strip.call("switch.turn_off", SWITCH)
    assert strip.pixels == [WHITE] * 10
    await strip.restart()
    assert (strip.pixels, strip.state(SWITCH).state) == ([WHITE] * 10, "off")
    await strip.call("remove_indicator", indicator="Back door")
    await bench.settle()
    assert strip.state(SWITCH) is None
    await indicate(strip, "Power", "0, 2", color=RED, brightness=128)
    assert strip.pixels[:3] == [[pwm(128), 0, 0], WHITE, [pwm(128), 0, 0]]


async def test_what_is_not_known_looks_neither_lit_nor_dark(strip, report):
    await report("lock.door", "locked")
    await indicate(strip, "Plain", 0, source="lock.door")
    await indicate(strip, "Ruled", 1, source="lock.door", rules=LOCK_RULES)
    named = [{"state": "unavailable", "color": RED}]
    await indicate(strip, "Named", 2, source="lock.door", rules=named)
    assert strip.pixels[:3] == [BLACK, GREEN, BLACK]
    await report("lock.door", "unlocked")
    assert strip.pixels[:3] == [WHITE, BLUE, BLACK]
    await report("lock.door", "unavailable")
    grey = [pwm(90)] * 3
    assert await blink_of(strip, lambda: strip.pixels[:3]) == (
        [grey, grey, RED],
        [BLACK, BLACK, RED],
    )


async def test_the_faintest_indicator_still_glows(strip, report):
    await report("lock.door", "unavailable")
    await indicate(strip, "Unknown", 0, source="lock.door", brightness=1)
    await indicate(strip, "Dim", 1, rules=[{"brightness": 30}], brightness=2)
    await indicate(strip, "Dark", 2, rules=[{"brightness": 0}], brightness=2)
    assert strip.pixels[:3] == [[1, 1, 1], [1, 1, 1], BLACK]


async def test_the_later_lies_on_top_while_it_is_lit(strip, report):
    await report("switch.a", "off")
    await indicate(strip, "Under", "0-1", color=GREEN)
    alarm = [{"state": "on", "color": RED, "blink": True}]
    await indicate(strip, "Over", "1-2", source="switch.a", rules=alarm)
    assert strip.pixels[:3] == [GREEN, GREEN, BLACK]
    await report("switch.a", "on")
    await indicate(strip, "Under", "0-1", color=BLUE)
    assert await blink_of(strip, lambda: strip.pixels[:3]) == (
        [BLUE, RED, RED],
        [BLUE, BLUE, BLACK],
    )


async def test_a_bar_fills_in_the_order_given(strip, report):
    await report("sensor.tank", "75", unit_of_measurement="%")
    low = [{"below": 30, "color": RED}]
    bar = {"source": "sensor.tank", "style": "gauge", "color": BLUE}
    await indicate(strip, "Tank", "5-2", rules=low, **bar)
    assert strip.pixels[:7] == [BLACK] * 3 + [BLUE] * 3 + [BLACK]
    await report("sensor.tank", "25", unit_of_measurement="%")
    assert strip.pixels[:7] == [BLACK] * 5 + [RED, BLACK]
    # A small step back over the threshold waits until it has settled.
    await report("sensor.tank", "29.9", unit_of_measurement="%")
    await report("sensor.tank", "30.1", unit_of_measurement="%")
    assert strip.pixels[5] == RED
    await strip.advance(61)
    assert strip.pixels[5] == BLUE


async def test_only_a_threshold_waits_to_settle(strip, report):
    await report("climate.hall", "heat", current_temperature=20)
    await report("counter.step", "20")
    heat = [{"state": "heat", "color": RED}, {"above": 0, "color": BLUE}]
    await indicate(strip, "Heat", 0, source="climate.hall", rules=heat)
    await indicate(strip, "Step", 1, source="counter.step", rules=[{"state": 21}])
    for mode, step, wanted in ("off", 21, [BLUE, WHITE]), ("heat", 22, [RED, BLACK]):
        await report("climate.hall", mode, current_temperature=20)
        await report("counter.step", str(step))
        assert strip.pixels[:2] == wanted


async def test_a_timers_bar_runs_down_by_itself(strip, report):
    ends = "2026-03-01T12:35:50+00:00"
    await report("timer.wash", "active", duration="0:01:40", finishes_at=ends)
    await indicate(strip, "Wash", "0-9", source="timer.wash", style="gauge")
    assert strip.pixels == [WHITE] * 10
    await strip.advance(50)
    assert (strip.shown[:, 0] > 250).sum() == strip.shown.any(axis=1).sum() == 5


@pytest.mark.parametrize("options", [{}, {"rotation": "90"}, {"wiring": "rgb_segs"}])
async def test_outputs_have_the_datasheets_names_in_any_layout(bench, options):
    matrix = await bench.add("wb9900m", options)
    await indicate(matrix, "Row", "g6s14-16, G1-2S1", color=RED)
    lit = np.argwhere(matrix.shown == 255).tolist()
    assert lit == [[0, 0], [1, 0], [5, 13], [5, 14], [5, 15]]
    assert np.count_nonzero(matrix.shown) == 5


async def test_refusals_change_nothing(bench, hass, matrix, hass_read_only_user):
    hass.states.async_set("lock.door", "locked")
    strip = await bench.add("c7600", name="Shelf")
    await strip.segment("End", start=8, length=2)
    await matrix.set("number.scan_count", 4)
    for rig, key, data in (
        (strip, "leds_invalid", {"leds": "3 4"}),
        (strip, "leds_invalid", {"leds": [[1]]}),
        (strip, "leds_out_of_range", {"leds": "8-10"}),
        (strip, "leds_need_pins", {"leds": "G1S1"}),
        (strip, "indicator_on_segment", {"entity_id": "light.shelf_end"}),
        (strip, "indicator_needs_source", {"rules": LOCK_RULES}),
        (strip, "source_not_found", {"source": "lock.none"}),
        (strip, "style_unsuitable", {"source": "lock.door", "style": "gauge"}),
        (matrix, "leds_no_such_pin", {"leds": "G1S17"}),
        (matrix, "leds_no_such_pin", {"leds": "G0S1"}),
        (matrix, "leds_not_scanned", {"leds": "G5S1"}),
        (matrix, "leds_not_scanned", {"leds": 64}),
        (matrix, "leds_out_of_range", {"leds": 20, "entity_id": "all"}),
    ):
        with refused(key):
            await indicate(rig, "A", **{"leds": 0} | data)
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {strip.light: True}}})
    guest = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await indicate(strip, "A", 0, source="lock.door", context=guest)
    assert await listed(strip) == await listed(matrix) == []


async def test_a_stranded_one_is_reported_and_kept(hass, matrix):
    await indicate(matrix, "Low", "G9S1")
    await indicate(matrix, "Far", 191)
    await matrix.set("number.scan_count", 10)
    await matrix.bench.settle()
    assert issues(hass) == [("indicators_stranded", "Far")]
    await matrix.set("number.scan_count", 12)
    await matrix.reconfigure(columns=8)
    assert issues(hass) == [("indicators_stranded", "Far")]
    assert np.argwhere(matrix.shown).tolist() == [[8, 0]]
    await matrix.reconfigure(columns=16)
    assert np.argwhere(matrix.shown).tolist() == [[8, 0], [11, 15]]
    assert not issues(hass)


async def test_renames_are_followed_and_the_list_sets_them_again(hass, strip, report):
    registry = er.async_get(hass)
    registry.async_get_or_create("lock", "demo", "1", suggested_object_id="door")
    await report("lock.door", "locked")
    await indicate(strip, "Door", [1, 3], source="lock.door", rules=LOCK_RULES)
    registry.async_update_entity("lock.door", new_entity_id="lock.back")
    await report("lock.back", "unlocked")
    assert strip.pixels[1] == BLUE

    def rename():
        registry.async_update_entity("lock.back", new_entity_id="lock.rear")
        hass.states.async_set("lock.rear", "locked")

    await strip.restart(meanwhile=rename)
    assert (strip.pixels[1], strip.chip.transfers) == (GREEN, 1)
    (data,) = await listed(strip)
    assert (data["source"], data["leds"]) == ("lock.rear", "1,3")
    await strip.call("remove_indicator", indicator="Door")
    await strip.call("set_indicator", **data)
    assert await listed(strip) == [data]


async def test_an_entity_that_was_added_again_is_still_followed(hass, strip, report):
    registry = er.async_get(hass)
    registry.async_get_or_create("lock", "demo", "1", suggested_object_id="door")
    await indicate(strip, "Door", 0, source="lock.door", rules=LOCK_RULES)
    registry.async_remove("lock.door")
    registry.async_get_or_create("lock", "other", "2", suggested_object_id="door")
    await report("lock.door", "locked")

    def rename():
        registry.async_update_entity("lock.door", new_entity_id="lock.back")
        hass.states.async_set("lock.back", "unlocked")

    await strip.restart(meanwhile=rename)
    assert strip.pixels[0] == BLUE


async def test_the_power_limit_holds_and_nothing_pulses(bench):
    strip = await bench.add("c7600", power_limit=100)
    await indicate(strip, "Steady", "0-1")
    await indicate(strip, "Blinking", "2-3", rules=[{"blink": True}])
    alone = strip.pixels[0]
    await strip.on(brightness=255, rgb_color=WHITE)
    lit, dark = await blink_of(strip, lambda: strip.shown)
    # A channel draws 12 mA, and an idle pixel 0.35.
    assert 95 < 3.5 + lit.sum() * 12 / 255 <= 100
    assert lit[0].tolist() == dark[0].tolist() == alone
    assert lit[4:].all()
    assert (lit[4:] == dark[4:]).all()
    assert not dark[2:4].any()


async def test_a_white_led_shows_the_same_for_an_indicator_as_for_the_light(bench):
    options = {"white_temperature": 3000, "dithering": False}
    strip = await bench.add("c7600", options, pixel_type="sk6812_rgbw", power_limit=0)
    await strip.on(brightness=100, rgb_color=[255, 200, 120])
    await indicate(strip, "Warm", 0, brightness=100, color=[255, 200, 120])
    assert strip.pixels[0] == strip.pixels[1]
    assert strip.pixels[0][3] > 0


async def test_a_dark_room_dims_them_and_keeps_their_colour(bench, report):
    await report("sensor.lux", "0", device_class="illuminance")
    options = {"ambient_sensor": "sensor.lux", "ambient_minimum": 1}
    strip = await bench.add("c7600", options)
    await indicate(strip, "Warning", 0, color=[255, 165, 0])
    assert strip.pixels[0] == [4, 2, 0]
    await report("sensor.lux", "5000", device_class="illuminance")
    await strip.advance(60, step=10)
    assert strip.pixels[0] == [255, pwm(165), 0]


async def test_they_make_way_for_the_test_picture(strip):
    await indicate(strip, "All", "0-9", color=BLUE)
    await strip.call("button.press", "button.desk_identify")
    assert strip.shown[0].argmax() == 0
    await strip.advance(10.1)
    assert strip.pixels == [BLUE] * 10


async def test_on_a_canvas_they_reach_each_member(bench, hass):
    left, right = members = await panels(bench, 2)
    sign = await join(bench, members)
    await indicate(sign, "Seam", "23-24", rules=[{"blink": True}])
    await indicate(right, "Own", 63)

    def lit():
        return np.argwhere(sign.shown).tolist()

    assert await blink_of(sign, lit) == ([[1, 7], [1, 8], [7, 15]], [[7, 15]])
    await left.reload()
    await sign.reload()
    assert lit() == [[1, 7], [1, 8], [7, 15]]
    await hass.config_entries.async_remove(sign.entry.entry_id)
    await bench.settle()
    assert lit() == [[7, 15]]


async def test_on_a_canvas_they_need_their_member_to_scan_them(bench, hass):
    _, right = members = await panels(bench, 2)
    sign = await join(bench, members)
    await indicate(sign, "Last", "0,127")
    await right.set("number.scan_count", 7)
    await bench.settle()
    assert (issues(hass), sign.peak) == ([("indicators_stranded", "Last")], 0)
    with refused("leds_not_scanned") as caught:
        await indicate(sign, "Other", "120")
    assert f"GRID8, and {right.entry.title} scans" in str(caught.value)
    await indicate(sign, "Other", "119")
    await right.set("number.scan_count", 8)
    await bench.settle()
    assert np.argwhere(sign.shown).tolist() == [[0, 0], [7, 7], [7, 15]]
    assert not issues(hass)


async def test_on_a_canvas_they_follow_the_gaps_of_members(bench, hass, www, report):
    (www / "map.json").write_text('{"map": [0, -1, 1, 2, 3]}')
    shape = await bench.add("c7600", {"led_map": "www/map.json"}, pixel_count=4)
    sign = await join(bench, [shape, *await panels(bench, 1, "c7600")])
    await report("sensor.tank", "50", unit_of_measurement="%")
    await indicate(sign, "Tank", "0-4", source="sensor.tank", style="gauge")
    await indicate(sign, "End", 4, color=RED)
    await sign.reload()
    assert shape.pixels == [WHITE, WHITE, BLACK, RED]
    (www / "map.json").write_text('{"map": [0, 1, 2, 3, -1]}')
    await shape.options(led_map="www/map.json")
    assert shape.pixels == [WHITE, WHITE, BLACK, BLACK]
    assert issues(hass) == [("indicators_stranded", "End")]


@pytest.mark.parametrize("is_damaged", [False, True])
async def test_the_first_format_opens(bench, hass, disk, is_damaged):
    sample = json.loads((ROOT / "tests/stored/indicators/v1.json").read_text())
    file, shown = sample["indicators"], sample["shown"]
    if is_damaged:
        file["data"]["indicators"][0]["leds"], shown[2] = "x", BLACK
    disk.plant({file["key"]: file})
    for state in sample["states"]:
        hass.states.async_set(*state)
    entry = MockConfigEntry(domain=DOMAIN, **sample["entry"])
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    await bench.settle()
    assert bench.watch(entry).pixels == shown
    assert len(ir.async_get(hass).issues) == is_damaged
