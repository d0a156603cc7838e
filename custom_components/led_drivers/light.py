"""The main light and the segments."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, override

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_EFFECT_LIST,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
    FLASH_LONG,
    ColorMode,
    LightEntity,
    LightEntityDescription,
    LightEntityFeature,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util.color import color_temperature_to_rgb

from .actions.targets import async_groups_of
from .const import MAIN
from .entity import LedEntity, async_add_for_lights
from .entry import LedDriversEntry
from .lib.base.geometry import Rgb
from .lib.errors import InputError
from .lib.render.state import ALL_EFFECT_KEYS, EFFECT_REALTIME, find_effect
from .runtime.commanded import Change, adjusting, dismissing
from .runtime.config import Appearance
from .runtime.control import LightControl
from .runtime.scenes import async_complete_scenes, async_scene_of, has_on

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriversEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a light for the device and for each segment."""
    async_add_for_lights(
        hass, entry, async_add_entities, lambda light: [LedLight(light, entry)]
    )


class LedLight(LedEntity, LightEntity):
    """Reports its target at once, whatever the fade."""

    _attr_name = None
    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    def __init__(self, light: LightControl, entry: LedDriversEntry) -> None:
        super().__init__(
            light, LightEntityDescription(key="light", translation_key="leds")
        )
        self._entry = entry
        self._attr_effect_list = light.effects
        self._attr_supported_color_modes = (
            {ColorMode.RGB, ColorMode.COLOR_TEMP}
            if light.geometry.is_color
            else {ColorMode.BRIGHTNESS}
        )

    @property
    @override
    def is_on(self) -> bool:
        return self.light.is_lit

    @property
    @override
    def brightness(self) -> int:
        return self.light.state.brightness

    @property
    @override
    def color_mode(self) -> ColorMode:
        if not self.light.geometry.is_color:
            return ColorMode.BRIGHTNESS
        return ColorMode.COLOR_TEMP if self.light.state.kelvin else ColorMode.RGB

    @property
    @override
    def rgb_color(self) -> Rgb:
        return self.light.state.rgb

    @property
    @override
    def color_temp_kelvin(self) -> int | None:
        return self.light.state.kelvin

    @property
    @override
    def effect(self) -> str:
        state = self.light.state
        return state.effect if state.on else EFFECT_REALTIME

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        light = self.light
        rgb, kelvin = self._color(kwargs)
        brightness = kwargs.get(ATTR_BRIGHTNESS)
        # If this is a scene's call, a later one with its context is not.
        async_scene_of(self.hass, self.entity_id, self._context)
        async with light.command():
            if kwargs.get(ATTR_EFFECT) == EFFECT_REALTIME:
                # From a scene that was made during a stream, whose sender may be gone.
                appearance = Appearance(brightness, rgb, kelvin)
                light.leave_to_stream(kwargs.get(ATTR_TRANSITION), appearance)
                return
            effect = self._effect(kwargs.get(ATTR_EFFECT))
            flash = kwargs.get(ATTR_FLASH)
            if effect or not flash:
                appearance = Appearance(brightness, rgb, kelvin, effect)
                await light.async_light_up(kwargs.get(ATTR_TRANSITION), appearance)
            if flash:
                light.flash(long=flash == FLASH_LONG, rgb=rgb, brightness=brightness)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        light = self.light
        async with light.command():
            if flash := kwargs.get(ATTR_FLASH):
                light.flash(long=flash == FLASH_LONG, rgb=None, brightness=None)
                return
            for each in light, *self._followers():
                each.turn_off(kwargs.get(ATTR_TRANSITION))

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(
            async_complete_scenes(self.light, self.entity_id, self._left_out)
        )

    def _left_out(self, said: Mapping[str, Any]) -> Change | None:
        """Return the change that keeps the light as it is, where a scene has it so."""
        state = self.light.state
        if has_on(said):
            present = {ATTR_EFFECT: state.effect, ATTR_BRIGHTNESS: state.brightness}
            same = {key: now for key, now in present.items() if said.get(key) == now}
            return adjusting(partial(replace, **same))
        if self.is_on:
            return None
        turn_off = self.light.turning_off(None)
        return lambda light: turn_off(light) if light.state.on else light

    @override
    async def async_will_remove_from_hass(self) -> None:
        self._darken_if_disabled()

    @callback
    @override
    def add_to_platform_abort(self) -> None:
        self._darken_if_disabled()
        super().add_to_platform_abort()

    def _darken_if_disabled(self) -> None:
        """Leave no light on that nothing could turn off."""
        if self.registry_entry and self.registry_entry.disabled:
            self.light.turn_off(None)
            self.light.apply(dismissing(None, everything=True))
            self.device.frames.draw_soon()

    def _followers(self) -> list[LightControl]:
        """Return the segments that go off with it, unless a scene has them on."""
        if self.light.id != MAIN:
            return []
        lights, segments = self._entry.runtime_data.lights, self.device.config.segments
        followers = [lights[key] for key in segments if segments[key].off_with_main]
        scene = async_scene_of(self.hass, self.entity_id, self._context)
        # A scene never turns off a light that is off, or one that it has on.
        if not scene or not self.is_on or scene.says_on(self.entity_id):
            return followers
        return [each for each in followers if not scene.says_on(each.entity_id())]

    def _effect(self, name: str | None) -> str | None:
        """Return the key of an effect, or None for one that was meant for others."""
        if name is None:
            return None
        with suppress(InputError):
            key = find_effect(name, ALL_EFFECT_KEYS)
            return key if key in self.light.effects else None
        if any(
            name in (group.attributes.get(ATTR_EFFECT_LIST) or ())
            for group in async_groups_of(self.hass, self.entity_id)
        ):
            return None
        return find_effect(name, self.light.effects)

    def _color(self, fields: dict[str, Any]) -> tuple[Rgb | None, int | None]:
        """Return the colour asked for, and its temperature if it was given as one."""
        if (kelvin := fields.get(ATTR_COLOR_TEMP_KELVIN)) is None:
            return fields.get(ATTR_RGB_COLOR), None
        kelvin = min(
            max(kelvin, self.min_color_temp_kelvin), self.max_color_temp_kelvin
        )
        red, green, blue = color_temperature_to_rgb(kelvin)
        return (round(red), round(green), round(blue)), kelvin
