"""The check's hold on a device's LEDs."""

from typing import Final, Self

from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_call_later

from ...lib.errors import LedDriversError
from ...lib.render.layout import Layout
from ...lib.render.trial import Trial
from ...runtime.control import SIGNAL_SWITCHED
from ...runtime.device import RUNNING, LedDevice
from .patterns import Pattern, still

# We are not told when a browser is closed, so a pattern lasts only this many seconds.
_PATIENCE: Final = 60


class CheckDisplay:
    """Shows patterns in place of the lights.

    It gives the LEDs back when no answer comes, or when a light is turned on or off.
    The next pattern takes them again.
    """

    def __init__(self, device: LedDevice) -> None:
        self.device = device
        self._trial: Trial | None = None
        self._is_closed = False
        self._stop_waiting: list[CALLBACK_TYPE] = []

    @classmethod
    def of(cls, hass: HomeAssistant, entry_id: str) -> Self:
        """Return a hold on a device, or abort the flow if that is not running."""
        if device := hass.data.get(RUNNING, {}).get(entry_id):
            return cls(device)
        raise AbortFlow("not_running")

    @property
    def is_showing(self) -> bool:
        """Whether our last pattern is still on the LEDs."""
        return self._trial is not None and self.device.target.trial is self._trial

    def abort_if_lost(self) -> None:
        """Abort the flow if the device was reloaded, or another check has taken it."""
        is_taken = self._trial and self.device.target.trial not in {None, self._trial}
        if self._is_closed or is_taken or not self.device.is_running:
            raise AbortFlow("interrupted")

    async def async_show(self, pattern: Pattern, seen_on: Layout) -> None:
        """Return when a pattern is on the LEDs. The card draws it on `seen_on`."""
        self.abort_if_lost()
        self._cancel_waiting()
        device, hass = self.device, self.device.hass
        self._trial = Trial(*pattern, hass.loop.time(), seen_on)
        device.set_trial(self._trial)
        switched = SIGNAL_SWITCHED.format(device.entry.entry_id)
        job = HassJob(self._give_back, cancel_on_shutdown=True)
        self._stop_waiting = [
            async_call_later(hass, _PATIENCE, job),
            async_dispatcher_connect(hass, switched, self._give_back),
        ]
        try:
            await device.frames.async_draw()
        except LedDriversError as error:
            raise AbortFlow("not_running") from error

    async def async_darken(self) -> None:
        """Return when the LEDs are dark, for a question that has no pattern."""
        layout = self.device.target.layout
        await self.async_show(still(layout, layout.geometry.blank()), layout)

    @callback
    def close(self) -> None:
        """Give the LEDs back for good."""
        self._is_closed = True
        self._give_back()

    @callback
    def _give_back(self, *_reason: object) -> None:
        self._cancel_waiting()
        if self.is_showing:
            self.device.set_trial(None)
            self.device.frames.draw_soon()

    def _cancel_waiting(self) -> None:
        while self._stop_waiting:
            self._stop_waiting.pop()()
