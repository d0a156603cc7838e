"""The format of saved state. Every later release has to read what this writes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Final, NamedTuple, Protocol, Self

import voluptuous as vol

from homeassistant.core import HomeAssistant

from ..const import MAIN, POWER_ON_BEHAVIORS
from ..content.effect import EFFECT_SETTINGS
from ..content.field import SAVED_RGB, saved_fields, saved_number
from ..content.styled import Styled
from ..kinds import KINDS
from ..lib.base.geometry import Geometry
from ..lib.chips.base import CURRENT_LEVEL, SCAN_COUNT, Setting, Settings
from ..lib.content import Clock, PixelArt, Text
from ..lib.render.layer import Layer
from ..lib.render.layout import Region
from ..lib.render.run import effect_rate
from ..lib.render.state import (
    ALL_EFFECT_KEYS,
    EFFECT_OFF,
    EFFECT_TEXT,
    LightState,
    effect_keys,
)
from .damage import Damage
from .earlier import present_light
from .notifications import SavedNotifications

# The fields of `LightState` that are saved as they are.
_PLAIN: Final = {
    "on": bool,
    "brightness": saved_number(1, 255),
    "rgb": SAVED_RGB,
    "kelvin": vol.Any(None, saved_number(0, 2**63)),
    "effect": str,
    **saved_fields(EFFECT_SETTINGS),
}
_PIXEL_ART: Final = "pixel_art"
_TIME: Final = saved_number(0, 1e12, float)
_DEVICE: Final = {
    "saved_at": _TIME,
    "rows": int,
    "settings": dict,
    "power_on_behavior": vol.In(POWER_ON_BEHAVIORS),
    vol.Optional("auto_brightness"): bool,
    "lights": dict,
}


class Device(Protocol):
    """What the format needs to know of a device's configuration."""

    register_fields: tuple[Setting, ...]
    rows: int
    clock: Clock

    @property
    def default_settings(self) -> Settings:
        """The register fields of a device that was never adjusted."""

    @property
    def geometry(self) -> Geometry:
        """The whole picture."""

    def regions(self) -> Mapping[str, Region]:
        """Return each light's pixels."""


class SavedLight(NamedTuple):
    """A light's target, how far its effect has come, and its notifications."""

    state: LightState
    effect_time: float = 0.0
    notifications: SavedNotifications = SavedNotifications()

    @classmethod
    def of(cls, layer: Layer, now: float) -> Self:
        """Return what is kept of a layer."""
        notifications = SavedNotifications.of(layer.notifications, now)
        return cls(layer.state, layer.runs[-1].time_at(now), notifications)

    def layer(self, region: Region, geometry: Geometry, now: float) -> Layer:
        """Return a layer that carries on from here."""
        layer = Layer.resting(region, geometry, self.state, now, self.effect_time)
        return replace(layer, notifications=self.notifications.overlays(now))


@dataclass(frozen=True, slots=True)
class Saved:
    """All that the user has set on one device."""

    # The device's rows when the scan count was chosen.
    rows: int
    settings: Settings
    power_on_behavior: str
    lights: Mapping[str, SavedLight]
    auto_brightness: bool = True

    @classmethod
    def first(cls, config: Device) -> Self:
        """Return the state of a new device: off, at the lowest current."""
        state = LightState(clock=config.clock, contents={EFFECT_TEXT: Text(crisp=True)})
        off = SavedLight(state)
        lights = dict.fromkeys(config.regions(), off)
        return cls(config.rows, config.default_settings, POWER_ON_BEHAVIORS[0], lights)

    def with_rows(self, rows: int) -> Self:
        """Return the state with rows that were added to the device being scanned.

        The scan count is never lowered here, since that raises the LEDs' current.
        """
        settings = dict(self.settings)
        if rows > self.rows and SCAN_COUNT in settings:
            settings[SCAN_COUNT] = max(int(settings[SCAN_COUNT]), rows)
        return replace(self, rows=rows, settings=settings)

    def powered_on(self) -> Self:
        """Return the state for a start of Home Assistant."""
        lights = {}
        for light, saved in self.lights.items():
            state, time, notifications = saved
            if self.power_on_behavior == "off":
                state, time = replace(state, on=False), 0
            elif self.power_on_behavior == "on" and light == MAIN and not state.on:
                state, time = replace(state, on=True), 0
            lights[light] = SavedLight(state, time, notifications.held())
        return replace(self, lights=lights)


def encode(saved: Saved, timestamp: float) -> dict[str, Any]:
    """Return the state as JSON."""
    return {
        "saved_at": timestamp,
        "rows": saved.rows,
        "settings": dict(saved.settings),
        "power_on_behavior": saved.power_on_behavior,
        "auto_brightness": saved.auto_brightness,
        "lights": {key: _encode_light(light) for key, light in saved.lights.items()},
    }


def decode(
    hass: HomeAssistant, config: Device, timestamp: float, data: object, damage: Damage
) -> Saved:
    """Return the state, with a new device's values for damaged parts. Blocks."""
    first, device = Saved.first(config), damage.fields(_DEVICE, data)
    age = max(0.0, timestamp - device.pop("saved_at", timestamp))
    checks = {field.key: partial(_setting, field) for field in config.register_fields}
    settings = {**first.settings, **damage.fields(checks, device.pop("settings", {}))}
    stored = damage.values(vol.Schema(dict), device.pop("lights", {}))
    lights = {
        key: _decode_light(hass, stored[key], new.state, age, damage)
        if key in stored
        else new
        for key, new in first.lights.items()
    }
    if damage.errors and CURRENT_LEVEL in settings:
        # A damaged file cannot vouch for a current that could destroy LEDs.
        settings[CURRENT_LEVEL] = first.settings[CURRENT_LEVEL]
    whole = config.geometry
    for key, region in config.regions().items():
        lights[key] = _carried_on(lights[key], region.within(whole), age, damage)
    return replace(first, **device, settings=settings, lights=lights)


def _setting(setting: Setting, value: Any) -> Any:
    if type(value) is not type(setting.default) or value not in setting.values:
        raise ValueError(value)
    return value


def _encode_light(light: SavedLight) -> dict[str, Any]:
    state, effect_time, notifications = light
    encoded = {
        **{str(key): getattr(state, str(key)) for key in _PLAIN},
        "contents": {
            key: KINDS.save(Styled(content)) for key, content in state.contents.items()
        },
        "effect_time": effect_time,
        "notifications": notifications.encode(),
    }
    # The pixels are among the contents, unless a bar or a graph has replaced them.
    if state.pixel_art and state.pixel_art is not state.drawing:
        encoded[_PIXEL_ART] = KINDS.save(Styled(state.pixel_art))
    return encoded


def _decode_light(
    hass: HomeAssistant,
    light: dict[str, Any],
    new: LightState,
    age: float,
    damage: Damage,
) -> SavedLight:
    fields = damage.fields({**_PLAIN, "effect_time": _TIME}, light)
    time = fields.pop("effect_time", 0.0)
    state, queue = replace(new, **fields), light.get("notifications", {})
    if _PIXEL_ART in light:
        with damage.contained():
            drawn = KINDS.restore(hass, light[_PIXEL_ART]).content
            state = replace(state, pixel_art=vol.Schema(PixelArt)(drawn))
    for key, saved in damage.values(
        vol.Schema(dict), present_light(light)["contents"]
    ).items():
        with damage.contained():
            state = state.keeping({key: KINDS.restore_kept(hass, key, saved)})
    waiting = SavedNotifications.decode(hass, queue, age, damage)
    return SavedLight(state, time, waiting)


def _carried_on(
    light: SavedLight, geometry: Geometry, age: float, damage: Damage
) -> SavedLight:
    """Advance the effect by the time since saving, or end one that cannot be shown.

    The layout may have changed, or a newer release may have saved an unknown effect.
    """
    state, time, notifications = light
    if state.effect not in ALL_EFFECT_KEYS:
        damage.errors.append(KeyError(state.effect))
    if state.effect not in effect_keys(geometry):
        state = replace(state, effect=EFFECT_OFF)
    return SavedLight(state, time + age * effect_rate(state), notifications)
