"""Entities that know what is coming: prices, weather, a diary and voice timers."""

from datetime import date, datetime, timedelta
import logging
from types import SimpleNamespace

from homeassistant.components.calendar import CalendarEntity, CalendarEvent
from homeassistant.components.weather import WeatherEntity, WeatherEntityFeature
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_component import EntityComponent
from homeassistant.util import dt as dt_util

EUROS = {"unit_of_measurement": "EUR/kWh"}
FEATURES = {
    "hourly": WeatherEntityFeature.FORECAST_HOURLY,
    "daily": WeatherEntityFeature.FORECAST_DAILY,
    "twice_daily": WeatherEntityFeature.FORECAST_TWICE_DAILY,
}


def this_hour():
    return dt_util.utcnow().replace(minute=0, second=0, microsecond=0)


def records(values, minutes=60, start=None, keys=("start", "end", "value")):
    """Return prices from this hour on. With two keys, the records have no end."""
    start, step = start or this_hour(), timedelta(minutes=minutes)
    return [
        dict(zip(keys[:-1], (start + i * step, start + (i + 1) * step), strict=False))
        | {keys[-1]: value}
        for i, value in enumerate(values)
    ]


def hours(temperatures, rain=(), condition="cloudy"):
    """Return an hourly forecast from this hour on, with each hour's millimetres."""
    return [
        {
            "datetime": (this_hour() + timedelta(hours=i)).isoformat(),
            "condition": "rainy" if millimeters else condition,
            "native_temperature": degrees,
            "native_precipitation": millimeters,
        }
        for i, degrees in enumerate(temperatures)
        for millimeters in [rain[i] if i < len(rain) else 0]
    ]


def days(*weather):
    """Return a daily forecast from today on, of conditions with their high and low."""
    noon = dt_util.start_of_local_day() + timedelta(hours=12)
    return [
        {
            "datetime": (noon + timedelta(days=i)).isoformat(),
            "condition": condition,
            "native_temperature": high,
            "native_templow": low,
        }
        for i, (condition, high, low) in enumerate(weather)
    ]


class Sky(WeatherEntity):
    _attr_name = "Sky"
    _attr_should_poll = False
    _attr_condition = "cloudy"
    native_temperature = 9
    _attr_native_temperature_unit = "°C"
    _attr_native_precipitation_unit = "mm"
    asked = 0

    def __init__(self, **forecasts):
        self.forecasts = forecasts

    @property
    def supported_features(self):
        return WeatherEntityFeature(sum(FEATURES[kind] for kind in self.forecasts))

    async def async_forecast_hourly(self):
        self.asked += 1
        return self.forecasts["hourly"]

    async def async_forecast_daily(self):
        return self.forecasts["daily"]

    async def async_forecast_twice_daily(self):
        return self.forecasts["twice_daily"]


class Diary(CalendarEntity):
    _attr_name = "Diary"
    _attr_should_poll = False
    event = None

    def plan(self, title, day, *time):
        """Set the next event, on a day of March 2026."""
        start, length = date(2026, 3, day), timedelta(days=1)
        if time:
            zone = dt_util.get_default_time_zone()
            start, length = datetime(2026, 3, day, *time, tzinfo=zone), length / 24
        self.event = CalendarEvent(start, start + length, title)
        self.async_write_ha_state()


class VoiceTimers(Entity):
    """Stands in for a timer list, which 2026.10 lacks. tests/live has a real one."""

    _attr_name = "Kitchen"
    _attr_should_poll = False

    def __init__(self):
        self.timers, self.listeners = [], []

    @property
    def state(self):
        return sum(timer.status == "active" for timer in self.timers)

    async def join(self, hass):
        component = EntityComponent(logging.getLogger(), "timer_list", hass)
        await component.async_add_entities([self])
        return self

    def async_subscribe_updates(self, listener):
        self.listeners.append(listener)
        return lambda: self.listeners.remove(listener)

    def start(self, name, seconds):
        length = timedelta(seconds=seconds)
        timer = SimpleNamespace(name=name, total_duration=length, ended_at=None)
        self.timers.append(timer)
        return self.change(timer, "active", finishes_at=dt_util.utcnow() + length)

    def finish(self, timer):
        self.change(timer, "finished", ended_at=dt_util.utcnow())

    def change(self, timer, status, **fields):
        usual = {"status": status, "finishes_at": None, "paused_remaining": None}
        vars(timer).update(usual | fields)
        self.async_write_ha_state()
        for listener in self.listeners:
            listener(timer)
        return timer
