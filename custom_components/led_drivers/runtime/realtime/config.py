"""Reads the subentry of a realtime input."""

from collections.abc import Mapping
from ipaddress import IPv4Network
from typing import Any, Final, NamedTuple, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_ADDRESS, CONF_PORT, CONF_PROTOCOL, CONF_TIMEOUT

from ...const import CONF_SEGMENT, MAIN, SUBENTRY_REALTIME
from ...lib.realtime.inputs import ANY_ADDRESS, InputSettings
from ...lib.realtime.protocols import PROTOCOLS
from ...lib.realtime.reception import SILENCE

CONF_APPLY_GAMMA: Final = "apply_gamma"
CONF_CHANNELS_PER_UNIVERSE: Final = "channels_per_universe"
CONF_SENDERS: Final = "senders"
CONF_UNIVERSE: Final = "universe"

DEFAULTS: Final[Mapping[str, Any]] = {
    CONF_APPLY_GAMMA: False,
    CONF_CHANNELS_PER_UNIVERSE: 510,
    CONF_TIMEOUT: SILENCE,
}


class InputConfig(NamedTuple):
    """What an input listens for, and which light shows it."""

    settings: InputSettings
    light: str
    apply_gamma: bool

    @classmethod
    def of(cls, data: Mapping[str, Any]) -> Self:
        """Read a subentry's data. Empty fields take the protocol's defaults."""
        values, protocol = {**DEFAULTS, **data}, PROTOCOLS[data[CONF_PROTOCOL]]
        settings = InputSettings(
            protocol=protocol,
            senders=tuple(map(IPv4Network, values[CONF_SENDERS])),
            endpoint=(
                values.get(CONF_ADDRESS, ANY_ADDRESS),
                values.get(CONF_PORT, protocol.port),
            ),
            first_universe=values.get(CONF_UNIVERSE, protocol.universes.start),
            channels_per_universe=values[CONF_CHANNELS_PER_UNIVERSE],
            timeout=values[CONF_TIMEOUT],
        )
        return cls(settings, values.get(CONF_SEGMENT, MAIN), values[CONF_APPLY_GAMMA])


def inputs_of(entry: ConfigEntry) -> dict[str, InputConfig]:
    """Return an entry's inputs by their subentries' ids."""
    return {
        subentry.subentry_id: InputConfig.of(subentry.data)
        for subentry in entry.get_subentries_of_type(SUBENTRY_REALTIME)
    }
