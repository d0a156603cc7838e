"""What a device is to show."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from .lamps import Lamps
from .layer import Layer
from .layout import Layout
from .output import Tuning
from .ramp import Ramp, steady
from .stream import Feed
from .trial import Trial


@dataclass(frozen=True, slots=True)
class Target:
    """All that decides a device's frame, apart from the time."""

    layout: Layout
    tuning: Tuning
    # By light, from the bottom up.
    layers: Mapping[str, Layer]
    # Over the lights and under their notifications, from the bottom up.
    feeds: Mapping[str, Feed] = field(default_factory=dict)
    # A factor on the brightness of all that shows, by which it follows the room.
    dimming: Ramp[float] = field(default_factory=lambda: steady(1.0))
    trial: Trial | None = None
    # Over all but a trial: first those of canvases, and then the device's own.
    indicators: tuple[Lamps, ...] = ()

    def finished(self) -> Self:
        """Return the target as it will be when fades, overlays and streams are over."""
        layers = {light: layer.finished() for light, layer in self.layers.items()}
        left = {key: feed.finished() for key, feed in self.feeds.items()}
        feeds = {key: feed for key, feed in left.items() if feed}
        return replace(
            self,
            layers=layers,
            feeds=feeds,
            dimming=self.dimming.finished(),
            trial=None,
            indicators=tuple(lamps.finished() for lamps in self.indicators),
        )
