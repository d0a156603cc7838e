"""The actions that set and remove pages."""

from typing import Any, Final

import voluptuous as vol

from ..content.field import Field, number, string
from ..content.permissions import async_check_may_read_all
from ..entry import views_of
from ..kinds import KINDS
from ..kinds.sections import OPEN_FIELDS, SECTIONS
from ..pages.condition import async_read_condition
from ..pages.fields import MAX_PAGES, read_page_name
from ..runtime.commanded import Commanded, removing_page
from ..runtime.control import LightControl
from ..storage.pages import DURATION, Lifetime, Page
from .action import Action, Call, Prepared

_PAGE: Final = string("page", "Outside", read_page_name, required=True)
_LIFETIME: Final = number("lifetime", 600, (1, 365 * 86400), "s")
_POSITION: Final = number("position", 1, (1, MAX_PAGES), whole=True)
# It is kept as it was written, since a checked condition cannot be saved.
_CONDITION: Final = Field(
    "condition",
    [{"condition": "state", "entity_id": "sun.sun", "state": "above_horizon"}],
    {"condition": None},
    vol.Schema(vol.Any(list, dict, str)),
)


async def _async_prepare_set(light: LightControl, call: Call) -> Prepared:
    values, request = call.values, call.request(light, inside=True)
    hass, pages, name = request.hass, views_of(light).pages, _PAGE.of(values)
    pages.check_is_free(name)
    condition: Any = _CONDITION.of(values) or None
    if condition:
        await async_check_may_read_all(hass, call.context)
        await async_read_condition(hass, condition)
    loaded = await KINDS.async_load(call.kind, request)
    KINDS.source_of(loaded(light.state), request.place).check()
    seconds = _LIFETIME.of(values)
    lifetime = Lifetime(hass.loop.time() + seconds) if seconds else None

    def page(before: Commanded) -> Page:
        return Page(
            name=name,
            content=loaded(before.state),
            duration=DURATION.of(values),
            condition=condition,
            lifetime=lifetime,
        )

    return Prepared(pages.setting(page, _POSITION.of(values)))


async def _async_prepare_remove(light: LightControl, call: Call) -> Prepared:
    views_of(light).pages.check_is_free(name := _PAGE.of(call.values))
    return Prepared(removing_page(name))


SET_PAGE: Final = Action(
    (_PAGE, *OPEN_FIELDS, DURATION, _LIFETIME),
    {"turn": (_POSITION, _CONDITION), **SECTIONS},
    _async_prepare_set,
    KINDS.choose,
)
REMOVE_PAGE: Final = Action((_PAGE,), {}, _async_prepare_remove)
