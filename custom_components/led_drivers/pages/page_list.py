"""A light's pages in their order, wherever each is kept."""

import asyncio
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from operator import attrgetter
from typing import Final, NamedTuple

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import DOMAIN, LOGGER
from ..content.styled import Styled
from ..errors import translated
from ..kinds import KINDS
from ..lib.errors import InputError
from ..runtime.commanded import Change, Commanded, removing_page
from ..runtime.control import LightControl
from ..storage.pages import UNREAD, Page
from .condition import PageCondition
from .fields import MAX_PAGES, check_has_room, rank_at
from .guard import GuardedSource
from .subentries import async_read_subentry, page_in, pages_of, ranks_of
from .titles import PageTitles

# Each entry has this signal. It is sent when any page of its lights may have changed.
SIGNAL_PAGES: Final[SignalTypeFormat[()]] = SignalTypeFormat(f"{DOMAIN}_pages_{{}}")

# A lifetime is looked at this often, in case the clock has been set forward.
_LONGEST_WAIT: Final = 60.0


class ListedPage(NamedTuple):
    """A page, with what follows its content and its condition."""

    page: Page
    source: GuardedSource
    condition: PageCondition | None = None


def pages_topic(light: LightControl) -> str:
    """Return the topic under which changes of a light's pages and its pin are told."""
    return f"pages_{light.id}"


class Pages:
    """A light's pages, from the form and from actions, and the one that is pinned.

    It calls `changed` when a page comes, goes or is pinned, and when a condition may
    have changed.
    """

    def __init__(self, light: LightControl, changed: Callable[[], None]) -> None:
        self._light, self._changed = light, changed
        self._hass, self._store = light.device.hass, light.device.store.pages
        # By name, in their order.
        self.listed_pages: dict[str, ListedPage] = {}
        # By subentry id: the title and data that were read, and their page.
        self._read: dict[str, tuple[object, Page]] = {}
        self._titles = PageTitles(light)
        self._reading = asyncio.Lock()
        self._tried: set[str] = set()
        self._expiry: asyncio.TimerHandle | None = None

    @property
    def pinned(self) -> str | None:
        """The page that stays up, if any."""
        name = self._store.pinned.get(self._light.id)
        return name if name in self.listed_pages else None

    def kept(self) -> dict[str, Page]:
        """Return all pages by name and in order, also those that cannot be read."""
        from_form = (
            page_in(self._hass, subentry, self._content_of(subentry))
            for subentry in self._subentries
        )
        return self._with_the_others(from_form)

    @property
    def unreadable(self) -> set[str]:
        """The ids of the form's pages that have been tried, and could not be read."""
        return self._tried - self._read.keys()

    async def async_follow_entry(self) -> None:
        """Take up the form's pages that are new, changed or gone."""
        titles, pinned = self._titles.follow(), self._store.pinned.get(self._light.id)
        if pinned and titles.get(pinned, pinned) != pinned:
            self.pin(titles[pinned])
        # A slow reading must not end after a later one, and put back what was there.
        async with self._reading:
            found = {}
            for subentry in (subentries := self._subentries):
                key = subentry.subentry_id
                if self._content_of(subentry) is not UNREAD:
                    found[key] = self._read[key]
                    continue
                # The subentry is changed in place, perhaps while this waits for a file.
                written = subentry.title, subentry.data
                page = page_in(self._hass, subentry, UNREAD)
                if (content := await self._async_read(subentry)) is not UNREAD:
                    found[key] = written, replace(page, content=content)
            self._read, self._tried = found, {each.subentry_id for each in subentries}
        self._drop_expired()
        self.follow()
        # The first frame after a start has to know which pages may show.
        pages = self.listed_pages.values()
        if starts := [page.condition.starting for page in pages if page.condition]:
            await asyncio.wait(starts)

    @callback
    def follow(self) -> None:
        """List the pages anew."""
        before, kept = self.listed_pages, self._light.pages
        pages = self._with_the_others(page for _, page in self._read.values())
        self.listed_pages = {
            name: self._listed(page, before.get(name)) for name, page in pages.items()
        }
        watched = {each.condition for each in self.listed_pages.values()}
        for each in before.values():
            if each.condition and each.condition not in watched:
                each.condition.stop()
        if [*before] != [*self.listed_pages]:
            self._tell()
        if self._store.pinned.get(self._light.id) not in {None, *self._ranks(kept)}:
            self.pin(None)
        self._plan_expiry()
        self._changed()
        entry_id = self._light.device.entry.entry_id
        async_dispatcher_send(self._hass, SIGNAL_PAGES.format(entry_id))

    @callback
    def stop(self) -> None:
        """End the timer and the conditions."""
        if self._expiry:
            self._expiry.cancel()
        for listed in self.listed_pages.values():
            if listed.condition:
                listed.condition.stop()

    def is_from_form(self, name: str) -> bool:
        """Tell whether the config entry keeps the page of a name."""
        return any(subentry.title == name for subentry in self._subentries)

    def check_is_free(self, name: str) -> None:
        """Raise if a page belongs to the form, which actions leave alone."""
        if self.is_from_form(name):
            raise InputError("page_from_ui", page=name)

    def setting(
        self, page: Callable[[Commanded], Page], position: int | None
    ) -> Change:
        """Return the change that adds a page, or updates the one of its name.

        Without a position, a new page comes last and an updated one keeps its place.
        """

        def change(light: Commanded) -> Commanded:
            new, others = page(light), self._ranks(light.pages)
            rank = others.pop(new.name, None)
            check_has_room(new.name, others)
            if position or rank is None:
                rank = rank_at(position or MAX_PAGES, others.values())
            return light._replace(
                pages={**light.pages, new.name: replace(new, rank=rank)}
            )

        return change

    @callback
    def pin(self, name: str | None) -> None:
        """Keep a page up, or with None return to the rotation."""
        self._store.pinned.pop(self._light.id, None)
        if name is not None:
            self._store.pinned[self._light.id] = name
        self._store.save()
        self._tell()
        self._changed()

    @property
    def _subentries(self) -> list[ConfigSubentry]:
        return pages_of(self._light.device.entry, self._light.id)

    def _ranks(self, kept: Mapping[str, Page]) -> dict[str, float]:
        return ranks_of(self._light.device.entry, self._light.id, kept)

    def _with_the_others(self, from_form: Iterable[Page]) -> dict[str, Page]:
        """Return all pages in order. One from the form hides another of its name."""
        pages = {**self._light.pages, **{page.name: page for page in from_form}}
        return {p.name: p for p in sorted(pages.values(), key=attrgetter("order"))}

    def _content_of(self, subentry: ConfigSubentry) -> Styled:
        """Return what was read of a subentry, unless that has changed since."""
        written, page = self._read.get(subentry.subentry_id, (None, None))
        is_read = written == (subentry.title, subentry.data)
        return page.content if page and is_read else UNREAD

    async def _async_read(self, subentry: ConfigSubentry) -> Styled:
        """Return the content of a page from the form, or warn that it is left out."""
        place = self._light.inner_place
        try:
            return await async_read_subentry(place, subentry.data, needs_font=False)
        except Exception as error:  # noqa: BLE001 - logged, and costs only this page
            LOGGER.warning(
                "The page %s of %s is left out: %s",
                subentry.title,
                place.entry.title,
                translated(error) if isinstance(error, InputError) else error,
            )
            return UNREAD

    def _listed(self, page: Page, known: ListedPage | None) -> ListedPage:
        """Keep an unchanged source, as it may have fetched a picture or history."""
        place = self._light.inner_place
        if known and known.page.content == page.content:
            source = known.source
        else:
            source = GuardedSource(KINDS.source_of(page.content, place), page.name)
        if known and known.page.condition == page.condition:
            return ListedPage(page, source, known.condition)
        condition = page.condition and PageCondition(
            place, page.condition, self._changed
        )
        return ListedPage(page, source, condition or None)

    def _seconds_left(self) -> dict[str, float]:
        return {
            name: page.lifetime.seconds_left(self._hass)
            for name, page in self._light.pages.items()
            if page.lifetime
        }

    def _plan_expiry(self) -> None:
        if self._expiry:
            self._expiry.cancel()
        if left := self._seconds_left().values():
            wait = min(*left, _LONGEST_WAIT)
            self._expiry = self._hass.loop.call_later(wait, self._drop_expired)

    @callback
    def _drop_expired(self) -> None:
        for name, seconds in self._seconds_left().items():
            if seconds <= 0:
                self._light.apply(removing_page(name))
        self._plan_expiry()

    def _tell(self) -> None:
        self._light.device.listeners.mark(pages_topic(self._light))
