"""Runs all that follows the house on a light: its entity, pages and notifications."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from homeassistant.core import CALLBACK_TYPE, callback

from ..content.source import Place, ViewSource
from ..content.styled import Styled
from ..kinds import KINDS
from ..lib.content.readings.readout import NO_VALUE
from ..lib.render.state import EFFECT_PAGES, VIEW_EFFECTS
from ..runtime.config import Appearance
from ..runtime.control import LightControl
from .editing import PageEditing
from .notification_views import NotificationViews
from .page_list import Pages
from .rotation import Rotation
from .updater import ViewUpdater


class LightViews:
    """Follows a light's entity or turns its pages, while that is the light's effect."""

    def __init__(self, light: LightControl, pages_changed: CALLBACK_TYPE) -> None:
        self._light, self._pages_changed = light, pages_changed
        self._updater = ViewUpdater(light)
        self._rotation: Rotation | None = None
        self._followed: object = None
        self._unfollow: CALLBACK_TYPE | None = None
        self._was_on = False
        self._fade_timer: asyncio.TimerHandle | None = None
        self.pages = Pages(light, self._review)
        self.editing = PageEditing(light, self.pages)
        self.notifications = NotificationViews(
            light, lambda styled: self._source_of(styled, light.inner_place)
        )
        light.on_pages, light.on_notifications = (
            self.pages.follow,
            self.notifications.follow,
        )
        self._offered: ViewSource | None = None

    @contextmanager
    def offering(self, source: ViewSource | None) -> Iterator[None]:
        """Use a source that has already fetched, if the block shows its content."""
        self._offered = source
        try:
            yield
        finally:
            self._offered = None

    @property
    def present_page(self) -> str | None:
        """The name of the page that shows."""
        return self._rotation.present if self._rotation else None

    @callback
    def follow_state(self) -> None:
        """Start and stop as the light's state asks."""
        state = self._light.state
        if self._fade_timer:
            self._fade_timer.cancel()
        # An entity is followed while the light is off too, to know if it would be dark.
        follows = state.effect in VIEW_EFFECTS and state.effect != EFFECT_PAGES
        content, offered = state.contents.get(state.effect), self._offered
        rotates = self._wants_pages or (not follows and self._fades_out())
        is_anew = content != self._followed or (
            offered and offered.styled.content == content
        )
        if (self._rotation and not rotates) or (
            self._unfollow and (is_anew or not follows)
        ):
            self._halt()
        if follows and not self._unfollow:
            self._follow(content)
        elif rotates and not self._rotation:
            self._rotation = Rotation(self._light, self.pages, self._updater)
            self._light.device.on_failure[self._light.id] = self._rotation.skip
        elif source := self._updater.source:
            if state.on and not self._was_on:
                source.comes_up()
            self._updater.update()
        self._was_on = state.on

    @callback
    def next_page(self) -> None:
        """Turn the page and move any pin to it, or start showing the pages."""
        if self._rotation is None or not self._wants_pages:
            self._light.turn_on(None, Appearance(effect=EFFECT_PAGES))
        elif self.pages.pinned:
            self.pages.pin(self._rotation.following)
        else:
            self._rotation.step()

    @callback
    def stop(self) -> None:
        """Stop for good."""
        self._halt()
        self.pages.stop()
        self.notifications.stop()
        self._light.on_pages = self._light.on_notifications = None

    @property
    def _wants_pages(self) -> bool:
        return self._light.state.on and self._light.state.effect == EFFECT_PAGES

    def _fades_out(self) -> bool:
        """Tell whether pages still show in a fade, and if so look again at its end."""
        loop, ends = self._light.device.hass.loop, self._light.layer.view_ends
        if self._rotation is None or ends <= loop.time():
            return False
        self._fade_timer = loop.call_at(ends, self.follow_state)
        return True

    def _source_of(self, styled: Styled, place: Place) -> ViewSource:
        if self._offered and self._offered.styled == styled:
            source, self._offered = self._offered, None
            return source
        return KINDS.source_of(styled, place)

    def _follow(self, content: object) -> None:
        # Until the light has been given something to follow, it shows dashes.
        dashes = replace(self._light.state.text, text=NO_VALUE)
        source = self._source_of(Styled(content or dashes), self._light.place)
        self._followed = content
        self._unfollow = source.watch(self._updater.update)
        self._updater.shares_color = False
        self._updater.show(source)

    def _halt(self) -> None:
        if self._fade_timer:
            self._fade_timer.cancel()
        if self._unfollow:
            self._unfollow()
        if self._rotation:
            self._rotation.stop()
            del self._light.device.on_failure[self._light.id]
        self._unfollow = self._rotation = None
        self._updater.stop()

    @callback
    def _review(self) -> None:
        self._pages_changed()
        if self._rotation:
            self._rotation.review()
