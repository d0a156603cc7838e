"""Which layers of a target show, and which of those stand still."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ..base.painter import STILL
from .composite import Composite, PaintedLayer, Part, Placement
from .layout import Region
from .ramp import Ramp, steady
from .run import Run
from .stream import overlap
from .target import Target

# A layer that changes sooner than this counts as moving.
BRIEFLY = 0.1
# Still layers are painted again now and then, in case the clock has been set.
_STILL_PART_LASTS = 5.0


class VisibleLayer(NamedTuple):
    """A light or an overlay that shows."""

    place: Placement
    runs: tuple[Run, ...]
    level: Ramp[float]
    # The time at which an overlay goes.
    ends: float = STILL
    is_overlay: bool = False
    dimming: Ramp[float] = steady(1.0)


class StillPart(NamedTuple):
    """What need not be painted again while other layers move."""

    target: Target
    begins: float
    ends: float
    moving: list[VisibleLayer]
    # None if all layers move.
    values: Part | None


def feed_layers(target: Target, now: float) -> list[PaintedLayer]:
    """Return what the streams lay over the lights."""
    whole = target.layout.geometry
    coats = (coat for feed in target.feeds.values() for coat in feed.coats(whole, now))
    if (dimming := target.dimming.at(now)) < 1:
        # A canvas may follow the room too, and must not be dimmed twice.
        coats = (coat._replace(dimming=min(coat.dimming, dimming)) for coat in coats)
    return sorted(coats, key=attrgetter("is_overlay"))


def is_hidden(place: Placement, coats: Sequence[PaintedLayer | VisibleLayer]) -> bool:
    """Tell whether one of some layers hides all of a layer."""
    size = place.geometry
    shown = Region(place.region.x, place.region.y, size.width, size.height)
    return any(
        coat.place.cover == 1 and overlap(coat.place.region, shown) == shown
        for coat in coats
    )


def visible_layers(
    target: Target, now: float
) -> tuple[list[VisibleLayer], list[VisibleLayer]]:
    """Return what shows, from the bottom up: lights; notifications and signals."""
    whole = target.layout.geometry
    layers = [
        (layer, geometry)
        for layer in target.layers.values()
        if (geometry := layer.region.within(whole)).count
    ]
    lights = [
        VisibleLayer(
            Placement(layer.region, geometry, layer.cover.at(now)),
            layer.runs,
            layer.level,
            dimming=target.dimming,
        )
        for layer, geometry in layers
        if layer.level.at(now)
    ]
    overlays = []
    # An overlay on the whole device also hides those of its segments.
    for queue in attrgetter("notifications"), attrgetter("signals"):
        overlays += [
            VisibleLayer(
                Placement(layer.region, geometry, 1),
                (top.run,),
                steady(top.level),
                top.ends,
                is_overlay=True,
                dimming=target.dimming,
            )
            for layer, geometry in reversed(layers)
            if (top := queue(layer).showing(now))
        ]
    return lights, overlays


def still_part(
    target: Target,
    now: float,
    visible: list[VisibleLayer],
    lasts: list[float],
    composite: Composite,
) -> StillPart | None:
    """Return the still part of a frame that moves, unless it has a cross-fade."""
    if min(lasts, default=STILL) >= BRIEFLY or any(
        layer.place.cover < 1 or not layer.level.end or now < layer.runs[-1].share.ends
        for layer in visible
    ):
        return None
    where = np.zeros(target.layout.geometry.shape, np.bool_)
    moving, ends = [], now + _STILL_PART_LASTS
    for layer, seconds in zip(visible, lasts, strict=True):
        where[layer.place.region.slices] = is_still = seconds >= BRIEFLY
        ends = min(ends, now + seconds if is_still else layer.ends)
        if not is_still:
            moving.append(layer)
    values = composite.part(where) if len(moving) < len(visible) else None
    return StillPart(target, now, ends, moving, values)


fed_coats = feed_layers  # Its released name.
