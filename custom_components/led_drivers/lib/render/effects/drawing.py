"""Dots and strokes at points between the pixels, given as x + yj.

They share light, not perceived level, between neighbouring pixels, so that a moving
dot keeps its brightness.
"""

import numpy as np

from .shading import clamp, ease, strongest
from .stage import Stage, Values


def dots(stage: Stage, points: Values, colors: Values) -> Values:
    """Draw any number of dots, each the size of a pixel, in a colour each."""
    # Dots outside the picture land in a margin, which is cut off.
    pitch, rows = stage.width + 3, stage.height + 3
    x = np.clip(points.real.ravel() + 1, 0, stage.width + 1)
    y = np.clip(points.imag.ravel() + 1, 0, stage.height + 1)
    column, row = x.astype(np.intp), y.astype(np.intp)
    # Lingering on whole pixels keeps a dot crisp.
    right, down = ease(x - column), ease(y - row)
    cells = np.add.outer((0, 1, pitch, pitch + 1), row * pitch + column).ravel()
    shares = (np.array([1 - down, down])[:, None] * [1 - right, right]).reshape(4, -1)
    light = np.stack(
        [
            np.bincount(cells, (shares * channel).ravel(), pitch * rows).reshape(
                rows, pitch
            )[1:-2, 1:-2]
            for channel in colors.reshape(len(x), -1).T ** 2
        ],
        axis=-1,
        dtype=np.float32,
    )
    return _perceived(light)


def strokes(
    stage: Stage, heads: Values, tails: Values, *, taper: bool = True
) -> Values:
    """Return the light of a few lines, one layer each, for `overlay` or `trace`.

    Each costs a whole picture, so their number must not grow with the stage.
    """
    head = heads.astype(np.complex64)[:, None, None]
    span = tails.astype(np.complex64)[:, None, None] - head
    x, y = stage.x - head.real, stage.y - head.imag
    reach = span / (np.abs(span) ** 2 + 1e-6)
    share = clamp(x * reach.real + y * reach.imag)
    distance = np.sqrt((x - share * span.real) ** 2 + (y - share * span.imag) ** 2)
    light: Values = clamp(1 - distance / stage.pen)
    if taper:
        # A stroke shorter than the pen is a dot, with no end to dim.
        light *= (1 - share * clamp(np.abs(span) / (2 * stage.pen))) ** 2
    return light


def overlay(layers: Values, colors: Values) -> Values:
    """Add up layers of light, in a colour each."""
    light = layers.reshape(len(layers), -1).T @ (colors * colors).astype(np.float32)
    return _perceived(light.reshape(*layers.shape[1:], -1))


def trace(layers: Values, levels: Values) -> Values:
    """Return the levels of a figure whose strokes join without bright spots."""
    level: Values = np.sqrt((layers * (levels * levels)[:, None, None]).max(axis=0))
    return level


def _perceived(light: Values) -> Values:
    # Scaling where clipping would do keeps crowded colours from turning white.
    picture: Values = np.sqrt(light / np.maximum(strongest(light), 1)[..., None])
    return picture
