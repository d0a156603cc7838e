"""LED drivers on a bus of this host, or of a device on the network."""

from functools import partial
from typing import Final

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.typing import ConfigType

from .actions import async_setup_actions
from .const import DOMAIN, SUBENTRY_SEGMENT
from .dashboard.card import async_setup_card
from .dashboard.websocket import async_setup_websocket
from .entity import async_register_devices
from .entry import LedDriversEntry, RuntimeData
from .errors import translated
from .lib.errors import LedDriversError
from .pages.renames import async_follow_renames
from .runtime.areas import async_follow_area
from .runtime.canvas import Canvas, async_stop_all
from .runtime.canvas_config import config_of, is_canvas
from .runtime.canvas_order import async_canvases_first
from .runtime.device import RUNNING, LedDevice
from .runtime.health import async_clear_issue
from .runtime.jobs import JOB_QUEUES, async_get_jobs
from .runtime.locale import async_localize
from .runtime.scene_watch import async_watch_scenes
from .storage.store import EntryStore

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
    Platform.SWITCH,
    Platform.TEXT,
)


async def async_setup(hass: HomeAssistant, _config: ConfigType) -> bool:
    """Register the actions, the websocket command and the card."""
    await async_setup_actions(hass)
    await async_watch_scenes(hass)
    async_follow_renames(hass)
    async_setup_websocket(hass)
    async_setup_card(hass)
    async_dispatcher_connect(
        hass, SIGNAL_CONFIG_ENTRY_CHANGED, partial(_async_darken_if_disabled, hass)
    )
    hass.data[RUNNING] = {}

    async def async_stop(_event: Event) -> None:
        await async_stop_all(hass)

    hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, async_stop)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: LedDriversEntry) -> bool:
    """Bring back a device's saved state, then add its entities."""
    async with async_canvases_first(hass, entry):
        entry.runtime_data = await _async_start(hass, entry)
    async_register_devices(hass, entry)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    async_follow_area(hass, entry)
    return True


async def _async_start(hass: HomeAssistant, entry: LedDriversEntry) -> RuntimeData:
    store, jobs = EntryStore(hass, entry), async_get_jobs(hass, entry.entry_id)
    # First, as the entry may change again while it is being set up.
    listener = partial(_async_entry_changed, _set_up_of(entry))
    entry.async_on_unload(entry.add_update_listener(listener))
    entry.async_on_unload(store.async_close)
    config = config_of(entry)
    saved = await store.async_load(config)
    saved = async_localize(hass, entry, saved)
    wanted = saved.with_rows(config.rows)
    # A reload, as after adding a segment, is no power-on.
    if not jobs.has_run:
        wanted = wanted.powered_on()
    kind = Canvas if is_canvas(entry) else LedDevice
    device = kind(hass, entry, config, store, wanted)
    runtime = RuntimeData(device)
    try:
        await runtime.async_start()
    except LedDriversError as error:
        raise translated(error, ConfigEntryNotReady) from error
    jobs.has_run = True
    if wanted != saved:
        device.save()
    return runtime


async def async_unload_entry(hass: HomeAssistant, entry: LedDriversEntry) -> bool:
    """Close the device. Its LEDs stay lit unless the entry is being disabled."""
    if not await hass.config_entries.async_unload_platforms(entry, PLATFORMS):
        return False
    await entry.runtime_data.device.async_stop(darken=entry.disabled_by is not None)
    async_clear_issue(hass, entry)
    return True


async def async_remove_entry(hass: HomeAssistant, entry: LedDriversEntry) -> None:
    """Darken the LEDs and forget the device."""
    if jobs := hass.data.get(JOB_QUEUES, {}).pop(entry.entry_id, None):
        await jobs.async_release(jobs.link.darken)
    async_clear_issue(hass, entry)
    await EntryStore(hass, entry).async_remove()


@callback
def _async_darken_if_disabled(
    hass: HomeAssistant, _change: ConfigEntryChange, entry: ConfigEntry
) -> None:
    """Clear up after an entry that is disabled while its set-up is being retried.

    Home Assistant does not call `async_unload_entry` for such an entry.
    """
    is_stopped = entry.state is ConfigEntryState.NOT_LOADED
    if entry.domain == DOMAIN and entry.disabled_by and is_stopped:
        async_clear_issue(hass, entry)
        if jobs := hass.data.get(JOB_QUEUES, {}).get(entry.entry_id):
            hass.async_create_task(jobs.async_release(jobs.link.darken))


def _set_up_of(entry: LedDriversEntry) -> object:
    """Return all that only a reload can change: everything but pages and inputs."""
    segments = entry.get_subentries_of_type(SUBENTRY_SEGMENT)
    return entry.title, entry.data, entry.options, [one.as_dict() for one in segments]


async def _async_entry_changed(
    set_up: object, hass: HomeAssistant, entry: LedDriversEntry
) -> None:
    # A set-up that is under way ends first, and no unload comes in between.
    async with entry.setup_lock:
        if entry.state is ConfigEntryState.NOT_LOADED:
            return
        if entry.state is ConfigEntryState.LOADED and set_up == _set_up_of(entry):
            await entry.runtime_data.async_follow_entry()
            return
    hass.config_entries.async_schedule_reload(entry.entry_id)
