"""The fields of the options form, by section."""

from collections.abc import Mapping
from typing import Final, override

from homeassistant.components.light import DEFAULT_MAX_KELVIN, DEFAULT_MIN_KELVIN
from homeassistant.helpers import selector

from .. import const as c
from ..content.decimal_mark import CONF_DECIMAL_MARK, DECIMAL_MARKS
from ..lib.base.geometry import Geometry
from ..lib.chips.base import Chip
from ..lib.hardware import SPI_ENCODINGS
from ..lib.render.layout import COLOR_ORDERS
from ..lib.render.state import effect_keys
from ..runtime.ambient import (
    CONF_AMBIENT_BRIGHT,
    CONF_AMBIENT_DARK,
    CONF_AMBIENT_MINIMUM,
    CONF_AMBIENT_SENSOR,
    ILLUMINANCE,
    SUN,
)
from ..runtime.config import CONF_WHITE_TEMPERATURE
from ..runtime.digit_layout import CONF_COLON_LEDS, CONF_DIGIT_COUNT, DIGIT_WIRINGS
from ..runtime.layout import (
    CONF_FIRST_PIXEL,
    CONF_LED_MAP,
    CONF_PANEL_SERPENTINE,
    CONF_PANELS_ACROSS,
    CONF_PANELS_DOWN,
)
from .conditions import Condition, either, when
from .fields import MATRIX_LIMITS, MAX_PIXELS, choice, labelled, number
from .sections import Field, Fields

SECTION_AMBIENT: Final = "ambient"
SECTION_LAYOUT: Final = "layout"

_SWITCH: Final = selector.BooleanSelector()
_TEXT: Final = selector.TextSelector()
_MOST_LUX: Final = 100_000


class _EntityOrNone(selector.EntitySelector):
    """A script can empty this one, as it can a text."""

    @override
    def __call__(self, data: object) -> str | list[str]:
        return super().__call__(data) if data else ""


def option_sections(
    chip: Chip | None,
    whole: Geometry,
    effect_names: Mapping[str, str],
    *,
    is_spi: bool,
    has_white: bool = True,
) -> dict[str, Fields]:
    """Return the options of a device, or without a chip those of a canvas."""
    clock = choice(c.CONF_CLOCK_FORMAT, ("24_hour", "12_hour"))
    mark = choice(CONF_DECIMAL_MARK, DECIMAL_MARKS)
    advanced = {c.CONF_MAX_FPS: Field(number(1, 1000))}
    sections: dict[str, Fields] = {}
    if chip:
        sections[SECTION_LAYOUT] = (
            _matrix(chip, *chip.matrix) if chip.matrix else _chain()
        )
    sections["turning_on"] = _turning_on(whole, effect_names)
    sections[SECTION_AMBIENT] = _ambient()
    if chip:
        sections["light_output"] = _light_output(chip, whole, has_white=has_white)
        if chip.matrix:
            sections["limits"] = {
                key: Field(field) for key, field in MATRIX_LIMITS.items()
            }
        else:
            encoding = choice(c.CONF_SPI_ENCODING, SPI_ENCODINGS)
            advanced[c.CONF_SPI_ENCODING] = Field(encoding, applies=is_spi)
    sections["clock"] = {
        c.CONF_CLOCK_FORMAT: Field(clock, applies=whole.is_display),
        CONF_DECIMAL_MARK: Field(mark, applies=whole.is_display),
    }
    sections["advanced"] = advanced
    return sections


def _matrix(chip: Chip, segs: int, grids: int) -> Fields:
    rgb = [c.WIRING_RGB_SEGS, c.WIRING_RGB_GRIDS] if chip.rgb_panel else []
    digits = [wiring for wiring, strokes in DIGIT_WIRINGS.items() if strokes <= segs]
    wirings = [c.WIRING_MATRIX, *digits, *rgb]
    is_digits = when(c.CONF_WIRING, "in", digits)
    fields = {
        c.CONF_WIRING: Field(choice(c.CONF_WIRING, wirings)),
        c.CONF_SEG_ORDER: Field(_TEXT, (is_digits,)),
        CONF_DIGIT_COUNT: Field(number(0, grids), (is_digits,), may_be_empty=True),
        CONF_COLON_LEDS: Field(_TEXT, (is_digits,), may_be_empty=True),
        c.CONF_REVERSE: Field(_SWITCH, (is_digits,)),
    }
    if rgb:
        fields[c.CONF_COLOR_ORDER] = Field(
            choice(c.CONF_COLOR_ORDER, COLOR_ORDERS), (when(c.CONF_WIRING, "in", rgb),)
        )
    return fields | _orientation(when(c.CONF_WIRING, "in", [c.WIRING_MATRIX, *rgb]))


def _chain() -> Fields:
    has_no_map = when(CONF_LED_MAP, "not_exists")
    has_panel_rows = when(CONF_PANELS_DOWN, "not_eq", 1)
    has_panel_columns = when(CONF_PANELS_ACROSS, "not_eq", 1)
    is_matrix = either(
        when(c.CONF_MATRIX_WIDTH, "not_eq", 0), has_panel_columns, has_panel_rows
    )
    is_strip = (
        has_no_map,
        when(c.CONF_MATRIX_WIDTH, "eq", 0),
        when(CONF_PANELS_ACROSS, "eq", 1),
        when(CONF_PANELS_DOWN, "eq", 1),
    )
    order = choice(c.CONF_MATRIX_ORDER, ("rows", "columns"))
    return {
        c.CONF_MATRIX_WIDTH: Field(number(0, MAX_PIXELS)),
        CONF_PANELS_ACROSS: Field(number(1, MAX_PIXELS), (has_no_map,)),
        CONF_PANELS_DOWN: Field(number(1, MAX_PIXELS), (has_no_map,)),
        CONF_PANEL_SERPENTINE: Field(
            _SWITCH, (has_no_map, has_panel_columns, has_panel_rows)
        ),
        c.CONF_MATRIX_ORDER: Field(order, (has_no_map, is_matrix)),
        c.CONF_SERPENTINE: Field(_SWITCH, (has_no_map, is_matrix)),
        CONF_LED_MAP: Field(_TEXT, may_be_empty=True),
        c.CONF_REVERSE: Field(_SWITCH),
        CONF_FIRST_PIXEL: Field(number(0, MAX_PIXELS - 1), is_strip, may_be_empty=True),
        **_orientation(either(is_matrix, when(CONF_LED_MAP, "exists"))),
    }


def _orientation(is_picture: Condition) -> dict[str, Field]:
    rotation = choice(c.CONF_ROTATION, ("0", "90", "180", "270"))
    return {
        c.CONF_ROTATION: Field(rotation, (is_picture,)),
        c.CONF_MIRROR_HORIZONTAL: Field(_SWITCH, (is_picture,)),
        c.CONF_MIRROR_VERTICAL: Field(_SWITCH, (is_picture,)),
    }


def _turning_on(whole: Geometry, effect_names: Mapping[str, str]) -> Fields:
    effects = labelled({key: effect_names[key] for key in effect_keys(whole)})
    fields = {
        c.CONF_DEFAULT_TRANSITION: Field(number(0, 60, step=0.1, unit="s")),
        c.CONF_DEFAULT_BRIGHTNESS: Field(number(1, 255), may_be_empty=True),
        c.CONF_DEFAULT_EFFECT: Field(effects, may_be_empty=True),
    }
    if whole.is_color:
        # A colour picker cannot be emptied again.
        fields[c.CONF_DEFAULT_COLOR] = Field(_TEXT, may_be_empty=True)
    return fields


def _ambient() -> Fields:
    sensor = _EntityOrNone(
        {
            "filter": [
                {"domain": "sensor", "device_class": ILLUMINANCE},
                {"domain": "sun"},
            ]
        }
    )
    is_chosen = when(CONF_AMBIENT_SENSOR, "exists")
    lux = Field(
        number(0, _MOST_LUX, step=0.1, unit="lx"),
        (is_chosen, when(CONF_AMBIENT_SENSOR, "not_eq", SUN)),
    )
    return {
        CONF_AMBIENT_SENSOR: Field(sensor, may_be_empty=True),
        CONF_AMBIENT_DARK: lux,
        CONF_AMBIENT_BRIGHT: lux,
        CONF_AMBIENT_MINIMUM: Field(number(1, 100, unit="%"), (is_chosen,)),
    }


def _light_output(chip: Chip, whole: Geometry, *, has_white: bool) -> Fields:
    fields = {
        c.CONF_GAMMA: Field(number(1, 3, step=0.1)),
        c.CONF_DITHERING: Field(_SWITCH, applies=not whole.digits),
    }
    if chip.rgb_panel or not chip.matrix:
        share = Field(number(10, 100, unit="%"), applies=whole.is_color)
        fields |= dict.fromkeys(c.CONF_WHITE_BALANCE, share)
    if not chip.matrix:
        kelvin = number(DEFAULT_MIN_KELVIN, DEFAULT_MAX_KELVIN, unit="K")
        fields[CONF_WHITE_TEMPERATURE] = Field(
            kelvin, applies=has_white, may_be_empty=True
        )
    return fields
