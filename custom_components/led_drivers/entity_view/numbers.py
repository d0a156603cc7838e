"""Writes an entity's number with its unit, and says how much room to keep for it."""

import re
from typing import Final

from homeassistant.const import PERCENTAGE

from ..lib.content import Text
from ..lib.content.readings.notation import (
    Written,
    written_as,
    written_duration,
    written_number,
)
from ..lib.content.readings.number_readout import NumberReadout
from ..lib.content.typeset import can_show
from .reading import Reading

_SECONDS: Final = {"μs": 1e-6, "ms": 1e-3, "s": 1, "min": 60, "h": 3600, "d": 86400}
_LONGEST_DURATION: Final = 1e9
# A longer unit is left out, and a longer number is written with an exponent.
_LONGEST: Final = 40
# The widest values that a sensor with each unit usually has. The layout keeps room
# for them, so that it stays the same from one value to the next.
_TEMPERATURES: Final = (-88.8888, 188)
_WIDEST: Final[dict[str, tuple[float, ...]]] = {
    PERCENTAGE: (88.8888, 100),
    "°C": _TEMPERATURES,
    "°F": _TEMPERATURES,
    "W": (-88.8888, -888.888, -88888.8),
    "kW": (-8.88888, -88.8888),
    "A": (0.08888, -8.88888, -88.8888),
    "dB": (-88, 88.8888),
    "dBm": (-88,),
    "hPa": (888.888, 1088.88),
    "mbar": (888.888, 1088.88),
    "lx": (88.8888, 88888.8),
    "ppm": (88.8888, 8888),
}
_WIDEST_OTHERWISE: Final = (88.8888, 888)
# Room is kept for this many decimals if a sensor declares no precision.
_USUAL_DECIMALS: Final = 2
# These values hardly move, so the fourth digit is the one that people look at: 1.799
# for fuel, 29.92 inHg or 49.98 Hz. So it is with anything in a currency.
_STEADY_CLASSES: Final = {
    "atmospheric_pressure",
    "frequency",
    "monetary",
    "pressure",
    "voltage",
    "weight",
}
_STEADY_UNIT: Final = re.compile(r".*[€$£¥₹¢].*|([A-Z]{3}|kr|zł|Kč|ct?|p)(/.+)?|inHg")


def number_readout(
    reading: Reading, number: float, icon: str | None, style: Text
) -> NumberReadout:
    """Return the content that shows a number with the reading's unit."""
    digits, unit, decimals = reading.digits(number), reading.unit, reading.decimals
    if full := reading.full_value:
        # A light that is on at all is at 1 % or more.
        least = 0 if decimals else int(number > 0)
        number, unit, decimals = (
            max(min(number / full, 1) * 100, least),
            PERCENTAGE,
            decimals or 0,
        )
        digits = f"{number:.{decimals}f}"
    is_fixed, mark = (
        reading.binding.decimals is not None,
        reading.conventions.decimal_mark,
    )
    is_steady = reading.device_class in _STEADY_CLASSES or _STEADY_UNIT.fullmatch(unit)
    has_four = 1 <= abs(number) < 1000 and len(re.findall(r"\d", digits)) > 3
    figures = 4 if is_steady and has_four else 3
    if len(unit) > _LONGEST or not can_show(unit, style.font):
        unit = ""
    seconds = number * _SECONDS.get(unit, 0)
    is_duration = reading.device_class == "duration" and not is_fixed
    if is_duration and 1 <= abs(seconds) < _LONGEST_DURATION:
        return NumberReadout(icon, written_duration(seconds).with_mark(mark), style)

    def written(value: float, digits: str) -> Written:
        if is_fixed:
            return written_as(digits, unit).with_mark(mark)
        return written_number(value, digits, unit, figures=figures).with_mark(mark)

    widest = reading.own_range or _WIDEST.get(unit, _WIDEST_OTHERWISE)
    others = tuple(
        written(
            value,
            f"{round(value, _USUAL_DECIMALS):g}"
            if decimals is None
            else f"{value:.{decimals}f}",
        )
        for value in (widest if figures == 3 else ())
    )
    level = min(max(number / 100, 0), 1) if unit == PERCENTAGE else None
    value = written(number, digits if len(digits) <= _LONGEST else repr(number))
    return NumberReadout(icon, value, style, others, level)
