"""Makes the view of a screen from those of its parts."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Final, override

from homeassistant.core import CALLBACK_TYPE, callback

from ...const import LOGGER
from ...content.dressing import labelled
from ...content.registry import Registry
from ...content.source import Place, ViewSource
from ...content.styled import Styled
from ...content.suitability import needs_display
from ...lib.base.view import EffectSettings, View
from ...lib.content import Text
from ...lib.content.readings.readout import NO_VALUE, Readout
from ...lib.content.screens.parts import Part, inheriting
from ...lib.content.screens.room import check_room
from ...lib.content.screens.screen import Screen
from ...lib.effects import Effect
from ...lib.render.state import CUSTOM_PALETTE, LightState
from .content import KeptPart, KeptScreen, at_part, room_of

_FAILED: Final = View(Readout(None, Text(NO_VALUE)))


class _FollowedPart:
    """A part with its source. After an exception it shows dashes until it changes."""

    def __init__(self, kept: KeptPart, source: ViewSource) -> None:
        self.kept, self.source = kept, source
        self.shown = Part(_FAILED, kept.size)
        self.has_changed = True
        self.has_fetched = self.has_failed = self._has_logged = False

    @contextmanager
    def guarding(self) -> Iterator[None]:
        try:
            yield
        except Exception:  # noqa: BLE001 - logged, and costs only this part
            self.has_failed = True
            if not self._has_logged:
                self._has_logged, title = True, self.source.place.entry.title
                LOGGER.exception("A part of a screen on %s failed", title)

    def look_again(self) -> None:
        view, self.has_changed = _FAILED, False
        with self.guarding():
            view = _FAILED if self.has_failed else self.source.view()
        if isinstance(view.content, Effect):
            motion = _motion_of(self.source.place.state())
            view = view._replace(settings=inheriting(view.settings, motion))
        shown = Part(labelled(view, self.kept.label), self.kept.size)
        # The painter tells at a glance that a part is the very same.
        if shown != self.shown:
            self.shown = shown

    @property
    def is_stale(self) -> bool:
        with self.guarding():
            if not self.has_failed:
                return self.source.is_stale
        return False

    async def async_refresh(self, patience: float | None) -> None:
        with self.guarding():
            await self.source.async_refresh(patience)
        self.has_changed = True


def _motion_of(state: LightState) -> EffectSettings:
    is_custom = state.palette == CUSTOM_PALETTE
    colors = state.colors if is_custom else state.palette_colors
    return EffectSettings(speed=state.speed, palette=state.palette, colors=colors)


class ScreenSource(ViewSource):
    """Each part follows its own entity, and a change costs only that part's work."""

    def __init__(self, kinds: Registry, styled: Styled, place: Place) -> None:
        super().__init__(styled, place)
        self._screen: KeptScreen = styled.content
        inside = place.inside()._replace(state=self._state_for_parts)
        self._parts = [
            _FollowedPart(part, kinds.source_of(part.content, room))
            for part in self._screen.parts
            for geometry in [room_of(place.geometry, self._screen.way, part.size)]
            for room in [inside._replace(geometry=geometry)]
        ]
        # Set while a part tells of a change, when the others need not be looked at.
        self._telling: _FollowedPart | None = None
        self._changed: CALLBACK_TYPE | None = None

    def _state_for_parts(self) -> LightState:
        state, given = (
            self.place.state(),
            self.styled.present_settings(self.hass).given(),
        )
        return replace(state, **given) if given else state

    @override
    def _view(self) -> View:
        return View(self._shown())

    def _shown(self) -> Screen:
        for part in self._parts:
            if part.has_changed or not self._telling:
                part.look_again()
        parts = tuple(part.shown for part in self._parts)
        # A part needs other room once it has its icon, so then the boxes may change.
        identity = self._screen, sum(part.has_fetched for part in self._parts)
        return Screen(self._screen.way, parts, identity)

    @override
    def check(self) -> None:
        for index, part in enumerate(self._parts):
            with at_part(self._screen.way, index):
                part.source.check()
                if part.kept.label:
                    needs_display(part.source.place.geometry)
        check_room(self._shown(), self.place.geometry)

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
        parts = [self._telling] if self._telling else self._parts
        return any(part.is_stale for part in parts)

    @override
    def comes_up(self) -> None:
        for part in self._parts:
            part.has_failed = False
            with part.guarding():
                part.source.comes_up()

    @override
    async def async_refresh(self, patience: float | None = None) -> None:
        async def refresh(part: _FollowedPart) -> None:
            was_stale = part.is_stale
            await part.async_refresh(patience)
            part.has_fetched |= was_stale
            # What has arrived shows without waiting for a slow camera.
            if was_stale and self._changed:
                self.hass.loop.call_soon(self._tell, part)

        await asyncio.gather(*map(refresh, self._parts))

    @override
    def watch(self, changed: CALLBACK_TYPE) -> CALLBACK_TYPE:
        self._changed, stops = changed, []
        for part in self._parts:
            part.has_changed = True
            with part.guarding():
                stops.append(part.source.watch(partial(self._part_changed, part)))

        def stop() -> None:
            self._changed = None
            for each in stops:
                each()

        return stop

    @callback
    def _part_changed(self, part: _FollowedPart) -> None:
        part.has_changed, part.has_failed = True, False
        self._tell(part)

    @callback
    def _tell(self, part: _FollowedPart) -> None:
        self._telling = part
        try:
            if self._changed:
                self._changed()
        finally:
            self._telling = None
