"""Rules as users write them, which is also how they are saved."""

from collections.abc import Callable, Mapping
import re
from typing import Any

from ...errors import InputError
from ...icons.catalog import ICON_NAMES
from ...parse.colors import to_color, to_level
from ...parse.inputs import excerpt, refusing_ambiguity
from ...parse.numbers import to_quantity
from .rule import Rule, Rules

MAX_RULES = 32
MAX_STATES = 32
# As in Home Assistant.
_LONGEST_STATE = 255
_MATERIAL_ICON = re.compile(r"mdi:[a-z0-9]+(-[a-z0-9]+){0,12}")
_SWITCH = {"true": True, "on": True, "yes": True, "1": True}
_SWITCH |= {"false": False, "off": False, "no": False, "0": False}


def read_rules(value: object) -> Rules:
    """Return the rules of a list of mappings, or of a single one, or raise."""
    items = [value] if isinstance(value, Mapping) else value or []
    if not isinstance(items, list | tuple):
        raise InputError("rules_not_a_list")
    if len(items) > MAX_RULES:
        raise InputError("rules_too_many", count=len(items), limit=MAX_RULES)
    return tuple(_read_rule(item, place) for place, item in enumerate(items, 1))


def rules_to_json(rules: Rules) -> list[dict[str, Any]]:
    """Return rules as plain data that `read_rules` takes."""
    written = (
        {
            "state": list(rule.states) or None,
            "above": rule.above,
            "below": rule.below,
            "color": list(rule.color) if rule.color else None,
            "brightness": rule.brightness,
            "blink": rule.blink or None,
            "icon": rule.icon,
        }
        for rule in rules
    )
    return [
        {key: value for key, value in rule.items() if value is not None}
        for rule in written
    ]


def _read_rule(item: object, place: int) -> Rule:
    if not isinstance(item, Mapping):
        raise InputError("rules_not_a_list")
    read: dict[str, Any] = {}
    for key, value in item.items():
        if key not in _READERS:
            raise InputError(
                "rule_key_unknown",
                rule=place,
                key=excerpt(key),
                keys=", ".join(_READERS),
            )
        # A form leaves these in the fields that were not filled in.
        if value is None or value == "":
            continue
        if (result := _READERS[key](value)) is None:
            shown = "[…]" if _is_nested(value) else excerpt(value)
            raise InputError("rule_value_invalid", rule=place, field=key, value=shown)
        read["states" if key == "state" else key] = result
    rule = Rule(**read)
    if rule.above is not None and rule.below is not None and rule.above >= rule.below:
        raise InputError(
            "rule_never_holds",
            rule=place,
            above=f"{rule.above:g}",
            below=f"{rule.below:g}",
        )
    return rule


def _is_nested(value: object) -> bool:
    """Tell what YAML's anchors may have made far too large to write out."""
    return isinstance(value, Mapping) or (
        isinstance(value, list | tuple)
        and any(isinstance(item, Mapping | list | tuple) for item in value)
    )


def _states(value: object) -> tuple[str, ...] | None:
    items = value if isinstance(value, list | tuple) else [value]
    if len(items) > MAX_STATES or _is_nested(value):
        return None
    # YAML reads a bare `on` as true.
    states = [
        ("on" if item else "off") if isinstance(item, bool) else str(item).strip()
        for item in items
    ]
    if any(len(state) > _LONGEST_STATE or not state.isprintable() for state in states):
        return None
    return tuple(filter(None, states))


def _number(value: object) -> float | None:
    with refusing_ambiguity(value):
        quantity = to_quantity(value)
    return quantity.number if quantity else None


def _switch(value: object) -> bool | None:
    return _SWITCH.get(str(value).lower()) if isinstance(value, str | int) else None


def _icon(value: object) -> str | None:
    name = value.strip(" :").lower() if isinstance(value, str) else ""
    is_known = name in {"none", *ICON_NAMES} or _MATERIAL_ICON.fullmatch(name)
    return name if is_known else None


# Each returns None for a value that it cannot read.
_READERS: dict[str, Callable[[object], object]] = {
    "state": _states,
    "above": _number,
    "below": _number,
    "color": to_color,
    "brightness": to_level,
    "blink": _switch,
    "icon": _icon,
}
