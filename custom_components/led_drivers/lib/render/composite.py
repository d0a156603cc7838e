"""One frame while its layers are laid over one another."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base.geometry import Floats, Geometry
from ..effects.engine.shading import strongest
from .layout import Codes, Region
from .output import Tuning, light_to_codes, to_light
from .rounding import Rounding, can_dither, dither_pattern, floors_of

# Below this, a painter means darkness.
DARK = 1 / 512
_SMOOTH = (Rounding.DITHERED, Rounding.GLOW, Rounding.VIDEO)
_KEPT_LIT = (Rounding.GLOW, Rounding.PICTURE, Rounding.DRAWING)
# These are dimmed as if they had a value at 1, whatever their peak.
_DIMMED_ALIKE = (Rounding.GLOW, Rounding.VIDEO, Rounding.RAW)


class Placement(NamedTuple):
    """Where a layer lies, and how far it hides what is beneath."""

    region: Region
    # Of the part that is on the device.
    geometry: Geometry
    cover: float


class PaintedLayer(NamedTuple):
    """A layer as it was painted for one frame."""

    pixels: Floats
    peak: float
    place: Placement
    rounding: Rounding
    level: float
    # The frame that this was cut from, if any. All its parts are dimmed alike.
    uncut: Floats | None = None
    # Set for a notification or a flash, which no stream may hide.
    is_overlay: bool = False
    # A factor on the level.
    dimming: float = 1.0


class Part(NamedTuple):
    """The values of a frame where `where` is true."""

    where: NDArray[np.bool_]
    planes: Floats
    floors: Floats | None


class Composite:
    """A frame, and for each of its values how it will be rounded."""

    def __init__(self, whole: Geometry, tuning: Tuning) -> None:
        self.tuning = tuning
        self._whole = whole
        # The frame, offsets and floors of a first layer that covers all.
        self._single: tuple[Floats, Floats | float, Floats | None] | None = None
        # The same three as one array, once there is more to it.
        self._planes: Floats | None = None

    def lay(
        self,
        pixels: Floats,
        peak: float,
        place: Placement,
        rounding: Rounding,
        level: float,
    ) -> None:
        """Lay a frame on top, as `pixels * level + beneath * (1 - cover)`."""
        self.add(PaintedLayer(pixels, peak, place, rounding, level))

    def add(self, coat: PaintedLayer) -> None:
        """Lay a layer on top."""
        pixels, peak, (region, geometry, cover), rounding, level, uncut, *_ = coat
        tuning = self.tuning
        if coat.dimming < 1:
            level = _dimmed_level(coat, tuning)
        if rounding is Rounding.RAW:
            pixels = pixels ** np.float32(1 / tuning.gamma)
        if peak < DARK:
            peak = 0
        elif (gains := tuning.channel_gains) is not None:
            pixels = pixels * gains
            peak = peak_of(pixels if uncut is None else uncut * gains)
        offsets: Floats | float = 0.5
        if rounding in _SMOOTH and can_dither(geometry, tuning):
            offsets = dither_pattern(self._whole.shape)[region.slices]
        floors = None
        if peak and rounding in _KEPT_LIT:
            floors = floors_of(pixels, peak, rounding, tuning)
        is_first = self._single is None and self._planes is None
        if is_first and geometry == self._whole:
            level = self._lifted(level, peak, rounding, 1)
            self._single = pixels * level, offsets, floors
            return
        planes = self._spread()[:, *region.slices]
        # Over light, a fade mixes two finished frames, and adds no glow.
        share = cover if cover < 1 and planes[0].any() else 1
        planes[0] *= 1 - share
        planes[0] += pixels * self._lifted(level, peak, rounding, share)
        planes[1], planes[2] = offsets, 0 if floors is None else floors

    def part(self, where: NDArray[np.bool_]) -> Part:
        """Return some of the values, for later frames of the same layers."""
        planes = self._spread()
        floors = planes[2] * where
        return Part(where, planes, floors if floors.any() else None)

    def take(self, part: Part) -> None:
        """Copy in a part of an earlier frame."""
        if self._single and self._single[2] is None:
            # The offsets stand still, so only the frame has to be merged.
            np.copyto(self._single[0], part.planes[0], where=part.where)
            self._single = self._single[0], part.planes[1], part.floors
        else:
            np.copyto(self._spread(), part.planes, where=part.where)

    def planes(self) -> tuple[Floats, Floats | float, Floats | None]:
        """Return the frame, and its offsets and floors for the rounding."""
        picture, offsets, floors = self._single or tuple(self._spread())
        return picture, offsets, floors

    def to_codes(self, wired: Floats | None = None) -> tuple[Codes, bool]:
        """Return the PWM values, and whether the power limit dimmed them.

        `wired` is the layout's. A gap stays at 0, and so draws no current.
        """
        picture, offsets, floors = self.planes()
        light = to_light(picture, self.tuning)
        # Gamma comes first, as numpy takes twice as long to raise a zero to a power.
        if wired is not None:
            light *= wired
            floors = None if floors is None else floors * wired
        return light_to_codes(light, self.tuning, offsets, floors)

    def _spread(self) -> Floats:
        if self._planes is None:
            self._planes = np.zeros((3, *self._whole.shape), np.float32)
            for index, values in enumerate(self._single or ()):
                if values is not None:
                    self._planes[index] = values
            self._single = None
        return self._planes

    def _lifted(
        self, level: float, peak: float, rounding: Rounding, share: float
    ) -> float:
        if not peak or not share:
            return level
        brightest = 1 if rounding in _DIMMED_ALIKE else peak
        return share * self.tuning.lifted(level / share, brightest)


def _dimmed_level(coat: PaintedLayer, tuning: Tuning) -> float:
    """Return a layer's level in a dark room, which must not put a faint stream out."""
    level = coat.level * coat.dimming
    if coat.rounding not in {Rounding.VIDEO, Rounding.RAW}:
        return level
    pixels = coat.pixels if coat.uncut is None else coat.uncut
    if coat.rounding is Rounding.RAW:
        pixels = pixels ** np.float32(1 / tuning.gamma)
    gains = tuning.channel_gains
    peak = peak_of(pixels if gains is None else pixels * gains)
    return max(level, min(coat.level, tuning.faintest / peak)) if peak else level


def for_channels(pixels: Floats, channels: int) -> Floats:
    """Return a frame for other LEDs. One-colour ones show its brightness."""
    if pixels.shape[2] == channels:
        return pixels
    return strongest(pixels)[..., None] if channels == 1 else pixels.repeat(3, axis=2)


def peak_of(pixels: Floats) -> float:
    """Return a frame's highest value."""
    return float(np.maximum.reduce(pixels, None))


Coat = PaintedLayer  # Its released name.
