"""Writes a page as the data that `set_page` takes.

A page keeps the fields that it was given. Its loaded content adds what those do not
say, such as an entity's new id, and stands in for them in a page of an earlier release.
"""

from collections.abc import Mapping
import math
from pathlib import Path
from typing import Any, Final

from homeassistant.core import HomeAssistant

from ..content.effect import PALETTE
from ..content.files import (
    ATTR_PATH,
    PICTURE_FIELDS,
    async_find_picture,
    picture_entity,
)
from ..content.inline_picture import inline_path, is_inline
from ..content.paths import allowed_path
from ..content.pixels_field import pixels_field
from ..content.plain_data import plain_data
from ..content.source import Place
from ..entity_view.reading import async_entity_id
from ..kinds import KINDS
from ..kinds.entity import SOURCE
from ..kinds.text import LETTERING, SCROLLING, WORDS, save_text
from ..lib.base.geometry import Geometry
from ..lib.base.view import Binding
from ..lib.content import PixelArt, from_json
from ..lib.errors import InputError
from ..storage.pages import DURATION, Page
from ..storage.palettes import USER_PALETTES
from .fields import CONDITION, LIFETIME, PAGE

type Data = dict[str, Any]

# What is saved under another name than that of its field.
_FIELD_NAMES: Final = {"minimum": "min", "maximum": "max", "rgb": "color"}


async def async_page_data(place: Place, page: Page) -> Data:
    """Return the data that sets a page again, as it is now."""
    data = {PAGE.key: page.name, **await async_content_data(place, page)}
    data[DURATION.key] = page.duration if page.duration % 1 else int(page.duration)
    if page.lifetime:
        left = page.lifetime.seconds_left(place.hass)
        data[LIFETIME.key] = max(math.ceil(left), 1)
    if page.condition:
        data[CONDITION.key] = plain_data(page.condition)
    return data


async def async_content_data(place: Place, page: Page) -> Data:
    """Return only the fields that say what a page shows."""
    saved = KINDS.save(page.content) if page.is_read else {}
    data: Data = plain_data(await _async_fields(place, page.given, saved))
    return data


async def _async_fields(place: Place, given: object, saved: Data) -> Data:
    """Return the fields of a page's content, or of one of its parts."""
    hass, is_given = place.hass, isinstance(given, Mapping)
    fields = {**given} if isinstance(given, Mapping) else await _async_of(hass, saved)
    match saved:
        case {"way": way, "parts": parts}:
            items = fields.get(way)
            if not isinstance(items, list) or len(items) != len(parts):
                items = [None] * len(parts)
            fields[way] = [
                await _async_fields(place, item, part["content"])
                | {key: part[key] for key in ("size", "label") if key in part}
                for item, part in zip(items, parts, strict=True)
            ]
        case {"source": source, "registry_id": registry_id}:
            binding = Binding(source=source, registry_id=registry_id)
            fields[SOURCE.key] = async_entity_id(hass, binding)
        case {"kind": "text", "text": text} if isinstance(WORDS.of(fields), list):
            # A template's "1,5" arrives as a tuple, which JSON cannot tell from a list.
            fields[WORDS.key] = text
        case {"kind": "picture"} if is_given and not await _async_exists(hass, fields):
            fields = {key: fields[key] for key in fields if key not in PICTURE_FIELDS}
            fields[ATTR_PATH] = inline_path(_without_settings(saved))
    if not _has_palette(hass, fields):
        del fields[PALETTE.key]
    # New text is written like the light's last, which may have changed since.
    present = _lettering(save_text(place.state().text))
    for key, value in _lettering(saved.get("lettering", saved)).items():
        if value != present[key]:
            fields.setdefault(key, value)
    return fields


async def _async_of(hass: HomeAssistant, saved: Data) -> Data:
    """Return the fields that follow from saved content alone, but for the lettering."""
    own = saved
    match saved:
        case {"kind": "effect", "key": key}:
            own = {"effect": key}
        case {"kind": "picture"}:
            own = {ATTR_PATH: inline_path(_without_settings(saved))}
        case {"kind": "pixels"}:
            own = {"pixels": await hass.async_add_executor_job(_pixels_of, saved)}
        case {"kind": "progress", "fraction": fraction}:
            own = {"value": round(100 * fraction, 9), **saved}
        case {"kind": "template"}:
            own = {key: saved[key] for key in saved if key != WORDS.key}
    named = {
        _FIELD_NAMES.get(key, key): value
        for key, value in (own | saved.get("settings", {})).items()
    }
    if "colors" in named:
        # The colours alone choose the custom palette.
        named.pop(PALETTE.key, None)
    # The default of these differs from one kind or style to another.
    chosen = {"min", "max", "hours"} if saved.get("has_hours") else {"min", "max"}
    return {
        key: value
        for key, value in named.items()
        if (field := KINDS.fields.get(key))
        and field not in LETTERING
        and value is not None
        and (value != field.default or key in chosen)
    }


def _without_settings(saved: Data) -> Data:
    return {key: value for key, value in saved.items() if key != "settings"}


def _pixels_of(saved: Data) -> list[object]:
    drawing = from_json(saved)
    assert isinstance(drawing, PixelArt)  # noqa: S101 - it was saved a moment ago
    return pixels_field(drawing, Geometry(saved["width"], saved["height"], 3))


def _lettering(saved: Data) -> Data:
    """Return the font and the way of scrolling of a saved text, if this is one."""
    given = {field.key: saved[field.key] for field in LETTERING if field.key in saved}
    return given and {SCROLLING.key: "smooth"} | given


def _has_palette(hass: HomeAssistant, fields: Data) -> bool:
    """Tell whether the palette, if one is named, has not been removed since."""
    try:
        if PALETTE.key in fields:
            hass.data[USER_PALETTES].find(str(fields[PALETTE.key]))
    except InputError:
        return False
    return True


async def _async_exists(hass: HomeAssistant, fields: Data) -> bool:
    """Tell whether the picture that some fields name could be read again."""
    if (entity_id := picture_entity(fields)) is not None:
        return hass.states.get(entity_id) is not None
    if is_inline(fields.get(ATTR_PATH)):
        return True
    try:
        found = await async_find_picture(hass, fields, None)
        return await hass.async_add_executor_job(_is_file, hass, found)
    except InputError:
        return False


def _is_file(hass: HomeAssistant, found: object) -> bool:
    path = allowed_path(hass, found) if isinstance(found, str) else found
    return isinstance(path, Path) and path.is_file()
