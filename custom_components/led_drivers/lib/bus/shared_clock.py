"""Chips that have a data line each and one clock line, and are written at once."""

from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from threading import Condition, Lock
from time import CLOCK_MONOTONIC, clock_gettime
from typing import Protocol

from ..errors import DeviceError, LedDriversError
from . import LineBus, nodes
from .failures import Kind, absent
from .gpio import GpioLines
from .two_wire import CLOCK_LOW, TwoWire

_LONGEST_PATIENCE = 0.01


class SharedLines(LineBus, Protocol):
    """A clock line, whose data lines can be exchanged for others."""

    def check_free(self, line: int) -> None:
        """Raise unless another line of the chip is there to be had."""

    def is_lost(self, path: str, /) -> bool:
        """Tell whether the lines are no longer held, though they were not released."""

    def hold_data_lines(self, data_lines: Sequence[int]) -> None:
        """Take the clock line anew with these. An error leaves none held."""


class _Clock:
    """A clock line in use. Whichever thread gets it sends for all who are waiting."""

    def __init__(self) -> None:
        self._lines: SharedLines | None = None
        self._data_lines: list[int] = []
        # None while the lines above are not held.
        self._wire: TwoWire | None = None
        self._turn = Lock()
        self._arrival = Condition()
        self._waiting: dict[int, tuple[Sequence[bytes], Future[None]]] = {}
        # How long to wait for one more chip's packets.
        self._patience = 0.0

    def join(
        self, path: str, data_line: int, take: Callable[[], SharedLines]
    ) -> SharedLines:
        with self._turn:
            if self._lines and self._lines.is_lost(path):
                # Chips that still have these lines find out at their next write.
                self._close(self._lines)
            if (lines := self._lines) is None:
                self._lines = take()
                self._data_lines, self._wire = [data_line], TwoWire(self._lines)
                return self._lines
            lines.check_free(data_line)
            before = self._data_lines
            try:
                self._hold(lines, [*before, data_line])
            except LedDriversError:
                with suppress(DeviceError):
                    self._hold(lines, before)
                raise
            return lines

    def leave(self, lines: SharedLines, data_line: int) -> None:
        with self._turn:
            if lines is not self._lines:
                return
            if others := [line for line in self._data_lines if line != data_line]:
                with suppress(DeviceError):
                    self._hold(lines, others)
            else:
                self._close(lines)

    def send(
        self, lines: SharedLines, data_line: int, packets: Sequence[bytes]
    ) -> bool:
        """Return when the packets have been sent, or False if the lines are lost."""
        sent = Future[None]()
        with self._arrival:
            self._waiting[data_line] = packets, sent
            self._arrival.notify()
        with self._turn:
            if lines is not self._lines:
                with self._arrival:
                    self._waiting.pop(data_line, None)
                return False
            if not sent.done():
                self._send_waiting(lines)
        sent.result()
        return True

    def _send_waiting(self, lines: SharedLines) -> None:
        with self._arrival:
            while len(self._waiting) < len(self._data_lines):
                if not self._arrival.wait(self._patience):
                    break
            batch, self._waiting = self._waiting, {}
        by_line = [batch[line][0] if line in batch else () for line in self._data_lines]
        began = clock_gettime(CLOCK_MONOTONIC)
        try:
            wire = self._wire or self._hold(lines, self._data_lines)
            wire.send_together(by_line)
        except Exception as error:  # noqa: BLE001 - raised in each sender's thread
            for _, sent in batch.values():
                sent.set_exception(error)
            return
        # One who comes too late costs a whole transfer more, so half is worth a wait.
        took = clock_gettime(CLOCK_MONOTONIC) - began
        self._patience = min(took / 2, _LONGEST_PATIENCE)
        for _, sent in batch.values():
            sent.set_result(None)

    def _hold(self, lines: SharedLines, data_lines: list[int]) -> TwoWire:
        """Take other data lines. Only lines of one request can change in one call."""
        wire, self._wire, self._data_lines = self._wire, None, data_lines
        if wire:
            # The lines have to be released even if they cannot be written.
            with suppress(DeviceError):
                wire.rest()
                # While the clock is low, a data line that falls gives no START.
                lines.play([CLOCK_LOW])
        lines.hold_data_lines(data_lines)
        self._wire = TwoWire(lines, len(data_lines))
        return self._wire

    def _close(self, lines: SharedLines) -> None:
        self._lines = self._wire = None
        lines.close()


# By GPIO chip and line. A kernel grants a line once, so this is the whole process's.
_CLOCKS: dict[Hashable, _Clock] = {}


class ClockShare:
    """One chip's data line, and its share of a clock line. For one thread at a time.

    Chips with the same `clock` share it. The first of them calls `take` for its lines.
    """

    def __init__(
        self,
        clock: Hashable,
        path: str,
        data_line: int,
        take: Callable[[], SharedLines],
        error_when_lost: Callable[[], DeviceError],
    ) -> None:
        self._clock = _CLOCKS.setdefault(clock, _Clock())
        self._lines = self._clock.join(path, data_line, take)
        self._error_when_lost = error_when_lost
        self._data_line = data_line
        self._is_open = True

    @property
    def calls(self) -> int:
        """Calls finished so far, by any chip: to wait for another is no hang."""
        return self._lines.calls

    def send_all(self, packets: Sequence[bytes]) -> None:
        """Send packets, together with those that other chips send about now."""
        if not self._clock.send(self._lines, self._data_line, packets):
            raise self._error_when_lost()

    def close(self) -> None:
        """Release the data line, and the clock line if no other chip has it."""
        if self._is_open:
            self._is_open = False
            self._clock.leave(self._lines, self._data_line)


class SharedClockWire(ClockShare):
    """A share of a clock line of this host."""

    def __init__(self, path: str, clock_line: int, data_line: int) -> None:
        super().__init__(
            (nodes.check(Kind.GPIO, path), clock_line),
            path,
            data_line,
            lambda: GpioLines(path, clock_line, data_line),
            lambda: absent(Kind.GPIO, path),
        )
