"""Content that a scene names is kept for as long as that scene exists."""

from unittest.mock import patch

import pytest

from homeassistant.components.homeassistant.scene import HomeAssistantScene
from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er
from tests.rig import refused, set_up_scenes

from .test_history import push_out

CODE = "text.desk_content_code"


@pytest.fixture
async def code(matrix):
    """The code of a drawing of one pixel, which Desk shows."""
    await matrix.show("set_pixels", pixels=["#"])
    return matrix.value("text.content_code")


async def is_kept(rig, code):
    await push_out(rig)
    await rig.set("text.content_code", code)
    await rig.advance(1)
    return rig.shown.sum() == 255


async def load_scenes(hass, *scenes):
    await set_up_scenes(hass)
    config = {"scene": [*scenes]}
    with patch("homeassistant.config.load_yaml_config_file", return_value=config):
        await hass.services.async_call("scene", "reload", blocking=True)
    await hass.async_block_till_done()


async def test_a_created_scene_keeps_its_content_until_it_is_deleted(
    hass, matrix, code
):
    await load_scenes(hass)
    await hass.services.async_call(
        "scene", "create", {"scene_id": "was", "snapshot_entities": CODE}, True
    )
    await matrix.restart()
    assert await is_kept(matrix, code)
    await matrix.call("scene.delete", "scene.was")
    await matrix.advance(11)
    with refused("content_unknown"):
        await is_kept(matrix, code)


async def test_a_saved_scene_keeps_its_content_while_it_is_not_loaded(
    hass, disk, matrix, code
):
    await load_scenes(hass, {"id": "1", "name": "Was", "entities": {CODE: code}})
    await load_scenes(hass)
    await matrix.advance(11)
    assert await is_kept(matrix, code)
    assert disk.files()["led_drivers.scenes"]["data"]["scenes"] == {"scene.was": [code]}
    er.async_get(hass).async_remove("scene.was")
    await matrix.advance(12, step=1)
    with refused("content_unknown"):
        await is_kept(matrix, code)
    assert disk.files()["led_drivers.scenes"]["data"]["scenes"] == {}


async def test_nothing_is_forgotten_before_the_scenes_have_loaded(hass, matrix, code):
    hass.set_state(CoreState.starting)
    await push_out(matrix)
    await load_scenes(hass, {"name": "Was", "entities": {CODE: code}})
    hass.set_state(CoreState.running)
    assert await is_kept(matrix, code)


async def test_scenes_still_work_if_home_assistant_hides_their_states(
    hass, matrix, code
):
    await load_scenes(hass, {"name": "Was", "entities": {CODE: code}})
    await matrix.show("show_graph", values=[1, 2])
    scene = hass.data["scene"].get_entity("scene.was")
    config = scene.scene_config

    async def activate(_self, **_):
        await matrix.set("text.content_code", code)

    with (
        patch.object(
            scene, "scene_config", type("New", (), {"id": None, "name": "Was"})
        ),
        patch.object(HomeAssistantScene, "async_activate", activate),
        patch.object(HomeAssistantScene, "extra_state_attributes", {}),
        patch.object(HomeAssistantScene, "icon", config.icon),
    ):
        await matrix.call("scene.turn_on", "scene.was")
    await matrix.advance(1)
    assert matrix.shown.sum() == 255
