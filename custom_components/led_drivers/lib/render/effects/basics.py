"""The first effects."""

import numpy as np

from ..canvas import Moment
from .declaration import Fits, effect
from .shading import fract, mix, paint, wave
from .stage import Stage, Values

_WHEEL = np.clip(
    np.abs((np.arange(1024)[:, None] * 6 / 1024 + [0, 4, 2]) % 6 - 3) - 1, 0, 1
).astype(np.float32)


@effect(Fits.SPREAD | Fits.PIXEL, intensity="Narrower bands", mono=False)
def rainbow(stage: Stage, moment: Moment) -> Values:
    """Every hue flows by."""
    hue = (
        stage.along * (1024 * 4 ** (2 * moment.intensity - 1))
        - moment.time / 6 % 1 * 1024
    )
    return _WHEEL.take(hue.astype(np.intp) & 1023, axis=0)[..., : stage.channels]


@effect(Fits.ANY, intensity="Deeper breaths", color=True)
def breathe(_stage: Stage, moment: Moment) -> Values:
    """The whole light swells and sinks."""
    low = mix(0.7, 0.08, moment.intensity**0.5)
    return paint(low + (1 - low) * wave(moment.time / 5 % 1), moment.color)


@effect(Fits.SPREAD, intensity="Longer tail", color=True)
def comet(stage: Stage, moment: Moment) -> Values:
    """A bright head draws a tail."""
    behind = fract(moment.time / 4 % 1 + 0.3 - stage.along)
    return paint(
        np.maximum(1 - behind / mix(0.1, 0.7, moment.intensity), 0), moment.color
    )
