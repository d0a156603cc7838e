"""The range and the colours of a gauge, by device class."""

from typing import Final, NamedTuple

import numpy as np

from homeassistant.components.sensor.const import UNIT_CONVERTERS
from homeassistant.const import PERCENTAGE

from ..lib.base.geometry import Geometry, Rgb
from ..lib.base.view import EffectSettings, View
from ..lib.content import Progress
from .reading import Reading

_RED, _AMBER, _GREEN = (255, 0, 0), (255, 170, 0), (0, 255, 0)
_BLUE, _CYAN = (0, 70, 255), (0, 220, 255)
_LESS_IS_BETTER: Final = (_GREEN, _AMBER, _RED)
_MORE_IS_BETTER: Final = (_RED, _AMBER, _GREEN, _GREEN, _GREEN)
_DRY_TO_WET: Final = (_RED, _AMBER, _GREEN, _CYAN, _BLUE)


class _Scale(NamedTuple):
    low: float
    high: float
    unit: str | None = None
    # The bar's colours, evenly spaced from the low end to the high one.
    colors: tuple[Rgb, ...] = ()
    # Whether a negative value is a flow the other way, such as power sold to the grid.
    flows_back: bool = False


_AIR_PRESSURE: Final = _Scale(960, 1060, "hPa", (_BLUE, _CYAN, _AMBER))
# Many barometers have the plain class `pressure`, so only their value tells them.
_POSSIBLE_AIR_PRESSURE: Final = _Scale(800, 1100, "hPa")
# The units of boilers and tyres, in which nobody gives the weather.
_PIPE_UNITS: Final = {"bar", "psi"}
# The state of these is a number of things.
_COUNTING_DOMAINS: Final = {"counter", "todo", "zone"}
_PERCENT: Final = _Scale(0, 100)
_SCALES: Final = {
    "aqi": _Scale(0, 200, None, _LESS_IS_BETTER),
    "atmospheric_pressure": _AIR_PRESSURE,
    "battery": _Scale(0, 100, None, _MORE_IS_BETTER),
    "carbon_dioxide": _Scale(400, 2000, None, _LESS_IS_BETTER),
    "carbon_monoxide": _Scale(0, 50, "ppm", _LESS_IS_BETTER),
    "current": _Scale(0, 16, "A", _LESS_IS_BETTER, flows_back=True),
    "humidity": _Scale(0, 100, None, _DRY_TO_WET),
    "illuminance": _Scale(0, 1000, None, (_AMBER, (255, 255, 200))),
    "moisture": _Scale(0, 100, None, _DRY_TO_WET),
    "ph": _Scale(0, 14, None, _DRY_TO_WET),
    "pm1": _Scale(0, 75, None, _LESS_IS_BETTER),
    "pm10": _Scale(0, 150, None, _LESS_IS_BETTER),
    "pm25": _Scale(0, 75, None, _LESS_IS_BETTER),
    "power": _Scale(0, 5000, "W", _LESS_IS_BETTER, flows_back=True),
    "precipitation": _Scale(0, 25, "mm", (_CYAN, _BLUE)),
    "precipitation_intensity": _Scale(0, 10, "mm/h", (_CYAN, _BLUE)),
    "pressure": _Scale(0, 4, "bar"),
    "signal_strength": _Scale(-100, -30, None, _MORE_IS_BETTER),
    "sound_pressure": _Scale(30, 100, None, _LESS_IS_BETTER),
    "temperature": _Scale(-10, 40, "°C", (_BLUE, _BLUE, _CYAN, _GREEN, _AMBER, _RED)),
    "voltage": _Scale(0, 250, "V"),
    "wind_speed": _Scale(0, 100, "km/h", _LESS_IS_BETTER),
}
_ATTRIBUTE_SCALES: Final = {"brightness": _Scale(0, 255), "volume_level": _Scale(0, 1)}


def gauge_view(reading: Reading, number: float, geometry: Geometry) -> View:
    """Return a bar, in the colour that its device class has at this value."""
    scale, binding = _scale_of(reading, number), reading.binding
    length = max(geometry.width, geometry.height)
    is_count = _is_count(reading, number) and not geometry.digits
    if is_count and reading.domain in _COUNTING_DOMAINS:
        scale = _Scale(0, length)
    low, high = reading.own_range or scale[:2]
    span = high - low
    low = low if binding.minimum is None else binding.minimum
    high = high if binding.maximum is None else binding.maximum
    # If only `min` was given and it lies above the usual maximum, or the reverse,
    # the range keeps its usual size and moves there.
    if low >= high:
        low, high = (
            (low, low + span) if binding.maximum is None else (high - span, high)
        )
    share = Progress.of(number, low, high).fraction if low < high else 0.0
    if is_count:
        # Only nothing is empty, and only all is full.
        lit = min(max(round(share * length), share > 0), max(length - (share < 1), 1))
        share = lit / length
    if scale.flows_back and number < low == 0 and binding.minimum is None:
        bar = Progress(-Progress.of(-number, 0, high).fraction)
        return View(bar, EffectSettings(rgb=None if binding.has_color else _CYAN))
    if binding.has_color or not scale.colors:
        return View(Progress(share))
    stops = np.linspace(0, 1, len(scale.colors))
    parts = [np.interp(share, stops, part) for part in zip(*scale.colors, strict=True)]
    red, green, blue = (round(255 * part / max(parts)) for part in parts)
    return View(Progress(share), EffectSettings(rgb=(red, green, blue)))


def _is_count(reading: Reading, number: float) -> bool:
    """Tell whether a number counts things, so that part of an LED makes no sense."""
    is_measured = (
        reading.device_class or reading.full_value or reading.unit == PERCENTAGE
    )
    return not is_measured and number.is_integer() and "." not in reading.digits(number)


def _scale_of(reading: Reading, number: float) -> _Scale:
    usual = _ATTRIBUTE_SCALES.get(reading.binding.attribute or "", _PERCENT)
    scale, unit = _SCALES.get(reading.device_class or "", usual), reading.unit
    if unit == PERCENTAGE:
        return scale._replace(low=0, high=100)
    if reading.device_class == "pressure" and unit not in _PIPE_UNITS:
        low, high, *_ = _converted(_POSSIBLE_AIR_PRESSURE, reading)
        if low <= number <= high:
            scale = _AIR_PRESSURE
        elif unit != "kPa":
            scale = _PERCENT
    return _converted(scale, reading)


def _converted(scale: _Scale, reading: Reading) -> _Scale:
    converter, unit = UNIT_CONVERTERS.get(reading.device_class), reading.unit
    if not converter or not {scale.unit, unit} <= converter.VALID_UNITS:
        return scale
    low, high = (converter.convert(end, scale.unit, unit) for end in scale[:2])
    return scale._replace(low=low, high=high)
