"""What the forms share: selectors, tidying answers, and showing errors."""

from collections.abc import Mapping, Sequence
import math
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import FlowHandler, FlowResult
from homeassistant.helpers import selector
from homeassistant.helpers.translation import async_get_translations

from .. import const as c
from ..errors import literal as literal  # noqa: PLC0414
from ..lib.errors import InputError, LedDriversError
from .refusal import FieldError, place_of, with_only_open

MAX_PIXELS: Final = 5000


class NumberField(selector.NumberSelector):
    """Takes any number, and leaves its range to `check_numbers`.

    Home Assistant's own refusal is not translated, and leaves earlier errors in view.
    """

    @override
    def __call__(self, data: Any) -> float:
        value: float = vol.Coerce(float)(data)
        return value


def check_numbers(answers: Mapping[str, Any], schema: vol.Schema) -> None:
    """Raise for a number that is outside its field's range."""
    for key, config in _numbers_in(answers, schema).items():
        value = answers[key]
        if not math.isfinite(value):
            raise FieldError("number_missing", at=key)
        least, most = config.get("min", -math.inf), config.get("max", math.inf)
        if not least <= value <= most:
            raise FieldError(
                "number_out_of_range",
                at=key,
                value=f"{value:.10g}",
                least=f"{least:.10g}",
                most=f"{most:.10g}",
            )


def tidied(answers: Mapping[str, Any], schema: vol.Schema) -> dict[str, Any]:
    """Check a form's answers, and return them trimmed and with counts as integers."""
    check_numbers(answers, schema)
    tidy = {
        key: value.strip() if isinstance(value, str) else value
        for key, value in answers.items()
    }
    for key, config in _numbers_in(answers, schema).items():
        if config["step"] == 1:
            tidy[key] = whole_number(answers, key)
    if tidy.get(CONF_NAME) == "":
        raise InputError("name_missing")
    if c.CONF_SEG_ORDER in tidy:
        tidy[c.CONF_SEG_ORDER] = "".join(tidy[c.CONF_SEG_ORDER].lower().split())
    return tidy


def whole_number(answers: Mapping[str, Any], key: str) -> int:
    """Return an answer as an integer, or raise if it has decimals."""
    if answers[key] % 1:
        raise FieldError("not_whole_number", at=key, value=answers[key])
    return int(answers[key])


def _numbers_in(
    answers: Mapping[str, Any], schema: vol.Schema
) -> dict[str, Mapping[str, Any]]:
    """Return the configuration of each number field that has an answer."""
    return {
        str(marker): field.config
        for marker, field in schema.schema.items()
        if getattr(field, "selector_type", None) == NumberField.selector_type
        and answers.get(marker) is not None
    }


def show_form[R: FlowResult[Any, Any]](
    flow: FlowHandler[Any, R, Any],
    step: str,
    schema: vol.Schema,
    answers: Mapping[str, Any] | None,
    problem: LedDriversError | None,
    **placeholders: str,
) -> R:
    """Show a form with the answers so far, and what was wrong with them."""
    errors = None
    if problem:
        place = place_of(problem, schema, answers or {})
        errors = {place: problem.key}
        placeholders |= problem.placeholders
        if place != "base":
            schema = with_only_open(schema, place)
            # The dialog may jump back to its top, from where the place may not be seen.
            if place != next(iter(schema.schema)):
                errors["base"] = "marked_below"
    return flow.async_show_form(
        step_id=step,
        data_schema=flow.add_suggested_values_to_schema(schema, answers),
        errors=errors,
        description_placeholders=placeholders,
    )


def suggest(value: object) -> dict[str, object]:
    """Stop the frontend from filling in the first value, such as a stranger's bus."""
    return {"suggested_value": value}


def number(
    least: float, most: float, *, step: float = 1, unit: str | None = None
) -> NumberField:
    """Return a box for a number, which must be whole if the step is 1."""
    config = selector.NumberSelectorConfig(
        min=least, max=most, step=step, mode=selector.NumberSelectorMode.BOX
    )
    if unit:
        config["unit_of_measurement"] = unit
    return NumberField(config)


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
