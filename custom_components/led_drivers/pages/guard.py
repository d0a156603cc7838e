"""Keeps a page that fails from stopping the others."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final, override

from homeassistant.core import CALLBACK_TYPE, callback

from ..const import LOGGER
from ..content.source import ViewSource
from ..lib.base.view import View
from ..lib.content.patterns import DARK

# A page that failed is tried again, as the cause may have been an entity's state.
_SKIP_SECONDS: Final = 60


class GuardedSource(ViewSource):
    """A page's source, which counts as empty for a while after any exception."""

    def __init__(self, source: ViewSource, name: str) -> None:
        super().__init__(source.styled, source.place)
        self._source, self._name = source, name
        self._changed: CALLBACK_TYPE | None = None
        self._skipping: asyncio.TimerHandle | None = None
        self._has_logged = False

    @override
    def view(self) -> View:
        if not self._skipping:
            with self.guarding():
                return self._source.view()
        return View(DARK)

    @property
    @override
    def is_empty(self) -> bool:
        with self.guarding():
            if not self._skipping:
                return self._source.is_empty
        return True

    @property
    @override
    def is_idle(self) -> bool:
        with self.guarding():
            if not self._skipping:
                return self._source.is_idle
        return False

    @property
    @override
    def is_stale(self) -> bool:
        with self.guarding():
            if not self._skipping:
                return self._source.is_stale
        return False

    @override
    def comes_up(self) -> None:
        with self.guarding():
            self._source.comes_up()

    @override
    async def async_refresh(self, patience: float | None = None) -> None:
        with self.guarding():
            await self._source.async_refresh(patience)
            # Making the view now finds a failure before the page is turned to.
            self._source.view()

    @override
    def watch(self, changed: CALLBACK_TYPE) -> CALLBACK_TYPE:
        self._changed, stops = changed, []
        with self.guarding():
            stops.append(self._source.watch(changed))

        def stop() -> None:
            self._changed = None
            self._end_skipping()
            for each in stops:
                each()

        return stop

    @contextmanager
    def guarding(self) -> Iterator[None]:
        """Skip the page if the block raises."""
        try:
            yield
        except Exception as error:  # noqa: BLE001 - logged, and costs only this page
            self.skip(error)

    @callback
    def skip(self, error: BaseException) -> None:
        """Leave the page out for a while."""
        if not self._has_logged:
            self._has_logged, title = True, self.place.entry.title
            message = "The page %s of %s failed, and is skipped"
            LOGGER.error(message, self._name, title, exc_info=error)
        if self._changed and not self._skipping:
            loop = self.hass.loop
            self._skipping = loop.call_later(_SKIP_SECONDS, self._end_skipping)
            # The rotation is told later, as it may be in the middle of a turn.
            loop.call_soon(self._tell)

    @callback
    def _end_skipping(self) -> None:
        if self._skipping:
            self._skipping.cancel()
            self._skipping = None
            self._tell()

    @callback
    def _tell(self) -> None:
        if self._changed:
            self._changed()
