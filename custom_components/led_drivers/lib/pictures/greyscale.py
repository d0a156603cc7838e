"""Makes pictures that were meant for paper and screens readable on LEDs.

Colours here run from 0 to 1, and are already multiplied by their opacity.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..base.geometry import Floats

LUMA = np.array([0.299, 0.587, 0.114], np.float32)
# Colours this close count as the same, in spite of a JPEG's noise.
_ALIKE = 0.1
_LIGHT_GROUND = 0.7
# The level of the darkest part of a figure, which has to stand out from the ground.
_FIGURE_FLOOR = 0.4
# Colours that differ by the second, and in grey by less than the first, differ in hue.
_SAME_GREY, _OTHER_COLOR = 0.12, 0.3


def grey_of(rgb: Floats) -> Floats:
    """Return greys. By luma alone, pure blue and red would all but vanish."""
    return np.asarray(np.minimum((rgb @ LUMA + rgb.max(axis=-1)) / 2, 1), np.float32)


def has_clear_ground(opacity: Floats) -> bool:
    """Tell whether enough is transparent for the rest to be an icon or a logo."""
    return bool(np.mean(opacity < 0.1) > 0.05)


def dark_parts(rgb: Floats, opacity: Floats) -> NDArray[np.bool_]:
    """Tell for each pixel whether its colour would light an LED badly."""
    strongest, weakest = rgb.max(axis=-1), rgb.min(axis=-1)
    is_grey = strongest - weakest < 0.15 * opacity
    return np.asarray(strongest < np.where(is_grey, 0.48, 0.3) * opacity)


def is_dark(rgb: Floats, opacity: Floats) -> bool:
    """Tell whether next to nothing of what is opaque would light an LED well."""
    solid = opacity > 0.5
    dark = dark_parts(rgb[solid], opacity[solid])
    return bool(np.count_nonzero(~dark) <= 0.02 * len(dark))


@dataclass(frozen=True, slots=True)
class Greyscale:
    """How a picture's colours become levels for one-colour LEDs."""

    # Its plain light ground, if it has one.
    ground: Floats | None = None
    # Whether it is a figure on a ground, light or transparent, that stays dark.
    is_figure: bool = False
    # Whether that figure is an icon or a logo, and no photo.
    is_flat: bool = False
    # For colours that differ only in hue: the weights of red, green and blue that tell
    # them apart best, and the sum at which the level is 0.
    hue: tuple[Floats, float] | None = None

    @classmethod
    def by_hue(cls, rgb: Floats, greys: Floats) -> Self | None:
        """Return levels that tell colours apart, if all would be one grey without them.

        The colour of the border becomes the dark one.
        """
        if np.ptp(np.percentile(greys, (0.5, 99.5))) >= _SAME_GREY or greys.size < 2:
            return None
        _, axes = np.linalg.eigh(np.cov(rgb.reshape(-1, 3).T))
        weights = axes[:, -1].astype(np.float32)
        low, high = np.percentile(rgb @ weights, (0.5, 99.5))
        if high - low < _OTHER_COLOR:
            return None
        if np.median(_border(rgb) @ weights) > (low + high) / 2:
            low, high = high, low
        return cls(hue=(weights / np.float32(high - low), float(low / (high - low))))

    @classmethod
    def of(cls, rgb: Floats, opacity: Floats) -> Self:
        """Judge a picture by its border and its colours."""
        if has_clear_ground(opacity):
            return cls(is_figure=True, is_flat=True)
        if by_hue := cls.by_hue(rgb, rgb @ LUMA):
            return by_hue
        border = _border(rgb)
        ground = np.median(border, axis=0)
        figure = rgb[_distance(rgb, ground) > _ALIKE]
        is_plain = np.mean(_distance(border, ground) < _ALIKE) > 0.5
        if not (is_plain and len(figure) and ground @ LUMA > _LIGHT_GROUND):
            return cls()
        cells = (figure * 7.99).astype(np.intp) @ [64, 8, 1]
        commonest = np.sort(np.bincount(cells))[-4:].sum()
        return cls(ground, is_figure=True, is_flat=commonest > 0.55 * len(figure))

    def levels(self, rgb: Floats, opacity: Floats) -> Floats:
        """Return a picture's levels, before it is shrunk."""
        if self.hue:
            return np.asarray(np.clip(rgb @ self.hue[0] - self.hue[1], 0, 1))
        if not self.is_figure:
            return np.asarray(rgb @ LUMA)
        if self.ground is not None:
            ink = _distance(rgb, self.ground)
            cover = np.clip((ink - _ALIKE / 2) / _ALIKE, 0, 1)
            if self.is_flat:
                return np.asarray(
                    cover * np.minimum(ink / max(ink.max(), _ALIKE) * 1.5, 1)
                )
            # A face on a white wall must not turn into its negative.
            opacity, luma = cover, rgb @ LUMA
        else:
            luma = rgb @ LUMA / np.maximum(opacity, 0.01)
        solid = luma[opacity > 0.9]
        low, high = np.percentile(solid, (5, 95)) if solid.size else (0, 0)
        shade = np.clip((luma - low) / (high - low), 0, 1) if high - low > 0.25 else 1
        floor = _FIGURE_FLOOR if self.is_flat else _FIGURE_FLOOR / 2
        return np.asarray(opacity * (floor + (1 - floor) * shade))

    def stretched(self, levels: Floats) -> Floats:
        """Spread the levels of all the shrunk frames from dark to full."""
        low, high = np.percentile(levels, (4, 98))
        if self.is_figure:
            lit = levels[levels >= levels.max() / 4]
            low, high = 0, np.percentile(lit, 80 if self.is_flat else 98)
        if high - low < _ALIKE / 2:
            return levels
        return np.asarray(np.clip((levels - low) / (high - low), 0, 1))


# For an icon on a transparent ground.
FLAT = Greyscale(is_figure=True, is_flat=True)


def _border(rgb: Floats) -> Floats:
    return np.concatenate([rgb[0], rgb[-1], rgb[:, 0], rgb[:, -1]])


def _distance(rgb: Floats, color: Floats) -> Floats:
    return np.asarray(np.abs(rgb - color).max(axis=-1))
