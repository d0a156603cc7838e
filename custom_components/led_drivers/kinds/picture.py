"""A picture or an animation, from a file, the media browser or an entity."""

from collections.abc import Sequence
from pathlib import Path
from typing import Final

import voluptuous as vol

from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers import config_validation as cv

from ..content import files
from ..content.field import Field, Values, choice, string, switch
from ..content.inline_picture import is_inline, read_inline
from ..content.kind import Kind, Request
from ..content.suitability import needs_matrix
from ..lib.base.geometry import Geometry
from ..lib.content import FITS, Picture, from_json, to_json
from ..lib.errors import InputError
from ..lib.render.state import EFFECT_IMAGE

_MEDIA: Final = Field(
    files.ATTR_MEDIA,
    {"media_content_id": "media-source://media_source/local/logo.png"},
    {"media": {"accept": ["image/*"]}},
    vol.Schema({vol.Required("media_content_id"): cv.string}, extra=vol.ALLOW_EXTRA),
)
_PATH: Final = string(files.ATTR_PATH, "www/logo.png")
_ENTITY: Final = Field(
    files.ATTR_IMAGE_ENTITY,
    "camera.front_door",
    {"entity": {"domain": [*files.PICTURE_SOURCES]}},
    cv.entity_domain([*files.PICTURE_SOURCES]),
)
FIT: Final = choice(files.ATTR_FIT, FITS, default=FITS[0])
ENHANCE: Final = switch(files.ATTR_ENHANCE, default=True)


async def async_fit_to_each(
    hass: HomeAssistant,
    source: bytes | Path | str,
    sizes: Sequence[Geometry],
    values: Values,
) -> dict[Geometry, Picture]:
    """Decode a picture once, for lights of several sizes."""
    pictures = await files.async_load_fitted(hass, source, sizes, values)
    return dict(zip(sizes, pictures, strict=True))


async def _async_fetch(
    hass: HomeAssistant,
    values: Values,
    sizes: Sequence[Geometry],
    context: Context | None,
) -> dict[Geometry, Picture]:
    source = await files.async_find_picture(hass, values, context)
    if is_inline(source):
        picture = await hass.async_add_executor_job(read_inline, str(source))
        return dict.fromkeys(sizes, picture)
    return (
        {} if source is None else await async_fit_to_each(hass, source, sizes, values)
    )


def picture_for(request: Request) -> Picture:
    """Return the fetched picture that was fitted to a light."""
    fitted: dict[Geometry, Picture] = request.fetched
    if not fitted:
        raise InputError("one_picture")
    # The scan count may have changed during the fetch.
    return fitted.get(request.geometry) or next(iter(fitted.values()))


def _check(geometry: Geometry) -> None:
    # A strip is refused only once its picture is known to have more than one row.
    if not geometry.is_strip:
        needs_matrix(geometry)


async def _async_load(request: Request) -> Picture:
    if not (picture := picture_for(request)).is_line:
        needs_matrix(request.place.geometry)
    return picture


PICTURE: Final = Kind(
    key="picture",
    type=Picture,
    chosen_by=(_MEDIA, _PATH, _ENTITY),
    fields=(FIT, ENHANCE),
    action="show_image",
    check=_check,
    fetch=_async_fetch,
    load=_async_load,
    save=to_json,
    restore=lambda _hass, data: from_json(data),
    effect=EFFECT_IMAGE,
)
