"""Keeps one indicator's lamp up to date with its entity."""

from collections.abc import Callable
from typing import Any, Final

import numpy as np

from homeassistant.core import CALLBACK_TYPE, Event, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import (
    async_call_later,
    async_track_entity_registry_updated_event,
    async_track_state_change_event,
)

from ..entity_view.reading import async_entity_id
from ..lib.base.painter import STILL
from ..lib.render.lamps import Lamp
from ..lib.render.leds import Outputs
from ..storage.indicators import Indicator
from .look import Look, Looks

# A timer's bar moves in steps that are at least this far apart.
_SHORTEST_WAIT: Final = 0.1


class Follower:
    """Listens from its making until `stop`, and calls back when there is news.

    `changed` is told whether the lamp only took a step of a bar that the clock moves.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        indicator: Indicator,
        changed: Callable[[bool], None],
        renamed: Callable[[str, str], None],
    ) -> None:
        self._hass, self._name = hass, indicator.name
        self._changed, self._renamed = changed, renamed
        self._looks = Looks(hass, indicator)
        self._look: Look | None = None
        self._stops: list[CALLBACK_TYPE] = []
        self._cancel_timer: CALLBACK_TYPE | None = None
        # Both are None while the device lacks some of the LEDs.
        self.outputs: Outputs | None = None
        self.lamp: Lamp | None = None
        self._track()

    @property
    def entity_id(self) -> str | None:
        """The present id of its entity."""
        binding = self._looks.binding
        return async_entity_id(self._hass, binding) if binding else None

    @callback
    def place(self, outputs: Outputs | None) -> None:
        """Put it on some LEDs, or on none. It does not call back for this."""
        self.outputs, self._look, self.lamp = outputs, None, None
        self._update()

    @callback
    def stop(self) -> None:
        """Stop listening."""
        self._plan(STILL)
        while self._stops:
            self._stops.pop()()

    def _track(self) -> None:
        if entity_id := self.entity_id:
            hass = self._hass
            self._stops = [
                async_track_state_change_event(hass, entity_id, self._look_again),
                async_track_entity_registry_updated_event(
                    hass, entity_id, self._edited
                ),
            ]

    @callback
    def _edited(self, event: Event[Any]) -> None:
        # An entity that is added again has a new id in the registry.
        if "old_entity_id" in event.data or event.data["action"] == "create":
            self._renamed(self._name, event.data["entity_id"])

    @callback
    def _look_again(self, cause: object) -> None:
        if self._update():
            goes_on = self._cancel_timer is not None
            self._changed(goes_on and not isinstance(cause, Event))

    def _update(self) -> bool:
        """Bring the lamp up to date, and tell whether it has changed."""
        if self.outputs is None:
            self._plan(STILL)
            return False
        look, lasts = self._looks.now(len(self.outputs))
        self._plan(lasts)
        if look == self._look:
            return False
        levels = np.array(look.levels, np.float32)
        self._look, self.lamp = look, Lamp(self.outputs, levels, look.rgb, look.blinks)
        return True

    def _plan(self, seconds: float) -> None:
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None
        if seconds < STILL:
            job = HassJob(self._look_again, cancel_on_shutdown=True)
            wait = max(seconds, _SHORTEST_WAIT)
            self._cancel_timer = async_call_later(self._hass, wait, job)
