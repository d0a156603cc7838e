"""What a display can show: text, a clock, pictures, drawings and notifications."""

from ..fonts.font import AUTO_FONT, BUILT_IN_FONTS, Font, load_font
from ..icons.catalog import ICON_NAMES
from .charts import GRAPH_STYLES, MAX_GRAPH_VALUES, Graph, Progress
from .clock import Clock
from .notification import Notification
from .picture import FITS, MAX_PICTURE_BYTES, Picture, load_picture, load_pictures
from .pixel_art import PixelArt, PixelEdits, parse_pixels
from .scroller import DEFAULT_SCROLL_SPEED
from .stored import Drawing, from_json, to_json
from .text import MAX_TEXT_LENGTH, Text, clean_lines, clean_text

__all__ = [
    "AUTO_FONT",
    "BUILT_IN_FONTS",
    "DEFAULT_SCROLL_SPEED",
    "FITS",
    "GRAPH_STYLES",
    "ICON_NAMES",
    "MAX_GRAPH_VALUES",
    "MAX_PICTURE_BYTES",
    "MAX_TEXT_LENGTH",
    "Clock",
    "Drawing",
    "Font",
    "Graph",
    "Notification",
    "Picture",
    "PixelArt",
    "PixelEdits",
    "Progress",
    "Text",
    "clean_lines",
    "clean_text",
    "from_json",
    "load_font",
    "load_picture",
    "load_pictures",
    "parse_pixels",
    "to_json",
]
