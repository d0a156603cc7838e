"""Tells the card what its controls need, beyond the states of entities."""

from collections.abc import Iterator
from dataclasses import asdict
from functools import lru_cache
from typing import Final, override

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.const import Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..entry import LedDriversEntry, views_of
from ..lib.content import MAX_PICTURE_BYTES
from ..lib.effects import EFFECTS, FAMILIES
from ..lib.render.state import EFFECT_TEXT
from ..runtime.control import LightControl
from .access import async_entity_id
from .subscription import Message, Subscription
from .swatches import built_in_colors, own_colors, own_places, swatches

# The card's name for each entity that it works, with its platform and key.
_ENTITIES: Final = {
    "speed": (Platform.NUMBER, "effect_speed"),
    "intensity": (Platform.NUMBER, "effect_intensity"),
    "direction": (Platform.SELECT, "effect_direction"),
    "palette": (Platform.SELECT, "palette"),
    "page": (Platform.SELECT, "page"),
    "next_page": (Platform.BUTTON, "next_page"),
    "text": (Platform.TEXT, "text"),
    "receiving": (Platform.BINARY_SENSOR, "receiving"),
}


class DetailSubscription(Subscription):
    """Sends all details at first, and then those that change."""

    def __init__(
        self,
        hass: HomeAssistant,
        connection: ActiveConnection,
        message: Message,
        entity: er.RegistryEntry,
    ) -> None:
        super().__init__(hass, connection, message, entity)
        self._sent: Message = {}
        # Renaming an entity neither draws a frame nor reloads the entry.
        self._disconnects.append(
            hass.bus.async_listen(
                er.EVENT_ENTITY_REGISTRY_UPDATED, self._renamed, _is_renaming
            )
        )

    @override
    @callback
    def update(self) -> None:
        if (light := self.light) is None:
            return
        effect = EFFECTS.get(light.state.effect)
        details = {
            "effects": _catalog(tuple(light.effects)),
            "entities": {
                name: async_entity_id(light, *place)
                for name, place in _ENTITIES.items()
            },
            "settings": [*_settings(light)],
            "directions": effect.directions if effect else (),
            "palettes": swatches(light) if light.geometry.is_color else {},
            # The select's state may reach the card before its colours do, or after.
            "palette": light.state.palette,
            "own_colors": own_colors(light),
            "own_places": own_places(light),
            "built_in_colors": built_in_colors(light),
            "page": views_of(light).present_page,
            "segments": [*self._segments(light)],
            "upload_limit": MAX_PICTURE_BYTES if self._may_upload(light) else 0,
        }
        before, self._sent = self._sent, details
        if news := {
            key: detail
            for key, detail in details.items()
            if key not in before or detail != before[key]
        }:
            self._send(news)

    @callback
    def _renamed(self, _event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        self.update()

    def _may_upload(self, light: LightControl) -> bool:
        return light.geometry.is_matrix and self._user.permissions.check_entity(
            self._entity.entity_id, POLICY_CONTROL
        )

    def _segments(self, light: LightControl) -> Iterator[Message]:
        """Yield the device's segments that the user may read, in reading order."""
        entry: LedDriversEntry = light.device.entry
        lights, segments = entry.runtime_data.lights, light.device.config.segments
        regions = {key: lights[key].layer.region for key in segments}
        for key in sorted(regions, key=lambda key: (regions[key].y, regions[key].x)):
            entity_id = async_entity_id(lights[key], Platform.LIGHT, "light")
            if entity_id and self._user.permissions.check_entity(
                entity_id, POLICY_READ
            ):
                name = segments[key].name
                yield {"entity_id": entity_id, "name": name, **asdict(regions[key])}


@callback
def _is_renaming(change: er.EventEntityRegistryUpdatedData) -> bool:
    return "old_entity_id" in change


@lru_cache(maxsize=16)
def _catalog(keys: tuple[str, ...]) -> list[Message]:
    """Return a light's effects by family, after those that have none."""
    effects = sorted(
        (EFFECTS[key] for key in keys if key in EFFECTS),
        key=lambda effect: FAMILIES.index(effect.family),
    )
    return [
        *(
            {"key": key, "family": "", "strobes": False}
            for key in keys
            if key not in EFFECTS
        ),
        *(
            {"key": each.key, "family": each.family, "strobes": each.strobes}
            for each in effects
        ),
    ]


def _settings(light: LightControl) -> Iterator[str]:
    """Yield the settings that change what the light shows."""
    if effect := EFFECTS.get(light.state.effect):
        yield "intensity"
        if effect.uses_speed:
            yield "speed"
        if effect.directions:
            yield "direction"
        if effect.palette:
            yield "palette"
    elif (
        light.state.effect == EFFECT_TEXT
        and light.state.text.coloring.style == "palette"
    ):
        yield "palette"
