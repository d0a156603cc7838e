"""What the integration's own actions do to a light."""

from collections.abc import Mapping
import math
from pathlib import Path
from typing import Any, Final

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_TRANSITION
from homeassistant.core import Context

from .config import size_of
from .control import LightControl
from .errors import translating_errors
from .files import allowed_path, async_find_picture, load_allowed_font
from .lib.errors import InputError
from .lib.render.content import (
    FITS,
    Graph,
    Notice,
    Picture,
    Pixels,
    Progress,
    Text,
    clean_text,
    load_picture,
    parse_pixels,
)
from .lib.render.state import EFFECT_DRAWING, EFFECT_IMAGE, EFFECT_TEXT

ATTR_ALL: Final = "all"
ATTR_CLEAR: Final = "clear"
ATTR_COLOR: Final = "color"
ATTR_DURATION: Final = "duration"
ATTR_FIT: Final = "fit"
ATTR_FONT: Final = "font"
ATTR_HOLD: Final = "hold"
ATTR_MAX: Final = "max"
ATTR_MIN: Final = "min"
ATTR_MODE: Final = "mode"
ATTR_PIXELS: Final = "pixels"
ATTR_SCROLL_SPEED: Final = "scroll_speed"
ATTR_STYLE: Final = "style"
ATTR_TEXT: Final = "text"
ATTR_VALUE: Final = "value"
ATTR_VALUES: Final = "values"

MODE_QUEUE: Final = "queue"
MODE_REPLACE: Final = "replace"

type Fields = Mapping[str, Any]


async def async_show_text(
    light: LightControl, fields: Fields, _context: Context | None
) -> None:
    """Show text."""
    async with light.command():
        if not light.geometry.is_display:
            raise InputError("too_small_for_text", size=size_of(light.geometry))
        _show(light, fields, EFFECT_TEXT, text=await _async_text(light, fields))


async def async_show_image(
    light: LightControl, fields: Fields, context: Context | None
) -> None:
    """Show a picture."""
    # A camera may take seconds, for which other commands should not wait in line.
    with translating_errors():
        if not light.geometry.is_matrix:
            raise InputError("needs_matrix")
        source = await async_find_picture(light.device.hass, fields, context)
        if source is None:
            raise InputError("one_picture")
    async with light.command():
        picture = await _async_picture(light, source, fields)
        _show(light, fields, EFFECT_IMAGE, picture=picture)


async def async_set_pixels(
    light: LightControl, fields: Fields, _context: Context | None
) -> None:
    """Add to the drawing."""
    async with light.command():
        geometry = light.scanned
        edits = await light.device.hass.async_add_executor_job(
            parse_pixels, fields[ATTR_PIXELS], geometry
        )
        drawing = Pixels.edited(
            light.state.drawing, edits, geometry, clear=fields[ATTR_CLEAR]
        )
        _show(light, fields, EFFECT_DRAWING, drawing=drawing)


async def async_show_progress(
    light: LightControl, fields: Fields, _context: Context | None
) -> None:
    """Show a progress bar."""
    async with light.command():
        progress = Progress.of(fields[ATTR_VALUE], fields[ATTR_MIN], fields[ATTR_MAX])
        _show(light, fields, EFFECT_DRAWING, drawing=progress)


async def async_show_graph(
    light: LightControl, fields: Fields, _context: Context | None
) -> None:
    """Show a graph."""
    async with light.command():
        graph = await light.device.hass.async_add_executor_job(
            Graph.of,
            fields[ATTR_VALUES],
            fields[ATTR_STYLE],
            fields.get(ATTR_MIN),
            fields.get(ATTR_MAX),
        )
        _show(light, fields, EFFECT_DRAWING, drawing=graph)


async def async_notify(
    light: LightControl, fields: Fields, context: Context | None
) -> None:
    """Show a notification on top of whatever is there."""
    hass = light.device.hass
    with translating_errors():
        if fields.get(ATTR_HOLD) and ATTR_DURATION in fields:
            raise InputError("hold_and_duration")
        source = await async_find_picture(hass, fields, context)
    async with light.command():
        picture = (
            None if source is None else await _async_picture(light, source, fields)
        )
        notice = Notice(await _async_text(light, fields), picture)
        if fields.get(ATTR_HOLD):
            seconds = math.inf
        elif ATTR_DURATION in fields:
            seconds = fields[ATTR_DURATION]
        else:
            seconds = await hass.async_add_executor_job(
                notice.natural_duration, light.scanned
            )
        overlay = light.layer.overlay(
            notice,
            seconds,
            rgb=fields.get(ATTR_COLOR),
            brightness=fields.get(ATTR_BRIGHTNESS),
        )
        light.notify(overlay, in_place=fields.get(ATTR_MODE) == MODE_REPLACE)


async def async_dismiss(
    light: LightControl, fields: Fields, _context: Context | None
) -> None:
    """End the notification that shows, or all of them."""
    async with light.command():
        light.dismiss(everything=fields[ATTR_ALL])


def _show(light: LightControl, fields: Fields, effect: str, **content: Any) -> None:
    light.turn_on(
        fields.get(ATTR_TRANSITION),
        brightness=fields.get(ATTR_BRIGHTNESS),
        rgb=fields.get(ATTR_COLOR),
        effect=effect,
        **content,
    )


async def _async_text(light: LightControl, fields: Fields) -> Text:
    """Return the text in the style given, or else in the light's present one."""
    hass, style = light.device.hass, light.state.text
    text, font = clean_text(fields.get(ATTR_TEXT)), style.font
    if fields.get(ATTR_FONT, font.name) != font.name:
        font = await hass.async_add_executor_job(
            load_allowed_font, hass, fields[ATTR_FONT]
        )
    return Text(text, font, fields.get(ATTR_SCROLL_SPEED, style.scroll_speed))


async def _async_picture(
    light: LightControl, source: bytes | Path | str, fields: Fields
) -> Picture:
    hass, geometry = light.device.hass, light.scanned

    def load() -> Picture:
        file = allowed_path(hass, source) if isinstance(source, str) else source
        return load_picture(file, geometry, fields.get(ATTR_FIT, FITS[0]))

    return await hass.async_add_executor_job(load)
