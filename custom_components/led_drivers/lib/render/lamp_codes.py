"""Lays indicators over a finished frame.

Their PWM values are worked out once and then only copied into each frame, so they
cost an animation next to nothing. They also reach outputs that the frame leaves out.
"""

from dataclasses import replace
from datetime import datetime
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base.geometry import Floats
from ..base.painter import STILL
from ..content.rules.look import blinking
from .composite import DARK
from .lamps import Lamp
from .layout import Codes, Layout
from .output import Tuning, to_codes
from .renderer import Rendered, RenderedWithLoose
from .target import Target

# A dark room dims a coloured LED no further than this PWM value, as orange would
# otherwise be rounded to red.
_LEAST_FOR_A_COLOR = 4
# However few they are, indicators may use this share of the power limit.
_LEAST_SHARE = 0.5


class _Frame(NamedTuple):
    """A chip's frame with only indicators in it."""

    codes: Codes
    limited: bool
    # How much of the power limit it uses.
    total: float


class _Phase(NamedTuple):
    """The PWM values while blinking lamps are lit, or while they are dark."""

    in_frame: Codes
    loose: Codes | None
    limited: bool


class LampCodes:
    """A target's indicators as PWM values, from one time until another."""

    def __init__(self, target: Target, now: float) -> None:
        self.target, self.begins, self.ends = target, now, STILL
        lamps, dimmings = self._showing(now)
        # The target for the renderer. Its power limit is what the indicators leave.
        self.beneath = target
        self._phases: list[_Phase] = []
        if not lamps:
            return
        layout, tuning = target.layout, target.tuning
        counts = [len(lamp.levels) for lamp in lamps]
        outputs = np.concatenate([lamp.outputs for lamp in lamps])
        values = _values(lamps, outputs, np.repeat(dimmings, counts), tuning)
        blinks = np.repeat([lamp.blinks for lamp in lamps], counts)
        is_lit = values.any(axis=1)

        # The last position stands for "not wired", as in the layout.
        owned = np.zeros(layout.frame_length + 1, np.bool_)
        owned[outputs], owned[-1] = True, False
        covered = owned[layout.outputs]
        self._uncovered = np.where(covered, 0, 255).astype(np.uint8)
        is_loose = owned.copy()
        is_loose[layout.outputs] = False
        share = owned.sum() / (owned.sum() + np.count_nonzero(~covered))
        own = replace(tuning, budget=tuning.budget * max(float(share), _LEAST_SHARE))

        frames = [_frame(outputs[is_lit], values[is_lit], layout, own)]
        if (is_lit & blinks).any():
            stays = is_lit & ~blinks
            frames.append(_frame(outputs[stays], values[stays], layout, own))
            # Under a limit, the others must not brighten while these are dark.
            others = np.setdiff1d(outputs[stays], outputs[is_lit & blinks])
            others = others[others < layout.frame_length]
            lit, dark = (frame.codes for frame in frames)
            dark[others] = np.minimum(dark[others], lit[others])
        for codes, limited, _ in frames:
            loose = codes * is_loose[:-1] if is_loose.any() else None
            self._phases.append(_Phase(layout.gathered(codes), loose, limited))
        if tuning.budget < math.inf:
            # The brighter phase is set aside all the time, or the light would pulse.
            used = max(frame.total for frame in frames)
            left = replace(tuning, budget=tuning.budget - used)
            # What is covered counts as a gap, and so draws none of it.
            seen = np.where(covered, layout.frame_length, layout.outputs)
            uncovered = replace(layout, outputs=seen)
            self.beneath = replace(target, layout=uncovered, tuning=left)

    def over(self, rendered: Rendered, now: float, wall: datetime) -> Rendered:
        """Put the indicators into a frame, whose values this changes in place."""
        codes, lasts = rendered.codes, min(rendered.lasts, self.ends - now)
        if not (phases := self._phases):
            return Rendered(codes, rendered.limited, lasts)
        phase = phases[0]
        if len(phases) > 1:
            is_lit, stays = blinking(wall)
            phase, lasts = phases[not is_lit], min(lasts, stays)
        # Two bitwise steps take less time than one copy through a mask.
        codes &= self._uncovered
        codes |= phase.in_frame
        frame = RenderedWithLoose(codes, rendered.limited or phases[0].limited, lasts)
        frame.loose = phase.loose
        return frame

    def _showing(self, now: float) -> tuple[list[Lamp], list[float]]:
        """Return the lamps that show and the dimming of each. Note when that ends."""
        lamps: list[Lamp] = []
        dimmings: list[float] = []
        room = self.target.dimming
        hidden_until = max(group.hidden_until for group in self.target.indicators)
        if now < hidden_until:
            self.ends = hidden_until
            return lamps, dimmings
        for group in self.target.indicators:
            # A canvas may follow the room too, and must not be dimmed twice.
            dimming = min(room.at(now), group.dimming.at(now))
            lamps += [*group.lamps, *group.sought]
            dimmings += [dimming] * len(group.lamps) + [1.0] * len(group.sought)
            self.ends = min(
                self.ends, now + room.lasts(now), now + group.dimming.lasts(now)
            )
        return lamps, dimmings


def _values(
    lamps: list[Lamp],
    outputs: NDArray[np.intp],
    dimmings: NDArray[np.float64],
    tuning: Tuning,
) -> Floats:
    """Return the value of each channel of each LED."""
    levels = np.concatenate([lamp.levels for lamp in lamps])
    counts = [len(lamp.levels) for lamp in lamps]
    colors = np.repeat([lamp.rgb for lamp in lamps], counts, axis=0) / 255
    if (gains := tuning.channel_gains) is not None:
        colors *= gains
    has_one_color = outputs[:, 0] == outputs[:, -1]
    colors[has_one_color] = colors[has_one_color].any(axis=1, keepdims=True)
    values = colors[:, : outputs.shape[1]] * levels[:, None]
    peaks = values.max(axis=1)
    least = (np.where(has_one_color, 1, _LEAST_FOR_A_COLOR) / 255) ** (1 / tuning.gamma)
    wanted = np.maximum(peaks * dimmings, np.clip(peaks, tuning.faintest, least))
    factors = np.where(peaks < DARK, 0, wanted / np.maximum(peaks, DARK))
    return np.asarray(values * factors[:, None], np.float32)


def _frame(
    outputs: NDArray[np.intp], values: Floats, layout: Layout, tuning: Tuning
) -> _Frame:
    """Return the chip's frame with these LEDs lit."""
    picture, floors = np.zeros((2, layout.frame_length + 1), np.float32)
    # Where an output comes twice, the later value is the one that stays.
    picture[outputs] = values
    floors[outputs] = values == values.max(axis=1, keepdims=True)
    picture[-1] = floors[-1] = 0
    # A white LED is worked out from whole pixels, in the order red, green and blue.
    pixels = layout.outputs if tuning.has_white else np.arange(layout.frame_length)
    codes, limited = to_codes(picture[pixels], tuning, 0.5, floors[pixels])
    frame = np.zeros(len(picture), np.uint8)
    frame[pixels] = codes
    return _Frame(frame[:-1], limited, tuning.total(codes))
