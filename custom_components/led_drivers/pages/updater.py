"""Puts a source on a light, and keeps it up to date there."""

import asyncio
from typing import Final

from homeassistant.core import callback

from ..content.source import ViewSource
from ..lib.base.view import View
from ..lib.content import Picture
from ..lib.content.patterns import Pattern
from ..lib.effects import Effect
from ..lib.render.layer import Layer
from ..runtime.control import LightControl

TURN_SECONDS: Final = 0.4
# A change from or to one of these is faded. A value that counts on changes at once.
_FADED: Final = (Effect, Pattern, Picture)


class ViewUpdater:
    """Draws each new view of a light's source. A view is neither saved nor reported."""

    def __init__(self, light: LightControl) -> None:
        self._light = light
        self._loop = light.device.hass.loop
        self._refresh: asyncio.Task[None] | None = None
        self.source: ViewSource | None = None
        # Set while any page uses the light's colour, even one that is not showing.
        self.shares_color = False
        # When the view last started from its beginning.
        self.opened_at = 0.0

    @callback
    def show(self, source: ViewSource) -> None:
        """Show a source at once and from its beginning, while any fade goes on."""
        self._take(source)
        self.opened_at = self._loop.time()
        self._set(self._light.layer.opening(self._view(source), self.opened_at))

    @callback
    def turn_to(self, source: ViewSource) -> None:
        """Slide to a source on a display, and otherwise fade."""
        self._take(source)
        light, view = self._light, self._view(source)
        slide = (
            light.geometry.is_matrix
            and not isinstance(view.content, Effect | Pattern)
            and not isinstance(light.state.view.content, Effect | Pattern)
        )
        self.opened_at = now = self._loop.time()
        self._set(light.layer.turned_to(view, now, TURN_SECONDS, slide=slide))

    @callback
    def update(self, source: ViewSource | None = None) -> None:
        """Show how the source looks now, or a new version of it."""
        if (source := source or self.source) is None:
            return
        self._take(source)
        layer, view = self._light.layer, self._view(source)
        if view == layer.state.view:
            return
        now, seconds = self._loop.time(), self._light.device.config.default_transition
        if _is_another(layer.state.view, view):
            self.opened_at = now
            self._set(layer.turned_to(view, now, seconds, slide=False))
        else:
            self._set(layer.viewing(view, now, seconds))

    @callback
    def stop(self) -> None:
        """Stop updating, and leave the last view on the light."""
        self.source = None
        if self._refresh:
            self._refresh.cancel()
            self._refresh = None

    def _take(self, source: ViewSource) -> None:
        if source is not self.source:
            self.stop()
            self.source = source
        device = self._light.device
        if not self._refresh and self._light.state.on and source.is_stale:
            self._refresh = device.entry.async_create_background_task(
                device.hass, self._async_refresh(source), "refresh", eager_start=False
            )

    async def _async_refresh(self, source: ViewSource) -> None:
        await source.async_refresh()
        self._refresh = None
        self.update()

    def _view(self, source: ViewSource) -> View:
        return source.view()._replace(shares_color=self.shares_color)

    def _set(self, layer: Layer) -> None:
        device = self._light.device
        device.set_layer(self._light.id, layer)
        if self._loop.time() < layer.view_ends:
            device.frames.draw_later()


def _is_another(before: View, after: View) -> bool:
    contents = before.content, after.content
    jolts = contents[0] != contents[1] and any(
        isinstance(each, _FADED) for each in contents
    )
    return jolts or before.words != after.words
