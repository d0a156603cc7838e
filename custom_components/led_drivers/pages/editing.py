"""Saves, moves and removes a light's pages for the editor, wherever each is kept."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from typing import Any, Final, NamedTuple

import voluptuous as vol

from homeassistant.core import Context, callback

from ..content.field import Values
from ..content.kind import Request
from ..content.plain_data import plain_data
from ..content.styled import Styled
from ..kinds import KINDS
from ..lib.content.screens.parts import PartError
from ..lib.errors import InputError
from ..lib.parse.inputs import excerpt
from ..lib.render.state import LightState
from ..runtime.commanded import Commanded, removing_page
from ..runtime.control import LightControl
from ..storage.pages import DURATION, Page
from .condition import async_read_condition
from .fields import (
    CONDITION,
    LIFETIME,
    MAX_PAGES,
    PAGE,
    POSITION,
    check_has_room,
    content_in,
    lifetime_in,
    rank_at,
    unused_name,
)
from .page_data import async_content_data
from .page_list import Pages
from .subentries import CONF_RANK, async_subentry_data

_OWN_FIELDS: Final = (PAGE, DURATION, LIFETIME, POSITION, CONDITION)
_MOST_TO_RESTORE: Final = 10


class Version(NamedTuple):
    """A page as the editor saw it."""

    name: str
    revision: str


class PageEditing:
    """Changes one light's pages. A change that is refused leaves them as they were."""

    def __init__(self, light: LightControl, pages: Pages) -> None:
        self._light, self._pages = light, pages
        self._hass, self._entry = light.device.hass, light.device.entry
        # Each page that was removed, and whether it was pinned.
        self._removed: dict[Version, tuple[Page, bool]] = {}

    async def async_load(self, data: Values, context: Context | None) -> Styled:
        """Return the content that a page's data describes, or raise.

        What a page already shows is not loaded again. So a snapshot stays as it was
        when only the page's duration changes.
        """
        light, place = self._light, self._light.inner_place
        _check_keys(data)
        given = content_in(data)
        for page in self._pages.kept().values():
            is_same = page.is_read and await async_content_data(place, page) == given
            if is_same and KINDS.suits(page.content, place):
                return page.content
        kind = KINDS.choose(given)
        values: dict[str, Any] = {}
        for key, value in given.items():
            with _naming(key, value):
                values |= KINDS.read(kind, {key: value})
        kind.check(light.geometry)
        fetched = kind.fetch and await kind.fetch(
            self._hass, values, [light.scanned], context
        )
        request = Request(place, values, light.scanned, fetched)
        styled = (await KINDS.async_load(kind, request))(light.state)
        KINDS.checked_source_of(styled, place)
        return styled

    async def async_save(
        self,
        data: Values,
        context: Context | None,
        replaces: Version | None,
        *,
        numbers_name: bool = False,
    ) -> str:
        """Add a page, or put it in the place of another. Return its name.

        With `numbers_name`, a name that is taken gets a number and is not refused.
        """
        given, own = {PAGE.key: "", **data}, {}
        for field in (field for field in _OWN_FIELDS if field.key in given):
            with _naming(field.key, given[field.key]):
                own[field.key] = field.read(given[field.key])
        if condition := CONDITION.of(own) or None:
            await async_read_condition(self._hass, condition)
        with self._light.keeping_place():
            page = Page(
                name=PAGE.of(own),
                content=await self.async_load(data, context),
                given=content_in(data),
                duration=DURATION.of(own),
                condition=plain_data(condition),
                lifetime=lifetime_in(self._hass, own),
            )
            subentry = replaces and self._find(replaces).subentry
            for_form = subentry and await self._async_for_form(page)
            # Nothing is awaited from here on, so no other change can come between.
            old = replaces and self._find(replaces)
            others = self._ranks_without(old.name if old else None)
            if numbers_name and page.name in others:
                page = replace(page, name=unused_name(page.name, others))
            check_has_room(page.name, others)
            position = POSITION.of(own)
            rank = rank_at(position or MAX_PAGES, others.values())
            page = replace(page, rank=old.rank if old and not position else rank)
            is_pinned = old and self._pages.pinned == old.name
            self._put(page, old, for_form or None)
        await self._async_follow(page.name if is_pinned else None)
        return page.name

    async def async_move(self, name: str, position: int) -> None:
        """Put a page at a position, counted from 1."""
        page = self.page(name)
        rank = rank_at(position, self._ranks_without(name).values())
        for_form = page.subentry.data if page.subentry else None
        self._put(replace(page, rank=rank), page, for_form)
        await self._async_follow()

    async def async_remove(self, version: Version) -> None:
        """Take a page away, and remember it for `async_restore`."""
        page = self._find(version)
        self._removed[version] = page, self._pages.pinned == page.name
        if len(self._removed) > _MOST_TO_RESTORE:
            del self._removed[next(iter(self._removed))]
        if page.subentry:
            self._hass.config_entries.async_remove_subentry(
                self._entry, page.subentry.subentry_id
            )
        else:
            self._light.apply(removing_page(page.name))
        await self._async_follow()

    async def async_restore(self, version: Version) -> None:
        """Bring back a page that was removed, in its place and with its pin."""
        if version not in self._removed:
            raise InputError("page_gone", page=version.name)
        check_has_room(version.name, self._pages.kept())
        page, was_pinned = self._removed.pop(version)
        if page.subentry:
            self._hass.config_entries.async_add_subentry(self._entry, page.subentry)
        else:
            self._put(page)
        await self._async_follow(page.name if was_pinned else None)

    def page(self, name: str) -> Page:
        """Return the page of a name, or raise."""
        if (page := self._pages.kept().get(name)) is None:
            raise InputError("page_gone", page=name)
        return page

    async def _async_for_form(self, page: Page) -> dict[str, Any] | None:
        # A page from the form takes no font from the light, so its data has to name it.
        alone = self._light.place._replace(state=LightState)
        given = await async_content_data(alone, page)
        return await async_subentry_data(
            self._hass, self._light.id, replace(page, given=given)
        )

    def _find(self, version: Version) -> Page:
        if (page := self.page(version.name)).revision != version.revision:
            raise InputError("page_changed", page=version.name)
        return page

    def _ranks_without(self, name: str | None) -> dict[str, float]:
        kept = self._pages.kept()
        return {other: kept[other].rank for other in kept if other != name}

    @callback
    def _put(
        self,
        page: Page,
        old: Page | None = None,
        for_form: Mapping[str, Any] | None = None,
    ) -> None:
        """Keep a page. One from the form stays there, if the form can hold it."""
        entries, subentry = self._hass.config_entries, old and old.subentry
        if subentry and for_form:
            data = {**for_form, CONF_RANK: page.rank}
            entries.async_update_subentry(
                self._entry, subentry, title=page.name, data=data
            )
            return

        def change(light: Commanded) -> Commanded:
            light = removing_page(old.name)(light) if old else light
            return light._replace(pages={**light.pages, page.name: page})

        self._light.apply(change)
        if subentry:
            entries.async_remove_subentry(self._entry, subentry.subentry_id)

    async def _async_follow(self, pin: str | None = None) -> None:
        await self._pages.async_follow_entry()
        if pin is not None:
            self._pages.pin(pin)
        await self._light.device.frames.async_draw()


@contextmanager
def _naming(key: str, value: object) -> Iterator[None]:
    """Have an error in the block name its field, so that the editor can mark it."""
    try:
        yield
    except vol.Invalid as error:
        raise InputError(
            "part_value_invalid", field=key, value=excerpt(value)
        ) from error
    except InputError as error:
        if not isinstance(error, PartError):
            error.placeholders.setdefault("field", key)
        raise


def _check_keys(data: Values) -> None:
    known = [*KINDS.fields, *(field.key for field in _OWN_FIELDS)]
    for key in data.keys() - known:
        if like := get_close_matches(excerpt(key), known, n=1, cutoff=0.7):
            raise InputError("page_key_misspelt", key=excerpt(key), like=like[0])
        raise InputError("page_key_unknown", key=excerpt(key))
