"""Makes the view of a screen from those of its parts."""

import asyncio
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import override

from homeassistant.core import CALLBACK_TYPE, callback

from ...content.registry import Registry
from ...content.source import Place, ViewSource
from ...content.styled import Styled
from ...lib.base.view import View
from ...lib.content.screens.parts import Part, Path
from ...lib.content.screens.room import check_room
from ...lib.content.screens.screen import Screen
from ...lib.render.state import LightState
from .content import KeptScreen, room_of
from .pace import Pace
from .part import FollowedPart


class ScreenSource(ViewSource):
    """Each part follows its own entity, and a change costs only that part's work."""

    def __init__(self, kinds: Registry, styled: Styled, place: Place) -> None:
        super().__init__(styled, place)
        self._parts = [*_parts_of(kinds, styled, place.inside(), ())]
        # The parts that have changed since their views were last made.
        self._changed: set[FollowedPart] = set()
        # All parts, as the light's font or speed may have changed. But while a change
        # of some parts is being passed on, only those.
        self._in_doubt: Collection[FollowedPart] = self._parts
        self._pace: Pace | None = None

    @override
    def _view(self) -> View:
        return View(self._screen())

    def _screen(self) -> Screen:
        for part in self._in_doubt:
            part.look_again()
            self._changed.discard(part)
        views = (part.view for part in self._parts)
        # A part needs other room once it has its icon, so then the boxes may change.
        identity = self.styled.content, sum(part.has_fetched for part in self._parts)

        def joined(screen: KeptScreen) -> Screen:
            parts = []
            for part in screen.parts:
                styled = part.content
                if isinstance(styled.content, KeptScreen):
                    view = View(
                        joined(styled.content), styled.present_settings(self.hass)
                    )
                else:
                    view = next(views)
                parts.append(Part(view, part.size))
            return Screen(screen.way, tuple(parts), identity)

        return joined(self.styled.content)

    @override
    def check(self) -> None:
        for part in self._parts:
            part.check()
        check_room(self._screen(), self.place.geometry)

    @property
    @override
    def is_empty(self) -> bool:
        return all(part.source.is_empty for part in self._parts)

    @property
    @override
    def is_idle(self) -> bool:
        return all(part.source.is_idle or part.source.is_empty for part in self._parts)

    @property
    @override
    def is_stale(self) -> bool:
        return any(part.is_stale for part in self._in_doubt)

    @override
    def comes_up(self) -> None:
        for part in self._parts:
            part.has_failed = False
            with part.guarding():
                part.source.comes_up()

    @override
    async def async_refresh(self, patience: float | None = None) -> None:
        async def refresh(part: FollowedPart) -> None:
            was_stale = part.is_stale
            with part.guarding():
                await part.source.async_refresh(patience)
            part.has_fetched |= was_stale and not part.is_stale
            self._changed.add(part)
            # What has arrived shows without waiting for a slow camera.
            if was_stale and self._pace:
                self._pace.call()

        await asyncio.gather(*map(refresh, self._parts))

    @override
    def watch(self, changed: CALLBACK_TYPE) -> CALLBACK_TYPE:
        @callback
        def pass_on() -> None:
            self._in_doubt = [*self._changed]
            try:
                changed()
            finally:
                self._in_doubt = self._parts

        @callback
        def part_changed(part: FollowedPart) -> None:
            part.has_failed = False
            self._changed.add(part)
            pace.call()

        self._pace = pace = Pace(self.hass, pass_on)
        self._changed, stops = {*self._parts}, [pace.stop]
        for part in self._parts:
            with part.guarding():
                stops.append(part.source.watch(partial(part_changed, part)))

        def stop() -> None:
            self._pace = None
            for each in stops:
                each()

        return stop


def _parts_of(
    kinds: Registry, styled: Styled, place: Place, path: Path
) -> Iterator[FollowedPart]:
    """Yield the parts that hold no others, each with a source for its own place."""
    screen: KeptScreen = styled.content

    def state() -> LightState:
        """Return the light's state as the parts see it, with the screen's settings."""
        return replace(place.state(), **styled.present_settings(place.hass).given())

    inside = place._replace(state=state) if styled.settings.given() else place
    for index, part in enumerate(screen.parts):
        here = (*path, (screen.way, index))
        room = inside._replace(geometry=room_of(place.geometry, screen.way, part.size))
        if isinstance(part.content.content, KeptScreen):
            yield from _parts_of(kinds, part.content, room, here)
        else:
            yield FollowedPart(here, part.label, kinds.source_of(part.content, room))
