"""Rules and labels, wherever a value is shown."""

import numpy as np
import pytest

from tests.house import OUTSIDE

RED, GREEN, CYAN = (255, 0, 0), (0, 255, 0), (0, 255, 255)
RULES = [{"below": 0, "color": "cyan"}, {"above": 28, "color": "red"}]


def hues(rig):
    """Return the colours of the lit LEDs, at full brightness."""
    return {tuple(255 * bool(value) for value in led) for led in rig.pixels if any(led)}


@pytest.mark.parametrize("action", ["show_entity", "set_page", "notify"])
async def test_a_reading_takes_the_colour_of_its_value(wide, put, action):
    await put("sensor.outside", "-4", **OUTSIDE)
    await wide.on(effect="pages", rgb_color=GREEN)
    more = {"set_page": {"page": "Out"}, "notify": {"hold": True}}.get(action, {})
    await wide.call(action, source="sensor.outside", icon="none", rules=RULES, **more)
    await wide.advance(1)
    assert hues(wide) == {CYAN}
    await wide.restart()
    for value, color in ("30", RED), ("20", GREEN):
        await put("sensor.outside", value, **OUTSIDE)
        assert hues(wide) == {color}


async def test_a_hovering_value_keeps_its_colour_until_it_has_settled(strip, put):
    await put("sensor.outside", "27.9")
    await strip.show("show_entity", source="sensor.outside", color=GREEN, rules=RULES)
    for value in "28.1", "27.9", "28.1", "27.9":
        await put("sensor.outside", value)
        assert hues(strip) == {RED}
    await strip.advance(60)
    assert hues(strip) == {GREEN}


async def test_a_rule_lights_a_state_that_is_dark_without_one(strip, put):
    await put("lock.door", "locked")
    rules = [{"state": "locked", "color": "lime"}, {"state": "jammed", "brightness": 0}]
    await strip.show("show_entity", source="lock.door", rules=rules)
    assert strip.pixels == [[*GREEN]] * 10
    await put("lock.door", "jammed")
    assert not strip.peak


async def test_one_colour_leds_blink_and_dim(matrix, put):
    await put("sensor.outside", "30")
    rules = [{"above": 28, "blink": True}, {"brightness": 128}]
    await matrix.show("show_entity", source="sensor.outside", rules=rules)
    peaks = []
    for _ in range(10):
        await matrix.advance(0.1)
        peaks.append(matrix.peak)
    assert sorted(peaks) == [0] * 4 + [255] * 6
    assert matrix.state().state == "on"
    await put("sensor.outside", "20")
    assert matrix.peak == 56


async def test_a_rules_icon_replaces_the_label_and_tells_its_state(matrix, put):
    await matrix.show("show_text", text=":bell:")
    bell = matrix.shown.astype(bool).sum()
    await put("sensor.washer", "finished")
    rules = [{"state": "finished", "icon": "bell"}]
    await matrix.show("show_entity", source="sensor.washer", label="W", rules=rules)
    frames = matrix.record()
    await matrix.advance(2, 0.5)
    assert not frames
    assert 0 < matrix.shown.astype(bool).sum() <= bell


async def test_bars_graphs_and_templates(wide):
    await wide.show("show_progress", value=40, rules=RULES)
    assert hues(wide) == {RED}
    await wide.show("show_graph", values=[-5, 10, 30], color=GREEN, rules=RULES)
    await wide.restart()
    assert hues(wide) == {CYAN, GREEN, RED}
    await wide.show("show", template="{{ 1 - 3 }} °C", rules=RULES)
    await wide.restart()
    assert hues(wide) == {CYAN}


async def test_a_label_stands_with_a_bar(wide):
    await wide.show("show_progress", value=100, label="Oil")
    await wide.restart()
    lit = np.reshape(wide.pixels, (8, 32, 3)).any(axis=2)
    assert lit[:, 12:].all()
    assert 0 < lit[:, :10].sum() < 30
