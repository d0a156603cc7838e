"""Notifications with the default styling."""

from typing import override

from homeassistant.components.notify import (
    NotifyEntity,
    NotifyEntityDescription,
    NotifyEntityFeature,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.action import Recipient, async_perform
from .actions.notification import NOTIFY
from .const import MAIN
from .entity import LedEntity
from .entry import LedDriversEntry
from .kinds.text import WORDS
from .runtime.listeners import TOPIC_SETTINGS

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: LedDriversEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the notify entity."""
    description = NotifyEntityDescription(key="notify", translation_key="notify")
    async_add_entities([LedNotify(entry.runtime_data.lights[MAIN], description)])


class LedNotify(LedEntity, NotifyEntity):
    """Queues a message on the whole device."""

    _attr_name = None
    _attr_supported_features = NotifyEntityFeature.TITLE
    _topic = TOPIC_SETTINGS

    @override
    async def async_send_message(self, message: str, title: str | None = None) -> None:
        text = f"{title}: {message}" if title else message
        recipient = Recipient(self.entity_id, self.light, is_named=True)
        await async_perform(NOTIFY, [recipient], {WORDS.key: text}, None)
