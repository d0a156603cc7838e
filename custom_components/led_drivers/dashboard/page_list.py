"""Tells the editor of a light's pages, and of the fields that they may have."""

import asyncio
from collections.abc import Iterable
from typing import override

from homeassistant.core import callback

from ..content.effect import EFFECT_SETTINGS
from ..content.field import Field
from ..content.values import COLOR
from ..entry import views_of
from ..kinds import KINDS
from ..pages.fields import CONDITION, MAX_PAGES
from ..pages.page_data import async_page_data
from ..pages.page_list import SIGNAL_PAGES
from ..runtime.control import LightControl
from ..storage.pages import DURATION, Page
from ..storage.palettes import USER_PALETTES
from .frames import kind_of, shape_of
from .subscription import Message, Subscription


class PageListSubscription(Subscription):
    """Sends the whole list at first, and again whenever a page changes."""

    @override
    def _start(self) -> None:
        self._listed: object = None
        self._sending: asyncio.Task[None] | None = None
        self._listen(SIGNAL_PAGES, self._list)
        self._on_close.append(self._stop_sending)

    @override
    @callback
    def update(self) -> None:
        # This is called for each frame, and the pages have a signal of their own.
        if (light := self.light) and self._listed != (light, light.scanned):
            self._list()

    @callback
    def _list(self) -> None:
        self._stop_sending()
        if (light := self.light) is None:
            self._listed = None
            return
        self._listed = light, light.scanned
        pages = views_of(light).pages.kept().values()
        self._sending = self._hass.async_create_background_task(
            self._async_send(light, pages), "list the pages for the editor"
        )

    def _stop_sending(self) -> None:
        if self._sending:
            self._sending.cancel()

    async def _async_send(self, light: LightControl, pages: Iterable[Page]) -> None:
        listed = [
            {
                "data": await async_page_data(light.place, kept),
                "revision": kept.revision,
            }
            for kept in pages
        ]
        self._send({"pages": listed, "offer": _offer(light)})


def _offer(light: LightControl) -> Message:
    """Return what a page on this light can be made of."""
    size = light.scanned

    def described(fields: Iterable[Field]) -> list[Message]:
        return [
            {"name": field.key, "selector": field.selector, "default": field.default}
            for field in fields
            if size.is_color or not field.needs_color
        ]

    return {
        "shape": {"kind": kind_of(size), **shape_of(light, size.width, size.height)},
        "kinds": [
            {
                "key": kind.key,
                "suits": kind.suits(light.geometry),
                "chosen_by": [field.key for field in kind.chosen_by],
                "fields": described((*kind.all_fields, COLOR)),
            }
            for kind in KINDS.kinds
            if kind.chosen_by
        ],
        "settings": described(EFFECT_SETTINGS),
        "turn": described((DURATION, CONDITION)),
        "effects": light.inner_place.effects,
        "palettes": light.device.hass.data[USER_PALETTES].names,
        "most_pages": MAX_PAGES,
    }
