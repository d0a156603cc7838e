"""Keeps a light's notifications up to date while they wait and while they show."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
import math

from homeassistant.core import callback

from ..content.source import ViewSource
from ..content.styled import Styled
from ..runtime.control import LightControl


class NotificationViews:
    """Follows each of a light's notifications, with a source from `source_of`."""

    def __init__(
        self, light: LightControl, source_of: Callable[[Styled], ViewSource]
    ) -> None:
        self._light, self._source_of = light, source_of
        # By the identity of the overlay.
        self._followers: dict[object, _Follower] = {}
        self._timer: asyncio.TimerHandle | None = None

    @callback
    def follow(self) -> None:
        """Start following new notifications, and stop for those that have ended."""
        loop, before = self._light.device.hass.loop, self._followers
        pending = self._light.layer.notifications.pending(loop.time())
        self._followers = {}
        for overlay in pending:
            key = overlay.identity
            if key in before and before[key].source.styled == overlay.subject:
                self._followers[key] = before.pop(key)
            else:
                source = self._source_of(overlay.subject)
                self._followers[key] = _Follower(self._light, key, source)
        self._end(before)
        if pending and pending[0].ends < math.inf:
            self._timer = loop.call_at(pending[0].ends, self.follow)

    @callback
    def stop(self) -> None:
        """Stop for good."""
        self._end(self._followers)

    def _end(self, followers: dict[object, _Follower]) -> None:
        if self._timer:
            self._timer.cancel()
        while followers:
            followers.popitem()[1].stop()


class _Follower:
    """Puts each new view of a source into one notification."""

    def __init__(
        self, light: LightControl, identity: object, source: ViewSource
    ) -> None:
        self._light, self._identity, self.source = light, identity, source
        self._refresh: asyncio.Task[None] | None = None
        self._unwatch = source.watch(self._update)
        self._update()

    def stop(self) -> None:
        self._unwatch()
        if self._refresh:
            self._refresh.cancel()

    @callback
    def _update(self) -> None:
        light, view = self._light, self.source.view()
        device, queue = light.device, light.layer.notifications
        entries = tuple(
            each.viewing(view, light.geometry)
            if each.identity is self._identity
            else each
            for each in queue.entries
        )
        if entries != queue.entries:
            queue = replace(queue, entries=entries)
            device.set_layer(light.id, replace(light.layer, notifications=queue))
            device.frames.draw_later()
        if not self._refresh and self.source.is_stale:
            self._refresh = device.entry.async_create_background_task(
                device.hass, self._async_refresh(), "refresh", eager_start=False
            )

    async def _async_refresh(self) -> None:
        await self.source.async_refresh()
        self._refresh = None
        self._update()
