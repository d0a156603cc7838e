"""Runs a device's frame loop in the executor whenever it has something to draw."""

import asyncio
from collections.abc import Callable
from typing import Final

from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..lib.errors import DeviceError, LedDriversError
from ..lib.frame_loop import FrameLoop, Report, Request
from ..lib.projector import Projector
from ..lib.render.renderer import Rendered
from .jobs import JobQueue, settle

RETRY_INTERVAL: Final = 2.0

type _Waiters = list[asyncio.Future[None]]
# The listener gets a frame's report, a frame's error, or None when the job has ended.
type Outcome = Report | LedDriversError | None


class FrameJobs:
    """Hands the frame loop one request at a time.

    All commands that come while a request is being drawn share the next one.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        jobs: JobQueue,
        projector: Projector,
        make_request: Callable[[], Request],
        listener: Callable[[Outcome], None],
    ) -> None:
        self._hass = hass
        self._jobs = jobs
        self._make_request = make_request
        self._listener = listener
        self._frame_loop = FrameLoop(
            projector,
            dt_util.now,
            lambda report: hass.loop.call_soon_threadsafe(self._reported, report),
            lambda: hass.loop.call_soon_threadsafe(self._resume),
        )
        # Any thread may call this when a stream has a new frame.
        self.picture_put = self._frame_loop.picture_put
        self._in_flight: Request | None = None
        self._in_flight_waiters: _Waiters = []
        self._next_waiters: _Waiters | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._later: asyncio.Handle | None = None
        self._stopped = False
        self.is_running = False

    @property
    def frame(self) -> Rendered:
        """The last frame sent."""
        return self._frame_loop.frame

    async def async_draw(self) -> None:
        """Return when a frame of the present target is on the wire."""
        if self._stopped:
            raise DeviceError("not_running")
        waiter = self._hass.loop.create_future()
        self.draw_soon(waiter)
        await waiter

    @callback
    def draw_soon(self, *waiters: asyncio.Future[None]) -> None:
        """Have the present target drawn."""
        if self._later:
            self._later.cancel()
            self._later = None
        if self._next_waiters is None:
            self._next_waiters = []
        self._next_waiters += waiters
        self._hand_over()

    @callback
    def draw_later(self) -> None:
        """Have the present target drawn, unless a command under way does so first."""
        self._later = self._later or self._hass.loop.call_soon(self.draw_soon)

    @callback
    def stop(self) -> None:
        """Finish the request that is being drawn, and draw no more after it."""
        self._stopped = True
        self._frame_loop.interrupt()
        self._cancel_timer()
        for waiter in self._next_waiters or ():
            settle(waiter, None, DeviceError("not_running"))

    def _hand_over(self) -> None:
        if self._in_flight or self._next_waiters is None or self._stopped:
            return
        self._in_flight_waiters, self._next_waiters = self._next_waiters, None
        self._in_flight = self._make_request()
        self._frame_loop.show(self._in_flight)
        self._start()

    @callback
    def _start(self) -> None:
        if not self.is_running:
            self.is_running = True
            self._cancel_timer()
            job = self._jobs.submit(self._frame_loop.run, self._frame_loop.interrupt)
            job.add_done_callback(self._ended)

    @callback
    def _resume(self) -> None:
        if not self._stopped:
            self._start()

    @callback
    def _reported(self, report: Report) -> None:
        # A job that we gave up as hung may still report an old frame. Ignore that.
        if self.is_running:
            self._tell(report)
            if report.request is self._in_flight:
                self._finish_request(None)

    @callback
    def _ended(self, job: asyncio.Future[float | None]) -> None:
        self.is_running = False
        if (error := job.exception()) is None:
            # A request or a frame may have come just as the job was ending.
            due = 0 if self._in_flight else max(0, self._frame_loop.due)
            self._tell(None)
        else:
            due = self._hass.loop.time() + RETRY_INTERVAL
            if isinstance(error, LedDriversError):
                self._tell(error)
            else:
                LOGGER.error("Unexpected error in a frame", exc_info=error)
            self._finish_request(error)
        if self._stopped:
            self._finish_request(DeviceError("not_running"))
        elif not self.is_running:
            self._timer = self._hass.loop.call_at(due, self._start)

    def _tell(self, outcome: Outcome) -> None:
        if not self._stopped:
            self._listener(outcome)

    def _finish_request(self, error: BaseException | None) -> None:
        for waiter in self._in_flight_waiters:
            settle(waiter, None, error)
        self._in_flight, self._in_flight_waiters = None, []
        self._hand_over()

    def _cancel_timer(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None
