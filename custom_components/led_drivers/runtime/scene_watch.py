"""Follows the scenes that come and go, and notes the content codes that they hold."""

from typing import Final

from homeassistant.const import ATTR_STATE, Platform
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HassJob,
    HomeAssistant,
    callback,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import (
    TrackStates,
    async_call_later,
    async_track_state_change_filtered,
)

from ..const import DOMAIN
from ..storage.scene_codes import SCENE_CODES, SceneCodes
from .scenes import async_entities_in

# Reloading scenes removes each for a moment, so one counts as deleted only after this.
_GONE_SECONDS: Final = 10
_CODE_TRANSLATION_KEY: Final = "content"


async def async_watch_scenes(hass: HomeAssistant) -> None:
    """Keep `SCENE_CODES` up to date from now on."""
    codes = hass.data[SCENE_CODES] = SceneCodes(hass)
    await codes.async_load()
    codes.forget_deleted()
    cancel_timer: CALLBACK_TYPE | None = None

    @callback
    def read(scene_id: str) -> None:
        if (entities := async_entities_in(hass, scene_id)) is not None:
            ours = (key for key in entities if _is_content_code(hass, key))
            codes.note(scene_id, (entities[key][ATTR_STATE] for key in ours))

    @callback
    def forget_deleted(_now: object) -> None:
        codes.forget_deleted()

    @callback
    def changed(event: Event[EventStateChangedData]) -> None:
        nonlocal cancel_timer
        if event.data["new_state"]:
            read(event.data["entity_id"])
            return
        if cancel_timer:
            cancel_timer()
        job = HassJob(forget_deleted, cancel_on_shutdown=True)
        cancel_timer = async_call_later(hass, _GONE_SECONDS, job)

    for scene_id in hass.states.async_entity_ids(Platform.SCENE):
        read(scene_id)
    scenes = TrackStates(all_states=False, entities=set(), domains={Platform.SCENE})
    async_track_state_change_filtered(hass, scenes, changed)


def _is_content_code(hass: HomeAssistant, entity_id: str) -> bool:
    entity = er.async_get(hass).async_get(entity_id)
    return (
        entity is not None
        and entity.platform == DOMAIN
        and entity.translation_key == _CODE_TRANSLATION_KEY
    )
