"""Runs the blocking work of one device in the executor, away from the event loop."""

import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Final, NamedTuple

from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..lib.errors import DeviceError
from ..lib.link import Link

# A bus call counts as hung when six looks, 1.5 s in all, find that it has not ended.
# That is longer than the kernel's own timeout of 1 s for I2C.
_LOOK_INTERVAL: Final = 0.25
_STILL_LOOKS: Final = 6

JOB_QUEUES: Final[HassKey[dict[str, JobQueue]]] = HassKey(DOMAIN)


class _Job(NamedTuple):
    work: Callable[[], Any]
    outcome: asyncio.Future[Any]
    interrupt: Callable[[], None] | None


class JobQueue:
    """Runs one executor job at a time, and gives up on one that hangs.

    An entry keeps its queue across reloads. So a hung call never costs a second
    worker, and a simulated chip keeps its frame as a real one does.
    """

    def __init__(self, hass: HomeAssistant) -> None:
        self.link = Link()
        # False until the entry has been set up since Home Assistant started.
        self.has_run = False
        self._hass = hass
        # The first job is running, and the others wait for it.
        self._jobs: deque[_Job] = deque()
        self._watch: asyncio.TimerHandle | None = None
        self._hung = False
        # The job that closes the device, if it has to wait for a hung call to return.
        self._afterwards: Callable[[], None] | None = None

    @property
    def is_busy(self) -> bool:
        """Whether a job is running that has not been given up."""
        return bool(self._jobs) and not self._hung

    @callback
    def submit[T](
        self, work: Callable[[], T], interrupt: Callable[[], None] | None = None
    ) -> asyncio.Future[T]:
        """Run a job when the last has ended, or fail with `DeviceError` in a hang.

        A long job comes with `interrupt`, which is called to end it when another job
        is waiting. Such a job's work may return None to let others in the executor
        have a turn, and is then called again.
        """
        job = _Job(work, self._hass.loop.create_future(), interrupt)
        if self._hung:
            job.outcome.set_exception(DeviceError("bus_hung"))
            return job.outcome
        self._jobs.append(job)
        if len(self._jobs) == 1:
            self._start()
        else:
            self._interrupt()
        return job.outcome

    async def async_run[T](self, work: Callable[[], T]) -> T:
        """Run a short job, and return its result."""
        return await self.submit(work)

    async def async_release(self, work: Callable[[], None]) -> None:
        """Run the job that closes the device: now, or when a hung call returns."""
        with suppress(DeviceError):
            await self.submit(work)
        if self._hung:
            self._afterwards = work

    def _start(self) -> None:
        if len(self._jobs) > 1:
            self._interrupt()
        self._to_executor(self._jobs[0])
        self._watch = self._hass.loop.call_later(_LOOK_INTERVAL, self._look, None, 0)

    def _interrupt(self) -> None:
        if interrupt := self._jobs[0].interrupt:
            interrupt()

    def _to_executor(self, job: _Job) -> None:
        # Home Assistant would wait at shutdown for a job added through it.
        self._hass.loop.run_in_executor(None, self._work, job)

    def _work(self, job: _Job) -> None:
        result, failure = None, None
        try:
            result = job.work()
            if result is None and job.interrupt:
                # The job is queued again from this thread, so that a stalled event
                # loop cannot stop the frames. The executor's queue is thread-safe.
                self._to_executor(job)
                return
        except Exception as error:  # noqa: BLE001 - passed on to whoever waits
            failure = error
        # The event loop may have closed during a hang.
        with suppress(RuntimeError):
            self._hass.loop.call_soon_threadsafe(self._ended, result, failure)

    @callback
    def _ended(self, result: object, error: Exception | None) -> None:
        if self._watch:
            self._watch.cancel()
        settle(self._jobs.popleft().outcome, result, error)
        self._hung = False
        work, self._afterwards = self._afterwards, None
        if work and not self._hass.is_stopping:
            self._hass.async_create_background_task(self.async_release(work), "release")
        elif self._jobs:
            self._start()

    @callback
    def _look(self, before: int | None, looks: int) -> None:
        """Give the running job up if it has been in one bus call for too long."""
        progress = self.link.progress
        looks = looks + 1 if progress is not None and progress == before else 1
        if looks < _STILL_LOOKS:
            loop = self._hass.loop
            self._watch = loop.call_later(_LOOK_INTERVAL, self._look, progress, looks)
            return
        self._hung = True
        self._interrupt()
        for job in self._jobs:
            settle(job.outcome, None, DeviceError("bus_hung"))
        self._jobs = deque([self._jobs[0]])


def settle[T](
    future: asyncio.Future[T], result: T, error: BaseException | None
) -> None:
    """Give a future its result or error, unless it was cancelled or has one."""
    if future.done():
        return
    if error:
        future.set_exception(error)
    else:
        future.set_result(result)


@callback
def async_get_jobs(hass: HomeAssistant, entry_id: str) -> JobQueue:
    """Return an entry's job queue."""
    queues = hass.data.setdefault(JOB_QUEUES, {})
    if entry_id not in queues:
        queues[entry_id] = JobQueue(hass)
    return queues[entry_id]
