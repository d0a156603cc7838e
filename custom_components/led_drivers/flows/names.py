"""Keeps the name in a form and the one from the pencil on a device's page in step.

Home Assistant stores the pencil's name apart, and shows it in place of ours.
"""

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN


@callback
def async_shown_name(
    hass: HomeAssistant, entry: ConfigEntry, segment: ConfigSubentry | None = None
) -> str:
    """Return the name that the form of a device, or of its segment, starts with."""
    device = _device(hass, entry, segment)
    if not (device and device.name_by_user):
        return (segment or entry).title
    if segment:
        return device.name_by_user.removeprefix(f"{async_shown_name(hass, entry)} ")
    return device.name_by_user


@callback
def async_use_name(
    hass: HomeAssistant,
    name: str,
    entry: ConfigEntry,
    segment: ConfigSubentry | None = None,
) -> None:
    """Let the name from a form be seen, by dropping the pencil's."""
    # A segment's own name comes after its device's. The pencil may have been used to
    # avoid that, so its name stays unless the form has changed it.
    if segment and name == async_shown_name(hass, entry, segment):
        return
    if device := _device(hass, entry, segment):
        dr.async_get(hass).async_update_device(device.id, name_by_user=None)


def _device(
    hass: HomeAssistant, entry: ConfigEntry, segment: ConfigSubentry | None
) -> dr.DeviceEntry | None:
    identifier = DOMAIN, segment.subentry_id if segment else entry.entry_id
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    return next((one for one in devices if identifier in one.identifiers), None)
