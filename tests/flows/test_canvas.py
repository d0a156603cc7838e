"""The form that joins devices."""

import pytest

from homeassistant.helpers import entity_registry as er
from tests.canvas_rig import canvas_form, join, panels
from tests.rig import BLACK, RED, error_in, suggested


def offered(form):
    return form["data_schema"].schema["members"].config["include_entities"]


async def test_with_no_device_it_says_to_add_one(bench):
    assert (await bench.open_form("canvas"))["reason"] == "no_devices"


async def test_a_canvas_has_a_lights_entities_and_none_of_a_chip(bench, hass):
    sign = await join(bench, await panels(bench, 2))
    entities = er.async_entries_for_config_entry(
        er.async_get(hass), sign.entry.entry_id
    )
    ids = {entity.entity_id for entity in entities}
    assert {"light.sign", "text.sign_text", "notify.sign", "image.sign_preview"} <= ids
    assert not [name for name in ids if "current" in name]
    assert sign.attribute("supported_color_modes") == ["brightness"]


async def test_what_cannot_be_a_member_is_neither_offered_nor_taken(bench):
    members = await panels(bench, 2, "c7600")
    await members[0].segment("End", start=0, length=1)
    sign = await join(bench, members)
    before, form = sign.entry.data, await sign.open_form()
    assert offered(form) == ["light.p1", "light.p2"]
    for lights, key in (
        (["light.p1", "light.sign"], "member_unsuitable"),
        (["light.p1_end"], "member_unsuitable"),
        (["light.kitchen"], "member_unsuitable"),
        (["light.p1", "light.p2", "light.P1"], "member_twice"),
        ([], "member_count"),
        ([f"light.p{number}" for number in range(17)], "member_count"),
    ):
        step = await bench.hass.config_entries.flow.async_configure(
            form["flow_id"], {"name": "Sign", "members": lights}
        )
        assert error_in(step) == key
    assert sign.entry.data == before


@pytest.mark.parametrize(
    ("chip", "fields", "key"),
    [
        ("c8620", {"options": {"wiring": "seven_segment"}}, "members_mixed"),
        ("c7600", {"pixel_count": 2041, "power_limit": 0}, "canvas_too_large"),
    ],
)
async def test_members_that_do_not_go_together(bench, chip, fields, key):
    members = await bench.add("c8620", name="A"), await bench.add(chip, **fields)
    step = await canvas_form(bench, [member.light for member in members])
    assert error_in(step) == key


async def test_reconfiguring_starts_from_the_present_and_keeps_segments_inside(bench):
    first, second = members = await panels(bench, 2, "c7600", pixel_count=1)
    sign = await join(bench, members, panels_across=2)
    await sign.segment("End", start=1, length=1)
    await sign.on("light.sign_end", rgb_color=RED)
    er.async_get(bench.hass).async_update_entity(first.light, new_entity_id="light.a")
    first.light = "light.a"
    await bench.settle()
    assert suggested(await sign.open_form()) == {
        "name": "Sign",
        "members": ["light.a", "light.p2"],
        "panels_across": 2,
    }
    assert error_in(await sign.reconfigure([first])) == "segment_outside"
    await sign.reconfigure([second, first])
    assert first.pixels + second.pixels == [RED, BLACK]


async def test_options_are_those_of_a_picture_and_not_of_a_chip(bench):
    sign = await join(bench, await panels(bench, 2))
    await sign.options(default_brightness=128)
    await sign.on()
    assert sign.peak in {56, 57}
    assert "gamma" not in sign.entry.options
