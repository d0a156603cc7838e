"""One showing of an effect, text or picture, with its own clock."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Self

from ..base.geometry import Floats, Geometry, Palette
from ..base.ink import placed
from ..base.painter import Content, Moment
from ..base.records import replace
from ..effects import Effect
from ..effects.palettes import PALETTES, gradient_table, palette_table
from .ramp import Ramp, steady
from .state import CUSTOM_PALETTE, VIEW_EFFECTS, WHITE, LightState


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Run:
    """Content together with all that its painter is told."""

    content: Content
    color: Ramp[Floats]
    palette: Ramp[Floats]
    # How many colours a user made the palette of, or 0.
    palette_stops: int = 0
    intensity: float
    # The run's clock read `time` at `since`, and goes on at `rate`.
    since: float
    time: float = 0.0
    rate: float = 1.0
    # Its part of the layer's picture, which is below 1 in a cross-fade.
    share: Ramp[float] = field(default_factory=lambda: steady(1.0))
    # Whether it comes and goes by sliding upward, in place of a cross-fade.
    slides: bool = False
    # Whether it shows a state's view.
    is_view: bool = False
    # Copies keep this, and with it the painter.
    identity: object = field(default_factory=object)

    @classmethod
    def of(cls, state: LightState, geometry: Geometry, now: float) -> Self:
        """Start showing what a state asks for."""
        state = state.as_shown()
        return cls(
            content=state.content,
            color=steady(tint_of(state, geometry)),
            palette=steady(_palette_of(state, geometry)),
            palette_stops=len(_own_colors(state)) if geometry.is_color else 0,
            intensity=state.intensity / 100,
            since=now,
            rate=effect_rate(state),
            is_view=state.effect in VIEW_EFFECTS,
        )

    def becoming(self, wanted: Run, seconds: float) -> Self:
        """Take on another run's settings while this clock and painter go on."""
        now = wanted.since
        return replace(
            self,
            content=wanted.content,
            color=steered(self.color, wanted.color.end, now, seconds),
            palette=steered(self.palette, wanted.palette.end, now, seconds),
            palette_stops=wanted.palette_stops,
            intensity=wanted.intensity,
            since=now,
            time=self.time_at(now),
            rate=wanted.rate,
        )

    def finished(self) -> Self:
        """Return this run with its fades over."""
        return replace(
            self,
            color=self.color.finished(),
            palette=self.palette.finished(),
            share=steady(1.0),
        )

    def time_at(self, now: float) -> float:
        """Read the run's clock."""
        return self.time + max(0.0, now - self.since) * self.rate

    def moment(self, now: float, wall: datetime, *, coarse: bool = False) -> Moment:
        """Return what the painter needs for one picture."""
        return Moment(
            time=self.time_at(now),
            color=self.color.at(now),
            palette=self.palette.at(now),
            palette_stops=self.palette_stops,
            intensity=self.intensity,
            wall=wall,
            coarse=coarse,
        )

    def share_of(self, pixels: Floats, now: float) -> Floats:
        """Return this run's part of the layer's picture during a change."""
        share = self.share.at(now)
        if not self.slides:
            return pixels * share
        rows, columns, _ = pixels.shape
        # A dark row keeps the two pictures apart.
        away = round((1 - share) * (rows + 1))
        return placed(pixels, rows, columns, away if self.share.end else -away, 0)

    def fade_lasts(self, now: float) -> float:
        """Return the time until a fade in this run needs the next frame."""
        return min(
            self.color.lasts(now), self.palette.lasts(now), self.share.lasts(now)
        )


def effect_rate(state: LightState) -> float:
    """Return how fast a state's clock runs: from 1/8 to 8 times for an effect."""
    content = state.content
    return content.rate_at(state.speed) if isinstance(content, Effect) else 1.0


def tint_of(state: LightState, geometry: Geometry) -> Floats:
    """Return a state's colour as a painter is told it."""
    return geometry.tint(state.rgb if geometry.is_color else WHITE)


def _own_colors(state: LightState) -> Palette:
    return state.colors if state.palette == CUSTOM_PALETTE else state.palette_colors


def _palette_of(state: LightState, geometry: Geometry) -> Floats:
    content = state.content
    key = content.palette if isinstance(content, Effect) else None
    if geometry.is_color:
        if colors := _own_colors(state):
            return gradient_table(colors, geometry.channels)
        if state.palette in PALETTES:
            key = state.palette
    return palette_table(key, geometry.channels)


def steered(
    ramp: Ramp[Floats], end: Floats, now: float, seconds: float
) -> Ramp[Floats]:
    """Leave a fade that is already bound for `end` to finish in its own time."""
    if ramp.end is end or (ramp.end == end).all():
        return ramp
    return ramp.toward(end, now, seconds)
