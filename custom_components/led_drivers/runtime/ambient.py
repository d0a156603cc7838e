"""Dims a device or a canvas as its room gets dark."""

from collections.abc import Mapping
import math
from typing import Any, Final, NamedTuple, Self

from homeassistant.const import ATTR_DEVICE_CLASS, Platform
from homeassistant.core import (
    CALLBACK_TYPE,
    CoreState,
    Event,
    HomeAssistant,
    State,
    callback,
    split_entity_id,
)
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.helpers.event import (
    async_call_later,
    async_track_entity_registry_updated_event,
    async_track_state_change_event,
)
from homeassistant.helpers.start import async_at_started
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..errors import async_raise_issue
from ..lib.errors import InputError
from .config import usable
from .device import LedDevice

CONF_AMBIENT_BRIGHT: Final = "ambient_bright"
CONF_AMBIENT_DARK: Final = "ambient_dark"
CONF_AMBIENT_MINIMUM: Final = "ambient_minimum"
CONF_AMBIENT_SENSOR: Final = "ambient_sensor"
AMBIENT_DEFAULTS: Final[Mapping[str, Any]] = {
    CONF_AMBIENT_DARK: 2,
    CONF_AMBIENT_BRIGHT: 200,
    CONF_AMBIENT_MINIMUM: 10,
}
SUN: Final = "sun.sun"
ILLUMINANCE: Final = "illuminance"

# The sun counts as dark this many degrees below the horizon, and bright as many above.
_TWILIGHT: Final = 6
_FADE_SECONDS: Final = 6
# A smaller change of level is a sensor's noise.
_LEAST_CHANGE: Final = 0.05
# The sensor may see the LEDs themselves, which can only add to its reading. So a fall
# is followed at once, and a rise only when it has lasted this long.
_RISE_SECONDS: Final = 2
# A rise that soon ended may have been a bright page. For a while after one, a rise has
# to last longer than a round of pages does, unless it is too large to come from them.
_DOUBTED_RISE_SECONDS: Final = 60
_LARGE_RISE: Final = 0.5
# The last level of each entry, which a reload uses if the sensor is unavailable.
_LAST_LEVELS: Final[HassKey[dict[str, float]]] = HassKey(f"{DOMAIN}_ambient_levels")


class AmbientConfig(NamedTuple):
    """The options that say how to follow the room."""

    sensor: str | None
    dark: float
    bright: float
    minimum: float

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> Self:
        """Read an entry's options."""
        values = {**AMBIENT_DEFAULTS, **usable(options)}
        return cls(
            values.get(CONF_AMBIENT_SENSOR) or None,
            values[CONF_AMBIENT_DARK],
            values[CONF_AMBIENT_BRIGHT],
            values[CONF_AMBIENT_MINIMUM] / 100,
        )

    def check(self, hass: HomeAssistant) -> None:
        """Raise `InputError` if the options cannot be followed."""
        if self.sensor is None or self.sensor == SUN:
            return
        state = hass.states.get(self.sensor)
        kind = state.attributes.get(ATTR_DEVICE_CLASS) if state else None
        is_sensor = split_entity_id(self.sensor)[0] == Platform.SENSOR
        if not is_sensor or kind not in {None, ILLUMINANCE}:
            raise InputError("ambient_not_illuminance", entity=self.sensor)
        if self.dark >= self.bright:
            raise InputError("ambient_range", dark=self.dark, bright=self.bright)

    def level(self, state: State | None) -> float | None:
        """Return how light the room is, from 0 to 1, or None if that is not known."""
        if state is None:
            return None
        if self.sensor == SUN:
            side = {"above_horizon": 1, "below_horizon": -1}.get(state.state)
            if side is None:
                return None
            elevation = state.attributes.get("elevation", side * _TWILIGHT)
            return _share(elevation, -_TWILIGHT, _TWILIGHT)
        try:
            lux = float(state.state)
        except ValueError:
            return None
        if not math.isfinite(lux):
            return None
        # The eye judges light by ratios.
        return _share(*map(math.log1p, (max(0, lux), self.dark, self.bright)))


def _share(value: float, least: float, most: float) -> float:
    """Return how far a value has come from `least` to `most`, from 0 to 1."""
    # Two numbers of lux that are nearly equal can have the same logarithm.
    if most <= least:
        return float(value > least)
    return min(1, max(0, (value - least) / (most - least)))


class Ambient:
    """Keeps a device's dimming in step with its sensor."""

    def __init__(self, device: LedDevice) -> None:
        self._device = device
        self._hass = device.hass
        self.config = AmbientConfig.of(device.entry.options)
        self._issue_id = f"{device.entry.entry_id}_ambient_sensor"
        # The level that is followed. It is a guess until there has been a reading.
        self._level = 1.0
        self._has_reading = False
        self._rising_since: float | None = None
        self._rose_at = self._doubts_until = -math.inf
        self._cancel_timer: CALLBACK_TYPE = lambda: None

    @callback
    def start(self) -> None:
        """Set the dimming for the first frame, and follow until the entry unloads."""
        hass, entry, sensor = self._hass, self._device.entry, self.config.sensor
        last = hass.data.setdefault(_LAST_LEVELS, {}).pop(entry.entry_id, None)
        if sensor is None:
            # The switch has gone with the sensor, and is on when it comes back.
            if not self._device.auto_brightness:
                self._device.set_auto_brightness(enabled=True)
            return
        level = self.config.level(hass.states.get(sensor))
        level = last if level is None else level
        self._has_reading = level is not None
        if level is None:
            # A restart at night must not glare until the sensor has been set up.
            self._follow(0, seconds=0)
        else:
            self._follow(level, seconds=0)
        for stop in (
            async_track_state_change_event(hass, sensor, self._read),
            async_track_entity_registry_updated_event(hass, sensor, self._edited),
            async_at_started(hass, self._started),
            self._withdraw_issue,
            lambda: self._cancel_timer(),  # noqa: PLW0108 - it is replaced meanwhile
        ):
            entry.async_on_unload(stop)

    @callback
    def set_enabled(self, *, enabled: bool) -> None:
        """Follow the room, or show the brightness as it was set."""
        self._device.set_auto_brightness(enabled=enabled)
        self._follow(self._level, self._device.config.default_transition)

    @callback
    def _started(self, _hass: HomeAssistant) -> None:
        if not self._has_reading:
            self._follow(1, _FADE_SECONDS if self._device.is_running else 0)
        self._report_if_missing()

    @callback
    def _read(self, event: Event[Any]) -> None:
        self._cancel_timer()
        if not (event.data["old_state"] and event.data["new_state"]):
            self._report_if_missing()
        if (reading := self.config.level(event.data["new_state"])) is None:
            self._rising_since = None
        else:
            self._has_reading = True
            self._judge(reading)

    def _judge(self, reading: float) -> None:
        """Follow a fall, wait to see whether a rise lasts, and ignore noise."""
        now, change = self._hass.loop.time(), reading - self._level
        if abs(change) < _LEAST_CHANGE and reading not in {0, 1}:
            change = 0
        if change > 0:
            self._wait_for_rise(reading, now)
            return
        undoes_rise = change and now < self._rose_at + _DOUBTED_RISE_SECONDS
        if undoes_rise or self._rising_since is not None:
            self._doubts_until = now + 2 * _DOUBTED_RISE_SECONDS
        self._rising_since = None
        if change:
            self._follow(reading, _FADE_SECONDS)

    def _wait_for_rise(self, reading: float, now: float) -> None:
        @callback
        def rise(_now: object) -> None:
            self._rising_since, self._rose_at = None, self._hass.loop.time()
            self._follow(reading, _FADE_SECONDS)

        if self._rising_since is None:
            self._rising_since = now
        is_doubted = now < self._doubts_until and reading - self._level < _LARGE_RISE
        seconds = _DOUBTED_RISE_SECONDS if is_doubted else _RISE_SECONDS
        left = max(0, self._rising_since + seconds - now)
        self._cancel_timer = async_call_later(self._hass, left, rise)

    def _follow(self, level: float, seconds: float) -> None:
        device, least = self._device, self.config.minimum
        self._level = level
        if self._has_reading:
            self._hass.data[_LAST_LEVELS][device.entry.entry_id] = level
        factor = 1 - (1 - least) * (1 - level) if device.auto_brightness else 1
        if factor != (dimming := device.target.dimming).end:
            device.set_dimming(dimming.toward(factor, self._hass.loop.time(), seconds))
            if device.is_running:
                device.frames.draw_soon()

    @callback
    def _edited(self, event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        """Follow a sensor to its new id, and stop dimming if it is deleted."""
        if event.data["action"] == "remove":
            self._cancel_timer()
            self._follow(1, _FADE_SECONDS)
        elif "old_entity_id" in event.data:
            entry = self._device.entry
            options = {**entry.options, CONF_AMBIENT_SENSOR: event.data["entity_id"]}
            self._hass.config_entries.async_update_entry(entry, options=options)

    def _report_if_missing(self) -> None:
        """Keep a repair issue while the sensor has no state, not even unavailable."""
        hass, sensor = self._hass, self.config.sensor
        if sensor and hass.state is CoreState.running and not hass.states.get(sensor):
            facts = {"name": self._device.entry.title, "entity": sensor}
            async_raise_issue(
                hass, self._issue_id, "ambient_sensor_gone", facts, is_warning=True
            )
        else:
            self._withdraw_issue()

    @callback
    def _withdraw_issue(self) -> None:
        ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)
