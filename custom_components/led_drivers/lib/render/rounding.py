"""How each kind of content is rounded to the few PWM values of dim light."""

from enum import Enum, auto
from functools import lru_cache

import numpy as np

from ..base.geometry import Floats, Geometry
from ..base.painter import Content
from ..content import Notification, Picture
from ..content.effect_notification import EffectNotification
from ..content.patterns import FLASH_DARK_FIRST, FLASH_LIT_FIRST, SOLID
from ..content.screens.parts import LAYERS, Split, core_of
from ..effects import Effect
from ..effects.engine.shading import strongest
from .output import Tuning

_PLAIN = (SOLID, FLASH_DARK_FIRST, FLASH_LIT_FIRST)
# Fewer LEDs than this are an indicator, and too few to share an error.
_FEWEST_DITHERED = 8
# Darker parts of a picture may go out, or a dim photo would be a solid block.
_PICTURE_DETAIL = 0.35
# Steps whose multiples, wrapped, keep farthest apart on a line and on a plane.
_LINE_STEP = 0.6180339887
_PLANE_STEPS = (0.7548776662, 0.5698402910)


class Rounding(Enum):
    """What matters most in some content when it is dim."""

    # Its mean light and colour.
    DITHERED = auto()
    # The same, and that no LED gets darker because another gets brighter.
    GLOW = auto()
    # That all but its dark parts stay lit.
    PICTURE = auto()
    # That every LED stays lit which is lit at full brightness.
    DRAWING = auto()
    # Its mean light and colour, and that what is all but black goes out.
    VIDEO = auto()
    # That its values, which are shares of full PWM, arrive as they are.
    RAW = auto()


def rounding_of(content: Content, geometry: Geometry) -> Rounding:  # noqa: PLR0911
    """Return how to round some content."""
    content = core_of(content)
    if isinstance(content, Split):
        return _rounding_of_parts(content, geometry)
    if isinstance(content, EffectNotification):
        if content.notice.shows_on(geometry):
            return Rounding.PICTURE
        content = content.effect
    if isinstance(content, Notification):
        if content.picture and geometry.is_matrix:
            return Rounding.PICTURE
        return Rounding.DRAWING if content.shows_on(geometry) else Rounding.DITHERED
    if isinstance(content, Effect) and not content.crisp:
        return Rounding.GLOW if content.glows else Rounding.DITHERED
    if content in _PLAIN:
        return Rounding.DITHERED
    return Rounding.PICTURE if isinstance(content, Picture) else Rounding.DRAWING


def _rounding_of_parts(split: Split, geometry: Geometry) -> Rounding:
    """Return what suits all parts. In a picture's rounding, a dim backdrop goes out."""
    wanted = {rounding_of(part.view.content, geometry) for part in split.parts}
    is_layered = split.way == LAYERS and len(split.parts) > 1
    if len(wanted) == 1 and not (is_layered and geometry.is_display):
        return wanted.pop()
    return Rounding.PICTURE


def can_dither(geometry: Geometry, tuning: Tuning) -> bool:
    """Tell whether a light's LEDs may share their rounding error."""
    is_spread = geometry.count >= _FEWEST_DITHERED and not geometry.digits
    return tuning.dithering and is_spread


@lru_cache(maxsize=64)
def dither_pattern(shape: tuple[int, int, int]) -> Floats:
    """Return rounding offsets that cover 0 to 1 evenly, in any neighbourhood too.

    The pattern stands still, so no LED flickers or steps back in a fade. A pixel's
    channels share an offset, which keeps greys grey.
    """
    height, width, _ = shape
    across, down = (_LINE_STEP, _LINE_STEP) if 1 in {height, width} else _PLANE_STEPS
    places = (np.arange(width) * across + np.arange(height)[:, None] * down) % 1
    ranks = places.argsort(axis=None).argsort().reshape(height, width, 1)
    pattern = np.empty(shape, np.float32)
    pattern[:] = (ranks + 0.5) / ranks.size
    pattern.flags.writeable = False
    return pattern


def floors_of(
    pixels: Floats, peak: float, rounding: Rounding, tuning: Tuning
) -> Floats:
    """Return 1 for each channel of a picture that has to stay lit, and else 0."""
    half = 0.5 ** (1 / tuning.gamma)
    faintest = tuning.faintest * half
    if rounding is Rounding.PICTURE:
        faintest = _PICTURE_DETAIL
    levels = strongest(pixels)
    # The channels that rounding would light if the pixel's strongest were at 1.
    least = levels * half
    least[levels < faintest * peak] = np.inf
    return np.asarray(pixels >= least[..., None], np.float32)
