"""What the forms share: selectors, tidying answers, and showing errors."""

from collections.abc import Mapping, Sequence
import math
from typing import Any, Final

import voluptuous as vol

from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import FlowHandler, FlowResult
from homeassistant.helpers import selector
from homeassistant.helpers.translation import async_get_translations

from .. import const as c
from ..errors import literal as literal  # noqa: PLC0414
from ..lib.errors import InputError, LedDriversError
from ..runtime.ambient import CONF_AMBIENT_BRIGHT, CONF_AMBIENT_DARK

MAX_PIXELS: Final = 5000
_FRACTIONAL: Final = {
    c.CONF_GAMMA,
    c.CONF_DEFAULT_TRANSITION,
    CONF_AMBIENT_DARK,
    CONF_AMBIENT_BRIGHT,
}


def tidied(answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return a form's answers as they are stored: trimmed, and counts as integers."""
    tidy = dict(answers)
    for key, value in answers.items():
        if isinstance(value, str):
            tidy[key] = value.strip()
        elif isinstance(value, float) and math.isnan(value):
            # It passes a selector's range, since every comparison with it is false.
            raise InputError("number_missing")
        elif isinstance(value, float) and key not in _FRACTIONAL:
            if not value.is_integer():
                raise InputError("not_whole_number", value=value)
            tidy[key] = int(value)
    if tidy.get(CONF_NAME) == "":
        raise InputError("name_missing")
    if c.CONF_SEG_ORDER in tidy:
        tidy[c.CONF_SEG_ORDER] = "".join(tidy[c.CONF_SEG_ORDER].lower().split())
    return tidy


def show_form[R: FlowResult[Any, Any]](
    flow: FlowHandler[Any, R, Any],
    step: str,
    schema: vol.Schema,
    answers: Mapping[str, Any] | None,
    problem: LedDriversError | None,
    **placeholders: str,
) -> R:
    """Show a form with the answers so far, and what was wrong with them."""
    return flow.async_show_form(
        step_id=step,
        data_schema=flow.add_suggested_values_to_schema(schema, answers),
        errors={"base": problem.key} if problem else None,
        description_placeholders=placeholders
        | (problem.placeholders if problem else {}),
    )


def suggest(value: object) -> dict[str, object]:
    """Stop the frontend from filling in the first value, such as a stranger's bus."""
    return {"suggested_value": value}


def number(
    least: float, most: float, *, step: float = 1, unit: str | None = None
) -> selector.NumberSelector:
    """Return a box for a number."""
    config = selector.NumberSelectorConfig(
        min=least, max=most, step=step, mode=selector.NumberSelectorMode.BOX
    )
    if unit:
        config["unit_of_measurement"] = unit
    return selector.NumberSelector(config)


def choice(key: str, options: Sequence[str]) -> selector.SelectSelector:
    """Return a list of translated options."""
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=list(options),
            mode=selector.SelectSelectorMode.DROPDOWN,
            translation_key=key,
        )
    )


def labelled(labels: Mapping[str, str]) -> selector.SelectSelector:
    """Return a list of options whose labels are given, by their values."""
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=[
                selector.SelectOptionDict(value=key, label=label)
                for key, label in labels.items()
            ],
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
    )


async def async_effect_names(hass: HomeAssistant) -> dict[str, str]:
    """Return the names that a light gives its effects, by their keys."""
    texts = await async_get_translations(
        hass, hass.config.language, "entity", {c.DOMAIN}
    )
    prefix = f"component.{c.DOMAIN}.entity.light.leds.state_attributes.effect.state."
    return {key.removeprefix(prefix): text for key, text in texts.items()}


MATRIX_LIMITS: Final = {
    c.CONF_LED_CURRENT_LIMIT: number(0, 1000, unit="mA"),
    c.CONF_POWER_LIMIT: number(0, 10_000, unit="mA"),
}
