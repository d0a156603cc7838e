"""The name of an effect, and the settings of effects, which any content may have."""

from collections.abc import Mapping, Sequence
from typing import Final, Protocol

import voluptuous as vol

from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..lib.base.geometry import Palette, Rgb
from ..lib.base.view import EffectSettings
from ..lib.effects import DIRECTIONS
from ..lib.effects.palettes import PALETTES
from ..lib.errors import InputError
from ..lib.parse.wled_palettes import MOST_STOPS
from ..lib.render.state import (
    ALL_EFFECT_KEYS,
    CUSTOM_PALETTE,
    DEFAULT_PALETTE,
    MOST_COLORS,
    find_effect,
)
from .field import SAVED_RGB, Field, Values, choice, number, open_choice, saved_number
from .values import COLOR, read_colors

_SAVED_STOP: Final = vol.All(
    vol.ExactSequence([saved_number(0, 255)] * 4), vol.Coerce(tuple)
)
SAVED_COLORS: Final = vol.All(
    vol.Any(
        vol.All([SAVED_RGB], vol.Length(max=MOST_COLORS)),
        vol.All([_SAVED_STOP], vol.Length(max=MOST_STOPS)),
    ),
    vol.Coerce(tuple),
)

# It is read with `str`, because YAML turns a bare `off` into false.
EFFECT_NAME: Final = Field(
    "effect", "rainbow", {"state": {"attribute": "effect"}}, str, required=True
)
_SPEED: Final = number("speed", 70, (0, 100), "%", whole=True)
_INTENSITY: Final = number("intensity", 70, (0, 100), "%", whole=True)
_DIRECTION: Final = choice("direction", DIRECTIONS)
PALETTE: Final = open_choice(
    "palette",
    [DEFAULT_PALETTE, *sorted(PALETTES)],
    check=vol.Schema(str),
    needs_color=True,
)
COLORS: Final = Field(
    "colors",
    "[red, gold, white]",
    {"text": {"multiple": True}},
    read_colors,
    SAVED_COLORS,
    needs_color=True,
)
EFFECT_SETTINGS: Final = (_SPEED, _INTENSITY, _DIRECTION, PALETTE, COLORS)


class Palettes(Protocol):
    """The built-in palettes, and those that users have saved."""

    # The colours of the palettes that users have saved, by name.
    colors: Mapping[str, Palette]

    def find(self, name: str) -> str:
        """Return a palette's key or name, or raise."""


KNOWN_PALETTES: Final[HassKey[Palettes]] = HassKey(f"{DOMAIN}_palettes")


def read_effect(name: str, offered: Sequence[str]) -> str:
    """Return an effect's key. The error tells a typo from an unsuitable effect."""
    try:
        key = find_effect(name, ALL_EFFECT_KEYS)
    except InputError:
        return find_effect(name, offered)
    if key not in offered:
        raise InputError("effect_unsuitable", effect=key, effects=", ".join(offered))
    return key


def read_settings(palettes: Palettes, values: Values) -> EffectSettings:
    """Return the colour, speed, intensity, direction and palette that are given."""
    settings = EffectSettings(
        COLOR.of(values), **{f.key: f.of(values) for f in EFFECT_SETTINGS}
    )
    if settings.palette is None:
        return settings._replace(palette=CUSTOM_PALETTE if settings.colors else None)
    if settings.colors:
        raise InputError("palette_and_colors")
    return settings._replace(palette=palettes.find(settings.palette))


def colored(colors: tuple[Rgb, ...]) -> EffectSettings:
    """Return the first colour as the light's, and several as its palette too."""
    if len(colors) == 1:
        return EffectSettings(rgb=colors[0])
    return EffectSettings(rgb=colors[0], palette=CUSTOM_PALETTE, colors=colors)
