"""What all entities share."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import override

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    async_get_current_platform,
)

from .const import DOMAIN
from .entry import LedDriversEntry
from .runtime.control import LightControl
from .runtime.listeners import TOPIC_ENTITIES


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
        self._attr_unique_id = light.unique_id(description.key)
        self._attr_device_info = dr.DeviceInfo(identifiers={(DOMAIN, light.owner_id)})

    @property
    @override
    def available(self) -> bool:
        return self.device.health.available

    @override
    async def async_added_to_hass(self) -> None:
        topic = self._topic or self.light.id
        self.async_on_remove(self.device.listeners.listen(topic, self._changed))

    @callback
    def _changed(self) -> None:
        self.async_write_ha_state()


@callback
def async_register_devices(hass: HomeAssistant, entry: LedDriversEntry) -> None:
    """Register the device, and each segment as a device that is reached through it."""
    config = entry.runtime_data.device.config
    register = partial(
        dr.async_get(hass).async_get_or_create,
        config_entry_id=entry.entry_id,
        manufacturer=config.manufacturer,
        model=config.model,
    )
    parent = register(identifiers={(DOMAIN, entry.entry_id)}, name=entry.title)
    for light in _lights(entry):
        if light.subentry_id:
            register(
                config_subentry_id=light.id,
                identifiers={(DOMAIN, light.id)},
                name=f"{entry.title} {config.segments[light.id].name}",
                via_device_id=parent.id,
            )


@callback
def async_add_for_lights(
    hass: HomeAssistant,
    entry: LedDriversEntry,
    add_entities: AddConfigEntryEntitiesCallback,
    build: Callable[[LightControl], Iterable[LedEntity]],
) -> None:
    """Keep a platform's entities to those that the layout and the inputs call for."""
    registry, domain = er.async_get(hass), async_get_current_platform().domain
    added: set[str | None] = set()

    @callback
    def update() -> None:
        nonlocal added
        wanted = set()
        for light in _lights(entry):
            entities = list(build(light))
            wanted |= {entity.unique_id for entity in entities}
            if new := [entity for entity in entities if entity.unique_id not in added]:
                add_entities(new, config_subentry_id=light.subentry_id)
        added = wanted
        for known in er.async_entries_for_config_entry(registry, entry.entry_id):
            if known.domain == domain and known.unique_id not in wanted:
                registry.async_remove(known.entity_id)

    update()
    listeners = entry.runtime_data.device.listeners
    entry.async_on_unload(listeners.listen(TOPIC_ENTITIES, update))


def _lights(entry: LedDriversEntry) -> list[LightControl]:
    """Return an entry's lights, less any segment deleted during the set-up."""
    lights = entry.runtime_data.lights.values()
    return [light for light in lights if light.subentry_id in {None, *entry.subentries}]
