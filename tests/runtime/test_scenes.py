"""Scenes bring back what they were taken of."""

from itertools import permutations

import pytest
import voluptuous as vol

from custom_components.led_drivers.runtime.scenes import async_entities_in
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from tests.home import LEFT, Home
from tests.rig import BLACK, BLUE, RED, refused
from tests.storage.test_history import push_out

LEFT_ALONE = [RED] * 2 + [BLACK] * 8


@pytest.fixture
async def following(bench):
    """A home whose segment goes off with its main light."""
    return await Home(bench).furnish(off_with_main=True)


async def forget_content_of(home, *names):
    """Delete some scenes, and make them again once their drawings are forgotten."""
    scenes = {name: async_entities_in(home.hass, f"scene.{name}") for name in names}
    await home.call("scene.delete", entity_id=[f"scene.{name}" for name in names])
    await home.bench.advance(11)
    await push_out(home.desk)
    for name, entities in scenes.items():
        await home.call("scene.create", scene_id=name, entities=entities)


async def test_a_forgotten_drawing_matters_only_if_it_would_show(home):
    desk = home.desk
    await desk.show("set_pixels", pixels=["#"])
    await desk.show("show_text", text="1", font="small")
    await home.snapshot("text", desk.light)
    before = desk.pixels
    await desk.on(effect="drawing")
    await home.snapshot("drawing", desk.light)
    await desk.off()
    await home.snapshot("dark", desk.light)
    await forget_content_of(home, "text", "dark", "drawing")
    for name in "text", "dark", "drawing":
        await desk.show("show_text", text="2", font="large")
        await desk.on(effect="drawing")
        if name == "drawing":
            with refused("content_unknown"):
                await home.restore(name)
        else:
            await home.restore(name)
        assert (desk.pixels == before, desk.peak > 0) == (
            name == "text",
            name != "dark",
        )
        # All else has come back, even with the error.
        await desk.on(effect="text")
        assert desk.pixels == before


@pytest.mark.parametrize("color", [{"rgb_color": BLUE}, {"color_temp_kelvin": 2500}])
async def test_a_dark_display_comes_on_as_it_would_have(bench, home, color):
    clock = await bench.add(
        "c7600", {"matrix_width": 16}, name="Clock", pixel_count=128
    )
    await clock.on(effect="clock", brightness=40, **color)
    before, attributes = clock.pixels, clock.state().attributes
    await clock.off()
    await home.snapshot("night", clock.light)
    await clock.show("show_text", text="Door", color=RED, brightness=255)
    await clock.restart()
    await home.restore("night")
    assert (clock.state().state, clock.peak) == ("off", 0)
    await clock.on()
    await clock.advance(0.5)
    assert (clock.pixels, clock.state().attributes) == (before, attributes)


@pytest.mark.parametrize("stored", [False, True])
@pytest.mark.parametrize("lit", [(), ("light.shelf",), (LEFT,), ("light.shelf", LEFT)])
async def test_a_scene_may_light_a_following_segment_alone(following, lit, stored):
    shelf = following.shelf
    wanted = {"light.shelf": False, LEFT: {"state": "on", "rgb_color": RED}}
    for order in permutations(wanted):
        await shelf.off()
        for light in lit:
            await shelf.on(light, rgb_color=RED)
        entities = {light: wanted[light] for light in order}
        if stored:
            await following.call("scene.create", scene_id="alone", entities=entities)
            await following.restore("alone")
        else:
            await following.call("scene.apply", entities=entities)
        assert shelf.pixels == LEFT_ALONE


async def test_a_scene_that_leaves_the_segment_out_darkens_it(following):
    for light in "light.shelf", LEFT:
        await following.shelf.on(light)
    await following.call("scene.apply", entities={"light.shelf": "off"})
    assert following.shelf.peak == 0


@pytest.mark.parametrize("on_between", [False, True])
@pytest.mark.parametrize("was_on", [False, True])
@pytest.mark.parametrize("main", ["on", "off"])
async def test_a_scripts_later_off_is_not_the_scenes(
    following, main, was_on, on_between
):
    script, shelf = Context(), following.shelf
    if was_on:
        await shelf.on()
    entities = {"light.shelf": main, LEFT: "on"}
    await following.call("scene.apply", script, entities=entities)
    if on_between:
        await shelf.on(context=script)
    await shelf.off(context=script)
    assert shelf.peak == 0


async def test_a_code_shows_no_entity_that_the_caller_may_not_read(
    matrix, put, hass_admin_user
):
    await put("sensor.secret", "7")
    await matrix.show("show_entity", source="sensor.secret")
    code = matrix.value("text.content_code")
    await put("sensor.open", "8")
    await matrix.show("show_entity", source="sensor.open")
    before = matrix.pixels
    hass_admin_user.groups = []
    hass_admin_user.mock_policy({"entities": {"domains": {"text": True}}})
    with pytest.raises(Unauthorized) as caught:
        await matrix.call(
            "text.set_value",
            "text.desk_content_code",
            Context(user_id=hass_admin_user.id),
            value=code,
        )
    assert (caught.value.entity_id, matrix.pixels) == ("sensor.secret", before)


@pytest.mark.parametrize(
    "data", [{"entities": "all"}, {"entities": {"light.desk": 7}}, {"entity_id": 7}]
)
async def test_a_bad_scene_call_is_left_to_home_assistant(home, caplog, data):
    with pytest.raises(vol.Invalid):
        await home.call("scene.apply", **data)
    assert not [record for record in caplog.records if record.levelname == "ERROR"]
