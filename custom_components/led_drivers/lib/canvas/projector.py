"""Paints a canvas once, and has its members send their parts side by side."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import override

from ..chips.base import Settings
from ..link import Link
from ..projector import Prepared, Projector, TimedTarget
from ..render.composite import Composite
from ..render.layout import Codes
from ..render.renderer import Rendered, Target
from .patch import Patch


class CanvasProjector(Projector):
    """Its wire is its members, whom it keeps in step."""

    def __init__(
        self,
        patches: Sequence[Patch],
        seed: int,
        clock: Callable[[], float],
        max_fps: int,
    ) -> None:
        super().__init__(Link(), seed, clock, max_fps)
        self._patches = patches

    @override
    def prepare(self, target: Target, time: float, wall: datetime) -> Prepared:
        coats, lasts = self._renderer.paint(target, time, wall)
        composite = Composite(target.layout.geometry, target.tuning)
        for coat in coats:
            composite.add(coat)
        codes, _ = composite.to_codes(target.layout.wired)
        rendered = Rendered(codes, limited=False, lasts=lasts)
        if target.indicators:
            # This is for the card. Each member lights its own share of them.
            rendered = self._lamps_at(target, time).over(rendered, time, wall)
        codes = self._as_shown(rendered.codes)
        parts = [patch.cut(coats) for patch in self._patches]
        return Prepared(time, rendered._replace(codes=codes), codes.ravel(), parts)

    @override
    def forecast(self, shot: TimedTarget) -> Rendered:
        rendered = super().forecast(shot)
        return rendered._replace(codes=self._as_shown(rendered.codes))

    @override
    def _transmit(
        self, prepared: Prepared, settings: Settings, *, verify: bool
    ) -> None:
        for patch, part in zip(self._patches, prepared.parts, strict=True):
            patch.put(part)
        # The last to start is likely the last to end, so this thread wakes once.
        for patch in reversed(self._patches):
            patch.wait(is_moving=prepared.rendered.lasts < self.interval)

    def _as_shown(self, codes: Codes) -> Codes:
        """Return the frame for the card: dark where no member is there to show it."""
        shown = codes * 0
        for patch in self._patches:
            if patch.is_present:
                part = codes[patch.place.slices]
                if patch.member.channels < part.shape[2]:
                    part = part.max(axis=2, keepdims=True)
                shown[patch.place.slices] = part
        return shown
