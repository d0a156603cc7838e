"""Where in a form an error is shown."""

from collections.abc import Mapping
from fnmatch import fnmatchcase
from typing import Any, Final

import voluptuous as vol

from homeassistant.data_entry_flow import section

from ..lib.errors import InputError, LedDriversError
from .conditions import is_shown

# Patterns for the keys of errors, and the fields that can cure those errors. An error
# goes to the first of them that the form shows.
_CURES: Final = (
    ("name_missing bad_name page_name_*", "name"),
    # A device, a canvas and their options.
    ("*_host host_* rgpiod_* not_rgpiod ddp_* wled_*", "rgpiod_host ddp_host wled"),
    ("*line_* same_line", "clock_line"),
    ("bad_far_node far_*", "rgpiod_node"),
    ("member* canvas_too_large", "members"),
    ("power_limit_too_low", "power_limit"),
    ("uneven_* panels_*", "matrix_width pixel_count"),
    ("led_map_* file_* path_not_allowed first_pixel_*", "led_map pixel_count"),
    ("*strip_too_long spi_buffer_too_small", "spi_encoding pixel_count"),
    ("too_small_for_rgb bad_seg_order", "wiring columns"),
    ("too_many_digits bad_colon_*", "wiring rows"),
    ("segment_*", "start x members pixel_count columns wiring matrix_width"),
    ("bad_default_color", "default_color"),
    ("ambient_*", "ambient_sensor"),
    # A realtime input.
    ("bad_sender senders_missing", "senders"),
    ("timeout_too_short", "timeout"),
    ("*universe*", "universe"),
    ("port_* ddp_loop", "port"),
    ("address_not_here", "address"),
    # A page.
    ("source_not_found", "source"),
    ("text_too_long bad_template too_small_for_text", "text"),
    ("effect_unsuitable", "effect"),
    ("picture_* one_picture media_* needs_matrix", "media"),
    ("pixels_* graph_*", "pixels values"),
    ("screen_* in_part", "rows"),
    ("bad_condition", "condition"),
    ("style_unsuitable range_empty", "style"),
    ("rule* label_*", "rules"),
    ("font_* unknown_font unknown_icon coloring_*", "font"),
    ("palette_* bad_wled_palette", "palette"),
    # Whatever else goes wrong with a device is about its bus.
    ("*", "device_path device"),
)


class FieldError(InputError):
    """An error that knows its field."""

    def __init__(self, key: str, /, *, at: str, **placeholders: object) -> None:
        super().__init__(key, **placeholders)
        self.field = at


def place_of(
    problem: LedDriversError, schema: vol.Schema, answers: Mapping[str, Any]
) -> str:
    """Return the field at which to show an error, or "base" for the top of the form.

    The frontend shows no error inside a section, so there it is the section's name.
    """
    places: dict[str, str] = {}
    for marker, part in schema.schema.items():
        if isinstance(part, section):
            places |= dict.fromkeys(map(str, part.schema.schema), str(marker))
        elif is_shown(part, answers):
            places[str(marker)] = str(marker)
    shown = (places[field] for field in _fields_for(problem) if field in places)
    return next(shown, "base")


def with_only_open(schema: vol.Schema, name: str) -> vol.Schema:
    """Close all of a form's sections but one, so that its error comes into view."""
    return vol.Schema(
        {
            marker: section(part.schema, {"collapsed": marker != name})
            if isinstance(part, section)
            else part
            for marker, part in schema.schema.items()
        }
    )


def _fields_for(problem: LedDriversError) -> list[str]:
    if isinstance(problem, FieldError):
        return [problem.field]
    return [
        field
        for patterns, fields in _CURES
        if any(fnmatchcase(problem.key, pattern) for pattern in patterns.split())
        for field in fields.split()
    ]
