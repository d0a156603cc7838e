"""Renders a target and puts it on the wire, one frame at a time."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
import math
from typing import NamedTuple, Protocol

from .chips.base import Frame, Settings
from .errors import LedDriversError
from .link import Link
from .render.composite import PaintedLayer
from .render.lamp_codes import LampCodes
from .render.ramp import steady
from .render.renderer import Failure, Rendered, Renderer, Target


@dataclass(frozen=True, slots=True)
class TimedTarget:
    """A target, and the time at which to show it."""

    stage: Target
    settings: Settings
    now: float
    wall: datetime


class Shown(NamedTuple):
    """What came of showing a target."""

    frame: Rendered
    # The time from which the frame is out of date.
    expires: float
    failures: list[Failure]


class Owner(Protocol):
    """The released type of an argument that `Projector.show` has no need of."""

    @property
    def stage(self) -> Target:
        """The newest target."""

    def frame_sent(self, frame: Rendered) -> None:
        """Take note of a frame."""


class Prepared(NamedTuple):
    """A frame that is ready for the wire."""

    time: float
    rendered: Rendered
    frame: Frame
    # Of a canvas: what lies on each member.
    parts: Sequence[tuple[PaintedLayer, ...]] = ()

    @property
    def expires(self) -> float:
        """The time from which it is out of date."""
        return self.time + self.rendered.lasts


class Projector:
    """Its methods block. One thread may prepare a frame while another sends."""

    def __init__(
        self, link: Link, seed: int, clock: Callable[[], float], max_fps: int
    ) -> None:
        self.clock = clock
        # The least time between the frames of an animation.
        self.interval = 1 / max_fps
        # How long the last frame took to send.
        self.wire_seconds = 0.0
        self._link = link
        self._renderer = Renderer(seed)
        self._lamps: LampCodes | None = None

    @property
    def check_interval(self) -> float:
        """The seconds after which a still picture has to be sent again."""
        return self._link.check_interval

    def prepare(self, target: Target, time: float, wall: datetime) -> Prepared:
        """Render the frame for a time."""
        if target.trial:
            frame, limited, lasts = target.trial.render(target.tuning, time)
            codes = target.layout.gathered(frame)
            return Prepared(time, Rendered(codes, limited, lasts), frame)
        if target.indicators:
            lamps = self._lamps_at(target, time)
            rendered = self._renderer.render(lamps.beneath, time, wall)
            rendered = lamps.over(rendered, time, wall)
        else:
            rendered = self._renderer.render(target, time, wall)
        frame = target.layout.spread(rendered.codes)
        if rendered.loose is not None:
            frame |= rendered.loose
        return Prepared(time, rendered, frame)

    def send(self, prepared: Prepared, settings: Settings, *, verify: bool) -> None:
        """Put a frame on the wire."""
        began = self.clock()
        self._transmit(prepared, settings, verify=verify)
        if not verify:
            self.wire_seconds = self.clock() - began

    def take_failures(self) -> list[Failure]:
        """Return the runs that have failed since the last call."""
        return self._renderer.take_failures()

    def show(
        self, shot: TimedTarget, owner: Owner | None = None, *, verify: bool
    ) -> Shown:
        """Prepare and send one frame."""
        del owner
        prepared = self.prepare(shot.stage, shot.now, shot.wall)
        self.send(prepared, shot.settings, verify=verify)
        return Shown(prepared.rendered, prepared.expires, self.take_failures())

    def forecast(self, shot: TimedTarget) -> Rendered:
        """Return a frame that stands for the target, and send nothing."""
        if not shot.stage.indicators:
            return self._renderer.forecast(shot.stage, shot.wall)
        lamps = LampCodes(replace(shot.stage.finished(), dimming=steady(1.0)), shot.now)
        rendered = self._renderer.forecast(lamps.beneath, shot.wall)
        return lamps.over(rendered, shot.now, shot.wall)

    def leave(self, shot: TimedTarget) -> None:
        """Send a last frame if the chip can be reached, and close the device."""
        with suppress(LedDriversError):
            self.show(shot, verify=False)
        self._link.close()

    def _lamps_at(self, target: Target, time: float) -> LampCodes:
        lamps = self._lamps
        if not (lamps and lamps.target is target and lamps.begins <= time < lamps.ends):
            self._lamps = lamps = LampCodes(target, time)
        return lamps

    def _transmit(
        self, prepared: Prepared, settings: Settings, *, verify: bool
    ) -> None:
        is_moving = prepared.rendered.lasts < math.inf
        self._link.show(prepared.frame, settings, verify=verify, is_moving=is_moving)


Shot = TimedTarget  # Its released name.
