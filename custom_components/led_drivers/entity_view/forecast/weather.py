"""Fetches and follows a weather entity's forecast, and turns it into content."""

import asyncio
from collections.abc import Mapping
from datetime import date, datetime, timedelta
from itertools import groupby
import math
from typing import Any, Final, Literal, NamedTuple, override

from homeassistant.components.weather import WeatherEntity, WeatherEntityFeature
from homeassistant.const import (
    ATTR_SUPPORTED_FEATURES,
    UnitOfTemperature,
)
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.util import dt as dt_util

from ...const import LOGGER
from ...lib.base.painter import Content
from ...lib.content import Text
from ...lib.content.forecast.days import Day
from ...lib.content.forecast.weather import Period, WeatherForecast
from ...lib.content.readings.notation import HOUR, MINUTE, written_as
from ...lib.content.readings.number_readout import NumberReadout
from ...lib.content.readings.readout import NO_VALUE
from ...lib.errors import InputError
from ...lib.icons.catalog import WEATHER_ICONS
from ..labels import at_night
from ..reading import Reading, number_of, time_of
from ..weather import is_night
from .outlook import Outlook, horizon_of

type _Type = Literal["hourly", "daily", "twice_daily"]

_FEATURES: Final[dict[_Type, WeatherEntityFeature]] = {
    "hourly": WeatherEntityFeature.FORECAST_HOURLY,
    "daily": WeatherEntityFeature.FORECAST_DAILY,
    "twice_daily": WeatherEntityFeature.FORECAST_TWICE_DAILY,
}
# Beyond this many hours ahead, days show in place of hours.
_MOST_HOURS: Final = 48
_USUAL_DAYS: Final = 4
# A weather station's state may change every few seconds, and its forecast may come
# from a limited service. So it is asked for at most this often.
_LEAST_AGE: Final = MINUTE
_RETRY: Final = 5 * MINUTE
_TIMEOUT: Final = 60
# Some services forecast every third or sixth hour.
_LONGEST_PERIOD: Final = 6 * HOUR
_WET: Final = {"hail", "lightning-rainy", "pouring", "rainy", "snowy", "snowy-rainy"}
# The millimetres that count as rain at all, and as a downpour in an hour or in a day.
_DRIZZLE, _WET_HOUR, _WET_DAY = 0.1, 4, 15
_LIKELY_PERCENT: Final = 50
_LIGHT_RAIN: Final = 0.01
_MILLIMETERS: Final = {"cm": 10, "in": 25.4}


class _Entry(NamedTuple):
    """One item of a forecast. Temperatures are in the entity's own unit."""

    time: datetime
    condition: str
    high: float | None
    low: float | None
    millimeters: float
    is_wet: bool


class WeatherOutlook(Outlook):
    """Asks once, then follows what the entity pushes and asks again as it changes."""

    def __init__(self) -> None:
        self._items: list[Any] = []
        # When the forecast was last asked for or pushed, and the state at that time.
        self._asked = -math.inf
        self._updated: datetime | None = None

    @override
    def check(self, reading: Reading) -> None:
        if reading.is_available and not _type_of(reading):
            raise InputError("no_weather_forecast", source=reading.state.entity_id)

    @override
    def is_stale(self, reading: Reading) -> bool:
        return self._due(reading) <= dt_util.utcnow().timestamp()

    @override
    def seconds_until_change(self, reading: Reading) -> float:
        now = dt_util.utcnow().timestamp()
        times = horizon_of(reading, HOUR).now + HOUR, self._due(reading)
        return min(time - now for time in times if time > now)

    def _due(self, reading: Reading) -> float:
        if not reading.is_available or not _type_of(reading):
            return math.inf
        if reading.state.last_updated != self._updated:
            return self._asked + _LEAST_AGE * bool(self._items)
        return self._asked + (HOUR if self._items else _RETRY)

    @override
    async def async_fetch(self, reading: Reading) -> None:
        entity_id, items = reading.state.entity_id, self._items
        try:
            async with asyncio.timeout(_TIMEOUT):
                response: Any = await reading.hass.services.async_call(
                    "weather",
                    "get_forecasts",
                    {"entity_id": entity_id, "type": _type_of(reading)},
                    blocking=True,
                    return_response=True,
                )
            items = response[entity_id]["forecast"]
        except Exception as error:  # noqa: BLE001 - each integration has its own errors
            LOGGER.debug("No forecast from %s: %r", entity_id, error)
        self._take(items, reading)

    @override
    def subscribe(self, reading: Reading, changed: CALLBACK_TYPE) -> CALLBACK_TYPE:
        entity, kind = reading.entity, _type_of(reading)
        if not isinstance(entity, WeatherEntity) or not kind:
            return lambda: None

        @callback
        def pushed(items: list[Any] | None) -> None:
            self._take(items or [], Reading(reading.hass, reading.binding))
            changed()

        return entity.async_subscribe_forecast(kind, pushed)

    def _take(self, items: list[Any], reading: Reading) -> None:
        self._items, self._updated = items, reading.state.last_updated
        self._asked = dt_util.utcnow().timestamp()

    @override
    def content(self, reading: Reading, icon: str | None, text: Text) -> Content | None:
        if not reading.is_available:
            return None
        found = (_entry_of(item, reading) for item in self._items)
        entries = sorted(filter(None, found), key=lambda each: each.time.timestamp())
        days: list[Day] = []
        if _type_of(reading) == "hourly":
            periods = _hours(entries, reading)
        else:
            periods, days = _days(entries, reading)
        if not periods:
            return None
        degrees = reading.measure.number
        written = (
            written_as(NO_VALUE)
            if degrees is None
            else written_as(str(_whole(degrees)), "°")
        )
        return WeatherForecast(
            periods=tuple(periods),
            horizon=horizon_of(reading, HOUR),
            present=NumberReadout(icon, written, text),
            days=tuple(days),
            language=reading.hass.config.language,
        )


def _type_of(reading: Reading) -> _Type | None:
    features = int(number_of(reading.attributes.get(ATTR_SUPPORTED_FEATURES)) or 0)
    offered = [kind for kind, feature in _FEATURES.items() if features & feature]
    if reading.binding.hours > _MOST_HOURS and len(offered) > 1:
        offered = [kind for kind in offered if kind != "hourly"]
    return offered[0] if offered else None


def _entry_of(item: object, reading: Reading) -> _Entry | None:
    if not isinstance(item, Mapping) or not (time := time_of(item.get("datetime"))):
        return None
    condition = str(item.get("condition"))
    amount = number_of(item.get("precipitation")) or 0
    amount *= _MILLIMETERS.get(str(reading.attributes.get("precipitation_unit")), 1)
    chance = number_of(item.get("precipitation_probability")) or 0
    is_wet = amount >= _DRIZZLE or chance >= _LIKELY_PERCENT or condition in _WET
    high, low = (number_of(item.get(key)) for key in ("temperature", "templow"))
    return _Entry(time, condition, high, low, amount, is_wet)


def _hours(entries: list[_Entry], reading: Reading) -> list[Period]:
    starts = [entry.time.timestamp() for entry in entries]
    now, periods = dt_util.utcnow().timestamp(), []
    for index, entry in enumerate(entries):
        start = starts[index]
        length = starts[index + 1] - start if index + 1 < len(starts) else HOUR
        length = length if length <= _LONGEST_PERIOD else HOUR
        if start + length > now and length:
            periods.append(
                _period(
                    entry, reading, start, start + length, _WET_HOUR * length / HOUR
                )
            )
    # Most services begin with the next hour. The state tells of the present one.
    if periods and periods[0].start > now and (present := _present(reading)):
        hour = horizon_of(reading, HOUR).now
        end = min(periods[0].start, hour + HOUR)
        periods.insert(0, _period(present, reading, hour, end, _WET_HOUR))
    if periods and is_night(reading.hass):
        periods[0] = periods[0]._replace(icon=at_night(periods[0].icon))
    return periods


def _present(reading: Reading) -> _Entry | None:
    item = {
        "datetime": dt_util.now(),
        "condition": reading.state.state,
        "temperature": reading.attributes.get("temperature"),
    }
    return None if reading.value is None else _entry_of(item, reading)


def _days(entries: list[_Entry], reading: Reading) -> tuple[list[Period], list[Day]]:
    binding, today = reading.binding, dt_util.now().date()
    count = math.ceil(binding.hours / 24) if binding.has_hours else _USUAL_DAYS
    ahead = (entry for entry in entries if entry.time.date() >= today)
    periods: list[Period] = []
    days: list[Day] = []
    for day, parts in groupby(ahead, lambda entry: entry.time.date()):
        entry = _whole_day([*parts])
        start, end = (_midnight(each) for each in (day, day + timedelta(1)))
        periods.append(_period(entry, reading, start, end, _WET_DAY))
        high, low = (
            None if each is None else _whole(each) for each in (entry.high, entry.low)
        )
        days.append(Day(day.weekday(), _icon(entry.condition), high, low))
    return periods[:count], days[:count]


def _whole_day(parts: list[_Entry]) -> _Entry:
    """Join the day and the night of a forecast that comes twice daily."""
    if len(parts) == 1:
        return parts[0]
    degrees = [
        each for part in parts for each in (part.high, part.low) if each is not None
    ]
    warmest = max(parts, key=lambda part: (part.is_wet, part.high or 0))
    return warmest._replace(
        high=max(degrees, default=None),
        low=min(degrees, default=None),
        millimeters=sum(part.millimeters for part in parts),
    )


def _period(
    entry: _Entry, reading: Reading, start: float, end: float, downpour: float
) -> Period:
    celsius = entry.high
    if (
        celsius is not None
        and reading.attributes.get("temperature_unit") == UnitOfTemperature.FAHRENHEIT
    ):
        celsius = (celsius - 32) / 1.8
    rain = 1 if entry.condition == "pouring" else min(entry.millimeters / downpour, 1)
    # A cloud would not say that it is going to rain.
    condition = (
        "rainy" if entry.is_wet and entry.condition not in _WET else entry.condition
    )
    return Period(
        start, end, _icon(condition), celsius, max(rain, _LIGHT_RAIN) * entry.is_wet
    )


def _icon(condition: str) -> str:
    return WEATHER_ICONS.get(condition, "thermometer")


def _midnight(day: date) -> float:
    return dt_util.start_of_local_day(day).timestamp()


def _whole(degrees: float) -> int:
    return math.floor(min(max(degrees, -999), 999) + 0.5)
