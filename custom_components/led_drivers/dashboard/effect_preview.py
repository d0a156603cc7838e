"""One effect as a light would show it, small enough to be cheap."""

from dataclasses import replace
from datetime import datetime
import math
from typing import Final

from ..const import MAIN
from ..lib.base.geometry import Geometry
from ..lib.base.painter import STILL
from ..lib.effects import EFFECTS
from ..lib.render.layer import Layer
from ..lib.render.layout import Layout, Region
from ..lib.render.output import Tuning
from ..lib.render.renderer import Renderer, Target
from ..lib.render.state import LightState
from .frames import encoded

_LONGEST_STRIP: Final = 30
_MOST_PIXELS: Final = 512
_LONGEST_SIDE: Final = 64
# Text needs this many rows.
_SHORTEST_SIDE: Final = 8
# With no gamma, PWM values are the screen's values.
_TUNING: Final = Tuning(gamma=1)
_SEED: Final = 1
# An effect that comes to a stand is shown again after this long.
_REPLAY_AFTER: Final = 2.0


def shrunk(geometry: Geometry) -> Geometry:
    """Return the geometry of a light's previews. An upright strip lies down."""
    if geometry.digits:
        return geometry
    if not geometry.is_matrix:
        return replace(geometry, width=min(geometry.count, _LONGEST_STRIP), height=1)
    scale = min(1, math.sqrt(_MOST_PIXELS / geometry.count))
    width, height = (
        min(max(int(side * scale), _SHORTEST_SIDE), side, _LONGEST_SIDE)
        for side in (geometry.width, geometry.height)
    )
    return replace(geometry, width=width, height=height)


class EffectPreview:
    """Keeps an effect running from frame to frame. For one thread at a time."""

    def __init__(self, geometry: Geometry, effect: str, *, moves: bool) -> None:
        self._layout = Layout.in_reading_order(geometry)
        self._effect = effect
        self._moves = moves
        self._renderer = Renderer(_SEED)
        self._layer: Layer | None = None
        self._has_ended = False
        self.pixels = ""
        # When the frame changes by itself.
        self.due = -math.inf

    def draw(self, state: LightState, now: float, wall: datetime) -> None:
        """Bring `pixels` up to date with the time and the light's state. Blocks."""
        # At a high speed, any effect may flash.
        state = replace(state, on=True, brightness=255, speed=50, effect=self._effect)
        geometry = self._layout.geometry
        if self._layer is None or (self._has_ended and now >= self.due):
            region = Region(0, 0, geometry.width, geometry.height)
            self._layer = Layer.resting(region, geometry, state, now)
        elif state != self._layer.state or state.view is not self._layer.state.view:
            self._layer = self._layer.adjusted(state, now, 0)
        elif now < self.due:
            return
        target = Target(self._layout, _TUNING, {MAIN: self._layer})
        if self._moves:
            frame = self._renderer.render(target, now, wall)
            has_moved = (
                self._effect in EFFECTS and self._layer.runs[-1].time_at(now) > 0
            )
            self._has_ended = has_moved and frame.lasts == STILL
            self.due = now + (_REPLAY_AFTER if self._has_ended else frame.lasts)
        else:
            frame, self.due = self._renderer.forecast(target, wall), STILL
        self.pixels = encoded(frame.codes)
