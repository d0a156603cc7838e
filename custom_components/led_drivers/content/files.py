"""Finds the files and pictures that users name, within what they may read."""

import asyncio
from collections.abc import Mapping, Sequence
from contextlib import suppress
from importlib import invalidate_caches
from pathlib import Path
from types import ModuleType
from typing import Any, Final

from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.importlib import async_import_module
from homeassistant.requirements import RequirementsNotFound, async_process_requirements

from ..const import DOMAIN
from ..lib.base.geometry import Geometry
from ..lib.content import BUILT_IN_FONTS, FITS, Font, Picture, load_font, load_pictures
from ..lib.errors import InputError
from ..lib.pictures.heic import HEIC_REQUIREMENT, NoHeicDecoderError
from .loading import async_to_its_end
from .paths import allowed_path
from .permissions import async_check_may_read

ATTR_ENHANCE: Final = "enhance"
ATTR_FIT: Final = "fit"
ATTR_IMAGE_ENTITY: Final = "image_entity"
ATTR_MEDIA: Final = "media"
ATTR_PATH: Final = "path"
PICTURE_FIELDS: Final = (ATTR_PATH, ATTR_MEDIA, ATTR_IMAGE_ENTITY)
PICTURE_DOMAINS: Final = ("camera", "image")
PICTURE_SOURCES: Final = (*PICTURE_DOMAINS, "media_player")

_MEDIA_SCHEME: Final = "media-source://"
_LONGEST_FETCH: Final = 10


def load_allowed_font(hass: HomeAssistant, name: str) -> Font:
    """Return a built-in font, or the one in a file. Blocks."""
    if name in BUILT_IN_FONTS:
        return load_font(name)
    if not set(name) & set("./"):
        raise InputError(
            "unknown_font", font=name[:60], fonts=", ".join(BUILT_IN_FONTS)
        )
    return load_font(str(allowed_path(hass, name)))


async def async_load_fitted(
    hass: HomeAssistant,
    source: bytes | Path | str,
    geometries: Sequence[Geometry],
    fields: Mapping[str, Any],
) -> list[Picture]:
    """Decode a picture for each geometry, as the fields `fit` and `enhance` say.

    A source that is a string is a path that a user gave, and is checked here.
    The first HEIC photo has Home Assistant install the decoder for it.
    """

    def load() -> list[Picture]:
        return load_pictures(
            allowed_path(hass, source) if isinstance(source, str) else source,
            geometries,
            fields.get(ATTR_FIT, FITS[0]),
            enhance=fields.get(ATTR_ENHANCE, True),
        )

    try:
        return await hass.async_add_executor_job(load)
    except NoHeicDecoderError:
        if hass.config.skip_pip:
            raise
    # Home Assistant logs why it failed, and the second try tells the user.
    with suppress(RequirementsNotFound):
        await async_process_requirements(
            hass, DOMAIN, [HEIC_REQUIREMENT], is_built_in=False
        )
    await hass.async_add_executor_job(invalidate_caches)
    return await hass.async_add_executor_job(load)


def picture_entity(fields: Mapping[str, Any]) -> str | None:
    """Return the entity whose picture the fields name, perhaps as a media item."""
    media_id = fields.get(ATTR_MEDIA, {}).get("media_content_id", "")
    source, _, item = media_id.removeprefix(_MEDIA_SCHEME).partition("/")
    is_entity = media_id.startswith(_MEDIA_SCHEME) and source in PICTURE_DOMAINS
    return str(item) if is_entity else fields.get(ATTR_IMAGE_ENTITY)


async def async_find_picture(
    hass: HomeAssistant, fields: Mapping[str, Any], context: Context | None
) -> bytes | Path | str | None:
    """Return the picture that some fields name: its bytes, its file, or None.

    A path that the user gave is returned as a string, and has yet to be checked.
    """
    if sum(field in fields for field in PICTURE_FIELDS) > 1:
        raise InputError("one_picture")
    if (entity_id := picture_entity(fields)) is not None:
        await async_check_may_read(hass, entity_id, context)
        return await async_picture_of(hass, entity_id)
    if ATTR_MEDIA not in fields:
        return fields.get(ATTR_PATH)
    media_id: str = fields[ATTR_MEDIA]["media_content_id"]
    if not media_id.startswith(_MEDIA_SCHEME):
        raise InputError("no_urls")
    return await _async_from_media(hass, media_id)


async def async_picture_of(hass: HomeAssistant, entity_id: str) -> bytes:
    """Return the picture of a camera or an image, or a media player's art."""
    state, content = hass.states.get(entity_id), None
    try:
        if state and state.domain in PICTURE_SOURCES and state.domain in hass.data:
            async with asyncio.timeout(_LONGEST_FETCH):
                content = await _async_fetch(hass, state.domain, state.entity_id)
    except Exception as error:
        # Each integration has errors of its own. In Home Assistant 2026.10, cameras
        # and images even turn being cancelled into one.
        if (task := asyncio.current_task()) and task.cancelling():
            raise asyncio.CancelledError from error
        raise InputError("entity_has_no_picture", entity_id=entity_id) from error
    if not content:
        raise InputError("entity_has_no_picture", entity_id=entity_id)
    return content


async def _async_fetch(
    hass: HomeAssistant, domain: str, entity_id: str
) -> bytes | None:
    content: bytes | None = None
    if domain in PICTURE_DOMAINS:
        # The camera integration needs packages that we do not, so it is imported late.
        component = await _async_component(hass, domain)
        content = (await component.async_get_image(hass, entity_id)).content
    elif player := hass.data[domain].get_entity(entity_id):
        content, _ = await player.async_get_media_image()
    return content


async def _async_component(hass: HomeAssistant, domain: str) -> ModuleType:
    name = f"homeassistant.components.{domain}"
    return await async_to_its_end(hass, async_import_module(hass, name))


async def _async_from_media(hass: HomeAssistant, media_id: str) -> Path:
    component = await _async_component(hass, "media_source")
    try:
        media = await component.async_resolve_media(hass, media_id, None)
    except HomeAssistantError as error:
        raise InputError("media_not_local", media=media_id[:200]) from error
    if not isinstance(media.path, Path):
        raise InputError("media_not_local", media=media_id[:200])
    return media.path
