"""Displays with pages and a strip as a gauge, fed by Home Assistant's own helpers."""

from .client import DOMAIN, Client, Json, wait_for

_HELPERS: dict[str, list[Json]] = {
    "input_number": [
        {
            "name": "Outside",
            "min": -10,
            "max": 35,
            "step": 0.5,
            "initial": 21.5,
            "unit_of_measurement": "°C",
        },
        {
            "name": "Inside",
            "min": 10,
            "max": 30,
            "step": 0.5,
            "initial": 20,
            "unit_of_measurement": "°C",
        },
        {
            "name": "Charge",
            "min": 0,
            "max": 100,
            "initial": 65,
            "unit_of_measurement": "%",
        },
        {
            "name": "Load",
            "min": -5000,
            "max": 12000,
            "step": 10,
            "initial": 2750,
            "unit_of_measurement": "W",
        },
    ],
    "input_select": [
        {
            "name": "Sky",
            "options": ["partlycloudy", "sunny", "rainy", "lightning", "snowy", "fog"],
        }
    ],
    "timer": [{"name": "Tea", "duration": "00:15:00", "restore": True}],
}
# A day that starts from the outdoor temperature, with a shower in a few hours.
_FORECAST = """\
{% set day = namespace(hours=[]) %}
{% for hour in range(24) %}
  {% set rain = {4: 1, 5: 4, 6: 2}.get(hour, 0) %}
  {% set day.hours = day.hours + [{
    "datetime": (today_at(now().hour ~ ":00") + timedelta(hours=hour)).isoformat(),
    "condition": "rainy" if rain else "cloudy",
    "temperature": states("input_number.outside") | float(0) + 4 * sin(hour / 4),
    "precipitation": rain,
  }] %}
{% endfor %}
{{ day.hours }}
"""


def add_house(client: Client) -> None:
    """Add the helpers, the displays Desk, Badge and Hall, and the strip Tank."""
    _add_helpers(client)
    desk = client.add_device("wb9900m", "Desk")
    _add_pages(
        client, desk, "weather.garden", "sensor.power", "sensor.car", "timer.tea"
    )
    badge = client.add_device("c8620", "Badge")
    _add_pages(client, badge, "weather.garden", "sensor.car", "sensor.power")

    hall = client.add_device("c7600", "Hall", pixel_count=32 * 8, power_limit=0)
    client.set_options(hall, matrix_width=32, serpentine=True)
    client.add_page(hall, effect="clock", duration=4)
    _add_pages(client, hall, "weather.garden", "sensor.car", "timer.tea")
    for light in "light.desk", "light.badge", "light.hall":
        client.call("light.turn_on", light, effect="pages")

    client.add_device("c7600", "Tank", pixel_count=30, power_limit=0)
    client.call(f"{DOMAIN}.show_entity", "light.tank", source="sensor.car")


def house_cards() -> list[Json]:
    """Return the cards that change what they show."""
    numbers = (
        f"input_number.{name}" for name in ("outside", "inside", "load", "charge")
    )
    return [
        {"type": "entities", "entities": ["input_select.sky", *numbers, "timer.tea"]}
    ]


def _add_pages(client: Client, entry_id: str, *sources: str) -> None:
    for source in sources:
        client.add_page(entry_id, source=source, duration=4)


def _add_helpers(client: Client) -> None:
    for entry in client.get("/api/config/config_entries/entry?domain=template"):
        client.remove(entry["entry_id"])
    for domain, helpers in _HELPERS.items():
        for old in client.command(f"{domain}/list"):
            client.command(f"{domain}/delete", **{f"{domain}_id": old["id"]})
        for helper in helpers:
            client.command(f"{domain}/create", **helper)
    client.call("timer.start", "timer.tea")
    client.add_template(
        "weather",
        "Garden",
        condition="{{ states('input_select.sky') }}",
        temperature="{{ states('input_number.outside') | float(0) }}",
        humidity="50",
        forecast_hourly=_FORECAST,
    )
    for name in "Outside", "Inside":
        client.add_template(
            "sensor",
            name,
            state=f"{{{{ states('input_number.{name.lower()}') | float(0) }}}}",
            device_class="temperature",
            unit_of_measurement="°C",
        )
    client.add_template(
        "sensor",
        "Car",
        state="{{ states('input_number.charge') | int(0) }}",
        device_class="battery",
        unit_of_measurement="%",
    )
    client.add_template(
        "sensor",
        "Power",
        state="{{ states('input_number.load') | int(0) }}",
        device_class="power",
        unit_of_measurement="W",
    )
    wait_for(lambda: client.state("sensor.power")["state"] != "unknown")
