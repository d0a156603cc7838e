"""The last choices in a form's list of devices, each of which asks for the rest."""

from typing import Final

from homeassistant.core import HomeAssistant

from ...lib.chips.base import Chip
from ...lib.transports import ON_THE_NETWORK
from .base import Place
from .computer import AnotherComputer
from .receiver import Receiver

_PLACES: Final = AnotherComputer, Receiver


def places_for(hass: HomeAssistant, chip: Chip) -> list[Place]:
    """Return where on the network a chip can be."""
    return [
        place(hass, chip)
        for place in _PLACES
        if ON_THE_NETWORK[place.key].carries(chip)
    ]
