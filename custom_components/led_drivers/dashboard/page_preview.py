"""Streams a page to the editor as the LEDs would show it, and leaves them alone."""

import asyncio
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers.typing import VolDictType

from ..content.source import ViewSource
from ..content.styled import Styled
from ..entry import views_of
from ..kinds import KINDS
from ..lib.base.geometry import Geometry
from ..lib.base.painter import Content
from ..lib.base.view import View
from ..lib.content.screens.parts import Split, core_of
from ..lib.content.screens.screen import Screen
from ..lib.effects import Effect
from ..lib.errors import LedDriversError
from ..lib.render.state import EFFECT_PAGES, LightState
from ..pages.guard import GuardedSource
from ..pages.page_list import SIGNAL_PAGES
from ..runtime.control import LightControl
from .effect_preview import EffectPreview
from .page_problems import described, dotted
from .preview_renderer import PreviewRequest, PreviewWatcher
from .subscription import Message

PAGE_PREVIEW_FIELDS: Final[VolDictType] = {
    # The name of a page that is saved, or the data of one that is being edited.
    vol.Required("page"): vol.Any(str, dict),
    vol.Optional("moves", default=True): bool,
}

# A picture or a history that takes longer to fetch is added when it comes.
_LONGEST_WAIT: Final = 0.5


@dataclass(eq=False)
class _Showing:
    """One watcher's page, and how it looks at present."""

    light: LightControl
    geometry: Geometry
    view: View
    moves: bool

    @property
    def state(self) -> LightState:
        return replace(self.light.state, view=self.view)

    def start(self) -> EffectPreview:
        return EffectPreview(self.geometry, EFFECT_PAGES, moves=self.moves)


class PagePreviewSubscription(PreviewWatcher):
    """Sends a page's frames and the boxes of its parts, or why it cannot be shown."""

    @override
    def _start(self) -> None:
        super()._start()
        self._page: str | Message = self._request["page"]
        self._moves: bool = self._request["moves"]
        # What the task below was started for.
        self._subject: object = None
        self._following: asyncio.Task[None] | None = None
        self._showing: _Showing | None = None
        self._sent = ""
        self._listen(SIGNAL_PAGES, self.update)
        self._on_close.append(self._stop)

    @override
    @callback
    def update(self) -> None:
        light = self.light
        subject = light and (light, light.scanned, self._saved_content(light))
        if subject != self._subject:
            self._stop()
            self._subject = subject
            if light:
                self._following = self._hass.async_create_background_task(
                    self._async_follow(light), "follow a page for its preview"
                )
        super().update()

    @override
    def requests(self) -> list[_Showing]:
        return [self._showing] if self._showing else []

    @override
    @callback
    def deliver(self, previews: Mapping[PreviewRequest, EffectPreview]) -> None:
        preview = self._showing and previews.get(self._showing)
        if preview and preview.pixels != self._sent:
            self._sent = preview.pixels
            self._send({"pixels": preview.pixels})

    def _stop(self) -> None:
        self._showing, self._sent = None, ""
        if self._following:
            self._following.cancel()

    def _saved_content(self, light: LightControl) -> Styled | None:
        listed = views_of(light).pages.listed_pages
        is_listed = isinstance(self._page, str) and self._page in listed
        return listed[str(self._page)].page.content if is_listed else None

    async def _async_content(self, light: LightControl) -> Styled:
        views, data = views_of(light), self._page
        if isinstance(data, str):
            if content := self._saved_content(light):
                return content
            # Loading a page that the list has left out tells what is wrong with it.
            data = {**(views.editing.page(data).given or {})}
        return await views.editing.async_load(data, self._context)

    async def _async_follow(self, light: LightControl) -> None:
        """Keep the view up to date until this is cancelled."""
        try:
            styled = await self._async_content(light)
        except LedDriversError as error:
            self._send({"problem": described(error, self._entity.entity_id)})
            return
        name = self._page if isinstance(self._page, str) else "in the editor"
        source = GuardedSource(KINDS.source_of(styled, light.inner_place), name)
        changed = asyncio.Event()
        unwatch: CALLBACK_TYPE = source.watch(changed.set)
        try:
            source.comes_up()
            await source.async_refresh(_LONGEST_WAIT)
            await self._async_show(light, source, changed)
        finally:
            unwatch()

    async def _async_show(
        self, light: LightControl, source: ViewSource, changed: asyncio.Event
    ) -> None:
        view, size = source.view(), light.scanned
        moves = self._moves and not any(_strobes(view.content))
        self._showing = showing = _Showing(light, size, view, moves)
        self._renderer.wake()
        boxes = await self._hass.async_add_executor_job(_boxes_of, view, size)
        self._send({"boxes": boxes})
        while True:
            if source.is_stale:
                await source.async_refresh()
                showing.view = source.view()
                self._renderer.wake()
            await changed.wait()
            changed.clear()
            showing.view = source.view()
            self._renderer.wake()


def _strobes(content: Content) -> Iterator[bool]:
    """Tell of each part whether it flashes."""
    if isinstance(core := core_of(content), Split):
        for _, view in core.leaves():
            yield from _strobes(view.content)
    else:
        yield isinstance(core, Effect) and core.strobes


def _boxes_of(view: View, geometry: Geometry) -> dict[str, Any]:
    """Return where each part lies, as a region of the frame. Blocks."""
    if not isinstance(screen := core_of(view.content), Screen):
        return {}
    return {
        dotted(path): {"x": 0, "y": left, "width": geometry.width, "height": width}
        if geometry.digits
        else {"x": left, "y": top, "width": width, "height": height}
        for path, (left, top, width, height) in screen.boxes(geometry).items()
    }
