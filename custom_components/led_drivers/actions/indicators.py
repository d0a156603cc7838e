"""The actions that set, remove and list a device's indicators."""

import asyncio
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Final

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse

from ..const import MAIN
from ..content.field import choice, string
from ..content.permissions import async_check_may_read
from ..content.rules import RULES
from ..content.values import COLOR, read_name
from ..entry import indicators_of
from ..errors import translating_errors
from ..kinds.drawings import MAXIMUM, MINIMUM
from ..kinds.entity import ATTRIBUTE, SOURCE, async_registry_id
from ..lib.content import Progress
from ..lib.errors import InputError
from ..lib.render.leds import read_leds
from ..storage.indicators import STYLE_GAUGE, STYLE_ON_OFF, STYLES, Indicator
from .action import PlainAction, Recipient
from .show import BRIGHTNESS
from .targets import async_find_recipients

_NAME: Final = string("indicator", "Back door", read_name, required=True)
_LEDS: Final = string("leds", "3-9", read_leds, required=True)
_SOURCE: Final = replace(SOURCE, example="lock.back_door", required=False)
_RULES: Final = replace(RULES, example="[{state: locked, color: green}, {color: red}]")
_STYLE: Final = choice("style", STYLES, "indicator_style", default=STYLE_ON_OFF)
_BRIGHTNESS: Final = replace(BRIGHTNESS, default=255)


async def _async_set(call: ServiceCall) -> None:
    with translating_errors():
        recipients = await _async_main_lights(call)
        indicator = await _async_read(call)
        boards = [indicators_of(recipient.light) for recipient in recipients]
        for recipient, board in zip(recipients, boards, strict=True):
            try:
                board.check(indicator)
            except InputError as error:
                error.placeholders.setdefault("light", recipient.entity_id)
                raise
        for board in boards:
            board.set(indicator)
        await _async_draw(recipients)


async def _async_remove(call: ServiceCall) -> None:
    with translating_errors():
        recipients = await _async_main_lights(call)
        for recipient in recipients:
            indicators_of(recipient.light).remove(_NAME.of(call.data))
        await _async_draw(recipients)


async def _async_get(call: ServiceCall) -> ServiceResponse:
    response: dict[str, Any] = {}
    with translating_errors():
        for recipient in await _async_main_lights(call):
            indicators = indicators_of(recipient.light).saved.by_name.values()
            listed = [indicator.as_action_data() for indicator in indicators]
            response[recipient.entity_id] = {"indicators": listed}
    return response


async def _async_main_lights(call: ServiceCall) -> list[Recipient]:
    """Return the lights that stand for devices. An area's segments are passed over."""
    recipients = await async_find_recipients(call.hass, call)
    for recipient in recipients:
        if recipient.is_named and recipient.light.id != MAIN:
            raise InputError("indicator_on_segment", light=recipient.entity_id)
    return [recipient for recipient in recipients if recipient.light.id == MAIN]


async def _async_read(call: ServiceCall) -> Indicator:
    values = call.data
    indicator = Indicator(
        name=_NAME.of(values),
        leds=_LEDS.of(values),
        source=_SOURCE.of(values),
        attribute=ATTRIBUTE.of(values) or None,
        style=_STYLE.of(values),
        rules=_RULES.of(values) or (),
        color=COLOR.of(values),
        brightness=_BRIGHTNESS.of(values),
        minimum=MINIMUM.of(values),
        maximum=MAXIMUM.of(values),
    )
    if indicator.minimum is not None and indicator.maximum is not None:
        Progress.of(0, indicator.minimum, indicator.maximum)
    if source := indicator.source:
        await async_check_may_read(call.hass, source, call.context)
        return replace(indicator, registry_id=async_registry_id(call.hass, source))
    has_test = not all(rule.holds(None, None) for rule in indicator.rules)
    if has_test or indicator.attribute or indicator.style == STYLE_GAUGE:
        raise InputError("indicator_needs_source")
    return indicator


async def _async_draw(recipients: Sequence[Recipient]) -> None:
    await asyncio.gather(*(each.light.device.async_draw_all() for each in recipients))


INDICATOR_ACTIONS: Final = {
    "set_indicator": PlainAction(
        _async_set,
        (_NAME, _LEDS, _SOURCE, _RULES, _STYLE),
        {"appearance": (COLOR, _BRIGHTNESS, ATTRIBUTE, MINIMUM, MAXIMUM)},
    ),
    "remove_indicator": PlainAction(_async_remove, (_NAME,)),
    "get_indicators": PlainAction(_async_get, response=SupportsResponse.ONLY),
}
