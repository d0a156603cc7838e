"""The one owner of an entry's files."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, UnsupportedStorageVersionError
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from .archive import Archive
from .files import Encode, Files, Format
from .format import Device, Saved, decode, encode
from .history import History
from .indicators import SavedIndicators, decode_indicators, encode_indicators
from .pages import SavedPages
from .realtime import SavedRealtime, decode_realtime, encode_realtime
from .scene_codes import SCENE_CODES

# Each is a file of its own, so that dimming a light rewrites only the first.
_STATE: Final = Format("", version=3, large_depth=4, refuses_newer=True)
_PAGES: Final = Format(".pages", version=3, large_depth=4)
_REALTIME: Final = Format(".realtime", version=1)
_INDICATORS: Final = Format(".indicators", version=1)

# Each entry's files, by its id. They outlast a reload, so unsaved changes do too.
FILES: Final[HassKey[dict[str, Files]]] = HassKey(f"{DOMAIN}_files")


class EntryStore:
    """Loads and saves an entry's files from its set-up until its unload."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass, self._entry = hass, entry
        known = hass.data.setdefault(FILES, {})
        if entry.entry_id not in known:
            prefix = f"{DOMAIN}.{entry.entry_id}"
            known[entry.entry_id] = Files(hass, prefix, entry.title)
        self._files = known[entry.entry_id]
        self._files.title = entry.title
        self._is_closed = False
        self._archive = Archive(self._save, self._is_in_scene)
        self.history = History(hass, self._archive)
        self.pages = SavedPages(hass, partial(self._save, _PAGES))
        # The realtime switches by light. Lights that have the defaults are left out.
        self.realtime: Mapping[str, SavedRealtime] = {}
        self.indicators = SavedIndicators()

    async def async_load(self, config: Device) -> Saved:
        """Read all files, and return the device's state."""
        load, now = self._files.async_load, dt_util.utcnow().timestamp()
        try:
            saved = await load(_STATE, partial(decode, self._hass, config, now))
        except UnsupportedStorageVersionError as error:
            raise ConfigEntryError(
                translation_domain=DOMAIN, translation_key="saved_by_newer_version"
            ) from error
        await self._archive.async_load(self._files)
        await load(_PAGES, self.pages.restore)
        self.realtime = await load(_REALTIME, decode_realtime) or {}
        self.indicators = await load(_INDICATORS, decode_indicators) or self.indicators
        await self._files.async_tidy()
        self.pages.keep_only(config.regions())
        return saved or Saved.first(config)

    @callback
    def save_state(self, snapshot: Callable[[], Saved]) -> None:
        """Have the device's state saved soon, as it is by then."""
        self._save(_STATE, lambda: encode(snapshot(), dt_util.utcnow().timestamp()))

    @callback
    def save_realtime(self, lights: Mapping[str, SavedRealtime]) -> None:
        """Have the lights' switches saved soon, if any has changed."""
        lights = {key: one for key, one in lights.items() if one != SavedRealtime()}
        if lights != self.realtime:
            self.realtime = lights
            self._save(_REALTIME, partial(encode_realtime, lights))

    @callback
    def save_indicators(self, saved: SavedIndicators) -> None:
        """Have the indicators saved soon, if anything about them has changed."""
        if saved != self.indicators:
            self.indicators = saved
            self._save(_INDICATORS, partial(encode_indicators, saved))

    @callback
    def close(self) -> None:
        """Save no change from now on."""
        self.pages.save_lifetimes()
        self._is_closed = True
        self._files.freeze()

    async def async_close(self) -> None:
        """Close, and save all earlier changes now, unless a backup is being made."""
        self.close()
        await self._files.async_flush()

    async def async_remove(self) -> None:
        """Delete all files."""
        del self._hass.data[FILES][self._entry.entry_id]
        await self._files.async_remove()

    @callback
    def _is_in_scene(self, checksum: str) -> bool:
        return self._hass.data[SCENE_CODES].may_name(checksum)

    @callback
    def _save(self, file: Format, encode: Encode | None) -> None:
        if not self._is_closed:
            self._files.save_soon(file, encode)
