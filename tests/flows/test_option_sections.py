"""The options form is shown in sections, and answered with or without them."""

import pytest

from homeassistant.data_entry_flow import InvalidData, section
from homeassistant.setup import async_setup_component


def sections_of(form):
    return {
        str(name): part
        for name, part in form["data_schema"].schema.items()
        if isinstance(part, section)
    }


async def shown_fields(rig):
    form = await rig.hass.config_entries.options.async_init(rig.entry.entry_id)
    return {
        name: [str(key) for key in part.schema.schema]
        for name, part in sections_of(form).items()
    }


async def test_a_strip_is_asked_only_what_applies(strip):
    shown = await shown_fields(strip)
    assert list(shown) == [
        "layout",
        "turning_on",
        "ambient",
        "light_output",
        "advanced",
    ]
    await strip.reconfigure(pixel_count=64)
    await strip.options(matrix_width=8)
    assert "clock_format" in (await shown_fields(strip))["clock"]


async def test_what_is_not_asked_is_still_taken_and_kept(matrix):
    assert (await shown_fields(matrix))["light_output"] == ["gamma", "dithering"]
    await matrix.options(white_balance_red=50)
    await matrix.options(layout={"wiring": "rgb_segs"})
    assert "white_balance_red" in (await shown_fields(matrix))["light_output"]
    await matrix.on(rgb_color=[255, 0, 0])
    assert matrix.peak in {127, 128}


async def test_both_kinds_of_answer_store_the_same(bench):
    flat = await bench.add("c7600", {"gamma": 1.5, "reverse": True, "max_fps": 20})
    answers = {
        "layout": {"reverse": True},
        "light_output": {"gamma": 1.5},
        "advanced": {"max_fps": 20},
    }
    nested = await bench.add("c7600", answers, name="Shelf")
    assert nested.entry.options == flat.entry.options
    assert not flat.entry.options.keys() & answers.keys()


async def test_a_partial_answer_keeps_values_and_empties_the_default_look(strip):
    await strip.options(gamma=1.5, default_brightness=9)
    before = dict(strip.entry.options)
    await strip.options(max_fps=20)
    del before["default_brightness"]
    assert strip.entry.options == before | {"max_fps": 20}


@pytest.mark.parametrize(
    ("answers", "named"),
    [
        ({"gamma": "high"}, "gamma"),
        ({"wiring": "matrix"}, "base"),
        ({"layout": 1}, "layout"),
    ],
)
async def test_a_value_outside_the_schema_is_named(strip, answers, named):
    with pytest.raises(InvalidData) as caught:
        await strip.options(**answers)
    assert list(caught.value.schema_errors) == [named]


async def test_flat_answers_over_rest(strip, hass, hass_client):
    await async_setup_component(hass, "config", {})
    client, path = await hass_client(), "/api/config/config_entries/options/flow"
    form = await (
        await client.post(path, json={"handler": strip.entry.entry_id})
    ).json()
    seen = [field for field in form["data_schema"] if field.get("visible", True)]
    assert {field["type"] for field in seen} == {"expandable"}
    reply = await client.post(f"{path}/{form['flow_id']}", json={"gamma": 9})
    assert (await reply.json())["errors"]["light_output"] == "number_out_of_range"
    await client.post(f"{path}/{form['flow_id']}", json={"gamma": 1})
    await strip.bench.settle()
    await strip.on(brightness=100)
    assert strip.peak == 100
