"""Makes the `date` effect use Home Assistant's language and country."""

from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import Event, HomeAssistant, callback

from ..lib.content.date import Date
from ..storage.format import Saved


@callback
def async_localize(hass: HomeAssistant, entry: ConfigEntry, saved: Saved) -> Saved:
    """Give each light the local date format, and reload the entry when that changes."""
    date = _local_date(hass)

    @callback
    def changed(_event: Event) -> None:
        if _local_date(hass) != date:
            hass.config_entries.async_schedule_reload(entry.entry_id)

    entry.async_on_unload(hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, changed))
    lights = {
        key: light._replace(state=replace(light.state, date=date))
        for key, light in saved.lights.items()
    }
    return replace(saved, lights=lights)


def _local_date(hass: HomeAssistant) -> Date:
    return Date(hass.config.language, hass.config.country)
