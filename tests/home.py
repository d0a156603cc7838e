"""A home around our lights: areas, groups, another maker's lamp, and scenes."""

from pytest_homeassistant_custom_component.common import setup_test_component_platform

from homeassistant.components.light import ColorMode, LightEntity, LightEntityFeature
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.setup import async_setup_component

from .rig import set_up_scenes

LEFT = "light.shelf_left"
GROUPS = {
    "pair": ["light.shelf", "light.desk"],
    "inner": ["light.shelf"],
    "outer": ["light.inner", "light.desk", "light.lamp"],
}


class Lamp(LightEntity):
    _attr_name = "Lamp"
    _attr_is_on = True
    _attr_brightness = 255
    _attr_rgb_color = (255, 255, 255)
    _attr_effect = "Candy Cane Lane"
    _attr_effect_list = ("Candy Cane Lane",)
    _attr_color_mode = ColorMode.RGB
    _attr_supported_features = LightEntityFeature.EFFECT

    def __init__(self):
        self._attr_supported_color_modes = {ColorMode.RGB}

    async def async_turn_on(self, **_):
        self._attr_is_on = True

    async def async_turn_off(self, **_):
        self._attr_is_on = False


class Home:
    """Shelf, a strip with the segment Left, and Desk, a matrix, in the Office."""

    def __init__(self, bench):
        self.bench, self.hass = bench, bench.hass

    async def furnish(self, **left):
        hass = self.hass
        setup_test_component_platform(hass, "light", [Lamp()])
        groups = [
            {"platform": "group", "name": name, "entities": members}
            for name, members in GROUPS.items()
        ]
        config = {"light": [{"platform": "test"}, *groups]}
        assert await async_setup_component(hass, "light", config)
        await set_up_scenes(hass)
        self.shelf = await self.bench.add("c7600", name="Shelf")
        self.desk = await self.bench.add("wb9900m")
        await self.shelf.segment("Left", start=0, length=2, **left)
        for light in self.shelf.light, self.desk.light:
            await self.move(light, "Office")
        return self

    def device_of(self, entity_id):
        device_id = er.async_get(self.hass).async_get(entity_id).device_id
        return dr.async_get(self.hass).async_get(device_id)

    async def move(self, entity_id, area):
        """Put an entity's device in an area, or in none."""
        area_id = area and ar.async_get(self.hass).async_get_or_create(area).id
        device = self.device_of(entity_id)
        dr.async_get(self.hass).async_update_device(device.id, area_id=area_id)
        await self.bench.settle()

    async def call(self, action, context=None, **data):
        """Perform an action on any target, and let its fade end."""
        domain, _, name = action.rpartition(".")
        await self.hass.services.async_call(
            domain or "led_drivers", name, data, blocking=True, context=context
        )
        await self.bench.advance(0.5)

    async def snapshot(self, name, *lights):
        """Make a scene of some lights' devices, as the scene editor does."""
        entities = [
            entity.entity_id
            for light in lights
            for entity in er.async_entries_for_device(
                er.async_get(self.hass), self.device_of(light).id
            )
            if not entity.entity_category and entity.domain not in {"image", "notify"}
        ]
        await self.call("scene.create", scene_id=name, snapshot_entities=entities)

    async def restore(self, name):
        await self.call("scene.turn_on", entity_id=f"scene.{name}")
