"""Tells the card what its controls need, beyond the states of entities."""

from collections.abc import Iterator
from dataclasses import asdict
from functools import lru_cache
from itertools import dropwhile
from typing import Final, override

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.const import Platform
from homeassistant.core import Event, callback
from homeassistant.helpers import entity_registry as er

from ..entry import LedDriversEntry, views_of
from ..lib.content import MAX_PICTURE_BYTES
from ..lib.effects import EFFECTS, FAMILIES
from ..lib.render.state import EFFECT_TEXT
from ..lib.render.stream import overlap
from ..runtime.control import LightControl
from .missing_letters import MissingLetters
from .subscription import Message, Subscription
from .swatches import built_in_colors, own_colors, own_places, swatches

# The card's name for each entity that it uses, with its platform and key, and with
# what the user has to be allowed to do for it to be offered.
_ENTITIES: Final = {
    "speed": (Platform.NUMBER, "effect_speed", POLICY_CONTROL),
    "intensity": (Platform.NUMBER, "effect_intensity", POLICY_CONTROL),
    "direction": (Platform.SELECT, "effect_direction", POLICY_CONTROL),
    "palette": (Platform.SELECT, "palette", POLICY_CONTROL),
    "page": (Platform.SELECT, "page", POLICY_CONTROL),
    "next_page": (Platform.BUTTON, "next_page", POLICY_CONTROL),
    "text": (Platform.TEXT, "text", POLICY_READ),
    "receiving": (Platform.BINARY_SENSOR, "receiving", POLICY_READ),
}


class DetailSubscription(Subscription):
    """Sends all details at first, and then those that change."""

    @override
    def _start(self) -> None:
        self._sent: Message = {}
        self._missing_letters = MissingLetters(self.update)
        self._on_close.append(self._missing_letters.cancel)
        # Renaming an entity neither draws a frame nor reloads the entry.
        self._on_close.append(
            self._hass.bus.async_listen(
                er.EVENT_ENTITY_REGISTRY_UPDATED, self._renamed, _is_renaming
            )
        )

    @override
    @callback
    def update(self) -> None:
        if (light := self.light) is None:
            return
        effect = EFFECTS.get(light.state.effect)
        may_control = self._may(POLICY_CONTROL, self._entity.entity_id)
        may_upload = may_control and light.geometry.is_matrix
        segments = dict(self._segments(light))
        details = {
            "may_control": may_control,
            "effects": _catalog(tuple(light.effects)),
            "entities": {
                name: self._offered(light, *entity)
                for name, entity in _ENTITIES.items()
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
            "segments": [*segments.values()],
            "covering": [
                segments[key]["name"] for key in _covering(light) if key in segments
            ],
            "missing_letters": self._missing_letters.of(light),
            "upload_limit": MAX_PICTURE_BYTES if may_upload else 0,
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

    def _may(self, permission: str, entity_id: str) -> bool:
        return self._user.permissions.check_entity(entity_id, permission)

    def _offered(
        self, light: LightControl, platform: Platform, key: str, permission: str
    ) -> str | None:
        """Return the id of one of a light's entities, if the user has a permission."""
        entity_id = light.entity_id(platform, key)
        return entity_id if entity_id and self._may(permission, entity_id) else None

    def _segments(self, light: LightControl) -> Iterator[tuple[str, Message]]:
        """Yield each segment that the user may read, and its key, in reading order."""
        entry: LedDriversEntry = light.device.entry
        lights, segments = entry.runtime_data.lights, light.device.config.segments
        regions = {key: lights[key].layer.region for key in segments}
        for key in sorted(regions, key=lambda key: (regions[key].y, regions[key].x)):
            entity_id = self._offered(lights[key], Platform.LIGHT, "light", POLICY_READ)
            if entity_id:
                segment = {"entity_id": entity_id, "name": segments[key].name}
                yield key, segment | asdict(regions[key])


def _covering(light: LightControl) -> list[str]:
    """Return the keys of the segments that hide some of what a light shows."""
    if not light.state.on:
        return []
    # The layers are in order from the bottom up.
    layers = light.device.target.layers
    _, *above = dropwhile(lambda key: key != light.id, layers)
    return [
        key
        for key in above
        if layers[key].state.on and overlap(layers[key].region, light.layer.region)
    ]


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
