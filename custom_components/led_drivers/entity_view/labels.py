"""The words and icons that Home Assistant has for an entity's state."""

from collections.abc import Mapping
from contextlib import suppress
import math
import re
from typing import Any, Final

from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_ICON,
    PERCENTAGE,
    STATE_OFF,
)
from homeassistant.helpers.icon import async_get_icons
from homeassistant.helpers.translation import (
    async_get_cached_translations,
    async_get_translations,
)
from homeassistant.loader import IntegrationNotFound

from ..content.entity import NO_ICON
from ..lib.icons.catalog import WEATHER_ICONS
from .reading import Reading, has_time_of_day, time_of
from .weather import is_night

# For these domains only Home Assistant's frontend knows an icon.
_FRONTEND_ICONS: Final = {
    "alert": "mdi:alert",
    "counter": "mdi:counter",
    "input_datetime": "mdi:calendar-clock",
    "schedule": "mdi:calendar-clock",
    "sun": "mdi:white-balance-sunny",
    "timer": "mdi:timer-outline",
    "zone": "mdi:map-marker-radius",
}
_AT_NIGHT: Final = {
    "sun": "moon",
    "partly_cloudy": "mdi:weather-night-partly-cloudy",
    "mdi:weather-sunny": "mdi:weather-night",
    "mdi:white-balance-sunny": "mdi:weather-night",
    "mdi:weather-partly-cloudy": "mdi:weather-night-partly-cloudy",
}
_HVAC_ICONS: Final = {"heating": "fire", "cooling": "snow", STATE_OFF: "mdi:power"}
_BATTERY: Final = re.compile(
    r"battery(_low)?|mdi:battery(-(\d0|alert|low|medium|high|outline))?"
)
# These states often have no icon of their own, because the default one shows them.
_PLAIN_STATES: Final = {"on", "off", "open", "locked", "home"}


async def async_load_labels(reading: Reading) -> dict[str, dict[str, Any]]:
    """Load an entity's translations, and return the icon tables for `icon_of`."""
    hass = reading.hass
    wanted = [("entity_component", name) for name in ("sensor", reading.state.domain)]
    if reading.entry:
        wanted.append(("entity", reading.entry.platform))
    icons: dict[str, dict[str, Any]] = {category: {} for category, _ in wanted}
    for category, name in wanted:
        # Any script may set a state, in a domain that no integration has.
        with suppress(IntegrationNotFound):
            icons[category] |= await async_get_icons(hass, category, [name])
            await async_get_translations(hass, hass.config.language, category, [name])
    return icons


def words_of(reading: Reading, language: str) -> str:
    """Return the value in words, translated if Home Assistant has a translation."""
    value, attribute = reading.value, reading.binding.attribute
    if isinstance(value, list | tuple | set):
        return ", ".join(map(str, value))
    if time := time_of(value):
        return f"{time:%Y-%m-%d %H:%M}" if has_time_of_day(value) else f"{time:%F}"
    tail = f"state_attributes.{attribute}.state" if attribute else "state"
    for category, path in _paths(reading):
        texts = async_get_cached_translations(reading.hass, language, category, path[0])
        key = ".".join(("component", path[0], category, *path[1:], tail, str(value)))
        if key in texts:
            return texts[key]
    return str(value)


def icon_of(reading: Reading, icons: Mapping[str, Mapping[str, Any]]) -> str | None:
    """Return the icon that was asked for, or else the one Home Assistant shows."""
    icon = reading.binding.icon
    if icon == NO_ICON:
        return None
    icon = icon or _own_icon(reading) or _icon_by_state(reading)
    icon = icon or _icon_in(reading, _table_of(reading, icons))
    icon = icon or _FRONTEND_ICONS.get(reading.state.domain)
    is_level = reading.unit == PERCENTAGE and reading.number is not None
    if is_level and _BATTERY.fullmatch(icon or ""):
        return _battery(reading.number or 0)
    if icon in _AT_NIGHT and not reading.binding.icon and is_night(reading.hass):
        return _AT_NIGHT[icon]
    return icon


def icon_tells_state(reading: Reading, icons: Mapping[str, Mapping[str, Any]]) -> bool:
    """Tell whether the icon says what the state's word does."""
    if reading.binding.icon or reading.binding.attribute or _own_icon(reading):
        return False
    by_state = _table_of(reading, icons).get("state", {})
    has_icons = bool(by_state) and reading.domain != "media_player"
    return has_icons and reading.state.state in {*by_state, *_PLAIN_STATES}


def _battery(percent: float) -> str:
    if percent <= 0:
        return "mdi:battery-outline"
    tenths = max(round(percent / 10), 1)
    return f"mdi:battery-{tenths}0" if tenths < 10 else "mdi:battery"


def _icon_by_state(reading: Reading) -> str | None:
    """Return an icon for the state, where a temperature is shown in its place."""
    if reading.domain == "weather":
        return WEATHER_ICONS.get(reading.state.state, "thermometer")
    if reading.domain == "climate":
        is_off = reading.state.state == STATE_OFF
        action = STATE_OFF if is_off else reading.attributes.get("hvac_action")
        return _HVAC_ICONS.get(str(action))
    return None


def _table_of(
    reading: Reading, icons: Mapping[str, Mapping[str, Any]]
) -> Mapping[str, Any]:
    paths = _paths(reading)
    if reading.binding.attribute and reading.device_class:
        paths = [("entity_component", ("sensor", reading.device_class))]
    for category, path in paths:
        table = icons.get(category, {})
        for key in path:
            table = table.get(key, {})
        if _icon_in(reading, table):
            return table
    return {}


def _own_icon(reading: Reading) -> str | None:
    icon = None if reading.binding.attribute else reading.attributes.get(ATTR_ICON)
    # Icons of other sets, such as hue:, exist only in the browser.
    return icon if isinstance(icon, str) and icon.startswith("mdi:") else None


def _icon_in(reading: Reading, table: Mapping[str, Any]) -> str | None:
    ranges: Mapping[str, str] = table.get("range", {})
    number = -math.inf if reading.number is None else reading.number
    reached = [start for start in ranges if float(start) <= number]
    icon: str | None = (
        ranges[max(reached, key=float)]
        if reached
        else table.get("state", {}).get(reading.state.state, table.get("default"))
    )
    return icon


def _paths(reading: Reading) -> list[tuple[str, tuple[str, ...]]]:
    """Return where translations and icons are looked up, most specific first."""
    domain, entry = reading.state.domain, reading.entry
    paths: list[tuple[str, tuple[str, ...]]] = [
        ("entity_component", (domain, str(kind)))
        for kind in (reading.attributes.get(ATTR_DEVICE_CLASS), "_")
        if kind
    ]
    if entry and entry.translation_key:
        paths.insert(0, ("entity", (entry.platform, domain, entry.translation_key)))
    return paths
