"""The buttons that identify a device and turn a page."""

from collections.abc import Iterator
from typing import Final, override

from homeassistant.components.button import (
    ButtonDeviceClass,
    ButtonEntity,
    ButtonEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import MAIN
from .entity import LedEntity, async_add_for_lights
from .entry import LedDriversEntry, indicators_of, views_of
from .lib.content.patterns import IDENTIFY_SECONDS
from .runtime.control import LightControl
from .runtime.listeners import TOPIC_SETTINGS

PARALLEL_UPDATES = 0


_IDENTIFY: Final = ButtonEntityDescription(
    key="identify",
    device_class=ButtonDeviceClass.IDENTIFY,
    entity_category=EntityCategory.DIAGNOSTIC,
)
_NEXT_PAGE: Final = ButtonEntityDescription(
    key="next_page", translation_key="next_page"
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriversEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the buttons."""
    async_add_for_lights(hass, entry, async_add_entities, _buttons)


def _buttons(light: LightControl) -> Iterator[LedEntity]:
    if light.id == MAIN:
        yield IdentifyButton(light, _IDENTIFY)
    if light.has_page_controls:
        yield NextPageButton(light, _NEXT_PAGE)


class NextPageButton(LedEntity, ButtonEntity):
    """Turns the page, or starts the pages on a light that does not show them."""

    _topic = TOPIC_SETTINGS

    @override
    async def async_press(self) -> None:
        async with self.light.command():
            views_of(self.light).next_page()


class IdentifyButton(LedEntity, ButtonEntity):
    """Shows a picture that gives away orientation and colour order."""

    _topic = TOPIC_SETTINGS

    @override
    async def async_press(self) -> None:
        async with self.light.command():
            self.light.identify()
            indicators_of(self.light).make_way(IDENTIFY_SECONDS)
