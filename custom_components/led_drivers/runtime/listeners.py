"""Tells entities that what they report has changed."""

import asyncio
from collections import defaultdict
from typing import Final

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback

# An entity listens to one of these topics, or to the id of its light.
TOPIC_SETTINGS: Final = "settings"
TOPIC_FORECAST: Final = "forecast"
# This one says that the device has gained or lost entities.
TOPIC_ENTITIES: Final = "entities"

# Entities are told this many seconds late, so that the frame starts first. Writing
# their states wakes the recorder, which would compete with the frame for the GIL.
_HEAD_START: Final = 0.002


class Listeners:
    """Collects the topics that have changed on a device, and calls their listeners."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._listeners: defaultdict[str, list[CALLBACK_TYPE]] = defaultdict(list)
        self._changed: dict[str, None] = {}
        self._timer: asyncio.TimerHandle | None = None

    @callback
    def listen(self, topic: str, listener: CALLBACK_TYPE) -> CALLBACK_TYPE:
        """Add a listener, and return what removes it."""
        self._listeners[topic].append(listener)
        return lambda: self._listeners[topic].remove(listener)

    @callback
    def mark(self, topic: str) -> None:
        """Note that a topic has changed. Its listeners are called a moment later."""
        self._changed[topic] = None
        if self._timer is None:
            self._timer = self._hass.loop.call_later(_HEAD_START, self.tell)

    @callback
    def mark_all(self) -> None:
        """Note a change that concerns every entity."""
        for topic in self._listeners:
            self.mark(topic)

    @callback
    def tell(self) -> None:
        """Call the listeners of every topic that has changed, without further delay."""
        if self._timer is None:
            return
        self._timer.cancel()
        changed, self._changed, self._timer = self._changed, {}, None
        for topic in changed:
            for listener in self._listeners[topic]:
                listener()
