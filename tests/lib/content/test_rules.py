"""Rules: reading them, judging by them, and how they look."""

from dataclasses import replace
import json

import numpy as np
import pytest

from custom_components.led_drivers.lib.base.geometry import Geometry
from custom_components.led_drivers.lib.base.painter import STILL
from custom_components.led_drivers.lib.content import (
    Graph,
    Progress,
    Text,
    from_json,
    to_json,
)
from custom_components.led_drivers.lib.content.patterns import SOLID
from custom_components.led_drivers.lib.content.rules.judge import Judge
from custom_components.led_drivers.lib.content.rules.look import Ruled
from custom_components.led_drivers.lib.content.rules.rule import Rule, first_holding
from custom_components.led_drivers.lib.content.rules.written import (
    read_rules,
    rules_to_json,
)

from .common import DIGITS, SQUARE, STRIP, TINY, WALL, first, levels, refused

RED, CYAN = [255, 0, 0], [0, 255, 255]
RULES = read_rules(
    [
        {"below": 0, "color": "cyan"},
        {"above": "28 °C", "color": "red", "blink": True},
        {"state": [True, "Jammed", 7], "brightness": 0, "icon": "mdi:Fire"},
    ]
)


@pytest.mark.parametrize(
    ("state", "number", "place"),
    [
        ("-0.1", -0.1, 0),
        ("0", 0, None),
        ("28", 28, None),
        ("28.1", 28.1, 1),
        ("on", None, 2),
        (True, None, 2),
        ("jammed", None, 2),
        ("7.0", 7, 2),
        ("unavailable", None, None),
    ],
)
def test_the_first_rule_that_holds(state, number, place):
    expected = None if place is None else RULES[place]
    assert first_holding(RULES, state, number) == expected
    assert first_holding((*RULES, Rule()), state, number) == (expected or Rule())


def test_rules_come_back_from_json():
    assert read_rules(json.loads(json.dumps(rules_to_json(RULES)))) == RULES
    for chart in Progress.of(30, 0, 50, RULES), Graph.of([1], "bar", 0, 9, RULES):
        assert from_json(json.loads(json.dumps(to_json(chart)))) == chart


@pytest.mark.parametrize(
    ("given", "key", "placeholders"),
    [
        ("red", "rules_not_a_list", {}),
        (["red"], "rules_not_a_list", {}),
        ([{}] * 33, "rules_too_many", {"limit": 32}),
        ([{}, {"colour": "red"}], "rule_key_unknown", {"rule": 2, "key": "colour"}),
        ({"above": "warm"}, "rule_value_invalid", {"field": "above", "value": "warm"}),
        ({"brightness": 300}, "rule_value_invalid", {"field": "brightness"}),
        ({"blink": "fast"}, "rule_value_invalid", {"field": "blink"}),
        ({"icon": "no such"}, "rule_value_invalid", {"field": "icon"}),
        ({"state": [["on"]]}, "rule_value_invalid", {"field": "state"}),
        ({"above": 28, "below": 0}, "rule_never_holds", {"above": 28, "below": 0}),
    ],
)
def test_bad_rules(given, key, placeholders):
    with refused(key, **placeholders):
        read_rules(given)


@pytest.mark.parametrize(
    ("above", "values", "holds"),
    [
        (28, [27.9, 28.1, 27.9, 28.1, 27.9], "-++++"),
        (28, [28.1, 27.9, 28.1, 27.9], "+---"),
        (28, [27.9, 28.1, 27.9, 26], "-++-"),
        (28, [27, 29, 27], "-+-"),
        (0, [-0.2, 0.2, -0.1], "-++"),
        (19, [20, 19, 20], "+--"),
        (0.3, [0.29, 0.31, 0.29, 0.1, 0.4], "-++-+"),
        (0, [0, 1, 0, 1], "-+-+"),
        (28, [27.9, 28.1, None], "-+-"),
    ],
)
def test_a_value_that_hovers_does_not_flicker(above, values, holds):
    judge = Judge((Rule(above=above),))
    shown = [judge.rule_for(value, value, 20 * at) for at, value in enumerate(values)]
    assert "".join("+" if rule else "-" for rule in shown) == holds


def test_a_value_that_has_settled_gets_its_own_rule():
    judge = Judge((Rule(above=0),))
    for now, value in enumerate([0, 0.1, 0]):
        rule = judge.rule_for(value, value, now)
    assert rule
    assert judge.settles_in(12) == 50
    assert judge.rule_for(0, 0, 61)
    assert judge.rule_for(0, 0, 62) is None
    assert judge.settles_in(62) is None


def test_a_colour_dyes_an_icon_too():
    sun = Text(":sun:")
    dyed = levels(Ruled(sun, Rule(color=(0, 0, 255))), SQUARE)
    assert not dyed[..., :2].any()
    assert np.array_equal(dyed[..., 2:], levels(sun, TINY))


@pytest.mark.parametrize(
    ("rule", "level"),
    [
        (Rule(color=(0, 0, 90)), 255),
        (Rule(color=(0, 0, 0)), 0),
        (Rule(color=(255, 0, 0), brightness=100), 100),
        (Rule(brightness=0), 0),
    ],
)
def test_one_colour_leds_take_only_the_brightness(rule, level):
    assert (levels(Ruled(SOLID, rule), TINY) == level).all()


@pytest.mark.parametrize(
    "content",
    [
        Ruled(SOLID, Rule(blink=True)),
        Progress.of(30, 0, 30, RULES),
        Graph.of([30], "bar", 0, 30, RULES),
    ],
)
@pytest.mark.parametrize("geometry", [STRIP, TINY, DIGITS])
def test_all_blink_together_whenever_they_began(content, geometry):
    for micro, is_lit, lasts in (0, True, 0.6), (700_000, False, 0.3):
        painted = first(
            content, geometry, time=micro / 7, wall=WALL.replace(microsecond=micro)
        )
        assert painted.pixels.any() == is_lit
        assert painted.lasts == pytest.approx(lasts)


def test_each_bar_is_judged_by_its_own_value():
    rules = (RULES[0], replace(RULES[1], blink=False))
    graph, geometry = (
        Graph.of([-5, 10, None, 30], "bar", -9, 30, rules),
        Geometry(5, 9, 3),
    )
    # The zero line is the third row from the bottom.
    above = levels(graph, geometry, color=(0, 255, 0))[-4].astype(bool) * 255
    assert above[[0, 2, 3, 4]].tolist() == [[0] * 3, [0, 255, 0], [0] * 3, RED]
    assert (levels(graph, geometry)[-2, 1].astype(bool) * 255).tolist() == CYAN
    assert first(graph, geometry).lasts == STILL
    line = levels(replace(graph, style="line"), geometry).max(axis=0)
    assert line[[0, -1]].tolist() == [CYAN, RED]
