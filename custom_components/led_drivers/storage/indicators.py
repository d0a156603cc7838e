"""A device's indicators, and the format of the file that holds them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Final

import voluptuous as vol

from homeassistant.helpers import config_validation as cv

from ..content.field import SAVED_RGB, saved_number
from ..content.values import read_name
from ..lib.base.geometry import Rgb
from ..lib.content.rules.rule import Rules
from ..lib.content.rules.written import read_rules, rules_to_json
from ..lib.render.leds import read_leds
from .damage import Damage

STYLE_ON_OFF: Final = "on_off"
STYLE_GAUGE: Final = "gauge"
STYLES: Final = (STYLE_ON_OFF, STYLE_GAUGE)

# The action's name for each field of `Indicator` that is called otherwise here.
_FIELD_NAMES: Final = {"indicator": "name", "min": "minimum", "max": "maximum"}
_SAVED: Final = vol.Schema(
    {
        vol.Required("indicator"): vol.All(str, read_name),
        vol.Required("leds"): vol.All(str, read_leds),
        "source": vol.All(str, cv.entity_id),
        "registry_id": str,
        "attribute": str,
        "style": vol.In(STYLES),
        "rules": read_rules,
        "color": SAVED_RGB,
        "brightness": saved_number(1, 255),
        **dict.fromkeys(("min", "max"), vol.Any(int, float)),
    },
    extra=vol.REMOVE_EXTRA,
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Indicator:
    """Some LEDs, and what they are to show."""

    name: str
    leds: str
    source: str | None = None
    # The source's id in the entity registry, which outlasts renaming it.
    registry_id: str | None = None
    attribute: str | None = None
    style: str = STYLE_ON_OFF
    rules: Rules = ()
    color: Rgb | None = None
    brightness: int = 255
    minimum: float | None = None
    maximum: float | None = None

    def as_action_data(self) -> dict[str, Any]:
        """Return what `set_indicator` takes to make it, leaving out the defaults."""
        data = {
            "indicator": self.name,
            "leds": self.leds,
            "source": self.source,
            "attribute": self.attribute,
            "style": None if self.style == STYLE_ON_OFF else self.style,
            "rules": rules_to_json(self.rules) or None,
            "color": list(self.color) if self.color else None,
            "brightness": None if self.brightness == 255 else self.brightness,
            "min": self.minimum,
            "max": self.maximum,
        }
        return {key: value for key, value in data.items() if value is not None}


@dataclass(frozen=True, slots=True)
class SavedIndicators:
    """A device's indicators by name, from the bottom up, and their switch."""

    by_name: Mapping[str, Indicator] = field(default_factory=dict)
    enabled: bool = True


def encode_indicators(saved: SavedIndicators) -> dict[str, Any]:
    """Return the indicators as JSON."""
    indicators = [
        each.as_action_data()
        | ({"registry_id": each.registry_id} if each.registry_id else {})
        for each in saved.by_name.values()
    ]
    return {"enabled": saved.enabled, "indicators": indicators}


def decode_indicators(data: object, damage: Damage) -> SavedIndicators:
    """Undo `encode_indicators`."""
    file = damage.fields({"enabled": bool, "indicators": list}, data)
    indicators = damage.items(_decode, file.get("indicators", []))
    by_name = {each.name: each for each in indicators}
    return SavedIndicators(by_name, file.get("enabled", True) or not by_name)


def _decode(item: object) -> Indicator:
    values = _SAVED(item)
    return Indicator(**{_FIELD_NAMES.get(key, key): values[key] for key in values})
