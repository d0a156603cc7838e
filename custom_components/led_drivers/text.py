"""A display's text, and the code by which scenes bring back a light's content."""

from collections.abc import Iterator
from dataclasses import replace
from typing import override

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.components.text import TextEntity, TextEntityDescription
from homeassistant.const import MAX_LENGTH_STATE_STATE
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .content import KINDS
from .content.entity import ENTITY
from .content.files import async_check_may_read
from .entity import LedEntity, async_add_for_lights
from .entity_view.reading import async_entity_id
from .entry import LedDriversEntry
from .errors import translated
from .lib.content import clean_text
from .lib.errors import InputError
from .lib.render.state import LightState
from .light import entity_id_of
from .runtime.control import LightControl
from .runtime.scenes import Scene, async_scene_of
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
            return replace(state, text=replace(state.text, text=clean_text(value)))

        async with self.light.command():
            self.light.change(with_text)


class ContentCode(LedEntity, TextEntity):
    """Stands for the picture, drawing and text style. Setting it brings them back."""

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
    async def async_set_value(self, value: str) -> None:
        light, context = self.light, self._context
        scene = async_scene_of(self.hass, self.entity_id, context)
        async with light.command():
            history = self.device.history
            changes, lost = await history.async_recall(light.id, light.state, value)
            if binding := changes.get(ENTITY.slot):
                source = async_entity_id(self.hass, binding)
                await async_check_may_read(self.hass, source, context)
            # A change of layout can leave an effect unsuitable.
            if changes.get(ATTR_EFFECT) not in light.effects:
                changes.pop(ATTR_EFFECT, None)
            if scene or not lost:
                light.adjust(**changes)
        if lost and (not scene or lost & self._shown_in(scene)):
            raise translated(InputError("content_unknown", count=MOST_ITEMS))

    def _shown_in(self, scene: Scene) -> set[str]:
        """Return the fields of the light's state that show once a scene is on."""
        state, entity_id = self.light.state, entity_id_of(self.light)
        if scene.says_on(entity_id) is False:
            return set()
        effect = scene.entities.get(entity_id or "", {}).get(ATTR_EFFECT, state.effect)
        return {kind.slot for kind in KINDS if kind.effect == effect}
