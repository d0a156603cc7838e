"""A screen that cannot be shown changes nothing, and the error leads to its part."""

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized

from .samples import add_house

CLOCK, INSIDE, BAR = {"effect": "clock"}, {"source": "sensor.inside"}, {"value": 5}


def doubled(value, times, wrap=list):
    """Return what YAML's anchors make of a few lines."""
    for _ in range(times):
        value = wrap([value, value])
    return value


def second_row(*columns):
    return {"rows": [CLOCK, {"columns": [*columns]}]}


REFUSED = [
    (second_row({"sorce": "sensor.inside"}), "row 2, column 1: .*sorce.* source"),
    (second_row(BAR, {**BAR, "xyz": 1}), "row 2, column 2: .*xyz"),
    (second_row({"source": "sensor.nil"}), "row 2, column 1: .*sensor.nil"),
    (second_row({"source": "no id"}), "row 2, column 1: source cannot be no id"),
    (second_row({**INSIDE, "rules": [{"abve": 1}]}), "column 1: Rule 1 .*abve"),
    (second_row({"text": "Hi", "rules": [{}]}), "column 1: rules "),
    (second_row({"effect": "nil"}), "row 2, column 1: .*nil"),
    (second_row({"path": "www/nil.png"}), "row 2, column 1: .*nil.png"),
    (second_row("clock"), "row 2, column 1: clock is no part"),
    (second_row({**CLOCK, **INSIDE}), "row 2, column 1: "),
    (second_row(INSIDE, INSIDE, INSIDE), "row 2, column 3: .*7 . 4 pixels"),
    ({"rows": [CLOCK, INSIDE, INSIDE]}, "row 3: .*7 . 4 pixels, and 16 . 2"),
    ({"rows": [{**BAR, "size": 13}]}, "row 1: .*16 . 13 pixels"),
    ({"rows": [{**BAR, "size": 0}]}, "row 1: size cannot be 0"),
    ({"layers": [{**BAR, "size": 2}]}, "layer 1: .*size"),
    ({"rows": []}, "rows must be a list"),
    ({"rows": [BAR], "layers": [BAR]}, "rows and layers"),
    ({"rows": [BAR] * 33}, "32 parts"),
    (doubled(BAR, 5, lambda parts: {"rows": parts}), "4 deep"),
    (doubled(BAR, 4, lambda parts: {"rows": parts * 3}), "32 parts"),
    ({"rows": [{"text": doubled("a", 16)}]}, "100000 values"),
]


async def test_refused(bench, matrix):
    await add_house(bench)
    await matrix.show("show_text", text="Hi")
    before = matrix.pixels
    for content, words in REFUSED:
        with pytest.raises(ServiceValidationError, match=words):
            await matrix.show("show", **content)
    await matrix.advance(1)
    assert (matrix.pixels, matrix.attribute("effect")) == (before, "text")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ({"rows": [BAR, BAR]}, "row 2: This light has only one row"),
        (
            {"columns": [BAR, {"text": "Hi"}]},
            "column 2: light.desk, .*no room for text",
        ),
        ({**BAR, "label": "Oil"}, "no room for text"),
    ],
)
async def test_refused_on_a_strip(strip, content, words):
    with pytest.raises(ServiceValidationError, match=words):
        await strip.show("show", **content)


async def test_the_way_is_in_home_assistants_language(matrix, hass):
    await hass.config.async_update(language="zh-Hans")
    await hass.async_block_till_done()
    with pytest.raises(ServiceValidationError, match=r"第 2 行.第 1 列.*xyz"):
        await matrix.show("show", **second_row({"xyz": 1}))


async def test_a_template_in_a_part_needs_an_administrator(
    matrix, hass, hass_admin_user
):
    user = await hass.auth.async_create_user("Guest", group_ids=["system-users"])
    screen = second_row({"template": "{{ 1 }}"})
    with pytest.raises(Unauthorized):
        await matrix.call("show", context=Context(user_id=user.id), **screen)
    await matrix.call("show", context=Context(user_id=hass_admin_user.id), **screen)
    assert matrix.attribute("effect") == "screen"
