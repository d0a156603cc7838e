"""A status board and an appliance's front panel, made of indicators."""

from .client import DOMAIN, Client, Json

_DOOR = "input_select.back_door"
_PROGRAM = "input_select.program"
_PROGRAMS = ["Eco", "Quick", "Hot", "Rinse"]
_SWITCHES = {"Window": "window", "Leak": "leak", "Mail": "mail"}


def add_panels(client: Client) -> None:
    """Add `light.status_board` and `light.washer`. They use the house's helpers too."""
    for old in client.command("input_boolean/list"):
        client.command("input_boolean/delete", input_boolean_id=old["id"])
    for name in _SWITCHES:
        client.command("input_boolean/create", name=name, initial=name != "Leak")
    door = ["locked", "unlocked", "jammed"]
    client.command("input_select/create", name="Back door", options=door)
    client.command("input_select/create", name="Program", options=_PROGRAMS)
    _add_status_board(client)
    _add_washer(client)


def panel_cards() -> list[Json]:
    """Return the cards that change what they show."""
    switches = (f"input_boolean.{key}" for key in _SWITCHES.values())
    return [{"type": "entities", "entities": [_DOOR, *switches, _PROGRAM]}]


def _add_status_board(client: Client) -> None:
    client.add_device("c7600", "Status board", pixel_count=12, power_limit=0)

    def add(name: str, leds: str, source: str, **fields: object) -> None:
        _indicate(client, "light.status_board", name, leds, source=source, **fields)

    fine = {"color": "green"}
    alarm = {"color": "red", "blink": True}
    door = [{"state": "locked", **fine}, {"state": "jammed", **alarm}]
    add("Back door", "0", _DOOR, rules=[*door, {"color": "orange"}])
    is_open = {"state": "on", "color": "orange"}
    add("Window", "1", "input_boolean.window", rules=[is_open, fine])
    add("Leak", "2", "input_boolean.leak", rules=[{"state": "on", **alarm}, fine])
    add("Mail", "3", "input_boolean.mail", color="cyan")
    frost = [{"below": 3, "color": "blue"}, {"above": 28, "color": "red"}]
    add("Outside", "4", "input_number.outside", rules=[*frost, fine])
    low = [{"below": 20, **alarm}]
    add("Charge", "6-11", "input_number.charge", style="gauge", rules=low, **fine)


def _add_washer(client: Client) -> None:
    """Four digits on GRID1 to GRID4, the colon and programs on 5, and a bar on 6."""
    washer = client.add_device("c8620", "Washer", rows=6)
    client.set_options(
        washer, wiring="seven_segment", digit_count=4, colon_leds="G5S1-2"
    )
    client.call(f"{DOMAIN}.show_entity", "light.washer", source="timer.tea")
    for seg, program in enumerate(_PROGRAMS, 5):
        chosen = {"source": _PROGRAM, "rules": [{"state": program}]}
        _indicate(client, "light.washer", program, f"G5S{seg}", **chosen)
    level = {"source": "input_number.charge", "style": "gauge"}
    _indicate(client, "light.washer", "Level", "G6S1-8", **level)


def _indicate(client: Client, light: str, name: str, leds: str, **data: object) -> None:
    client.call(f"{DOMAIN}.set_indicator", light, indicator=name, leds=leds, **data)
