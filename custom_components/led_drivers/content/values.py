"""The colours, names and texts that several kinds of content take."""

from typing import Final

from ..lib.base.geometry import Palette, Rgb
from ..lib.content import MAX_TEXT_LENGTH, clean_lines, clean_text
from ..lib.errors import InputError
from ..lib.parse.colors import only_text, to_color, to_colors
from ..lib.parse.inputs import excerpt
from ..lib.parse.wled_palettes import to_stops
from ..lib.render.state import FEWEST_COLORS, MOST_COLORS
from .field import Field

LONGEST_NAME: Final = 60
NO_ICON: Final = "none"


def _read_color(value: object) -> Rgb:
    """Return a colour, or raise."""
    if (rgb := to_color(value)) is None:
        raise InputError("bad_color", value=excerpt(value))
    return rgb


COLOR: Final = Field(
    "color", "[255, 160, 0]", {"color_rgb": None}, _read_color, needs_color=True
)


def read_colors(value: object) -> Palette:
    """Return the colours of a list, of a text, or of a palette from WLED."""
    if stops := to_stops(only_text(value)):
        return stops
    if len(colors := to_colors(value, MOST_COLORS)) < FEWEST_COLORS:
        raise InputError(
            "bad_colors", value=excerpt(value), least=FEWEST_COLORS, most=MOST_COLORS
        )
    return colors


def read_name(value: object) -> str:
    """Return a name as one line that fits in a menu."""
    if not 0 < len(name := clean_text(value)) <= LONGEST_NAME:
        raise InputError("bad_name", limit=LONGEST_NAME)
    return name


def shortened_lines(
    value: object, decimals: int | None = None, decimal_mark: str = "."
) -> str:
    """Return text from an entity or a template, cut to the limit and never refused."""
    # Composing characters can lengthen text.
    return clean_lines(str(value)[: MAX_TEXT_LENGTH // 3], decimals, decimal_mark)


def shortened_text(value: object) -> str:
    """Do as `shortened_lines`, with a space for each line break."""
    return shortened_lines(value).replace("\n", " ")
