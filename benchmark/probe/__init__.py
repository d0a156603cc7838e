"""An integration that stubs the buses, and measures from inside Home Assistant."""

import asyncio
import gc
from itertools import cycle
import math
from pathlib import Path
import random
import resource
import sys
import threading
import time
from typing import Any

from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse
from homeassistant.helpers.discovery import async_load_platform

from .busy import busy_thread
from .frames import watching_frames
from .wire import Wire

_QUIET = 0.05


def _page_faults() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_minflt


class Probe:
    """Each public method is an action."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._wire = hass.data["probe"] = Wire()

    async def traffic(
        self,
        seconds: float,
        *,
        after: float = 0.1,
        timed: bool = True,
        spins: bool = True,
        i2c_hertz: int = 100_000,
    ) -> dict[str, float]:
        """Count what goes over the wires for a while."""
        wire = self._wire
        wire.timed, wire.spins, wire.i2c_hertz = timed, spins, i2c_hertz
        await asyncio.sleep(after)
        wire.reset()
        began, busy = time.perf_counter(), time.process_time()
        faults = _page_faults()
        await asyncio.sleep(seconds)
        return {
            "seconds": time.perf_counter() - began,
            "cpu_seconds": time.process_time() - busy,
            "page_faults": _page_faults() - faults,
            "transfers": wire.transfers,
            "bytes": wire.bytes,
            "longest_gap": wire.longest_gap,
        }

    async def busy(self, seconds: float) -> dict[str, float]:
        """Count the traffic beside a Python thread that never rests."""
        with busy_thread():
            return await self.traffic(seconds)

    async def changing(self, sensors: list[str], **traffic: Any) -> dict[str, float]:
        """Count the traffic while each sensor changes once a second, in turn."""
        states, chance = self._hass.states, random.Random(0)  # noqa: S311

        async def change() -> None:
            for sensor in cycle(sensors):
                if before := states.get(sensor):
                    # The step is large enough to show in whole degrees.
                    value = (float(before.state) + chance.uniform(1, 9)) % 40
                    states.async_set(sensor, f"{value:.1f}", before.attributes)
                await asyncio.sleep(1 / len(sensors))

        task = asyncio.create_task(change())
        counts = await self.traffic(**traffic)
        task.cancel()
        return counts

    async def starts(self, seconds: float) -> dict[str, list[float]]:
        """Return when each transfer began, on the clock that all processes share."""
        self._wire.timed = True
        self._wire.starts = starts = []
        await asyncio.sleep(seconds)
        self._wire.reset()
        return {"starts": starts}

    async def bare(
        self, size: int, bus: str = "spi", fps: float = math.inf, **traffic: Any
    ) -> dict[str, float]:
        """Count the traffic of a thread that only writes, at a rate or flat out."""
        write, done = self._wire.writer(bus, size), threading.Event()

        def repeat() -> None:
            while not done.is_set():
                write()
                if fps < math.inf:
                    time.sleep(1 / fps)

        thread = asyncio.create_task(asyncio.to_thread(repeat))
        # By then, what the last action left to save and to record is done.
        counts = await self.traffic(after=1.5, **traffic)
        done.set()
        await thread
        return counts

    async def frames(self, seconds: float) -> dict[str, object]:
        """Count frames for a while, and time how far apart a canvas's members are."""
        await asyncio.sleep(1.5)
        with watching_frames() as frames:
            await asyncio.sleep(seconds)
        skews = [max(ends) - min(ends) for ends in frames if len(ends) > 1]
        return {"frames": len(frames), "skews": skews}

    async def stall(self, seconds: float) -> dict[str, float]:
        """Block the event loop, and return the longest time with no transfer."""
        self._wire.timed = True
        self._wire.reset()
        await asyncio.sleep(0.05)
        # Home Assistant refuses time.sleep() here.
        threading.Event().wait(seconds)
        await asyncio.sleep(0.05)
        return {"longest_gap": self._wire.longest_gap}

    async def act(self, action: str, data: dict[str, Any]) -> dict[str, float]:
        """Perform an action when all is quiet, and time its first byte."""
        await asyncio.sleep(_QUIET)
        self._wire.reset()
        domain, name = action.split(".")
        began = time.perf_counter()
        await self._hass.services.async_call(domain, name, data, blocking=True)
        if self._wire.first_byte_at is None:
            # The frame of a page's change may follow the action.
            await asyncio.sleep(_QUIET)
        first = self._wire.first_byte_at or float("inf")
        return {"seconds": first - began, "bytes": self._wire.bytes}

    async def report(self, entity_id: str, state: str) -> dict[str, float]:
        """Set a state when all is quiet, and time the first byte that follows."""
        await asyncio.sleep(_QUIET)
        self._wire.reset()
        began = time.perf_counter()
        self._hass.states.async_set(entity_id, state)
        await asyncio.sleep(_QUIET)
        return {"seconds": (self._wire.first_byte_at or began + 1) - began}

    async def wake(self) -> dict[str, float]:
        """Time an action that does nothing but start an executor job."""
        await asyncio.sleep(_QUIET)
        began = time.perf_counter()
        job = await self._hass.services.async_call(
            "probe", "job", blocking=True, return_response=True
        )
        return {"seconds": job["started"] - began}

    async def job(self) -> dict[str, float]:
        """Return when an executor job started."""
        return {"started": await self._hass.async_add_executor_job(time.perf_counter)}

    async def uncap(self, entry_id: str) -> dict[str, float]:
        """Set a frame rate limit beyond what the form allows."""
        entries = self._hass.config_entries
        options = {"max_fps": 20_000}
        entries.async_update_entry(
            entries.async_get_known_entry(entry_id), options=options
        )
        return options

    async def lag(self, seconds: float) -> dict[str, list[float]]:
        """Return how late each 5 ms timer of the event loop was."""
        lags, end = [], time.perf_counter() + seconds
        while (began := time.perf_counter()) < end:
            await asyncio.sleep(0.005)
            lags.append(time.perf_counter() - began - 0.005)
        return {"lags": lags}

    async def setup_time(self, entry_id: str) -> dict[str, float]:
        """Time an entry's set-up."""
        await self._hass.config_entries.async_unload(entry_id)
        began = time.perf_counter()
        await self._hass.config_entries.async_setup(entry_id)
        return {"seconds": time.perf_counter() - began}

    async def memory(self) -> dict[str, int]:
        """Return the process's size and Python's blocks, with the transfers so far."""
        gc.collect()
        status = await asyncio.to_thread(Path("/proc/self/statm").read_text)
        return {
            "resident": int(status.split()[1]) * resource.getpagesize(),
            "blocks": sys.getallocatedblocks(),
            "transfers": self._wire.transfers,
        }


async def async_setup(hass: HomeAssistant, config: dict[str, Any]) -> bool:
    """Offer the probe's methods as actions."""
    probe = Probe(hass)

    async def measure(call: ServiceCall) -> Any:
        return await getattr(probe, call.service)(**call.data)

    for name in (name for name in vars(Probe) if not name.startswith("_")):
        hass.services.async_register(
            "probe", name, measure, supports_response=SupportsResponse.ONLY
        )
    hass.async_create_task(async_load_platform(hass, "light", "probe", {}, config))
    return True
