"""The format of a light's notifications, which is a part of its saved state."""

from dataclasses import replace
from functools import partial
import math
from typing import Any, Final, NamedTuple, Self

import voluptuous as vol

from homeassistant.core import HomeAssistant

from ..content.field import saved_number
from ..kinds import KINDS
from ..lib.render.overlay import MAX_QUEUE, PRIORITIES, Overlay, OverlayQueue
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


class SavedNotifications(NamedTuple):
    """The one that shows and those that wait, each with the time that it has left."""

    queue: tuple[Overlay, ...] = ()
    yielded: tuple[str, ...] = ()

    @classmethod
    def of(cls, overlays: OverlayQueue, now: float) -> Self:
        """Return what is left of a queue."""
        queue = tuple(entry.left(now) for entry in overlays.pending(now))
        return cls(queue, overlays.yielded)

    def held(self) -> Self:
        """Return those that outlast a restart."""
        held = tuple(item for item in self.queue if item.seconds == math.inf)
        return self._replace(queue=held)

    def overlays(self, now: float) -> OverlayQueue:
        """Return a queue that carries on from here. The light's views fill it in."""
        overlays = OverlayQueue(yielded=self.yielded)
        for item in self.queue:
            overlays = overlays.queued(item, now)
        return overlays

    def encode(self) -> dict[str, Any]:
        """Return them as JSON."""
        queue = [
            {
                "content": KINDS.save(item.subject),
                "brightness": round(255 * item.level),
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
                queue.append(replace(item, seconds=max(left, item.reading)))
        return cls(tuple(queue), tuple(saved.get("yielded", ())))


def _decode(hass: HomeAssistant, data: object) -> Overlay:
    item = _NOTIFICATION(present_notification(data))
    return Overlay.blank(
        subject=KINDS.restore(hass, item["content"]),
        level=item["brightness"] / 255,
        seconds=math.inf if item["seconds"] is None else item["seconds"],
        name=item["id"],
        priority=item["priority"],
        yielding=item["yielding"],
        reading=item["reading"],
    )
