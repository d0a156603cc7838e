"""All that commands decide about a light, and the changes that they make to it.

These functions know nothing of time, so that `CommandOrder` can apply them again.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Final, NamedTuple

from ..lib.render.layer import Fade
from ..lib.render.overlay import Overlay, OverlayQueue
from ..lib.render.state import LightState
from ..storage.pages import Page

# These functions must not depend on when they are called. So they give the queue a time
# that is earlier than any real one, at which no notification has run out.
_BEFORE_ALL: Final = 0.0


@dataclass(frozen=True, slots=True, eq=False)
class Switch:
    """A command to turn on or off, which counts even if the light already was."""

    fade: Fade
    is_off: bool = False


class Commanded(NamedTuple):
    """A light's state, the order of its notifications, and the pages of `set_page`."""

    state: LightState
    notifications: OverlayQueue
    pages: Mapping[str, Page]
    last_switch: Switch | None


type Change = Callable[[Commanded], Commanded]
type StateChange = Callable[[LightState], LightState]


def adjusting(change: StateChange) -> Change:
    """Return a change of the state that does not count as turning on or off."""
    return lambda light: light._replace(state=change(light.state))


def switching(change: StateChange, switch: Switch) -> Change:
    """Return a change of the state to which yielding notifications give way."""
    return lambda light: light._replace(
        state=change(light.state),
        notifications=light.notifications.given_way(_BEFORE_ALL),
        last_switch=switch,
    )


def notifying(overlay: Callable[[LightState], Overlay], *, in_place: bool) -> Change:
    """Return the change that queues a notification, or has it replace the first."""

    def change(light: Commanded) -> Commanded:
        queue = light.notifications
        add = queue.replaced if in_place else queue.queued
        return light._replace(notifications=add(overlay(light.state), _BEFORE_ALL))

    return change


def holding_place(notify: Change) -> Change:
    """Return what stands in for a notification while it loads.

    One that updates another needs no place of its own, and the other stays till then.
    """

    def change(light: Commanded) -> Commanded:
        after = notify(light)
        is_added = len(after.notifications.entries) > len(light.notifications.entries)
        return after if is_added else light

    return change


def dismissing(name: str | None, *, everything: bool) -> Change:
    """Return the change that ends the notification of a name, the first one, or all."""

    def change(light: Commanded) -> Commanded:
        queue = OverlayQueue() if everything else light.notifications
        return light._replace(notifications=queue.dismissed(_BEFORE_ALL, name))

    return change


def removing_page(name: str) -> Change:
    """Return the change that takes a page away, if it is there."""

    def change(light: Commanded) -> Commanded:
        pages = {key: page for key, page in light.pages.items() if key != name}
        return light._replace(pages=pages)

    return change
