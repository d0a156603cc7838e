"""The one timing loop: it decides when each frame is rendered and sent."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import suppress
from contextvars import copy_context
from datetime import datetime
import math
from threading import Lock
from typing import NamedTuple

from .array_memory import reusing_array_memory
from .chips.base import Settings
from .projector import Prepared, Projector, TimedTarget
from .render.renderer import Failure, Rendered, Target
from .transports import base as transports
from .work_lock import WORK_LOCK

CHECK_INTERVAL = transports.CHECK_INTERVAL  # Its released place.
# A frame that stands for longer than this counts as still.
_LONGEST_WAIT = 1.0
_LONGEST_TURN = 3.0
# After a sleep the caches are cold, and a first frame costs ten times the next.
_RENDER_AHEAD = 0.15
# Less while the wire sets the pace, which is harder to foretell than the beat.
_RENDER_AHEAD_OF_WIRE = 0.05
# Commands come in bursts, and each would waste the frames rendered ahead.
_SETTLING = 0.5
# After a stream's frame, the run waits this long for the next.
_STREAM_LINGERS = 3.0


class Request(NamedTuple):
    """What to show from now on."""

    target: Target
    settings: Settings
    # Changes whenever the forecast may.
    revision: int


class Report(NamedTuple):
    """News that a frame of a request is on the wire."""

    request: Request
    # The same object for as long as the revision is.
    forecast: Rendered
    failures: list[Failure]


class FrameLoop:
    """Draws each request at once, again when its frame changes, and for each check.

    One thread at a time calls `run`, and one other `show` and `interrupt`. Any may
    call `picture_put`, which calls `wants_run` if no run is there to draw it.
    """

    # The last one sent, for any thread to read.
    frame: Rendered
    _wanted: Request

    def __init__(
        self,
        projector: Projector,
        wall: Callable[[], datetime],
        report: Callable[[Report], object],
        wants_run: Callable[[], object] = lambda: None,
    ) -> None:
        self._projector = projector
        self._clock = projector.clock
        self._wall = wall
        self._report = report
        self._wants_run = wants_run
        self._request: Request | None = None
        self._helper: Executor | None = None
        self._forecast: tuple[int, Rendered] | None = None
        self._ahead: deque[Prepared] = deque()
        self._due = self._expires = self._check_due = self._settles = -math.inf
        self._rendered_at = self._streams_until = self._stream_due = -math.inf
        self._sleeps_until = -math.inf
        # False while a run goes on, has been asked for, or is to follow a fault.
        self._resting = False
        self._reported = self._interrupted = False
        # Released to end a sleep. An Event would cost several times as much.
        self._sleep = Lock()

    def show(self, request: Request) -> None:
        """Have a request drawn at once, or at the start of the next run."""
        self._wanted = request
        self._wake()

    @property
    def due(self) -> float:
        """The time of the next frame, which a stream may bring forward."""
        due = self._due
        for feed in self._wanted.target.feeds.values():
            if feed.stream.is_waiting:
                due = min(due, -math.inf if feed.is_paced else self._stream_due)
        return due

    def picture_put(self) -> None:
        """Have a stream's newest frame drawn."""
        if self._resting:
            self._resting = False
            self._wants_run()
        # A flood must not end each sleep for frames that will never be sent.
        elif self._request and self.due < self._sleeps_until:
            self._wake()

    def interrupt(self) -> None:
        """End the run as soon as it has sent what is due."""
        self._interrupted = True
        self._wake()

    @reusing_array_memory()
    def run(self) -> float | None:
        """Keep the beat while anything moves, and return when to run again.

        After a few seconds it returns None: let others have a turn, then go on.
        Each check, and the first frame of a run and of a request, is reported.
        """
        turn_ends, goes_on = self._clock() + _LONGEST_TURN, False
        self._resting = False
        try:
            while True:
                self._draw_if_due()
                now = self._clock()
                if self._interrupted or (
                    self._expires - now > _LONGEST_WAIT and now >= self._streams_until
                ):
                    self._resting = True
                    return self.due
                if goes_on := now > turn_ends:
                    return None
                self._sleep_until_due(now)
        except Exception:
            self._due = self._check_due = -math.inf
            raise
        finally:
            if not goes_on:
                self._reported = self._interrupted = False
            if self._helper:
                self._helper.shutdown()
                self._helper = None

    def _sleep_until_due(self, now: float) -> None:
        # In this order, a frame is either seen here or ends the sleep.
        self._sleeps_until = math.inf
        due = self.due
        if now < self._streams_until:
            due = min(due, self._streams_until)
        self._sleeps_until = due
        if due > now:
            self._sleep.acquire(timeout=due - now)

    def _wake(self) -> None:
        if self._sleep.locked():
            # Another thread may have been quicker.
            with suppress(RuntimeError):
                self._sleep.release()

    def _draw_if_due(self) -> None:
        request, now, projector = self._wanted, self._clock(), self._projector
        feeds = request.target.feeds.values()
        pictures = [
            (feed.stream, feed.stream.newest)
            for feed in feeds
            if feed.stream.is_waiting
        ]
        if request is not self._request:
            self._request, self._due, self._settles = request, now, now + _SETTLING
            self._reported = False
            self._ahead.clear()
        elif now < (self.due if pictures else self._due):
            return
        if pictures:
            self._ahead.clear()
            self._due, self._streams_until = now, now + _STREAM_LINGERS
            # One frame may come early, or a sender's jitter would become delay.
            earliest = min(self._stream_due, now) + projector.interval
            self._stream_due = max(earliest, now)
        # Keeping to the beat stops late wake-ups from lowering the frame rate.
        beat = self._due if now - self._due < projector.interval else now
        prepared = self._frame_for(request, now)
        verify = now >= self._check_due
        self._send(request, prepared, now, verify=verify)
        self.frame, self._expires = prepared.rendered, prepared.expires
        for stream, picture in pictures:
            stream.mark_sent(picture)
        self._due = max(min(self._expires, self._check_due), beat + projector.interval)
        if (failures := projector.take_failures()) or verify or not self._reported:
            self._reported = True
            self._report(Report(request, self._forecast_of(request), failures))
        elif (
            not self._ahead
            and now >= max(self._settles, self._streams_until)
            and self._expires < self._due
        ):
            due, interval = self._due, projector.interval
            if self._clock() < due:
                self._render_ahead(request, due, interval, _RENDER_AHEAD, due)

    def _frame_for(self, request: Request, now: float) -> Prepared:
        projector = self._projector
        spacing = max(projector.interval, projector.wire_seconds)
        # One that was late in being rendered is still the freshest to be had.
        if (
            self._ahead
            and abs(now - max(self._ahead[0].time, self._rendered_at)) < spacing
        ):
            return self._ahead.popleft()
        self._ahead.clear()
        return self._prepare(request, now, self._wall())

    def _prepare(self, request: Request, time: float, wall: datetime) -> Prepared:
        with WORK_LOCK.held():
            return self._projector.prepare(request.target, time, wall)

    def _send(
        self, request: Request, prepared: Prepared, now: float, *, verify: bool
    ) -> None:
        """Send a frame, and render on meanwhile if more will be due by then."""
        projector, rendering = self._projector, None
        wire = projector.wire_seconds
        # An action waits for a request's first frame, which goes out alone.
        if (
            self._reported
            and not self._ahead
            and now >= self._streams_until
            and wire > max(prepared.rendered.lasts, projector.interval)
        ):
            self._helper = self._helper or ThreadPoolExecutor(1, "led_drivers_render")
            rendering = self._helper.submit(
                # The context carries the choice of array memory to the helper.
                copy_context().run,
                self._render_ahead,
                request,
                now + wire,
                wire,
                _RENDER_AHEAD_OF_WIRE,
                now + wire,
            )
        projector.send(prepared, request.settings, verify=verify)
        if verify:
            self._check_due = now + projector.check_interval
        if rendering:
            rendering.result()

    def _render_ahead(
        self, request: Request, time: float, step: float, span: float, deadline: float
    ) -> None:
        """Render frames a step apart, while anything moves and there is time."""
        wall, now, last = self._wall(), self._clock(), time + span
        while time < last and self._wanted is request:
            # Adding to a local time would go wrong when the clocks change.
            then = datetime.fromtimestamp(wall.timestamp() + time - now, wall.tzinfo)
            self._ahead.append(self._prepare(request, time, then))
            self._rendered_at = self._clock()
            if self._ahead[-1].rendered.lasts >= step or self._rendered_at >= deadline:
                break
            time += step

    def _forecast_of(self, request: Request) -> Rendered:
        if self._forecast is None or self._forecast[0] != request.revision:
            shot = TimedTarget(
                request.target, request.settings, self._clock(), self._wall()
            )
            self._forecast = request.revision, self._projector.forecast(shot)
        return self._forecast[1]
