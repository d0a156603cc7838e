"""Registers the actions, and says which fields each takes."""

from collections.abc import Awaitable, Callable
from functools import partial
import re
from typing import Any, Final

import probatio

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_TRANSITION,
    DOMAIN as LIGHT_DOMAIN,
)
from homeassistant.core import Context, HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv, service
from homeassistant.helpers.typing import VolDictType
from homeassistant.util.color import color_name_to_rgb

from . import actions as a
from .const import DOMAIN
from .control import LightControl
from .entity import LedEntity
from .errors import translated, translating_errors
from .files import ATTR_IMAGE_ENTITY, ATTR_MEDIA, ATTR_PATH, PICTURE_DOMAINS
from .lib.errors import InputError
from .lib.render.canvas import Rgb
from .lib.render.content import FITS, GRAPH_STYLES

type _Action = Callable[[LightControl, a.Fields, Context | None], Awaitable[None]]


_CHANNELS: Final = probatio.Schema([cv.byte])


def _color(value: Any) -> Rgb:
    """Read a colour as a list, a hex code or a name."""
    try:
        if isinstance(value, str):
            is_hex = re.fullmatch("#[0-9a-fA-F]{6}", value)
            value = (
                list(bytes.fromhex(value[1:])) if is_hex else color_name_to_rgb(value)
            )
        red, green, blue = _CHANNELS(list(value))
    except probatio.Invalid, TypeError, ValueError, OverflowError:
        raise translated(InputError("bad_color", value=str(value)[:40])) from None
    return red, green, blue


def _number(field: str, least: float, most: float) -> Callable[[Any], float]:
    """Return a validator whose refusal is translated, as the stock ones are not."""

    def validate(value: Any) -> float:
        with translating_errors():
            try:
                if least <= float(value) <= most:
                    return float(value)
            except TypeError, ValueError, OverflowError:
                pass
            raise InputError(
                "field_out_of_range",
                field=field,
                value=str(value)[:40],
                least=least,
                most=most,
            )

    return validate


_LOOK: Final[VolDictType] = {
    probatio.Optional(a.ATTR_COLOR): _color,
    probatio.Optional(ATTR_BRIGHTNESS): probatio.All(
        _number(ATTR_BRIGHTNESS, 1, 255), round
    ),
}
_SHOW: Final[VolDictType] = {
    **_LOOK,
    probatio.Optional(ATTR_TRANSITION): _number(ATTR_TRANSITION, 0, 6553),
}
_TEXT_STYLE: Final[VolDictType] = {
    probatio.Optional(a.ATTR_FONT): cv.string,
    probatio.Optional(a.ATTR_SCROLL_SPEED): _number(a.ATTR_SCROLL_SPEED, 1, 100),
}
_PICTURE: Final[VolDictType] = {
    probatio.Optional(ATTR_PATH): cv.string,
    probatio.Optional(ATTR_MEDIA): probatio.Schema(
        {probatio.Required("media_content_id"): cv.string}, extra=probatio.ALLOW_EXTRA
    ),
    probatio.Optional(ATTR_IMAGE_ENTITY): cv.entity_domain(list(PICTURE_DOMAINS)),
    probatio.Optional(a.ATTR_FIT): probatio.In(FITS),
}

# What templates deliver is taken as it comes: the library knows how to read it.
ACTIONS: Final[dict[str, tuple[_Action, VolDictType]]] = {
    "show_text": (
        a.async_show_text,
        {probatio.Required(a.ATTR_TEXT): cv.match_all, **_TEXT_STYLE, **_SHOW},
    ),
    "show_image": (
        a.async_show_image,
        {**_PICTURE, **{key: _SHOW[key] for key in _SHOW if key != a.ATTR_COLOR}},
    ),
    "set_pixels": (
        a.async_set_pixels,
        {
            probatio.Optional(a.ATTR_PIXELS, default=list): cv.match_all,
            probatio.Optional(a.ATTR_CLEAR, default=False): cv.boolean,
            **_SHOW,
        },
    ),
    "show_progress": (
        a.async_show_progress,
        {
            probatio.Required(a.ATTR_VALUE): cv.match_all,
            probatio.Optional(a.ATTR_MIN, default=0): cv.match_all,
            probatio.Optional(a.ATTR_MAX, default=100): cv.match_all,
            **_SHOW,
        },
    ),
    "show_graph": (
        a.async_show_graph,
        {
            probatio.Required(a.ATTR_VALUES): cv.match_all,
            probatio.Optional(a.ATTR_STYLE, default="bar"): probatio.In(GRAPH_STYLES),
            probatio.Optional(a.ATTR_MIN): cv.match_all,
            probatio.Optional(a.ATTR_MAX): cv.match_all,
            **_SHOW,
        },
    ),
    "notify": (
        a.async_notify,
        {
            probatio.Optional(a.ATTR_TEXT): cv.match_all,
            probatio.Optional(a.ATTR_DURATION): _number(a.ATTR_DURATION, 0.1, 86400),
            probatio.Optional(a.ATTR_HOLD): cv.boolean,
            probatio.Optional(a.ATTR_MODE): probatio.In((a.MODE_QUEUE, a.MODE_REPLACE)),
            **_TEXT_STYLE,
            **_PICTURE,
            **_LOOK,
        },
    ),
    "dismiss": (
        a.async_dismiss,
        {probatio.Optional(a.ATTR_ALL, default=False): cv.boolean},
    ),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register each action for our lights."""
    for name, (action, schema) in ACTIONS.items():
        service.async_register_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=LIGHT_DOMAIN,
            schema=schema,
            func=partial(_async_call, action),
        )


async def _async_call(action: _Action, entity: LedEntity, call: ServiceCall) -> None:
    await action(entity.light, call.data, call.context)
