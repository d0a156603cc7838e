"""Puts a new canvas in its members' area, and moves segments with their device.

A segment that the user has put elsewhere stays there. Home Assistant's child devices
behave like this, but a segment cannot be one: a child must share its parent's subentry.
"""

from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.helpers.event import async_track_device_registry_updated_event

from ..const import DOMAIN

# This registry option of a segment's light holds the area that the segment last shared
# with its device. If the segment is in any other area, the user has put it there.
_SHARED_AREA: Final = "shared_area"


@callback
def async_follow_area(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Move an entry's segments to its device's area, now and whenever that changes."""
    lights = [
        (light.device_id, light)
        for light in er.async_entries_for_config_entry(
            er.async_get(hass), entry.entry_id
        )
        if light.domain == Platform.LIGHT and light.device_id
    ]
    segments = {
        device: light.id for device, light in lights if light.config_subentry_id
    }
    parent = next(device for device, light in lights if not light.config_subentry_id)

    def move_all() -> None:
        for device_id, light_id in segments.items():
            if _area_of(hass, device_id) == _shared_area(hass, light_id):
                _share(hass, device_id, light_id, _area_of(hass, parent))

    @callback
    def changed(event: Event[dr.EventDeviceRegistryUpdatedData]) -> None:
        data = event.data
        if data["action"] != "update" or "area_id" not in data["changes"]:
            return
        if (device_id := data["device_id"]) == parent:
            move_all()
        elif (area := _area_of(hass, device_id)) == _area_of(hass, parent):
            # The user has put the segment back with its device, so it follows again.
            _share(hass, device_id, segments[device_id], area)

    move_all()
    entry.async_on_unload(
        async_track_device_registry_updated_event(hass, [parent, *segments], changed)
    )


@callback
def async_join_area(hass: HomeAssistant, entry_id: str, members: list[str]) -> None:
    """Put a canvas in the area of its members' lights, if they all have the same."""
    entities, devices = er.async_get(hass), dr.async_get(hass)
    areas = {
        light.area_id or _area_of(hass, light.device_id or "")
        for light in map(entities.async_get, members)
        if light
    }
    if len(areas) == 1:
        for device in dr.async_entries_for_config_entry(devices, entry_id):
            devices.async_update_device(device.id, area_id=next(iter(areas)))


def _area_of(hass: HomeAssistant, device_id: str) -> str | None:
    device = dr.async_get(hass).async_get(device_id)
    return device.area_id if device else None


def _shared_area(hass: HomeAssistant, light_id: str) -> str | None:
    light = er.async_get(hass).async_get(light_id)
    options = light.options.get(DOMAIN) if light else None
    area: str | None = options.get(_SHARED_AREA) if options else None
    # A deleted area counts as none, since the segment and its device have both lost it.
    return area if area and ar.async_get(hass).async_get_area(area) else None


def _share(
    hass: HomeAssistant, device_id: str, light_id: str, area: str | None
) -> None:
    entities = er.async_get(hass)
    if (light := entities.async_get(light_id)) and area != _shared_area(hass, light_id):
        entities.async_update_entity_options(
            light.entity_id, DOMAIN, {_SHARED_AREA: area}
        )
        dr.async_get(hass).async_update_device(device_id, area_id=area)
