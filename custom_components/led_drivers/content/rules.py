"""The field `rules`. The library reads them, judges by them and paints them."""

from typing import Any, Final

from ..lib.content.rules.written import read_rules
from .field import Field

_THRESHOLD: Final = {"number": {"mode": "box", "step": "any"}}
_SELECTORS: Final[dict[str, dict[str, Any]]] = {
    "state": {"text": {"multiple": True}},
    "above": _THRESHOLD,
    "below": _THRESHOLD,
    "color": {"color_rgb": {}},
    "brightness": {"number": {"min": 0, "max": 255, "step": 1, "mode": "box"}},
    "blink": {"boolean": {}},
    "icon": {"icon": {}},
}

RULES: Final = Field(
    "rules",
    "[{below: 0, color: cyan}, {above: 28, color: red, blink: true}]",
    {
        "object": {
            "multiple": True,
            "translation_key": "rules",
            "fields": {key: {"selector": each} for key, each in _SELECTORS.items()},
        }
    },
    read_rules,
)
