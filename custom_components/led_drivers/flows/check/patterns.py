"""What the LEDs show during each question."""

from base64 import b64encode
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from homeassistant.util import dt as dt_util

from ...lib.base.geometry import Floats, Rgb
from ...lib.base.painter import STILL, Moment, Painted
from ...lib.render.layout import Layout
from ...lib.render.preview import draw_preview
from ...lib.render.trial import Animation
from ...runtime.config import DeviceConfig

# No question lights white, which is what a strip with a fault shows.
GREEN: Final[Rgb] = (0, 255, 0)
BLUE: Final[Rgb] = (0, 0, 255)
# At the end of a round: the seconds that all stays lit, and then dark.
_HOLD: Final = 1.0
_PAUSE: Final = 0.7
_BLINK: Final = 0.5
# In pixels on the screen, so that the answers stay in view under the picture.
_MATRIX_PICTURE_SIDE: Final = 224
_STRIP_PICTURE_SIDE: Final = 480


class Pattern(NamedTuple):
    """An animation, and the layout that it is drawn for."""

    layout: Layout
    animation: Animation


def still(layout: Layout, pixels: Floats) -> Pattern:
    """Return a pattern that does not move."""
    return Pattern(layout, lambda _time: Painted(pixels, STILL))


def lit_outputs(layout: Layout, outputs: NDArray[np.intp]) -> Pattern:
    """Light some of the chip's outputs, of those that a layout has."""
    return still(layout, np.isin(layout.outputs, outputs).astype(np.float32))


def steady_and_blinking(pins: Layout, column: int) -> Pattern:
    """Light one SEG on every GRID, and have the next one blink."""

    def draw(time: float) -> Painted:
        phase, into = divmod(time, _BLINK)
        pixels = pins.geometry.blank()
        pixels[:, column : column + (1 if phase % 2 else 2)] = 1
        return Painted(pixels, _BLINK - into)

    return Pattern(pins, draw)


def dots(layout: Layout, *colored: tuple[NDArray[np.intp], Rgb]) -> Pattern:
    """Light some places, each in its colour."""
    pixels = layout.geometry.blank()
    for (row, column), rgb in colored:
        pixels[row, column] = layout.geometry.tint(rgb)
    return still(layout, pixels)


def in_turn(layout: Layout, turns: NDArray[np.intp], seconds: float) -> Pattern:
    """Light each place at its turn, counted from 0, over and over. Each stays lit.

    `turns` has the frame's rows and columns, and -1 for a place that stays dark.
    """
    filling, tint = (int(turns.max()) + 1) * seconds, layout.geometry.tint(GREEN)

    def draw(time: float) -> Painted:
        time %= filling + _HOLD + _PAUSE
        if time >= filling + _HOLD:
            return Painted(layout.geometry.blank(), filling + _HOLD + _PAUSE - time)
        turn, into = divmod(time, seconds)
        is_lit = (turns >= 0) & (turns <= turn)
        lasts = min(seconds - into, filling + _HOLD - time)
        return Painted(is_lit[..., None] * tint, lasts)

    return Pattern(layout, draw)


def identify_pattern(config: DeviceConfig) -> tuple[Pattern, str]:
    """Return what Identify begins with, and the address of a drawing of it. Blocks."""
    layout = config.layout(config.default_settings)
    whole = layout.geometry
    white = whole.tint((255, 255, 255))
    moment = Moment(
        time=0,
        color=white,
        palette=np.tile(white, (256, 1)),
        intensity=0.5,
        wall=dt_util.now(),
    )
    pixels = config.test_pattern.painter(whole, 0, None).paint(moment).pixels
    png = draw_preview(
        (pixels * 255).astype(np.uint8),
        digits=whole.digits,
        strokes=whole.strokes,
        gaps=layout.gaps,
        longest_side=_MATRIX_PICTURE_SIDE if whole.height > 1 else _STRIP_PICTURE_SIDE,
    )
    return still(layout, pixels), f"data:image/png;base64,{b64encode(png).decode()}"
