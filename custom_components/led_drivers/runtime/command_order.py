"""Has commands take effect in the order given, however long each takes to load.

A command is a function from one value to the next. It takes its place as it is given,
and no command waits for another. When a slow one has loaded, it is applied at its
place, and the later ones are applied again on top of it.
"""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from ..lib.errors import InputError


@dataclass(slots=True, eq=False)
class _Command[T]:
    # The task that performs it, or None once it has finished.
    task: asyncio.Task[object] | None
    # The value after the earlier commands and its own changes so far.
    value: T
    changes: list[Callable[[T], T]] = field(default_factory=list)
    # What later commands see of it while it loads.
    stand_in: Callable[[T], T] | None = None


class CommandOrder[T]:
    """Remembers one light's commands from the oldest that is still loading.

    `present` returns the value now. `lapse` returns the change that the passing of
    time has made, if any, which takes its place among the commands.
    """

    def __init__(
        self, present: Callable[[], T], lapse: Callable[[], Callable[[T], T] | None]
    ) -> None:
        self._present, self._lapse = present, lapse
        self._commands: list[_Command[T]] = []

    @property
    def is_loading(self) -> bool:
        """Whether a command has yet to finish."""
        return bool(self._commands)

    @contextmanager
    def place(
        self, stand_in: Callable[[T], T] | None, withdrawn: Callable[[T], None]
    ) -> Iterator[None]:
        """Keep a place for whatever the present task changes meanwhile.

        If the task changes nothing, `withdrawn` gets the value without its stand-in.
        """
        command = _Command(asyncio.current_task(), self._latest(), stand_in=stand_in)
        self._commands.append(command)
        try:
            yield
        finally:
            if command.stand_in:
                withdrawn(self.prepare(lambda value: value)())
            command.task = None
            while self._commands and not self._commands[0].task:
                del self._commands[0]

    def prepare(self, change: Callable[[T], T]) -> Callable[[], T]:
        """Try a change at the present task's place, or else after all commands.

        It may raise, and nothing has changed yet. The function that is returned makes
        the change, and returns the value after all commands. Call it without delay.
        """
        task, commands = asyncio.current_task(), self._commands
        own = next((each for each in commands if task and each.task is task), None)
        value = change(own.value if own else self._latest())

        def commit() -> T:
            if own is None:
                if commands:
                    commands.append(_Command(None, value, [change]))
                return value
            own.value, own.stand_in = value, None
            own.changes.append(change)
            after = value
            for later in commands[commands.index(own) + 1 :]:
                later.value = _applied(after, *later.changes)
                after = _applied(later.value, later.stand_in)
            return self._with_lapse(after)

        return commit

    def _latest(self) -> T:
        if not self._commands:
            return self._present()
        last = self._commands[-1]
        return self._with_lapse(_applied(last.value, last.stand_in))

    def _with_lapse(self, value: T) -> T:
        if lapse := self._lapse():
            self._commands.append(_Command(None, value := lapse(value), [lapse]))
        return value


def _applied[T](value: T, *changes: Callable[[T], T] | None) -> T:
    for change in filter(None, changes):
        # A change may now be refused, as by a full queue, and then it does nothing.
        with suppress(InputError):
            value = change(value)
    return value
