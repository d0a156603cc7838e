"""Draws the previews that browsers watch, without slowing the LEDs."""

from abc import abstractmethod
import asyncio
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
import time
from typing import Final, Protocol, override

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..lib.array_memory import reusing_array_memory
from ..lib.base.painter import STILL
from ..lib.render.state import LightState
from .effect_preview import EffectPreview
from .subscription import Subscription

_INTERVAL: Final = 1 / 15
# The LEDs' threads need the GIL. Previews hold it for about this long at a time, and
# then rest so that they take a fifth of a core at most, however many there are.
_BURST: Final = 0.001
_REST_PER_WORK: Final = 4


class PreviewRequest(Protocol):
    """A preview that someone wants. Those who make equal requests share it."""

    @property
    def state(self) -> LightState:
        """What is to be drawn now."""

    def start(self) -> EffectPreview:
        """Return a new preview for this request."""


class PreviewWatcher(Subscription):
    """A subscription that is handed the frames of the previews that it asks for."""

    @override
    def _start(self) -> None:
        self._renderer = _async_get_renderer(self._hass)
        self._renderer.subscriptions.add(self)
        self._on_close.append(lambda: self._renderer.leave(self))

    @override
    @callback
    def update(self) -> None:
        self._renderer.wake()

    @abstractmethod
    def requests(self) -> Sequence[PreviewRequest]:
        """Return the previews that are wanted now."""

    @abstractmethod
    @callback
    def deliver(self, previews: Mapping[PreviewRequest, EffectPreview]) -> None:
        """Send the frames that this watcher does not have yet."""


class _PreviewRenderer:
    """Draws the previews of all browsers, in one executor job at a time."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.subscriptions: set[PreviewWatcher] = set()
        self._hass = hass
        self._previews: dict[PreviewRequest, EffectPreview] = {}
        self._timer: asyncio.TimerHandle | None = None
        self._is_drawing = self._is_stale = False
        self._began = -STILL

    @callback
    def wake(self) -> None:
        """Draw again soon: a light or a watcher has changed."""
        self._is_stale = True
        self._schedule()

    @callback
    def leave(self, subscription: PreviewWatcher) -> None:
        """Forget a watcher, and with the last one everything."""
        self.subscriptions.discard(subscription)
        if not self.subscriptions:
            self._previews = {}
        self._schedule()

    def _schedule(self) -> None:
        if self._timer:
            self._timer.cancel()
        if self._is_drawing or not self.subscriptions:
            return
        dues = (preview.due for preview in self._previews.values())
        due = 0 if self._is_stale else min(dues, default=STILL)
        if due < STILL:
            when = max(due, self._began + _INTERVAL)
            self._timer = self._hass.loop.call_at(when, self._begin)

    @callback
    def _begin(self) -> None:
        self._is_drawing, self._is_stale = True, False
        self._began = self._hass.loop.time()
        self._previews = {
            request: self._previews.get(request) or request.start()
            for subscription in self.subscriptions
            for request in subscription.requests()
        }
        work = [(each, request.state) for request, each in self._previews.items()]
        job = self._hass.async_add_executor_job(_draw, work, self._began, dt_util.now())
        job.add_done_callback(self._ended)

    @callback
    def _ended(self, job: asyncio.Future[None]) -> None:
        self._is_drawing = False
        if job.cancelled():
            return
        job.result()
        for subscription in self.subscriptions:
            subscription.deliver(self._previews)
        self._schedule()


@singleton(HassKey[_PreviewRenderer](f"{DOMAIN}_previews"))
def _async_get_renderer(hass: HomeAssistant) -> _PreviewRenderer:
    return _PreviewRenderer(hass)


@reusing_array_memory()
def _draw(
    work: Iterable[tuple[EffectPreview, LightState]], now: float, wall: datetime
) -> None:
    rested = time.thread_time()
    for preview, state in work:
        preview.draw(state, now, wall)
        if (spent := time.thread_time() - rested) > _BURST:
            time.sleep(spent * _REST_PER_WORK)
            rested = time.thread_time()
