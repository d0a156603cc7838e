"""LED drivers wired straight to the host."""

from typing import Final

from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

from .card import async_setup_card
from .config import DeviceConfig
from .const import DOMAIN
from .device import LedDevice, LedDriversEntry
from .entity import async_register_devices
from .errors import translated
from .health import async_clear_issue
from .lib.errors import LedDriversError
from .port import PORTS, async_get_port
from .services import async_setup_services
from .storage import StateStore
from .websocket import async_setup_websocket

CONFIG_SCHEMA: Final = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS: Final = (
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.IMAGE,
    Platform.LIGHT,
    Platform.NOTIFY,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.TEXT,
)


async def async_setup(hass: HomeAssistant, _config: ConfigType) -> bool:
    """Register the actions, the websocket command and the card."""
    async_setup_services(hass)
    async_setup_websocket(hass)
    async_setup_card(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: LedDriversEntry) -> bool:
    """Bring back a device's saved state, then add its entities."""
    store, port = StateStore(hass, entry), async_get_port(hass, entry.entry_id)
    config = DeviceConfig.of(entry)
    saved = await store.async_load(config)
    wanted = saved.with_rows(config.rows)
    # A reload, as after adding a segment, is no power-on.
    if not port.has_run:
        wanted = wanted.powered_on()
    device = LedDevice(hass, entry, config, store, wanted)
    try:
        await device.async_start()
    except LedDriversError as error:
        raise translated(error, ConfigEntryNotReady) from error
    port.has_run = True
    if wanted != saved:
        device.save()
    entry.runtime_data = device

    async def async_stop(_event: Event) -> None:
        await device.async_stop()

    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, async_stop))
    entry.async_on_unload(entry.add_update_listener(_async_reload))
    async_register_devices(hass, entry)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: LedDriversEntry) -> bool:
    """Close the device. Its LEDs stay lit unless the entry is being disabled."""
    if not await hass.config_entries.async_unload_platforms(entry, PLATFORMS):
        return False
    await entry.runtime_data.async_stop(darken=entry.disabled_by is not None)
    async_clear_issue(hass, entry)
    return True


async def async_remove_entry(hass: HomeAssistant, entry: LedDriversEntry) -> None:
    """Darken the LEDs and forget the device."""
    if port := hass.data.get(PORTS, {}).pop(entry.entry_id, None):
        await port.async_release(port.link.darken)
    async_clear_issue(hass, entry)
    await StateStore(hass, entry).async_remove()


async def _async_reload(hass: HomeAssistant, entry: LedDriversEntry) -> None:
    hass.config_entries.async_schedule_reload(entry.entry_id)
