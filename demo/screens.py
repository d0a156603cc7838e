"""Screens: a kitchen display, and one more page for each of the others."""

from .client import DOMAIN, Client, Json

_OUTSIDE: Json = {
    "source": "sensor.outside",
    "rules": [
        {"below": 0, "color": "cyan"},
        {"above": 28, "color": "red", "blink": True},
    ],
}
_INSIDE: Json = {"source": "sensor.inside", "label": "In"}
_CHARGE: Json = {"source": "sensor.car", "style": "gauge"}
_KITCHEN = [{"effect": "clock"}, {"columns": [_OUTSIDE, _INSIDE]}, _CHARGE]
_PAGES: dict[str, Json] = {
    "light.desk": {
        "page": "In and out",
        "rows": [_INSIDE, _OUTSIDE | {"label": "Out"}],
    },
    "light.badge": {"page": "Charge", "rows": [{"source": "sensor.car"}, _CHARGE]},
    "light.hall": {
        "page": "Night",
        "layers": [{"effect": "aurora"}, {"effect": "clock"}],
    },
}


def add_screens(client: Client) -> None:
    """Add `light.kitchen` and the pages. The house has to be there."""
    kitchen = client.add_device("c7600", "Kitchen", pixel_count=32 * 16, power_limit=0)
    client.set_options(kitchen, matrix_width=32, serpentine=True)
    client.call(f"{DOMAIN}.show", "light.kitchen", rows=_KITCHEN)
    for light, page in _PAGES.items():
        client.call(f"{DOMAIN}.set_page", light, duration=4, **page)
