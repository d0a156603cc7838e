"""The format of a light's notifications, which is a part of its saved state."""

from dataclasses import replace
from functools import partial
import math
from typing import Any, Final, NamedTuple, Self

import voluptuous as vol

from homeassistant.core import HomeAssistant

from ..content.field import saved_number
from ..content.styled import Styled
from ..kinds import KINDS
from ..lib.content.patterns import DARK
from ..lib.render.layer import Layer
from ..lib.render.overlay import MAX_QUEUE, PRIORITIES, OverlayQueue
from .damage import Damage
from .earlier import present_notification

_NOTIFICATION: Final = vol.Schema(
    {
        "content": dict,
        "brightness": saved_number(1, 255),
        # None for one that is held.
        "seconds": vol.Any(None, saved_number(0, 1e12, float)),
        "id": vol.Any(None, str),
        "priority": vol.In([*PRIORITIES.values()]),
        "yielding": bool,
        vol.Optional("reading", default=0.0): saved_number(0, 1e12, float),
    },
    required=True,
    extra=vol.REMOVE_EXTRA,
)
_NOTIFICATIONS: Final = {
    vol.Optional("queue"): list,
    vol.Optional("waiting"): list,
    vol.Optional("yielded"): [str],
}


class _Notification(NamedTuple):
    """A notification without its painted form, as a reload may change the layout."""

    content: Styled
    brightness: int
    seconds: float
    name: str | None
    priority: int
    yielding: bool
    reading: float


class SavedNotifications(NamedTuple):
    """The one that shows and those that wait, each with the time that it has left."""

    queue: tuple[_Notification, ...] = ()
    yielded: tuple[str, ...] = ()

    @classmethod
    def of(cls, overlays: OverlayQueue, now: float) -> Self:
        """Return what is left of a queue."""
        queue = (
            _Notification(
                entry.subject,
                round(255 * entry.level),
                entry.left(now).seconds,
                entry.name,
                entry.priority,
                entry.yielding,
                entry.reading,
            )
            for entry in overlays.pending(now)
        )
        return cls(tuple(queue), overlays.yielded)

    def held(self) -> Self:
        """Return those that outlast a restart."""
        held = tuple(item for item in self.queue if item.seconds == math.inf)
        return self._replace(queue=held)

    def overlays(self, layer: Layer, now: float) -> OverlayQueue:
        """Return a queue that carries on from here. The light's views fill it in."""
        overlays = OverlayQueue(yielded=self.yielded)
        for item in self.queue:
            overlay = replace(
                layer.overlay(DARK, item.seconds, brightness=item.brightness),
                subject=item.content,
                name=item.name,
                priority=item.priority,
                yielding=item.yielding,
                reading=item.reading,
            )
            overlays = overlays.queued(overlay, now)
        return overlays

    def encode(self) -> dict[str, Any]:
        """Return them as JSON."""
        queue = [
            {
                "content": KINDS.save(item.content),
                "brightness": item.brightness,
                "seconds": None if item.seconds == math.inf else item.seconds,
                "id": item.name,
                "priority": item.priority,
                "yielding": item.yielding,
                "reading": item.reading,
            }
            for item in self.queue
        ]
        # Only the first one's time runs. The others stand apart, so that a long list
        # of them is a large value that need not be written again.
        parts = {"queue": queue[:1], "waiting": queue[1:], "yielded": [*self.yielded]}
        return {key: part for key, part in parts.items() if part}

    @classmethod
    def decode(
        cls, hass: HomeAssistant, data: object, age: float, damage: Damage
    ) -> Self:
        """Undo `encode`, without those that `age` seconds have used up. Blocks."""
        saved, queue = damage.fields(_NOTIFICATIONS, data), []
        items = [*saved.get("queue", ()), *saved.get("waiting", ())]
        for item in damage.items(partial(_decode, hass), items[:MAX_QUEUE]):
            left, age = item.seconds - age, max(0, age - item.seconds)
            if left > 0:
                queue.append(item._replace(seconds=max(left, item.reading)))
        return cls(tuple(queue), tuple(saved.get("yielded", ())))


def _decode(hass: HomeAssistant, data: object) -> _Notification:
    item = _NOTIFICATION(present_notification(data))
    return _Notification(
        KINDS.restore(hass, item["content"]),
        item["brightness"],
        math.inf if item["seconds"] is None else item["seconds"],
        item["id"],
        item["priority"],
        item["yielding"],
        item["reading"],
    )
