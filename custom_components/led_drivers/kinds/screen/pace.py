"""Keeps a screen whose sensors change all the time from being drawn as often."""

import asyncio
import math
from typing import Final

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback

# This many changes may come in a rush, and each still shows at once.
_RUSH: Final = 20
# Beyond that, the changes of so many seconds are drawn together.
_INTERVAL: Final = 0.3


class Pace:
    """Passes calls on at once, unless they keep coming faster than one an interval."""

    def __init__(self, hass: HomeAssistant, action: CALLBACK_TYPE) -> None:
        self._loop, self._action = hass.loop, action
        # When the calls so far would be over, if each took an interval.
        self._busy_until = -math.inf
        self._timer: asyncio.TimerHandle | None = None

    @callback
    def call(self) -> None:
        """Perform the action now, or within an interval."""
        if self._timer:
            return
        wait = self._busy_until - _RUSH * _INTERVAL - self._loop.time()
        if wait > 0:
            self._timer = self._loop.call_later(wait, self._perform)
        else:
            self._perform()

    @callback
    def stop(self) -> None:
        """Drop a call that is waiting."""
        if self._timer:
            self._timer.cancel()

    @callback
    def _perform(self) -> None:
        self._timer = None
        self._busy_until = max(self._busy_until, self._loop.time()) + _INTERVAL
        self._action()
