"""Describes an action's fields for the UI, with the palettes that users have saved."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Final

from ..const import DOMAIN
from ..content.effect import PALETTE
from ..content.field import Field

TARGET: Final = {
    "entity": [{"integration": name, "domain": "light"} for name in (DOMAIN, "group")]
}


def described(
    fields: Iterable[Field],
    sections: Mapping[str, Iterable[Field]],
    palettes: Sequence[str] = (),
) -> dict[str, Any]:
    """Return some fields and closed sections as `services.yaml` has them."""
    return {field.key: _field(field, palettes) for field in fields} | {
        name: {"collapsed": True, "fields": described(section, {}, palettes)}
        for name, section in sections.items()
    }


def _field(field: Field, palettes: Sequence[str]) -> dict[str, Any]:
    selector = field.selector
    if palettes and field.key == PALETTE.key:
        selector = {"select": {**selector["select"], "options": [*palettes]}}
    # The UI ticks a field that has a default, and a ticked switch seems to be on.
    has_default = field.default is not None and field.default is not False
    return (
        ({"required": True} if field.required else {})
        | ({"default": field.default} if has_default else {})
        | {"example": field.example, "selector": selector}
    )
