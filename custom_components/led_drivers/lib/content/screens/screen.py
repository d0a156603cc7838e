"""A screen, and the painter that joins its parts."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...base.geometry import Floats, Geometry
from ...base.painter import STILL, Moment, Painted, Painter
from ...base.view import View
from ...effects.engine.shading import strongest
from ..split import lap_of
from .lining_up import cells_for, cells_for_labels
from .need import Need, need_of
from .part_painter import PartPainter
from .parts import LAYERS, Path, Split, core_of, label_of
from .room import LETTERED, Box
from .sharing import share_out

# What lies behind letters is faint enough for them to stand out in the same colour,
# and goes out before they do as the light is dimmed.
_BEHIND = np.float32(0.3)
# A pixel that is at least this bright hides all that is behind it.
_OPAQUE = np.float32(0.25)
# The wall clock has been set, if it strays this many seconds from the screen's.
_CLOCK_JUMP = 0.05
# Without it, rounding could leave a part unpainted at the time that it asked for.
_NUDGE = 1e-6


@dataclass(frozen=True, slots=True)
class Screen(Split):
    """Several things at once."""

    # Screens with one identity are the same screen with other values, and so keep
    # their boxes.
    identity: object = field(default_factory=object)

    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> ScreenPainter:
        """Start painting. Parts that have not changed are not painted again."""
        before = previous if isinstance(previous, ScreenPainter) else None
        if before and before.geometry != geometry:
            before = None
        return ScreenPainter(self, geometry, seed, before)

    def boxes(self, geometry: Geometry) -> dict[Path, Box]:
        """Return the box of each part, and of the screen under `()`. Blocks briefly."""
        needs = {path: need_of(view.content, geometry) for path, view in self.leaves()}
        return share_out(self, needs, geometry)


class _Slot(NamedTuple):
    """Where a part is painted."""

    geometry: Geometry
    where: tuple[slice, ...]
    # Whether another part may lie behind it.
    is_over: bool
    # What has to be dimmed before it is laid on top.
    dims: tuple[tuple[slice, ...], ...]


class ScreenPainter:
    """Paints only the parts whose pictures have run out."""

    def __init__(
        self,
        screen: Screen,
        geometry: Geometry,
        seed: int,
        before: ScreenPainter | None,
    ) -> None:
        self.identity, self.geometry = screen.identity, geometry
        views = dict(screen.leaves())
        self.views: dict[Path, View] = views
        self.needs: dict[Path, Need] = {}
        same = before if before and before.identity == self.identity else None
        for path, view in views.items():
            self.needs[path] = self._need_of(path, view, same)
        if same and same.needs == self.needs:
            self.slots: dict[Path, _Slot] = same.slots
        else:
            self.slots = _slots(screen, views, self.needs, geometry)
        self.parts: dict[Path, PartPainter] = {}
        for path, slot in self.slots.items():
            part = before.parts.get(path) if before else None
            if not part or (part.view, part.geometry) != (views[path], slot.geometry):
                part = PartPainter(views[path], slot.geometry, seed, part)
            self.parts[path] = part
        self._laid = [(self.parts[path], slot) for path, slot in self.slots.items()]
        self._has_layers = any(slot.is_over for slot in self.slots.values())
        self._frame: Floats | None = None
        # The last moment, and how far its wall clock was ahead of its time.
        self.last: tuple[Moment, float] | None = before.last if before else None

    def _need_of(self, path: Path, view: View, before: ScreenPainter | None) -> Need:
        """Return a part's need. It stays as it was, so that no value moves a box."""
        if before is None or path not in before.needs:
            return need_of(view.content, self.geometry)
        kept = before.needs[path]
        if before.views[path] is view or kept.is_final:
            return kept
        need = need_of(view.content, self.geometry)
        return need if need.certainty > kept.certainty else kept

    @property
    def lap(self) -> float:
        """The seconds in which every part is seen once."""
        return max((lap_of(part.painter) for part, _ in self._laid), default=0.0)

    def paint(self, moment: Moment) -> Painted:
        """Return all parts in their boxes."""
        time, until = moment.time, STILL
        all_are_due = self._is_unlike_the_last(moment)
        frame = self._frame
        is_new = frame is None or self._has_layers
        frame = self.geometry.blank() if frame is None or is_new else frame.copy()
        for part, slot in self._laid:
            pixels = part.pixels
            if (
                all_are_due
                or pixels is None
                or not part.since <= time < part.until - _NUDGE
            ):
                _lay(frame, part.paint(moment), slot)
            elif is_new:
                _lay(frame, pixels, slot)
            until = min(until, part.until)
        self._frame = frame
        return Painted(frame, until - time)

    def _is_unlike_the_last(self, moment: Moment) -> bool:
        """Tell whether anything but the time has changed since the last frame."""
        ahead = moment.wall.timestamp() - moment.time
        if self.last:
            last, was_ahead = self.last
            if (
                moment.color is last.color
                and moment.palette is last.palette
                and moment.intensity == last.intensity
                and moment.coarse == last.coarse
                and moment.wall.tzinfo is last.wall.tzinfo
                and abs(ahead - was_ahead) < _CLOCK_JUMP
            ):
                return False
        self.last = moment, ahead
        return True


def _lay(frame: Floats, pixels: Floats, slot: _Slot) -> None:
    if not slot.is_over:
        frame[slot.where] = pixels
        return
    for where in slot.dims:
        frame[where] *= _BEHIND
    behind = frame[slot.where]
    behind *= np.maximum(1 - strongest(pixels)[..., None] / _OPAQUE, 0)
    np.maximum(behind, pixels, out=behind)


def _slots(
    screen: Screen, views: dict[Path, View], needs: dict[Path, Need], geometry: Geometry
) -> dict[Path, _Slot]:
    boxes = share_out(screen, needs, geometry)
    specimens = {path: need.specimen for path, need in needs.items() if need.specimen}
    cells = cells_for(specimens, boxes, geometry)
    labels = {
        path: label
        for path, view in views.items()
        if path not in specimens and (label := label_of(view.content))
    }
    if geometry.is_matrix:
        cells |= cells_for_labels(labels, boxes, geometry)
    # For each stack of layers, the first part of the layer before which it is dimmed.
    dimming: dict[Path, Path] = {}
    for path, view in views.items():
        # One-colour LEDs have only brightness to tell any two layers apart.
        if isinstance(core_of(view.content), LETTERED) or not geometry.is_color:
            for depth, (way, index) in enumerate(path):
                if way == LAYERS and index:
                    layer = path[: depth + 1]
                    first = next(each for each in views if each[: depth + 1] == layer)
                    dimming.setdefault(path[:depth], first)
    return {
        path: _Slot(
            cells.get(path) or boxes[path].geometry(geometry),
            boxes[path].slices(geometry),
            any(way == LAYERS and index for way, index in path),
            tuple(boxes[at].slices(geometry) for at in dimming if dimming[at] == path),
        )
        for path in views
        if min(boxes[path].size)
    }
