"""What all entities share."""

from collections.abc import Callable, Iterable
from typing import override

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    async_get_current_platform,
)

from .const import DOMAIN, MAIN
from .control import LightControl
from .device import LedDevice, LedDriversEntry


class LedEntity(Entity):
    """An entity of the whole device or of one of its segments."""

    _attr_has_entity_name = True
    _attr_should_poll = False
    # What it reports on, if not its light's target.
    _topic: str | None = None

    def __init__(self, light: LightControl, description: EntityDescription) -> None:
        self.light = light
        self.device = light.device
        self.entity_description = description
        self._attr_unique_id = unique_id(light, description.key)
        self._attr_device_info = _device_info(light)

    @property
    @override
    def available(self) -> bool:
        return self.device.health.available

    @override
    async def async_added_to_hass(self) -> None:
        topic = self._topic or self.light.id
        self.async_on_remove(self.device.async_listen(topic, self._changed))

    @callback
    def _changed(self) -> None:
        self.async_write_ha_state()


def unique_id(light: LightControl, key: str) -> str:
    """Return an entity's unique id, which owes nothing to other segments."""
    return f"{light.owner_id}_{key}"


def main_device_info(device: LedDevice) -> dr.DeviceInfo:
    """Describe the chip to the device registry."""
    chip = device.config.chip
    return dr.DeviceInfo(
        identifiers={(DOMAIN, device.entry.entry_id)},
        manufacturer=chip.manufacturer,
        model=chip.model,
        name=device.entry.title,
    )


def _device_info(light: LightControl) -> dr.DeviceInfo:
    device, entry = light.device, light.device.entry
    if light.id == MAIN:
        return main_device_info(device)
    return dr.DeviceInfo(
        identifiers={(DOMAIN, light.id)},
        manufacturer=device.config.chip.manufacturer,
        model=device.config.chip.model,
        name=f"{entry.title} {device.config.segments[light.id].name}",
        via_device_id=dr.async_get_device_id_by_identifier(
            device.hass, (DOMAIN, entry.entry_id), config_entry_id=entry.entry_id
        ),
    )


@callback
def async_add_for_lights(
    hass: HomeAssistant,
    entry: LedDriversEntry,
    add_entities: AddConfigEntryEntitiesCallback,
    build: Callable[[LightControl], Iterable[LedEntity]],
) -> None:
    """Add a platform's entities, and drop those that a new layout has no use for."""
    wanted = set()
    for light in entry.runtime_data.lights.values():
        entities = list(build(light))
        wanted |= {entity.unique_id for entity in entities}
        add_entities(entities, config_subentry_id=light.subentry_id)
    registry, domain = er.async_get(hass), async_get_current_platform().domain
    for known in er.async_entries_for_config_entry(registry, entry.entry_id):
        if known.domain == domain and known.unique_id not in wanted:
            registry.async_remove(known.entity_id)
