"""A fitted picture as a `path`, for a page whose file is unknown or gone."""

from collections.abc import Mapping
from contextlib import suppress
import json
from typing import Any, Final

from ..lib.content import Picture, from_json
from ..lib.errors import InputError

_START: Final = "data:application/x-led-picture,"


def inline_path(saved: Mapping[str, Any]) -> str:
    """Return the path that holds a picture, given the picture as it is saved."""
    return _START + json.dumps(saved, separators=(",", ":"))


def is_inline(path: object) -> bool:
    """Tell whether a path holds its picture itself."""
    return isinstance(path, str) and path.startswith(_START)


def read_inline(path: str) -> Picture:
    """Undo `inline_path`, or raise. Blocks."""
    with suppress(ValueError, RecursionError):
        picture = from_json(json.loads(path.removeprefix(_START)))
        if isinstance(picture, Picture):
            return picture
    raise InputError("inline_picture_damaged")
