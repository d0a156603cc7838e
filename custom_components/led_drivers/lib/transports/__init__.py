"""The ways in which a chip can be reached. A new one is added to the table here."""

from collections.abc import Mapping

from ..sim.buses import SIMULATOR
from .base import Connection, Transport
from .ddp import DdpReceiver
from .host import ThisHost
from .rgpiod import Rgpiod
from .simulator import Simulator

# By what an entry's `device` begins with. Anything else is a path on this host.
ON_THE_NETWORK: Mapping[str, type[Transport]] = {
    transport.scheme: transport for transport in (Rgpiod, DdpReceiver)
}


def transport_type(device: str) -> type[Transport]:
    """Return the kind of transport that an entry's `device` names."""
    if device == SIMULATOR:
        return Simulator
    scheme, is_url, _ = device.partition("://")
    return ON_THE_NETWORK.get(scheme, ThisHost) if is_url else ThisHost


def transport_of(connection: Connection) -> Transport:
    """Return a connection's transport. Nothing is opened, and nothing blocks."""
    return transport_type(connection.device)(connection)
