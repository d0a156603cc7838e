"""Palettes as the CSS colours that the card draws them with."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Final

from ..lib.base.geometry import Palette
from ..lib.effects import EFFECTS
from ..lib.effects.palettes import PALETTES, gradient_table, palette_table
from ..lib.render.state import CUSTOM_PALETTE, DEFAULT_PALETTE
from ..runtime.control import LightControl
from ..storage.palettes import MAX_PALETTES, USER_PALETTES

# Sixteen rows of a palette's table, from the first to the last.
_ROWS: Final = slice(None, None, 17)


def swatches(light: LightControl) -> dict[str, list[str]]:
    """Return the gradient of each option of the light's palette select."""
    effect = EFFECTS.get(light.state.effect)
    return {
        DEFAULT_PALETTE: _swatch(effect.palette if effect else None),
        **{key: _swatch(key) for key in PALETTES},
        **{name: _swatch(colors) for name, colors in _own_palettes(light).items()},
    }


def own_colors(light: LightControl) -> list[str]:
    """Return the colours that a user made the present palette of, if one did."""
    return _css(_own_palettes(light).get(light.state.palette, ()))


def own_places(light: LightControl) -> list[int]:
    """Return where each of those colours stands, if they are not evenly spaced."""
    palette = _own_palettes(light).get(light.state.palette, ())
    return [place for color in palette for place in color[3:]]


def built_in_colors(light: LightControl) -> list[str]:
    """Return the colours of the built-in palette in use, to start one's own from."""
    effect, key = EFFECTS.get(light.state.effect), light.state.palette
    if key not in PALETTES:
        key = (effect and effect.palette) or "spectrum"
    return [f"#{color}" for color in PALETTES[key].split()]


def _own_palettes(light: LightControl) -> dict[str, Palette]:
    custom = {CUSTOM_PALETTE: light.state.colors} if light.state.colors else {}
    return {**light.device.hass.data[USER_PALETTES].colors, **custom}


@lru_cache(maxsize=2 * (len(PALETTES) + MAX_PALETTES))
def _swatch(palette: Palette | str | None) -> list[str]:
    table = (
        gradient_table(palette, 3)
        if isinstance(palette, tuple)
        else palette_table(palette, 3)
    )
    return _css((table[_ROWS] * 255).round().astype(int).tolist())


def _css(colors: Iterable[Sequence[int]]) -> list[str]:
    return [f"#{bytes(rgb[:3]).hex()}" for rgb in colors]
