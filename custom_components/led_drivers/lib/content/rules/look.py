"""Paints content in the colour, brightness and blinking that rules give it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import override

import numpy as np

from ...base.geometry import Floats, Geometry
from ...base.painter import STILL, Content, Moment, Painted, Painter
from ..split import lap_of
from .rule import NO_RULE, Rule

# What blinks is lit for this much of each second, which leaves time to read it.
_LIT_SECONDS = 0.6
# Without it, rounding could wake us just short of a change.
_NUDGE = 1e-4
# Beside something at full brightness, anything fainter would be rounded to darkness.
_FAINTEST = 0.1


def blinking(wall: datetime) -> tuple[bool, float]:
    """Return whether what blinks is lit, and for how many seconds it stays so.

    It goes by the wall clock, so that everything in the house blinks together.
    """
    phase = (wall.microsecond / 1e6 + _NUDGE) % 1
    is_lit = phase < _LIT_SECONDS
    return is_lit, (_LIT_SECONDS if is_lit else 1) - phase + _NUDGE


def level_of(rule: Rule) -> float:
    """Return a rule's share of the light's brightness. Black is dark on any LEDs."""
    if rule.brightness == 0 or rule.color == (0, 0, 0):
        return 0.0
    return max((rule.brightness or 255) / 255, _FAINTEST)


def color_of(rule: Rule, geometry: Geometry, otherwise: Floats) -> Floats:
    """Return what a rule lights an LED with. One-colour LEDs ignore its colour."""
    color = geometry.tint(rule.color) if rule.color and geometry.is_color else otherwise
    return color * np.float32(level_of(rule))


@dataclass(frozen=True, slots=True)
class Ruled(Content):
    """Content as a rule has it look. Its icon is for the content to show."""

    content: Content
    rule: Rule = NO_RULE

    @property
    @override
    def uses_color(self) -> bool:
        """Whether the light's colour shows in it, now or under another rule."""
        return self.content.uses_color

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting, and carry on a scroll that began under another rule."""
        if isinstance(previous, _RuledPainter):
            previous = previous.inner
        # Icons have colours of their own. As drawn for one-colour LEDs, they take any.
        is_dyed = self.rule.color is not None and geometry.is_color
        drawn_on = replace(geometry, channels=1) if is_dyed else geometry
        inner = self.content.painter(drawn_on, seed, previous)
        factor = color_of(self.rule, geometry, np.ones(1, np.float32))
        return _RuledPainter(inner, factor, is_dyed, self.rule.blink)


@dataclass(frozen=True, slots=True, eq=False)
class _RuledPainter:
    inner: Painter
    factor: Floats
    is_dyed: bool
    blinks: bool

    @property
    def lap(self) -> float:
        return lap_of(self.inner)

    def paint(self, moment: Moment) -> Painted:
        if self.is_dyed:
            grey = moment.palette.max(axis=1, keepdims=True)
            moment = replace(moment, color=np.ones(1, np.float32), palette=grey)
        pixels, lasts = self.inner.paint(moment)
        is_lit, stays = blinking(moment.wall) if self.blinks else (True, STILL)
        pixels = pixels * (self.factor * is_lit)
        return Painted(pixels, min(lasts, stays) if is_lit else stays)


class RuledColumns:
    """Paints levels from 0 to 1, each column as its own rule has it look."""

    def __init__(
        self, levels: Floats, rules: Sequence[Rule | None], geometry: Geometry
    ) -> None:
        self._levels, self._geometry = levels[..., None], geometry
        self._rules = [*dict.fromkeys(rule or NO_RULE for rule in rules)]
        self._choice = [self._rules.index(rule or NO_RULE) for rule in rules]
        self._blinks = any(rule.blink for rule in self._rules)

    def paint(self, moment: Moment) -> Painted:
        """Return the columns."""
        is_lit, stays = blinking(moment.wall) if self._blinks else (True, STILL)
        colors = np.array(
            [
                color_of(rule, self._geometry, moment.color)
                * (is_lit or not rule.blink)
                for rule in self._rules
            ]
        )
        return Painted(self._levels * colors[self._choice], stays)
