"""Paints the layers over one another."""

from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from ..base.painter import STILL
from .composite import Composite, PaintedLayer
from .layer import Layer
from .layout import Codes
from .painters import Failure, Painters
from .ramp import steady
from .sole_stream import SoleStream
from .target import Target
from .visibility import (
    BRIEFLY,
    StillPart,
    VisibleLayer,
    feed_layers,
    is_hidden,
    still_part,
    visible_layers,
)

__all__ = ["Failure", "Painting", "Rendered", "Renderer", "Stage", "Target"]

# Effect times at which a forecast looks: unrelated ones, and one past any sunrise.
_FORECAST_TIMES = (0.7, 1.9, 4.3, 10_000.0)


Stage = Target  # Its released name.


class Rendered(NamedTuple):
    """One frame, as PWM values in the viewer's rows and columns."""

    codes: Codes
    limited: bool
    # Seconds until the frame may change.
    lasts: float

    @property
    def loose(self) -> Codes | None:
        """The chip's frame with only the indicators that lie outside `codes`."""
        return None


class RenderedWithLoose(Rendered):
    """A frame that has loose LEDs. It still unpacks into the three released fields."""

    loose: Codes | None = None


class Painting(NamedTuple):
    """One frame, as the layers that are yet to be laid over one another."""

    coats: list[PaintedLayer]
    lasts: float


class Renderer:
    """Keeps the painters alive from frame to frame. For one thread at a time."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self._painters = Painters(seed)
        self._still: StillPart | None = None
        # With the target and the time from which it holds.
        self._sole: tuple[Target, float, SoleStream] | None = None

    def render(self, stage: Target, now: float, wall: datetime) -> Rendered:
        """Return the frame for a time."""
        sole = self._sole
        is_valid = sole and sole[0] is stage and sole[1] <= now
        if sole and is_valid and (codes := sole[2].to_codes()):
            return Rendered(*codes, STILL)
        self._sole = None
        composite, still = Composite(stage.layout.geometry, stage.tuning), self._still
        wired = stage.layout.wired
        if stage.feeds and (fed := feed_layers(stage, now)):
            self._still = None
            painting = self._painting(stage, fed, now, wall)
            for coat in painting.coats:
                composite.add(coat)
            is_sole = len(painting.coats) == 1 and painting.lasts == STILL
            if is_sole and fed[0].dimming == 1:
                feeds = [*stage.feeds.values()]
                short = SoleStream.of(feeds, stage.layout, stage.tuning, now)
                self._sole = (stage, now, short) if short else None
            return Rendered(*composite.to_codes(wired), painting.lasts)
        if still and still.target is stage and still.begins <= now < still.ends:
            lasts = [self._lay(layer, composite, now, wall) for layer in still.moving]
            if still.values:
                composite.take(still.values)
            # If the last movement has ended, so has the need for more frames.
            if min(lasts) < BRIEFLY:
                return Rendered(
                    *composite.to_codes(wired), min(*lasts, still.ends - now)
                )
            composite = Composite(stage.layout.geometry, stage.tuning)
        lights, overlays = self._showing(stage, [], now)
        visible = lights + overlays
        lasts = [self._lay(layer, composite, now, wall) for layer in visible]
        self._still = still_part(stage, now, visible, lasts, composite)
        lasts += [feed.lasts(now) for feed in stage.feeds.values()]
        return Rendered(*composite.to_codes(wired), min(lasts, default=STILL))

    def paint(self, target: Target, now: float, wall: datetime) -> Painting:
        """Return the layers for a time, for devices that each round for themselves."""
        return self._painting(target, feed_layers(target, now), now, wall)

    def take_failures(self) -> list[Failure]:
        """Return the runs that have failed since the last call."""
        return self._painters.take_failures()

    def forecast(self, stage: Target, wall: datetime) -> Rendered:
        """Return the brightest of a few frames of the target, with no fades.

        It stands in for the live frame wherever an animation must not cause writes.
        """
        layers = {
            light: Layer.resting(
                layer.region, layer.geometry, replace(layer.state, speed=50), 0.0
            )
            for light, layer in stage.layers.items()
        }
        target = replace(stage, layers=layers, feeds={}, dimming=steady(1.0))
        renderer = Renderer(self._seed)
        samples = []
        for time in _FORECAST_TIMES:
            samples.append(renderer.render(target, time, wall))
            if samples[-1].lasts == STILL:
                break
        total = stage.tuning.total
        return max(samples, key=lambda sample: (sample.limited, total(sample.codes)))

    def _showing(
        self, target: Target, fed: list[PaintedLayer], now: float
    ) -> tuple[list[VisibleLayer], list[VisibleLayer]]:
        """Return the lights and the overlays that have to be painted.

        A light that is hidden must not cost frames. It keeps its painter, so that
        its text goes on scrolling afterwards and does not start again.
        """
        lights, overlays = visible_layers(target, now)
        self._painters.keep_only(lights + overlays)
        above: list[PaintedLayer | VisibleLayer] = [*fed, *overlays]
        if above:
            lights = [light for light in lights if not is_hidden(light.place, above)]
        return lights, overlays

    def _painting(
        self, target: Target, fed: list[PaintedLayer], now: float, wall: datetime
    ) -> Painting:
        lights, overlays = self._showing(target, fed, now)
        painted = [
            self._painters.coat(layer, target.tuning, now, wall)
            for layer in lights + overlays
        ]
        coats = [coat for coat, _ in painted]
        coats[len(lights) : len(lights)] = fed
        lasts = [seconds for _, seconds in painted]
        lasts += [feed.lasts(now) for feed in target.feeds.values()]
        if fed:
            lasts.append(target.dimming.lasts(now))
        return Painting(coats, min(lasts, default=STILL))

    def _lay(
        self, layer: VisibleLayer, composite: Composite, now: float, wall: datetime
    ) -> float:
        """Paint a layer onto a frame, and return how long it stays as it is."""
        coat, lasts = self._painters.coat(layer, composite.tuning, now, wall)
        composite.add(coat)
        return lasts
