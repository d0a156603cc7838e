"""The form that joins devices into a canvas, or changes its members."""

from collections.abc import Sequence
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.const import CONF_NAME, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import (
    config_validation as cv,
    entity_registry as er,
    selector,
)

from ..const import DOMAIN
from ..content.decimal_mark import AUTO, CONF_DECIMAL_MARK
from ..lib.errors import InputError
from ..runtime.areas import async_join_area
from ..runtime.canvas_config import (
    CONF_MEMBERS,
    CanvasConfig,
    Member,
    is_canvas,
    stored_members,
)
from ..runtime.config import DeviceConfig
from ..runtime.layout import CONF_PANELS_ACROSS
from .fields import number, show_form, tidied
from .names import async_shown_name, async_use_name
from .reload import async_reload_if_stopped

CANVAS: Final = "canvas"
# While anything moves, each holds one of Home Assistant's workers.
MAX_MEMBERS: Final = 16


class _MemberSelector(selector.EntitySelector):
    """Offers only what can be a member, and lets the step say why others cannot."""

    @override
    def __call__(self, data: Any) -> list[str]:
        entity_ids: list[str] = vol.Schema([cv.entity_id])(data)
        return entity_ids


def canvas_schema(lights: Sequence[str]) -> vol.Schema:
    """Return the form, given the lights that can be members."""
    members = selector.EntitySelectorConfig(
        domain=Platform.LIGHT, include_entities=[*lights], multiple=True, reorder=True
    )
    return vol.Schema(
        {
            vol.Required(CONF_NAME): selector.TextSelector(),
            vol.Required(CONF_MEMBERS): _MemberSelector(members),
            vol.Optional(CONF_PANELS_ACROSS): number(1, MAX_MEMBERS),
        }
    )


class CanvasFlow(ConfigFlow):
    """The step that the canvas's entry in the menu leads to."""

    # The lights of a new canvas's members.
    _members: list[str] | None = None

    async def async_step_canvas(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add or reconfigure a canvas."""
        is_new, problem = self.source != SOURCE_RECONFIGURE, None
        entry = None if is_new else self._get_reconfigure_entry()
        if not (devices := _devices_by_light(self.hass)):
            return self.async_abort(reason="no_devices")
        schema = canvas_schema([*devices])
        if user_input is not None:
            try:
                data = tidied(user_input, schema)
                title = data.pop(CONF_NAME)
                members = _members(data[CONF_MEMBERS], devices)
                data[CONF_MEMBERS] = stored_members(members)
                segments = CanvasConfig.of(entry).segments if entry else {}
                config = CanvasConfig(data, {}, segments)
                config.check_members()
                config.check()
            except InputError as error:
                problem = error
            else:
                if entry is None:
                    self._members = user_input[CONF_MEMBERS]
                    return self.async_create_entry(
                        title=title, data=data, options={CONF_DECIMAL_MARK: AUTO}
                    )
                async_use_name(self.hass, title, entry)
                async_reload_if_stopped(self.hass, entry)
                return self.async_update_and_abort(entry, title=title, data=data)
        elif entry:
            lights = {device.entry_id: light for light, device in devices.items()}
            kept = [
                lights[member.entry_id]
                for member in CanvasConfig.of(entry).members
                if member.entry_id in lights
            ]
            name = async_shown_name(self.hass, entry)
            user_input = {CONF_NAME: name, **entry.data, CONF_MEMBERS: kept}
        return show_form(self, CANVAS, schema, user_input, problem)

    @override
    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        if self._members:
            async_join_area(self.hass, result["result"].entry_id, self._members)
        return await super().async_on_create_entry(result)


def _devices_by_light(hass: HomeAssistant) -> dict[str, ConfigEntry]:
    """Return each chip's entry by the entity id of its main light."""
    registry = er.async_get(hass)
    return {
        entity.entity_id: entry
        for entry in hass.config_entries.async_entries(DOMAIN)
        if not is_canvas(entry)
        for entity in er.async_entries_for_config_entry(registry, entry.entry_id)
        if entity.domain == Platform.LIGHT and not entity.config_subentry_id
    }


def _members(lights: list[str], devices: dict[str, ConfigEntry]) -> list[Member]:
    if not 1 <= len(lights) <= MAX_MEMBERS:
        raise InputError("member_count", limit=MAX_MEMBERS)
    for light in lights:
        if light not in devices:
            raise InputError("member_unsuitable", light=light)
        if lights.count(light) > 1:
            raise InputError("member_twice", light=light)
    return [
        Member(devices[light].entry_id, DeviceConfig.of(devices[light]).geometry)
        for light in lights
    ]
