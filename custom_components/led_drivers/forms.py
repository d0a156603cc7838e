"""The fields of each form."""

from collections.abc import Mapping, Sequence
from typing import Any, Final

import probatio

from homeassistant.const import CONF_DEVICE, CONF_NAME
from homeassistant.data_entry_flow import FlowHandler, FlowResult
from homeassistant.helpers import selector

from . import const as c
from .config import DEFAULTS
from .lib.chips.base import Chip
from .lib.errors import InputError, LedDriversError
from .lib.hardware import SIMULATOR, SPI_ENCODINGS
from .lib.render.canvas import Geometry
from .lib.render.layout import COLOR_ORDERS

MAX_PIXELS: Final = 5000
_DEFAULT_POWER_LIMIT: Final = 1000
_FRACTIONAL: Final = {c.CONF_GAMMA, c.CONF_DEFAULT_TRANSITION}


def device_schema(chip: Chip, devices: Sequence[str]) -> probatio.Schema:
    """Return the form that adds or reconfigures a device."""
    choose_device = selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=[*devices, SIMULATOR],
            custom_value=True,
            mode=selector.SelectSelectorMode.DROPDOWN,
            translation_key=CONF_DEVICE,
        )
    )
    fields: dict[Any, Any] = {
        probatio.Required(CONF_NAME): selector.TextSelector(),
        probatio.Required(CONF_DEVICE, description=_suggest(SIMULATOR)): choose_device,
    }
    if chip.key == "c8620":
        for key in c.CONF_CLOCK_LINE, c.CONF_DATA_LINE:
            fields[probatio.Required(key, default=DEFAULTS[key])] = _number(0, 65535)
    if chip.matrix:
        for key, most in zip((c.CONF_COLUMNS, c.CONF_ROWS), chip.matrix, strict=True):
            fields[probatio.Required(key, default=most)] = _number(1, most)
    else:
        fields |= {
            probatio.Required(c.CONF_PIXEL_COUNT, description=_suggest(30)): _number(
                1, MAX_PIXELS
            ),
            probatio.Required(c.CONF_COLOR_ORDER, default=COLOR_ORDERS[0]): _choice(
                c.CONF_COLOR_ORDER, COLOR_ORDERS
            ),
            probatio.Required(c.CONF_POWER_LIMIT, default=_DEFAULT_POWER_LIMIT): (
                _number(0, 1_000_000, unit="mA")
            ),
        }
    return probatio.Schema(fields)


def options_schema(chip: Chip, options: Mapping[str, Any]) -> probatio.Schema:
    """Return the form for the advanced settings, filled with the present ones."""
    switch = selector.BooleanSelector()
    fields: dict[str, Any] = {}
    if chip.matrix:
        wirings = [c.WIRING_MATRIX, c.WIRING_SEVEN_SEGMENT]
        if chip.rgb_panel:
            wirings += [c.WIRING_RGB_SEGS, c.WIRING_RGB_GRIDS]
        fields[c.CONF_WIRING] = _choice(c.CONF_WIRING, wirings)
        fields[c.CONF_SEG_ORDER] = selector.TextSelector()
    else:
        fields |= {
            c.CONF_MATRIX_WIDTH: _number(0, MAX_PIXELS),
            c.CONF_MATRIX_ORDER: _choice(c.CONF_MATRIX_ORDER, ("rows", "columns")),
            c.CONF_SERPENTINE: switch,
        }
    fields |= {
        c.CONF_REVERSE: switch,
        c.CONF_ROTATION: _choice(c.CONF_ROTATION, ("0", "90", "180", "270")),
        c.CONF_MIRROR_HORIZONTAL: switch,
        c.CONF_MIRROR_VERTICAL: switch,
        c.CONF_CLOCK_FORMAT: _choice(c.CONF_CLOCK_FORMAT, ("24_hour", "12_hour")),
    }
    if chip.rgb_panel:
        fields[c.CONF_COLOR_ORDER] = _choice(c.CONF_COLOR_ORDER, COLOR_ORDERS)
    if chip.rgb_panel or not chip.matrix:
        fields |= dict.fromkeys(c.CONF_WHITE_BALANCE, _number(10, 100, unit="%"))
    fields |= {
        c.CONF_DEFAULT_TRANSITION: _number(0, 60, step=0.1, unit="s"),
        c.CONF_GAMMA: _number(1, 3, step=0.1),
        c.CONF_MAX_FPS: _number(1, 1000),
    }
    if not chip.matrix:
        fields[c.CONF_SPI_ENCODING] = _choice(c.CONF_SPI_ENCODING, SPI_ENCODINGS)
    present = {**DEFAULTS, **options}
    return probatio.Schema(
        {
            probatio.Required(key, default=present[key]): field
            for key, field in fields.items()
        }
    )


def segment_schema(whole: Geometry) -> probatio.Schema:
    """Return the form for a segment: a range, or on a matrix a rectangle."""
    starts = {c.CONF_X: 0, c.CONF_Y: 0, c.CONF_WIDTH: 1, c.CONF_HEIGHT: 1}
    if whole.digits or whole.height == 1:
        starts = {c.CONF_START: 0, c.CONF_LENGTH: 1}
    return probatio.Schema(
        {
            probatio.Required(CONF_NAME): selector.TextSelector(),
            **{
                probatio.Required(key, default=least): _number(least, MAX_PIXELS)
                for key, least in starts.items()
            },
        }
    )


def tidied(answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return a form's answers as they are stored: trimmed, and counts as integers."""
    tidy = dict(answers)
    for key, value in answers.items():
        if isinstance(value, str):
            tidy[key] = value.strip()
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
    schema: probatio.Schema,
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


def _suggest(value: object) -> dict[str, object]:
    """Stop the frontend from filling in the first value, such as a stranger's bus."""
    return {"suggested_value": value}


def _number(
    least: float, most: float, *, step: float = 1, unit: str | None = None
) -> selector.NumberSelector:
    config = selector.NumberSelectorConfig(
        min=least, max=most, step=step, mode=selector.NumberSelectorMode.BOX
    )
    if unit:
        config["unit_of_measurement"] = unit
    return selector.NumberSelector(config)


def _choice(key: str, options: Sequence[str]) -> selector.SelectSelector:
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=list(options),
            mode=selector.SelectSelectorMode.DROPDOWN,
            translation_key=key,
        )
    )
