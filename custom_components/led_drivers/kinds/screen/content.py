"""A screen as a light, a page or a notification keeps it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ...content.styled import Styled
from ...lib.base.geometry import Geometry
from ...lib.content.screens.parts import PartError
from ...lib.content.screens.room import Box, axis_of
from ...lib.errors import InputError


@dataclass(frozen=True, slots=True)
class KeptPart:
    """Content of any kind, in its place on a screen."""

    content: Styled
    size: int | None = None
    # For content that has no label of its own, such as a text or the clock.
    label: str = ""


@dataclass(frozen=True, slots=True)
class KeptScreen:
    """Parts in rows, columns or layers."""

    way: str
    parts: tuple[KeptPart, ...]


def room_of(geometry: Geometry, way: str, size: int | None) -> Geometry:
    """Return the most room that a part can get. Its box is settled as it is painted."""
    if size is None:
        return geometry
    box, axis = Box.of(geometry), axis_of(way, geometry)
    return box.piece(axis, 0, min(size, box.size[axis])).geometry(geometry)


@contextmanager
def at_part(way: str, index: int) -> Iterator[None]:
    """Add a step to the way by which an error finds its part."""
    try:
        yield
    except InputError as error:
        raise PartError(((way, index),), error) from error
