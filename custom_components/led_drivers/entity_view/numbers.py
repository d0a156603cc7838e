"""Writes an entity's number with its unit, and says how much room to keep for it."""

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


def number_readout(
    reading: Reading, number: float, icon: str | None, style: Text
) -> NumberReadout:
    """Return the content that shows a number with the reading's unit."""
    unit, is_fixed = reading.unit, reading.binding.decimals is not None
    if len(unit) > _LONGEST or not can_show(unit, style.font):
        unit = ""
    seconds = number * _SECONDS.get(unit, 0)
    is_duration = reading.device_class == "duration" and not is_fixed
    if is_duration and 1 <= abs(seconds) < _LONGEST_DURATION:
        return NumberReadout(icon, written_duration(seconds), style)

    def written(value: float, digits: str) -> Written:
        if is_fixed:
            return written_as(digits, unit)
        return written_number(value, digits, unit)

    decimals = reading.decimals
    others = tuple(
        written(
            value,
            f"{round(value, _USUAL_DECIMALS):g}"
            if decimals is None
            else f"{value:.{decimals}f}",
        )
        for value in reading.own_range or _WIDEST.get(unit, _WIDEST_OTHERWISE)
    )
    level = min(max(number / 100, 0), 1) if unit == PERCENTAGE else None
    digits = reading.digits(number)
    value = written(number, digits if len(digits) <= _LONGEST else repr(number))
    return NumberReadout(icon, value, style, others, level)
