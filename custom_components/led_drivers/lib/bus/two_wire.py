"""Packets on two lines: like I2C, but with no address and no acknowledgement."""

from functools import cache

from . import CLOCK, DATA, Edge, LineBus

_CLOCK_LOW = Edge(CLOCK, 0, 400)
# Pulses need 400 ns, but the datasheet also gives a 1 µs wait from rise to fall.
_CLOCK_HIGH = Edge(CLOCK, 1, 1000)
_SET_UP = (Edge(DATA, 0, 100), Edge(DATA, 1, 100))
_START = Edge(DATA, 0, 1000)
# Works from any state. The one bit that it clocks in is a zero, which is the
# harmless way to finish any byte that an error cut short.
_END = (_CLOCK_LOW, _SET_UP[0], _CLOCK_HIGH, Edge(DATA, 1, 1000))
_END_FROM_LOW = tuple(edge for edge in _END if edge != _SET_UP[0])


@cache
def _byte_edges(byte: int, level: int) -> tuple[Edge, ...]:
    """Return the edges of a byte, when the data line starts at `level`."""
    edges = []
    for shift in range(7, -1, -1):
        edges.append(_CLOCK_LOW)
        # Never in one call with the clock: the race could read as START or END.
        if (bit := byte >> shift & 1) != level:
            edges.append(_SET_UP[bit])
            level = bit
        edges.append(_CLOCK_HIGH)
    return tuple(edges)


class TwoWire:
    """Frames bytes with START and END, making only the edges that change a line."""

    def __init__(self, lines: LineBus) -> None:
        self._lines = lines
        # Whoever had the lines before may have stopped in mid-packet.
        self._idle = False

    def send(self, packet: bytes) -> None:
        """Send one packet, high bit first."""
        edges = [_START] if self._idle else [*_END, _START]
        level = 0
        for byte in packet:
            edges += _byte_edges(byte, level)
            level = byte & 1
        edges += _END if level else _END_FROM_LOW
        self._idle = False
        self._lines.play(edges)
        self._idle = True
