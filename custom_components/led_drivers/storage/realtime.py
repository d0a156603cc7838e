"""The format of the file that holds each light's realtime switch."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from .damage import Damage


class SavedRealtime(NamedTuple):
    """Whether a light takes realtime input, and whether its stream is muted.

    A stream is muted when the light is turned off while the sender keeps sending.
    """

    enabled: bool = True
    muted: bool = False


def encode_realtime(lights: Mapping[str, SavedRealtime]) -> dict[str, Any]:
    """Return the lights' switches as JSON."""
    return {"lights": {key: one._asdict() for key, one in lights.items()}}


def decode_realtime(data: object, damage: Damage) -> dict[str, SavedRealtime]:
    """Undo `encode_realtime`."""
    checks = dict.fromkeys(SavedRealtime._fields, bool)
    return damage.values(
        lambda light: SavedRealtime(**damage.fields(checks, light)),
        damage.fields({"lights": dict}, data).get("lights", {}),
    )
