"""The demo's devices, what they show, and its dashboard."""

import os
from pathlib import Path
from zoneinfo import available_timezones

from .client import DOMAIN, Client, Json
from .house import add_house, house_cards
from .panels import add_panels, panel_cards
from .screens import add_screens
from .sign import add_sign

DASHBOARD = "led-demo"
INTRODUCTION = """\
These LEDs are simulated. Pick an effect, type a message, or press the brush and draw.

[Devices, options and segments](/config/integrations/integration/led_drivers) · \
[Try the actions](/config/tools/action)
"""


def furnish(client: Client) -> None:
    """Fill a new Home Assistant. It is safe to repeat after an interruption."""
    client.command("config/core/update", location_name="Demo", time_zone=_time_zone())
    # Nothing in the demo depends on the country.
    client.command(
        "repairs/ignore_issue",
        domain="homeassistant",
        issue_id="country_not_configured",
        ignore=True,
    )
    for entry in client.entries().values():
        client.remove(entry["entry_id"])
    _add_devices(client)
    # The stock map among them, which would be blank without the internet.
    for dashboard in client.command("lovelace/dashboards/list"):
        client.command("lovelace/dashboards/delete", dashboard_id=dashboard["id"])
    client.command(
        "lovelace/dashboards/create",
        url_path=DASHBOARD,
        title="LED Drivers",
        icon="mdi:led-strip-variant",
    )
    client.command("lovelace/config/save", url_path=DASHBOARD, config=_dashboard())
    client.command(
        "frontend/set_system_data", key="core", value={"default_panel": DASHBOARD}
    )


def _time_zone() -> str:
    """Return this machine's time zone, so that the clock is right."""
    linked = str(Path("/etc/localtime").resolve()).partition("zoneinfo/")[2]
    name = os.environ.get("TZ", linked)
    return name if name in available_timezones() else "UTC"


def _add_devices(client: Client) -> None:
    client.add_device("c7600", "Shelf", pixel_count=60, power_limit=4000)
    client.call("light.turn_on", "light.shelf", effect="rainbow")

    wall = client.add_device("c7600", "Wall", pixel_count=32 * 16, power_limit=0)
    client.set_options(wall, matrix_width=32, serpentine=True)
    client.call("light.turn_on", "light.wall", effect="plasma")

    clock = client.add_device("c8620", "Clock", rows=4)
    client.set_options(clock, wiring="seven_segment")
    client.call("light.turn_on", "light.clock", effect="clock")

    add_sign(client)
    add_house(client)
    add_panels(client)
    add_screens(client)


def _dashboard() -> Json:
    columns = [
        [
            _heading("Several things at once", "mdi:view-dashboard"),
            _card("light.kitchen", hide=["brightness", "text"]),
            _heading("C7600 pixels", "mdi:led-strip-variant"),
            _card("light.wall"),
            _card("light.shelf"),
            _heading("Pages that follow the house", "mdi:book-open-page-variant"),
            _card("light.hall", hide=["brightness", "text"]),
            _card("light.tank", hide=["brightness"]),
        ],
        [
            _heading("WB9900M matrix", "mdi:dots-grid"),
            _card("light.desk"),
            _heading("Try it", "mdi:gesture-tap"),
            _button("Notify", "mdi:bell-ring", "notify", text="Ding dong"),
            _button("Text", "mdi:thermometer", "show_text", text="21°"),
            _button("Progress", "mdi:progress-check", "show_progress", value=65),
            _button(
                "Graph",
                "mdi:chart-bar",
                "show_graph",
                values=[2, 3, 5, 8, 9, 7, 4, 3, 4, 6, 9, 12, 11, 8, 6, 5],
            ),
            _heading("Change the house", "mdi:home-edit"),
            *house_cards(),
        ],
        [
            _heading("C8620 matrix and digits", "mdi:dots-square"),
            _card("light.badge", led_color="blue"),
            _card("light.clock", led_color="red", hide=["brightness", "text"]),
            _heading("Four C8620s as one canvas", "mdi:view-column"),
            _card("light.sign", led_color="red", hide=["brightness"]),
            _heading("A status board and a front panel", "mdi:led-on"),
            _card("light.status_board", hide=["brightness", "color"]),
            _card("light.washer", led_color="green", hide=["brightness", "text"]),
            *panel_cards(),
        ],
    ]
    introduction = {"type": "markdown", "text_only": True, "content": INTRODUCTION}
    view = {
        "type": "sections",
        "title": "LED Drivers",
        "max_columns": 3,
        "header": {"card": introduction},
        "sections": [{"type": "grid", "cards": cards} for cards in columns],
    }
    return {"views": [view]}


def _heading(text: str, icon: str) -> Json:
    return {"type": "heading", "heading": text, "icon": icon}


def _card(entity: str, **options: object) -> Json:
    return {"type": "custom:led-drivers-card", "entity": entity, **options}


def _button(name: str, icon: str, action: str, **data: object) -> Json:
    return {
        "type": "button",
        "name": name,
        "icon": icon,
        "grid_options": {"columns": 3, "rows": 2},
        "tap_action": {
            "action": "perform-action",
            "perform_action": f"{DOMAIN}.{action}",
            "target": {"entity_id": "light.desk"},
            "data": data,
        },
    }
