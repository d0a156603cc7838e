"""Finds the light that a card asks for, if its user may have it."""

from homeassistant.auth.models import User
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN, MAIN
from ..entry import LedDriversEntry
from ..lib.errors import InputError
from ..runtime.control import LightControl


@callback
def async_find_light(
    hass: HomeAssistant, user: User, entity_id: str, permission: str
) -> er.RegistryEntry:
    """Return one of our lights, whether it is running or not."""
    if not user.permissions.check_entity(entity_id, permission):
        raise Unauthorized(entity_id=entity_id, permission=permission)
    entity = er.async_get(hass).async_get(entity_id)
    if not entity or (entity.platform, entity.domain) != (DOMAIN, Platform.LIGHT):
        raise InputError("not_our_light", entity_id=entity_id)
    return entity


@callback
def async_running_light(
    hass: HomeAssistant, entity: er.RegistryEntry
) -> LightControl | None:
    """Return a light's control, while its device is loaded and answers."""
    entry: LedDriversEntry | None = hass.config_entries.async_get_entry(
        entity.config_entry_id or ""
    )
    if (
        entry is None
        or entry.state is not ConfigEntryState.LOADED
        or not entry.runtime_data.device.health.available
    ):
        return None
    return entry.runtime_data.lights.get(entity.config_subentry_id or MAIN)
