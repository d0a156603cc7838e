"""Loads and saves a group of files, and tries again when saving fails."""

import asyncio
from collections.abc import Callable
from typing import Any, Final

from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.json import json_bytes
from homeassistant.util.json import json_loads

from .damage import Damage
from .disk import Disk
from .file_group import FileGroup, Format
from .issues import async_report_damage, async_report_saving
from .pause import Flush, async_get_pause

__all__ = ["Encode", "Files", "Format"]

_SAVE_DELAY: Final = 1.0
# After each failure the delay doubles, up to this.
_LONGEST_DELAY: Final = 60.0
# While there are copies of damaged files, we look this often whether they are gone.
_COPIES_INTERVAL: Final = 300

type Encode = Callable[[], dict[str, Any]]
type Decode[T] = Callable[[Any, Damage], T]


class Files:
    """The files with one prefix. It holds each change until the disk has taken it.

    What cannot be read is left out, and its file is copied before it is written again.
    """

    def __init__(self, hass: HomeAssistant, prefix: str, title: str) -> None:
        self._hass, self._prefix = hass, prefix
        # The name by which repair issues refer to the files' owner.
        self.title = title
        self._group = FileGroup(Disk(hass), prefix)
        # It is held for each use of the disk, so that no load overtakes a write.
        self._lock = asyncio.Lock()
        # None stands for a file that is to be deleted.
        self._unsaved: dict[Format, Encode | None] = {}
        self._delay = _SAVE_DELAY
        self._cancel_timer: CALLBACK_TYPE | None = None
        self._cancel_check: CALLBACK_TYPE | None = None
        self._pause = async_get_pause(hass)
        self._pause.flushes.add(self._async_save_for_backup)
        self._unlisten = hass.bus.async_listen(
            EVENT_HOMEASSISTANT_FINAL_WRITE, self.async_flush
        )

    async def async_load[T](self, file: Format, decode: Decode[T]) -> T | None:
        """Return what `decode` makes of a file in the executor, or None for no data."""
        async with self._lock:
            return await self._hass.async_add_executor_job(
                self._load, file, decode, self._unsaved_data()
            )

    async def async_load_folder[T](
        self, folder: Format, decode: Decode[T]
    ) -> dict[int, T | None]:
        """Load each file of a folder, and return the results in order of number."""

        def load_all(unsaved: dict[Format, Any]) -> dict[int, T | None]:
            numbers = self._group.numbers_in(folder) | {
                int(file.suffix.removeprefix(folder.suffix))
                for file in unsaved
                if file.suffix.startswith(folder.suffix)
            }
            return {
                number: self._load(folder.numbered(number), decode, unsaved)
                for number in sorted(numbers)
            }

        async with self._lock:
            return await self._hass.async_add_executor_job(
                load_all, self._unsaved_data()
            )

    async def async_tidy(self) -> None:
        """After loading, clear up what a crash has left, and report any damage."""
        async with self._lock:
            if not self._waits_for_backup(self.async_tidy):
                await self._hass.async_add_executor_job(self._group.tidy)
        await self._async_check_copies()

    @callback
    def save_soon(self, file: Format, encode: Encode | None) -> None:
        """In a second, save what `encode` returns by then. None deletes the file."""
        self._unsaved[file] = encode
        self._start_timer()

    @callback
    def freeze(self) -> None:
        """Encode the unsaved files now, so that no later change gets into them."""
        self._unsaved = {
            file: None if data is None else data.copy
            for file, data in self._unsaved_data().items()
        }

    async def async_flush(self, _cause: object = None) -> None:
        """Save now, after any write that has begun. A failure is tried again later."""
        # A write goes on when its caller is cancelled, and so must keep the lock.
        await asyncio.shield(self._hass.async_create_task(self._async_save()))

    async def async_remove(self) -> None:
        """Delete the files, their copies and their large values."""
        self._unlisten()
        self._pause.flushes.discard(self._async_save_for_backup)
        await self._async_remove()

    async def _async_remove(self) -> None:
        async with self._lock:
            self._unsaved = {}
            self._stop_timer()
            self._report(None)
            if not self._waits_for_backup(self._async_remove):
                await self._hass.async_add_executor_job(self._group.remove)
        await self._async_check_copies()

    def _waits_for_backup(self, work: Flush) -> bool:
        """Tell whether a backup is being made, and if so, run some work after it."""
        if self._pause.is_on:
            self._pause.run_afterwards(work)
        return self._pause.is_on

    async def _async_check_copies(self, _now: object = None) -> None:
        async with self._lock:
            keys = await self._hass.async_add_executor_job(self._group.all_keys)
        if self._cancel_check:
            self._cancel_check()
        if async_report_damage(self._hass, self._prefix, self.title, keys):
            job = HassJob(self._async_check_copies, cancel_on_shutdown=True)
            self._cancel_check = async_call_later(self._hass, _COPIES_INTERVAL, job)

    def _unsaved_data(self) -> dict[Format, dict[str, Any] | None]:
        return {
            file: encode() if encode else None for file, encode in self._unsaved.items()
        }

    def _load[T](
        self, file: Format, decode: Decode[T], unsaved: dict[Format, Any]
    ) -> T | None:
        # Decoding must not see the file's own errors. It would take a lost picture for
        # a reason to distrust the current level.
        of_file, of_data = Damage(), Damage()
        if file in unsaved:
            data = json_loads(json_bytes(unsaved[file]))
        else:
            data = self._group.load(file, of_file)
        result = None if data is None else decode(data, of_data)
        if errors := of_file.errors + of_data.errors:
            self._group.note_damage(file, errors)
        return result

    async def _async_save(self) -> None:
        async with self._lock:
            self._stop_timer()
            if not self._waits_for_backup(self.async_flush):
                await self._async_write()

    async def _async_save_for_backup(self) -> None:
        async with self._lock:
            await self._async_write()

    async def _async_write(self) -> None:
        changes, self._unsaved = self._unsaved_data(), {}
        if not changes:
            return
        failures = await self._hass.async_add_executor_job(self._group.save, changes)
        for file in failures:
            data = changes[file]
            self._unsaved.setdefault(file, None if data is None else data.copy)
        self._report(next(iter(failures.values()), None))

    def _report(self, failure: Exception | None) -> None:
        async_report_saving(self._hass, self._prefix, self.title, failure)
        if failure is None:
            self._delay = _SAVE_DELAY
        else:
            self._delay = min(2 * self._delay, _LONGEST_DELAY)
            self._start_timer()

    def _start_timer(self) -> None:
        if self._cancel_timer is None:
            job = HassJob(self.async_flush, cancel_on_shutdown=True)
            self._cancel_timer = async_call_later(self._hass, self._delay, job)

    def _stop_timer(self) -> None:
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None
