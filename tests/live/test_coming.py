"""Voice timers, calendars and forecasts, from Home Assistant's own base classes."""

from datetime import UTC, datetime, timedelta
import json

import numpy as np

from demo.client import DOMAIN, wait_for
from demo.instance import CONFIGURATION, Instance

from .conftest import complaints
from .test_pages import look_of, shown, wait_until_shown

# Each platform of a made-up integration: its base class and its body.
PLATFORMS = {
    "timer_list": ("InMemoryTimerListEntity", ""),
    "calendar": (
        "CalendarEntity",
        """
    day = dt.now().date() + timedelta(1)
    event = platform.CalendarEvent(day, day + timedelta(1), "Bins")
""",
    ),
    "weather": (
        "WeatherEntity",
        """
    _attr_condition, _attr_native_temperature = "cloudy", 9
    _attr_native_temperature_unit = "°C"
    _attr_supported_features = platform.WeatherEntityFeature.FORECAST_HOURLY

    async def async_forecast_hourly(self):
        return [
            {
                "datetime": (dt.utcnow() + timedelta(hours=hour)).isoformat(),
                "condition": "rainy",
                "native_temperature": 9,
            }
            for hour in range(-1, 30)
        ]
""",
    ),
}
MODULE = """
from datetime import timedelta
from homeassistant.components import {domain} as platform
from homeassistant.util import dt

async def async_setup_platform(hass, config, add, info=None):
    add([Thing()])

class Thing(platform.{base}):
    _attr_name = "House"
{body}
"""


def install_house(config):
    folder = config / "custom_components" / "house"
    folder.mkdir(parents=True)
    manifest = {"domain": "house", "name": "House", "version": "1.0.0"}
    (folder / "manifest.json").write_text(json.dumps(manifest))
    (folder / "__init__.py").write_text("")
    for domain, (base, body) in PLATFORMS.items():
        module = MODULE.format(domain=domain, base=base, body=body)
        (folder / f"{domain}.py").write_text(module)
    entries = "".join(f"\n{domain}:\n  - platform: house\n" for domain in PLATFORMS)
    (config / "configuration.yaml").write_text(CONFIGURATION + entries)


def test_what_is_coming(tmp_path):
    install_house(tmp_path)
    with Instance(tmp_path) as ha:
        entry = ha.add_device("c7600", "Desk", pixel_count=768, power_limit=0)
        ha.set_options(entry, matrix_width=96)

        def show(source, **fields):
            ha.call(f"{DOMAIN}.show_entity", "light.desk", source=source, **fields)

        def has_color(*channels):
            return ((shown(ha, entry) > 0) == channels).all(axis=1).any()

        show("calendar.house", icon="none")
        wait_until_shown(ha, entry, look_of(ha, entry, text="Bins tomorrow"))

        show("weather.house", style="forecast", icon="none")
        wait_for(lambda: has_color(False, True, True))

        start = datetime.now(UTC) - timedelta(hours=1)
        prices = [
            {"time": (start + timedelta(hours=hour)).isoformat(), "price": hour}
            for hour in range(24)
        ]
        ha.post("/api/states/sensor.price", state="1", attributes={"prices": prices})
        show("sensor.price", style="forecast")
        wait_for(
            lambda: has_color(False, True, False) and has_color(True, False, False)
        )

        show("timer_list.house", icon="none")
        last, zero = (look_of(ha, entry, text=text) for text in ("0:01", "0:00"))
        ha.call("timer_list.create_timer", "timer_list.house", duration=600)
        (timer,) = ha.command(
            "call_service",
            domain="timer_list",
            service="get_timers",
            target={"entity_id": "timer_list.house"},
            return_response=True,
        )["response"]["timer_list.house"]["timers"]
        # This changes no state, so only the list's own updates tell of it.
        fields = {"timer_id": timer["timer_id"], "duration": 596}
        ha.call("timer_list.subtract_time", "timer_list.house", **fields)
        for pixels in last, zero, np.zeros_like(zero), zero:
            wait_until_shown(ha, entry, pixels)
        assert complaints(ha) == []
