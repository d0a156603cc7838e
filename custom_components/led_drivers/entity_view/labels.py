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
    STATE_PAUSED,
)
from homeassistant.helpers.icon import async_get_icons
from homeassistant.helpers.translation import (
    async_get_cached_translations,
    async_get_translations,
)
from homeassistant.loader import IntegrationNotFound

from ..content.values import NO_ICON
from ..lib.content.readings.notation import written_time
from ..lib.icons.catalog import WEATHER_ICONS, is_drawn, look_alike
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
# Where several states share a drawing, one of these may still do without its word.
_USUAL_STATES: Final = {"closed", "disarmed", "off", "unlocked"}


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
        clock = written_time(time.time(), hour12=reading.conventions.hour12).exact
        has_time = has_time_of_day(value)
        return f"{time:%F} {clock.number}{clock.unit}" if has_time else f"{time:%F}"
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
    usual = _icon_in(reading, _table_of(reading, icons))
    # The eye of a plain sensor says nothing, and beside a number it could be a 0.
    icon = icon or (None if usual == "mdi:eye" else usual)
    icon = icon or _FRONTEND_ICONS.get(reading.state.domain)
    is_level = reading.unit == PERCENTAGE and reading.number is not None
    if is_level and _BATTERY.fullmatch(icon or ""):
        return _battery(reading.number or 0)
    if icon in _AT_NIGHT and not reading.binding.icon and is_night(reading.hass):
        return at_night(icon)
    return icon


def icon_tells_state(reading: Reading, icons: Mapping[str, Mapping[str, Any]]) -> bool:
    """Tell whether the icon could stand alone, since no other state shows it so."""
    if reading.binding.icon or reading.binding.attribute or _own_icon(reading):
        return False
    table, state = _table_of(reading, icons), reading.state.state
    by_state, default = table.get("state", {}), table.get("default", "")
    icon = by_state.get(state, default)
    # On few LEDs, Material Design's own outlines are too vague to tell a state.
    if not by_state or reading.domain == "media_player" or not is_drawn(icon):
        return False
    if state not in by_state:
        return state in _PLAIN_STATES
    if look_alike(icon, default):
        return False
    sharing = [other for other, each in by_state.items() if look_alike(icon, each)]
    return sharing == [state] or state in _USUAL_STATES


def at_night(icon: str) -> str:
    """Return an icon with the moon in the place of any sun."""
    return _AT_NIGHT.get(icon, icon)


def _battery(percent: float) -> str:
    if percent <= 0:
        return "mdi:battery-outline"
    tenths = max(round(percent / 10), 1)
    return f"mdi:battery-{tenths}0" if tenths < 10 else "mdi:battery"


def _icon_by_state(reading: Reading) -> str | None:
    """Return an icon for a state that the words beside it might not make plain."""
    if reading.domain == "weather":
        return WEATHER_ICONS.get(reading.state.state, "thermometer")
    if reading.domain in {"media_player", "timer"} and reading.value == STATE_PAUSED:
        return "mdi:pause"
    if reading.domain in {"lawn_mower", "vacuum"} and reading.value == "error":
        return "warning"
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
