"""An effect as a notification, with any message on top of it."""

from dataclasses import dataclass, replace
from typing import override

import numpy as np

from ..base.geometry import Floats, Geometry
from ..base.painter import Content, Moment, Painted, Painter
from ..effects import Effect
from ..effects.engine.shading import strongest
from ..effects.palettes import palette_table
from . import Notification
from .split import lap_of

# Faint enough for the message to stand out in the same colour, and to go out when dim.
_BEHIND = 0.3
# A palette made of one colour runs from this share of it to all.
_DEEPEST = 0.35


@dataclass(frozen=True, slots=True)
class EffectNotification(Content):
    """The effect alone, where the LEDs can show nothing of the notification."""

    effect: Effect
    notice: Notification
    # Whether shades of the notification's colour replace the effect's palette.
    tinted: bool

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting, and carry on the scroll of the notification before."""
        if isinstance(previous, _EffectNotificationPainter):
            previous = previous.message
        message = None
        if self.notice.shows_on(geometry):
            message = self.notice.painter(geometry, seed, previous)
        return _EffectNotificationPainter(self, geometry, seed, message)


class _EffectNotificationPainter:
    def __init__(
        self,
        content: EffectNotification,
        geometry: Geometry,
        seed: int,
        message: Painter | None,
    ) -> None:
        self.message = message
        self.lap = lap_of(message) if message else 0.0
        self._effect = content.effect.painter(geometry, seed)
        self._tinted = content.tinted
        self._palette: Floats = (
            np.linspace(_DEEPEST, 1, 256, dtype=np.float32)[:, None]
            if content.tinted
            else palette_table(content.effect.palette, geometry.channels)
        )

    def paint(self, moment: Moment) -> Painted:
        palette = self._palette * moment.color if self._tinted else self._palette
        behind = self._effect.paint(replace(moment, palette=palette))
        if self.message is None:
            return behind
        pixels, lasts = self.message.paint(moment)
        clear = 1 - strongest(pixels)[..., None]
        mixed = pixels + behind.pixels * clear * np.float32(_BEHIND)
        return Painted(mixed, min(lasts, behind.lasts))
