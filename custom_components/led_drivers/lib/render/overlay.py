"""Things shown on top for a while, in turn: notifications and flashes."""

from collections.abc import Collection
from dataclasses import dataclass, field
import re
from typing import Any, Self

from ..base.geometry import Geometry
from ..base.records import replace
from ..base.view import View
from ..content import Notification
from ..content.effect_notification import EffectNotification
from ..content.patterns import DARK
from ..errors import InputError
from .run import Run
from .state import EFFECT_PAGES, LightState

MAX_QUEUE = 32
PRIORITIES = {"low": -1, "normal": 0, "high": 1}
_FIGURE = re.compile(r"[-+\N{MINUS SIGN}]?\d+([.,:]\d+)*")


def _run_of(view: View, geometry: Geometry) -> Run:
    return Run.of(LightState(effect=EFFECT_PAGES, view=view), geometry, 0)


_DARK_RUN = replace(_run_of(View(DARK), Geometry(1, 1, 1)), is_view=False)


@dataclass(frozen=True, slots=True)
class Overlay:
    """A run that hides what lies under it."""

    run: Run
    level: float
    # Infinity holds it until it is dismissed.
    seconds: float
    begins: float = 0.0
    # By which it can be updated and dismissed.
    name: str | None = None
    priority: int = 0
    # Whether it gives way when the light is switched.
    yielding: bool = False
    # The seconds in which it is read once, which it gets again after an interruption.
    reading: float = 0.0
    # What the run was made from, for whoever saves it or keeps it up to date. A
    # notification that has none yet only holds its place while it loads.
    subject: Any = None
    # The view that the run shows, if it was made from one.
    view: View | None = None
    # Copies keep this.
    identity: object = field(default_factory=object, compare=False)

    @classmethod
    def blank(cls, **fields: Any) -> Self:
        """Return an overlay that is dark on any light, until `viewing` fills it in."""
        return cls(replace(_DARK_RUN, identity=object()), **fields)

    @property
    def ends(self) -> float:
        """The time at which it goes."""
        return self.begins + self.seconds

    def left(self, now: float) -> Self:
        """Return this overlay with only the time that it has yet to show."""
        return replace(self, seconds=self.ends - now) if self.begins < now else self

    def interrupted(self, now: float) -> Self:
        """Return this overlay as it waits to show again, from its beginning."""
        return replace(self, seconds=max(self.left(now).seconds, self.reading))

    def updates(self, other: Overlay) -> bool:
        """Tell whether it is the same message: by its name, or but for its figures."""
        if self.name or other.name:
            return self.name == other.name
        return _wording(self) == _wording(other)

    def viewing(self, view: View, geometry: Geometry) -> Self:
        """Return this overlay with another view, while its clock and scroll go on."""
        if view == self.view:
            return self
        old, new = self.run, _run_of(view, geometry)
        run = replace(
            new, since=old.since, time=old.time, identity=old.identity, is_view=False
        )
        return replace(self, run=run, view=view)

    def starting(self, when: float) -> Self:
        """Return this overlay with its clock started at a time."""
        return replace(self, begins=when, run=replace(self.run, since=when, time=0.0))


@dataclass(frozen=True, slots=True)
class OverlayQueue:
    """Overlays with their times worked out, so that nothing has to advance it."""

    entries: tuple[Overlay, ...] = ()
    # The names of those that gave way. They stay hidden until they are dismissed.
    yielded: tuple[str, ...] = ()
    # Set by `queued` when it had to make room.
    has_dropped_one: bool = False

    def showing(self, now: float) -> Overlay | None:
        """Return the overlay whose turn it is."""
        for entry in self.entries:
            if now < entry.ends:
                return entry
        return None

    def pending(self, now: float) -> list[Overlay]:
        """Return the overlay that shows, then those that wait."""
        return [entry for entry in self.entries if now < entry.ends]

    def queued(self, overlay: Overlay, now: float) -> OverlayQueue:
        """Add an overlay after all of its priority, or update the one of its name."""
        if overlay.name in self.yielded:
            return self
        pending = self.pending(now)
        for index, entry in enumerate(pending):
            if overlay.name is not None and entry.name == overlay.name:
                return self._in_place_of(index, overlay, now)
        if is_full := len(pending) >= MAX_QUEUE:
            least = min(pending, key=lambda entry: entry.priority)
            if (
                overlay.priority < PRIORITIES["high"]
                and overlay.priority <= least.priority
            ):
                raise InputError("queue_full", limit=MAX_QUEUE)
            pending = [entry for entry in pending if entry is not least]
        turn = pending[-1].ends if pending else now
        queue = _arranged([*pending, overlay.starting(turn)], now, self.yielded)
        return replace(queue, has_dropped_one=is_full)

    def replaced(self, overlay: Overlay, now: float) -> OverlayQueue:
        """Put an overlay in the place of the one that shows, if of its priority."""
        pending = self.pending(now)
        names = {*self.yielded, *(entry.name for entry in pending)} - {None}
        if (
            pending
            and pending[0].priority == overlay.priority
            and overlay.name not in names
        ):
            return self._in_place_of(0, overlay, now)
        return self.queued(overlay, now)

    def dismissed(self, now: float, name: str | None = None) -> OverlayQueue:
        """Take away the overlay of a name, or else the one that shows."""
        pending = self.pending(now)
        if name is None:
            return _arranged(pending[1:], now, self.yielded)
        yielded = tuple(other for other in self.yielded if other != name)
        kept = [entry for entry in pending if entry.name != name]
        return _arranged(kept, now, yielded)

    def given_way(self, now: float) -> OverlayQueue:
        """Take away the overlays that yield, and keep their updates away too."""
        pending = self.pending(now)
        if not any(entry.yielding for entry in pending):
            return self
        names = [entry.name for entry in pending if entry.yielding and entry.name]
        kept = [entry for entry in pending if not entry.yielding]
        return _arranged(kept, now, (*self.yielded, *names)[-MAX_QUEUE:])

    def without(self, identities: Collection[object]) -> OverlayQueue:
        """Return the queue less some overlays, with the others' times as they are."""
        kept = (entry for entry in self.entries if entry.identity not in identities)
        return OverlayQueue(tuple(kept), self.yielded)

    def following(self, wanted: OverlayQueue, now: float) -> OverlayQueue:
        """Take on the notifications of another queue, whose times mean nothing.

        Those that are here already keep the time that they have left. One that is
        new stays out while a notification that is ahead of it is still loading.
        """
        if not (self.entries or wanted.entries) and self.yielded == wanted.yielded:
            return self
        pending = self.pending(now)
        present = {entry.identity: entry for entry in pending}
        names = {entry.name for entry in pending} - {None}
        entries, must_wait = [], False
        for entry in wanted.entries:
            kept = present.get(entry.identity)
            if entry.subject is None:
                must_wait = True
            elif kept and (kept.subject, kept.level) == (entry.subject, entry.level):
                entries.append(kept)
            elif kept or entry.name in names or not must_wait:
                entries.append(entry.starting(now))
        if entries == pending and wanted.yielded == self.yielded:
            return self
        if pending and entries and all(entry is not pending[0] for entry in entries):
            is_new = entries[0].identity not in present
            entries[0] = _carrying_on(pending[0], entries[0]) if is_new else entries[0]
        return _arranged(entries, now, wanted.yielded)

    def _in_place_of(self, index: int, overlay: Overlay, now: float) -> OverlayQueue:
        pending, new = self.pending(now), overlay.starting(now)
        pending[index] = new if index else _carrying_on(pending[0], new)
        return _arranged(pending, now, self.yielded)


def _carrying_on(old: Overlay, new: Overlay) -> Overlay:
    """Give an update the clock and painter before it, so that a scroll goes on."""
    return replace(new, run=old.run.becoming(new.run, 0)) if new.updates(old) else new


def _wording(overlay: Overlay) -> str:
    content = overlay.run.content
    if isinstance(content, EffectNotification):
        content = content.notice
    text = content.text.text if isinstance(content, Notification) else ""
    return _FIGURE.sub("0", text)


def _arranged(
    overlays: list[Overlay], now: float, yielded: tuple[str, ...]
) -> OverlayQueue:
    """Give overlays their turns. The one that showed may have to wait."""
    if not overlays:
        return OverlayQueue((), yielded)
    first, *rest = sorted(overlays, key=lambda overlay: -overlay.priority)
    if first.begins > now:
        first = first.starting(now)
    waiting = _in_turn([overlay.interrupted(now) for overlay in rest], first.ends)
    return OverlayQueue((first, *waiting), yielded)


def _in_turn(overlays: list[Overlay], turn: float) -> tuple[Overlay, ...]:
    entries = []
    for overlay in overlays:
        entries.append(overlay.starting(turn))
        turn = entries[-1].ends
    return tuple(entries)


Timetable = OverlayQueue  # Its released name.
