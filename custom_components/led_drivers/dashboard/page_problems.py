"""Describes an error so that the editor can word it, and mark its place."""

from ..lib.content.screens.parts import PartError, Path
from ..lib.errors import LedDriversError
from .subscription import Message


def dotted(path: Path) -> str:
    """Return the way to a part as the editor writes it: `rows.1.columns.0`."""
    return ".".join(f"{way}.{index}" for way, index in path)


def described(error: LedDriversError, entity_id: str) -> Message:
    """Return an error's translation key, its placeholders and the way to its part."""
    return {
        "key": error.key,
        "placeholders": {"light": entity_id, **error.placeholders},
        "path": dotted(error.path) if isinstance(error, PartError) else "",
    }
