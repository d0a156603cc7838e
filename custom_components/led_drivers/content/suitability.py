"""Which lights some content suits."""

from typing import Final

from ..lib.base.geometry import Geometry
from ..lib.errors import InputError

# Errors that say that one light cannot show what another could.
UNSUITABLE: Final = {
    "effect_unsuitable",
    "needs_matrix",
    "part_needs_digits",
    "part_needs_room",
    "pixels_item_invalid",
    "pixels_out_of_range",
    "pixels_row_too_long",
    "pixels_too_many_rows",
    "queue_full",
    "screen_has_one_row",
    "too_small_for_text",
}


def needs_display(geometry: Geometry) -> None:
    """Refuse a light that has no room for text."""
    if not geometry.is_display:
        raise InputError("too_small_for_text", size=size_of(geometry))


def needs_matrix(geometry: Geometry) -> None:
    """Refuse a strip and digits."""
    if not geometry.is_matrix:
        raise InputError("needs_matrix")


def size_of(geometry: Geometry) -> str:
    """Return a size for a message: the number of digits or pixels, or both sides."""
    if geometry.digits:
        return str(geometry.height)
    if geometry.height == 1:
        return str(geometry.width)
    return f"{geometry.width} \N{MULTIPLICATION SIGN} {geometry.height}"
