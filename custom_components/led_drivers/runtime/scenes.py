"""What the scene that a call comes from says about other lights.

A scene makes one call for each entity, in no fixed order, and none for an entity that
already matches. Those calls share only their context.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Final

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    ATTR_STATE,
    CONF_ENTITIES,
    EVENT_CALL_SERVICE,
    STATE_ON,
    Platform,
)
from homeassistant.core import (
    CALLBACK_TYPE,
    DOMAIN as CORE_DOMAIN,
    Context,
    Event,
    HomeAssistant,
    callback,
)
from homeassistant.helpers import entity_platform, target
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from .commanded import Change
from .control import LightControl

# Sent as a scene is turned on, before its calls.
_SIGNAL_SCENE: Final[SignalType[Scene]] = SignalType(f"{DOMAIN}_scene")

_RECENT: Final[HassKey[dict[str, Scene]]] = HassKey(f"{DOMAIN}_scenes")
_MOST_AT_ONCE: Final = 16
_TURNING_ON: Final = ("apply", "turn_on")


@dataclass(frozen=True, slots=True)
class Scene:
    """A scene that is being turned on."""

    # By entity id: its state, and its attributes.
    entities: Mapping[str, Mapping[str, Any]]
    context: Context
    # A script's later steps have the same context, so each call counts once.
    called: set[str] = field(default_factory=set)

    def says_on(self, entity_id: str | None) -> bool | None:
        """Return whether it has a light on, or None if it leaves that light out."""
        if entity_id is None or entity_id not in self.entities:
            return None
        return has_on(self.entities[entity_id])


def has_on(said: Mapping[str, Any]) -> bool:
    """Tell whether what a scene says about a light has it on."""
    return said.get(ATTR_STATE) in {True, STATE_ON}


@callback
def async_setup_scenes(hass: HomeAssistant) -> None:
    """Take note of each scene that is turned on."""
    recent = hass.data[_RECENT] = {}

    @callback
    def is_for_scenes(data: Mapping[str, Any]) -> bool:
        return data[ATTR_DOMAIN] == Platform.SCENE and data[ATTR_SERVICE] in _TURNING_ON

    @callback
    def called(event: Event) -> None:
        scene = Scene(_entities(hass, event.data[ATTR_SERVICE_DATA]), event.context)
        recent[event.context.id] = scene
        async_dispatcher_send(hass, _SIGNAL_SCENE, scene)
        if len(recent) > _MOST_AT_ONCE:
            del recent[next(iter(recent))]

    hass.bus.async_listen(EVENT_CALL_SERVICE, called, is_for_scenes)


@callback
def async_scene_of(
    hass: HomeAssistant, entity_id: str, context: Context | None
) -> Scene | None:
    """Return the scene that makes a call to an entity, if one does."""
    scene = hass.data[_RECENT].get(context.id) if context else None
    if not scene or entity_id not in scene.entities.keys() - scene.called:
        return None
    scene.called.add(entity_id)
    return scene


@callback
def async_complete_scenes(
    light: LightControl,
    entity_id: str,
    left_out: Callable[[Mapping[str, Any]], Change | None],
) -> CALLBACK_TYPE:
    """Give the commands that scenes leave out, and return what ends that.

    A scene makes no call for an entity that already matches, so an earlier command that
    is still loading would undo the scene. `left_out` gets what the scene says about the
    entity, and returns the change that such a call would have made.
    """
    hass = light.device.hass

    async def async_give(change: Change, user_id: str | None) -> None:
        with light.keeping_place():
            user = await hass.auth.async_get_user(user_id) if user_id else None
            if not user_id or (
                user and user.permissions.check_entity(entity_id, POLICY_CONTROL)
            ):
                light.apply(change)

    @callback
    def begins(scene: Scene) -> None:
        said = scene.entities.get(entity_id) if light.order.is_loading else None
        if said and (change := left_out(said)):
            hass.async_create_task(async_give(change, scene.context.user_id))

    return async_dispatcher_connect(hass, _SIGNAL_SCENE, begins)


@callback
def async_entities_in(
    hass: HomeAssistant, scene_id: str
) -> dict[str, dict[str, Any]] | None:
    """Return each entity's state and attributes in a scene, or None if unknown.

    Home Assistant has no public way to read the states in its scenes. If `scene_config`
    goes away, they are treated like other makers' scenes, whose states we never know.
    """
    for platform in entity_platform.async_get_platforms(hass, CORE_DOMAIN):
        scene: Any = platform.entities.get(scene_id)
        with suppress(AttributeError, TypeError):
            return {
                entity_id: {**state.attributes, ATTR_STATE: state.state}
                for entity_id, state in scene.scene_config.states.items()
            }
    return None


def _entities(hass: HomeAssistant, data: dict[str, Any]) -> dict[str, Any]:
    """Return the entities of `scene.apply`, or of the scenes that a call targets."""
    entities = {
        entity_id: given if isinstance(given, Mapping) else {ATTR_STATE: given}
        for entity_id, given in data.get(CONF_ENTITIES, {}).items()
    }
    selected = target.async_extract_referenced_entity_ids(
        hass, target.TargetSelection(data)
    )
    for scene_id in selected.referenced | selected.indirectly_referenced:
        entities |= async_entities_in(hass, scene_id) or {}
    return entities
