"""Shows a light's pages in turn."""

import asyncio
import math
from typing import Final, NamedTuple

from homeassistant.core import CALLBACK_TYPE, callback

from ..content.source import ViewSource
from ..content.styled import Styled
from ..kinds import KINDS
from ..kinds.effect import ChosenEffect
from ..lib.base.geometry import Geometry
from ..lib.base.painter import Content
from ..lib.content.split import lap_of
from ..lib.render.renderer import Failure
from ..lib.render.state import EFFECT_CLOCK, EFFECT_OFF
from ..runtime.control import LightControl
from ..storage.pages import Page
from .guard import GuardedSource
from .page_list import ListedPage, Pages
from .updater import ViewUpdater

# A page that is slower to fetch comes up without its picture, and gets it later.
_LONGEST_FETCH: Final = 3.0
# A timer may fire this much early.
_MOMENT: Final = 0.01


class _Passes(NamedTuple):
    """How many times a page's text is to scroll by, and when the first began."""

    since: float
    times: int


class Rotation:
    """Turns the pages. One exists while the effect `pages` shows or fades out."""

    def __init__(self, light: LightControl, pages: Pages, updater: ViewUpdater) -> None:
        self._light, self._pages, self._updater = light, pages, updater
        self._hass = light.device.hass
        self._watched: dict[ViewSource, CALLBACK_TYPE] = {}
        self._timer: asyncio.TimerHandle | None = None
        self._task: asyncio.Task[None] | None = None
        # The clock, or plain light on a strip, shows while no page can.
        effect = EFFECT_CLOCK if light.geometry.is_display else EFFECT_OFF
        page = Page(name="", content=Styled(ChosenEffect(effect)), rank=-math.inf)
        source = GuardedSource(KINDS.source_of(page.content, light.place), page.name)
        self._stand_in = ListedPage(page, source)
        self._watch()
        self._present = self._after(self._stand_in)
        self._present.source.comes_up()
        self._begin(self._present)
        updater.show(self._present.source)
        self._keep_time()

    @property
    def present(self) -> str | None:
        """The name of the page that shows."""
        return None if self._present is self._stand_in else self._present.page.name

    @property
    def following(self) -> str | None:
        """The name of the page after it, whether or not one is pinned."""
        return self._next(self._present, self._showable()).page.name or None

    @callback
    def stop(self) -> None:
        """Turn no more, and stop watching the pages."""
        self._cancel()
        while self._watched:
            self._watched.popitem()[1]()

    @callback
    def review(self) -> None:
        """Take up any change of the pages, their content, or the pin."""
        self._watch()
        present = self._present
        listed = self._pages.listed_pages.get(present.page.name)
        if listed in self._candidates() and listed.page.order == present.page.order:
            if listed.page.duration != present.page.duration:
                self._cancel()
            self._present = listed
            self._update(listed.source)
            self._keep_time()
        else:
            self.step()

    @callback
    def step(self) -> None:
        """Go on to the next page now."""
        listed = self._after(self._present)
        listed.source.comes_up()
        self._turn_to(listed)

    @callback
    def skip(self, failure: Failure) -> None:
        """Leave out the page that shows, which could not be painted."""
        self._present.source.skip(failure.error)

    async def _async_turn(self) -> None:
        """Go on to the next page, once that has what it needs."""
        source = self._after(self._present).source
        source.comes_up()
        await source.async_refresh(_LONGEST_FETCH)
        self._task = None
        self._turn_to(self._after(self._present))

    def _showable(self) -> list[ListedPage]:
        showable = [
            listed
            for listed in self._pages.listed_pages.values()
            if not listed.source.is_empty
            and (listed.condition is None or listed.condition.holds)
        ]
        return [listed for listed in showable if not listed.source.is_idle] or showable

    def _candidates(self) -> list[ListedPage]:
        pinned = self._pages.pinned
        return [self._pages.listed_pages[pinned]] if pinned else self._showable()

    def _after(self, listed: ListedPage) -> ListedPage:
        return self._next(listed, self._candidates())

    def _next(self, listed: ListedPage, listed_pages: list[ListedPage]) -> ListedPage:
        later = (
            other for other in listed_pages if other.page.order > listed.page.order
        )
        return next(later, listed_pages[0] if listed_pages else self._stand_in)

    def _watch(self) -> None:
        wanted = {listed.source for listed in self._pages.listed_pages.values()}
        for source in self._watched.keys() - wanted:
            self._watched.pop(source)()
        for source in wanted - self._watched.keys():
            self._watched[source] = source.watch(self._watcher(source))
        self._updater.shares_color = any(each.view().uses_color for each in wanted)

    def _watcher(self, source: ViewSource) -> CALLBACK_TYPE:
        before: tuple[bool, bool] | None = None

        @callback
        def changed() -> None:
            nonlocal before
            if before != (now := (source.is_empty, source.is_idle)):
                before = now
                self.review()
            elif source is self._present.source:
                self._update(source)

        return changed

    def _update(self, source: ViewSource) -> None:
        before = self._light.state.view.content
        self._updater.update(source)
        if self._light.state.view.content != before:
            self._updated = self._hass.loop.time()

    def _turn_to(self, listed: ListedPage) -> None:
        is_new = listed.page.order != self._present.page.order
        self._cancel()
        self._begin(listed)
        if is_new:
            self._updater.turn_to(listed.source)
        else:
            self._updater.update(listed.source)
        self._keep_time()

    def _begin(self, listed: ListedPage) -> None:
        self._present = listed
        self._began = self._updated = self._hass.loop.time()
        self._first_content = listed.source.view().content

    def _keep_time(self) -> None:
        """Have the page turned when its time is up, unless nothing else could show."""
        pages = self._pages
        # A condition on the time of day sends no event, so it is checked at each turn.
        may_turn = not pages.pinned and (
            len(pages.listed_pages) > 1
            or any(listed.condition for listed in pages.listed_pages.values())
        )
        if not may_turn:
            self._cancel()
        elif not self._timer and not self._task:
            due = self._began + self._present.page.duration
            self._timer = self._hass.loop.call_at(due, self._time_is_up, None)

    @callback
    def _time_is_up(self, passes: _Passes | None) -> None:
        self._timer = None
        self._task = self._light.device.entry.async_create_background_task(
            self._hass, self._async_finish(passes), "turn a page", eager_start=False
        )

    async def _async_finish(self, passes: _Passes | None) -> None:
        """Turn the page once what scrolls or plays has come to its end.

        That end is looked at again when it is due, as the text may have grown.
        """
        loop, content = self._hass.loop, self._light.state.view.content
        first_lap = lap = 0.0
        with self._present.source.guarding():
            first_lap, lap = await self._hass.async_add_executor_job(
                _laps, self._light.scanned, self._first_content, content
            )
        if lap:
            # Text that grew too long for the display began to scroll only then.
            since = self._updater.opened_at if first_lap else self._updated
            since = passes.since if passes else since
            times = max(math.ceil((loop.time() - since) / lap), 1)
            passes = _Passes(since, min(times, passes.times) if passes else times)
            if (ends := since + passes.times * lap) > loop.time() + _MOMENT:
                self._task = None
                self._timer = loop.call_at(ends, self._time_is_up, passes)
                return
        await self._async_turn()

    def _cancel(self) -> None:
        for pending in self._timer, self._task:
            if pending:
                pending.cancel()
        self._timer = self._task = None


def _laps(geometry: Geometry, *contents: Content) -> list[float]:
    return [lap_of(content.painter(geometry, 0, None)) for content in contents]
