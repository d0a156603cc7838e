"""What an action is made of, and how it is performed on several lights."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import chain
from types import MappingProxyType
from typing import Any, Final, NamedTuple

import voluptuous as vol

from homeassistant.core import Context, ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..content.field import Field, Values
from ..content.kind import Kind, Request
from ..content.source import ViewSource
from ..content.suitability import UNSUITABLE
from ..entry import views_of
from ..errors import translating_errors
from ..kinds import KINDS
from ..lib.errors import InputError
from ..runtime.commanded import Change
from ..runtime.control import LightControl

# Content whose picture or history takes longer to fetch is shown, and gets it later.
LONGEST_WAIT: Final = 1.0


class Recipient(NamedTuple):
    """A light that a call reaches."""

    entity_id: str
    light: LightControl
    # False if it is reached through an area, label, floor, device or group.
    is_named: bool


class Call(NamedTuple):
    """What a call gives to each of its lights."""

    values: Values
    context: Context | None
    # The kind of its content, if it has any, and what that kind has fetched.
    kind: Any = None
    fetched: object = None
    # The values before the content among them was read.
    given: Values = MappingProxyType({})

    def request(self, light: LightControl, *, inside: bool) -> Request:
        """Return the request for a light's own content, or for content inside it."""
        place = light.inner_place if inside else light.place
        return Request(place, self.values, light.scanned, self.fetched)


class Prepared(NamedTuple):
    """What an action is going to do to one light."""

    change: Change
    # The source of its content, if that has already fetched what it needs.
    source: ViewSource | None = None


class Action(NamedTuple):
    """The fields that it takes, and what it does."""

    fields: Sequence[Field]
    # More fields, by the name of the closed section that holds them.
    sections: Mapping[str, Sequence[Field]]
    # Loads what one light needs, and changes nothing yet.
    prepare: Callable[[LightControl, Call], Awaitable[Prepared]]
    # Returns the kind of content that a call gives, for an action that takes content.
    choose: Callable[[Values], Kind[Any]] | None = None
    # Returns what later commands see of a call while it loads.
    stand_in: Callable[[Values], Change] | None = None

    @property
    def schema(self) -> VolDictType:
        """The validators of all its fields. Content is read once its kind is known."""
        return schema_of(
            replace(field, read=cv.match_all)
            if self.choose and field.key in KINDS.fields
            else field
            for field in chain(self.fields, *self.sections.values())
        )


class PlainAction(NamedTuple):
    """An action that has a handler of its own, and may respond."""

    handle: Callable[[ServiceCall], Coroutine[Any, Any, ServiceResponse]]
    fields: Sequence[Field] = ()
    # More fields, by the name of the closed section that holds them.
    sections: Mapping[str, Sequence[Field]] = {}
    response: SupportsResponse = SupportsResponse.NONE

    @property
    def schema(self) -> VolDictType:
        """The validators of all its fields."""
        return schema_of(chain(self.fields, *self.sections.values()))


def schema_of(fields: Iterable[Field]) -> VolDictType:
    """Return validators whose refusals are translated, as the stock ones are not."""
    return {
        (vol.Required if field.required else vol.Optional)(
            field.key
        ): translating_errors()(field.read)
        for field in fields
    }


async def async_perform(
    action: Action,
    recipients: Sequence[Recipient],
    given: Values,
    context: Context | None,
) -> None:
    """Change every light that can show the content, or on an error none."""
    with translating_errors():
        call = Call(given, context)
        if action.choose:
            kind = action.choose(given)
            call = Call(KINDS.read(kind, given), context, kind, given=given)
            checks = (
                (each, partial(kind.check, each.light.geometry)) for each in recipients
            )
            recipients = [recipient for recipient, _ in _unless_skipped(checks)]
        lights = [recipient.light for recipient in recipients]
        stand_in = action.stand_in and action.stand_in(call.values)
        with ExitStack() as places:
            for light in lights:
                places.enter_context(light.keeping_place(stand_in))
            if lights and call.kind and call.kind.fetch:
                hass, sizes = lights[0].device.hass, [each.scanned for each in lights]
                fetched = await call.kind.fetch(hass, call.values, sizes, context)
                call = call._replace(fetched=fetched)
            loads = [_async_prepare(action, light, call) for light in lights]
            _change_all(zip(recipients, await _async_all(loads), strict=True))
        devices = {light.device for light in lights}
        await _async_all([device.frames.async_draw() for device in devices])


async def _async_all[T](work: Sequence[Coroutine[Any, Any, T]]) -> list[T]:
    """Do some things at once. A single one gets no task, which would delay it."""
    if len(work) == 1:
        return [await work[0]]
    return await asyncio.gather(
        *(asyncio.create_task(each, eager_start=True) for each in work)
    )


async def _async_prepare(
    action: Action, light: LightControl, call: Call
) -> Prepared | InputError:
    try:
        return await action.prepare(light, call)
    except InputError as error:
        return error


def _change_all(outcomes: Iterable[tuple[Recipient, Prepared | InputError]]) -> None:
    """Try the change of each light, and only then make any."""

    def tried(
        light: LightControl, outcome: Prepared | InputError
    ) -> Callable[[], None]:
        if isinstance(outcome, InputError):
            raise outcome
        views, make_change = views_of(light), light.prepare(outcome.change)
        return views.offering(outcome.source)(make_change)

    attempts = (
        (each, partial(tried, each.light, outcome)) for each, outcome in outcomes
    )
    for _, make_change in _unless_skipped(attempts):
        make_change()


def _unless_skipped[T](
    attempts: Iterable[tuple[Recipient, Callable[[], T]]],
) -> list[tuple[Recipient, T]]:
    """Return the result of each light's attempt, less the lights that are unsuitable.

    It is an error if such a light was named, or if no light is left.
    """
    results, skipped = [], []
    for recipient, attempt in attempts:
        try:
            results.append((recipient, attempt()))
        except InputError as error:
            error.placeholders["light"] = recipient.entity_id
            if recipient.is_named or error.key not in UNSUITABLE:
                raise
            skipped.append(error)
    if skipped and not results:
        raise skipped[0]
    return results
