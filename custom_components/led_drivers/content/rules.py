"""The fields `rules` and `label`, which go with anything that has a value."""

from typing import Any, Final

from ..lib.content import clean_text
from ..lib.content.readings.label_ink import MAX_LABEL_LENGTH
from ..lib.content.rules.rule import Rules
from ..lib.content.rules.written import read_rules, rules_to_json
from ..lib.content.typeset import split
from ..lib.errors import InputError
from .field import Field, Values, read_values, string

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
    must_apply=True,
)


def _read_label(value: object) -> str:
    if len(split(label := clean_text(value))) > MAX_LABEL_LENGTH:
        raise InputError("label_too_long", limit=MAX_LABEL_LENGTH)
    return label


LABEL: Final = string("label", "In", _read_label, must_apply=True)


def dressing_in(values: Values) -> dict[str, Any]:
    """Return the label and the rules among some values that have been read."""
    return {LABEL.key: LABEL.of(values) or "", RULES.key: RULES.of(values) or ()}


def save_dressing(label: str, rules: Rules) -> dict[str, Any]:
    """Return a label and rules as JSON. Scenes hold checksums of data without them."""
    saved = {LABEL.key: label, RULES.key: rules_to_json(rules)}
    return {key: value for key, value in saved.items() if value}


def restore_dressing(data: Values) -> dict[str, Any]:
    """Undo `save_dressing`, or raise."""
    return dressing_in(read_values((LABEL, RULES), data))
