"""Pauses all writing to the disk while a backup is made.

A backup lists a folder and then reads each file. It fails if a file has gone in
between, even a temporary one, and it would lack a file that was added in between.
"""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any, Final

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import (
    CALLBACK_TYPE,
    CoreState,
    HassJob,
    HomeAssistant,
    callback,
)
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN

# The Supervisor may never tell us that a backup is over, as when it fails to begin.
_LONGEST_PAUSE: Final = 3600
_PAUSE: Final[HassKey[Pause]] = HassKey(f"{DOMAIN}_pause")

type Flush = Callable[[], Coroutine[Any, Any, None]]


class Pause:
    """Says whether the disk may be written, and runs the work that had to wait."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        # Each group of files adds a function that saves it even during the pause.
        self.flushes: set[Flush] = set()
        self._waiting: set[Flush] = set()
        self._cancel_timer: CALLBACK_TYPE | None = None
        # Saving the user's changes matters more than a backup that is cut short anyway.
        hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.end)

    @property
    def is_on(self) -> bool:
        """Whether a backup is being made."""
        return self._cancel_timer is not None

    async def async_begin(self) -> None:
        """Start the pause, and return when all earlier changes have been saved."""
        # The recorder refuses a backup at such a time, and a stop must save regardless.
        if self._hass.state is not CoreState.running:
            return
        if self._cancel_timer:
            self._cancel_timer()
        job = HassJob(self.end, cancel_on_shutdown=True)
        self._cancel_timer = async_call_later(self._hass, _LONGEST_PAUSE, job)
        # `wait` passes on no error, so a fault of ours cannot fail the backup.
        if saves := [self._hass.async_create_task(flush()) for flush in self.flushes]:
            await asyncio.wait(saves)

    @callback
    def run_afterwards(self, work: Flush) -> None:
        """Have some work done once, when the pause ends."""
        self._waiting.add(work)

    @callback
    def end(self, _cause: object = None) -> None:
        """End the pause, if there is one."""
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None
        waiting, self._waiting = self._waiting, set()
        for work in waiting:
            self._hass.async_create_task(work())


@callback
@singleton(_PAUSE)
def async_get_pause(hass: HomeAssistant) -> Pause:
    """Return the pause, which all files share."""
    return Pause(hass)
