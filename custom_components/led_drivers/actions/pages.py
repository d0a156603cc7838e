"""The actions that set, remove and list pages."""

from typing import Any, Final

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse

from ..content.permissions import async_check_may_read_all
from ..entry import views_of
from ..errors import translating_errors
from ..kinds import KINDS
from ..kinds.sections import OPEN_FIELDS, SECTIONS
from ..pages.condition import async_read_condition
from ..pages.fields import CONDITION, LIFETIME, PAGE, POSITION, content_in, lifetime_in
from ..pages.page_data import async_content_data, async_page_data
from ..runtime.commanded import Commanded, removing_page
from ..runtime.control import LightControl
from ..storage.pages import DURATION, Page
from .action import Action, Call, PlainAction, Prepared
from .targets import async_find_recipients


async def _async_prepare_set(light: LightControl, call: Call) -> Prepared:
    values, request = call.values, call.request(light, inside=True)
    hass, pages, name = request.hass, views_of(light).pages, PAGE.of(values)
    if await _async_repeats_the_form(light, call):
        if position := POSITION.of(values):
            # This changes the config entry, which is for administrators.
            await async_check_may_read_all(hass, call.context)
            await views_of(light).editing.async_move(name, position)
        return Prepared(lambda unchanged: unchanged)
    pages.check_is_free(name)
    condition: Any = CONDITION.of(values) or None
    if condition:
        await async_check_may_read_all(hass, call.context)
        await async_read_condition(hass, condition)
    loaded = await KINDS.async_load(call.kind, request)
    KINDS.checked_source_of(loaded(light.state), request.place)
    given, lifetime = content_in(call.given), lifetime_in(hass, values)

    def page(before: Commanded) -> Page:
        return Page(
            name=name,
            content=loaded(before.state),
            given=given,
            duration=DURATION.of(values),
            condition=condition,
            lifetime=lifetime,
        )

    return Prepared(pages.setting(page, POSITION.of(values)))


async def _async_repeats_the_form(light: LightControl, call: Call) -> bool:
    """Tell whether a call gives a page from the form just as `get_pages` does."""
    values, pages = call.values, views_of(light).pages
    if not pages.is_from_form(name := PAGE.of(values)) or LIFETIME.key in values:
        return False
    kept = pages.kept()[name]
    return (
        kept.duration == DURATION.of(values)
        and (kept.condition or None) == (CONDITION.of(values) or None)
        and await async_content_data(light.place, kept) == content_in(call.given)
    )


async def _async_prepare_remove(light: LightControl, call: Call) -> Prepared:
    views_of(light).pages.check_is_free(name := PAGE.of(call.values))
    return Prepared(removing_page(name))


async def _async_get(call: ServiceCall) -> ServiceResponse:
    response: dict[str, Any] = {}
    with translating_errors():
        for entity_id, light, _ in await async_find_recipients(call.hass, call):
            pages = views_of(light).pages.kept().values()
            listed = [await async_page_data(light.place, kept) for kept in pages]
            response[entity_id] = {"pages": listed}
    return response


SET_PAGE: Final = Action(
    (PAGE, *OPEN_FIELDS, DURATION, LIFETIME),
    {"turn": (POSITION, CONDITION), **SECTIONS},
    _async_prepare_set,
    KINDS.choose,
)
REMOVE_PAGE: Final = Action((PAGE,), {}, _async_prepare_remove)
GET_PAGES: Final = PlainAction(_async_get, response=SupportsResponse.ONLY)
