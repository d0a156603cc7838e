"""A display's text, and the code by which scenes bring back a light's content."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, override

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.components.text import TextEntity, TextEntityDescription
from homeassistant.const import ATTR_STATE, MAX_LENGTH_STATE_STATE
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .content.permissions import async_check_may_read
from .entity import LedEntity, async_add_for_lights
from .entry import LedDriversEntry
from .errors import translated
from .kinds import KINDS
from .lib.content import clean_lines
from .lib.errors import InputError
from .lib.render.state import EFFECT_TEXT, LightState
from .runtime.commanded import Change, adjusting
from .runtime.control import LightControl
from .runtime.scenes import Scene, async_complete_scenes, async_scene_of
from .storage.archive import MOST_ITEMS

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriversEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the content's code to each light, and a text to each that has room."""
    async_add_for_lights(hass, entry, async_add_entities, _texts)


def _texts(light: LightControl) -> Iterator[LedEntity]:
    if light.geometry.is_display:
        yield DisplayText(
            light, TextEntityDescription(key="text", translation_key="text")
        )
    yield ContentCode(
        light, TextEntityDescription(key="content", translation_key="content")
    )


class DisplayText(LedEntity, TextEntity):
    """Setting it neither turns the light on nor changes its effect."""

    @property
    @override
    def native_value(self) -> str:
        return self.light.state.text.text[:MAX_LENGTH_STATE_STATE]

    @override
    async def async_set_value(self, value: str) -> None:
        def with_text(state: LightState) -> LightState:
            # A scene knows only the start of a long text, which must not cut it short.
            if value == state.text.text[:MAX_LENGTH_STATE_STATE]:
                return state
            return state.keeping(
                {EFFECT_TEXT: replace(state.text, text=clean_lines(value))}
            )

        async with self.light.command():
            self.light.change(with_text)


class ContentCode(LedEntity, TextEntity):
    """A code for all the content that a light keeps. Setting it brings that back."""

    @property
    @override
    def suggested_object_id(self) -> str:
        """The released entity id, whatever the name and the language."""
        return "content code"

    @property
    @override
    def native_value(self) -> str:
        return self.device.history.code(self.light.id, self.light.state)

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(
            async_complete_scenes(self.light, self.entity_id, self._left_out)
        )

    def _left_out(self, said: Mapping[str, Any]) -> Change | None:
        """Return the change that keeps the content as it is, if a scene has it so."""
        if said.get(ATTR_STATE) != self.native_value:
            return None
        contents = self.light.state.contents
        return adjusting(lambda state: replace(state, contents=contents))

    @override
    async def async_set_value(self, value: str) -> None:
        light, context = self.light, self._context
        scene = async_scene_of(self.hass, self.entity_id, context)
        async with light.command():
            history = self.device.history
            changes, contents, lost = await history.async_recall(
                light.id, light.state, value
            )
            for content in filter(None, contents.values()):
                for entity_id in KINDS.kind_of(content).entities(self.hass, content):
                    await async_check_may_read(self.hass, entity_id, context)
            # A change of layout can leave an effect unsuitable.
            if changes.get(ATTR_EFFECT) not in light.effects:
                changes.pop(ATTR_EFFECT, None)
            if scene or not lost:
                light.change(lambda state: replace(state.keeping(contents), **changes))
        if lost and (not scene or self._shown_in(scene) in lost):
            raise translated(InputError("content_unknown", count=MOST_ITEMS))

    def _shown_in(self, scene: Scene) -> str | None:
        """Return the effect that the light shows once a scene is on, if it is lit."""
        entity_id = self.light.entity_id()
        if scene.says_on(entity_id) is False:
            return None
        said = scene.entities.get(entity_id or "", {})
        return str(said.get(ATTR_EFFECT, self.light.state.effect))
