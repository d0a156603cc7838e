"""Actions and effects that reach our lights through areas, labels and groups."""

import asyncio

from PIL import Image
import pytest

from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import (
    area_registry as ar,
    entity_registry as er,
    floor_registry as fr,
    label_registry as lr,
)
from homeassistant.helpers.service import async_get_cached_service_description
from tests.rig import BLUE, RED, is_at, refused

FOR_A_MATRIX = [
    ("show_text", {"text": "Hi"}, "too_small_for_text"),
    ("show_image", {"path": "www/a.png"}, "needs_matrix"),
    ("set_pixels", {"pixels": ["#", "#"]}, "pixels_too_many_rows"),
]


@pytest.fixture
async def targets(home, hass, www):
    Image.new("L", (4, 4), 255).save(www / "a.png")
    floor = fr.async_get(hass).async_create("Upstairs")
    ar.async_get(hass).async_update("office", floor_id=floor.floor_id)
    lights = [home.shelf.light, home.desk.light]
    label = lr.async_get(hass).async_create("LEDs")
    for light in lights:
        er.async_get(hass).async_update_entity(light, labels={label.label_id})
    await home.call("group.set", object_id="old", entities=["light.outer"])
    return [
        {"area_id": "office"},
        {"floor_id": "upstairs"},
        {"label_id": "leds"},
        {"device_id": [home.device_of(light).id for light in lights]},
        *(
            {"entity_id": name}
            for name in ("light.pair", "light.outer", "group.old", "all")
        ),
    ]


@pytest.mark.parametrize(("action", "data", "error"), FOR_A_MATRIX)
async def test_a_light_that_cannot_show_it_is_skipped_unless_named(
    home, targets, caplog, action, data, error
):
    for target in targets:
        await home.call(action, **target, **data)
        assert (home.desk.peak, home.shelf.peak) == (255, 0), target
        await home.desk.off()
    assert "missing" not in caplog.text
    for lights in ["light.desk", "light.shelf"], ["light.pair", "light.shelf"]:
        with refused(error) as caught:
            await home.call(action, entity_id=lights, **data)
        assert "light.shelf" in str(caught.value)
        assert (home.desk.peak, home.desk.state().state) == (0, "off")


async def test_what_all_can_show_reaches_each_once(home, targets):
    for target in targets:
        await home.call("notify", **target, hold=True)
        assert home.desk.peak > 0 < home.shelf.peak, target
        await home.call("dismiss", **target)
        assert home.desk.peak == home.shelf.peak == 0


@pytest.mark.parametrize(
    ("action", "data", "error"),
    [
        ("show_progress", {"value": "much"}, "not_a_number"),
        ("set_pixels", {"pixels": [{"index": -1}]}, "pixels_out_of_range"),
    ],
)
async def test_bad_input_is_an_error_however_it_arrives(home, action, data, error):
    with refused(error):
        await home.call(action, area_id="office", **data)


async def test_a_full_queue_on_one_light_changes_no_other(home):
    for _ in range(32):
        await home.shelf.call("notify", hold=True)
    with refused("queue_full"):
        await home.call("notify", entity_id=["light.desk", "light.shelf"])
    assert home.desk.peak == 0


async def test_a_group_gives_no_right_to_its_members(home, hass_read_only_user):
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {"light.pair": True}}})
    context = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await home.call("show_text", context, entity_id="light.pair", text="Hi")
    assert home.desk.peak == 0


async def test_crossing_calls_do_not_wait_for_each_other(home):
    lights = ["light.desk", "light.shelf"]
    await asyncio.gather(
        *(
            home.desk.show("show_graph", order, values=[1])
            for order in (lights, lights[::-1])
        )
    )
    assert home.desk.peak > 0 < home.shelf.peak


@pytest.mark.parametrize("group", ["light.pair", "light.outer"])
async def test_an_effect_that_suits_one_member_lights_the_other(home, group):
    await home.call("light.turn_on", entity_id=group, effect="rainbow", brightness=128)
    assert home.shelf.attribute("effect") == "rainbow"
    assert is_at(home.desk.shown, 128)


async def test_a_snapshot_with_another_lamp_s_effect_is_restored(home):
    assert home.desk.attribute("effect", "light.outer") == "Candy Cane Lane"
    await home.call("scene.create", scene_id="was", snapshot_entities=["light.outer"])
    await home.call("light.turn_off", entity_id="light.outer")
    await home.restore("was")
    assert home.desk.peak == home.shelf.peak == 255


async def test_a_stranger_s_effect_or_a_typo_stays_an_error(home, bench):
    alone = await bench.add("c7600", name="Alone")
    for light, name in (alone.light, "Candy Cane Lane"), ("light.pair", "raimbow"):
        with refused("unknown_effect"):
            await home.call("light.turn_on", entity_id=light, effect=name)
    assert alone.peak == home.shelf.peak == home.desk.peak == 0


@pytest.mark.parametrize("name", ["none", "None", "Solid", "STATIC"])
async def test_other_names_for_no_effect(strip, name):
    await strip.on(effect="rainbow", rgb_color=RED)
    await strip.on(effect=name)
    assert strip.pixels == [RED] * 10


async def test_an_unsuitable_effect_leaves_the_rest_of_the_command(strip):
    await strip.on(effect="life", rgb_color=BLUE)
    assert strip.pixels == [BLUE] * 10


async def test_a_call_that_skips_every_light_says_why(hass, strip):
    device = er.async_get(hass).async_get(strip.light).device_id
    with refused("too_small_for_text") as caught:
        await hass.services.async_call(
            "led_drivers",
            "show_text",
            {"device_id": device, "text": "A"},
            blocking=True,
        )
    assert strip.light in str(caught.value)


@pytest.mark.usefixtures("strip")
async def test_the_ui_offers_saved_palettes_and_ticks_no_switch(hass):
    def fields(action):
        return async_get_cached_service_description(hass, "led_drivers", action)[
            "fields"
        ]

    def palettes():
        own = fields("show_effect")["palette"]
        assert own == fields("set_page")["motion"]["fields"]["palette"]
        return own["selector"]["select"]["options"]

    for action, data in (
        ("save_palette", {"colors": "red, blue"}),
        ("remove_palette", {}),
    ):
        await hass.services.async_call(
            "led_drivers", action, {"name": "Mine", **data}, blocking=True
        )
        assert ("Mine" in palettes()) == bool(data)
    assert "default" not in fields("notify")["hold"]
