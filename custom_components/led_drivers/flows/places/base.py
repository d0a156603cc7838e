"""What a transport on the network adds to the form of a device."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar, NamedTuple

from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant

from ...lib.chips.base import Chip
from ..conditions import Condition, when
from ..sections import Field


class Stored(NamedTuple):
    """What a form's answers come to."""

    data: dict[str, Any]
    # Those options that follow from the answers. The others stay as they are.
    options: dict[str, Any]


class Question(NamedTuple):
    """A field, and what it starts with."""

    field: Field
    suggested: str | None = None


class Place(ABC):
    """Turns its own fields into an entry's `device`, so that nobody types a URL."""

    # Its value in the list of devices, which is also the scheme of its `device`.
    key: ClassVar[str]

    def __init__(self, hass: HomeAssistant, chip: Chip) -> None:
        self._hass = hass
        self._chip = chip

    @property
    def is_chosen(self) -> Condition:
        """The test that shows its fields."""
        return when(CONF_DEVICE, "eq", self.key)

    def holds(self, device: str) -> bool:
        """Tell whether an answer chooses this place, or is one of its URLs."""
        return device.partition("://")[0] == self.key

    @abstractmethod
    def questions(self) -> dict[str, Question]:
        """Return its own fields."""

    def needs_for(self, key: str) -> tuple[Condition, ...]:  # noqa: ARG002
        """Return the tests that hide one of the chip's fields, if it does not apply."""
        return ()

    @abstractmethod
    def answers_for(self, device: str) -> dict[str, Any]:
        """Return the answers to its own fields that lead to a stored `device`."""

    @abstractmethod
    async def async_read(
        self, answers: Mapping[str, Any], before: Mapping[str, Any]
    ) -> Stored:
        """Return what to store, given the entry's data so far, or raise."""
