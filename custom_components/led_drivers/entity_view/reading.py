"""An entity's state or attribute, read as Home Assistant's frontend would show it."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, datetime, time
from decimal import Decimal
from functools import cached_property
import math
import re
from typing import Any, Final

from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_UNIT_OF_MEASUREMENT,
    PERCENTAGE,
    STATE_HOME,
    STATE_OFF,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.util import dt as dt_util

from ..lib.base.view import Binding, Conventions

# Home Assistant does not say what an attribute measures, so its name has to.
_ATTRIBUTE_CLASSES: Final = {
    attribute: device_class
    for device_class, attributes in {
        "atmospheric_pressure": "pressure",
        "battery": "battery_level",
        "duration": "media_duration media_position",
        "humidity": "current_humidity humidity max_humidity min_humidity",
        "temperature": (
            "apparent_temperature current_temperature dew_point max_temp min_temp"
            " target_temp_high target_temp_low temperature"
        ),
        "wind_speed": "wind_gust_speed wind_speed",
    }.items()
    for attribute in attributes.split()
}
_CLASS_UNITS: Final = {"battery": PERCENTAGE, "duration": "s", "humidity": PERCENTAGE}
_ATTRIBUTE_UNITS: Final = {
    attribute: unit
    for unit, attributes in {
        PERCENTAGE: (
            "cloud_coverage current_position current_tilt_position percentage"
            " update_percentage"
        ),
        "°": "azimuth elevation wind_bearing",
        "K": "color_temp_kelvin max_color_temp_kelvin min_color_temp_kelvin",
        "m": "gps_accuracy",
    }.items()
    for attribute in attributes.split()
}
# Home Assistant shows these attributes as percentages of a full value.
_FULL_VALUES: Final = {
    ("light", "brightness"): 255,
    ("media_player", "volume_level"): 1,
}
# In these states a player may still list the track that it played last.
_NOT_PLAYING: Final = {"idle", "off", "standby"}
_TIME_DOMAINS: Final = {"input_datetime", "time"}
# The parser of times would also take a month or a week, such as 2026-12.
_WHOLE_DATE: Final = re.compile(r"\d{4}-\d\d?-\d\d?(?!\d)")
_MINUS_ZERO: Final = re.compile(r"^-(?=0(\.0+)?$)")
_PLAIN: Final = Conventions()
# These domains show a number in place of their state. It comes from the first of
# these attributes that has a value.
_MEASURES: Final = {
    "climate": ("current_temperature", "temperature"),
    "cover": ("current_position",),
    "humidifier": ("current_humidity", "humidity"),
    "valve": ("current_position",),
    "water_heater": ("current_temperature", "temperature"),
    "weather": ("temperature",),
}
# States that count as off.
_AT_REST: Final = {
    "",
    "below_horizon",
    "closed",
    "disarmed",
    "docked",
    "false",
    "idle",
    "locked",
    "not_home",
    "off",
    "ok",
    "paused",
    "standby",
}
_PRECISIONS: Final = ("display_precision", "suggested_display_precision")
# A state with more decimals than this is probably an unrounded quotient, so it is
# rounded.
_MOST_DECIMALS: Final = 3


@callback
def async_entity_id(hass: HomeAssistant, binding: Binding) -> str:
    """Return the present id of a binding's entity, which may have been renamed."""
    entry = binding.registry_id and er.async_get(hass).async_get(binding.registry_id)
    return entry.entity_id if entry else binding.source


def number_of(value: object) -> float | None:
    """Return a state as a finite number, or None."""
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        return None
    try:
        number = float(value)
    except ValueError, OverflowError:
        return None
    return number if math.isfinite(number) else None


def time_of(value: object) -> datetime | None:
    """Return a date and time, or the start of a date, or None."""
    if not isinstance(value, str | date) or not _WHOLE_DATE.match(str(value)):
        return None
    try:
        parsed = dt_util.parse_datetime(str(value))
        return parsed and dt_util.as_local(parsed)
    except ValueError, OverflowError:
        return None


def has_time_of_day(value: object) -> bool:
    """Tell a date and time from a date."""
    return ":" in str(value)


def seconds_of(value: object) -> float:
    """Return the seconds of a duration such as 0:05:00, or else 0."""
    try:
        duration = dt_util.parse_duration(str(value))
    except ValueError, OverflowError:
        return 0
    return duration.total_seconds() if duration else 0


def _present_attributes(state: State) -> Mapping[str, Any]:
    """Return a state's attributes, corrected where they would mislead."""
    if state.domain == "media_player" and state.state in _NOT_PLAYING:
        return {
            key: value
            for key, value in state.attributes.items()
            if not key.startswith(("media_", "entity_picture"))
        }
    if state.domain == "light" and state.state == STATE_OFF:
        return {**state.attributes, "brightness": 0}
    return state.attributes


class Reading:
    """The entity or attribute that a binding names, as it is at one moment."""

    def __init__(
        self, hass: HomeAssistant, binding: Binding, conventions: Conventions = _PLAIN
    ) -> None:
        self.hass, self.binding, self.conventions = hass, binding, conventions
        entity_id = async_entity_id(hass, binding)
        self.state = hass.states.get(entity_id) or State(entity_id, STATE_UNAVAILABLE)
        self.entry = er.async_get(hass).async_get(entity_id)
        self.attributes = _present_attributes(self.state)
        # None for an attribute, to which the special looks of its domain do not apply.
        self.domain = None if binding.attribute else self.state.domain

    @cached_property
    def value(self) -> Any:
        """The state or attribute, or None if it is not known."""
        attribute, state = self.binding.attribute, self.state.state
        value = self.attributes.get(attribute) if attribute else state
        is_missing = state == STATE_UNAVAILABLE or value in (STATE_UNKNOWN, "")
        return None if is_missing else value

    @cached_property
    def number(self) -> float | None:
        """The value, if it is a number."""
        return number_of(self.value)

    @cached_property
    def measure(self) -> Reading:
        """The reading to show as a number: a thermostat's temperature, or this one."""
        readings = (
            Reading(
                self.hass, replace(self.binding, attribute=attribute), self.conventions
            )
            for attribute in _MEASURES.get(self.domain or "", ())
        )
        return next((each for each in readings if each.number is not None), self)

    @property
    def is_available(self) -> bool:
        """Whether the entity is available, though its value may be unknown."""
        return self.state.state != STATE_UNAVAILABLE

    @property
    def entity(self) -> Entity | None:
        """The entity's object, for what its state leaves out, such as a forecast."""
        component = self.hass.data.get(DATA_INSTANCES, {}).get(self.state.domain)
        return component.get_entity(self.state.entity_id) if component else None

    @property
    def time_of_day(self) -> time | None:
        """The value, if it is a time today or a time with no date."""
        if not has_time_of_day(self.value):
            return None
        if moment := time_of(self.value):
            return moment.time() if moment.date() == dt_util.now().date() else None
        return dt_util.parse_time(self.value) if self.domain in _TIME_DOMAINS else None

    @property
    def full_value(self) -> float | None:
        """The value that is 100 %, for an attribute such as a light's brightness."""
        return _FULL_VALUES.get((self.state.domain, self.binding.attribute or ""))

    @property
    def device_class(self) -> str | None:
        """The kind of thing that the value measures."""
        if self.binding.attribute:
            return _ATTRIBUTE_CLASSES.get(self.binding.attribute)
        return str(self.attributes.get(ATTR_DEVICE_CLASS) or "") or None

    @property
    def unit(self) -> str:
        """The value's unit, if any."""
        if not (attribute := self.binding.attribute):
            return str(self.attributes.get(ATTR_UNIT_OF_MEASUREMENT) or "")
        kind = self.device_class or ""
        usual = _ATTRIBUTE_UNITS.get(attribute) or _CLASS_UNITS.get(kind, "")
        if kind == "temperature":
            usual = self.hass.config.units.temperature_unit
        # Weather gives one unit for each kind, so gusts have the wind speed's.
        own = (self.attributes.get(f"{name}_unit") for name in (attribute, kind))
        return str(next(filter(None, own), usual))

    @property
    def is_active(self) -> bool:
        """Whether the value counts as on."""
        if self.domain in {"person", "device_tracker"}:
            return self.state.state == STATE_HOME
        if self.number is not None:
            return self.number != 0
        return bool(self.value) and str(self.value).lower() not in _AT_REST

    @property
    def own_range(self) -> tuple[float, float] | None:
        """The range that a number or a counter declares."""
        for keys in (("min", "max"), ("minimum", "maximum")) if self.domain else ():
            low, high = (number_of(self.attributes.get(key)) for key in keys)
            if low is not None and high is not None and low < high:
                return low, high
        return None

    def digits(self, number: float) -> str:
        """Write the value, given as `number`, with the right number of decimals."""
        if (decimals := self.decimals) is not None:
            return f"{number:z.{decimals}f}"
        step = self.domain and number_of(self.attributes.get("step"))
        if number.is_integer() and (not self.domain or (step and step.is_integer())):
            return f"{number:z.0f}"
        # A string without a unit is not rounded, as it may be a version: 26.1201.
        is_measured = self.unit or isinstance(self.value, float)
        if is_measured and len(str(self.value).partition(".")[2]) > _MOST_DECIMALS:
            rounded = f"{number:.2f}" if abs(number) >= 1 else f"{number:z.3g}"
            return f"{Decimal(rounded).normalize():f}"
        return _MINUS_ZERO.sub("", str(self.value))

    @property
    def decimals(self) -> int | None:
        """The decimals that were asked for, or else a sensor's display precision."""
        choices = [self.binding.decimals]
        if self.entry and self.domain == "sensor" and "sensor" in self.entry.options:
            options = self.entry.options["sensor"]
            choices += map(options.get, _PRECISIONS)
        return next((choice for choice in choices if choice is not None), None)
