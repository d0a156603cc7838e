"""What a forecast of prices and one of the weather have in common."""

from abc import ABC, abstractmethod
from typing import Final

from homeassistant.core import CALLBACK_TYPE
from homeassistant.util import dt as dt_util

from ...lib.base.painter import Content
from ...lib.content import Text
from ...lib.content.forecast.timeline import Horizon
from ...lib.content.readings.notation import HOUR, MINUTE
from ..reading import Reading

_SHORTEST_SLOT: Final = 5 * MINUTE


class Outlook(ABC):
    """Keeps the forecast of one entity, for one place where it shows."""

    @abstractmethod
    def check(self, reading: Reading) -> None:
        """Raise `InputError` if the entity has nothing ahead."""

    @abstractmethod
    def is_stale(self, reading: Reading) -> bool:
        """Tell whether `async_fetch` has something to do."""

    @abstractmethod
    async def async_fetch(self, reading: Reading) -> None:
        """Ask for the forecast. A failure is logged, and tried again later."""

    @abstractmethod
    def content(self, reading: Reading, icon: str | None, text: Text) -> Content | None:
        """Return the forecast from now on, or None if it has run out."""

    @abstractmethod
    def seconds_until_change(self, reading: Reading) -> float:
        """Return how soon to make the content again, and to ask whether it is stale."""

    def subscribe(self, reading: Reading, changed: CALLBACK_TYPE) -> CALLBACK_TYPE:
        """Follow updates that change no state, and return what ends that."""
        del reading, changed
        return lambda: None


def horizon_of(reading: Reading, shortest_slot: float) -> Horizon:
    """Return the time to show, which moves on with each slot and at least hourly."""
    local, binding = dt_util.now(), reading.binding
    hour = local.replace(minute=0, second=0, microsecond=0).timestamp()
    slot = min(max(shortest_slot, _SHORTEST_SLOT), HOUR)
    now = hour + (local.timestamp() - hour) // slot * slot
    return Horizon(now, hour, slot, binding.hours if binding.has_hours else None)
